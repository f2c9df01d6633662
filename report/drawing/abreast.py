"""The sections of several designs in one picture, at one scale; of a drive, its diagram."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QRectF

from palier.core import Results
from palier.core.model.arrangement import NO_BEARINGS
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.report.drawing import body
from palier.report.drawing.kinematic import paint_kinematic
from palier.report.drawing.parts import Frame
from palier.report.drawing.scene import Scene, scene_of
from palier.report.drawing.turning import area_on_screen, turned
from palier.report.painting.canvas import Canvas, Picture, elided
from palier.report.verdict import SIGNS, verdict

_CAPTION, _RULER, _MARGIN, _DIAGRAM = 18, 18, 12, 250


class Grid(NamedTuple):
    """`scale` is in pixels to the mm."""

    scale: float
    cells: list[QRectF]


@lru_cache(maxsize=8)
def _scene(results: Results) -> Scene | None:
    """Kept, so that an edit of the present design does not shape the variants again."""
    return None if results.project.drive else scene_of(results, figures=False)


def sections_picture(titled: Mapping[str, Results]) -> Picture:
    has_drive = any(own.project.drive for own in titled.values())

    def paint(canvas: Canvas, area: QRectF) -> None:
        scenes = list(map(_scene, titled.values()))
        scale, cells = grid_of(area.adjusted(0, 0, 0, -_RULER), scenes, 2 if has_drive else 0)
        for (title, results), scene, cell in zip(titled.items(), scenes, cells, strict=True):
            tone = verdict(results)[0]
            caption = elided(f"{SIGNS[tone]} {title}", cell.width() - 8, bold=True)
            canvas.text((cell.center().x(), cell.top() + 13), caption, 0.5, getattr(canvas.ink, tone, ""), bold=True)
            if results.project.drive:
                paint_kinematic(canvas, cell.adjusted(4, _CAPTION, -4, 0), results)
            elif scene:
                _paint_section(canvas, _room(cell), scene, scale)
            else:
                canvas.message(_room(cell), _(NO_BEARINGS))
        if any(scenes):
            _paint_ruler(canvas, area, scale)

    height = _DIAGRAM * math.ceil(len(titled) / 2) if has_drive else 200 if len(titled) < 4 else 300
    return Picture(_("Sections"), paint, height, wide=True)


def _room(cell: QRectF) -> QRectF:
    return cell.adjusted(_MARGIN, _CAPTION + 2, -_MARGIN, -4)


def grid_of(area: QRectF, scenes: Sequence[Scene | None], most_columns: int = 0) -> Grid:
    """With the number of columns that gives the largest scale."""

    def grid(columns: int) -> Grid:
        width, height = area.width() / columns, area.height() / math.ceil(len(scenes) / columns)
        places = (divmod(number, columns) for number in range(len(scenes)))
        cells = [QRectF(area.left() + x * width, area.top() + y * height, width, height) for y, x in places]
        return Grid(min((_largest_scale(_room(cells[0]), own) for own in scenes if own), default=1.0), cells)

    return max(map(grid, range(min(most_columns or len(scenes), len(scenes)), 0, -1)), key=lambda own: own.scale)


def _largest_scale(room: QRectF, scene: Scene) -> float:
    level, (start, end) = area_on_screen(room, -scene.turn), scene.ends
    height = level.height() if min(room.width(), room.height()) > 0 else 0
    return min(max(level.width(), 1) / (end - start), max(height, 1) / (2 * scene.radius))


def _paint_section(canvas: Canvas, room: QRectF, scene: Scene, scale: float) -> None:
    centre = area_on_screen(room, -scene.turn).center()
    frame = Frame(centre.x() - sum(scene.ends) / 2 * scale, centre.y(), scale, scene.across)
    with turned(canvas, scene.turn):
        body.paint_body(canvas, frame, scene, scene.shapes)
        for seat in scene.seats:
            body.paint_load_lines(canvas, frame, seat.place)


def _paint_ruler(canvas: Canvas, area: QRectF, scale: float) -> None:
    decade = 10.0 ** math.floor(math.log10(100 / scale))
    length = max(factor * decade for factor in (1, 2, 5) if factor == 1 or factor * decade * scale <= 100)
    left, y, colour = area.left() + 6, area.bottom() - 6, canvas.ink.faint
    right = left + length * scale
    canvas.path([(left, y - 4), (left, y), (right, y), (right, y - 4)], colour)
    text = _("{length}, the same scale for all").format(length=show_with_unit(length, "mm"))
    canvas.text((right + 6, y + 1), text, colour=colour, size=10)
