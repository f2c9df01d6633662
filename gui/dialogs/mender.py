"""Mend it for me: the changes are listed before they are made."""

from PySide6.QtWidgets import QProgressBar, QWidget

from palier.core.designer.mending import Mended
from palier.core.designer.obstacles import nearest_miss
from palier.core.plumbing.i18n import _
from palier.core.plumbing.labels import in_labels
from palier.gui.background.designing import mended
from palier.gui.background.worker import Latest
from palier.gui.document import Document
from palier.gui.widgets.basic import Dialog, Note, Scrolled, column, having, in_type
from palier.report.verdict import SIGNS


class MenderDialog(Dialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, _("Mend it for me"), (560, 300), _("Make these changes"))
        self._document, self.worker = document, Latest(self, pause_ms=50)
        self._found: Mended | None = None
        self.heading, self.changes, self.outcome = in_type(Note(level="line"), bold=True), Note(level="line"), Note()
        self.progress = having(
            QProgressBar(), maximum=0, textVisible=False, maximumHeight=6, accessibleName=_("Progress")
        )
        words = column(self.heading, self.changes, self.outcome, None, margin=6)
        words.setSpacing(10)
        self.setLayout(column(self.progress, Scrolled(words), self.buttons, margin=8))
        self.worker.done.connect(self._receive)
        self.worker.failed.connect(self.reject)
        self.finished.connect(self.worker.cancel)
        document.changing.connect(self._ask)
        document.stale_changed.connect(self._ask)
        document.discarded.connect(self.reject)
        self._ask()

    def _ask(self) -> None:
        held = self._document.on_hold
        self._say(None, held or _("Trying changes…"))
        self.progress.setVisible(not held)
        self.worker.cancel()
        if not held:
            self.worker.submit(mended, self._document.project)

    def _say(self, found: Mended | None, heading: str, outcome: str = "", level: str = "line") -> None:
        self._found = found
        self.heading.say(heading, "line")
        self.changes.say("\n".join(f"• {own}" for own in found.changes) if found else "", "line")
        self.outcome.say(outcome, level)
        self.main_button.setEnabled(found is not None)

    def _receive(self, found: Mended) -> None:
        self.progress.hide()
        if not found.is_good:
            obstacle = in_labels(str(nearest_miss(found.results)), found.project)
            self._say(None, _("None of the changes tried makes it good."), obstacle)
        elif not found.changes:
            self._say(None, _("There is nothing to mend."), found.results.verdict.text)
        else:
            self._say(found, _("These changes make it good:"), f"{SIGNS['good']} {found.results.verdict.text}", "good")
            self.main_button.setFocus()  # It was Cancel's while this button was off.

    def accept(self) -> None:
        if self._found:
            self._document.changing.disconnect(self._ask)
            self._document.apply(self._found.project, _("Mend it for me"))
            super().accept()
