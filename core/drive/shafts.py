"""Each shaft of a drive as a project of its own, with the speed, the wheels and the steps that the train gives it."""

from collections import deque
from functools import lru_cache
from typing import Any

import numpy as np

from palier.core.drive.train import Train, train_of
from palier.core.model.drive import Drive
from palier.core.model.factors import all_names
from palier.core.model.loads import Gear, Load, Wheel, is_same_wheel
from palier.core.model.operation import DutyStep, Operation
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num
from palier.core.plumbing.schema import Named
from palier.core.plumbing.working import SILENT
from palier.core.states.groups import is_driven, unknown_load
from palier.core.states.wheels import wheel_torque

PLAIN = Operation(speed_rpm=0)
_USUAL_CONVENTIONS = Project().conventions
_SAME = 1e-9
# One key asks five times for the same shaft. They are found by identity, since hashing a drive is as slow.
_latest: deque[tuple[Project, str, Project]] = deque(maxlen=4)


def check_factors(project: Project) -> None:
    """A step's factors are for the shafts' own loads. Raises InputError."""
    names = sorted(set(all_names(project)) - {""})
    for index, step in enumerate(project.duty):
        for name in step.factors:
            if name not in names:
                raise unknown_load(name, names).under("duty", index, "factors")


def shaft_project(project: Project, name: str, train: Train | None = None) -> Project:
    """Its own loads come first, and then the wheels of its stages. Raises InputError, with a path in the drive."""
    assert project.drive
    for drive, known, shaft in tuple(_latest):
        if drive is project and known == name:
            return shaft
    train = train or train_of(project)
    if name not in train.shafts:
        raise train.errors[0]
    try:
        shaft = _shaft_project(project, project.drive, name, train)
    except InputError as error:
        raise error.under("shafts", name) from None
    _latest.append((project, name, shaft))
    return shaft


def lacking_wheels(project: Project, name: str, train: Train) -> list[InputError]:
    """Why stages on this shaft were refused. It lacks their wheels, and so cannot be called good."""
    refused = (error for error in train.errors if error.path[0] == "stage")
    return [InputError(error.reason) for error in refused if name in project.stage[int(error.path[1])].shafts]


def _shaft_project(project: Project, drive: Drive, name: str, train: Train) -> Project:
    own, wheels = project.shafts[name], _stage_wheels(train, name)
    _check_own(own, [wheel for wheel, _torque in wheels])
    operation, loads = operation_of(drive, own, train.shafts[name].speed_rpm), list[Any](own.load)
    torques = {wheel.name: torque for wheel, torque in wheels}
    if own.through is not None:
        row, wheel = through_wheel(own)
        torques[own.through] = rest = -sum((_net(*each, train) for each in wheels), 0 * train.running.demand)
        if not wheels:
            torques[own.through] = rest = -train.shafts[name].leaving
        emptied = dict.fromkeys(wheel.excluded_by("torque_Nm"))
        loads[row] = wheel.replace(**emptied, torque_Nm=float(rest[0]), efficiency=1.0)
    loads += [wheel for wheel, _torque in wheels]
    return own.replace(
        title=" – ".join(filter(None, (project.title[:150], name))),
        author=project.author,
        drawing_number=f"{project.drawing_stem}.{list(project.shafts).index(name) + 1}",
        revision=project.revision,
        conventions=own.conventions if own.conventions != _USUAL_CONVENTIONS else project.conventions,
        operation=operation,
        lubrication=own.lubrication or drive.lubrication,
        load=tuple(loads),
        duty=_duty(project.duty, train, operation, loads, torques) if project.duty else (),
        takeoff_W=0.0,
        through=None,
    )


def operation_of(drive: Drive, shaft: Project, speed_rpm: float) -> Operation:
    own = shaft.operation or PLAIN
    has_life = own.required_life_h or own.required_life_Mrev
    try:
        return own.replace(
            speed_rpm=abs(speed_rpm),
            sense="clockwise" if speed_rpm < 0 else "anticlockwise",
            required_life_h=own.required_life_h if has_life else drive.required_life_h,
            gravity_m_s2=drive.gravity_m_s2 if own.gravity_m_s2 == PLAIN.gravity_m_s2 else own.gravity_m_s2,
        )
    except InputError as error:
        raise error.under("operation") from None


def through_wheel(shaft: Project) -> tuple[int, Wheel]:
    """The shaft's own wheel by which the drive's power enters or leaves, and its row."""
    found = [(row, own) for row, own in enumerate(shaft.load) if own.name.strip() == shaft.through]
    if len(found) != 1 or not isinstance(wheel := found[0][1], Wheel):
        reason = _("“{name}” must be the name of one wheel or coupling of this shaft, and of no other load.")
        raise InputError(reason.format(name=shaft.through), "through")
    return found[0][0], wheel


def _check_own(shaft: Project, wheels: list[Wheel]) -> None:
    if shaft.operation and shaft.operation.oscillation_deg:
        raise InputError(_("The shafts of a drive go round. Remove this key."), "operation", "oscillation_deg")
    for row, load in enumerate(shaft.load):
        if load.name.strip() in [wheel.name for wheel in wheels]:
            reason = _("A stage on this shaft is called “{name}” too. Choose another name.")
            raise InputError(reason.format(name=load.name), "load", row, "name")
        for key in ("pair", "stage"):
            if getattr(load, key, None):
                raise InputError(_("In a drive, only its stages set a wheel. Remove this key."), "load", row, key)


def _stage_wheels(train: Train, name: str) -> list[tuple[Wheel, Num]]:
    """Each with its torque, as typed and in every step."""
    found: list[tuple[Wheel, Num]] = []
    for flow in sorted(train.stages.values(), key=lambda flow: flow.row):
        for shaft, wheel, torque in zip(flow.link.stage.shafts, flow.link.wheels, flow.torques, strict=True):
            if shaft == name:
                weighed = sum(other.mass_kg for other, _torque in found if is_same_wheel(other, wheel))
                mass = max(wheel.mass_kg - weighed, 0.0)
                found.append((wheel.replace(torque_Nm=float(torque[0]) + 0.0, mass_kg=mass), torque))
    wheels = [wheel for wheel, _torque in found]
    return [(_with_one_tip(wheel, wheels), torque) for wheel, torque in found]


def _with_one_tip(wheel: Wheel, wheels: list[Wheel]) -> Wheel:
    """Each mesh of an idler shortens its tips by its own amount. It is turned to the shorter, which clears both."""
    tips = [
        other.tip_mm for other in wheels if isinstance(other, Gear) and other.tip_mm and is_same_wheel(other, wheel)
    ]
    return wheel.replace(tip_mm=min(tips)) if len(tips) > 1 else wheel


def _net(wheel: Wheel, torque: Num, train: Train) -> Num:
    """What reaches the shaft."""
    driven = is_driven(wheel, torque * np.sign(torque[0]), np.sign(train.running.pace))
    return torque * np.where(driven, wheel.efficiency, 1.0)


def _duty(
    duty: tuple[DutyStep, ...], train: Train, operation: Operation, loads: list[Load], torques: dict[str, Num]
) -> tuple[DutyStep, ...]:
    """All wheels follow the first one's torque. Where losses change sides, a factor makes up the difference."""
    first = next((wheel_torque(load, operation, SILENT) for load in loads if isinstance(load, Wheel)), 0.0)
    leads = abs(first) > 1e-6
    scales = np.array([1.0 if step.scale is None else step.scale for step in duty])
    demand = train.running.demand[1:]
    followed = demand if leads else scales
    factors = []
    for name, torque in torques.items():
        factor = np.divide(torque[1:], torque[0] * followed, out=np.ones(len(duty)), where=torque[0] * followed != 0)
        if np.abs(factor - 1).max() > _SAME:
            factors.append((name, tuple(np.where(np.abs(factor - 1) > _SAME, factor, 1.0).tolist())))
    leading = first * np.divide(demand, scales, out=np.ones(len(duty)), where=scales != 0)
    return _steps(
        duty,
        tuple((train.running.pace[1:] * operation.speed_rpm).tolist()),
        tuple(leading.tolist()) if leads else None,
        tuple(factors),
        frozenset(load.name.strip() for load in loads).difference(torques),
    )


@lru_cache(maxsize=32)
def _steps(
    duty: tuple[DutyStep, ...],
    speeds: tuple[float, ...],
    leading: tuple[float, ...] | None,
    factors: tuple[tuple[str, tuple[float, ...]], ...],
    own_loads: frozenset[str],
) -> tuple[DutyStep, ...]:
    """They are kept, since a long cycle takes long to make and most edits leave it as it is."""
    steps = []
    for index, step in enumerate(duty):
        named = Named({name: factor for name, factor in step.factors.items() if name in own_loads})
        named |= {name: own[index] for name, own in factors if own[index] != 1}
        has_torque = leading and (step.torque_Nm is not None or step.power_W is not None)
        steps.append(
            step.replace(
                speed_rpm=None if step.speed_rpm is None else speeds[index],
                torque_Nm=leading[index] if leading and has_torque else None,
                power_W=None,
                factors=named,
            )
        )
    return tuple(steps)
