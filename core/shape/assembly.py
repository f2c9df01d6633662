"""Whether the parts can be put together, and in which order. No ring is ever pressed through its elements."""

from functools import lru_cache
from typing import NamedTuple

from palier.core.model.profile import TOUCH, Profile, ProfileStep, overlaid, within
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.shape.ends import End, cover_bore
from palier.core.shape.features import shaft_stops, shaft_thread
from palier.core.shape.hubs import Hub
from palier.core.shape.names import bearing_id, block_id, end_id, hub_id, side_name, stop_id, stop_name
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER, OUTER, SIDES
from palier.core.shape.standard import height_of
from palier.core.shape.stops import Stop

# When each bearing goes in, from the end where the shaft enters the housing to the other. The order never falls.
NEAR_END, WITH_SHAFT, PARTED, IN_HOUSING, FAR_END = range(5)


class Move(NamedTuple):
    """`parts` are ids, each standing also for those that begin with it and a dot."""

    text: str
    parts: tuple[str, ...]
    side: int = 0


class Trapped(NamedTuple):
    """A ring or a hub of bore or outside `seat`, with the step that stops it on each side."""

    name: str
    ring: int
    seat: float
    obstacles: tuple[ProfileStep, ProfileStep]


class Method(NamedTuple):
    """`early` tells, by ring, whether it is fitted before shaft and housing meet. From a `cost` of 2, a tight ring is
    pressed on in place."""

    phase: int
    early: tuple[bool, bool]
    cost: float


class AssemblyOrder(NamedTuple):
    """There are no `moves` if something is `trapped`. A `split` housing is made in two halves.

    `pressed_in_place` names the bearings with a tight ring that goes on while the other ring is already in its seat.
    """

    moves: tuple[Move, ...] = ()
    trapped: tuple[Trapped, ...] = ()
    split: bool = False
    pressed_in_place: tuple[str, ...] = ()


def _obstacle(profile: Profile, ring: int, seat: float, x: float, side: int) -> ProfileStep | None:
    beyond = within(profile, x, side * 1e18)[::side]
    return next((step for step in beyond if height_of(ring, step.d) > height_of(ring, seat) + TOUCH), None)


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
    """Each nut on the shaft that cannot get to its thread, with the first step that is larger than its bore."""
    found = []
    for stop in shaft_stops(plan):
        if stop.nut and not stop.short:
            thread = shaft_thread(plan, stop)
            x = thread.x1 if stop.side > 0 else thread.x0
            if step := _obstacle(_toothed(plan), INNER, stop.nut.bore, x, stop.side):
                found.append((stop, step))
    return found


def cover_obstacles(plan: Plan, end: End) -> tuple[ProfileStep | None, ProfileStep | None]:
    """What keeps a cover from its place on the shaft: coming from its own end, and from the other."""
    if not end.track or plan.brief.on_blocks:
        return None, None
    shaft, bore = _toothed(plan), cover_bore(end, plan.shaft)
    return _obstacle(shaft, INNER, bore, end.x, end.side), _obstacle(shaft, INNER, bore, end.x, -end.side)


@lru_cache(maxsize=32)
def assembly_of(plan: Plan) -> AssemblyOrder:
    stations, trapped, shaft = plan.brief.stations, [], _toothed(plan)

    def ways_on(name: str, ring: int, seat: float, x0: float, x1: float) -> tuple[int, ...]:
        profile = plan.housing.bore if ring == OUTER else shaft
        left, right = _obstacle(profile, ring, seat, x0, -1), _obstacle(profile, ring, seat, x1, 1)
        if left and right:
            trapped.append(Trapped(name, ring, seat, (left, right)))
        return tuple(side for side, obstacle in zip(SIDES, (left, right), strict=True) if obstacle is None)

    entries = [
        [ways_on(s.name, ring, s.seat(ring), s.face_x((ring, -1)), s.face_x((ring, 1))) for ring in (INNER, OUTER)]
        for s in stations
    ]
    hub_entries = {
        hub.wheel.index: ways_on(hub.wheel.name, INNER, hub.d, hub.x0, hub.x1) for hub in plan.hubs if hub.seat
    }
    # A housing that is wholly proposed may be split; typed shoulders are judged in one piece, as courses do.
    judged = any(stop.typed and stop.ring == OUTER and stop.kind == "shoulder" for stop in plan.stops.values())
    if faults := tuple(found for found in trapped if found.ring == INNER or judged):
        return AssemblyOrder(trapped=faults)
    if plan.brief.on_blocks:
        return AssemblyOrder(_Sequence(plan, entries, hub_entries).written_for_blocks())
    tries = [(found, side) for side in SIDES if _shaft_passes(plan, side) and (found := _methods(plan, entries, side))]
    if tries:
        methods, side = min(tries, key=lambda tried: sum(method.cost for method in tried[0]))
    else:
        methods, side = [Method(WITH_SHAFT, (True, True), 0)] * len(stations), 0
    pressed = tuple(
        station.name for station, method in zip(stations, methods, strict=True) if side and method.cost >= 2
    )
    moves = _Sequence(plan, entries, hub_entries).written(methods, side)
    return AssemblyOrder(moves, (), not side, pressed)


def _shaft_passes(plan: Plan, side: int) -> bool:
    """Whether the shaft and the wheels within the housing get past its bores from this side."""
    bore = plan.housing.bore
    borne = [*plan.shaft, *(ProfileStep(hub.x0, hub.x1, hub.tip) for hub in _inner_hubs(plan))]
    for step in borne:
        passed = within(bore, step.edge(side), side * 1e18)
        if any(step.d >= other.d for other in passed):
            return False
    return True


def _inner_hubs(plan: Plan) -> list[Hub]:
    stations = plan.brief.stations
    return [hub for hub in plan.hubs if stations[0].x < hub.wheel.x < stations[-1].x]


def _options(plan: Plan, at: int, entries: list[tuple[int, ...]], side: int) -> list[Method]:
    station, (on_shaft, in_housing) = plan.brief.stations[at], entries
    inner, outer = (2 * fit.tight for fit in station.fits)
    options = []
    for phase, end in ((NEAR_END, side), (FAR_END, -side)):
        if end in on_shaft and end in in_housing:
            options.append(Method(phase, (False, False), max(inner + outer, 1)))
    if on_shaft and side in in_housing:
        options.append(Method(WITH_SHAFT, (True, False), 2 * outer))
    if in_housing and -side in on_shaft:
        options.append(Method(IN_HOUSING, (False, True), 2 * inner))
    if station.separable and on_shaft and in_housing:
        options = [option._replace(cost=option.cost + 0.5) for option in options]
        # The inner ring enters the outer one moving the way that it then thrusts.
        if not station.ways or station.ways == (-side,):
            options.append(Method(PARTED, (True, True), 0))
        if not station.ways or station.ways == (side,):
            if side in in_housing:
                options.append(Method(NEAR_END, (True, False), 0))
            if -side in on_shaft:
                options.append(Method(FAR_END, (False, True), inner))
    return options


def _methods(plan: Plan, entries: list[list[tuple[int, ...]]], side: int) -> list[Method] | None:
    """The easiest way for each bearing when the shaft enters from `side`, from left to right."""
    runs: list[list[Method]] = [[]]
    for at in range(len(entries))[::-side]:
        longer = []
        for option in _options(plan, at, entries[at], side):
            before = [run for run in runs if not run or run[-1].phase <= option.phase]
            if before:
                longer.append([*min(before, key=_total), option])
        runs = longer
    return min(runs, key=_total)[::-side] if runs else None


def _total(run: list[Method]) -> float:
    return sum(method.cost for method in run)


class _Sequence:
    """Writes the moves. Each ring follows the stop behind it and is followed by the one in front."""

    def __init__(
        self, plan: Plan, entries: list[list[tuple[int, ...]]], hub_entries: dict[int, tuple[int, ...]]
    ) -> None:
        self.plan, self.entries, self.hub_entries = plan, entries, hub_entries
        self.moves: list[Move] = []
        self.fitted: set[str] = set()

    def written(self, methods: list[Method], side: int) -> tuple[Move, ...]:
        plan, stations = self.plan, self.plan.brief.stations
        self.moves.append(Move(_("Start with the bare shaft."), ("shaft",)))
        self._slip_covers_on()
        self._on_shaft(methods, side, _inner_hubs(plan))
        in_housing = [at for at in self._inwards_first(OUTER) if side and methods[at].early[OUTER]]
        start = len(self.moves)
        for at in in_housing:
            self._ring(at, OUTER, self._entry(at, OUTER, side), whole=methods[at].phase == IN_HOUSING)
        for at in range(len(stations)):
            if not methods[at].early[OUTER]:
                self._stop(at, OUTER, -(side if methods[at].phase < PARTED else -side))
        self._join(start, side)
        for phase, end in ((NEAR_END, side), (FAR_END, -side)):
            for at in [at for at, method in enumerate(methods) if method.phase == phase][:: end or 1]:
                early = methods[at].early
                self._ring(at, OUTER if early[INNER] else INNER, end, whole=not any(early))
        for at, (ring, way) in plan.stops:
            self._stop(at, ring, way)
        self._close()
        return self._finished()

    def written_for_blocks(self) -> tuple[Move, ...]:
        stations = self.plan.brief.stations
        self.moves.append(Move(_("Start with the bare shaft."), ("shaft",)))
        self._on_shaft([Method(WITH_SHAFT, (True, True), 0)] * len(stations), 0, _inner_hubs(self.plan))
        text = _("Bolt the pillow blocks down in line, and only then lock the inner rings on the shaft.")
        self.moves.append(Move(text, ()))
        return self._finished()

    def _slip_covers_on(self) -> None:
        for end in self.plan.ends:
            own, other = cover_obstacles(self.plan, end)
            if own and not other:
                text = _("First slip on, {side}, the cover that cannot pass the shaft's other end, with its seal.")
                self.moves.append(Move(text.format(side=side_name(-end.side)), (), -end.side))

    def _finished(self) -> tuple[Move, ...]:
        """With what goes on outside the housing."""
        plan, stations = self.plan, self.plan.brief.stations
        for hub in sorted(set(plan.hubs) - set(_inner_hubs(plan)), key=lambda hub: abs(hub.wheel.x - stations[0].x)):
            self._hub(hub)
        if plan.coupling and plan.coupling.key:
            self.moves.append(Move(_("Fit the key for the coupling."), ("coupling",)))
        return tuple(self.moves)

    def _entry(self, at: int, ring: int, liked: int = 0) -> int:
        """The end that a ring comes from: the nearer one if both are free."""
        sides = self.entries[at][ring]
        nearer = -1 if 2 * at < len(self.entries) - 1 else 1
        return next((side for side in (nearer, liked, *sides) if side in sides), 0)

    def _inwards_first(self, ring: int) -> list[int]:
        return sorted(range(len(self.entries)), key=lambda at: self._entry(at, ring) * at)

    def _on_shaft(self, methods: list[Method], side: int, hubs: list[Hub]) -> None:
        stations = self.plan.brief.stations
        rings = [
            (self._entry(at, INNER), stations[at].x, at) for at, method in enumerate(methods) if method.early[INNER]
        ]
        wheels = [(self.hub_entries.get(hub.wheel.index, (0,))[0], hub.wheel.x, hub) for hub in hubs]
        parts: list[tuple[int, float, int | Hub]] = [*rings, *wheels]
        for entry, _x, part in sorted(parts, key=lambda item: (abs(item[0]), item[0], item[0] * item[1])):
            if isinstance(part, int):
                self._ring(part, INNER, entry, whole=not side or methods[part].phase == WITH_SHAFT)
            else:
                self._hub(part)
        for at, method in enumerate(methods):
            if not method.early[INNER]:
                self._stop(at, INNER, -side if method.phase == NEAR_END else side)

    def _join(self, start: int, side: int) -> None:
        """What was put in the housing comes into the picture with it."""
        held = tuple(part for move in self.moves[start:] for part in move.parts)
        self.moves[start:] = [move._replace(parts=()) for move in self.moves[start:]]
        if side:
            text = _("Slide the shaft into the housing {side}.").format(side=side_name(side))
        else:
            text = _("Lay the shaft in one half of the housing, and close the other half on it.")
        rims = tuple(hub_id(rim) for rim in self.plan.housing.rims)
        self.moves.append(Move(text, ("housing", *rims, *held), -side))

    def _ring(self, at: int, ring: int, side: int, whole: bool) -> None:
        station = self.plan.brief.stations[at]
        both = whole and "housing" in {part for move in self.moves for part in move.parts}
        for own in (INNER, OUTER) if both else (ring,):
            self._stop(at, own, -side)
        tight = [fit.tight and (both or own == ring) for own, fit in enumerate(station.fits)]
        in_outer = station.slides and station.bearing is not None and station.bearing.design != "N"
        if self.plan.brief.on_blocks:
            parts: tuple[str, ...] = (bearing_id(at), block_id(station))
            text = _("Slide {name} on {side}, in its pillow block.")
        elif whole:
            parts = (bearing_id(at),)
            if all(tight):
                text = _("Press {name} in {side}, pushing on both rings at once.")
            elif any(tight):
                pushed = _("Press {name} on {side}, pushing on its inner ring only.")
                text = pushed if tight[INNER] else _("Press {name} in {side}, pushing on its outer ring only.")
            else:
                text = _("Slide {name} into place {side}.")
        elif ring == INNER:
            parts = (f"{bearing_id(at)}.inner", *([] if in_outer else [f"{bearing_id(at)}.elements"]))
            pressed = _("Press the inner ring of {name} on the shaft {side}.")
            text = pressed if any(tight) else _("Slide the inner ring of {name} on the shaft {side}.")
        else:
            parts = (f"{bearing_id(at)}.outer", *([f"{bearing_id(at)}.elements"] if in_outer else []))
            pressed = _("Press the outer ring of {name} into the housing {side}.")
            text = pressed if any(tight) else _("Slide the outer ring of {name} into the housing {side}.")
        self.moves.append(Move(text.format(name=station.name, side=side_name(side)), parts, side))
        for own in (INNER, OUTER) if both else (ring,):
            self._stop(at, own, side)

    def _stop(self, at: int, ring: int, side: int) -> None:
        if not side or stop_id(at, (ring, side)) in self.fitted:
            return
        station, stop, id = self.plan.brief.stations[at], self.plan.stops[at, (ring, side)], stop_id(at, (ring, side))
        self.fitted.add(id)
        if station.spring and station.spring[0] == (ring, side):
            text = _("Put the spring against the ring of {name}.").format(name=station.name)
            spring = [Move(text, (f"{id}_spring",), side)]
        else:
            spring = []
        own, ids = [], [id]
        if stop.kind == "spacer" and stop.leans == "ring":
            ids.append(stop_id(at + side, (ring, -side)))
            self.fitted.add(ids[-1])
        if stop.kind in ("circlip", "nut", "end_plate", "spacer") and (stop.kind != "spacer" or stop.end != stop.x):
            adjusts = stop.kind in ("nut", "end_plate") and self.plan.brief.adjusted and station.opposed
            text = (
                _("At {name}, fit: {part}. Set the play or the preload.") if adjusts else _("At {name}, fit: {part}.")
            )
            own = [Move(text.format(part=stop_name(stop), name=station.name), tuple(ids), side)]
        ring_is_on = any(part.startswith(bearing_id(at)) for move in self.moves for part in move.parts)
        self.moves += spring + own if ring_is_on else own + spring

    def _hub(self, hub: Hub) -> None:
        if hub.seat is None:
            self.moves[0] = self.moves[0]._replace(parts=(*self.moves[0].parts, hub_id(hub)))
            return
        sides = self.hub_entries[hub.wheel.index]
        side = sides[-1] if hub.wheel.x > self.plan.brief.stations[-1].x else sides[0]
        text = _("Fit {name} {side}, with its key and its stops.") if hub.seat.key else _("Fit {name} {side}.")
        self.moves.append(Move(text.format(name=hub.wheel.name, side=side_name(side)), (hub_id(hub),), side))

    def _close(self) -> None:
        for end in sorted(self.plan.ends, key=lambda end: end.shim):
            if end.shim and self.plan.brief.stations[self.plan.brief.outermost(end.side)].opposed:
                text = _("Screw the cover on {side}, over shims that give the play or the preload.")
            elif end.shim:
                text = _("Screw the cover on {side}, over shims that let it just touch the ring.")
            else:
                text = _("Screw the cover on {side}.")
            if end.seal and not cover_obstacles(self.plan, end)[0]:
                text = _("Press the seal into its cover, and grease the lip.") + " " + text
            self.moves.append(Move(text.format(side=side_name(end.side)), (end_id(end.side),), end.side))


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
