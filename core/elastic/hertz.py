"""Hertz contact of steel balls and rollers on their raceways."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from palier.core.families.geometry import Geometry
from palier.core.plumbing.numbers import Num

PLANE_MODULUS = 207_000 / (1 - 0.3**2)


class PointContact(NamedTuple):
    """A ball's load is stiffness·δ^1.5 for the approach δ of the rings, and its peak pressure is pressure·Q^(1/3)."""

    stiffness: float
    pressure: float


def elliptic_integrals(ratio: float) -> tuple[float, float]:
    """K and E of the contact ellipse with axes in this ratio, by the arithmetic-geometric mean."""
    a, b, weight, total = 1.0, 1 / ratio, 0.5, 0.5 * (1 - ratio**-2)
    while a - b > 1e-15:
        weight *= 2
        a, b, total = (a + b) / 2, math.sqrt(a * b), total + weight * ((a - b) / 2) ** 2
    first = math.pi / (2 * a)
    return first, first * (1 - total)


def _ellipse_ratio(difference: float) -> float:
    """The χ with 1 − 2(K/E − 1)/(χ² − 1) = F."""
    curvatures = (1 + difference) / (1 - difference)
    ratio: float = curvatures ** (2 / math.pi)
    for _pass in range(12 if difference > 1e-4 else 0):
        first, second = elliptic_integrals(ratio)
        ratio *= (curvatures * (first - second) / (ratio**2 * second - first)) ** (2 / math.pi)
    return ratio


@lru_cache(maxsize=1024)
def point_contact(geometry: Geometry) -> PointContact:
    gamma, Dw = geometry.gamma, geometry.Dw
    compliance, pressure = 0.0, 0.0
    for g, groove in ((gamma / (1 - gamma), geometry.ri), (-gamma / (1 + gamma), outer_groove(geometry))):
        conformity = Dw / (2 * groove)
        curvature = 2 / Dw * (2 + g - conformity)
        ratio = _ellipse_ratio(abs(g + conformity) / (2 + g - conformity))
        first, second = elliptic_integrals(ratio)
        compliance += first * (curvature / (ratio**2 * second)) ** (1 / 3)
        half_axis = (6 * ratio**2 * second / (math.pi * curvature * PLANE_MODULUS)) ** (1 / 3)
        pressure = max(pressure, 1.5 * ratio / (math.pi * half_axis**2))
    return PointContact(1.48 * PLANE_MODULUS * compliance**-1.5, pressure)


def outer_groove(geometry: Geometry) -> float:
    """The radius across the outer raceway: that of the sphere, where it is one."""
    return geometry.re or 0.5 * (1 / geometry.gamma + 1) * geometry.Dw


def line_pressure(geometry: Geometry, load_per_mm: Num) -> Num:
    """The peak pressure in MPa under a roller, on the inner raceway."""
    return np.sqrt(PLANE_MODULUS / (math.pi * geometry.Dw * (1 - geometry.gamma)) * load_per_mm)


def roller_profile(geometry: Geometry, along: Num) -> Num:
    """The crown drop of ISO/TS 16281 at `along` mm from the roller's middle."""
    length, Dw = geometry.Lwe, geometry.Dw
    if length <= 2.5 * Dw:
        return -0.00035 * Dw * np.log(1 - (2 * along / length) ** 2)
    return -0.0005 * Dw * np.log(1 - (np.maximum(2 * np.abs(along) - length + 2.5 * Dw, 0) / (2.5 * Dw)) ** 2)
