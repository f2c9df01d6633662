"""Dimensions and hatches taken apart into the strokes that a pen would make (ISO 129-1, ISO 128)."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from palier.core.shape.polygons import Box, box_round
from palier.report.drafting.entities import (
    DIMENSIONS,
    Circle,
    Dimension,
    Entity,
    Hatch,
    Layer,
    Line,
    Plain,
    Solid,
    Text,
    length_of,
)
from palier.report.painting.canvas import Point

ARROWHEAD, OVERSHOOT, TEXT_GAP = 2.5, 1.5, 0.9
Segment = tuple[Point, Point]


def arrowhead(tail: Point, tip: Point, layer: Layer = DIMENSIONS) -> Solid:
    length = math.dist(tail, tip) or 1.0
    x, y = (ARROWHEAD * (tip[axis] - tail[axis]) / length for axis in (0, 1))
    return Solid([tip, *((tip[0] - x + way * y, tip[1] - y - way * x) for way in (0.17, -0.17))], layer)


def dimension_strokes(dimension: Dimension) -> list[Plain]:
    upright, level = dimension.upright, dimension.level

    def at(along: float, across: float = level) -> Point:
        return (across, along) if upright else (along, across)

    strokes: list[Plain] = []
    for point in (dimension.first, dimension.second):
        if abs(gap := level - point[not upright]) > 1e-6:
            strokes.append(Line([point, at(point[upright], level + math.copysign(OVERSHOOT, gap))], DIMENSIONS))
    low, high = sorted((dimension.first[upright], dimension.second[upright]))
    # Where two arrowheads do not fit, they point in from outside.
    outside = ARROWHEAD + 1 if high - low < 2 * ARROWHEAD + 0.5 else 0.0
    way = -1 if outside else 1
    half = length_of(dimension.text) / 2
    ends = min(low - outside, dimension.middle - half), max(high + outside, dimension.middle + half)
    baseline = at(dimension.middle, level - TEXT_GAP if upright else level + TEXT_GAP)
    return [
        *strokes,
        Line([at(end) for end in ends], DIMENSIONS),
        arrowhead(at(low + way), at(low)),
        arrowhead(at(high - way), at(high)),
        Text(baseline, dimension.text, 0.5, upright=upright, layer=DIMENSIONS),
    ]


def plain(entities: Iterable[Entity]) -> Iterator[Plain]:
    for entity in entities:
        yield from dimension_strokes(entity) if isinstance(entity, Dimension) else [entity]


def edges(points: Sequence[Point], closed: bool = True) -> list[Segment]:
    return list(zip(points, [*points[1:], *points[:closed]], strict=False))


def hatch_strokes(hatch: Hatch) -> list[Segment]:
    """The lines pass through the origin, so that all faces of one part line up."""
    strokes: list[Segment] = []
    for angle in (hatch.angle, hatch.angle + 90)[: 1 + hatch.crossed]:
        cosine, sine = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        crossings: dict[int, list[float]] = defaultdict(list)
        for loop in hatch.loops:
            turned = [((y * cosine - x * sine) / hatch.pitch, x * cosine + y * sine) for x, y in loop]
            for (low, start), (high, end) in map(sorted, edges(turned)):
                for number in range(math.ceil(low), math.ceil(high)):
                    crossings[number].append(start + (end - start) * (number - low) / (high - low))
        for number, along in crossings.items():
            off = number * hatch.pitch
            points = [(at * cosine - off * sine, at * sine + off * cosine) for at in sorted(along)]
            strokes += zip(points[::2], points[1::2], strict=True)
    return strokes


def extent(entities: Iterable[Entity]) -> Box:
    points: list[Point] = []
    for entity in plain(entities):
        match entity:
            case Line() | Solid():
                points += entity.points
            case Circle():
                points += Box(*entity.centre, *entity.centre).grown(entity.radius).corners
            case Text():
                points += entity.box.corners
    return box_round(points)
