"""What the balls and rollers of a support carry at each instant, and the reference life that follows."""

from typing import NamedTuple

import numpy as np

from palier.core.elastic import hertz, reference_life
from palier.core.elastic.equilibrium import NOISE, Equilibrium
from palier.core.elastic.laws import LAMINAE, Array
from palier.core.elastic.solver import System
from palier.core.layout.places import BearingSet, Place
from palier.core.plumbing.numbers import ARCMIN_A_RADIAN, Num


class SupportContacts(NamedTuple):
    """By instant. `loads` are those of each member's contacts, in N; `life` is L10r in millions of revolutions."""

    loads: list[Array]
    Q_max: Num
    p_max: Num
    tilt_arcmin: Num
    life: Num


def contact_loads(system: System, q: Array, indices: list[int]) -> list[Array]:
    """For each of these bearings, shaped (instant, row, element, lamina). The solver's noise is taken out."""
    found = []
    for index in indices:
        loads = system.laws[index].contact_loads(q[:, index], system.opening_of(index))
        loads[loads.max(axis=(1, 2, 3)) <= NOISE * system.size] = 0
        found.append(loads)
    return found


def support_life(
    system: System, index: int, loads: list[Array], bearing_set: BearingSet, rings: tuple[str, str]
) -> Num:
    """L10r of ISO/TS 16281 at each instant, of all the bearings like number `index` that make up a support."""
    geometry, C = system.laws[index].geometry, bearing_set.ratings.C
    means = (reference_life.mean_loads(geometry, own, rings) for own in loads)
    damage = sum(reference_life.damage(geometry, C, own, bearing_set.family.rows) for own in means)
    return reference_life.life(damage, bearing_set.family.rolling.weibull_slope)


def support_contacts(equilibrium: Equilibrium) -> dict[str, SupportContacts]:
    """For each support: the largest element load, its Hertz pressure, the slope and the reference life."""
    places = equilibrium.model.layout.places
    return {place.name: _contacts(equilibrium, place, place.bearing_set) for place in places if place.bearing_set}


def _contacts(equilibrium: Equilibrium, place: Place, bearing_set: BearingSet) -> SupportContacts:
    system, indices = equilibrium.assembly.system, equilibrium.indices(place)
    law, loads = system.laws[indices[0]], contact_loads(system, equilibrium.balance.q, indices)
    together = np.concatenate(loads, axis=1)
    Q_max = together.sum(axis=3).max(axis=(1, 2))
    if law.geometry.Lwe:
        p_max = hertz.line_pressure(law.geometry, together.max(axis=(1, 2, 3)) * LAMINAE / law.geometry.Lwe)
    else:
        p_max = hertz.point_contact(law.geometry).pressure * np.cbrt(Q_max)
    q = equilibrium.balance.q[:, indices].sum(axis=1) / len(indices)
    life = support_life(system, indices[0], loads, bearing_set, equilibrium.model.ring_loads(place))
    return SupportContacts(loads, Q_max, p_max, np.hypot(q[:, 3], q[:, 4]) / law.radius * ARCMIN_A_RADIAN, life)


def combined_life(lives: Num, weights: Num) -> Num:
    """The life under a mix of states, from each one's life and share of the revolutions (Palmgren and Miner).

    >>> float(combined_life(np.array([100.0, 400.0]), np.array([0.5, 0.5])))
    160.0
    """
    with np.errstate(divide="ignore", over="ignore"):
        return 1 / (weights / np.maximum(lives, 1e-300)).sum(axis=0)
