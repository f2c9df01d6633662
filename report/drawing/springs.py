"""The sign for a spring, in the room that the mounting gives it."""

from collections.abc import Sequence

from palier.core.shape.polygons import box_round
from palier.report.painting.canvas import Point


def spring_stroke(room: Sequence[Point]) -> list[Point]:
    """A zigzag from one end of the room to the other, which starts and ends flat against its neighbours."""
    box = box_round(room)
    turns = max(4, min(8, round(3 * box.width / box.height)))
    heights = (box.bottom, box.top)
    zigzag = [(box.left + box.width * turn / turns, heights[turn % 2]) for turn in range(turns + 1)]
    return [(box.left, box.top), *zigzag, (box.right, heights[1 - turns % 2])]
