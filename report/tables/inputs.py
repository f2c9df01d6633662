"""The tables of what was entered."""

from typing import Any

from palier.core.elements import ELEMENTS
from palier.core.model.arrangement import Support
from palier.core.model.bearing import Bearing
from palier.core.model.factors import factor_label, factor_names
from palier.core.model.load_names import load_name
from palier.core.model.loads import HANDS, ROLES, Load
from palier.core.model.mounting import Housing
from palier.core.model.naming import order_name
from palier.core.model.operation import DutyStep
from palier.core.model.project import Project
from palier.core.model.shaft import Shaft
from palier.core.model.stages import Stage
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.labels import label_of
from palier.core.plumbing.schema import LONGEST_TEXT, Field, specs
from palier.report.tables.relevance import applies
from palier.report.tables.results import topic_title
from palier.report.tables.table import Row, Table, row_of

_MOST_STEPS_SHOWN = 24
# What the signs of a wheel's figures say, in words.
_SIGNS = {"role": Field(N_("Role"), choices=ROLES), "hand": Field(N_("Helix"), choices=HANDS)}


def input_tables(project: Project) -> list[Table]:
    arrangement, supports = project.arrangement, {support.name: support for support in project.support}
    groups: list[tuple[str, dict[str, Any]]] = [
        (_("Drive"), {"": project.drive}),
        (_("Power"), {name: own for name, own in project.shafts.items() if own.takeoff_W or own.through}),
        (_("Operation"), {"": project.operation}),
        (_("Arrangement"), {"": arrangement}),
        (_("Preload"), {"": arrangement and arrangement.preload}),
        (_("Supports"), supports),
        (_("Bearings"), {name: _as_ordered(support) for name, support in supports.items()}),
        (_("Fits"), {name: support.fit for name, support in supports.items() if support.bearing}),
        (_("Stops"), {name: support.stops for name, support in supports.items()}),
        (_("Existing parts"), {name: support.made for name, support in supports.items()}),
        (_("Housing"), {"": project.housing if project.housing != Housing() else None}),
        (_("Loads"), {load_name(project, index): load for index, load in enumerate(project.load)}),
        (_("Shaft"), {"": project.shaft if project.segment or project.shaft != Shaft() else None}),
        (_("Shaft segments"), {str(number): segment for number, segment in enumerate(project.segment, 1)}),
        (_("Duty cycle"), {str(number): step for number, step in enumerate(project.duty[:_MOST_STEPS_SHOWN], 1)}),
        (_("Lubrication"), {"": project.drive.lubrication if project.drive else project.lubrication}),
    ]
    for kind in ELEMENTS:
        for element in getattr(project, kind):
            groups.append((topic_title(kind, element.name), {"": element}))
            groups += [
                (_(spec.field.label), {"": getattr(element, spec.name)})
                for spec in specs(type(element)).values()
                if spec.kind == "table"
            ]
    tables = []
    for title, columns in groups:
        table = _entered(project, title, columns)
        cut = title == _("Duty cycle") and len(project.duty) > _MOST_STEPS_SHOWN
        note = (
            _("The first {shown} of {count} steps.").format(shown=_MOST_STEPS_SHOWN, count=len(project.duty))
            if cut
            else ""
        )
        tables += [table._replace(note=note)] if table.rows else []
    return tables


def stage_input_tables(project: Project, stage: Stage) -> list[Table]:
    materials = dict(zip(stage.shafts, getattr(stage, "materials", None) or (), strict=False))
    tables = _entered(project, _(stage.label), {"": stage}), _entered(project, _("Materials"), materials)
    return [table for table in tables if table.rows]


def shaft_input_tables(shaft: Project) -> list[Table]:
    """For a shaft as a drive holds it, which has no speed of its own."""
    tables = []
    for table in input_tables(shaft):
        is_operation = table.title == _("Operation")
        rows = tuple(row for row in table.rows if not (is_operation and row.symbol == "n"))
        tables += [table._replace(rows=rows)] * bool(rows)
    return tables


def _as_ordered(support: Support) -> Bearing | None:
    """With the full name to order by."""
    return support.bearing and support.bearing.replace(order_as=(order_name(support) or "")[:LONGEST_TEXT])


def _entered(project: Project, title: str, columns: dict[str, Any]) -> Table:
    """A row for each field that applies to any of the columns."""
    # One key may mean two things, as the factor of a belt and that of a coupling.
    own = [
        {(key, spec.field.label): spec for key, spec in specs(type(table)).items()} if table else {}
        for table in columns.values()
    ]
    rows = []
    for key, spec in {key: spec for described in own for key, spec in described.items()}.items():
        values = [
            getattr(table, spec.name) if key in described and applies(project, table, described[key]) else None
            for table, described in zip(columns.values(), own, strict=True)
        ]
        if any(getattr(load, "stage", None) for load in project.load):
            values = [float(f"{own:.6g}") if isinstance(own, float) else own for own in values]  # A drive set them.
        if any(value is not None for value in values):
            rows.append(row_of(spec.field, values, columns, "", exact=True)._replace(label=label_of(spec)))
    if title == _("Loads"):
        said = {field: [_said(load, key) for load in columns.values()] for key, field in _SIGNS.items()}
        rows += [row_of(field, values, columns, "") for field, values in said.items() if any(values)]
    if title == _("Duty cycle"):
        rows += [_factor_row(name, list(columns.values())) for name in factor_names(project.duty)]
    return Table(title, tuple(columns), tuple(rows))


def _factor_row(name: str, steps: list[DutyStep]) -> Row:
    """A step that does not name the load leaves it at 1."""
    values = [step.factors.get(name, 1.0) for step in steps]
    return row_of(Field(""), values, [""] * len(steps), "", exact=True)._replace(label=factor_label(name))


def _said(load: Load, key: str) -> str | None:
    """What a sign says, unless a field says it already."""
    return None if key in specs(type(load)) else getattr(load, key, None)


def conventions_table(project: Project) -> Table:
    return _entered(project, _("Conventions"), {"": project.conventions})


def assumptions() -> list[str]:
    return [
        _(
            "x runs along the shaft from left to right, y is up, and z completes a "
            "right-handed set. Loads act on the member that rotates."
        ),
        _(
            "Lives follow ISO 281 and static safeties ISO 76. They count fatigue "
            "alone, not wear, corrosion or mounting damage."
        ),
        _(
            "In O and X, reactions act at the pressure centres. The handbook method "
            "takes no clearance and no moment in a bearing."
        ),
        _("The elastic model follows ISO/TS 16281, for steel parts, without centrifugal force."),
        _(
            "Fits are clearances: a negative figure is an interference. They hold for "
            "steel shafts and steel or cast iron housings."
        ),
        _("Makers revise their ratings. Check the maker's present figures before you order."),
    ]
