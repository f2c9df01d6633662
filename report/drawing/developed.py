"""The developed section of a drive: all shafts of a casing in one plane, at their true centre distances."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QRectF

from palier.core import Results
from palier.core.drive.developed import Panel, Row
from palier.core.plumbing.i18n import _, language
from palier.core.plumbing.numbers import show
from palier.report.drafting.shortening import Shortening
from palier.report.drawing.body import wall_of
from palier.report.drawing.cuts import hatchings, meshing_hatchings
from palier.report.drawing.parts import Frame, Shape, paint_shapes, shape_of, shapes_of
from palier.report.drawing.turning import point_on_screen, turned
from palier.report.painting.canvas import CHAIN, DASHED, Canvas, Picture, elided, pen, text_width

_LINE, _NAME, _SMALL = 13, 12, 10
# In pixels: round the whole, between panels, the widest label, and the room for the centre distances.
_MARGIN, _APART, _WIDEST, _DIMENSIONS = 6, 18, 130, 22
_LEAST_FOR_LABELS = 260


class _Drawn(NamedTuple):
    panel: Panel
    casing: list[Shape]
    rows: list[list[Shape]]
    labels: list[list[str]]


def developed_picture(results: Results) -> Picture:
    return Picture(_("Developed section"), lambda canvas, area: paint_developed(canvas, area, results), 560, wide=True)


def paint_developed(
    canvas: Canvas, area: QRectF, results: Results, meshes: dict[str, QRectF] | None = None
) -> dict[str, QRectF]:
    """All at one scale. It gives back, by shaft, where a click means that shaft, and adds the stages' to `meshes`."""
    panels = _panels(results, language())
    if not panels:
        canvas.message(area, _("No shaft can be drawn yet."))
        return {}
    area = area.adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
    scale, lines = max(
        ((_scale(area, own), own) for own in _arrangements(panels)), key=lambda found: (found[0], -len(found[1]))
    )
    heights = [max(_size(own)[1] for own in line) * scale for line in lines]
    top = area.center().y() - (sum(heights) + _APART * (len(lines) - 1)) / 2
    places: dict[str, QRectF] = {}
    for line, height in zip(lines, heights, strict=True):
        widths = [_size(own)[0] * scale + _beside(own, area) for own in line]
        left = area.center().x() - (sum(widths) + _APART * (len(line) - 1)) / 2
        for own, width in zip(line, widths, strict=True):
            box, label = own.panel.bounds, _label_width(own, area)
            frame = Frame(left + label - box.x0 * scale, top + height / 2 + (box.y0 + box.y1) / 2 * scale, scale)
            places |= _paint_panel(canvas, frame, own, label)
            if meshes is not None:
                meshes |= _meshes(frame, own.panel)
            left += width + _APART
        top += height + _APART
    return places


def _meshes(frame: Frame, panel: Panel) -> dict[str, QRectF]:
    rows, found = {row.name: row for row in panel.rows}, {}
    for link in panel.links:
        (driver, driven), wheel = (rows[name] for name in link.stage.shafts), link.wheels[0]
        x, y = driver.x + wheel.x_mm, driver.y + (driven.y - driver.y) * wheel.d_mm / (2 * link.a_mm)
        half, depth = (wheel.width_mm or 20) / 2, link.a_mm / 10
        found[link.stage.name] = frame.area(x - half, y + depth, x + half, y - depth)
    return found


@lru_cache(maxsize=2)
def _panels(results: Results, _language: str) -> tuple[_Drawn, ...]:
    developed = results.developed
    return tuple(_drawn(results, panel) for panel in developed.panels) if developed else ()


def _drawn(results: Results, panel: Panel) -> _Drawn:
    casing = [shape_of(part, hatchings([part])[part.id]) for part in filter(None, [panel.casing])]
    rows = [
        shapes_of(row.geometry, Shortening(), meshing_hatchings(row.geometry.parts, index))
        for index, row in enumerate(panel.rows)
    ]
    return _Drawn(panel, casing, rows, [label_of(results, row) for row in panel.rows])


def label_of(results: Results, row: Row) -> list[str]:
    """The shaft's name, and then its bearings from left to right."""
    lines = [row.name]
    for place in sorted(row.geometry.bearings, key=lambda own: own.x0):
        support = results.project.shafts[row.name].support[place.index]
        count = f"{support.bearing_count} × " * bool(support.set)
        name = support.bearing and count + (support.bearing.order_as or support.bearing.full_name)
        lines.append(f"{place.support} · {name}" if name else place.support)
    return lines


def _arrangements(panels: Sequence[_Drawn]) -> list[list[Sequence[_Drawn]]]:
    """Side by side, in one line or in several."""
    counts = range(1, len(panels) + 1)
    return [[panels[start : start + count] for start in range(0, len(panels), count)] for count in counts]


def _size(drawn: _Drawn) -> tuple[float, float]:
    box = drawn.panel.bounds
    return box.x1 - box.x0, box.y1 - box.y0


def _label_width(drawn: _Drawn, area: QRectF) -> float:
    if area.width() < _LEAST_FOR_LABELS:
        return 0.0
    names = (text_width(lines[0], _NAME, bold=True) for lines in drawn.labels)
    bearings = (text_width(line, _SMALL) for lines in drawn.labels for line in lines[1:])
    return min(max(*names, *bearings), _WIDEST) + 14


def _beside(drawn: _Drawn, area: QRectF) -> float:
    return _label_width(drawn, area) + (_DIMENSIONS if drawn.panel.links else 0)


def _scale(area: QRectF, lines: Sequence[Sequence[_Drawn]]) -> float:
    scales = [(area.height() - _APART * (len(lines) - 1)) / sum(max(_size(own)[1] for own in line) for line in lines)]
    for line in lines:
        room = area.width() + _APART - sum(_beside(own, area) + _APART for own in line)
        scales.append(room / sum(_size(own)[0] for own in line))
    return max(min(scales), 1e-6)


def _paint_panel(canvas: Canvas, frame: Frame, drawn: _Drawn, label: float) -> dict[str, QRectF]:
    panel, box, ink = drawn.panel, drawn.panel.bounds, canvas.ink
    # Small parts would be all outline.
    weight = min(1.0, 0.4 + frame.scale * max(wall_of(own) for row in panel.rows for own in row.geometry.bearings) / 60)
    paint_shapes(canvas, frame, drawn.casing, weight=weight)
    for x, y in panel.bolts:
        canvas.dot(frame.at(x, y), panel.bolt_hole / 2 * frame.scale, ink.paper, "", weight)
        for dx, dy in ((0.8 * panel.bolt_hole, 0), (0, 0.8 * panel.bolt_hole)):
            canvas.line(frame.at(x - dx, y - dy), frame.at(x + dx, y + dy), ink.faint, 0.6)
    frames = [Frame(*frame.at(row.x, row.y), frame.scale) for row in panel.rows]
    for row, own, shapes in zip(panel.rows, frames, drawn.rows, strict=True):
        for place in row.geometry.bearings:
            canvas.box(own.area(place.x0, place.D / 2, place.x1, -place.D / 2), "", "", 0.5 * weight)
        paint_shapes(canvas, own, shapes, weight=weight)
    left, right = frame.at(box.x0)[0], frame.at(box.x1)[0]
    for row, own, lines in zip(panel.rows, frames, drawn.labels, strict=True):
        canvas.painter.setPen(pen(ink.line, 0.6 * weight, DASHED))
        canvas.painter.drawLines(own.lines(row.hidden))
        canvas.painter.setPen(pen(ink.faint, 0.6, CHAIN))
        canvas.painter.drawLines(own.lines(row.geometry.centre_lines[1:]))
        canvas.line((left - 6, own.y0), (right + (_DIMENSIONS if panel.links else 6), own.y0), ink.faint, 0.8, CHAIN)
        if label:
            room = min(
                (link.a_mm * frame.scale for link in panel.links), default=(box.y1 - box.y0) * frame.scale + _APART
            )
            _paint_label(canvas, left - 10, own.y0, lines[: max(int(room / _LINE), 1)], label - 14)
    for (upper, lower), link in zip(pairwise(frames), panel.links, strict=True):
        _paint_distance(canvas, right + _DIMENSIONS - 4, upper.y0, lower.y0, show(round(link.a_mm, 2), 6))
    borders = [box.y1, *(_border(upper, lower) for upper, lower in pairwise(panel.rows)), box.y0]
    return {
        row.name: frame.area(box.x0, top, box.x1, bottom).adjusted(-label, 0, 0, 0)
        for row, (top, bottom) in zip(panel.rows, pairwise(borders), strict=True)
    }


def _border(upper: Row, lower: Row) -> float:
    """Midway between their bearings."""
    above, below = (max(place.D for place in row.geometry.bearings) / 2 for row in (upper, lower))
    return lower.y + (upper.y - lower.y) * below / (above + below)


def _paint_label(canvas: Canvas, right: float, axis: float, lines: Sequence[str], width: float) -> None:
    top = axis - _LINE * len(lines) / 2 + 10
    canvas.text((right, top), elided(lines[0], width, _NAME, bold=True), 1, size=_NAME, bold=True)
    for number, line in enumerate(lines[1:], 1):
        canvas.text((right, top + _LINE * number), elided(line, width, _SMALL), 1, canvas.ink.faint, _SMALL)


def _paint_distance(canvas: Canvas, x: float, top: float, bottom: float, text: str) -> None:
    middle = (top + bottom) / 2
    for tip in (top, bottom) if bottom - top > 16 else ():
        canvas.arrow((x, middle), (x, tip), canvas.ink.line, 0.7, 6)
    if text_width(text, _SMALL) < bottom - top - 8:
        with turned(canvas, 1):
            canvas.text(point_on_screen((x - 3, middle), -1), text, 0.5, size=_SMALL)
