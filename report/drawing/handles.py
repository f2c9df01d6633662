"""What can be grabbed in the section, and the marks on its stops."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from PySide6.QtCore import QRectF

from palier.core.plumbing.errors import KeyPath
from palier.core.shape.geometry import MachinedLength, StopPlace
from palier.report.drawing.body import BOTH_HALVES
from palier.report.drawing.parts import Frame
from palier.report.drawing.scene import Scene
from palier.report.drawing.turning import point_on_screen, turned
from palier.report.painting.canvas import Canvas, Point

_REACH = 6.0


class Handle(NamedTuple):
    """Where something can be grabbed, and the field that it changes. A field may have several."""

    area: QRectF
    path: KeyPath


def side_of(stop: StopPlace) -> int:
    return -1 if stop.place.endswith("left") else 1


def stop_point(frame: Frame, stop: StopPlace, half: int = 1) -> Point:
    """Just off the ring's face, where its stop is."""
    x, y = frame.at(stop.at[0], half * stop.at[1])
    return x + 3 * side_of(stop), y


def stop_handles(frame: Frame, stops: Iterable[StopPlace], halves: tuple[int, ...] = BOTH_HALVES) -> list[Handle]:
    return [
        Handle(QRectF(x - _REACH, y - _REACH, 2 * _REACH, 2 * _REACH), ("support", stop.index, "stops", stop.place))
        for stop in stops
        for x, y in (stop_point(frame, stop, half) for half in halves)
    ]


def support_handles(frame: Frame, scene: Scene) -> list[Handle]:
    return [
        Handle(
            frame.area(own.x0, own.D / 2, own.x1, -own.D / 2).adjusted(-5, -12, 5, 12), ("support", own.index, "x_mm")
        )
        for own in (seat.place for seat in scene.seats)
    ]


def segments_of(scene: Scene) -> dict[int, list[MachinedLength]]:
    return {index: list(steps) for index, steps in groupby(scene.geometry.shaft.steps, lambda step: step.segment)}


def shaft_handles(frame: Frame, scene: Scene) -> list[Handle]:
    """For each segment, its surface and its right end."""
    handles = []
    for index, steps in segments_of(scene).items():
        start, end, r = steps[0].x0, steps[-1].x1, steps[0].d / 2
        for half in BOTH_HALVES:
            surface = frame.area(start, half * r, end, half * r).adjusted(0, -2.5, 0, 2.5)
            handles.append(Handle(surface, ("segment", index, "d_mm")))
        handles.append(Handle(frame.area(end, r, end, -r).adjusted(-3.5, 0, 3.5, 0), ("segment", index, "length_mm")))
    return handles


def paint_faults(canvas: Canvas, frame: Frame, scene: Scene, stops: Iterable[StopPlace]) -> None:
    """A ring round each stop that is at fault, with a sign that says so without colour."""
    for stop in stops:
        if level := scene.faults.get((stop.support, stop.place)):
            colour = canvas.ink.error if level == "fail" else canvas.ink.warning
            (x, y), side = stop_point(frame, stop), side_of(stop)
            canvas.dot((x, y), 8, "", colour, 2)
            canvas.dot((x + 10 * side, y - 8), 6, colour, None)
            x, y = point_on_screen((x + 10 * side, y - 8), scene.turn)
            with turned(canvas, -scene.turn):
                canvas.text((x, y + 3.5), "×" if level == "fail" else "!", 0.5, canvas.ink.paper, 10, bold=True)


def paint_places(canvas: Canvas, handles: Iterable[Handle], scene: Scene) -> None:
    """As in a course's sketch: a full square where a ring is stopped, and an empty one where it could be."""
    empty = {("support", stop.index, "stops", stop.place) for stop in scene.geometry.stops if stop.kind == "none"}
    for area, path in handles:
        square = area.adjusted(2.5, 2.5, -2.5, -2.5)
        canvas.box(square, canvas.ink.paper if path in empty else canvas.ink.series[0], canvas.ink.series[0], 1.2)
