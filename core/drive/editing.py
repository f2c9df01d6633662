"""An edit of a shaft's own project, carried back into its drive."""

from collections.abc import Iterable, Iterator
from typing import Any

from palier.core.drive.shafts import PLAIN, shaft_project
from palier.core.model.loads import Load, Wheel
from palier.core.model.operation import Operation
from palier.core.model.project import TITLE_BLOCK, Project
from palier.core.model.stages import Stage
from palier.core.plumbing.errors import Barred, InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.schema import specs
from palier.core.plumbing.working import Cure

# A shaft's project has these just as the drive's file has them.
_AS_TYPED = ("arrangement", "shaft", "housing", "support", "segment")


def why_unopenable(project: Project, name: str) -> InputError | None:
    """What keeps that shaft from having a project of its own, if anything does."""
    if name not in project.shafts:
        return InputError(_("The drive has no such shaft."), "shafts")
    try:
        shaft_project(project, name)
    except InputError as error:
        return error
    return None


def cures_in_drive(name: str, cures: Iterable[Cure]) -> Iterator[Cure]:
    """Those of a shaft's cures that touch only what it has for itself, with their paths in the drive."""
    for cure in cures:
        if all(path.startswith(_AS_TYPED) for path in cure.set):
            yield Cure(cure.text, {f"shafts.{name}.{path}": value for path, value in cure.set.items()})


def with_shaft(project: Project, name: str, edited: Project) -> Project:
    """The drive whose shaft `name` gives the `edited` project. What was not edited still follows the drive.

    The wheel of a stage may be moved, or given a mass or a hub. Raises Barred for an edit of what the drive
    sets, and for one that would leave the shaft without a project.
    """
    try:
        drive = _with_shaft(project, name, edited)
        shaft_project(drive, name)
    except InputError as error:
        raise Barred(error.reason, *error.path[2 * (error.path[:1] == ("shafts",)) :]) from None
    return drive


def _with_shaft(project: Project, name: str, edited: Project) -> Project:
    own, shown = project.shafts[name], shaft_project(project, name)
    assert shown.operation
    if edited.duty != shown.duty:
        raise InputError(_("The drive sets the steps of its shafts. Change its own duty cycle."), "duty")
    if shown.lubrication and not (edited.lubrication or own.lubrication):
        raise InputError(_("This lubricant is the whole drive's. Remove it there."), "lubrication")
    changes: dict[str, Any] = {
        key: getattr(edited, key)
        for key in specs(Project)
        if getattr(edited, key) != getattr(shown, key) and key not in (*TITLE_BLOCK, "operation", "load")
    }
    if edited.operation != shown.operation:
        changes["operation"] = _operation(own.operation or PLAIN, shown.operation, edited.operation)
    stages = project.stage
    if edited.load != shown.load:
        changes |= _own_loads(own, shown, edited)
        stages = tuple(_moved(stage, name, shown, edited) for stage in stages)
    return project.replace(stage=stages, shafts=project.shafts | {name: own.replace(**changes)})


def _operation(own: Operation, shown: Operation, edited: Operation | None) -> Operation:
    for key in ("speed_rpm", "sense"):
        if edited is None or getattr(edited, key) != getattr(shown, key):
            raise InputError(_("The drive sets this. Change its input speed, or its stages."), "operation", key)
    return own.replace(
        **{key: getattr(edited, key) for key in specs(Operation) if getattr(edited, key) != getattr(shown, key)}
    )


def _is_of_stage(load: Load) -> bool:
    return isinstance(load, Wheel) and load.stage is not None


def _own_loads(own: Project, shown: Project, edited: Project) -> dict[str, Any]:
    """`through` follows its wheel if that is renamed, and ends with it."""
    loads = tuple(load for load in edited.load if not _is_of_stage(load))
    names, through = [load.name.strip() for load in loads], own.through
    if through is not None:
        row = [load.name.strip() for load in own.load].index(through)
        if through not in names:
            through = (names[row] or None) if len(loads) == len(own.load) else None
        elif getattr(loads[names.index(through)], "drive", None) != getattr(shown.load[row], "drive", None):
            reason = _("The drive's power passes through this wheel, and sets its torque. Change that power.")
            raise InputError(reason, "load", row, "torque_Nm")
    return {"load": loads, "through": through}


def _moved(stage: Stage, name: str, shown: Project, edited: Project) -> Stage:
    before, after = (
        [(row, load) for row, load in enumerate(own.load) if isinstance(load, Wheel) and load.stage == stage.name]
        for own in (shown, edited)
    )
    if not before or [load for _row, load in before] == [load for _row, load in after]:
        return stage
    (row, old), end = before[0], stage.shafts.index(name)
    new = after[0][1] if len(after) == 1 else None
    if new is None or new.replace(x_mm=old.x_mm, mass_kg=old.mass_kg, hub=old.hub) != old:
        reason = _("The stage “{name}” sets this wheel. Change it there.").format(name=stage.name)
        raise InputError(reason, "load", row)
    x, mass = list(stage.x_mm), list(stage.mass_kg)
    x[end], mass[end] = new.x_mm, mass[end] + new.mass_kg - old.mass_kg
    return stage.replace(x_mm=tuple(x), mass_kg=tuple(mass), **{("driver_hub", "driven_hub")[end]: new.hub})
