"""The life dock: the verdict with its reason, the ladder of lives, and the checks and notes behind folds."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from palier.core import Notice, Results
from palier.core.plumbing.i18n import _
from palier.gui.document import Document
from palier.gui.widgets.basic import Fold, Note, Scrolled, button, column, in_type, row
from palier.gui.widgets.checks import ChecksPane
from palier.gui.widgets.notices import NoticesPane
from palier.gui.widgets.pane import TablesPane
from palier.gui.widgets.verdict import VerdictLine
from palier.report.tables.life import ladder_table, life_table
from palier.report.tables.table import Table
from palier.report.verdict import all_notices, listed_checks, remarks_of, short_verdict


def _serious(results: Results) -> list[Notice]:
    return [notice for notice in all_notices(results) if notice.level != "info"]


def _notes(results: Results) -> list[Notice]:
    return [notice for notice in results.notices if notice.level == "info"]


def _other_figures(results: Results) -> list[Table]:
    shown = {row.symbol for row in ladder_table(results).rows}
    table = life_table(results)
    return [table._replace(title="", note="", rows=tuple(row for row in table.rows if row.symbol not in shown))]


class LifeDock(Scrolled):
    """The reason of a doubt or a failure is its notice, which has the cure under it. A drive has its own `figures`."""

    def __init__(
        self,
        document: Document,
        figures: Callable[[Results], Table] = ladder_table,
        serious: Callable[[Results], list[Notice]] = _serious,
    ) -> None:
        self._document = document
        self.verdict, self.reason = in_type(VerdictLine(document), 14, bold=True), Note(level="line")
        self.faults = NoticesPane(document, serious, whole=True)
        self.mend = button(_("Mend it for me") + "…", lambda: None, _("Find the fewest changes that make it good"))
        self.mend.hide()
        self.figures = TablesPane(document, lambda results: [figures(results)])
        self.checks = Fold(_("Checks"), lambda: ChecksPane(document))
        self.notes = Fold(_("Notes"), self._build_notes)
        self.more = Fold(_("More figures"), lambda: TablesPane(document, _other_figures))
        folds = column(self.checks, self.notes, self.more)
        folds.setSpacing(0)
        super().__init__(
            column(self.verdict, self.reason, self.faults, row(self.mend, None), self.figures, folds, None, margin=6)
        )
        document.changed.connect(self._follow)
        document.stale_changed.connect(self._follow)
        document.discarded.connect(self._forget_reason)
        self._follow()

    def _build_notes(self) -> QWidget:
        return NoticesPane(self._document, _notes, whole=True)

    def _forget_reason(self) -> None:
        self.reason.say("")

    def _follow(self) -> None:
        document, results = self._document, self._document.results
        if document.stale:
            self.reason.say(document.stale, "error")
        if document.stale or document.pending:
            return
        serious = bool(_serious(results))
        self.reason.say("" if serious else short_verdict(results).reason, "line")
        self.faults.setVisible(serious)
        self.mend.setVisible(results.verdict.level in ("doubt", "fail") and bool(results.supports or results.shafts))
        checks, notes = len(listed_checks(results)), len(remarks_of(_notes(results)))
        self.checks.retitle(_("Checks ({count})").format(count=checks))
        self.notes.retitle(_("Notes ({count})").format(count=notes))
        for fold, count in ((self.checks, checks), (self.notes, notes), (self.more, len(results.supports))):
            fold.setVisible(count > 0)
