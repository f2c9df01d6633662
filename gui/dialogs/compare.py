"""The present design in O and in X. They are variants of the moment, and take no place among the project's own."""

from functools import partial

from PySide6.QtWidgets import QWidget

from palier.core import InputError, Results
from palier.core.advice.variants import in_O_and_X
from palier.core.model.variants import is_same_design, with_variant
from palier.core.plumbing.i18n import _
from palier.gui.background.analyses import Analyses
from palier.gui.document import Document
from palier.gui.widgets.basic import Dialog, Note, Scrolled, column
from palier.gui.widgets.comparison import ComparisonPane


class Comparison(Dialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, _("O against X"), (780, 680))
        self._document, self._analyses, self.note = document, Analyses(self), Note()
        self.page = ComparisonPane(document, self._compared)
        self._uses = [
            self.add_button(_("Mount in {kind}").format(kind=kind), partial(self._mount, number))
            for number, kind in enumerate("OX")
        ]
        self._uses.append(self.add_button(_("Keep both as variants"), self._keep))
        self._uses.append(self.add_button(_("Save as…"), partial(self.page.save, self)))
        self.setLayout(column(Scrolled(column(self.page)), self.note, self.buttons, margin=8))
        self._analyses.arrived.connect(self.page.invalidate)
        self.finished.connect(self._analyses.give_way)
        document.changing.connect(self._analyses.give_way)
        for signal in (document.changing, document.stale_changed, self.page.refreshed):
            signal.connect(self._offer)
        self._offer()

    def _compared(self) -> dict[str, Results] | None:
        both = dict(zip("OX", in_O_and_X(self._document.project), strict=True))
        return self._document.results_of(both, self._analyses)

    def _offer(self) -> None:
        self.note.say(self._document.on_hold, "error")
        for button in self._uses:
            button.setEnabled(bool(self.page.named) and not self._document.stale)

    def _mount(self, number: int) -> None:
        try:
            self._document.apply(in_O_and_X(self._document.project)[number], _("Arrangement"))
        except InputError as error:  # The page may be one edit behind.
            self.note.say(error.reason, "warning")
        else:
            self.accept()

    def _keep(self) -> None:
        whole = self._document.whole
        try:
            for name, design in zip("OX", in_O_and_X(self._document.project), strict=True):
                kept = self._document.in_whole(design)
                if not any(is_same_design(kept, own.design) for own in whole.variant):
                    whole = with_variant(whole, kept, name)
        except InputError as error:
            self.note.say(error.reason, "warning")
        else:
            self._document.apply_whole(whole, _("Keep as a variant"))
            self.note.say(_("Both are among the project's variants."))
