"""The working of ISO 6336 for one pair of gears, in the step that does most harm to its flanks."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from palier.core.account.sheet import Sheet, sized
from palier.core.gears.endurance import Line, Safety
from palier.core.gears.flank import THICKEST_OIL, relative_radius
from palier.core.gears.materials import POISSON, Metal
from palier.core.gears.rating import Rating, Stresses
from palier.core.gears.sharing import REMAINING, Gap, root_exponent
from palier.core.model.gear_materials import GRADES, TREATMENTS
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.states.states import in_state


def describe_rating(rating: Rating, shared: Sequence[Mapping[str, int]], sheet: Sheet) -> dict[str, Any]:
    """It goes on from the geometry on the `sheet`, and gives the rating's fields of a `GearStageResult`."""
    stresses, stepped = rating.stresses, isinstance(rating.stresses.Ft, np.ndarray)
    sheet.step = rating.shown_step
    _explain_dynamics(stresses, stepped, sheet)
    _explain_sharing(stresses, sheet)
    _explain_flanks(stresses, sheet)
    for end in (0, 1):
        _explain_flank(rating, end, stepped or bool(shared[end]), sheet)
    sheet.cite("ISO 6336-3")
    formula = "(1 - min(epsilon_beta, 1) * min(beta, 30) / 120) / cos(min(beta, 30)) ** 3"
    sheet.line(_("Helix factor"), "Y_beta", formula, stresses.Ybeta)
    for end in (0, 1):
        _explain_root(rating, end, stepped or bool(shared[end]), sheet)
    known = sheet.known
    return {
        "step": sheet.step + 1 if stepped else None,
        "Kv": known["K_v"],
        "theta_mrad": known.get("theta"),
        "KHbeta": known["K_Hbeta"],
        "KHalpha": known["K_Halpha"],
        "sigma_H_MPa": (known["sigma_H1"], known["sigma_H2"]),
        "sigma_F_MPa": (known["sigma_F1"], known["sigma_F2"]),
        "SH": rating.SH,
        "SF": rating.SF,
    }


def _explain_dynamics(stresses: Stresses, stepped: bool, sheet: Sheet) -> None:
    service, dynamics, deviations, line = stresses.service, stresses.dynamics, stresses.deviations, sheet.line
    d, z = sized("d_1", stresses.mesh.d[0]), sized("z_1", stresses.mesh.d[0])
    sheet.cite("ISO 6336-1")
    sheet.give(T_1=abs(service.torque_Nm), n_1=abs(service.speed_rpm), K_A=service.KA)
    note = _("in step {number}, which does most harm to the flanks").format(number=sheet.step + 1) * stepped
    line(_("Nominal tangential force"), "F_t", f"2000 * T_1 / {d}", stresses.Ft, "N", note=note)
    if stepped:
        line(_("Pitch line speed"), "v", f"pi * {d} * n_1 / 60000", stresses.v, "m/s")
    note = _("class {grade}").format(grade=stresses.mesh.stage.grade)
    line(_("Deviation of the base pitch"), "f_pb", "", deviations.f_pb, "µm", "ISO 1328-1", note)
    line(_("Deviation of the profile"), "f_falpha", "", deviations.f_falpha, "µm", "ISO 1328-1", note)
    line(_("Stiffness of one pair of teeth"), "c_1", "", dynamics.c_single, "N/(mm·µm)")
    line(_("Stiffness of the mesh"), "c_gamma", "c_1 * (0.75 * epsilon_alpha + 0.25)", dynamics.c_gamma, "N/(mm·µm)")
    line(_("Reduced mass"), "m_r", "", 1e3 * dynamics.m_red, "kg/m", note=_("of solid wheels"))
    formula = f"pi * n_1 * {z} / 30000 * sqrt(m_r / (1000 * c_gamma))"
    N = line(_("Speed over that of the teeth's resonance"), "N", formula, dynamics.N)
    if in_state(dynamics.N_S, sheet.step) >= N:
        line(_("Excitation by the deviations"), "K", "", dynamics.K, note=_("after running-in"))
        line(_("Dynamic factor"), "K_v", "1 + N * K", dynamics.Kv)
    else:
        line(_("Dynamic factor"), "K_v", "", dynamics.Kv, note=_("at or above resonance"))


def _explain_gap(stresses: Stresses, gap: Gap, sheet: Sheet) -> None:
    mesh, line, (B1, B2) = stresses.mesh, sheet.line, REMAINING[stresses.mesh.stage.modification]
    line(_("Mean load per width"), "w_m", "", stresses.w * stresses.dynamics.Kv, "N/mm", note="KA·Kv·Ft/b")
    note = _("from the slopes of both shafts in their bearings")
    line(_("Misalignment of the shafts"), "theta", "", 1e3 * gap.theta, "mrad", _("elastic model"), note)
    line(_("Twist and bending of the pinion"), "f_0", f"0.023 * w_m * (b / d_{mesh.pinion + 1}) ** 2", gap.f_0, "µm")
    note = _("θ stands for the standard's table of arrangements: Palier's own extension of method C")
    formula = "abs(0.7 * f_0 + b * theta * K_A * K_v) + 0.3 * f_0"
    line(_("Elastic gap across the face"), "f_sh", formula, gap.f_sh, "µm", note=note)
    first, second = stresses.deviations.f_Hbeta
    sheet.give(f_Hbeta1=first, f_Hbeta2=second, B_1=B1, B_2=B2)
    made = line(
        _("Gap from manufacture"), "f_ma", "sqrt(f_Hbeta1 ** 2 + f_Hbeta2 ** 2)", math.hypot(first, second), "µm"
    )
    formula = "1.33 * B_1 * f_sh + B_2 * f_ma"
    if in_state(gap.F_betax, sheet.step) > (1 + 1e-9) * (1.33 * B1 * sheet.known["f_sh"] + B2 * made):
        formula = "max(0.005 * w_m, f_Hbeta1 / 2, f_Hbeta2 / 2)"
    line(_("Gap when new"), "F_betax", formula, gap.F_betax, "µm")
    sheet.give(y_beta=gap.F_betax - gap.F_betay)
    line(_("Gap after running-in"), "F_betay", "F_betax - y_beta", gap.F_betay, "µm")


def _explain_sharing(stresses: Stresses, sheet: Sheet) -> None:
    sharing, line = stresses.sharing, sheet.line
    if sharing.gap:
        _explain_gap(stresses, sharing.gap, sheet)
        share = "0.85 * c_gamma * F_betay / (2 * w_m)"
        formula = f"1 + {share}" if in_state(sharing.KHbeta, sheet.step) < 2 else f"2 * sqrt({share})"
        line(_("Face load factor"), "K_Hbeta", formula, sharing.KHbeta)
    else:
        line(_("Face load factor"), "K_Hbeta", "", sharing.KHbeta, source=_("typed"))
    sheet.give(N_F=root_exponent(stresses.mesh))
    line(_("Face load factor"), "K_Fbeta", "K_Hbeta ** N_F", sharing.KFbeta)
    sheet.give(q_alpha=sharing.q_alpha)
    formula, total = "epsilon_gamma * (0.9 + 0.4 * q_alpha) / 2", stresses.contact.eps_gamma
    if total > 2:
        formula = "0.9 + 0.4 * q_alpha * sqrt(2 * (epsilon_gamma - 1) / epsilon_gamma)"
    for symbol, factor in (("K_Halpha", sharing.KHalpha), ("K_Falpha", sharing.KFalpha)):
        is_free = in_state(factor, sheet.step) == in_state(sharing.unbounded, sheet.step)
        line(_("Transverse load factor"), symbol, formula * is_free, factor, note=_("at its limit") * (not is_free))


def _explain_flanks(stresses: Stresses, sheet: Sheet) -> None:
    mesh, shape, film, line = stresses.mesh, stresses.shape, stresses.film, sheet.line
    sheet.cite("ISO 6336-2")
    sheet.give(
        beta_b=math.degrees(stresses.contact.beta_b), nu=POISSON, E_1=stresses.metals[0].E, E_2=stresses.metals[1].E
    )
    line(_("Zone factor"), "Z_H", "sqrt(2 * cos(beta_b) / tan(alpha_wt)) / cos(alpha_t)", shape.ZH)
    line(_("Elasticity factor"), "Z_E", "1 / sqrt(pi * (1 - nu ** 2) * (1 / E_1 + 1 / E_2))", shape.ZE, "√MPa")
    formula = "sqrt((4 - epsilon_alpha) * (1 - epsilon_beta) / 3 + epsilon_beta / epsilon_alpha)"
    line(
        _("Contact ratio factor"),
        "Z_epsilon",
        formula if stresses.contact.eps_beta < 1 else "sqrt(1 / epsilon_alpha)",
        shape.Zeps,
    )
    line(_("Helix factor"), "Z_beta", "1 / sqrt(cos(beta))", shape.Zbeta)
    formula = "Z_H * Z_E * Z_epsilon * Z_beta * sqrt(F_t / b * (1 / d_1 + 1 / d_2))"
    line(_("Nominal contact stress"), "sigma_H0", formula, stresses.sigma_H0, "MPa")
    sheet.give(C=film.C, nu_40=min(stresses.service.nu40, THICKEST_OIL))
    line(_("Lubricant factor"), "Z_L", "C + 4 * (1 - C) / (1.2 + 134 / nu_40) ** 2", film.ZL)
    formula = "C + 0.02 + 2 * (0.98 - C) / sqrt(0.8 + 32 / v)"
    line(_("Speed factor"), "Z_v", formula if sheet.known["v"] else "C + 0.02", film.Zv)
    note = _("for Rz = {roughness} and a relative radius of {radius}").format(
        roughness=show_with_unit(mesh.stage.Rz_flank_um, "µm"), radius=show_with_unit(relative_radius(mesh), "mm", 3)
    )
    line(_("Roughness factor"), "Z_R", "", film.ZR, note=note)


def _limit(label: str, symbol: str, value: float, is_typed: bool, metal: Metal, sheet: Sheet) -> None:
    material, treatment = metal.typed, TREATMENTS[metal.typed.treated]
    note = _(GRADES[material.name].label if material.name else treatment.label)
    if material.hardness or not (material.name or is_typed):
        note = f"{material.name or note}, {show(metal.hardness)}\u00a0{treatment.scale}"
    sheet.line(label, symbol, "", value, "MPa", _("typed") if is_typed else "ISO 6336-5, MQ", note)


def _explain_flank(rating: Rating, end: int, summed: bool, sheet: Sheet) -> None:
    stresses, line, sheet.wheel = rating.stresses, sheet.line, end + 1
    metal, wheel, ZW = stresses.metals[end], stresses.wheels[end], in_state(stresses.film.ZW[end], sheet.step)
    line(_("Single pair factor"), "Z_B#", "", stresses.shape.ZB[end])
    formula = "Z_B# * sigma_H0 * sqrt(K_A * K_v * K_Hbeta * K_Halpha)"
    line(_("Contact stress"), "sigma_H#", formula, wheel.sigma_H, "MPa")
    _limit(_("Endurance of the flank"), "sigma_Hlim#", metal.sigma_Hlim, bool(metal.typed.sigma_Hlim_MPa), metal, sheet)
    if ZW > 1:
        line(_("Work hardening factor"), "Z_W", "", ZW)
    formula = "sigma_Hlim# * Z_L * Z_v * Z_R" + " * Z_W" * (ZW > 1)
    is_capped = in_state(wheel.flank.is_capped, sheet.step)
    line(
        _("Strength at the knee of the life curve"),
        "sigma_Href#",
        "" if is_capped else formula,
        wheel.flank.reference,
        "MPa",
    )
    note = _("of all steps") * isinstance(wheel.cycles, np.ndarray)
    line(_("Load cycles"), "N_L#", "", float(np.sum(wheel.cycles)), note=note)
    _explain_safety(_("Safety against pitting"), "H", wheel.flank, rating.wheels[end].flank, summed, sheet)


def _explain_root(rating: Rating, end: int, summed: bool, sheet: Sheet) -> None:
    stresses, line, sheet.wheel = rating.stresses, sheet.line, end + 1
    metal, wheel, root, strength = (
        stresses.metals[end],
        stresses.wheels[end],
        stresses.roots[end],
        stresses.strengths[end],
    )
    mn = stresses.mesh.stage.module_mm
    sheet.give(s_F=mn * root.sF, h_F=mn * root.hF, rho_F=mn * root.rhoF, f_epsilon=root.f_eps)
    sheet.give(alpha_F=math.degrees(root.alpha_F))
    line(_("Form factor"), "Y_F#", "6 * h_F * m_n * cos(alpha_F) * f_epsilon / (s_F ** 2 * cos(alpha_n))", root.YF)
    formula = "(1.2 + 0.13 * s_F / h_F) * (s_F / (2 * rho_F)) ** (1 / (1.21 + 2.3 * h_F / s_F))"
    line(_("Stress correction factor"), "Y_S#", formula, root.YS)
    formula = "F_t / (b * m_n) * Y_F# * Y_S# * Y_beta * K_A * K_v * K_Fbeta * K_Falpha"
    line(_("Root stress"), "sigma_F#", formula, wheel.sigma_F, "MPa")
    _limit(_("Endurance of the root"), "sigma_Flim#", metal.sigma_Flim, bool(metal.typed.sigma_Flim_MPa), metal, sheet)
    sheet.give(Y_delta=strength.Ydelta, Y_R=strength.YR, Y_X=strength.YX)
    formula = "" if wheel.root.is_capped else "2 * sigma_Flim# * Y_delta * Y_R * Y_X"
    line(_("Strength at the knee of the life curve"), "sigma_Fref#", formula, wheel.root.reference, "MPa")
    if (YM := rating.wheels[end].YM) < 1:
        note = _("both flanks are loaded, so the root keeps this share of its strength")
        line(_("Reversal factor"), "Y_M#", "", YM, source=_("estimate"), note=note)
    _explain_safety(_("Safety of the roots"), "F", wheel.root, rating.wheels[end].root, summed, sheet)


def _explain_safety(label: str, letter: str, curve: Line, safety: Safety, summed: bool, sheet: Sheet) -> None:
    """`summed`: more than one load may count, so that the safety is no plain quotient."""
    if summed:
        note = _("the factor on all stresses at which the damage adds up to 1")
        if safety.static:
            note = _("the static strength over the largest stress")
        sheet.line(label, f"S_{letter}#", "", safety.value, source="ISO 6336-6", note=note)
        return
    strength = curve.strength(sheet.known[f"N_L{sheet.wheel}"])
    sheet.line(_("Life factor"), "Z_N#" if letter == "H" else "Y_N#", "", strength / curve.reference)
    formula = f"sigma_{letter}ref# * {'Z' if letter == 'H' else 'Y'}_N# / sigma_{letter}#"
    sheet.line(label, f"S_{letter}#", formula, safety.value)
