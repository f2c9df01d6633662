"""The working of the critical speeds, and Rayleigh's estimate, which can be checked by hand."""

import numpy as np

from palier.core.layout.places import Layout
from palier.core.model.load_names import load_name
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import finite, show_with_unit
from palier.core.plumbing.working import Log
from palier.core.vibration.critical import Nearest
from palier.core.vibration.modes import GRAVITY_MM_S2, Rayleigh, RotorModel, first_critical_in_plane, rayleigh
from palier.core.vibration.results import VibrationResult
from palier.core.vibration.rotor import bodies
from palier.core.vibration.supports import rigid_supports

_MOST_TERMS = 6
# Pressure centres this near each other make a ball joint, about which a shaft on rigid bearings is free.
_ONE_PIVOT_MM = 0.01


def explain_supports(layout: Layout, nearest: Nearest, log: Log) -> None:
    for place, matrix, rigid in zip(layout.places, nearest.supports, nearest.rigid, strict=True):
        label = _("Radial stiffness of {name}").format(name=place.name)
        if rigid:
            log.read(label, "k", _("taken as rigid"), source=_("upper bound"))
        elif place.support.k_radial_N_um:
            note = _("with the housing") if place.support.k_housing_N_um else ""
            log.read(label, "k", matrix[1, 1] / 1e3, "N/µm", source=_("typed"), note=note)
        elif place.carries_radial:
            for axis, symbol in ((1, "k_y"), (2, "k_z")):
                log.read(label, symbol, matrix[axis, axis] / 1e3, "N/µm", source=_("elastic model"))


def explain_rigid(layout: Layout, model: RotorModel, log: Log) -> tuple[float | None, float | None]:
    """The first critical speed on rigid bearings, and Rayleigh's estimate of it, in r/min."""
    pivots = np.array([place.centre for place in layout.radial_places])
    if len(pivots) < 2 or np.ptp(pivots) < _ONE_PIVOT_MM:
        return None, None
    supports = rigid_supports(layout, model)
    try:
        exact = first_critical_in_plane(model, supports)
        estimate = rayleigh(model, supports, pivots)
    except np.linalg.LinAlgError:
        return None, None
    _explain_rayleigh(layout, estimate, log.at("", log.topic, "Rayleigh"))
    note = _("with the inertia and the gyroscopic moment of the discs, which Rayleigh's estimate leaves out")
    log.read(_("First critical speed on rigid bearings"), "n_rigid", exact, "r/min", note=note)
    return finite(exact), finite(estimate.speed_rpm)


def _explain_rayleigh(layout: Layout, estimate: Rayleigh, log: Log) -> None:
    sags = zip(bodies(layout).items(), estimate.sags.tolist(), strict=True)
    masses = sorted(((index, load, sag) for (index, load), sag in sags), key=lambda own: -own[1].mass_kg * abs(own[2]))
    rest, values = list(estimate.shaft_sums), dict[str, float]()
    for _index, load, sag in masses[_MOST_TERMS:]:
        rest = [rest[0] + load.mass_kg * sag, rest[1] + load.mass_kg * sag**2]
    named = sorted(masses[:_MOST_TERMS], key=lambda own: own[0])
    for index, load, sag in named:
        label = _("Sag at {load}").format(load=load_name(layout.project, index))
        log.read(label, f"delta_{index + 1}", sag, "mm", note=f"x = {show_with_unit(load.x_mm, 'mm')}")
        values |= {f"m_{index + 1}": load.mass_kg, f"delta_{index + 1}": sag}
    note = _("on rigid bearings, under all weights; those beyond a bearing act the other way")
    sag = estimate.largest_sag
    log.read(_("Largest sag"), "delta_max", sag, "mm", note=note)
    note = _("exact for one mass on a light shaft")
    log.step(_("First guess"), "n_0", "946 / sqrt(delta_max)", 946 / sag**0.5, "r/min", note=note, delta_max=sag)
    sums, note = [], _("the last term is for the shaft itself, and any masses not named")
    for power, label, unit in (
        (1, _("Sum of mass times sag"), "kg·mm"),
        (2, _("Sum of mass times sag squared"), "kg·mm²"),
    ):
        terms = [f"m_{index + 1} * delta_{index + 1}" + " ** 2" * (power - 1) for index, _load, _sag in named]
        total = rest[power - 1] + sum(load.mass_kg * sag**power for _index, load, sag in named)
        formula, own = " + ".join([*terms, "S_s"]), values | {"S_s": rest[power - 1]}
        sums.append(log.step(label, f"S_{power}", formula, total, unit, source="", note=note, **own))
    log.step(
        _("Rayleigh's estimate"), "n_R", "30 / pi * sqrt(g * S_1 / S_2)", estimate.speed_rpm, "r/min",
        note=_("g in mm/s²"), g=GRAVITY_MM_S2, S_1=sums[0], S_2=sums[1],
    )  # fmt: skip


def explain_modes(result: VibrationResult, log: Log) -> None:
    log.read(_("Mass of the rotor"), "m", result.rotor_kg, "kg")
    if result.step:
        log.read(_("Step of the duty cycle"), "i", result.step, source=_("duty cycle"))
    for number, frequency in enumerate(result.natural_Hz, 1):
        note = "det(K − ω²·M) = 0" if number == 1 else ""
        log.read(_("Bending frequency at rest"), f"f_{number}", frequency, "Hz", note=note)
    for number, speed in enumerate(result.critical_rpm, 1):
        note = _("where a forward whirl has the frequency of the rotation") if number == 1 else ""
        log.read(_("Critical speed"), f"n_c{number}", speed, "r/min", note=note)
