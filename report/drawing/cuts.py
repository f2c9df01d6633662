"""How the cut parts are told apart, and which plain stretches of them a view may leave out."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from palier.core.shape.geometry import UNCUT, MountingGeometry, Part, Point, Polygon
from palier.core.shape.polygons import Box, boxes_of
from palier.report.drafting.shortening import Shortening, shortening
from palier.report.drafting.strokes import edges

RINGS = ("inner_ring", "outer_ring")
# Too thin to hatch, these are filled in.
FILLED = ("circlip", "shim", "washer")


class Hatching(NamedTuple):
    """`spacing` is a multiple of the finest pitch."""

    rising: bool
    spacing: int
    crossed: bool = False


_HOUSING, _RUBBER = Hatching(True, 4), Hatching(True, 1, crossed=True)
_HOLLOW_SHAFT, _BROKEN_OUT = Hatching(True, 3), Hatching(True, 1)
_FOR_SMALL = [Hatching(False, 1), Hatching(True, 2), Hatching(False, 2), Hatching(False, 3), Hatching(True, 3)]
_FOR_LARGE = [Hatching(False, 2), Hatching(False, 3), Hatching(True, 2), Hatching(True, 3), Hatching(False, 1)]


def _body(part: Part) -> str:
    """The rings of one bearing are hatched alike (ISO 128-3)."""
    if part.kind not in RINGS:
        return part.id
    return part.id.replace("inner", "").replace("outer", "")


def hatchings(parts: Sequence[Part]) -> dict[str, Hatching]:
    """For each hatched part, a slope and a spacing that none of its neighbours has."""
    bodies: dict[str, list[Part]] = {}
    for part in parts:
        if part.kind not in UNCUT and part.kind not in FILLED and part.polygons:
            bodies.setdefault(_body(part), []).append(part)
    chosen: dict[str, Hatching] = {}
    done: list[tuple[Box, Hatching]] = []
    for own in bodies.values():
        hatching = {"housing": _HOUSING, "seal": _RUBBER}.get(own[0].kind)
        if hatching is None:
            boxes = [box for part in own for box in boxes_of(part)]
            lefts, bottoms, rights, tops = zip(*([box for box in boxes if box.top > 0] or boxes), strict=True)
            # Parts with only a shim or a washer between them are neighbours too.
            box = Box(min(lefts), min(bottoms), max(rights), max(tops)).grown(0.015 * abs(max(tops)))
            near = [other for room, other in done if room.meets(box)]
            choices = _FOR_LARGE if own[0].kind in ("cover", "gear", "pulley") else _FOR_SMALL
            slopes = [other.rising for other in near]
            hatching = min(choices, key=lambda choice: (near.count(choice), slopes.count(choice.rising)))
            done.append((box, hatching))
        chosen |= {part.id: hatching for part in own}
    return chosen


def meshing_hatchings(parts: Sequence[Part], row: int) -> dict[str, Hatching]:
    """The gears of each next shaft of a drive slope the other way."""
    return hatchings(parts) | {part.id: Hatching(row % 2 == 0, 3) for part in parts if part.kind == "gear"}


def local_sections(geometry: MountingGeometry) -> tuple[list[Polygon], Hatching]:
    """A solid shaft is not cut, so it is broken out round each key and end screw to show them. A hollow one is cut."""
    shaft = geometry.shaft
    if any(step.bore for step in shaft.steps):
        return [polygon for part in geometry.parts if part.kind == "shaft" for polygon in part.polygons], _HOLLOW_SHAFT
    loops: list[Polygon] = []
    for way in shaft.keyways:
        seat = [step for step in shaft.steps if step.d == way.seat and step.x0 < way.x1 and way.x0 < step.x1]
        r, floor, margin = way.seat / 2, way.seat / 2 - way.depth, 0.55 * way.depth
        left = max(way.x0 - margin, min((step.x0 for step in seat), default=way.x0) + shaft.chamfer)
        right = min(way.x1 + margin, max((step.x1 for step in seat), default=way.x1) - shaft.chamfer)
        left, right = min(left, way.x0), max(right, way.x1)
        reached = [hole for hole in shaft.holes if left - hole.depth < hole.x < right + hole.depth]
        margin = min([margin, *((floor - hole.d / 2) / 2 for hole in reached)])
        broken = _wavy((left, floor - 0.7 * margin), (right, floor - 0.7 * margin), 0.3 * margin)
        loop = ((left, r), *broken, (right, r), (way.x1, r), (way.x1, floor), (way.x0, floor), (way.x0, r))
        loops += [loop, tuple((x, -y) for x, y in loop)][: way.count]
    for hole in shaft.holes:
        end = shaft.steps[-1 if hole.side > 0 else 0]
        r, bottom = hole.d / 2, hole.x - hole.side * hole.depth
        room = end.d / 2 - max((way.depth for way in shaft.keyways), default=shaft.chamfer) - r
        if not hole.circle and (margin := min(0.4 * hole.d, room / 2)) > 0:
            beyond, edge = bottom - hole.side * margin, r + 0.7 * margin
            upper = _wavy((hole.x, edge), (beyond, edge), 0.3 * margin)
            inside = (hole.x, -r), (bottom, -r), (bottom, r), (hole.x, r)
            loops.append((*upper, *((x, -y) for x, y in reversed(upper)), *inside))
    return loops, _BROKEN_OUT


def _wavy(start: Point, end: Point, height: float) -> list[Point]:
    """A line drawn freehand, along x."""
    return [
        (start[0] + (end[0] - start[0]) * step / 10, start[1] + height * math.sin(0.3 * math.pi * step))
        for step in range(11)
    ]


def body_radius(geometry: MountingGeometry) -> float:
    """How far the bearings reach from the axis, with the wall round them."""
    walls = [place.D / 2 + 0.3 * (place.D - place.d) for place in geometry.bearings]
    return max(*walls, *(step.d / 2 for step in geometry.shaft.steps))


def _reach_without_web(part: Part) -> float:
    """How far a part reaches that would lose its form to a break: a foot, a shank or a drum."""
    if part.prisms:
        return -boxes_of(part)[-1].bottom
    box = boxes_of(part)[0] if part.kind == "pulley" else None
    return box.top if box and box.width > 2 * box.top else 0.0


@lru_cache(maxsize=256)
def _radii_of(part: Part) -> frozenset[float]:
    """At which something is to be seen. No break goes through the slanted rim of a bevel gear."""
    radii = {y for polygon in part.polygons for _x, y in polygon if y > 0}
    for (x1, y1), (x2, y2) in edges(part.polygons[0]) if part.kind in ("gear", "teeth") else ():
        if x1 != x2 and y1 != y2:
            radii |= {y1 + (y2 - y1) * share / 8 for share in range(8)}
    return frozenset(radii)


def without_webs(geometry: MountingGeometry) -> Shortening:
    """Leaves out the plain web of a large wheel, which would dwarf the bearings."""
    body = max([body_radius(geometry), *map(_reach_without_web, geometry.parts)])
    if geometry.rotating == "housing" and geometry.bounds[2] < 3 * body:  # A sheave keeps its web, unless it is huge.
        return Shortening()
    if geometry.bounds[2] < 1.4 * body:
        return Shortening()
    tall = [part for part in geometry.parts if any(box.top > body for box in boxes_of(part))]
    radii = {start[1] for start, _end in geometry.centre_lines}.union(*map(_radii_of, tall))
    return shortening([body, *(radius for radius in radii if radius > body)], 0.2 * body, mirrored=True)


def material_along(polygons: Iterable[Polygon], y: float) -> list[tuple[float, float]]:
    """The stretches of x in which a line at the height `y` runs through the polygons."""
    stretches: list[tuple[float, float]] = []
    for polygon in polygons:
        crossings = sorted(
            x1 + (x2 - x1) * (y - y1) / (y2 - y1) for (x1, y1), (x2, y2) in edges(polygon) if (y1 > y) != (y2 > y)
        )
        stretches += zip(crossings[::2], crossings[1::2], strict=True)
    return stretches
