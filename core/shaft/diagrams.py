"""Shear, bending and torque along the rotating member, in each state."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from palier.core.plumbing.numbers import Num, merged
from palier.core.states.actions import Action
from palier.core.states.states import States
from palier.core.statics.reactions import ROUNDING


class Section(NamedTuple):
    """What the loads to the left of a cut add up to there, in N and N·mm. `turning_*` comes from unbalance."""

    shear: Num
    bending: Num
    turning_shear: Num
    turning_bending: Num
    axial: Num
    torque: Num

    @property
    def peak_bending(self) -> Num:
        return np.abs(self.bending) + np.abs(self.turning_bending)

    @property
    def peak_shear(self) -> Num:
        return np.abs(self.shear) + np.abs(self.turning_shear)


# The rows of a table: forces, moments (each standing, then turning), axial force and torque.
_FIGURES = 6


def _figures(fixed: Action, turning: Action) -> tuple[Num, ...]:
    return fixed.radial, turning.radial, fixed.bending, turning.bending, fixed.axial, fixed.torque


def larger_in_size(first: Num, second: Num) -> Num:
    return np.where(abs(second) > abs(first), second, first)


class Loading(NamedTuple):
    """The outer loads at the places `x`, by figure, row and place."""

    x: tuple[float, ...]
    table: Num

    @property
    def torques(self) -> Num:
        return self.table[-1].real

    @staticmethod
    def of(states: States, rows: Num) -> "Loading":
        none, groups = Action(0.0), list(states.fixed)
        figures = [figure for group in groups for own in group.actions for figure in _figures(own, none)]
        if states.turning:
            groups.append(states.turning)
            figures += [figure for own in states.turning.actions for figure in _figures(none, own)]
        factors = np.array([group.factor for group in groups]).take(rows, axis=1)
        # As pairs of real numbers, since the factors are real.
        table = factors.T @ np.array(figures, complex).view(float).reshape(len(groups), -1)
        return Loading(states.positions, table.view(complex).reshape(len(rows), -1, _FIGURES).transpose(2, 0, 1))


class Peaks(NamedTuple):
    """The largest bending moment and torque in N·m, and the rows of `Diagrams` in which they act."""

    bending: float
    x: float
    bending_row: int
    torque: float
    torque_row: int


class Diagrams:
    """The inner forces of a shaft under actions that balance: those that stand still, and those that turn with it.

    Row i is the state `states[i]`, in which the shaft `turns` or not, and which `lasts` or is a mere shock. `coupling`
    is the torque, by row, that no load takes.
    """

    def __init__(
        self,
        loads: Loading | None,
        pairs: Sequence[tuple[Action, Action]],
        states: States,
        rows: Num,
        coupling: Action | None = None,
    ) -> None:
        """Each of the `pairs` is one more action: the part of it that stands still, and the part that turns."""
        self.states, self.coupling = rows, coupling
        self.turns, self.lasts = states.running[rows], states.time_share[rows] > 0
        x = [-math.inf, *(loads.x if loads else ())]  # The first column stays empty, for a cut to the left of all.
        table = np.zeros((_FIGURES, len(rows), len(x) + len(pairs)), complex)
        if loads:
            table[..., 1 : len(x)] = loads.table
        for fixed, turning in pairs:
            for figure, value in enumerate(_figures(fixed, turning)):
                if isinstance(value, np.ndarray) or value:
                    table[figure, :, len(x)] = value
            x.append(float(fixed.x))
        order = sorted(range(len(x)), key=x.__getitem__)
        self.places = tuple(sorted(x[1:]))
        self._x, table = np.array(self.places), table.take(order, axis=2)
        table[2:4, :, 1:] += self._x * table[:2, :, 1:]
        self._sums = table.cumsum(axis=2)

    @cached_property
    def stations(self) -> Num:
        return merged(self.places)

    def cut(self, x: Num, after: bool, row: int | slice = slice(None)) -> Section:
        """The section just before or just after `x`, where a diagram may jump: in one row, or by row and x."""
        passed = self._x.searchsorted(x, "right" if after else "left")
        force, turning, moment, turning_moment, axial, torque = self._sums[:, row][..., passed]
        return Section(force, x * force - moment, turning, x * turning - turning_moment, axial.real, torque.real)

    def bending(self, x: Num) -> Num:
        """The moment that stands still and the one that turns, each by row and x, just after a jump."""
        sums = self._sums[:4].take(self._x.searchsorted(x, "right"), axis=2)
        return x * sums[:2] - sums[2:]

    def torques_beside(self, x: float) -> Num:
        """By row, the size of the torque just before `x`, and just after it."""
        return abs(self._sums[-1].take((bisect_left(self.places, x), bisect_right(self.places, x)), axis=1)).T

    def larger_side(self, x: Num) -> Num:
        """The moment that stands still, the one that turns, the axial force and the torque, each by row and x.

        Where a diagram jumps, each is taken on the side on which it is larger.
        """
        return larger_in_size(*self._sides(x))

    def moments(self, x: Num) -> tuple[Num, Num]:
        """Bending moment and torque in N·m, by row and x: the larger side of a jump counts."""
        before, after = map(abs, self._sides(x))
        return np.maximum(before[0] + before[1], after[0] + after[1]) / 1e3, np.maximum(before[3], after[3]) / 1e3

    def _sides(self, x: Num) -> tuple[Num, Num]:
        sums = self._sums.take((self._x.searchsorted(x, "left"), self._x.searchsorted(x, "right")), axis=2)
        sums[2:4] = x * sums[:2] - sums[2:4]
        return sums[2:, :, 0], sums[2:, :, 1]

    def peaks(self) -> Peaks:
        """Between loads the moments do not peak."""
        bending, torque = self.moments(self.stations)
        row, at = np.unravel_index(np.argmax(bending >= bending.max() * (1 - ROUNDING)), bending.shape)
        torque_row = int(torque.max(axis=1).argmax())
        return Peaks(float(bending[row, at]), float(self.stations[at]), int(row), float(torque.max()), torque_row)

    def trace(self, row: int, points: int = 120) -> tuple[Num, Section]:
        """Sections all along in one row, each station twice so that jumps are drawn upright."""
        x = merged(self.stations, np.linspace(self.stations[0], self.stations[-1], points))
        pairs = zip(self.cut(x, False, row), self.cut(x, True, row), strict=True)
        return np.repeat(x, 2), Section(*(np.column_stack(pair).ravel() for pair in pairs))
