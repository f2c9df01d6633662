"""pyqtgraph's items, made to fit a small chart and to print as they show."""

from collections.abc import Callable
from functools import lru_cache
from html import escape
from itertools import pairwise
from typing import Any, NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPen
from PySide6.QtWidgets import QGraphicsEllipseItem

from palier.report.painting.canvas import NO_BRUSH, TEXT, Ink, brush, elided, font, pen, text_width

_SMALLEST_TEXT = 9
TICK_TEXT, LEGEND_LINE = 10, 14


class Medium(NamedTuple):
    """What a chart is drawn on, with `dots` of the device to a pixel.

    On the screen, items are in the units of their data, and their pens ignore the zoom. Such pens do not survive in a
    file that is scaled, so for `export` the items are in pixels.
    """

    ink: Ink
    dots: float = 1.0
    export: bool = False

    def pen(self, colour: str, width: float, dashes: tuple[float, ...] = ()) -> QPen:
        return pen(colour, width, dashes) if self.export else _cosmetic(colour, width * self.dots, dashes)


@lru_cache(maxsize=128)
def _cosmetic(colour: str, width: float, dashes: tuple[float, ...]) -> QPen:
    made = QPen(pen(colour, width, dashes))
    made.setCosmetic(True)
    return made


def fitted(text: str, room: float, size: int = TEXT, bold: bool = False) -> tuple[str, int]:
    """A smaller letter before a cut, and that spares the last two words: a symbol and its unit."""
    while size > _SMALLEST_TEXT and text_width(text, size, bold) > room:
        size -= 1
    words = text.split(" ")
    for kept in reversed(range(1, len(words) - 2)):
        if text_width(text, size, bold) > room:
            text = f"{' '.join(words[:kept])}… {' '.join(words[-2:])}"
    if text_width(text, size, bold) > room and len(words) > 2:
        text = f"… {' '.join(words[-2:])}"
    return elided(text, room, size, bold), size


class Pool:
    """Items by their look. Making or restyling one costs far more than moving it, so the next chart takes them over."""

    def __init__(self, add: Callable[[Any], object], remove: Callable[[Any], object]) -> None:
        self._add, self._remove = add, remove
        self._spare: dict[tuple[Any, ...], list[Any]] = {}
        self._taken: dict[tuple[Any, ...], list[Any]] = {}
        self._in_order: list[Any] = []

    def take(self, make: Callable[..., Any], *look: Any) -> Any:
        """The item that `make(*look)` gives."""
        key = (make, *look)
        if spare := self._spare.get(key):
            item = spare.pop(0)
        else:
            self._add(item := make(*look))
        self._taken.setdefault(key, []).append(item)
        self._in_order.append(item)
        return item

    def finish(self) -> None:
        """Removes what was not taken since the last call. The rest is stacked as taken, whatever came before."""
        for items in self._spare.values():
            for item in items:
                self._remove(item)
        for upper, lower in pairwise(reversed(self._in_order)):
            lower.stackBefore(upper)
        self._spare, self._taken, self._in_order = self._taken, {}, []


class Label(pg.TextItem):  # type: ignore[misc]
    """Plain text, placed by its top left corner in pixels."""

    def __init__(self, colour: str, paper: str = "", bold: bool = False, size: int = TEXT, edge: str = "") -> None:
        super().__init__(color=colour)
        self._paper, self._edge = paper, edge
        self.textItem.document().setDocumentMargin(4 if edge else 0)
        self.setFont(font(size, bold))
        self.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self.setZValue(30 if edge else 20)
        self.setFlag(self.GraphicsItemFlag.ItemHasNoContents, not paper)
        self.setFlag(self.GraphicsItemFlag.ItemSendsGeometryChanges, False)

    def updateTextPos(self) -> None:
        """Its anchor is its corner, so the text never moves within it."""

    def paint(self, painter: QPainter, *_options: Any) -> None:
        """pyqtgraph's own forgets, on its first call, where on a page the painter stands."""
        area = self.boundingRect()
        if self._edge:
            painter.setPen(pen(self._edge))
            painter.setBrush(brush(self._paper))
            painter.drawRoundedRect(area.adjusted(0.5, 0.5, -0.5, -0.5), 3, 3)
        else:
            painter.fillRect(area, brush(self._paper, 0.85))


def dot(size: float, fill: str, edge: str, width: float) -> QGraphicsEllipseItem:
    """A disc, placed in pixels."""
    made = QGraphicsEllipseItem(-size / 2, -size / 2, size, size)
    made.setPen(pen(edge, width))
    made.setBrush(brush(fill) if fill else NO_BRUSH)
    made.setZValue(11)
    return made


class Curve(pg.PlotCurveItem):  # type: ignore[misc]
    def boundingRect(self) -> QRectF:
        """The view box clips it anyway, and seeking its bounds at each edit costs as much as drawing it."""
        area: QRectF = self.viewRect() or QRectF()
        return area


class Scale(pg.AxisItem):  # type: ignore[misc]
    """An axis with its grid, whose ticks are given in the user's way of writing numbers."""

    def __init__(self, side: str, ink: Ink) -> None:
        self._reach = QRectF()
        line = pen(ink.faint, 0.8) if side == "bottom" else QPen(Qt.PenStyle.NoPen)
        super().__init__(side, pen=line, textPen=pen(ink.faint), tickPen=pen(ink.grid))
        self._colour, self._caption = ink.faint, ("", 0)
        self._drawn: tuple[object, Any] = (None, None)
        self.ticks: list[tuple[float, str]] = []
        self.enableAutoSIPrefix(False)
        self.setStyle(tickFont=font(TICK_TEXT), tickAlpha=255, autoExpandTextSpace=False)
        self.setStyle(tickTextOffset=5 if side == "left" else 4)
        self.setGrid(255)
        self.label.document().setDocumentMargin(0)

    def show_ticks(self, ticks: list[tuple[float, str]]) -> None:
        if ticks != self.ticks:
            self.ticks = ticks
            self.setTicks([ticks])

    def name(self, text: str, room: float) -> float:
        """Returns the caption's length."""
        text, size = fitted(text, room)
        if (text, size) != self._caption:
            self._caption = text, size
            self.label.setFont(font(size))
            self.setLabel(escape(text), color=self._colour)
        return text_width(text, size)

    def reach(self, whole: QRectF) -> None:
        """Over the whole chart: pyqtgraph would leave out a figure at either end of the axis."""
        self.prepareGeometryChange()
        self._reach = self.mapRectFromScene(whole)

    def boundingRect(self) -> QRectF:
        return self._reach

    def paint(self, painter: QPainter, *_options: Any) -> None:
        """Not through pyqtgraph's QPicture, which would grow with a printer's resolution."""
        state = self.ticks, tuple(self.range), self._reach, self.size()
        if state != self._drawn[0]:
            # Without a pen, Qt measures every text as empty.
            painter.setPen(self.textPen())
            self._drawn = state, self.generateDrawSpecs(painter)
        if self._drawn[1]:
            self.drawPicture(painter, *self._drawn[1])


class Sample(pg.ItemSample):  # type: ignore[misc]
    """A legend's sample, one line of text high."""

    def __init__(self, item: Any) -> None:
        super().__init__(item)
        self.setFixedHeight(LEGEND_LINE)

    def boundingRect(self) -> QRectF:
        return QRectF(0, 0, 20, LEGEND_LINE)

    def paint(self, painter: QPainter, *options: Any) -> None:
        painter.translate(0, LEGEND_LINE / 2 - 10.5)
        super().paint(painter, *options)
