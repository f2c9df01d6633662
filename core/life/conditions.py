"""The conditions that a maker's limits depend on."""

import math

import numpy as np

from palier.core.families.limits import Conditions, LeastLoad
from palier.core.layout.places import BearingSet, Layout
from palier.core.plumbing.numbers import Num
from palier.core.states.states import States
from palier.core.statics.loads import Equivalent, SupportLoads


def conditions_of(
    layout: Layout, states: States, bearing_set: BearingSet, loads: SupportLoads, equivalent: Equivalent, nu: Num
) -> Conditions:
    """In each state. `nu` is None without a lubricant."""
    return Conditions(
        Fr=loads.Fr,
        Fa=loads.Fa,
        P=equivalent.P,
        P0=equivalent.P0,
        n=states.rpm,
        nu=math.nan if nu is None else nu,
        oil=bearing_set.oiled,
        vertical=layout.is_upright,
    )


def least_load(bearing_set: BearingSet, conditions: Conditions) -> LeastLoad:
    return bearing_set.family.least_load(bearing_set.ratings, bearing_set.grouping, conditions)


def in_state(conditions: Conditions, state: int) -> Conditions:
    by_state = {name: part[state] for name, part in conditions._asdict().items() if np.ndim(part)}
    return conditions._replace(**by_state)
