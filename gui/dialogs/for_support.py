"""The base of the dialogs that edit one support."""

from PySide6.QtWidgets import QWidget

from palier.gui.document import Document
from palier.gui.widgets.basic import Dialog


class SupportDialog(Dialog):
    """It closes if its support goes, as when the system opens another file under it. `title` has a blank {name}."""

    def __init__(
        self, parent: QWidget, document: Document, index: int, title: str, size: tuple[int, int], accept_text: str
    ) -> None:
        name = document.project.support[index].name
        super().__init__(parent, title.format(name=name), size, accept_text)
        self._document, self._index, self._name = document, index, name
        document.changed.connect(self._close_if_orphaned)
        document.discarded.connect(self.reject)

    def _close_if_orphaned(self) -> None:
        names = [support.name for support in self._document.project.support]
        if names[self._index : self._index + 1] != [self._name]:
            self.reject()
