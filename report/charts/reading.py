"""Reading a chart: the point nearest to the pointer, and the chart with its working point elsewhere."""

from typing import NamedTuple

import numpy as np

from palier.core.plumbing.numbers import Num, show_with_unit
from palier.report.charts.chart import Chart, Marker, Rule, Series
from palier.report.charts.scale import drawn, drawn_one, undrawn
from palier.report.painting.canvas import Point


class Reading(NamedTuple):
    point: Point
    lines: list[str]


def nearest(chart: Chart, pixels: list[tuple[Num, Num]], pointer: Point) -> Reading | None:
    found, least = None, np.inf
    for series, (x, y) in zip(chart.series, pixels, strict=True):
        if series.name and len(x):
            upwards = 1 if series.style == "dots" else 0.3
            distance = np.nan_to_num(np.hypot(x - pointer[0], (y - pointer[1]) * upwards), nan=np.inf, posinf=np.inf)
            at = int(distance.argmin())
            if distance[at] < least:
                found, least = Reading((float(x[at]), float(y[at])), read_out(chart, series, at)), distance[at]
    return found


def read_out(chart: Chart, series: Series, at: int) -> list[str]:
    values = [show_with_unit(float(part[at]), axis.unit) for part, axis in ((series.x, chart.x), (series.y, chart.y))]
    return [series.name, *([] if chart.picture else [" → ".join(values)]), *series.hints[at : at + 1]]


def with_point_at(chart: Chart, x: float) -> Chart:
    """Each marker slid along its curve. Its figure is read off the curve, and says so."""
    markers = []
    for marker in chart.markers:
        series = next(own for own in chart.series if own.pen == marker.pen)
        along = np.interp(drawn_one(chart.x, x), drawn(chart.x, series.x), drawn(chart.y, series.y))
        y = undrawn(chart.y, float(along))
        markers.append(Marker(x, y, "≈ " + show_with_unit(y, chart.y.unit, 3), marker.pen))
    return chart._replace(markers=markers, rules=[Rule(x, show_with_unit(x, chart.x.unit, 3), True), *chart.rules])
