"""Each load reduced to a force and a moment on the axis.

A vector across the shaft is the complex number y + iz. A bending moment is Mz − i·My, so that a force F at x has the
moment x·F about the origin.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from palier.core.gears import worms
from palier.core.model.load_names import load_name
from palier.core.model.loads import (
    Belt,
    Bevel,
    Coupling,
    Force,
    Gear,
    Load,
    Mass,
    Threaded,
    Toothed,
    Unbalance,
    Wheel,
    Worm,
    WormWheel,
)
from palier.core.model.operation import Operation
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num
from palier.core.plumbing.working import SILENT, Log


class Action(NamedTuple):
    """N and N·mm at `x`. `unbalance` is in kg·m: times ω² it is a force that turns with the rotor."""

    x: float
    axial: Num = 0.0
    radial: Num = 0j
    bending: Num = 0j
    torque: Num = 0.0
    unbalance: Num = 0j

    def scaled(self, factor: Num) -> "Action":
        x, axial, radial, bending, torque, unbalance = self
        return Action(x, axial * factor, radial * factor, bending * factor, torque * factor, unbalance * factor)

    def plus(self, other: "Action") -> "Action":
        return Action(self.x, *(own + more for own, more in zip(self[1:], other[1:], strict=True)))


class LoadParts(NamedTuple):
    """One load taken apart by how a duty step changes it.

    A `force` follows the step's scale, and a `weight` its size. `driving` follows the torque, and reverses with it;
    `separating` grows with the torque, but teeth push apart and a belt pulls whichever way it acts. `sliding` is a
    worm's thrust, which friction changes. `drag` is the torque that a wheel loses while it is driven.
    """

    force: Action | None = None
    weight: Action | None = None
    driving: Action | None = None
    separating: Action | None = None
    unbalance: Action | None = None
    sliding: Action | None = None
    drag: Action | None = None


def omega(speed_rpm: Num) -> Num:
    """The angular speed in rad/s."""
    return speed_rpm * math.pi / 30


def gear_forces(torque_Nm: float, d_mm: float, pressure: float, helix: float, log: Log) -> tuple[float, float, float]:
    """Tangential, radial and axial tooth force in N of an involute gear, for angles in degrees."""
    alpha, beta = math.radians(pressure), math.radians(helix)
    Ft = log.step(_("Tangential force"), "F_t", "2000 * T / d", 2000 * torque_Nm / d_mm, "N", T=torque_Nm, d=d_mm)
    Fr = log.step(
        _("Radial tooth force"), "F_r", "abs(F_t) * tan(alpha_n) / cos(beta)",
        abs(Ft) * math.tan(alpha) / math.cos(beta), "N", F_t=Ft, alpha_n=pressure, beta=helix,
    )  # fmt: skip
    Fa = log.step(_("Axial tooth force"), "F_a", "F_t * tan(beta)", Ft * math.tan(beta), "N", F_t=Ft, beta=helix)
    return Ft, Fr, Fa


def torque_from_power(power_W: float, speed_rpm: float, log: Log) -> float:
    """T = P/ω in N·m."""
    return log.step(_("Torque"), "T", "30 * P / (pi * n)", power_W / omega(speed_rpm), "N·m", P=power_W, n=speed_rpm)


def torque_from_force(Ft_N: float, d_mm: float, log: Log) -> float:
    """T = Ft·d/2 in N·m."""
    return log.step(_("Torque"), "T", "F_t * d / 2000", Ft_N * d_mm / 2000, "N·m", F_t=Ft_N, d=d_mm)


def wheel_torque(wheel: Wheel, operation: Operation, log: Log) -> float:
    """In N·m, in the sense of rotation: as typed, from the tooth force, or from the power at the project's speed."""
    if isinstance(wheel, Toothed) and wheel.Ft_N is not None:
        return torque_from_force(wheel.Ft_N, wheel.d_mm, log)
    if not wheel.power_W:
        return wheel.torque_Nm or 0.0
    if operation.speed_rpm < 1e-6:
        raise InputError(_("A power gives no torque at zero speed. Give torque_Nm in its place."), "power_W")
    return torque_from_power(wheel.power_W, operation.speed_rpm, log)


def _torque_about_x(wheel: Wheel, operation: Operation, log: Log) -> float:
    torque = wheel_torque(wheel, operation, log)
    if operation.spin > 0:
        return torque
    return log.step(_("Torque about +x"), "T_x", "-T", -torque, "N·m", note=_("Clockwise"), T=torque)


def reduce_loads(project: Project, operation: Operation, log: Log) -> list[LoadParts]:
    """The parts of each load by statics, load factor included."""
    reduced = []
    for index, load in enumerate(project.load):
        try:
            parts = _reduce(load, project, operation, log.at(load_name(project, index), "loads", _("statics")))
        except InputError as error:
            raise error.under("load", index) from None
        reduced.append(LoadParts(*(part.scaled(operation.load_factor) if part else None for part in parts)))
    return reduced


def twin_mass(unbalance: Unbalance, loads: tuple[Load, ...]) -> int | None:
    """The load that already brings this unbalance's mass: the same mass at the same place."""
    for index, load in enumerate(loads):
        if not isinstance(load, Mass | Wheel):
            continue
        if abs(load.x_mm - unbalance.x_mm) <= 1 and math.isclose(load.mass_kg, unbalance.mass_kg, rel_tol=0.01):
            return index
    return None


def has_own_weight(unbalance: Unbalance, loads: tuple[Load, ...]) -> bool:
    """Whether the unbalance's mass counts as a mass too: as typed, or else unless another load brings it."""
    if unbalance.weight is not None:
        return unbalance.weight == "added"
    return twin_mass(unbalance, loads) is None


def _reduce(load: Load, project: Project, operation: Operation, log: Log) -> LoadParts:
    match load:
        case Force():
            return _force(load)
        case Mass():
            return LoadParts(weight=_weight(load, operation, log))
        case Unbalance():
            return _unbalance(load, project, operation, log)
        case _:
            return _wheel(load, operation, log)


def _wheel(load: Wheel, operation: Operation, log: Log) -> LoadParts:
    match load:
        case Gear():
            parts = _gear(load, operation, log)
        case Bevel():
            parts = _bevel(load, operation, log)
        case Threaded():
            parts = _threaded(load, operation, log)
        case Belt():
            parts = _belt(load, operation, log)
        case Coupling():
            parts = _coupling(load, operation, log)
    assert parts.driving
    drag = Action(load.x_mm, torque=(load.efficiency - 1) * parts.driving.torque) if load.efficiency < 1 else None
    return parts._replace(weight=_weight(load, operation, log) if load.mass_kg else None, drag=drag)


def _force(load: Force) -> LoadParts:
    (Fx, Fy, Fz), (Mx, My, Mz) = load.force_N, load.moment_Nm
    force = _off_axis(load.x_mm, Fx, complex(Fy, Fz), complex(load.y_mm, load.z_mm))
    # A moment about the axis stands for a coupling, which passes on whatever the drive brings.
    coupling = Action(load.x_mm, torque=1e3 * Mx) if Mx else None
    return LoadParts(force=force._replace(bending=force.bending + 1e3 * complex(Mz, -My)), driving=coupling)


def _unbalance(load: Unbalance, project: Project, operation: Operation, log: Log) -> LoadParts:
    loads, size, n = project.load, load.mass_kg * load.eccentricity_mm / 1e3, operation.speed_rpm
    formula, force = "m * r / 1000 * (pi * n / 30) ** 2", size * omega(n) ** 2
    log.step(_("Unbalance force"), "F_u", formula, force, "N", m=load.mass_kg, r=load.eccentricity_mm, n=n)
    turning = Action(load.x_mm, unbalance=size * towards(load.phase_deg))
    if has_own_weight(load, loads):
        if load.weight is None and any(isinstance(other, Mass) for other in loads):
            text = _("The weight of this mass is added. If another load already holds it, choose to leave it out.")
            log.info("unbalance_weight", text)
        return LoadParts(weight=_weight(load, operation, log), unbalance=turning)
    twin = twin_mass(load, loads)
    if load.weight is None and twin is not None:
        text = _("{load} is taken to be the same mass, so its weight counts once.")
        log.info("unbalance_weight", text.format(load=load_name(project, twin)))
    return LoadParts(unbalance=turning)


def _gear(load: Gear, operation: Operation, log: Log) -> LoadParts:
    Ft, Fr, Fa = tooth_forces(load, operation, log)
    outwards = towards(load.mesh_deg)
    return LoadParts(
        driving=_off_axis(load.x_mm, -Fa, 1j * Ft * outwards, load.d_mm / 2 * outwards),
        separating=Action(load.x_mm, radial=(Fr if load.internal else -Fr) * outwards),
    )


def _at_mesh(load: Toothed, axial: float = 0.0, outward: float = 0.0, tangential: float = 0.0) -> Action:
    outwards = towards(load.mesh_deg)
    return _off_axis(load.x_mm, axial, complex(outward, tangential) * outwards, load.d_mm / 2 * outwards)


def _bevel(load: Bevel, operation: Operation, log: Log) -> LoadParts:
    """The forces of a helical gear, turned by the cone's angle."""
    Ft, Fr, Fa = gear_forces(_torque_about_x(load, operation, log), load.d_mm, load.pressure_deg, load.helix_deg, log)
    cone = math.radians(load.cone_deg)
    along, across = math.cos(cone), math.sin(cone) * (1 if load.apex == "right" else -1)
    return LoadParts(
        driving=_at_mesh(load, -Fa * along, Fa * across, Ft), separating=_at_mesh(load, -Fr * across, -Fr * along)
    )


def thread_shares(load: Threaded, rpm: Num, driven: Num) -> tuple[Num, Num]:
    """The axial and the radial force of a worm or its wheel, over its tangential one, at its own shaft's speed."""
    worm_d, worm_rpm, backwards = load.d_mm, rpm, driven
    if isinstance(load, WormWheel):
        worm_d, worm_rpm = load.worm_d_mm, rpm * load.d_mm / (load.starts * load.module_mm)
        backwards = np.logical_not(driven)
    lead, pressure = worms.lead_angle(load.starts, load.module_mm, worm_d), math.radians(load.pressure_deg)
    friction = load.friction
    if friction is None:
        friction = worms.friction_at(worms.sliding_speed(worm_d, worm_rpm, lead))
    rho = worms.friction_angle(friction, pressure, backwards)
    worms.refuse_locking(lead, rho)
    slope, separating = np.tan(lead + rho), worms.separating_share(lead, rho, pressure)
    return (1 / slope, separating / slope) if isinstance(load, Worm) else (slope, separating)


def _threaded(load: Threaded, operation: Operation, log: Log) -> LoadParts:
    T, d = _torque_about_x(load, operation, log), load.d_mm
    Ft = log.step(_("Tangential force"), "F_t", "2000 * T / d", 2000 * T / d, "N", T=T, d=d)
    axial, radial = map(float, thread_shares(load, operation.speed_rpm, load.is_driven))
    return LoadParts(
        driving=_at_mesh(load, tangential=Ft),
        sliding=_at_mesh(load, axial=-Ft * axial * (1 if load.hand == "right" else -1)),
        separating=_at_mesh(load, outward=-abs(Ft) * radial),
    )


def _coupling(load: Coupling, operation: Operation, log: Log) -> LoadParts:
    torque = _torque_about_x(load, operation, log)
    force = 2000 * abs(torque) / load.d_mm
    return LoadParts(
        driving=Action(load.x_mm, torque=torque * 1e3),
        separating=Action(load.x_mm, load.axial_factor * force, load.factor * force * towards(load.towards_deg)),
    )


def tooth_forces(load: Gear, operation: Operation, log: Log = SILENT) -> tuple[float, float, float]:
    """Ft, Fr and Fa of a gear, without the load factor."""
    return gear_forces(_torque_about_x(load, operation, log), load.d_mm, load.pressure_deg, load.helix_deg, log)


def gear_thrust(load: Gear, operation: Operation) -> float:
    """Along +x, load factor included."""
    return -tooth_forces(load, operation)[2] * operation.load_factor


def _belt(load: Belt, operation: Operation, log: Log) -> LoadParts:
    torque = _torque_about_x(load, operation, log)
    pull = load.factor * 2000 * abs(torque) / load.d_mm
    log.step(_("Belt pull"), "F", "f_b * 2000 * abs(T) / d", pull, "N", f_b=load.factor, T=torque, d=load.d_mm)
    return LoadParts(
        driving=Action(load.x_mm, torque=torque * 1e3),
        separating=Action(load.x_mm, radial=pull * towards(load.towards_deg)),
    )


def towards(degrees: float) -> complex:
    direction = cmath.rect(1, math.radians(degrees))
    return complex(round(direction.real, 15), round(direction.imag, 15))


def _off_axis(x: float, axial: float, radial: complex, point: complex) -> Action:
    return Action(x, axial, radial, -axial * point, (point.conjugate() * radial).imag)


def _weight(load: Mass | Unbalance | Wheel, operation: Operation, log: Log) -> Action:
    gx, gy, gz = operation.gravity_m_s2
    g = math.hypot(gx, gy, gz)
    log.step(_("Weight"), "W", "m * g", load.mass_kg * g, "N", m=load.mass_kg, g=g)
    return Action(load.x_mm, load.mass_kg * gx, load.mass_kg * complex(gy, gz))
