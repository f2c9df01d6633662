"""What the handbook demands of a bearing, over the states. The checks and the ranking both judge by these."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from palier.core.families.limits import Conditions, Limit
from palier.core.layout.places import BearingSet, Layout, Place
from palier.core.life.conditions import least_load
from palier.core.plumbing.numbers import Num, first_peak, smaller
from palier.core.states.states import States, in_state
from palier.core.statics.loads import SupportLoads


class Demand(NamedTuple):
    """In each state, `value` must be at least `limit`, or at most. A limit of nan demands nothing."""

    value: Num
    limit: Num
    at_least: bool

    @property
    def usage(self) -> Num:
        """By state: above 1, the demand is not met."""
        needed, offered = (self.limit, self.value) if self.at_least else (self.value, self.limit)
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            return np.fmax(np.divide(needed, offered), 0.0)

    @property
    def missed(self) -> Num:
        """By state."""
        return self.value < self.limit if self.at_least else self.value > self.limit

    def worst(self) -> tuple[int, float, float]:
        """The state that uses most, with its value and its limit."""
        is_stepped = getattr(self.value, "size", 1) > 1 or getattr(self.limit, "size", 1) > 1
        state = int(first_peak(self.usage)) if is_stepped else 0
        return state, in_state(self.value, state), in_state(self.limit, state)


def required_s0(layout: Layout, bearing_set: BearingSet) -> float:
    return layout.operation.required_s0 or bearing_set.family.least_s0


def static_safety(layout: Layout, bearing_set: BearingSet, P0: Num) -> Demand:
    """s0 = C0/P0 (ISO 76) in every state, at rest too."""
    with np.errstate(divide="ignore", over="ignore"):
        return Demand(bearing_set.C0 / P0, required_s0(layout, bearing_set), True)


def life_formula(states: States, bearing_set: BearingSet, P: Num) -> Demand:
    """ISO 281 holds up to C/2, and for a radial bearing up to C0."""
    limit = 0.5 * bearing_set.C
    if bearing_set.family.carries_radial:
        limit = smaller(limit, bearing_set.C0)
    return Demand(P * (states.weights > 0), limit, False)


def speed(states: States, bearing_set: BearingSet) -> Demand:
    """The catalogue's limiting speed."""
    return Demand(states.rpm, bearing_set.n_lim, False)


def minimum_load(states: States, bearing_set: BearingSet, conditions: Conditions, pressed: Num = 0.0) -> Demand:
    """The maker's least load, wherever the bearing turns. A set's own preload has its elements `pressed` too."""
    least = least_load(bearing_set, conditions)
    return Demand(np.maximum(least.borne, pressed), least.limit.load * states.running, True)


def thrust_limits(bearing_set: BearingSet, Fr: Num, rpm: Num) -> dict[str, Limit]:
    """The maker's limits to the thrust, by their labels."""
    conditions = Conditions(Fr=Fr, Fa=0.0, P=Fr, P0=Fr, n=rpm, oil=bearing_set.oiled)
    return bearing_set.family.thrust_limits(bearing_set.ratings, bearing_set.grouping, conditions)


def axial_load(bearing_set: BearingSet, loads: SupportLoads, rpm: Num = 0.0) -> Demand:
    """The least of the thrusts that the maker permits."""
    limits = (limit.load for limit in thrust_limits(bearing_set, loads.Fr, rpm).values())
    return Demand(loads.peak_Fa, reduce(np.minimum, limits, np.inf), False)


def opposing_load(place: Place, loads: SupportLoads) -> Demand:
    """An inclined contact with no opposed bearing needs the outer thrust to hold its rings together."""
    needed = 0.0 if place.side else loads.induced.force * (1 - 1e-9)
    return Demand(loads.Fa, needed, True)
