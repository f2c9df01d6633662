"""One bearing's force against the displacement of its inner ring.

A displacement q is (x, y, z, R·dy/dx, R·dz/dx) in mm, R being the pitch radius, and element 0 of each row lies at +y.
Each law is the gradient of a convex energy, which is what lets the solver always find the equilibrium. It takes one q
or many, with the states on the first axis; `opening` is the radial clearance in mm that each state adds to the law's.
"""

import copy
import math
from abc import ABC, abstractmethod
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from palier.core.elastic import hertz
from palier.core.families import family_for
from palier.core.families.geometry import Geometry
from palier.core.families.geometry import Row as Row
from palier.core.layout.places import ratings_of
from palier.core.model.bearing import Bearing
from palier.core.plumbing.numbers import Num

Array = NDArray[np.float64]
LAMINAE = 30
# An estimate, in mm: a flange and the roller ends on it would give this much under a thrust of C0.
_FLANGE_GIVE = 0.2


class Response(NamedTuple):
    energy: Num
    force: Array
    stiffness: Array


class _Zones(NamedTuple):
    """By Fr·tan α/Fa: the share of the largest deflection that is radial, and the mean load over the largest."""

    ratio: Array
    across: Array
    mean: Array


def _load_zones() -> _Zones:
    across, cosines = np.linspace(0, 2, 21) ** 2, np.cos(np.linspace(0, 2 * np.pi, 180, endpoint=False))
    loads = np.maximum(1 - np.outer(across, 1 - cosines), 0) ** 1.25  # Between a ball's exponent and a roller's.
    return _Zones(loads @ cosines / loads.sum(axis=1), across, loads.mean(axis=1))


_ZONES = _load_zones()


class Law(ABC):
    """`clearance` is the radial one, in mm across the diameter. A bearing that is `free` has no radial hold.

    Laws of the same `make` and clearance are alike, or mirror images if they face different `way`s.
    """

    clearance = 0.0
    make: object = None
    way = 1
    axial_weight = 1.0

    def __init__(self, geometry: Geometry, rows: tuple[Row, ...], free: bool = False) -> None:
        self.geometry, self.rows, self.radius, self._free = geometry, rows, geometry.Dpw / 2, free
        self.centre = sum(row.centre for row in rows) / max(len(rows), 1)
        self.sine, self.cosine = math.sin(math.radians(geometry.alpha)), math.cos(math.radians(geometry.alpha))
        angles = 2 * np.pi * np.arange(geometry.Z) / geometry.Z
        self._round = np.stack([np.cos(angles), np.sin(angles)], axis=1)

    def with_clearance(self, clearance: float) -> Self:
        changed = copy.copy(self)
        changed.clearance = clearance
        return changed

    def _influence(self, axial: float, radial: float, arm: float) -> Array:
        """How q moves each element of a row, whose `arm` is in mm."""
        lines = np.empty((self.geometry.Z, 5))
        lines[:, 0] = axial
        lines[:, 1:3] = 0.0 if self._free else radial * self._round
        lines[:, 3:5] = arm / self.radius * self._round
        return lines

    @abstractmethod
    def respond(self, q: Array, opening: Num = 0.0) -> Response: ...

    @abstractmethod
    def contact_loads(self, q: Array, opening: Num = 0.0) -> Array:
        """In N, shaped (…, row, element, lamina), for one q or for many."""

    @abstractmethod
    def thrust(self, x: Num) -> tuple[Num, Num]:
        """Force and stiffness under a purely axial displacement."""

    @abstractmethod
    def touch(self) -> float:
        """The axial displacement, the way a row holds, at which its elements start to carry."""

    @abstractmethod
    def deflection(self, load: Num) -> Num:
        """About how far a load presses the rings together: the solver's first step."""

    def near(self, Fr: Num, Fa: Num) -> tuple[Num, Num]:
        """About how far a load along +y and a thrust move the ring: the way of the thrust, and across the axis."""
        if self.sine > 0.2 and len(self.rows) == 1:
            return self._near_inclined(Fr, Fa)
        sine = max(self.sine, 0.2)
        beyond = np.maximum(Fa - 1.2 * self.sine * Fr, 0.0)
        axial, radial = self.deflection(beyond / (4.4 * sine)) / sine, self.deflection(Fr)
        # A radial bearing uses up its clearance mostly one way.
        along = beyond > 0.2 * Fr
        return along * self.touch() + axial, radial + ~along * (max(self.clearance, 0) / 2)

    def _near_inclined(self, Fr: Num, Fa: Num) -> tuple[Num, Num]:
        """By Sjövall's integrals: the ratio of the loads says how many elements carry, and so the most loaded one."""
        cosine = max(self.cosine, 0.2)
        leaning = self.sine / cosine * Fr
        thrust = np.maximum(Fa, 1.02 * leaning) + 1e-9
        ratio = leaning / thrust
        most = self.deflection(thrust / (4.4 * self.sine * np.interp(ratio, _ZONES.ratio, _ZONES.mean)))
        across = most * np.interp(ratio, _ZONES.ratio, _ZONES.across)
        return np.sign(Fa) * (self.touch() + (most - across) / self.sine), across / cosine


def _outer(first: Array, second: Array) -> Array:
    return (first[:, :, None] * second[:, None, :]).reshape(-1, 25)


def _open(reach: Array, opening: Num, share: float) -> None:
    """Take this share of its state's opening from each contact's reach."""
    if isinstance(opening, np.ndarray):
        reach -= (share * opening)[..., None]
    elif opening:
        reach -= share * opening


class Grooves(Law):
    """Balls between two grooves, whose contact angle follows the load. A row that `holds` 0 has both shoulders."""

    def __init__(self, geometry: Geometry, rows: tuple[Row, ...], free: bool = False) -> None:
        super().__init__(geometry, rows, free)
        self._A = geometry.ri + hertz.outer_groove(geometry) - geometry.Dw
        self._c = hertz.point_contact(geometry).stiffness
        self._signs = np.array([row.holds or 1 for row in rows], dtype=float)
        self._one_shoulder = rows[0].holds != 0
        self.axial_weight = max(self.sine, 0.15) ** 2
        reach = self.radius * self.sine / self.cosine
        self._u = np.vstack([self._influence(0, 1, row.centre + row.holds * reach) for row in rows])
        self._v = np.vstack([self._influence(sign, 0, -sign * self.radius) for sign in self._signs])
        self._forces = self._c * np.vstack([self._u, self._v])
        self._products = self._c * np.vstack(
            [_outer(self._u, self._u), _outer(self._u, self._v) + _outer(self._v, self._u), _outer(self._v, self._v)]
        )

    @property
    def _u0(self) -> float:
        return self._A * self.cosine - self.clearance / 2

    def _centres(self, q: Array, opening: Num = 0.0) -> tuple[Array, Array]:
        """From the outer groove's centre to the inner one's, radially and axially."""
        radial, axial = q @ self._u.T + self._u0, q @ self._v.T + self._A * self.sine
        _open(radial, opening, 0.5)
        return np.maximum(radial, 1e-12), np.maximum(axial, 0.0) if self._one_shoulder else axial

    def respond(self, q: Array, opening: Num = 0.0) -> Response:
        u, v = self._centres(q, opening)
        length = np.hypot(u, v)
        approach = np.maximum(length - self._A, 0.0)
        secant = np.sqrt(approach)
        load = secant * approach
        across = load / length
        along = (1.5 * secant - across) / (length * length)
        along_u, across_v = along * u, across * np.sign(v) if self._one_shoulder else across
        terms = (along_u * u + across, along_u * v, along * v * v + across_v)
        force = np.concatenate((across * u, across * v), axis=-1) @ self._forces
        stiffness = np.concatenate(terms, axis=-1) @ self._products
        return Response(0.4 * self._c * np.vecdot(load, approach), force, stiffness.reshape(*q.shape, 5))

    def contact_loads(self, q: Array, opening: Num = 0.0) -> Array:
        approach = np.maximum(np.hypot(*self._centres(q, opening)) - self._A, 0.0)
        loads: Array = self._c * approach * np.sqrt(approach)
        return loads.reshape(*q.shape[:-1], len(self.rows), -1, 1)

    def contact_angles(self, q: Array) -> Array:
        u, v = self._centres(q)
        angles: Array = np.degrees(np.arctan2(np.abs(v), u))
        return angles

    def thrust(self, x: Num) -> tuple[Num, Num]:
        v = np.multiply.outer(x, self._signs) + self._A * self.sine
        v = np.maximum(v, 0.0) if self._one_shoulder else v
        length = np.hypot(self._u0, v)
        approach = np.maximum(length - self._A, 0)
        secant = self.geometry.Z * self._c * np.sqrt(approach)
        across = secant * approach / length
        return (across * v) @ self._signs, ((1.5 * secant - across) * (v / length) ** 2 + across).sum(axis=-1)

    def touch(self) -> float:
        return math.sqrt(max(self._A**2 - max(self._u0, 0) ** 2, 0)) - self._A * self.sine

    def deflection(self, load: Num) -> Num:
        return (4.4 / (self.geometry.Z * len(self.rows) * self._c) * load) ** (2 / 3)


class Straight(Law):
    """Contacts at a fixed angle: rollers cut into laminae, and balls on a flat or spherical raceway."""

    def __init__(self, geometry: Geometry, rows: tuple[Row, ...], self_aligning: bool, free: bool = False) -> None:
        super().__init__(geometry, rows, free)
        if geometry.Lwe:
            along = (np.arange(LAMINAE) + 0.5 - LAMINAE / 2) * geometry.Lwe / LAMINAE
            self._crown = 2 * hertz.roller_profile(geometry, along)
            self._c, self._m = 35948 * geometry.Lwe ** (8 / 9) / LAMINAE, 10 / 9
        else:
            along = self._crown = np.zeros(1)
            self._c, self._m = hertz.point_contact(geometry).stiffness, 1.5
        self.axial_weight = max(self.sine, 0.15) ** 2
        middles, cosine = [], round(self.cosine, 15)
        for row in rows:
            arm = -row.holds * self.radius if geometry.alpha == 90 else row.centre * self.cosine
            middles.append(self._influence(row.holds * self.sine, cosine, arm))
        # A lamina moves as its element's middle does, and by its lean for each mm that it lies off that.
        middle, lean = np.vstack(middles), np.vstack([self._influence(0, 0, not self_aligning)] * len(rows))
        self._lines = (middle[:, None] + along[:, None] * lean[:, None]).reshape(-1, 5).T.copy()
        self._moments = along[:, None] ** np.arange(3)
        products = (_outer(middle, middle), _outer(middle, lean) + _outer(lean, middle), _outer(lean, lean))
        self._products = self._c * self._m * np.stack(products, axis=1).reshape(-1, 25)
        self._least_crown, self._mean_crown = float(self._crown.min()), float(self._crown.mean())
        self._crowns, self._row_crowns = np.tile(self._crown, len(middle)), np.tile(self._crown, len(rows))
        self._axial = np.repeat([row.holds * self.sine for row in rows], len(along))

    @property
    def _gap(self) -> float:
        return self.clearance / 2 * self.cosine

    def _contacts(self, q: Array, opening: Num) -> tuple[Array, Array]:
        """Each contact's approach δ, and δ^(m − 1)."""
        approach = q @ self._lines
        approach -= self._crowns
        _open(approach, self.clearance + opening, self.cosine / 2)
        return approach, np.power(approach, self._m - 1, out=np.zeros(approach.shape), where=approach > 0.0)

    def respond(self, q: Array, opening: Num = 0.0) -> Response:
        approach, secant = self._contacts(q, opening)
        load = secant * approach
        energy = np.vecdot(load, approach) * (self._c / (self._m + 1))
        moments = secant.reshape(-1, len(self._moments)) @ self._moments
        stiffness = moments.reshape(-1, len(self._products)) @ self._products
        return Response(energy, (load @ self._lines.T) * self._c, stiffness.reshape(*q.shape, 5))

    def contact_loads(self, q: Array, opening: Num = 0.0) -> Array:
        approach, secant = self._contacts(q, opening)
        loads: Array = self._c * secant * np.abs(approach)
        return loads.reshape(*q.shape[:-1], len(self.rows), self.geometry.Z, -1)

    def thrust(self, x: Num) -> tuple[Num, Num]:
        approach = np.maximum(np.multiply.outer(x, self._axial) - self._row_crowns - self._gap, 0.0)
        secant, size = approach ** (self._m - 1) * self._axial, self.geometry.Z * self._c
        return size * np.vecdot(secant, approach), size * self._m * (secant @ self._axial)

    def touch(self) -> float:
        return (self._gap + self._least_crown) / self.sine if self.sine else 0.0

    def deflection(self, load: Num) -> Num:
        uncrowned = (4.1 / (len(self._crowns) * self._c) * load) ** (1 / self._m)
        return uncrowned + np.minimum(uncrowned, self._mean_crown)


class Flanges(Straight):
    """Cylindrical rollers, and the flanges that stop them along the axis as a plain spring beyond their play.

    `stiffness` is in N/mm, and `play` in mm from end to end. The thrust is taken to leave the rollers upright.
    """

    def __init__(self, geometry: Geometry, rows: tuple[Row, ...], stiffness: float, play: float) -> None:
        super().__init__(geometry, rows, self_aligning=False)
        self._stiffness, self._half_play, self.axial_weight = stiffness, play / 2, 1.0

    def _pressed(self, x: Num) -> Num:
        beyond = np.sign(x) * np.maximum(np.abs(x) - self._half_play, 0)
        return beyond * (beyond * self.rows[0].holds >= 0)

    def respond(self, q: Array, opening: Num = 0.0) -> Response:
        rollers, pressed = super().respond(q, opening), self._pressed(q[..., 0])
        rollers.force[..., 0] += self._stiffness * pressed
        rollers.stiffness[..., 0, 0] += self._stiffness * (pressed != 0)
        return rollers._replace(energy=rollers.energy + 0.5 * self._stiffness * pressed**2)

    def thrust(self, x: Num) -> tuple[Num, Num]:
        pressed = self._pressed(x)
        return self._stiffness * pressed, self._stiffness * (pressed != 0)

    def touch(self) -> float:
        return self._half_play


class Pin(Law):
    """A support with no bearing chosen: all but rigid, and free to tilt."""

    _STIFFNESS = np.diag([1e9, 1e9, 1e9, 0, 0])

    def __init__(self) -> None:
        super().__init__(Geometry(3, 10, 20, 0, estimated=True), ())

    def respond(self, q: Array, opening: Num = 0.0) -> Response:
        force = q @ self._STIFFNESS
        return Response(0.5 * (force * q).sum(axis=-1), force, np.full((*q.shape, 5), self._STIFFNESS))

    def contact_loads(self, q: Array, opening: Num = 0.0) -> Array:
        return np.zeros((*q.shape[:-1], 1, 1, 1))

    def thrust(self, x: Num) -> tuple[Num, Num]:
        return 1e9 * x, 1e9

    def touch(self) -> float:
        return 0.0

    def deflection(self, load: Num) -> Num:
        return load / 1e9


@lru_cache(maxsize=1024)
def geometry_of(bearing: Bearing) -> Geometry:
    return family_for(bearing).geometry(bearing, ratings_of(bearing))


@lru_cache(maxsize=64)
def law_of(bearing: Bearing, holds: int, clearance: float = 0.0, free: bool = False) -> Law:
    """The law of one bearing. `holds` is ±1 if it stops the shaft that way only, else 0."""
    if clearance:
        return law_of(bearing, holds, free=free).with_clearance(clearance)
    law = _without_clearance(bearing, holds, free)
    law.make, law.way = (bearing, abs(holds), free), holds or 1
    return law


def _without_clearance(bearing: Bearing, holds: int, free: bool) -> Law:
    family, ratings, geometry = family_for(bearing), ratings_of(bearing), geometry_of(bearing)
    rows = family.contact_rows(ratings, geometry, holds)
    if family.flanged:
        return Flanges(geometry, rows, ratings.C0 / _FLANGE_GIVE, sum(family.end_play(bearing) or ()) / 2e3)
    if family.angle_follows_load:
        return Grooves(geometry, rows, free)
    if free:
        rows = tuple(row._replace(centre=0.0) for row in rows)
    return Straight(geometry, rows, family.self_aligning, free)
