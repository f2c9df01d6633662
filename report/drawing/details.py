"""Bearings that come out too small to read, drawn again enlarged."""

from PySide6.QtCore import QRectF, Qt

from palier.core.plumbing.numbers import show
from palier.report.drawing import labels
from palier.report.drawing.body import paint_seats, wall_of
from palier.report.drawing.handles import Handle, paint_faults, stop_handles
from palier.report.drawing.parts import Frame, paint_shapes
from palier.report.drawing.scene import Scene, Seat
from palier.report.drawing.turning import area_on_screen, turned
from palier.report.painting.canvas import Canvas, elided

# A bearing whose section is lower than this, in pixels, is too small.
_LEGIBLE = 18
_NAME = 44


def too_small(scene: Scene, scale: float) -> list[Seat]:
    return [seat for seat in scene.seats if wall_of(seat.place) * scale < _LEGIBLE][:4]


def paint_details(canvas: Canvas, area: QRectF, scene: Scene, whole: Frame) -> list[Handle]:
    """The upper half of each such bearing with its stops, as nearly above it as may be."""
    seats, handles = too_small(scene, whole.scale), list[Handle]()
    lengths = [seat.place.x1 - seat.place.x0 + 2.6 * wall_of(seat.place) for seat in seats]
    room = area.width() / len(seats) - _NAME - 12
    scales = [
        min(area.height() / (1.9 * wall_of(seat.place)), room / length)
        for seat, length in zip(seats, lengths, strict=True)
    ]
    widths = [length * scale for length, scale in zip(lengths, scales, strict=True)]
    lefts = labels.lefts([whole.at(seat.x)[0] + _NAME / 2 for seat in seats], [own + _NAME for own in widths], area)
    for seat, scale, width, left in zip(seats, scales, widths, lefts, strict=True):
        if scale < 1.3 * whole.scale:
            continue
        place, window = seat.place, QRectF(left, area.top(), width, area.height())
        frame = Frame(
            window.center().x() - seat.x * scale,
            window.center().y() + (place.d + place.D) / 4 * scale,
            scale,
            whole.across,
        )
        stops = [stop for stop in scene.geometry.stops if stop.index == place.index]
        seen = QRectF(seat.x - width / scale / 2, 0, width / scale, place.D)
        shapes = [
            shape._replace(polygons=near)
            for shape in scene.shapes
            if (near := [polygon for polygon in shape.polygons if seen.intersects(polygon.boundingRect())])
        ]
        canvas.painter.save()
        canvas.painter.setClipRect(window, Qt.ClipOperation.IntersectClip)
        paint_shapes(canvas, frame, shapes)
        paint_seats(canvas, frame, seat)
        paint_faults(canvas, frame, scene, stops)
        canvas.painter.restore()
        canvas.box(window, "", canvas.ink.faint, 0.7)
        _paint_name(canvas, window, scene.turn, place.support, scale / whole.scale)
        handles += stop_handles(frame, stops, (1,))
    return handles


def _paint_name(canvas: Canvas, window: QRectF, turn: int, name: str, times: float) -> None:
    """In the gap that follows the window along the axis."""
    seen = area_on_screen(window, turn)
    corners = {
        0: (seen.right() + 4, seen.top()),
        1: (seen.left(), seen.top() - 29),
        -1: (seen.left(), seen.bottom() + 2),
    }
    x, y = corners[turn]
    with turned(canvas, -turn):
        canvas.text((x, y + 11), elided(name, seen.width() if turn else _NAME - 4, bold=True), bold=True)
        canvas.text((x, y + 24), f"×{show(times, 2)}", 0, canvas.ink.faint, 10)
