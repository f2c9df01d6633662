"""The size that a shaft's section needs, as a `cube`: the d³ of the solid shaft with the same section modulus."""

import math
from typing import NamedTuple

import numpy as np

from palier.core.elements.section_loads import Moments
from palier.core.model.elements.shaft_section import ShaftSection
from palier.core.model.profile import Profile
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num
from palier.core.shaft import fatigue


class FatigueLine(NamedTuple):
    """The endurance limit, and the strength at the line's other end, in MPa."""

    criterion: str
    endurance: float
    strength: float


class NeededSizes(NamedTuple):
    """The cubes that give a safety of 1: against yield of the whole section, yield in the notch, and fatigue."""

    static: Num
    notch: Num
    fatigue: Num

    @property
    def largest(self) -> Num:
        return np.maximum(np.maximum(self.static, self.notch), self.fatigue)


def fatigue_line(section: ShaftSection) -> FatigueLine | None:
    """None if fatigue is not asked for. The endurance limit is estimated as Rm/2 unless it is typed."""
    if section.tensile_MPa is not None and section.tensile_MPa < section.yield_MPa:
        raise InputError(_("The tensile strength cannot be below the yield strength."), "tensile_MPa")
    criterion = section.fatigue or ("goodman" if section.tensile_MPa else None)
    if criterion is None:
        return None
    strength = section.yield_MPa if fatigue.ends_at_yield(criterion) else section.tensile_MPa
    endurance = section.endurance_MPa or 0.5 * (section.tensile_MPa or 0)
    if not strength or not endurance:
        raise InputError(_("This fatigue criterion needs the tensile strength. Give it."), "tensile_MPa")
    return FatigueLine(criterion, endurance, strength)


def torque_weight(section: ShaftSection) -> float:
    """k in √(M² + k·T²), by Tresca or von Mises."""
    return 1.0 if section.static == "tresca" else 0.75


def notch_stress(section: ShaftSection, bending: Num, torque: Num, cube: float) -> Num:
    """Von Mises's stress in MPa at the root of the notch, for moments in N·m."""
    return 32e3 / (math.pi * cube) * np.hypot(section.Kf * bending, math.sqrt(0.75) * section.Kfs * torque)


def fatigue_stresses(section: ShaftSection, moments: Moments, cube: float) -> tuple[Num, Num]:
    """Amplitude and mean stress in MPa (Shigley's distortion-energy form)."""
    return notch_stress(section, moments.rotating, 0.0, cube), notch_stress(
        section, moments.steady, moments.torque, cube
    )


def needs(section: ShaftSection, moments: Moments) -> NeededSizes:
    """In each row of the moments. A shaft at rest does not tire."""
    M, T = moments.bending, moments.torque
    static = 32e3 / math.pi * np.sqrt(M**2 + torque_weight(section) * T**2) / section.yield_MPa
    notch = notch_stress(section, M, T, 1.0) / section.yield_MPa
    line = fatigue_line(section)
    if line is None:
        return NeededSizes(static, notch, np.zeros_like(static))
    amplitude, mean = fatigue_stresses(section, moments, 1.0)
    return NeededSizes(static, notch, moments.turns * fatigue.usage(line.criterion, amplitude, mean, *line[1:]))


def required_diameter(section: ShaftSection, moments: Moments, bore: Num) -> Num:
    """The least that has the required safety in every way and in every row."""
    return diameter_of(section.safety * needs(section, moments).largest.max(axis=0), bore)


def cube_of(d: float, bore: float) -> float:
    return (d**4 - bore**4) / d if d else 0.0


def diameter_of(cube: Num, bore: Num) -> Num:
    """The d with (d⁴ − bore⁴)/d = cube. Each pass gains at least a factor of four."""
    d = np.maximum(np.cbrt(cube), bore)
    for _pass in range(20 if np.any(bore) else 0):
        d = (cube * d + bore**4) ** 0.25
    return d


def steps_at(shaft: Profile, x: float) -> list[int]:
    """The step at x, or the two that meet there."""
    x = min(max(x, shaft[0].x0), shaft[-1].x1)
    return [index for index, step in enumerate(shaft) if step.x0 - 1e-9 <= x <= step.x1 + 1e-9]


def section_at(shaft: Profile, x: float) -> tuple[float, float]:
    """Diameter and bore at x: where two steps meet, of the weaker."""
    return min(((shaft[index].d, shaft[index].bore) for index in steps_at(shaft, x)), key=lambda own: cube_of(*own))


def cubes_along(shaft: Profile, x: Num) -> Num:
    """The cube of `section_at`, for many places at once."""
    edges, cubes = [step.x1 for step in shaft[:-1]], np.array([cube_of(step.d, step.bore) for step in shaft])
    return np.minimum(cubes[np.searchsorted(edges, x - 1e-9)], cubes[np.searchsorted(edges, x + 1e-9)])
