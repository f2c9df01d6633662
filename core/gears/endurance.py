"""Strength against the number of load cycles, and the safety under many loads by Miner's rule (ISO 6336-6)."""

import math
from typing import NamedTuple

import numpy as np

from palier.core.plumbing.numbers import Num, first_peak, smaller

LAST_CYCLES, LAST_SHARE = 1e10, 0.85
_LEAST_RISE = 1.01
_MOST_TRIALS, _CLOSE_ENOUGH = 60, 1e-9


class Line(NamedTuple):
    """Straight in logarithms: from `static` at `few` cycles to `reference` at the `knee`, and then to 0.85 of that."""

    static: Num
    reference: Num
    few: float
    knee: float

    @property
    def is_capped(self) -> Num:
        return self.reference >= self.static / _LEAST_RISE

    @property
    def early_slope(self) -> Num:
        """The exponent of the stress in the cycles, before the knee."""
        return math.log(self.knee / self.few) / np.log(self.static / self.reference)

    @property
    def late_slope(self) -> float:
        return math.log(LAST_CYCLES / self.knee) / -math.log(LAST_SHARE)

    def strength(self, cycles: float) -> float:
        """Of a line whose figures are plain numbers."""
        cycles = min(max(cycles, self.few), LAST_CYCLES)
        slope = self.early_slope if cycles < self.knee else self.late_slope
        return float(self.reference * (self.knee / cycles) ** (1 / slope))


def line_of(static: float, reference: Num, few: float, knee: float) -> Line:
    """No finish makes teeth endure more than they bear once."""
    return Line(static, smaller(reference, static / _LEAST_RISE), few, knee)


class Safety(NamedTuple):
    """`step` does most harm. It is `static` if one load decides, however seldom it comes."""

    value: float
    step: int
    static: bool


def steady_safety(stress: float, cycles: float, line: Line) -> Safety:
    return Safety(line.strength(cycles) / float(stress) if stress else math.inf, 0, bool(cycles <= line.few))


def spectrum_safety(stress: Num, cycles: Num, line: Line) -> Safety:
    """The factor on all stresses that makes the damage 1, or that brings one of them to the static strength.

    All figures are by step, and every stress is above 0.
    """
    peak = int(first_peak(stress / line.static))
    static = Safety(float(line.static[peak] / stress[peak]), peak, True)
    tiring = np.flatnonzero(cycles > 0)
    if not len(tiring):
        return static
    excess = np.log(stress / line.reference)[tiring]
    lift, worst = _lift(excess, np.log(cycles[tiring] / line.knee), line.early_slope[tiring], line.late_slope)
    # Stresses that all stay under the line's flat end do no harm, as one steady stress would not.
    value = math.exp(max(lift, math.log(LAST_SHARE) - excess.max()))
    return static if static.value <= value else Safety(value, int(tiring[worst]), False)


def _lift(excess: Num, usage: Num, early: Num, late: float) -> tuple[float, int]:
    """In logarithms, by Newton's method within a bracket: what to add to each stress's `excess` over the knee's."""
    high = lift = float(np.min(-usage / np.where(usage < 0, early, late) - excess))
    low = high - math.log(len(excess)) / min(early.min(), late)
    for _trial in range(_MOST_TRIALS):
        slopes = np.where(excess + lift > 0, early, late)
        damage = np.exp(usage + slopes * (excess + lift))
        total = float(damage.sum())
        if abs(total - 1) < _CLOSE_ENOUGH:
            break
        low, high = (low, lift) if total > 1 else (lift, high)
        guess = lift - math.log(total) * total / float(damage @ slopes) if total else low
        lift = guess if low < guess < high else (low + high) / 2
    return lift, int(first_peak(damage))
