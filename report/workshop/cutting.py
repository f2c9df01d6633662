"""Parts in section on a sheet."""

from collections.abc import Mapping, Sequence

import numpy as np
from msgspec.structs import replace

from palier.core.shape.geometry import UNCUT, MountingGeometry, Part
from palier.core.shape.polygons import box_round, boxes_of
from palier.report.drafting.entities import CENTRE, HIDDEN, OUTLINE, SMALL_PARTS, THIN, Hatch, Line, Solid
from palier.report.drafting.shortening import Shortening, shortening
from palier.report.drafting.strokes import Segment, edges
from palier.report.drafting.view import WHOLE, View
from palier.report.drawing.cuts import FILLED, Hatching, hatchings, local_sections, material_along, without_webs
from palier.report.drawing.springs import spring_stroke
from palier.report.painting.canvas import Point
from palier.report.workshop import threads

_FINEST_PITCH = 0.9
_HEAVY = ("shaft", "housing", "cover", "gear", "pulley")


def shortenings(
    geometry: MountingGeometry, parts: Sequence[Part], short: bool, kept: Sequence[float] = ()
) -> tuple[Shortening, Shortening]:
    """Along the axis, where no break takes a place that is `kept`, and across it."""
    if not short:
        return WHOLE, WHOLE
    corners = [x for part in parts for polygon in part.polygons for x, _y in polygon]
    seats = [x for place in geometry.bearings for x in (place.x0, place.x1)]
    steps = [step.x0 for step in geometry.shaft.steps]
    longest = 1.5 * max(step.d for step in geometry.shaft.steps)
    return shortening([*corners, *seats, *steps, *kept], longest), without_webs(geometry)


def size_of(geometry: MountingGeometry, parts: Sequence[Part], short: bool) -> Point:
    along, across = shortenings(geometry, parts, short)
    boxes = [box for part in parts for box in boxes_of(part)]
    length = along(max(box.right for box in boxes)) - along(min(box.left for box in boxes))
    return length, across(max(box.top for box in boxes)) - across(min(box.bottom for box in boxes))


def seen_edges(parts: Sequence[Part]) -> list[Segment]:
    """The circular edges behind the cut. Each runs from a corner towards the axis, until another part hides it."""
    sides = np.array([edge for part in parts for polygon in part.polygons for edge in edges(polygon)])
    (x1, y1), (x2, y2) = sides[np.abs(sides[:, 0, 0] - sides[:, 1, 0]) > 1e-9].transpose(1, 2, 0)
    turned = [part for part in parts if part.kind not in UNCUT and part.kind != "seal"]
    upper = [polygon for part in turned for polygon in part.polygons if box_round(polygon).bottom > 0]
    seen = []
    for polygon in upper:
        for (x, y), (other_x, other_y) in map(sorted, edges(polygon)):
            if abs(x - other_x) > 1e-9 or other_y - y < 1e-6 or _has_material_below(polygon, x, y):
                continue
            here = (np.minimum(x1, x2) <= x + 1e-6) & (np.maximum(x1, x2) >= x - 1e-6)
            heights = (y1 + (y2 - y1) * (x - x1) / (x2 - x1))[here]
            floor = float(np.max(heights[heights < y - 1e-6], initial=0.0))
            if not any(low < x < high for own in parts for low, high in material_along(own.polygons, (y + floor) / 2)):
                seen.append(((x, y), (x, floor)))
    return list(dict.fromkeys(seen))


def _has_material_below(polygon: Sequence[Point], x: float, y: float) -> bool:
    """Then the corner is in a screw's hole, or on the outside."""
    for (x1, y1), (x2, y2) in map(sorted, edges(polygon)):
        if x1 + 1e-6 < x < x2 - 1e-6 and y1 + (y2 - y1) * (x - x1) / (x2 - x1) < y - 1e-6:
            return True
    return False


def tappings_of(geometry: MountingGeometry) -> list[threads.Tapping]:
    holes = (*geometry.shaft.holes, *(hole for seat in geometry.housing_seats for hole in seat.holes))
    return threads.tappings(holes, [own for part in geometry.parts if part.kind == "screw" for own in part.polygons])


def draw_local_sections(view: View, geometry: MountingGeometry) -> None:
    """Each is broken out past the point of the drill."""
    holes = [own for own in tappings_of(geometry) if not own.hole.circle]
    deeper = tuple(replace(own.hole, depth=own.hole.drilled + own.hole.point) for own in holes)
    loops, hatching = local_sections(replace(geometry, shaft=replace(geometry.shaft, holes=deeper)))
    for loop in loops:
        for hole, notch in zip(holes, deeper, strict=True):
            loop = hole.cut_in(loop, notch.depth) or hole.cut_in(loop) or loop
        points = view.scaled(loop)
        view.add(Hatch([points], 45, _FINEST_PITCH * hatching.spacing), Line(points, THIN, closed=True))


def draw_assembled(view: View, geometry: MountingGeometry, styles: Mapping[str, Hatching] | None = None) -> None:
    """All its parts, with their threads."""
    holes = tappings_of(geometry)
    parts = [
        replace(part, polygons=threads.tapped(view, part.polygons, holes, SMALL_PARTS))
        if part.kind in ("shaft", "housing")
        else part
        for part in geometry.parts
    ]
    draw_local_sections(view, geometry)
    draw_parts(view, parts, styles, geometry.parts)
    is_cut = any(step.bore for step in geometry.shaft.steps)
    threads.draw_limits(view, geometry.shaft, HIDDEN if is_cut else SMALL_PARTS)


def draw_parts(
    view: View, parts: Sequence[Part], styles: Mapping[str, Hatching] | None = None, turned: Sequence[Part] = ()
) -> None:
    """The edges behind the cut are those of the `turned` parts, if the `parts` have holes that are not."""
    styles = styles or hatchings(parts)
    for part in parts:
        loops = [view.scaled(polygon) for polygon in part.polygons]
        if part.kind == "spring":
            view.add(*(Line(spring_stroke(loop), OUTLINE) for loop in loops))
            continue
        if style := styles.get(part.id):
            view.add(Hatch(loops, 45 if style.rising else 135, _FINEST_PITCH * style.spacing, style.crossed))
        elif part.kind in FILLED:
            view.add(*(Solid(loop, SMALL_PARTS) for loop in loops))
        view.add(*(Line(loop, OUTLINE if part.kind in _HEAVY else SMALL_PARTS, closed=True) for loop in loops))
        for start, end in part.edges:
            is_step = part.kind == "shaft" and start[0] == end[0]
            view.add(Line(view.scaled([start, end]), SMALL_PARTS if is_step else THIN))
    view.add(*(Line(view.scaled(edge, half), SMALL_PARTS) for edge in seen_edges(turned or parts) for half in (1, -1)))


def draw_breaks(view: View, parts: Sequence[Part]) -> None:
    polygons = [polygon for part in parts for polygon in part.polygons]
    for y in view.across.breaks:
        for start, end in material_along(polygons, y):
            view.mark_break(view.at(start, y), view.at(end, y))
    swapped = [tuple((y, x) for x, y in polygon) for polygon in polygons]
    for x in view.along.breaks:
        if heights := [y for stretch in material_along(swapped, x) for y in stretch]:
            view.mark_break(view.at(x, min(heights)), view.at(x, max(heights)))


def draw_axis(view: View, start: float, end: float) -> None:
    (left, y), (right, _y) = view.at(start), view.at(end)
    view.add(Line([(left - 4, y), (right + 4, y)], CENTRE))
