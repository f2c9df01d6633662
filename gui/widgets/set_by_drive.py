"""What a dock says of the things that a drive sets for its shaft."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtWidgets import QWidget

from palier.gui.document import Document
from palier.gui.widgets.basic import Note, button, column, row


class SetByDrive(QWidget):
    """It shows only in a drive. `ways` gives a button's text by the form of the overview that it leads to."""

    def __init__(self, document: Document, text: str, ways: Mapping[str, str]) -> None:
        super().__init__()
        self._document = document
        buttons = (button(label, partial(document.drive_asked.emit, key)) for key, label in ways.items())
        self.setLayout(column(Note(text), row(*buttons, None)))
        document.changed.connect(self._follow)
        if not document.is_set_by_drive(("duty",)):
            self.hide()

    def _follow(self) -> None:
        self.setVisible(self._document.is_set_by_drive(("duty",)))
