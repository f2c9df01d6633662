"""What makers ask of one family or design: the thrust that it needs or bears, and how far its rings may slide."""

import math

import numpy as np

from palier.core.calculation import Calculation
from palier.core.checks import demands, remedies
from palier.core.checks.demands import Demand
from palier.core.checks.findings import Findings
from palier.core.layout.places import BearingSet, Layout, Place
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import newtons, show, show_with_unit
from palier.core.plumbing.working import Cure
from palier.core.statics.reactions import dominant

# SKF lets a rare peak reach this many times the limit of a flange.
_RARE_PEAK = 3.0
# The thrust in N that an adapter sleeve holds by friction, over B·d in mm² (SKF).
_SLEEVE_GRIP = 3.0
# Where the maker gives no axial travel: the share of the width that nine in ten of the shipped bearings are allowed.
_ROLLER_TRAVEL, _NEEDLE_TRAVEL = 0.05, 0.02


def check_rules_of_use(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    for check in (_thrust_limits, _least_thrust, _sleeve, _set_of_three, _unlisted_speed, _travel):
        check(calculation, place, bearing_set, log)


def _thrust_limits(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    states, loads = calculation.states, calculation.state.loads[place.index].heaviest
    if not (math.isfinite(bearing_set.ratings.Fa_max) and loads.peak_Fa.any()):
        return
    state, thrust, limit = demands.axial_load(bearing_set, loads, states.rpm).worst()
    limits = demands.thrust_limits(bearing_set, loads.Fr[state], states.rpm[state])
    for number, (label, own) in enumerate(limits.items(), 1):
        symbol, (formula, values) = f"F_amax{number if len(limits) > 1 else ''}", own.formula
        log.step(_(label), symbol, formula, own.load, "N", source=own.source, note="", **values)
    step = states.number(state)
    view = log.check("axial_load", _("Axial load"), thrust, limit, "N", at_least=False, step=step, symbol="F_a")
    if thrust <= limit:
        return
    if not bearing_set.family.flanged:
        text = _("The axial load is above the {limit} that this bearing bears. Choose an angular contact bearing.")
        view.warn("above_axial_limit", text.format(limit=newtons(limit)))
        return
    cause = _(min(limits, key=lambda label: limits[label].load))
    text = _("The axial load is too high for the flanges. {cause}: {limit}. Let another bearing take the thrust.")
    report = view.fault if loads.peak_Fa.max() > _RARE_PEAK * bearing_set.ratings.Fa_max else view.warn
    report("above_axial_limit", text.format(cause=cause, limit=newtons(limit)), remedies.end_play(calculation))


def _least_thrust(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    ratio, states = bearing_set.family.least_thrust_ratio, calculation.states
    loads = calculation.state.loads[place.index].loads
    if not (ratio and (loads.Fr * states.running).any()):
        return
    state, thrust, needed = Demand(loads.Fa, ratio * loads.Fr * states.running, True).worst()
    view = log.check("thrust_ratio", _("Thrust for the radial load"), thrust, needed, "N", step=states.number(state))
    if thrust < needed:
        text = _(
            "A four-point bearing runs properly only with Fa of at least {ratio} Fr, here {load}: its balls slide. "
            "Leave it radially free beside a radial bearing, or choose a pair."
        )
        free = Cure(_("Leave it radially free"), {f"support[{place.index + 1}].radially_free": True})
        view.warn("too_little_thrust", text.format(ratio=show(ratio), load=newtons(needed)), [free].copy)


def _sleeve(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    thrust, stops = calculation.state.loads[place.index].heaviest.peak_Fa, place.support.stops
    abutted = {"shoulder", "spacer"} & {stops.inner_left, stops.inner_right}
    if not (bearing_set.bearing.taper and thrust.any()) or abutted:
        return
    B, d, state = bearing_set.ratings.B, bearing_set.ratings.d, int(thrust.argmax())
    label, formula = _("Thrust that a sleeve holds"), f"{_SLEEVE_GRIP:g} * B * d"
    limit = log.step(label, "F_ap", formula, _SLEEVE_GRIP * B * d, "N", source="SKF", B=B, d=d)
    step = calculation.states.number(state)
    view = log.check("axial_load", _("Axial load"), thrust[state], limit, "N", at_least=False, step=step, symbol="F_ap")
    if thrust[state] > limit:
        text = _(
            "On a plain shaft a sleeve holds a thrust of {limit} only. Give the inner ring a shoulder as its stop."
        )
        view.warn("above_axial_limit", text.format(limit=newtons(limit)))


def _set_of_three(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    thrust = calculation.statics.thrust
    if not (bearing_set.grouping.paired and bearing_set.grouping.bearings == 3 and place.locating):
        return
    # The handbook's pair of factors has half the set carry the thrust. Up to half the largest one, that still holds.
    if (-np.sign(dominant(thrust)) * thrust).max() > 0.5 * abs(dominant(thrust)):
        text = _(
            "The thrust reverses, and then one bearing of the three takes it alone: the handbook life is too long. "
            "Choose a set of four."
        )
        four = Cure(_("Choose a set of four"), {f"support[{place.index + 1}].set_count": 4})
        log.check("set", _("Matched set")).warn("thrust_on_lone_bearing", text, [four].copy)


def _unlisted_speed(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    if not math.isnan(bearing_set.ratings.n_lim):
        return
    guide = float(bearing_set.family.speed_on_shaft(bearing_set.ratings, 7))
    if calculation.states.rpm.max() > guide:
        text = _("Its maker lists no limiting speed, and such inserts reach about {limit}. Ask the maker.")
        view = log.check("speed", _("Speed"), calculation.states.rpm.max(), guide, "r/min", at_least=False)
        view.warn("above_reference_speed", text.format(limit=show_with_unit(guide, "r/min")))


def _travel(calculation: Calculation, place: Place, bearing_set: BearingSet, log: Findings) -> None:
    """Rollers that slide on a raceway as the shaft grows must stay on it."""
    if not (place.slides_inside and bearing_set.family.has_inner_ring) or place.locating:
        return
    travel, abutment = _ring_travel(calculation.layout, place), bearing_set.bearing.abutment
    if not travel:
        return
    limit, source = abutment.s_max_mm if abutment else None, _("catalogue")
    if not limit:
        share = _NEEDLE_TRAVEL if bearing_set.family.tables_name == "needle_roller" else _ROLLER_TRAVEL
        limit, source = share * bearing_set.ratings.B, _("estimate")
    log = log.at(place.name, "fits")
    note = _("the shaft's growth against the housing, and its end play")
    log.read(_("Axial travel"), "s_a", travel, "mm", source=_("thermal expansion"), note=note)
    log.read(_("Permitted axial travel"), "s_max", limit, "mm", source=source)
    view = log.check("axial_travel", _("Axial travel"), 1e3 * travel, 1e3 * limit, "µm", at_least=False, symbol="s_a")
    if travel > limit:
        text = _(
            "Its rings slide by {travel}, and {limit} is permitted ({source}): the rollers run off their raceway. "
            "Mount the rings offset, or choose a wider bearing."
        ).format(travel=show_with_unit(travel, "mm", 2), limit=show_with_unit(limit, "mm", 2), source=source)
        # Rings that are mounted offset can use the travel on both sides of the middle.
        (view.fault if travel > 2 * limit and abutment and abutment.s_max_mm else view.warn)("travel_too_long", text)


def _ring_travel(layout: Layout, place: Place) -> float:
    """How far the shaft's growth and its end play move one ring along the other, in mm."""
    holders = [own for own in layout.places if (own.side or own.locating) and own is not place]
    if not holders:
        return 0.0
    distance = max(abs(place.support.x_mm - own.support.x_mm) for own in holders)
    preload = layout.arrangement.preload
    play = max(-(preload.offset_um or 0.0), 0.0) / 1e3 if preload else 0.0
    if place.side:
        # Between two flanges, the shaft's growth takes up the play before it moves a ring off its place.
        return max(play - layout.growth_strain * distance, play)
    return abs(layout.growth_strain) * distance + play
