"""What each section of a shaft or an axle carries, taken apart into what stays and what alternates. N and N·mm."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from palier.core.layout.places import Layout
from palier.core.model.profile import end_of, farthest
from palier.core.plumbing.numbers import Num
from palier.core.shaft.diagrams import Diagrams, larger_in_size
from palier.core.shaft.loads import axle_diagrams
from palier.core.shape.plan import Plan
from palier.core.states.states import States
from palier.core.statics.loads import Statics

# The figures of `Diagrams.larger_side`.
_FIXED, _TURNING, _AXIAL, _TORQUE = range(4)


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
    first, cuts = diagrams[0], [own.larger_side(x) for own in diagrams]
    largest = reduce(larger_in_size, cuts)
    largest[_TORQUE] = _to_the_coupling(plan, first, cuts[0][_TORQUE], x)
    if plan.brief.housing_rotates:
        clamping = reduce(np.maximum, [(own.peak_Fa + 0 * statics.thrust)[rows] for own in statics.supports])
        largest[_AXIAL] = np.abs(largest[_AXIAL]) + clamping[:, None]
    sizes, turns = np.abs(largest), first.turns[:, None]
    swings, middles = _swing(largest, first.lasts) if len(rows) > 1 else (np.zeros(sizes.shape), sizes)
    fixed, turning = sizes[_FIXED], sizes[_TURNING]
    if plan.brief.housing_rotates:  # A load that stands still alternates only from step to step.
        amplitude, mean = swings[_FIXED] + turning * turns, middles[_FIXED]
    else:
        amplitude, mean = np.where(turns, fixed, swings[_FIXED]), np.where(turns, turning, middles[_FIXED])
    peaks = fixed + turning, sizes[_TORQUE], sizes[_AXIAL]
    return Carried(*peaks, amplitude, mean, swings[_TORQUE], middles[_TORQUE], swings[_AXIAL], middles[_AXIAL])


def _swing(values: Num, lasts: Num) -> tuple[Num, Num]:
    """Half the way from the largest value of the cycle to the one farthest from it, and the size of their middle.

    All are by figure, row and place.
    """
    lasting = values[:, lasts] if lasts.any() else values
    figures, places = np.arange(len(values))[:, None], np.arange(values.shape[2])
    peak = lasting[figures, np.abs(lasting).argmax(axis=1), places][:, None]
    other = lasting[figures, np.abs(lasting - peak).argmax(axis=1), places][:, None]
    halves = lasts[:, None] / 2
    return halves * np.abs(peak - other), halves * np.abs(peak + other)


def _to_the_coupling(plan: Plan, diagrams: Diagrams, torque: Num, x: Num) -> Num:
    """Statics lets a coupling's torque leave at the last load or support. In the shaft it runs on to the end."""
    coupling = plan.brief.coupling
    if not (diagrams.coupling and coupling and plan.ends[coupling[0] > 0].track):
        return torque
    beyond = x > diagrams.coupling.x if coupling[0] > 0 else x < diagrams.coupling.x
    return larger_in_size(torque, diagrams.coupling.torque[:, None] * beyond)
