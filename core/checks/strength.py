"""The shaft against yield and fatigue at its weakest notch, and as a raceway."""

from collections.abc import Sequence

from palier.core.calculation import Calculation
from palier.core.checks.findings import Findings
from palier.core.checks.mounting.cures import set_stop
from palier.core.checks.tube import check_tube
from palier.core.layout.places import BearingSet
from palier.core.model.profile import TOUCH
from palier.core.model.shaft import STEELS, Shaft
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import Cure, Proposer
from palier.core.shape.brief import MountedWheel
from palier.core.shape.rings import INNER
from palier.core.shape.steel import DEFAULT_STEELS, Steel, steels_for
from palier.core.strength.results import NotchResult

# The steels of the list that induction hardens to about 58 HRC, and an estimate of what a typed one needs for that.
_HARDENABLE = ("C45 +N", "C45 +QT", "42CrMo4 +QT")
_HARDENABLE_FROM_MPA, _STEEL_FROM_E_MPA = 580, 180_000
# Where the mean stress alone passes yield, no amplitude is borne, and what is left of the ratio means nothing.
_NO_SAFETY = 1e-4
# By the shaft's steel, the gear materials that are made from it.
_SAME_STEEL = {"C45 +QT": ("C45", "C45 hardened"), "42CrMo4 +QT": ("42CrMo4", "42CrMo4 hardened")}
_SOFTER_THAN_DEFAULT = ("E335", "E295", "EN-GJL-250", "normalised", "tempered", "grey_iron")


def check_strength(calculation: Calculation, log: Findings) -> None:
    shaft = calculation.layout.project.shaft
    for place, bearing_set in calculation.layout.bearing_sets:
        if not bearing_set.family.has_inner_ring:
            _check_raceway(shaft, bearing_set, log.at(place.name, "mounting"))
    if calculation.mounting is None:
        return
    check_tube(calculation.mounting, log)
    strength, log = calculation.mounting.strength, log.at("", "mounting")
    _check_pinions(calculation.mounting.plan.pinions, strength.steel, log)
    if notch := strength.nearest_to_yield:
        safety, label = notch.safety_static, _("Shaft against yield")
        view = log.check("shaft_yield", label, safety, shaft.safety, step=notch.static_step, symbol="s_s")
        text = _("{where}: the shaft's safety against yield is {safety}, and {required} is required.")
        _compare(notch, safety, text, calculation, view)
    if (notch := strength.most_tired) and notch.safety_fatigue is not None:
        safety, label = notch.safety_fatigue, _("Shaft against fatigue")
        view = log.check("shaft_fatigue", label, safety, shaft.safety, step=notch.step, symbol="s_D")
        text = _("{where}: the shaft's safety against fatigue is {safety}, and {required} is required.")
        _compare(notch, safety, text, calculation, view)


def _check_pinions(pinions: Sequence[MountedWheel], steel: Steel, log: Findings) -> None:
    """Teeth and shaft are one piece, so both must be judged in one material."""
    if not pinions:
        return
    first, check = pinions[0], log.check("pinion_material", _("Material of the teeth cut in the shaft"))
    words = {"name": first.name, "material": first.material_name, "steel": steel.name}
    if other := next((own for own in pinions if own.material != first.material), None):
        text = _("{name} and {other} are both cut in the shaft. Give them the same material.")
        check.warn("pinion_material", text.format(other=other.name, **words))
    elif not steel.name or first.material in _SAME_STEEL.get(steel.name, ()):
        return
    elif steel.by_default and steel.name == DEFAULT_STEELS[0] and first.material not in _SOFTER_THAN_DEFAULT:
        text = _(
            "{name} is cut in the shaft, which is therefore of {material}. Its core must reach the strengths that the "
            "shaft is checked with: Re {Re} and Rm {Rm}."
        )
        strengths = {"Re": show_with_unit(steel.yield_MPa, "MPa"), "Rm": show_with_unit(steel.tensile_MPa, "MPa")}
        log.info("pinion_gives_steel", text.format(**words, **strengths))
    else:
        text = _(
            "{name} is cut in the shaft, but its teeth are of {material}, and the shaft is checked in {steel}. Choose "
            "one steel for both, or type the strengths of that core for the shaft."
        )
        check.warn("pinion_material", text.format(**words))


def _compare(notch: NotchResult, safety: float, text: str, calculation: Calculation, log: Findings) -> None:
    shaft = calculation.layout.project.shaft
    if safety >= shaft.safety:
        return
    names = list(STEELS)
    stronger = names[names.index(shaft.material) + 1 :] if shaft.material else []
    advice = _("Use a stronger steel or a thicker shaft.")
    if calculation.mounting and not (stronger or shaft.yield_MPa or shaft.tensile_MPa):
        advice = _("That is in {steel} already: it needs a thicker shaft, or bearings of a larger bore.").format(
            steel=calculation.mounting.strength.steel.name
        )
    text = text.format(
        where=notch.place, safety=show(safety if safety > _NO_SAFETY else 0, 3), required=show(shaft.safety)
    )
    (log.fault if safety < 1 else log.warn)(
        "shaft_too_weak", f"{text} {advice}", lambda: [*_made_of(stronger)(), *_uncut(notch, calculation)]
    )


def _uncut(notch: NotchResult, calculation: Calculation) -> list[Cure]:
    """A spacer in place of the circlip or the nut for which the shaft is cut there."""
    assert calculation.mounting
    plan = calculation.mounting.plan
    return [
        set_stop(plan.brief.stations[at], place, "spacer")
        for (at, place), stop in plan.stops.items()
        if place[0] == INNER and (stop.circlip or stop.nut) and notch.kind in ("groove", "thread")
        if min(stop.x, stop.end) - TOUCH <= notch.x_mm <= max(stop.x, stop.end) + TOUCH
    ]


def _made_of(steels: Sequence[str]) -> Proposer:
    plain = {"shaft.yield_MPa": None, "shaft.tensile_MPa": None}
    return lambda: [
        Cure(_("Make the shaft of {steel}").format(steel=name), plain | {"shaft.material": name}) for name in steels
    ]


def _check_raceway(shaft: Shaft, bearing_set: BearingSet, log: Findings) -> None:
    """A thrust cage runs on faces, which may be those of washers."""
    text = _("The rollers run on your own parts. The ratings hold only if those are hardened and ground like a ring.")
    log.info("own_raceway", text)
    if bearing_set.family.is_thrust:
        return
    steel, view = steels_for(shaft, bearing_set.ratings.d)[0], log.check("raceway", _("Shaft as a raceway"))
    text = _(
        "The rollers run on the shaft, and {steel} cannot be hardened to the 58 HRC of a raceway. "
        "Choose a steel that can, or a bearing with an inner ring."
    )
    if steel.name and steel.name not in _HARDENABLE:
        view.fault("raceway_too_soft", text.format(steel=steel.name), _made_of(_HARDENABLE[1:]))
    elif shaft.E_MPa < _STEEL_FROM_E_MPA or (not steel.name and steel.tensile_MPa < _HARDENABLE_FROM_MPA):
        view.warn("raceway_too_soft", text.format(steel=_("so soft a material")), _made_of(_HARDENABLE[1:]))
