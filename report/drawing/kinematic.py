"""A drive as a kinematic diagram, unfolded into one plane. It is not to scale."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QTransform

from palier.core import Project, Results
from palier.core.plumbing.i18n import _
from palier.report.drawing.gearing.captions import Captions, Part, captions_of
from palier.report.drawing.gearing.layout import layout_of
from palier.report.drawing.gearing.lettering import PAD, SIGN, Sheet, Tag, fitted_sheet
from palier.report.drawing.gearing.stations import Couplings
from palier.report.drawing.gearing.symbols import Stroke
from palier.report.drawing.labels import LINE
from palier.report.painting.canvas import CHAIN, DASHED, Canvas, Picture
from palier.report.verdict import SIGNS

__all__ = ["Part", "Spot", "kinematic_picture", "paint_kinematic", "part_at"]

_PAGE_WIDTH, _HEIGHTS = 660, (260, 340, 460, 620, 820)
_Entries = tuple[tuple[Any, Any], ...]


class Spot(NamedTuple):
    """What can be clicked: a part's label is its `area`, and `symbols` are its wheels, or its line and bearings."""

    part: Part
    area: QRectF
    symbols: tuple[QRectF, ...]


def part_at(spots: Sequence[Spot], point: QPointF) -> Part | None:
    """A label goes before a symbol, and a wheel before its shaft."""
    labels = [spot for spot in spots if spot.area.contains(point)]
    symbols = [spot for spot in spots if any(area.contains(point) for area in spot.symbols)]
    found = labels or sorted(symbols, key=lambda spot: spot.part.kind == "shaft")
    return found[0].part if found else None


def kinematic_picture(results: Results, figures: bool = True) -> Picture:
    """As high as a page needs it to be read. Without `figures` it shows only what was entered."""
    height = _HEIGHTS[0]
    if results.project.shafts:
        sheets = ((own, _sheet(results, figures, _PAGE_WIDTH, own)) for own in _HEIGHTS)
        height = next((own for own, sheet in sheets if sheet.scale >= 0.95), _HEIGHTS[-1])
    return Picture(
        _("Kinematic diagram"), lambda canvas, area: paint_kinematic(canvas, area, results, None, figures), height, True
    )


def paint_kinematic(
    canvas: Canvas, area: QRectF, results: Results, highlight: Part | None = None, figures: bool = True
) -> list[Spot]:
    """The spots come in the order in which the power flows. For a project alone, pass `Results(project=project)`."""
    if not results.project.shafts:
        canvas.message(area, _("The drive has no shaft yet."))
        return []
    sheet = _sheet(results, figures, area.width(), area.height())
    onto = QTransform().translate(area.center().x(), area.center().y()).scale(sheet.scale, sheet.scale)
    onto.translate(-sheet.bounds.center().x(), -sheet.bounds.center().y())
    named = dict(zip(sheet.layout.order, sheet.tags, strict=False))
    parts = {key: tag.caption.part for key, tag in named.items() if tag.caption}
    canvas.painter.save()
    try:
        canvas.painter.setTransform(onto, combine=True)
        for tag in sheet.tags:
            _paint_leader(canvas, tag)
        for stroke in _in_depth(sheet.layout.strokes):
            _paint_stroke(canvas, stroke, parts[_owner(stroke)] == highlight)
        for tag in sheet.tags:
            _paint_tag(canvas, tag, sheet.text, bool(tag.caption and tag.caption.part == highlight))
    finally:
        canvas.painter.restore()
    symbols: dict[str | int, list[QRectF]] = {key: [] for key in parts}
    for stroke in sheet.layout.strokes:
        symbols[_owner(stroke)].append(onto.mapRect(stroke.bounds).adjusted(-3, -3, 3, 3))
    return [Spot(part, onto.mapRect(named[key].area), tuple(symbols[key])) for key, part in parts.items()]


def _sheet(results: Results, figures: bool, width: float, height: float) -> Sheet:
    parts, powers = captions_of(results, figures)
    briefs = {name: own.plan.brief for name, own in results.shafts.items() if own.plan}
    couplings = tuple((name, brief.coupling[0]) for name, brief in briefs.items() if brief.coupling)
    return _kept_sheet(results.project, couplings, tuple(parts.items()), tuple(powers.items()), width, height)


@lru_cache(maxsize=6)
def _kept_sheet(
    project: Project, couplings: Couplings, parts: _Entries, powers: _Entries, width: float, height: float
) -> Sheet:
    """It is kept, since a highlight follows the pointer; but not by its results, which are large."""
    return fitted_sheet(layout_of(project, couplings), Captions(dict(parts), dict(powers)), width, height)


def _owner(stroke: Stroke) -> str | int:
    return stroke.shaft if stroke.row is None else stroke.row


def _in_depth(strokes: list[Stroke]) -> list[Stroke]:
    """A driver lies over what it drives, as a worm does over its wheel, and strands over both."""
    shafts = list(dict.fromkeys(stroke.shaft for stroke in strokes if stroke.shaft))
    depth = {name: -index for index, name in enumerate(shafts)}
    return sorted(strokes, key=lambda own: (own.style != "apart", depth.get(own.shaft, 1)))


def _paint_stroke(canvas: Canvas, stroke: Stroke, lit: bool) -> None:
    ink, points = canvas.ink, [(point.real, point.imag) for point in stroke.points]
    colour, bold = (ink.series[0], 1.5) if lit else (ink.line, 1.0)
    match stroke.style:
        case "shaft" | "rim" | "belt":
            canvas.path(points, colour, 2.2 * bold)
        case "thin":
            canvas.path(points, colour, 1.0)
        case "chain":
            canvas.line(points[0], points[1], colour, 1.5 * bold, tuple(dash / 2 for dash in CHAIN))
        case "apart":
            canvas.line(points[0], points[1], colour if lit else ink.faint, 1.2, DASHED)
        case "wheel":
            canvas.polygon(points, ink.ring, colour, 1.2 * bold)
        case "bearing":
            canvas.polygon(points, ink.paper, colour, 1.0)
        case "load":
            canvas.polygon(points, ink.shaft, colour if lit else ink.faint, 1.0)
        case "outlet":
            canvas.polygon(points, colour, None)
        case "ball" | "motor":
            centre, is_motor = stroke.bounds.center(), stroke.style == "motor"
            fill = ink.shaft if is_motor else ink.element
            canvas.dot((centre.x(), centre.y()), stroke.bounds.width() / 2 - 1, fill, colour, 0.8 + 0.7 * is_motor)
            if is_motor:
                canvas.text((centre.x(), centre.y() + 5), "M", 0.5, colour, 14, bold=True)


def _paint_leader(canvas: Canvas, tag: Tag) -> None:
    if tag.target is not None:
        x, y, area = tag.target.real, tag.target.imag, tag.area
        edge = min(max(x, area.left()), area.right()), min(max(y, area.top()), area.bottom())
        canvas.line((x, y), edge, canvas.ink.faint, 0.6)


def _paint_tag(canvas: Canvas, tag: Tag, size: float, lit: bool) -> None:
    ink, area = canvas.ink, QRectF(0, 0, tag.area.width() / size, tag.area.height() / size)
    canvas.painter.save()
    canvas.painter.translate(tag.area.topLeft())
    canvas.painter.scale(size, size)
    canvas.box(area, ink.paper, None)
    if lit:
        canvas.box(area, ink.series[0], ink.series[0], opacity=0.12)
    for number, line in enumerate(tag.lines):
        y = LINE * (number + 1) - 1.5
        if number or not tag.caption:
            canvas.text((PAD, y), line, colour=ink.faint if tag.caption and tag.caption.part.kind == "stage" else "")
            continue
        width = canvas.text((PAD, y), line, bold=True)
        if tone := tag.caption.tone:
            canvas.text((PAD + width + SIGN / 2 + 2, y), SIGNS[tone], 0.5, getattr(ink, tone, ink.faint))
    canvas.painter.restore()
