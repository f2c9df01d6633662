"""The fewest changes that make a bad design good."""

import math
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any, NamedTuple

from palier.core.advice.repair import written_down
from palier.core.designer.designing import best_design
from palier.core.designer.ladders import Limits, Rung, Shelves, ladder_of, seat_of
from palier.core.designer.offers import task_of
from palier.core.designer.releasing import without_parts
from palier.core.designer.schemes import GROUPS
from palier.core.designer.sizing import bearing_edit, changes_bearing, other_bearings
from palier.core.designer.wishes import Wishes
from palier.core.families import family_for
from palier.core.model.arrangement import KINDS
from palier.core.model.bearing import Bearing
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Cure
from palier.core.results import Results
from palier.core.search.freedom import allowed
from palier.core.search.loop import Budget, Trial, Wanted, search
from palier.core.search.moves import adjustments, cures_of_notices, fitting_the_shaft, stouter_shafts
from palier.core.search.tidying import still_counting, tidied

_TRIALS_FOR_ONE_CHANGE, _TRIALS_TO_ADJUST, _TRIALS_WITH_BEARINGS = 20, 25, 50
_MOST_CHANGES = 8


class Mended(NamedTuple):
    """`results` are those of the good design, or else of the nearest one. `changes` say how it differs."""

    results: Results
    changes: tuple[str, ...]
    is_good: bool

    @property
    def project(self) -> Project:
        return self.results.project


def _group_of(bearing: Bearing) -> str:
    if family_for(bearing).for_spindles:
        return "spindle"
    return next((group for group, family in GROUPS.items() if family == bearing.type), "ball")


class _Mender:
    def __init__(self, project: Project, shelves: Shelves, wanted: Wanted) -> None:
        self._project, self._shelves, self._wanted = project, shelves, wanted
        self._ladders: dict[tuple[Project, int, str], list[Rung]] = {}

    def adjustments(self, trial: Trial) -> Iterator[Cure]:
        moves = chain(cures_of_notices(trial), adjustments(trial), stouter_shafts(trial))
        return allowed(self._project, moves, keep_typed=False)

    def all_moves(self, trial: Trial) -> Iterator[Cure]:
        moves = chain(cures_of_notices(trial), self._bearings(trial), _arrangements(trial))
        return chain(allowed(self._project, moves, keep_typed=False), self.adjustments(trial))

    def _ladder(self, project: Project, index: int, group: str) -> list[Rung]:
        """The present bore first, and a bearing that is closed like the present one if any passes."""
        present = project.support[index].bearing
        if (project, index, group) not in self._ladders and present:
            seat = (seat_of(project, index) or present.d_mm) if project.shaft.existing else None
            rungs: list[Rung] = []
            for sealed in dict.fromkeys((present.is_sealed, False)):
                asked = self._shelves[group], Wishes(sealed=sealed), seat, Limits(present.d_mm)
                rungs += (own for own in ladder_of(project, index, *asked, "usual", self._wanted) if own.hopeful)
            if project.housing.existing:
                rungs = [own for own in rungs if own.bearing.D_mm == present.D_mm]
            self._ladders[project, index, group] = sorted(rungs, key=lambda own: own.bearing.d_mm)
        return self._ladders.get((project, index, group), [])

    def _bearings(self, trial: Trial) -> Iterator[Cure]:
        project, blamed = trial.project, {check.where for check in trial.missed}
        present = {index: own.bearing for index, own in enumerate(project.support) if own.bearing}
        if len(present) < len(project.support):
            return
        ladders = [self._ladder(project, index, _group_of(own)) for index, own in present.items()]
        at_fault = [index for index in present if project.support[index].name in blamed] or list(present)
        for index in at_fault:
            if twin := next((own.bearing for own in ladders[index] if _is_twin(own.bearing, present[index])), None):
                yield bearing_edit(trial, {index: twin})
        for index in at_fault:  # Another family of the same size spares shaft and housing a larger bore.
            bore, D = present[index].d_mm, present[index].D_mm
            if all(own.bearing.d_mm > bore for own in ladders[index]):
                others = (own for ladder in self._other_families(project, index) for own in ladder)
                same = (own.bearing for own in others if (own.bearing.d_mm, own.bearing.D_mm) == (bore, D))
                yield from (bearing_edit(trial, {index: own}) for own in islice(same, 1))
        yield from (bearing_edit(trial, chosen) for chosen in other_bearings(trial, ladders))
        for index in at_fault:
            for ladder in self._other_families(project, index):
                yield from (bearing_edit(trial, {index: own.bearing}) for own in ladder[:1])

    def _other_families(self, project: Project, index: int) -> Iterator[list[Rung]]:
        support = project.support[index]
        for group in ("ball", "cylindrical", "double_row", "spherical"):
            if support.bearing and group != _group_of(support.bearing) and not support.set:
                yield self._ladder(project, index, group)


def _is_twin(one: Bearing, other: Bearing) -> bool:
    """Of the same size, with other seals."""
    return (one.d_mm, one.D_mm) == (other.d_mm, other.D_mm) and one.sealing != other.sealing


def _arrangements(trial: Trial) -> Iterator[Cure]:
    project = trial.project
    if project.arrangement is None or len(project.support) < 2:
        return
    kind, bearings = project.arrangement.kind, [own.bearing for own in project.support]
    inclined = all(own and family_for(own).induces_thrust for own in bearings)
    for other in ("O", "X") if inclined and len(bearings) == 2 else ():
        if other != kind:
            yield Cure(_("Oppose the bearings in {kind}").format(kind=other), {"arrangement.kind": other})
    for index, support in enumerate(project.support):
        if inclined or (kind == "locating_floating" and support.locating):
            continue
        edit: dict[str, Any] = {f"support[{at + 1}].locating": at == index for at in range(len(bearings))}
        if kind != "locating_floating":
            edit |= {"arrangement.kind": "locating_floating", "arrangement.preload": None}
        yield Cure(_("Let {name} locate the shaft, and the rest float").format(name=support.name), edit)


def mend(project: Project, shelves: Shelves, wanted: Wanted = lambda: True) -> Mended:
    """One adjustment, then several, then other bearings, and at last a new design. The task stays as it is."""
    project = written_down(project.design)
    mender, budget = _Mender(project, shelves, wanted), Budget(math.inf, wanted, sequel=fitting_the_shaft)
    best = start = budget.start(project)
    for moves, trials, depth in (
        (mender.adjustments, _TRIALS_FOR_ONE_CHANGE, 1),
        (mender.adjustments, _TRIALS_TO_ADJUST, _MOST_CHANGES),
        (mender.all_moves, _TRIALS_WITH_BEARINGS, _MOST_CHANGES),
    ):
        budget.left = trials
        best = min(best, search(start, moves, budget, depth)[0], key=lambda trial: trial.score)
        if best.score.is_good:
            best = tidied(start, best, budget, lambda trial: trial.score.is_good)
            return Mended(best.results, tuple(edit.text for edit in best.edits), True)
    changes = tuple(edit.text for edit in still_counting(best.edits))
    return _afresh(project, shelves, wanted) or Mended(best.results, changes, False)


def _afresh(project: Project, shelves: Shelves, wanted: Wanted) -> Mended | None:
    """What is missing is filled in; failing that, the choices are made again."""
    whole = project.arrangement and all(own.bearing for own in project.support)
    for anew in (True,) if whole else (False, True):
        try:
            task = task_of(without_parts(project) if anew else project, Wishes(), shelves, anew)
            found = best_design(task, "usual", wanted, patient=False)
        except InputError:
            return None
        if found and found.is_good:
            return Mended(found.trial.results, tuple(_told(found.trial, anew)), True)
    return None


def _told(trial: Trial, anew: bool) -> Iterator[str]:
    project = trial.project
    assert project.arrangement
    if anew:
        yield _("No small change will do. The seats, the stops and the shaft are proposed anew")
    yield _("{key}: {reason}").format(key=_("Arrangement"), reason=_(KINDS[project.arrangement.kind]))
    for index, support in enumerate(project.support):
        if support.bearing:
            yield bearing_edit(trial, {index: support.bearing}).text + f" (× {support.set_count})" * bool(support.set)
    yield from (edit.text for edit in trial.edits if not changes_bearing(edit))
