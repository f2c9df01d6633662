"""Copying and saving a picture of the window or of any part of it."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction, QImage
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from palier.core.plumbing.i18n import _
from palier.core.plumbing.storage import write_atomically
from palier.gui.choosers import file_to_write, held_back, try_writing
from palier.gui.widgets.basic import menu_text
from palier.report.painting.canvas import Picture
from palier.report.painting.images import PRINT_SCALE, png_of, to_image, to_svg


class Source(QAction):
    """The action that copies a widget's picture; it can save it too."""

    def __init__(self, widget: QWidget, picture: Callable[[], Picture]) -> None:
        super().__init__(_("Copy the picture"), widget)
        self.widget, self.picture = widget, picture
        self.triggered.connect(self.copy)

    def image(self) -> QImage:
        if not self.widget.isWindow():
            return to_image(self.picture().paint, self.widget.size())
        image = QImage(self.widget.size() * PRINT_SCALE, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(PRINT_SCALE)
        self.widget.render(image)
        return image

    def copy(self) -> None:
        if not held_back(self.widget, _why_held(self.widget)):
            QApplication.clipboard().setImage(self.image())

    def write(self, path: Path) -> None:
        vector = path.suffix.lower() == ".svg"
        write_atomically(path, to_svg(self.picture().paint, self.widget.size()) if vector else png_of(self.image()))

    def save(self) -> None:
        if held_back(self.widget, _why_held(self.widget)):
            return
        if path := file_to_write(
            self.widget, _("Save the picture"), self.picture().title, {".png": "PNG", ".svg": "SVG"}
        ):
            try_writing(self.widget, path, self.write)


def _why_held(widget: QWidget | None) -> str:
    """Asked of the pane that the widget is, or is in."""
    while widget is not None and not hasattr(widget, "why_held"):
        widget = widget.parentWidget()
    return str(widget.why_held()) if widget and hasattr(widget, "why_held") else ""


def offer_picture(widget: QWidget, picture: Callable[[], Picture]) -> None:
    source, save = Source(widget, picture), QAction(_("Save the picture") + "…", widget)
    save.triggered.connect(source.save)
    widget.addActions([source, save])
    widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)


def window_source(window: QWidget) -> Source:
    return Source(window, lambda: Picture(_("Window"), lambda canvas, _area: window.render(canvas.painter, QPoint())))


def fill_picture_menu(menu: QMenu, window: QWidget) -> None:
    for old in menu.findChildren(QMenu):
        old.deleteLater()
    menu.clear()
    for source in window.findChildren(Source):
        if source.widget.isVisible():
            own = QMenu(menu_text(source.picture().title), menu)
            own.addAction(source)
            own.addAction(_("Save the picture") + "…", source.save)
            menu.addMenu(own)
