"""The figures of the results that an exercise may ask for."""

import difflib
from collections.abc import Iterator
from typing import Any, NamedTuple

import msgspec

from palier.core.checks.verdict import on_shaft
from palier.core.elements import ELEMENTS, element_label
from palier.core.exercises.inputs import part_name
from palier.core.life.results import CYCLE_LABELS
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.labels import label_of
from palier.core.plumbing.numbers import finite
from palier.core.plumbing.schema import Field, specs
from palier.core.results import Results

_SHORTEST = Field(N_("Shortest life"), "L_nm", "h")


class Figure(NamedTuple):
    """One number of the results, under its path in the JSON. `topic` and `where` say where its working is filed.

    `value` is None where the figure is unknown or unbounded. In a drive, `shaft` names the one whose working has it.
    """

    key: str
    subject: str
    where: str
    topic: str
    label: str
    field: Field
    value: float | None
    shaft: str = ""

    @property
    def place(self) -> str:
        return on_shaft(self.shaft, self.where)


class _Source(NamedTuple):
    key: str
    subject: str
    where: str
    topic: str
    figures: Any


def figures_of(results: Results) -> dict[str, Figure]:
    found = {figure.key: figure for source in _sources(results) for figure in _figures(source)}
    for key, figure in found.items():
        if len(results.project.duty) > 1 and figure.topic == "life" and figure.field.symbol in CYCLE_LABELS:
            found[key] = figure._replace(label=_(CYCLE_LABELS[figure.field.symbol]))
    if results.supports:
        key, hours = "system.shortest_h", results.system.shortest_h
        found[key] = Figure(key, _("All bearings together"), "", "life", _(_SHORTEST.label), _SHORTEST, hours)
    for name, shaft in results.shafts.items():
        own = (each._replace(key=f"shafts.{name}.{each.key}", shaft=name) for each in figures_of(shaft).values())
        found |= {figure.key: figure for figure in own}
    return found


def _sources(results: Results) -> Iterator[_Source]:
    yield _Source("drive", _("Drive"), "", "train", results.drive)
    for name, duty in results.shaft_duties.items():
        yield _Source(f"shafts.{name}", _("Speeds and powers"), name, "train", duty)
    for name, stage in results.stages.items():
        yield _Source(f"stages.{name}", _("Stage"), name, "stages", stage)
    parts: tuple[tuple[str, str, str, dict[str, Any]], ...] = (
        ("", _("Life and loads"), "life", results.supports),
        (".fit", _("Fits and clearance"), "fits", results.fits),
        (".lubrication", _("Lubrication and sealing"), "lubrication", results.lubrication),
        (".heat", _("Temperature"), "lubrication", results.heat),
        (".mounting", _("Mounting"), "mounting", results.mounting.supports if results.mounting else {}),
        (".elastic", _("Elastic model"), "elastic", results.elastic),
        (".frequencies", _("Frequencies"), "elastic", results.frequencies),
    )
    for suffix, subject, topic, named in parts:
        for name, figures in named.items():
            yield _Source(f"supports.{name}{suffix}", subject, name, topic, figures)
        if results.supports and not suffix:
            yield _Source("system", _("All bearings together"), "", "life", results.system)
            yield _Source("shaft", _("Shaft"), "", "reactions", results.shaft)
            yield _Source("preload", _("Preload"), "", "preload", results.preload)
    yield _Source("stiffness", _("Elastic model"), "", "elastic", results.stiffness)
    yield _Source("vibration", _("Vibration"), "", "elastic", results.vibration)
    for kind, elements in results.elements.items():
        for name, figures in elements.items():
            yield _Source(f"{kind}s.{name}", _(element_label(kind)), name, kind, figures)


def _figures(source: _Source) -> Iterator[Figure]:
    if not isinstance(source.figures, msgspec.Struct):
        return
    for key, spec in specs(type(source.figures)).items():
        value, label = getattr(source.figures, spec.name), label_of(spec)
        figure = Figure(f"{source.key}.{key}", source.subject, source.where, source.topic, label, spec.field, None)
        if spec.kind in ("number", "integer") and (value is None or _is_number(value)):
            yield figure._replace(value=finite(value))
        elif isinstance(value, tuple) and all(map(_is_number, value)):
            for index, part in enumerate(value):
                name = f"{label}, {_part(spec.field, index, len(value))}"
                yield figure._replace(key=f"{figure.key}[{index + 1}]", label=name, value=finite(part))


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _part(field: Field, index: int, count: int) -> str:
    if count == 2 and not field.parts and field.unit in ("µm", "mm", "°C"):
        return (_("min"), _("max"))[index]
    return part_name(field, index)


def no_such_figure(key: str, figures: dict[str, Figure]) -> InputError:
    if f"{key}[1]" in figures:
        reason = _("“{key}” holds several numbers. Name one of them, counted from 1, such as {near}.")
        return InputError(reason.format(key=key, near=f"{key}[1]"))
    if near := difflib.get_close_matches(key, list(figures), n=1):
        return InputError(
            _("The results have no number at “{key}”. Did you mean {near}?").format(key=key, near=near[0])
        )
    reason = _("The results have no number at “{key}”. Give a path of their JSON, such as supports.A.L10h_h.")
    return InputError(reason.format(key=key))


def _renamings(old: list[str], new: list[str]) -> dict[str, str]:
    """Empty unless only names have changed."""
    if len(set(old)) == len(set(new)) == len(old) == len(new) and set(old) != set(new):
        return dict(zip(old, new, strict=True))
    return {}


def _renamed_paths(before: Project, after: Project) -> dict[str, str]:
    """By how a path began, how it now begins."""
    renamed: dict[str, str] = {}
    for kind in ("support", "stage", *ELEMENTS):
        old, new = ([entry.name for entry in getattr(project, kind)] for project in (before, after))
        renamed |= {f"{kind}s.{was}.": f"{kind}s.{now}." for was, now in _renamings(old, new).items()}
    shafts = _renamings(list(before.shafts), list(after.shafts)) or {
        own: own for own in before.shafts if own in after.shafts
    }
    for was, now in shafts.items():
        within = {"": ""} | _renamed_paths(before.shafts[was], after.shafts[now])
        renamed |= {f"shafts.{was}.{start}": f"shafts.{now}.{end}" for start, end in within.items()}
    return renamed


def following_names(before: Project, after: Project) -> Project:
    """`after`, with its exercise following the parts that have only changed their names."""
    if after.exercise is None:
        return after
    renamed = _renamed_paths(before, after)

    def follow(path: str) -> str:
        was = max((prefix for prefix in renamed if path.startswith(prefix)), key=len, default="")
        return renamed[was] + path.removeprefix(was) if was else path

    exercise = after.exercise.replace(
        ask=tuple(ask.replace(figure=follow(ask.figure)) for ask in after.exercise.ask),
        vary=tuple(vary.replace(key=follow(vary.key)) for vary in after.exercise.vary),
    )
    return after if exercise == after.exercise else after.replace(exercise=exercise)
