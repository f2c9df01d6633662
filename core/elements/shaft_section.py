"""The strength of a shaft's section in every state: each way of failing is judged in its own worst step."""

import math
from typing import Annotated, NamedTuple

import msgspec
import numpy as np
from msgspec.structs import replace

from palier.core.elements import section_sizes as sizes
from palier.core.elements.base import Surroundings
from palier.core.elements.section_loads import Moments, moments_at, typed_moments
from palier.core.elements.section_sizes import FatigueLine
from palier.core.model.elements.base import CRITERIA
from palier.core.model.elements.shaft_section import STATIC_CRITERIA, ShaftSection
from palier.core.model.profile import Profile, typed_profile
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import finite, merged
from palier.core.plumbing.schema import Field
from palier.core.plumbing.working import Log
from palier.core.shaft import fatigue
from palier.core.shaft.diagrams import Diagrams


class ShaftSectionResult(msgspec.Struct, frozen=True, kw_only=True):
    x_mm: Annotated[float | None, Field(N_("Position"), "x", "mm")] = None
    step_static: Annotated[int | None, Field(N_("Worst step, static"))] = None
    M_Nm: Annotated[float, Field(N_("Bending moment"), "M", "N·m")]
    T_Nm: Annotated[float, Field(N_("Torque"), "T", "N·m")]
    d_static_mm: Annotated[float, Field(N_("Least diameter, static"), "d_s", "mm")]
    d_notch_mm: Annotated[float | None, Field(N_("Least diameter, notch"), "d_y", "mm")] = None
    d_fatigue_mm: Annotated[float | None, Field(N_("Least diameter, fatigue"), "d_D", "mm")] = None
    d_mm: Annotated[float | None, Field(N_("Diameter checked"), "d", "mm")] = None
    step_notch: int | None = None
    step_fatigue: Annotated[int | None, Field(N_("Worst step, fatigue"))] = None
    sigma_a_MPa: Annotated[float | None, Field(N_("Stress amplitude"), "sigma_a", "MPa")] = None
    sigma_m_MPa: Annotated[float | None, Field(N_("Mean stress"), "sigma_m", "MPa")] = None
    safety_static: Annotated[float | None, Field(N_("Static safety"), "s_s")] = None
    safety_notch: Annotated[float | None, Field(N_("Safety against yield in the notch"), "s_y")] = None
    safety_fatigue: Annotated[float | None, Field(N_("Safety against fatigue"), "s_D")] = None


class _Worst(NamedTuple):
    """The state in which one way of failing needs the largest cube. `step` counts from 1."""

    cube: float
    moments: Moments
    step: int | None

    @property
    def note(self) -> str:
        return _("step {number}").format(number=self.step) if self.step else ""


def calculate(section: ShaftSection, around: Surroundings, log: Log) -> ShaftSectionResult:
    """Least diameters, and the safeties of a given one (Shigley). Axial and shear forces are left out."""
    diagrams, shaft = _diagrams(section, around), typed_profile(around.project)
    x = _position(section, around, diagrams, log)
    moments = moments_at(section, diagrams, x) if diagrams else typed_moments(section)
    d, bore = _diameters(section, shaft, x)

    def worst(cubes: np.ndarray) -> _Worst:
        row = int(cubes.argmax())
        step = int(diagrams.states[row]) + 1 if diagrams and around.project.duty else None
        return _Worst(float(cubes[row]), moments.in_row(row), step)

    needs, line = sizes.needs(section, moments), sizes.fatigue_line(section)
    static, notch, tired = worst(needs.static), worst(needs.notch), worst(needs.fatigue)
    if line and not moments.turns.any():
        log.info("no_fatigue", _("The shaft never turns, so fatigue is not checked."))
        line = None
    result = _size_statically(section, static, bore, log)
    if section.has_notch:
        result = replace(result, d_notch_mm=_size_notch(section, notch, bore, log), step_notch=notch.step)
    if line:
        result = replace(
            result, d_fatigue_mm=_size_for_fatigue(section, line, tired, bore, log), step_fatigue=tired.step
        )
    cube = sizes.cube_of(d or result.d_fatigue_mm or 0.0, bore)
    if cube > 0:
        amplitude, mean = sizes.fatigue_stresses(section, (tired if line else notch).moments, cube)
        result = replace(result, sigma_a_MPa=float(amplitude), sigma_m_MPa=float(mean))
    result = replace(result, x_mm=x, d_mm=d)
    if d is None:
        log.info("not_checked", _("This section is only sized. Give a diameter to have it checked."))
        return result
    formula = "pi * (d ** 4 - d_i ** 4) / (32 * d)"
    W = log.step(_("Section modulus"), "W", formula, math.pi * cube / 32, "mm³", d=d, d_i=bore)
    if static.cube < 1e-9:
        return result
    return replace(
        result,
        safety_static=_static_safety(section, static, W, log),
        safety_notch=_notch_safety(section, notch, W, log),
        safety_fatigue=_fatigue_safety(section, line, tired, W, log) if line else None,
    )


def _diagrams(section: ShaftSection, around: Surroundings) -> Diagrams | None:
    """Those that the section takes a moment from."""
    typed = [moment is not None for moment in (section.M_Nm, section.T_Nm)]
    if around.diagrams is None and not any(typed):
        raise InputError(
            _("The project has no loaded, rotating shaft to take moments from. Type M_Nm and T_Nm."), "M_Nm"
        )
    if all(typed) or (any(typed) and section.x_mm is None):
        return None
    return around.diagrams


def _position(section: ShaftSection, around: Surroundings, diagrams: Diagrams | None, log: Log) -> float | None:
    if diagrams is None:
        return section.x_mm
    if section.x_mm is not None:
        typed = section.M_Nm is not None or section.T_Nm is not None
        if not typed and not diagrams.stations[0] <= section.x_mm <= diagrams.stations[-1]:
            reason = _("No load reaches this position. Give one between the outermost loads and supports.")
            raise InputError(reason, "x_mm")
        return section.x_mm
    shaft = typed_profile(around.project)
    x = merged(diagrams.stations, [step.x1 for step in shaft])
    need = sizes.needs(section, moments_at(section, diagrams, x)).largest.max(axis=0)
    if shaft and section.d_mm is None:
        need = need / sizes.cubes_along(shaft, x)
    critical = float(x[np.argmax(need)])
    log.read(_("Critical section"), "x", critical, "mm", source=_("statics"))
    return critical


def _diameters(section: ShaftSection, shaft: Profile, x: float | None) -> tuple[float | None, float]:
    """The outside and the bore: as typed, else those of the shaft at `x`."""
    d, bore = sizes.section_at(shaft, x) if x is not None and shaft else (None, 0.0)
    d, bore = section.d_mm or d, bore if section.bore_mm is None else section.bore_mm
    if d is not None and bore >= d:
        raise InputError(_("The bore must be smaller than the diameter."), "bore_mm")
    return d, bore


def _size_statically(section: ShaftSection, worst: _Worst, bore: float, log: Log) -> ShaftSectionResult:
    M, T, cube = float(worst.moments.bending), float(worst.moments.torque), section.safety * worst.cube
    for label, symbol, value, own in ((_("Bending moment"), "M", M, section.M_Nm), (_("Torque"), "T", T, section.T_Nm)):
        log.read(label, symbol, value, "N·m", source=_("statics") if own is None else _("typed"), note=worst.note)
    weight = "" if section.static == "tresca" else "0.75 * "
    log.step(
        _("Least diameter, static"), "d_s", f"(32000 * s * sqrt(M ** 2 + {weight}T ** 2) / (pi * R_e)) ** (1 / 3)",
        cube ** (1 / 3), "mm", source=STATIC_CRITERIA[section.static],
        s=section.safety, M=M, T=T, R_e=section.yield_MPa,
    )  # fmt: skip
    return ShaftSectionResult(M_Nm=M, T_Nm=T, step_static=worst.step, d_static_mm=_widen(cube, bore, "d_s", log))


def _size_notch(section: ShaftSection, worst: _Worst, bore: float, log: Log) -> float:
    cube = section.safety * worst.cube
    log.step(
        _("Least diameter, notch"), "d_y",
        "(32000 * s * sqrt((K_f * M) ** 2 + 0.75 * (K_fs * T) ** 2) / (pi * R_e)) ** (1 / 3)", cube ** (1 / 3), "mm",
        source="von Mises", note=worst.note, s=section.safety, K_f=section.Kf, M=worst.moments.bending,
        K_fs=section.Kfs, T=worst.moments.torque, R_e=section.yield_MPa,
    )  # fmt: skip
    return _widen(cube, bore, "d_y", log)


def _steady_term(section: ShaftSection, moments: Moments) -> tuple[str, dict[str, float]]:
    """Twice the moment that gives the mean stress, as a formula and its values."""
    values = {"K_fs": section.Kfs, "T": moments.torque}
    if moments.steady < 1e-9:
        return "sqrt(3) * K_fs * T", values
    return "sqrt(4 * (K_f * M_u) ** 2 + 3 * (K_fs * T) ** 2)", values | {"K_f": section.Kf, "M_u": moments.steady}


def _size_for_fatigue(section: ShaftSection, line: FatigueLine, worst: _Worst, bore: float, log: Log) -> float:
    if section.endurance_MPa is None:
        log.info("estimated", _("The endurance limit is estimated as half of Rm, with nothing off for size or finish."))
    moments, cube = worst.moments, section.safety * worst.cube
    origin = _("statics") if section.M_Nm is None else _("typed")
    log.read(_("Rotating bending moment"), "M_a", moments.rotating, "N·m", source=origin, note=worst.note)
    if moments.steady >= 1e-9:
        note = _("it turns with the shaft, so its stress is steady")
        log.read(_("Bending moment of the unbalance"), "M_u", moments.steady, "N·m", source=_("statics"), note=note)
    end = "R_e" if fatigue.ends_at_yield(line.criterion) else "R_m"
    steady, values = _steady_term(section, moments)
    a, m = "2 * K_f * M_a / sigma_D", f"{steady} / {end}"
    sums = {"gerber": f"({a} + sqrt(({a}) ** 2 + 4 * ({m}) ** 2)) / 2", "asme": f"sqrt(({a}) ** 2 + ({m}) ** 2)"}
    values |= {"s": section.safety, "K_f": section.Kf, "M_a": moments.rotating}
    values |= {"sigma_D": line.endurance, end: line.strength}
    formula = f"(16000 * s / pi * ({sums.get(line.criterion, f'{a} + {m}')})) ** (1 / 3)"
    label, source = _("Least diameter, fatigue"), _(CRITERIA[line.criterion])
    log.step(label, "d_D", formula, cube ** (1 / 3), "mm", source=source, note=worst.note, **values)
    return _widen(cube, bore, "d_D", log)


def _widen(cube: float, bore: float, symbol: str, log: Log) -> float:
    d = float(sizes.diameter_of(cube, bore))
    if bore:
        log.step(
            _("The same with the bore"), symbol, "(d_solid ** 3 * d + d_i ** 4) ** (1 / 4)", d, "mm",
            note=_("solved by iteration"), d_solid=cube ** (1 / 3), d=d, d_i=bore,
        )  # fmt: skip
    return d


def _static_safety(section: ShaftSection, worst: _Worst, W: float, log: Log) -> float:
    return log.step(
        _("Static safety"), "s_s", "R_e * W / (1000 * sqrt(M ** 2 + k * T ** 2))", 32 * W / math.pi / worst.cube,
        source=STATIC_CRITERIA[section.static], note=worst.note, R_e=section.yield_MPa, W=W, M=worst.moments.bending,
        k=sizes.torque_weight(section), T=worst.moments.torque,
    )  # fmt: skip


def _notch_safety(section: ShaftSection, worst: _Worst, W: float, log: Log) -> float:
    return log.step(
        _("Safety against yield in the notch"), "s_y",
        "R_e * W / (1000 * sqrt((K_f * M) ** 2 + 0.75 * (K_fs * T) ** 2))",
        32 * W / math.pi / worst.cube, source="von Mises", note=worst.note, R_e=section.yield_MPa, W=W, K_f=section.Kf,
        M=worst.moments.bending, K_fs=section.Kfs, T=worst.moments.torque,
    )  # fmt: skip


def _fatigue_safety(section: ShaftSection, line: FatigueLine, worst: _Worst, W: float, log: Log) -> float | None:
    amplitude, mean = sizes.fatigue_stresses(section, worst.moments, 32 * W / math.pi)
    log.step(
        _("Stress amplitude"), "sigma_a", "1000 * K_f * M_a / W", amplitude, "MPa",
        note=worst.note, K_f=section.Kf, M_a=worst.moments.rotating, W=W,
    )  # fmt: skip
    steady, values = _steady_term(section, worst.moments)
    log.step(_("Mean stress"), "sigma_m", f"1000 * {steady} / (2 * W)", mean, "MPa", source="", note="", W=W, **values)
    if worst.cube < 1e-9:
        return None
    safety = fatigue.safety(line.criterion, "sigma", amplitude, mean, line.endurance, line.strength, log)
    return finite(safety)
