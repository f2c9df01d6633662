"""The running life: the modified life under the one load that does as much harm as all that the bearing bears."""

import math
from typing import NamedTuple

import numpy as np

from palier.core.elastic.contacts import SupportContacts, combined_life
from palier.core.elastic.ideal import LoneSupport, lives_alone
from palier.core.layout.places import BearingSet, Place
from palier.core.life.lives import Life, rate_life
from palier.core.plumbing.numbers import Num
from palier.core.running.state import RunningState
from palier.core.states.states import States
from palier.core.statics.loads import equivalent_loads

# Below this share of C, the outer load says nothing of a bearing that preload or heat may still press.
_NO_LOAD = 0.005
_USUAL_LOAD = 0.05


class RunningLife(NamedTuple):
    """`life` is the handbook's method under the running load, and `ratio` its share of the modified life.

    By solved step, the bearing lasts `as_it_runs` millions of revolutions, and would last `ideal` under the equivalent
    load `basis` alone. `basic_ratio` is the share of the rating life, before the oil film has its say.
    `tight_ratio` is the share that is left with the least probable clearance, where that is a preload.
    """

    life: Life
    ratio: float
    basic_ratio: float
    basis: Num
    as_it_runs: Num
    ideal: Num
    tight_ratio: float | None

    @property
    def hours(self) -> float:
        return float(self.life.Lnm_h)


def running_lives(
    state: RunningState, contacts: dict[str, SupportContacts], lives: dict[str, Life]
) -> dict[str, RunningLife]:
    """The load goes up by the makers' life ratio: the reference life as the bearing runs over that in the handbook's
    ideal state. Both are by ISO/TS 16281, so the factor by which a roller's L10r exceeds its L10 cancels."""
    trials, bases = zip(*(_trial(state, place, own) for place, own in state.layout.bearing_sets), strict=True)
    alone = lives_alone(list(trials))
    return {
        trial.place.name: _running_life(state, trial, basis, own, contacts[trial.place.name], lives[trial.place.name])
        for trial, basis, own in zip(trials, bases, alone, strict=True)
    }


def _running_life(
    state: RunningState, trial: LoneSupport, basis: Num, alone: Num, contacts: SupportContacts, handbook: Life
) -> RunningLife:
    assert state.equilibrium
    place, bearing_set, sample = trial.place, trial.bearing_set, state.sample
    ideal, tight = alone[: len(basis)], alone[len(basis) :]
    with np.errstate(divide="ignore", over="ignore"):
        instants, as_it_runs = state.equilibrium.instants, np.maximum(contacts.life, 1e-300)
        if not instants.is_steady:
            as_it_runs = 1 / instants.mean(1 / as_it_runs)
        harm = basis * (ideal / as_it_runs) ** (1 / bearing_set.family.rolling.life_exponent)
    least = np.maximum(state.pressed[place.name].P, handbook.equivalent.P)
    P = np.maximum(sample.spread_like(harm, least), least)
    equivalent, lubricant = handbook.equivalent._replace(P=P), state.lubricants[place.index]
    life = rate_life(state.layout, state.states, bearing_set, equivalent, lubricant, handbook.film)
    basic_ratio, tight_ratio = _share(life.L10, handbook.L10), None
    if trial.squeeze and handbook.P_mean >= _NO_LOAD * bearing_set.C:
        weights = sample.gather(_weights(state.states, handbook))
        tight_ratio = _share(combined_life(tight, weights), combined_life(ideal, weights))
    ratio = _share(life.Lnm_h, handbook.Lnm_h) if math.isfinite(life.Lnm_h) else basic_ratio
    return RunningLife(life, ratio, basic_ratio, basis, as_it_runs, ideal, tight_ratio)


def squeezed_hours(state: RunningState, place: Place) -> float:
    """What the handbook would say of a force that heat has raised, had it been typed as the preload; else inf."""
    bearing_set = place.bearing_set
    if bearing_set is None or state.warm.clamp.force <= state.sharing.statics.clamp.force:
        return math.inf
    equivalent = equivalent_loads(
        bearing_set, state.warm.supports[place.index], state.sharing.fits[place.name].running_class
    )
    return float(rate_life(state.layout, state.states, bearing_set, equivalent, state.lubricants[place.index]).Lnm_h)


def _share(part: float, whole: float) -> float:
    """At most 1; nan if either life is unknown."""
    return 1.0 if part >= whole else float(part / whole)


def _weights(states: States, life: Life) -> Num:
    """Each state's revolutions, counted more where the oil film protects less."""
    if life.film is None or math.isnan(life.a_iso):
        return states.weights
    weights = np.where(states.weights > 0, states.weights / life.film.a_iso, 0.0)
    return weights / weights.sum()


def _trial(state: RunningState, place: Place, bearing_set: BearingSet) -> tuple[LoneSupport, Num]:
    """The bearing alone under its loads as it runs, or under a usual one where those are slight; and the P of each."""
    steps, fit, loads = state.sample.steps, state.sharing.fits[place.name], state.loads[place.index].heaviest
    Fr, Fa, P = loads.Fr[steps], loads.Fa[steps], state.pressed[place.name].P[steps]
    # The elastic model's life knows nothing of a thrust on the flanges.
    slight = (Fr if bearing_set.family.flanged else P) < _NO_LOAD * bearing_set.C
    if slight.any():
        usual, radial = _USUAL_LOAD * bearing_set.C, not bearing_set.family.is_thrust
        Fr, Fa = np.where(slight, usual * radial, Fr), np.where(slight, usual * (not radial), Fa)
        P = np.where(slight, usual * bearing_set.V, P)
    least = fit.least_clearance_um if place.support.operating_clearance_um is None else None
    squeeze = min(least or 0.0, 0.0) / 1e3
    return LoneSupport(place, bearing_set, (fit.inner_ring_load, fit.outer_ring_load), Fr, Fa, squeeze), P
