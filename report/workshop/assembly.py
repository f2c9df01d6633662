"""The assembly drawing: the section, its item numbers, its fits and the parts list."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations, pairwise

import numpy as np

from palier.core.plumbing.i18n import _
from palier.core.shape.geometry import BearingPlace, Item, MountingGeometry, Part
from palier.core.shape.polygons import Box, box_round
from palier.report.drafting import frame, symbols
from palier.report.drafting.arranging import Subject, Tables
from palier.report.drafting.entities import CENTRE, Entity, Line, Paper
from palier.report.drafting.shortening import Shortening
from palier.report.drafting.strokes import edges
from palier.report.drafting.view import View, rows
from palier.report.drawing.cuts import material_along
from palier.report.drawing.labels import apart
from palier.report.painting.canvas import Point
from palier.report.workshop import cutting, features, item_cells, item_headings

_COLUMNS, _WIDE_COLUMNS = (10.0, 10.0, 40.0, 68.0, 32.0, 20.0), (10.0, 10.0, 46.0, 92.0, 32.0, 20.0)
# The height of a bearing's section on the paper, in mm, below which its stops cannot be read.
_LEGIBLE = 10.0
# From this size on the paper, in mm, a bearing's fits are written within its bore, and need no room below the part.
_ROOMY_BORE, _ROOMY_WIDTH = 30.0, 16.0


def _off_breaks(value: float, shortened: Shortening, scale: float) -> float:
    """Moved out of what an interrupted view leaves out."""
    clear = 4 / scale
    return next((start - clear for start, end in shortened.cuts if start - clear < value < end + clear), value)


def point_within(part: Part, view: View) -> tuple[float, Point]:
    """The point that lies deepest in the upper half of a part, after how deep that is."""
    found = [(0.0, part.polygons[0][0])]
    for polygon in [own for own in part.polygons if box_round(own).top > 0] or part.polygons:
        box, sides = box_round(polygon), np.array(edges(polygon))
        low = max(box.bottom, 0.3 * box.top) if box.bottom < 0 < box.top else box.bottom
        heights = [low + (box.top - low) * (step + 0.5) / 9 for step in range(9)]
        points = [((start + end) / 2, y) for y in heights for start, end in material_along([polygon], y)]
        points = [(_off_breaks(x, view.along, view.scale), _off_breaks(y, view.across, view.scale)) for x, y in points]
        if points:
            offsets, runs = np.array(points)[:, None] - sides[:, 0], sides[:, 1] - sides[:, 0]
            shares = np.clip((offsets * runs).sum(-1) / np.maximum((runs * runs).sum(-1), 1e-12), 0, 1)
            depths = np.linalg.norm(offsets - shares[..., None] * runs, axis=-1).min(axis=1)
            found += zip(depths.round(6).tolist(), points, strict=True)
    return max(found)


def _anchors(view: View, geometry: MountingGeometry) -> dict[int, Point]:
    """Where each item's leader ends. Of several like parts it takes the one with the fewest leaders near it."""
    choices: dict[int, list[Point]] = {}
    for part in numbered_parts(geometry):
        choices.setdefault(part.item, []).append(view.at(*point_within(part, view)[1]))
    anchors: dict[int, Point] = {}
    for item in sorted(choices, key=lambda own: len(choices[own])):
        anchors[item] = min(choices[item], key=lambda at: crowding(at, anchors.values(), 0))
    return anchors


def crowding(at: Point, others: Iterable[Point], axis: int) -> float:
    """How near the other leaders end, along x (0) or y (1)."""
    return sum(1 / (2 + abs(at[axis] - other[axis])) for other in others)


def numbered_parts(geometry: MountingGeometry) -> list[Part]:
    """Those on which a leader may end."""
    parts = (part for part in geometry.parts if part.item and part.polygons and part.kind != "teeth")
    return [part for part in parts if not _is_within_bearing(part, geometry)]


def _is_within_bearing(part: Part, geometry: MountingGeometry) -> bool:
    """A bearing's leader ends on its outer ring, if it has one."""
    return part.kind != "outer_ring" and any(
        own.kind == "outer_ring" and own.item == part.item for own in geometry.parts
    )


def _cross(first: tuple[Point, Point], second: tuple[Point, Point]) -> bool:
    def side(line: tuple[Point, Point], point: Point) -> float:
        (x1, y1), (x2, y2) = line
        return (x2 - x1) * (point[1] - y1) - (y2 - y1) * (point[0] - x1)

    return all(side(one, other[0]) * side(one, other[1]) < 0 for one, other in ((first, second), (second, first)))


def uncrossed(centres: dict[int, Point], anchors: dict[int, Point]) -> dict[int, Point]:
    """The balloons, which change places until no two leaders cross."""
    for _pass in anchors:
        for one, other in combinations(anchors, 2):
            if _cross((centres[one], anchors[one]), (centres[other], anchors[other])):
                centres[one], centres[other] = centres[other], centres[one]
    return centres


def _number_items(view: View, geometry: MountingGeometry, body: Box) -> None:
    anchors, pitch, level = _anchors(view, geometry), 2 * symbols.BALLOON + 2, body.top + 10
    margin = max(12.0, (pitch * len(anchors) - body.width) / 2 + 1)
    xs = apart([x for x, _y in anchors.values()], [pitch] * len(anchors), body.left - margin, body.right + margin)
    centres = uncrossed({item: (x, level) for item, x in zip(anchors, xs, strict=True)}, anchors)
    for item, anchor in anchors.items():
        view.add(*symbols.balloon(item, centres[item], anchor))


def _draw(geometry: MountingGeometry, scale: float, short: bool) -> View:
    view = View(scale, *cutting.shortenings(geometry, geometry.parts, short))
    cutting.draw_assembled(view, geometry)
    cutting.draw_breaks(view, geometry.parts)
    body, (start, end, _radius) = view.extent, geometry.bounds
    cutting.draw_axis(view, start, end)
    view.add(*(Line(view.scaled(line), CENTRE) for line in geometry.centre_lines[1:]))
    _number_items(view, geometry, body)
    corners = [point for part in geometry.parts for polygon in part.polygons for point in polygon]
    floors = {place.support: _floor(view, geometry, place.x0, place.x1) for place in geometry.bearings}
    fits_hang = not all(is_roomy(place, scale) for place in geometry.bearings)
    below = rows(min(body.bottom, min(floors.values()) - 14 * fits_hang), -1)
    middles = sorted(((place.x0 + place.x1) / 2, -place.D / 2) for place in geometry.bearings)
    view.measure(min(corners), max(corners, key=lambda point: (point[0], -point[1])), below[len(middles) > 1 :])
    for left, right in pairwise(middles):
        view.measure(left, right, below)
    give_fits(view, geometry, floors)
    return view


def give_fits(view: View, geometry: MountingGeometry, floors: Mapping[str, float | None]) -> None:
    """Of the supports in `floors`. A text with no room hangs below its floor, if it has one."""
    bores, seats = seat_wordings(geometry)
    for place in (own for own in geometry.bearings if own.support in floors):
        # Neither runs through the middle, where it would merge with the extension line of the span.
        middle, floor = (place.x0 + place.x1) / 2, floors[place.support]
        if fit := bores.get(place.support):
            features.diameter(view, place.x0, middle, place.D, fit, floor)
        if fit := seats.get(place.support):
            features.diameter(view, middle, place.x1, place.d, fit, floor)


def is_roomy(place: BearingPlace, scale: float) -> bool:
    return place.d * scale >= _ROOMY_BORE and (place.x1 - place.x0) * scale >= _ROOMY_WIDTH


def seat_wordings(geometry: MountingGeometry) -> tuple[dict[str, str], dict[str, str]]:
    """By support: for its bore in the housing, and for its seat on the shaft."""
    bores = {seat.support: _seat_wording(seat.fit, seat.deviations_um) for seat in geometry.housing_seats}
    steps = (step for step in geometry.shaft.steps if step.role == "bearing" and not step.cone)
    return bores, {step.support: _seat_wording(step.fit, step.deviations_um) for step in steps}


def _seat_wording(fit: str, deviations: tuple[float, float] | None) -> str:
    """Its class, or else what was measured. Empty for a seat that has neither."""
    return features.sized(fit) if fit else features.sized("", deviations) if deviations else ""


def _floor(view: View, geometry: MountingGeometry, start: float, end: float) -> float:
    """The underside of the parts along a stretch, on the paper."""
    sides = [side for part in geometry.parts for polygon in part.polygons for side in edges(polygon)]
    margin = 4 / view.scale
    lowest = min(min(y1, y2) for (x1, y1), (x2, y2) in sides if min(x1, x2) <= end and max(x1, x2) >= start - margin)
    return view.at(0, lowest)[1]


def parts_lists(items: Sequence[Item], drawings: Mapping[int, str], paper: Paper) -> list[Tables]:
    """Above the title block. A long one goes on to its left for a wide section, or stays whole for a tall one."""
    heading = [*item_headings(), _("Drawing")]
    lines = [[*map(str, item_cells(item)), drawings.get(item.number, "")] for item in items]
    area, block = frame.inside(paper), round(frame.BLOCK_HEIGHT / frame.TABLE_ROW)
    left = area.right - frame.BLOCK_WIDTH

    def above(count: int) -> list[Entity]:
        return frame.table((left, area.bottom + frame.BLOCK_HEIGHT), _COLUMNS, [heading, *lines[:count]])

    if len(lines) < 8:
        return [[above(len(lines))]]
    first = (len(lines) - block + 1) // 2
    rest = frame.table((left - sum(_WIDE_COLUMNS), area.bottom), _WIDE_COLUMNS, [heading, *lines[first:]])
    return [[above(first), rest], [above(len(lines))]]


def legible_scale(geometry: MountingGeometry) -> float:
    return _LEGIBLE / min((place.D - place.d) / 2 for place in geometry.bearings)


def assembly_subject(geometry: MountingGeometry, titles: frame.Titles) -> tuple[Subject, list[str]]:
    subject = Subject(
        titles,
        lambda scale, short: _draw(geometry, scale, short),
        lambda short: cutting.size_of(geometry, geometry.parts, short),
        legible_scale(geometry),
    )
    turning = _("The shaft rotates.") if geometry.rotating == "shaft" else _("The housing rotates.")
    return subject, [_("Dimensions in mm.") + " " + turning]
