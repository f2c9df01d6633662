"""The smallest pair of helical gears that carries a load at a round centre distance.

The proportions are estimates of usual practice. The rating is ISO 6336's.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from palier.core.gears.geometry import contact_of, least_shift, mesh_of, shift_sum, tip_thickness
from palier.core.gears.rating import Service, rate
from palier.core.model.stages import GearStage

# The first series of ISO 54, and the series R20 of ISO 3.
MODULES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25)
_R20 = (100, 112, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500, 560, 630, 710, 800, 900)
CENTRE_DISTANCES = (40, 45, 50, 56, 63, 71, 80, 90, *_R20, *(10 * a for a in _R20[:7]))
_TEETH, _BEST_TEETH, _HELIX_DEG = range(15, 41), 21, range(10, 21)
_BEST_SHIFT, _MOST_SHIFT = 0.35, 0.9
_LEAST_CONTACT, _THINNEST_TIP, _MOST_MODULES_WIDE, _NARROWEST = 1.25, 0.45, 25, 0.6
# ZH·ZE·Zε of steel in √MPa, at its least, and the static strength of carburised flanks in MPa.
_LEAST_ZONE_FACTORS, _MOST_PRESSURE = 340.0, 2400.0


class Asked(NamedTuple):
    """`model` has all that the stage keeps: its name, its shafts, its making, and the hand as its helix.

    `error` is the share by which the ratio may miss. `widest` is the face width over the pinion's diameter.
    """

    model: GearStage
    service: Service
    ratio: float
    error: float
    SH: float
    SF: float
    widest: float
    least_a: float = 0.0
    least_root: float = 0.0


def gears_for(asked: Asked) -> GearStage | None:
    """None if not even the largest would do."""
    for a in (a for a in CENTRE_DISTANCES if a >= asked.least_a):
        if not _may_hold(asked, a):
            continue
        for stage in sorted(_at_distance(asked, a), key=lambda own: abs(own.z[0] - _BEST_TEETH)):
            if holding := next((own for own in _by_width(stage) if _holds(own, asked)), None):
                return holding
    return None


def _may_hold(asked: Asked, a: float) -> bool:
    """Whether the nominal pressure alone is within what the best steel bears. It spares most ratings."""
    d1, torque = 2 * a / (1 + asked.ratio), np.average(np.abs(asked.service.torque_Nm), weights=asked.service.hours)
    load = 2000 * asked.service.KA * torque * (1 + 1 / asked.ratio) / (asked.widest * d1**3)
    return bool(d1 > asked.least_root and _LEAST_ZONE_FACTORS * math.sqrt(load) * asked.SH < _MOST_PRESSURE)


def _at_distance(asked: Asked, a: float) -> Iterator[GearStage]:
    """For each module, the sound teeth that come nearest to the ratio, as wide as they may be."""
    for module in MODULES:
        counts = sorted(_counts(asked, a, module), key=lambda z: abs(z[1] / z[0] - asked.ratio))
        stages = (_shifted(asked, a, module, z) for z in counts)
        if stage := next((own for own in stages if own and _is_sound(own, asked)), None):
            yield stage


def _counts(asked: Asked, a: float, module: float) -> Iterator[tuple[int, int]]:
    """With no common factor, so that each tooth meets all those of its mate."""
    most = 2 * a / module
    for total in range(math.floor(0.93 * most) - 1, math.ceil(0.985 * most)):
        for z1 in {math.floor(total / (1 + asked.ratio)), math.ceil(total / (1 + asked.ratio))}:
            z2 = total - z1
            if z1 in _TEETH and math.gcd(z1, z2) == 1 and abs(z2 / z1 / asked.ratio - 1) <= asked.error:
                yield z1, z2


def _shifted(asked: Asked, a: float, module: float, z: tuple[int, int]) -> GearStage | None:
    """A whole helix angle, and the shifts that then make up the centre distance."""
    sums = {helix: shift_sum(z, module, helix, a) for helix in _HELIX_DEG}
    helix = min(sums, key=lambda helix: abs(sums[helix] - _BEST_SHIFT))
    total = sums[helix]
    if not 0 <= total <= _MOST_SHIFT:
        return None
    virtual = z[0] * z[1] / math.cos(math.radians(helix)) ** 6
    x1 = round(total / 2 + (0.5 - total / 2) * math.log(z[1] / z[0]) / math.log(virtual / 100), 2)
    d1 = z[0] * module / math.cos(math.radians(helix))
    return asked.model.replace(
        z=z,
        module_mm=module,
        helix_deg=math.copysign(helix, asked.model.helix_deg),
        shift=(x1, round(total - x1, 5)),
        width_mm=2 * math.floor(min(asked.widest * d1, _MOST_MODULES_WIDE * module) / 2),
    )


def _is_sound(stage: GearStage, asked: Asked) -> bool:
    mesh = mesh_of(stage)
    if mesh.df[0] < asked.least_root or contact_of(mesh).eps_alpha < _LEAST_CONTACT:
        return False
    return all(
        stage.shift[end] >= least_shift(mesh, end) and tip_thickness(mesh, end) >= _THINNEST_TIP * stage.module_mm
        for end in (0, 1)
    )


def _holds(stage: GearStage, asked: Asked) -> bool:
    rating = rate(mesh_of(stage), asked.service)
    return rating is not None and min(rating.SH) >= asked.SH and min(rating.SF) >= asked.SF


def _by_width(widest: GearStage) -> Iterator[GearStage]:
    """From one axial pitch, so that the helix overlaps. The widest may be the weakest, since it bears least evenly."""
    axial_pitch = math.pi * widest.module_mm / math.sin(math.radians(abs(widest.helix_deg)))
    least = min(max(axial_pitch, _NARROWEST * mesh_of(widest).d[0]), widest.width_mm)
    widths = {2 * math.ceil((least + share * (widest.width_mm - least)) / 2) for share in (0, 1 / 3, 2 / 3, 1)}
    return (widest.replace(width_mm=width) for width in sorted(widths))
