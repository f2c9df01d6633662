"""The reference life over a range of preloads, or of clearances where nothing can be preloaded."""

from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from palier.core.elastic.contacts import combined_life, contact_loads, support_life
from palier.core.elastic.equilibrium import Equilibrium
from palier.core.elastic.laws import Array
from palier.core.elastic.solver import BALANCED, solve
from palier.core.elastic.sweeps import swept_range, varied_system
from palier.core.life import formulas
from palier.core.life.lives import weibull_slope
from palier.core.plumbing.errors import Cancelled
from palier.core.plumbing.numbers import Num
from palier.core.states.sampling import sample_states
from palier.core.states.states import States

_MOST_STEPS = 12
BEST_SHARE = 0.9


class LifeSweep(NamedTuple):
    """Reference lives in hours, nan without equilibrium. `x` is the cold offset in µm, the spring's force in N, or
    the change of radial clearance in µm. In the range `best` the system life is within a tenth of its peak."""

    over: Literal["offset", "force", "clearance"]
    x: Array
    present: float
    force: Array | None
    lives: dict[str, Array]
    system: Array
    best: tuple[float, float] | None


def sweep_life(
    equilibrium: Equilibrium, states: States, points: int = 100, wanted: Callable[[], bool] = lambda: True
) -> LifeSweep:
    """L10rh of ISO/TS 16281 over the whole cycle, at each point. Raises Cancelled as soon as `wanted` turns false."""
    layout, swept = equilibrium.model.layout, swept_range(equilibrium, points)
    chosen, weights = _instants(equilibrium, states)
    by_instant: dict[str, list[Array]] = {place.name: [] for place in layout.places}
    for instant in chosen:
        if not wanted():
            raise Cancelled
        system = varied_system(equilibrium.assembly.system.of(slice(instant, instant + 1)), swept)
        balance = solve(system, np.tile(equilibrium.balance.w[instant], (points, 1)))
        for place in layout.places:
            assert place.bearing_set
            indices, rings = equilibrium.indices(place), equilibrium.model.ring_loads(place)
            life = support_life(system, indices[0], contact_loads(system, balance.q, indices), place.bearing_set, rings)
            by_instant[place.name].append(np.where(balance.outcome == BALANCED, life, np.nan))
    lives = {
        name: formulas.hours(combined_life(np.array(own), weights[:, None]), states.mean_speed)
        for name, own in by_instant.items()
    }
    slopes = [weibull_slope(layout, place.bearing_set) for place in layout.places if place.bearing_set]
    system_life = formulas.system_life(list(lives.values()), slopes)
    return LifeSweep(swept.over, swept.x, swept.present, swept.force, lives, system_life, _best(swept.x, system_life))


def _instants(equilibrium: Equilibrium, states: States) -> tuple[Num, Num]:
    """The instants to sweep and their shares. A long cycle is grouped more coarsely, since each is solved often."""
    instants = equilibrium.instants
    weights = instants.sample.gather(states.weights)
    if len(weights) > _MOST_STEPS:
        solved = replace(states.reshaped(lambda column: column[instants.sample.steps]), weights=weights)
        coarse = sample_states(solved, _MOST_STEPS, _MOST_STEPS)
        weights = np.bincount(coarse.steps, coarse.gather(weights), len(weights))
    shares = weights[instants.step] * instants.share
    return np.flatnonzero(shares), shares[shares > 0]


def _best(x: Array, life: Array) -> tuple[float, float] | None:
    if np.isinf(life).any() or np.isnan(life).all():
        return None
    good = x[life >= BEST_SHARE * np.nanmax(life)]
    return float(good[0]), float(good[-1])
