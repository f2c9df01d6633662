"""The designs that are offered for a task: the usual one, and those that really differ from it."""

import math
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from palier.core.advice.filters import needed_bore
from palier.core.advice.merits import shortest_life_h
from palier.core.checks.findings import Check
from palier.core.designer.designing import Found, best_design, figure_of
from palier.core.designer.drafts import Task
from palier.core.designer.ladders import GOALS, Limits, Shelves, rung_of
from palier.core.designer.releasing import without_roles
from palier.core.designer.reserves import least_usual_bore, reserves_text
from palier.core.designer.sizing import changes_bearing
from palier.core.designer.wishes import Wishes
from palier.core.judging import results_of
from palier.core.model.arrangement import Arrangement
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.results import Results
from palier.core.search.loop import Wanted
from palier.core.statics.reactions import resultant

GOAL_NAMES = {"usual": N_("Usual"), "mass": N_("Lightest"), "size": N_("Most compact"), "life": N_("Longest-lived")}
# What a design must gain on the usual one, in its own goal, to be worth a look.
_LEAST_GAIN = {"mass": 1.05, "size": 1.04, "life": 1.5}
# The longest-lived may be so much larger and heavier than the usual one. With no limit there would be no end to it.
_LIFE_MAY_TAKE_D, _LIFE_MAY_TAKE_KG = 1.3, 1.5
# The search climbs from below, and the needed bore is an estimate.
_SHARE_OF_NEEDED_BORE = 0.8
_SMALLEST_BORE = 10.0
_NOTABLE_THRUST = 0.1
# Beyond this, the lubricant or wear ends a bearing, and a longer fatigue life is worth nothing.
_AMPLE_LIFE_H = 1e6


class Offer(NamedTuple):
    """A good design. `goals` are those in which it is the best found."""

    results: Results
    goals: tuple[str, ...]
    reasons: tuple[str, ...]

    @property
    def project(self) -> Project:
        return self.results.project

    @property
    def title(self) -> str:
        first, *others = (_(GOAL_NAMES[goal]) for goal in self.goals)
        return ", ".join([first, *(own.lower() for own in others)])

    @property
    def by_margin(self) -> list[Check]:
        """The checks that have a margin, the tightest first. A temperature has no ratio."""
        measured = (check for check in self.results.checks if check.margin and check.unit != "°C")
        return sorted(measured, key=lambda check: check.margin or math.inf)


def task_of(project: Project, wishes: Wishes, shelves: Shelves, any_arrangement: bool = False) -> Task:
    """Raises InputError if the project is no task."""
    project = without_roles(project.design) if any_arrangement else project.design
    if project.operation is None:
        raise InputError(_("This table is missing. Add [operation] with speed_rpm."), "operation")
    if not project.support:
        raise InputError(_("Say where the bearings can sit: add a support for each."), "support")
    bare = _without_choices(project)
    results = results_of(bare, elastic=False)
    # A lone support is yet to get the bearing that holds its moment.
    if results.errors and (len(project.support) > 1 or results.errors[0].path[:1] != ("support",)):
        raise results.errors[0]
    if results.inner and not (results.inner.states.has_loads or project.has_typed_loads or project.duty):
        raise InputError(_("Nothing is loaded yet. Add the loads that the bearings must carry."), "load")
    bores = (needed_bore(bare, [index]) for index in range(len(project.support)))
    limits = [Limits(_SHARE_OF_NEEDED_BORE * (bore or 0.0)) for bore in bores]
    load = resultant(results.inner.states.as_entered) if results.inner else None
    joint_x = (load.moment / load.force).real if load and load.force else project.support[0].x_mm
    return Task(
        project, wishes, shelves, limits, joint_x, any_arrangement, _has_thrust(results), analyse=cache(results_of)
    )


def _has_thrust(results: Results) -> bool:
    if results.inner is None:
        return True
    statics = results.inner.statics
    radial = max(float(own.Fr.max()) for own in statics.supports)
    return float(abs(statics.thrust).max()) > _NOTABLE_THRUST * radial


def _without_choices(project: Project) -> Project:
    """On knife edges."""
    supports = tuple(
        own.replace(bearing=None, locating=not index, set=None, set_preload=None, set_preload_N=None, tilt="held")
        for index, own in enumerate(project.support)
    )
    kind = "locating_floating" if len(supports) > 1 else "single"
    thrust = project.arrangement.Ka_N if project.arrangement else None
    return project.replace(support=supports, arrangement=Arrangement(kind=kind, Ka_N=thrust))


def usual_design(task: Task, wanted: Wanted, least_bore: float = 0.0, patient: bool = True) -> Found | None:
    """With the usual reserves, and failing that, if it is `patient`, without them."""
    bore = max(least_usual_bore(task.project), least_bore)
    limits = [Limits(max(own.least_bore / _SHARE_OF_NEEDED_BORE, bore), without_credit=True) for own in task.limits]
    found = best_design(task._replace(limits=limits, with_reserves=True), "usual", wanted, patient=False)
    return found if (found and found.is_good) or not patient else best_design(task, "usual", wanted)


def search_for(task: Task, goal: str, usual: Found | None, wanted: Wanted) -> Found | None:
    """The usual design comes first, since it sets the limits of the others."""
    if usual is None:
        return usual_design(task, wanted)
    task = task._replace(
        limits=[own._replace(least_bore=max(own.least_bore, _least_bore(usual))) for own in task.limits]
    )
    task = task._replace(usual_price=usual.scheme.price)
    if goal == "life" and (shortest_life_h(usual.trial.results) or 0.0) >= _AMPLE_LIFE_H:
        return None
    if goal == "life":
        project = usual.trial.project
        rungs = [rung_of(project, at, own.bearing) for at, own in enumerate(project.support) if own.bearing]
        D, kg = max(own.bearing.D_mm for own in rungs), max(own.mass_kg for own in rungs)
        bore = min(own.bearing.d_mm for own in rungs)
        task = task._replace(limits=[Limits(bore, _LIFE_MAY_TAKE_D * D, _LIFE_MAY_TAKE_KG * kg)] * len(task.limits))
    return best_design(task, goal, wanted, patient=False)


def _least_bore(usual: Found) -> float:
    """No other design goes down to bearings for instruments, unless the usual one does."""
    return min(_SMALLEST_BORE, *(own.bearing.d_mm for own in usual.trial.project.support if own.bearing))


def offers_of(task: Task, found: Mapping[str, Found | None]) -> list[Offer]:
    """From what the searches have found so far, by goal. Each goal goes to the best design of any search."""
    good = [own for own in found.values() if own and own.is_good]
    if not good:
        return []
    usual, winners = good[0], dict[str, Found]()
    for goal in (own for own in GOALS if found.get(own)):
        best = usual if goal == "usual" else min(good, key=lambda own: figure_of(goal, own.trial.results))
        alike = (own for own in winners.values() if not _gains(goal, best, own))
        winners[goal] = next(alike, best)
    distinct = {id(own): own for own in winners.values()}.values()
    return [
        Offer(own.trial.results, tuple(goal for goal in winners if winners[goal] is own), _reasons(task, own))
        for own in distinct
    ]


def _gains(goal: str, one: Found, other: Found) -> bool:
    own, theirs = (abs(figure_of(goal, each.trial.results)) for each in (one, other))
    return own > _LEAST_GAIN[goal] * theirs if goal == "life" else _LEAST_GAIN[goal] * own < theirs


def _reasons(task: Task, found: Found) -> tuple[str, ...]:
    trial = found.trial
    reasons = [_(own) for own in found.scheme.reasons(trial.project, task.wishes)]
    fits = trial.results.inner.fits.values() if trial.results.inner else ()
    loads = {(fit.inner_ring_load, fit.outer_ring_load) for fit in fits}
    if loads == {("rotating", "stationary")}:
        reasons.append(_("The load travels round the inner rings: they are tight, and the outer rings are loose."))
    elif loads == {("stationary", "rotating")}:
        reasons.append(_("The load travels round the outer rings: they are tight, and the inner rings are loose."))
    reasons += [reserves_text()] * found.has_reserves
    adjusted = (edit.text for edit in trial.edits if not changes_bearing(edit))
    return (*reasons, *(text if text.endswith(".") else f"{text}." for text in adjusted))
