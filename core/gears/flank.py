"""Pitting, by method B of ISO 6336-2:2019. Stresses are in MPa."""

import math
from typing import NamedTuple

import numpy as np

from palier.core.gears.endurance import Line, line_of
from palier.core.gears.geometry import Contact, Mesh, Pair
from palier.core.gears.materials import POISSON, Metal
from palier.core.plumbing.numbers import Num

THICKEST_OIL = 500.0


class FlankShape(NamedTuple):
    """`ZB` carries the stress from the pitch point to the worst place of each wheel's flank."""

    ZH: float
    ZE: float
    Zeps: float
    Zbeta: float
    ZB: Pair


class Film(NamedTuple):
    """What oil, speed, roughness and work hardening make of the flanks' endurance, by step. `C` is their constant."""

    C: float
    ZL: float
    Zv: Num
    ZR: float
    ZW: tuple[Num, Num]


def contact_ratio_factor(contact: Contact) -> float:
    e = contact.overlap
    return math.sqrt((4 - contact.eps_alpha) * (1 - e) / 3 + e / contact.eps_alpha)


def _single_pair_factor(mesh: Mesh, contact: Contact, end: int) -> float | None:
    """None if one pair of teeth would bear alone where the involute has not begun."""
    z, mate = mesh.stage.z, 1 - end
    if z[end] < 0:
        return 1.0
    own = 2 * contact.g[end] / mesh.db[end] - 2 * math.pi / z[end]
    other = 2 * contact.g[mate] / mesh.db[mate] - 2 * math.pi * (contact.eps_alpha - 1) / z[mate]
    if min(own, other) <= 0:
        return None
    M = max(1.0, math.tan(mesh.alpha_wt) / math.sqrt(own * other))
    f_ZCa = mesh.making.f_ZCa or (1.2 if mesh.stage.modification == "none" else 1.07)
    return M + contact.overlap * (math.sqrt(f_ZCa) - M)


def flank_shape(mesh: Mesh, contact: Contact, metals: tuple[Metal, Metal]) -> FlankShape | None:
    driver, driven = _single_pair_factor(mesh, contact, 0), _single_pair_factor(mesh, contact, 1)
    if driver is None or driven is None:
        return None
    return FlankShape(
        ZH=math.sqrt(2 * math.cos(contact.beta_b) / math.tan(mesh.alpha_wt)) / math.cos(mesh.alpha_t),
        ZE=1 / math.sqrt(math.pi * (1 - POISSON**2) * (1 / metals[0].E + 1 / metals[1].E)),
        Zeps=contact_ratio_factor(contact),
        Zbeta=1 / math.sqrt(math.cos(math.radians(mesh.stage.helix_deg))),
        ZB=(driver, driven),
    )


def nominal_pressure(mesh: Mesh, shape: FlankShape, Ft: Num) -> Num:
    """σH0."""
    per_newton = (1 / mesh.d[0] + 1 / mesh.d[1]) / mesh.stage.width_mm
    return shape.ZH * shape.ZE * shape.Zeps * shape.Zbeta * (Ft * per_newton) ** 0.5


def relative_radius(mesh: Mesh) -> float:
    """Of the flanks' curvature at the pitch point."""
    return math.tan(mesh.alpha_wt) / (2 / mesh.db[0] + 2 / mesh.db[1])


def film_of(mesh: Mesh, metals: tuple[Metal, Metal], nu40: float, v: Num) -> Film:
    softer = min(max(min(metals[0].sigma_Hlim, metals[1].sigma_Hlim), 850), 1200)
    C, nu40, v = 0.83 + 0.08 * (softer - 850) / 350, min(nu40, THICKEST_OIL), v + 1e-12
    Rz, curving = mesh.stage.Rz_flank_um, 10 / relative_radius(mesh)
    wheel, ZW = metals[1 - mesh.pinion], 1.0
    if metals[mesh.pinion].is_surface_hardened and wheel.group in ("St", "V"):
        RzH = np.clip(Rz * curving**0.33 / (nu40 * v / 1500) ** 0.33, 3, 16)
        ZW = np.maximum((1.2 - (max(wheel.HB, 130) - 130) / 1700) * (3 / RzH) ** 0.15, 1.0)
    return Film(
        C=C,
        ZL=C + 4 * (1 - C) / (1.2 + 134 / nu40) ** 2,
        Zv=C + 0.02 + 2 * (0.98 - C) / (0.8 + 32 / v) ** 0.5,
        ZR=(3 / (Rz * curving ** (1 / 3))) ** (0.32 - 0.0002 * softer),
        ZW=(ZW, 1.0) if mesh.pinion else (1.0, ZW),
    )


def flank_line(metal: Metal, film: Film, end: int) -> Line:
    """For flanks on which no pitting is allowed."""
    static, knee = (1.3, 2e6) if metal.group in ("NT", "GG") else (1.6, 5e7)
    return line_of(static * metal.sigma_Hlim, metal.sigma_Hlim * film.ZL * film.ZR * film.Zv * film.ZW[end], 1e5, knee)
