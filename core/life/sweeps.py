"""The handbook lives over a range of loads or of speeds."""

import msgspec
import numpy as np

from palier.core.elastic.equilibrium import NoEquilibrium, elastic_reactions, find_equilibrium
from palier.core.elastic.instants import instants_of, steps_to_solve
from palier.core.heat.balance import HOTTEST_C
from palier.core.heat.temperature import handbook_lubricants, is_balanced
from palier.core.layout.places import Layout
from palier.core.life.lives import rate_lives
from palier.core.lubrication.viscosity import Lubricant
from palier.core.plumbing.numbers import Num
from palier.core.running.sharing import Sharing
from palier.core.running.state import RunningState
from palier.core.states.states import States
from palier.core.statics.loads import Statics, support_loads
from palier.core.statics.reactions import Reactions, find_reactions

# These keep the table of sweep points by steps small enough to answer as one types.
_MOST_CELLS = 60_000
_MOST_ELASTIC_CELLS = 120


def points_for(state: RunningState, wanted: int = 41) -> int:
    """An odd number of points, so that the middle one is the present design."""
    if state.sharing.bending:
        return max(3, min(wanted // 2, _MOST_ELASTIC_CELLS // state.states.count) | 1)
    return max(3, min(wanted, _MOST_CELLS // state.states.count) | 1)


def swept_lives(state: RunningState, load: Num = 1.0, speed: Num = 1.0) -> dict[str, Num]:
    """Each support's modified life in hours, with all loads but the preload, or all speeds, times each factor.

    Seats and a typed temperature stay as they are. The lives are nan if three supports find no equilibrium somewhere.
    """
    layout, sharing, points = state.layout, state.sharing, np.broadcast(load, speed).size
    varied = state.states.across(points).varied(load, speed)
    try:
        reactions = _reactions(layout, varied, sharing)
    except NoEquilibrium:
        return dict.fromkeys(sharing.fits, np.full(points, np.nan))
    statics = support_loads(layout, varied, reactions, sharing.statics.clamp)
    lives = rate_lives(layout, varied, statics, sharing.fits, _lubricants(state, varied, statics))
    return {name: life.Lnm_h for name, life in lives.items()}


def _lubricants(state: RunningState, varied: States, statics: Statics) -> list[Lubricant]:
    """A heat balance follows the handbook's loads, and keeps what the running forces add to it at present."""
    layout, sharing = state.layout, state.sharing
    swept = handbook_lubricants(layout, varied, statics, sharing.fits)
    if not is_balanced(layout):
        return swept
    present = handbook_lubricants(layout, state.states, sharing.statics, sharing.fits)
    for place, _bearing_set in layout.bearing_sets:
        added = state.lubricants[place.index].temperature - present[place.index].temperature
        temperature = np.minimum(swept[place.index].temperature + added[:, None], HOTTEST_C)
        swept[place.index] = Lubricant(temperature, state.sources[place.name].viscosity(temperature))
    return swept


def lives_by_load_and_speed(state: RunningState, factors: Num) -> tuple[dict[str, Num], dict[str, Num]]:
    """`swept_lives` with the loads times each factor, and with the speeds."""
    if state.sharing.bending or state.states.count > 1:
        return swept_lives(state, load=factors), swept_lives(state, speed=factors)
    # So few points cost no more in one batch than either half alone.
    count, same = len(factors), np.ones(len(factors))
    lives = swept_lives(state, np.concatenate([factors, same]), np.concatenate([same, factors]))
    return {name: own[:count] for name, own in lives.items()}, {name: own[count:] for name, own in lives.items()}


def _reactions(layout: Layout, varied: States, sharing: Sharing) -> Reactions:
    """Reactions through a clearance do not scale, so on three supports every point is solved."""
    if sharing.bending is None:
        return find_reactions(layout, varied)
    shape = varied.rpm.shape
    flat = varied.reshaped(np.ravel)
    flat = msgspec.structs.replace(flat, weights=flat.weights / shape[1])
    rigid = find_reactions(layout, flat)
    instants = instants_of(layout, flat, rigid, steps_to_solve(layout, flat, rigid))
    found = elastic_reactions(find_equilibrium(sharing.bending.model, instants), rigid)
    fixed, turning, peak = ([force.reshape(shape) for force in part] for part in found[:3])
    return Reactions(fixed, turning, peak, found.thrust.reshape(shape))
