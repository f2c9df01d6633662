"""The gallery of examples."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QTabWidget, QWidget

from palier import resources
from palier.core.plumbing.i18n import _
from palier.gui.document import Document
from palier.gui.exhibits import GROUPS
from palier.gui.widgets.basic import Dialog, column
from palier.gui.widgets.shelf import CARD, Shelf


class Gallery(Dialog):
    """`open_example` says whether it opened the file: the user may rather keep unsaved work."""

    def __init__(self, parent: QWidget, _document: Document, open_example: Callable[[Path], bool]) -> None:
        super().__init__(parent, _("Examples"), (4 * CARD.width() + 48, 680), _("Open"))
        self._open_example, self.tabs = open_example, QTabWidget()
        for title, lines in GROUPS.items():
            shelf = Shelf(_(title), lines)
            shelf.doubleClicked.connect(self.accept)
            self.tabs.addTab(shelf, _(title))
        self.setLayout(column(self.tabs, self.buttons, margin=8))
        self.shelf.setFocus()

    @property
    def shelf(self) -> Shelf:
        shelf = self.tabs.currentWidget()
        assert isinstance(shelf, Shelf)
        return shelf

    def accept(self) -> None:
        if self._open_example(resources.example(self.shelf.exhibits[self.shelf.currentRow()].name)):
            super().accept()
