"""The equilibrium of a shaft on its bearings, as the minimum of their convex energy."""

import math
from typing import NamedTuple

import numpy as np

from palier.core.elastic.laws import Array, Law, Response

_BALANCE = 1e-8
_MOST_TRIALS = 3000


class NoEquilibrium(Exception):
    """The loads can do work without end. `ring` is the bearing that runs away, if one does."""

    def __init__(self, ring: int | None = None) -> None:
        self.ring = ring


class NotConverged(Exception):
    pass


class Stop(NamedTuple):
    """A shoulder that holds a sliding ring one way."""

    freedom: int
    sign: int
    stiffness: float


class System(NamedTuple):
    """The freedoms w move the bearings by q = linkage·w + shift. All freedoms are in mm and all loads in N."""

    laws: list[Law]
    linkage: Array
    shift: Array
    stiffness: Array
    load: Array
    stops: list[Stop]
    size: float
    """The outer loads and the preload, added up: what the balance is measured against."""


class Point(NamedTuple):
    w: Array
    q: Array
    energy: float
    stored: float
    residual: Array
    responses: list[Response]


def _evaluate(system: System, w: Array) -> Point:
    q = (system.linkage @ w + system.shift).reshape(-1, 5)
    responses = [law.respond(own) for law, own in zip(system.laws, q, strict=True)]
    elastic = system.stiffness @ w
    residual = system.load - elastic - np.concatenate([response.force for response in responses]) @ system.linkage
    stored = sum(response.energy for response in responses) + 0.5 * float(elastic @ w)
    for stop in system.stops:
        if (pressed := stop.sign * w[stop.freedom]) > 0:
            residual[stop.freedom] -= stop.stiffness * w[stop.freedom]
            stored += 0.5 * stop.stiffness * pressed**2
    return Point(w, q, stored - float(system.load @ w), stored, residual, responses)


def _tangent(system: System, point: Point) -> Array:
    pulled = np.array([response.stiffness for response in point.responses]) @ system.linkage.reshape(
        len(system.laws), 5, -1
    )
    tangent: Array = system.stiffness + system.linkage.T @ pulled.reshape(system.linkage.shape)
    for stop in system.stops:
        tangent[stop.freedom, stop.freedom] += stop.stiffness * (stop.sign * point.w[stop.freedom] >= 0)
    return tangent


def solve(system: System, start: Array | None = None) -> Point:
    """Newton's method, damped in step with the residual so that it also crosses clearances, where nothing is stiff.

    Every step lowers the energy, so a ring that travels further than its elements are large proves that no equilibrium
    exists.
    """
    laws, linkage = system.laws, system.linkage
    weights = np.array([(law.axial_weight, 1, 1, 1, 1) for law in laws]).ravel()
    metric = (linkage.T * weights) @ linkage / len(laws) + 1e-5 * np.eye(linkage.shape[1])
    reach = max(law.deflection(system.size / len(laws)) + max(law.clearance, 0) / 2 for law in laws) + 1e-7
    runaway = max(law.geometry.Dw + 10 * abs(law.clearance) for law in laws) + 4 * float(np.abs(system.shift).max())
    point, trials = _evaluate(system, np.zeros(linkage.shape[1]) if start is None else start), 0
    if start is not None or point.stored > 0:
        reach *= 20
    inner = sum(float(response.stiffness.trace()) for response in point.responses)
    tolerance = _BALANCE * system.size + 1e-16 * inner + 1e-10
    while (unbalance := math.sqrt(point.residual @ point.residual)) > tolerance:
        tangent = _tangent(system, point)
        tangent.flat[:: len(tangent) + 1] *= 1 + 1e-13  # Keeps it regular once the damping has faded.
        step = np.linalg.solve(tangent + unbalance / reach * metric, point.residual)
        descent, length, share = float(point.residual @ step), math.sqrt(step @ metric @ step), 1.0
        while True:
            trials += 1
            if trials > _MOST_TRIALS:
                raise NotConverged
            trial = _evaluate(system, point.w + share * step)
            ahead = float(trial.residual @ step)
            rounding = 1e-13 * (point.stored + abs(point.energy))
            if ahead >= 0 or (ahead > -descent and trial.energy <= point.energy - 1e-4 * share * descent + rounding):
                break
            share *= min(max(math.sqrt(descent / (descent - ahead)), 0.1), 0.7)
        point = trial
        reach = (
            min(reach * (4 if ahead > 0.3 * descent or length < 0.5 * reach else 2), 1e3 * runaway)
            if share == 1
            else share * length
        )
        if share == 1 and length > 0.01 * runaway:
            travel = np.abs(point.q).max(axis=1)
            if travel.max() > runaway:
                raise NoEquilibrium(int(np.argmax(travel)))
    if np.abs(point.q[:, :3]).max() > runaway:
        raise NoEquilibrium(int(np.argmax(np.abs(point.q).max(axis=1))))
    return point
