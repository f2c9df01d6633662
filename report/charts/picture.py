"""A `Chart` for a file or a page: pyqtgraph's scene, rendered to the painter so that it stays lines and text."""

import math
from functools import cache
from typing import TYPE_CHECKING

from PySide6.QtCore import QRectF

from palier.report.charts.chart import Chart
from palier.report.painting.canvas import NO_BRUSH, Canvas, Ink, Picture

if TYPE_CHECKING:
    from palier.report.charts.plot import Plot


@cache
def _plot(ink: Ink) -> "Plot":
    """One for all charts, and pyqtgraph is loaded for the first."""
    from palier.report.charts.items import Medium
    from palier.report.charts.plot import Plot

    return Plot(Medium(ink, export=True))


def chart_picture(chart: Chart, wide: bool = False) -> Picture:
    def paint(canvas: Canvas, area: QRectF) -> None:
        plot, whole, painter = _plot(canvas.ink), QRectF(0, 0, area.width(), area.height()), canvas.painter
        plot.medium = plot.medium._replace(dots=math.sqrt(abs(painter.transform().determinant())))
        plot.draw(chart, whole)
        # pyqtgraph would fill its curves with whatever brush the page has left.
        painter.setBrush(NO_BRUSH)
        plot.scene().render(painter, area, whole)

    return Picture(chart.title, paint, 250, wide)
