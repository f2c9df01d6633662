"""The root of a tooth, by method B of ISO 6336-3:2019. Lengths are in modules, in the virtual spur gear."""

import math
from functools import lru_cache
from typing import NamedTuple

from palier.core.gears.endurance import Line, line_of
from palier.core.gears.geometry import Contact, Mesh, angle_of_involute, involute
from palier.core.gears.materials import Metal

IDLER_SHARE = 0.7
NOTCH_RANGE = 1.0, 8.0
_MOST_TRIALS, _CLOSE_ENOUGH = 30, 1e-10
# By group: YR = a − b·(Rz + 1)^c, and YX = a − b·mn down to c.
_HARD, _SOFT = (1.05, 0.01, 0.8), (1.03, 0.006, 0.85)
_ROUGHNESS = {"St": (5.306, 4.203, 0.01), "NT": (4.299, 3.259, 0.005), "GG": (4.299, 3.259, 0.005)}
_SIZE = {"St": _SOFT, "V": _SOFT, "Eh": _HARD, "IF": _HARD, "NT": _HARD, "GG": (1.075, 0.015, 0.7)}


class Section(NamedTuple):
    """Where the tooth breaks: its thickness, the fillet's radius, and its distance from the axis."""

    sF: float
    rhoF: float
    height: float


class RootShape(NamedTuple):
    """The load acts at the outer point of single contact, `hF` above the section and at the angle `alpha_F`."""

    sF: float
    rhoF: float
    hF: float
    alpha_F: float
    f_eps: float
    YF: float
    YS: float

    @property
    def qs(self) -> float:
        return self.sF / (2 * self.rhoF)


class RootStrength(NamedTuple):
    """The factors for the notch, the roughness and the size."""

    Ydelta: float
    YR: float
    YX: float
    line: Line


@lru_cache(maxsize=128)
def _cut_by_rack(zn: float, x: float, alpha: float, hf: float, rho: float) -> Section | None:
    """At the tangents of 30°."""
    E = math.pi / 4 - hf * math.tan(alpha) - rho * (1 - math.sin(alpha)) / math.cos(alpha)
    G, H, phi = rho - hf + x, (math.pi - 2 * E) / zn - math.pi / 3, math.pi / 6
    for _trial in range(_MOST_TRIALS):
        slope = 1 - 2 * G / (zn * math.cos(phi) ** 2)
        if slope <= 0:
            return None
        miss = phi - 2 * G * math.tan(phi) / zn + H
        if abs(miss) < _CLOSE_ENOUGH:
            return Section(
                zn * math.sin(math.pi / 3 - phi) + math.sqrt(3) * (G / math.cos(phi) - rho),
                rho + 2 * G**2 / (math.cos(phi) * (zn * math.cos(phi) ** 2 - 2 * G)),
                (zn * math.cos(math.pi / 3 - phi) + G / math.cos(phi) - rho) / 2,
            )
        phi -= miss / slope
    return None


def _cut_by_shaper(zn: float, x: float, alpha: float, hf: float, rho: float, z0: float) -> Section | None:
    """A ring's, at the tangents of 60°. The cutter has `z0` teeth and no shift."""
    cutting = involute(alpha) + 2 * x * math.tan(alpha) / (z0 + zn)
    if cutting <= 0:
        return None
    r = zn * math.cos(alpha) / (2 * math.cos(angle_of_involute(cutting)))
    r0, rM, rb0, psi = r * z0 / zn, z0 / 2 + hf - rho, z0 * math.cos(alpha) / 2, math.pi / 3
    offset = math.pi / (2 * z0) - rho / rb0 + involute(alpha) - involute(math.acos(rb0 / rM))
    for _trial in range(_MOST_TRIALS):
        if abs(r0 * math.cos(psi)) >= rM:
            return None
        delta = math.acos(r0 * math.cos(psi) / rM)
        miss = psi - delta + offset + (psi - math.pi / zn - math.pi / 3) * zn / z0
        if abs(miss) < _CLOSE_ENOUGH:
            K = rM * math.sin(delta) - r0 * math.sin(psi)
            return Section(
                2 * r * math.sin(psi - math.pi / 3) - (K + rho),
                rho + K**2 / (K + r0 * r * math.sin(psi) / (r0 + r)),
                r * math.cos(psi - math.pi / 3) - (K + rho) * math.sqrt(3) / 2,
            )
        psi -= miss / (1 + zn / z0 - r0 * math.sin(psi) / (rM * math.sin(delta)))
    return None


def root_shape(mesh: Mesh, contact: Contact, end: int) -> RootShape | None:
    """None for a tooth so odd that the standard's construction finds no section."""
    stage, making, zn = mesh.stage, mesh.making, contact.zn[end]
    alpha, x, side = math.radians(stage.pressure_deg), stage.shift[end] - making.thinning[end], math.copysign(1, zn)
    cut = zn, x, alpha, making.dedendum, making.root_radius
    section = _cut_by_rack(*cut) if zn > 0 else _cut_by_shaper(*cut, min(making.cutter_z, -zn / 2))
    rb, ra = zn * math.cos(alpha) / 2, (zn + (mesh.da[end] - mesh.d[end]) / stage.module_mm) / 2
    if section is None or abs(ra) <= abs(rb):
        return None
    eps_n, e = contact.eps_alpha / math.cos(contact.beta_b) ** 2, contact.overlap
    re = side * math.hypot(rb, math.sqrt(ra**2 - rb**2) - side * math.pi * math.cos(alpha) * (eps_n - 1))
    alpha_e = math.acos(rb / re)
    gamma = (math.pi / 2 + 2 * x * math.tan(alpha)) / zn + involute(alpha) - involute(alpha_e)
    sF, rhoF, alpha_F = section.sF, section.rhoF, alpha_e - gamma
    hF = re * (math.cos(gamma) - math.sin(gamma) * math.tan(alpha_F)) - section.height
    if min(sF, rhoF, hF, math.cos(alpha_F)) <= 0:
        return None
    f_eps = math.sqrt((1 - e) * (1 if eps_n < 2 else 0.5) + e / eps_n)
    YF = 6 * hF * math.cos(alpha_F) * f_eps / (sF**2 * math.cos(alpha))
    YS = (1.2 + 0.13 * sF / hF) * (sF / (2 * rhoF)) ** (1 / (1.21 + 2.3 * hF / sF))
    return RootShape(sF, rhoF, hF, alpha_F, f_eps, YF, YS)


def helix_factor(mesh: Mesh, contact: Contact) -> float:
    """Yβ."""
    beta = min(abs(mesh.stage.helix_deg), 30.0)
    return (1 - contact.overlap * beta / 120) / math.cos(math.radians(beta)) ** 3


def _static_share(metal: Metal, YS: float) -> float:
    """The static strength over σFlim."""
    if metal.group in ("St", "V"):
        c = 0.93 * (200 / metal.Re) ** 0.25 if metal.group == "St" else 0.82 * (300 / metal.Re) ** 0.25
        return float(5 * (1 + c * (YS - 1)) / (1 + c))
    if metal.group in ("Eh", "IF"):
        return 5 * (0.44 * YS + 0.12)
    return 3.2 * (0.2 * YS + 0.6) if metal.group == "NT" else 3.2


def root_strength(mesh: Mesh, shape: RootShape, metal: Metal) -> RootStrength:
    Ydelta = (1 + math.sqrt(metal.slip_layer * (1 + 2 * shape.qs) / 5)) / (1 + math.sqrt(1.2 * metal.slip_layer))
    smooth, loss, power = _ROUGHNESS.get(metal.group, (1.674, 0.529, 0.1))
    YR = smooth - loss * (max(mesh.stage.Rz_root_um, 1.0) + 1) ** power
    small, per_mm, least = _SIZE[metal.group]
    YX = min(max(small - per_mm * mesh.stage.module_mm, least), 1.0)
    static, reference = _static_share(metal, shape.YS) * metal.sigma_Flim, 2 * metal.sigma_Flim * Ydelta * YR * YX
    return RootStrength(Ydelta, YR, YX, line_of(static, reference, 1e4 if metal.group in ("St", "V") else 1e3, 3e6))


def reversal_factor(ratio: float) -> float:
    """YM, for the largest force on the other flank over that on this one. It is an idler's 0.7 where they are alike.

    In between it follows a straight line in Haigh's diagram, which is an estimate. The compressed fillet has 1.2 times
    the stress of the stretched one.

    >>> reversal_factor(0), round(reversal_factor(0.98), 9)
    (1.0, 0.7)
    """
    return 1 / (1 + min(1.2 * ratio, 1.0) * (1 / IDLER_SHARE - 1))
