"""Formulas set as in a book: fractions, roots, powers and brackets that grow."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from palier.core import Step
from palier.report.formulas.folding import unfolded
from palier.report.formulas.tree import Node, equation, step_aside
from palier.report.painting.canvas import Canvas, elided, text_width, wrapped

_SIZE = 12
_LABEL, _ASIDE = 11, 10
_LEAST_SCALE = 0.8


class Box(NamedTuple):
    """`paint` takes the left end of the baseline."""

    width: float
    ascent: float
    descent: float
    paint: Callable[[Canvas, float, float], object]


def _glyphs(text: str, size: int, italic: bool = False, bold: bool = False, margin: float = 0.0) -> Box:
    width = text_width(text, size, bold, italic) + 2 * margin + italic * 0.06 * size
    return Box(
        width,
        0.8 * size,
        0.25 * size,
        lambda canvas, x, y: canvas.text((x + margin, y), text, size=size, bold=bold, italic=italic),
    )


def _group(
    width: float, placed: list[tuple[Box, float, float]], strokes: list[list[tuple[float, float]]] | None = None
) -> Box:
    """Boxes at offsets (right, down) from the origin, and thin strokes through such points."""

    def paint(canvas: Canvas, x: float, y: float) -> None:
        for box, right, down in placed:
            box.paint(canvas, x + right, y + down)
        for stroke in strokes or ():
            canvas.path([(x + right, y + down) for right, down in stroke], width=0.9)

    heights = [down for stroke in strokes or () for _right, down in stroke]
    ascent = max([box.ascent - down for box, _right, down in placed] + [-down for down in heights])
    return Box(width, ascent, max([box.descent + down for box, _right, down in placed] + heights), paint)


def _row(boxes: list[Box]) -> Box:
    placed, x = [], 0.0
    for box in boxes:
        placed.append((box, x, 0.0))
        x += box.width
    return _group(x, placed)


def _bracket(mark: str, x: float, top: float, bottom: float) -> list[tuple[float, float]]:
    if mark in "()":
        bulge = -3.5 if mark == "(" else 3.5
        return [
            (x - bulge / 2 + bulge * (1 - (step / 6 - 1) ** 2), top + (bottom - top) * step / 12) for step in range(13)
        ]
    return [(x, top), (x, bottom), (x + {"⌊": 3, "⌋": -3}.get(mark, 0), bottom)]


def set_node(node: Node, size: int = _SIZE) -> Box:
    if not node.parts:
        margin = (0.1 if node.text == "·" else 0.25) * size if node.kind == "operator" else 0.0
        return _glyphs(node.text, size, italic=node.kind == "name", margin=margin)
    if node.kind == "row":
        return _row([set_node(part, size) for part in node.parts])
    first = set_node(node.parts[0], size)
    if node.kind in ("sub", "sup"):
        script = set_node(node.parts[1], max(round(0.72 * size), 7))
        down = 0.25 * size if node.kind == "sub" else 0.42 * size - first.ascent
        return _group(first.width + script.width + 0.5, [(first, 0, 0), (script, first.width, down)])
    if node.kind == "fraction":
        below, bar = set_node(node.parts[1], size), -0.3 * size
        width = max(first.width, below.width) + 6
        placed = [
            (first, (width - first.width) / 2, bar - 2 - first.descent),
            (below, (width - below.width) / 2, bar + 2 + below.ascent),
        ]
        return _group(width, placed, [[(1, bar), (width - 1, bar)]])
    top, bottom = -first.ascent - 1, first.descent
    if node.kind == "root":
        return _group(
            first.width + 12,
            [(first, 10, 0)],
            [[(0, bottom - 5), (2, bottom - 6.5), (5, bottom), (9, top - 1), (first.width + 11, top - 1)]],
        )
    brackets = [_bracket(mark, x, top, bottom) for mark, x in zip(node.text, (3, first.width + 9), strict=True)]
    return _group(first.width + 12, [(first, 6, 0)], brackets)


def _shrunk(box: Box, width: float) -> Box:
    factor = width / box.width
    if factor >= 1:
        return box

    def paint(canvas: Canvas, x: float, y: float) -> None:
        canvas.painter.save()
        canvas.painter.translate(x, y)
        canvas.painter.scale(factor, factor)
        box.paint(canvas, 0, 0)
        canvas.painter.restore()

    return Box(width, box.ascent * factor, box.descent * factor, paint)


def _pieces(term: Node, lead: list[Box], width: float) -> Iterator[Box]:
    """The term whole if it fits or need shrink but little, else cut before each + and −, else anywhere."""
    whole = _row([*lead, set_node(term)])
    if whole.width <= width or (term.kind != "row" and whole.width * _LEAST_SCALE <= width):
        yield whole
        return
    parts = term.parts if term.kind == "row" else (term,)
    room, summands = width / text_width("0", _SIZE), [list(lead)]
    for part in parts:
        for own in unfolded(part, room).parts if set_node(part).width * _LEAST_SCALE > width else (part,):
            if own.kind == "operator" and own.text in "+−":
                summands.append([])
            summands[-1].append(set_node(own))
    for boxes in summands:
        yield from [_row(boxes)] if sum(box.width for box in boxes) <= width else boxes


def _equation_lines(step: Step, width: float) -> list[Box]:
    """Broken before an equals sign where that will do."""
    *terms, result = equation(step)
    equals = _glyphs("=", _SIZE, margin=4)
    pieces = [own for number, term in enumerate(terms) for own in _pieces(term, [equals] * bool(number), width)]
    pieces.append(_row([*[equals] * bool(terms), _glyphs(result.text, _SIZE, bold=True)]))
    lines: list[list[Box]] = [[]]
    for piece in pieces:
        if lines[-1] and sum(box.width for box in lines[-1]) + piece.width > width:
            lines.append([])
        lines[-1].append(_shrunk(piece, width))
    return [_row(line) for line in lines]


def set_step(step: Step, width: float) -> Box:
    """Label and source on the left, the equation on the right. The box hangs from its baseline."""
    margin = min(max(0.26 * width, 130), 210)
    labels = wrapped(step.label, margin - 10, _LABEL)
    lines = _equation_lines(step, width - margin)
    aside = step_aside(step)
    beside = lines[-1].width + text_width(aside, _ASIDE) + 16 <= width - margin
    in_margin = not beside and text_width(labels[-1], _LABEL) + text_width(aside, _ASIDE) + 18 <= margin
    asides = [] if beside or in_margin else wrapped(aside, width - margin, _ASIDE)
    baselines, y = [], 3.0
    for line in lines:
        baselines.append(y + line.ascent)
        y += line.ascent + line.descent + 3

    def paint(canvas: Canvas, x: float, top: float) -> None:
        first = top + max(baselines[0] - 6.5 * (len(labels) - 1), 12)
        for number, label in enumerate(labels):
            canvas.text((x, first + 13 * number), label, size=_LABEL)
        if in_margin:
            canvas.text((x + margin - 10, first + 13 * (len(labels) - 1)), aside, 1, canvas.ink.faint, _ASIDE)
        for line, baseline in zip(lines, baselines, strict=True):
            line.paint(canvas, x + margin, top + baseline)
        if beside:
            canvas.text((x + width, top + baselines[-1]), elided(aside, width, _ASIDE), 1, canvas.ink.faint, _ASIDE)
        for number, text in enumerate(asides):
            canvas.text((x + margin, top + y + 8 + 12 * number), text, colour=canvas.ink.faint, size=_ASIDE)

    return Box(width, 0, max(y + 12 * len(asides), 13 * len(labels) + 4) + 2, paint)
