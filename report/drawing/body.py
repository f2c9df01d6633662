"""The section itself, without a word: the parts, their centre lines, the seats and the load lines."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QRectF

from palier.core.shape.geometry import BearingPlace, Part
from palier.core.shape.polygons import boxes_of
from palier.report.drawing.cuts import material_along
from palier.report.drawing.parts import Frame, Shape, blend, paint_shapes
from palier.report.drawing.scene import Scene, Seat
from palier.report.painting.canvas import CHAIN, DASHED, Canvas, Point, pen

BOTH_HALVES = (1, -1)


def wall_of(place: BearingPlace) -> float:
    return (place.D - place.d) / 2


def paint_body(
    canvas: Canvas, frame: Frame, scene: Scene, shapes: Sequence[Shape], tints: Mapping[str, str] | None = None
) -> None:
    """Those of the scene's shapes that are given; `tints` is as for `paint_shapes`."""
    ink, shown = canvas.ink, {shape.part.id for shape in shapes}
    # Small parts would be all outline.
    weight = min(1.0, 0.45 + frame.scale * max(wall_of(seat.place) for seat in scene.seats) / 45)
    faces = ink.line if tints is None else blend(ink.line, ink.paper, 0.4)
    for seat in scene.seats:
        if (ring := seat.rings[1]) and shown.issuperset(seat.place.parts):
            canvas.box(frame.area(ring[0], seat.place.D / 2, ring[1], -seat.place.D / 2), "", faces, 0.5 * weight)
    paint_shapes(canvas, frame, shapes, tints, weight)
    if scene.across.cuts:
        _paint_breaks(canvas, frame, [shape.part for shape in shapes if not shape.part.support], scene.across.breaks)
    start, end = (frame.at(x)[0] for x in scene.ends)
    canvas.line((start - 8, frame.y0), (end + 8, frame.y0), ink.faint, 0.8, CHAIN)
    if tints is None:
        canvas.painter.setPen(pen(ink.faint, 0.6, CHAIN))
        canvas.painter.drawLines(frame.lines(scene.geometry.centre_lines[1:]))


def _paint_breaks(canvas: Canvas, frame: Frame, parts: list[Part], heights: list[float]) -> None:
    boxed = [pair for part in parts for pair in zip(part.polygons, boxes_of(part), strict=True)]
    for y in heights:
        for start, end in material_along([polygon for polygon, box in boxed if box.bottom <= y <= box.top], y):
            _paint_break(canvas, frame.at(start, y), frame.at(end, y)[0])


def _paint_break(canvas: Canvas, start: Point, right: float) -> None:
    left, y = start
    canvas.box(QRectF(left - 1, y - 1.5, right - left + 2, 3), canvas.ink.paper, None)
    for side in (-1.5, 1.5):
        canvas.line((left - 3, y + side), (right + 3, y + side), canvas.ink.faint, 0.7)


def paint_seat_line(canvas: Canvas, start: Point, end: Point, *, tight: bool) -> None:
    if not tight:
        canvas.line(start, end, canvas.ink.paper, 1.8)
    canvas.line(start, end, canvas.ink.series[1 if tight else 0], 2.2 if tight else 1.8, () if tight else (1.6, 1.1))


def paint_seats(canvas: Canvas, frame: Frame, seat: Seat) -> None:
    for d, tight, ring in zip((seat.place.d, seat.place.D), seat.tight, seat.rings, strict=True):
        if tight is not None and ring:
            for r in (d / 2, -d / 2):
                paint_seat_line(canvas, frame.at(ring[0], r), frame.at(ring[1], r), tight=tight)


def paint_load_lines(canvas: Canvas, frame: Frame, place: BearingPlace) -> None:
    """From the axis through each element, as far as the outer ring."""
    for (apex, _axis), (x, r) in place.load_lines:
        beyond = min(place.D / 2 / r, 1 + (place.x1 - place.x0) / 2 / max(abs(x - apex), 1e-6))
        for half in BOTH_HALVES:
            tip = frame.at(apex + (x - apex) * beyond, half * r * beyond)
            canvas.line(frame.at(apex), tip, canvas.ink.series[3], 1.0, DASHED)
