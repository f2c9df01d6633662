"""The formulas of ISO 281, each for numbers or arrays."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from palier.core.plumbing.numbers import Num

FULL_HARDNESS_C = 150.0
_RELIABILITY = np.array([90, 95, 96, 97, 98, 99, 99.2, 99.4, 99.6, 99.8, 99.9, 99.92, 99.94, 99.95])
_A1 = np.array([1, 0.64, 0.55, 0.47, 0.37, 0.25, 0.22, 0.19, 0.16, 0.12, 0.093, 0.087, 0.080, 0.077])
_HAZARD = np.log(100 / _RELIABILITY) ** (2 / 3)


@np.errstate(divide="ignore", over="ignore")
def rating_life(C: Num, P: Num, p: float) -> Num:
    """L10 = (C/P)^p in millions of revolutions; infinite without load. Valid up to P = C/2.

    >>> float(rating_life(14800, 1480, 3))
    1000.0
    """
    return np.divide(C, P) ** p


@np.errstate(divide="ignore", over="ignore")
def hours(revolutions: Num, speed_rpm: Num) -> Num:
    """L10h = 10⁶·L10/(60 n); infinite at standstill.

    >>> float(hours(90, 1500))
    1000.0
    """
    return np.divide(revolutions * (1e6 / 60), speed_rpm)


def required_rating(P: Num, speed_rpm: Num, life_h: float, p: float) -> Num:
    """C = P·(60·n·Lh/10⁶)^(1/p), in the unit of P.

    >>> round(required_rating(100, 1000, 450, 3))
    300
    """
    return P * (60 * speed_rpm * life_h / 1e6) ** (1 / p)


@lru_cache(maxsize=16)
def reliability_factor(percent: float, slope: float | None = None) -> float:
    """a1 from the table of ISO 281:2007, 90 to 99.95 %, following its Weibull law between the rows.

    With the `slope` of a course, it is that of the two-parameter law: (ln R / ln 0.9)^(1/e).

    >>> round(reliability_factor(99), 6), round(reliability_factor(99, 1.5), 2)
    (0.25, 0.21)
    """
    if slope:
        return float((math.log(percent / 100) / math.log(0.9)) ** (1 / slope))
    return float(np.interp(math.log(100 / percent) ** (2 / 3), _HAZARD[::-1], _A1[::-1]))


def temperature_factor(temperature_C: Num) -> Num:
    """ft, by which heat lowers the rating C, from the table that NSK and FYH share. It ends at 250 °C.

    >>> float(temperature_factor(175))
    0.95
    """
    return np.interp(temperature_C, (FULL_HARDNESS_C, 175, 200, 250), (1.0, 0.95, 0.9, 0.75))


def system_life(lives: Sequence[Num], slopes: Sequence[float]) -> Num:
    """The L with Σ (L/Lk)^ek = 1: the life that all bearings reach together as often as each reaches its own.

    >>> round(float(system_life([15000, 25000], [1.5, 1.5])))
    11630
    """
    stacked = np.array(np.broadcast_arrays(*lives), dtype=float)
    shortest = stacked.min(axis=0)
    bounded = np.isfinite(shortest) & (shortest > 0)
    with np.errstate(invalid="ignore"):
        ratios = np.where(bounded, shortest / stacked, 1.0)
    exponents = np.reshape(slopes, (-1,) + (1,) * shortest.ndim)
    weights, mean_slope, share = ratios**exponents, sum(slopes) / len(slopes), 1.0
    # Slopes differ by about 1 %, so each pass gains two digits.
    for _pass in range(1 if min(slopes) == max(slopes) else 6):
        share = share * (weights * share**exponents).sum(axis=0) ** (-1 / mean_slope)
    return shortest * share


def survival(time_h: Num, life_h: float, slope: float, tabled: bool = True) -> Num:
    """The share of bearings of rating life `life_h` that still run after `time_h`.

    Up to that life it follows a `tabled` a1, so that the curve and the table agree; else the two-parameter Weibull law.
    """
    ratio = np.asarray(time_h) / life_h
    early = np.interp(ratio, [0.05, *_A1[::-1]], [0.0, *_HAZARD[::-1]]) ** 1.5
    return np.where((ratio < 1) & tabled, np.exp(-early), 0.9 ** (ratio**slope))
