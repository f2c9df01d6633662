"""The equilibrium of a shaft on its bearings, as the minimum of their convex energy, for many instants at once."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from palier.core.elastic.laws import Array, Law, Response
from palier.core.plumbing.numbers import Num

BALANCED = -1
NOT_CONVERGED = -2
_BALANCE = 1e-8
_MOST_TRIALS = 3000
# So many instants at a time keep the arrays of their contacts in the processor's cache.
_BATCH = 128
# With so few, the cost is by call, and like bearings are better asked together.
_FEW = 16
_SLACK = 1e-9
# A start that moves a ring further than this share of an element's size is no better than none.
_NEAR = 0.2


class OneWaySpring(NamedTuple):
    """A shoulder that holds a sliding ring one way."""

    freedom: int
    sign: int
    stiffness: float

    def pressed(self, w: Array) -> Num:
        return np.maximum(self.sign * w[:, self.freedom], 0.0)


class System(NamedTuple):
    """The freedoms w move the bearings by q = linkage·w + shift. All freedoms are in mm and all loads in N.

    `load` has a row for each instant; `linkage` and `shift` have one for each, or one for all. `size` is the outer
    loads and the preload added up, which the balance is measured against. `opening` adds clearance to each law.
    """

    laws: list[Law]
    linkage: Array
    shift: Array
    stiffness: Array
    load: Array
    stops: list[OneWaySpring]
    size: Num
    opening: Array | None = None

    def of(self, instants: Num) -> "System":
        return self._replace(
            linkage=self.linkage if len(self.linkage) == 1 else self.linkage[instants],
            shift=self.shift if len(self.shift) == 1 else self.shift[instants],
            load=self.load[instants],
            size=self.size[instants],
            opening=None if self.opening is None else self.opening[instants],
        )

    def opening_of(self, law: int) -> Num:
        return 0.0 if self.opening is None else self.opening[:, law]


class Balance(NamedTuple):
    """By instant: the freedoms; then by bearing too: its displacement, its force and its tangent stiffness.

    `outcome` is BALANCED, NOT_CONVERGED, or the number of the bearing whose ring runs away.
    """

    w: Array
    q: Array
    force: Array
    stiffness: Array
    outcome: Num


class _Point(NamedTuple):
    w: Array
    q: Array
    force: Array
    stiffness: Array
    energy: Array
    residual: Array

    def of(self, instants: Num) -> "_Point":
        return _Point(*(part[instants] for part in self))


@lru_cache(maxsize=32)
def _mirrors(*laws: Law) -> tuple[Array, ...] | None:
    """By law, the signs that turn its displacement and its stiffness into the first's.

    It is empty if all face the same way, and None unless all are like the first.
    """
    first = laws[0]
    if any((law.make, law.clearance) != (first.make, first.clearance) for law in laws):
        return None
    if all(law.way == first.way for law in laws):
        return ()
    signs = np.array([[(way, 1.0, 1.0, way, way) for way in (law.way * first.way for law in laws)]])
    return signs, signs[..., :, None] * signs[..., None, :]


def _respond(system: System, q: Array) -> Response:
    """By instant and bearing."""
    if len(q) <= _FEW and (mirrors := _mirrors(*system.laws)) is not None:
        first, opening = system.laws[0], 0.0 if system.opening is None else system.opening
        if not mirrors:
            return first.respond(q, opening)
        signs, products = mirrors
        energy, force, stiffness = first.respond(q * signs, opening)
        return Response(energy, force * signs, stiffness * products)
    energy, force, stiffness = np.empty(q.shape[:2]), np.empty(q.shape), np.empty((*q.shape, 5))
    for index, law in enumerate(system.laws):
        energy[:, index], force[:, index], stiffness[:, index] = law.respond(q[:, index], system.opening_of(index))
    return Response(energy, force, stiffness)


def _moved(system: System, w: Array) -> Array:
    return ((w[:, None] @ system.linkage.mT)[:, 0] + system.shift).reshape(len(w), -1, 5)


def _evaluate(system: System, w: Array) -> _Point:
    q = _moved(system, w)
    energy, force, stiffness = _respond(system, q)
    residual = system.load - w @ system.stiffness - (force.reshape(len(w), 1, -1) @ system.linkage)[:, 0]
    for stop in system.stops:
        residual[:, stop.freedom] -= stop.stiffness * stop.sign * stop.pressed(w)
    return _Point(w, q, force, stiffness, energy, residual)


def _stored(system: System, point: _Point) -> Num:
    """The energy of bearings, shaft and stops."""
    stored = point.energy.sum(axis=1) + 0.5 * np.vecdot(point.w @ system.stiffness, point.w)
    for stop in system.stops:
        stored += 0.5 * stop.stiffness * stop.pressed(point.w) ** 2
    return stored


def _tangent(system: System, stiffness: Array, w: Array, rest: Array) -> Array:
    """That of the bearings and the stops, added to that of the `rest`."""
    linkage = system.linkage
    pulled = stiffness @ linkage.reshape(len(linkage), len(system.laws), 5, -1)
    tangent: Array = linkage.mT @ pulled.reshape(len(pulled), *linkage.shape[1:]) + rest
    for stop in system.stops:
        tangent[:, stop.freedom, stop.freedom] += stop.stiffness * (stop.sign * w[:, stop.freedom] >= 0)
    return tangent


def start_near(system: System, q: Array) -> Array:
    """The freedoms that would balance the loads if each bearing kept the stiffness that it has at its `q`.

    From rest, the solver spends half its steps on crossing clearances and finding which elements carry.
    """
    _energy, force, stiffness = _respond(system, q)
    at_rest = force + (stiffness @ (system.shift.reshape(-1, *q.shape[1:]) - q)[..., None])[..., 0]
    residual = system.load - (at_rest.reshape(len(q), 1, -1) @ system.linkage)[:, 0]
    tangent = _tangent(system, stiffness, np.zeros(system.load.shape), _with_slack(system, _inner(stiffness)))
    w: Num = np.linalg.solve(tangent, residual[:, :, None])[:, :, 0]
    travel, reach = np.abs(_moved(system, w)), _near_reach(system)
    return w if travel.max() < reach else np.where((travel.max(axis=(1, 2)) < reach)[:, None], w, 0.0)


def _inner(stiffness: Array) -> Num:
    """By instant, how stiff all the bearings are together."""
    return stiffness.diagonal(0, 2, 3).sum(axis=(1, 2))


def _with_slack(system: System, inner: Num) -> Array:
    """The system's own stiffness, and next to none, which keeps in its place what nothing holds, such as a ring."""
    slack: Array = (_SLACK * inner + 1e-6)[:, None, None] * _identity(len(system.stiffness))
    return system.stiffness + slack


@lru_cache(maxsize=8)
def _identity(size: int) -> Array:
    return np.eye(size)


def _near_reach(system: System) -> float:
    return _NEAR * min([law.geometry.Dw for law in system.laws])


def solve(system: System, start: Array | None = None, balance: float = _BALANCE) -> Balance:
    """Newton's method, damped in step with the residual so that it also crosses clearances, where nothing is stiff.

    Every step lowers the energy, so a ring that travels further than its elements are large proves that no equilibrium
    exists. Each instant has its own damping, and leaves the batch once its unbalance is below `balance` times its
    size.
    """
    count = len(system.load)
    if count <= _BATCH:
        return _solve_batch(system, start, balance)
    batches = (slice(first, first + _BATCH) for first in range(0, count, _BATCH))
    found = [_solve_batch(system.of(own), None if start is None else start[own], balance) for own in batches]
    return Balance(*map(np.concatenate, zip(*found, strict=True)))


def _solve_batch(system: System, start: Array | None, balance: float) -> Balance:
    point = _evaluate(system, np.zeros(system.load.shape) if start is None else start)
    inner = _inner(point.stiffness)
    tolerance = balance * system.size + 1e-16 * inner + 1e-10
    if start is not None:
        point, balanced = _by_plain_steps(system, point, inner, tolerance)
        if balanced and np.abs(point.q).max() < _near_reach(system):
            return Balance(*point[:4], np.full(len(start), BALANCED))
    return _Descent(system, point, tolerance).run()


def _by_plain_steps(system: System, point: _Point, inner: Num, tolerance: Num) -> tuple[_Point, bool]:
    """Newton's steps as they come, while each halves the worst unbalance; and whether all instants are then balanced.

    From a good start that is the whole way, at half the cost of a step that is watched.
    """
    rest, allowed = _with_slack(system, inner), tolerance * tolerance
    before = (np.vecdot(point.residual, point.residual) / allowed).max()
    while before > 1:
        tangent = _tangent(system, point.stiffness, point.w, rest)
        trial = _evaluate(system, point.w + np.linalg.solve(tangent, point.residual[:, :, None])[:, :, 0])
        after = (np.vecdot(trial.residual, trial.residual) / allowed).max()
        if not after <= max(before / 4, 1):
            return point, False
        point, before = trial, after
    return point, bool(before <= 1)


class _Descent:
    """The instants that are not yet balanced. `reach` is how far a step may go, and `share` how much of it is tried."""

    def __init__(self, system: System, point: _Point, tolerance: Num) -> None:
        laws, linkage, count = system.laws, system.linkage[0], len(system.load)
        self.system, self.left, self.point, self.tolerance = system, np.arange(count), point, tolerance
        weights = np.array([(law.axial_weight, 1, 1, 1, 1) for law in laws]).ravel()
        identity = np.eye(linkage.shape[1])
        self.metric = (linkage.T * weights) @ linkage / len(laws) + 1e-5 * identity
        self.regular = 1 + 1e-13 * identity  # Keeps the tangent regular once the damping has faded.
        self.runaway = max(law.geometry.Dw + 10 * abs(law.clearance) for law in laws) + 4 * np.abs(system.shift).max()
        travels = [law.deflection(system.size / len(laws)) + max(law.clearance, 0) / 2 for law in laws]
        self.reach = (np.max(travels, axis=0) + 1e-7) * np.where(_stored(system, point) > 0, 20, 1)
        self.share = np.ones(count)
        w, q, force, stiffness = (np.empty(part.shape) for part in self.point[:4])
        self.found = Balance(w, q, force, stiffness, np.full(count, NOT_CONVERGED))

    def run(self) -> Balance:
        for _trial in range(_MOST_TRIALS):
            unbalance = np.sqrt(np.vecdot(self.point.residual, self.point.residual))
            travel = np.abs(self.point.q).max(axis=(1, 2))
            ended = (unbalance <= self.tolerance) | (travel > self.runaway)
            if ended.any():
                self._record(ended, travel > self.runaway)
                if ended.all():
                    return self.found
                self._keep(~ended)
                unbalance = unbalance[~ended]
            self._advance(unbalance)
        for part, last in zip(self.found[:4], self.point, strict=False):
            part[self.left] = last
        return self.found

    def _record(self, ended: Num, lost: Num) -> None:
        instants = self.left[ended]
        for part, last in zip(self.found[:4], self.point, strict=False):
            part[instants] = last[ended]
        self.found.outcome[instants] = BALANCED
        if lost.any():
            self.found.outcome[self.left[lost]] = np.abs(self.point.q[lost]).max(axis=2).argmax(axis=1)

    def _keep(self, kept: Num) -> None:
        self.system, self.point, self.left = self.system.of(kept), self.point.of(kept), self.left[kept]
        self.reach, self.share, self.tolerance = self.reach[kept], self.share[kept], self.tolerance[kept]

    def _advance(self, unbalance: Array) -> None:
        point, share = self.point, self.share
        damped = _tangent(self.system, point.stiffness, point.w, self.system.stiffness) * self.regular
        damped += (unbalance / self.reach)[:, None, None] * self.metric
        step = np.linalg.solve(damped, point.residual[:, :, None])[:, :, 0]
        trial = _evaluate(self.system, point.w + share[:, None] * step)
        descent, ahead = np.vecdot(point.residual, step), np.vecdot(trial.residual, step)
        length = np.sqrt(np.vecdot(step @ self.metric, step))
        bolder = np.where((ahead > 0.3 * descent) | (length < 0.5 * self.reach), 4, 2)
        reach = np.where(share == 1, np.minimum(self.reach * bolder, 1e3 * self.runaway), share * length)
        taken = ahead >= 0
        if not taken.all():
            # Past the lowest point of its line, a step still counts if it has lowered the energy.
            work, stored = share * np.vecdot(self.system.load, step), _stored(self.system, point)
            rounding = 1e-13 * (stored + np.abs(np.vecdot(self.system.load, point.w)))
            lowered = _stored(self.system, trial) - work <= stored - 1e-4 * share * descent + rounding
            taken |= (ahead > -descent) & lowered
        if taken.all():
            self.point, self.reach, self.share = trial, reach, np.ones(len(share))
            return
        for part, tried in zip(point, trial, strict=True):
            part[taken] = tried[taken]
        shorter = np.sqrt(np.abs(descent) / (np.abs(descent - ahead) + 1e-300)).clip(0.1, 0.7)
        self.reach, self.share = np.where(taken, reach, self.reach), np.where(taken, 1.0, share * shorter)
