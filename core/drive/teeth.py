"""The service that the train and the shafts give each pair of gears, and its rating."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from palier.core.calculation import Calculation
from palier.core.drive.slopes import free_side, tilt_of
from palier.core.drive.train import StageFlow, Train
from palier.core.gears.geometry import Mesh, mesh_of
from palier.core.gears.rating import USUAL_OIL, Rating, Service, Stresses, rate_wheel, stresses_of
from palier.core.model.loads import Gear, is_same_wheel
from palier.core.model.project import Project
from palier.core.model.stages import GearStage
from palier.core.plumbing.numbers import Num

USUAL_LIFE_H = 20000.0
_NO_TORQUE_NM = 1e-9


class Alignment(NamedTuple):
    """As in a `Service`. The `unsolved` shafts count as straight. `is_one_ended` is of the pinion's torque."""

    theta: Num = 0.0
    sway: Num = 0.0
    unsolved: tuple[str, ...] = ()
    is_one_ended: bool = True


class Teeth(NamedTuple):
    """`rating` is None for a stage that is not `loaded`, and for teeth outside the method.

    `shared` names, for each wheel, the other stages that it works in, and its end there.
    """

    mesh: Mesh
    alignment: Alignment
    loaded: bool
    shared: tuple[dict[str, int], dict[str, int]]
    rating: Rating | None = None


def steps_of(column: Num) -> Num:
    """Of an array of the train: the steps of the cycle, or without one the drive as typed."""
    return column[1:] if len(column) > 1 else column


def oil_of(project: Project, stage: GearStage) -> float | None:
    """ν40 of the drive's lubricant, or else of the oil of one of the two shafts."""
    assert project.drive
    of_shafts = (project.shafts[name].lubrication for name in stage.shafts)
    for own in (project.drive.lubrication, *(own for own in of_shafts if own and own.lubricant == "oil")):
        if own and (nu40 := own.nu40_mm2_s or own.grade_VG):
            return nu40
    return None


def rate_teeth(project: Project, train: Train, shafts: Mapping[str, Calculation | None]) -> dict[str, Teeth]:
    """By name of each stage of spur or helical gears."""
    found, stresses = dict[str, Teeth](), dict[str, Stresses]()
    for name, flow in train.stages.items():
        if not isinstance(stage := flow.link.stage, GearStage):
            continue
        others = _shared(train, flow, 0), _shared(train, flow, 1)
        mesh, loaded = _as_turned(train, stage, others), bool(np.abs(steps_of(flow.torques[0])).max() > _NO_TORQUE_NM)
        alignment = _alignment(train, flow, mesh, shafts) if loaded and not stage.KHbeta else Alignment()
        found[name] = Teeth(mesh, alignment, loaded, others)
        if loaded and (own := stresses_of(mesh, _service(project, train, flow, stage, alignment))):
            stresses[name] = own
    for name, own in stresses.items():
        driver, driven = (
            rate_wheel(wheel, [stresses[other].wheels[end] for other, end in shared.items() if other in stresses])
            for wheel, shared in zip(own.wheels, found[name].shared, strict=True)
        )
        found[name] = found[name]._replace(rating=Rating(own, (driver, driven)))
    return found


def _as_turned(train: Train, stage: GearStage, shared: tuple[dict[str, int], dict[str, int]]) -> Mesh:
    """A wheel that works in several stages has the shortest tips that any of them asks for."""
    mesh = mesh_of(stage)
    tips = list(mesh.da)
    for end, others in enumerate(shared):
        for name, at in others.items():
            other = train.stages[name].link.stage
            if isinstance(other, GearStage) and (other.z[at], other.shift[at]) == (stage.z[end], stage.shift[end]):
                tips[end] = min(tips[end], mesh_of(other).da[at])
    return mesh._replace(da=(tips[0], tips[1])) if any(shared) else mesh


def _service(project: Project, train: Train, flow: StageFlow, stage: GearStage, alignment: Alignment) -> Service:
    assert project.drive
    torque, speed = -steps_of(flow.torques[0]), steps_of(train.running.pace) * train.shafts[stage.shafts[0]].speed_rpm
    hours = train.running.time_share * (project.drive.required_life_h or USUAL_LIFE_H)
    columns = torque, speed, hours, alignment.theta, alignment.sway
    torque, speed, hours, theta, sway = columns if project.duty else (np.asarray(own).item() for own in columns)
    return Service(torque, speed, hours, project.drive.KA, oil_of(project, stage) or USUAL_OIL, theta, sway)


def _alignment(train: Train, flow: StageFlow, mesh: Mesh, shafts: Mapping[str, Calculation | None]) -> Alignment:
    """Where the way of the pinion's torque is not known, the tilt is taken to add to its twist."""
    names, wheels = mesh.stage.shafts, [wheel for wheel in flow.link.wheels if isinstance(wheel, Gear)]
    tilts = {
        name: tilt_of(shafts.get(name), wheel, steps_of(torque) * train.shafts[name].speed_rpm)
        for name, wheel, torque in zip(names, wheels, flow.torques, strict=True)
    }
    mean, sway = sum(own.mean for own in tilts.values() if own), sum(own.sway for own in tilts.values() if own)
    side = free_side(shafts.get(names[mesh.pinion]), wheels[mesh.pinion])
    unsolved = tuple(name for name, own in tilts.items() if own is None)
    return Alignment(side * mean, sway + (side == 0) * np.abs(mean), unsolved, bool(np.count_nonzero(side)))


def _shared(train: Train, flow: StageFlow, end: int) -> dict[str, int]:
    shaft, wheel = flow.link.stage.shafts[end], flow.link.wheels[end]
    return {
        name: at
        for name, other in train.stages.items()
        for at in (0, 1)
        if other is not flow and other.link.stage.shafts[at] == shaft and is_same_wheel(other.link.wheels[at], wheel)
    }
