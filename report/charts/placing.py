"""Where a chart's labels go: whole, near what they name, and off the curves and each other."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from PySide6.QtCore import QRectF

from palier.core.plumbing.numbers import Num
from palier.report.painting.canvas import Point

LABEL_HEIGHT = 14
_DOT_SPACING, _MOST_DOTS = 3, 1500
# In the order of preference: the way from the point to the label, across and down.
_WAYS = ((1, -1), (-1, -1), (1, 1), (-1, 1), (1, 0), (-1, 0), (0, -1), (0, 1))
_REACHES = (5, 8, 14, 22, 34, 50, 70)


def round_point(point: Point, width: float) -> Iterator[Point]:
    """Top left corners for a label about a point, the nearest first."""
    x, y = point
    for reach in _REACHES:
        for across, down in _WAYS:
            yield x + reach * across + (across - 1) * width / 2, y + reach * down + (down - 1) * LABEL_HEIGHT / 2


def in_rows(lefts: Sequence[float], tops: Sequence[float]) -> Iterator[Point]:
    """Top left corners, row after row."""
    return ((left, top) for top in tops for left in lefts)


def _stops(length: float) -> Num:
    """Distances along a line of that length at which it is noted as dots."""
    count = int(min(length / _DOT_SPACING + 2, _MOST_DOTS - 1))
    return np.arange(count) * (length / (count - 1))


class Room:
    """What is drawn in a `view` so far. A label wider than the view may run over into the `whole` chart."""

    def __init__(self, view: QRectF, whole: QRectF) -> None:
        self._view, self._whole = view.adjusted(1, 1, -1, -1), whole
        self._x, self._y = np.empty(0), np.empty(0)
        self._taken: list[QRectF] = []

    def add_dots(self, x: Num, y: Num) -> None:
        stride = len(x) // _MOST_DOTS + 1
        self._x, self._y = np.concatenate([self._x, x[::stride]]), np.concatenate([self._y, y[::stride]])

    def add_curve(self, x: Num, y: Num) -> None:
        """In pixels, with nan where the curve breaks."""
        if len(x) < 2:
            return
        lengths, along = np.hypot(x[1:] - x[:-1], y[1:] - y[:-1]), np.zeros(len(x))
        along[1:] = np.where(np.isfinite(lengths), lengths, 0).cumsum()
        stops = _stops(along[-1])
        self.add_dots(np.interp(stops, along, x), np.interp(stops, along, y))

    def add_rule(self, start: Point, end: Point) -> None:
        length = math.dist(start, end) or 1.0
        shares = _stops(length) / length
        self.add_dots(start[0] + (end[0] - start[0]) * shares, start[1] + (end[1] - start[1]) * shares)

    def take(self, area: QRectF) -> None:
        self._taken.append(area)

    def place(self, width: float, corners: Iterable[Point], optional: bool = False) -> QRectF | None:
        """Take the first of the top left `corners` that is free once moved into sight, or else the least crowded.

        Another label in the way weighs more than any curve. An `optional` label gets a free place or none.
        """
        bounds = self._view if width <= self._view.width() else self._whole
        leftmost, rightmost = bounds.left(), bounds.right() - width
        highest, lowest = self._view.top(), self._view.bottom() - LABEL_HEIGHT
        x, y, best, least = self._x, self._y, QRectF(), (math.inf, math.inf)
        for corner in corners:
            left, top = max(min(corner[0], rightmost), leftmost), max(min(corner[1], lowest), highest)
            area = QRectF(left, top, width, LABEL_HEIGHT)
            covered = sum(map(area.intersects, self._taken))
            if covered > least[0]:
                continue
            under = (x > left - 1) & (x < left + width + 1) & (y > top) & (y < top + LABEL_HEIGHT)
            crossed = int(np.count_nonzero(under))
            if (covered, crossed) < least:
                best, least = area, (covered, crossed)
            if least == (0, 0):
                break
        if optional and least != (0, 0):
            return None
        self.take(best)
        return best
