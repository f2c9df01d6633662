"""Notch factors and fatigue strength by DIN 743, for steel with no surface treatment. MPa and mm."""

import math
from functools import lru_cache

import numpy as np

from palier.core.plumbing.numbers import Num

_ROUGHNESS_RZ_UM = 6.3
_LARGEST_GROOVE_FACTORS = (4.0, 2.5)


@lru_cache(maxsize=512)
def shoulder_factors(d: float, D: float, r: float, yield_MPa: float) -> tuple[float, float]:
    """DIN 743-2: the stress concentration of a fillet `r` between `d` and `D`, over the support of the stress gradient.

    >>> [round(factor, 2) for factor in shoulder_factors(42, 50, 5, 900)]
    [1.53, 1.27]
    """
    t, sharpness = (D - d) / 2, r / d * (1 + 2 * r / d) ** 2
    bending = 1 + 1 / math.sqrt(0.62 * r / t + 11.6 * sharpness + 0.2 * (r / t) ** 3 * d / D)
    torsion = 1 + 1 / math.sqrt(3.4 * r / t + 38 * sharpness + (r / t) ** 2 * d / D)
    phi = 1 / (4 * math.sqrt(t / r) + 2) if 2 * t / d <= 0.5 else 0.0
    support = 10 ** -(0.33 + yield_MPa / 712)
    gradients = 2.3 * (1 + phi) / r, 1.15 / r
    found = [
        max(alpha / (1 + math.sqrt(g) * support), 1.0) for alpha, g in zip((bending, torsion), gradients, strict=True)
    ]
    return found[0], found[1]


def groove_factors(depth: float, radius: float, yield_MPa: float) -> tuple[float, float]:
    """DIN 743-2, for the square groove of a circlip."""
    grain = 10 ** -(0.514 + 0.00152 * yield_MPa)
    bending = 0.9 * (1.14 + 1.08 * math.sqrt(depth / (radius + 2.9 * grain)))
    torsion = 1.48 + 0.45 * math.sqrt(depth / (radius + grain))
    return min(bending, _LARGEST_GROOVE_FACTORS[0]), min(torsion, _LARGEST_GROOVE_FACTORS[1])


def keyway_factors(tensile_MPa: float, count: int) -> tuple[float, float]:
    """DIN 743-2, on the full diameter."""
    bending = 3 * (tensile_MPa / 1000) ** 0.38
    return bending * (1.15 if count == 2 else 1), 0.56 * bending + 0.1


def press_fit_factors(tensile_MPa: float) -> tuple[float, float]:
    """DIN 743-2, at the edge of a part that is pressed on a plain length.

    >>> [round(factor, 2) for factor in press_fit_factors(1000)]
    [2.7, 1.76]
    """
    bending = 2.7 * (tensile_MPa / 1000) ** 0.43
    return bending, 0.65 * bending


def _largeness(d: float) -> float:
    return math.log10(min(max(d, 7.5), 150) / 7.5) / math.log10(20)


@lru_cache(maxsize=512)
def at_size(factors: tuple[float, float], tested_mm: float, d: float) -> tuple[float, float]:
    """Notch factors that were measured on one diameter, for another: times K3 of the first over K3 of the second."""
    bending, torsion = (
        factor * (1 - 0.2 * math.log10(factor) * _largeness(tested_mm)) / (1 - 0.2 * math.log10(factor) * _largeness(d))
        for factor in factors
    )
    return bending, torsion


@lru_cache(maxsize=512)
def whole_factors(factors: tuple[float, float], d: float, tensile_MPa: float, measured: bool) -> tuple[float, float]:
    """K = β/K2 + 1/KF − 1, for bending and torsion. A factor that was `measured` has its surface in it already.

    >>> round(whole_factors((2.98, 1.76), 50, 958, measured=True)[0], 2)  # The keyway of DIN 743, supplement 1
    3.41
    """
    size = 1 - 0.2 * _largeness(d)
    surface = 1.0 if measured else 1 - 0.22 * math.log10(_ROUGHNESS_RZ_UM) * max(math.log10(tensile_MPa / 20) - 1, 0)
    return factors[0] / size + 1 / surface - 1, factors[1] / size + 1 / (0.575 * surface + 0.425) - 1


def mean_sensitivity(reversed_limit: Num, tensile_MPa: float) -> Num:
    """ψ = σWK/(2·Rm − σWK)."""
    return reversed_limit / (2 * tensile_MPa - reversed_limit)


def bearable_amplitude(reversed_limit: Num, mean: Num, tensile_MPa: float, yielding: Num) -> Num:
    """σADK = σWK − ψ·σmv, as long as the peak stays below `yielding`; the mean stress stays as the amplitude grows.

    >>> round(float(bearable_amplitude(140, 212, 958, 900)), 1)
    123.3
    """
    fatigue = reversed_limit - mean_sensitivity(reversed_limit, tensile_MPa) * mean
    return np.maximum(np.minimum(fatigue, yielding - mean), 1e-6)
