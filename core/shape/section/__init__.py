"""From the plan of a mounting to its section. It is only built when something is to be drawn or listed."""

import math
from functools import lru_cache, partial
from typing import Literal

from msgspec.structs import replace

from palier.core.families import family_for
from palier.core.layout.places import ratings_of
from palier.core.model.profile import step_at
from palier.core.plumbing.i18n import language
from palier.core.shape.brief import Station
from palier.core.shape.chains import lengths_of
from palier.core.shape.choice import possible_kinds
from palier.core.shape.features import housing_seats
from palier.core.shape.geometry import (
    AssemblyStep,
    BearingPlace,
    HousingSeat,
    Line,
    MountingGeometry,
    Particulars,
    Point,
    StopPlace,
    ThrustPath,
)
from palier.core.shape.housing_bodies import housing_bodies
from palier.core.shape.lead_ins import seat_lead_ins
from palier.core.shape.names import bearing_id, block_id, cover_id, end_id, hub_id, stop_id
from palier.core.shape.plan import Plan
from palier.core.shape.polygons import boxes_of
from palier.core.shape.rings import INNER, OUTER, PLACE_NAMES, RingSide, rise
from palier.core.shape.section import bodies, fittings, housings, wheels
from palier.core.shape.section.shapes import Sheet, member_of, middle
from palier.core.shape.sequence import moves_of
from palier.core.shape.thrust import Chain, Path

# A preloaded deep groove bearing has no nominal angle; its load lines are drawn at one that is typical.
_PRELOADED_ANGLE_DEG = 12.0


def geometry_of(plan: Plan) -> MountingGeometry:
    """With the names of its parts in the language in use."""
    return _geometry(plan, language())


@lru_cache(maxsize=16)
def _geometry(plan: Plan, _language: str) -> MountingGeometry:
    sheet, stations = _drawn_parts(plan), plan.brief.stations
    lefts, bottoms, rights, tops = zip(*[box for part in sheet.parts for box in boxes_of(part)], strict=True)
    x0, x1, beyond = min(lefts), max(rights), 0.15 * stations[0].d
    return MountingGeometry(
        rotating="housing" if plan.brief.housing_rotates else "shaft",
        bounds=(x0, x1, max(max(tops), -min(bottoms))),
        parts=tuple(sheet.parts),
        listed=sheet.listed,
        centre_lines=(((x0 - beyond, 0.0), (x1 + beyond, 0.0)), *sheet.centre_lines),
        bearings=tuple(_bearing_place(sheet, plan, at) for at in range(len(stations))),
        shaft=bodies.shaft_drawing(plan),
        stop_places=partial(_stop_places, sheet, plan),
        particulars=partial(_particulars, sheet, plan),
        tolerated=partial(lengths_of, plan),
    )


def _particulars(sheet: Sheet, plan: Plan) -> Particulars:
    return Particulars(
        paths=tuple(_thrust_path(sheet, plan, path) for path in _shown_paths(plan)),
        assembly=tuple(AssemblyStep(text=m.text, parts=sheet.ids(*m.parts), side=m.side) for m in moves_of(plan)),
        housing_seats=() if plan.brief.on_blocks else tuple(_with_lead_ins(plan, seat) for seat in housing_seats(plan)),
        housing_bodies=housing_bodies(plan),
    )


def _with_lead_ins(plan: Plan, seat: HousingSeat) -> HousingSeat:
    return replace(seat, lead_ins=seat_lead_ins(plan, seat))


def _drawn_parts(plan: Plan) -> Sheet:
    sheet = Sheet()
    bodies.add_shaft(sheet, plan)
    if plan.brief.on_blocks:
        housings.add_pillow_blocks(sheet, plan)
    else:
        housings.add_housing(sheet, plan)
    for at in range(len(plan.brief.stations)):
        fittings.add_bearing(sheet, plan, at)
    for at, place in sorted(plan.stops):
        fittings.add_station_stop(sheet, plan, at, place)
    for hub in plan.hubs:
        sheet.add_kept(wheels.add_wheel, hub, "shaft")
        for stop in hub.stops:
            fittings.add_stop(sheet, plan, f"{hub_id(hub)}.{end_id(stop.side)}", stop)
    for rim in plan.housing.rims:
        sheet.add_kept(wheels.add_wheel, rim, "housing")
    if plan.coupling:
        bodies.add_key(sheet, "coupling", plan.coupling)
    for end in plan.covers:
        fittings.add_cover(sheet, plan, end)
    return sheet


def _bearing_place(sheet: Sheet, plan: Plan, at: int) -> BearingPlace:
    station = plan.brief.stations[at]
    holds = tuple(path.way for path in plan.paths if path.at == at and path.whole)
    return BearingPlace(
        support=station.name,
        index=station.index,
        x0=station.edge(-1),
        x1=station.edge(1),
        d=station.d,
        D=station.D,
        tight=(station.fits[INNER].tight, station.fits[OUTER].tight),
        holds=holds,
        joint=_joint(station, bool(holds)),
        load_lines=_load_lines(station),
        parts=sheet.ids(bearing_id(at)),
    )


def _joint(station: Station, holds: bool) -> Literal["ball", "annular", "pivot", "sliding_pivot", "plane"]:
    """A bearing alone swivels within its play; a pair or a double row in O does not."""
    family = family_for(station.bearing) if station.bearing else None
    if family and not family.carries_radial:
        return "plane"
    if station.is_set or (family and family.rows == 2 and not family.self_aligning):
        return "pivot" if holds else "sliding_pivot"
    return "ball" if holds else "annular"


@lru_cache(maxsize=64)
def _load_lines(station: Station) -> tuple[Line, ...]:
    if station.bearing is None:
        return ()
    family, alpha = family_for(station.bearing), float(ratings_of(station.bearing).alpha)
    if alpha >= 90 or not (alpha > 0 or station.preloaded):
        return ()
    ratings, lines = ratings_of(station.bearing), []
    for (x, holds), section in zip(station.rows, station.rings.sections, strict=True):
        for element in section.elements:
            along, r = middle(element)
            lever = r * math.tan(math.radians(alpha or _PRELOADED_ANGLE_DEG))
            if family.self_aligning and family.carries_radial:
                apexes = [x]
            elif holds and family.thrust == "one_way" and math.isfinite(ratings.a):
                apexes = [x - holds * (ratings.a - ratings.B / 2)]
            elif holds or not alpha:
                apexes = [along - way * lever for way in ((holds,) if holds else station.preloaded)]
            else:
                apexes = [along + way * lever for way in (-1, 1) if len(section.elements) == 1 or way * (along - x) > 0]
            lines += [((station.x + float(apex), 0.0), (station.x + along, r)) for apex in apexes]
    return tuple(lines)


def _member_id(plan: Plan, at: int, ring: int) -> str:
    return block_id(plan.brief.stations[at]) if ring == OUTER and plan.brief.form == "blocks" else member_of(ring)


def _stop_parts(sheet: Sheet, plan: Plan, at: int, place: RingSide) -> tuple[str, ...]:
    stop, (ring, side) = plan.stops[at, place], place
    if stop.kind == "shoulder":
        return (_member_id(plan, at, ring),) if stop.present else ()
    if stop.kind == "cover":
        return (f"{cover_id(plan.end_beside(at, side))}.cover",)
    shared = [stop_id(at + side, (ring, -side))] if stop.leans == "ring" else []
    return sheet.ids(stop_id(at, place), *shared)


def _face_point(station: Station, place: RingSide) -> Point:
    face = station.face(place)
    return station.face_x(place), (face.seat + face.shoulder) / 4


def _stop_places(sheet: Sheet, plan: Plan) -> tuple[StopPlace, ...]:
    return tuple(_stop_place(sheet, plan, at, place) for at in range(len(plan.brief.stations)) for place in PLACE_NAMES)


def _stop_place(sheet: Sheet, plan: Plan, at: int, place: RingSide) -> StopPlace:
    station = plan.brief.stations[at]
    return StopPlace(
        support=station.name,
        index=station.index,
        place=PLACE_NAMES[place],
        kind=plan.stops[at, place].kind,
        typed=station.typed_at(place) is not None,
        at=_face_point(station, place),
        choices=possible_kinds(plan.brief, at, place),
        parts=_stop_parts(sheet, plan, at, place),
    )


def _shown_paths(plan: Plan) -> list[Path]:
    return [path for path in plan.paths if path.whole or path.way in plan.brief.stations[path.at].holds]


def _thrust_path(sheet: Sheet, plan: Plan, path: Path) -> ThrustPath:
    station, id = plan.brief.stations[path.at], bearing_id(path.at)
    inner_parts, inner_line = _chain(sheet, plan, path.inner, station, INNER)
    outer_parts, outer_line = _chain(sheet, plan, path.outer, station, OUTER)
    sections = zip(station.rows, station.rings.sections, strict=True)
    section = next(section for (_x, holds), section in sections if holds in (0, path.way))
    along, r = middle([point for element in section.elements for point in element])
    through = sheet.ids(f"{id}.inner") + sheet.ids(f"{id}.elements") + sheet.ids(f"{id}.outer")
    return ThrustPath(
        way=path.way,
        support=station.name,
        parts=tuple(dict.fromkeys((*inner_parts[::-1], *through, *outer_parts))),
        line=(*inner_line[::-1], (station.x + along, r), *outer_line),
        whole=path.whole,
    )


def _chain(sheet: Sheet, plan: Plan, chain: Chain, own: Station, ring: int) -> tuple[list[str], list[Point]]:
    """The parts and the points from a ring outwards, into the body of its shaft or housing."""
    parts: list[str] = []
    line: list[Point] = []
    for at, place in chain.links:
        station, stop = plan.brief.stations[at], plan.stops[at, place]
        if station is not own and place[1] == chain.links[0][1][1]:
            parts += sheet.ids(f"{bearing_id(at)}.{('inner', 'outer')[ring]}")
        parts += sheet.ids(*(f"{stop_id(at, place)}_{name}" for name in ("spring", "packing")))
        parts += _stop_parts(sheet, plan, at, place)
        x, r = _face_point(station, place)
        line += [(x - place[1] * 0.15 * station.rings.width, r), (x, r)]
    if not chain.whole:
        return parts, line
    x, r = line[-1] if line else (own.x, own.seat(ring) / 2)
    member = _member_id(plan, plan.brief.stations.index(own), ring)
    if chain.links:
        stop = plan.stops[chain.links[-1]]
        end = plan.end_beside(chain.links[-1][0], stop.side)
        if "cover" in (stop.kind, stop.leans):
            x = end.x + stop.side * end.thickness / 2
            line += [(x, r), (x, end.circle / 2), (end.x - stop.side * 2 * end.screws.d, end.circle / 2)]
            return [*parts, f"{cover_id(end)}.cover", f"{cover_id(end)}.screws", member], line
        reach = stop.circlip.thickness if stop.circlip else abs(stop.end - stop.x) or 0.1 * stop.seat
        x = stop.end if stop.kind == "spacer" else stop.x + stop.side * reach / 2
        line.append((x, r))
    body = step_at(plan.shaft if ring == INNER else plan.housing.bore, x)
    seat = min(own.seat(ring), body.d) if body and ring == INNER else own.seat(ring)
    return [*parts, member], [*line, (x, seat / 2 * (1 - rise(ring) * (0.4 if ring == INNER else 0.14)))]
