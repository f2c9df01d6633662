"""The factors of the duty steps, which name their loads."""

from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from palier.core.model.loads import Load
from palier.core.model.operation import DutyStep
from palier.core.model.project import Project
from palier.core.plumbing.errors import Barred
from palier.core.plumbing.i18n import _
from palier.core.plumbing.schema import NO_NAMES, Named

Steps = tuple[DutyStep, ...]


def _holders(project: Project) -> dict[str, Project]:
    return project.shafts if project.drive else {"": project}


def all_names(project: Project) -> list[str]:
    return [load.name.strip() for own in _holders(project).values() for load in own.load]


def load_names(project: Project) -> list[str]:
    """Those that may take a factor. In a drive they are the shafts' own loads, but for those that carry its power."""
    names = ((load.name.strip(), own.through) for own in _holders(project).values() for load in own.load)
    return list(dict.fromkeys(name for name, through in names if name and name != through))


def factor_names(steps: Iterable[DutyStep]) -> list[str]:
    return list(dict.fromkeys(name for step in steps for name in step.factors))


def factor_label(name: str) -> str:
    return _("Factor on “{name}”").format(name=name)


def duty_following_loads(before: Project, after: Project) -> Steps:
    """The steps of `before`, whose factors follow the loads that `after` has renamed, and end with those it lacks.

    Raises Barred for a name that would change what a load does.
    """
    steps = before.duty
    old_names, new_names = all_names(before), all_names(after)
    if old_names == new_names or not (used := factor_names(steps)):
        return steps
    copies = {new: old for old, new in _renamings(before, after) if old in used}
    for new, old in copies.items():
        if not new or (new in old_names and any(own.factors.get(new, 1) != own.factors.get(old, 1) for own in steps)):
            raise Barred(_("The duty cycle has factors for this load, so it needs a name of its own."))
    gone = set(used).intersection(old_names).difference(new_names)
    return tuple(_with_names(step, copies, gone) for step in steps) if copies or gone else steps


def _renamings(before: Project, after: Project) -> Iterator[tuple[str, str]]:
    for key, holder in _holders(after).items():
        earlier: tuple[Load, ...] = _holders(before).get(key, holder).load
        for old, new in zip(earlier, holder.load, strict=True) if len(earlier) == len(holder.load) else ():
            if old.name.strip() != new.name.strip() and replace(old, name=new.name) == new:
                yield old.name.strip(), new.name.strip()


def _with_names(step: DutyStep, copies: dict[str, str], gone: set[str]) -> DutyStep:
    factors = Named({name: factor for name, factor in step.factors.items() if name not in gone})
    factors.update({new: step.factors[old] for new, old in copies.items() if old in step.factors})
    return step if factors == step.factors else replace(step, factors=factors or NO_NAMES)


def with_factors_of(steps: Steps, earlier: Steps) -> Steps:
    """The `earlier` steps, if they are these but for their factors."""
    return earlier if tuple(replace(step, factors=NO_NAMES) for step in earlier) == steps else steps
