"""What the balls and rollers of a support carry at each instant, and the reference life that follows."""

from typing import NamedTuple

import numpy as np

from palier.core.elastic import hertz, reference_life
from palier.core.elastic.equilibrium import NOISE, Equilibrium, added_up
from palier.core.elastic.laws import LAMINAE, Array
from palier.core.elastic.solver import System
from palier.core.layout.places import BearingSet, Place
from palier.core.plumbing.numbers import ARCMIN_A_RADIAN, Num


class SupportContacts(NamedTuple):
    """By instant. `loads` are those of each member's contacts, in N; `life` is L10r in millions of revolutions."""

    loads: list[Array]
    p_max: Num
    tilt_arcmin: Num
    life: Num

    @property
    def Q_max(self) -> Num:
        """The largest load of an element."""
        return _together(self.loads).sum(axis=3).max(axis=(1, 2))


def contact_loads(system: System, q: Array, indices: list[int]) -> list[Array]:
    """For each of these bearings, shaped (instant, row, element, lamina). The solver's noise is taken out."""
    found = []
    for index in indices:
        loads = system.laws[index].contact_loads(q[:, index], system.opening_of(index))
        loads[loads.max(axis=(1, 2, 3)) <= NOISE * system.size] = 0.0
        found.append(loads)
    return found


def _together(loads: list[Array]) -> Array:
    """Those of several bearings as if they were the rows of one."""
    return np.concatenate(loads, axis=1) if len(loads) > 1 else loads[0]


def support_life(
    system: System, index: int, loads: list[Array], bearing_set: BearingSet, rings: tuple[str, str]
) -> Num:
    """L10r of ISO/TS 16281 at each instant, of all the bearings like number `index` that make up a support."""
    geometry, family = system.laws[index].geometry, bearing_set.family
    damage = reference_life.damage(geometry, bearing_set.ratings.C, _together(loads), rings, family.rows)
    return reference_life.life(damage, family.rolling.weibull_slope)


def support_contacts(equilibrium: Equilibrium) -> dict[str, SupportContacts]:
    """For each support: the largest element load, its Hertz pressure, the slope and the reference life."""
    places = equilibrium.model.layout.places
    return {place.name: _contacts(equilibrium, place, place.bearing_set) for place in places if place.bearing_set}


def _contacts(equilibrium: Equilibrium, place: Place, bearing_set: BearingSet) -> SupportContacts:
    system, indices = equilibrium.assembly.system, equilibrium.indices(place)
    law, loads = system.laws[indices[0]], contact_loads(system, equilibrium.balance.q, indices)
    largest = _together(loads).max(axis=(1, 2, 3))
    if law.geometry.Lwe:
        p_max = hertz.line_pressure(law.geometry, largest * (LAMINAE / law.geometry.Lwe))
    else:
        p_max = hertz.point_contact(law.geometry).pressure * np.cbrt(largest)
    q = added_up(equilibrium.balance.q, indices)
    tilt = np.hypot(q[:, 3], q[:, 4]) * (ARCMIN_A_RADIAN / law.radius / len(indices))
    life = support_life(system, indices[0], loads, bearing_set, equilibrium.model.ring_loads(place))
    return SupportContacts(loads, p_max, tilt, life)


def combined_life(lives: Num, weights: Num) -> Num:
    """The life under a mix of states, from each one's life and share of the revolutions (Palmgren and Miner).

    >>> float(combined_life(np.array([100.0, 400.0]), np.array([0.5, 0.5])))
    160.0
    """
    with np.errstate(divide="ignore", over="ignore"):
        return 1 / (weights / np.maximum(lives, 1e-300)).sum(axis=0)
