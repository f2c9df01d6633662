"""Which rings need a stop, and of which kind: the usual choices of a course in machine design."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from palier.core.model.profile import TOUCH, Profile, end_of, first_above, largest, step_at
from palier.core.plumbing.numbers import rim_speed
from palier.core.shape import standard
from palier.core.shape.brief import Brief, Station
from palier.core.shape.rings import INNER, OUTER, PLACE_NAMES, SIDES, RingSide
from palier.core.shape.sizes import running_gap, share
from palier.core.shape.standard import Circlip, Nut, height_of

Kinds = dict[tuple[int, RingSide], str]
"""By the station's position from the left, and by place."""

CIRCLIP_SAFETY = 1.5
"""The tables' capacities have no safety factor."""
# Above this speed of the seat in m/s a circlip, which is out of balance and opens, gives way to a nut.
_CIRCLIP_SPEED = 20.0


class Choice(NamedTuple):
    """`crest` is the gap, counted from 0 left of the first station, from which the rings come off to both sides."""

    kinds: Kinds
    crest: int


@lru_cache(maxsize=256)
def needed_places(station: Station, housing_rotates: bool) -> frozenset[RingSide]:
    """Those on its thrust path, and those that keep a bearing which floats from wandering."""
    places = {place for way in station.holds for place in ((INNER, -way), (OUTER, way))}
    if station.slides and not station.opposed:
        places = set(PLACE_NAMES)
    elif not station.holds or (station.spring and not station.opposed and len(station.ways) == 2):
        inner, outer = (fit.tight for fit in station.fits)
        ring = OUTER if (outer and not inner) or (housing_rotates and not inner) else INNER
        if station.spring:
            ring = 1 - station.spring[0][0]
        places |= {(ring, side) for side in SIDES}
    return frozenset(place for place in places if station.face(place).usable and not station.locked[place[0]])


def possible_kinds(brief: Brief, at: int, place: RingSide) -> tuple[str, ...]:
    ring, side = place
    if not brief.stations[at].face(place).usable:
        return ("none",)
    is_last = at == brief.outermost(side) if ring == INNER else brief.has_end(at, side)
    at_the_end = ("end_plate" if ring == INNER else "cover",) if is_last else ()
    if ring == INNER and at_the_end and not brief.shaft and loaded_beyond(brief, side):
        at_the_end = ()
    nut = ("nut",) if ring == INNER or _ring_gets_in(brief, at, side) else ()
    return ("shoulder", "circlip", *nut, *at_the_end, "spacer", "none")


def _ring_gets_in(brief: Brief, at: int, side: int) -> bool:
    """A threaded ring is wider than its seat, so the seats between it and the end must be wider still."""
    thread = nut_for(brief.stations[at], (OUTER, side)).d
    return brief.in_blocks or all(thread <= other.D for other in brief.beyond(at, side))


def loaded_beyond(brief: Brief, side: int) -> bool:
    """Whether a load acts on the shaft outside the last bearing."""
    if brief.housing_rotates or brief.load_span is None:
        return False
    return side * (brief.load_span[side > 0] - brief.stations[brief.outermost(side)].edge(side)) > 0


def typed_kind(brief: Brief, at: int, place: RingSide) -> str | None:
    """What the user typed, unless it cannot be there."""
    kind = brief.stations[at].typed_at(place)
    if kind == "circlip" and standard.circlip(place[0], brief.stations[at].seat(place[0])) is None:
        return None
    return kind if kind and kind in possible_kinds(brief, at, place) else None


@lru_cache(maxsize=256)
def nut_for(station: Station, place: RingSide, thread: float | None = None) -> Nut:
    ring, side = place
    face = station.face(place)
    if ring == OUTER:
        return standard.threaded_ring(station.D, face.shoulder)
    return standard.shaft_nut(thread or standard.thread_for(station.d), face.shoulder, _room_round(station, side))


def _room_round(station: Station, side: int) -> float:
    """The diameter that the outer ring's stop leaves to that of the inner ring."""
    around = station.face((OUTER, side))
    if not around.usable:
        return station.D
    circlip = standard.circlip(OUTER, station.D) if station.typed_at((OUTER, side)) == "circlip" else None
    return min(around.shoulder, circlip.lugs_d) if circlip else around.shoulder


def backing(station: Station, place: RingSide, nut: Nut) -> float:
    """The thickness of the ring that goes between a bearing and a nut whose face is too small for it."""
    face = station.face(place)
    on_smaller_thread = nut.d < face.seat - TOUCH and nut.face <= face.seat + 2.5 * face.chamfer
    too_small = on_smaller_thread or (station.has_washers and nut.face < face.reach)
    return 2 * running_gap(face.seat) if place[0] == INNER and too_small else 0.0


@lru_cache(maxsize=256)
def stop_length(station: Station, place: RingSide, kind: str) -> float:
    """How far beyond `stop_x` a stop of this kind takes up its shaft or housing."""
    ring, side = place
    seat = station.seat(ring)
    lying_back = max(side * (station.edge(side) - station.stop_x(place)), 0.0)
    if kind == "circlip" and (circlip := standard.circlip(ring, seat)):
        return share(seat, (circlip.length + 0.02 * seat) / seat)
    if kind == "nut":
        nut = nut_for(station, place)
        return lying_back + backing(station, place, nut) + share(seat, (nut.length + nut.pitch) / seat)
    if kind == "shoulder":
        return lying_back + share(seat, 0.15 if ring == INNER else 0.07)
    return lying_back


def choose(brief: Brief, ring: int) -> Choice:
    """The kinds of stop on the shaft or in the housing, with the most shoulders that still let the rings on."""
    if ring == INNER and brief.shaft:
        return Choice(_settled(brief, ring, 0), 0)
    gaps = [brief.girth.crest] if ring == INNER and brief.girth.crest is not None else crests(brief, ring)[:6]
    if len(gaps) == 1:
        return Choice(_settled(brief, ring, gaps[0]), gaps[0])
    costed: list[tuple[float, int, Kinds]] = []
    for least, gap in sorted((_cost_of_crest(brief, gap) if ring == INNER else 0.0, gap) for gap in gaps):
        if not costed or least <= min(costed)[0]:
            kinds = _settled(brief, ring, gap)
            costed.append((_cost_of_stops(brief, ring, kinds, gap) + least, gap, kinds))
    _cost, gap, kinds = min(costed)
    return Choice(kinds, gap)


def crests(brief: Brief, ring: int) -> list[int]:
    """The gaps from which the rings can come off to both sides."""
    count = len(brief.stations)
    gaps = range(1, count) if ring == OUTER and count > 1 else range(count + 1)
    heights = [height_of(ring, station.seat(ring)) for station in brief.stations]
    return [gap for gap in gaps if _falls_away(heights, gap)] or list(gaps)


def _falls_away(heights: list[float], gap: int) -> bool:
    return all(a >= b for run in (heights[:gap][::-1], heights[gap:]) for a, b in pairwise(run))


def _cost_of_stops(brief: Brief, ring: int, kinds: Kinds, crest: int) -> float:
    cost, stations = 0.0, brief.stations
    for (at, place), kind in kinds.items():
        station = stations[at]
        if kind in ("circlip", "nut", "spacer"):
            cost += 1 + min(station.thrust_on(place) / nut_for(station, place).capacity_N, 3) ** 2
        if kind == "shoulder" and not _passes(brief, at, place, crest):
            cost += 10
    if ring == INNER and brief.adjusted and not {"nut", "end_plate"} & set(kinds.values()):
        cost += 3 * (stations[0].holds == (1,) and not any(station.spring for station in stations))
    return cost


def _cost_of_crest(brief: Brief, crest: int) -> float:
    """A shaft is best thickest under its wheels, and between its bearings."""
    cost, stations = 0.0, brief.stations
    if not brief.housing_rotates:
        gaps = (sum(station.x < wheel.x for station in stations) for wheel in brief.wheels)
        cost += 2 * sum(0 < gap < len(stations) and gap != crest for gap in gaps)
    if crest in (0, len(stations)):
        cost += 0.01 if loaded_beyond(brief, 1 if crest else -1) else 0.1
    return cost


def _towards(at: int, crest: int) -> int:
    return 1 if at < crest else -1


def _settled(brief: Brief, ring: int, crest: int) -> Kinds:
    """A spacer hands its thrust to the next ring, which then needs a stop behind it too."""
    needed = {
        (at, place)
        for at, station in enumerate(brief.stations)
        for place in needed_places(station, brief.housing_rotates)
        if place[0] == ring
    }
    own_needs = set(needed)
    while True:
        kinds = {
            (at, (ring, side)): _kind(brief, at, (ring, side), needed, crest)
            for at in range(len(brief.stations))
            for side in SIDES
        }
        more = set()
        for (at, (_ring, side)), kind in kinds.items():
            if kind == "spacer" and _reaches_next_ring(brief, at, (ring, side), kinds):
                more |= {(at + side, (ring, way)) for way in SIDES}
                facing = (at + side, (ring, -side))
                if ring == INNER and facing in own_needs and not typed_kind(brief, *facing):
                    more.add((at, (ring, -side)))  # That ring leans back through the same spacer.
        if more <= needed:
            break
        needed |= more
    for (at, (_ring, side)), kind in list(kinds.items()):
        facing = (at + side, (ring, -side))
        if kind == "spacer" and _reaches_next_ring(brief, at, (ring, side), kinds) and not typed_kind(brief, *facing):
            kinds[facing] = "spacer"
    return kinds


def _reaches_next_ring(brief: Brief, at: int, place: RingSide, kinds: Kinds) -> bool:
    ring, side = place
    station, other = brief.stations[at], brief.neighbour(at, side)
    if other is None or not other.face((ring, -side)).usable:
        return False
    facing = (at + side, (ring, -side))
    gives_way = typed_kind(brief, at, place) and not typed_kind(brief, *facing)
    if kinds[facing] not in ("none", "spacer") and not gives_way:
        return False
    if ring == OUTER:
        return not brief.in_blocks and rings_meet(station, other, side)
    if _has_wheel(brief, at, side):
        return False
    passes_back = kinds[facing] == "spacer" and clear_to_next_ring(brief, brief.shaft, at + side, -side)
    return passes_back or clear_to_next_ring(brief, brief.shaft, at, side)


def clear_to_next_ring(brief: Brief, shaft: Profile, at: int, side: int) -> bool:
    """Whether a spacer from an inner ring meets no step of the shaft before the next ring."""
    station, other = brief.stations[at], brief.stations[at + side]
    step = first_above(shaft, station.stop_x((INNER, side)), side, station.d)
    return step is None or side * (step.edge(-side) - other.stop_x((INNER, -side))) > -TOUCH


def rings_meet(station: Station, other: Station, side: int) -> bool:
    """Whether two outer rings are near enough in size for one plain spacer to bear on both."""
    return max(station.face((OUTER, side)).limit, other.face((OUTER, -side)).limit) < min(station.D, other.D)


def _kind(brief: Brief, at: int, place: RingSide, needed: set[tuple[int, RingSide]], crest: int) -> str:
    ring, side = place
    station, on_typed_shaft = brief.stations[at], ring == INNER and bool(brief.shaft)
    if typed := typed_kind(brief, at, place):
        return typed
    if not station.face(place).usable:
        return "none"
    if on_typed_shaft and shoulder_at(brief.shaft, station, place):
        return "shoulder"
    if (at, place) not in needed:
        return "none"
    if ring == OUTER and brief.in_blocks:
        return "cover"
    gap = _gap(brief, at, place)
    room = gap / 2 if (at + side, (ring, -side)) in needed else gap
    if on_typed_shaft:
        return _on_typed_shaft(brief, at, place, room)
    if gap < 2 * running_gap(station.d):
        return _abutting(brief, at, place)
    has_shoulder = _passes(brief, at, place, crest)
    if ring == OUTER and at == brief.outermost(side) and not (has_shoulder and len(brief.stations) == 1):
        return removable(brief, station, place) if brief.is_open else "cover"
    if has_shoulder:
        return "spacer" if ring == INNER and _hub_is_close(brief, at, side) else "shoulder"
    kind = removable(brief, station, place)
    if kind == "nut" and ring == INNER and not _nut_gets_on(brief, at, side):
        return _instead_of_nut(brief, at, place, room)
    if kind not in possible_kinds(brief, at, place):
        holds = _circlip_holds(brief, station, place)
        return "circlip" if holds and stop_length(station, place, "circlip") < room else "shoulder"
    return kind if stop_length(station, place, kind) + running_gap(station.d) <= room else _abutting(brief, at, place)


def _nut_gets_on(brief: Brief, at: int, side: int) -> bool:
    """It and its washer are narrower than the thread, and must pass all that lies up to the shaft's end."""
    station = brief.stations[at]
    if brief.shaft:
        x, nut = station.stop_x((INNER, side)), nut_for(station, (INNER, side), station.d)
        own = step_at(brief.shaft, x, -side)
        if own and largest(brief.shaft, own.edge(side), side * math.inf) > nut.passes:
            return False
        return all(other.d <= nut.passes for other in brief.beyond(at, side))
    passes = nut_for(station, (INNER, side)).passes
    return all(other.face((INNER, -side)).shoulder <= passes for other in brief.beyond(at, side))


def _instead_of_nut(brief: Brief, at: int, place: RingSide, room: float) -> str:
    """A spacer up to the next ring, which the nut at the shaft's end then clamps too; past a wheel, a circlip."""
    station, side = brief.stations[at], place[1]
    other = brief.neighbour(at, side)
    has_circlip = _circlip_suits(brief, station, place) and stop_length(station, place, "circlip") <= room
    if other is None or not other.face((INNER, -side)).usable or other.locked[INNER] or _has_wheel(brief, at, side):
        return "circlip" if has_circlip else "spacer"
    return "spacer"


def _has_wheel(brief: Brief, at: int, side: int) -> bool:
    """Whether one sits on the shaft between this station and the next."""
    low, high = sorted((brief.stations[at].x, brief.stations[at + side].x))
    return not brief.housing_rotates and any(low < wheel.x < high for wheel in brief.wheels)


def _abutting(brief: Brief, at: int, place: RingSide) -> str:
    """Between rings that stand close: a spacer, if the other bearing has a ring for it that need not slide."""
    other, facing = brief.neighbour(at, place[1]), (place[0], -place[1])
    if other is None or not other.face(facing).usable:
        return "shoulder"
    if place[0] == OUTER and not rings_meet(brief.stations[at], other, place[1]):
        return "shoulder"
    floats = other.ways and not other.holds and facing not in needed_places(other, brief.housing_rotates)
    return "shoulder" if floats and _gap(brief, at, place) >= 2 * running_gap(brief.stations[at].d) else "spacer"


def _gap(brief: Brief, at: int, place: RingSide) -> float:
    ring, side = place
    other = brief.neighbour(at, side)
    if other is None:
        return math.inf
    station = brief.stations[at]
    start = max(side * station.stop_x(place), side * station.edge(side))
    return min(side * other.stop_x((ring, -side)), side * other.edge(-side)) - start


def _passes(brief: Brief, at: int, place: RingSide, crest: int) -> bool:
    """Whether a shoulder here faces away from the crest, and the rings that sit nearer to it get past."""
    ring, side = place
    beyond = brief.stations[at + 1 : crest] if side > 0 else brief.stations[crest:at]
    shoulder = height_of(ring, brief.stations[at].face(place).shoulder)
    return side == _towards(at, crest) and all(shoulder <= height_of(ring, station.seat(ring)) for station in beyond)


def removable(brief: Brief, station: Station, place: RingSide) -> str:
    """A circlip where one will do; a nut where the ring is adjusted, clamped, fast or pushed hard."""
    ring = place[0]
    sprung = any(other.spring for other in brief.stations)
    adjusts = brief.adjusted and station.opposed and not sprung
    turns = (ring == OUTER) == brief.housing_rotates
    fast = turns and rim_speed(station.seat(ring), brief.speed) > _CIRCLIP_SPEED
    if adjusts or fast or station.is_set or (station.taper and ring == INNER):
        return "nut"
    return "circlip" if _circlip_holds(brief, station, place) else "nut"


def _circlip_suits(brief: Brief, station: Station, place: RingSide) -> Circlip | None:
    """The one for this seat, if it stays in its groove and its lugs clear whatever stops the other ring."""
    ring, side = place
    circlip = standard.circlip(ring, station.seat(ring))
    if circlip is None or brief.shaft_speed > circlip.loosening_rpm:
        return None
    if ring == INNER:
        return circlip if circlip.lugs_d < _room_round(station, side) else None
    inner, turning = station.face((INNER, side)), station.d
    if inner.usable:
        nut, facing = nut_for(station, (INNER, side)), standard.circlip(INNER, station.d)
        turning = max(inner.shoulder, nut.washer_d, nut.body, facing.lugs_d if facing else 0.0)
    return circlip if circlip.fitting_d > turning else None


def _circlip_holds(brief: Brief, station: Station, place: RingSide) -> bool:
    circlip = _circlip_suits(brief, station, place)
    if circlip is None:
        return False
    capacity = circlip.capacity(brief.yields[place[0]], station.face(place).chamfer)
    # A thrust washer must be backed over most of its face.
    return CIRCLIP_SAFETY * station.thrust_on(place) <= capacity and not station.has_washers


def _hub_is_close(brief: Brief, at: int, side: int) -> bool:
    """Then one spacer holds both the hub and the ring. A lone wheel keeps its collar on the roomier side."""
    station, other = brief.stations[at], brief.neighbour(at, side)
    if other is None or brief.housing_rotates or brief.in_blocks or not other.face((INNER, -side)).usable:
        return False
    wheels = [wheel for wheel in brief.wheels if 0 < side * (wheel.x - station.x) < side * (other.x - station.x)]
    if not wheels:
        return False
    wheel = wheels[0 if side > 0 else -1]
    near, far = side * (wheel.x - station.edge(side)), side * (other.edge(-side) - wheel.x)
    is_nearer = len(wheels) > 1 or (near, side) < (far, 0)
    return 0.2 * station.d < near < station.d and is_nearer and wheel.pitch > 2 * max(station.d, other.d)


def shoulder_at(shaft: Profile, station: Station, place: RingSide) -> float | None:
    """The diameter of the typed shaft's shoulder, if it has one against this face."""
    x, side = station.stop_x(place), place[1]
    seat, beyond = step_at(shaft, x, -side), step_at(shaft, x, side)
    return beyond.d if seat and beyond and beyond.d > seat.d + TOUCH else None


def seat_beyond(shaft: Profile, station: Station, place: RingSide) -> float:
    """How far the step under a ring runs on past its face."""
    x, side = station.stop_x(place), place[1]
    seat = step_at(shaft, x, -side)
    return side * (seat.edge(side) - x) if seat else 0.0


def _on_typed_shaft(brief: Brief, at: int, place: RingSide, room: float) -> str:
    station, shaft, side = brief.stations[at], brief.shaft, place[1]
    x, kind = station.stop_x(place), removable(brief, station, place)
    higher = first_above(shaft, x, side, station.d)
    to_step = side * (higher.edge(-side) - x) if higher else math.inf
    to_end = side * (end_of(shaft, side) - x)
    if to_step < _gap(brief, at, place):
        return "spacer" if to_step <= station.d or kind == "nut" else _fitting(brief, at, place, kind, room)
    if at == brief.outermost(side) and to_end < stop_length(station, place, kind) - TOUCH:
        circlip = standard.circlip(INNER, station.d)
        if kind == "circlip" and circlip and circlip.length <= seat_beyond(shaft, station, place) + TOUCH:
            return kind
        if kind == "nut" and nut_for(station, place).least_length <= to_end:
            return kind
        return "end_plate"
    return _fitting(brief, at, place, kind, room)


def _fitting(brief: Brief, at: int, place: RingSide, kind: str, room: float) -> str:
    """A seat too short for a groove takes a nut on the next step; rings too near for either share a spacer."""
    station = brief.stations[at]
    circlip = standard.circlip(INNER, station.d)
    if kind == "circlip" and circlip and circlip.length > seat_beyond(brief.shaft, station, place) + TOUCH:
        kind = "nut"
    if kind == "nut" and brief.neighbour(at, place[1]) and not _nut_gets_on(brief, at, place[1]):
        fits = circlip and circlip.length <= seat_beyond(brief.shaft, station, place) + TOUCH
        return _instead_of_nut(brief, at, place, room if fits else 0.0)
    return kind if stop_length(station, place, kind) <= room else "spacer"
