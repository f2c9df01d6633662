"""What a sheet is made of. Lengths are mm on the paper, from its lower left corner, with y up."""

from typing import NamedTuple

from palier.core.plumbing.numbers import show
from palier.core.shape.polygons import Box
from palier.report.painting.canvas import Point, text_width

LETTERING = 2.5
MEASURED = "<>"
# Texts are measured and painted in a font of this many pixels, whose capitals are about this high.
FONT_PIXELS, CAPITAL_PIXELS = 40, 29.0
# The mean width of the ISO letters of CAD programs, over their height.
CAD_LETTER_WIDTH = 0.69


class Layer(NamedTuple):
    """`dashes` are the lengths of the strokes and gaps in turn; `colour` is an index of the DXF palette."""

    name: str
    weight: float
    colour: int
    line_type: str = "CONTINUOUS"
    dashes: tuple[float, ...] = ()


OUTLINE = Layer("OUTLINE", 0.5, 7)
SMALL_PARTS = Layer("SMALL_PARTS", 0.25, 7)
THIN = Layer("THIN", 0.18, 7)
HIDDEN = Layer("HIDDEN", 0.25, 8, "DASHED", (3.0, 1.0))
CENTRE = Layer("CENTRE", 0.18, 1, "CENTER", (9.0, 1.2, 1.2, 1.2))
HATCHING = Layer("HATCHING", 0.13, 8)
DIMENSIONS = Layer("DIMENSIONS", 0.18, 5)
NOTES = Layer("NOTES", 0.18, 7)
FRAME = Layer("FRAME", 0.7, 7)
LAYERS = (OUTLINE, SMALL_PARTS, THIN, HIDDEN, CENTRE, HATCHING, DIMENSIONS, NOTES, FRAME)


class Line(NamedTuple):
    points: list[Point]
    layer: Layer
    closed: bool = False


class Circle(NamedTuple):
    centre: Point
    radius: float
    layer: Layer


class Solid(NamedTuple):
    """An area filled with ink: an arrowhead, or a part too thin to hatch."""

    points: list[Point]
    layer: Layer


class Blank(NamedTuple):
    """Hides what was drawn before it, in the break of an interrupted view."""

    points: list[Point]


class Hatch(NamedTuple):
    """A cut face. A loop within another is a hole; `angle` is in degrees."""

    loops: list[list[Point]]
    angle: float
    pitch: float
    crossed: bool = False


class Text(NamedTuple):
    """`at` is on the baseline: its start at `align` 0, its end at 1. An `upright` text reads from the right."""

    at: Point
    text: str
    align: float = 0.0
    height: float = LETTERING
    upright: bool = False
    layer: Layer = NOTES

    @property
    def box(self) -> Box:
        (x, y), width, tail = self.at, length_of(self.text, self.height), 0.2 * self.height
        start, end = -self.align * width, (1 - self.align) * width
        if self.upright:
            return Box(x - self.height, y + start, x + tail, y + end)
        return Box(x + start, y - tail, x + end, y + self.height)


def length_of(text: str, height: float = LETTERING) -> float:
    """Long enough for this system's font, and for that of a CAD program."""
    return height * max(text_width(text, FONT_PIXELS) / CAPITAL_PIXELS, CAD_LETTER_WIDTH * len(text))


class Dimension(NamedTuple):
    """The distance between two points, along x or, if `upright`, along y. Its figure is measured, never typed.

    `level` is where its line runs, `middle` where its text stands along that line, and `scale` the mm of paper for
    each mm of the part: that of its view, unless it spans a break.
    """

    first: Point
    second: Point
    level: float
    middle: float
    scale: float
    wording: str = MEASURED
    upright: bool = False

    @property
    def value(self) -> float:
        return abs(self.second[self.upright] - self.first[self.upright]) / self.scale

    @property
    def text(self) -> str:
        return self.wording.replace(MEASURED, figure(self.value))


def figure(millimetres: float) -> str:
    """To the micrometre, with no trailing zeros."""
    return show(round(millimetres, 3), 9).replace("\u00a0", "")


Plain = Line | Circle | Solid | Blank | Hatch | Text
Entity = Plain | Dimension


class Paper(NamedTuple):
    name: str
    width: float
    height: float


class Sheet(NamedTuple):
    """`scale` is that of the main view, and `origin` the point of the paper where that view has x = 0 on its axis."""

    title: str
    paper: Paper
    scale: float
    origin: Point
    entities: list[Entity]


def moved(entity: Entity, right: float, up: float) -> Entity:
    def shift(point: Point) -> Point:
        return point[0] + right, point[1] + up

    match entity:
        case Line() | Solid() | Blank():
            return entity._replace(points=list(map(shift, entity.points)))
        case Circle():
            return entity._replace(centre=shift(entity.centre))
        case Hatch():
            return entity._replace(loops=[list(map(shift, loop)) for loop in entity.loops])
        case Text():
            return entity._replace(at=shift(entity.at))
    across, along = (right, up) if entity.upright else (up, right)
    return entity._replace(
        first=shift(entity.first),
        second=shift(entity.second),
        level=entity.level + across,
        middle=entity.middle + along,
    )
