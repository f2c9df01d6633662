"""The stiffness of several bearings on a rigid shaft."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from palier.core.elastic.laws import Array, Law
from palier.core.elastic.members import Member
from palier.core.elastic.preload import Preloading
from palier.core.elastic.thrust import Contacts
from palier.core.plumbing.numbers import Num

# Under thrust alone, the same lamina of every crowned roller starts to touch at once, and the tangent jumps, which that
# of a real roller does not. So it is averaged over these shares of the travel, with a bell's weights.
_SPREAD = np.linspace(0.7, 1.3, 25)
_WEIGHTS = np.hanning(27)[1:-1] / np.hanning(27).sum()


def bearing_axes(headings: Num, radii: tuple[float, ...], arms: tuple[float, ...]) -> Array:
    """By row and bearing, what gives its q from (x, y, z, dy/dx, dz/dx) of a point so many mm to its left."""
    axial, by_cosine, by_sine = _axes_parts(radii, arms)
    turned = headings[..., None, None]
    axes: Array = axial + turned.real * by_cosine + turned.imag * by_sine
    return axes


@lru_cache(maxsize=32)
def _axes_parts(radii: tuple[float, ...], arms: tuple[float, ...]) -> tuple[Array, Array, Array]:
    axial, by_cosine, by_sine = np.zeros((3, len(radii), 5, 5))
    axial[:, 0, 0] = 1
    for row, column, size in ((1, 1, 1.0), (1, 3, arms), (3, 3, radii)):
        by_cosine[:, row, column] = by_cosine[:, row + 1, column + 1] = size
    by_sine[:, 1::2], by_sine[:, 2::2] = by_cosine[:, 2::2], -by_cosine[:, 1::2]
    return axial, by_cosine, by_sine


def in_shaft_axes(law: Law, stiffness: Array, heading: complex, arm: float) -> Array:
    """A bearing's matrix in (x, y, z, dy/dx, dz/dx) of a point `arm` mm to its left."""
    motion = bearing_axes(np.array([heading]), (law.radius,), (arm,))[0]
    result: Array = motion.T @ stiffness @ motion
    return result


def behind(matrix: Array, compliance: float, axes: slice) -> Array:
    """The matrix with a spring in series along `axes`; an infinite compliance lets the ring slide."""
    if not compliance:
        return matrix
    own = matrix[axes, axes]
    result: Array = matrix - matrix[:, axes] @ np.linalg.solve(
        own + np.eye(len(own)) * (1 / compliance + 1e-9), matrix[axes]
    )
    return result


def principal(matrices: Iterable[Array]) -> tuple[float, float, float]:
    """Axial and radial stiffness in N/µm, and that against a pure moment in N·m/mrad; means over y and z."""
    total = sum(matrices, np.zeros((5, 5)))
    radial, coupling, tilt = ((total[i, j] + total[i + 1, j + 1]) / 2 for i, j in ((1, 1), (1, 3), (3, 3)))
    turning = tilt - coupling**2 / radial if radial > 0 else tilt
    return max(float(total[0, 0]), 0) / 1e3, max(float(radial), 0) / 1e3, max(float(turning), 0) / 1e6


def side_stiffness(members: list[Member], side: Contacts, travel: float, origin: float) -> Array:
    """The tangent matrix at `origin` of the bearings that stop the shaft one way, pressed by so much travel."""
    matrix = np.zeros((5, 5))
    for member, (law, shift) in zip(members, side.members, strict=True):
        spread, weights = (_SPREAD, _WEIGHTS) if law.geometry.Lwe else (np.ones(1), np.ones(1))
        q = np.zeros((len(spread), 5))
        q[:, 0] = side.sign * (side.touch + travel * spread) + shift
        tangent = np.tensordot(weights, law.respond(q).stiffness, 1)
        matrix += in_shaft_axes(law, tangent, 1, member.x - origin)
    return matrix


def preloaded_stiffness(
    preloading: Preloading, force: float, travels: tuple[float, float]
) -> tuple[float, float, float]:
    """As `principal`, with no outer load, when the contacts have travelled so far under the preload `force`."""
    matrices, origin = [], preloading.members[0][0].x
    for members, side, travel, housing in zip(
        preloading.members, preloading.contacts, travels, preloading.housings, strict=True
    ):
        matrix = side_stiffness(members, side, travel, origin)
        if preloading.spring and preloading.spring.side == side.sign:
            matrix = behind(matrix, 1 / preloading.spring.rate if preloading.spring.rate else np.inf, slice(0, 1))
        matrices.append(behind(matrix, housing, slice(0, 3)))
    axial, radial, tilt = principal(matrices)
    if preloading.is_linear:
        axial = sum(_in_series(preloading, index, force) for index in range(2)) / 1e3
    return axial, radial, tilt


def _in_series(preloading: Preloading, index: int, force: float) -> float:
    side, spring = preloading.sides[index], preloading.spring
    compliance = 1 / float(side.force(side.travel(force))[1]) + preloading.housings[index]
    if spring and spring.side == (1, -1)[index]:
        compliance += 1 / spring.rate if spring.rate else np.inf
    return 1 / compliance
