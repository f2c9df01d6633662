"""The drawing of a drive's casing: the face of its split with every bore, its side, and tables of its holes."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from palier.core.drive.casing import Casing, is_split_flat, split_direction
from palier.core.drive.developed import Developed, Panel, Row
from palier.core.drive.drilling import hole_angles, trims_of
from palier.core.model.profile import TOUCH, Profile, ProfileStep, merged
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import listed, show
from palier.core.shape.features import deviations_of
from palier.core.shape.geometry import HousingSeat, LeadIn, Polygon, TappedHole
from palier.core.shape.polygons import Box, box_round
from palier.core.tables.threads import CLEARANCE_HOLES
from palier.report.drafting import frame, symbols
from palier.report.drafting.arranging import Subject
from palier.report.drafting.entities import (
    CENTRE,
    MEASURED,
    OUTLINE,
    SMALL_PARTS,
    Blank,
    Entity,
    Hatch,
    Line,
    Text,
    figure,
)
from palier.report.drafting.strokes import edges, extent
from palier.report.drafting.view import View, rows
from palier.report.painting.canvas import Point, elided
from palier.report.workshop import bores, cutting, end_views, features, lengths, threads
from palier.report.workshop.details import Detail, details_of, letter_details, mark_details

# A usual class for the centre distance of gears.
_CENTRES_FIT = "js7"
# On the paper, in mm: the least diameter of a seat, the longest side view, and the pitch of the hatching.
_LEGIBLE, _SIDE, _PITCH = 20.0, 240.0, 3.6
_DATUMS = "ABCDEFGHJKLMNPRSTU"
_LONGEST_NAME = 160


class _Axis(NamedTuple):
    """The bores of one shaft, in that shaft's own x."""

    row: Row
    seats: list[HousingSeat]
    bore: Profile
    leads: list[LeadIn]

    @property
    def holes(self) -> list[TappedHole]:
        return sorted((hole for seat in self.seats for hole in seat.holes), key=lambda hole: hole.side)


def _shifted(polygon: Polygon, x: float, y: float) -> Polygon:
    return tuple((along + x, up + y) for along, up in polygon)


def _axis_of(row: Row, polygons: Sequence[Polygon]) -> _Axis:
    """Its bores are the level edges nearest to the axis, between its covers, that are no larger than their circles."""
    seats = sorted(row.geometry.housing_seats, key=lambda seat: seat.x0)
    largest = max(hole.circle - hole.d for seat in seats for hole in seat.holes) - 10 * TOUCH
    sides = (sorted(side) for polygon in polygons for side in edges(_shifted(polygon, -row.x, -row.y)))
    level = [ProfileStep(x0, x1, round(2 * y, 3)) for (x0, y), (x1, other) in sides if y == other]
    inside = [own for own in level if seats[0].x0 - 0.01 < (own.x0 + own.x1) / 2 < seats[-1].x1 + 0.01]
    bore = sorted(own for own in inside if 0 < own.d < largest and _has_mirror(own, level))
    ends = [(step.edge(side), step.d) for step in bore for side in (-1, 1)]
    leads = [
        lead for seat in seats for lead in seat.lead_ins if any(math.dist(end, (lead.x, lead.d)) < 1e-3 for end in ends)
    ]
    runs: list[ProfileStep] = []
    for step in bore:
        runs[-1:] = merged([*runs[-1:], step]) if runs and step.x0 - runs[-1].x1 < TOUCH else [*runs[-1:], step]
    return _Axis(row, seats, tuple(runs), leads)


def _has_mirror(step: ProfileStep, level: Sequence[ProfileStep]) -> bool:
    return any(other.d == -step.d and other.x0 < step.x1 and step.x0 < other.x1 for other in level)


def _bolt_hole(casing: Casing) -> float:
    return CLEARANCE_HOLES[casing.bolt]


def _draw_metal(view: View, panel: Panel, casing: Casing, axes: Sequence[_Axis]) -> None:
    assert panel.casing
    polygons = panel.casing.polygons
    for axis in axes:
        view.origin, holes = (axis.row.x, axis.row.y), threads.tappings(axis.holes)
        own = [_shifted(polygon, -axis.row.x, -axis.row.y) for polygon in polygons]
        for seat in axis.seats:
            for thread in seat.threads:
                own = [threads.with_nut_thread(polygon, thread, seat.D) for polygon in own]
        drilled = threads.tapped(view, (bores.chamfered(polygon, axis.leads) for polygon in own), holes, OUTLINE)
        polygons = tuple(_shifted(polygon, *view.origin) for polygon in drilled)
        faces = {x: step.d / 2 for step in sorted(axis.bore, key=lambda step: -step.d) for x in (step.x0, step.x1)}
        view.add(*(Line(view.scaled([(x, r), (x, -r)]), SMALL_PARTS) for x, r in faces.items()))
        bores.draw_marks(view, axis.bore, axis.seats, axis.leads)
        cutting.draw_axis(view, axis.seats[0].x0, axis.seats[-1].x1)
    view.origin = (0.0, 0.0)
    loops = [view.scaled(polygon) for polygon in polygons]
    holes_round = [view.scaled(symbols.round_points(at, _bolt_hole(casing) / 2)[:-1]) for at in panel.bolts]
    view.add(Hatch(loops + holes_round, 45, _PITCH), *(Line(loop, OUTLINE, closed=True) for loop in loops))
    for centre in panel.bolts:
        end_views.draw_bolt_hole(view, centre, _bolt_hole(casing))


def _measure_axis(view: View, axis: _Axis, box: Box, datums: str, left: Point) -> None:
    """Its lengths stand within the bores, and count from the casing's `left` face."""
    # Between two shafts there is no room for deviations, signs and shoulders, which are in a table.
    sizes = [bores.seat_diameters(view, replace(seat, deviations_um=None), box) for seat in axis.seats]
    for letter, size in zip(datums, sizes[:1] + sizes[1:][-1:], strict=False):
        view.place(symbols.datum_places(letter, (size.level, size.first[1]), -1))
    stations, level = bores.stations_of(axis.bore, axis.seats), view.at(0)[1]
    levels = [level + way * (7 + 6.5 * step) - 3 * (way > 0) for step in range(8) for way in (-1, 1)]
    stations = [(x, 0.0) for x, _y in stations]
    tolerated = axis.row.geometry.lengths_of("housing")
    if stations:
        grooves = [groove for seat in axis.seats for groove in seat.grooves]
        laid_out = lengths.lay_out(stations, grooves, tolerated, lambda link: stations[link + 1][0] - stations[link][0])
        features.chain_lengths(view, stations, laid_out.wordings, levels)
        for start, end, wording in laid_out.spans:
            view.measure((start[0], 0.0), (end[0], 0.0), levels, wording)
        view.measure((left[0] - axis.row.x, left[1] - axis.row.y), stations[0], levels)
    for seat in axis.seats:
        for groove in lengths.unplaced(seat.grooves, tolerated):
            if stations and stations[0][0] < groove.x0 < stations[-1][0]:
                features.groove_place(view, groove, seat.shoulders, stations, levels)
    shoulders = [own.d for seat in axis.seats for own in seat.shoulders]
    for step, fit in bores.plain_bores(axis.bore, axis.seats):
        if all(abs(step.d - d) > 0.01 for d in shoulders):
            features.diameter(view, step.x0, step.x1, step.d, features.sized(fit))


def _name(view: View, axis: _Axis, box: Box) -> None:
    name, level = elided(axis.row.name, _LONGEST_NAME), view.at(0)[1] - 1.6
    view.place([Text((box.right + reach, level), name, height=3.2)] for reach in range(16, 80, 4))


def _draw(panel: Panel, casing: Casing, axes: Sequence[_Axis], enlarged: Sequence[Detail], scale: float) -> View:
    assert panel.casing
    view, corners = View(scale), [point for polygon in panel.casing.polygons for point in polygon]
    _draw_metal(view, panel, casing, axes)
    box, left = box_round(view.scaled(corners)), min(corners)
    _measure_centres(view, casing, axes)
    for number, axis in enumerate(axes):
        view.origin = (axis.row.x, axis.row.y)
        middles = [((own.x0 + own.x1) / 2, -own.seat / 2) for seat in axis.seats for own in seat.grooves]
        marked = [detail._replace(places=[at for at in middles if at in detail.places]) for detail in enlarged]
        mark_details(view, marked)
        _measure_axis(view, axis, box, _datums(number, axis), left)
        letter_details(view, marked)
        _name(view, axis, box)
    view.origin = (0.0, 0.0)
    for number, centre in enumerate(_bolts(panel), 1):
        label = view.place(symbols.by_circle(str(number), view.at(*centre), scale * _bolt_hole(casing) / 2, 2.5))[-1]
        view.entities.insert(-1, Blank(extent([label]).grown(0.3).corners))  # The hatching keeps off it.
    _measure_flange(view, corners, axes)
    right = max(corners, key=lambda at: (at[0], -at[1]))
    if all(own.bore[-1].x1 - own.bore[0].x0 < right[0] - left[0] - 0.01 for own in axes if own.bore):
        view.measure(left, right, rows(view.extent.bottom, -1))
    return view


def _measure_flange(view: View, corners: Sequence[Point], axes: Sequence[_Axis]) -> None:
    """Across each end, beyond its covers, and from the left face. Once, if both ends are alike."""
    left, done = min(corners), []
    for axis, way in ((axes[0], 1), (axes[-1], -1)):
        reach = max(hole.circle / 2 + 2 * hole.d for hole in axis.holes)
        beyond = [(round(x, 3), y) for x, y in corners if way * (y - axis.row.y) > reach]
        if not beyond:
            continue
        start, end = (min(beyond, key=lambda at: (side * at[0], -way * at[1])) for side in (1, -1))
        if (start[0], end[0]) not in done:
            levels = rows(view.at(0, way * max(way * y for _x, y in beyond))[1], way)
            view.measure(start, end, levels)
            view.measure(left, start, levels)
            done.append((start[0], end[0]))


def _measure_centres(view: View, casing: Casing, axes: Sequence[_Axis]) -> None:
    """Straight from axis to axis, within the walls."""
    for upper, lower in pairwise(axis.row for axis in axes):
        left, right = (
            choose(casing.walls[row.name][at].face for row in (upper, lower)) for at, choose in enumerate((max, min))
        )
        limits = deviations_of(_CENTRES_FIT, round(upper.y - lower.y, 3))
        wording = f"{MEASURED} ±{figure(math.floor(limits[1]) / 1e3)}" if limits else MEASURED
        x = left + 0.85 * (right - left)
        view.measure((x, upper.y), (x, lower.y), [view.at(x)[0]], wording, upright=True)


def _bolts(panel: Panel) -> list[Point]:
    return sorted(panel.bolts, key=lambda at: (-round(at[1], 1), at[0]))


def _bolts_table(panel: Panel, casing: Casing) -> list[Entity]:
    assert panel.casing
    left = min(x for polygon in panel.casing.polygons for x, _y in polygon)
    lines = [[str(at), figure(round(x - left, 1)), figure(round(-y, 1))] for at, (x, y) in enumerate(_bolts(panel), 1)]
    title = end_views.bolts_text(len(lines), _bolt_hole(casing), f"M{figure(casing.bolt)}")
    heading = [_("Hole"), _("From the left"), _("Below the first axis")]
    return frame.free_table(0, (12.0, 30.0, 30.0), [heading, *lines], title)


def _datums(number: int, axis: _Axis) -> str:
    """The letters of its outermost seats."""
    return _DATUMS[2 * number % len(_DATUMS) :][: min(len(axis.seats), 2)]


def _seat_cells(seat: HousingSeat, leads: Sequence[LeadIn], datum: str) -> list[str]:
    def run_out(microns: float | None) -> str:
        return f"{show(microns / 1e3, 3)} {datum}" if microns else ""

    text = _("Ø{d}, R{fillet} max, run-out {run_out}")
    shoulders = [
        text.format(d=figure(own.d), fillet=figure(own.fillet), run_out=run_out(own.runout_um))
        for own in seat.shoulders
    ]
    return [
        features.sized(seat.fit, seat.deviations_um).replace(MEASURED, figure(seat.D)),
        run_out(seat.runout_um),
        figure(seat.Ra_um) if seat.Ra_um else "",
        listed(list(dict.fromkeys(features.lead_in_text(own) for own in seat.lead_ins if own in leads))),
        listed(list(dict.fromkeys(shoulders))),
    ]


def _seats_table(axes: Sequence[_Axis]) -> list[Entity]:
    lines = [
        [axis.row.name, *_seat_cells(seat, axis.leads, "-".join(_datums(number, axis)))]
        for number, axis in enumerate(axes)
        for seat in axis.seats
    ]
    heading = [_("Shaft"), _("Seat in the housing"), _("Total run-out"), "Ra", _("Lead-in"), _("Shoulder")]
    count = len(heading) - (not any(line[-1] for line in lines))
    widths = (28.0, 48.0, 32.0, 12.0, 24.0, 76.0)[:count]
    return frame.free_table(0, widths, [line[:count] for line in (heading, *lines)], _("Seats, from left to right"))


def angles_of(casing: Casing, name: str, hole: TappedHole) -> list[float]:
    """In the side view, anticlockwise from the level. A trimmed cover has its holes where its flats leave room."""
    shaft = next(own for own in casing.group.shafts if own.name == name)
    if shaft.plan and (trims := trims_of(casing, shaft.name, hole.side)):
        ways = (cmath.rect(1, math.radians(own)) for own in hole_angles(shaft.plan.ends[hole.side > 0], trims))
        return sorted(round(math.degrees(cmath.phase(_from_the_left(casing, way))), 1) % 360 for way in ways)
    return end_views.hole_angles(hole, is_split=True)


def _from_the_left(casing: Casing, across: complex) -> complex:
    """A vector y + iz as the side view shows it: with the split level, and the first shaft on the left."""
    shafts, level = casing.group.shafts, split_direction(casing.group)
    way = 1 if ((shafts[-1].axis - shafts[0].axis) / level).real < 0 else -1
    return -way * (across / level).conjugate()


def _covers_table(casing: Casing, axes: Sequence[_Axis]) -> list[Entity]:
    lines = []
    for axis in axes:
        for hole in axis.holes:
            angles, pitch = angles_of(casing, axis.row.name, hole), 360 / hole.count
            where = listed([f"{figure(angle)}°" for angle in angles])
            if all(math.isclose(end - start, pitch) for start, end in pairwise(angles)):
                where = _("{first}°, then every {pitch}°").format(first=figure(angles[0]), pitch=figure(pitch))
            side = _("right") if hole.side > 0 else _("left")
            lines.append([axis.row.name, side, threads.holes_text(hole), f"Ø{figure(hole.circle)}", where])
    heading = [_("Shaft"), _("Side"), _("Holes"), _("Circle"), _("Anticlockwise, seen from the left")]
    return frame.free_table(0, (28.0, 15.0, 68.0, 15.0, 46.0), [heading, *lines], _("Tapped holes for the covers"))


def _farthest(centres: Sequence[complex], radii: Sequence[float], angle: float) -> Point:
    """The point of some circles that lies farthest in a direction."""
    way = cmath.rect(1, math.radians(angle))
    centre, radius = max(zip(centres, radii, strict=True), key=lambda own: (own[0] / way).real + own[1])
    return end_views.polar((centre.real, centre.imag), radius, angle)


def _side_view(casing: Casing, axes: Sequence[_Axis]) -> list[Entity]:
    """From the left, with the split level."""
    shafts = casing.group.shafts
    centres = [_from_the_left(casing, shaft.axis - shafts[0].axis) for shaft in shafts]
    radii = [casing.radius(shaft) + casing.thickness for shaft in shafts]
    outline = [_farthest(centres, radii, angle) for angle in range(0, 360, 3)]
    view, points = View(end_views.scale_within(_SIDE, casing.outside[0])), [(own.real, own.imag) for own in centres]
    view.add(Line(view.scaled(outline), OUTLINE, closed=True))
    faces = [shaft.plan.ends[0].flange for shaft in shafts if shaft.plan]
    tips = _draw_split(view, casing, outline, sorted(zip(points, faces, (own.seats[0].D for own in axes), strict=True)))
    view.measure(min(tips, key=lambda tip: abs(tip[0])), points[0], rows(view.extent.bottom + 3, -1))
    view.measure(tips[0], tips[1], rows(view.extent.bottom + 3, -1))
    for centre, axis, face in zip(points, axes, faces, strict=True):
        _draw_boss(view, casing, axis, centre, face)
    top, bottom = (choose(outline, key=lambda at: at[1]) for choose in (max, min))
    view.measure(top, bottom, rows(view.extent.right - 3, 1), upright=True)
    for centre in points[1:] if not is_split_flat(casing.group) else ():
        view.measure(points[0], centre, rows(view.extent.right - 3, 1), upright=True)
        view.measure(points[0], centre, rows(view.extent.bottom + 3, -1), features.FOR_REFERENCE)
    for centre, radius in zip(points, radii, strict=True):
        arcs = (end_views.polar(centre, radius, angle) for angle in (120, 60, 150, 30))
        if tip := next((own for own in arcs if any(math.dist(own, at) < 1e-6 for at in outline)), None):
            lean = (tip[0] - centre[0]) / (tip[1] - centre[1])
            view.place(symbols.on_leader(symbols.words(f"R{figure(radius)}"), [view.at(*tip)], 1, lean))
    return end_views.titled(view, _("Seen from the left"))


def _draw_boss(view: View, casing: Casing, axis: _Axis, centre: Point, face: float) -> None:
    hole = axis.holes[0]
    for d in (face, axis.seats[0].D):
        end_views.ring(view, centre, d)
    end_views.draw_holes(view, centre, hole, angles_of(casing, axis.row.name, hole))
    view.add(Line(view.scaled((centre[0], centre[1] + way * 0.55 * face) for way in (-1, 1)), CENTRE))
    tip = view.at(*end_views.polar(centre, face / 2, 255))
    view.place(symbols.on_leader(symbols.words(f"Ø{figure(face)}"), [tip], -1, -0.27))


def _draw_split(
    view: View, casing: Casing, outline: Sequence[Point], bosses: Sequence[tuple[Point, float, float]]
) -> list[Point]:
    """With its flange, from axis to axis and on to its two tips, which it returns.

    The `bosses` are from left to right, each with its centre, its diameter and its bore.
    """
    t, xs = casing.flange_height, [x for x, _y in outline]
    whole = round(max(xs) - min(xs) + 2 * casing.flange, 1)
    tips = [(min(xs) - casing.flange, bosses[0][0][1]), (min(xs) - casing.flange + whole, bosses[-1][0][1])]
    for (start, face, bore), (end, next_face, next_bore) in pairwise([(tips[0], 0, 0), *bosses, (tips[1], 0, 0)]):
        origin, length = complex(*start), math.dist(start, end)
        way = (complex(*end) - origin) / (length or 1.0)
        lines = [(0.0, bore / 2, length - next_bore / 2, OUTLINE), (0.0, 0.0, length, CENTRE)]
        first, last = (math.sqrt(max(d * d / 4 - t * t, 0)) for d in (face, next_face))
        lines += [(up, first, length - last, OUTLINE) for up in (t, -t)]
        for up, low, high, layer in (line for line in lines if line[1] < line[2]):
            ends = (origin + way * complex(along, up) for along in (low, high))
            view.add(Line(view.scaled((own.real, own.imag) for own in ends), layer))
    view.add(*(Line(view.scaled([(x, y - t), (x, y + t)]), OUTLINE) for x, y in tips))
    view.measure(tips[0], (tips[0][0], tips[0][1] + t), rows(view.at(*tips[0])[0] + 3, -1), upright=True)
    return tips


def casing_subject(developed: Developed, panel: Panel, titles: frame.Titles) -> tuple[Subject, list[str]]:
    """Of a panel that has a casing."""
    casing, part = panel.sizes, panel.casing
    assert casing and part
    axes = [_axis_of(row, part.polygons) for row in panel.rows]
    seats = [seat for axis in axes for seat in axis.seats]
    enlarged = details_of([groove for seat in seats for groove in seat.grooves])
    box = box_round(point for polygon in part.polygons for point in polygon)
    tables = [_covers_table(casing, axes), _seats_table(axes), *[_bolts_table(panel, casing)] * bool(panel.bolts)]
    subject = Subject(
        titles._replace(material=next(item.material for item in developed.items if item.number == part.item)),
        lambda scale, _short: _draw(panel, casing, axes, enlarged, scale),
        lambda _short: (box.width, box.height),
        _LEGIBLE / min(seat.D for seat in seats),
        [_side_view(casing, axes), *tables, *(detail.picture for detail in enlarged)],
    )
    walls = _("Walls {wall} thick. Add feet, lid and oil ways.")
    remarks = [
        *features.general_notes([own for seat in seats for own in seat.shoulders]),
        features.split_remark(),
        _("The centre distances hold at both ends of the bores. Their tolerance, js7, is a usual choice."),
        _("The covers' holes are turned into the section."),
        _("Where a cover lies below the outside, sink its face, as wide as the cover and a little more."),
        _("Where a wall or a boss stands over the flange, a bolt needs a flat pad, which is not drawn here."),
        walls.format(wall=figure(casing.thickness)),
    ]
    if not is_split_flat(casing.group):
        remarks.append(_("The axes are not in one plane: the split bends at each, and its face is drawn unfolded."))
    return subject, remarks
