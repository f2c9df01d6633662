"""Charts side by side."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy

from palier.core import Project, Results
from palier.core.plumbing.i18n import _
from palier.gui.background.worker import Latest
from palier.gui.document import Document
from palier.gui.pictures import offer_picture
from palier.gui.theme import ink
from palier.gui.widgets.basic import Note, column
from palier.gui.widgets.narrow import LEAST_CHART_PX, Abreast
from palier.gui.widgets.pane import Pane
from palier.report.charts.chart import Chart, with_pinned
from palier.report.charts.plot import chart_picture
from palier.report.charts.view import ChartView
from palier.report.plots import View

_LEAST_PICTURE_PX = 150


def chart_view() -> ChartView:
    view = ChartView(ink())
    view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)
    offer_picture(view, lambda: chart_picture(view.chart))
    return view


class ChartsPane(Pane):
    def __init__(self, document: Document, view: View) -> None:
        super().__init__(document)
        self._view, self._note, self.worker = view, Note(), Latest(self)
        self.charts: list[ChartView] = []
        self._pinned: tuple[Results | None, list[Chart]] = (None, [])
        self._drawn: Project | None = None
        self.abreast = Abreast()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._note.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setLayout(column(self._note, self.abreast))
        self.worker.done.connect(self._show)
        document.changing.connect(self.worker.cancel)

    def refresh(self) -> None:
        results, pinned, known, view = self.document.results, self.document.pinned, self._pinned, self._view

        def build(wanted: Callable[[], bool]) -> tuple[list[Chart], tuple[Results | None, list[Chart]]]:
            earlier = known if known[0] is pinned else (pinned, view.build(pinned, wanted) if pinned else [])
            return with_pinned(view.build(results, wanted), earlier[1]), earlier

        self._show(build(lambda: True))

    def _show(self, built: tuple[list[Chart], tuple[Results | None, list[Chart]]]) -> None:
        charts, self._pinned = built
        self._drawn = self.document.results.project
        while len(self.charts) < len(charts):
            self.charts.append(chart_view())
        shown = self.charts[: len(charts)]
        pictures = all(chart.picture for chart in charts)
        self.abreast.setVisible(bool(charts))
        self.abreast.show_items([*shown], _LEAST_PICTURE_PX if pictures else LEAST_CHART_PX)
        for view, chart in zip(shown, charts, strict=True):
            view.show_chart(chart)
        self._note.say("" if charts or not self._view.missing else self.why_empty(_(self._view.missing)))
        self.set_waiting(False)
