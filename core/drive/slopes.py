"""How a shaft, bent and sunk in its bearings, tilts one of its gears against the tooth force."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from palier.core.calculation import Calculation
from palier.core.elastic.equilibrium import Equilibrium
from palier.core.model.loads import Gear
from palier.core.plumbing.numbers import Num

# A pinion's torque passes by one end if the other has less than this share of it.
_ONE_END = 0.1


class Tilt(NamedTuple):
    """By step, in radians: the wheel's slope along the force on its teeth is within `sway` of `mean`.

    A positive one makes its teeth give way towards +x.
    """

    mean: Num
    sway: Num


def slope_at(equilibrium: Equilibrium, x: float) -> Num:
    """Of the rotating member's section, by instant, as dy/dx + i·dz/dx."""
    assembly, anchor, freedoms = equilibrium.assembly, equilibrium.members[0].x, equilibrium.balance.w
    slope: Num = (freedoms[:, 3] + 1j * freedoms[:, 4]) / assembly.lever
    if assembly.shaft:
        start, end = sorted((anchor, x))
        # Only what acts to the right of a length bends it.
        turn = assembly.shaft.turn(start, end, equilibrium.reactions())
        for group in equilibrium.instants.groups:
            turn = turn + group.factor * assembly.shaft.turn(start, end, group.actions)
        slope = slope + turn if x > anchor else slope - turn
    return slope if equilibrium.model.layout.shaft_sign > 0 else -slope


def force_direction(wheel: Gear, torque: Num) -> Num:
    """Of the transverse force on its teeth, as y + iz, for a torque about +x."""
    pressure = math.atan(math.tan(math.radians(wheel.pressure_deg)) / math.cos(math.radians(wheel.helix_deg)))
    outward = math.sin(pressure) * (1 if wheel.internal else -1)
    mesh = cmath.rect(1, math.radians(wheel.mesh_deg))
    return outward * mesh + 1j * math.cos(pressure) * mesh * np.sign(torque)


def tilt_of(shaft: Calculation | None, wheel: Gear, torque: Num) -> Tilt | None:
    """Without the shaft's load factor, and over all phases of an unbalance and both ends of the housing's warmth.

    None if the shaft's slope is not known.
    """
    if shaft is None:
        return None
    force, alongs = force_direction(wheel, torque).conjugate()[:, None], []
    for own in filter(None, (shaft, shaft.other_end)):
        if not (own.equilibrium and own.equilibrium.assembly.on_shaft):
            return None
        sample = own.equilibrium.instants.sample
        slopes = sample.spread(slope_at(own.equilibrium, wheel.x_mm).reshape(len(sample.steps), -1))
        alongs.append((slopes * force).real / own.layout.operation.load_factor)
    along = np.hstack(alongs) if shaft.other_end else alongs[0]
    if along.shape[1] == 1:
        return Tilt(along[:, 0], 0.0)
    high, low = along.max(axis=1), along.min(axis=1)
    return Tilt((high + low) / 2, (high - low) / 2)


def free_side(shaft: Calculation | None, wheel: Gear) -> Num:
    """By step: +1 if the wheel's torque passes by its −x end alone, −1 if by the other, and 0 if that is not known."""
    diagrams = shaft.diagrams if shaft else None
    if shaft is None or diagrams is None or diagrams.coupling:
        return 0.0
    left, right = diagrams.torques_beside(wheel.x_mm)
    return shaft.state.sample.spread(1.0 * (right < _ONE_END * left) - (left < _ONE_END * right))
