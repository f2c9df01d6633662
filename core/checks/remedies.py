"""Edits that may cure a notice. They are proposals only: `core/search` tries each before a user sees it."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from palier.core.calculation import Calculation
from palier.core.elastic.preload import Preloading
from palier.core.fits.delivered import pair_class
from palier.core.fits.results import FitResult
from palier.core.layout.places import Place
from palier.core.lubrication.viscosity import GRADES
from palier.core.model.arrangement import Preload
from palier.core.model.bearing_kinds import CLEARANCE_CLASSES
from palier.core.model.lubrication import Lubrication
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, show, show_with_unit
from palier.core.plumbing.working import Cure, Proposer
from palier.core.statics.loads import SupportLoads

# ISO heat stabilisation classes, and the temperature that each bears in °C (SKF).
STABILISED = {"S0": 150, "S1": 200, "S2": 250}
_LOOSER_SHAFTS = ("p6", "n6", "n5", "m6", "m5", "k6", "k5", "j6", "j5", "js5")
_LOOSER_HOUSINGS = ("P7", "N7", "M7", "K7")


def rounded_up(value: float) -> float:
    """To two significant digits, as one would order or set it.

    >>> rounded_up(1234), rounded_up(0.871)
    (1300.0, 0.88)
    """
    unit = 10.0 ** (math.floor(math.log10(max(value, 1e-3))) - 1)
    return float(f"{math.ceil(value / unit - 1e-9) * unit:.3g}")


def _support(place: Place, key: str) -> str:
    return f"support[{place.index + 1}].{key}"


def _preload(old: Preload | None, kind: str, **given: Any) -> dict[str, Any]:
    """The whole table, since its ways of giving a preload exclude each other."""
    kept = {}
    if old and kind == "spring":
        kept = {key: getattr(old, key) for key in ("rate_N_mm", "spring_at") if getattr(old, key) is not None}
    elif old and old.nut_pitch_mm:
        kept = {"nut_pitch_mm": old.nut_pitch_mm}
    return {"arrangement.preload": {"kind": kind} | kept | given}


def preload_edit(calculation: Calculation, place: Place, force: float) -> Cure | None:
    """The edit that presses this support with `force`, in the way that the design allows."""
    layout, old, force = calculation.layout, calculation.layout.arrangement.preload, rounded_up(force)
    newtons = show_with_unit(force, "N")
    if place.support.set in ("O", "X"):
        edit: dict[str, Any] = {_support(place, "set_preload_N"): force}
        if place.support.set_preload:
            edit[_support(place, "set_preload")] = None
        return Cure(_("Preload the pair with {force}").format(force=newtons), edit)
    if layout.arrangement.kind in ("O", "X") and place.side and not (old and old.kind == "spring"):
        return Cure(_("Preload with {force}").format(force=newtons), _preload(old, "rigid", force_N=force))
    if len(layout.places) > 1 and place.carries_thrust:
        return Cure(_("Use a spring of {force}").format(force=newtons), _preload(old, "spring", force_N=force))
    return None


def more_preload(calculation: Calculation, place: Place, least_load: float) -> Proposer:
    """For a bearing below its minimum load."""

    def cures() -> Iterator[Cure]:
        Y = float(np.min(calculation.lives[place.name].equivalent.factors.Y))
        thrust = float(np.abs(calculation.statics.thrust).max())
        least = 1.05 * least_load / max(Y, 0.5)
        for force in dict.fromkeys(map(rounded_up, (least, least + thrust / 2, least + thrust, 2 * least + thrust))):
            if cure := preload_edit(calculation, place, force):
                yield cure

    return cures


def raised_preload(calculation: Calculation, preloading: Preloading, shortfall: float) -> Proposer:
    """For a thrust `shortfall` times that of lift-off."""

    def cures() -> Iterator[Cure]:
        for margin in (1.05, 1.3, 2.0):
            if cure := preload_edit(calculation, preloading.places[0], margin * shortfall * preloading.force):
                yield cure

    return cures


def spring_needs(calculation: Calculation, place: Place) -> Num:
    """By state, the force that a spring at one of two opposed supports must hold: thrust and induced loads."""
    pair, supports = calculation.layout.pair, calculation.state.warm.supports
    assert pair
    other = pair[1] if place.side > 0 else pair[0]
    thrust = place.side * calculation.statics.thrust
    own, opposite = (_induced_at_peak(supports[one.index]) for one in (place, other))
    return np.maximum(own, opposite + thrust)


def _induced_at_peak(loads: SupportLoads) -> Num:
    return loads.induced.force * loads.peak_Fr / (loads.Fr + 1e-300)


def stronger_spring(calculation: Calculation) -> Proposer:
    """The weakest spring that holds, at whichever support needs less."""

    def cures() -> Iterator[Cure]:
        layout, present = calculation.layout, calculation.statics.clamp.force
        old, needs = layout.arrangement.preload, {}
        for place in layout.pair or ():
            needs[place.name] = float(spring_needs(calculation, place).max())
        for name in sorted(needs, key=needs.__getitem__):
            force = present if present >= needs[name] else rounded_up(1.1 * needs[name])
            text = _("Use a spring of {force} at {name}").format(force=show_with_unit(force, "N"), name=name)
            yield Cure(text, _preload(old, "spring", force_N=force, spring_at=name))

    return cures


def eased(calculation: Calculation, place: Place) -> Proposer:
    """For a short running life: less preload, or more clearance."""

    def cures() -> Iterator[Cure]:
        preloading, old = calculation.preloading, calculation.layout.arrangement.preload
        if preloading is None or all(own.index != place.index for own in preloading.places):
            yield from end_play(calculation)() if place.side else ()
            yield from more_clearance(place, calculation.fits[place.name])()
            return
        if preloading.growth > 0 and not (preloading.in_set or preloading.spring):
            yield end_play_edit(old, rounded_up(1e3 * preloading.growth))
        if preloading.offset < 0 and not preloading.in_set and preloading.growth <= 0:
            yield Cure(_("Adjust to no end play"), _preload(old, "rigid", offset_um=0))
        for share in (0.5, 0.2) if preloading.force > 0 else ():
            if cure := preload_edit(calculation, place, share * preloading.force):
                yield cure

    return cures


def end_play_edit(old: Preload | None, play_um: float) -> Cure:
    text = _("Leave {play} of end play when cold").format(play=show_with_unit(play_um, "µm"))
    return Cure(text, _preload(old, "rigid", offset_um=-play_um))


def end_play(calculation: Calculation) -> Proposer:
    """For two bearings that locate the shaft crosswise: room for its growth, and a little more."""

    def cures() -> Iterator[Cure]:
        layout = calculation.layout
        if layout.pair and layout.arrangement.kind == "cross_located" and layout.growth_strain > 0:
            growth = 1e3 * layout.growth_strain * abs(layout.pair[0].support.x_mm - layout.pair[1].support.x_mm)
            yield end_play_edit(layout.arrangement.preload, rounded_up(1.2 * growth + 50))

    return cures


def more_clearance(place: Place, fit: FitResult) -> Proposer:
    """The next classes of clearance, then the next looser seats that still hold."""

    def cures() -> Iterator[Cure]:
        if place.bearing_set and place.bearing_set.family.induces_thrust:
            if pair_class(place):
                yield Cure(
                    _("Order the pair in class {name}").format(name="CC"), {_support(place, "set_preload"): "CC"}
                )
            return
        present = CLEARANCE_CLASSES.index(place.support.fit.clearance)
        for name in CLEARANCE_CLASSES[present + 1 : present + 3]:
            yield Cure(_("Order clearance {name}").format(name=name), {_support(place, "fit.clearance"): name})
        if fit.shaft in _LOOSER_SHAFTS[:-1]:
            name = _LOOSER_SHAFTS[_LOOSER_SHAFTS.index(fit.shaft) + 1]
            yield Cure(_("Machine the shaft to {name}").format(name=name), {_support(place, "fit.shaft"): name})
        if fit.housing in _LOOSER_HOUSINGS[:-1]:
            name = _LOOSER_HOUSINGS[_LOOSER_HOUSINGS.index(fit.housing) + 1]
            yield Cure(_("Machine the housing to {name}").format(name=name), {_support(place, "fit.housing"): name})

    return cures


def recommended_seats(place: Place, fit: FitResult) -> Proposer:
    shaft, housing = fit.recommended_shaft, fit.recommended_housing
    text = _("Take the recommended seats, {shaft} and {housing}").format(shaft=shaft, housing=housing)
    if not (shaft and housing):
        text = _("Take the recommended seat, {name}").format(name=shaft or housing)
    return lambda: [Cure(text, {_support(place, "fit.shaft"): shaft, _support(place, "fit.housing"): housing})]


def thicker_oil(lubrication: Lubrication, kappa: float) -> Proposer:
    """The grades from the one that would give κ = 1, if the running viscosity went as the grade."""

    def cures() -> Iterator[Cure]:
        grade = lubrication.grade_VG
        if grade is not None:
            wanted = min(grade / max(kappa, 1e-9), GRADES[-1])
            for thicker in [one for one in GRADES if one >= wanted and one > grade][:4]:
                yield Cure(_("Use ISO VG {grade}").format(grade=show(thicker)), {"lubrication.grade_VG": thicker})

    return cures


def stabilised_rings(temperature: float, greased: bool, closed: bool) -> Proposer:
    """Where rings must be stabilised, an ordinary grease has long run out. A closed bearing can have no oil."""

    def cures() -> Iterator[Cure]:
        for name, limit in STABILISED.items():
            if limit >= temperature and not closed:
                text = _("Order rings stabilised to {limit} °C (class {name})").format(limit=limit, name=name)
                if greased:
                    text = _("{cure}, and lubricate with oil").format(cure=text)
                yield Cure(
                    text, {"operation.stabilised_C": limit} | ({"lubrication.lubricant": "oil"} if greased else {})
                )

    return cures


def usual_induced_rule() -> list[Cure]:
    return [Cure(_("Take Fr/(2Y)"), {"conventions.induced_load": "fr_over_2y"})]


def opposed(calculation: Calculation, place: Place) -> Proposer:
    """For a single inclined bearing: oppose it by the other support, or by its twin."""

    def cures() -> Iterator[Cure]:
        places = calculation.layout.places
        if len(places) == 2 and all(own.bearing_set and own.bearing_set.induces_thrust for own in places):
            for kind in "XO":
                yield Cure(_("Oppose the bearings in {kind}").format(kind=kind), {"arrangement.kind": kind})
        for kind in "OX":
            yield Cure(_("Mount a pair in {kind}").format(kind=kind), {_support(place, "set"): kind})

    return cures
