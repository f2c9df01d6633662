"""Word's tables: of figures, of the title's facts and of the working.

They are written as XML, since python-docx goes through a whole table for each cell that it is asked for.
"""

from collections.abc import Iterable, Iterator, Sequence

from docx.oxml.xmlchemy import BaseOxmlElement

from palier.core import Step
from palier.report.formulas.folding import length, unfolded
from palier.report.formulas.omml import equation_lines, to_omml
from palier.report.formulas.tree import Node, equation, is_symbol, step_aside, symbol
from palier.report.pages.word_styles import WIDTH, coloured, element, run, styled
from palier.report.painting.canvas import LIGHT
from palier.report.tables.table import Row, Table, column_runs

# A digit of a table's text and of a formula. LibreOffice sets every formula in 12 points.
_DIGIT, _FORMULA_DIGIT, _PADDING = 100, 120, 160
_LABELS, _SYMBOLS, _USUAL_COLUMN, _WIDEST_COLUMN, _STEP_LABELS = 3200, 850, 1500, 3400, 2700
_LONGEST_UNBROKEN_TABLE, _LONGEST_SOURCE = 12, 40
_BOLD, _KEEP = "<w:b/>", "<w:keepNext/>"


def _paragraph(style: str, inside: str, keep: bool = False) -> str:
    return f"<w:p>{styled(style, _KEEP * keep)}{inside}</w:p>"


def _cell(paragraphs: str, span: int = 1, properties: str = "") -> str:
    spanning = f'<w:gridSpan w:val="{span}"/>' * (span > 1)
    return f"<w:tc><w:tcPr>{spanning}{properties}</w:tcPr>{paragraphs}</w:tc>"


def _row(cells: Iterable[str], header: bool = False) -> str:
    return f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * header}</w:trPr>{''.join(cells)}</w:tr>"


def _table(style: str, widths: Sequence[int], rows: Iterable[str], note: str = "") -> list[BaseOxmlElement]:
    """A paragraph always follows, or Word would join this table to the next."""
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    layout = f'<w:tblStyle w:val="{style}"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
    table = element("tbl", f"<w:tblPr>{layout}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}")
    return [table, element("p", styled("TableNote") + run(note))]


def facts_table(facts: list[tuple[str, str]]) -> list[BaseOxmlElement]:
    cells = [_cell(_paragraph("Note", run(name)) + _paragraph("Normal", run(value))) for name, value in facts]
    return _table("Figures", [WIDTH // len(facts)] * len(facts), [_row(cells)]) if facts else []


def _symbol(name: str) -> str:
    node = symbol(name)
    letter, *index = node.parts or (node,)
    return run(letter.text, "<w:i/>") + "".join(run(own.text, '<w:vertAlign w:val="subscript"/>') for own in index)


def _header(table: Table, across: range) -> str:
    shade = f'<w:shd w:val="clear" w:color="auto" w:fill="{LIGHT.shaft[1:]}"/>'
    title = _cell(_paragraph("TableText", run(table.title, _BOLD), keep=True), 2, shade)
    names = [*(table.columns[at] for at in across), ""]
    cells = [_cell(_paragraph("TableNumber", run(name, _BOLD), keep=True), 1, shade) for name in names]
    return _row([title, *cells], header=True)


def _figures(row: Row, across: range, keep: bool) -> str:
    weight, named = _BOLD * row.strong, is_symbol(row.symbol)
    cells = [_cell(_paragraph("TableText", run(row.label, weight), keep), 1 if named else 2)]
    cells += [_cell(_paragraph("TableText", _symbol(row.symbol), keep))] if named else []
    cells += [_cell(_paragraph("TableNumber", run(row.cells[at].text, weight), keep)) for at in across]
    return _row([*cells, _cell(_paragraph("TableText", run(row.unit, coloured(LIGHT.faint)), keep))])


def _need(texts: Iterable[str]) -> int:
    return min(_PADDING + _DIGIT * max(map(len, texts), default=0), _WIDEST_COLUMN)


def figure_tables(table: Table) -> Iterator[BaseOxmlElement]:
    """Several where the columns do not fit across the page, so that no number is broken over two lines."""
    units = max(_need(row.unit for row in table.rows), 900)
    # A heading may wrap. It is bold, which takes about a digit more.
    words = [[f"{word} " for word in name.split(" ")] for name in table.columns]
    needs = [_need([*own, *(row.cells[at].text for row in table.rows)]) for at, own in enumerate(words)]
    room = WIDTH - _SYMBOLS - units - min(_LABELS, _need([table.title, *(row.label for row in table.rows)]))
    short = len(table.rows) <= _LONGEST_UNBROKEN_TABLE
    for across in (range(own.start, own.stop) for own in column_runs(needs, room)):
        spare = (room - sum(needs[at] for at in across)) // max(len(across), 1)
        widths = [needs[at] + min(spare, max(_USUAL_COLUMN - needs[at], 0)) for at in across]
        widths = [WIDTH - _SYMBOLS - units - sum(widths), _SYMBOLS, *widths, units]
        rows = [_figures(row, across, short and number < len(table.rows)) for number, row in enumerate(table.rows, 1)]
        yield from _table("Figures", widths, [_header(table, across), *rows], table.note * (across.stop == len(needs)))


def _displayed(line: Node) -> str:
    formula = f'<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr><m:oMath>{to_omml(line)}</m:oMath>'
    return _paragraph("Formula", f"<m:oMathPara>{formula}</m:oMathPara>")


def _step(step: Step) -> str:
    terms, aside, room = equation(step), step_aside(step), (WIDTH - _STEP_LABELS - _PADDING) / _FORMULA_DIGIT
    beside = len(aside) <= _LONGEST_SOURCE
    label = run(step.label) + run(f" ({aside})" * bool(aside and beside), coloured(LIGHT.faint))
    note = "" if beside else _paragraph("Note", run(aside))
    if isinstance(step.result, str) and not step.formula:
        # Words are no formula: they must wrap, and may be the user's.
        name = _symbol(step.symbol) + run(" = ") if is_symbol(step.symbol) else ""
        formula = _paragraph("Formula", name + run(terms[-1].text))
    elif max(map(length, lines := equation_lines(terms, room))) <= room:
        formula = "".join(map(_displayed, lines))
    else:
        room = (WIDTH - _PADDING) / _FORMULA_DIGIT
        formula = "".join(map(_displayed, equation_lines([unfolded(term, room) for term in terms], room)))
        return _row([_cell(_paragraph("TableText", label) + formula + note, 2)])
    middle = '<w:vAlign w:val="center"/>'
    return _row([_cell(_paragraph("TableText", label), 1, middle), _cell(formula + note, 1, middle)])


def working_table(steps: Iterable[Step]) -> list[BaseOxmlElement]:
    """Each label beside its equation, or above one that needs the whole width."""
    return _table("Figures", [_STEP_LABELS, WIDTH - _STEP_LABELS], map(_step, steps))
