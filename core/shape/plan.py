"""The whole mounting at its true sizes. The checks, the screen and the workshop's files all start from it."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import msgspec

from palier.core.model.profile import (
    TOUCH,
    Profile,
    end_of,
    farthest,
    first_above,
    profile_of,
    segments_for,
    start_of,
    step_at,
)
from palier.core.shape import standard
from palier.core.shape.blocks import block_ends, crowding
from palier.core.shape.brief import Brief, Girth, MountedWheel
from palier.core.shape.choice import choose, clear_to_next_ring, rings_meet, stop_length
from palier.core.shape.ends import End, close_end, sleeve_diameter, with_shims
from palier.core.shape.housing import HousingShape, build_housing
from palier.core.shape.hubs import Hub, KeySeat, Span, place_hub, seat_of, windows
from palier.core.shape.rings import INNER, OUTER, SIDES, RingSide
from palier.core.shape.shaft import propose_shaft, with_plate_ends
from palier.core.shape.sizes import end_recess, round_from, running_gap, share, step_up
from palier.core.shape.stops import Stop, Stops, stop_at, wall_end
from palier.core.shape.thrust import Path, find_paths
from palier.core.shape.wheel_seats import wheels_between


@dataclass(frozen=True, eq=False)
class Plan:
    """`shaft` is the one that is drawn, with its ends run on where a bearing needs it.

    `run_on` has the sides where that was done, and `asked` is the brief before it.
    `coupling` is the keyed end that an implied coupling sits on. `all_ends` run from left to right: two, or two for
    each block. Blocks that are `crowded`, from a station on and by a length, give way to one body.
    """

    asked: Brief
    brief: Brief
    shaft: Profile
    shaft_is_proposed: bool
    run_on: tuple[int, ...]
    typed_ends: tuple[float, ...]
    stops: Stops
    hubs: tuple[Hub, ...]
    coupling: KeySeat | None
    all_ends: tuple[End, ...]
    housing: HousingShape
    paths: tuple[Path, ...]
    crowded: tuple[int, float] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        """All that is drawn of a plan is cached by its identity, so one that is already known is taken again."""
        return plan_of, (self.asked,)

    @property
    def ends(self) -> tuple[End, End]:
        """The outermost two."""
        return self.all_ends[0], self.all_ends[-1]

    @property
    def covers(self) -> tuple[End, ...]:
        """The ends that have a cover to make."""
        return () if self.brief.on_blocks or self.brief.is_open else self.all_ends

    def end_beside(self, at: int, side: int) -> End:
        """That of the station's own block, or else of the whole housing."""
        return _end_beside(self.all_ends, at, side)

    @property
    def wheels(self) -> tuple[Hub, ...]:
        """Those on the shaft, or on a rotating housing."""
        return *self.hubs, *self.housing.rims

    @property
    def pinions(self) -> list[MountedWheel]:
        """The gears that are cut in the shaft and have a material, which is then the shaft's too."""
        return [hub.wheel for hub in self.hubs if not hub.seat and hub.wheel.material]

    @property
    def material(self) -> str:
        """What the shaft is ordered in."""
        return self.pinions[0].material_name if self.pinions else self.brief.materials[0]


def _end_beside(ends: tuple[End, ...], at: int, side: int) -> End:
    return ends[(2 * at if len(ends) > 2 else 0) + (side > 0)]


@lru_cache(maxsize=32)
def plan_of(brief: Brief) -> Plan:
    asked, typed_ends = brief, tuple(end_of(brief.shaft, side) for side in SIDES if brief.shaft)
    brief, run_on = _with_ends_run_on(brief)
    choice = choose(brief, INNER)
    shaft = brief.shaft or proposed_shaft(brief)
    stops = _outer_stops(brief) | {key: stop_at(brief, shaft, *key, kind) for key, kind in choice.kinds.items()}
    last = len(brief.stations) - 1
    left = close_end(brief, shaft, -1, stops[0, (INNER, -1)], stops[0, (OUTER, -1)])
    right = close_end(brief, shaft, 1, stops[last, (INNER, 1)], stops[last, (OUTER, 1)])
    ends = (
        block_ends(brief, shaft, stops, (left, right)) if brief.in_blocks else with_shims(brief, (left, right), stops)
    )
    if crowded := crowding(ends):
        return replace(plan_of(msgspec.structs.replace(asked, form="body")), asked=asked, crowded=crowded)
    hubs = _hubs(brief, shaft, stops, ends)
    stops |= {
        key: _spacer(brief, shaft, stops, hubs, ends, *key) for key, stop in stops.items() if stop.kind == "spacer"
    }
    return Plan(
        asked=asked,
        brief=brief,
        shaft=shaft,
        shaft_is_proposed=brief.proposed,
        run_on=run_on,
        typed_ends=typed_ends,
        stops=stops,
        hubs=hubs,
        coupling=_coupling(brief, shaft, hubs, ends),
        all_ends=ends,
        housing=build_housing(brief, shaft, stops, hubs, ends),
        paths=find_paths(brief, stops),
    )


@lru_cache(maxsize=64)
def proposed_shaft(brief: Brief) -> Profile:
    """For a brief that has no shaft yet: the one that its parts and its girth call for, as a file would hold it."""
    choice = choose(brief, INNER)
    shaft = with_plate_ends(brief, choice, propose_shaft(brief, choice, _outer_stops(brief)))
    return profile_of(segments_for(shaft), start_of(shaft))


def _outer_stops(brief: Brief) -> Stops:
    """They follow from the bearings and the housing, so every shaft that is tried shares them."""
    return _stops_in_housing(msgspec.structs.replace(brief, shaft=(), wheels=(), load_places=(), girth=Girth()))


@lru_cache(maxsize=32)
def _stops_in_housing(brief: Brief) -> Stops:
    return {key: stop_at(brief, (), *key, kind) for key, kind in choose(brief, OUTER).kinds.items()}


def _with_ends_run_on(brief: Brief) -> tuple[Brief, tuple[int, ...]]:
    """A shaft typed as a beam ends in the middle of a bearing. As in the elastic model, its end segment runs on."""
    steps, sides = list(brief.shaft), []
    for side in SIDES if steps else ():
        station, last = brief.stations[brief.outermost(side)], -1 if side > 0 else 0
        place = (INNER, side)
        lacking = side * (station.stop_x(place) - end_of(brief.shaft, side))
        if lacking > max(station.face(place).chamfer, end_recess(station.d)) + TOUCH:
            x = station.stop_x(place) + side * max(stop_length(station, place, kind) for kind in ("nut", "circlip"))
            steps[last] = steps[last]._replace(x1=x) if side > 0 else steps[last]._replace(x0=x)
            sides.append(side)
    return msgspec.structs.replace(brief, shaft=tuple(steps)) if sides else brief, tuple(sides)


def _hubs(brief: Brief, shaft: Profile, stops: Stops, ends: tuple[End, ...]) -> tuple[Hub, ...]:
    stations, hubs = brief.stations, []
    for gap in range(len(stations) + 1):
        sides = ((gap - 1, 1), (gap, -1))
        bounds = [stations[at].x if 0 <= at < len(stations) else -side * math.inf for at, side in sides]
        wheels = wheels_between(brief, *bounds)
        if not wheels:
            continue
        room = [_free_from(brief, stops, ends, at, side) for at, side in sides]
        spacers = [(at, (INNER, side)) in stops and stops[at, (INNER, side)].kind == "spacer" for at, side in sides]
        shares = windows(wheels, room[0], room[1], stations[min(gap, len(stations) - 1)].d)
        for wheel, window in zip(wheels, shares, strict=True):
            spaced = spacers[0] and wheel is wheels[0], spacers[1] and wheel is wheels[-1]
            hubs.append(place_hub(wheel, shaft, window, spaced))
    return tuple(_with_end_hubs(hub, shaft) if hub.wheel.form.shape == "drum" else hub for hub in hubs if hub)


def _with_end_hubs(drum: Hub, shaft: Profile) -> Hub:
    """A drum sits on a hub at each end. The one that goes against the shoulder has the key, and so need not pass it."""
    first, last = max(drum.x0, drum.rim[0]), min(drum.x1, drum.rim[1])
    length = standard.hub_length(drum.d, drum.wheel.torque)
    step = step_at(shaft, drum.wheel.x)
    if drum.seat is None or step is None or last - first < 2.5 * length:
        return drum
    spans = (drum.x0, round_from(drum.x0, first + length, 1.0)), (round_from(drum.x1, last - length, 1.0), drum.x1)
    keyed, other = spans[:: -1 if drum.stops[1].kind == "shoulder" else 1]
    other = max(other[0], step.x0), min(other[1], step.x1)
    return drum._replace(seat=seat_of(drum.wheel, step, keyed), second_seat=KeySeat(*other, drum.d, None))


def _free_from(brief: Brief, stops: Stops, ends: tuple[End, ...], at: int, side: int) -> float:
    """Where a wheel may begin, on one side of a station."""
    if not 0 <= at < len(brief.stations):
        return -side * math.inf
    gap = running_gap(brief.stations[at].d)
    if brief.has_end(at, side):
        end = _end_beside(ends, at, side)
        return end.outside + side * gap / 2 if end.track else side * math.inf
    wall = wall_end(brief, at, side, stops[at, (OUTER, side)])
    return farthest(side, stops[at, (INNER, side)].end, wall + side * gap / 2)


def _spacer(
    brief: Brief, shaft: Profile, stops: Stops, hubs: tuple[Hub, ...], ends: tuple[End, ...], at: int, place: RingSide
) -> Stop:
    """It runs to the first thing that it meets."""
    (ring, side), stop, station = place, stops[at, place], brief.stations[at]
    met: list[tuple[float, str]] = []
    if ring == INNER:
        for hub in hubs:
            if side * (hub.wheel.x - stop.x) > 0:
                own = hub.stops[side < 0] if hub.stops else None
                met.append(
                    (own.end, "hub" if own.kind == "spacer" else "member") if own else (hub.edge(-side), "member")
                )
        step = first_above(shaft, stop.x, side, stop.seat)
        if step and not _is_shared(brief, shaft, stops, at, side):
            met.append((step.edge(-side), "member"))
    other = None if ring == OUTER and brief.in_blocks else brief.neighbour(at, side)
    if other:
        facing = stops[at + side, (ring, -side)]
        if ring == OUTER and (facing.kind == "shoulder" or not rings_meet(station, other, side)):
            if facing.kind == "shoulder" or other.D < station.D:
                met.append((wall_end(brief, at + side, -side, facing), "member"))
        elif facing.circlip:
            met.append((facing.x - side * facing.circlip.thickness, "stop"))
        elif facing.nut:
            met.append((facing.start - side * facing.nut.length, "stop"))
        else:
            met.append((facing.x, "ring" if other.face((ring, -side)).usable else ""))
    elif ring == OUTER:
        met.append((_end_beside(ends, at, side).spigot_x, "cover"))
    loose = (stop.x + side * min(share(stop.seat, 0.2), running_gap(station.d)), "")
    end, leans = min(met, key=lambda found: side * found[0], default=loose)
    diameter = stop.diameter
    if ring == INNER and at == brief.outermost(side):
        diameter = sleeve_diameter(brief, side, "spacer") or diameter
    leant_on = [hub for hub in hubs if leans == "hub" and hub.edge(-side) == end]
    backed = [step_up(hub.d) for hub in leant_on]
    if any(hub.stops[side > 0].kind == "spacer" for hub in leant_on):
        leans = "loose_hub"
    return stop._replace(
        end=farthest(side, end, stop.x), leans=leans, diameter=diameter, far_diameter=max([diameter, *backed])
    )


def _is_shared(brief: Brief, shaft: Profile, stops: Stops, at: int, side: int) -> bool:
    """Whether a spacer comes all the way from the next inner ring. Over a step down, its bore is stepped too."""
    facing = stops.get((at + side, (INNER, -side)))
    if facing is None or facing.kind != "spacer" or wheels_between(brief, *sorted((brief.stations[at].x, facing.x))):
        return False
    return clear_to_next_ring(brief, shaft, at + side, -side)


def _coupling(brief: Brief, shaft: Profile, hubs: tuple[Hub, ...], ends: tuple[End, ...]) -> KeySeat | None:
    if brief.coupling is None or brief.housing_rotates:
        return None
    side, torque = brief.coupling
    end, tip = ends[-1 if side > 0 else 0], end_of(shaft, side)
    step = step_at(shaft, tip, -side)
    if step is None or not end.track:
        return None
    start = farthest(side, step.edge(-side), end.outside, tip - side * 2 * step.d, *(hub.reach(side) for hub in hubs))
    span: Span = (min(start, tip), max(start, tip))
    key = standard.key_for(step.d, side * (tip - start), torque)
    is_stub = standard.key_section(step.d) and side * (tip - start) > step.d / 2  # Too short for a key, it is told so.
    return KeySeat(*span, step.d, key) if key or is_stub else None
