"""What a load comes down to: a force and a moment on the axis.

A vector across the shaft is the complex number y + iz. A bending moment is Mz − i·My, so that a force F at x has the
moment x·F about the origin.
"""

import cmath
import math
import operator
from typing import NamedTuple

from palier.core.plumbing.numbers import Num


class Action(NamedTuple):
    """N and N·mm at `x`. `unbalance` is in kg·m: times ω² it is a force that turns with the rotor."""

    x: float
    axial: Num = 0.0
    radial: Num = 0j
    bending: Num = 0j
    torque: Num = 0.0
    unbalance: Num = 0j

    def scaled(self, factor: Num) -> "Action":
        x, axial, radial, bending, torque, unbalance = self
        return Action(x, axial * factor, radial * factor, bending * factor, torque * factor, unbalance * factor)

    def plus(self, other: "Action") -> "Action":
        return Action(self.x, *map(operator.add, self[1:], other[1:]))


class LoadParts(NamedTuple):
    """One load taken apart by how a duty step changes it.

    A `force` follows the step's scale, and a `weight` its size. `driving` follows the torque, and reverses with it;
    `separating` grows with the torque, but teeth push apart and a belt pulls whichever way it acts. `sliding` is a
    worm's thrust, which friction changes. `drag` is the torque that a wheel loses while it is driven.
    """

    force: Action | None = None
    weight: Action | None = None
    driving: Action | None = None
    separating: Action | None = None
    unbalance: Action | None = None
    sliding: Action | None = None
    drag: Action | None = None


def omega(speed_rpm: Num) -> Num:
    """The angular speed in rad/s."""
    return speed_rpm * math.pi / 30


def towards(degrees: float) -> complex:
    direction = cmath.rect(1, math.radians(degrees))
    return complex(round(direction.real, 15), round(direction.imag, 15))


def off_axis(x: float, axial: float, radial: complex, point: complex) -> Action:
    return Action(x, axial, radial, -axial * point, (point.conjugate() * radial).imag)
