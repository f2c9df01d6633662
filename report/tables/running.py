"""The tables of how the design runs: its critical speeds, its heat and its defect frequencies."""

from palier.core import Results
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Field, specs
from palier.core.vibration.results import FrequencyResult
from palier.report.tables.table import Row, Table, row_of, table_of

_ROWS = ("Delta", "n_rigid", "n_R", "m", "i")


def vibration_table(results: Results) -> Table:
    found = results.vibration
    table = table_of(_("Critical speeds"), {"": found}, "vibration")
    if found is None:
        return table

    def numbered(label: str, stem: str, unit: str, values: tuple[float, ...], advanced_from: int) -> list[Row]:
        return [
            row_of(Field(label, f"{stem}{number}", unit, advanced=number >= advanced_from), [value], [""], "vibration")
            for number, value in enumerate(values, 1)
        ]

    rows = numbered(N_("Critical speed"), "n_c", "r/min", found.critical_rpm, 4)
    rows += [row for row in table.rows if row.symbol in _ROWS]
    rows += numbered(N_("Frequency at rest"), "f_", "Hz", found.natural_Hz, 3)
    notes = []
    if found.upper_bound:
        notes.append(_("Upper bounds: a bearing with no known stiffness is taken as rigid."))
    title = _("On the proposed shaft") if found.shaft == "proposed" else table.title
    return Table(title, (_("at most") if found.upper_bound else "",), tuple(rows), " ".join(notes))


def heat_table(results: Results) -> Table:
    table = table_of(_("Heat"), results.heat, "heat")
    lubrication = results.project.lubrication
    if lubrication is None:
        note = _("Give a lubricant and an ambient temperature to get the running temperature.")
    elif lubrication.temperature_C is not None:
        note = _("The lives use the typed temperature. Empty it, and give the ambient one, to use the heat balance.")
    elif lubrication.ambient_C is None:
        note = _("Give the ambient temperature to have the running temperature checked.")
    else:
        note = _("An estimate: it counts no heat from gears, windings or the process.")
    return table._replace(note=note)


def frequencies_table(results: Results) -> Table:
    table = table_of(_("Defect frequencies"), results.frequencies, "frequencies")
    rows: list[Row] = []
    for row in table.rows:
        rows += [row] if row.symbol else []
        if row.symbol in ("f_BPO", "f_BPI") and any(own.neighbours for own in results.frequencies.values()):
            rows += _other_counts(results.frequencies, "outer_Hz" if row.symbol == "f_BPO" else "inner_Hz")
    estimated = ", ".join(name for name, own in results.frequencies.items() if own.estimated)
    note = _(
        "Estimates for {names}: the inner geometry is worked back from the catalogue, and its number of elements is "
        "right only half the time. For a diagnosis, type Z and Dw among the bearing's figures."
    )
    if not estimated:
        return table._replace(rows=tuple(rows))
    return Table(_("Defect frequencies, estimated"), table.columns, tuple(rows), note.format(names=estimated))


def _other_counts(frequencies: dict[str, FrequencyResult], key: str) -> list[Row]:
    rows = []
    for index, label in enumerate((N_("– estimate with Z − 1"), N_("– estimate with Z + 1"))):
        field = Field(label, specs(FrequencyResult)[key].field.symbol + "−+"[index], "Hz")
        values = [getattr(own.neighbours[index], key) if own.neighbours else None for own in frequencies.values()]
        rows.append(row_of(field, values, frequencies, ""))
    return rows


def running_tables(results: Results) -> list[Table]:
    return [vibration_table(results), heat_table(results), frequencies_table(results)]
