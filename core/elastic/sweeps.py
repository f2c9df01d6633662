"""Forces and stiffness of preloaded bearings under thrust alone, over a range of displacements or of preloads."""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

from palier.core.elastic.equilibrium import Equilibrium
from palier.core.elastic.laws import Array
from palier.core.elastic.preload import Preloading
from palier.core.elastic.solver import System
from palier.core.elastic.stiffness import preloaded_stiffness
from palier.core.elastic.thrust import force_at_overlap
from palier.core.plumbing.errors import Cancelled
from palier.core.plumbing.numbers import merged


class StiffnessSweep(NamedTuple):
    force: Array
    axial: Array
    radial: Array
    tilt: Array


class Diagram(NamedTuple):
    """Each side's force against the shaft's displacement towards +x, in N and mm, under thrust alone.

    `present` is the displacement and both forces under the present thrust; `lift_offs` are displacements and thrusts.
    """

    displacement: Array
    forces: tuple[Array, Array]
    present: tuple[float, float, float] | None
    lift_offs: list[tuple[float, float]]


def heaviest_preload(preloading: Preloading, axial: float = 0.0) -> float:
    """The top of the range worth showing: well past the present preload and an `axial` load."""
    rating = min(place.bearing_set.C0 for place in preloading.places if place.bearing_set)
    return float(max(2 * preloading.force, 1.2 * preloading.running_force, min(2 * axial, 0.3 * rating), 0.05 * rating))


def preload_diagram(preloading: Preloading, thrust: float) -> Diagram:
    """Worked out from the force on each side, since a displacement follows from a force without iteration."""
    force, spring = preloading.running_force, preloading.spring
    limits = [limit for way in (1, -1) if math.isfinite(limit := preloading.lift_off(way))]
    top = 1.25 * max(abs(thrust) + force, *limits, 0.05 * heaviest_preload(preloading))
    loads = merged(top * np.linspace(0, 1, 200) ** 2, [force])
    play = 0.0 if force else max(-preloading.offset - preloading.growth, 0.0) / 2
    travels = []
    for sign, side, housing in zip((1, -1), preloading.sides, preloading.housings, strict=True):
        # A spring of no stated rate is drawn as a very soft one.
        give = housing + (1 / (spring.rate or 1e-3) if spring and spring.side == sign else 0.0)
        travels.append(side.travel(loads) - side.travel(force) + give * (loads - force) + play)
    stiff = [travel for sign, travel in zip((1, -1), travels, strict=True) if not spring or spring.side != sign]
    reach = max(float(np.abs(travel).max()) for travel in stiff)
    x = merged(np.linspace(-reach, reach, 201), [0.0])
    plus, minus = (
        np.interp(sign * x, travel, loads, right=np.nan) for sign, travel in zip((1, -1), travels, strict=True)
    )
    net, present = plus - minus, None
    known = np.isfinite(net)
    if net[known][0] <= thrust <= net[known][-1]:
        at = float(np.interp(thrust, net[known], x[known]))
        slack = float(np.interp(at, x[known], (minus if thrust > 0 else plus)[known]))
        present = (at, slack + max(thrust, 0), slack + max(-thrust, 0))
    ends = [(way, float(-way * travel[0])) for way, travel in zip((-1, 1), travels, strict=True) if force]
    lift_offs = [(at, preloading.lift_off(way)) for way, at in ends if math.isfinite(preloading.lift_off(way))]
    return Diagram(x, (plus, minus), present, lift_offs)


def sweep_stiffness(preloading: Preloading, wanted: Callable[[], bool], points: int = 30) -> StiffnessSweep:
    """Against the running preload, the present one among them. Raises Cancelled once it is no longer `wanted`."""
    forces = heaviest_preload(preloading) * np.linspace(0, 1, points) ** 2
    forces[np.abs(forces - preloading.running_force).argmin()] = preloading.running_force
    travels, found = zip(*(side.travel(forces) for side in preloading.contacts), strict=True), []
    for force, both in zip(forces, travels, strict=True):
        if not wanted():
            raise Cancelled
        found.append(preloaded_stiffness(preloading, force, both))
    return StiffnessSweep(forces, *np.array(found).T)


def cold_setting(preloading: Preloading, running: Array) -> tuple[Array, Array]:
    """The force in N and the offset in mm to set, for each `running` preload with the present warmth."""
    if preloading.spring:
        force = np.maximum(running - preloading.spring.rate * preloading.growth, 0.0)
        return force, np.sum([side.travel(force) for side in preloading.cold_sides], axis=0)
    give = preloading.compliance
    overlap = sum(side.travel(running) for side in preloading.sides) + give * running - preloading.growth
    force = force_at_overlap(preloading.cold_sides, overlap, give)
    return force, overlap - give * force


class SweptRange(NamedTuple):
    """What is swept, and by point what it adds to the system's load, shift, size and clearance."""

    over: Literal["offset", "force", "clearance"]
    x: Array
    present: float
    force: Array | None = None
    load: Array | None = None
    shift: Array | None = None
    opening: Array | None = None


def swept_range(equilibrium: Equilibrium, points: int) -> SweptRange:
    """From well below the present preload or clearance to well above it."""
    preloading, system = equilibrium.model.preloading, equilibrium.assembly.system
    axial = float(np.abs(equilibrium.balance.force[:, :, 0]).max())
    if preloading is None:
        load = float(system.size.max()) / len(system.laws)
        reach = max(abs(law.clearance) + 2 * law.deflection(load) for law in system.laws) * 1e3 + 2
        x = np.linspace(-reach, reach, points)
        return SweptRange("clearance", x, 0.0, opening=np.outer(x / 1e3, np.ones(len(system.laws))))
    heaviest = heaviest_preload(preloading, axial)
    if preloading.spring:
        x = heaviest * np.linspace(0.02, 1, points)
        load_change = np.zeros((points, system.load.shape[1]))
        load_change[:, equilibrium.assembly.spring_freedom] = -preloading.spring.side * (x - preloading.force)
        return SweptRange("force", x, preloading.force, x, load=load_change)
    present, top = preloading.offset * 1e3, 1e3 * float(sum(side.travel(heaviest) for side in preloading.cold_sides))
    x = np.linspace(min(-top, 1.5 * present), top, points)
    force = force_at_overlap(preloading.cold_sides, x / 1e3)
    travel = (x - present) / 1e3 + preloading.compliance * (force - preloading.force)
    return SweptRange("offset", x, present, force, shift=np.outer(travel, _unit_shift(equilibrium, preloading)))


def _unit_shift(equilibrium: Equilibrium, preloading: Preloading) -> Array:
    shift = np.zeros((len(equilibrium.members), 5))
    for sign, side in zip((0.5, -0.5), preloading.members, strict=True):
        shift[[any(member is own for own in side) for member in equilibrium.members], 0] = sign
    return shift.ravel()


def varied_system(one: System, swept: SweptRange) -> System:
    """The system of one instant, once for each point."""
    every = np.zeros((len(swept.x), 1))
    return one._replace(
        load=one.load + (every if swept.load is None else swept.load),
        shift=one.shift if swept.shift is None else one.shift + swept.shift,
        size=one.size + (every[:, 0] if swept.force is None else swept.force),
        opening=swept.opening,
    )
