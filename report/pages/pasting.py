"""Blocks as HTML and as text with tabs, for a word processor or a spreadsheet. Numbers stay numbers, and text text."""

import base64
import re
from collections.abc import Iterable, Iterator
from html import escape

from palier.core import Step
from palier.core.plumbing.numbers import GROUP, decimal_mark
from palier.report.formulas.tree import symbol_html, symbol_text
from palier.report.pages.blocks import Block, Heading, Paragraph, Pictures, TitleBlock
from palier.report.pages.text import step_line
from palier.report.painting.canvas import Picture
from palier.report.painting.prints import print_of
from palier.report.tables.table import Table
from palier.report.verdict import SIGNS

_NUMBER = re.compile(rf"[−-]?(0|[1-9][0-9]*({GROUP}[0-9]{{3}})*)([.,][0-9]+)?(×10⁻?[⁰¹²³⁴-⁹]+|e[+−-][0-9]+)?")
_PLAIN = str.maketrans("−⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789", GROUP)
_BREAKS = re.compile(r"[\x00-\x1f\x85\u2028\u2029]+")
# A spreadsheet takes the quotes off a cell, and then looks at what they held.
_STARTS_FORMULA = re.compile(r'\s*[=+\-@"]')
_TEXT_CELL = r'''sdnum="1033;0;@" style="mso-number-format:'\@';text-align:{}"'''


def _number(text: str) -> str | None:
    """As a spreadsheet reads one: with a plain minus and unspaced digits."""
    return text.replace("×10⁻", "E-").replace("×10", "E+").translate(_PLAIN) if _NUMBER.fullmatch(text) else None


def _defused(text: str, guard: str) -> str:
    """On one line, since what follows a tab or a line break would be a cell of its own."""
    text = _BREAKS.sub(" ", text)
    return guard + text if _STARTS_FORMULA.match(text) else text


def _plain(text: str) -> str:
    return _number(text) or _defused(text, "'")


def _marked_up(text: str) -> str:
    """The guard has no width: an apostrophe would show in a word processor."""
    return escape(_defused(text, "\u200b"))


def _grid(table: Table) -> list[list[str]]:
    """The headings, then the rows. Symbols and units have a column only if there are any."""
    symbols, units = any(row.symbol for row in table.rows), any(row.unit for row in table.rows)
    return [[table.title, *[""] * symbols, *table.columns, *[""] * units]] + [
        [row.label, *[symbol_text(row.symbol)] * symbols, *(cell.text for cell in row.cells), *[row.unit] * units]
        for row in table.rows
    ]


def _sentence(block: Block) -> str:
    match block:
        case Table():
            return block.note
        case TitleBlock():
            return block.title
        case Heading():
            return block.text
        case Paragraph():
            return f"{SIGNS.get(block.level, '')} {block.text}".strip()
        case Step():
            return step_line(block)
    return ""


def _lines(block: Block) -> Iterator[str]:
    if isinstance(block, Table):
        yield from ("\t".join(map(_plain, line)) for line in _grid(block))
    if sentence := _sentence(block):
        yield _plain(sentence)


def pasted_text(blocks: Iterable[Block]) -> str:
    lines: list[str] = []
    for block in blocks:
        lines += [""] * bool(lines and isinstance(block, Table | Heading)) + list(_lines(block))
    return "\n".join(lines)


def _format_of(number: str) -> str:
    """For LibreOffice, which would round to two decimals: the value's language, the format's, and the format."""
    digits, power, _exponent = number.upper().partition("E")
    code = "0" + re.sub("[0-9]", "0", digits.lstrip("-0123456789")).replace(",", ".") + "E+0" * bool(power)
    return f"1033;1036;{code.replace('.', ',')}" if decimal_mark() == "," else f"1033;1033;{code}"


def _cell(text: str, align: str, bold: bool, markup: str = "") -> str:
    """LibreOffice and Excel are each told a number's value, which a decimal mark of another language would spoil."""
    if number := _number(text):
        value = number.replace(",", ".")
        kind, shown = (
            f'nowrap sdval="{value}" sdnum="{_format_of(number)}" x:num="{value}" style="text-align:{align}"',
            number,
        )
    else:
        kind, shown = _TEXT_CELL.format(align), markup or _marked_up(text)
    return f"<td {kind}>{f'<b>{shown}</b>' if bold else shown}</td>"


def _table(table: Table) -> str:
    first = 1 + any(row.symbol for row in table.rows)
    figures, lines = range(first, first + len(table.columns)), []
    for row, texts in zip((None, *table.rows), _grid(table), strict=True):
        symbol = symbol_html(row.symbol) if row and row.symbol else ""
        cells = (
            _cell(text, "right" if at in figures else "left", row is None or row.strong, symbol * (at == 1))
            for at, text in enumerate(texts)
        )
        lines.append(f"<tr>{''.join(cells)}</tr>")
    return f'<table border="1" cellspacing="0" cellpadding="3">{"".join(lines)}</table>'


def _image(picture: Picture) -> str:
    printed = print_of(picture)
    source = "data:image/png;base64," + base64.b64encode(printed.file(".png")).decode("ascii")
    size = f'width="{printed.size.width()}" height="{printed.size.height()}"'
    return f'<img alt="{escape(picture.title)}" {size} src="{source}">'


def _html(block: Block) -> str:
    if isinstance(block, Pictures):
        return f"<p>{''.join(map(_image, block.pictures))}</p>"
    tag = "h3" if isinstance(block, Heading | TitleBlock) else "p"
    # Even an empty paragraph keeps a word processor from joining two tables.
    return f"{_table(block) if isinstance(block, Table) else ''}<{tag}>{_marked_up(_sentence(block))}</{tag}>"


def pasted_html(blocks: Iterable[Block]) -> str:
    head = '<head><meta http-equiv="Content-Type" content="text/html; charset=utf-8"></head>'
    body = "".join(map(_html, blocks))
    return f'<html xmlns:x="urn:schemas-microsoft-com:office:excel">{head}<body>{body}</body></html>'
