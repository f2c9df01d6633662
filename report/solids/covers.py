"""Where a cover's screws lie round it, and the cover that is trimmed to clear its neighbour."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from palier.core.drive.drilling import Trim, first_angle, hole_angles
from palier.core.shape.ends import End
from palier.core.shape.geometry import Point, Polygon
from palier.report.solids.faces import Shell
from palier.report.solids.figures import Box
from palier.report.solids.halves import drilled
from palier.report.solids.layering import layered, stepped
from palier.report.solids.turning import Hole


class Screwing(NamedTuple):
    """`places` are (y, z). `flats` are distances from the axis, by way along z."""

    places: list[Point]
    flats: Mapping[int, float]


def screwing_of(end: End, is_split: bool, flats: Mapping[int, float]) -> Screwing:
    count, r = end.screws.count, end.circle / 2
    if flats:
        angles = hole_angles(end, [Trim(90.0 * way, distance) for way, distance in flats.items()])
    else:
        angles = tuple(first_angle(count, is_split) + 360 / count * number for number in range(count))
    places: list[Point] = []
    for y, z in ((r * math.cos(math.radians(angle)), r * math.sin(math.radians(angle))) for angle in angles):
        is_on_cover = all(way * z + end.screws.hole / 2 < distance for way, distance in flats.items())
        if is_on_cover and all(math.dist((y, z), other) > end.screws.head for other in places):
            places.append((y, z))
    return Screwing(places, flats)


def between_flats(flats: Mapping[int, float], z: float, radius: float) -> Box:
    """What they leave of a cover about `z`."""
    beyond = radius + 1
    return Box(-beyond, beyond, z - flats.get(-1, beyond), z + flats.get(1, beyond))


def flattened(profile: Polygon, holes: Sequence[Hole], flats: Mapping[int, float]) -> list[Shell]:
    """Of a profile in square steps."""
    return layered([*stepped(profile, between_flats(flats, 0.0, max(r for _x, r in profile))), *drilled(holes)])
