"""The guide to a first arrangement."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtWidgets import QGroupBox, QWidget

from palier.catalog.proposals import first_design
from palier.core.advice.first_choice import FirstChoice, describe_choice
from palier.core.advice.guide import Needs, propose
from palier.core.families import FAMILIES
from palier.core.model.arrangement import KINDS
from palier.core.plumbing.i18n import _
from palier.gui.background.worker import Latest
from palier.gui.document import Document, Store
from palier.gui.widgets.basic import Dialog, Note, column, row
from palier.gui.widgets.form import Form


class Guide(Dialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, _("Guide to a first arrangement"), (900, 480), _("Apply it"))
        operation = document.project.operation
        self._document, self.needs = document, Store(Needs(rotating=operation.rotating if operation else "shaft"), self)
        self.proposal, self.reasons = Note(level="line"), Note(level="line")
        self.choices, self.verdict, self.worker = Note(), Note(), Latest(self)
        self._project = document.project
        self._choice: FirstChoice | None = None
        self._apply_when_chosen = False
        font = self.proposal.font()
        font.setBold(True)
        self.proposal.setFont(font)
        asked, answered = QGroupBox(_("What you need")), QGroupBox(_("Proposal"))
        asked.setLayout(column(Form(self.needs, ()), None, margin=8))
        kept = Note(_("Applying it keeps the first two supports' places, and the loads. Undo takes it back."))
        answer = column(self.proposal, self.reasons, self.choices, self.verdict, None, kept, margin=8)
        answer.setSpacing(12)
        answered.setLayout(answer)
        sides = row(asked, answered)
        sides.setStretch(0, 2)
        sides.setStretch(1, 3)
        self.setLayout(column(sides, self.buttons, margin=8))
        self.needs.changed.connect(self._propose)
        document.changed.connect(self._follow_project)
        document.discarded.connect(self.reject)
        self.worker.done.connect(self._receive)
        self.worker.failed.connect(self.reject)
        self.finished.connect(self.worker.cancel)
        self._propose()

    def _follow_project(self) -> None:
        if self._document.project != self._project:
            self._propose()

    def _propose(self) -> None:
        self._project, proposal = self._document.project, propose(self.needs.root)
        families = " + ".join(_(FAMILIES[key].label) for key in dict.fromkeys(proposal.families))
        self.proposal.say(f"{_(KINDS[proposal.kind])} – {families}", "line")
        self.reasons.say(_bullets(proposal.reasons), "line")
        self.choices.say(_("Choosing the bearings…"))
        self.verdict.say("")
        self._choice, self._apply_when_chosen = None, False
        self.main_button.setEnabled(True)
        self.worker.submit(partial(first_design, self._document.project, self.needs.root, proposal))

    def _receive(self, choice: FirstChoice) -> None:
        self._choice, results = choice, choice.results.with_labels()
        self.choices.say(_bullets(describe_choice(self._document.project, choice)), "line")
        text, level = results.verdict.text, {"good": "line", "doubt": "warning"}.get(results.verdict.level, "faint")
        if results.verdict.level == "fail" or results.errors:
            text, level = (
                _("None of the bearings tried passes in this arrangement. {fault}").format(fault=text),
                "error",
            )
        elif results.verdict.level == "doubt":
            text = _("A doubt remains. {doubt}").format(doubt=text)
        self.verdict.say(text, level)
        if self._apply_when_chosen:
            self.accept()

    def accept(self) -> None:
        """Asked before the bearings are chosen, it waits for them with the window alive, and may be cancelled."""
        if self._choice is None:
            self._apply_when_chosen = True
            self.main_button.setEnabled(False)
            return
        self._document.changed.disconnect(self._follow_project)
        self._document.apply(self._choice.results.project, _("Arrangement"))
        super().accept()


def _bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"• {line}" for line in lines)
