"""Speeds go from the first shaft outwards, and powers come back to it.

An array here has the drive as it was typed at 0, and then each step of its duty cycle. A torque counts in the sense in
which its shaft turns as typed. An `effort` is a torque referred to the first shaft: a power that needs no speed.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from palier.core.drive.links import Link, link_of
from palier.core.drive.tree import Tree, tree_of
from palier.core.model.drive import Drive
from palier.core.model.operation import DutyStep
from palier.core.model.project import Project
from palier.core.model.stages import Stage, WormStage
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _, language
from palier.core.plumbing.numbers import Num, show_with_unit
from palier.core.plumbing.working import SILENT
from palier.core.states.actions import omega
from palier.core.states.steps import filled, refuse_steps, step_columns, time_shares


class Running(NamedTuple):
    """The first shaft. `pace` is its speed over the typed one, and `demand` its torque over the typed one.

    `time_share` is of the steps alone, or [1] without a cycle.
    """

    pace: Num
    demand: Num
    time_share: Num

    @property
    def backwards(self) -> Num:
        """Where the load drives."""
        return self.pace * self.demand < 0


_STEADY = Running(np.ones(1), np.ones(1), np.ones(1))


class ShaftFlow(NamedTuple):
    """`speed_rpm` is signed about +x. `entering` is the torque that it gets, and `leaving` what no stage takes on."""

    speed_rpm: float
    entering: Num
    leaving: Num

    @property
    def power_W(self) -> float:
        return float(self.entering[0] * omega(abs(self.speed_rpm)))

    @property
    def leaving_W(self) -> float:
        return float(self.leaving[0] * omega(abs(self.speed_rpm)))


class StageFlow(NamedTuple):
    """`torques` are those that the teeth or the belt give each wheel: the driver's is negative as typed."""

    row: int
    link: Link
    gain: Num
    torques: tuple[Num, Num]

    @property
    def efficiency(self) -> float:
        return float(self.gain[0])


class Train(NamedTuple):
    """The shafts and the stages that the power reaches, by name, from the first shaft on."""

    running: Running
    first: str
    last: str
    shafts: dict[str, ShaftFlow]
    stages: dict[str, StageFlow]
    errors: tuple[InputError, ...]


def train_of(project: Project) -> Train:
    """A stage that cannot work is left out with all beyond it, and named in `errors`. Other bad input is raised."""
    assert project.drive
    if not project.shafts:
        reason = _("The drive has no shaft yet. Add shafts and stages, or give output_rpm and have it designed.")
        raise InputError(reason, "shafts")
    takeoffs = tuple((name, shaft.takeoff_W) for name, shaft in project.shafts.items())
    return _train(project.drive.speed_rpm, project.drive.power_W, project.stage, takeoffs, project.duty, language())


@lru_cache(maxsize=4)
def _train(
    speed_rpm: float,
    power_W: float,
    stages: tuple[Stage, ...],
    takeoffs: tuple[tuple[str, float], ...],
    duty: tuple[DutyStep, ...],
    _language: str,
) -> Train:
    """It is kept, since an edit of one shaft leaves it as it is."""
    drive, taken = Drive(speed_rpm=speed_rpm, power_W=power_W), dict(takeoffs)
    running = running_of(drive, duty)
    tree = tree_of(stages, list(taken), [name for name, power in takeoffs if power])
    speeds, links, refused = {tree.first: speed_rpm}, dict[int, tuple[Link, Num]](), dict(tree.refused)
    backwards = running.backwards
    for row in tree.order:
        driver, driven = stages[row].shafts
        if row in refused or driver not in speeds:
            continue
        try:
            link = link_of(stages[row])
            links[row] = link, link.gain(speeds[driver] * running.pace, backwards)
        except InputError as error:
            refused[row] = error
        else:
            speeds[driven] = speeds[driver] * link.turns
    last = next((stages[row].shafts[1] for row in reversed(tree.path) if row in links), tree.first)
    efforts = _efforts(drive, running, tree, links, {name: taken[name] for name in speeds}, last)
    shafts, flows = _flows(drive, running, speeds, links, efforts)
    errors = [_of_stage(error, row, stages[row]) for row, error in sorted(refused.items())]
    if not errors:
        reason = _("Nothing drives this shaft. Add a stage that leads to it, or remove it.")
        errors = [InputError(reason, "shafts", name) for name in taken if name not in speeds]
    return Train(running, tree.first, last, shafts, flows, tuple(errors))


def _of_stage(error: InputError, row: int, stage: Stage) -> InputError:
    reason = _("Stage “{name}”. {reason}").format(name=stage.name, reason=error.reason)
    return InputError(reason, "stage", row, *error.path)


def running_of(drive: Drive, duty: tuple[DutyStep, ...]) -> Running:
    if not duty:
        return _STEADY
    typed, speed = step_columns(duty), abs(drive.speed_rpm)
    for key in ("Fr_N", "Fa_N", "oscillation_deg"):
        reason = _("A step of a drive takes no such figure. Give it a speed, and a scale, a torque or a power.")
        refuse_steps(~np.isnan(getattr(typed, key)), reason, key)
    rpm = filled(typed.speed_rpm, speed)
    at_rest = np.abs(rpm) < 1e-6
    reason = _("A power gives no torque at zero speed. Give torque_Nm in its place.")
    refuse_steps(at_rest & (filled(typed.power_W, 0.0) != 0), reason, "power_W")
    usual = drive.power_W / omega(speed)
    torque = filled(typed.torque_Nm, filled(typed.power_W / omega(np.where(at_rest, 1.0, rpm)), usual))
    demand = filled(typed.scale, 1.0) * torque / usual
    return Running(np.append(1.0, rpm / speed), np.append(1.0, demand), time_shares(typed, np.abs(rpm), SILENT))


def _efforts(
    drive: Drive, running: Running, tree: Tree, links: dict[int, tuple[Link, Num]], taken: dict[str, float], last: str
) -> dict[str, tuple[Num, Num]]:
    """By shaft, what enters it and what leaves by no stage, in units of the drive's typed torque."""
    leaving = {name: power / drive.power_W * running.demand for name, power in taken.items()}
    entering = dict(leaving)
    for row, (link, gain) in reversed(links.items()):
        if row not in tree.path:
            driver, driven = link.stage.shafts
            entering[driver] = entering[driver] + entering[driven] / gain
    shaft, offered = tree.first, running.demand
    for onward in [*(links[row] for row in tree.path if row in links), None]:
        left, entering[shaft] = offered - entering[shaft], offered
        if left[0] < -1e-9:
            reason = _(
                "The shafts take off {lack} more than reaches them. Take off less, or give the drive more power."
            )
            culprit = shaft if taken[shaft] else max(taken, key=lambda name: taken[name])
            lack = show_with_unit(-left[0] * drive.power_W, "W", 3)
            raise InputError(reason.format(lack=lack), "shafts", culprit, "takeoff_W")
        if onward is None:
            leaving[last] = leaving[last] + left
        else:
            link, gain = onward
            shaft, offered = link.stage.shafts[1], left * gain * (left[0] > 1e-9)
    return {name: (entering[name], leaving[name]) for name in taken}


def _flows(
    drive: Drive,
    running: Running,
    speeds: dict[str, float],
    links: dict[int, tuple[Link, Num]],
    efforts: dict[str, tuple[Num, Num]],
) -> tuple[dict[str, ShaftFlow], dict[str, StageFlow]]:
    torque_of = {name: drive.power_W / omega(abs(speed)) for name, speed in speeds.items()}
    shafts = {name: ShaftFlow(speeds[name], *(own * torque_of[name] for own in efforts[name])) for name in speeds}
    stages, backwards = {}, running.backwards
    for row, (link, gain) in links.items():
        driver, driven = link.stage.shafts
        before, after = efforts[driven][0] / gain, efforts[driven][0]
        if not isinstance(link.stage, WormStage):
            # The forces are those of the side that drives. The other wheel's efficiency then takes the loss.
            before = after = np.where(backwards, after, before)
        stages[link.stage.name] = StageFlow(row, link, gain, (before * -torque_of[driver], after * torque_of[driven]))
    return shafts, stages
