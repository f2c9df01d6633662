"""Labels in a row, clear of each other."""

import re
from collections.abc import Sequence

from PySide6.QtCore import QRectF

from palier.report.painting.canvas import Canvas, Point, elided, spread, text_width

LINE = 13
_GAP, _WIDEST, _LEAST = 14, 250, 70


def width_of(lines: Sequence[str]) -> float:
    return max([text_width(lines[0], bold=True), *map(text_width, lines[1:])])


def _cut(line: str, width: float, bold: bool) -> str:
    """Half a figure would be read as another one, so figures are dropped whole. Only a name is cut within."""
    if text_width(line, bold=bold) <= width:
        return line
    parts = re.split("( · |, | \\+ )", line)
    while text_width(line, bold=bold) > width and len(parts) > 1:
        parts = parts[:-2]
        line = "".join(parts) + " …"
    if text_width(line, bold=bold) <= width:
        return line
    return elided(parts[0], width, bold=True) if bold else "…" * (text_width("…") <= width)


def fitted(labels: Sequence[Sequence[str]], room: float, beside: float = 0.0) -> list[list[str]]:
    """The longest labels cut short until all fit in the `room`, each with `beside` pixels for a sign."""
    most, widths = float(_WIDEST), sorted(map(width_of, labels))
    room -= (_GAP + beside) * len(labels)
    for done, width in enumerate(widths):
        if min(width, most) * (len(widths) - done) > room:
            most = room / (len(widths) - done)
            break
        room -= min(width, most)
    return [[_cut(line, most, bold=not number) for number, line in enumerate(lines)] for lines in labels]


def apart(centres: Sequence[float], widths: Sequence[float], low: float, high: float) -> list[float]:
    """As `spread`, which only nears its aim, with what overlap is left taken out by a sweep each way."""
    placed = spread(centres, widths, low, high)
    order, edge = sorted(range(len(placed)), key=lambda index: centres[index]), low
    for index in order:
        placed[index] = max(placed[index], edge + widths[index] / 2)
        edge = placed[index] + widths[index] / 2
    edge = high
    for index in reversed(order):
        placed[index] = min(placed[index], edge - widths[index] / 2)
        edge = placed[index] - widths[index] / 2
    return placed


def lefts(centres: Sequence[float], widths: Sequence[float], area: QRectF) -> list[float]:
    """Where each label starts, as near to its centre as the others allow."""
    placed = apart(centres, [width + _GAP for width in widths], area.left(), area.right())
    return [centre - width / 2 for centre, width in zip(placed, widths, strict=True)]


def paint_label(canvas: Canvas, corner: Point, lines: Sequence[str], colour: str, align: float, backed: bool) -> QRectF:
    """From its top left `corner`. One that may lie over the drawing is `backed` with paper."""
    area = QRectF(*corner, width_of(lines), LINE * len(lines))
    if backed:
        canvas.box(area.adjusted(-3, -1, 3, 2), canvas.ink.paper, None, opacity=0.9)
    for number, line in enumerate(lines):
        at = (area.left() + align * area.width(), area.top() + LINE * (number + 1) - 3)
        canvas.text(at, line, align, colour if number else "", bold=not number)
    return area


def paint_column(
    canvas: Canvas, area: QRectF, wanted: Sequence[tuple[float, list[str]]], edge: float, side: int, colour: str,
    backed: bool,
) -> list[QRectF]:  # fmt: skip
    """Labels one over the other, each near its height, on the `side` of `edge`. Crowded ones lose their last lines."""
    edge = min(edge, area.right() - _LEAST) if side > 0 else max(edge, area.left() + _LEAST)
    room = min(area.right() - edge if side > 0 else edge - area.left(), _WIDEST) - 2
    most = max((len(lines) for _y, lines in wanted), default=1)
    while most > 1 and sum(LINE * min(len(lines), most) + 4 for _y, lines in wanted) > area.height():
        most -= 1
    cut = [[_cut(line, room, bold=not number) for number, line in enumerate(lines[:most])] for _y, lines in wanted]
    middles = apart([y for y, _lines in wanted], [LINE * len(lines) + 4 for lines in cut], area.top(), area.bottom())
    return [
        paint_label(
            canvas,
            (edge - width_of(lines) * (side < 0), y - LINE * len(lines) / 2),
            lines,
            colour,
            (1 - side) / 2,
            backed,
        )
        for y, lines in zip(middles, cut, strict=True)
    ]
