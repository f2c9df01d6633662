"""The tables of results."""

import math
from collections.abc import Sequence

from palier.core import Results, analyse
from palier.core.elements import element_label
from palier.core.families import FAMILIES
from palier.core.i18n import N_, _
from palier.core.life.results import SupportResult, SystemResult
from palier.core.model.project import Project
from palier.core.numbers import HOURS_A_YEAR, finite, show, show_with_unit
from palier.core.schema import Field, specs
from palier.core.selection import Candidate
from palier.core.variants import in_O_and_X
from palier.report.tables import Cell, Row, Table, row_of, table_of

TOPICS = {
    "loads": N_("Loads"),
    "reactions": N_("Reactions"),
    "life": N_("Life"),
    "fits": N_("Fits and clearance"),
    "lubrication": N_("Lubrication and sealing"),
    "preload": N_("Preload"),
    "elastic": N_("Elastic model"),
}
_LIVES = ("L_10", "L_10h", "L_nm", "s_0")


def topic_title(topic: str, where: str) -> str:
    title = _(TOPICS.get(topic) or element_label(topic))
    return f"{title} · {where}" if where else title


def verdict(results: Results) -> tuple[str, str]:
    """A level (`good`, `warning`, `error` or `info`) and one line on the life."""
    system, operation = results.system, results.project.operation
    if results.errors and not results.supports:
        return "error", str(results.errors[0])
    faults = [notice for notice in results.notices if notice.level == "error" and notice.code != "life_too_short"]
    if system.weakest is None or operation is None:
        text = (
            _("Choose a bearing at each support to get a life.")
            if results.supports
            else _("This project has no bearings.")
        )
        return "error" if faults else "info", text
    life = system.shortest_h
    if life is None:
        unknown = any(notice.code == "film_too_thin" for notice in faults)
        text = (
            _("No modified life: the oil film is too thin.")
            if unknown
            else _("No fatigue: nothing turns, or nothing is loaded.")
        )
        return "error" if faults else "info", text
    text = _("{key}: {reason}").format(key=system.weakest, reason=show_with_unit(life, "h"))
    if operation.required_life_h:
        text += f" {'≥' if system.meets_required else '<'} {show_with_unit(operation.required_life_h, 'h', 6)}"
    if life >= 2 * HOURS_A_YEAR:
        text += " " + _("({years} years non-stop)").format(years=show(life / HOURS_A_YEAR, 3))
    if faults:
        return "error", text + " " + _("– but see the notices")
    return {True: "good", False: "error", None: "info"}[system.meets_required], text


def life_table(results: Results) -> Table:
    table = table_of(_("Life, handbook method"), results.supports, "life")
    supports = list(results.supports.values())
    modified = any(s.a_iso is not None or s.a1 not in (None, 1) for s in supports)
    rows = [row for row in table.rows if modified or row.symbol not in ("L_nm", "a_1")]
    if any(s.bearing for s in supports) and not any(row.symbol == "L_10h" for row in rows):
        rows.append(row_of(specs(SupportResult)["L10h_h"].field, [None] * len(supports), table.columns, "life"))
    rows = [
        row._replace(cells=tuple(_unbounded(c, row, s) for c, s in zip(row.cells, supports, strict=True)))
        for row in rows
    ]
    if any(s.case for s in supports):
        field = Field(
            N_("Load case"),
            "case",
            help=N_("Of SKF's table for opposed bearings, A on the left and B on the right."),
            advanced=True,
        )
        rows.insert(3, row_of(field, [s.case for s in supports], table.columns, "life"))
    if len(supports) > 1 and results.system.L10h_h is not None:
        row = row_of(specs(SystemResult)["L10h_h"].field, [results.system.L10h_h], [""], "life")
        rows.append(row._replace(cells=row.cells + (Cell(""),) * (len(supports) - 1)))
    return table._replace(rows=tuple(rows))


def _unbounded(cell: Cell, row: Row, support: SupportResult) -> Cell:
    unknown = row.symbol == "L_nm" and support.L10h_h is not None
    return (
        cell._replace(text="∞")
        if cell.value is None and row.symbol in _LIVES and support.bearing and not unknown
        else cell
    )


def shaft_table(results: Results) -> Table:
    return table_of(_("Shaft"), {"": results.shaft}, "reactions")


def fits_table(results: Results) -> Table:
    return table_of(_("Fits and clearance"), results.fits, "fits")


def lubrication_table(results: Results) -> Table:
    table = table_of(_("Lubrication and sealing"), results.lubrication, "lubrication")
    film = tuple(
        row._replace(advanced=False)
        for row in table_of("", {name: results.supports[name] for name in results.lubrication}, "life").rows
        if row.symbol in ("kappa", "a_ISO")
    )
    return table._replace(
        rows=film + table.rows, note=_("All but κ and aISO are rough guides: check them with the supplier.")
    )


def preload_table(results: Results) -> Table:
    model = results.inner.model if results.inner else None
    where = model.preloading.places[0].name if model and model.preloading and model.preloading.in_set else ""
    linear = results.preload is not None and results.preload.model == "linear"
    return table_of(
        _("Preload"), {_("linear model") if linear else "Hertz": results.preload}, "preload", places=[where]
    )


def elastic_table(results: Results) -> Table:
    table = table_of(_("Elastic model"), results.elastic, "elastic")
    estimated = [name for name, figures in results.elastic.items() if figures.geometry_estimated]
    return table._replace(
        note=_("Estimates: the inner geometry of {names} is worked back from the catalogue.").format(
            names=", ".join(estimated)
        )
        if estimated
        else ""
    )


def stiffness_table(results: Results) -> Table:
    return table_of(_("All bearings together"), {"": results.stiffness})


def methods_table(results: Results) -> Table:
    """The figures that both methods give, side by side."""
    columns, figures = [], []
    for name, elastic in results.elastic.items():
        handbook = results.supports[name]
        columns += [_("{name} handbook").format(name=name), _("{name} elastic").format(name=name)]
        figures += [
            (name, "life", handbook.Fr_N, handbook.Fa_N, handbook.L10h_h),
            (name, "elastic", elastic.Fr_N, elastic.Fa_N, elastic.L10rh_h),
        ]
    fields = [specs(SupportResult)[key].field for key in ("Fr_N", "Fa_N")] + [
        Field(N_("Life, L10h or L10rh"), "L", "h")
    ]
    rows = []
    for position, field in enumerate(fields if figures else (), 2):
        row = row_of(field, [own[position] for own in figures], [own[0] for own in figures], "")
        rows.append(
            row._replace(
                cells=tuple(cell._replace(topic=str(own[1])) for cell, own in zip(row.cells, figures, strict=True))
            )
        )
    note = _(
        "The handbook assumes no clearance, no tilt and half the elements loaded. "
        "The elastic model finds each element's "
        "load from the real clearance, preload and slope. For rollers, its life also runs higher by its definition."
    )
    return Table(_("Handbook and elastic model"), tuple(columns), tuple(rows), note)


def matrix_table(results: Results, name: str) -> Table:
    """In units that keep the figures readable: µm and mrad against N and N·m."""
    matrix = results.elastic[name].stiffness_matrix
    floor = 1e-9 * max(abs(value) for line in matrix for value in line)
    columns = ("x, µm", "y, µm", "z, µm", "dy/dx, mrad", "dz/dx, mrad")
    rows = []
    for index, (symbol, line) in enumerate(zip(("F_x", "F_y", "F_z", "M_xy", "M_xz"), matrix, strict=True)):
        values = [value * (abs(value) > floor) * (1e-3 if index < 3 else 1e-6) for value in line]
        rows.append(
            Row(
                _("Force") if index < 3 else _("Moment"),
                tuple(Cell(show(v, 3), v) for v in values),
                symbol,
                "N" if index < 3 else "N·m",
            )
        )
    return Table(_("Stiffness matrix of {name}").format(name=name), columns, tuple(rows))


def element_table(results: Results, kind: str, name: str) -> Table:
    return table_of(topic_title(kind, name), {"": results.elements.get(kind, {}).get(name)}, kind, places=[name])


def all_tables(results: Results) -> list[Table]:
    makers = (
        life_table,
        shaft_table,
        fits_table,
        lubrication_table,
        preload_table,
        methods_table,
        elastic_table,
        stiffness_table,
    )
    tables = [make(results) for make in makers]
    tables += [element_table(results, kind, name) for kind, named in results.elements.items() for name in named]
    return [table for table in tables if table.rows]


def o_against_x(project: Project) -> Table:
    """Raises InputError if the design has no opposed bearings or cannot be calculated."""
    both = [analyse(variant) for variant in in_O_and_X(project)]

    def span(results: Results) -> float | None:
        preloading = results.inner.model.preloading if results.inner and results.inner.model else None
        if preloading is None:
            return None
        first, second = (members[0] for members in preloading.members)
        return (
            abs(first.x + first.law.rows[0].centre - second.x - second.law.rows[0].centre)
            if preloading.in_set
            else abs(first.place.centre - second.place.centre)
        )

    names = ("O", "X")
    rows = [row_of(Field(N_("Span of the pressure centres"), "l", "mm"), map(span, both), names, "")]
    for support in project.support:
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


def ranking_headings() -> list[str]:
    return [
        _("Designation"),
        "d, mm",
        "D, mm",
        "B, mm",
        "C, kN",
        _("C needed, kN"),
        _("Life, h"),
        "s0",
        _("Verdict"),
        _("Mass, kg"),
        _("Life elsewhere, h"),
        _("Family"),
        _("Origin"),
    ]


def ranking_row(candidate: Candidate) -> Sequence[float | str | None]:
    bearing = candidate.bearing
    life, s0, others = (
        "∞" if value == math.inf else finite(value) for value in (candidate.life_h, candidate.s0, candidate.others_h)
    )
    return (
        bearing.name,
        bearing.d_mm,
        bearing.D_mm,
        bearing.B_mm,
        bearing.C_kN,
        finite(candidate.C_required_N / 1e3),
        life,
        s0,
        _("passes") if candidate.passes else candidate.reason,
        bearing.mass_kg,
        others,
        _(FAMILIES[bearing.type].label),
        bearing.source,
    )


def spreadsheet_rows(results: Results) -> list[list[float | str | None]]:
    rows: list[list[float | str | None]] = [[results.project.title]]
    for table in all_tables(results):
        rows += [[], *table.for_spreadsheet()]
    rows.append([])
    rows += ([notice.text, notice.where] for notice in results.notices)
    return rows
