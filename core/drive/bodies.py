"""A shaft of a drive as the room that it takes: cylinders about its axis, from its plan and from its stages."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Literal

import msgspec
from msgspec.structs import replace

from palier.core.drive.links import Link
from palier.core.gears.geometry import mesh_of
from palier.core.model.load_names import LoadName
from palier.core.model.profile import TOUCH, between, farthest, first_above, largest
from palier.core.model.stages import GearStage
from palier.core.shape.housing import boss_length
from palier.core.shape.hubs import Hub
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER, OUTER
from palier.core.shape.sizes import share
from palier.core.shape.stops import Stop, wall_end
from palier.core.shape.wheel_forms import BACKING


class Body(msgspec.Struct, frozen=True, cache_hash=True):
    """A cylinder of diameter `d`, in its shaft's own x. It is `called` after its wheel or its support.

    A "shaft" is a step, or a nut or a spacer on it, or a step of a rotating housing.
    A "boss" or a "cover" may be trimmed, down to its `core`.
    A "web" joins a ring to its hub.
    A wheel or a hub belongs to its `stages`. `root` is the diameter under a gear's teeth, and `bore` a ring's tips.
    """

    kind: Literal["wheel", "hub", "web", "shaft", "boss", "cover"]
    x0: float
    x1: float
    d: float
    core: float
    called: LoadName | str = ""
    stages: frozenset[str] = frozenset()
    root: float = 0.0
    bore: float = 0.0

    @property
    def turns(self) -> bool:
        return self.kind not in ("boss", "cover")

    def edge(self, side: int) -> float:
        return self.x1 if side > 0 else self.x0


def bodies_of(name: str, plan: Plan, links: Sequence[Link]) -> tuple[Body, ...]:
    """`links` are those of the whole drive."""
    ends = [(link, link.stage.shafts.index(name)) for link in links if name in link.stage.shafts]
    gears = _gears([(link.stage, end) for link, end in ends if isinstance(link.stage, GearStage)])
    steps, around = _without_wheels(plan)
    bodies = [*gears, *steps]
    for hub in plan.wheels:
        stages = frozenset(
            link.stage.name.strip() for link, end in ends if abs(link.stage.x_mm[end] - hub.wheel.x) < TOUCH
        )
        bodies += _of_hub(hub, stages, next((gear for gear in gears if gear.stages & stages), None))
    return (*bodies, *around)


@lru_cache(maxsize=32)
def _without_wheels(plan: Plan) -> tuple[tuple[Body, ...], tuple[Body, ...]]:
    """Its steps; and its stops, bosses and covers. An edit leaves most shafts as they were."""
    steps = (*plan.shaft, *plan.housing.envelope) if plan.brief.housing_rotates else plan.shaft
    stops = [stop for hub in plan.hubs for stop in hub.stops]
    stops += [stop for stop in plan.stops.values() if stop.ring == INNER]
    around = (*(body for stop in stops for body in _of_stop(stop)), *_fixed(plan))
    return tuple([Body("shaft", step.x0, step.x1, step.d, step.d) for step in steps]), around


def _gears(ends: Sequence[tuple[GearStage, int]]) -> list[Body]:
    """Two meshes at one place, with the same teeth, are one wheel."""
    found: dict[tuple[float, int, float], Body] = {}
    for stage, end in ends:
        mesh, x, name = mesh_of(stage), stage.x_mm[end], stage.name.strip()
        tip, root, half = abs(mesh.da[end]), abs(mesh.df[end]), stage.width_mm / 2
        d, bore = (tip, 0.0) if stage.z[end] > 0 else (root + 2 * BACKING * stage.module_mm, tip)
        gear = Body("wheel", x - half, x + half, d, d, name, frozenset({name}), root, bore)
        if known := found.get(key := (x, stage.z[end], stage.module_mm)):
            gear = replace(known, x0=min(known.x0, gear.x0), x1=max(known.x1, gear.x1), stages=known.stages | {name})
        found[key] = gear
    return list(found.values())


def _of_hub(hub: Hub, stages: frozenset[str], gear: Body | None) -> Iterator[Body]:
    if gear is None:
        yield Body("wheel", *hub.rim, hub.tip, hub.tip, hub.wheel.called, stages)
    if hub.wheel.kind == "ring":  # Its mate runs inside it, and so may meet its web and its hub.
        side, stages = hub.wheel.form.side, frozenset()
        back = hub.rim[side > 0]
        x0, x1 = sorted((back, back - side * BACKING * hub.wheel.form.height))
        yield Body("web", x0, x1, hub.tip, hub.tip, hub.wheel.called)
    if hub.seat:
        d = min(1.6 * hub.d, gear.root if gear else hub.wheel.pitch)
        yield Body("hub", hub.x0, hub.x1, d, d, hub.wheel.called, stages)


def _of_stop(stop: Stop) -> Iterator[Body]:
    if stop.kind in ("none", "shoulder") or abs(stop.end - stop.x) < TOUCH:
        return
    d, head = stop.farthest_d, stop.screw.d if stop.screw else 0.0
    for step in (between(stop.x, stop.end - stop.side * head, d), between(stop.x, stop.end, 1.6 * head)):
        if step.d:
            yield Body("shaft", step.x0, step.x1, step.d, step.d)


@lru_cache(maxsize=256)
def boss_edge(plan: Plan, at: int, side: int) -> float:
    """Where the wall round a bearing ends: at its cover, or short of the chamber of the wheels."""
    station = plan.brief.stations[at]
    if plan.brief.on_blocks:
        return station.edge(side)
    if plan.brief.has_end(at, side):
        return plan.end_beside(at, side).housing_x
    stop = plan.stops[at, (OUTER, side)]
    x = wall_end(plan.brief, at, side, stop)
    chamber = first_above(plan.housing.bore, station.edge(side), side, stop.nut.d if stop.nut else station.bore)
    return farthest(-side, x, chamber.edge(-side)) if chamber else x


def _fixed(plan: Plan) -> Iterator[Body]:
    """A boss round each bearing, which widens to take the screws of its cover."""
    brief = plan.brief
    for at, station in enumerate(brief.stations):
        x0, x1 = boss_edge(plan, at, -1), boss_edge(plan, at, 1)
        bore = max(station.D, largest(plan.housing.bore, x0, x1))
        yield Body("boss", x0, x1, bore + 2 * share(bore, 0.12), bore, station.name)
        for end in [end for end in plan.covers if end.at == at]:
            inner = min(max(end.housing_x - end.side * boss_length(end), x0), x1)
            yield Body("boss", min(inner, end.housing_x), max(inner, end.housing_x), end.flange, bore, station.name)
            start, finish = sorted((end.housing_x, end.outside))
            yield Body("cover", start, finish, end.flange, max(bore, end.boss), station.name)
