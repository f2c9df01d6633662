"""A `Chart` as a pyqtgraph plot. The window shows one, and files and pages are rendered from another."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QFrame, QGraphicsItem, QGraphicsRectItem, QGraphicsScene

from palier.core.plumbing.numbers import Num
from palier.report.charts import scale, series
from palier.report.charts.chart import Axis, Chart
from palier.report.charts.items import LEGEND_LINE, TICK_TEXT, Label, Medium, Pool, Scale, fitted
from palier.report.charts.marks import Marks
from palier.report.charts.scale import Range, Window
from palier.report.painting.canvas import Point, text_width

EMPTY = Chart("", Axis(""), Axis(""), [], picture=True)
_EDGE, _TITLE, _LEFT, _BOTTOM, _RIGHT = 6, 24, 58, 35, 18
# The y axis has its caption and gaps beside its figures. It widens in steps, so that it seldom moves.
_CAPTION, _BESIDE_TICKS, _LEFT_STEP = 20, 24, 8
_TICK_SPACING = 52, 26


class Plot(pg.GraphicsView):  # type: ignore[misc]
    def __init__(self, medium: Medium) -> None:
        super().__init__(background=None if medium.export else medium.ink.paper)
        self.medium, self.whole = medium, QRectF()
        self.shown = Window(EMPTY, QRectF(0, 0, 1, 1), (0, 1), (0, 1))
        self.labels: list[tuple[str, QRectF]] = []
        self.pixels: list[tuple[Num, Num]] = []
        self.scales = Scale("bottom", medium.ink), Scale("left", medium.ink)
        self.item = pg.PlotItem(axisItems={own.orientation: own for own in self.scales}, enableMenu=False)
        self.box = self.item.getViewBox()
        self.item.hideButtons()
        self.box.disableAutoRange()
        for own in self.scales:
            own.setZValue(self.box.zValue() - 1)
        self.scene().setItemIndexMethod(QGraphicsScene.ItemIndexMethod.NoIndex)
        self.scene().addItem(self.item)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.marks_layer = QGraphicsRectItem(self.item)
        self.marks_layer.setFlag(QGraphicsItem.GraphicsItemFlag.ItemHasNoContents)
        self._inside = Pool(lambda item: self.box.addItem(item, ignoreBounds=True), self.box.removeItem)
        self._over, self._heading = self.pool_on(self.marks_layer), self.pool_on(self.item)
        self._laid: object = None

    def pool_on(self, parent: Any) -> Pool:
        return Pool(lambda item: item.setParentItem(parent), self.scene().removeItem)

    def draw(self, chart: Chart, whole: QRectF, ranges: tuple[Range, Range] | None = None, hint: str = "") -> None:
        """`whole` starts at the origin. Without `ranges` of drawn values, everything is in sight."""
        drawn = [(scale.drawn(chart.x, own.x), scale.drawn(chart.y, own.y)) for own in chart.series]
        self.whole, top = whole, self._show_heading(chart, whole)
        window = self.shown = _window(chart, whole, top, ranges or scale.extents(chart, drawn))
        stretch = window.scales if self.medium.export else (1.0, 1.0)
        self._show_axes(window, stretch)
        points = [(x * stretch[0], y * stretch[1]) for x, y in drawn]
        series.show_series(self._inside, self.medium, chart, points, stretch[0])
        self.pixels = [window.place(x, y) for x, y in drawn]
        marks = Marks(self._inside, self._over, self.medium, window, whole, stretch)
        marks.show(self.pixels, hint)
        self.labels = marks.labels
        self._inside.finish()
        self._over.finish()

    def _show_heading(self, chart: Chart, whole: QRectF) -> float:
        """The title, and the legend beside it or else under it. Returns their height."""
        ink, room, height = self.medium.ink, whole.width() - 2 * _EDGE, _TITLE
        text, size = fitted(chart.title, room, 12, bold=True)
        title = self._heading.take(Label, ink.line, "", True, size)
        title.setText(text)
        title.setPos(_EDGE, 4)
        if entries := series.legend_entries(chart):
            columns, lines = series.legend_shape(entries, whole.width() - _CAPTION)
            legend, left = self._heading.take(series.legend, entries, columns, lines, ink), _CAPTION
            beside = _EDGE + text_width(text, size, True) + 14
            if lines == 1 and beside + series.legend_width(entries, columns) <= whole.width():
                left = round(beside)
            else:
                height += lines * LEGEND_LINE
            legend.setPos(left, height - lines * LEGEND_LINE - 5)
        self._heading.finish()
        return height

    def _show_axes(self, window: Window, stretch: Point) -> None:
        chart, area, whole = window.chart, window.area, self.whole
        self._lay_out(area, chart.picture)
        spans = [[end * factor for end in span] for span, factor in zip(window.ranges, stretch, strict=True)]
        if spans != self.box.viewRange():
            self.box.setRange(xRange=spans[0], yRange=spans[1], padding=0)
        self.box.updateMatrix()
        if chart.picture:
            return
        for index, own in enumerate(self.scales):
            ticks = _ticks(chart, index, window.ranges[index], area.size().toTuple()[index])
            own.show_ticks([(at * stretch[index], text) for at, text in ticks])
        # Captions are centred on their axes, as far as the chart's edges allow.
        across, up = self.scales
        length = across.name(chart.x.caption, whole.right() - area.left() - 3)
        left = min(area.center().x() - length / 2, whole.right() - 3 - length)
        across.label.setPos(across.mapFromScene(max(left, area.left()), whole.bottom() - 17))
        length = up.name(chart.y.caption, whole.height() - _TITLE - 14)
        up.label.setPos(up.mapFromScene(3, max(area.center().y() + length / 2, _TITLE + length - 4)))

    def _lay_out(self, area: QRectF, bare: bool) -> None:
        whole = self.whole
        if (area, whole, bare) == self._laid:
            return
        self._laid = area, whole, bare
        across, up = self.scales
        left, bottom = area.left(), whole.bottom() - area.bottom()
        for own in self.scales:
            own.setVisible(not bare)
        across.setHeight(bottom)
        up.setWidth(left)
        self.item.layout.setContentsMargins(left * bare, area.top(), whole.right() - area.right(), bottom * bare)
        self.item.layout.activate()
        self.item.setGeometry(whole)
        self.item.layout.activate()
        for own in self.scales:
            own.reach(whole)


def _ticks(chart: Chart, index: int, span: Range, length: float) -> list[tuple[float, str]]:
    axis = (chart.x, chart.y)[index]
    return [(at, scale.tick_text(axis, at)) for at in scale.ticks(axis, *span, length / _TICK_SPACING[index])]


def _window(chart: Chart, whole: QRectF, top: float, ranges: tuple[Range, Range]) -> Window:
    if chart.picture:
        inside = QRectF(_EDGE, top, max(whole.width() - 2 * _EDGE, 1), max(whole.height() - top - _EDGE, 1))
        return Window(chart, inside, *scale.to_one_scale(ranges, inside))
    height = max(whole.height() - top - _BOTTOM, 1)
    widest = max((text_width(text, TICK_TEXT) for _at, text in _ticks(chart, 1, ranges[1], height)), default=0.0)
    left = _LEFT - min((_LEFT - _BESIDE_TICKS - widest) // _LEFT_STEP, 0) * _LEFT_STEP
    return Window(chart, QRectF(left, top, max(whole.width() - left - _RIGHT, 1), height), *ranges)
