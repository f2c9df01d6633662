"""The range and the ticks of a chart's axis. A logarithmic axis is drawn in log10 of its values."""

import math
from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QRectF

from palier.core.plumbing.numbers import Num, raised, show
from palier.report.charts.chart import Axis, Chart

Range = tuple[float, float]
# Beyond the data, below and above, as shares of their range.
_MARGINS = (0.03, 0.03), (0.06, 0.12)
# A logarithmic y axis ends on a quarter of a decade, so that a small edit moves the curve and not the axis.
_LOG_STEP = 0.25


def drawn(axis: Axis, values: Num) -> Num:
    """Values as they are placed; nan for those that have no place."""
    values = np.asarray(values, dtype=float)
    if axis.log:
        return np.log10(np.where((values > 0) & (values < math.inf), values, math.nan))
    return np.where(np.isfinite(values), values, math.nan)


def drawn_one(axis: Axis, value: float) -> float:
    if not math.isfinite(value) or (axis.log and value <= 0):
        return math.nan
    return math.log10(value) if axis.log else float(value)


def undrawn(axis: Axis, at: float) -> float:
    return float(10 ** min(at, 300)) if axis.log else at


class Window:
    """The `area` inside a chart's axes, and the drawn values that it spans `across` and `up`."""

    def __init__(self, chart: Chart, area: QRectF, across: Range, up: Range) -> None:
        self.chart, self.area, self.across, self.up = chart, area, across, up
        self.ranges = across, up
        self._corner = area.left(), area.bottom()
        self.scales = area.width() / (across[1] - across[0] or 1), area.height() / (up[1] - up[0] or 1)

    def place(self, x: Num, y: Num) -> tuple[Num, Num]:
        """Pixels for drawn values."""
        (left, bottom), (across, up) = self._corner, self.scales
        return left + (x - self.across[0]) * across, bottom - (y - self.up[0]) * up

    def point(self, x: float, y: float) -> tuple[float, float]:
        """Pixels for one point of the data."""
        return self.place(drawn_one(self.chart.x, x), drawn_one(self.chart.y, y))


def extent(axis: Axis, parts: Iterable[Num], margins: tuple[float, float]) -> Range:
    """The range that shows all the drawn `parts`, with margins below and above as shares of it."""
    if axis.limits:
        low, high = drawn(axis, axis.limits)
        return float(low), float(high)
    values = np.concatenate([*parts, [0.0] if axis.from_zero else []], axis=None)
    values = values[np.isfinite(values)]
    low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
    span = high - low if high - low > 1e-9 * max(abs(high), 1) else 1.0
    below, above = (max(margin * span, 0.7 * axis.whole_numbers) for margin in margins)
    return low - below * (not axis.from_zero or low < 0), max(high, low + span) + above


def extents(chart: Chart, points: list[tuple[Num, Num]]) -> tuple[Range, Range]:
    """The ranges that show a chart's markers and rules, and the drawn `points` of its series."""
    found = []
    for index, axis in enumerate((chart.x, chart.y)):
        marked = [marker.y if index else marker.x for marker in chart.markers]
        marked += [rule.value for rule in chart.rules if rule.upright == (index == 0)]
        parts = [*(own[index] for own in points), [drawn_one(axis, value) for value in marked]]
        found.append(extent(axis, parts, _MARGINS[index]))
    low, high = found[1]
    if chart.y.log:
        low, high = _LOG_STEP * math.floor(low / _LOG_STEP), _LOG_STEP * math.ceil(high / _LOG_STEP)
    return found[0], (low, high)


def to_one_scale(ranges: tuple[Range, Range], area: QRectF) -> tuple[Range, Range]:
    """Widened so that a unit is as long across the `area` as up it."""
    spans = list(zip(ranges, (area.width(), area.height()), strict=True))
    unit = max((high - low) / size for (low, high), size in spans)
    across, up = (((low + high - unit * size) / 2, (low + high + unit * size) / 2) for (low, high), size in spans)
    return across, up


def ticks(axis: Axis, low: float, high: float, room: float) -> list[float]:
    """Round values between `low` and `high`, about as many as there is `room` for."""
    room = max(room, 2)
    if not 0 < high - low < 1e30:
        return []
    if axis.log and high - low > 0.6:
        leads = (1, 2, 5) if 3 * (high - low) <= 1.2 * room else (1, 3) if 2 * (high - low) <= room else (1,)
        stride = math.ceil((high - low) / room)
        decades = range(math.floor(low / stride) * stride, math.ceil(high) + 1, stride)
        return [at for decade in decades for lead in leads if low <= (at := decade + math.log10(lead)) <= high]
    if axis.log:
        return [math.log10(at) for at in ticks(Axis(""), 10 ** min(low, 200), 10 ** min(high, 200), room)]
    rough = max((high - low) / room, float(axis.whole_numbers))
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(lead * power for lead in (1, 2, 5, 10) if lead * power >= rough)
    return [step * count for count in range(math.ceil(low / step), math.floor(high / step) + 1)]


def tick_text(axis: Axis, at: float) -> str:
    value = undrawn(axis, at)
    if abs(value) < 1e6:
        return show(value, 5)
    power = math.floor(math.log10(abs(value)) + 1e-9)
    lead = show(value / 10**power, 3)
    return ("" if lead == "1" else lead + "×") + "10" + raised(str(power))
