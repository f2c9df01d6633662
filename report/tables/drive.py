"""The tables of a drive: the whole, its shafts and its stages."""

from collections.abc import Collection, Iterable

from palier.core import Results
from palier.core.account.drive import ShaftDuty
from palier.core.advice.merits import shortest_life_h
from palier.core.checks.findings import Level
from palier.core.model.naming import order_name
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Field, specs
from palier.report.tables.table import Cell, Row, Table, row_of, table_of
from palier.report.verdict import GRADES, SIGNS, TONES, shaft_level, stage_level, unrated

_SHORTEST_LIFE = Field(N_("Shortest running life"), "L_run", "h")
_IN_BRIEF = ("i", "eta", "a", "S_H", "S_F")


def _words(label: str, texts: Iterable[str]) -> Row:
    return Row(label, tuple(Cell(text, text) for text in texts))


def _outcomes(levels: Iterable[Level]) -> Row:
    cells = []
    for level in levels:
        grade = _(GRADES[level]) if level in GRADES else _("not judged")
        cells.append(Cell(f"{grade}\u00a0{SIGNS[TONES[level]]}", grade))
    return Row(_("Checks"), tuple(cells), strong=True)


def shaft_title(name: str) -> str:
    return f"{_('Shaft')} · {name}"


def stage_title(name: str) -> str:
    return f"{_('Stage')} · {name}"


def drive_table(results: Results) -> Table:
    """It has no rows while a stage is refused."""
    table = table_of(_("Drive"), {"": results.drive}, "train")
    mass = (row for row in table_of("", {"": results.mass}).rows if row.symbol == "m")
    return table._replace(rows=(*table.rows, *mass))


def bulk_tables(results: Results) -> list[Table]:
    """The size of each casing, and the masses."""
    several = len(results.casings) > 1
    casings = {", ".join(own.shafts) if several else "": own for own in results.casings}
    return [table_of(_("Casing"), casings), table_of(_("Mass"), {"": results.mass})]


def shafts_table(results: Results) -> Table:
    """A column for each shaft that the power reaches."""
    shafts = results.shafts
    if not shafts:
        return Table(_("Shafts"), (), ())
    rows = [
        row_of(spec.field, [getattr(results.shaft_duties[name], key) for name in shafts], shafts, "train")
        for key, spec in specs(ShaftDuty).items()
    ]
    bearings = [[(own.name, order_name(own) or "–") for own in shaft.project.support] for shaft in shafts.values()]
    for at in range(max(map(len, bearings))):
        here = [own[at] if at < len(own) else ("", "") for own in bearings]
        names = {name for name, _bearing in here if name}
        label = _("Bearing {name}").format(name=names.pop() if len(names) == 1 else at + 1)
        rows.append(_words(label, (bearing for _name, bearing in here)))
    if any(lives := [shortest_life_h(shaft) for shaft in shafts.values()]):
        rows.append(row_of(_SHORTEST_LIFE, lives, [""] * len(shafts), ""))
    rows.append(_outcomes(shaft_level(results, name) for name in shafts))
    return Table(_("Shafts"), tuple(shafts), tuple(rows))


def stages_table(results: Results, names: Collection[str] | None = None) -> Table:
    """A column for each stage, or for those that are named."""
    stages = {name: results.stages[name] for name in (results.stages if names is None else names)}
    if not stages or not results.train:
        return Table(_("Stages"), (), ())
    entered = [results.train.stages[name].link.stage for name in stages]
    rows = (
        _words(_("Kind"), (_(stage.label) for stage in entered)),
        _words(_("Shafts"), (" → ".join(stage.shafts) for stage in entered)),
        *table_of("", stages, "stages").rows,
        _outcomes(stage_level(results, name) for name in stages),
    )
    notes = [remark.line for remark in unrated(results, names)]
    if any(" ; " in cell.text for row in rows[2:] for cell in row.cells):
        notes.insert(0, _("A pair of values is the driver's, then the driven one's."))
    return Table(_("Stages"), tuple(stages), rows, " ".join(notes))


def brief_stages_table(results: Results) -> Table:
    table = stages_table(results)
    return table._replace(rows=tuple(row for row in table.rows if row.symbol in _IN_BRIEF or row.strong), note="")


def stage_table(results: Results, name: str) -> Table:
    """It has no rows for a stage that was refused."""
    table = stages_table(results, [name] * (name in results.stages))
    return table._replace(title=stage_title(name), columns=("",))


def drive_tables(results: Results) -> list[Table]:
    tables = drive_table(results), shafts_table(results), stages_table(results), *bulk_tables(results)
    return [table for table in tables if table.rows]
