"""The stiffness on which the rotor vibrates at each support."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from palier.core.elastic.equilibrium import Equilibrium
from palier.core.elastic.laws import Array
from palier.core.elastic.preload import housing_compliance
from palier.core.elastic.stiffness import bearing_axes, behind
from palier.core.layout.places import Layout, Place
from palier.core.plumbing.numbers import Num
from palier.core.vibration.modes import GRAVITY_MM_S2, RotorModel, rigid_stiffness, spring

# Shares of its part of the rotor's weight. Under less than both, a bearing rattles instead of springing.
_LEAST_RADIAL = 0.2
_LEAST_THRUST = 0.05
# From a force, the y and z of one as large at right angles to its radial part.
_ACROSS = np.array([[0.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, 0.0], [0.0, 0.0]])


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
    radii = tuple([member.law.radius for member in members])
    motion = bearing_axes(headings, radii, tuple([member.x - member.place.support.x_mm for member in members]))
    radial = np.hypot(force[..., 1], force[..., 2])
    centres = _at_centres(tuple([member.law.centre / member.law.radius for member in members]))
    matrices = motion.mT @ _rocking(centres, q, force, radial, stiffness) @ motion
    owners = np.array([[member.place.index == place.index for place in places] for member in members], float)
    gathered = (owners.T @ matrices.reshape(len(q), len(members), 25)).reshape(len(q), len(places), 5, 5)
    return Tangents(gathered, radial @ owners, np.abs(force[..., 0]) @ owners)


@lru_cache(maxsize=32)
def _at_centres(arms: tuple[float, ...]) -> Array:
    """By member, what gives y and z at its rows' centre from its q. The arms are in pitch radii."""
    return np.array([[[0, 1, 0, arm, 0], [0, 0, 1, 0, arm]] for arm in arms], float)


def _rocking(centres: Array, q: Array, force: Array, load: Array, stiffness: Array) -> Array:
    """By row and member, the stiffness, raised across the radial `load` to that load over the displacement.

    One element that stands alone under the load resists no sideways motion. But the elements pass by, and on average
    the ring rocks in its clearance like a pendulum.
    """
    across = (force @ _ACROSS / (load[..., None] + 1e-300))[..., None, :]
    radial, moved = stiffness[..., 1:3, 1:3], centres @ q[..., None]
    sideways = (across @ radial @ across.mT)[..., 0, 0]
    swinging = load / (np.hypot(moved[..., 0, 0], moved[..., 1, 0]) + 1e-12)
    wanted = np.minimum(swinging, radial[..., 0, 0] + radial[..., 1, 1] - sideways)
    way = across @ centres
    raised: Array = stiffness + np.maximum(wanted - sideways, 0.0)[..., None, None] * (way.mT @ way)
    return raised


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
