"""The symbols of the diagram, after ISO 3952, as strokes. A point is x + iy; a symbol's shaft runs along x."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from PySide6.QtCore import QRectF

from palier.report.drawing.gearing.stations import Axle, Station

MOTOR = 14.0
_STUB, _FACE = 12.0, 4.5


class Stroke(NamedTuple):
    """Of a stage if it has its `row`, else of its `shaft`. A round one has two corners of its square as `points`."""

    style: str
    points: tuple[complex, ...]
    shaft: str = ""
    row: int | None = None

    @property
    def bounds(self) -> QRectF:
        xs, ys = [point.real for point in self.points], [point.imag for point in self.points]
        return QRectF(min(xs) - 1, min(ys) - 1, max(xs) - min(xs) + 2, max(ys) - min(ys) + 2)

    def moved(self, origin: complex, way: complex) -> "Stroke":
        return self._replace(points=tuple(origin + way * point for point in self.points))


def _box(style: str, half_width: float, radius: float, centre: complex = 0) -> Stroke:
    corners = (complex(x * half_width, y * radius) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
    return Stroke(style, tuple(centre + corner for corner in corners))


def _round(style: str, centre: complex, radius: float) -> Stroke:
    return Stroke(style, (centre - radius * (1 + 1j), centre + radius * (1 + 1j)))


def _both_sides(style: str, upper: Iterable[complex]) -> Stroke:
    half = list(upper)
    return Stroke(style, (*half, *(point.conjugate() for point in reversed(half))))


def _bearing() -> Iterator[Stroke]:
    for side in (-1j, 1j):
        yield _box("bearing", 6, 3.8, 6.8 * side)
        yield _round("ball", 6.8 * side, 2.3)


def _wheel(own: Station, mate: float) -> Iterator[Stroke]:
    """`mate` is the radius of the other wheel."""
    r, way = own.radius, own.way
    match own.kind:
        case "gear":
            yield _box("wheel", _FACE, r)
            yield from (Stroke("rim", (side * r - _FACE - 2, side * r + _FACE + 2)) for side in (-1j, 1j))
        case "ring":
            outline = ((-10, r), (7, r), (7, r + 5), (-15, r + 5))
            yield _both_sides("wheel", [complex(way * x, y) for x, y in outline])
            yield from (Stroke("rim", (side * r - _FACE - 2, side * r + _FACE + 2)) for side in (-1j, 1j))
        case "bevel":
            inwards = complex(way * mate, -r) * min(0.4, 17 / abs(complex(mate, r)))
            yield _both_sides("wheel", [r * 1j - 3 * way, r * 1j, r * 1j + inwards])
        case "worm":
            yield _box("wheel", 19, r)
            yield from (Stroke("thin", (x - 2 * way - r * 1j, x + 2 * way + r * 1j)) for x in range(-15, 16, 6))
        case "worm_wheel":
            yield _both_sides("wheel", [complex(x, r - 4 + x * x / 25) for x in (-11, -8, -4, 0, 4, 8, 11)])
        case "pulley":
            yield _both_sides("wheel", [complex(x, r - 4 * (abs(x) < 3)) for x in (-6, -4, -1.5, 1.5, 4, 6)])
        case "sprocket":
            yield _both_sides("wheel", [complex(-3.5, r - 6), r * 1j, complex(3.5, r - 6)])


def _station(own: Station, mate: float) -> Iterator[Stroke]:
    if own.row is not None:
        yield from _wheel(own, mate)
    elif own.kind == "bearing":
        yield from _bearing()
    elif own.kind == "coupling":
        yield from (_box("load", 1.6, own.radius, x) for x in (-3, 3))
    else:
        yield _box("load", 3.5 if own.kind == "wheel" else 6, own.radius)


def _end(axle: Axle, side: int) -> float:
    """A shaft ends in a bevel or a ring, and a little beyond anything else."""
    if not axle.stations:
        return 40.0 * side
    last = axle.stations[0 if side < 0 else -1]
    if last.kind == "ring":
        return last.at - 12 * last.way if last.way == side else last.at + side * (15 + _STUB)
    if last.row is not None and last.kind not in ("worm", "worm_wheel") and side not in (axle.feed, axle.outlet):
        return last.at
    return last.at + side * (last.half_width + _STUB * (0.6 + (side in (axle.feed, axle.outlet)) / 2))


def strokes_of(axle: Axle, mates: dict[int, float]) -> list[Stroke]:
    """The shaft's line comes first, from its left end to its right. `mates` are the other wheels' radii, by row."""
    ends = {side: _end(axle, side) for side in (-1, 1)}
    strokes = [Stroke("shaft", (ends[-1], ends[1]))]
    for own in axle.stations:
        mate = own.radius if own.row is None else mates.get(own.row, own.radius)
        strokes += [stroke.moved(own.at, 1)._replace(row=own.row) for stroke in _station(own, mate)]
    if side := axle.feed:
        strokes.append(_round("motor", ends[side] + side * MOTOR, MOTOR))
    if side := axle.outlet:
        strokes.append(_both_sides("outlet", [ends[side] + 5j, ends[side] + 13 * side]))
    return [stroke._replace(shaft=axle.name) for stroke in strokes]
