"""The life dock: the verdict with its checks, and each support's loads and life."""

from PySide6.QtWidgets import QCheckBox

from palier.core import Results
from palier.core.plumbing.i18n import _
from palier.gui.document import Document
from palier.gui.widgets.basic import Note, Scrolled, column, row
from palier.gui.widgets.checks import ChecksPane
from palier.gui.widgets.pane import TablesPane
from palier.report.tables.life import life_table
from palier.report.tables.table import Table
from palier.report.verdict import SIGNS, verdict


class LifeDock(Scrolled):
    def __init__(self, document: Document) -> None:
        self._document = document
        self.verdict, self.everything = Note(), QCheckBox(_("All figures"))
        font = self.verdict.font()
        font.setBold(True)
        self.verdict.setFont(font)
        self.checks, self.figures = ChecksPane(document), TablesPane(document, self._tables)
        ticks = row(self.checks.everything, self.everything, None)
        super().__init__(column(self.verdict, ticks, self.checks, self.figures, None, margin=4))
        self.everything.toggled.connect(self.figures.invalidate)
        document.changed.connect(self._judge)
        document.stale_changed.connect(self._judge)
        self._judge()

    def _tables(self, results: Results) -> list[Table]:
        table = life_table(results)._replace(title=_("Life"), note="")
        return [table if self.everything.isChecked() else table.essentials()]

    def _judge(self) -> None:
        level, text = verdict(self._document.results)
        if self._document.stale:
            level, text = "error", _("Results on hold. {reason}").format(reason=self._document.stale)
        elif self._document.pending:
            level, text = "info", _("Calculating…")
        # The lists below keep still while the results are on their way.
        self.verdict.setMinimumHeight(self.verdict.height() if self._document.pending else 0)
        self.verdict.say(f"{SIGNS[level]} {text}", level)
