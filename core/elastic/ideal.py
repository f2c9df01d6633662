"""Each support alone, as the handbook pictures it: under its Fr and Fa, with no preload and no tilt."""

from typing import NamedTuple

import numpy as np

from palier.core.elastic.contacts import contact_loads, support_life
from palier.core.elastic.laws import Law, law_of
from palier.core.elastic.solver import BALANCED, System, solve
from palier.core.layout.places import BearingSet, Place
from palier.core.layout.sets import members_of
from palier.core.plumbing.numbers import Num

# It only gives a ratio of lives, which needs fewer digits than a set of reactions.
_CLOSE_ENOUGH = 1e-6


class LoneSupport(NamedTuple):
    """A support under loads in N, with a radial clearance in mm; all three by state. `rings` are its ring loads."""

    place: Place
    bearing_set: BearingSet
    rings: tuple[str, str]
    Fr: Num
    Fa: Num
    clearance: Num


def lives_alone(trials: list[LoneSupport]) -> list[Num]:
    """L10r of ISO/TS 16281 in each state of each trial; nan where there is no equilibrium.

    The supports do not touch each other, but one system holds them all, since the solver's cost is mostly by call.
    """
    laws: list[Law] = []
    owners: list[int] = []
    for number, trial in enumerate(trials):
        # Taken out of its role, a one-way bearing faces the axial load.
        alone = Place(trial.place.index, trial.place.support, trial.bearing_set)
        own = [law_of(trial.bearing_set.bearing, holds) for _x, holds in members_of(None, alone, 1.0)]
        laws += own
        owners += [number] * len(own)
    linkage = np.zeros((len(laws), 5, 2 * len(trials)))
    for rows, number in zip(linkage, owners, strict=True):
        rows[0, 2 * number] = rows[1, 2 * number + 1] = 1
    load = np.array([force for trial in trials for force in (_held_together(trial), trial.Fr)]).T
    system = System(
        laws=laws,
        linkage=linkage.reshape(1, 5 * len(laws), -1),
        shift=np.zeros((1, 5 * len(laws))),
        stiffness=np.zeros((2 * len(trials),) * 2),
        load=load,
        stops=[],
        size=load.sum(axis=1),
        opening=np.array([trials[number].clearance for number in owners]).T,
    )
    start = _first_guess(trials, [laws[owners.index(number)] for number in range(len(trials))], load)
    balance, lives = solve(system, start, _CLOSE_ENOUGH), []
    for number, trial in enumerate(trials):
        indices = [index for index, owner in enumerate(owners) if owner == number]
        life = support_life(
            system, indices[0], contact_loads(system, balance.q, indices), trial.bearing_set, trial.rings
        )
        lives.append(np.where(balance.outcome == BALANCED, life, np.nan))
    return lives


def _held_together(trial: LoneSupport) -> Num:
    """Fa. Where a convention gives too little to hold an inclined contact together: what loads half the elements."""
    if not trial.bearing_set.induces_thrust:
        return trial.Fa
    least = trial.Fr * np.tan(np.radians(trial.bearing_set.ratings.alpha))
    return np.where(trial.Fa < 1.02 * least, 1.25 * least, trial.Fa)


def _first_guess(trials: list[LoneSupport], laws: list[Law], load: Num) -> Num:
    """A start near the answer, where the contacts already carry, saves the solver half its steps."""
    start = np.zeros(load.shape)
    for number, (trial, law) in enumerate(zip(trials, laws, strict=True)):
        start[:, 2 * number], start[:, 2 * number + 1] = law.near(trial.Fr, load[:, 2 * number])
    return start
