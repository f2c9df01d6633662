"""A bearing's section as plain geometry: x from its middle, r from its axis, in mm."""

import math
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from palier.core.families.base import Ratings

Point = tuple[float, float]
Polygon = list[Point]


class Outline(NamedTuple):
    inner: Polygon
    outer: Polygon
    elements: list[Polygon]


def arc(centre: Point, radius: float, start: float, end: float, steps: int = 14) -> Polygon:
    """Points on a circle; angles in radians from +x towards +r."""
    angles = (start + (end - start) * step / steps for step in range(steps + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]


def ball(centre: Point, diameter: float) -> Polygon:
    return arc(centre, diameter / 2, 0, 2 * math.pi, 40)


def groove(centre: Point, diameter: float, side: int, left: float = 0.3, right: float = 0.3) -> Polygon:
    """A raceway from left to right, below (`side` −1) or above (+1) a ball, with shoulders `left` and `right` ball
    diameters from its centre."""
    return arc(centre, diameter / 2, side * (math.pi - math.asin(2 * left)), side * math.asin(2 * right))


def ring(seat: float, raceway: Polygon, left: float, right: float) -> Polygon:
    """The ring between its seat at radius `seat` and a raceway that runs from left to right."""
    chamfer = 0.2 * min(abs(raceway[0][1] - seat), abs(raceway[-1][1] - seat), (right - left) / 3)
    lift = math.copysign(chamfer, raceway[0][1] - seat)
    return [
        (left + chamfer, seat),
        (left, seat + lift),
        (left, raceway[0][1]),
        *((min(max(x, left), right), r) for x, r in raceway),
        (right, raceway[-1][1]),
        (right, seat + lift),
        (right - chamfer, seat),
    ]


def rings(ratings: "Ratings", inner: Polygon, outer: Polygon, elements: list[Polygon]) -> Outline:
    """Two rings of the bearing's full width round the given raceways."""
    half = ratings.B / 2
    return Outline(ring(ratings.d / 2, inner, -half, half), ring(ratings.D / 2, outer, -half, half), elements)


def turned(points: Polygon, centre: Point, angle: float) -> Polygon:
    """Points given about the origin, turned by `angle` radians and moved to `centre`."""
    cosine, sine = math.cos(angle), math.sin(angle)
    return [(centre[0] + x * cosine - r * sine, centre[1] + x * sine + r * cosine) for x, r in points]


def mirrored(points: Polygon) -> Polygon:
    return [(-x, r) for x, r in reversed(points)]


def sphere(radius: float, width: float) -> Polygon:
    """A spherical raceway centred on the axis."""
    reach = math.asin(min(width / 2 / radius, 0.6))
    return arc((0, 0), radius, math.pi / 2 + reach, math.pi / 2 - reach)
