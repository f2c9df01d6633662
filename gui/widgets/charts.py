"""Charts side by side."""

from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy

from palier.core import Project, Results
from palier.core.plumbing.i18n import _
from palier.gui.background.worker import Latest
from palier.gui.document import Document
from palier.gui.pictures import offer_picture
from palier.gui.theme import ink
from palier.gui.widgets.basic import Note, column
from palier.gui.widgets.life_choice import LifeChoice
from palier.gui.widgets.narrow import LEAST_CHART_PX, Abreast
from palier.gui.widgets.pane import Pane
from palier.gui.widgets.pulling import Pulling
from palier.gui.widgets.tab_order import join_tab_order
from palier.report.charts.chart import Chart, with_variant_curves
from palier.report.charts.picture import chart_picture
from palier.report.plots import View

if TYPE_CHECKING:
    from palier.report.charts.view import ChartView

_LEAST_PICTURE_PX = 150
# Most sweeps are back sooner, and dimming for them would be a flicker at each edit.
_GRACE_MS = 700
# A sweep under way would hold up the next key.
_PAUSE_MS = 200


def chart_view() -> "ChartView":
    """pyqtgraph is loaded for the first."""
    from palier.report.charts.view import ChartView

    view = ChartView(ink())
    view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
    offer_picture(view, lambda: chart_picture(view.chart))
    return view


class ChartsPane(Pane):
    """The last charts stay until the next are ready. They dim by themselves, since a veil would cover a drag."""

    is_picture = True

    def __init__(self, document: Document, view: View) -> None:
        super().__init__(document)
        self._view, self._note, self.worker, self._pulling = view, Note(), Latest(self, _PAUSE_MS), Pulling(document)
        self.charts: list[ChartView] = []
        self._swept: list[tuple[Project, Any]] = []
        self._asked: Project | None = None
        self._drawn: Project | None = None
        self._overlaid: list[Project] = []
        self._lacks_variants = False
        self._grace = QTimer(self, singleShot=True, interval=_GRACE_MS)
        self.abreast = Abreast()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._note.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setLayout(column(self._note, self.abreast))
        self.life = LifeChoice(view.lives, self)
        self.life.chosen.connect(self.invalidate)
        self._grace.timeout.connect(self._dim)
        self.worker.done.connect(self._receive)
        document.changing.connect(self._forget_sweep)
        document.discarded.connect(self._start_over)
        document.variants_changed.connect(self.invalidate)
        document.analyses.arrived.connect(self.invalidate)

    def refresh(self) -> None:
        if any(view.dragging for view in self.charts):
            return
        results, overlays = self.document.results, self.document.overlays()
        self._overlaid = [own.design for own in self.document.variants]
        self._overlaid += [own.results.project for own in overlays or ()]
        unswept = [own for own in (results, *(own.results for own in overlays or ())) if self._needs_sweep(own)]
        if not self._needs_sweep(results):
            charts = self._built(results)
            for name, number, own in overlays or ():
                if own.inner or not own.errors:
                    charts = with_variant_curves(charts, [] if own in unswept else self._built(own), name, number)
            self._show(charts)
            self._lacks_variants = overlays is None or bool(unswept)
        if unswept and self._asked is None and self._view.sweep:
            self._asked = unswept[0].project
            self.worker.submit(self._view.sweep, self._asked)
            if unswept[0] is results and (self.abreast.isHidden() or not self.charts):
                self._note.say(_("Calculating…"))

    def _needs_sweep(self, results: Results) -> bool:
        return bool(self._view.sweep and results.inner) and all(
            known != results.project for known, _data in self._swept
        )

    def _built(self, results: Results) -> list[Chart]:
        data = next((data for known, data in self._swept if known == results.project and results.inner), None)
        return self._view.build(results, data, self.life.kind)

    def _receive(self, data: Any) -> None:
        """Keeps what an undo, or the end of a cancelled drag, may ask for again."""
        assert self._asked
        of_variants = [own for own in self._swept if own[0] in self._overlaid]
        others = [own for own in self._swept if own[0] not in self._overlaid]
        others = others[-2:] if self._asked in self._overlaid else others[-1:]
        self._swept, self._asked = [*of_variants, *others, (self._asked, data)], None
        self.invalidate()

    def _start_over(self) -> None:
        """The curves of one shaft must not stand under another."""
        self._forget_sweep()
        self._drawn = None
        self.abreast.hide()
        self.life.hide()

    def _forget_sweep(self) -> None:
        self.worker.cancel()
        self._asked = None
        for view in self.charts:
            if not self._pulling.may_pull(view):
                view.let_go()

    def _show(self, charts: list[Chart]) -> None:
        self._drawn = None if self.document.pending else self.document.project
        self._pulling.start_from(self.document.project)
        while len(self.charts) < len(charts):
            self._add_view()
        shown = self.charts[: len(charts)]
        pictures = all(chart.picture for chart in charts)
        self.abreast.setVisible(bool(charts))
        self.abreast.show_items([*shown], _LEAST_PICTURE_PX if pictures else LEAST_CHART_PX)
        for view, chart in zip(shown, charts, strict=True):
            view.show_chart(chart)
        self.life.setVisible(bool(charts and self._view.lives))
        self._note.say("" if charts or not self._view.missing else self.why_empty(_(self._view.missing)))

    def _add_view(self) -> None:
        view = chart_view()
        view.setParent(self.abreast)
        view.grabbed.connect(self._pulling.new_step)
        view.pulled.connect(self._pull)
        view.dropped.connect(self._drop)
        self.charts.append(view)
        join_tab_order(self)

    def _pull(self, x: float) -> None:
        self._pulling.pull(next(view for view in self.charts if view is self.sender()), x)

    def _drop(self) -> None:
        self._pulling.new_step()
        self.invalidate()

    @property
    def faded(self) -> bool:
        """Whether the charts are not those of what was entered."""
        document = self.document
        return document.pending or bool(document.stale) or self._drawn != document.project

    def why_held(self) -> str:
        return super().why_held() or (_("Calculating…") if self._lacks_variants else "")

    def _fade(self) -> None:
        if self.document.stale or not self.faded:
            self._grace.stop()
            self._dim()
        elif not self._grace.isActive():
            self._grace.start()

    def _dim(self) -> None:
        for view in self.charts:
            view.dim(self.faded and not view.dragging)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.life.move(2, self.height() - self.life.height() - 1)
