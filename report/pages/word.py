"""A report as a Word document, to be finished in a word processor. Import it only when it is asked for."""

import io
from collections.abc import Iterable
from itertools import groupby

from docx.document import Document
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Twips
from docx.text.paragraph import Paragraph as WordParagraph
from PySide6.QtCore import QSize
from PySide6.QtGui import QTransform

from palier.core import Step
from palier.report.formulas.omml import legible
from palier.report.pages.blocks import Block, Heading, Paragraph, Pictures, Plate, TitleBlock
from palier.report.pages.word_styles import WIDTH, blank_document, coloured, element, run, styled
from palier.report.pages.word_tables import facts_table, figure_tables, working_table
from palier.report.painting.canvas import LIGHT, Picture
from palier.report.painting.images import PRINT_SCALE, png_of, to_image
from palier.report.tables.table import Table
from palier.report.verdict import SIGNS

_TWIPS_A_PIXEL = 15
# Even, and a little under the text's width, so that two halves stay on one line.
_PICTURE_WIDTH = WIDTH // _TWIPS_A_PIXEL // 2 * 2 - 2
# It leaves room for a heading.
_PLATE_LENGTH = 940
_STYLES = {"cure": "Cure", "aside": "Aside"}


def _add_picture(paragraph: WordParagraph, picture: Picture, size: QSize, turned: bool = False) -> None:
    image = to_image(picture.paint, size)
    if turned:
        image = image.transformed(QTransform().rotate(-90))
    width, height = (Twips(side * _TWIPS_A_PIXEL // PRINT_SCALE) for side in (image.width(), image.height()))
    shape = paragraph.add_run().add_picture(io.BytesIO(png_of(image)), width, height)
    # python-docx has no property for these. Without the distances, LibreOffice adds its own and breaks a pair.
    shape._inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
    shape._inline.docPr.set("descr", legible(picture.title))


def _paragraph(block: Paragraph) -> BaseOxmlElement:
    style = "Verdict" if block.strong else _STYLES.get(block.level, "Normal")
    colour = coloured(ink) if (ink := getattr(LIGHT, block.level, "")) else ""
    sign = run(f"{SIGNS[block.level]} ", colour) if block.level in SIGNS else ""
    return element("p", styled(style) + sign + run(block.text, colour * block.strong))


def _append(document: Document, elements: Iterable[BaseOxmlElement]) -> None:
    for own in elements:
        document.element.body.sectPr.addprevious(own)


def _add(document: Document, block: Block) -> None:
    match block:
        case TitleBlock():
            _append(document, [element("p", styled("Title") + run(block.title)), *facts_table(block.facts)])
        case Heading():
            _append(document, [element("p", styled(f"Heading{2 - block.major}") + run(block.text))])
        case Paragraph():
            _append(document, [_paragraph(block)])
        case Pictures():
            paragraph, height = document.add_paragraph(style="Figure"), max(own.height for own in block.pictures)
            width = _PICTURE_WIDTH // max(len(block.pictures), 1 if block.pictures[0].wide else 2)
            for picture in block.pictures:
                _add_picture(paragraph, picture, QSize(width, round(height)))
        case Plate():
            size = QSize(_PLATE_LENGTH, _PICTURE_WIDTH)
            _add_picture(document.add_paragraph(style="Figure"), block.picture, size, turned=True)
        case Table():
            _append(document, figure_tables(block))


def to_docx(title: str, blocks: list[Block]) -> bytes:
    document = blank_document(title)
    for are_steps, group in groupby(blocks, lambda block: isinstance(block, Step)):
        if are_steps:
            _append(document, working_table(step for step in group if isinstance(step, Step)))
        else:
            for block in group:
                _add(document, block)
    document.save(data := io.BytesIO())
    return data.getvalue()
