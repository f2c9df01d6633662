"""Each support alone, as the handbook pictures it: under its Fr and Fa, with no preload and no tilt."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from palier.core.elastic.contacts import contact_loads, support_life
from palier.core.elastic.laws import Array, Law, law_of
from palier.core.elastic.solver import BALANCED, System, solve
from palier.core.layout.places import BearingSet, Place
from palier.core.layout.sets import members_of
from palier.core.plumbing.numbers import Num

# It only gives a ratio of lives, which needs fewer digits than a set of reactions.
_CLOSE_ENOUGH = 1e-6


class LoneSupport(NamedTuple):
    """A support under loads in N, by state. `rings` are its ring loads, and `squeeze` a radial clearance in mm that it
    is also tried with, unless that is 0."""

    place: Place
    bearing_set: BearingSet
    rings: tuple[str, str]
    Fr: Num
    Fa: Num
    squeeze: float


def lives_alone(trials: list[LoneSupport]) -> list[Num]:
    """L10r of ISO/TS 16281 in each state of each trial; nan where there is no equilibrium. If any has a squeeze, the
    lives with the squeezes follow.

    The supports do not touch each other, but one system holds them all, since the solver's cost is mostly by call.
    """
    laws: list[Law] = []
    members: list[list[int]] = []
    loads: list[Num] = []
    start: list[Num] = []
    for trial in trials:
        # Taken out of its role, a one-way bearing faces the axial load.
        alone = Place(trial.place.index, trial.place.support, trial.bearing_set)
        own = [law_of(trial.bearing_set.bearing, holds) for _x, holds in members_of(None, alone, 1.0)]
        members.append(list(range(len(laws), len(laws) + len(own))))
        laws += own
        Fa = _held_together(trial)
        loads += Fa, trial.Fr
        # A start near the answer, where the contacts already carry, saves the solver half its steps.
        start += own[0].near(trial.Fr, Fa)
    load, w, opening = np.array(loads).T, np.array(start).T, None
    if any(trial.squeeze for trial in trials):
        squeezes = [trial.squeeze for trial, own in zip(trials, members, strict=True) for _member in own]
        opening = np.array([[0.0] * len(laws), squeezes]).repeat(len(load), axis=0)
        load, w = np.concatenate([load, load]), np.concatenate([w, w])
    system = System(laws, *_unconnected(*map(len, members)), load, [], load.sum(axis=1), opening)
    balance = solve(system, w, _CLOSE_ENOUGH)
    lost, lives = balance.outcome != BALANCED, []
    for trial, indices in zip(trials, members, strict=True):
        carried = contact_loads(system, balance.q, indices)
        life = support_life(system, indices[0], carried, trial.bearing_set, trial.rings)
        life[lost] = np.nan
        lives.append(life)
    return lives


@lru_cache(maxsize=16)
def _unconnected(*counts: int) -> tuple[Array, Array, Array]:
    """Linkage, shift and stiffness of supports of so many bearings, each of which moves along x and y by itself."""
    owners = [number for number, count in enumerate(counts) for _member in range(count)]
    linkage = np.zeros((len(owners), 5, 2 * len(counts)))
    for rows, number in zip(linkage, owners, strict=True):
        rows[0, 2 * number] = rows[1, 2 * number + 1] = 1
    return linkage.reshape(1, 5 * len(owners), -1), np.zeros((1, 5 * len(owners))), np.zeros((2 * len(counts),) * 2)


def _held_together(trial: LoneSupport) -> Num:
    """Fa. Where a convention gives too little to hold an inclined contact together: what loads half the elements."""
    if not trial.bearing_set.induces_thrust:
        return trial.Fa
    tangent = math.tan(math.radians(trial.bearing_set.ratings.alpha))
    return np.where(trial.Fa < 1.02 * tangent * trial.Fr, 1.25 * tangent * trial.Fr, trial.Fa)
