"""The figures of a drive and of its stages, with their working."""

import math
from typing import Annotated

import msgspec

from palier.core.account.stages import StageResult, describe_stage
from palier.core.drive.calculation import DriveCalculation
from palier.core.drive.train import ShaftFlow, StageFlow, Train
from palier.core.model.stages import BeltStage, WormStage
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Field
from palier.core.plumbing.working import Log
from palier.core.states.wheels import torque_from_power


class DriveResult(msgspec.Struct, frozen=True, kw_only=True):
    first: str
    last: str
    output_rpm: Annotated[float, Field(N_("Output speed"), "n_out", "r/min")]
    ratio: Annotated[float, Field(N_("Ratio"), "i", help=N_("The first shaft's speed over the last one's."))]
    efficiency: Annotated[float, Field(N_("Efficiency"), "eta", help=N_("All that leaves over what enters."), digits=3)]
    output_W: Annotated[float, Field(N_("Output power"), "P_out", "W")]
    output_Nm: Annotated[float, Field(N_("Output torque"), "T_out", "N·m")]


class ShaftDuty(msgspec.Struct, frozen=True, kw_only=True):
    """As the drive is typed. The steps of a cycle are in the shaft's own project."""

    speed_rpm: Annotated[float, Field(N_("Speed"), "n", "r/min", N_("Positive if anticlockwise, seen from +x."))]
    power_W: Annotated[float, Field(N_("Power"), "P", "W", N_("That enters the shaft."))]
    torque_Nm: Annotated[float, Field(N_("Torque"), "T", "N·m")]


class DriveFigures(msgspec.Struct, frozen=True):
    """`whole` is None while a stage is refused."""

    whole: DriveResult | None = None
    shafts: dict[str, ShaftDuty] = {}
    stages: dict[str, StageResult] = {}


def describe_drive(drive: DriveCalculation, log: Log) -> DriveFigures:
    train = drive.train
    first, view = train.shafts[train.first], log.at(train.first, "train", _("statics"))
    view.typed(_("Speed"), "n", first.speed_rpm, "r/min")
    view.typed(_("Power"), "P", first.power_W, "W")
    shafts, stages = {train.first: _duty(first, view)}, {}
    for flow in train.stages.values():
        driven = flow.link.stage.shafts[1]
        view = log.at(driven, "train", _("statics"))
        _explain_flow(train, flow, view)
        shafts[driven] = _duty(train.shafts[driven], view)
        _explain_wheels(train, flow, view)
    for name in train.stages:
        stages[name] = describe_stage(drive, name, log.at(name, "stages"))
    return DriveFigures(None if train.errors else _whole(train, log.at("", "train", _("statics"))), shafts, stages)


def _duty(shaft: ShaftFlow, log: Log) -> ShaftDuty:
    torque = torque_from_power(shaft.power_W, abs(shaft.speed_rpm), log)
    return ShaftDuty(speed_rpm=shaft.speed_rpm, power_W=shaft.power_W, torque_Nm=torque)


def _explain_flow(train: Train, flow: StageFlow, log: Log) -> None:
    stage = flow.link.stage
    driver, driven = (train.shafts[name] for name in stage.shafts)
    letter, sizes = ("d", stage.d_mm) if isinstance(stage, BeltStage) else ("z", (abs(stage.z[0]), abs(stage.z[1])))
    formula = f"{'-' * (flow.link.turns < 0)}n_1 * {letter}_1 / {letter}_2"
    values = {"n_1": driver.speed_rpm, f"{letter}_1": sizes[0], f"{letter}_2": sizes[1]}
    note = _("by “{stage}”, from “{shaft}”").format(stage=stage.name, shaft=stage.shafts[0])
    log.step(_("Speed"), "n", formula, driven.speed_rpm, "r/min", source="", note=note, **values)
    source = (
        _("typed") if stage.efficiency else _("from the friction") if isinstance(stage, WormStage) else _("estimate")
    )
    log.read(_("Efficiency"), "eta", flow.efficiency, source=source)
    taken = driven.power_W / flow.efficiency
    note = _("the stage takes a part of its driver's power") * (taken < driver.power_W * (1 - 1e-9))
    log.step(_("Power"), "P", "eta * P_1", driven.power_W, "W", note=note, eta=flow.efficiency, P_1=taken)


def _explain_wheels(train: Train, flow: StageFlow, log: Log) -> None:
    """The torques that give the stage's forces, where they are not those of its shafts."""
    driver, driven = (train.shafts[name] for name in flow.link.stage.shafts)
    taken, given = (abs(float(torque[0])) for torque in flow.torques)
    if not math.isclose(taken, driver.entering[0]):
        values = {"P_1": driven.power_W / flow.efficiency, "n_1": abs(driver.speed_rpm)}
        log.step(
            _("Torque on the driving wheel"), "T_1", "30 * P_1 / (pi * n_1)", taken, "N·m", source="", note="", **values
        )
    if not math.isclose(given, driven.entering[0]):
        label, note = _("Torque on the driven wheel"), _("before the loss; it gives the forces")
        log.step(label, "T_2", "T / eta", given, "N·m", note=note, T=driven.entering[0], eta=flow.efficiency)


def _whole(train: Train, log: Log) -> DriveResult:
    first, last = train.shafts[train.first], train.shafts[train.last]
    n_in, n_out = abs(first.speed_rpm), abs(last.speed_rpm)
    P_in, P_out = first.power_W, sum(shaft.leaving_W for shaft in train.shafts.values())
    return DriveResult(
        first=train.first,
        last=train.last,
        output_rpm=n_out,
        ratio=log.step(_("Ratio"), "i", "n_1 / n_2", n_in / n_out, n_1=n_in, n_2=n_out),
        efficiency=log.step(_("Efficiency"), "eta", "P_2 / P_1", P_out / P_in, P_1=P_in, P_2=P_out),
        output_W=last.leaving_W,
        output_Nm=float(last.leaving[0]),
    )
