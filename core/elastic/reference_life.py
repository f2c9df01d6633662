"""The reference life L10r of ISO/TS 16281, from the load on each ball or lamina."""

from functools import lru_cache

import numpy as np

from palier.core.elastic.hertz import outer_groove
from palier.core.elastic.laws import LAMINAE, Array
from palier.core.families.geometry import Geometry
from palier.core.plumbing.numbers import Num

_k = np.arange(1, LAMINAE + 1)
EDGE_STRESS = 1 - 0.01 / np.log(1.985 * np.abs(2 * _k - LAMINAE - 1) / (2 * LAMINAE - 2))


@lru_cache(maxsize=256)
def contact_ratings(geometry: Geometry, C: float, rows: int) -> tuple[float, float]:
    """The dynamic ratings in N of one contact on the inner and on the outer ring: of a ball, or of one lamina."""
    gamma, Dw, Z = geometry.gamma, geometry.Dw, geometry.Z
    curve, cosine = (1 - gamma) / (1 + gamma), np.cos(np.radians(geometry.alpha))
    if geometry.Lwe and geometry.alpha > 45:
        t = curve ** (143 / 108)
        share = C / (0.73 * Z * np.sin(np.radians(geometry.alpha)) * LAMINAE ** (7 / 9))
        return share * (1 + t**4.5) ** (2 / 9), share * (1 + t**-4.5) ** (2 / 9)
    if geometry.Lwe:
        t = 1.038 * curve ** (143 / 108)
        share = C / (0.83 * Z * cosine * (rows * LAMINAE) ** (7 / 9))
        return share * (1 + t**4.5) ** (2 / 9) / 0.378, share * (1 + t**-4.5) ** (2 / 9) / 0.364
    ri, re = geometry.ri, outer_groove(geometry)
    t = (ri / re * (2 * re - Dw) / (2 * ri - Dw)) ** 0.41
    inner = outer = C / Z
    if geometry.alpha < 90:
        t *= 1.044 * curve**1.72
        inner, outer = (C / (k * Z * cosine * rows**0.7) for k in (0.407, 0.389))
    return inner * (1 + t ** (10 / 3)) ** 0.3, outer * (1 + t ** (-10 / 3)) ** 0.3


def mean_loads(geometry: Geometry, loads: Array, ring_loads: tuple[str, str]) -> list[Array]:
    """The equivalent load on the inner and on the outer ring, shaped (…, row, lamina)."""
    stressed = loads * EDGE_STRESS if geometry.Lwe else loads
    powers = [_mean_power(geometry, kind == "rotating") for kind in ring_loads]
    return [(stressed**power).mean(axis=-2) ** (1 / power) for power in powers]


def _mean_power(geometry: Geometry, rotating: bool) -> float:
    if geometry.Lwe:
        return 4.0 if rotating else 4.5
    return 3.0 if rotating else 10 / 3


def damage(geometry: Geometry, C: float, loads: Array, ring_loads: tuple[str, str], rows: int = 1) -> Num:
    """L10r to the power −e, e being the Weibull slope: rows and bearings add up so. C is that of `rows`.

    It is the sum of (mean load/rating)^4.5 over rings and laminae, or ^(10/3) for balls, with no root taken between.
    """
    by_rotating, by_standing = _damage_weights(geometry, C, ring_loads, rows)
    by_lamina = loads.mT
    square = by_lamina * by_lamina
    lower, total = square if geometry.Lwe else by_lamina, 0.0
    if by_rotating is not None:
        total = np.vecdot(square, lower) ** (9 / 8 if geometry.Lwe else 10 / 9) @ by_rotating
    if by_standing is not None:
        root = np.sqrt(by_lamina) if geometry.Lwe else np.cbrt(by_lamina)
        total = total + np.vecdot(square * root, lower) @ by_standing
    return np.add.reduce(total, axis=-1)


@lru_cache(maxsize=256)
def _damage_weights(geometry: Geometry, C: float, ring_loads: tuple[str, str], rows: int) -> tuple[Num, Num]:
    """By lamina: of the rings whose load rotates, and of those where it stands. None if there is no such ring."""
    power, edge = _mean_power(geometry, rotating=False), EDGE_STRESS if geometry.Lwe else np.ones(1)
    weights: dict[bool, Num] = {}
    for kind, rating in zip(ring_loads, contact_ratings(geometry, C, rows), strict=True):
        rotating = kind == "rotating"
        own = (edge / rating / geometry.Z ** (1 / _mean_power(geometry, rotating))) ** power
        weights[rotating] = weights.get(rotating, 0.0) + own
    return weights.get(True), weights.get(False)


@np.errstate(divide="ignore", over="ignore")
def life(total_damage: Num, slope: float) -> Num:
    """In millions of revolutions; infinite where no element is loaded."""
    return np.power(total_damage, -1 / slope)
