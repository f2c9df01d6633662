"""The free-body diagram of one plane."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF

from palier.core.plumbing.i18n import _
from palier.core.statics.free_body import TURNING_AXES, BodyLoad, BodySupport, FreeBody, plane_name
from palier.report.painting.canvas import Canvas, Picture, spread, text_width
from palier.report.plots.pencil import LONGEST_TEXT, Label, Pencil, scaled_sheet

_WIDTH, _LEFT, _RIGHT = 676, 110, 600
_ARROW, _LINE, _DIMENSION = 34, 14, 15
# More would be too small to read, and nobody works that by hand.
_MOST_PLACES = 10
_PLACES_A_ROW = 5


class _Lever(NamedTuple):
    symbol: str
    x: float
    row: int


def free_body_captions(body: FreeBody, axis: str) -> list[str]:
    member = _("The housing") if body.is_housing else _("The shaft")
    turning = _("This plane turns with the rotor. The axis u points to the first unbalance, and v is 90° ahead.")
    text = _(
        "{member}, cut free of its bearings. Each reaction R acts at its pressure centre. Arrows show how the forces "
        "really act; a figure is positive along its axis, and a moment anticlockwise."
    )
    return [text.format(member=member), *[turning] * (axis in TURNING_AXES)]


def _levers(body: FreeBody, loads: Sequence[BodyLoad]) -> list[_Lever]:
    """From the first support. One to its left and one to its right share a row, the shortest on top."""
    pivot, *others = body.supports
    ends = {body.span(own): own.x for own in others}
    ends |= {body.lever(load): load.x for load in loads if others and load.force and body.lever(load)}
    sides = ([end for end in ends.items() if way * (end[1] - pivot.x) > 0] for way in (-1, 1))
    return [
        _Lever(symbol, x, row)
        for side in sides
        for row, (symbol, x) in enumerate(sorted(side, key=lambda end: abs(end[1] - pivot.x)))
    ]


class _Diagram:
    def __init__(self, body: FreeBody, axis: str) -> None:
        self._body, self._axis = body, axis
        # The axial forces are drawn once, and again where they have a lever.
        self._axial = axis == body.axes[0]
        self._loads = [own for own in body.loads if own.acts_in(axis) or (self._axial and own.axial)]
        self.places = sorted({load.x for load in self._loads})
        self._levers = _levers(body, [load for load in self._loads if axis in load.force])
        self._labels = [self._labels_at(x) for x in self.places]
        self._rows = 1 + (len(self.places) > _PLACES_A_ROW)
        self._row_height = _LINE * max(map(len, self._labels)) + 3
        self._y = self._rows * self._row_height + _ARROW + 12
        self._foot = self._y + _ARROW + _LINE * max(len(self._labels_of(own)) for own in body.supports) + 20
        self.height = self._foot + _DIMENSION * max((own.row + 1 for own in self._levers), default=0) - 4
        every = [*self.places, *(own.x for own in body.supports)]
        self._first, self._length = min(every), max(every) - min(every)

    def _at(self, x: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * ((x - self._first) / self._length if self._length else 0.5)

    def _shows_axial(self, load: BodyLoad) -> bool:
        return bool(load.axial) and (self._axial or self._axis in load.offset)

    def _labels_at(self, x: float) -> list[Label]:
        here, axis = [load for load in self._loads if load.x == x], self._axis
        names = list(dict.fromkeys(load.name for load in here))
        together = ", ".join(names)
        labels = [Label(text=name) for name in ([together] if text_width(together) <= LONGEST_TEXT else names)]
        for load in here:
            if axis in load.force:
                labels.append(Label(f"F_{axis}{load.mark}", load.force[axis], "N"))
            if self._shows_axial(load):
                labels.append(Label(f"F_x{load.mark}", load.axial, "N"))
            if axis in load.couple:
                labels.append(Label(f"M_x{axis}{load.mark}", load.couple[axis], "N·mm"))
        return labels

    def _labels_of(self, support: BodySupport) -> list[Label]:
        labels = [Label(f"R_{support.letter}{self._axis}", support.force[self._axis], "N")]
        labels += [Label(f"R_{support.letter}x", support.axial, "N")] * bool(self._axial and support.axial)
        return labels + [Label(text=support.name)] * (support.name != support.letter)

    def draw(self, pencil: Pencil) -> None:
        self._draw_axes(pencil)
        self._draw_levers(pencil)
        pencil.canvas.line((_LEFT - 14, self._y), (_RIGHT + 14, self._y), width=3.5)
        for load in self._loads:
            self._draw_load(pencil, load)
        for row in range(self._rows):
            self._name_loads(pencil, row)
        self._draw_supports(pencil)

    def _draw_axes(self, pencil: Pencil) -> None:
        x, y, ink = 8, self._y, pencil.ink
        pencil.canvas.arrow((x, y), (x + 30, y), ink.line, 0.8, 6)
        pencil.canvas.arrow((x, y), (x, y - 30), ink.line, 0.8, 6)
        pencil.name((x + 32, y + 9), "x", 12)
        pencil.name((x + 9, y - 33), self._axis, 12)
        pencil.turn((x, y), 18, 12, 80, ink.faint)
        pencil.canvas.text((x + 15, y - 15), "+", colour=ink.faint)

    def _draw_load(self, pencil: Pencil, load: BodyLoad) -> None:
        x, y, axis = self._at(load.x), self._y, self._axis
        if axis in load.force:
            # Opposite forces at one place stand side by side, or they would make one arrow with two heads.
            ways = {own.force[axis] > 0 for own in self._loads if own.x == load.x and axis in own.force}
            at = x + (len(ways) - 1) * (4 if load.force[axis] > 0 else -4)
            ends = (at, y - 2), (at, y - _ARROW - 2)
            pencil.force(*(ends if load.force[axis] > 0 else ends[::-1]))
        if self._shows_axial(load):
            height = y
            if axis in load.offset:
                height -= 22 if load.offset[axis] > 0 else -22
                side = -1 if load.axial > 0 else 1
                pencil.canvas.line((x, y), (x, height), width=1.6)
                pencil.name((x + 12 * side, (y + height) / 2 - 1), f"{axis}_{load.mark}", 12)
            else:
                height -= 7
            pencil.force((x, height), (x + (34 if load.axial > 0 else -34), height))
        if axis in load.couple:
            pencil.turn((x, y), 17, *((10, 170) if load.couple[axis] > 0 else (170, 10)))

    def _name_loads(self, pencil: Pencil, row: int) -> None:
        places, labels = [self._at(x) for x in self.places[row :: self._rows]], self._labels[row :: self._rows]
        widths = [max(label.width for label in own) + 10 for own in labels]
        foot = self._y - _ARROW - 12 - row * self._row_height
        for x, centre, own in zip(places, spread(places, widths, 0, _WIDTH), labels, strict=True):
            for number, label in enumerate(reversed(own)):
                label.paint(pencil.canvas, (centre, foot - _LINE * number), pencil.ink.load if label.symbol else "")
            if row or abs(centre - x) > 12:
                pencil.thin((centre, foot + 3), (x, self._y - _ARROW - 3))

    def _draw_supports(self, pencil: Pencil) -> None:
        canvas, y, supports = pencil.canvas, self._y, self._body.supports
        places = [self._at(own.x) for own in supports]
        labels = [self._labels_of(own) for own in supports]
        widths = [max(label.width for label in own) + 10 for own in labels]
        for own, x, centre, lines in zip(supports, places, spread(places, widths, 0, _WIDTH), labels, strict=True):
            ends = (x, y + _ARROW + 4), (x, y + 4)
            if own.force[self._axis]:
                canvas.arrow(*(ends if own.force[self._axis] > 0 else ends[::-1]), canvas.ink.reaction, 1.8, 7)
            canvas.dot((x, y), 4, canvas.ink.paper, width=1.4)
            side = -1 if own is supports[0] else 1
            if self._axial and own.axial:
                side = 1 if own.axial > 0 else -1
                canvas.arrow((x - 36 * side, y + 8), (x - 3 * side, y + 8), canvas.ink.reaction, 1.8, 7)
            canvas.text((x + 8 * side, y + 16), own.letter, float(side < 0), size=12, bold=True)
            for number, label in enumerate(lines):
                colour = canvas.ink.reaction if label.symbol else ""
                label.paint(canvas, (centre, y + _ARROW + 16 + _LINE * number), colour)

    def _draw_levers(self, pencil: Pencil) -> None:
        pivot = self._at(self._body.supports[0].x)
        for lever in self._levers:
            x, y = self._at(lever.x), self._foot + _DIMENSION * lever.row
            for end in (x, pivot):
                pencil.canvas.line((end, self._y), (end, y + 3), pencil.ink.faint, 0.5)
        for lever in self._levers:
            x, y = self._at(lever.x), self._foot + _DIMENSION * lever.row
            label = Label(lever.symbol, abs(lever.x - self._body.supports[0].x), "mm")
            pencil.dimension((pivot, y), (x, y))
            if abs(x - pivot) > label.width + 20:
                label.paint(pencil.canvas, ((x + pivot) / 2, y + 4))
            else:
                label.paint(pencil.canvas, (x + (label.width / 2 + 5) * (1 if x > pivot else -1), y + 4))


def free_body_picture(body: FreeBody, axis: str) -> Picture | None:
    """None if it would be too crowded."""
    diagram = _Diagram(body, axis)
    if max(len(diagram.places), len(body.supports)) > _MOST_PLACES or len(body.loads) > 2 * _MOST_PLACES:
        return None

    def paint(canvas: Canvas, area: QRectF) -> None:
        with scaled_sheet(canvas, area, _WIDTH, diagram.height) as pencil:
            diagram.draw(pencil)

    return Picture(f"{_('Free-body diagram')} · {plane_name(axis)}", paint, diagram.height, wide=True)
