"""The one menu and the keys with which any view is copied or saved. What paints blocks is loaded on first use."""

import traceback
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData, QObject, QPoint, Qt
from PySide6.QtGui import QAction, QImage, QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QDialog, QLabel, QMenu, QWidget

from palier.core import InputError, Step
from palier.core.plumbing.i18n import _
from palier.core.plumbing.storage import write_atomically
from palier.gui.choosers import file_to_write, held_back, try_writing
from palier.gui.widgets.basic import ask, menu_text
from palier.report.painting.canvas import Picture
from palier.report.painting.images import PRINT_SCALE, png_of
from palier.report.painting.prints import Print, print_of
from palier.report.tables.table import Table

if TYPE_CHECKING:
    from palier.report.pages.blocks import Block

_KINDS = {".png": "PNG", ".svg": "SVG", ".pdf": "PDF"}
_COPY, _COPY_PICTURE = "Ctrl+C", "Ctrl+Shift+C"


class Source(QObject):
    """What a widget gives when it is copied or saved."""

    def __init__(self, widget: QWidget, picture: Callable[[], Picture]) -> None:
        super().__init__(widget)
        self.widget, self.picture = widget, picture

    def title(self) -> str:
        return self.picture().title

    def image(self) -> QImage:
        return print_of(self.picture()).image()

    def file(self, suffix: str) -> bytes:
        return print_of(self.picture()).file(suffix)

    def add_words(self, data: QMimeData) -> None:
        """A mere picture has none."""

    def copy(self) -> None:
        self._attempt(partial(self._copy, with_words=True))

    def copy_picture(self) -> None:
        """Alone, since a word processor takes the table where it has the choice."""
        self._attempt(partial(self._copy, with_words=False))

    def save(self) -> None:
        self._attempt(self._save)

    def _copy(self, with_words: bool) -> None:
        data = QMimeData()
        if with_words:
            self.add_words(data)
        data.setImageData(self.image())
        QApplication.clipboard().setMimeData(data)

    def _save(self) -> None:
        path = file_to_write(self.widget, _("Save the picture"), self.title(), _KINDS)
        if path and not held_back(self.widget, _why_held(self.widget)):
            try_writing(self.widget, path, self._write)

    def _write(self, path: Path) -> None:
        write_atomically(path, self.file(path.suffix.lower()))

    def _attempt(self, work: Callable[[], None]) -> None:
        """All is painted in memory first, so a failure leaves the file and the clipboard as they were."""
        if held_back(self.widget, _why_held(self.widget)):
            return
        try:
            work()
        except InputError as error:
            ask(self.widget, str(error))
        except Exception:
            text = _("The picture could not be drawn. Nothing was copied or saved.")
            ask(self.widget, text, details=traceback.format_exc())

    def commands(self, owner: QObject, with_keys: bool = False) -> list[QAction]:
        actions = []
        for text, key, run in (
            (_("Copy"), _COPY, self.copy),
            (_("Copy as a picture"), _COPY_PICTURE, self.copy_picture),
            (_("Save as PNG, SVG or PDF…"), "", self.save),
        ):
            hint = QKeySequence(key).toString(QKeySequence.SequenceFormat.NativeText)
            actions.append(QAction(f"{text}\t{hint}" if key and with_keys else text, owner))
            actions[-1].triggered.connect(run)
        return actions

    def submenu(self, parent: QWidget) -> QMenu:
        menu = QMenu(menu_text(self.title()), parent)
        menu.addActions(self.commands(menu))
        return menu


class BlocksSource(Source):
    """Tables, sentences and working, laid out as in the report and not as on the screen."""

    def __init__(self, widget: QWidget, title: Callable[[], str], blocks: Callable[[], Iterable["Block"]]) -> None:
        super().__init__(widget, self._picture)
        self._title, self.blocks = title, blocks

    def title(self) -> str:
        return self._title()

    def _filled(self) -> list["Block"]:
        return [block for block in self.blocks() if not isinstance(block, Table) or block.rows]

    def _picture(self) -> Picture:
        from palier.report.pages.excerpt import blocks_picture

        return blocks_picture(self.title(), self._filled())

    def file(self, suffix: str) -> bytes:
        from palier.report.pages.excerpt import blocks_file

        return blocks_file(self.title(), self._filled(), suffix)

    def add_words(self, data: QMimeData) -> None:
        """Not for working, whose typeset formulas would be passed over for their plain text."""
        from palier.report.pages.pasting import pasted_html, pasted_text

        blocks = self._filled()
        if not any(isinstance(block, Step) for block in blocks):
            data.setHtml(pasted_html(blocks))
            data.setText(pasted_text(blocks))


class WindowSource(Source):
    """The window as it is on the screen."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(
            window, lambda: Picture(_("Window"), lambda canvas, _area: window.render(canvas.painter, QPoint()))
        )

    def image(self) -> QImage:
        image = QImage(self.widget.size() * PRINT_SCALE, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(PRINT_SCALE)
        self.widget.render(image)
        return image

    def file(self, suffix: str) -> bytes:
        if suffix == ".png":
            return png_of(self.image())
        return Print(self.title(), self.picture().paint, self.widget.size()).file(suffix)


def _outwards(widget: QWidget | None) -> Iterable[QWidget]:
    """It and what holds it, up to its dialog or the main window."""
    while widget is not None:
        yield widget
        widget = None if isinstance(widget, QDialog) else widget.parentWidget()


def _why_held(widget: QWidget) -> str:
    return next(filter(None, (own.why_held() for own in _outwards(widget) if hasattr(own, "why_held"))), "")


def source_of(widget: QWidget | None) -> Source | None:
    """That of the smallest view that the widget is, or is in."""
    direct = Qt.FindChildOption.FindDirectChildrenOnly
    return next(filter(None, (own.findChild(Source, "offered", direct) for own in _outwards(widget))), None)


def _copy_focused(key: str) -> None:
    focused = QApplication.focusWidget()
    if key == _COPY and isinstance(focused, QLabel) and focused.hasSelectedText():
        QApplication.clipboard().setText(focused.selectedText())
    elif source := source_of(focused):
        source.copy() if key == _COPY else source.copy_picture()


def _offer(source: Source) -> None:
    """Shortcuts, since a filter of events would slow every frame. A table's and its dock's are ambiguous to Qt."""
    widget = source.widget
    source.setObjectName("offered")
    widget.addActions(source.commands(source, with_keys=True))
    widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
    for key in (_COPY, _COPY_PICTURE):
        shortcut = QShortcut(QKeySequence(key), widget, context=Qt.ShortcutContext.WidgetWithChildrenShortcut)
        for signal in (shortcut.activated, shortcut.activatedAmbiguously):
            signal.connect(partial(_copy_focused, key))


def offer_picture(widget: QWidget, picture: Callable[[], Picture]) -> None:
    _offer(Source(widget, picture))


def offer_blocks(
    widget: QWidget, blocks: Callable[[], Iterable["Block"]], title: Callable[[], str] | None = None
) -> BlocksSource:
    """Without a `title` it goes by the name that a screen reader gives it, or by its window's."""
    source = BlocksSource(widget, title or (lambda: widget.accessibleName() or widget.window().windowTitle()), blocks)
    _offer(source)
    return source


def fill_picture_menu(menu: QMenu, window: QWidget) -> None:
    for old in menu.findChildren(QMenu):
        old.deleteLater()
    menu.clear()
    for source in window.findChildren(Source):
        if source.widget.isVisible():
            menu.addMenu(source.submenu(menu))
