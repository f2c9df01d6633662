"""The duty cycle read into columns, one row a step. A steady design is a cycle of one step."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from palier.core.layout.places import Layout
from palier.core.model.loads import Wheel
from palier.core.model.operation import DutyStep, Operation
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, show, show_with_unit
from palier.core.plumbing.working import SILENT, Log
from palier.core.states.actions import omega
from palier.core.states.wheels import wheel_torque

_STEADY = (DutyStep(time_share=1),)


class Steps(NamedTuple):
    """`rpm` is the speed as typed; `speed` counts the revolutions that tire the bearing, fewer if it oscillates.

    `scale` multiplies the project's loads and `drive` its torques. Where `own` is set, `Fr` and `Fa` stand in their
    place. `way` is −1 where it runs in reverse, and 0 at rest.
    """

    time_share: Num
    weights: Num
    rpm: Num
    speed: Num
    scale: Num
    drive: Num
    own: Num
    Fr: Num
    Fa: Num
    least_swing_deg: float
    way: Num


class Columns(NamedTuple):
    """The fields of the steps, nan where empty."""

    time_share: Num
    revolution_share: Num
    speed_rpm: Num
    scale: Num
    torque_Nm: Num
    power_W: Num
    Fr_N: Num
    Fa_N: Num
    oscillation_deg: Num

    @property
    def has_own_loads(self) -> Num:
        return ~(np.isnan(self.Fr_N) & np.isnan(self.Fa_N))


def read_steps(layout: Layout, log: Log) -> Steps:
    """What each step leaves empty is the project's. An oscillation of β counts as β/90 of a revolution (SKF)."""
    if not layout.project.duty:
        return _steady(layout.operation)
    typed = step_columns(layout.project.duty)
    if layout.arrangement.kind != "single":
        reason = _("Only the kind “single” takes loads in a step. Give a scale on the project's loads.")
        refuse_steps(typed.has_own_loads, reason, "Fr_N")
    steps = _steps_of(typed, layout.operation, log)
    return steps._replace(drive=steps.scale * _torque_ratios(layout, typed, steps.way * steps.rpm, log))


@lru_cache(maxsize=32)
def _steady(operation: Operation) -> Steps:
    return _steps_of(step_columns(_STEADY), operation, SILENT)


def _steps_of(typed: Columns, operation: Operation, log: Log) -> Steps:
    """With the project's torques."""
    own, signed_rpm = typed.has_own_loads, filled(typed.speed_rpm, operation.speed_rpm)
    rpm, swing = np.abs(signed_rpm), filled(typed.oscillation_deg, operation.oscillation_deg or 90.0)
    speed = rpm * swing / 90
    scale, time_share = np.where(own, 0.0, filled(typed.scale, 1.0)), time_shares(typed, speed, log)
    revolutions = time_share * speed
    return Steps(
        time_share=time_share,
        weights=revolutions / total if (total := revolutions.sum()) else time_share,
        rpm=rpm,
        speed=speed,
        scale=scale,
        drive=scale,
        own=own,
        Fr=filled(typed.Fr_N, 0.0) * operation.load_factor,
        Fa=filled(typed.Fa_N, 0.0) * operation.load_factor,
        least_swing_deg=float(swing.min()),
        way=np.sign(signed_rpm),
    )


def filled(column: Num, default: Num) -> Num:
    return np.where(np.isnan(column), default, column)


def refuse_steps(wrong: Num, reason: str, key: str) -> None:
    if np.count_nonzero(wrong):
        raise InputError(reason, "duty", int(np.argmax(wrong)), key)


_last_columns: tuple[tuple[DutyStep, ...], Columns] | None = None


def step_columns(steps: tuple[DutyStep, ...]) -> Columns:
    """Most edits leave the steps alone, so the last table is kept."""
    global _last_columns
    last = _last_columns
    if last is None or last[0] is not steps:
        columns = (np.array([getattr(step, key) for step in steps], dtype=float) for key in Columns._fields)
        last = _last_columns = steps, Columns(*columns)
    return last[1]


def time_shares(typed: Columns, speed: Num, log: Log) -> Num:
    by_time = ~np.isnan(typed.time_share)
    key = "time_share" if by_time[0] else "revolution_share"
    refuse_steps(
        by_time != by_time[0], _("Give every step a share of time, or every step a share of revolutions."), key
    )
    shares = getattr(typed, key)
    total = shares.sum()
    if total < 1e-12:
        raise InputError(_("The shares add up to nothing. Give at least one step a share."), "duty", 0, key)
    if abs(total - 1) > 1e-6 and abs(total - 100) > 1e-4:
        text = _("The shares add up to {total}, not to 1 or 100 %. They were scaled to 100 %.")
        log.info("shares_scaled", text.format(total=show(total)))
    if by_time[0]:
        return shares / total
    at_rest = speed < 1e-9
    refuse_steps(
        at_rest & (shares > 0), _("A step at rest makes no revolutions. Give it a share of 0, or a speed."), key
    )
    durations = shares / np.where(at_rest, 1.0, speed)
    return durations / durations.sum()


def _torque_ratios(layout: Layout, typed: Columns, signed_rpm: Num, log: Log) -> Num:
    """Each step's torque over that of the project's first gear or belt."""
    by_power, by_torque = ~np.isnan(typed.power_W), ~np.isnan(typed.torque_Nm)
    wheels = [load for load in layout.project.load if isinstance(load, Wheel)]
    first = wheel_torque(wheels[0], layout.operation, SILENT) if wheels else 0.0
    if abs(first) < 1e-9:
        reason = _("This sets the torque of the first gear or belt. Add one with a torque, or give a scale here.")
        refuse_steps(by_torque, reason, "torque_Nm")
        refuse_steps(by_power, reason, "power_W")
        return 1.0
    at_rest = np.abs(signed_rpm) < 1e-6
    reason = _("A power gives no torque at zero speed. Give torque_Nm in its place.")
    refuse_steps(by_power & at_rest & (typed.power_W != 0), reason, "power_W")
    if log is not SILENT:
        note_kept_torque(typed, layout.operation.speed_rpm, first, log)
    from_power = typed.power_W / omega(np.where(at_rest, 1.0, signed_rpm))
    return filled(typed.torque_Nm, filled(from_power, first)) / first


def note_kept_torque(typed: Columns, speed_rpm: float, torque_Nm: float, log: Log) -> None:
    kept = np.isnan(typed.power_W) & np.isnan(typed.torque_Nm) & (filled(typed.speed_rpm, speed_rpm) != speed_rpm)
    if kept.any():
        text = _(
            "Step {step} runs at another speed, and starts from the project's torque of {torque}, in the same "
            "direction. If the power stays the same, or the drive reverses, give the step its power or torque."
        )
        log.info("torque_kept", text.format(step=np.argmax(kept) + 1, torque=show_with_unit(torque_Nm, "N·m")))
