"""What each section of a shaft or an axle carries, taken apart into what stays and what alternates. N and N·mm."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from palier.core.layout.places import Layout
from palier.core.model.profile import end_of, farthest
from palier.core.plumbing.numbers import Num
from palier.core.shaft.diagrams import Diagrams
from palier.core.shaft.loads import axle_diagrams
from palier.core.shape.plan import Plan
from palier.core.states.states import States
from palier.core.statics.loads import Statics


class Carrier(NamedTuple):
    """What is known of the loads on the shaft, in the solved states `rows`.

    `diagrams` are those of statics, and then any that the bearings' own moments and a whirl give. Each section takes
    the largest: a relief by the bearings rests on their estimated geometry, and earns no credit.
    """

    layout: Layout
    states: States
    statics: Statics
    rows: Num
    diagrams: tuple[Diagrams, ...]


class Carried(NamedTuple):
    """By row and place: the peaks, and for fatigue the amplitudes and the means. A mere shock has no amplitude."""

    bending: Num
    torque: Num
    axial: Num
    bending_amplitude: Num
    bending_mean: Num
    torque_amplitude: Num
    torque_mean: Num
    axial_amplitude: Num
    axial_mean: Num


def clamps_of(plan: Plan) -> tuple[float, ...]:
    """Where an axle is taken to be held: just outside each cover that it passes through, or else at its two ends."""
    if not plan.brief.housing_rotates:
        return ()
    held = tuple(farthest(-end.side, end.outside, end_of(plan.shaft, end.side)) for end in plan.ends if end.track)
    return held or (end_of(plan.shaft, -1), end_of(plan.shaft, 1))


def carried_at(x: Num, plan: Plan, carrier: Carrier) -> Carried:
    layout, states, statics, rows, diagrams = carrier
    if plan.brief.housing_rotates:
        diagrams = (axle_diagrams(layout, states, statics, rows, clamps_of(plan)),)
    cuts, first = [own.larger_side(x) for own in diagrams], diagrams[0]
    fixed = reduce(_larger, (cut.bending for cut in cuts))
    turning = reduce(np.maximum, (np.abs(cut.turning_bending) for cut in cuts))
    axial = reduce(_larger, (cut.axial for cut in cuts))
    torque, turns, lasts = _to_the_coupling(plan, first, cuts[0].torque, x), first.turns[:, None], first.lasts
    if plan.brief.housing_rotates:
        clamping = np.max([(own.peak_Fa + 0 * statics.thrust)[rows] for own in statics.supports], axis=0)
        axial = np.abs(axial) + clamping[:, None]
    swing, middle = _swing(fixed, lasts)
    if plan.brief.housing_rotates:  # A load that stands still alternates only from step to step.
        amplitude, mean = swing + turning * turns, middle
    else:
        amplitude, mean = np.where(turns, np.abs(fixed), swing), np.where(turns, turning, middle)
    peaks = np.abs(fixed) + turning, np.abs(torque), np.abs(axial)
    return Carried(*peaks, amplitude, mean, *_swing(torque, lasts), *_swing(axial, lasts))


def _larger(first: Num, second: Num) -> Num:
    return np.where(np.abs(second) > np.abs(first), second, first)


def _swing(values: Num, lasts: Num) -> tuple[Num, Num]:
    """Half the way from the largest value of the cycle to the one farthest from it, and the size of their middle."""
    if len(values) == 1:
        return np.zeros(values.shape), np.abs(values)
    lasting, places = values[lasts] if lasts.any() else values, np.arange(values.shape[1])
    peak = lasting[np.abs(lasting).argmax(axis=0), places]
    other = lasting[np.abs(lasting - peak).argmax(axis=0), places]
    return np.outer(lasts, np.abs(peak - other) / 2), np.outer(lasts, np.abs(peak + other) / 2)


def _to_the_coupling(plan: Plan, diagrams: Diagrams, torque: Num, x: Num) -> Num:
    """Statics lets a coupling's torque leave at the last load or support. In the shaft it runs on to the end."""
    coupling = plan.brief.coupling
    if not (diagrams.coupling and coupling and plan.ends[coupling[0] > 0].track):
        return torque
    return _larger(torque, np.outer(diagrams.coupling.torque, coupling[0] * (x - diagrams.coupling.x) > 0))
