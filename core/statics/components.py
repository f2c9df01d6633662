"""The working from each load's own forces to its components along the axes."""

import math
from typing import NamedTuple

from palier.core.layout.places import Layout
from palier.core.model.loads import Belt, Force, Gear, Load, Unbalance
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import SILENT, Log
from palier.core.states.actions import has_own_weight, omega, tooth_forces, wheel_torque
from palier.core.states.states import States
from palier.core.statics.free_body import TURNING_AXES, BodyLoad, FreeBody


class Term(NamedTuple):
    """One term of a sum: its sign, and a product of the names in `values`."""

    sign: float
    product: str
    values: dict[str, float]

    def times(self, factor: str, **values: float) -> "Term":
        return Term(self.sign, f"{factor} * {self.product}", self.values | values)


def summed(terms: list[Term]) -> tuple[str, dict[str, float]]:
    formula = " ".join(f"{'+' if term.sign > 0 else '-'} {term.product}" for term in terms).removeprefix("+ ")
    return formula, {name: value for term in terms for name, value in term.values.items()}


def _projected(term: Term, function: str, degrees: float) -> list[Term]:
    """With no sine or cosine where that is 0 or ±1."""
    share = getattr(math, function)(math.radians(degrees))
    if abs(share) < 1e-12:
        return []
    if degrees % 90 == 0:
        return [term._replace(sign=term.sign * share)]
    return [Term(term.sign, f"{term.product} * {function}(theta)", term.values | {"theta": degrees})]


class _Terms:
    """Of the loads in one state."""

    def __init__(self, layout: Layout, states: States, state: int) -> None:
        self._layout, self._operation = layout, layout.operation
        self._k, self._k_T, self._rpm = (float(own[state]) for own in (states.scale, states.drive, states.rpm))

    def _scaled(self, terms: list[Term], by_torque: bool = False, by_size: bool = False) -> list[Term]:
        name, k = ("k_T", self._k_T) if by_torque and self._k_T != self._k else ("k", self._k)
        if (abs(k) if by_size else k) != 1:
            terms = [term.times(f"abs({name})" if by_size and k < 0 else name, **{name: k}) for term in terms]
        factor = self._operation.load_factor
        return terms if factor == 1 else [term.times("f_w", f_w=factor) for term in terms]

    def of(self, body_load: BodyLoad, axis: str, value: float) -> list[Term]:
        load = None if body_load.row is None else self._layout.project.load[body_load.row]
        if load is None:
            size = math.hypot(body_load.axial, *body_load.force.values())
            return self._weight(size / abs(self._k) / self._operation.load_factor, axis)
        if isinstance(load, Force):
            return self.typed(value)
        if axis in TURNING_AXES:
            return self._turning(load, axis) if isinstance(load, Unbalance) else []
        weighs = not isinstance(load, Unbalance) or has_own_weight(load, self._layout.project.load)
        weight = self._weight(weighs * load.mass_kg * math.hypot(*self._operation.gravity_m_s2), axis)
        if isinstance(load, Gear) and axis == "x":
            return weight if body_load.mark.endswith("g") else self._of_wheel(load, axis)
        return self._of_wheel(load, axis) + weight

    def typed(self, value: float, name: str = "F_typed") -> list[Term]:
        return self._scaled([Term(1, name, {name: value / self._k / self._operation.load_factor})])

    def _weight(self, W: float, axis: str) -> list[Term]:
        gravity = self._operation.gravity_m_s2
        along, g = gravity["xyz".index(axis)], math.hypot(*gravity)
        if not (W and along):
            return []
        if abs(along) == g:
            return self._scaled([Term(along, "W", {"W": W})], by_size=True)
        return self._scaled([Term(1, f"W * g_{axis} / g", {"W": W, f"g_{axis}": along, "g": g})], by_size=True)

    def _of_wheel(self, load: Load, axis: str) -> list[Term]:
        along, across = ("cos", "sin") if axis == "y" else ("sin", "cos")
        if isinstance(load, Belt) and axis != "x":
            pull = load.factor * 2000 * abs(wheel_torque(load, self._operation, SILENT)) / load.d_mm
            return self._scaled(_projected(Term(1, "F", {"F": pull}), along, load.towards_deg), True, True)
        if not isinstance(load, Gear):
            return []
        Ft, Fr, Fa = tooth_forces(load, self._operation)
        if axis == "x":
            return self._scaled([Term(-1, "F_a", {"F_a": Fa})], True)
        tangential = _projected(Term(-1 if axis == "y" else 1, "F_t", {"F_t": Ft}), across, load.mesh_deg)
        radial = _projected(Term(-1, "F_r", {"F_r": Fr}), along, load.mesh_deg)
        return self._scaled(tangential, True) + self._scaled(radial, True, True)

    def _turning(self, load: Unbalance, axis: str) -> list[Term]:
        loads, n = self._layout.project.load, self._operation.speed_rpm
        first = next(own for own in loads if isinstance(own, Unbalance) and own.mass_kg * own.eccentricity_mm)
        term = Term(1, "F_u", {"F_u": load.mass_kg * load.eccentricity_mm / 1e3 * omega(n) ** 2})
        if self._rpm != n:
            values = {"m": load.mass_kg, "r": load.eccentricity_mm, "n_i": self._rpm}
            term = Term(1, "m * r / 1000 * (pi * n_i / 30) ** 2", values)
        projected = _projected(term, "cos" if axis == "u" else "sin", load.phase_deg - first.phase_deg)
        return self._scaled(projected, by_size=True)


def _record(log: Log, label: str, symbol: str, terms: list[Term], value: float, unit: str, note: str = "") -> None:
    formula, values = summed(terms)
    if formula.endswith("_typed") and " " not in formula:
        log.typed(label, symbol, value, unit)
    else:
        log.step(label, symbol, formula, value, unit, source="", note=note, **values)


def _direction(load: Load | None) -> str:
    if isinstance(load, Gear):
        return _("it meshes at θ = {angle}, from +y towards +z").format(angle=show_with_unit(load.mesh_deg, "°"))
    if isinstance(load, Belt):
        return _("it pulls at θ = {angle}, from +y towards +z").format(angle=show_with_unit(load.towards_deg, "°"))
    return ""


def explain_components(layout: Layout, states: States, state: int, body: FreeBody, log: Log) -> None:
    terms = _Terms(layout, states, state)
    for own in body.loads:
        load = None if own.row is None else layout.project.load[own.row]
        note = _direction(load)
        for axis, value in _parts(own):
            label = _("{load}, along {axis}").format(load=own.name, axis=axis)
            _record(log, label, f"F_{axis}{own.mark}", terms.of(own, axis, value), value, "N", note * (axis != "x"))
            note *= axis == "x"
        for axis, value in own.offset.items():
            label = _("{load}: lever of its axial force").format(load=own.name)
            if isinstance(load, Gear):
                radius = _projected(Term(1, "d / 2", {"d": load.d_mm}), "cos" if axis == "y" else "sin", load.mesh_deg)
                _record(log, label, f"{axis}_{own.mark}", radius, value, "mm")
            else:
                log.typed(label, f"{axis}_{own.mark}", value, "mm")
        for axis, value in own.couple.items():
            label = _("{load}: couple in the plane x{axis}").format(load=own.name, axis=axis)
            _record(log, label, f"M_x{axis}{own.mark}", terms.typed(value, "M_typed"), value, "N·mm")


def _parts(load: BodyLoad) -> list[tuple[str, float]]:
    return [("x", load.axial)] * bool(load.axial) + list(load.force.items())
