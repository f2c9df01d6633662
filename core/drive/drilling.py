"""Where a cover has its holes, when flats take some of their circle. Angles are in degrees, from +y towards +z."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from palier.core.drive.casing import Casing
from palier.core.shape.ends import End


class Trim(NamedTuple):
    """A flat, whose face looks along `angle`."""

    angle: float
    distance: float


def trims_of(casing: Casing, shaft: str, side: int) -> tuple[Trim, ...]:
    axes = {own.name: own.axis for own in casing.group.shafts}
    flats = (flat for flat in casing.flats if (flat.shaft, flat.side) == (shaft, side))
    return tuple(
        Trim(round(math.degrees(cmath.phase(axes[flat.towards] - axes[shaft])), 1) % 360, flat.distance)
        for flat in flats
    )


def first_angle(count: int, is_split: bool) -> float:
    """Of evenly spaced holes. One lies in the plane of the section, unless that would put one in a split."""
    return 180 / count if is_split and count % 4 == 0 else 0.0


def hole_angles(end: End, trims: Sequence[Trim] = ()) -> tuple[float, ...]:
    """Evenly spaced if every head then lies on the cover; else spread over the arcs that the flats leave."""
    count, start = end.screws.count, trims[0].angle if trims else 0.0

    def is_clear(angle: float) -> bool:
        reaches = ((end.circle / 2 * math.cos(math.radians(angle - own.angle)), own.distance) for own in trims)
        return all(reach + end.screws.head / 2 <= distance for reach, distance in reaches)

    for turn in (180 / count, 0.0, *range(5, 360 // count, 5)) if trims else (0.0,):
        even = tuple((start + turn + 360 * hole / count) % 360 for hole in range(count))
        if all(map(is_clear, even)):
            return even
    free = [angle % 360 for angle in (start + step for step in range(360)) if is_clear(angle)] or [start]
    # Two arcs that face each other are filled from their middles, and one alone from end to end.
    shares = [(hole + 0.5) / count if len(trims) > 1 else hole / (count - 1) for hole in range(count)]
    return tuple(free[round(share * (len(free) - 1))] for share in shares)
