"""Marking a part as existing, and finding the work that another bearing needs in it."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from palier.core.advice.stock import Stock
from palier.core.analysis import analyse
from palier.core.checks.as_made import unwritten
from palier.core.checks.cures import apply_cure
from palier.core.checks.rework import Rework, Workable, made_parts
from palier.core.model.made import PARTS, without
from palier.core.model.profile import step_at, typed_profile
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.numbers import Num
from palier.core.plumbing.working import Cure
from palier.core.results import Results
from palier.core.shape.steel import DEFAULT_STEELS

# One piece of work may uncover the next: a seat, then its shoulder, then its fillet.
_MOST_ROUNDS = 5
_SAME_SIZE_MM = 0.1


def mark_existing(project: Project, part: str, existing: bool = True) -> Project:
    """Marking writes the `shaft` or the `housing` down as it is drawn. Unmarking leaves segments, classes and stops."""
    if existing:
        return _marked(_written(project, [part]), part, True)
    supports = [own.replace(made=without(own.made, part)) for own in project.support]
    if not getattr(project, PARTS[part == "shaft"]).existing:
        supports = [own.replace(made=own.made.replace(spacers_for=None)) for own in supports]
    return _marked(project.replace(support=tuple(supports)), part, False)


def written_down(project: Project) -> Project:
    """To call before a bearing is swapped: the parts that are marked or measured then stay as they are."""
    parts = made_parts(project)
    project = _written(project, parts) if parts else project
    for part in parts:
        project = _marked(project, part, True)
    return project


def _marked(project: Project, part: str, existing: bool) -> Project:
    return project.replace(**{part: getattr(project, part).replace(existing=existing)})


def _written(project: Project, parts: Collection[str]) -> Project:
    """A project that does not calculate is left as it is. The checks will say what it lacks."""
    results = analyse(project, partial=True, advice=False)
    if results.plan is None or results.inner is None or results.inner.mounting is None:
        return project
    edit: dict[str, Any] = {}
    for part in parts:
        edit |= unwritten(project, results.plan, PARTS.index(part))
    steel = results.inner.mounting.strength.steel
    if "shaft" in parts and steel.by_default and steel.name != DEFAULT_STEELS[0]:
        edit["shaft.material"] = steel.name
    if not edit:
        return project
    written = apply_cure(project.design, Cure("", edit))
    return written.replace(variant=project.variant, damaged_variant=project.damaged_variant)


def strangeness(project: Project, indices: Sequence[int], stock: Stock) -> Num:
    """By bearing, how far its sizes are from those of the existing parts: 0 for those that may drop in."""
    strange = np.zeros(len(stock.bearings))
    for support in (project.support[index] for index in indices):
        step = step_at(typed_profile(project), support.x_mm) if project.shaft.existing else None
        bore = support.made.housing_bore_mm if project.housing.existing else None
        D, B = (support.bearing.D_mm, support.bearing.B_mm) if support.bearing and (step or bore) else (None, None)
        for weight, sizes, made in ((4, stock.d, step and step.d), (2, stock.D, bore or D), (1, stock.B, B)):
            strange += weight * (np.abs(sizes - made) > _SAME_SIZE_MM) if made else 0
    return strange


def reworked(results: Results, names: Collection[str]) -> tuple[Results, tuple[Rework, ...]]:
    """The results once the existing parts have been worked on at the supports `names`, and that work in its order."""
    project, done = results.project, list[Rework]()
    for _round in range(_MOST_ROUNDS):
        works = [work for work in _next_works(results, names) if work not in done]
        if not works:
            break
        try:
            for work in works:
                project = apply_cure(project, work)
        except InputError:
            break
        results, done = analyse(project, partial=True, advice=False), done + works
    return results, tuple(done)


def _next_works(results: Results, names: Collection[str]) -> list[Rework]:
    """Those that do not edit the same thing. Seats come first and spacer rings last, since sizes follow from them."""
    findings, stages = results.findings, dict[int, list[Rework]]()
    for at, proposer in findings.proposers.items():
        notice = findings.notices[at]
        if isinstance(proposer, Workable) and notice.where in names and notice.level != "info":
            stage = {"seat_mismatch": 0, "housing_mismatch": 0, "spacer_needed": 2}.get(notice.code, 1)
            for work in [work for work in proposer if isinstance(work, Rework)][:1]:
                stages.setdefault(stage, []).append(work)
    works: list[Rework] = []
    for work in stages[min(stages)] if stages else ():
        if not any(work.set.keys() & other.set.keys() for other in works):
            works.append(work)
    return works
