"""What is machined on the shaft and in the housing, with its tolerances. Run-out and roughness follow SKF's table."""

from bisect import bisect_right
from functools import lru_cache
from typing import NamedTuple

import msgspec

from palier.core import tables
from palier.core.fits.iso286 import zone
from palier.core.model.profile import (
    TOUCH,
    Profile,
    ProfileStep,
    changes,
    end_of,
    first_above,
    largest,
    step_at,
    within,
)
from palier.core.shape.brief import Station
from palier.core.shape.ends import End
from palier.core.shape.geometry import Groove, HousingSeat, Keyway, MachinedLength, Shoulder, TappedHole, ThreadFeature
from palier.core.shape.housing import boss_length
from palier.core.shape.hubs import KeySeat
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER, OUTER, SIDES
from palier.core.shape.sizes import end_recess, grid, round_down, round_from, round_up, share
from palier.core.shape.standard import Screws
from palier.core.shape.stops import Stop, plate_thickness, wall_end

_HUB_FIT, _HUB_RA = "k6", 1.6
SEAL_FIT, SEAL_RA = "h11", 0.4
_PASSED_FIT = "f7"
_LARGEST_TOLERANCED = 500.0
_SLIVER = 0.5
# In pitches.
_TAP_LEAD = 3
_RADII = (0.05, 0.1, 0.2, 0.3, 0.4, 0.6, 0.8, 1.0, 1.2, 1.6, 2.0, 2.5, 4.0, 6.0)


class Notches(NamedTuple):
    """All that weakens the shaft."""

    shoulders: tuple[Shoulder, ...]
    grooves: tuple[Groove, ...]
    threads: tuple[ThreadFeature, ...]
    keyways: tuple[Keyway, ...]


class Finish(NamedTuple):
    radial_um: float | None
    axial_um: float | None
    Ra_um: float | None


@lru_cache(maxsize=64)
def finish(station: Station, ring: int) -> Finish:
    """The total run-out of a seat and of its shoulder, and the seat's roughness."""
    size, grade = station.seat(ring), station.precision if station.precision in ("Normal", "P6") else "P5"
    row = tables.rows_where("seat_tolerances", bearing_class=grade, seat=("shaft", "housing")[ring])[0]
    grades = tables.band(tables.rows("it_grades"), size, "over_mm", "upto_mm") or {}
    radial = grades.get(row["total_radial_runout"].removesuffix("/2") + "_um")
    axial = grades.get(row["total_axial_runout_of_shoulder"] + "_um")
    # The table has no roughness for the finest shafts; that of the next class is the least to ask for.
    roughness = row["Ra_um_upto_80mm" if size <= 80 else "Ra_um_80_to_500mm"] or (0.4 if size <= 80 else 0.8)
    return Finish(radial and radial / 2, axial, roughness)


def shaft_stops(plan: Plan) -> list[Stop]:
    on_rings = [stop for stop in plan.stops.values() if stop.ring == INNER]
    return on_rings + [stop for hub in plan.hubs for stop in hub.stops]


def key_seats(plan: Plan) -> list[KeySeat]:
    return [
        seat for seat in (*(own for hub in plan.hubs for own in (hub.seat, hub.second_seat)), plan.coupling) if seat
    ]


@lru_cache(maxsize=32)
def notches_of(plan: Plan) -> Notches:
    stops = shaft_stops(plan)
    keyways = [
        Keyway(x0=seat.keyway[0], x1=seat.keyway[1], seat=seat.d, width=key.width, depth=key.shaft_depth, name=key.name,
               count=key.count)
        for seat in key_seats(plan)
        if (key := seat.key)
    ]  # fmt: skip
    return Notches(
        tuple(_shoulder(plan, *pair) for pair in changes(plan.shaft)),
        tuple(groove_of(stop) for stop in stops if stop.circlip),
        tuple(shaft_thread(plan, stop) for stop in stops if stop.nut),
        tuple(keyways),
    )


def groove_of(stop: Stop) -> Groove:
    circlip = stop.circlip
    assert circlip is not None
    x0, x1 = sorted((stop.x, stop.x + stop.side * circlip.groove_width))
    grade = 10 if stop.seat <= 10 else 11 if stop.seat <= 24 else 12  # Never shallower than its nominal depth.
    fit = f"{'h' if stop.ring == INNER else 'H'}{grade}"
    return Groove(x0=x0, x1=x1, d=circlip.groove_d, seat=stop.seat, name=circlip.name, d_fit=fit)


def shaft_thread(plan: Plan, stop: Stop) -> ThreadFeature:
    """It starts just under the ring, so that the nut never runs out of thread, and goes on to the step's end.

    On a long step, where a seal or a hub may sit, it stops past the nut.
    """
    nut, side = stop.nut, stop.side
    assert nut is not None
    step = step_at(plan.shaft, stop.start, side)
    start, end = stop.start, stop.end
    if step:
        origin, unit = step.edge(-side), min(end_recess(nut.d), grid(nut.d))
        start = origin + side * max(round_down(side * (start - origin) - end_recess(nut.d), unit), 0.0)
        taken = [x for seat in key_seats(plan) for x in (seat.x0, seat.x1)]
        taken += [station.x for station in plan.brief.stations] + [own.outside for own in plan.all_ends if own.track]
        rest = side * (step.edge(side) - end)
        runs_out = rest < 0.5 * nut.d or (
            rest <= 2 * nut.d and not any(0 < side * (x - end) < rest - TOUCH for x in taken)
        )
        end = step.edge(side) if runs_out else round_from(start, end + side * 2 * nut.pitch, unit)
    if any(station.taper and abs(station.edge(side) - stop.start) < TOUCH for station in plan.brief.stations):
        start = stop.start  # The cone runs up to the ring's face.
    return ThreadFeature(
        x0=min(start, end), x1=max(start, end), d=nut.d, pitch=nut.pitch, name=nut.thread, slot=nut.slot
    )


def _radius_below(size: float) -> float:
    return _RADII[max(bisect_right(_RADII, size + TOUCH) - 1, 0)]


def _shoulder(plan: Plan, left: ProfileStep, right: ProfileStep) -> Shoulder:
    """Its fillet stays below the chamfer of a ring or a hub that abuts, and is generous where nothing does."""
    side, x = (1 if right.d > left.d else -1), left.x1
    seat, d = sorted((left.d, right.d))
    for station in plan.brief.stations:
        if abs(station.stop_x((INNER, side)) - x) < TOUCH:
            fillet, runout = station.fillet_at((INNER, side)), finish(station, INNER).axial_um
            return Shoulder(x=x, side=side, seat=seat, d=d, fillet=fillet, support=station.name, runout_um=runout)
    abuts = any(abs(hub.edge(side) - x) < TOUCH for hub in plan.hubs)
    height, length = (d - seat) / 2, (left if side > 0 else right).x1 - (left if side > 0 else right).x0
    fillet = min(0.5 * height, 0.03 * seat) if abuts else min(height, 0.06 * seat)
    for hub in plan.hubs:  # A spacer that clamps a hub stops just short of this corner.
        if TOUCH < side * (x - hub.edge(-side)) <= end_recess(d) + TOUCH:
            fillet = min(fillet, end_recess(d))
    return Shoulder(x=x, side=side, seat=seat, d=d, fillet=_radius_below(min(fillet, length / 2)))


def end_screw_length(plan: Plan, stop: Stop) -> tuple[float, float]:
    """The length of an end plate's screw, and how far it enters the shaft."""
    assert stop.screw is not None
    grip = plate_thickness(stop.seat) + stop.side * (stop.start - end_of(plan.shaft, stop.side))
    length = stop.screw.length(grip)
    return length, length - grip


def _tapped(x: float, side: int, screws: Screws, depth: float, circle: float = 0.0, wall: float = 1e9) -> TappedHole:
    """It is drilled deeper than the thread, for the tap's lead, as far as the drill's point stays within the `wall`."""
    unit = grid(screws.d)
    drilled = min(round_up(depth + _TAP_LEAD * screws.pitch, unit), round_down(wall - 0.3 * screws.d, unit))
    return TappedHole(x=x, side=side, d=screws.d, depth=depth, name=f"M{screws.d:g}", count=screws.count,
                      circle=circle, pitch=screws.pitch, drilled=drilled)  # fmt: skip


def shaft_holes(plan: Plan) -> tuple[TappedHole, ...]:
    return tuple(
        _tapped(end_of(plan.shaft, stop.side), stop.side, stop.screw,
                share(stop.seat, (end_screw_length(plan, stop)[1] + 0.4 * stop.screw.d) / stop.seat))
        for stop in shaft_stops(plan)
        if stop.screw
    )  # fmt: skip


@lru_cache(maxsize=32)
def cover_screwing(plan: Plan, end: End) -> tuple[float, TappedHole]:
    """The length of a cover's screws, and their holes: deeper than they go, short of a chamber or the other end's."""
    bore, x, screws = plan.housing.round(end.at).bore, end.housing_x, end.screws
    chamber = first_above(bore, x, -end.side, end.circle - 1.2 * screws.d)
    room = 0.95 * (abs(chamber.edge(end.side) - x) if chamber else (bore[-1].x1 - bore[0].x0) / 2)
    grip, spare = end.thickness + max(other.shim for other in plan.all_ends), 0.4 * screws.d
    length = screws.length(grip, longest=end.thickness + room - spare)
    depth = min(round_up(length - end.thickness + spare, grid(screws.d * 4)), room)
    return length, _tapped(x, end.side, screws, depth, end.circle, min(room / 0.95, boss_length(end)))


@lru_cache(maxsize=256)
def deviations_of(name: str, d: float) -> tuple[float, float] | None:
    return zone(d, name).limits if d <= _LARGEST_TOLERANCED else None


def hub_runout(d: float) -> float | None:
    """IT6, as wide as the seat's own tolerance. It is a usual choice, and follows from no quality of the teeth."""
    limits = deviations_of(_HUB_FIT, d)
    return limits[1] - limits[0] if limits else None


def large_end(plan: Plan, at: int) -> int:
    """The side of a tapered seat's large end: the bearing is driven up it from the other, by its nut."""
    left, right = (plan.stops[at, (INNER, side)].kind for side in SIDES)
    return 1 if right == "shoulder" or (left in ("nut", "end_plate") and right != left) else -1


def cones(plan: Plan) -> list[MachinedLength]:
    """The tapered seats."""
    return [length for length in _working_lengths(plan) if length.cone]


def _working_lengths(plan: Plan) -> list[MachinedLength]:
    found = [MachinedLength(x0=thread.x0, x1=thread.x1, d=0, role="thread") for thread in notches_of(plan).threads]
    for at, station in enumerate(plan.brief.stations):
        fit, (runout, _axial, Ra) = station.fits[INNER], finish(station, INNER)
        x0, x1 = (station.seat_end(side) for side in SIDES)
        found.append(
            MachinedLength(x0=x0, x1=x1, d=0, role="bearing", support=station.name, fit=fit.name,
                      deviations_um=fit.deviations_um, runout_um=runout, Ra_um=Ra)
        )  # fmt: skip
        if station.taper and all(abs(step.d - station.d) < TOUCH for step in within(plan.shaft, x0, x1)):
            small, large = station.d, round(station.d + (x1 - x0) / station.taper, 3)
            cone = (small, large) if large_end(plan, at) > 0 else (large, small)
            found[-1] = msgspec.structs.replace(found[-1], fit=f"1:{station.taper}", cone=cone)
    for seat in key_seats(plan):
        name = seat.pressed.name if seat.pressed else _HUB_FIT
        found.append(
            MachinedLength(x0=seat.x0, x1=seat.x1, d=0, role="hub", fit=name, deviations_um=deviations_of(name, seat.d),
                           runout_um=hub_runout(seat.d), Ra_um=_HUB_RA)
        )  # fmt: skip
    for end in plan.all_ends:
        under = step_at(plan.shaft, end.x, end.side)
        if end.seal and under and abs(under.d - end.track) < TOUCH:
            x0, x1 = sorted((end.x, end.x + end.side * end.depth))
            unit = grid(under.d) / 2
            x0, x1 = under.x0 + round_down(x0 - under.x0, unit), min(round_from(under.x0, x1, unit), under.x1)
            found.append(
                MachinedLength(
                    x0=x0,
                    x1=x1,
                    d=0,
                    role="seal",
                    fit=SEAL_FIT,
                    deviations_um=deviations_of(SEAL_FIT, under.d),
                    Ra_um=SEAL_RA,
                )
            )
    return sorted(found, key=lambda length: length.x0)


def shaft_steps(plan: Plan) -> tuple[MachinedLength, ...]:
    """Each step, cut where its use changes. A short rest is machined with its neighbour."""
    replace, working, steps = msgspec.structs.replace, _working_lengths(plan), []
    seats = [(own.x, own.d) for own in plan.brief.stations] + [(own.x0, own.d) for own in key_seats(plan)]
    for index, step in enumerate(plan.shaft):
        uses = [use for use in working if use.x0 < step.x1 and step.x0 < use.x1 and _lies_on(use, step)]
        plain = MachinedLength(x0=step.x0, x1=step.x1, d=step.d, bore=step.bore, segment=index)
        if _is_passed(plan.shaft, step, seats):
            plain = replace(plain, fit=_PASSED_FIT, deviations_um=deviations_of(_PASSED_FIT, step.d))
        steps += _cut_by_use(plain, uses)
    return tuple(steps)


def _is_passed(shaft: Profile, step: ProfileStep, seats: list[tuple[float, float]]) -> bool:
    """Whether a ring or a hub, of those given by place and bore, may have to slide over it."""
    middle = (step.x0 + step.x1) / 2
    return any(largest(shaft, x, middle) < d + TOUCH for x, d in seats if abs(step.d - d) < TOUCH)


def _lies_on(use: MachinedLength, step: ProfileStep) -> bool:
    """A length that was rounded leaves a sliver of the next step under a ring's chamfer, which is no seat."""
    shared = min(use.x1, step.x1) - max(use.x0, step.x0)
    return shared > min(_SLIVER, (use.x1 - use.x0) / 10, (step.x1 - step.x0) / 2)


def _cut_by_use(plain: MachinedLength, uses: list[MachinedLength]) -> list[MachinedLength]:
    """One step of the shaft as its working lengths, with what is left `plain` between them."""
    replace, lengths, x = msgspec.structs.replace, [], plain.x0
    for use, following in zip(uses, [*uses[1:], None], strict=False):
        slack = 0.0 if use.role == "thread" or use.cone else 0.6 * plain.d
        if use.x0 - x > slack + TOUCH:
            lengths.append(replace(plain, x0=x, x1=use.x0))
            x = use.x0
        limit = following.x0 if following else plain.x1
        if use.role == "thread":  # It runs on under the ring.
            limit = max(limit, min(use.x1, plain.x1))
        end = limit if limit - use.x1 <= slack + TOUCH else use.x1
        if end - x > TOUCH:  # The use before it may have taken all of its length.
            lengths.append(replace(use, x0=x, x1=end, d=plain.d, bore=plain.bore, segment=plain.segment))
            x = end
    if plain.x1 - x > TOUCH:
        lengths.append(replace(plain, x0=x))
    return lengths


def housing_seats(plan: Plan) -> tuple[HousingSeat, ...]:
    return tuple(_housing_seat(plan, at, station) for at, station in enumerate(plan.brief.stations))


def _housing_seat(plan: Plan, at: int, station: Station) -> HousingSeat:
    brief, stops = plan.brief, [plan.stops[at, (OUTER, side)] for side in SIDES]
    runout, axial, Ra = finish(station, OUTER)
    ends = [end for end in plan.all_ends if end.at == at]
    # A spacer needs no more of a seat than a ring that floats.
    held = [stop._replace(end=stop.x) if stop.kind == "spacer" else stop for stop in stops]
    reach = [wall_end(brief, at, stop.side, stop) for stop in held]
    for end in ends:
        reach[end.side > 0] = end.housing_x
    edges = [stop.start if stop.kind in ("shoulder", "nut") else x for stop, x in zip(stops, reach, strict=True)]
    return HousingSeat(
        support=station.name,
        x0=edges[0],
        x1=edges[1],
        D=station.bore,
        fit=station.fits[OUTER].name,
        deviations_um=station.fits[OUTER].deviations_um if station.suits_bore else None,
        runout_um=runout,
        Ra_um=Ra,
        shoulders=tuple(
            Shoulder(x=stop.x, side=stop.side, seat=station.bore, d=stop.diameter, support=station.name,
                     runout_um=axial, fillet=station.fillet_at((OUTER, stop.side)))
            for stop in stops
            if stop.kind == "shoulder"
        ),
        grooves=tuple(groove_of(stop) for stop in stops if stop.circlip),
        threads=tuple(
            ThreadFeature(x0=min(stop.start, x), x1=max(stop.start, x), d=nut.d, pitch=nut.pitch, name=nut.thread)
            for stop, x in zip(stops, reach, strict=True)
            if (nut := stop.nut)
        ),
        holes=tuple(cover_screwing(plan, end)[1] for end in ends if plan.covers),
    )  # fmt: skip
