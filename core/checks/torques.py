"""Torques that are valid, but most likely have the wrong sign."""

from collections.abc import Iterator
from functools import partial

from palier.core.calculation import Calculation
from palier.core.checks.findings import Findings
from palier.core.model.load_names import load_name
from palier.core.model.loads import ROLES, Force, Gear, Load, Threaded, Toothed, Wheel, Worm
from palier.core.model.project import Project
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import Cure
from palier.core.states.roles import first_wheel, reversed_steps, reversed_wheel

# Torques that were rounded, or typed with a mesh's losses, cancel this nearly.
_NEARLY = 0.05


def check_torques(calculation: Calculation, log: Findings) -> None:
    project = calculation.layout.project
    if any(isinstance(load, Wheel) and load.stage for load in project.load):
        return  # The drive has worked out their signs.
    torques = {index: own.torque / 1e3 for index, own in enumerate(calculation.states.as_entered) if own.torque}
    _check_balance(project, torques, log)
    _check_steps(project, log)
    for index, load in enumerate(project.load):
        if isinstance(load, Threaded) and load.drive and not _is_usual_worm(load):
            text = _("As entered, the wheel drives the worm, which is rare. If it is the other way, change the role.")
            log.at(load_name(project, index), "loads").info("worm_driven", text)


def _is_linked(load: Wheel) -> bool:
    return isinstance(load, Gear) and load.pair is not None


def _is_usual_worm(load: Wheel) -> bool:
    """A worm that drives, or its wheel that is driven."""
    return isinstance(load, Threaded) and load.is_driven != isinstance(load, Worm)


def _are_take_offs(loads: list[Load]) -> bool:
    """Wheels that all drive, and are many or alike: a shaft that passes a torque on has two, of different sizes."""
    wheels = [load for load in loads if isinstance(load, Wheel) and load.role == "driving"]
    return len(wheels) == len(loads) and (len(wheels) > 2 or len({(own.label, own.d_mm) for own in wheels}) == 1)


def _reversed(wheel: Wheel, torque: float) -> float:
    """What would reach the shaft if it acted the other way. Only a driven wheel loses some."""
    return -torque / wheel.efficiency if wheel.is_driven else -torque * wheel.efficiency


def _check_balance(project: Project, torques: dict[int, float], log: Findings) -> None:
    """Suspect is a wheel that would balance all the rest, if only it acted the other way."""
    total = sum(torques.values())
    suspects = [
        (index, load)
        for index, torque in torques.items()
        if isinstance(load := project.load[index], Wheel)
        and abs(total - torque + _reversed(load, torque)) <= _NEARLY * abs(torque)
    ]
    if not suspects or _are_take_offs([project.load[index] for index in torques]):
        return
    index, wheel = max(suspects, key=lambda own: (not _is_linked(own[1]), not _is_usual_worm(own[1]), own[0]))
    text = _(
        "The torques add up to {torque} instead of cancelling, so one most likely acts the wrong way. Check which "
        "wheel drives and which is driven. If a coupling takes this torque, add it to the loads."
    )
    view = log.at(load_name(project, index), "loads").check("torque_sense", _("Sense of the torques"))
    torque = show_with_unit(abs(total), "N·m", 3)
    view.warn("torques_add", text.format(torque=torque), partial(_balance_cures, project, list(torques), index, wheel))


def _balance_cures(project: Project, turning: list[int], index: int, wheel: Wheel) -> Iterator[Cure]:
    """A typed moment does not follow the sense of rotation, so on a clockwise shaft it is the first suspect."""
    for other in turning if project.operation and project.operation.spin < 0 else ():
        if isinstance(load := project.load[other], Force) and load.moment_Nm[0]:
            text = _("Reverse the torque of {name}").format(name=load_name(project, other))
            yield Cure(text, {f"load[{other + 1}].moment_Nm": [-load.moment_Nm[0], *load.moment_Nm[1:]]})
    if not _is_linked(wheel):
        role = _(ROLES["driven" if wheel.role == "driving" else "driving"])
        text = _("Set {name} to “{role}”").format(name=load_name(project, index), role=role)
        yield Cure(text, reversed_wheel(project, index))


def _check_steps(project: Project, log: Findings) -> None:
    """The window shows a driving wheel's torque without its sign, which invites steps without one."""
    index = first_wheel(project)
    if index is None or not any(isinstance(load, Toothed) for load in project.load):
        return
    wheel = project.load[index]
    forwards = (step for step in project.duty if (step.speed_rpm or 0) >= 0)
    given = (own for step in forwards if (own := step.torque_Nm or step.power_W))
    if not (isinstance(wheel, Wheel) and wheel.role == "driving") or min(given, default=0) <= 0:
        return
    text = _(
        "This wheel drives, but the duty steps give it positive torques or powers, which make it driven. "
        "Those of a driving wheel are negative."
    )
    view = log.at(load_name(project, index), "loads").check("torque_sense", _("Sense of the torques"))
    view.warn("steps_reverse_wheel", text, partial(_step_cures, project))


def _step_cures(project: Project) -> list[Cure]:
    return [Cure(_("Make them negative"), reversed_steps(project))]
