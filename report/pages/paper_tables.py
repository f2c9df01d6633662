"""Tables on paper. Narrow ones stand in two columns; one that is too large for a page becomes several."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from PySide6.QtCore import QRectF

from palier.report.formulas.tree import is_symbol, symbol
from palier.report.formulas.typeset import set_node
from palier.report.pages.piece import HEIGHT, WIDTH, Piece
from palier.report.painting.canvas import Canvas, elided, text_width, wrapped
from palier.report.tables.table import Table, column_runs

_WIDEST_COLUMN = 230
_ROW, _LABELS, _SYMBOLS, _UNITS = 17, 225, 52, 66
# In two columns the type is a little smaller.
_SMALL, _GUTTER = 0.88, 14
_HALF = (WIDTH - _GUTTER) / 2 / _SMALL
_LEAST_LABELS, _WIDEST_WORDS, _LEAST_ROWS, _LEAST_PART = 112, 84, 4, 150


def _needs(table: Table) -> list[float]:
    return [
        14 + max(text_width(name, bold=True), *(text_width(row.cells[at].text, bold=row.strong) for row in table.rows))
        for at, name in enumerate(table.columns)
    ]


def _unbroken(table: Table, at: int) -> float:
    """The least width of a column. Words may take more lines, and figures may not."""
    texts = [row.cells[at].text for row in table.rows]
    parts = (part for text in texts for part in (text.split(" ") if text[:1].isalpha() else [text]))
    return 14 + max(text_width(table.columns[at], bold=True), *(text_width(part, bold=True) for part in parts))


class _Narrow(NamedTuple):
    """A table with its widths in half a page."""

    table: Table
    labels: float
    widths: list[float]
    symbols: float

    def piece(self) -> Piece:
        return _table(self.table, self.labels, self.widths, _HALF, self.symbols)

    def parted(self, count: int) -> tuple["_Narrow", "_Narrow"]:
        rows = self.table.rows
        head, tail = self.table._replace(rows=rows[:count], note=""), self.table._replace(rows=rows[count:])
        return self._replace(table=head), self._replace(table=tail)


def _narrow(table: Table) -> _Narrow | None:
    """None if it is too wide."""
    widest = _WIDEST_WORDS if len(table.columns) > 1 else 2 * _WIDEST_WORDS
    needs = [max(_unbroken(table, at), min(need, widest)) - 5 for at, need in enumerate(_needs(table))]
    symbols = max(set_node(symbol(row.symbol), 11).width if is_symbol(row.symbol) else 0 for row in table.rows) + 2
    labels = _HALF - sum(needs) - symbols - max(text_width(row.unit) for row in table.rows) - 10
    if labels < max(_LEAST_LABELS, text_width(table.title, bold=True) - symbols + 4):
        return None
    return _Narrow(table, labels, needs, symbols)


def _column(tables: Sequence[_Narrow], room: float) -> tuple[list[Piece], list[_Narrow]]:
    """What goes into a column of this height, and what is left. A long table may go on in the next."""
    pieces, room = list[Piece](), room / _SMALL
    for at, own in enumerate(tables):
        piece = own.piece()
        if piece.height > room:
            counts = range(len(own.table.rows) - _LEAST_ROWS, _LEAST_ROWS - 1, -1)
            for head, tail in (own.parted(count) for count in counts if count * _ROW < room):
                if (piece := head.piece()).height <= room:
                    return [*pieces, piece], [tail, *tables[at + 1 :]]
            return pieces, list(tables[at:])
        pieces.append(piece)
        room -= piece.height
    return pieces, []


def _two_columns(tables: Sequence[_Narrow], room: float) -> tuple[Piece, list[_Narrow]]:
    first, rest = _column(tables, room)
    second, rest = _column(rest, room)

    def paint(canvas: Canvas, top: float) -> None:
        for left, column in ((0.0, first), ((WIDTH + _GUTTER) / 2, second)):
            canvas.painter.save()
            canvas.painter.translate(left, top)
            canvas.painter.scale(_SMALL, _SMALL)
            for piece, y in zip(column, accumulate((own.height for own in column), initial=0.0), strict=False):
                piece.paint(canvas, y)
            canvas.painter.restore()

    return Piece(_SMALL * max(sum(own.height for own in column) for column in (first, second)), paint), rest


def _balanced(tables: Sequence[_Narrow]) -> Piece:
    """In two columns of nearly one height, which may go on on the next page."""

    def cut(room: float) -> tuple[Piece, Piece] | None:
        head, rest = _two_columns(tables, room)
        return (head, _balanced(rest)) if head.height > _LEAST_PART and rest else None

    room = _SMALL * sum(own.piece().height for own in tables) / 2
    while (laid := _two_columns(tables, room))[1]:
        room += _ROW
    return laid[0]._replace(cut=cut)


def table_pieces(tables: Sequence[Table]) -> Iterator[Piece]:
    """Of tables that follow each other. The narrow ones come together where the first of them stands."""
    halves = [_narrow(table) if len(tables) > 1 else None for table in tables]
    narrow = [own for own in halves if own]
    for table, half in zip(tables, halves, strict=True):
        if half is None or len(narrow) == 1:
            yield from _tables(table)
        elif half is narrow[0]:
            yield _balanced(narrow)


def _tables(table: Table) -> Iterator[Piece]:
    needs, labels = [min(need, _WIDEST_COLUMN) for need in _needs(table)], _LABELS
    # Words that take two lines are better than a table in two parts, whose units would stand by the wrong figures.
    over, widest = sum(needs) + 1 + _LEAST_LABELS + _SYMBOLS + _UNITS - WIDTH, needs.index(max(needs))
    if over > 0 and needs[widest] - over >= _unbroken(table, widest):
        needs[widest] -= over
    if sum(needs) > WIDTH - _LABELS - _SYMBOLS - _UNITS:
        longest = max(text_width(row.label, bold=row.strong) - _SYMBOLS * (not row.symbol) for row in table.rows)
        labels = min(_LABELS, int(max(text_width(table.title, bold=True) - _SYMBOLS, longest)) + 10)
        # Labels that take two lines are better than a table in two parts.
        if (left := int(WIDTH - _SYMBOLS - _UNITS - sum(needs))) >= _LEAST_LABELS:
            labels = min(labels, left)
    room, down = WIDTH - labels - _SYMBOLS - _UNITS, int((HEIGHT - 120) // (_ROW + 4))
    for across in column_runs(needs, room):
        for start in range(0, len(table.rows), down):
            rows = tuple(row._replace(cells=row.cells[across]) for row in table.rows[start : start + down])
            rows = tuple(row for row in rows if any(cell.text not in ("", "–") for cell in row.cells))
            last = across.stop == len(needs) and start + down >= len(table.rows)
            part = Table(table.title, table.columns[across], rows, table.note * last)
            yield _table(part, labels, _widths(needs[across], room))


def _widths(needs: list[float], room: float) -> list[float]:
    """Alike where there is room for that; else what each needs, and a share of the rest."""
    if max(needs) * len(needs) <= room:
        return [min(room / len(needs), max(*needs, 110))] * len(needs)
    return [need + (room - sum(needs)) / len(needs) for need in needs]


def _table(table: Table, labels: float, widths: list[float], across: float = WIDTH, symbols: float = _SYMBOLS) -> Piece:
    notes = wrapped(table.note, across, 10) if table.note else []
    cells = [
        [
            wrapped(row.label, labels - 8 + symbols * (not row.symbol), bold=row.strong),
            *(wrapped(cell.text, width - 6, bold=row.strong) for cell, width in zip(row.cells, widths, strict=True)),
        ]
        for row in table.rows
    ]
    heights = [_ROW + 13 * (max(map(len, lines)) - 1) for lines in cells]
    rights = [labels + symbols + reach for reach in accumulate(widths)]

    def paint(canvas: Canvas, top: float) -> None:
        y = top + 8
        canvas.box(QRectF(0, y, across, _ROW + 2), canvas.ink.shaft, None)
        canvas.text(
            (4, y + 13.5),
            elided(table.title, labels + symbols + widths[0] * (not any(table.columns)), bold=True),
            bold=True,
        )
        for right, width, name in zip(rights, widths, table.columns, strict=True):
            canvas.text((right, y + 13.5), elided(name, width - 4, bold=True), 1, bold=True)
        y += _ROW + 2
        for row, lines, height in zip(table.rows, cells, heights, strict=True):
            for x, align, own in zip((4, *rights), (0, *[1] * len(rights)), lines, strict=True):
                for number, line in enumerate(own):
                    canvas.text((x, y + 12.5 + 13 * number), line, align, bold=row.strong)
            if is_symbol(row.symbol):
                set_node(symbol(row.symbol), 11).paint(canvas, labels, y + 12.5)
            canvas.text((rights[-1] + 8, y + 12.5), row.unit, colour=canvas.ink.faint)
            y += height
            canvas.line((0, y), (across, y), canvas.ink.grid, 0.7)
        for number, note in enumerate(notes):
            canvas.text((4, y + 13 * (number + 1)), note, colour=canvas.ink.faint, size=10)

    return Piece(8 + _ROW + 2 + sum(heights) + 13 * len(notes) + 6, paint)
