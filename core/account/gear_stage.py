"""The figures of a stage of spur or helical gears, and the working of its geometry and forces."""

import math
from typing import Any

from palier.core.account.gear_rating import describe_rating
from palier.core.account.sheet import Sheet, sized
from palier.core.drive.teeth import Teeth
from palier.core.gears.geometry import Contact, Mesh, contact_of, least_shift, mesh_of, tip_thickness
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import rim_speed
from palier.core.plumbing.working import Log


def describe_gears(teeth: Teeth, n: float, T: float, log: Log) -> dict[str, Any]:
    """The fields of a `GearStageResult`, for the driver's typed speed and torque."""
    mesh, contact, sheet = teeth.mesh, contact_of(teeth.mesh), Sheet(log)
    sheet.cite("ISO 21771")
    _explain_circles(mesh, sheet)
    _explain_contact(mesh, contact, sheet)
    found: dict[str, Any] = {f"{key}_mm": tuple(map(abs, getattr(mesh, key))) for key in ("d", "da", "df", "dw")}
    found |= {"alpha_wt_deg": math.degrees(mesh.alpha_wt), "eps_alpha": contact.eps_alpha, "eps_beta": contact.eps_beta}
    found |= _forces(mesh, n, T, sheet)
    return found | describe_rating(teeth.rating, teeth.shared, sheet) if teeth.rating else found


def _explain_circles(mesh: Mesh, sheet: Sheet) -> None:
    stage, line = mesh.stage, sheet.line
    sheet.give(z_1=stage.z[0], z_2=stage.z[1], x_1=stage.shift[0], x_2=stage.shift[1], m_n=stage.module_mm)
    sheet.give(b=stage.width_mm, beta=abs(stage.helix_deg), alpha_n=stage.pressure_deg)
    line(_("Transverse pressure angle"), "alpha_t", "atan(tan(alpha_n) / cos(beta))", math.degrees(mesh.alpha_t), "°")
    for sheet.wheel, d in enumerate(mesh.d, 1):
        note = _("a ring counts as negative") * (d < 0)
        line(_("Reference diameter"), "d_#", "z_# * m_n / cos(beta)", d, "mm", note=note)
    formula, note = "alpha_t", ""
    if sum(stage.shift):
        formula, note = "", _("from inv αwt = inv αt + 2·tan αn·(x1 + x2)/(z1 + z2)")
    line(_("Working pressure angle"), "alpha_wt", formula, math.degrees(mesh.alpha_wt), "°", note=note)
    line(_("Centre distance"), "a", "(d_1 + d_2) / 2 * cos(alpha_t) / cos(alpha_wt)", mesh.a, "mm")
    is_shortened = bool(sum(stage.shift)) and not stage.is_internal
    if is_shortened:
        line(_("Shortening of the tips"), "k", "a - (d_1 + d_2) / 2 - (x_1 + x_2) * m_n", mesh.k, "mm")
    for end in (0, 1):
        sheet.wheel = end + 1
        formula, note = "d_# + 2 * m_n * (1 + x_#)" + " + 2 * k" * is_shortened, ""
        if mesh.da[end] != mesh_of(stage).da[end]:
            formula, note = "", _("shortened further for its other mesh")
        line(_("Tip diameter"), "d_a#", formula, mesh.da[end], "mm", note=note)
        line(_("Root diameter"), "d_f#", f"d_# - 2 * m_n * ({mesh.making.dedendum} - x_#)", mesh.df[end], "mm")
        line(_("Base diameter"), "d_b#", "d_# * cos(alpha_t)", mesh.db[end], "mm")
        line(_("Thickness of the tips"), "s_a#", "", tip_thickness(mesh, end), "mm")
        if stage.z[end] > 0:
            rack = f"{mesh.making.dedendum} - {mesh.making.root_radius} * (1 - sin(alpha_n))"
            formula = f"{rack} - z_# * sin(alpha_t) ** 2 / (2 * cos(beta))"
            line(_("Least shift without undercut"), "x_min#", formula, least_shift(mesh, end))


def _explain_contact(mesh: Mesh, contact: Contact, sheet: Sheet) -> None:
    first, second = ("-" * (mesh.d[i - 1] < 0) + f"sqrt(d_a{i} ** 2 - d_b{i} ** 2)" for i in (1, 2))
    formula = f"({first} + {second}) / 2 - a * sin(alpha_wt)".replace("+ -", "- ")
    sheet.line(_("Path of contact"), "g_alpha", formula, sum(contact.g) - mesh.a * math.sin(mesh.alpha_wt), "mm")
    formula = "g_alpha * cos(beta) / (pi * m_n * cos(alpha_t))"
    sheet.line(_("Transverse contact ratio"), "epsilon_alpha", formula, contact.eps_alpha)
    sheet.line(_("Overlap ratio"), "epsilon_beta", "b * sin(beta) / (pi * m_n)", contact.eps_beta)
    sheet.line(_("Total contact ratio"), "epsilon_gamma", "epsilon_alpha + epsilon_beta", contact.eps_gamma)


def _forces(mesh: Mesh, n: float, T: float, sheet: Sheet) -> dict[str, float]:
    """On the working circles, where they load the shafts."""
    Ft, d, line = 2000 * T / abs(mesh.dw[0]), sized("d_1", mesh.d[0]), sheet.line
    Fa = 2000 * T / abs(mesh.d[0]) * math.tan(math.radians(abs(mesh.stage.helix_deg)))
    sheet.give(T_1=T, n_1=n)
    line(_("Working pitch diameter"), "d_w1", sized("d_b1", mesh.d[0]) + " / cos(alpha_wt)", abs(mesh.dw[0]), "mm")
    sheet.cite(_("statics"))
    return {
        "Ft_N": line(_("Tangential force"), "F_tw", "2000 * T_1 / d_w1", Ft, "N"),
        "Fr_N": line(_("Radial tooth force"), "F_r", "F_tw * tan(alpha_wt)", Ft * math.tan(mesh.alpha_wt), "N"),
        "Fa_N": line(_("Axial tooth force"), "F_a", f"F_tw * tan(beta) * d_w1 / {d}", Fa, "N"),
        "v_m_s": line(_("Pitch line speed"), "v", f"pi * {d} * n_1 / 60000", rim_speed(mesh.d[0], n), "m/s"),
    }
