"""The deviations of the teeth in µm: those that ISO 1328-1 allows, and what running-in wears off them."""

import math
from typing import NamedTuple

import numpy as np

from palier.core.gears.geometry import Mesh, Pair
from palier.core.gears.materials import Metal
from palier.core.plumbing.numbers import Num, smaller


class Deviations(NamedTuple):
    """Of the base pitch and of the profile's form on the larger wheel, and of each wheel's helix."""

    f_pb: float
    f_falpha: float
    f_Hbeta: Pair


def _of_class(at_class_5: float, grade: int) -> float:
    value = at_class_5 * math.sqrt(2) ** (grade - 5)
    step = 0.1 if value < 5 else 0.5 if value <= 10 else 1.0
    return float(math.floor(value / step + 0.5) * step)


def pitch_tolerance(d: float, mn: float, grade: int) -> float:
    return _of_class(0.001 * d + 0.4 * mn + 5, grade)


def form_tolerance(mn: float, grade: int) -> float:
    return _of_class(0.55 * mn + 5, grade)


def helix_tolerance(d: float, b: float, grade: int) -> float:
    return _of_class(0.05 * math.sqrt(d) + 0.35 * math.sqrt(b) + 4, grade)


def deviations_of(mesh: Mesh) -> Deviations:
    mn, b, grade, d1, d2 = mesh.stage.module_mm, mesh.stage.width_mm, mesh.stage.grade, *map(abs, mesh.d)
    return Deviations(
        pitch_tolerance(max(d1, d2), mn, grade) * math.cos(mesh.alpha_t),
        form_tolerance(mn, grade),
        (helix_tolerance(d1, b, grade), helix_tolerance(d2, b, grade)),
    )


def running_in(f: Num, v: Num, metals: tuple[Metal, Metal]) -> Num:
    """yα, the mean of both wheels at v m/s. That of the helix, yβ, is twice as much, and never passes the deviation."""
    total: Num = 0.0
    for metal in metals:
        if metal.is_surface_hardened:
            total += 0.075 * smaller(f, 40.0)
        else:
            share = 0.275 if metal.group == "GG" else min(160 / metal.sigma_Hlim, 0.5)
            total += share * np.minimum(f, np.where(v > 10, 40.0, np.where(v > 5, 80.0, np.inf)))
    return total / 2
