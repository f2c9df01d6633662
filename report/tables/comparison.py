"""One design mounted in O and in X."""

from collections.abc import Sequence

from palier.core import Results
from palier.core.life.results import SupportResult
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Field, specs
from palier.report.tables.table import Table, row_of, table_of


def o_against_x(both: Sequence[Results]) -> Table:
    """From the results in O and in X."""
    spans = [results.opposed.span_mm if results.opposed else None for results in both]
    names = ("O", "X")
    rows = [row_of(Field(N_("Span of the pressure centres"), "l", "mm"), spans, names, "")]
    for support in both[0].project.support:
        row = row_of(
            specs(SupportResult)["L10h_h"].field, [results.supports[support.name].L10h_h for results in both], names, ""
        )
        rows.append(row._replace(label=f"{row.label} · {support.name}"))
    rows += table_of("", dict(zip(names, (results.system for results in both), strict=True))).rows
    rows += table_of("", dict(zip(names, (results.stiffness for results in both), strict=True))).rows
    rows += [
        row
        for row in table_of("", dict(zip(names, (results.preload for results in both), strict=True))).rows
        if row.symbol in ("F_run", "k_a", "k_r", "k_psi")
    ]
    return Table(
        _("O against X"), names, tuple(rows), _("The same bearings, positions, loads and preload, mounted both ways.")
    )
