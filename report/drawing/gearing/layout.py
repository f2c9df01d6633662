"""Where each shaft of the diagram lies: beside its driver or at a right angle to it, and clear of the others."""

from collections.abc import Iterator
from functools import reduce
from itertools import count
from typing import NamedTuple

from PySide6.QtCore import QRectF

from palier.core.model.project import Project
from palier.report.drawing.gearing.stations import Couplings, Station, chain_of
from palier.report.drawing.gearing.symbols import Stroke, strokes_of

_STRAND, _CLEAR, _APART = 34.0, 2.0, 44.0
_STRANDS = {"pulley": "belt", "sprocket": "chain"}


class Layout(NamedTuple):
    """`meshes` tells where each stage is, by its row. `order` is that of reading: names of shafts, rows of stages."""

    strokes: list[Stroke]
    meshes: dict[int, complex]
    order: list[str | int]

    def turned(self) -> "Layout":
        """The power then flows to the right, and not down."""
        meshes = {row: -1j * at for row, at in self.meshes.items()}
        return Layout([stroke.moved(0, -1j) for stroke in self.strokes], meshes, self.order)


class _Pose(NamedTuple):
    """`way` is that of the shaft's +x, and `onward` the side that is away from its driver."""

    origin: complex
    way: complex
    onward: complex

    def centre(self, station: Station) -> complex:
        return self.origin + self.way * station.at


def around(areas: list[QRectF]) -> QRectF:
    return reduce(QRectF.united, areas, QRectF())


def layout_of(project: Project, couplings: Couplings = ()) -> Layout:
    return _Placer(project, couplings).layout()


class _Placer:
    def __init__(self, project: Project, couplings: Couplings) -> None:
        self._stages = project.stage
        self._order, self._axles = chain_of(project, couplings)
        self._poses: dict[str, _Pose] = {}
        self._strokes: list[Stroke] = []
        self._taken: list[tuple[Stroke, QRectF]] = []
        self._meshes: dict[int, complex] = {}

    def layout(self) -> Layout:
        order: list[str | int] = []
        for name, row in self._order:
            if row is None:
                self._place_alone(name)
            else:
                self._place_driven(name, row)
            order += [name] if row is None else [row, name]
        for row in range(len(self._stages)):
            if row not in self._meshes:
                self._place_loose(row)
                order.append(row)
        return Layout(self._strokes, self._meshes, order)

    def _wheels(self, row: int) -> list[tuple[str, Station]]:
        return [(name, self._axles[name].wheel(row)) for name in self._stages[row].shafts if name in self._axles]

    def _symbols(self, name: str) -> list[Stroke]:
        rows = [own.row for own in self._axles[name].stations if own.row is not None]
        mates = {row: wheel.radius for row in rows for shaft, wheel in self._wheels(row) if shaft != name}
        return strokes_of(self._axles[name], mates)

    def _put(self, name: str, pose: _Pose) -> None:
        self._poses[name] = pose
        strokes = [stroke.moved(pose.origin, pose.way) for stroke in self._symbols(name)]
        self._strokes += strokes
        self._taken += [(stroke, stroke.bounds) for stroke in strokes]

    def _place_alone(self, name: str) -> None:
        top = around([stroke.bounds for stroke in self._symbols(name)]).top()
        self._put(name, _Pose(1j * (around([area for _stroke, area in self._taken]).bottom() + _APART - top), 1, 1j))

    def _place_driven(self, name: str, row: int) -> None:
        (driver, first), (_name, second) = self._wheels(row)
        start, symbols = self._poses[driver], self._symbols(name)
        # These kinds reach into each other's shafts by their nature.
        nested = not {first.kind, second.kind}.isdisjoint(("ring", "bevel", "worm"))
        taken = [(stroke, area) for stroke, area in self._taken if not (nested and stroke.shaft == driver)]
        shared = [own.row for own in self._axles[driver].stations if own.at == first.at and own.row is not None]
        for side, gap in _choices(start.onward, first.kind in _STRANDS):
            pose, touch = _meshing(start, first, second, side, gap)
            if _is_clear([stroke.moved(pose.origin, pose.way) for stroke in symbols], taken, shared, driver):
                break
        self._put(name, pose)
        self._meshes[row] = touch + side * gap / 2
        if first.kind in _STRANDS:
            ends = start.centre(first) - side * (first.radius - 4), pose.centre(second) + side * (second.radius - 4)
            self._strokes.append(Stroke(_STRANDS[first.kind], ends, row=row))
        elif gap:
            self._strokes.append(Stroke("apart", (touch, touch + side * gap), row=row))

    def _place_loose(self, row: int) -> None:
        """A stage that lacks a shaft, or that closes a loop."""
        wheels = [(self._poses[name], wheel) for name, wheel in self._wheels(row)]
        ends = [pose.centre(wheel) + pose.onward * wheel.radius for pose, wheel in wheels]
        ends = ends or [1j * (around([stroke.bounds for stroke in self._strokes]).bottom() + _APART)]
        end = ends[1] if len(ends) > 1 else ends[0] + 24 * (wheels[0][0].onward if wheels else 1)
        self._strokes.append(Stroke("apart", (ends[0], end), row=row))
        self._meshes[row] = (ends[0] + end) / 2


def _choices(onward: complex, has_strand: bool) -> Iterator[tuple[complex, float]]:
    """Sides and gaps, the nicest first. Wheels that cannot touch on paper are drawn apart, and a line joins them."""
    for step in count():
        for side in (onward, -onward):
            yield side, _STRAND * has_strand + 18 * step


def _meshing(start: _Pose, first: Station, second: Station, side: complex, gap: float) -> tuple[_Pose, complex]:
    """The driven shaft, and the point at which the driver's wheel touches."""
    hub, way, onward = start.centre(first), start.way, side
    touch = hub + side * first.radius
    if first.kind == "bevel":
        onward = start.way * first.way
        centre, way = touch + onward * second.radius, -side * second.way
    elif first.kind == "worm":
        centre, touch, way, onward = hub, hub, -1j * start.way, start.way
    elif "ring" in (first.kind, second.kind):
        centre = touch - side * second.radius
    else:
        centre = touch + side * second.radius
    return _Pose(centre + side * gap - way * second.at, way, onward), touch


def _is_clear(strokes: list[Stroke], taken: list[tuple[Stroke, QRectF]], shared: list[int], driver: str) -> bool:
    """Only the wheels that mesh may touch."""
    areas = [(stroke, stroke.bounds.adjusted(-_CLEAR, -_CLEAR, _CLEAR, _CLEAR)) for stroke in strokes]
    whole = around([area for _stroke, area in areas])
    meshing = [area.center() for stroke, area in areas if stroke.row in shared and stroke.style == "wheel"]
    for other, there in taken:
        if whole.intersects(there):
            is_mate = other.shaft == driver and other.row in shared
            for stroke, area in areas:
                touches = is_mate and (stroke.style == "rim" or area.center() in meshing)
                if not touches and area.intersects(there):
                    return False
    return True
