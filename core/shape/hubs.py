"""The wheels on the shaft: their hubs, keys and stops."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from palier.core.model.profile import TOUCH, Profile, ProfileStep, end_of, farthest, first_above, largest, step_at
from palier.core.shape import standard
from palier.core.shape.brief import MountedWheel
from palier.core.shape.choice import CIRCLIP_SAFETY
from palier.core.shape.pressed import PressedHub, pressed_hub
from palier.core.shape.rings import INNER, SIDES
from palier.core.shape.sizes import end_recess, grid, is_usual_thread, round_down, round_up, running_gap, share, step_up
from palier.core.shape.standard import Key
from palier.core.shape.stops import Stop, with_circlip, with_end_plate

_LEAST_FLANGE = 2.2
_KEYS: dict[str | None, int] = {"key": 1, "two_keys": 2}

Span = tuple[float, float]


class KeySeat(NamedTuple):
    """A length of shaft that passes a torque. `key` is None if no standard one fits, or if the hub is `pressed` on."""

    x0: float
    x1: float
    d: float
    key: Key | None
    pressed: PressedHub | None = None

    @property
    def keyway(self) -> Span:
        length = self.key.length if self.key else 0.0
        start = self.x0 + round_down((self.x1 - self.x0 - length) / 2, grid(self.d) / 2)
        return start, start + length


class Hub(NamedTuple):
    """A wheel from `x0` to `x1`, with its teeth or grooves over `rim`. One cut in the shaft has no seat or stops."""

    wheel: MountedWheel
    x0: float
    x1: float
    d: float
    rim: Span
    seat: KeySeat | None = None
    stops: tuple[Stop, ...] = ()
    second_seat: KeySeat | None = None
    """Of a drum's other hub, which has no key."""

    def edge(self, side: int) -> float:
        return self.x1 if side > 0 else self.x0

    def reach(self, side: int) -> float:
        """How far it takes up the shaft, with its stop."""
        return farthest(side, self.edge(side), *(stop.end for stop in self.stops))

    @property
    def tip(self) -> float:
        """Its largest diameter."""
        return max(self.wheel.tip, _LEAST_FLANGE * self.d) if self.wheel.kind == "coupling" else self.wheel.tip

    @property
    def tips(self) -> tuple[float, float]:
        """At the left and the right of its rim."""
        form = self.wheel.form
        toe = max(self.tip - 2 * form.face * math.sin(form.cone), self.d)
        return (self.tip, toe) if form.side > 0 else (toe, self.tip)

    @property
    def face(self) -> Span:
        """Where its teeth are."""
        x, form = self.wheel.x, self.wheel.form
        if form.kind not in ("ring", "bevel"):
            return self.rim
        half = form.face * math.cos(form.cone) / 2 * (self.rim[1] - self.rim[0]) / form.width
        return x - half, x + half

    @property
    def envelope(self) -> ProfileStep:
        """The cylinder that it turns in. A wide rim may stand out beyond the hub."""
        return ProfileStep(min(self.x0, self.rim[0]), max(self.x1, self.rim[1]), self.tip)


def retainer_length(d: float, wheel: MountedWheel) -> float:
    """The shaft that a hub's circlip or nut takes up."""
    circlip = hub_circlip(d, wheel)
    return share(d, (circlip.length if circlip else hub_nut(d).length) / d + 0.02)


@lru_cache(maxsize=64)
def hub_nut(d: float) -> standard.Nut:
    return standard.shaft_nut(d, step_up(d), 2 * d)


def hub_circlip(d: float, wheel: MountedWheel) -> standard.Circlip | None:
    circlip = standard.circlip(INNER, d)
    if circlip is None or wheel.speed > circlip.loosening_rpm:
        return None
    holds = CIRCLIP_SAFETY * wheel.thrust <= circlip.capacity(standard.GROOVE_TABLE_YIELD_MPA, 0.0)
    return circlip if holds else None


def _hub_length(wheel: MountedWheel, d: float) -> float:
    return max(standard.hub_length(d, wheel.torque), wheel.width)


def hub_span(wheel: MountedWheel, d: float, low: float, high: float) -> Span | None:
    """Centred on the wheel if there is room, else pushed aside or shortened; None if it cannot be there."""
    if not low + 0.05 * d <= wheel.x <= high - 0.05 * d or high - low < 0.35 * d:
        return None
    length = _hub_length(wheel, d)
    start = max(min(wheel.x - length / 2, high - length), low)
    return start, min(start + length, high)


def rim_span(wheel: MountedWheel, d: float, low: float, high: float) -> Span:
    half = min(wheel.width / 2 or share(d, 0.45), wheel.x - low, high - wheel.x)
    return wheel.x - half, wheel.x + half


def place_hub(wheel: MountedWheel, shaft: Profile, window: Span, spacers: tuple[bool, bool]) -> Hub | None:
    """On the step under the wheel, against a shoulder if one is near. `spacers` tells from which sides one comes."""
    step = step_at(shaft, wheel.x) or step_at(shaft, wheel.x, -1)
    if step is None or not window[0] < wheel.x < window[1]:
        return None
    d, room = step.d, (max(window[0], step.x0), min(window[1], step.x1))
    if wheel.is_cut_in(d):
        return _cut_in_shaft(wheel, step, _room_for_teeth(shaft, step, window) if wheel.width else room)
    length = _hub_length(wheel, d)
    kinds = [_side_kind(wheel, shaft, step, window, side, spacers[side > 0], length) for side in SIDES]
    edges = _hub_edges(wheel, step, _within_stops(wheel, d, room, kinds), kinds, length)
    if edges is None:
        return None
    stops = tuple(_stop(wheel, shaft, d, x, side, kind) for x, side, kind in zip(edges, SIDES, kinds, strict=True))
    overhangs = wheel.form.face and wheel.kind != "coupling"
    return Hub(
        wheel, *edges, d, rim_span(wheel, d, *(window if overhangs else edges)), seat_of(wheel, step, edges), stops
    )


def _room_for_teeth(shaft: Profile, step: ProfileStep, window: Span) -> Span:
    """As far as the shaft is no larger than under their middle."""
    left, right = (first_above(shaft, step.edge(side), side, step.d) for side in SIDES)
    return max(window[0], left.x1 if left else shaft[0].x0), min(window[1], right.x0 if right else shaft[-1].x1)


def _cut_in_shaft(wheel: MountedWheel, step: ProfileStep, room: Span) -> Hub | None:
    d = step.d
    rim = room if step.x1 - step.x0 <= d + grid(d) and not wheel.width else rim_span(wheel, d, *room)
    hub = Hub(wheel, *rim, d, rim)
    return hub if hub.tip > d and rim[1] - rim[0] > 0.1 * d else None


def _within_stops(wheel: MountedWheel, d: float, room: Span, kinds: list[str]) -> Span:
    """How far a hub may reach each way, with stops of these kinds."""
    limits = list(room)
    for side, kind in zip(SIDES, kinds, strict=True):
        if kind in ("end_plate", "clamped", "none"):
            limits[side > 0] += side * end_recess(d)
        elif kind == "retainer":
            limits[side > 0] -= side * retainer_length(d, wheel)
    return limits[0], limits[1]


def _hub_edges(wheel: MountedWheel, step: ProfileStep, limits: Span, kinds: list[str], length: float) -> Span | None:
    """Against each stop whose place is fixed; None if there is no room."""
    (low, high), unit = limits, grid(step.d) / 2
    span = hub_span(wheel, step.d, low, high)
    if span is None:
        return None
    left_fixed, right_fixed = (kind in ("shoulder", "end_plate", "clamped", "none") for kind in kinds)
    if left_fixed and right_fixed:
        return limits
    if left_fixed or right_fixed:
        if wheel.form.face:  # It reaches under all of its teeth.
            length = max(length, round_up(abs(wheel.x - limits[right_fixed]) + wheel.width / 2, unit))
        x0, x1 = (low, min(low + length, high)) if left_fixed else (max(high - length, low), high)
        spare = x1 - x0 - round_down(x1 - x0, unit)
        return (x0, x1 - spare) if left_fixed else (x0 + spare, x1)
    # Between two stops of its own, it lies a round length from the step's edge.
    slid = round_down(span[0] - step.x0, unit) + step.x0 - span[0]
    return (span[0] + slid, span[1] + slid) if span[0] + slid >= low - TOUCH else span


def seat_of(wheel: MountedWheel, step: ProfileStep, edges: Span) -> KeySeat:
    """With the joint that is chosen. Else it has keys, or a sound press fit where no key will do."""
    start, end, d = max(edges[0], step.x0), min(edges[1], step.x1), step.d
    key = standard.key_for(d, end - start, wheel.torque, _KEYS.get(wheel.joint))
    keyed = KeySeat(start, end, d, key)
    key_will_do = key and key.pressure(wheel.torque, d) <= standard.KEY_PRESSURE_MPA
    if wheel.joint in _KEYS or (wheel.joint is None and key_will_do):
        return keyed
    pressed = pressed_hub(wheel, step, end - start)
    if wheel.joint is None and not (pressed and pressed.is_sound_for(wheel, d)):
        return keyed
    return KeySeat(start, end, d, None, pressed)


def _side_kind(
    wheel: MountedWheel, shaft: Profile, step: ProfileStep, window: Span, side: int, spacer: bool, length: float
) -> str:
    edge = step.edge(side)
    near = side * (edge - wheel.x) <= length + TOUCH and side * (window[side > 0] - edge) >= -TOUCH
    beyond = step_at(shaft, edge, side)
    if near and beyond and beyond.d > step.d:
        return "shoulder"
    if near and edge == end_of(shaft, side) and not step.bore:
        # The other half of a coupling leaves no room for a plate: a set screw holds it.
        return "none" if wheel.kind == "coupling" and not wheel.thrust else "end_plate"
    outwards = [
        other for other in shaft if 0 < side * (other.edge(-side) - wheel.x) < side * (window[side > 0] - wheel.x)
    ]
    if not spacer or any(other.d > step.d for other in outwards):
        return "retainer"
    # A hub stands out a little from its seat, so that the spacer bears on it and not on the shaft.
    return "clamped" if near and side * (window[side > 0] - edge) >= end_recess(step.d) - TOUCH else "spacer"


def _stop(wheel: MountedWheel, shaft: Profile, d: float, x: float, side: int, kind: str) -> Stop:
    stop = Stop(kind, INNER, side, x, x, d, step_up(d), x)
    if kind == "none":
        return stop
    if kind == "shoulder":
        beyond = step_at(shaft, x, side)
        return stop._replace(diameter=beyond.d if beyond else d)
    if kind == "end_plate":
        return with_end_plate(stop._replace(diameter=d + 2 * share(d, 0.12)), shaft, x)
    if kind in ("spacer", "clamped"):
        return stop._replace(kind="spacer")
    nut = hub_nut(d)
    if not hub_circlip(d, wheel) and _takes_nut(shaft, x, side, nut):
        return stop._replace(kind="nut", nut=nut, end=x + side * nut.length)
    if (circlip := standard.circlip(INNER, d)) and circlip.length <= retainer_length(d, wheel):
        return with_circlip(stop._replace(kind="circlip"), shaft)
    return stop._replace(kind="collar", diameter=share(d, 1.4), end=x + side * nut.length)


def _takes_nut(shaft: Profile, x: float, side: int, nut: standard.Nut) -> bool:
    """Whether the seat can end in a usual thread, and the nut get there over the rest of the shaft."""
    step = step_at(shaft, x, side)
    if step is None or not is_usual_thread(nut.d) or side * (step.edge(side) - x) > nut.length + nut.d:
        return False
    return largest(shaft, step.edge(side), side * math.inf) <= nut.passes


def windows(wheels: list[MountedWheel], low: float, high: float, d: float) -> list[Span]:
    """The room between `low` and `high` shared out among wheels."""
    gap, borders = running_gap(d) / 2, [_border(left, right, d) for left, right in pairwise(wheels)]
    return [
        (max(borders[i - 1] + gap, low) if i else low, min(borders[i] - gap, high) if own.x < wheels[-1].x else high)
        for i, own in enumerate(wheels)
    ]


def _border(left: MountedWheel, right: MountedWheel, d: float) -> float:
    """Halfway between two wheels; or between their hubs, if a face is known."""
    if not (left.form.face or right.form.face):
        return (left.x + right.x) / 2
    halves = [(own.width if own.width and own.is_cut_in(d) else _hub_length(own, d)) / 2 for own in (left, right)]
    spare = right.x - left.x - sum(halves)
    if spare >= 0:
        return left.x + halves[0] + spare / 2
    fair = left.x + (right.x - left.x) * halves[0] / sum(halves)
    first, last = left.x + (left.width + running_gap(d)) / 2, right.x - (right.width + running_gap(d)) / 2
    return min(max(fair, first), last) if first <= last else fair
