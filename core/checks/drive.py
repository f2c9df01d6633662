"""The checks on a whole drive, beside those of its shafts, and the one verdict on it all."""

from collections.abc import Mapping, Sequence

import numpy as np

from palier.core.calculation import Calculation
from palier.core.checks.collisions import check_collisions
from palier.core.checks.findings import Check, Findings, Level
from palier.core.checks.stages import inspect_stages
from palier.core.checks.verdict import Verdict, objection, on_the_life, placed
from palier.core.drive.calculation import DriveCalculation
from palier.core.drive.shafts import operation_of
from palier.core.drive.train import Train
from palier.core.model.loads import Coupling, Wheel
from palier.core.model.project import Project
from palier.core.model.stages import BeltStage, ChainStage, GearStage, Stage, WormStage
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import SILENT
from palier.core.states.steps import note_kept_torque, step_columns, time_shares
from palier.core.states.wheels import wheel_torque

SPEED_ERROR_PCT = 3.0
_NEARLY_ALL = 0.9


def inspect_drive(drive: DriveCalculation) -> Findings:
    log = Findings()
    _check_output(drive.project, drive.train, log.at("", "train"))
    _check_powers(drive.project, drive.train, log)
    _check_crossed(drive.project, drive.train, log)
    _check_cycle(drive.project, drive.train, log.at("", "train"))
    _check_heat(drive.project, drive.train, log)
    inspect_stages(drive, log)
    check_collisions(drive.placing, drive.gaps, log)
    return log


def _check_output(project: Project, train: Train, log: Findings) -> None:
    wanted = project.drive and project.drive.output_rpm
    if not wanted or train.errors:
        return
    found = abs(train.shafts[train.last].speed_rpm)
    error = 100 * abs(found / wanted - 1)
    check = log.check("output_speed", _("Output speed, error"), error, SPEED_ERROR_PCT, "%", at_least=False, symbol="i")
    if error > SPEED_ERROR_PCT:
        text = _("The output turns at {found}, which is {error} % off the wanted {wanted}. Change the ratios.")
        speeds = {key: show_with_unit(own, "r/min") for key, own in (("found", found), ("wanted", wanted))}
        check.warn("output_speed_missed", text.format(error=show(error, 2), **speeds))


def _check_powers(project: Project, train: Train, log: Findings) -> None:
    for name, flow in train.stages.items():
        stage, view = flow.link.stage, log.at(name, "train")
        if stage.efficiency is None and not isinstance(stage, WormStage):
            text = _("Its efficiency is estimated at {share} %.").format(share=show(100 * flow.efficiency))
            view.info("efficiency_estimated", text)
        if not (flow.torques[1][0] or train.errors):
            text = _("No power passes this stage, so it loads nothing. Give the power that is taken off beyond it.")
            view.check("power_flow", _("Flow of the power")).warn("stage_idle", text)
    for name, flow_in in train.shafts.items():
        shaft = project.shafts[name]
        own = [load for load in shaft.load if isinstance(load, Wheel) and load.name.strip() != shaft.through]
        if any(wheel.drive for wheel in own) and name != train.first and not flow_in.leaving[0]:
            text = _(
                "A wheel of its own has a torque, but no power leaves the drive here. Give the power that this shaft "
                "takes off."
            )
            log.at(name, "train").check("power_flow", _("Flow of the power")).warn("takeoff_missing", text)
        elif shaft.through is None and name in (train.first, train.last):
            _check_rest(project, train, name, log.at(name, "train"))


def _check_rest(project: Project, train: Train, name: str, log: Findings) -> None:
    """A pulley that is typed with a token torque would pull far too little."""
    assert project.drive
    shaft, flow, is_first = project.shafts[name], train.shafts[name], name == train.first
    wheels = [load for load in shaft.load if isinstance(load, Wheel) and load.drive and load.is_driven == is_first]
    if not wheels or any(isinstance(load, Coupling) for load in shaft.load):
        return
    operation = operation_of(project.drive, shaft, flow.speed_rpm)
    typed = sum(abs(wheel_torque(wheel, operation, SILENT)) for wheel in wheels)
    whole = abs(float((flow.entering if is_first else flow.leaving)[0]))
    if typed < _NEARLY_ALL * whole:
        text = _(
            "Its own wheels carry {typed} of the drive's {whole}. Name the wheel that the power passes through, or "
            "add the coupling that carries the rest."
        )
        torques = {"typed": show_with_unit(typed, "N·m", 3), "whole": show_with_unit(whole, "N·m", 3)}
        log.check("power_flow", _("Flow of the power")).warn("through_missing", text.format(**torques))


def _check_crossed(project: Project, train: Train, log: Findings) -> None:
    """Gravity is in each shaft's own axes, so one that is upright must not pass to a shaft across it."""
    assert project.drive
    for name, flow in train.stages.items():
        shafts = (project.shafts[own] for own in flow.link.stage.shafts)
        if not flow.link.is_parallel and all(operation_of(project.drive, own, 0).is_upright for own in shafts):
            text = _("Both its shafts are upright. Empty the drive's gravity, and give the upright shaft its own.")
            log.at(name, "train").check("gravity", _("Gravity")).warn("both_upright", text)


def _check_cycle(project: Project, train: Train, log: Findings) -> None:
    """The drive's speed is signed about +x, and those of its steps by the way that it turns."""
    if not project.duty:
        return
    first, typed, paces = train.shafts[train.first], step_columns(project.duty), train.running.pace[1:]
    note_kept_torque(typed, abs(first.speed_rpm), float(first.entering[0]), log)
    time_shares(typed, np.abs(paces * first.speed_rpm), log)
    if first.speed_rpm < 0 and (paces < 0).any():
        text = _(
            "Step {step} turns against the drive's {speed}. To turn the same way as the drive, give a step a positive "
            "speed."
        ).format(step=np.argmax(paces < 0) + 1, speed=show_with_unit(first.speed_rpm, "r/min"))
        if (paces > 0).any():
            log.info("step_turns_back", text)
        else:
            log.check("power_flow", _("Flow of the power")).warn("step_turns_back", text)


def _warms_itself(project: Project, name: str) -> bool:
    """Whether a shaft's temperatures come from the ambient one alone."""
    assert project.drive
    shaft = project.shafts[name]
    own = shaft.lubrication or project.drive.lubrication
    return bool(own and own.ambient_C is not None and own.temperature_C is None and shaft.housing.temperature_C is None)


def _check_heat(project: Project, train: Train, log: Findings) -> None:
    """A bearing's heat balance knows its own friction alone. A worm's loss is many times that."""
    for name, flow in train.stages.items():
        stage = flow.link.stage
        loss = train.shafts[stage.shafts[1]].power_W * (1 / flow.efficiency - 1)
        is_enclosed = not isinstance(stage, BeltStage | ChainStage)
        if loss and is_enclosed and any(_warms_itself(project, own) for own in stage.shafts):
            text = _(
                "Its loss of {loss} is not counted in the bearings' temperatures, so they will run hotter than shown. "
                "Type the running temperature, or that of the housings."
            ).format(loss=show_with_unit(loss, "W", 2))
            if isinstance(stage, WormStage):
                log.at(name, "train").check("stage_heat", _("Heat of the stage")).warn("loss_not_counted", text)
            else:
                log.at(name, "train").info("loss_not_counted", text)


def judge_drive(
    checks: Sequence[Check],
    errors: Sequence[InputError],
    shafts: Mapping[str, tuple[Verdict, Calculation | None]],
    stages: Sequence[Stage],
) -> Verdict:
    """`checks` are those of the shafts too."""
    if against := objection(checks, errors):
        return against
    lives = {}
    for name, (verdict, calculation) in shafts.items():
        if verdict.level != "good" or calculation is None:
            return Verdict(Level.NONE, placed(name, verdict.text))
        lives[name] = min(life.hours for life in calculation.running.values()), calculation
    weakest = min(lives, key=lambda name: lives[name][0])
    sentences = [_("Every check holds."), on_the_life(lives[weakest][1], weakest)]
    if unrated := [_("“{name}”").format(name=stage.name) for stage in stages if not isinstance(stage, GearStage)]:
        sentences.append(_("The strength of {stages} is not rated.").format(stages=", ".join(unrated)))
    return Verdict(Level.GOOD, " ".join(sentences))
