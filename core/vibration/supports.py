"""The stiffness on which the rotor vibrates at each support."""

import math
from typing import NamedTuple

import numpy as np

from palier.core.elastic.equilibrium import Equilibrium
from palier.core.elastic.laws import Array
from palier.core.elastic.members import Member
from palier.core.elastic.preload import housing_compliance
from palier.core.elastic.stiffness import behind
from palier.core.layout.places import Layout, Place
from palier.core.plumbing.numbers import Num
from palier.core.vibration.modes import GRAVITY_MM_S2, RotorModel, rigid_stiffness, spring

# Shares of its part of the rotor's weight. Under less than both, a bearing rattles instead of springing.
_LEAST_RADIAL = 0.2
_LEAST_THRUST = 0.05


class Tangents(NamedTuple):
    """By row and support: the bearings' 5 × 5 stiffness at the support's middle, and their radial and axial load."""

    matrices: Array
    Fr: Array
    Fa: Array

    def mean(self, shares: Num, steps: int) -> "Tangents":
        """For each of so many steps, the mean over the phases of a turning load."""
        weights = shares.reshape(steps, -1)
        by_step = (part.reshape(*weights.shape, *part.shape[1:]) for part in self)
        return Tangents(*(np.einsum("sp,sp...->s...", weights, part) for part in by_step))


def tangents(equilibrium: Equilibrium, q: Array, force: Array, stiffness: Array, headings: Num) -> Tangents:
    """From each member's displacement, force, stiffness and heading in each row of a solution."""
    members, places = equilibrium.members, equilibrium.model.layout.places
    levers, radii, arms = np.array([_levers(member) for member in members]).T
    turn = np.array([[headings.real, headings.imag], [-headings.imag, headings.real]]).transpose(2, 3, 0, 1)
    motion = np.zeros((len(q), len(members), 5, 5))
    motion[..., 0, 0], motion[..., 1:3, 1:3] = 1, turn
    motion[..., 1:3, 3:], motion[..., 3:, 3:] = levers[:, None, None] * turn, radii[:, None, None] * turn
    radial = np.hypot(force[..., 1], force[..., 2])
    matrices = motion.swapaxes(-1, -2) @ _rocking(arms[:, None], q, force, radial, stiffness) @ motion
    owners = np.array([[member.place.index == place.index for place in places] for member in members], float)
    gathered = (owners.T @ matrices.reshape(len(q), len(members), 25)).reshape(len(q), len(places), 5, 5)
    return Tangents(gathered, radial @ owners, np.abs(force[..., 0]) @ owners)


def _levers(member: Member) -> tuple[float, float, float]:
    """Its distance from its support's middle, its pitch radius, and the distance of its rows' centre over that."""
    law = member.law
    centre = sum(row.centre for row in law.rows) / len(law.rows)
    return member.x - member.place.support.x_mm, law.radius, centre / law.radius


def _rocking(arms: Array, q: Array, force: Array, load: Array, stiffness: Array) -> Array:
    """By row and member, the stiffness, raised across the radial `load` to that load over the displacement.

    One element that stands alone under the load resists no sideways motion. But the elements pass by, and on average
    the ring rocks in its clearance like a pendulum.
    """
    across = force[..., 2:0:-1] * (-1, 1) / (load[..., None] + 1e-300)
    radial, moved = stiffness[..., 1:3, 1:3], q[..., 1:3] + arms * q[..., 3:]
    sideways = np.vecdot(across, (radial @ across[..., None])[..., 0])
    swinging = load / (np.hypot(moved[..., 0], moved[..., 1]) + 1e-12)
    wanted = np.minimum(swinging, radial[..., 0, 0] + radial[..., 1, 1] - sideways)
    way = np.zeros(q.shape)
    way[..., 1:3], way[..., 3:] = across, arms * across
    more = np.maximum(wanted - sideways, 0)[..., None] * way
    return np.asarray(stiffness + more[..., None] * way[..., None, :])


def slack(equilibrium: Equilibrium, found: Tangents, model: RotorModel) -> Num:
    """By row and support: whether the bearing is so lightly loaded that it has no stiffness to speak of."""
    layout = equilibrium.model.layout
    weight = model.mass_kg * GRAVITY_MM_S2 / 1e3 / len(layout.radial_places)
    has_play = np.array([members[0].law.clearance >= 0 for members in equilibrium.model.supports])
    light = has_play & (found.Fr < _LEAST_RADIAL * weight) & (found.Fa < _LEAST_THRUST * weight)
    counts = np.array([place.carries_radial and not place.support.k_radial_N_um for place in layout.places])
    return counts & (light | (found.matrices[..., 1, 1] + found.matrices[..., 2, 2] <= 0))


def pin(layout: Layout, place: Place, stiffness: float) -> Array:
    """A spring at the pressure centre. A bearing that stands alone must resist tilt too, if it can."""
    matrix = spring(stiffness, place.centre - place.support.x_mm)
    aligns = place.support.tilt == "free" or (place.bearing_set and place.bearing_set.family.self_aligning)
    if len(layout.radial_places) == 1 and not (aligns or place.support.k_radial_N_um):
        matrix[3, 3] = matrix[4, 4] = stiffness * max(place.width, 10.0) ** 2
    return matrix


def rigid_supports(layout: Layout, model: RotorModel) -> Array:
    stiffness = rigid_stiffness(model)
    return np.array([pin(layout, place, stiffness * place.carries_radial) for place in layout.places])


def stand_in(layout: Layout, place: Place, model: RotorModel) -> Array:
    """The typed stiffness, or else a rigid bearing, in series with the housing."""
    typed = place.support.k_radial_N_um
    if not (typed or place.carries_radial):
        return np.zeros((5, 5))
    own = 1e3 * typed if typed else math.inf
    return pin(layout, place, 1 / (1 / min(own, rigid_stiffness(model)) + housing_compliance(place)))


def supports_in(equilibrium: Equilibrium, found: Tangents, is_slack: Num, row: int, model: RotorModel) -> Array:
    """Each support's matrix in one row: the bearing behind its spring or its sliding ring, and its housing."""
    layout, preload = equilibrium.model.layout, equilibrium.model.spring
    matrices = []
    for place in layout.places:
        if is_slack[row, place.index] or place.support.k_radial_N_um:
            matrices.append(stand_in(layout, place, model))
            continue
        matrix = found.matrices[row, place.index]
        if preload and (place is layout.spring_floater or place.side == preload.side):
            matrix = behind(matrix, 1 / preload.rate if preload.rate else np.inf, slice(0, 1))
        elif not place.locating and not (place.side and found.Fa[row, place.index] > 1e-6):
            matrix = behind(matrix, np.inf, slice(0, 1))
        matrices.append(behind(matrix, housing_compliance(place), slice(0, 3)))
    return np.array(matrices)
