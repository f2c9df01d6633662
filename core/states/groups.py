"""The loads gathered into groups that rise and fall together over the steps."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from palier.core.model.loads import Load, Threaded, Wheel
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num
from palier.core.states.actions import Action, LoadParts, omega
from palier.core.states.steps import Steps
from palier.core.states.wheels import thread_shares


class LoadGroup(NamedTuple):
    """Loads that rise and fall together: in each state, all `actions` times `factor`."""

    actions: tuple[Action, ...]
    factor: Num


def named_factors(project: Project) -> dict[str, Num]:
    """By name of load, its factor in each step. Those that no step names are left out."""
    names, found = {load.name.strip() for load in project.load} - {""}, dict[str, Num]()
    for index, step in enumerate(project.duty):
        for name, factor in step.factors.items():
            if name not in found:
                if name not in names:
                    raise unknown_load(name, sorted(names)).under("duty", index, "factors")
                found[name] = np.ones(len(project.duty))
            found[name][index] = factor
    return found


def unknown_load(name: str, names: Sequence[str]) -> InputError:
    if not names:
        return InputError(_("No load is called “{name}”. Give that name to a load.").format(name=name))
    return InputError(_("No load is called “{name}”. Choose among: {names}.").format(name=name, names=", ".join(names)))


def is_driven(wheel: Wheel, torque_factor: Num, way: Num) -> Num:
    """By step. At rest, and with no torque, it keeps the role that was typed."""
    return (torque_factor * way < 0) != wheel.is_driven


def _usual(steps: Steps, own: Num = 1.0) -> dict[str, Num]:
    scale, drive = steps.scale * own, steps.drive * own
    return {"force": scale, "weight": np.abs(scale), "driving": drive, "separating": np.abs(drive)}


def _of_wheel(wheel: Wheel, usual: dict[str, Num], steps: Steps, speed_rpm: float) -> dict[str, Num]:
    """What follows the way that the power flows."""
    torque, factors = usual["driving"], dict(usual)
    driven = is_driven(wheel, torque, steps.way)
    if wheel.efficiency < 1:
        factors["drag"] = torque * driven
    if isinstance(wheel, Threaded):
        axial, radial = thread_shares(wheel, steps.rpm, driven)
        usual_axial, usual_radial = thread_shares(wheel, speed_rpm, wheel.is_driven)
        factors |= {"sliding": torque * axial / usual_axial, "separating": np.abs(torque) * radial / usual_radial}
    return factors


def _factors(load: Load, usual: dict[str, Num], named: dict[str, Num], steps: Steps, rpm: float) -> dict[str, Num]:
    """Of each part of a load. A wheel weighs the same whatever its torque."""
    factors = _usual(steps, named[load.name.strip()]) if load.name.strip() in named else usual
    if not isinstance(load, Wheel):
        return factors
    return _of_wheel(load, factors | {"weight": usual["weight"]}, steps, rpm)


def fixed_groups(
    project: Project, parts: Sequence[LoadParts], positions: Sequence[float], steps: Steps, named: dict[str, Num]
) -> tuple[LoadGroup, ...]:
    """`parts` are those of the project's loads, and then of the shaft's weight."""
    assert project.operation
    usual = _usual(steps)
    factors = [usual] * len(parts)
    for index, load in enumerate(project.load):
        try:
            factors[index] = _factors(load, usual, named, steps, project.operation.speed_rpm)
        except InputError as error:
            raise error.under("load", index) from None
    groups: dict[tuple[str, bytes], tuple[list[Action], Num]] = {}
    for name in LoadParts._fields:
        for index, own in enumerate(parts):
            if name != "unbalance" and (action := getattr(own, name)):
                key = name, factors[index][name].tobytes()
                if key not in groups:
                    groups[key] = [Action(x) for x in positions], factors[index][name]
                groups[key][0][index] = action
    return tuple(LoadGroup(tuple(actions), factor) for actions, factor in groups.values())


def turning_group(
    project: Project, parts: Sequence[LoadParts], positions: Sequence[float], steps: Steps, named: dict[str, Num]
) -> LoadGroup | None:
    unbalanced = [index for index, own in enumerate(parts) if own.unbalance and own.unbalance.unbalance]
    if not unbalanced:
        return None
    first, *others = (named.get(project.load[index].name.strip(), 1.0) for index in unbalanced)
    for other in others:
        if np.any(other != first):
            reason = _("The unbalances turn as one. Give them all the same factor, or the same name.")
            raise InputError(reason, "duty", int(np.argmax(other != first)), "factors")
    forces = tuple(
        Action(x, radial=own.unbalance.unbalance) if own.unbalance else Action(x)
        for own, x in zip(parts, positions, strict=True)
    )
    return LoadGroup(forces, np.abs(steps.scale * first) * omega(steps.rpm) ** 2)
