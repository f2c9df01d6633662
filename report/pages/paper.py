"""A report's blocks laid out on A4 pages. Only long tables go on from one page to the next."""

from collections import deque
from collections.abc import Iterator
from itertools import groupby

from PySide6.QtCore import QRectF

from palier.core import Step
from palier.core.plumbing.i18n import _
from palier.report.formulas.typeset import set_step
from palier.report.pages.blocks import Block, Heading, Paragraph, Pictures, Plate, TitleBlock
from palier.report.pages.paper_tables import table_pieces
from palier.report.pages.piece import HEIGHT, MARGIN, PAGE_HEIGHT, PAGE_WIDTH, WIDTH, Piece
from palier.report.painting.canvas import Canvas, elided, wrapped
from palier.report.tables.table import Table
from palier.report.verdict import SIGNS

LEAST_SCALE = 0.75
Page = list[tuple[float, Piece]]


def _title_block(block: TitleBlock) -> Piece:
    lines = wrapped(block.title, WIDTH - 20, 20, True)
    band = 25 * len(lines) + 16

    def paint(canvas: Canvas, top: float) -> None:
        canvas.box(QRectF(0, top, WIDTH, band + 36), "", width=1.4)
        canvas.line((0, top + band), (WIDTH, top + band))
        for number, line in enumerate(lines):
            canvas.text((10, top + 28 + 25 * number), line, size=20, bold=True)
        cell = WIDTH / len(block.facts)
        for number, (name, value) in enumerate(block.facts):
            canvas.line((number * cell, top + band), (number * cell, top + band + 36))
            canvas.text((number * cell + 10, top + band + 13), name, colour=canvas.ink.faint, size=9)
            canvas.text((number * cell + 10, top + band + 28), elided(value, cell - 16, 12), size=12)

    return Piece(band + 48, paint)


def _heading(block: Heading) -> Piece:
    size, height = (16, 42) if block.major else (12, 28)

    def paint(canvas: Canvas, top: float) -> None:
        canvas.text(
            (0, top + height - 10),
            elided(block.text, WIDTH, size, True),
            colour=canvas.ink.series[0] if block.major else "",
            size=size,
            bold=True,
        )
        canvas.line(
            (0, top + height - 5), (WIDTH, top + height - 5), canvas.ink.series[0] if block.major else canvas.ink.grid
        )

    return Piece(height, paint, stays_with_next=True)


def _paragraph(block: Paragraph) -> Piece:
    aside = block.level == "aside"
    size = 14 if block.strong else 10 if block.level in ("aside", "info") else 11
    indent = size + 7 if block.level and not aside else 0
    lines = wrapped(block.text, WIDTH - indent, size, block.strong)

    def paint(canvas: Canvas, top: float) -> None:
        colour = canvas.ink.faint if aside else getattr(canvas.ink, block.level, "")
        canvas.text((0, top + size + 1), SIGNS.get(block.level, ""), colour=colour, size=size)
        for number, line in enumerate(lines):
            canvas.text(
                (indent, top + (size + 4) * (number + 1) - 3),
                line,
                colour=colour if block.strong or aside else "",
                size=size,
                bold=block.strong,
            )

    return Piece((size + 4) * len(lines) + (2 if aside else 4), paint, stays_with_next=aside)


def _pictures(block: Pictures) -> Piece:
    height, width = max(picture.height for picture in block.pictures), WIDTH / (1 if block.pictures[0].wide else 2)

    def paint(canvas: Canvas, top: float) -> None:
        for number, picture in enumerate(block.pictures):
            left = (WIDTH - width * len(block.pictures)) / 2 + number * width
            canvas.painter.save()
            picture.paint(canvas, QRectF(left + 3, top + 4, width - 6, height))
            canvas.painter.restore()

    return Piece(height + 14, paint)


def _plate(block: Plate) -> Piece:
    # It leaves room for a heading.
    height = HEIGHT - 44

    def paint(canvas: Canvas, top: float) -> None:
        canvas.painter.save()
        canvas.painter.translate(0, top + height)
        canvas.painter.rotate(-90)
        block.picture.paint(canvas, QRectF(0, 0, height - 4, WIDTH))
        canvas.painter.restore()

    return Piece(height, paint)


def step_piece(step: Step, width: float) -> Piece:
    box = set_step(step, width)
    return Piece(box.descent, lambda canvas, top: box.paint(canvas, 0, top))


def pieces_of(block: Block) -> Iterator[Piece]:
    match block:
        case TitleBlock():
            yield _title_block(block)
        case Heading():
            yield _heading(block)
        case Paragraph():
            yield _paragraph(block)
        case Pictures():
            yield _pictures(block)
        case Plate():
            yield _plate(block)
        case Table():
            yield from table_pieces([block])
        case Step():
            yield step_piece(block, WIDTH)


def _pieces(blocks: list[Block]) -> Iterator[Piece]:
    for are_tables, run in groupby(blocks, lambda block: isinstance(block, Table)):
        own = list(run)
        if are_tables:
            yield from table_pieces([block for block in own if isinstance(block, Table)])
        else:
            yield from (piece for block in own for piece in pieces_of(block))


def paginate(blocks: list[Block], height: float = HEIGHT) -> list[Page]:
    """What stands before the first heading is the front page, which may shrink a little to stay whole."""
    pages: list[Page] = [[]]
    waiting: list[Piece] = []
    y, in_front = 0.0, True
    queue = deque(_pieces(blocks))
    while queue:
        piece = queue.popleft()
        if piece.stays_with_next and queue:
            waiting.append(piece)
            in_front = False
            continue
        room = (height / LEAST_SCALE if in_front and len(pages) == 1 else height) - y
        room -= sum(own.height for own in waiting)
        if piece.height > room and piece.cut and (parts := piece.cut(room)):
            piece = parts[0]
            queue.appendleft(parts[1])
        elif piece.height > room and pages[-1]:
            pages.append([])
            y = 0.0
            queue.appendleft(piece)
            continue
        for own in (*waiting, piece):
            pages[-1].append((y, own))
            y += own.height
        waiting = []
    return pages


def paint_page(canvas: Canvas, page: Page, title: str, number: int, count: int) -> None:
    """On a sheet of PAGE_WIDTH by PAGE_HEIGHT. A page that is too long, as a summary may be, is shrunk to fit."""
    painter, foot = canvas.painter, PAGE_HEIGHT - MARGIN + 14
    factor = min(1.0, HEIGHT / (page[-1][0] + page[-1][1].height))
    painter.save()
    painter.translate((PAGE_WIDTH - WIDTH * factor) / 2, MARGIN)
    painter.scale(factor, factor)
    for top, piece in page:
        piece.paint(canvas, top)
    painter.restore()
    canvas.line((MARGIN, foot - 13), (MARGIN + WIDTH, foot - 13), canvas.ink.grid)
    canvas.text((MARGIN, foot), elided(title, WIDTH - 130, 10), colour=canvas.ink.faint, size=10)
    canvas.text(
        (MARGIN + WIDTH, foot),
        _("Page {number} of {count}").format(number=number, count=count),
        1,
        canvas.ink.faint,
        10,
    )
