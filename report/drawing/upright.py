"""The forces on a vertical shaft, with their labels in a column on each side. Areas are those of the screen."""

import math
from itertools import pairwise

from PySide6.QtCore import QRectF

from palier.core.plumbing.numbers import show, show_with_unit
from palier.report.drawing import labels, loads
from palier.report.drawing.handles import Handle
from palier.report.drawing.parts import Frame
from palier.report.drawing.scene import Scene
from palier.report.drawing.turning import point_on_screen, turned
from palier.report.painting.canvas import DASHED, Canvas, Point

DIMENSIONS = 50.0
LEADER = 14.0


def _at(frame: Frame, scene: Scene, x: float) -> Point:
    return point_on_screen(frame.at(x), scene.turn)


def load_labels(scene: Scene, area: QRectF) -> dict[float, list[str]]:
    """A line for each figure while the height allows it, which leaves the width to the section."""
    tall = loads.load_labels(scene, 0.0)
    fits = sum(labels.LINE * len(lines) + 4 for lines in tall.values()) < 0.7 * area.height()
    return tall if fits else loads.load_labels(scene, math.inf)


def paint_loads(
    canvas: Canvas, area: QRectF, frame: Frame, scene: Scene, texts: dict[float, list[str]], reach: float, backed: bool
) -> list[Handle]:
    """The labels start `reach` pixels from the axis, on the side of +y. The handles are not turned yet."""
    side, colour, texts = -scene.turn, canvas.ink.load, dict(texts)
    with turned(canvas, scene.turn):
        tops = loads.paint_arrows(canvas, frame, scene)
    if scene.typed_thrust:
        x = sum(scene.geometry.bounds[:2]) / 2
        texts[x], tops[x] = [f"Ka {show_with_unit(abs(scene.typed_thrust), 'N')}"], frame.y0
    shown = [x for x in texts if area.top() <= _at(frame, scene, x)[1] <= area.bottom()]
    wanted = [(_at(frame, scene, x)[1], texts[x]) for x in shown]
    edge = _at(frame, scene, 0)[0] + side * (reach + LEADER)
    for x, label in zip(shown, labels.paint_column(canvas, area, wanted, edge, side, colour, backed), strict=True):
        start, near = point_on_screen((frame.at(x)[0], tops[x]), scene.turn), _near_edge(label, side)
        if side * (near[0] - start[0]) > LEADER - 4:
            canvas.path([start, (near[0] - side * 8, start[1]), near], colour, 0.5)
    return loads.load_handles(frame, scene, frame.y0 - reach - 3 * labels.LINE)


def _near_edge(label: QRectF, side: int) -> Point:
    return label.left() - 3 if side > 0 else label.right() + 3, label.center().y()


def paint_reactions(
    canvas: Canvas, area: QRectF, frame: Frame, scene: Scene, reach: float, backed: bool
) -> list[Handle]:
    """Each arrow starts `reach` pixels from the axis, between the section and its label. Returns the labels."""
    side, colour = scene.turn, canvas.ink.reaction
    seats = [seat for seat in scene.seats if area.top() <= _at(frame, scene, seat.x)[1] <= area.bottom()]
    wanted = [(_at(frame, scene, seat.centre)[1], seat.lines) for seat in seats]
    edge = _at(frame, scene, 0)[0] + side * (reach + loads.ARROW + 6)
    placed = labels.paint_column(canvas, area, wanted, edge, side, colour, backed)
    with turned(canvas, scene.turn):
        for seat, label in zip(seats, placed, strict=True):
            along, across = point_on_screen(_near_edge(label, side), -scene.turn)
            foot, x = (along, across - loads.ARROW - 3), frame.at(seat.centre)[0]
            if seat.reaction and frame.y0 < foot[1] - 8:
                canvas.line((x, frame.y0), (x, foot[1] - 8), colour, 0.7, DASHED)
                canvas.line((x, foot[1] - 8), foot, colour, 0.7)
                loads.paint_cross_force(canvas, foot, seat.reaction, colour, outwards=1)
    return [
        Handle(label.adjusted(-3, -1, 3, 1), ("support", seat.place.index, "x_mm"))
        for seat, label in zip(seats, placed, strict=True)
    ]


def paint_dimensions(canvas: Canvas, frame: Frame, scene: Scene, x: float) -> None:
    """On a line at `x`, with the figures on its far side."""
    side = scene.turn
    for station in scene.stations:
        y = _at(frame, scene, station)[1]
        canvas.line((x - 8 * side, y), (x + 4 * side, y), canvas.ink.faint, 0.7)
    for start, end in pairwise(scene.stations):
        top, bottom = sorted(_at(frame, scene, own)[1] for own in (start, end))
        middle = (top + bottom) / 2
        for tip in (top, bottom) if bottom - top > 16 else ():
            canvas.arrow((x, middle), (x, tip), canvas.ink.line, 0.7, 6)
        if bottom - top > 11:
            canvas.text((x + 5 * side, middle + 3.5), show(end - start, 6), (1 - side) / 2, size=10)
