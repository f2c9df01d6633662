"""The catalogue ranked under the present loads."""

from functools import partial
from itertools import count
from weakref import WeakKeyDictionary

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QCheckBox, QLabel, QProgressBar, QWidget

from palier.catalog import bearings, store
from palier.core.advice.candidates import Candidate
from palier.core.advice.filters import Filters, first_bores
from palier.core.advice.ranking import Ranking
from palier.core.advice.trial import with_candidate
from palier.core.model.arrangement import NO_BEARINGS
from palier.core.model.sizes import size_of
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.gui.background.ranking import Search, Stage, rank_on
from palier.gui.background.worker import Latest
from palier.gui.choosers import export_table
from palier.gui.document import Document, Store
from palier.gui.widgets.basic import Choice, Dialog, Note, Scrolled, button, column, row
from palier.gui.widgets.charts import chart_view
from palier.gui.widgets.form import Form
from palier.gui.widgets.listing import Listing
from palier.report.plots.life import life_against_size
from palier.report.tables.ranking import (
    MAIN_COLUMNS,
    is_repair,
    ranking_headings,
    ranking_remarks,
    ranking_row,
    ranking_summary,
    verdict_on,
    work_for,
)
from palier.report.tables.table import Table

_AFTER_THE_SECTION_MS = 60
# So many passing bearings are confirmed before the user is left to ask for more.
_BATCH = 20
_searches = count()


class _Memory:
    """The filters of a document's last ranking, and the bores that it was offered to start with."""

    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        self.filters = Filters()
        self.bores: dict[str, float | None] = dict.fromkeys(("bore_mm", "bore_min_mm", "bore_max_mm"))

    def moved_to(self, bores: dict[str, float | None]) -> Filters:
        """The bores follow the support, unless the user has asked for others."""
        if all(getattr(self.filters, key) == bore for key, bore in self.bores.items()):
            self.filters = self.filters.replace(**bores)
        self.bores = bores
        return self.filters


_memories: WeakKeyDictionary[Document, _Memory] = WeakKeyDictionary()


def _memory_of(document: Document) -> _Memory:
    if document not in _memories:
        _memories[document] = _Memory()
        document.discarded.connect(_memories[document].forget)
    return _memories[document]


class RankingDialog(Dialog):
    def __init__(self, parent: QWidget, document: Document, index: int | None = None) -> None:
        super().__init__(parent, _("Rank the catalogue"), (1280, 660), _("Use this bearing"))
        if index is None:
            index = document.chosen_support or 0
        self._document, self.worker, self.ranking = document, Latest(self), Ranking([])
        self._memory = _memory_of(document)
        if document.project.support:
            self._memory.moved_to(first_bores(document.project, [index]))
        self.filters = Store(self._memory.filters, self)
        self.filters.changed.connect(self._remember)
        self._search: Search | None = None
        self._stock = bearings()
        self._stage: Stage | None = None
        self._enough, self._running = _BATCH, False
        self.supports, self.failures = Choice(), QCheckBox(_("List all that fail"))
        self.summary, self.remarks, self.missing = Note(level="line"), Note(), Note(store.damage(), "warning")
        self.progress, self.toggle = QProgressBar(), button(_("Stop checking"), self._stop_or_go_on)
        self.listing, self.chart = Listing(ranking_headings(), ranking_row), chart_view()
        self.listing.source.blocks = self._tables
        self.reason = Note(level="line")
        self.export = self.add_button(_("Export…"), self._export)
        self._lay_out()
        self._offer()
        self.supports.choose((index,))
        self.supports.activated.connect(self._follow_support)
        for signal in (self.filters.changed, self.filters.stale_changed):
            signal.connect(self._rank)
        document.changing.connect(self._follow_project)
        document.discarded.connect(self.reject)
        document.stale_changed.connect(self._plot)
        self.failures.toggled.connect(self._list)
        self.worker.done.connect(self._receive)
        self.finished.connect(self.worker.cancel)
        self.listing.view.selectionModel().currentRowChanged.connect(self._plot)
        self.listing.view.doubleClicked.connect(self.accept)
        self._rank()

    def _lay_out(self) -> None:
        self.chart.setFixedHeight(210)
        self._arrange_columns()
        self.progress.setFixedWidth(140)
        self.progress.setTextVisible(False)
        self.progress.setAccessibleName(_("Progress"))
        left = Scrolled(column(row(QLabel(_("Support")), self.supports), Form(self.filters, ()), self.failures, None))
        left.setFixedWidth(310)
        top = row(self.summary, self.progress, self.toggle)
        top.setStretch(0, 1)
        right = column(top, self.remarks, self.missing, self.listing.view, self.reason, self.chart)
        self.setLayout(column(row(left, right), self.buttons, margin=8))

    def _arrange_columns(self) -> None:
        """In a repair, the verdict and the work come straight after the sizes."""
        header, repair = self.listing.view.horizontalHeader(), is_repair(self.ranking)
        verdict, work = MAIN_COLUMNS - 1, len(self.listing.headings) - 1
        header.setSectionHidden(work, not repair)
        for section, place in ((verdict, 4), (work, 5)) if repair else ((work, work), (verdict, verdict)):
            header.moveSection(header.visualIndex(section), place)

    def _offer(self) -> None:
        names = [support.name for support in self._document.project.support]
        each: dict[tuple[int, ...], str] = {(index,): name for index, name in enumerate(names)}
        self.supports.offer(each | {tuple(range(len(names))): " + ".join(names)} if names else {})

    def _follow_support(self) -> None:
        if indices := self.supports.value:
            self.filters.apply(self._memory.moved_to(first_bores(self._document.project, indices)), "")
        self._rank()

    def _remember(self) -> None:
        self._memory.filters = self.filters.root

    def _follow_project(self) -> None:
        """Its own painting waits until the section has shown the edit."""
        self.setUpdatesEnabled(False)
        QTimer.singleShot(_AFTER_THE_SECTION_MS, self, partial(self.setUpdatesEnabled, True))
        self._offer()
        self._follow_support()

    def _rank(self) -> None:
        self.worker.cancel()
        indices, self._stage, self._enough = self.supports.value, None, _BATCH
        for widget in (self.listing.view, self.main_button, self.export):
            widget.setEnabled(False)
        self.remarks.say("")
        self.summary.say(self.filters.stale or (_("Calculating…") if indices else _(NO_BEARINGS)))
        self._running = bool(indices) and not self.filters.stale
        if self._running:
            self._search = Search(next(_searches), self._document.project, indices, self.filters.root)
            self._stock = bearings()
            self._go_on()
        self._show_progress()

    def _go_on(self) -> None:
        assert self._search
        self.worker.submit(partial(rank_on, self._search, self._enough))

    def _stop_or_go_on(self) -> None:
        """A stage under way is left to end."""
        self._running = not self._running
        if self._stage is None and self._running:
            self._rank()
        elif self._stage is None:
            self.worker.cancel()
            self.summary.say(_("Stopped."))
        elif self._running:
            self._enough = len(self.ranking.passing) + _BATCH
            if not self.worker.busy:
                self._go_on()
        self._show_progress()

    def _receive(self, stage: Stage) -> None:
        chosen, stock = self._chosen_by_hand(), bearings()
        if stock != self._stock:  # A table was imported meanwhile.
            self._rank()
            return
        self._stage, self.ranking = stage, stage.ranking(stock)
        self._running = self._running and not stage.finished
        if self._running:
            self._go_on()
        text = ranking_summary(self.supports.currentText(), self.ranking)
        if self.ranking.candidates and not stage.required_h:
            text += " " + _("Give a required life to sift them by it.")
        if (least := self._memory.bores["bore_min_mm"]) and least == self.filters.root.bore_min_mm:
            text += " " + _("The shaft needs a bore of about {bore}, by an estimate.").format(
                bore=show_with_unit(least, "mm")
            )
        self.summary.say(text, "line")
        self.remarks.say("\n".join(ranking_remarks(self.ranking)), "warning" if self.ranking.remarks else "faint")
        self.listing.view.setEnabled(True)
        self._show_progress()
        self._list()
        if chosen:
            self._select(chosen)

    def _chosen_by_hand(self) -> Candidate | None:
        return self.listing.current if self._stage and self.listing.view.currentIndex().row() > 0 else None

    def _select(self, chosen: Candidate) -> None:
        """The same bearing, or else the variant that has come to stand for its size."""
        listed = [candidate.bearing for candidate in self.listing.items]
        rows = [number for number, bearing in enumerate(listed) if size_of(bearing) == size_of(chosen.bearing)]
        if rows:
            self.listing.select(next((number for number in rows if listed[number] == chosen.bearing), rows[0]))

    def _show_progress(self) -> None:
        tried, left = self.ranking.tried, self.ranking.left
        expected = min(left, max(self._enough - len(self.ranking.passing), 1))
        self.progress.setRange(0, tried + expected if self._stage else 0)
        self.progress.setValue(tried)
        self.progress.setVisible(self._running)
        can_go_on = left > 0 if self._stage else bool(self.supports.value) and not self.filters.stale
        self.toggle.setVisible(self._running or can_go_on)
        self.toggle.setText(_("Stop checking") if self._running else _("Check more"))
        self.toggle.setAccessibleName(self.toggle.text())

    def _list(self) -> None:
        every = self.ranking.candidates
        near = [candidate for candidate in every if candidate.passes or candidate.pending or candidate.near]
        self._arrange_columns()
        self.listing.show_items(every if self.failures.isChecked() or not near else near)
        self._plot()

    def _plot(self) -> None:
        self.main_button.setEnabled(self.listing.current is not None and self.listing.view.isEnabled())
        self.export.setEnabled(self.listing.view.isEnabled() and not self._document.stale)
        chosen = self.listing.current
        # The column is too narrow for a reason.
        words = (chosen.bearing.full_name, verdict_on(chosen), work_for(chosen)) if chosen else ()
        self.reason.say(" – ".join(filter(None, words)), "line")
        required = self._stage.required_h if self._stage else None
        self.chart.show_chart(life_against_size(self.ranking.candidates, chosen, required))

    def why_held(self) -> str:
        """The last list and its plot stay while the next are sought."""
        return self._document.on_hold or ("" if self.listing.view.isEnabled() else self.summary.text())

    def _tables(self) -> list[Table]:
        note = " ".join([self.summary.text(), *ranking_remarks(self.ranking)])
        return [self.listing.table()._replace(note=note)]

    def _export(self) -> None:
        rows = [[*ranking_row(candidate)] for candidate in self.ranking.candidates]
        export_table(self, _("Ranking"), [[*ranking_headings()], *rows])

    def accept(self) -> None:
        if self.main_button.isEnabled():
            document, chosen, indices = self._document, self.listing.current, self.supports.value
            super().accept()
            document.apply(with_candidate(document.project, indices, chosen), _("Bearing"))
            self.worker.cancel()
