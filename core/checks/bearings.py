"""Each bearing against its own limits, in every state."""

import math
from typing import NamedTuple

import numpy as np

from palier.core.calculation import Calculation
from palier.core.checks import demands, remedies
from palier.core.checks.demands import Demand
from palier.core.checks.findings import Findings
from palier.core.checks.ratings import check_ratings
from palier.core.checks.rules_of_use import check_rules_of_use
from palier.core.elastic.preload import preloading_of_set
from palier.core.fits.delivered import class_preload, pair_class
from palier.core.layout.places import BearingSet, Place
from palier.core.life.explain_running import is_pressed_harder
from palier.core.model.arrangement import PRELOAD_CLASSES, Support
from palier.core.model.naming import suffixes_of
from palier.core.model.remarks import remarks
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, newtons, show, show_with_unit
from palier.core.plumbing.working import Cure
from palier.core.statics.axial import induced_rule

_SLOW_RPM = 10
# Estimates of where too light a load does no harm: the n·dm up to which balls hardly skid, and the share of the time.
_SLOW_BALLS_NDM = 250_000
_BRIEF = 0.1


class _Judged(NamedTuple):
    """A demand in its worst state, and the view of the log that its notices go to."""

    value: float
    limit: float
    missed: bool
    log: Findings


def check_bearings(calculation: Calculation, log: Findings) -> None:
    """Static safety, speed, and the least and the greatest load, under the forces as they run."""
    for place in calculation.layout.places:
        if place.bearing_set is None:
            continue
        own = log.at(place.name, "life")
        _check_name(place.support, own)
        check_ratings(place, place.bearing_set, own)
        for check in (_static_safety, _speed, _minimum_load, _greatest_load, _opposition):
            check(calculation, place, place.bearing_set, own)
        check_rules_of_use(calculation, place, place.bearing_set, own)


def _check_name(support: Support, log: Findings) -> None:
    for remark in remarks(support.bearing, suffixes_of(support)) if support.bearing else ():
        if remark.doubt:
            log.check("designation", _("Designation")).warn(remark.code, remark.text)
        else:
            log.info(remark.code, remark.text)


def _judge(
    calculation: Calculation, demand: Demand, code: str, label: str, unit: str, symbol: str, log: Findings
) -> _Judged:
    state, value, limit = demand.worst()
    step = calculation.states.number(state)
    view = log.check(code, label, value, limit, unit, at_least=demand.at_least, step=step, symbol=symbol)
    return _Judged(value, limit, value < limit if demand.at_least else value > limit, view)


def _static_safety(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    pressed = calculation.state.pressed[place.name]
    symbol = "s_0run" if is_pressed_harder(pressed, calculation.lives[place.name]) else "s_0"
    demand = demands.static_safety(calculation.layout, bearing_set, pressed.P0)
    found = _judge(calculation, demand, "static_safety", _("Static safety"), "", symbol, log)
    if not found.missed:
        return
    text = _("The static safety s0 = {s0} is below {least}: the raceways may dent. Choose a higher C0.")
    text = text.format(s0=show(found.value, 3), least=show(found.limit))
    if found.value < 1 or calculation.layout.operation.required_s0:
        found.log.fault("low_static_safety", text)
    else:
        found.log.warn("low_static_safety", text)


def _speed(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    states, reference = calculation.states, bearing_set.bearing.n_ref_rpm
    fastest = states.fastest
    if fastest < _SLOW_RPM:
        log.info("slow", _("Below 10 r/min, size the bearing on its static safety s0."))
    if math.isnan(bearing_set.n_lim) and not reference:
        log.info("no_speed_limit", _("No limiting speed is given for this bearing, so its speed is not checked."))
        return
    demand = (
        Demand(states.rpm, reference, False) if math.isnan(bearing_set.n_lim) else demands.speed(states, bearing_set)
    )
    found = _judge(calculation, demand, "speed", _("Speed"), "r/min", "", log)
    if bearing_set.grouping.bearings > 2 or place.support.set_preload in ("M", "H"):
        log.info("estimated", _("The share of one bearing's limiting speed that this set keeps is an estimate."))
    if fastest > bearing_set.n_lim:
        text = _("The speed is above the limiting speed of {limit}. Choose a faster bearing.")
        cures = [Cure(_("Lubricate with oil"), {"lubrication.lubricant": "oil"})] * (
            bearing_set.ratings.n_oil >= fastest
        )
        found.log.fault("above_speed_limit", text.format(limit=show_with_unit(bearing_set.n_lim, "r/min")), cures.copy)
    elif reference and fastest > reference:
        text = _("The speed is above the reference speed of {limit}: check how the heat leaves.")
        found.log.warn("above_reference_speed", text.format(limit=show_with_unit(reference, "r/min")))


def _minimum_load(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    states, conditions = calculation.states, calculation.conditions(place, bearing_set)
    demand = demands.minimum_load(states, bearing_set, conditions, calculation.state.pressed[place.name].inner)
    short, label = demand.missed, _("Minimum load")
    harmful, excuse = _harmful(calculation, place, bearing_set, short) if np.count_nonzero(short) else (short, "")
    if excuse:
        state, value, limit = demand.worst()
        text = _("The load is below the minimum of about {load}. {excuse}").format(load=newtons(limit), excuse=excuse)
        view = log.check("minimum_load", label, value, unit="N", step=states.number(state), symbol="P_min")
        view.info("below_minimum_load", text)
        return
    counted = demand if harmful is short else demand._replace(limit=demand.limit * (harmful | ~short))
    found = _judge(calculation, counted, "minimum_load", label, "N", "P_min", log)
    if found.missed:
        text = _(
            "The load is below the minimum of about {load}: the elements may skid. "
            "Preload it, or choose a smaller bearing."
        )
        cures = remedies.more_preload(calculation, place, found.limit)
        found.log.warn("below_minimum_load", text.format(load=newtons(found.limit)), cures)


def _harmful(calculation: Calculation, place: Place, bearing_set: BearingSet, short: Num) -> tuple[Num, str]:
    """Those of the states `short` of the minimum load in which that does harm; and if it does none, why."""
    states = calculation.states
    if _keeps_its_class(calculation, place):
        return short, _("The preload of its maker's class keeps the balls rolling.")
    if bearing_set.family.rolling.name == "ball":
        short = short & (states.rpm * bearing_set.ratings.dm > _SLOW_BALLS_NDM)
        if not short.any():
            return short, _("At this low speed, balls hardly skid.")
    if states.time_share @ short <= _BRIEF:
        return short, _("For so brief a share of the time, that does little harm.")
    return short, ""


def _keeps_its_class(calculation: Calculation, place: Place) -> bool:
    """Whether it has a maker's class of preload, of which heat leaves at least half."""
    preload, model = calculation.layout.arrangement.preload, calculation.model
    own = place.side and preload and preload.class_ in PRELOAD_CLASSES
    if model is None or not (own or class_preload(place) or pair_class(place) in PRELOAD_CLASSES):
        return False
    preloading = model.preloading if own else preloading_of_set(calculation.layout, model.supports[place.index])
    return preloading is not None and preloading.running_force >= preloading.force / 2 and preloading.running_force > 0


def _greatest_load(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    demand = demands.life_formula(calculation.states, bearing_set, calculation.state.pressed[place.name].P)
    if np.count_nonzero(demand.missed):
        found = _judge(calculation, demand, "life_formula", _("Range of the life formula"), "N", "P", log)
        text = _("P = {load} is above C/2 or C0, where the life formula ends. Choose a larger bearing.")
        found.log.fault("beyond_life_formula", text.format(load=newtons(found.value)))


def _opposition(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    if not bearing_set.induces_thrust:
        return
    rule, chosen = induced_rule(bearing_set), bearing_set.grouping.conventions.induced_load
    if bearing_set.family.induced_ratio:
        rule = chosen = bearing_set.family.induced_ratio
    if rule != chosen or (rule == "skf_chart" and bearing_set.ratings.alpha != 40):
        text = _("The chosen rule for the induced load is not for this bearing: Fr/(2Y) is used.")
        log.info("induced_rule_replaced", text)
    elif rule == "fr_over_e" and bearing_set.ratings.alpha != 40:
        text = _("Fr/e gives the induced load at 40° only. At this angle choose Fr/(2Y).")
        log.warn("induced_rule_wrong_angle", text, remedies.usual_induced_rule)
    if place.side:
        return
    demand = demands.opposing_load(place, calculation.state.warm.supports[place.index])
    found = _judge(calculation, demand, "opposing_load", _("Opposing load"), "N", "S", log)
    if found.missed and bearing_set.family.induced_ratio:
        text = _(
            "A spherical roller thrust bearing holds together only while Fr is at most 0.55 Fa: it needs a thrust of "
            "{load}. Preload it, or let a radial bearing take the radial load."
        )
        found.log.fault("unopposed", text.format(load=newtons(found.limit)))
    elif found.missed:
        text = _(
            "This bearing needs an axial load of at least {load} to hold its rings together, and nothing opposes it. "
            "Mount it in O or X, or as a pair. Its figures leave that load out."
        )
        found.log.fault("unopposed", text.format(load=newtons(found.limit)), remedies.opposed(calculation, place))
    elif len(calculation.layout.places) > 1:
        log.info("centre_at_middle", _("With no opposed bearing, the reaction is taken at the middle of this one."))
