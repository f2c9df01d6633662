"""Colours, and a painter with the few strokes that the pictures are made of. Lengths are pixels at 96 dpi."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import pairwise, starmap
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

Point = tuple[float, float]
DASHED, DOTTED, CHAIN = (4.0, 2.5), (1.0, 2.0), (12.0, 3.0, 2.0, 3.0)
TEXT = 11
# Looking these up in Qt takes longer than a stroke.
NO_PEN, NO_BRUSH = QPen(Qt.PenStyle.NoPen), QBrush()
_SMOOTH = QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing


class Ink(NamedTuple):
    paper: str
    line: str
    faint: str
    grid: str
    shaft: str
    ring: str
    element: str
    load: str
    reaction: str
    good: str
    warning: str
    error: str
    series: tuple[str, ...]


LIGHT = Ink(
    "#ffffff", "#1c2530", "#66727f", "#e3e7ec", "#e9edf1", "#b9c7d6", "#fdf3d0", "#c2381e", "#14753c",
    "#14753c", "#9a6100", "#c01c28", ("#1565c0", "#d95f02", "#2e8540", "#8e44ad", "#00838f"),
)  # fmt: skip
DARK = Ink(
    "#1e2227", "#e4e8ed", "#9aa5b1", "#343b44", "#39414b", "#56697e", "#8a7d4e", "#ff8a70", "#62d18c",
    "#62d18c", "#f0b84a", "#ff7b82", ("#64b0ff", "#ffa04d", "#6fd08a", "#cf9bf0", "#4dd0e1"),
)  # fmt: skip


@lru_cache(maxsize=128)
def font(size: int = TEXT, bold: bool = False, italic: bool = False) -> QFont:
    """Unhinted, so that a text is as wide on paper as on the screen. With no ligatures, a PDF can be searched."""
    chosen = QFont()
    chosen.setStyleStrategy(QFont.StyleStrategy.PreferNoShaping)
    chosen.setPixelSize(size)
    chosen.setBold(bold)
    chosen.setItalic(italic)
    chosen.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return chosen


@lru_cache(maxsize=8192)
def text_width(text: str, size: int = TEXT, bold: bool = False, italic: bool = False) -> float:
    return QFontMetricsF(font(size, bold, italic)).horizontalAdvance(text)


@lru_cache(maxsize=512)
def pen(colour: str, width: float = 1.0, dashes: tuple[float, ...] = ()) -> QPen:
    made = QPen(QColor(colour), width, c=Qt.PenCapStyle.FlatCap, j=Qt.PenJoinStyle.RoundJoin)
    if dashes:
        made.setDashPattern(list(dashes))
    return made


@lru_cache(maxsize=256)
def brush(colour: str, opacity: float = 1.0) -> QBrush:
    tint = QColor(colour)
    tint.setAlphaF(opacity)
    return QBrush(tint)


def elided(text: str, width: float, size: int = TEXT, bold: bool = False) -> str:
    if text_width(text, size, bold) <= width:
        return text
    return QFontMetricsF(font(size, bold)).elidedText(text, Qt.TextElideMode.ElideRight, width)


def wrapped(text: str, width: float, size: int = TEXT, bold: bool = False) -> list[str]:
    lines = [""]
    for word in text.split(" "):
        longer = f"{lines[-1]} {word}".lstrip(" ")
        if lines[-1] and text_width(longer, size, bold) > width:
            lines.append(word)
        else:
            lines[-1] = longer
    return [elided(line, width, size, bold) for line in lines]


def spread(centres: Sequence[float], widths: Sequence[float], low: float, high: float) -> list[float]:
    """Centres as near as may be to the wanted ones, with no two widths overlapping between `low` and `high`."""
    order = sorted(range(len(centres)), key=lambda index: centres[index])
    placed = list(centres)
    for _pass in range(3 * len(order)):
        before = placed.copy()
        for left, right in pairwise(order):
            overlap = max(0.0, (widths[left] + widths[right]) / 2 - placed[right] + placed[left])
            placed[left], placed[right] = placed[left] - overlap / 2, placed[right] + overlap / 2
        placed = [min(max(at, low + width / 2), high - width / 2) for at, width in zip(placed, widths, strict=True)]
        if placed == before:
            break
    return placed


def polygon_of(points: Iterable[Point]) -> QPolygonF:
    return QPolygonF(list(starmap(QPointF, points)))


class Canvas:
    def __init__(self, painter: QPainter, ink: Ink) -> None:
        self.painter, self.ink = painter, ink
        painter.setRenderHints(_SMOOTH)

    def line(
        self, start: Point, end: Point, colour: str = "", width: float = 1.0, dashes: tuple[float, ...] = ()
    ) -> None:
        self.painter.setPen(pen(colour or self.ink.line, width, dashes))
        self.painter.drawLine(QLineF(*start, *end))

    def path(self, points: Iterable[Point], colour: str = "", width: float = 1.0) -> None:
        self.painter.setPen(pen(colour or self.ink.line, width))
        self.painter.drawPolyline(polygon_of(points))

    def _style(self, fill: str, edge: str | None, width: float, opacity: float = 1.0) -> None:
        self.painter.setPen(NO_PEN if edge is None else pen(edge or self.ink.line, width))
        self.painter.setBrush(brush(fill, opacity) if fill else NO_BRUSH)

    def polygon(
        self, points: QPolygonF | Iterable[Point], fill: str, edge: str | None = "", width: float = 1.0
    ) -> None:
        """An `edge` of "" is in the colour of lines, and None draws none."""
        self._style(fill, edge, width)
        self.painter.drawPolygon(points if isinstance(points, QPolygonF) else polygon_of(points))

    def box(self, area: QRectF, fill: str, edge: str | None = "", width: float = 1.0, opacity: float = 1.0) -> None:
        self._style(fill, edge, width, opacity)
        self.painter.drawRect(area)

    def dot(self, centre: Point, radius: float, fill: str, edge: str | None = "", width: float = 1.0) -> None:
        self._style(fill, edge, width)
        self.painter.drawEllipse(QPointF(*centre), radius, radius)

    def hatched(self, area: QRectF, rising: bool = True) -> None:
        """A cut face. The strokes are lines, not a pattern brush, which would print as pixels."""
        self.box(area, self.ink.paper, None)
        left, right, top, bottom, lines = area.left(), area.right(), area.top(), area.bottom(), []
        for step in range(1, min(int((area.width() + area.height()) / 6) + 1, 600)):
            reach = 6 * step
            x1, y1, x2, y2 = (
                left + max(reach - area.height(), 0),
                top + min(reach, area.height()),
                left + min(reach, area.width()),
                top + max(reach - area.width(), 0),
            )
            lines.append(QLineF(x1, y1, x2, y2) if rising else QLineF(x1, top + bottom - y1, x2, top + bottom - y2))
        self.painter.setPen(pen(self.ink.faint, 0.7))
        self.painter.drawLines(lines)
        self.box(QRectF(left, top, right - left, bottom - top), "")

    def arrow(self, start: Point, end: Point, colour: str, width: float = 2.0, head: float = 8.0) -> None:
        length = math.dist(start, end) or 1.0
        x, y = (end[0] - start[0]) / length * head, (end[1] - start[1]) / length * head
        base = (end[0] - x, end[1] - y)
        self.line(start, base, colour, width)
        self.polygon(
            [end, (base[0] - 0.38 * y, base[1] + 0.38 * x), (base[0] + 0.38 * y, base[1] - 0.38 * x)], colour, None
        )

    def text(
        self,
        at: Point,
        text: str,
        align: float = 0.0,
        colour: str = "",
        size: int = TEXT,
        bold: bool = False,
        italic: bool = False,
    ) -> float:
        """On the baseline `at`, which is its left end at `align` 0 and its right end at 1. Returns its width."""
        width = text_width(text, size, bold, italic)
        self.painter.setFont(font(size, bold, italic))
        self.painter.setPen(pen(colour or self.ink.line))
        self.painter.drawText(QPointF(at[0] - align * width, at[1]), text)
        return width

    def message(self, area: QRectF, text: str) -> None:
        lines = wrapped(text, area.width() - 24, 12)
        for number, line in enumerate(lines):
            self.text(
                (area.center().x(), area.center().y() + 16 * (number - len(lines) / 2) + 12),
                line,
                0.5,
                self.ink.faint,
                12,
            )


class Picture(NamedTuple):
    """Anything that can be drawn at any size: on the screen, into a file or on a page."""

    title: str
    paint: Callable[[Canvas, QRectF], object]
    height: float = 260
    wide: bool = False
    width: float = 0
    """For one that is right at one width only, as a drawing to scale is."""
