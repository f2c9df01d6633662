"""The data of a statement: all that the answers rest on, and no result."""

from collections.abc import Callable, Iterator

import numpy as np

from palier.core import Project, Results, Step
from palier.core.checks.verdict import on_shaft
from palier.core.elements import ELEMENTS
from palier.core.exercises.drives import shaft_of
from palier.core.exercises.variants import Variant
from palier.core.layout.places import BearingSet
from palier.core.model.drive import Drive
from palier.core.plumbing.i18n import _
from palier.core.plumbing.labels import label_of
from palier.core.plumbing.numbers import show, show_unit
from palier.core.plumbing.schema import specs
from palier.report.formulas.tree import symbol_text
from palier.report.tables.inputs import (
    assumptions,
    conventions_table,
    input_tables,
    shaft_input_tables,
    stage_input_tables,
)
from palier.report.tables.table import Cell, Row, Table

_WITH_A_RULE = ("torque_Nm", "power_W", "mesh_deg", "helix_deg", "factor", "towards_deg", "axial_factor")
_HANDBOOK = {"loads", "reactions", "life", *ELEMENTS}


def _steps(variant: Variant, shaft: str | None = None) -> list[Step]:
    """All of them, or those of one shaft of a drive. The empty name stands for the project itself."""
    return [step for question in variant.questions for step in question.working if shaft in (None, shaft_of(step))]


def shafts_asked(variant: Variant) -> dict[str, Results]:
    """Those whose bearings or loads a question is about. A project of one shaft has the empty name."""
    shafts = variant.results.shafts or {"": variant.results}
    return {name: own for name, own in shafts.items() if any(s.topic not in ELEMENTS for s in _steps(variant, name))}


def _of_shaft(name: str, table: Table) -> Table:
    return table._replace(title=on_shaft(name, table.title))


def data_tables(variant: Variant) -> list[Table]:
    """What was entered, less the elements and shafts that no question is about and the catalogue's small print."""
    project = variant.results.project
    tables = _own_tables(variant, "", project, input_tables)
    for stage in project.stage:
        tables += (_of_shaft(stage.name, own) for own in stage_input_tables(project, stage))
    for name, shaft in project.shafts.items():
        if _steps(variant, name) or _is_varied(variant, name):
            tables += (_of_shaft(name, own) for own in _own_tables(variant, name, shaft, shaft_input_tables))
    return [table for table in (*tables, _assumed_table(variant)) if table.rows]


def _is_varied(variant: Variant, shaft: str) -> bool:
    return any(key.startswith(f"shafts.{shaft}.") for key in variant.inputs)


def _own_tables(
    variant: Variant, shaft: str, project: Project, tables_of: Callable[[Project], list[Table]]
) -> list[Table]:
    steps = _steps(variant, shaft)
    asked = {(step.topic, step.where) for step in steps}
    kept = {kind: tuple(own for own in getattr(project, kind) if (kind, own.name) in asked) for kind in ELEMENTS}
    detailed = any(step.topic not in _HANDBOOK or step.symbol == "P_min" for step in steps)
    detailed |= any(".bearing." in key or ".fit." in key for key in variant.inputs)
    return [
        table.essentials() if table.title in (_("Bearings"), _("Fits")) and not detailed else table
        for table in tables_of(project.replace(**kept))
    ]


def _assumed_table(variant: Variant) -> Table:
    """Figures that Palier supplies where the project gives none, which a student could not guess."""
    rows, answers = {}, [question.working[-1] for question in variant.questions]
    for step in _steps(variant):
        given = []
        is_looked_up = step.topic == "stages" and not step.formula and step.source != _("typed")
        if (is_looked_up or step.source == _("estimate")) and isinstance(step.result, float) and step not in answers:
            given = [(step.label, step.symbol, step.result, step.unit)]
        elif (step.topic, step.symbol) == ("life", "P_0"):
            labels = {"X_0": _("Static radial factor"), "Y_0": _("Static axial factor")}
            given = [(label, name, step.values[name], "") for name, label in labels.items() if name in step.values]
        for label, symbol, value, unit in given:
            name = " · ".join(filter(None, (label, on_shaft(shaft_of(step), step.where))))
            rows[name, symbol] = Row(name, (Cell(show(value), value),), symbol, show_unit(unit))
    return Table(_("Values to take"), ("",), tuple(rows.values()))


def convention_tables(variant: Variant) -> list[Table]:
    return [
        _of_shaft(name, table)
        for name, shaft in shafts_asked(variant).items()
        for table in (conventions_table(shaft.project), *_factor_tables(shaft, _steps(variant, name)))
        if table.rows
    ]


def convention_lines(variant: Variant) -> list[str]:
    if not (shafts_asked(variant) or variant.results.shafts):
        return []
    axes, lives, centres, elastic, fits, *_others = assumptions()
    steps = _steps(variant)
    topics = {step.topic for step in steps}
    wanted = {
        axes: True,
        lives: any(step.symbol in ("P", "P_0") for step in steps),
        centres: any(step.topic == "reactions" and "a" in step.values for step in steps),
        elastic: "elastic" in topics,
        fits: "fits" in topics,
    }
    return [*(line for line, applies in wanted.items() if applies), *_sign_rules(variant.results.project)]


def _sign_rules(project: Project) -> list[str]:
    """How the signs and the angles of the gears and belts are counted."""
    loads = [load for own in (project, *project.shafts.values()) for load in own.load]
    fields = [specs(Drive)["speed_rpm"]] * bool(project.drive) + [
        spec
        for part in (*project.stage, *loads)
        for key, spec in specs(type(part)).items()
        if key in _WITH_A_RULE and getattr(part, spec.name) is not None and spec.field.help
    ]
    rule = _("{key}: {reason}")
    rules = list(dict.fromkeys(rule.format(key=label_of(spec), reason=_(spec.field.help)) for spec in fields))
    losses = _(
        "Each pair of values is the driver's, then the driven one's. A stage's forces follow from its driver's torque."
    )
    return rules + [losses] * bool(project.stage)


def _factor_tables(results: Results, steps: list[Step]) -> Iterator[Table]:
    """One for all the supports that share the same factors."""
    used = {step.where for step in steps if (step.topic, step.symbol) == ("life", "X")}
    sharing: dict[Table, list[str]] = {}
    for name, bearing_set in results.bearing_sets.items():
        if name in used:
            sharing.setdefault(_factor_table(bearing_set), []).append(name)
    for table, names in sharing.items():
        yield table._replace(title=_("Factors of {names}").format(names=", ".join(names)))


def _factor_table(bearing_set: BearingSet) -> Table:
    """The whole table, so that it does not tell which row the loads lead to."""
    family, ratings, grouping = bearing_set.family, bearing_set.ratings, bearing_set.grouping
    factors = family.factors(ratings, 1.0, grouping)
    lines = []
    if factors.index is not None:
        factors = family.factors(ratings, np.asarray(factors.rows) / factors.index, grouping)
        words = factors.index_formula[0].replace(" * ", " · ").split()
        lines.append(("".join(map(symbol_text, words)), "q", factors.index))
    lines += [(_("Limit of Fa/Fr"), "e", factors.e), (_("Above e"), "X", factors.X), (_("Above e"), "Y", factors.Y)]
    note = _("Source: {source}").format(source=_(factors.source))
    if np.any(factors.Y_low) or np.any(factors.X_low != 1):
        lines += [(_("Up to e"), "X", factors.X_low), (_("Up to e"), "Y", factors.Y_low)]
    else:
        note = f"{_('Up to e, X = 1 and Y = 0.')} {note}"
    count = np.size(factors.index)
    rows = tuple(
        Row(label, tuple(Cell(show(value, 3), float(value)) for value in np.broadcast_to(values, count)), symbol)
        for label, symbol, values in lines
    )
    return Table("", ("",) * count, rows, note)
