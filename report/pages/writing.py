"""Reports as files, or on a printer."""

import math
from collections.abc import Collection
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QSize
from PySide6.QtGui import QPagedPaintDevice, QPageSize, QPainter, QPdfWriter

from palier import __version__
from palier.core import InputError, Results
from palier.core.advice.better import Named
from palier.core.plumbing.i18n import _
from palier.core.plumbing.storage import write_atomically
from palier.report.pages.blocks import Block
from palier.report.pages.comparison import comparison_blocks
from palier.report.pages.contents import Swept, report_contents, summary_contents, title_block
from palier.report.pages.html import to_html
from palier.report.pages.paper import Page, paginate, paint_page
from palier.report.pages.piece import PAGE_HEIGHT, PAGE_WIDTH
from palier.report.pages.sections import Picked, usual_pick
from palier.report.painting.canvas import LIGHT, Canvas
from palier.report.painting.images import png_of, strictly, to_image, written

FORMATS = (".pdf", ".docx", ".html", ".png")


def print_pages(device: QPagedPaintDevice, pages: list[Page], title: str, numbers: Collection[int] = ()) -> bool:
    """`numbers` picks pages, counting from 1. Returns whether the device took them."""
    painter = QPainter()
    if not painter.begin(device):
        return False
    scale = min(device.width() / PAGE_WIDTH, device.height() / PAGE_HEIGHT)
    painter.scale(scale, scale)
    chosen = [(number, page) for number, page in enumerate(pages, 1) if not numbers or number in numbers]
    try:
        with strictly():
            for number, page in chosen:
                if number != chosen[0][0]:
                    device.newPage()
                paint_page(Canvas(painter, LIGHT), page, title, number, len(pages))
    finally:
        ended = painter.end()
    return ended


def pdf_writer(buffer: QBuffer, title: str) -> QPdfWriter:
    writer = QPdfWriter(buffer)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    writer.setResolution(96)
    writer.setTitle(title)
    writer.setCreator(f"Palier {__version__}")
    return writer


def _pdf(pages: list[Page], title: str) -> bytes:
    return written(lambda buffer: print_pages(pdf_writer(buffer, title), pages, title))


def write_blocks(title: str, blocks: list[Block], path: Path) -> None:
    """The suffix chooses the format; a PNG is one page, shrunk if need be. Raises OSError."""
    suffix = path.suffix.lower()
    if suffix == ".pdf":
        data = _pdf(paginate(blocks), title)
    elif suffix in (".html", ".htm"):
        data = to_html(title, blocks).encode("utf-8")
    elif suffix == ".docx":
        from palier.report.pages.word import to_docx

        data = to_docx(title, blocks)
    elif suffix == ".png":
        (page,) = paginate(blocks, math.inf)
        size = QSize(PAGE_WIDTH, PAGE_HEIGHT)
        data = png_of(to_image(lambda canvas, _area: paint_page(canvas, page, title, 1, 1), size))
    else:
        raise InputError(_("The name must end in one of: {choices}.").format(choices=", ".join(FORMATS)))
    write_atomically(path, data)


def write_report(
    results: Results,
    path: Path,
    picked: Picked | None = None,
    swept: Swept | None = None,
    compared: Named | None = None,
) -> None:
    """A PNG is the one-page summary. `compared` holds the present design and its variants."""
    if path.suffix.lower() == ".png":
        blocks = summary_contents(results)
    else:
        blocks = report_contents(results, picked or usual_pick(results.project), swept, compared)
    write_blocks(results.project.title, blocks, path)


def write_comparison(compared: Named, path: Path) -> None:
    write_blocks(_("Comparison"), [title_block(_("Comparison")), *comparison_blocks(compared)], path)
