"""The changes that make a bad drive good."""

import math
from collections.abc import Iterator

from palier.core.checks.verdict import placed
from palier.core.designer.gearing import MODULES
from palier.core.designer.ladders import Shelves
from palier.core.designer.mending import Mended, mend
from palier.core.drive.editing import with_shaft
from palier.core.drive.shafts import shaft_project
from palier.core.gears.geometry import least_shift, mesh_of
from palier.core.judging import results_of
from palier.core.model.project import Project
from palier.core.model.stages import GearStage
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import Cure
from palier.core.search.loop import Budget, Trial, Wanted, search
from palier.core.search.score import missed_checks
from palier.core.search.tidying import tidied

_TRIALS_FOR_TEETH, _MOST_CHANGES = 40, 6
_WIDER, _WIDEST, _FINEST_GRADE = (1.15, 1.35, 1.6), 1.3, 6


def _changes_of(stage: GearStage, codes: set[str]) -> Iterator[tuple[str, dict[str, object]]]:
    """Those that keep the centre distance come first."""
    mesh = mesh_of(stage)
    small = mesh.pinion
    if (lack := math.ceil(100 * (least_shift(mesh, small) - stage.shift[small])) / 100) > 0:
        shift = [round(x + (lack if end == small else -lack), 5) for end, x in enumerate(stage.shift)]
        yield (
            _("shift the profiles by {first} and {second}").format(first=show(shift[0]), second=show(shift[1])),
            {"shift": shift},
        )
    if not codes & {"pitting", "tooth_root"}:
        return
    if stage.modification == "none" and not stage.KHbeta:
        yield _("crown the teeth"), {"modification": "crowned"}
    for width in (2 * math.ceil(factor * stage.width_mm / 2) for factor in _WIDER):
        if width <= _WIDEST * abs(mesh.d[small]):
            yield _("widen the teeth to {width}").format(width=show_with_unit(width, "mm")), {"width_mm": width}
    if stage.grade > _FINEST_GRADE:
        yield _("finish the teeth to class {grade}").format(grade=_FINEST_GRADE), {"grade": _FINEST_GRADE}
    for module in [own for own in MODULES if own > stage.module_mm][:3]:
        a = show_with_unit(abs(mesh.a) * module / stage.module_mm, "mm", 6)
        yield (
            _("take a module of {module}, for a centre distance of {a}").format(module=show(module), a=a),
            {"module_mm": module},
        )


def _moves_of_teeth(trial: Trial) -> Iterator[Cure]:
    for row, stage in enumerate(trial.project.stage, 1):
        codes = {check.code for check in trial.missed if check.where == stage.name}
        for text, changes in _changes_of(stage, codes) if codes and isinstance(stage, GearStage) else ():
            yield Cure(placed(stage.name, text), {f"stage[{row}].{key}": value for key, value in changes.items()})


def mend_drive(project: Project, shelves: Shelves, wanted: Wanted = lambda: True) -> Mended:
    """The teeth first, since they set the forces, and then each shaft. Ratios and positions stay as they are."""
    results = results_of(project)
    if results.errors:
        return Mended(results, (), False)
    stages = {stage.name for stage in project.stage}
    budget = Budget(
        _TRIALS_FOR_TEETH, wanted, missed=lambda own: [check for check in missed_checks(own) if check.where in stages]
    )
    start = budget.start(results)
    best = search(start, _moves_of_teeth, budget, _MOST_CHANGES, lambda trial: not trial.missed)[0]
    if not best.missed:
        best = tidied(start, best, budget, lambda trial: not (trial.missed or trial.score.refusals))
    project, changes = best.project, [edit.text for edit in best.edits]
    for name, shaft in best.results.shafts.items():
        if shaft.verdict.level != "good":
            mended = mend(shaft_project(project, name), shelves, wanted)
            project = with_shaft(project, name, mended.project)
            changes += [placed(name, change) for change in mended.changes]
    results = results_of(project)
    return Mended(results, tuple(changes), results.verdict.level == "good")
