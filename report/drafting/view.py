"""One view of a drawing, which finds a clear place for each dimension and note that is added to it."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, product

from palier.core.shape.polygons import Box, box_round
from palier.report.drafting.entities import (
    MEASURED,
    NOTES,
    THIN,
    Blank,
    Circle,
    Dimension,
    Entity,
    Line,
    Solid,
    Text,
    length_of,
)
from palier.report.drafting.shortening import Shortening
from palier.report.drafting.strokes import ARROWHEAD, Segment, edges, extent, plain
from palier.report.painting.canvas import Point

WHOLE = Shortening()
ROW = 7.0
_CLEARANCE = 0.35
# A note looks at a few more places for one with this much room round it.
_ELBOW_ROOM, _MORE_PLACES = 0.9, 20
_MOST_ROWS = 40
_CELL = 12.0
_COUNTLESS = 10**6
# A view with this many clashes is too crowded to be worth a long search for each text.
_HOPELESS, _FEW_CHOICES = 4, 12


def crosses(segment: Segment, box: Box) -> bool:
    (x1, y1), (x2, y2) = segment
    if max(x1, x2) <= box.left or min(x1, x2) >= box.right or max(y1, y2) <= box.bottom or min(y1, y2) >= box.top:
        return False
    sides = [(x2 - x1) * (y - y1) - (y2 - y1) * (x - x1) for x, y in box.corners]
    return min(sides) < 0 < max(sides)


def _marks(entities: Iterable[Entity], clearance: float = _CLEARANCE) -> tuple[list[Box], list[Segment]]:
    """The room that the texts and framed signs take, and the lines."""
    boxes, segments = [], []
    for entity in plain(entities):
        if isinstance(entity, Text):
            boxes.append(entity.box.grown(clearance))
        elif isinstance(entity, Line) and entity.closed and entity.layer is NOTES:
            boxes.append(box_round(entity.points).grown(_CLEARANCE))
            segments += edges(entity.points)
        elif isinstance(entity, Circle):
            boxes.append(box_round([entity.centre]).grown(entity.radius))
        elif isinstance(entity, Line | Solid):
            segments += edges(entity.points, isinstance(entity, Solid) or entity.closed)
    return boxes, segments


def _cells(left: float, bottom: float, right: float, top: float) -> Iterator[tuple[int, int]]:
    columns = range(math.floor(left / _CELL), math.floor(right / _CELL) + 1)
    return product(columns, range(math.floor(bottom / _CELL), math.floor(top / _CELL) + 1))


class View:
    """Its entities are in mm of paper, about the point where x = 0 meets the axis."""

    def __init__(self, scale: float, along: Shortening = WHOLE, across: Shortening = WHOLE) -> None:
        self.scale, self.along, self.across = scale, along, across
        self.origin: Point = (0.0, 0.0)
        """Where the points of the part count from. It moves from axis to axis in a view of several."""
        self.entities: list[Entity] = []
        self.clashes = 0
        """How often a text found no clear place."""
        self._boxes: list[Box] = []
        # By cell of the paper, so that only neighbours are compared.
        self._segments: dict[tuple[int, int], list[Segment]] = defaultdict(list)
        # The stretch of each dimension line, by direction and level.
        self._spans: list[tuple[bool, float, float, float]] = []

    def at(self, x: float, r: float = 0.0) -> Point:
        return (self.origin[0] + self.along(x)) * self.scale, (self.origin[1] + self.across(r)) * self.scale

    def scaled(self, points: Iterable[Point], half: int = 1) -> list[Point]:
        return [self.at(x, half * r) for x, r in points]

    @property
    def extent(self) -> Box:
        return extent(self.entities)

    def add(self, *entities: Entity) -> None:
        boxes, segments = _marks(entities)
        self.entities += entities
        self._boxes += boxes
        for segment in segments:
            self.reserve(*segment)
        self._spans += [_span(entity) for entity in entities if isinstance(entity, Dimension)]

    def reserve(self, start: Point, end: Point) -> None:
        """Keeps texts off a line, which may be yet to be drawn."""
        for cell in _cells(*box_round((start, end))):
            self._segments[cell].append((start, end))

    def _clashes(self, entities: Sequence[Entity], clearance: float = _CLEARANCE) -> Iterator[bool]:
        """A True for each. The likeliest come first, since most choices are given up after one or two."""
        boxes, segments = _marks(entities, clearance)
        yield from (True for box in boxes for other in self._boxes if box.meets(other))
        for upright, level, low, high in (_span(own) for own in entities if isinstance(own, Dimension)):
            for way, other, start, end in self._spans:
                if upright == way and abs(level - other) < 3 and low < end - 1e-6 and start < high - 1e-6:
                    yield True
        for box in boxes:
            near = {line for cell in _cells(*box) for line in self._segments.get(cell, ())}
            yield from (True for line in near if crosses(line, box))
        if segments:
            more = clearance - _CLEARANCE
            around = box_round(point for line in segments for point in line).grown(more)
            for box in (box.grown(more) for box in self._boxes if box.meets(around)):
                yield from (True for line in segments if crosses(line, box))

    def place(self, choices: Iterable[Sequence[Entity]]) -> Sequence[Entity]:
        """Adds the first choice that is clear of all else, or failing that the one that clashes least."""
        best: Sequence[Entity] = ()
        fewest = _COUNTLESS
        choices = islice(choices, _FEW_CHOICES if self.clashes >= _HOPELESS else None)
        for choice in choices:
            if (count := sum(islice(self._clashes(choice), fewest))) < fewest:
                best, fewest = choice, count
            if not fewest:
                break
        if not fewest and not any(isinstance(entity, Dimension) for entity in best):
            near = chain([best], islice(choices, _MORE_PLACES))
            best = next((own for own in near if not any(self._clashes(own, _ELBOW_ROOM))), best)
        self.add(*best)
        self.clashes += fewest > 0
        return best

    def dimension(self, first: Point, second: Point, wording: str = MEASURED, upright: bool = False) -> Dimension:
        """Between two points of the part. It has no place yet."""
        start, end = self.at(*first), self.at(*second)
        scale = (end[upright] - start[upright]) / (second[upright] - first[upright])
        return Dimension(
            start, end, 0.0, 0.0, self.scale if math.isclose(scale, self.scale) else scale, wording, upright
        )

    def measure(
        self, first: Point, second: Point, levels: Iterable[float], wording: str = MEASURED, upright: bool = False
    ) -> None:
        """Dimensions two points of the part, on the first of the `levels` of the paper that has room."""
        if abs(second[upright] - first[upright]) > 1e-3:
            bare = self.dimension(first, second, wording, upright)
            self.place([choice] for level in levels for choice in text_places(bare._replace(level=level), 6))

    def mark_break(self, start: Point, end: Point) -> None:
        """Two zigzag lines with nothing between them, from one point of the paper to another."""
        length = math.dist(start, end)
        x, y = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        middle = length / 2
        zigzag = [
            (-2, 0),
            (middle - 1.2, 0),
            (middle - 0.6, 1.5),
            (middle + 0.6, -1.5),
            (middle + 1.2, 0),
            (length + 2, 0),
        ]
        one, other = (
            [(start[0] + on * x - (off + side) * y, start[1] + on * y + (off + side) * x) for on, off in zigzag]
            for side in (-1, 1)
        )
        self.add(Blank(one + other[::-1]), Line(one, THIN), Line(other, THIN))


def _span(dimension: Dimension) -> tuple[bool, float, float, float]:
    box = box_round([dimension.first, dimension.second])
    low, high = (box.bottom, box.top) if dimension.upright else (box.left, box.right)
    half = length_of(dimension.text) / 2
    return dimension.upright, dimension.level, min(low, dimension.middle - half), max(high, dimension.middle + half)


def text_places(dimension: Dimension, further: int = 1) -> Iterator[Dimension]:
    """With its text between the arrowheads if it fits there, then beyond either end."""
    low, high = sorted(point[dimension.upright] for point in (dimension.first, dimension.second))
    half = length_of(dimension.text) / 2
    spare = (high - low) / 2 - half - 0.8
    if spare >= 0:
        # A diameter's text stands off the axis if it can.
        for shift in (0.0, half + 1.5, -half - 1.5, 0.6 * spare, -0.6 * spare):
            if abs(shift) <= spare:
                yield dimension._replace(middle=(low + high) / 2 + shift)
    for step in range(further):
        reach = half + ARROWHEAD + 0.5 + 4 * step
        yield dimension._replace(middle=high + reach)
        yield dimension._replace(middle=low - reach)


def rows(start: float, way: int) -> list[float]:
    """The levels for dimension lines, going away from a view's edge at `start`."""
    return [start + way * (ROW * number + 9) for number in range(_MOST_ROWS)]
