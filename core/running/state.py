"""The fixed point: the housing's temperature moves the seats and the preload, and they move that temperature."""

from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from palier.core.elastic.equilibrium import Equilibrium, NoEquilibrium, find_equilibrium
from palier.core.elastic.instants import instants_of
from palier.core.elastic.preload import opposed_places
from palier.core.fits.assess import assess_fits
from palier.core.heat.balance import HOTTEST_C
from palier.core.heat.temperature import HeatSource, heat_source, hottest, housing_follows_bearings, lubricants_of
from palier.core.layout.places import Layout
from palier.core.lubrication.viscosity import Lubricant
from palier.core.plumbing.numbers import Num
from palier.core.plumbing.working import SILENT
from palier.core.running.loads import Pressed, RunningLoads, pressed_by, running_loads
from palier.core.running.sharing import Sharing, Start, share_loads
from palier.core.states.sampling import Sample
from palier.core.states.states import States
from palier.core.statics.loads import Statics, support_loads
from palier.core.vibration.modes import rotor_model
from palier.core.vibration.rotor import rotor_of
from palier.core.vibration.whirl import magnification

_MOST_PASSES = 20
_CLOSE_ENOUGH_K = 0.25
# A change of clearance or of length, in µm, that is not worth another solve.
_SAME_UM = 0.1
# A whirl that adds less than this to the unbalance is not worth one either.
_SLIGHT_WHIRL = 1.02
# A step of the search goes at most this many times as far as the balance itself points.
_BOLDEST = 4.0
_COOL_SHARE = 0.1


class RunningState(NamedTuple):
    """Lists are by support, and dictionaries by the name of each that has a bearing.

    `layout` has the housing's temperature. `sharing` has the handbook's loads, which know no heat and no whirl, and
    `warm` the loads by its rules under the preload and the whirl as they run. `equilibrium` is the last one, with the
    unbalance times its `magnification`. A state that has not `settled` is a thermal runaway.
    """

    layout: Layout
    states: States
    sample: Sample
    sharing: Sharing
    magnification: Num
    warm: Statics
    equilibrium: Equilibrium | None
    failure: NoEquilibrium | None
    loads: list[RunningLoads]
    pressed: dict[str, Pressed]
    sources: dict[str, HeatSource]
    lubricants: list[Lubricant]
    settled: bool = True


def run(start: Start, elastic: bool = True, cool: bool = False) -> RunningState:
    """Most designs have no loop in them, and take one pass.

    The housing has one temperature for the whole cycle: that of its hottest step, or else of its `cool` ones.
    """
    state = _one_pass(start, elastic)
    if not housing_follows_bearings(start.layout):
        return state
    tried: list[tuple[float, float]] = []
    for _pass in range(_MOST_PASSES):
        taken, found = state.layout.housing_C, when_cool(state) if cool else hottest(state.lubricants)
        if taken is None or found is None:
            return state
        if (same := _unmoved_at(found, state)) is not None:
            return same
        if abs(found - taken) <= _CLOSE_ENOUGH_K:
            return state
        tried.append((taken, found - taken))
        layout = replace(start.layout, housing_C=_next_temperature(tried))
        fits = assess_fits(layout, start.states, start.statics, SILENT)
        state = _one_pass(start._replace(layout=layout, fits=fits), elastic)
    return state._replace(settled=False)


def when_cool(state: RunningState) -> float | None:
    """The hottest bearing's temperature in the step that completes the coolest tenth of the running time."""
    known = [own.temperature for own in state.lubricants if own.temperature is not None]
    shares = state.states.time_share * state.states.running
    if not (known and shares.any()):
        return None
    by_step = np.max(known, axis=0)
    return float(np.quantile(by_step, _COOL_SHARE, method="inverted_cdf", weights=shares))


def has_cool_state(state: RunningState) -> bool:
    """Whether the bearings would feel the housing at the temperature of the cycle's cool steps."""
    if state.states.count == 1 or not housing_follows_bearings(state.layout):
        return False
    cool = when_cool(state)
    return cool is not None and _unmoved_at(cool, state) is None


def _unmoved_at(temperature: float, state: RunningState) -> RunningState | None:
    """The same state with the housing at this temperature, if no bearing would feel the change."""
    layout, sharing = replace(state.layout, housing_C=temperature), state.sharing
    strain = abs(layout.excess_strain - state.layout.excess_strain)
    if not strain:
        return state._replace(layout=layout)
    ends = opposed_places(layout) or layout.pair
    if ends and 1e3 * strain * abs(ends[0].support.x_mm - ends[1].support.x_mm) > _SAME_UM:
        return None
    fits = assess_fits(layout, state.states, sharing.statics, SILENT)
    if any(abs(fit.housing_relief_um - sharing.fits[name].housing_relief_um) > _SAME_UM for name, fit in fits.items()):
        return None
    return state._replace(layout=layout, sharing=sharing._replace(fits=fits))


def _next_temperature(tried: list[tuple[float, float]]) -> float:
    """By the secant through the last two temperatures and their misses, kept between those too cool and too warm."""
    temperature, miss = tried[-1]
    slope = -1.0
    if len(tried) > 1 and tried[-2][0] != temperature:
        slope = min((miss - tried[-2][1]) / (temperature - tried[-2][0]), -1 / _BOLDEST)
    guess = min(temperature - miss / slope, HOTTEST_C)
    cool, warm = [own for own, miss in tried if miss > 0], [own for own, miss in tried if miss < 0]
    if cool and warm and not max(cool) < guess < min(warm):
        return (max(cool) + min(warm)) / 2
    return guess


def _one_pass(start: Start, elastic: bool) -> RunningState:
    layout, states, sharing = start.layout, start.states, share_loads(start, elastic)
    cold, equilibrium, failure = sharing.statics, sharing.equilibrium, sharing.failure
    whirl, reactions = _whirl(layout, states, equilibrium), cold.reactions
    if whirl is not None and equilibrium:
        reactions = reactions.whirling(whirl)
        instants = instants_of(layout, states.whirling(whirl), start.statics.reactions.whirling(whirl), start.sample)
        try:
            equilibrium = find_equilibrium(equilibrium.model, instants, near=equilibrium)
        except NoEquilibrium as error:
            equilibrium, failure = None, error
    preloading, clamp = sharing.model.preloading if sharing.model else None, cold.clamp
    if preloading and not preloading.in_set:
        clamp = clamp._replace(force=preloading.running_force)
    warm = cold if clamp == cold.clamp and whirl is None else support_loads(layout, states, reactions, clamp)
    loads = [running_loads(layout, place, cold, warm, equilibrium) for place in layout.places]
    pressed, sources = {}, {}
    for place, bearing_set in layout.bearing_sets:
        own, clearance = loads[place.index], sharing.fits[place.name].running_class
        found = pressed[place.name] = pressed_by(layout, place, bearing_set, own, clearance, equilibrium)
        if layout.project.lubrication:
            sources[place.name] = heat_source(
                layout, states, bearing_set, own.loads, found.equivalent.P, found.friction
            )
    lubricants = lubricants_of(layout, states, sources)
    return RunningState(
        layout, states, start.sample, sharing, whirl, warm, equilibrium, failure, loads, pressed, sources, lubricants
    )


def _whirl(layout: Layout, states: States, equilibrium: Equilibrium | None) -> Num:
    """By state, what the unbalance is multiplied by; None if it is as on a rigid rotor."""
    rotor = rotor_of(layout) if states.turning and equilibrium and layout.bends else None
    if rotor is None or equilibrium is None:
        return None
    factors = magnification(states, equilibrium, rotor_model(rotor))
    return factors if factors.max() > _SLIGHT_WHIRL else None
