"""Natural frequencies, critical speeds and the Campbell diagram of a rotor on its supports, without damping.

The equations are those of Friswell et al., Dynamics of Rotating Machines: M·q̈ + Ω·G·q̇ + K·q = 0. The freedoms q are
those of the plane y, those of the plane z, and one axial motion of the whole rotor. A support is a 5 × 5 stiffness in
(x, y, z, dy/dx, dz/dx), in N and mm; `supports` stacks them as (…, support, 5, 5).

A rotor that its supports do not hold raises numpy's LinAlgError.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from palier.core.elastic.laws import Array
from palier.core.plumbing.numbers import Num
from palier.core.vibration.beam import Beam, Rotor, build_beam

RPM = 30 / math.pi
GRAVITY_MM_S2 = 9810.0
# An estimate: 5 % of critical damping, which keeps the whirl at a critical speed to ten times its force.
_LOSS_FACTOR = 0.1
_INNER_MODES = 10
_CAMPBELL_MODES = 14
# Shares of a mode's kinetic energy. On supports that differ in y and z a mode is an ellipse: part of it whirls
# forward, and unbalance drives that part.
_MOST_AXIAL = 0.8
_LEAST_FORWARD = 0.1
_SAME_SPEED = 1e-3
# The square of the cosine between two shapes, above which they are the same mode in the two planes.
_TWINS = 0.9


class RotorModel(NamedTuple):
    """One plane of the free rotor. Its freedoms are w and ψ of each support, then its modes with those held.

    The columns of `basis` give them in the beam's freedoms. `whole_stiffness` and `whole_mass` are K, without the
    supports, and M of both planes.
    """

    beam: Beam
    basis: Array
    stiffness: Array
    mass: Array
    polar: Array
    whole_stiffness: Array
    whole_mass: Array

    @property
    def mass_kg(self) -> float:
        return 1e3 * float(self.whole_mass[-1, -1])

    @property
    def w(self) -> Array:
        """The deflection at the beam's points."""
        return self.beam.w @ self.basis


class Modes(NamedTuple):
    """At rest, rising, in rad/s. The columns of `shapes` have unit mass; `bends` is false for the axial mode."""

    omega: Array
    shapes: Array
    bends: Num

    @property
    def natural_Hz(self) -> Array:
        return np.asarray(self.omega[self.bends] / (2 * math.pi))


class Whirls(NamedTuple):
    """By speed and rising frequency. A whirl is `forward` if enough of it turns with the rotor to be driven."""

    Hz: Array
    forward: Num


class Rayleigh(NamedTuple):
    """`sags` are the discs' deflections in mm. The shaft's own Σm·δ and Σm·δ² are in kg and mm."""

    sags: Array
    shaft_sums: tuple[float, float]
    largest_sag: float
    speed_rpm: float


@lru_cache(maxsize=8)
def rotor_model(rotor: Rotor) -> RotorModel:
    """The beam reduced as Craig and Bampton do (1968), so that each further set of supports costs little."""
    beam = build_beam(rotor)
    full, held = beam.stiffness, 2 * beam.support_count
    full_mass = (beam.w.T * beam.mass) @ beam.w + (beam.psi.T * beam.diametral) @ beam.psi
    root = _inverse_root(full[held:, held:])
    _softness, vectors = np.linalg.eigh(root.T @ full_mass[held:, held:] @ root)
    lowest = vectors[:, ::-1][:, : _INNER_MODES + beam.support_count]
    basis = np.eye(len(full), held + lowest.shape[1])
    basis[held:] = root @ np.concatenate([root.T @ -full[held:, :held], lowest], axis=1)
    psi, whole = beam.psi @ basis, beam.mass.sum()
    stiffness, mass, polar = basis.T @ full @ basis, basis.T @ full_mass @ basis, (psi.T * beam.polar) @ psi
    # The rotor's mass on the axial diagonal of K is a spring of 1 rad/s, which holds a rotor that nothing else does.
    return RotorModel(beam, basis, stiffness, mass, polar, _both_planes(stiffness, whole), _both_planes(mass, whole))


def spring(stiffness: float, arm: float = 0.0) -> Array:
    """A support that is alike in y and z and free to tilt, acting `arm` mm to the right of its node."""
    motion = np.array([[0, 1, 0, arm, 0], [0, 0, 1, 0, arm]])
    return np.asarray(stiffness * motion.T @ motion)


def rigid_stiffness(model: RotorModel) -> float:
    """In N/mm: so far above the shaft's own that it is rigid, and no further, which would cost digits."""
    return 1e4 * float(model.beam.stiffness.diagonal()[: 2 * model.beam.support_count : 2].max())


def modes_at_rest(model: RotorModel, supports: Array) -> Modes:
    root = _inverse_root(_stiffness(model, supports))
    softness, vectors = np.linalg.eigh(root.T @ model.whole_mass @ root)
    count = int(np.sum(softness > 1e-13 * softness[-1]))
    omega = softness[::-1][:count] ** -0.5
    shapes = root @ vectors[:, ::-1][:, :count] * omega
    return Modes(omega, shapes, model.beam.mass.sum() * shapes[-1] ** 2 < _MOST_AXIAL)


def is_held(model: RotorModel, supports: Array, slowest: float) -> bool:
    """Whether no mode is slower than so many rad/s: then K − ω²M has a Cholesky factor."""
    try:
        np.linalg.cholesky(_stiffness(model, supports) - slowest**2 * model.whole_mass)
    except np.linalg.LinAlgError:
        return False
    return True


def whirl_forces(model: RotorModel, supports: Array, x: Array, unbalances: Num, speeds_rpm: Array) -> tuple[Num, Num]:
    """The size of each support's force, by speed, under unbalances at `x`: as the rotor whirls, and if it did not.

    The response solves (K·(1 + iη) − Ω²(M − iG))·u = f, for forces that turn forward.
    """
    stiffness, shapes = _stiffness(model, supports), model.w.T
    force = unbalances @ np.array([[np.interp(at, model.beam.x, shape) for shape in shapes] for at in x.tolist()])
    load = np.concatenate([force, -1j * force, [0]])[:, None]
    inertia = model.whole_mass - 1j * _across_planes(model.polar)
    damped = 1 + 1j * _LOSS_FACTOR
    whirling = damped * np.linalg.solve(damped * stiffness - (speeds_rpm[:, None, None] / RPM) ** 2 * inertia, load)
    forces = supports @ _motion(len(model.mass), supports.shape[-3])
    dynamic, static = (
        np.linalg.norm((forces @ motion[..., None, :, :])[..., 1:3, 0], axis=-1)
        for motion in (whirling, np.linalg.solve(stiffness, load))
    )
    return dynamic, static


def critical_speeds(model: RotorModel, supports: Array, forward: bool = True) -> Array:
    """The speeds in r/min at which a forward whirl keeps pace with the rotor: K·u = Ω²(M − iG)·u.

    They rise along the last axis, which is filled up with inf.
    """
    size, root = len(model.mass), _inverse_root(_stiffness(model, supports))
    spin = root[..., :size, :].mT @ model.polar @ root[..., size:-1, :]
    softness, vectors = np.linalg.eigh(root.mT @ model.whole_mass @ root + 1j * (spin.mT - spin))
    shapes = _real_times(root, vectors)
    momenta = _real_times(model.whole_mass, shapes)
    whole = np.vecdot(shapes.mT, momenta.mT).real
    axial = (shapes[..., -1, :].conj() * momenta[..., -1, :]).real
    # Half of the energy in the two planes whirls each way, and this much more of it forward.
    circling = np.vecdot(shapes[..., size:-1, :].mT, momenta[..., :size, :].mT).imag
    driven = (whole - axial) / 2 + (circling if forward else -circling) > _LEAST_FORWARD * whole
    meets = (softness > 0) & driven & (axial < _MOST_AXIAL * whole)
    speeds = np.full(softness.shape, np.inf)
    speeds[meets] = RPM / np.sqrt(softness[meets])
    speeds.sort()
    speeds[..., 1:][speeds[..., 1:] < (1 + _SAME_SPEED) * speeds[..., :-1]] = np.inf
    speeds.sort()
    return speeds


def _real_times(real: Array, matrix: Num) -> Num:
    """A real matrix times a complex one, in half the time that numpy takes by making both complex."""
    return (real @ matrix.view(float)).view(complex)


def campbell(model: RotorModel, modes: Modes, speeds_rpm: Array) -> Whirls:
    """The whirl at each speed, from the lowest modes at rest."""
    omega, shapes = modes.omega[modes.bends][:_CAMPBELL_MODES], modes.shapes[:, modes.bends][:, :_CAMPBELL_MODES]
    count = len(omega)
    system = np.zeros((len(speeds_rpm), 2 * count, 2 * count))
    system[:, :count, count:], system[:, count:, :count] = np.diag(omega), -np.diag(omega)
    system[:, count:, count:] = -np.multiply.outer(speeds_rpm / RPM, shapes.T @ _across_planes(model.polar) @ shapes)
    frequencies, vectors = np.linalg.eigh(1j * system)
    velocities = vectors[:, count:, count:] / np.linalg.norm(vectors[:, count:, count:], axis=1, keepdims=True)
    # 1 for a circle that turns with the rotor, 0 for a straight line, and −1 for a circle that turns against it.
    circling = (velocities.conj() * (shapes.T @ _across_planes(model.mass) @ shapes @ velocities)).imag.sum(axis=1)
    return Whirls(frequencies[:, count:] / (2 * math.pi), (1 + circling) / 2 > _LEAST_FORWARD)


def mode_shape(model: RotorModel, shape: Array) -> Array:
    """A mode's deflection at the beam's points, in the plane where it moves most, with 1 as its peak."""
    y, z = shape[:-1].reshape(2, -1) @ model.w.T
    peak = int(np.argmax(y * y + z * z))
    return np.asarray((y * y[peak] + z * z[peak]) / (y[peak] ** 2 + z[peak] ** 2))


def distinct_shapes(model: RotorModel, modes: Modes, count: int) -> list[tuple[float, Array]]:
    """The lowest modes' frequencies in Hz and their shapes. Of twins in the two planes, only the lower is given."""
    found: list[tuple[float, Array]] = []
    mass = model.beam.mass
    for frequency, vector in zip(modes.natural_Hz[: 2 * count].tolist(), modes.shapes.T[modes.bends], strict=False):
        shape = mode_shape(model, vector)
        if all((mass @ (shape * other)) ** 2 < _TWINS * (mass @ shape**2) * (mass @ other**2) for _f, other in found):
            found.append((frequency, shape))
    return found[:count]


def first_critical_in_plane(model: RotorModel, supports: Array) -> float:
    """The first forward critical speed in r/min on supports that are alike in y and z: K·u = Ω²(M − P)·u."""
    root = _inverse_root(_plane_stiffness(model, supports))
    softness = float(np.linalg.eigvalsh(root.T @ (model.mass - model.polar) @ root)[-1])
    return RPM / math.sqrt(softness) if softness > 0 else math.inf


def rayleigh(model: RotorModel, supports: Array, pivots: Array) -> Rayleigh:
    """Rayleigh's ω² = g·Σm·δ / Σm·δ², δ being the sag under the weights.

    The weights change direction at each of the `pivots`, as the first mode does: an overhang rises when a span sags.
    """
    beam, w = model.beam, model.w
    way = (-1.0) ** np.searchsorted(np.sort(pivots), beam.x)
    weights = GRAVITY_MM_S2 * beam.mass * way
    sag = way * (w @ np.linalg.solve(_plane_stiffness(model, supports), weights @ w))
    shaft = 1e3 * beam.mass
    shaft[beam.discs] = 0
    speed = RPM * math.sqrt(GRAVITY_MM_S2 * float(beam.mass @ sag) / float(beam.mass @ sag**2))
    return Rayleigh(sag[beam.discs], (float(shaft @ sag), float(shaft @ sag**2)), float(np.abs(sag).max()), speed)


def _inverse_root(stiffness: Array) -> Array:
    """R⁻¹ of K = Rᵀ·R. Working with 1/ω² keeps the lowest modes exact however stiff the highest are.

    The upper triangle is inverted without pivots, so the freedoms' units cost no digits.
    """
    return np.asarray(np.linalg.inv(np.linalg.cholesky(stiffness, upper=True)))


def _both_planes(matrix: Array, axial: float) -> Array:
    size = len(matrix)
    both = np.zeros((2 * size + 1, 2 * size + 1))
    both[:size, :size] = both[size:-1, size:-1] = matrix
    both[-1, -1] = axial
    return both


def _across_planes(plane: Array) -> Array:
    """[[0, A], [−A, 0]], which for the polar matrix is G."""
    size = len(plane)
    matrix = np.zeros((2 * size + 1, 2 * size + 1))
    matrix[:size, size:-1], matrix[size:-1, :size] = plane, -plane
    return matrix


def _stiffness(model: RotorModel, supports: Array) -> Array:
    motion = _motion(len(model.mass), supports.shape[-3])
    forces = (supports @ motion).reshape(*supports.shape[:-3], -1, motion.shape[-1])
    total: Array = model.whole_stiffness + motion.reshape(forces.shape[-2:]).T @ forces
    return total


@lru_cache(maxsize=8)
def _motion(size: int, supports: int) -> Array:
    """By support, the rows that pick its five freedoms from those of both planes."""
    freedoms = [[2 * size, 2 * at, size + 2 * at, 2 * at + 1, size + 2 * at + 1] for at in range(supports)]
    return np.eye(2 * size + 1).take(freedoms, axis=0)


def _plane_stiffness(model: RotorModel, supports: Array) -> Array:
    total = model.stiffness.copy()
    for index, support in enumerate(supports):
        total[2 * index : 2 * index + 2, 2 * index : 2 * index + 2] += support[1::2, 1::2]
    return total
