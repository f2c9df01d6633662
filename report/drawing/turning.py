"""A vertical shaft is drawn as a level one on a painter that is turned by a quarter. Only words stay level.

`turn` is 1 where x points up, −1 where it points down, and 0 for a level shaft.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QTransform

from palier.core.model.project import Project
from palier.report.painting.canvas import Canvas, Point

# Rotations, and no mirror, so that z still comes out of the drawing.
_TO_SCREEN = {0: QTransform(), 1: QTransform(0, -1, 1, 0, 0, 0), -1: QTransform(0, 1, -1, 0, 0, 0)}


def turn_of(project: Project) -> int:
    """The one that puts gravity down."""
    operation = project.operation
    if operation is None or not operation.is_upright:
        return 0
    return 1 if operation.gravity_m_s2[0] < 0 else -1


def point_on_screen(point: Point, turn: int) -> Point:
    """With −`turn`, the way back."""
    mapped = _TO_SCREEN[turn].map(QPointF(*point))
    return mapped.x(), mapped.y()


def area_on_screen(area: QRectF, turn: int) -> QRectF:
    return _TO_SCREEN[turn].mapRect(area)


@contextmanager
def turned(canvas: Canvas, turn: int) -> Iterator[None]:
    canvas.painter.save()
    canvas.painter.setTransform(_TO_SCREEN[turn], combine=True)
    try:
        yield
    finally:
        canvas.painter.restore()
