"""The safeties of a pair of gears against pitting and root fracture, by ISO 6336:2019. It needs no shaft.

>>> from palier.core.gears.geometry import mesh_of
>>> from palier.core.model.stages import GearStage
>>> stage = GearStage(name="a", shafts=("b", "c"), x_mm=(0, 0), z=(21, 64), module_mm=2, helix_deg=15, width_mm=32)
>>> min(rate(mesh_of(stage), Service(torque_Nm=36, speed_rpm=1450, hours=20000)).SH) > 1.1
True
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from palier.core.gears.dynamics import Dynamics, dynamics_of
from palier.core.gears.endurance import Line, Safety, spectrum_safety, steady_safety
from palier.core.gears.flank import Film, FlankShape, film_of, flank_line, flank_shape, nominal_pressure
from palier.core.gears.geometry import Contact, Mesh, Pair, contact_of
from palier.core.gears.materials import Metal, metals_of
from palier.core.gears.root import RootShape, RootStrength, helix_factor, reversal_factor, root_shape, root_strength
from palier.core.gears.sharing import Sharing, gap_of, sharing_of
from palier.core.gears.tolerances import Deviations, deviations_of
from palier.core.plumbing.numbers import Num, larger, rim_speed

USUAL_OIL = 220.0
RATED_CONTACT = 1.0, 2.0
# In N/mm. It keeps the factors finite in a step without load.
_LEAST_LOAD = 1e-3


class Service(NamedTuple):
    """Plain numbers for a steady load; else the first three are arrays by step. They are the driver's.

    A negative torque loads the other flanks. `theta` is the angle in radians by which the shafts part the flanks under
    that torque, positive where it adds to the pinion's twist. It may be off by `sway`, either way.
    """

    torque_Nm: Num
    speed_rpm: Num
    hours: Num
    KA: float = 1.0
    nu40: float = USUAL_OIL
    theta: Num = 0.0
    sway: Num = 0.0


class Loading(NamedTuple):
    """What one mesh does to one wheel, by step. The sign of the `force` tells the flank: positive where it drives."""

    force: Num
    cycles: Num
    sigma_H: Num
    sigma_F: Num
    flank: Line
    root: Line


class Stresses(NamedTuple):
    """All that leads to the `wheels`' loadings. `Ft` is on the reference circle, where the speed is `v` m/s."""

    mesh: Mesh
    service: Service
    contact: Contact
    metals: tuple[Metal, Metal]
    Ft: Num
    v: Num
    w: Num
    deviations: Deviations
    dynamics: Dynamics
    sharing: Sharing
    shape: FlankShape
    film: Film
    sigma_H0: Num
    roots: tuple[RootShape, RootShape]
    Ybeta: float
    strengths: tuple[RootStrength, RootStrength]
    wheels: tuple[Loading, Loading]


class WheelRating(NamedTuple):
    """`root` holds `YM` already."""

    flank: Safety
    root: Safety
    YM: float = 1.0


class Rating(NamedTuple):
    stresses: Stresses
    wheels: tuple[WheelRating, WheelRating]

    @property
    def SH(self) -> Pair:
        return self.wheels[0].flank.value, self.wheels[1].flank.value

    @property
    def SF(self) -> Pair:
        return self.wheels[0].root.value, self.wheels[1].root.value

    @property
    def shown_step(self) -> int:
        """The one that does most harm to the weakest flank."""
        return min(wheel.flank for wheel in self.wheels).step


def rate(mesh: Mesh, service: Service) -> Rating | None:
    """None for teeth that the method does not cover, such as those with a contact ratio outside 1 to 2."""
    stresses = stresses_of(mesh, service)
    return Rating(stresses, (rate_wheel(stresses.wheels[0]), rate_wheel(stresses.wheels[1]))) if stresses else None


def stresses_of(mesh: Mesh, service: Service) -> Stresses | None:
    stage, contact, metals = mesh.stage, contact_of(mesh), metals_of(mesh.stage)
    if not RATED_CONTACT[0] <= contact.eps_alpha < RATED_CONTACT[1]:
        return None
    shape, first, second = (
        flank_shape(mesh, contact, metals),
        root_shape(mesh, contact, 0),
        root_shape(mesh, contact, 1),
    )
    if not (shape and first and second):
        return None
    force, speed = 2000 * service.torque_Nm / abs(mesh.d[0]), abs(service.speed_rpm)
    Ft, v, deviations = abs(force), rim_speed(mesh.d[0], speed), deviations_of(mesh)
    w = larger(service.KA * Ft / stage.width_mm, _LEAST_LOAD)
    dynamics = dynamics_of(mesh, contact, metals, deviations, w, v)
    K, wm = service.KA * dynamics.Kv, w * dynamics.Kv
    gap = None if stage.KHbeta else gap_of(mesh, metals, deviations, wm, v, K, service.theta, service.sway)
    sharing = sharing_of(mesh, contact, metals, deviations, dynamics, wm, v, gap)
    film, sigma_H0 = film_of(mesh, metals, service.nu40, v), nominal_pressure(mesh, shape, Ft)
    roots, Ybeta = (first, second), helix_factor(mesh, contact)
    strengths = root_strength(mesh, first, metals[0]), root_strength(mesh, second, metals[1])
    pressure = sigma_H0 * (K * sharing.KHbeta * sharing.KHalpha) ** 0.5
    bending = Ft / (stage.width_mm * stage.module_mm) * Ybeta * K * sharing.KFbeta * sharing.KFalpha
    driver, driven = (
        Loading(
            -force if end else force,
            60 * speed * service.hours * abs(stage.z[0] / stage.z[end]),
            shape.ZB[end] * pressure,
            roots[end].YF * roots[end].YS * bending,
            flank_line(metals[end], film, end),
            strengths[end].line,
        )
        for end in (0, 1)
    )
    return Stresses(
        mesh, service, contact, metals, Ft, v, w, deviations, dynamics, sharing, shape, film, sigma_H0, roots, Ybeta,
        strengths, (driver, driven),
    )  # fmt: skip


def rate_wheel(own: Loading, others: Sequence[Loading] = ()) -> WheelRating:
    """Each side of the teeth apart, with what the wheel's `others` meshes add. Its steps are those of `own`."""
    if not others and not isinstance(own.force, np.ndarray):
        return WheelRating(
            steady_safety(own.sigma_H, own.cycles, own.flank), steady_safety(own.sigma_F, own.cycles, own.root)
        )
    whole, count = _joined([own, *others]), np.size(own.force)
    unloaded = Safety(math.inf, 0, True)
    flank, root, YM = unloaded, unloaded, 1.0
    for side in (whole.force, -whole.force):
        rows = np.flatnonzero(side > 0)
        if not len(rows) or rows[0] >= count:
            continue
        flank = min(flank, _on_side(whole.sigma_H, whole.cycles, whole.flank, rows, count))
        factor = reversal_factor(max(-side.min(), 0.0) / side.max())
        found = _on_side(whole.sigma_F / factor, whole.cycles, whole.root, rows, count)
        if found < root:
            root, YM = found, float(factor)
    return WheelRating(flank, root, YM)


def _joined(loadings: Sequence[Loading]) -> Loading:
    """The steps of all, one after the other."""
    columns = [np.broadcast_arrays(*np.atleast_1d(*own[:4], *own.flank[:2], *own.root[:2])) for own in loadings]
    force, cycles, sigma_H, sigma_F, *lines = np.concatenate(columns, axis=1)
    flank = loadings[0].flank._replace(static=lines[0], reference=lines[1])
    return Loading(
        force, cycles, sigma_H, sigma_F, flank, loadings[0].root._replace(static=lines[2], reference=lines[3])
    )


def _on_side(stress: Num, cycles: Num, line: Line, rows: Num, count: int) -> Safety:
    line = line._replace(static=line.static[rows], reference=line.reference[rows])
    found = spectrum_safety(stress[rows], cycles[rows], line)
    return found._replace(step=int(rows[found.step]) % count)
