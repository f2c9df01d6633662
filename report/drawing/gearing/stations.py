"""What sits along each shaft of the diagram. The order is true, and the sizes only rank as the real ones do."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import mean, median
from typing import NamedTuple

from palier.core.drive.tree import tree_of
from palier.core.model.loads import Body, Coupling, Wheel
from palier.core.model.project import Project
from palier.core.model.stages import BeltStage, BevelStage, ChainStage, GearStage, Stage, WormStage

_LARGEST, _SMALLEST, _IN_RING = 50.0, 12.0, 28.0
_USUAL_LENGTH, _LONGEST_GAP, _LEAST_GAP = 170.0, 80.0, 12.0
_HALF_WIDTHS = {"bearing": 7.0, "bevel": 8.0, "ring": 14.0, "worm_wheel": 11.0}
Couplings = tuple[tuple[str, int], ...]
"""Each shaft whose section shows a coupling that no load stands for, with the side of it."""


@dataclass
class Station:
    """`at` is its place on the diagram's shaft. `row` is that of its stage, and `way` its apex, hand or open side."""

    kind: str
    x_mm: float
    radius: float = 0.0
    row: int | None = None
    way: int = 1
    half_width: float = 6.0
    at: float = 0.0


@dataclass
class Axle:
    """`feed` and `outlet` are the ends with the motor and with the output: −1 the left, 1 the right, 0 none."""

    name: str
    stations: list[Station] = field(default_factory=list)
    feed: int = 0
    outlet: int = 0

    def wheel(self, row: int) -> Station:
        return next(own for own in self.stations if own.row == row)


class Chain(NamedTuple):
    """Each shaft after its driver, with the row of the stage between them, or None if nothing drives it."""

    order: list[tuple[str, int | None]]
    axles: dict[str, Axle]


def chain_of(project: Project, couplings: Couplings) -> Chain:
    tree = tree_of(project.stage, list(project.shafts), [name for name, own in project.shafts.items() if own.takeoff_W])
    last = project.stage[tree.path[-1]].shafts[1] if tree.path else tree.first
    order = _order(project, tree.first, tree.path)
    axles = {name: Axle(name, list(_own_stations(project.shafts[name]))) for name, _row in order}
    largest = max((max(diameters(stage)) for stage in project.stage), default=1.0)
    for row, stage in enumerate(project.stage):
        for name, wheel in zip(stage.shafts, _wheels(stage, row, largest), strict=True):
            if name in axles:
                axles[name].stations.append(wheel)
    for name, axle in axles.items():
        axle.stations.sort(key=lambda own: own.x_mm)
        _choose_ends(axle, project.shafts[name], dict(couplings).get(name, 0), name == tree.first, name == last)
    for group in _parallel_groups(project, order):
        _space_out([(axles[name], shift) for name, shift in group.items()])
    return Chain(order, axles)


def _order(project: Project, first: str, path: list[int]) -> list[tuple[str, int | None]]:
    """Along the way to the output first, so that it is drawn straight and the branches give way."""
    reached: dict[str, int | None] = {}
    stages = sorted(enumerate(project.stage), key=lambda each: each[0] not in path)

    def follow(name: str, by: int | None) -> None:
        reached[name] = by
        for row, stage in stages:
            if stage.shafts[0] == name and stage.shafts[1] in project.shafts and stage.shafts[1] not in reached:
                follow(stage.shafts[1], row)

    driven = {stage.shafts[1] for stage in project.stage}
    for name in sorted(project.shafts, key=lambda name: (name != first, name in driven)):
        if name not in reached:
            follow(name, None)
    return list(reached.items())


def diameters(stage: Stage) -> tuple[float, float]:
    """Near enough for a sketch, and known even of a stage that is refused."""
    match stage:
        case BeltStage():
            return stage.d_mm
        case ChainStage():
            return stage.z[0] * stage.pitch_mm / math.pi, stage.z[1] * stage.pitch_mm / math.pi
        case WormStage():
            return stage.worm_d_mm, stage.z[1] * stage.module_mm
    return abs(stage.z[0]) * stage.module_mm, abs(stage.z[1]) * stage.module_mm


def _wheels(stage: Stage, row: int, largest: float) -> list[Station]:
    radii = [max(_LARGEST * (d / largest) ** 0.7, _SMALLEST) for d in diameters(stage)]
    kinds, ways = ["gear", "gear"], [1, 1]
    match stage:
        case GearStage() if stage.is_internal:
            ring = stage.z.index(min(stage.z))
            kinds[ring], radii[ring] = "ring", max(radii[ring], radii[1 - ring] + _IN_RING)
        case BevelStage():
            kinds, ways = ["bevel", "bevel"], [1 if side == "right" else -1 for side in stage.apex]
            radii = [radius * max(1.0, 18 / min(radii)) for radius in radii]
        case WormStage():
            kinds, ways = ["worm", "worm_wheel"], [1 if stage.hand == "right" else -1] * 2
            radii = [6.0, max(radii[1], 34.0)]
        case BeltStage():
            kinds = ["pulley", "pulley"]
        case ChainStage():
            kinds = ["sprocket", "sprocket"]
    wheels = [
        Station(kind, x, radius, row, way, _HALF_WIDTHS.get(kind, 6.0))
        for kind, x, radius, way in zip(kinds, stage.x_mm, radii, ways, strict=True)
    ]
    if isinstance(stage, WormStage):
        wheels[0].half_width = radii[1]
    return wheels


def _own_stations(shaft: Project) -> Iterator[Station]:
    for support in shaft.support:
        yield Station("bearing", support.x_mm, half_width=_HALF_WIDTHS["bearing"])
    for load in shaft.load:
        if isinstance(load, Coupling):
            yield Station("coupling", load.x_mm, 9)
        elif isinstance(load, Body):
            yield Station("wheel" if isinstance(load, Wheel) else "mass", load.x_mm, 15)


def _choose_ends(axle: Axle, shaft: Project, coupling: int, is_first: bool, is_last: bool) -> None:
    """The power passes where the section has it: at the named wheel, or on the side of the `coupling`.

    Where neither is known, it is at a wheel of the shaft's own, or else at the end that is farthest from its stages.
    """
    places = [own.x_mm for own in axle.stations] or [0.0]
    middle = (places[0] + places[-1]) / 2
    staged = mean([own.x_mm for own in axle.stations if own.row is not None] or [middle])
    wheels = [load for load in shaft.load if isinstance(load, Wheel)]
    named = [load for load in wheels if load.name.strip() == shaft.through]
    if coupling and not named:
        end = coupling
    elif wheels:
        end = 1 if (named or wheels)[0].x_mm > middle else -1
    elif staged != middle:
        end = 1 if staged < middle else -1
    else:
        end = -1 if is_first else 1
    axle.feed = end * is_first
    axle.outlet = (-end if is_first else end) * bool(is_last or shaft.takeoff_W)
    for ring in (own for own in axle.stations if own.kind == "ring"):
        ring.way = 1 if ring.x_mm >= middle else -1


def _parallel_groups(project: Project, order: list[tuple[str, int | None]]) -> list[dict[str, float]]:
    """The shafts that share a direction, each with what brings its wheels in line with those of the others."""
    groups: list[dict[str, float]] = []
    for name, row in order:
        stage = None if row is None else project.stage[row]
        if stage is None or isinstance(stage, BevelStage | WormStage):
            groups.append({name: 0.0})
        else:
            group = next(own for own in groups if stage.shafts[0] in own)
            group[name] = group[stage.shafts[0]] + stage.x_mm[0] - stage.x_mm[1]
    return groups


def _space_out(group: list[tuple[Axle, float]]) -> None:
    """What is in line stays in line. Long gaps shrink, and short ones grow until the symbols are apart."""
    lengths = [axle.stations[-1].x_mm - axle.stations[0].x_mm for axle, _shift in group if axle.stations]
    scale = _USUAL_LENGTH / max(median(lengths or [0.0]), 1.0)
    columns: dict[float, list[tuple[str, Station]]] = {}
    for axle, shift in group:
        for station in axle.stations:
            columns.setdefault(round(station.x_mm + shift, 3), []).append((axle.name, station))
    at, before, taken = 0.0, min(columns, default=0.0), dict[str, float]()
    for x, column in sorted(columns.items()):
        clear = [taken[name] + _LEAST_GAP + own.half_width for name, own in column if name in taken]
        at, before = max([at + min((x - before) * scale, _LONGEST_GAP), *clear]), x
        for name, own in column:
            own.at, taken[name] = at, max(taken.get(name, at), at + own.half_width)
