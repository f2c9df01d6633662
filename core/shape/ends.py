"""The ends of the housing: each has a cover on screws, blind or with a seal round the shaft."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from palier.core.model.profile import TOUCH, Profile, ProfileStep, end_of, farthest, largest, step_at, within
from palier.core.plumbing.numbers import rim_speed
from palier.core.shape import standard
from palier.core.shape.brief import Brief
from palier.core.shape.choice import loaded_beyond
from palier.core.shape.rings import INNER, OUTER
from palier.core.shape.sizes import grid, round_from, round_up, running_gap, share
from palier.core.shape.standard import LipSeal, Screws
from palier.core.shape.stops import Stop, Stops

# A lip seal is pressed in flush, so its seat is deeper than it is wide.
_SEAT_SPARE = 0.3


class End(NamedTuple):
    """The cover's flange lies on the housing, or on a shim, at `x`. Its middle is `depth` thick, within `boss`.

    `kind` is as the keys `seal_left` and `seal_right` name it. `track` is the diameter that passes through it, or 0.
    Its spigot reaches in to `spigot_x`. It stands beside the station `at`; an `inboard` one faces another block.
    """

    side: int
    x: float
    kind: str
    track: float
    seal: LipSeal | None
    screws: Screws
    circle: float
    flange: float
    thickness: float
    depth: float
    boss: float
    spigot_x: float
    spigot_bore: float
    shim: float = 0.0
    at: int = 0
    inboard: bool = False

    @property
    def housing_x(self) -> float:
        return self.x - self.side * self.shim

    @property
    def seal_seat_depth(self) -> float:
        return self.seal.width + _SEAT_SPARE if self.seal else 0.0

    @property
    def outside(self) -> float:
        """Beyond this nothing of the cover or its screws stands."""
        return self.x + self.side * max(self.depth, self.thickness + self.screws.d)


def cover_bore(end: End, shaft: Profile) -> float:
    """Of a cover that the shaft passes through."""
    gap, turning = running_gap(end.track), max(end.track, largest(shaft, end.x, end.x + end.side * end.depth))
    return min(turning + 2 * gap, (end.seal.d + end.seal.D) / 2) if end.seal else turning + gap / 2


def cover_x(brief: Brief, side: int, inner_end: float, outer: Stop) -> float:
    """Where the housing ends: past the stops of both rings, with room for a spigot to centre the cover."""
    station, alone = brief.stations[brief.outermost(side)], len(brief.stations) == 1 or brief.in_blocks
    start = farthest(side, station.edge(side), outer.end)
    if brief.is_open:
        return round_from(station.edge(side), start, grid(station.d))
    spigot = 0.0 if outer.kind in ("shoulder", "nut") else share(station.D, 0.08)
    if outer.kind in ("none", "spacer"):
        spigot += share(station.D, 0.04)
    needed = max(spigot, side * (inner_end - start) + running_gap(station.d))
    # The screws of both covers must find room in a housing round one narrow bearing.
    needed = max(needed, 2.6 * standard.cover_screws(station.D, 0.0).d - side * (start - station.x) if alone else 0.0)
    return start + side * round_up(needed, grid(station.d))


def seal_kind(brief: Brief, side: int, track: float) -> str:
    """For a shaft that comes out: as typed if that can be, else a lip seal where one exists and stands the speed."""
    typed, station = brief.seals[side > 0], brief.stations[brief.outermost(side)]
    exists = standard.lip_seal(track) is not None
    if typed in ("labyrinth", "none") or (typed == "lip_seal" and exists):
        return typed
    if station.bearing and station.bearing.is_sealed and not brief.uses_oil:
        return "none"
    return "lip_seal" if exists and rim_speed(track, brief.speed) <= standard.LIP_SPEED_M_S else "labyrinth"


def end_at(brief: Brief, side: int, x: float, outer: Stop, kind: str, track: float, inside: float) -> End:
    """`inside` is the largest diameter that turns within the spigot."""
    station = brief.stations[brief.outermost(side)]
    D, d = station.D, station.d
    pushes = outer.kind in ("cover", "spacer")
    screws = standard.cover_screws(D, max(max(other.thrust) for other in brief.stations) if pushes else 0.0)
    at = brief.outermost(side)
    if brief.is_open:
        return End(side, x, "none", track, None, screws, D, D, 0.0, 0.0, 0.0, x, D, at=at)
    thickness = round_up(1.1 * screws.d, grid(d))
    seal = standard.lip_seal(track) if kind == "lip_seal" else None
    depth, boss = thickness, 0.0
    if seal:
        depth, boss = max(thickness, seal.width + max(share(track, 0.06), 1.0)), seal.D + 2 * share(seal.D, 0.06)
    elif kind == "labyrinth":
        depth, boss = max(thickness, share(track, 0.35)), track + 2 * share(track, 0.25)
    bore = max(outer.nut.d if outer.nut else D, inside + 3 * running_gap(d) if inside > D else 0.0)
    circle = round_up(max(bore + 2.4 * screws.d, boss + 1.9 * screws.d, track + 3 * screws.d), grid(d))
    if outer.kind in ("shoulder", "nut"):
        spigot_x = x
    elif outer.kind == "cover":
        spigot_x = outer.x
    else:
        spigot_x = farthest(side, station.edge(side), outer.end)
        spigot_x += side * (0.0 if outer.kind == "circlip" else share(D, 0.04))
    face = station.face((OUTER, side))
    spigot_bore = face.shoulder if face.usable else D - 2 * share(D, 0.04)
    if outer.kind != "cover":
        spigot_bore = max(spigot_bore, inside + running_gap(d))
        if spigot_bore > 0.98 * D and outer.kind != "spacer":
            spigot_x = x
        spigot_bore = min(spigot_bore, 0.98 * D)
    flange = circle + round_up(2.2 * screws.d, grid(d))
    return End(side, x, kind, track, seal, screws, circle, flange, thickness, depth, boss, spigot_x, spigot_bore, at=at)


def close_end(brief: Brief, shaft: Profile, side: int, inner: Stop, outer: Stop) -> End:
    """The cover that suits the shaft as it is."""
    station, tip = brief.stations[brief.outermost(side)], end_of(shaft, side)
    x = cover_x(brief, side, inner.end, outer)
    sleeve = sleeve_diameter(brief, side, inner.kind)

    def inside(reach: float) -> float:
        stop = inner.farthest_d if inner.present else 0.0
        return max(stop, largest(shaft, station.edge(side), reach))

    wanted = loaded_beyond(brief, side) or brief.seals[side > 0] != "blind"
    if inner.kind != "end_plate" and wanted and side * (tip - x) > 0:
        for step in within(shaft, x, tip)[::side][:3]:
            track = sleeve or step.d
            start = farthest(side, x, step.edge(-side) + side * _clearance(shaft, step, side, station.d))
            end = end_at(brief, side, start, outer, seal_kind(brief, side, track), track, inside(start))
            fits = side * (step.edge(side) - start) >= end.depth - TOUCH
            if (fits or sleeve) and side * (start - x) <= station.d:
                return end
        if loaded_beyond(brief, side) or side * (tip - x) > station.d:
            track = largest(shaft, x, x + side * station.D)
            kind = "none" if seal_kind(brief, side, track) == "none" else "labyrinth"
            return end_at(brief, side, x, outer, kind, track, inside(x))
    x = cover_x(brief, side, farthest(side, inner.end, tip), outer)
    return end_at(brief, side, x, outer, "none" if brief.seals[side > 0] == "none" else "blind", 0.0, inside(x))


def _clearance(shaft: Profile, track: ProfileStep, side: int, d: float) -> float:
    """Between a cover and the face of a larger step behind it, which turns."""
    behind = step_at(shaft, track.edge(-side), -side)
    return running_gap(d) / 2 if behind and behind.d > track.d else 0.0


def sleeve_diameter(brief: Brief, side: int, inner_kind: str) -> float | None:
    """A spacer that runs out to an overhung wheel is the seal's track, so it takes a seal's size if it can."""
    station = brief.stations[brief.outermost(side)]
    overhung = any(side * (wheel.x - station.edge(side)) > 0 for wheel in brief.wheels)
    if inner_kind != "spacer" or brief.housing_rotates or not overhung:
        return None
    face = station.face((INNER, side))
    sizes = range(math.ceil(face.reach), math.floor(face.limit) + 1)
    return next((float(size) for size in sizes if standard.lip_seal(size)), face.shoulder)


def with_shims(brief: Brief, ends: Sequence[End], stops: Stops) -> tuple[End, ...]:
    """A cover cannot bear on both the housing and a ring, so shims take up the gap.

    Of the two covers of an opposed pair only one needs them, and they set its play or its preload. So does one of the
    two that clamp a ring in its block.
    """
    shimmed, pair_is_set = dict[int, End](), any(station.spring for station in brief.stations)
    for number, end in sorted(enumerate(ends), key=lambda found: (found[1].track > 0, found[1].inboard, -found[0])):
        station = brief.stations[end.at]
        if stops[end.at, (OUTER, end.side)].kind != "cover" or station.spring or (station.opposed and pair_is_set):
            continue
        if brief.in_blocks and any(other.at == end.at for other in shimmed.values()):
            continue
        pair_is_set |= station.opposed
        shimmed[number] = end._replace(shim=0.2 if station.d < 12 else 0.5)
    return tuple(shimmed.get(number, end) for number, end in enumerate(ends))
