"""The strokes of a sketch with symbols, on a sheet of a fixed size that is scaled to its place."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QRectF

from palier.core.plumbing.numbers import show_with_unit
from palier.report.formulas.tree import Node, symbol
from palier.report.formulas.typeset import Box, set_node
from palier.report.painting.canvas import CHAIN, Canvas, Picture, Point, elided

_WIDTH, _HEIGHT = 420, 164
_LARGEST_SCALE = 1.3
LONGEST_TEXT = 180


@lru_cache(maxsize=64)
def _equation(name: str, figure: str) -> Box:
    return set_node(Node("row", parts=(symbol(name), Node("word", f" = {figure}"))), 11)


class Label(NamedTuple):
    """A symbol with its figure and what comes `after` it, or else a user's `text`."""

    symbol: str = ""
    value: float = 0.0
    unit: str = ""
    after: str = ""
    text: str = ""

    def _box(self) -> Box:
        if not self.symbol:
            return set_node(Node("word", elided(self.text, LONGEST_TEXT)), 11)
        return _equation(self.symbol, f"{show_with_unit(self.value, self.unit, 5)}{self.after}")

    @property
    def width(self) -> float:
        return self._box().width

    def paint(self, canvas: Canvas, at: Point, colour: str = "") -> None:
        """Centred on a baseline, and on paper, so that no line runs through it."""
        box = self._box()
        if box.width:
            canvas.box(QRectF(at[0] - box.width / 2 - 2, at[1] - 9.5, box.width + 4, 13), canvas.ink.paper, None)
            tinted = Canvas(canvas.painter, canvas.ink._replace(line=colour or canvas.ink.line))
            box.paint(tinted, at[0] - box.width / 2, at[1])


class Pencil:
    def __init__(self, canvas: Canvas) -> None:
        self.canvas, self.ink = canvas, canvas.ink

    def name(self, at: Point, name: str, size: int = 14) -> None:
        """A symbol as the working sets it, centred on `at`."""
        box = set_node(symbol(name), size)
        box.paint(self.canvas, at[0] - box.width / 2, at[1] + 4)

    def part(self, left: float, top: float, right: float, bottom: float) -> None:
        self.canvas.box(QRectF(left, top, right - left, bottom - top), self.ink.shaft, width=1.3)

    def cut(self, left: float, top: float, right: float, bottom: float, rising: bool = True) -> None:
        self.canvas.hatched(QRectF(left, top, right - left, bottom - top), rising)

    def axis(self, start: Point, end: Point) -> None:
        self.canvas.line(start, end, self.ink.faint, 0.8, CHAIN)

    def thin(self, start: Point, end: Point) -> None:
        self.canvas.line(start, end, self.ink.faint, 0.8)

    def dimension(self, start: Point, end: Point) -> None:
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        for tip in (start, end):
            self.canvas.arrow(middle, tip, self.ink.line, 0.8, 6)

    def across(self, name: str, left: float, right: float, y: float, origin: float) -> None:
        """A level dimension at the height `y`, drawn out from the height `origin`."""
        away = 1 if y > origin else -1
        for x in (left, right):
            self.thin((x, origin), (x, y + 3 * away))
        self.dimension((left, y), (right, y))
        self.name(((left + right) / 2, y + 10 * away), name)

    def upright(self, name: str, top: float, bottom: float, x: float, origin: float) -> None:
        """An upright dimension at `x`, drawn out from `origin`. Its symbol keeps clear of the axis."""
        away = 1 if x > origin else -1
        for y in (top, bottom):
            self.thin((origin, y), (x + 3 * away, y))
        self.dimension((x, top), (x, bottom))
        self.name((x + 11 * away, (top + bottom) / 2 - (9 if bottom - top > 36 else 0)), name)

    def leader(self, name: str, at: Point, target: Point) -> None:
        share = 12 / math.dist(at, target)
        start = at[0] + share * (target[0] - at[0]), at[1] + share * (target[1] - at[1])
        self.canvas.arrow(start, target, self.ink.line, 0.8, 6)
        self.name(at, name)

    def force(self, start: Point, end: Point) -> None:
        self.canvas.arrow(start, end, self.ink.load, 1.8, 7)

    def turn(self, centre: Point, radius: float, start_deg: float, end_deg: float, colour: str = "") -> None:
        """A curved arrow. Angles run anticlockwise from the right."""
        angles = [math.radians(start_deg + (end_deg - start_deg) * step / 16) for step in range(17)]
        points = [(centre[0] + radius * math.cos(angle), centre[1] - radius * math.sin(angle)) for angle in angles]
        self.canvas.path(points[:-1], colour or self.ink.load, 1.6)
        self.canvas.arrow(points[-3], points[-1], colour or self.ink.load, 1.6, 7)


@contextmanager
def scaled_sheet(canvas: Canvas, area: QRectF, width: float, height: float) -> Iterator[Pencil]:
    """A sheet of this size, in the middle of the area."""
    scale = min(area.width() / width, area.height() / height, _LARGEST_SCALE)
    canvas.painter.save()
    try:
        canvas.painter.translate(area.center())
        canvas.painter.scale(scale, scale)
        canvas.painter.translate(-width / 2, -height / 2)
        yield Pencil(canvas)
    finally:
        canvas.painter.restore()


def sketch(title: str, draw: Callable[[Pencil], None]) -> Picture:
    def paint(canvas: Canvas, area: QRectF) -> None:
        with scaled_sheet(canvas, area, _WIDTH, _HEIGHT) as pencil:
            draw(pencil)

    return Picture(title, paint, _HEIGHT)
