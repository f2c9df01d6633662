"""The stiffness of a mesh in N/(mm·µm), and the dynamic factor Kv, by method B of ISO 6336-1."""

import math
from typing import NamedTuple

import numpy as np

from palier.core.gears.geometry import Contact, Mesh
from palier.core.gears.materials import STEEL_MPA, Metal
from palier.core.gears.tolerances import Deviations, running_in
from palier.core.plumbing.numbers import Num, smaller

RESONANCE_END, SUPERCRITICAL = 1.15, 1.5
_DENSITY_KG_MM3 = 7.83e-6


class Dynamics(NamedTuple):
    """By step. `N` is the speed over that of resonance, which starts at `N_S`. Below that, Kv = 1 + N·`K`."""

    c_single: Num
    c_gamma: Num
    m_red: float
    N: Num
    N_S: Num
    K: Num
    Kv: Num


def single_stiffness(mesh: Mesh, contact: Contact, metals: tuple[Metal, Metal]) -> float:
    """c′ of solid wheels, under 100 N/mm or more."""
    stage, one, two = mesh.stage, mesh.pinion, 1 - mesh.pinion
    x1, x2, per_z1, per_z2 = stage.shift[one], stage.shift[two], 1 / contact.zn[one], max(1 / contact.zn[two], 0.0)
    q = 0.04723 + 0.15551 * per_z1 + 0.25791 * per_z2 - 0.00635 * x1 - 0.11654 * x1 * per_z1
    q += -0.00193 * x2 - 0.24188 * x2 * per_z2 + 0.00529 * x1**2 + 0.00182 * x2**2
    rack = (1 + 0.5 * (1.2 - mesh.making.dedendum)) * (1 - 0.02 * (20 - stage.pressure_deg))
    modulus = 2 / (1 / metals[0].E + 1 / metals[1].E)
    return 0.8 * math.cos(math.radians(stage.helix_deg)) * rack / q * modulus / STEEL_MPA


def reduced_mass(mesh: Mesh) -> float:
    """In kg per mm of face, on the line of action. The wheels are solid discs, and a ring is too heavy to move."""
    inverse = 0.0
    for da, df, db in zip(mesh.da, mesh.df, mesh.db, strict=True):
        if db > 0:
            inverse += 8 * db**2 / (_DENSITY_KG_MM3 * math.pi * ((da + df) / 2) ** 4)
    return 1 / inverse


def _weights(eps_gamma: float) -> tuple[float, float, float, float, float]:
    """Cv2, Cv3, Cv4, Cv6 and Cv7."""
    C7 = 0.875 + 0.125 * math.sin(math.pi * (min(max(eps_gamma, 1.5), 2.5) - 2))
    if eps_gamma <= 2:
        return 0.34, 0.23, 0.9, 0.47, C7
    C4 = (0.57 - 0.05 * eps_gamma) / (eps_gamma - 1.44)
    return 0.57 / (eps_gamma - 0.3), 0.096 / (eps_gamma - 1.56), C4, 0.12 / (eps_gamma - 1.74), C7


def _tip_relief(mesh: Mesh, metals: tuple[Metal, Metal]) -> float:
    return mesh.making.tip_relief_um or sum(1.5 + (own.sigma_Hlim / 97 - 18.45) ** 2 / 18 for own in metals) / 2


def dynamics_of(
    mesh: Mesh, contact: Contact, metals: tuple[Metal, Metal], deviations: Deviations, w: Num, v: Num
) -> Dynamics:
    """`w` is KA·Ft/b, and `v` is in m/s."""
    fullness, m_red = smaller(w / 100, 1.0), reduced_mass(mesh)
    c_single = single_stiffness(mesh, contact, metals) * fullness**0.25
    c_gamma = c_single * (0.75 * contact.eps_alpha + 0.25)
    N = 2 * v * mesh.stage.z[0] / mesh.d[0] * (m_red / c_gamma) ** 0.5
    Bp, Bf = (c_single * (f - running_in(f, v, metals)) / w for f in (deviations.f_pb, deviations.f_falpha))
    Bk = 1.0 if mesh.stage.grade >= 6 else abs(1 - c_single * _tip_relief(mesh, metals) / w)
    C2, C3, C4, C6, C7 = _weights(contact.eps_gamma)
    N_S, K = 0.5 + 0.35 * fullness**0.5, 0.32 * Bp + C2 * Bf + C3 * Bk
    Kv = 1 + N * K
    if np.count_nonzero(beyond := N > N_S):
        resonant, supercritical = 1 + 0.32 * Bp + C2 * Bf + C4 * Bk, 0.47 * Bp + C6 * Bf + C7
        share = np.interp(N, (RESONANCE_END, SUPERCRITICAL), (0.0, 1.0))
        Kv = np.maximum(np.where(beyond, resonant + share * (supercritical - resonant), Kv), 1.0)
    return Dynamics(c_single, c_gamma, m_red, N, N_S, K, Kv)
