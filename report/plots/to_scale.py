"""A drawing to scale in a given space, with its figures beside or under it. Points are x + iy in mm, and y is down."""

import cmath
import math
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QByteArray, QDataStream, QPointF, QRectF
from PySide6.QtGui import QPolygonF

from palier.report.painting.canvas import NO_BRUSH, Canvas, Point, pen
from palier.report.plots.pencil import Label, Pencil

Points = NDArray[np.complex128]
ROW = 17
_GAP, _WIDE = 14, 560


class Scaled:
    """Fits the `points` into the area, with a margin in pixels for the symbols."""

    def __init__(self, canvas: Canvas, area: QRectF, points: Iterable[complex], margin: Point = (0, 0)) -> None:
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        room = max(area.width() - 2 * margin[0], 8), max(area.height() - 2 * margin[1], 8)
        self.canvas, self.ink, self.pencil = canvas, canvas.ink, Pencil(canvas)
        self.scale = min(room[0] / (max(xs) - min(xs)), room[1] / (max(ys) - min(ys)))
        middle = complex(max(xs) + min(xs), max(ys) + min(ys)) / 2
        self._origin = complex(area.center().x(), area.center().y()) - self.scale * middle

    def at(self, point: complex, pixels: complex = 0) -> Point:
        placed = self._origin + self.scale * point + pixels
        return placed.real, placed.imag

    def polygon(self, points: Sequence[complex] | Points, fill: str, width: float = 1.1) -> None:
        """A wheel has thousands of points, which Qt reads far sooner from a stream than one by one."""
        placed, polygon = self._origin + self.scale * np.asarray(points), QPolygonF()
        QDataStream(QByteArray(len(placed).to_bytes(4) + placed.astype(">c16").tobytes())) >> polygon
        self.canvas.polygon(polygon, fill, width=width)

    def circle(self, centre: complex, radius: float, colour: str, dashes: tuple[float, ...] = ()) -> None:
        self.canvas.painter.setPen(pen(colour, 1.0, dashes))
        self.canvas.painter.setBrush(NO_BRUSH)
        self.canvas.painter.drawEllipse(QPointF(*self.at(centre)), radius * self.scale, radius * self.scale)

    def centre(self, point: complex) -> None:
        for way in (4, 4j):
            self.canvas.line(self.at(point, -way), self.at(point, way), width=0.9)

    def angle(self, name: str, corner: complex, pixels: float, start: float, end: float) -> None:
        """An arc of this radius in `pixels`, with its symbol outside."""
        self.canvas.path([self.at(corner, point) for point in arc(0, pixels, start, end)], self.ink.series[0])
        self.pencil.name(self.at(corner, cmath.rect(pixels + 11, (start + end) / 2)), name, 13)


def arc(centre: complex, radius: float, start: float, end: float, steps: int = 48) -> list[complex]:
    return [centre + cmath.rect(radius, start + (end - start) * step / steps) for step in range(steps + 1)]


def square(centre: complex, radius: float) -> list[complex]:
    return [centre - radius * (1 + 1j), centre + radius * (1 + 1j)]


def paint_figures(canvas: Canvas, area: QRectF, figures: Sequence[Label]) -> QRectF:
    """In a column at the right of a wide area, and else in rows at its foot. Returns what is left."""
    area, widest = area.adjusted(6, 6, -6, -4), max(figure.width for figure in figures)
    is_beside = area.width() >= _WIDE and ROW * len(figures) <= area.height()
    columns = 1 if is_beside else max(int((area.width() + _GAP) // (widest + _GAP)), 1)
    rows = math.ceil(len(figures) / columns)
    columns = math.ceil(len(figures) / rows)
    left = area.right() - widest if is_beside else area.center().x() - (columns * (widest + _GAP) - _GAP) / 2
    top = area.center().y() - ROW * rows / 2 if is_beside else area.bottom() - ROW * rows
    for index, figure in enumerate(figures):
        column, row = divmod(index, rows)
        figure.paint(canvas, (left + column * (widest + _GAP) + figure.width / 2, top + ROW * row + 12))
    return area.adjusted(0, 0, -widest - _GAP, 0) if is_beside else area.adjusted(0, 0, 0, -ROW * rows - 4)
