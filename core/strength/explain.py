"""The working of the shaft's strength, at its weakest place against yield and against fatigue."""

import math

from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import Log
from palier.core.strength import din743
from palier.core.strength.assess import BENDING_LIMIT, TORSION_LIMIT
from palier.core.strength.results import NotchResult, Strength


def explain_strength(strength: Strength, loads_known: bool, log: Log) -> None:
    steel, log = strength.steel, log.at("", "mounting", "DIN 743")
    if not loads_known and not steel.by_default:
        log.info("strength_not_checked", _("The shaft's strength is only checked under loads that are placed on it."))
    static, tired = strength.nearest_to_yield, strength.most_tired
    if static is None:
        return
    _note_assumptions(strength, log)
    source = steel.source or _("typed")
    log.read(_("Yield strength"), "R_e", steel.yield_MPa, "MPa", source=source, note=steel.name)
    log.read(_("Tensile strength"), "R_m", steel.tensile_MPa, "MPa", source=source, note=steel.name)
    log.step(
        _("Static safety"), "s_s", "R_e / sigma_max", static.safety_static, source="von Mises", note=static.place,
        R_e=steel.yield_MPa, sigma_max=static.sigma_max_MPa,
    )  # fmt: skip
    if tired:
        _explain_fatigue(tired, steel.tensile_MPa, log)


def _note_assumptions(strength: Strength, log: Log) -> None:
    steel, places = strength.steel, [show_with_unit(x, "mm") for x in strength.clamps]
    if steel.by_default:
        log.info(
            "steel_assumed",
            _("No steel is chosen: the shaft is checked and drawn in {steel}.").format(steel=steel.name),
        )
    if steel.estimated:
        log.info("estimated", _("The strength that is not typed is estimated from the other, on the safe side."))
    if steel.reduced:
        log.info(
            "estimated", _("The bar is thicker than the steel's standard covers: its strengths are reduced by DIN 743.")
        )
    if len(places) == 1:
        log.info(
            "axle_clamped", _("The axle is taken as clamped just outside its cover, at x = {x}.").format(x=places[0])
        )
    elif places:
        text = _("The axle is taken to rest on both its ends, at x = {left} and {right}.")
        log.info("axle_clamped", text.format(left=places[0], right=places[1]))


def _explain_fatigue(notch: NotchResult, Rm: float, log: Log) -> None:
    log.read(_("Notch factor, bending"), "K_f", notch.Kf, note=notch.place)
    log.read(_("Notch factor, torsion"), "K_fs", notch.Kfs)
    log.read(_("Bending moment"), "M", notch.M_Nm, "N·m", source=_("as it runs"))
    log.read(_("Torque"), "T", notch.T_Nm, "N·m", source=_("as it runs"))
    note = _("of bending, plus 1.25 times that of a thrust that changes")
    log.read(_("Stress amplitude"), "sigma_a", notch.sigma_a_MPa, "MPa", note=note)
    note = _("of the nominal stresses that do not alternate, by von Mises")
    log.read(_("Mean stress"), "sigma_m", notch.sigma_m_MPa, "MPa", note=note)
    _explain_limit(notch, "sigma", Rm, log)
    formula, values = "sigma_D / sigma_a", {"sigma_a": notch.sigma_a_MPa, "sigma_D": notch.endurance_MPa}
    if notch.tau_a_MPa:
        _explain_limit(notch, "tau", Rm, log)
        formula = "1 / sqrt((sigma_a / sigma_D) ** 2 + (tau_a / tau_D) ** 2)"
        values |= {"tau_a": notch.tau_a_MPa, "tau_D": notch.endurance_torsion_MPa}
    log.step(_("Safety against fatigue"), "s_D", formula, notch.safety_fatigue, source="", note="", unit="", **values)


def _explain_limit(notch: NotchResult, stress: str, Rm: float, log: Log) -> None:
    if stress == "sigma":
        share, K, found, mean, written = BENDING_LIMIT, notch.K_sigma, notch.endurance_MPa, notch.sigma_m_MPa, "sigma_m"
    else:
        share, K, found = TORSION_LIMIT, notch.K_tau, notch.endurance_torsion_MPa
        mean, written = notch.sigma_m_MPa / math.sqrt(3), "sigma_m / sqrt(3)"
    limit = log.step(
        _("Endurance limit"), f"{stress}_W", f"{share} * R_m / K", share * Rm / K, "MPa",
        note=_("K is the notch factor, with those for size and finish"), R_m=Rm, K=K,
    )  # fmt: skip
    psi, label = din743.mean_sensitivity(limit, Rm), _("Amplitude that it bears")
    if math.isclose(found, limit - psi * mean):
        formula, values = f"{stress}_W - {stress}_W / (2 * R_m - {stress}_W) * {written}", {f"{stress}_W": limit}
        log.step(
            label, f"{stress}_D", formula, found, "MPa", source="", note="", R_m=Rm, sigma_m=notch.sigma_m_MPa, **values
        )
    else:
        log.read(label, f"{stress}_D", found, "MPa", note=_("what the mean stress leaves below yield"))
