"""The signs of a drawing: notes on leaders, item numbers, datums, run-out (ISO 1101) and roughness (ISO 21920-1)."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice

from palier.core.plumbing.numbers import show
from palier.core.shape.polygons import Box
from palier.report.drafting.entities import (
    LETTERING,
    NOTES,
    Circle,
    Entity,
    Line,
    Solid,
    Text,
    figure,
    length_of,
    moved,
)
from palier.report.drafting.strokes import arrowhead, extent
from palier.report.painting.canvas import Point

CELL, BALLOON = 5.5, 4.0
_REACHES = tuple(range(5, 120, 3))
_LEANING_CHOICES = 45


def round_points(centre: Point, radius: float, start: float = 0, end: float = 360, steps: int = 24) -> list[Point]:
    angles = (math.radians(start + (end - start) * step / steps) for step in range(steps + 1))
    return [(centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles]


def words(text: str) -> list[Entity]:
    """Like the other signs it stands on y = 0 and starts at x = 0."""
    return [Text((0.5, 1.0), text), Line([(0, 0), (length_of(text) + 1, 0)], NOTES)]


def roughness(Ra: float) -> list[Entity]:
    text = f"Ra {show(Ra)}"
    end = 7.0 + length_of(text)
    tick = [(4.0, 3.2), (0.3, 3.2), (2.15, 0.0), (6.2, 7.0), (end, 7.0)]
    return [Line(tick, NOTES), Text((6.6, 3.5), text), Line([(0, 0), (end, 0)], NOTES)]


def run_out(microns: float, datum: str) -> list[Entity]:
    """A frame for the total run-out, whose sign is two arrows on one base. With no datum it is for cylindricity."""
    strokes = [((x, 1.0), (x + 2.2, 4.7)) for x in ((0.9, 3.4) if datum else (0.6, 3.7))]
    sign: list[Entity] = [Line(list(stroke), NOTES) for stroke in strokes]
    if datum:
        sign += [Line([stroke[0] for stroke in strokes], NOTES), *(arrowhead(*stroke, NOTES) for stroke in strokes)]
    else:
        sign.append(Circle((3.25, 2.85), 1.3, NOTES))
    return sign + _frame(microns, datum)


def _frame(microns: float, datum: str) -> list[Entity]:
    """With its first cell empty, for the sign."""
    edge, cells = CELL + 1, list[Entity]()
    for text in filter(None, (show(microns / 1e3, 3), datum)):
        cells += [Line([(edge, 0), (edge, CELL)], NOTES), Text((edge + 1.2, (CELL - LETTERING) / 2), text)]
        edge += length_of(text) + 2.4
    return [*cells, Line(Box(0, 0, edge, CELL).corners, NOTES, closed=True)]


def parallelism(microns: float, datum: str) -> list[Entity]:
    return [*(Line([(x, 1.0), (x + 2.2, 4.7)], NOTES) for x in (1.2, 3.1)), *_frame(microns, datum)]


def finish(microns: float | None, datum: str, Ra: float | None) -> list[Entity]:
    """The run-out frame with the roughness standing on it, or whichever of them is given."""
    frame = run_out(microns, datum) if microns else []
    return frame + [moved(entity, 0, CELL if frame else 0) for entity in (roughness(Ra) if Ra else ())]


def chamfer_text(size: float) -> str:
    return f"{figure(size)}×45°"


def on_leader(sign: Sequence[Entity], tips: Sequence[Point], way: int, slant: float = 0.0) -> Iterator[list[Entity]]:
    """The places for a sign, nearest first: above one of the `tips` for `way` 1, below for −1.

    The leader leans by `slant` to the right for each mm that it rises.
    """
    width = extent(sign).right
    for reach in _REACHES:
        for tip in tips:
            knee = (tip[0] + slant * min(reach, 14), tip[1] + way * reach)
            for side in (math.copysign(1, slant),) if slant else (1, -1):
                start = knee[0] + 2 if side > 0 else knee[0] - 2 - width
                shelf = (start if side > 0 else start + width, knee[1])
                leader: list[Entity] = [Line([tip, knee, shelf], NOTES), arrowhead(knee, tip, NOTES)]
                yield [*leader, *(moved(entity, start, knee[1]) for entity in sign)]


def on_any_leader(sign: Sequence[Entity], tips: Sequence[Point]) -> Iterator[list[Entity]]:
    """Above a tip on an upright leader, or failing that on one that leans out from under other signs."""
    yield from on_leader(sign, tips, 1)
    for slant in (0.5, -0.5, 1.2, -1.2):
        yield from islice(on_leader(sign, tips[:3], 1, slant), _LEANING_CHOICES)


def on_face(sign: Sequence[Entity], foot: Point, top: float, side: int) -> Iterator[list[Entity]]:
    """The places for a frame that points at the extension line of a face, above `top` and by choice on its `side`."""
    x, width = foot[0], extent(sign).right
    for reach in _REACHES:
        for way, gap in ((side, 5), (-side, 5), (side, 12), (side, 20)):
            tip, tail = (x, top + reach), (x + way * gap, top + reach)
            lines: list[Entity] = [
                Line([foot, (x, tip[1] + 1.5)], NOTES),
                Line([tail, tip], NOTES),
                arrowhead(tail, tip, NOTES),
            ]
            yield [*lines, *(moved(entity, tail[0] - width * (way < 0), tail[1] - CELL / 2) for entity in sign)]


def datum_places(letter: str, foot: Point, way: int) -> Iterator[list[Entity]]:
    x, y = foot
    for reach in (4.5, *_REACHES):
        low = y + reach if way > 0 else y - reach - CELL
        yield [
            Solid([(x - 1.4, y), (x + 1.4, y), (x, y + way * 2.4)], NOTES),
            Line([foot, (x, y + way * reach)], NOTES),
            Line(Box(x - CELL / 2, low, x + CELL / 2, low + CELL).corners, NOTES, closed=True),
            Text((x, low + (CELL - LETTERING) / 2), letter, 0.5),
        ]


def face_datum_places(letter: str, foot: Point, bottom: float) -> Iterator[list[Entity]]:
    """To the left of a face's extension line, below `bottom`."""
    x = foot[0]
    for y in (bottom - reach for reach in _REACHES):
        box = Box(x - 4.5 - CELL, y - CELL / 2, x - 4.5, y + CELL / 2)
        yield [
            Line([foot, (x, y - 2.5)], NOTES),
            Solid([(x, y - 1.4), (x, y + 1.4), (x - 2.4, y)], NOTES),
            Line([(x, y), (box.right, y)], NOTES),
            Line(box.corners, NOTES, closed=True),
            Text((box.left + CELL / 2, y - LETTERING / 2), letter, 0.5),
        ]


def balloon(number: int, centre: Point, part: Point) -> list[Entity]:
    share = BALLOON / math.dist(centre, part)
    rim = (centre[0] + (part[0] - centre[0]) * share, centre[1] + (part[1] - centre[1]) * share)
    return [
        Circle(centre, BALLOON, NOTES),
        Text((centre[0], centre[1] - 1.6), str(number), 0.5, 3.2),
        Line([rim, part], NOTES),
        Solid(round_points(part, 0.5, steps=8)[:-1], NOTES),
    ]


def by_circle(letter: str, centre: Point, radius: float, height: float = 3.5) -> Iterator[list[Entity]]:
    """The places for the letter of a detail or the number of a hole: beside its circle, or else on a line from it."""
    for reach in range(3, 60, 3):
        for angle in (-45, -135, -20, -160, -70, -110, 45, 135, 20, 160, 70, 110):
            rim, end, (x, y) = (
                round_points(centre, radius + out, angle, angle, 1)[0] for out in (0, reach - 3, reach + 0.3)
            )
            yield [*[Line([rim, end], NOTES)] * (reach > 3), Text((x, y - height / 2), letter, 0.5, height)]
