"""The mounting from end to end: its plan, its checks and its figures."""

from functools import partial

from palier.core.checks.mounting import holding
from palier.core.checks.mounting.fitting import check_fitting
from palier.core.checks.mounting.keys import check_keys
from palier.core.checks.mounting.loads import StopLoad, check_stop_loads
from palier.core.checks.mounting.sealing import check_sealing
from palier.core.checks.mounting.strength import check_strength
from palier.core.layout.places import Layout
from palier.core.mounting.results import Mounting, StopResult, SupportMounting
from palier.core.plumbing.working import Log
from palier.core.shape.brief import Station
from palier.core.shape.briefing import brief_of
from palier.core.shape.choice import needed_places
from palier.core.shape.demands import Demands
from palier.core.shape.edits import fit_shaft_cures
from palier.core.shape.names import part_name
from palier.core.shape.plan import Plan, plan_of
from palier.core.shape.rings import INNER, OUTER, PLACE_NAMES, RingSide


def assess_mounting(layout: Layout, demands: Demands, log: Log) -> Mounting:
    project = layout.project
    plan = plan_of(brief_of(project, layout, demands))
    fit_shaft = partial(fit_shaft_cures, project, plan)
    check_fitting(plan, fit_shaft, log)
    holding.check_thrust_paths(plan, demands, fit_shaft, log)
    holding.check_rings_stay(plan, log)
    stations = plan.brief.stations
    if not any(station.bearing for station in stations):
        notches = () if plan.shaft_is_proposed else check_strength(plan, project.shaft, demands, log)
        return Mounting(plan=plan, notches=notches)
    holding.check_adjustment(plan, log)
    loads = check_stop_loads(plan, layout, demands, log)
    check_sealing(plan, log)
    in_order = sorted(range(len(stations)), key=lambda at: stations[at].index)
    return Mounting(
        plan=plan,
        supports={stations[at].name: _describe(plan, at, loads) for at in in_order if stations[at].bearing},
        keys=check_keys(plan, demands, log),
        notches=check_strength(plan, project.shaft, demands, log),
    )


def _describe(plan: Plan, at: int, loads: dict[tuple[int, RingSide], StopLoad]) -> SupportMounting:
    station, stops = plan.brief.stations[at], {}
    for place, name in PLACE_NAMES.items():
        stop, load = plan.stops[at, place], loads[at, place]
        screws = plan.ends[stop.side > 0].screws
        stops[name] = StopResult(
            kind=stop.kind,
            proposed=not stop.typed,
            part=f"{screws.count} × M{screws.d:g}" if stop.kind == "cover" else part_name(stop),
            diameter_mm=stop.diameter if stop.present and stop.kind in ("shoulder", "cover", "spacer") else None,
            groove_d_mm=stop.circlip.groove_d if stop.circlip else None,
            load_N=load.load,
            capacity_N=load.capacity,
            level=load.level if stop.present or stop.kind == "none" else "fail",
        )
    inner, outer = ([station.face(place) for place in _backed(station, ring)] for ring in (INNER, OUTER))
    return SupportMounting(
        shaft_shoulder_min_mm=max((face.reach for face in inner), default=None),
        housing_shoulder_max_mm=min((face.reach for face in outer), default=None),
        fillet_max_mm=min(face.fillet for face in inner + outer or station.rings.faces.values()),
        estimated=any(face.estimated for face in inner + outer),
        stops=stops,
    )


def _backed(station: Station, ring: int) -> list[RingSide]:
    """The faces of a ring that need a stop; all of them if it floats."""
    usable = [place for place in PLACE_NAMES if place[0] == ring and station.face(place).usable]
    needed = needed_places(station, housing_rotates=False)
    return [place for place in usable if place in needed] or usable
