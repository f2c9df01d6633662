"""Figures laid out in rows and columns, for the window, the terminal, the report and the spreadsheet alike."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import finite, show, show_exactly, show_unit
from palier.core.plumbing.schema import Field, specs
from palier.report.formulas.tree import symbol_text


class Cell(NamedTuple):
    """`value` is what a spreadsheet gets; `where` and `topic` lead to the figure's working."""

    text: str
    value: float | str | None = None
    where: str = ""
    topic: str = ""


class Row(NamedTuple):
    label: str
    cells: tuple[Cell, ...]
    symbol: str = ""
    unit: str = ""
    help: str = ""
    advanced: bool = False
    strong: bool = False
    faint: bool = False


class Table(NamedTuple):
    title: str
    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    note: str = ""

    def essentials(self) -> "Table":
        return self._replace(rows=tuple(row for row in self.rows if not row.advanced))

    def for_spreadsheet(self) -> list[list[float | str | None]]:
        heading: list[float | str | None] = [self.title, "", "", *self.columns]
        return [heading] + [
            [row.label, symbol_text(row.symbol), row.unit, *(cell.value for cell in row.cells)] for row in self.rows
        ]


def column_runs(needs: Sequence[float], room: float) -> Iterator[slice]:
    """Runs of columns that fit across a page. A table with no column has one, which is empty."""
    first = 0
    for end in range(1, len(needs)):
        if sum(needs[first : end + 1]) > room:
            yield slice(first, end)
            first = end
    yield slice(first, len(needs))


def text_of(value: Any, field: Field, exact: bool = False) -> str:
    if isinstance(value, tuple):
        return (" ; " if field.parts or exact else " … ").join(text_of(part, field, exact) for part in value)
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if isinstance(value, str):
        return _(field.choices[value]) if field.choices and value in field.choices else value
    if exact and value is not None:
        return show_exactly(value).replace("-", "−")
    return show(
        round(value, 2) if value and field.unit == "µm" else value, 3 if field.unit in ("°C", "′") else field.digits
    )


def row_of(field: Field, values: Iterable[Any], places: Iterable[str], topic: str, exact: bool = False) -> Row:
    cells = []
    for value, where in zip(values, places, strict=True):
        text = text_of(value, field, exact)
        number = finite(value) if type(value) in (int, float) or isinstance(value, float) else None
        cells.append(Cell(text, text if number is None and value is not None else number, where, topic))
    return Row(
        _(field.label),
        tuple(cells),
        field.symbol,
        show_unit(field.unit),
        _(field.help) if field.help else "",
        field.advanced,
    )


def table_of(
    title: str, columns: Mapping[str, Any], topic: str = "", exact: bool = False, places: Sequence[str] | None = None
) -> Table:
    """A column for each struct and a row for each described field that any of them has a value for."""
    described = {
        key: spec for struct in columns.values() if struct is not None for key, spec in specs(type(struct)).items()
    }
    rows = []
    for spec in described.values():
        values = [getattr(struct, spec.name, None) for struct in columns.values()]
        if spec.kind not in ("table", "tables", "named") and any(value not in (None, "", ()) for value in values):
            rows.append(row_of(spec.field, values, places or columns, topic, exact))
    return Table(title, tuple(columns), tuple(rows))
