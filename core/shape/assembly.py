"""Whether the parts can be put together, and in which order. No ring is ever pressed through its elements."""

from functools import lru_cache
from typing import NamedTuple

from palier.core.model.profile import TOUCH, Profile, ProfileStep, overlaid, within
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.shape.brief import MountedWheel, Station
from palier.core.shape.ends import End, cover_bore
from palier.core.shape.features import shaft_stops, shaft_thread
from palier.core.shape.hubs import Hub
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER, OUTER, SIDES, rise
from palier.core.shape.stops import Stop

# When each bearing goes in, from the end where the shaft enters the housing to the other. The order never falls.
NEAR_END, WITH_SHAFT, PARTED, IN_HOUSING, FAR_END = range(5)


class Trapped(NamedTuple):
    """A ring or a hub of bore or outside `seat`, with the step that stops it on each side."""

    part: Station | MountedWheel
    ring: int
    seat: float
    obstacles: tuple[ProfileStep, ProfileStep]

    @property
    def name(self) -> str:
        return self.part.name


class Fitting(NamedTuple):
    """`early` tells, by ring, whether it is fitted before shaft and housing meet. From a `cost` of 2, a tight ring is
    pressed on in place."""

    phase: int
    early: tuple[bool, bool]
    cost: float


class AssemblyOrder(NamedTuple):
    """There is no order if something is `trapped`. A `split` housing is made in two halves.

    `entries` are the ends from which each ring can come, and `side` that from which the shaft enters the housing.

    `pressed_in_place` names the bearings with a tight ring that goes on while the other ring is already in its seat.
    """

    entries: list[list[tuple[int, ...]]]
    hub_entries: dict[int, tuple[int, ...]]
    methods: list[Fitting]
    side: int = 0
    trapped: tuple[Trapped, ...] = ()
    split: bool = False
    pressed_in_place: tuple[str, ...] = ()


def _obstacle(profile: Profile, ring: int, seat: float, x: float, side: int) -> ProfileStep | None:
    up = rise(ring)
    for step in within(profile, x, side * 1e18)[::side]:
        if up * step.d > up * seat + TOUCH:
            return step
    return None


@lru_cache(maxsize=32)
def _toothed(plan: Plan) -> Profile:
    """The shaft with the wheels that are cut in it, at their pitch diameters: their tips are not known."""
    shaft = plan.shaft
    for hub in plan.hubs:
        if hub.seat is None:
            shaft = overlaid(shaft, ProfileStep(hub.x0, hub.x1, hub.wheel.pitch), max)
    return shaft


@lru_cache(maxsize=32)
def blocked_nuts(plan: Plan) -> list[tuple[Stop, ProfileStep]]:
    """Each nut on the shaft that cannot get to its thread, with the first step that stops it or its washer."""
    found = []
    for stop in shaft_stops(plan):
        if stop.nut and not stop.short:
            thread = shaft_thread(plan, stop)
            x = thread.x1 if stop.side > 0 else thread.x0
            if step := _obstacle(_toothed(plan), INNER, stop.nut.passes, x, stop.side):
                found.append((stop, step))
    return found


def cover_obstacles(plan: Plan, end: End) -> tuple[ProfileStep | None, ProfileStep | None]:
    """What keeps a cover or its lip seal from its place on the shaft: coming from its own end, and from the other."""
    if not end.track or not plan.covers:
        return None, None
    shaft, bore = _toothed(plan), end.seal.d if end.seal else cover_bore(end, plan.shaft)
    return _obstacle(shaft, INNER, bore, end.x, end.side), _obstacle(shaft, INNER, bore, end.x, -end.side)


@lru_cache(maxsize=32)
def assembly_of(plan: Plan) -> AssemblyOrder:
    stations, trapped, shaft = plan.brief.stations, [], _toothed(plan)

    def ways_on(part: Station | MountedWheel, ring: int, seat: float, x0: float, x1: float) -> tuple[int, ...]:
        profile = plan.housing.round(stations.index(part)).bore if ring == OUTER else shaft
        left, right = _obstacle(profile, ring, seat, x0, -1), _obstacle(profile, ring, seat, x1, 1)
        if left and right:
            trapped.append(Trapped(part, ring, seat, (left, right)))
        return tuple(side for side, obstacle in zip(SIDES, (left, right), strict=True) if obstacle is None)

    entries = [
        [ways_on(s, ring, s.seat(ring), s.face_x((ring, -1)), s.face_x((ring, 1))) for ring in (INNER, OUTER)]
        for s in stations
    ]
    hub_entries = {hub.wheel.index: ways_on(hub.wheel, INNER, hub.d, hub.x0, hub.x1) for hub in plan.hubs if hub.seat}
    if faults := _faults(plan, trapped):
        return AssemblyOrder(entries, hub_entries, [], trapped=faults)
    if plan.brief.form == "blocks":
        return AssemblyOrder(entries, hub_entries, [], split=not all(entry[OUTER] for entry in entries))
    easiest = _easiest_entry(plan, entries)
    if easiest is None:
        return AssemblyOrder(entries, hub_entries, [Fitting(WITH_SHAFT, (True, True), 0)] * len(stations), split=True)
    methods, side = easiest
    pressed = tuple(station.name for station, method in zip(stations, methods, strict=True) if method.cost >= 2)
    return AssemblyOrder(entries, hub_entries, methods, side, pressed_in_place=pressed)


def _faults(plan: Plan, trapped: list[Trapped]) -> tuple[Trapped, ...]:
    """A housing that is wholly proposed, or exists, may be split; typed shoulders are else judged in one piece."""
    judged = any(stop.typed and stop.ring == OUTER and stop.kind == "shoulder" for stop in plan.stops.values())
    judged = judged and not plan.brief.existing[OUTER]
    return tuple(found for found in trapped if found.ring == INNER or judged)


def _easiest_entry(plan: Plan, entries: list[list[tuple[int, ...]]]) -> tuple[list[Fitting], int] | None:
    """How each bearing is fitted and the side that the shaft enters from, if it can enter a housing in one piece."""
    tries = [(found, side) for side in SIDES if _shaft_passes(plan, side) and (found := _methods(plan, entries, side))]
    return min(tries, key=lambda tried: _total(tried[0])) if tries else None


def _shaft_passes(plan: Plan, side: int) -> bool:
    """Whether the shaft and the wheels within the housing get past its bores from this side."""
    bore = plan.housing.bore
    narrowest = min(step.d for step in bore)
    for step in (*(hub.envelope for hub in inner_hubs(plan)), *plan.shaft):
        if step.d >= narrowest and any(step.d >= other.d for other in within(bore, step.edge(side), side * 1e18)):
            return False
    return True


def inner_hubs(plan: Plan) -> list[Hub]:
    stations = plan.brief.stations
    return [hub for hub in plan.hubs if stations[0].x < hub.wheel.x < stations[-1].x]


def _options(plan: Plan, at: int, entries: list[tuple[int, ...]], side: int) -> list[Fitting]:
    station, (on_shaft, in_housing) = plan.brief.stations[at], entries
    inner, outer = (2 * fit.tight for fit in station.fits)
    options = []
    for phase, end in ((NEAR_END, side), (FAR_END, -side)):
        if end in on_shaft and end in in_housing:
            options.append(Fitting(phase, (False, False), max(inner + outer, 1)))
    if on_shaft and side in in_housing:
        options.append(Fitting(WITH_SHAFT, (True, False), 2 * outer))
    if in_housing and -side in on_shaft:
        options.append(Fitting(IN_HOUSING, (False, True), 2 * inner))
    if station.separable and on_shaft and in_housing:
        options = [option._replace(cost=option.cost + 0.5) for option in options]
        options += _options_in_parts(station, entries, side)
    return options


def _options_in_parts(station: Station, entries: list[tuple[int, ...]], side: int) -> list[Fitting]:
    """Of a bearing that comes apart. Its inner ring enters the outer one moving the way that it then thrusts."""
    on_shaft, in_housing = entries
    options = []
    if not station.ways or station.ways == (-side,):
        options.append(Fitting(PARTED, (True, True), 0))
    if not station.ways or station.ways == (side,):
        if side in in_housing:
            options.append(Fitting(NEAR_END, (True, False), 0))
        if -side in on_shaft:
            options.append(Fitting(FAR_END, (False, True), 2 * station.fits[INNER].tight))
    return options


def _methods(plan: Plan, entries: list[list[tuple[int, ...]]], side: int) -> list[Fitting] | None:
    """The easiest way for each bearing when the shaft enters from `side`, from left to right."""
    runs: list[list[Fitting]] = [[]]
    for at in range(len(entries))[::-side]:
        longer = []
        for option in _options(plan, at, entries[at], side):
            before = [run for run in runs if not run or run[-1].phase <= option.phase]
            if before:
                longer.append([*min(before, key=_total), option])
        runs = longer
    return min(runs, key=_total)[::-side] if runs else None


def _total(run: list[Fitting]) -> float:
    return sum(method.cost for method in run)


def describe_trap(found: Trapped) -> str:
    left, right = found.obstacles
    if found.ring == INNER:
        text = _(
            "{name} cannot reach its seat: its bore of Ø{seat} passes neither the shaft's Ø{left} on the left nor its "
            "Ø{right} on the right. Make the shaft smaller towards one end."
        )
    else:
        text = _(
            "{name} cannot reach its seat: its outside of Ø{seat} passes neither the housing's Ø{left} on the left nor "
            "its Ø{right} on the right. Put a circlip or a cover in place of one shoulder."
        )
    return text.format(name=found.name, seat=show(found.seat), left=show(left.d), right=show(right.d))
