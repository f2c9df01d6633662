"""The size of a page, and what is laid out on it."""

from collections.abc import Callable
from typing import NamedTuple

from palier.report.painting.canvas import Canvas

PAGE_WIDTH, PAGE_HEIGHT, MARGIN = 794, 1123, 50
WIDTH, HEIGHT = PAGE_WIDTH - 2 * MARGIN, PAGE_HEIGHT - 2 * MARGIN - 10


class Piece(NamedTuple):
    """`paint` takes its top; its left is x = 0. `cut` gives what fits in a height, and the rest, if it can."""

    height: float
    paint: Callable[[Canvas, float], object]
    stays_with_next: bool = False
    cut: Callable[[float], tuple["Piece", "Piece"] | None] | None = None
