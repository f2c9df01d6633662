"""Whether the preload holds in every state: against lift-off, against heat, and a spring against its loads."""

import math

from palier.core.calculation import Calculation
from palier.core.checks import remedies
from palier.core.checks.findings import Findings
from palier.core.elastic.describe_preload import is_asked_for
from palier.core.elastic.preload import Preloading
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit


def check_preload(calculation: Calculation, log: Findings) -> None:
    """A spring that is overcome fails; a rigid preload that lifts off or is lost is a doubt."""
    _check_spring(calculation, log)
    preloading = calculation.preloading
    if preloading is None or not is_asked_for(calculation.layout, preloading):
        return
    log = log.at(preloading.places[0].name if preloading.in_set else "", "preload")
    _check_shift(preloading, log)
    holds_shaft = not preloading.in_set or preloading.places[0].locating
    if holds_shaft and preloading.running_force > 0 and preloading.force > 0 and not preloading.spring:
        _check_lift_off(calculation, preloading, log)
    if preloading.in_set and preloading.force > 0:
        text = _("The handbook life of a matched pair leaves out its preload. The running life allows for it.")
        log.info("set_preload_ignored", text)


def _check_spring(calculation: Calculation, log: Findings) -> None:
    (cold, side), pair = calculation.statics.clamp, calculation.layout.pair
    force = min(cold, calculation.state.warm.clamp.force)
    if not side or pair is None:
        return
    place = pair[0] if side > 0 else pair[1]
    loads, thrust = calculation.statics.supports[place.index], side * calculation.statics.thrust
    needs = remedies.spring_needs(calculation, place)
    state = int(needs.argmax())
    need, step = float(needs[state]), calculation.states.number(state)
    view = log.at(place.name, "preload").check("spring", _("Preload spring"), force, need, "N", step=step, symbol="F_p")
    if need <= force * (1 + 1e-9):
        return
    figures = {"load": show_with_unit(need, "N", 3), "force": show_with_unit(force, "N", 3)}
    if thrust[state] > force:
        text = _(
            "The thrust presses this bearing back with {load}, more than its spring's {force}: the spring gives way "
            "and the other bearing goes slack. Put the spring at the other bearing, or choose a stronger one."
        )
    else:
        text = _(
            "The radial load pushes this bearing apart with {load}, more than its spring's {force}: "
            "the ring backs off. Choose a stronger spring."
        )
    # Short of the handbook's induced load a ring backs off only a little, as long as there is an equilibrium.
    gives_way = thrust.max() > force or calculation.equilibrium is None or not loads.Fr.any()
    report = view.fault if gives_way else view.warn
    report("spring_overcome", text.format(**figures), remedies.stronger_spring(calculation))


def _check_lift_off(calculation: Calculation, preloading: Preloading, log: Findings) -> None:
    thrust, sign = calculation.statics.thrust, calculation.layout.shaft_sign
    for way, slack in ((1, preloading.names[1]), (-1, preloading.names[0])):
        state, limit = int((way * thrust).argmax()), preloading.lift_off(way)
        load = way * float(thrust[state])
        if load <= 0 or math.isinf(limit):
            continue
        step, symbol = calculation.states.number(state), "K_off" if way == sign else "K_rev"
        view = log.check("preload", _("Preload"), load, limit, "N", at_least=False, step=step, symbol=symbol)
        if load > limit:
            text = _(
                "The thrust of {thrust} is past lift-off at {limit}: {name} loses its "
                "preload and may skid. Raise the preload."
            )
            text = text.format(thrust=show_with_unit(load, "N"), limit=show_with_unit(limit, "N"), name=slack)
            view.warn("lift_off", text, remedies.raised_preload(calculation, preloading, load / limit))


def _check_shift(preloading: Preloading, log: Findings) -> None:
    cold, warm = preloading.force, preloading.running_force
    view = log.check("preload", _("Preload"), symbol="F_run")
    if abs(warm - cold) <= 0.1 * cold + 1e-6:
        return
    text = _(
        "Heat or the fits take the preload from {cold} N to {warm} N. The running life allows for it; "
        "the handbook life does not."
    ).format(cold=show(cold, 3), warm=show(warm, 3))
    if warm <= 0:
        view.warn("preload_shifts", text)
    else:
        view.info("preload_shifts", text)
