"""The parts of the mounting on a canvas: tinted by kind, and hatched where they are cut."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPixmap, QPolygonF, QTransform
from PySide6.QtWidgets import QWidget

from palier.core.shape.geometry import Line, MountingGeometry, Part, Polygon
from palier.report.drafting.entities import Hatch
from palier.report.drafting.shortening import Shortening
from palier.report.drafting.strokes import hatch_strokes
from palier.report.drawing.cuts import FILLED, RINGS, Hatching, hatchings, local_sections
from palier.report.drawing.springs import spring_stroke
from palier.report.painting.canvas import Canvas, Ink, Point, brush, pen, polygon_of

# Pixels between hatch lines along x, by spacing. Each divides the tile.
_PITCHES, _TILE = {1: 4, 2: 6, 3: 8, 4: 12}, 24


class Frame(NamedTuple):
    """Pixels for mm: where x = 0 meets the axis, the scale, and what is left out across the axis."""

    x0: float
    y0: float
    scale: float
    across: Shortening = Shortening()

    def at(self, x: float, r: float = 0.0) -> Point:
        return self.x0 + x * self.scale, self.y0 - (self.across(r) if self.across.cuts else r) * self.scale

    def lines(self, lines: Iterable[Line]) -> list[QLineF]:
        return [QLineF(*self.at(*start), *self.at(*end)) for start, end in lines]

    def area(self, x1: float, r1: float, x2: float, r2: float) -> QRectF:
        return QRectF(QPointF(*self.at(x1, r1)), QPointF(*self.at(x2, r2))).normalized()


class Shape(NamedTuple):
    part: Part
    polygons: list[QPolygonF]
    hatching: Hatching | None


def _polygon(points: Polygon, across: Shortening) -> QPolygonF:
    return polygon_of([(x, across(y)) for x, y in points] if across.cuts else points)


@lru_cache(maxsize=256)
def shape_of(part: Part, hatching: Hatching | None, across: Shortening = Shortening()) -> Shape:  # noqa: B008
    """Kept, since an edit leaves most parts as they were."""
    return Shape(part, [_polygon(own, across) for own in part.polygons], hatching)


def shapes_of(
    geometry: MountingGeometry, across: Shortening, styles: Mapping[str, Hatching] | None = None
) -> list[Shape]:
    """In the order of painting. What is cut of the shaft lies over it, as a shape of the same part."""
    styles, shapes = styles or hatchings(geometry.parts), []
    for part in geometry.parts:
        shapes.append(shape_of(part, styles.get(part.id), across))
        if part.kind == "shaft":
            cut, hatching = local_sections(geometry)
            shapes.append(Shape(part, [_polygon(own, across) for own in cut], hatching))
    return shapes


@lru_cache(maxsize=256)
def blend(colour: str, into: str, share: float) -> str:
    """`share` of the first colour, and the rest of the second."""
    one, other = QColor(colour), QColor(into)
    channels = ((one.red(), other.red()), (one.green(), other.green()), (one.blue(), other.blue()))
    return QColor(*(round(share * own + (1 - share) * rest) for own, rest in channels)).name()


@lru_cache(maxsize=64)
def tint_of(kind: str, ink: Ink) -> str:
    if kind in FILLED:
        return ink.line
    if kind in RINGS:
        return ink.ring
    if kind in ("gear", "teeth", "pulley"):
        return blend(ink.series[4], ink.paper, 0.16)
    if kind in ("nut", "spacer", "end_plate", "key"):
        return blend(ink.series[0], ink.paper, 0.2)
    own = {"shaft": ink.shaft, "element": ink.element, "screw": ink.grid, "seal": blend(ink.line, ink.paper, 0.4)}
    return own.get(kind, ink.shaft if kind == "cover" else ink.paper)


@lru_cache(maxsize=128)
def _hatch_brush(hatching: Hatching, fill: str, colour: str, ratio: float) -> QBrush:
    size = round(_TILE * ratio)
    tile = QImage(size, size, QImage.Format.Format_RGB32)
    tile.fill(QColor(fill))
    with QPainter(tile) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(size / _TILE, size / _TILE)
        painter.setPen(pen(colour, 0.7))
        for rising in (True, False) if hatching.crossed else (hatching.rising,):
            low, high = (2 * _TILE, -_TILE) if rising else (-_TILE, 2 * _TILE)
            for x in range(-3 * _TILE, 2 * _TILE, _PITCHES[hatching.spacing]):
                painter.drawLine(QLineF(x, low, x + 3 * _TILE, high))
    tile.setDevicePixelRatio(ratio)
    return QBrush(tile)


def _hatch_by_lines(canvas: Canvas, polygon: QPolygonF, hatching: Hatching, colour: str) -> None:
    """A pattern brush is quick on the screen, but would print as pixels."""
    loop = [(point.x(), point.y()) for point in polygon.toList()]
    pitch = _PITCHES[hatching.spacing] / math.sqrt(2)
    strokes = hatch_strokes(Hatch([loop], 135 if hatching.rising else 45, pitch, hatching.crossed))
    canvas.painter.setPen(pen(colour, 0.5))
    canvas.painter.drawLines([QLineF(*start, *end) for start, end in strokes])


def paint_shapes(
    canvas: Canvas, frame: Frame, shapes: Sequence[Shape], tints: Mapping[str, str] | None = None, weight: float = 1.0
) -> None:
    """With `tints`, the parts that it names take that colour, and the others fade."""
    painter, ink = canvas.painter, canvas.ink
    place = QTransform(frame.scale, 0, 0, -frame.scale, frame.x0, frame.y0)
    device = painter.device()
    on_screen, ratio = isinstance(device, QWidget | QPixmap), device.devicePixelRatioF()
    painter.setBrushOrigin(round(frame.x0), round(frame.y0))
    for part, polygons, hatching in shapes:
        fill, edge, stroke = tint_of(part.kind, ink), ink.line, ink.faint
        if tints is not None and part.id in tints:
            fill = tints[part.id]
        elif tints is not None:
            fill, edge, stroke = (blend(colour, ink.paper, 0.4) for colour in (fill, edge, stroke))
        placed = [polygon * place for polygon in polygons]
        if part.kind == "spring":
            for polygon in placed:
                canvas.path(spring_stroke([(point.x(), point.y()) for point in polygon.toList()]), edge, 1.3 * weight)
            continue
        if hatching and not on_screen:
            for polygon in placed:
                canvas.polygon(polygon, fill, None)
                _hatch_by_lines(canvas, polygon, hatching, stroke)
            painter.setBrush(Qt.BrushStyle.NoBrush)
        else:
            painter.setBrush(_hatch_brush(hatching, fill, stroke, ratio) if hatching else brush(fill))
        is_local = part.kind == "shaft" and hatching is not None
        painter.setPen(pen(edge, weight * (0.6 if part.kind in FILLED or is_local else 1.0)))
        for polygon in placed:
            painter.drawPolygon(polygon)
        if part.edges and not is_local:
            painter.setPen(pen(edge, 0.6 * weight))
            painter.drawLines(frame.lines(part.edges))
