"""Shear, bending and torque along the rotating member, in each state."""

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


class Loading(NamedTuple):
    """Actions at the places `x`, by row, place and field of an Action: those that stand still, and those that turn."""

    x: Num
    fixed: Num
    turning: Num

    @staticmethod
    def of(pairs: Sequence[tuple[Action, Action]], rows: int) -> "Loading":
        """From the part of each action that stands still, and the part that turns."""
        table = np.zeros((2, rows, len(pairs), len(Action._fields)), complex)
        for at, pair in enumerate(pairs):
            for part, action in enumerate(pair):
                for field, value in enumerate(action[1:5], 1):
                    if isinstance(value, np.ndarray) or value:
                        table[part, :, at, field] = value
        return Loading(np.array([float(fixed.x) for fixed, _turning in pairs]), table[0], table[1])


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

    def __init__(self, parts: Sequence[Loading], states: States, rows: Num, coupling: Action | None = None) -> None:
        self.states, self.coupling = rows, coupling
        self.turns, self.lasts = states.running[rows], states.time_share[rows] > 0
        x = np.concatenate([part.x for part in parts])
        order = x.argsort(kind="stable")
        self._x = x[order]
        fixed = np.concatenate([part.fixed for part in parts], axis=1)[:, order]
        turning = np.concatenate([part.turning for part in parts], axis=1)[:, order]
        _x, axial, radial, bending, torque, _unbalance = fixed.transpose(2, 0, 1)
        force, moment = turning[..., 2], turning[..., 3]
        self._sums = np.zeros((6, len(rows), len(x) + 1), complex)
        terms = np.array([radial, self._x * radial + bending, force, self._x * force + moment, axial, torque])
        terms.cumsum(axis=2, out=self._sums[..., 1:])

    @cached_property
    def stations(self) -> Num:
        return merged(self._x.tolist())

    def cut(self, x: Num, after: bool, row: int | slice = slice(None)) -> Section:
        """The section just before or just after `x`, where a diagram may jump: in one row, or by row and x."""
        passed = np.searchsorted(self._x, x, "right" if after else "left")
        force, moment, turning, turning_moment, axial, torque = self._sums[:, row][..., passed]
        return Section(force, x * force - moment, turning, x * turning - turning_moment, axial.real, torque.real)

    def larger_side(self, x: Num) -> Section:
        """By row and x: where a diagram jumps, the side on which each figure is larger."""
        sums = self._sums[:, :, np.array([self._x.searchsorted(x, "left"), self._x.searchsorted(x, "right")])]
        sums[1:4:2] = x * sums[0:3:2] - sums[1:4:2]
        sizes = abs(sums)
        larger = np.where(sizes[:, :, 1] > sizes[:, :, 0], sums[:, :, 1], sums[:, :, 0])
        shear, bending, turning_shear, turning_bending, axial, torque = larger
        return Section(shear, bending, turning_shear, turning_bending, axial.real, torque.real)

    def moments(self, x: Num) -> tuple[Num, Num]:
        """Bending moment and torque in N·m, by row and x: the larger side of a jump counts."""
        sides = np.array([np.searchsorted(self._x, x, side) for side in ("left", "right")])
        force, moment, turning, turning_moment, _axial, torque = self._sums[:, :, sides]
        bending = np.abs(x * force - moment) + np.abs(x * turning - turning_moment)
        return bending.max(axis=1) / 1e3, np.abs(torque.real).max(axis=1) / 1e3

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
