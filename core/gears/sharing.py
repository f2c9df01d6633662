"""How the load spreads along the face and among the teeth in contact, by ISO 6336-1. Deviations are in µm.

KHβ is that of method C, with the real misalignment of the shafts in place of its table of arrangements.
"""

import math
from typing import NamedTuple

import numpy as np

from palier.core.gears.dynamics import Dynamics
from palier.core.gears.flank import contact_ratio_factor
from palier.core.gears.geometry import Contact, Mesh
from palier.core.gears.materials import Metal
from palier.core.gears.tolerances import Deviations, running_in
from palier.core.plumbing.numbers import Num, larger, smaller

# B1 and B2: what a modification leaves of the elastic misalignment, and of that of manufacture.
REMAINING = {
    "none": (1.0, 1.0),
    "end_relief": (0.7, 0.7),
    "crowned": (0.5, 0.5),
    "corrected": (0.1, 1.0),
    "corrected_crowned": (0.1, 0.5),
}


class Gap(NamedTuple):
    """Across the face, by step: `f_0` of the pinion's own twist and bending, `f_sh` with the shafts' angle `theta`,
    `F_betax` with the errors of manufacture, and `F_betay` after running-in."""

    theta: Num
    f_0: Num
    f_sh: Num
    F_betax: Num
    F_betay: Num


class Sharing(NamedTuple):
    """By step. `gap` is None where KHβ is typed. KHα and KFα are the `unbounded` one, held within their limits."""

    gap: Gap | None
    KHbeta: Num
    KFbeta: Num
    q_alpha: Num
    unbounded: Num
    KHalpha: Num
    KFalpha: Num


def gap_of(
    mesh: Mesh, metals: tuple[Metal, Metal], deviations: Deviations, wm: Num, v: Num, K: Num, theta: Num, sway: Num
) -> Gap:
    """`wm` is the mean load per mm and `K` is KA·Kv. Of the angles within `sway` of `theta`, the worst is taken."""
    b, (B1, B2) = mesh.stage.width_mm, REMAINING[mesh.stage.modification]
    f_0, per_radian = 0.023 * wm * (b / mesh.d[mesh.pinion]) ** 2, 1000 * b * K
    theta = theta + np.copysign(sway, 0.7 * f_0 + per_radian * theta)
    f_sh = abs(0.7 * f_0 + per_radian * theta) + 0.3 * f_0
    least = larger(0.005 * wm, 0.5 * max(deviations.f_Hbeta))
    F_betax = larger(1.33 * B1 * f_sh + B2 * math.hypot(*deviations.f_Hbeta), least)
    return Gap(theta, f_0, f_sh, F_betax, F_betax - 2 * running_in(F_betax, v, metals))


def face_factor(F_betay: Num, c_gamma: Num, wm: Num) -> Num:
    """KHβ. From 2 on, only a part of the face bears.

    >>> float(face_factor(10, 20, 170)), float(face_factor(80, 20, 170))
    (1.5, 4.0)
    """
    r = F_betay * 0.85 * c_gamma / (2 * wm)
    if isinstance(r, np.ndarray):
        return np.where(r < 1, 1 + r, 2 * r**0.5)
    return 1 + r if r < 1 else 2 * r**0.5


def root_exponent(mesh: Mesh) -> float:
    """NF in KFβ = KHβ^NF."""
    depth = max(mesh.da[0] - mesh.df[0], mesh.da[1] - mesh.df[1]) / 2
    t = max(3.0, mesh.stage.width_mm / depth)
    return t**2 / (1 + t + t**2)


def sharing_of(
    mesh: Mesh,
    contact: Contact,
    metals: tuple[Metal, Metal],
    deviations: Deviations,
    dynamics: Dynamics,
    wm: Num,
    v: Num,
    gap: Gap | None,
) -> Sharing:
    KHbeta: Num = face_factor(gap.F_betay, dynamics.c_gamma, wm) if gap else mesh.stage.KHbeta
    f, total, transverse = max(deviations.f_pb, deviations.f_falpha), contact.eps_gamma, contact.eps_alpha
    q = dynamics.c_gamma * (f - running_in(f, v, metals)) / (wm * KHbeta)
    K = total * (0.9 + 0.4 * q) / 2 if total <= 2 else 0.9 + 0.4 * q * math.sqrt(2 * (total - 1) / total)
    least = larger(K, 1.0)
    KHalpha = smaller(least, total / (transverse * contact_ratio_factor(contact) ** 2))
    KFalpha = smaller(least, total / (0.25 * transverse + 0.75))
    return Sharing(gap, KHbeta, KHbeta ** root_exponent(mesh), q, K, KHalpha, KFalpha)
