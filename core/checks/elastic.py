"""What the elastic model finds, against the bearings' limits: slope and contact pressure at the worst instant."""

import numpy as np

from palier.core.calculation import Calculation
from palier.core.checks import remedies
from palier.core.checks.findings import Findings
from palier.core.elastic.equilibrium import Equilibrium, NoEquilibrium
from palier.core.layout.places import BearingSet, Place
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, first_peak, show, smaller
from palier.core.states.states import in_state


def check_elastic(calculation: Calculation, log: Findings) -> None:
    """Without an equilibrium the running life is unknown, which is never good."""
    equilibrium, failure = calculation.equilibrium, calculation.state.failure
    if failure:
        _report_failure(calculation, failure, log)
    for place in calculation.layout.places:
        if equilibrium and place.bearing_set:
            own = log.at(place.name, "elastic")
            _slope(calculation, equilibrium, place, place.bearing_set, own)
            _pressure(calculation, equilibrium, place, place.bearing_set, own)


def _slope(
    calculation: Calculation, equilibrium: Equilibrium, place: Place, bearing_set: BearingSet, log: Findings
) -> None:
    permitted = bearing_set.family.permitted_tilt(bearing_set.bearing, place.support.set)
    # A lone pair tilts under its own moment, and is misaligned against nothing.
    if permitted is None or not equilibrium.assembly.on_shaft or equilibrium.instants.tilted:
        return
    slopes, instants = calculation.contacts[place.name].tilt_arcmin, equilibrium.instants
    limits = _permitted_slopes(calculation, place, bearing_set, permitted)
    if isinstance(limits, np.ndarray) and limits.ndim:
        limits = limits[instants.sample.steps[instants.step]]
    instant = int(first_peak(slopes / limits))
    slope, permitted = float(slopes[instant]), in_state(limits, instant)
    step = calculation.states.number(instants.state(instant))
    view = log.check("slope", _("Slope at the bearing"), slope, permitted, "′", at_least=False, step=step, symbol="psi")
    if slope > permitted:
        text = _(
            "The slope of {slope}′ is above the {limit}′ that this bearing permits. Stiffen "
            "the shaft, or choose a self-aligning bearing."
        )
        view.warn("slope_too_large", text.format(slope=show(slope, 3), limit=show(permitted)))


def _permitted_slopes(calculation: Calculation, place: Place, bearing_set: BearingSet, usual: float) -> Num:
    """By state, if the load counts: less under some loads, and where the tilt travels round the outer ring."""
    family = bearing_set.family
    if calculation.fits[place.name].outer_ring_load != "stationary":
        usual = min(usual, family.travelling_tilt)
    conditions = calculation.conditions(place, bearing_set)
    return smaller(float(usual), family.tilt_under_load(bearing_set.bearing, bearing_set.ratings, conditions))


def _pressure(
    calculation: Calculation, equilibrium: Equilibrium, place: Place, bearing_set: BearingSet, log: Findings
) -> None:
    """The limits are the pressures by which ISO 76 defines C0."""
    limit = 4600 if bearing_set.family.self_aligning else 4200
    if bearing_set.family.rolling.name == "roller":
        limit = 4000
    pressures = calculation.contacts[place.name].p_max
    pressure, step = (
        float(pressures.max()),
        calculation.states.number(equilibrium.instants.state(first_peak(pressures))),
    )
    label = _("Contact pressure")
    view = log.check("contact_pressure", label, pressure, limit, "MPa", at_least=False, step=step, symbol="p_max")
    if pressure > limit:
        text = _(
            "The contact pressure of {pressure} MPa is above {limit} MPa: the raceways "
            "dent, and the elastic model no longer holds."
        )
        view.warn("contact_pressure", text.format(pressure=show(pressure, 3), limit=show(limit)))


def _report_failure(calculation: Calculation, failure: NoEquilibrium, log: Findings) -> None:
    layout, model = calculation.layout, calculation.model
    step = calculation.states.number(failure.state)
    view = log.check("running_life", _("Running life"), None, calculation.required_h, "h", step=step)
    if calculation.state.sharing.bending:
        text = _("The reactions are those of the shaft on rigid supports, since the bearings find no equilibrium.")
        log.info("reactions_on_pins", text)
    if failure.place is None:
        text = _("The elastic model did not converge, so its figures are left out. The handbook results hold.")
        view.warn("not_converged", text)
    elif model and model.spring:
        text = _(
            "The elastic model has no equilibrium: the thrust, or the thrust that the radial load induces, "
            "overcomes the spring. Use a stronger spring, or put it at the other bearing."
        )
        view.fault("no_equilibrium", text, remedies.stronger_spring(calculation))
    elif any(place.bearing_set and place.bearing_set.induces_thrust and not place.side for place in layout.places):
        text = _(
            "The elastic model has no equilibrium: too little thrust holds the rings of an "
            "unopposed bearing together. Oppose it with a second bearing."
        )
        view.fault("no_equilibrium", text)
    else:
        text = _(
            "The elastic model has no equilibrium: the rings of {name} would move further than its "
            "elements are large. Lighten the loads or spread the supports."
        )
        view.fault("no_equilibrium", text.format(name=failure.place.name))
