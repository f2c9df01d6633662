"""The load on each circlip, nut, end plate and cover, against what it holds."""

from palier.core.checks.findings import Findings, Level
from palier.core.checks.mounting.cures import set_stop
from palier.core.mounting.stops import Loaded, ring_stops
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import Proposer
from palier.core.shape.brief import Station
from palier.core.shape.choice import CIRCLIP_SAFETY
from palier.core.shape.demands import Demands
from palier.core.shape.names import stop_name
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER, RingSide


def stronger_stops(station: Station, place: RingSide) -> Proposer:
    kinds = ("nut", "shoulder") if place[0] == INNER else ("cover", "shoulder", "nut")
    return lambda: [set_stop(station, place, kind) for kind in kinds]


def check_stop_loads(plan: Plan, demands: Demands, log: Findings) -> None:
    for (at, place), loaded in ring_stops(plan, demands).items():
        station = plan.brief.stations[at]
        if station.bearing and loaded.capacity is not None:
            check_stop(loaded, stronger_stops(station, place), log.at(station.name, "mounting"))


def stop_level(loaded: Loaded) -> Level:
    capacity, load = loaded.capacity, loaded.load.value
    if capacity is None or load * (CIRCLIP_SAFETY if loaded.stop.circlip else 1) <= capacity:
        return Level.GOOD
    return Level.FAIL if load > capacity else Level.DOUBT


def check_stop(loaded: Loaded, cures: Proposer | None, log: Findings) -> None:
    (load, step), capacity, symbol, level = loaded.load, loaded.capacity, f"F_max{loaded.number}", stop_level(loaded)
    if capacity is None:
        return
    check = log.check("stop_load", _("Load on a stop"), load, capacity, "N", at_least=False, step=step, symbol=symbol)
    if level == Level.GOOD:
        return
    words = {"place": loaded.name, "part": stop_name(loaded.stop)}
    words |= {"load": show_with_unit(load, "N", 3), "capacity": show_with_unit(capacity, "N", 3)}
    if level == Level.FAIL:
        text = _("{place}: {part} holds {capacity}, and {load} come on it. Use a stronger stop.")
        check.fault("stop_overloaded", text.format(**words), cures)
    else:
        text = _("{place}: {part} carries {load} of the {capacity} at which it gives way. Keep a safety of 1.5.")
        check.warn("stop_overloaded", text.format(**words), cures)
