"""The load on each circlip, nut, end plate and cover, and what it holds."""

import msgspec

from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Log
from palier.core.shape import standard
from palier.core.shape.demands import Demands, Worst
from palier.core.shape.hubs import Hub
from palier.core.shape.names import place_name
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER, OUTER, PLACE_NAMES, RingSide
from palier.core.shape.standard import Screws
from palier.core.shape.stops import Stop

_NO_LOAD = Worst()


class Loaded(msgspec.Struct, frozen=True):
    """A stop with its load: that of a ring at `place`, or with none that of a hub.

    `number` tells its symbols from those of its neighbours, and `chamfer` is what bears on it.
    """

    stop: Stop
    place: RingSide | None
    number: int
    load: Worst
    screws: Screws | None
    chamfer: float
    yield_MPa: float

    @property
    def name(self) -> str:
        return place_name(self.place) if self.place else _("Stop of the hub")

    @property
    def capacity(self) -> float | None:
        """None for a shoulder or a spacer, which hold anything, and for a stop that is not there."""
        stop = self.stop
        if stop.circlip:
            return stop.circlip.capacity(self.yield_MPa, self.chamfer)
        return stop.nut.capacity_N if stop.nut else self.screws.capacity_N if self.screws else None


def ring_stops(plan: Plan, demands: Demands) -> dict[tuple[int, RingSide], Loaded]:
    """Each stop on a path carries that bearing's axial load; those that clamp a set carry its inner force."""
    stations, loads = plan.brief.stations, dict[tuple[int, RingSide], Worst]()
    for path in plan.paths:
        station = stations[path.at]
        thrust = demands.thrust_at(station.index, path.way)
        for link in (*path.inner.links, *path.outer.links) if path.way in station.holds else ():
            if thrust.value > loads.get(link, _NO_LOAD).value:
                loads[link] = thrust
    found = {}
    for at, station in enumerate(stations):
        for number, place in enumerate(PLACE_NAMES, 1):
            stop, load = plan.stops[at, place], loads.get((at, place), _NO_LOAD)
            if station.is_set and place[0] == (INNER if station.rows[0][1] > 0 else OUTER):
                load = max(load, demands.clamping.get(station.index, _NO_LOAD), key=lambda worst: worst.value)
            screws = plan.end_beside(at, stop.side).screws if stop.kind == "cover" else stop.screw
            chamfer, yield_MPa = station.face(place).chamfer, plan.brief.yields[stop.ring]
            found[at, place] = Loaded(
                stop, place, number, load if stop.present else _NO_LOAD, screws, chamfer, yield_MPa
            )
    return found


def hub_stops(plan: Plan, hub: Hub, demands: Demands) -> list[Loaded]:
    """Each may take the wheel's thrust, and that of a bearing whose spacer leans on the hub's other face."""
    own, found = demands.wheel_thrust.get(hub.wheel.index, _NO_LOAD), []
    for number, (stop, opposite) in enumerate(zip(hub.stops, hub.stops[::-1], strict=True), 1):
        load = own
        behind = [station for station in plan.brief.stations if stop.side * (hub.wheel.x - station.x) > 0]
        if opposite.kind == "spacer" and behind:
            passed = demands.thrust_at(behind[-1 if stop.side > 0 else 0].index, -stop.side)
            load = Worst(own.value + passed.value, passed.step or own.step)
        found.append(Loaded(stop, None, number, load, stop.screw, 0.0, plan.brief.yields[0]))
    return found


def explain_stop(loaded: Loaded, log: Log) -> None:
    if loaded.load.value:
        label, note = (
            _("{place}: load").format(place=loaded.name),
            _("the largest axial load on its path, with induced load and preload"),
        )
        log.read(label, f"F_{loaded.number}", loaded.load.value, "N", source=_("as it runs"), note=note)
    if loaded.capacity is not None:
        _explain_capacity(loaded, f"F_max{loaded.number}", log)


def _explain_capacity(loaded: Loaded, symbol: str, log: Log) -> None:
    stop, screws, label = loaded.stop, loaded.screws, _("{place}: capacity").format(place=loaded.name)
    if circlip := stop.circlip:
        log.step(
            label, symbol, "min(F_N * R_e / 200, F_Rg * g / max(g, r))",
            circlip.capacity(loaded.yield_MPa, loaded.chamfer), "N",
            source="DIN 471" if stop.ring == INNER else "DIN 472",
            note=_("{part}: the lesser of groove and ring").format(part=circlip.name),
            F_N=circlip.groove_N, R_e=loaded.yield_MPa, F_Rg=circlip.ring_N, g=circlip.chamfer, r=loaded.chamfer,
        )  # fmt: skip
    elif (nut := stop.nut) and nut.name:
        log.read(label, symbol, nut.capacity_N, "N", source="SKF", note=nut.name)
    elif nut:
        log.step(
            label, symbol, "pi * d * l / 2 * tau", nut.capacity_N, "N", source=_("estimate"), note=nut.thread,
            d=nut.d, l=nut.width, tau=standard.THREAD_SHEAR_MPA,
        )  # fmt: skip
    elif screws:
        log.step(
            label, symbol, "z * A_s * sigma", screws.capacity_N, "N", source=_("estimate"),
            note=f"{screws.count} × M{screws.d:g}, " + _("at half the yield strength of class 8.8"),
            z=screws.count, A_s=screws.stress_area, sigma=standard.SCREW_STRESS_MPA,
        )  # fmt: skip
