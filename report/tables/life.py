"""The table of lives and loads."""

from palier.core import Results
from palier.core.life.results import CYCLE_LABELS, LIFE_CAUSES, SupportResult, SystemResult
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Field, specs
from palier.report.tables.table import Cell, Row, Table, row_of, table_of

_LIVES = ("L_10", "L_10h", "L_nm", "L_run", "s_0")
_RUNGS = {"L_10h": N_("Rating"), "L_nm": N_("Modified"), "L_run": N_("Running")}
_LOADS = {"F_r": N_("Radial"), "F_a": N_("Axial"), "P": N_("Equivalent"), "s_0": N_("Static safety")}
_MEANS = {"F_r": N_("Radial, mean"), "F_a": N_("Axial, mean")}


def life_table(results: Results) -> Table:
    """The running life heads it, and the handbook's figures follow."""
    table = table_of(_("Life and loads"), results.supports, "life")
    modified = any(own.a_iso is not None or own.a1 not in (None, 1) for own in results.supports.values())
    rows = [*_support_rows(results, table, modified), *_member_rows(results), *_system_rows(results, modified)]
    headline = [row._replace(strong=True) for row in rows if row.symbol == "L_run"]
    note = _("The running life allows for clearance, preload, heat and tilt. The other lives are the handbook's.")
    rows = [*headline, *(row for row in rows if row.symbol != "L_run")]
    return table._replace(rows=tuple(rows), note=note if headline else "")


def ladder_table(results: Results) -> Table:
    """From the rating life to the running life, each step with its factor and its cause; then the loads."""
    known, supports = {row.symbol: row for row in life_table(results).rows}, results.supports.values()
    causes = {own.name: _(LIFE_CAUSES[own.life_cause]) for own in supports if own.life_cause}
    alike = len(set(causes.values())) == 1
    factors = {"a_ISO": _("oil film"), "r_L": next(iter(causes.values())) if alike else _("as it runs")}
    if any(own.a1 not in (None, 1) for own in supports):
        factors["a_1"] = _("reliability")
    rows = []
    for symbol in (own for own in ("L_10h", "a_1", "a_ISO", "L_nm", "r_L", "L_run") if own in known):
        if symbol in factors:
            rows.append(known[symbol]._replace(label=f"× {factors[symbol]}", faint=True))
        elif symbol in _RUNGS:
            rows.append(known[symbol]._replace(label=_(_RUNGS[symbol]), cells=tuple(map(_brief, known[symbol].cells))))
    short = _LOADS | (_MEANS if len(results.project.duty) > 1 else {})
    for row in filter(_is_load, known.values()):
        rows.append(row._replace(label=_(short[row.symbol])) if row.symbol in short else row)
    note = "" if alike else " · ".join(f"{name} – {cause}" for name, cause in causes.items())
    return Table("", tuple(results.supports), tuple(rows), note)


def _brief(cell: Cell) -> Cell:
    """Past a thousand years, the digits only take room."""
    if not isinstance(cell.value, float) or cell.value < 1e7:
        return cell
    return cell._replace(text=">\u00a010⁷")


def _is_load(row: Row) -> bool:
    return not row.advanced and (row.symbol in ("P", "s_0", "") or row.symbol.startswith("F_"))


def _support_rows(results: Results, table: Table, modified: bool) -> list[Row]:
    supports = list(results.supports.values())
    rows = [row for row in table.rows if modified or row.symbol not in ("L_nm", "a_1")]
    if any(s.bearing for s in supports) and not any(row.symbol == "L_10h" for row in rows):
        rows.append(row_of(specs(SupportResult)["L10h_h"].field, [None] * len(supports), table.columns, "life"))
    rows = [_with_unbounded(row, supports) for row in rows]
    if len(results.project.duty) > 1:
        rows = [row._replace(label=_(CYCLE_LABELS[row.symbol])) if row.symbol in CYCLE_LABELS else row for row in rows]
    if any(s.case for s in supports):
        field = Field(
            N_("Load case"),
            "case",
            help=N_("Of SKF's table for opposed bearings, A on the left and B on the right."),
            advanced=True,
        )
        rows.insert(3, row_of(field, [s.case for s in supports], table.columns, "life"))
    return rows


def _member_rows(results: Results) -> list[Row]:
    """The load on each bearing of a set. In sight where a pair stands alone, since it then carries the moment."""
    rows, supports = [], results.supports
    for index in range(max((len(own.members) for own in supports.values()), default=0)):
        members = {name: own.members[index] if index < len(own.members) else None for name, own in supports.items()}
        for row in table_of("", members).rows:
            label = _("{load}, bearing {number} from the left").format(load=row.label, number=index + 1)
            rows.append(row._replace(label=label, symbol=f"{row.symbol}{index + 1}", advanced=len(supports) > 1))
    return rows


def _system_rows(results: Results, modified: bool) -> list[Row]:
    """What holds for all supports together stands in the first column."""
    system, count = results.system, len(results.supports)

    def row(key: str, topic: str, advanced: bool = False) -> Row:
        found = row_of(specs(SystemResult)[key].field, [getattr(system, key)], [""], topic)
        return found._replace(cells=found.cells + (Cell(""),) * (count - 1), advanced=advanced)

    rows = []
    if count > 1 and system.L10h_h is not None:
        rows.append(row("L10h_h", "life")._replace(label=_("System rating life")))
    if count > 1 and modified and system.Lnm_h is not None:
        rows.append(row("Lnm_h", "life", advanced=all(own.a1 == 1 for own in results.supports.values())))
    if system.housing_C is not None:
        rows.append(row("housing_C", "", advanced=True))
    if system.joint:
        rows.append(row("joint", "", advanced=count == 1 or system.joint == "pivot"))
    return rows


def _with_unbounded(row: Row, supports: list[SupportResult]) -> Row:
    return row._replace(cells=tuple(_unbounded(cell, row, own) for cell, own in zip(row.cells, supports, strict=True)))


def _unbounded(cell: Cell, row: Row, support: SupportResult) -> Cell:
    unknown = row.symbol in ("L_nm", "L_run") and support.L10h_h is not None
    return (
        cell._replace(text="∞")
        if cell.value is None and row.symbol in _LIVES and support.bearing and not unknown
        else cell
    )
