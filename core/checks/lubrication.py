"""The lubricant against the speed, the oil film, and how long the grease lasts."""

import numpy as np

from palier.core.calculation import Calculation
from palier.core.checks import remedies
from palier.core.checks.demands import Demand
from palier.core.checks.findings import Findings
from palier.core.layout.places import BearingSet, Place
from palier.core.life.film import THINNEST_FILM
from palier.core.lubrication.grease import Grease, grease_of
from palier.core.lubrication.method import Method
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import SILENT, Cure
from palier.core.states.states import States

# Nobody greases a bearing more often than about once a week.
_SHORTEST_INTERVAL_H = 200


def check_lubrication(calculation: Calculation, log: Findings) -> None:
    for place, bearing_set in calculation.layout.bearing_sets:
        own, method = log.at(place.name, "lubrication"), calculation.methods[place.name]
        _speed_factor(calculation.states, method, own)
        if method.name == "grease":
            _grease(calculation, place, bearing_set, own)
        _film(calculation, place, log.at(place.name, "life"))


def _use_oil() -> list[Cure]:
    return [Cure(_("Lubricate with oil"), {"lubrication.lubricant": "oil"})]


def _speed_factor(states: States, method: Method, log: Findings) -> None:
    label, step = _("Lubrication"), states.number(method.state)
    view = log.check("lubrication", label, method.checked, method.most, "mm/min", at_least=False, step=step, symbol="A")
    if method.checked > method.most and method.name == "grease":
        text = _("The speed is above the usual limit for grease. Use oil or a high-speed grease.")
        view.warn("too_fast_for_grease", text, _use_oil)
    elif method.checked > method.most:
        view.warn("too_fast_for_oil", _("The speed is above the limit of every usual way to lubricate."))


def _grease(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    P, temperature = calculation.state.pressed[place.name].equivalent.P, calculation.lubricants[place.index].temperature
    grease = grease_of(calculation.layout, calculation.states, bearing_set, P, temperature, SILENT)
    if grease and grease.for_good:
        _greased_for_good(calculation, grease, log)
    elif grease:
        _greased_again(calculation, bearing_set, grease, log)


def _greased_for_good(calculation: Calculation, grease: Grease, log: Findings) -> None:
    required, life = calculation.required_h or _SHORTEST_INTERVAL_H, show_with_unit(grease.hours, "h", 2)
    limit, step = None if grease.lower_bound else required, calculation.states.number(grease.state)
    view = log.check("grease_life", _("Life of the grease"), grease.hours, limit, "h", step=step, symbol="t_g")
    lubrication = calculation.layout.project.lubrication
    cures = (
        [Cure(_("Order it with a synthetic grease"), {"lubrication.grease": "synthetic"})]
        if lubrication and lubrication.grease
        else []
    )
    if grease.beyond:
        text = _(
            "It runs too hot or too fast for the usual grease of a closed bearing, whose life is then unknown. "
            "Ask the maker for another grease, or choose an open bearing."
        )
        view.warn("grease_life_short", text, cures.copy)
    elif grease.hours < required and grease.lower_bound:
        text = _(
            "Its grease lasts at least {life}. The formula tells no more of a bearing that runs so slowly and so cool."
        )
        view.info("grease_life_short", text.format(life=life))
    elif grease.hours < required:
        text = _(
            "Its grease lasts about {life}, and cannot be renewed. "
            "Cool it, or choose an open bearing that can be greased."
        )
        view.warn("grease_life_short", text.format(life=life), cures.copy)


def _greased_again(calculation: Calculation, bearing_set: BearingSet, grease: Grease, log: Findings) -> None:
    lubrication, insert = calculation.layout.project.lubrication, bearing_set.family.locked_to_shaft
    if grease.beyond:
        text = _("Its speed, load or temperature lies beyond the formula for the life of its grease. Ask the maker.")
        log.info("grease_beyond_formula", text)
    text = _("At this speed the rule of thumb leaves grease no life. Use oil or a high-speed grease.")
    code = "grease_life_nil"
    if grease.hours:
        code, text = "grease_life_short", _("It would have to be greased every {life}. Cool it, or use oil.")
    text = text.format(life=show_with_unit(grease.hours, "h", 2))
    # The rule is not for the greases of spindles. And where the lubricant is left open, oil may still be chosen.
    chosen = insert or (
        lubrication is not None and lubrication.lubricant == "grease" and not bearing_set.family.for_spindles
    )
    if not chosen:
        if grease.hours < _SHORTEST_INTERVAL_H:
            log.info(code, text)
        return
    label, step = _("Relubrication interval"), calculation.states.number(grease.state)
    view = log.check(
        "relubrication", label, grease.hours, _SHORTEST_INTERVAL_H, "h", step=step, symbol="t_g" if insert else "t_f"
    )
    if grease.hours < _SHORTEST_INTERVAL_H:
        view.warn(code, text, _use_oil)


def _film(calculation: Calculation, place: Place, log: Findings) -> None:
    film, lubrication = calculation.lives[place.name].film, calculation.layout.project.lubrication
    if film is None or lubrication is None:
        return
    demand = Demand(np.where(calculation.states.running, film.kappa, np.inf), THINNEST_FILM, True)
    state, kappa, least = demand.worst()
    view = log.check("film", _("Oil film"), kappa, least, step=calculation.states.number(state), symbol="kappa")
    if kappa < least:
        text = _("κ is below 0.1, where ISO 281 gives no modified life. Choose a thicker oil.")
        view.fault("film_too_thin", text, remedies.thicker_oil(lubrication, kappa))
    elif kappa < 1:
        text = _("κ = {kappa}: the film does not fully part the surfaces. A thicker oil lengthens the life.")
        log.info("thin_film", text.format(kappa=show(kappa, 2)), remedies.thicker_oil(lubrication, kappa))
    if lubrication.ep_additives and kappa < 1:
        log.info("additives_when_hot", _("EP additives earn credit only below 80 °C, and in clean oil."))
