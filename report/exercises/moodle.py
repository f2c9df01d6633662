"""The variants as Moodle XML: one category, and a cloze question for each variant."""

import base64
import html
from collections.abc import Iterable, Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import numpy as np
from PySide6.QtCore import QSize

from palier.core import Step
from palier.core.exercises.questions import Question, without_repeats
from palier.core.exercises.variants import Variant
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_unit
from palier.report.exercises import givens, sheets
from palier.report.formulas.tree import symbol_html
from palier.report.pages.blocks import Heading
from palier.report.pages.text import step_line
from palier.report.pages.working import working_blocks
from palier.report.painting.canvas import Picture
from palier.report.painting.images import png_of, to_image
from palier.report.tables.table import Table

_DRAWING_WIDTH, _DRAWING_SCALE = 700, 1.5
# Moodle reads braces as answer fields, and its filters read the rest as TeX, placeholders and links to files.
_INERT = str.maketrans({sign: f"&#{ord(sign)};" for sign in "{}[]$\\@"})


def _plain(text: str) -> str:
    return html.escape(text).translate(_INERT)


def _number(value: float, digits: int) -> str:
    """Digits, a point and an ASCII minus, whatever the language."""
    return np.format_float_positional(value, digits, fractional=False, trim="-")


def _field(question: Question) -> str:
    """Moodle's tolerance is absolute."""
    return f"{{1:NUMERICAL:={_number(question.answer, 7)}:{_number(question.margin, 5)}}}"


def _table(table: Table) -> str:
    def cells(tag: str, texts: Iterable[str]) -> str:
        return "".join(f'<{tag} style="padding: 1px 8px; text-align: right">{_plain(text)}</{tag}>' for text in texts)

    rows = [f'<th colspan="2">{_plain(table.title)}</th>{cells("th", table.columns)}<th></th>']
    for row in table.rows:
        names = f'<td>{_plain(row.label)}</td><td style="padding: 1px 8px">{symbol_html(row.symbol)}</td>'
        rows.append(f"{names}{cells('td', (cell.text for cell in row.cells))}<td>{_plain(row.unit)}</td>")
    return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table><p>{_plain(table.note)}</p>"


def _statement(variant: Variant, drawings: dict[str, Picture]) -> Iterator[str]:
    yield f"<h4>{_plain(sheets.title_of(variant))}</h4><p>{_plain(sheets.introduction(variant))}</p>"
    for number, (name, drawing) in enumerate(drawings.items()):
        title = _plain(drawing.title)
        yield from [f"<h5>{title}</h5>"] * bool(number)
        yield f'<p><img src="@@PLUGINFILE@@/{name}" width="{_DRAWING_WIDTH}" alt="{title}"></p>'
    yield from map(_table, givens.data_tables(variant))
    yield from (f"<p>{_plain(line)}</p>" for line in givens.convention_lines(variant))
    yield from map(_table, givens.convention_tables(variant))
    # Under an English interface Moodle reads 1098,7 as 10987. It reads a point rightly in English and in French.
    how = _("Type a decimal point, never a comma, as in {example}. Give no unit, and no mark between thousands.")
    how = how.format(example="1234.5")
    yield f"<p><strong>{_plain(how)}</strong></p>"
    for number, question in enumerate(variant.questions, 1):
        after = f"{show_unit(question.figure.field.unit)} ({sheets.tolerance_text(question)})"
        yield f"<p>{_plain(sheets.question_line(number, question))} = {_field(question)} {_plain(after)}</p>"


def _solution(variant: Variant) -> Iterator[str]:
    for number, (question, steps) in enumerate(
        zip(variant.questions, without_repeats(variant.questions), strict=True), 1
    ):
        yield f"<h5>{_plain(f'{sheets.question_line(number, question)} = {sheets.answer_text(question)}')}</h5>"
        for block in working_blocks(variant.results, steps):
            if isinstance(block, Heading):
                yield f"<div><b>{_plain(block.text)}</b></div>"
            elif isinstance(block, Step):
                yield f"<div>{_plain(step_line(block))}</div>"


def _text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = text
    return element


def cloze_question(variant: Variant) -> Element:
    question = Element("question", type="cloze")
    drawings = {f"section{number or ''}.png": own for number, own in enumerate(sheets.drawings_of(variant))}
    _text(question, "name", sheets.name_of(variant))
    statement = _text(question, "questiontext", "\n".join(_statement(variant, drawings)), format="html")
    for name, drawing in drawings.items():
        image = to_image(drawing.paint, QSize(_DRAWING_WIDTH, round(drawing.height)), _DRAWING_SCALE)
        file = SubElement(statement, "file", name=name, path="/", encoding="base64")
        file.text = base64.b64encode(png_of(image)).decode("ascii")
    _text(question, "generalfeedback", "\n".join(_solution(variant)), format="html")
    return question


def quiz(title: str, questions: list[Element]) -> bytes:
    root = Element("quiz")
    # A single slash would start a category within the category.
    name = title.strip("/ ").replace("/", "//") or _("Exercise")
    _text(SubElement(root, "question", type="category"), "category", f"$course$/top/{name}")
    root.extend(questions)
    ElementTree.indent(root)
    document: bytes = ElementTree.tostring(root, "UTF-8", xml_declaration=True)
    return document
