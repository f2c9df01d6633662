"""The present design in O and in X."""

from functools import partial

from PySide6.QtWidgets import QWidget

from palier.core import InputError, Results
from palier.core.advice.variants import in_O_and_X
from palier.core.plumbing.i18n import _
from palier.gui.background.jobs import both_ways
from palier.gui.background.worker import Latest
from palier.gui.document import Document
from palier.gui.widgets.basic import Dialog, Note, Scrolled, column
from palier.gui.widgets.figures import Figures
from palier.report.tables.comparison import o_against_x
from palier.report.tables.table import Table


class Comparison(Dialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, _("O against X"), (600, 420))
        self._document, self.figures, self.note = document, Figures(document), Note()
        self.worker = Latest(self, pause_ms=150)
        self._uses = [
            self.add_button(_("Mount in {kind}").format(kind=kind), partial(self._mount, number))
            for number, kind in enumerate("OX")
        ]
        self.setLayout(column(Scrolled(column(self.note, self.figures, None)), self.buttons, margin=8))
        self.worker.done.connect(self._receive)
        self.finished.connect(self.worker.cancel)
        document.changing.connect(self._compare)
        document.stale_changed.connect(self._compare)
        self._compare()

    def _compare(self) -> None:
        if held := self._document.on_hold:
            self.worker.cancel()
            self._show(Table("", (), ()), held, "error")
        else:
            self._show(Table("", (), ()), _("Calculating…"), "faint")
            self.worker.submit(partial(both_ways, self._document.project))

    def _receive(self, both: list[Results] | InputError) -> None:
        if isinstance(both, InputError):
            self._show(Table("", (), ()), str(both), "warning")
        else:
            self._show(o_against_x(both), "", "faint")

    def _show(self, table: Table, reason: str, level: str) -> None:
        self.figures.show_table(table)
        self.note.say(reason, level)
        for button in self._uses:
            button.setEnabled(not reason)

    def _mount(self, number: int) -> None:
        self._document.apply(in_O_and_X(self._document.project)[number], _("Arrangement"))
        self.accept()
