"""What can be asked of any closed outline."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from palier.core.shape.geometry import Line, Part, Point


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)]

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


def box_round(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


@lru_cache(maxsize=256)
def boxes_of(part: Part) -> tuple[Box, ...]:
    """One for each polygon. They are kept, since an edit leaves most parts as they were."""
    return tuple(map(box_round, part.polygons))


def sides(polygon: Sequence[Point]) -> Iterator[Line]:
    return zip(polygon, (*polygon[1:], *polygon[:1]), strict=True)


def area(polygon: Sequence[Point]) -> float:
    """Positive if it runs anticlockwise."""
    return sum(a[0] * b[1] - a[1] * b[0] for a, b in sides(polygon)) / 2


def holds(polygon: Sequence[Point], point: Point) -> bool:
    x, y = point
    crossed = (a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]) for a, b in sides(polygon) if (a[1] > y) != (b[1] > y))
    return sum(at > x for at in crossed) % 2 == 1
