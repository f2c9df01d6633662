"""A chart's series as pyqtgraph's curves, dots and bars, and their legend."""

import math
from html import escape
from typing import Any, NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt

from palier.core.plumbing.numbers import Num
from palier.report.charts.chart import GUIDE, WHOLE, Chart, Series
from palier.report.charts.items import LEGEND_LINE, Curve, Medium, Pool, Sample
from palier.report.painting.canvas import DASHED, DOTTED, NO_BRUSH, TEXT, Ink, brush, elided, font, pen, text_width

_DASHES: tuple[tuple[float, ...], ...] = ((), DASHED, (6.0, 2.0, 1.5, 2.0), (2.0, 2.0))
# A variant's curves are thin, in the colours of the present ones, and their dashes tell whose they are.
_VARIANT_DASHES = (DOTTED, (7.0, 2.5, 1.0, 2.5, 1.0, 2.5), (3.0, 4.0), (13.0, 3.0))
_DOT, _LONGEST_NAME, _MOST_LINES = 5.2, 130, 3
# Round a name in the legend: its sample, and the gaps.
_ENTRY, _SAMPLE, _GAP = 35, 20, 4


class Look(NamedTuple):
    """Series differ by more than their colour."""

    style: str
    pen: int
    variant: int

    @classmethod
    def of(cls, series: Series) -> "Look":
        return cls(series.style, series.pen, series.variant)

    @property
    def stroke(self) -> tuple[float, tuple[float, ...]]:
        if self.variant:
            return 1.1, _VARIANT_DASHES[(self.variant - 1) % len(_VARIANT_DASHES)]
        if self.style == "solid":
            return 1.0 if self.pen == GUIDE else 1.6, ()
        return (1.0, DASHED) if self.pen == GUIDE else (1.8, _DASHES[max(self.pen, 0) % len(_DASHES)])

    @property
    def opacity(self) -> float:
        """Of the inside of a dot or a bar."""
        if self.pen == GUIDE:
            return 0.0
        if self.variant or self.pen % 2:
            return 0.3 if self.style == "bars" else 0.0
        return 0.9


def colour_of(number: int, ink: Ink) -> str:
    return {WHOLE: ink.line, GUIDE: ink.faint}.get(number, ink.series[number % len(ink.series)])


def _curve(look: Look, medium: Medium) -> Any:
    colour = colour_of(look.pen, medium.ink)
    curve = Curve(pen=medium.pen(colour, *look.stroke), antialias=True, connect="finite")
    if look.style == "area" and not look.variant:
        curve.setFillLevel(0.0)
        curve.setBrush(brush(colour, 0.1))
    return curve


def _dots(look: Look, medium: Medium) -> Any:
    colour, (symbol, size) = colour_of(look.pen, medium.ink), ("s", 10) if look.style == "bars" else ("o", _DOT)
    # A symbol's pen grows with the symbol.
    edge = pen(colour, 1 / size)
    dots = pg.ScatterPlotItem(symbol=symbol, size=size, pen=edge, brush=brush(colour, look.opacity), antialias=True)
    dots.setExportMode(medium.export, {"resolutionScale": medium.dots})
    return dots


def _bars(look: Look, medium: Medium) -> Any:
    colour = colour_of(look.pen, medium.ink)
    inside = brush(colour, look.opacity) if look.opacity else NO_BRUSH
    return pg.BarGraphItem(x0=[0], width=1, height=[0], pen=medium.pen(colour, 1), brush=inside)


def show_series(pool: Pool, medium: Medium, chart: Chart, points: list[tuple[Num, Num]], step: float) -> None:
    """`points` are in the units of the view box, in which one unit of x is `step` long."""
    bars = [number for number, series in enumerate(chart.series) if series.style == "bars"]
    for number, (series, (x, y)) in enumerate(zip(chart.series, points, strict=True)):
        if series.style == "bars":
            item, width = pool.take(_bars, Look.of(series), medium), 0.8 * (x[1] - x[0] if len(x) > 1 else step)
            left = x + (bars.index(number) / len(bars) - 0.5) * width
            item.setOpts(x0=left, width=width / len(bars), height=np.nan_to_num(y))
        elif series.style == "dots":
            item, known = pool.take(_dots, Look.of(series), medium), (x + 1j * y)[np.isfinite(x + y)]
            apart = np.unique(known)
            item.setData(apart.real, apart.imag)
        else:
            item = pool.take(_curve, Look.of(series), medium)
            item.setData(x, y)
        item.setZValue(1 + number / len(points))


Entries = tuple[tuple[str, Look], ...]


def legend_entries(chart: Chart) -> Entries:
    """A variant's curves share one entry, since their colours are told by those of the present design."""
    present, entries = {(own.name, own.pen) for own in chart.series}, list[tuple[str, Look]]()
    for series in (own for own in chart.series if own.name):
        has_twin = (series.name.removesuffix(f" · {series.variant_name}"), series.pen) in present
        if series.variant and has_twin and series.style not in ("dots", "bars"):
            entry = elided(series.variant_name, _LONGEST_NAME), Look("line", WHOLE, series.variant)
            entries += [entry] * (entry not in entries)
        else:
            entries.append((elided(series.name, _LONGEST_NAME), Look.of(series)))
    named = tuple(entries)
    return named if len(named) > 1 else ()


def _name_widths(entries: Entries, columns: int) -> list[float]:
    return [max(text_width(name) for name, _look in entries[column::columns]) for column in range(columns)]


def legend_width(entries: Entries, columns: int) -> float:
    return sum(_name_widths(entries, columns)) + _ENTRY * columns


def legend_shape(entries: Entries, room: float) -> tuple[int, int]:
    """Columns and lines."""
    columns = next((count for count in range(len(entries), 0, -1) if legend_width(entries, count) <= room), 1)
    return columns, min(math.ceil(len(entries) / columns), _MOST_LINES)


def legend(entries: Entries, columns: int, lines: int, ink: Ink) -> Any:
    made = pg.LegendItem(
        size=(legend_width(entries, columns), lines * LEGEND_LINE),
        horSpacing=_GAP,
        frame=False,
        colCount=columns,
        sampleType=Sample,
        labelTextColor=ink.line,
        labelTextSize=f"{TEXT}px",
    )
    # It is to grow with a page, and to stay where it is put.
    made.setFlag(made.GraphicsItemFlag.ItemIgnoresTransformations, False)
    made.setEnabled(False)
    made.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
    made.layout.setContentsMargins(0, 0, 0, 0)
    for name, look in entries[: columns * lines]:
        make = _dots if look.style in ("dots", "bars") else _curve
        plain = look._replace(style="line") if look.style == "area" else look
        made.addItem(make(plain, Medium(ink, export=True)), "")
        label = made.items[-1][1]
        label.item.document().setDocumentMargin(0)
        label.item.setFont(font())
        label.setText(escape(name))
    for column, width in enumerate(_name_widths(entries, columns)):
        made.layout.setColumnFixedWidth(2 * column + 1, width + _ENTRY - _SAMPLE - 2 * _GAP)
    made.resize(*made.size)
    made.layout.activate()
    return made
