"""Results for a terminal."""

import textwrap
from collections.abc import Iterable, Sequence

from palier.core import Results, Step
from palier.core.checks.verdict import on_shaft
from palier.core.plumbing.i18n import _
from palier.report.formulas.tree import step_aside, step_text, symbol_text
from palier.report.pages.subjects import by_subject
from palier.report.tables.drive import shaft_title
from palier.report.tables.results import all_tables, tables_with_checks
from palier.report.tables.table import Table
from palier.report.verdict import SIGNS as SIGNS
from palier.report.verdict import Remark, preload_line, recommendation_line, remarks_of, shaft_verdict, verdict


def aligned(rows: Sequence[Sequence[str]], left: Sequence[int] = (0,)) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.ljust(width) if index in left else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]


def table_lines(table: Table) -> list[str]:
    rows = [[table.title, "", *table.columns, ""]]
    rows += [
        ["  " + row.label, symbol_text(row.symbol), *(cell.text for cell in row.cells), row.unit] for row in table.rows
    ]
    return aligned(rows, (0, 1, len(table.columns) + 2)) + textwrap.wrap(
        table.note, 100, initial_indent="  ", subsequent_indent="  "
    )


def step_line(step: Step) -> str:
    aside = step_aside(step)
    return _("{key}: {reason}").format(key=step.label, reason=step_text(step) + f"  [{aside}]" * bool(aside))


def _remark_lines(remarks: Iterable[Remark]) -> list[str]:
    return [line for own in remarks for line in (own.named_line, *(f"  {text}" for text in own.cure_texts()))]


def _opening_lines(title: str, judged: str, results: Results) -> list[str]:
    return list(filter(None, (title, judged, preload_line(results), recommendation_line(results))))


def results_text(results: Results, working: bool) -> str:
    """The verdict and all that bears on it come first, and mere remarks last. A drive comes before its shafts."""
    remarks = remarks_of(results.notices)
    parts = [
        _opening_lines(results.project.title, verdict(results)[1], results),
        _remark_lines(remark for remark in remarks if remark.level != "info"),
        *map(table_lines, tables_with_checks(results)),
    ]
    for name, shaft in results.shafts.items():
        parts.append(_opening_lines(f"== {shaft_title(name)} ==", shaft_verdict(results, name)[1], shaft))
        parts += map(table_lines, all_tables(shaft))
    parts.append(_remark_lines(remark for remark in remarks if remark.level == "info"))
    lines = [line for part in parts if part for line in ("", *part)][1:]
    for name, own in (("", results), *results.shafts.items()) if working else ():
        for subject, steps in by_subject(own).items():
            lines += ["", on_shaft(name, subject.title), *("  " + step_line(step) for step in steps)]
    return "\n".join(lines)
