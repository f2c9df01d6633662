"""What a chart points out: markers, rules and bands, with their labels."""

import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtWidgets import QGraphicsLineItem

from palier.core.plumbing.numbers import Num
from palier.report.charts.chart import Band, Marker, Rule
from palier.report.charts.items import Label, Medium, Pool, dot
from palier.report.charts.placing import LABEL_HEIGHT, Room, in_rows, round_point
from palier.report.charts.scale import Window, drawn_one
from palier.report.charts.series import colour_of
from palier.report.painting.canvas import DASHED, NO_PEN, Point, brush, elided, pen, text_width

# A label farther than this from its point gets a line to it.
_NEAR = 16
_DOT, _HALO = 8, 16


def _line(upright: bool, colour: str, dashes: tuple[float, ...], medium: Medium) -> Any:
    return pg.InfiniteLine(angle=90 * upright, pen=medium.pen(colour, 1, dashes))


def _region(colour: str) -> Any:
    return pg.LinearRegionItem(brush=brush(colour, 0.14), pen=NO_PEN, movable=False)


def _handle(colour: str) -> Any:
    """The view moves it, since it must keep to its curve."""
    return pg.TargetItem(size=_HALO, symbol="o", pen=NO_PEN, brush=brush(colour, 0.22), movable=False)


def _leader(colour: str) -> QGraphicsLineItem:
    line = QGraphicsLineItem()
    line.setPen(pen(colour, 0.6))
    return line


class Marks:
    """Items go `inside` the view box, whose units are the drawn values times `stretch`, or `over` it, in pixels.

    `whole` is the chart's area.
    """

    def __init__(self, inside: Pool, over: Pool, medium: Medium, window: Window, whole: QRectF, stretch: Point) -> None:
        self._inside, self._over, self._medium, self._ink = inside, over, medium, medium.ink
        self._window, self._chart, self._view, self._stretch = window, window.chart, window.area, stretch
        self._room, self._whole = Room(self._view, whole), whole
        self.labels: list[tuple[str, QRectF]] = []
        """Each label that is shown, and where."""

    def show(self, pixels: list[tuple[Num, Num]], hint: str) -> None:
        chart, view = self._chart, self._view
        for series, (x, y) in zip(chart.series, pixels, strict=True):
            (self._room.add_dots if series.style in ("dots", "bars") else self._room.add_curve)(x, y)
        if not (chart.picture or chart.y.log) and self._window.up[0] < 0 < self._window.up[1]:
            self._inside.take(_line, False, self._ink.faint, (), self._medium)
        bands = [(band, self._band(band)) for band in chart.bands]
        rules = [(rule, at) for rule in chart.rules if (at := self._rule(rule)) is not None]
        markers = [(marker, point) for marker in chart.markers if (point := self._marker(marker))]
        # Labels come last, when all that they must keep clear of is known.
        for marker, point in markers:
            self._name_marker(marker, point)
        for rule, at in rules:
            self._name_rule(rule, at)
        for band, middle in bands:
            self._name_band(band, middle)
        corners = in_rows([view.left(), view.right()], [view.bottom(), view.top()])
        self._label(hint, self._ink.faint, lambda _width: corners)

    def _band(self, band: Band) -> float:
        ends = [drawn_one(self._chart.x, end) * self._stretch[0] for end in (band.start, band.end)]
        # The best may be a single point.
        least = 1.5 / self._window.scales[0] * self._stretch[0]
        self._inside.take(_region, self._ink.good).setRegion((ends[0], max(ends[1], ends[0] + least)))
        return sum(self._window.point(end, 1)[0] for end in (band.start, band.end)) / 2

    def _rule(self, rule: Rule) -> float | None:
        """Its x or its y; None if it is out of sight."""
        view, (x, y) = self._view, self._window.point(rule.value, rule.value)
        if rule.upright and view.left() <= x <= view.right():
            self._room.add_rule((x, view.top()), (x, view.bottom()))
            colour, at = self._ink.faint, drawn_one(self._chart.x, rule.value) * self._stretch[0]
        elif not rule.upright and view.top() <= y <= view.bottom():
            self._room.add_rule((view.left(), y), (view.right(), y))
            colour, at = self._ink.error, drawn_one(self._chart.y, rule.value) * self._stretch[1]
        else:
            return None
        self._inside.take(_line, rule.upright, colour, DASHED, self._medium).setPos(at)
        return x if rule.upright else y

    def _marker(self, marker: Marker) -> Point | None:
        """One that can be dragged has a halo."""
        (x, y), colour, grip = (
            self._window.point(marker.x, marker.y),
            colour_of(marker.pen, self._ink),
            self._chart.grip,
        )
        if not math.isfinite(x + y) or not self._view.adjusted(-5, -5, 5, 5).contains(x, y):
            return None
        size = _HALO if grip and not (grip.refusal or self._medium.export) else _DOT
        if size == _HALO:
            self._over.take(_handle, colour).setPos(x, y)
        self._over.take(dot, _DOT, colour, self._ink.paper, 1).setPos(x, y)
        self._room.take(QRectF(x - size / 2 + 1, y - size / 2 + 1, size - 2, size - 2))
        return x, y

    def _name_marker(self, marker: Marker, point: Point) -> None:
        colour = colour_of(marker.pen, self._ink)
        if area := self._label(marker.text, colour, lambda width: round_point(point, width), bold=True):
            end = min(max(point[0], area.left()), area.right()), min(max(point[1], area.top()), area.bottom())
            if math.dist(point, end) > _NEAR:
                self._over.take(_leader, colour).setLine(QLineF(*point, *end))

    def _name_rule(self, rule: Rule, at: float) -> None:
        view, ink = self._view, self._ink
        if rule.upright:
            tops = np.arange(view.top(), max(view.bottom(), view.top() + 1), LABEL_HEIGHT / 2).tolist()
            self._label(rule.text, ink.faint, lambda width: in_rows([at + 2, at - 2 - width], tops))
        else:
            lefts = [view.left() + 2 + (view.width() - 2) * step / 9 for step in range(10)]
            self._label(rule.text, ink.error, lambda _width: in_rows(lefts, [at + 2, at - 2 - LABEL_HEIGHT]))

    def _name_band(self, band: Band, middle: float) -> None:
        view = self._view
        tops = np.linspace(view.bottom() - LABEL_HEIGHT - 2, view.top(), 12).tolist()
        shares = (0.5, 0.75, 0.25, 1, 0, 1.25, -0.25)
        self._label(band.text, self._ink.good, lambda width: in_rows([middle - own * width for own in shares], tops))

    def _label(
        self, text: str, colour: str, corners: Callable[[float], Iterable[Point]], bold: bool = False
    ) -> QRectF | None:
        """`corners` gives, for the label's width, the places that it may take."""
        if not text:
            return None
        text = elided(text, self._whole.width() - 4, bold=bold)
        width = text_width(text, bold=bold) + 4
        # What has been said once is said again only where there is room.
        area = self._room.place(width, corners(width), optional=any(text == said for said, _area in self.labels))
        if area is None:
            return None
        self.labels.append((text, area))
        # On paper, so that where no place is free the curve gives way, and not the figure.
        label = self._over.take(Label, colour, self._ink.paper, bold)
        label.setText(text)
        label.setPos(area.left() + 2, area.top())
        return area
