"""Each load reduced to its actions on the axis."""

import math

from palier.core.model.load_names import load_name
from palier.core.model.loads import Force, Load, Mass, Unbalance, Wheel
from palier.core.model.operation import Operation
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import SILENT, Log
from palier.core.states.actions import Action, LoadParts, off_axis, omega, towards
from palier.core.states.wheels import wheel_parts


def reduce_loads(project: Project, operation: Operation, log: Log) -> list[LoadParts]:
    """The parts of each load by statics, load factor included."""
    reduced = []
    for index, load in enumerate(project.load):
        own = log if log is SILENT else log.at(load_name(project, index), "loads", _("statics"))
        try:
            parts = _reduce(load, project, operation, own)
        except InputError as error:
            raise error.under("load", index) from None
        if operation.load_factor != 1:
            parts = LoadParts(*(part.scaled(operation.load_factor) if part else None for part in parts))
        reduced.append(parts)
    return reduced


def as_entered(parts: LoadParts, load: Load) -> Action:
    """The whole of a load, before any step changes it."""
    total = Action(load.x_mm)
    for part in parts if isinstance(load, Wheel) and load.is_driven else parts._replace(drag=None):
        if part:
            total = total.plus(part)
    return total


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
            parts = wheel_parts(load, operation, log)
            return parts._replace(weight=_weight(load, operation, log)) if load.mass_kg else parts


def _force(load: Force) -> LoadParts:
    (Fx, Fy, Fz), (Mx, My, Mz) = load.force_N, load.moment_Nm
    force = off_axis(load.x_mm, Fx, complex(Fy, Fz), complex(load.y_mm, load.z_mm))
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


def _weight(load: Mass | Unbalance | Wheel, operation: Operation, log: Log) -> Action:
    gx, gy, gz = operation.gravity_m_s2
    g = math.hypot(gx, gy, gz)
    log.step(_("Weight"), "W", "m * g", load.mass_kg * g, "N", m=load.mass_kg, g=g)
    return Action(load.x_mm, load.mass_kg * gx, load.mass_kg * complex(gy, gz))
