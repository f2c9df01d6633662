"""The paper: its frame (ISO 5457), its title block, the standard scales (ISO 5455), and tables on it."""

from collections.abc import Sequence
from typing import NamedTuple

from palier.core.plumbing.i18n import _
from palier.core.shape.polygons import Box
from palier.report.drafting.entities import (
    CENTRE,
    FRAME,
    LETTERING,
    NOTES,
    SMALL_PARTS,
    Circle,
    Entity,
    Line,
    Paper,
    Text,
    length_of,
)
from palier.report.painting.canvas import Point

PAPERS = (Paper("A3", 420, 297), Paper("A2", 594, 420), Paper("A1", 841, 594), Paper("A0", 1189, 841))
SCALES = tuple(step * 10.0**power for power in range(1, -6, -1) for step in (5, 2, 1))
BLOCK_WIDTH, BLOCK_HEIGHT, TABLE_ROW = 180.0, 33.0, 5.5
_NOTE_ROW, _TABLE_LINE = 4.6, 3.8
_MOST_LETTERS = 200
_CELL_LETTERING, _LEAST_SHARE = 3.5, 0.6


class Titles(NamedTuple):
    project: str
    view: str
    author: str
    date: str
    material: str
    made_with: str
    number: str = ""
    revision: str = ""
    item: str = ""
    quantity: str = ""
    sheet: str = ""


def scale_text(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def inside(paper: Paper) -> Box:
    return Box(20, 10, paper.width - 10, paper.height - 10)


def _fitted(at: Point, text: str, room: float, height: float) -> Text:
    """Lettered smaller where it is too long, and cut short only as a last resort."""
    height = max(min(height, height * room / (length_of(text, height) or 1.0)), _LEAST_SHARE * height)
    text = text[:_MOST_LETTERS]
    while length_of(text, height) > room + 1e-6:
        text = text[:-2] + "…"
    return Text(at, text, height=height)


def _lines(text: str, room: float) -> list[str]:
    lines = [""]
    for word in text.split(" "):
        longer = f"{lines[-1]} {word}".lstrip(" ")
        if lines[-1] and length_of(longer) > room:
            lines.append(word)
        else:
            lines[-1] = longer
    return lines


def _in_cell(at: Point, text: str, room: float) -> list[Text]:
    """Of the title block. What would be cut short on one line takes two."""
    first, *rest = _lines(text[:_MOST_LETTERS], room)
    if not rest or length_of(text, _LEAST_SHARE * _CELL_LETTERING) <= room:
        return [_fitted(at, text, room, _CELL_LETTERING)]
    x, y = at
    return [_fitted((x, y + 2.6), first, room, LETTERING), _fitted((x, y - 0.9), " ".join(rest), room, LETTERING)]


def _projection_sign(x: float, y: float) -> list[Entity]:
    """First angle: the cone, and to its right the view from its small end."""
    return [
        Line([(x - 9, y - 1.5), (x - 2, y - 3), (x - 2, y + 3), (x - 9, y + 1.5)], SMALL_PARTS, closed=True),
        *(Circle((x + 5, y), radius, SMALL_PARTS) for radius in (1.5, 3)),
        Line([(x - 10.5, y), (x + 9.5, y)], CENTRE),
    ]


def frame(paper: Paper, titles: Titles, scale: str) -> list[Entity]:
    area = inside(paper)
    left, bottom = area.right - BLOCK_WIDTH, area.bottom
    entities: list[Entity] = [
        Line(Box(0, 0, paper.width, paper.height).corners, NOTES, closed=True),
        Line(area.corners, FRAME, closed=True),
        Line([(left, bottom), (left, bottom + BLOCK_HEIGHT), (area.right, bottom + BLOCK_HEIGHT)], FRAME),
    ]
    rows = (
        [(_("Author"), titles.author, 52), (_("Date"), titles.date, 30), (_("Drawn with"), titles.made_with, 34),
         (_("Scale"), scale, 22), (_("Paper"), paper.name, 14), (_("Sheet"), titles.sheet, 28)],
        [(_("Item"), titles.item, 14), (_("Qty"), titles.quantity, 12), (_("Drawing"), titles.view, 70),
         (_("Material"), titles.material, 56), ("", "", 28)],
        [(_("Title"), titles.project, 116), (_("Drawing number"), titles.number, 48),
         (_("Revision"), titles.revision, 16)],
    )  # fmt: skip
    height = BLOCK_HEIGHT / len(rows)
    for number, cells in enumerate(rows):
        x, y = left, bottom + number * height
        for label, value, width in cells:
            entities.append(Line(Box(x, y, x + width, y + height).corners, SMALL_PARTS, closed=True))
            texts = Text((x + 1.5, y + height - 3), label, height=1.8), *_in_cell((x + 1.5, y + 2), value, width - 3)
            entities += [text for text in texts if text.text]
            x += width
    return entities + _projection_sign(area.right - 14, bottom + 1.5 * height)


def table(corner: Point, widths: Sequence[float], rows: Sequence[Sequence[str]]) -> list[Entity]:
    """It grows upwards from its lower left `corner`, as a parts list does. Narrow columns are centred."""
    (left, bottom), entities = corner, list[Entity]()
    right, y = left + sum(widths), bottom
    edges = [left + sum(widths[:count]) for count in range(len(widths) + 1)]
    for number, row in enumerate(rows):
        cells = [_lines(text, width - 2.4) for text, width in zip(row, widths, strict=True)]
        y += TABLE_ROW + _TABLE_LINE * (max(map(len, cells)) - 1)
        entities.append(Line([(left, y), (right, y)], NOTES if number else SMALL_PARTS))
        for lines, x, width in zip(cells, edges, widths, strict=False):
            for count, line in enumerate(filter(None, lines)):
                text = _fitted((x + 1.2, y - 3.9 - _TABLE_LINE * count), line, width - 2.4, LETTERING)
                entities.append(text._replace(at=(x + width / 2, text.at[1]), align=0.5) if width < 16 else text)
    return entities + [Line([(x, bottom), (x, y)], SMALL_PARTS) for x in edges]


def free_table(
    floor: float, widths: Sequence[float], rows: Sequence[Sequence[str]], title: str = "", height: float = LETTERING
) -> list[Entity]:
    """One that stands on no frame, and reads from the top. `height` is that of its title."""
    entities = [Line([(0, floor), (sum(widths), floor)], SMALL_PARTS), *table((0, floor), widths, rows[::-1])]
    top = max(y for line in entities if isinstance(line, Line) for _x, y in line.points)
    return entities + [Text((0, top + 2), title, height=height)] * bool(title)


def notes(corner: Point, width: float, texts: Sequence[str]) -> list[Entity]:
    """Paragraphs whose last line stands on `corner`."""
    lines = [line for text in texts for line in _lines(text, width)]
    return [
        _fitted((corner[0], corner[1] + _NOTE_ROW * number), line, width, LETTERING)
        for number, line in enumerate(reversed(lines))
    ]
