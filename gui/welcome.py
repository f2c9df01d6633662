"""The first page: start a design, open an example, or open a recent file."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel, QLayout, QListWidget, QListWidgetItem, QPushButton, QWidget

from palier import resources
from palier.core.advice.starts import STARTS
from palier.core.plumbing.i18n import _
from palier.gui.exhibits import FIRST_SHOWN
from palier.gui.theme import icon
from palier.gui.widgets.basic import Note, Scrolled, button, column, having, holding, in_type, row, tip
from palier.gui.widgets.pressing import on_press
from palier.gui.widgets.shelf import CARD, Shelf

if TYPE_CHECKING:
    from palier.gui.window import Window

_WIDEST_PX = 4 * CARD.width() + 8


def _heading(text: str, *beside: QWidget) -> QLayout:
    return row(in_type(QLabel(text), 15, bold=True), None, *beside)


def _card(title: str, line: str, run: Callable[[], object]) -> QPushButton:
    made = having(QPushButton(), accessibleName=title, accessibleDescription=line)
    made.setAutoDefault(False)
    made.setLayout(column(in_type(QLabel(title), 13, bold=True), Note(line), margin=8))
    made.setMinimumHeight(3 * made.fontMetrics().height() + 10)
    made.clicked.connect(run)
    return made


class Welcome(Scrolled):
    """With `resumable` it also leads back to the open project."""

    def __init__(self, window: "Window", resumable: bool) -> None:
        self._window = window
        actions = window.menus.actions
        self.starts = {key: _card(_(own.title), _(own.line), partial(self._start, key)) for key, own in STARTS.items()}
        self.reducer = _card(actions["reducer"].text(), actions["reducer"].toolTip(), actions["reducer"].trigger)
        self.shelf, self.recent = Shelf(_("Examples"), FIRST_SHOWN, one_row=True), self._recent_files()
        on_press(self.shelf, self._open_example)
        starting = column(
            _heading(_("Start a design"), button(actions["design"].text(), self._design, actions["design"].toolTip())),
            *self.starts.values(),
            self.reducer,
            None,
        )
        files = column(
            _heading(_("Open a recent file"), button(_("Open…"), actions["open"].trigger)),
            self.recent,
            Note("" if self.recent.count() else _("The files that you open or save will be listed here.")),
            None,
        )
        ways = row(starting, files)
        ways.setSpacing(40)
        for side in (0, 1):
            ways.setStretch(side, 1)
        examples = _heading(_("Open an example"), button(_("All examples…"), actions["examples"].trigger))
        content = column(self._banner(resumable), ways, column(examples, self.shelf))
        content.setSpacing(22)
        page = having(holding(content), maximumWidth=_WIDEST_PX)
        across = row(None, page, None)
        across.setStretch(1, 100)
        super().__init__(column(None, across, None, None, margin=16))
        self.setBackgroundRole(QPalette.ColorRole.Window)
        self.setFocusProxy(next(iter(self.starts.values())))

    def _banner(self, resumable: bool) -> QLayout:
        logo = having(QLabel(), pixmap=icon("palier", 160).pixmap(52, 52))
        motto = Note(_("Rolling-bearing arrangements: loads, preload, fits and life."))
        banner = row(logo, column(in_type(QLabel("Palier"), 26, bold=True), motto))
        banner.setSpacing(14)
        banner.setStretch(1, 1)
        if resumable:
            banner.addWidget(button(_("Back to the open project"), self._window.leave_welcome))
        return banner

    def _recent_files(self) -> QListWidget:
        files = having(QListWidget(), accessibleName=_("Recent files"), spacing=2, frameShape=QListWidget.Shape.NoFrame)
        files.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        files.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        files.viewport().setAutoFillBackground(False)
        self._paths = self._window.settings.recent
        for path in self._paths:
            QListWidgetItem(f"{path.stem}   ·   {path.parent}", files).setToolTip(tip(str(path)))
        if not self._paths:
            files.hide()
        on_press(files, self._open_recent)
        return files

    def _start(self, key: str, *_checked: bool) -> None:
        self._window.files.new(key)

    def _design(self) -> None:
        if self._window.files.new():
            self._window.menus.actions["design"].trigger()

    def _open_example(self, index: QModelIndex) -> None:
        self._window.files.open_example(resources.example(self.shelf.exhibits[index.row()].name))

    def _open_recent(self, index: QModelIndex) -> None:
        self._window.files.open(self._paths[index.row()])
