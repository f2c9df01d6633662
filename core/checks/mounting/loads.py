"""The load on each circlip, nut, end plate and cover, against what it holds."""

from typing import NamedTuple

from palier.core.checks.mounting.cures import set_stop
from palier.core.layout.places import Layout
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import Log, Proposer
from palier.core.shape import standard
from palier.core.shape.brief import Station
from palier.core.shape.choice import CIRCLIP_SAFETY
from palier.core.shape.demands import Demands, Worst
from palier.core.shape.names import place_name, stop_name
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER, OUTER, PLACE_NAMES, RingSide
from palier.core.shape.standard import Screws
from palier.core.shape.stops import Stop


class StopLoad(NamedTuple):
    load: float
    capacity: float | None = None
    level: str = "good"


class Loaded(NamedTuple):
    """A stop with its load. `number` tells its symbols from those of its neighbours; `chamfer` is what bears on it."""

    stop: Stop
    name: str
    number: int
    load: Worst
    screws: Screws | None
    chamfer: float
    yield_MPa: float


def check_stop_loads(plan: Plan, layout: Layout, demands: Demands, log: Log) -> dict[tuple[int, RingSide], StopLoad]:
    """Each stop on a path carries that bearing's axial load; those that clamp a set carry its preload too."""
    stations = plan.brief.stations
    loads: dict[tuple[int, RingSide], Worst] = {}
    for path in plan.paths:
        station = stations[path.at]
        thrust = demands.thrust_at(station.index, path.way)
        for link in (*path.inner.links, *path.outer.links) if path.way in station.holds else ():
            loads[link] = max(loads.get(link, Worst()), thrust, key=lambda worst: worst.value)
    found = {}
    for at, station in enumerate(stations):
        own = log.at(station.name, "mounting")
        for number, place in enumerate(PLACE_NAMES, 1):
            stop, (load, step) = plan.stops[at, place], loads.get((at, place), Worst())
            if station.is_set and place[0] == (INNER if station.rows[0][1] > 0 else OUTER):
                load += layout.places[station.index].support.set_preload_N or 0.0
            found[at, place] = StopLoad(load if stop.present else 0.0)
            if station.bearing and stop.present:
                screws = plan.ends[stop.side > 0].screws if stop.kind == "cover" else stop.screw
                chamfer, yield_MPa = station.face(place).chamfer, plan.brief.yields[stop.ring]
                loaded = Loaded(stop, place_name(place), number, Worst(load, step), screws, chamfer, yield_MPa)
                found[at, place] = check_stop(loaded, _stronger(station, place), own)
    return found


def _stronger(station: Station, place: RingSide) -> Proposer:
    kinds = ("nut", "shoulder") if place[0] == INNER else ("cover", "shoulder", "nut")
    return lambda: [set_stop(station, place, kind) for kind in kinds]


def check_stop(loaded: Loaded, cures: Proposer | None, log: Log) -> StopLoad:
    stop, (load, step), symbol = loaded.stop, loaded.load, f"F_max{loaded.number}"
    if load:
        note = _("the largest axial load on its path, with induced load and preload")
        log.read(
            _("{place}: load").format(place=loaded.name),
            f"F_{loaded.number}",
            load,
            "N",
            source=_("statics"),
            note=note,
        )
    if not (stop.circlip or stop.nut or loaded.screws):
        return StopLoad(load)
    capacity = _capacity(loaded, symbol, log)
    check = log.check("stop_load", _("Load on a stop"), load, capacity, "N", at_least=False, step=step, symbol=symbol)
    if load * (CIRCLIP_SAFETY if stop.circlip else 1) <= capacity:
        return StopLoad(load, capacity)
    words = {"place": loaded.name, "part": stop_name(stop)}
    words |= {"load": show_with_unit(load, "N", 3), "capacity": show_with_unit(capacity, "N", 3)}
    if load > capacity:
        text = _("{place}: {part} holds {capacity}, and {load} come on it. Use a stronger stop.")
        check.fault("stop_overloaded", text.format(**words), cures)
        return StopLoad(load, capacity, "fail")
    text = _("{place}: {part} carries {load} of the {capacity} at which it gives way. Keep a safety of 1.5.")
    check.warn("stop_overloaded", text.format(**words), cures)
    return StopLoad(load, capacity, "doubt")


def _capacity(loaded: Loaded, symbol: str, log: Log) -> float:
    stop, screws, label = loaded.stop, loaded.screws, _("{place}: capacity").format(place=loaded.name)
    if circlip := stop.circlip:
        return log.step(
            label, symbol, "min(F_N * R_e / 200, F_Rg * g / max(g, r))",
            circlip.capacity(loaded.yield_MPa, loaded.chamfer), "N",
            source="DIN 471" if stop.ring == INNER else "DIN 472",
            note=_("{part}: the lesser of groove and ring").format(part=circlip.name),
            F_N=circlip.groove_N, R_e=loaded.yield_MPa, F_Rg=circlip.ring_N, g=circlip.chamfer, r=loaded.chamfer,
        )  # fmt: skip
    if (nut := stop.nut) and nut.name:
        log.read(label, symbol, nut.capacity_N, "N", source="SKF", note=nut.name)
        return nut.capacity_N
    if nut:
        return log.step(
            label, symbol, "pi * d * l / 2 * tau", nut.capacity_N, "N", source=_("estimate"), note=nut.thread,
            d=nut.d, l=nut.width, tau=standard.THREAD_SHEAR_MPA,
        )  # fmt: skip
    assert screws is not None
    return log.step(
        label, symbol, "z * A_s * sigma", screws.capacity_N, "N", source=_("estimate"),
        note=f"{screws.count} × M{screws.d:g}, " + _("at half the yield strength of class 8.8"),
        z=screws.count, A_s=screws.stress_area, sigma=standard.SCREW_STRESS_MPA,
    )  # fmt: skip
