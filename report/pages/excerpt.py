"""A few of a report's blocks on their own: as one picture, or at the width of a pane."""

from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from palier.core import Step
from palier.core.plumbing.i18n import _
from palier.report.pages.blocks import Block
from palier.report.pages.paper import paginate, pieces_of, step_piece
from palier.report.pages.piece import HEIGHT, WIDTH, Piece
from palier.report.pages.writing import pdf_writer, print_pages
from palier.report.painting.canvas import LIGHT, Canvas, Picture, Point
from palier.report.painting.images import written
from palier.report.painting.prints import print_of
from palier.report.tables.table import Table

# A catalogue or a measured duty cycle has thousands.
MOST_ROWS = 80


def _shortened(table: Table) -> Table:
    if len(table.rows) <= MOST_ROWS:
        return table
    cut = _("The first {shown} of {count} rows.").format(shown=MOST_ROWS, count=len(table.rows))
    return table._replace(rows=table.rows[:MOST_ROWS], note=f"{cut} {table.note}".strip())


def _pictured(blocks: Iterable[Block]) -> list[Block]:
    return [_shortened(own) if isinstance(own, Table) else own for own in blocks]


class _Measuring(Canvas):
    """Notes how far to the right the text goes."""

    reach = 0.0

    def text(self, at: Point, text: str, align: float = 0.0, *more: Any, **named: Any) -> float:
        width = super().text(at, text, align, *more, **named)
        self.reach = max(self.reach, at[0] + (1 - align) * width) if text else self.reach
        return width


def _tables_width(pieces: list[Piece]) -> float:
    """Their bands and rules run across the page, however few their columns."""
    scrap = QImage(1, 1, QImage.Format.Format_RGB32)
    with QPainter(scrap) as painter:
        canvas = _Measuring(painter, LIGHT)
        for piece in pieces:
            piece.paint(canvas, 0)
    return canvas.reach + 6


def blocks_picture(title: str, blocks: Iterable[Block]) -> Picture:
    """One under the other, laid out for a page's width, and as high as they need."""
    shown = _pictured(blocks)
    pieces = [piece for block in shown for piece in pieces_of(block)]
    width = _tables_width(pieces) if all(isinstance(block, Table) for block in shown) else WIDTH

    def paint(canvas: Canvas, area: QRectF) -> None:
        canvas.painter.save()
        canvas.painter.setClipRect(area)
        canvas.painter.translate(area.topLeft())
        top = 0.0
        for piece in pieces:
            piece.paint(canvas, top)
            top += piece.height
        canvas.painter.restore()

    return Picture(title, paint, max(sum(piece.height for piece in pieces), 1), wide=True, width=width)


def blocks_file(title: str, blocks: Sequence[Block], suffix: str) -> bytes:
    """A PDF that no sheet could hold comes on A4 pages."""
    picture = blocks_picture(title, blocks)
    if suffix == ".pdf" and picture.height > HEIGHT:
        return written(lambda buffer: print_pages(pdf_writer(buffer, title), paginate(_pictured(blocks)), title))
    return print_of(picture).file(suffix)


def pieces_at(block: Block, width: float) -> list[Piece]:
    """A step is typeset to that width. Anything else is as on the page, and shrinks where that is too wide."""
    if isinstance(block, Step):
        return [step_piece(block, width)]
    return [_scaled(piece, min(width / WIDTH, 1)) for piece in pieces_of(block)]


def _scaled(piece: Piece, factor: float) -> Piece:
    def paint(canvas: Canvas, top: float) -> None:
        canvas.painter.save()
        canvas.painter.translate(0, top)
        canvas.painter.scale(factor, factor)
        piece.paint(canvas, 0)
        canvas.painter.restore()

    return piece._replace(height=piece.height * factor, paint=paint)
