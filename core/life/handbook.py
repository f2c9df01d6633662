"""The figures of the handbook method, with their working."""

import math
from collections.abc import Sequence

import numpy as np
from msgspec.structs import replace

from palier.core.fits.delivered import class_range, pair_class
from palier.core.layout.places import BearingSet, Layout, Place
from palier.core.life import explain, explain_axial, explain_loads, formulas
from palier.core.life.conditions import conditions_of, in_state, least_load
from palier.core.life.explain_loads import Shown
from palier.core.life.lives import Life, a1_of, required_hours, required_rating, weakest, weibull_slope
from palier.core.life.members import member_loads
from palier.core.life.results import SetMember, SupportResult, SystemResult
from palier.core.model.naming import order_name
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, finite, show
from palier.core.plumbing.working import Log
from palier.core.states.states import States
from palier.core.statics.loads import SupportLoads, mean_of_turning


def describe_supports(shown: Shown, lives: dict[str, Life], log: Log) -> dict[str, SupportResult]:
    """Each support's loads and life by ISO 281 and ISO 76."""
    _explain_loads(shown, log)
    found = {}
    for place in shown.layout.places:
        life, own = lives.get(place.name), log.at(place.name, "life", "ISO 281")
        result = _describe_loads(shown, place)
        if place.bearing_set and life:
            result = _describe_life(shown, place, place.bearing_set, life, result, own)
        else:
            own.info("no_bearing", _("No bearing is chosen here, so only its loads are given."))
        found[place.name] = result
    return found


def _explain_loads(shown: Shown, log: Log) -> None:
    """All radial loads come first, since each axial load of a pair rests on both."""
    logs = [(place, log.at(place.name, "life", _("statics"))) for place in shown.layout.places]
    for place, own in logs:
        if shown.states.count > 1:
            label, note = _("Step that does most damage"), _("its loads follow")
            own.read(label, "i", shown.state + 1, source=_("duty cycle"), note=note)
        explain_loads.explain_radial(shown, place, own)
        explain_axial.explain_induced(shown, place, own)
        if not place.side:
            explain_axial.explain_axial(shown, place, own)
    explain_axial.explain_case(shown, log.at("", "life", _("statics")))
    for place, own in logs:
        if place.side:
            explain_axial.explain_axial(shown, place, own)


def _describe_loads(shown: Shown, place: Place) -> SupportResult:
    states, loads = shown.states, shown.statics.supports[place.index]
    power = place.bearing_set.family.rolling.life_exponent if place.bearing_set else 3
    reaction = mean_of_turning(loads.fixed, loads.turning) if shown.statics.reactions.halves else loads.Fr

    def mean(load: Num) -> float:
        return float(states.mean(load, power) if states.count > 1 else load[0])

    members = tuple(
        SetMember(Fr_N=mean(Fr), Fa_N=mean(Fa)) for Fr, Fa in member_loads(shown.layout, shown.statics, place)
    )
    return SupportResult(
        name=place.name, centre_mm=float(place.centre), Fr_N=mean(reaction), Fa_N=mean(loads.Fa), members=members
    )


def _describe_life(
    shown: Shown, place: Place, bearing_set: BearingSet, life: Life, result: SupportResult, log: Log
) -> SupportResult:
    layout, states, equivalent = shown.layout, shown.states, life.equivalent
    loads, peak = shown.statics.supports[place.index], int(equivalent.P0.argmax())
    P0 = float(equivalent.P0[peak])
    explain.note_estimates(bearing_set, life, place.is_offset, log)
    explain.explain_equivalent(shown, bearing_set, loads, equivalent, log)
    if states.count > 1:
        explain.explain_cycle(states, bearing_set, loads, life, log)
    shown = shown._replace(state=life.worst_state)
    explain.explain_life(shown, bearing_set, life, log)
    s0 = explain.explain_static(bearing_set, loads.peak_Fr[peak], loads.peak_Fa[peak], P0, log)
    result = replace(
        result,
        bearing=bearing_set.bearing.name,
        maker=bearing_set.bearing.maker or None,
        order=order_name(place.support),
        P_N=float(life.P_mean),
        C_N=float(bearing_set.C),
        temperature_factor=float(life.hardness) if life.hardness < 1 else None,
        L10_Mrev=finite(life.L10),
        L10h_h=finite(life.L10h),
        a1=a1_of(layout),
        kappa=finite(shown.of(life.film.kappa)) if life.film else None,
        a_iso=finite(life.a_iso) if life.film else None,
        Lnm_h=finite(life.Lnm_h),
        P0_N=P0,
        s0=s0,
        C_required_N=_required_rating(layout, states, bearing_set, life, log),
        minimum_load_N=_minimum_load(layout, states, bearing_set, loads, life, log),
        speed_limit_rpm=finite(bearing_set.n_lim),
        set_preload_range_N=class_range(bearing_set.ratings.d, pair_class(place), place.support.bearing_count),
    )
    if states.count > 1:
        return result
    return replace(
        result,
        case=explain_axial.load_case(shown) if place.side else None,
        induced_N=shown.of(loads.induced.force) if bearing_set.induces_thrust else None,
        e=finite(shown.of(equivalent.factors.e)),
        X=shown.of(equivalent.X),
        Y=shown.of(equivalent.Y),
    )


def _minimum_load(
    layout: Layout, states: States, bearing_set: BearingSet, loads: SupportLoads, life: Life, log: Log
) -> float:
    """In the turning step that comes nearest to it."""
    conditions = conditions_of(layout, states, bearing_set, loads, life.equivalent, life.viscosity)
    least = least_load(bearing_set, conditions)
    state = int(np.argmax(least.limit.load * states.running / (least.borne + 1e-9)))
    least = least_load(bearing_set, in_state(conditions, state))
    load, (formula, values), source = least.limit
    note = _("to be reached by {load}").format(load=least.symbol.replace("_", ""))
    return log.step(_("Minimum load"), "P_min", formula, load, "N", source=_(source), note=note, **values)


def _required_rating(layout: Layout, states: States, bearing_set: BearingSet, life: Life, log: Log) -> float | None:
    hours = required_hours(layout, states)
    if hours is None:
        return None
    a1 = a1_of(layout)
    values = {"P": life.P_mean, "n": states.mean_speed, "L_req": hours}
    load, million = "P", "10 ** 6"
    if life.hardness < 1:
        load, values["f_t"] = "P / f_t", life.hardness
    if a1 != 1:
        million, values["a_1"] = "(10 ** 6 * a_1)", a1
    root = "(1 / 3)" if bearing_set.family.rolling.life_exponent == 3 else "(3 / 10)"
    formula, rating = (
        f"{load} * (60 * n * L_req / {million}) ** {root}",
        required_rating(layout, states, bearing_set, life),
    )
    return log.step(_("Required rating"), "C_req", formula, rating, "N", source="", note="", **values)


def life_of_all(layout: Layout, lives: Sequence[float | None]) -> float | None:
    """The life that the supports reach together, by Weibull's law. None stands for an unbounded life."""
    slopes = [weibull_slope(layout, place.bearing_set) for place in layout.places if place.bearing_set]
    return finite(formulas.system_life([math.inf if life is None else life for life in lives], slopes))


def describe_system(layout: Layout, states: States, lives: dict[str, Life], log: Log) -> SystemResult:
    """The life that all bearings reach together, by Weibull's law."""
    required = required_hours(layout, states)
    if len(lives) < len(layout.places):
        return SystemResult(required_h=required)
    log = log.at("", "life", "Weibull")
    slopes = [weibull_slope(layout, place.bearing_set) for place in layout.places if place.bearing_set]
    whole = life_of_all(layout, [life.L10h for life in lives.values()])
    bounded = {f"L_{number}": life.L10h for number, life in enumerate(lives.values(), 1) if math.isfinite(life.L10h)}
    if whole is not None and len(set(slopes)) == 1 and len(bounded) > 1:
        formula = f"({' + '.join(f'{name} ** -e' for name in bounded)}) ** (-1 / e)"
        log.step(_("System life"), "L_sys", formula, whole, "h", source="", note="", e=slopes[0], **bounded)
    elif whole is not None:
        note = _("solves Σ (L/Lk)^ek = 1, with e = 10/9 for balls and 9/8 for rollers")
        log.read(_("System life"), "L_sys", whole, "h", note=note)
    name = weakest(lives)
    return SystemResult(
        L10h_h=whole,
        Lnm_h=_modified_of_all(layout, lives, whole, log),
        shortest_h=finite(lives[name].Lnm_h),
        weakest=name,
        required_h=required,
        meets_required=None if required is None else bool(lives[name].Lnm_h >= required),
    )


def _modified_of_all(layout: Layout, lives: dict[str, Life], rating_life: float | None, log: Log) -> float | None:
    """Each modified life holds a1 as a factor, so they add up as the rating lives do."""
    if math.isnan(lives[weakest(lives)].Lnm_h):
        return None
    whole = life_of_all(layout, [life.Lnm_h for life in lives.values()])
    if whole != rating_life and len(lives) > 1:
        note = _("the same law for the modified lives, at {percent} %").format(
            percent=show(layout.operation.reliability_pct)
        )
        log.read(_("Modified system life"), "L_nsys", whole, "h", note=note)
    return whole
