"""The stepped shaft that is proposed: it rises to one crest and falls away, so that every part slides on."""

import math

from palier.core.model.profile import TOUCH, Profile, ProfileStep, between, farthest, merged, overlaid
from palier.core.shape import standard
from palier.core.shape.brief import Brief, MountedWheel, Station
from palier.core.shape.choice import Choice, loaded_beyond, nut_for, stop_length
from palier.core.shape.ends import cover_x, end_at, seal_kind, sleeve_diameter
from palier.core.shape.hubs import SMALLEST_KEYED, Span, hub_circlip, hub_nut, hub_span, retainer_length, windows
from palier.core.shape.rings import INNER, OUTER, SIDES
from palier.core.shape.sizes import (
    bore_below,
    end_below,
    end_recess,
    grid,
    round_down,
    round_from,
    round_up,
    running_gap,
    share,
    step_down,
)
from palier.core.shape.stops import Stops, wall_end
from palier.core.shape.wheel_seats import rounded_span, with_hub_seats, with_pinion

_THINNEST_MM = 0.05
# An axle whose bearings lie more bores apart than this, as in a roller, is held at both ends.
_LONGEST_STUB = 5.0


def propose_shaft(brief: Brief, choice: Choice, outer: Stops) -> Profile:
    stations = brief.stations
    steps = _overhang(brief, choice, outer, -1)[::-1]
    for at, station in enumerate(stations):
        steps.append(ProfileStep(station.stop_x((INNER, -1)), station.stop_x((INNER, 1)), station.d))
        if at + 1 < len(stations):
            steps += _between(brief, choice, outer, at)
    steps += _overhang(brief, choice, outer, 1)
    joined, x = [], steps[0].x0
    for step in steps:  # Supports that overlap would fold the shaft back on itself.
        joined.append(ProfileStep(x, max(x, step.x1), max(step.d, _THINNEST_MM)))
        x = joined[-1].x1
    return merged(joined)


def wheels_between(brief: Brief, low: float, high: float) -> list[MountedWheel]:
    return [] if brief.housing_rotates else [wheel for wheel in brief.wheels if low < wheel.x < high]


def beside(station: Station, side: int, kind: str) -> list[ProfileStep]:
    """The shaft under a stop, outwards from the ring."""
    place = (INNER, side)
    x, clear = station.stop_x(place), farthest(side, station.stop_x(place), station.edge(side))
    end = x + side * stop_length(station, place, kind)
    if kind == "shoulder":
        return [between(x, end, station.face(place).shoulder)]
    other_face, unit = station.seat_end(-side), grid(station.d)
    if kind == "nut":
        thread = nut_for(station, place).d
        end = round_from(other_face if thread == station.d else clear, end, unit)
        return [between(x, clear, station.d), between(clear, end, thread)]
    if kind == "circlip":
        return [between(x, round_from(other_face, end, unit), station.d)]
    # A shaft that is itself the raceway runs on under the outer ring's stop.
    free = 2 * running_gap(station.d) if station.face(place).usable else share(station.D, 0.12)
    return [between(x, round_from(other_face, clear + side * free, unit), station.d)]


def _between(brief: Brief, choice: Choice, outer: Stops, at: int) -> Profile:
    left, right = brief.stations[at : at + 2]
    low, high = left.stop_x((INNER, 1)), right.stop_x((INNER, -1))
    if high - low < 10 * TOUCH:
        return ()
    kinds = choice.kinds[at, (INNER, 1)], choice.kinds[at + 1, (INNER, -1)]
    besides = beside(left, 1, kinds[0]), beside(right, -1, kinds[1])
    wheels = wheels_between(brief, left.x, right.x)
    profile, body = _plain_span(brief, (left, right), kinds, besides, wheels)
    gap = running_gap(body)
    room = (
        max(besides[0][-1].x1, wall_end(brief, at, 1, outer[at, (OUTER, 1)]) + gap),
        min(besides[1][-1].x0, wall_end(brief, at + 1, -1, outer[at + 1, (OUTER, -1)]) - gap),
    )
    pinions, is_crest = wheels, choice.crest == at + 1
    least = brief.girth.body if is_crest else 0.0
    if least > body:
        profile = _thickened(profile, least, room, kinds, wheels, besides)
    if wheels and is_crest:
        faces = left.face((INNER, 1)), right.face((INNER, -1))
        tops = [face.limit if kind == "shoulder" else 0.0 for face, kind in zip(faces, kinds, strict=True)]
        profile, pinions = with_hub_seats(profile, wheels, room, max(left.d, right.d, least / 1.05), kinds, tops)
    for wheel, window in zip(wheels, windows(wheels, *room, body), strict=True):
        if wheel in pinions:
            profile = with_pinion(profile, wheel, window, may_rise=is_crest)
    return profile


def _plain_span(
    brief: Brief,
    ends: tuple[Station, Station],
    kinds: tuple[str, str],
    besides: tuple[list[ProfileStep], list[ProfileStep]],
    wheels: list[MountedWheel],
) -> tuple[Profile, float]:
    """The shaft between two bearings as their stops need it, and the diameter of its body."""
    left, right = ends
    low, high = left.stop_x((INNER, 1)), right.stop_x((INNER, -1))
    faces = left.face((INNER, 1)), right.face((INNER, -1))
    shoulders = [face.shoulder for face, kind in zip(faces, kinds, strict=True) if kind == "shoulder"]
    body = max(shoulders) if shoulders and "spacer" not in kinds else min(zone[-1].d for zone in besides)
    presses = left.fits[INNER].tight or right.fits[INNER].tight
    if (
        not shoulders
        and not wheels
        and "spacer" not in kinds
        and presses
        and not brief.girth.body
        and high - low > 1.5 * body
    ):
        body = min(body, round_down(min(left.d, right.d) - grid(body), grid(body)))  # A tight ring passes freely.
    profile: Profile = (ProfileStep(low, high, body),)
    if wheels and shoulders and "spacer" in kinds:
        raised = (low, wheels[-1].x) if kinds[0] == "shoulder" else (wheels[0].x, high)
        profile = overlaid(profile, ProfileStep(*raised, shoulders[0]))
    # Between the bearings' sides, since a thrust bearing's housing washer stands out beyond its shaft washer.
    middle = left.edge(1) + round_down((right.edge(-1) - left.edge(1)) / 2, grid(body) / 2)
    for side, zone, face, kind in zip((1, -1), besides, faces, kinds, strict=True):
        if kind == "shoulder" and face.reach <= body <= face.limit:
            continue
        # A shoulder keeps at least half of a narrow gap.
        reach = middle if kind in ("shoulder", "none", "spacer") else (high, low)[side < 0]
        for step in zone:
            x0, x1 = (step.x0, min(step.x1, reach)) if side > 0 else (max(step.x0, reach), step.x1)
            profile = overlaid(profile, ProfileStep(x0, x1, step.d))
    return profile, body


def _thickened(
    profile: Profile,
    d: float,
    room: Span,
    kinds: tuple[str, str],
    wheels: list[MountedWheel],
    besides: tuple[list[ProfileStep], list[ProfileStep]],
) -> Profile:
    """The body raised to `d`, clear of the housing's walls and of a spacer that runs to a wheel."""
    origin, unit = profile[0].x0, grid(d)
    x0, x1 = origin + round_up(room[0] - origin, unit), origin + round_down(room[1] - origin, unit)
    if kinds[0] == "spacer":
        x0 = wheels[0].x if wheels else x1
    if kinds[1] == "spacer":
        x1 = wheels[-1].x if wheels else x0
    if x0 >= x1:
        return profile
    # What is left of the thin body on either side would be a neck.
    left, right = besides[0][-1], besides[1][-1]
    for step in (ProfileStep(x0, x1, d), ProfileStep(left.x1, x0, left.d), ProfileStep(x1, right.x0, right.d)):
        profile = overlaid(profile, step, max) if step.x0 < step.x1 else profile
    return profile


def comes_out(brief: Brief, choice: Choice, side: int) -> bool:
    """Whether the shaft leaves the housing on this side: for a load, a coupling, or because it must somewhere.

    One that carries wheels whose torques cancel is driven by them, or idles, and stays inside.
    """
    typed = brief.seals[side > 0]
    if loaded_beyond(brief, side):
        return True
    if choice.kinds[brief.outermost(side), (INNER, side)] == "end_plate" or typed == "blind":
        return False
    first, last = brief.stations[0], brief.stations[-1]
    is_long_axle = brief.housing_rotates and last.x - first.x > _LONGEST_STUB * max(first.d, last.d)
    if typed or is_long_axle or (brief.coupling and brief.coupling[0] == side):
        return True
    if loaded_beyond(brief, -side) or brief.coupling or (brief.wheels and not brief.housing_rotates):
        return False
    closed = brief.seals[side < 0] == "blind" or choice.kinds[brief.outermost(-side), (INNER, -side)] == "end_plate"
    return closed or side == (-1 if choice.crest == 0 else 1)


def _overhang(brief: Brief, choice: Choice, outer: Stops, side: int) -> list[ProfileStep]:
    """Outwards from the last ring: its stop, the seal's track, then the hubs or a shaft end."""
    at = brief.outermost(side)
    station, kind, housing = brief.stations[at], choice.kinds[at, (INNER, side)], outer[at, (OUTER, side)]
    x = station.stop_x((INNER, side))
    if kind == "end_plate":
        return [ProfileStep(x, x, station.d)]
    steps = beside(station, side, kind)
    if not comes_out(brief, choice, side):
        return steps
    x, d = steps[-1].edge(side), steps[-1].d
    sleeve = sleeve_diameter(brief, side, kind)
    passed = nut_for(station, (INNER, side)).bore if kind == "nut" else d
    track = d if sleeve else standard.seal_track_below(passed) or (d if kind == "none" else step_down(d))
    stout = brief.girth.stout[side > 0]
    if stout and not sleeve:
        sizes = range(math.floor(passed + TOUCH), math.floor(track), -1)
        track = next((float(size) for size in sizes if standard.lip_seal(size)), track)
    track = track if track <= passed else round_down(passed, grid(d) if d > 4 else 0.1)
    seal = seal_kind(brief, side, sleeve or track)
    end = end_at(brief, side, cover_x(brief, side, x, housing), housing, seal, sleeve or track, 0.0)
    free = round_from(x, end.outside + side * running_gap(station.d), grid(d))
    steps.append(between(x, free, track))
    return steps + _outside(brief, side, free, track, keeps_diameter=sleeve is not None or stout > 1)


def _outside(brief: Brief, side: int, free: float, d: float, keeps_diameter: bool) -> list[ProfileStep]:
    steps, x, last_wheel = [], free, None
    room = sorted((free, side * math.inf))
    wheels = wheels_between(brief, *room)
    for wheel, window in list(zip(wheels, windows(wheels, room[0], room[1], d), strict=True))[::side]:
        if last_wheel and not hub_circlip(d, last_wheel.thrust):  # Its nut must pass what follows.
            kept = x + side * retainer_length(d, last_wheel.thrust)
            steps.append(between(x, kept, d))
            x, d = kept, min(end_below(d), round_down(hub_nut(d).bore, grid(d)))
        seat = d if keeps_diameter and last_wheel is None else _overhung_seat(d, wheel)
        keep = retainer_length(seat, wheel.thrust)
        low, high = (window[0], window[1] - keep) if side > 0 else (window[0] + keep, window[1])
        span = hub_span(wheel, seat, low, high)
        if span is None and window[0] < wheel.x < window[1]:  # Crowded, but it must not end up on a larger step.
            span = max(window[0], wheel.x - seat), min(window[1], wheel.x + seat)
        if span:
            near, far = rounded_span(span, x, seat)[::side]
            steps += [between(x, near, d), between(near, far, seat)]
            x, d, last_wheel = far, seat, wheel
    farthest_load = brief.load_span[side > 0] if brief.load_span and not brief.housing_rotates else x
    if last_wheel and side * (farthest_load - x) <= 0:
        return [*steps[:-1], between(steps[-1].edge(-side), x - side * end_recess(d), d)]
    if last_wheel:  # The hub's circlip or nut ends its seat, and passes over the rest.
        kept = x + side * retainer_length(d, last_wheel.thrust)
        steps.append(between(x, kept, d))
        x = kept
    # An axle is held by its end, where it is bent most.
    keeps_size = hub_circlip(d, last_wheel.thrust) if last_wheel else brief.girth.stout[side > 0] > 1
    tip = d if brief.housing_rotates or keeps_size else end_below(d)
    torque = brief.coupling[1] if brief.coupling and brief.coupling[0] == side else 0.0
    length = max(standard.hub_length(tip, torque), share(tip, 1.5))
    end = round_from(x, farthest(side, x + side * length, farthest_load + side * length / 2), grid(d))
    shoulder = x if last_wheel else end - side * length
    return [*steps, between(x, shoulder, d), between(shoulder, end, tip)]


def _overhung_seat(d: float, wheel: MountedWheel) -> float:
    """A step below `d`, or less for a small wheel as long as the shaft keeps most of its strength.

    Teeth above `d` are never cut in the shaft, since the parts before them could not get past.
    """
    seat, keyed = end_below(d), bore_below(wheel.pitch / SMALLEST_KEYED)
    if keyed < seat and (keyed >= 0.75 * seat or wheel.pitch > d):
        return keyed
    return min(seat, max(round_down(0.85 * wheel.pitch, grid(d)), 0.3 * d))


def with_plate_ends(brief: Brief, choice: Choice, shaft: Profile) -> Profile:
    """Under an end plate the shaft stops just short of the ring's face."""
    steps = list(shaft)
    for side in SIDES:
        at, last = brief.outermost(side), -1 if side > 0 else 0
        if choice.kinds[at, (INNER, side)] == "end_plate":
            step = steps[last]
            steps[last] = between(step.edge(-side), step.edge(side) - side * end_recess(step.d), step.d)
    return tuple(steps)
