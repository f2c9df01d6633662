"""Edits that give a project its shaft, or change it.

Segments start at x = 0, so where the shaft begins elsewhere all positions shift with it, which changes no load or life.
"""

from collections.abc import Iterator
from typing import Any

import msgspec

from palier.core.checks.mounting.fitting import NEEDS_TURNING, check_fitting
from palier.core.model.arrangement import Segment
from palier.core.model.profile import TOUCH, Profile, ProfileStep, between, largest, merged, overlaid, step_at
from palier.core.model.project import Project
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import Cure, Log
from palier.core.shape.choice import choose
from palier.core.shape.plan import Plan, plan_of
from palier.core.shape.rings import INNER, SIDES
from palier.core.shape.shaft import beside
from palier.core.shape.sizes import grid

_PLACED = ("support", "load", "shaft_section")


def take_shaft(project: Project, plan: Plan) -> Project:
    """The project with the shaft that is drawn as its segments, so that it counts in the figures."""
    return with_shaft(project, plan.shaft)


def fit_shaft(project: Project, plan: Plan) -> Project:
    """The project with its shaft mended round the bearings."""
    return with_shaft(project, fitted_shaft(plan))


def move_step(project: Project, plan: Plan, segment: int, x: float | None = None, d: float | None = None) -> Project:
    """The project with the right end of a segment at `x`, or with its diameter `d`. A proposed shaft is taken by it.

    Segment −1 stands for the shaft's left end. A step stops short of its neighbours.
    """
    steps = list(plan.shaft)
    if d is not None:
        steps[segment] = steps[segment]._replace(d=d, bore=min(steps[segment].bore, 0.9 * d))
    if x is not None:
        least = grid(steps[max(segment, 0)].d) / 2
        if segment >= 0:
            x = max(x, steps[segment].x0 + least)
        if segment + 1 < len(steps):
            x = min(x, steps[segment + 1].x1 - least)
            steps[segment + 1] = steps[segment + 1]._replace(x0=x)
        if segment >= 0:
            steps[segment] = steps[segment]._replace(x1=x)
    return with_shaft(project, tuple(steps))


def with_shaft(project: Project, shaft: Profile) -> Project:
    changes: dict[str, Any] = {"segment": tuple(Segment(**table) for table in segment_tables(shaft))}
    for key, index, x in _shifted(project, shaft):
        parts = changes.setdefault(key, list(getattr(project, key)))
        parts[index] = parts[index].replace(x_mm=x)
    return project.replace(**{key: tuple(parts) for key, parts in changes.items()})


def fit_shaft_cures(project: Project, plan: Plan) -> list[Cure]:
    if plan.shaft_is_proposed:
        return []
    shaft, text = fitted_shaft(plan), _("Fit the shaft to the bearings")
    if abs(shaft[0].x0) > TOUCH:
        text += " " + _("(all positions move by {shift})").format(shift=show_with_unit(-shaft[0].x0, "mm"))
    moved = {f"{key}[{index + 1}].x_mm": x for key, index, x in _shifted(project, shaft)}
    return [Cure(text, {"segment": segment_tables(shaft), **moved})]


def segment_tables(shaft: Profile) -> list[dict[str, float]]:
    return [
        {"length_mm": max(round(round(step.x1, 5) - round(step.x0, 5), 5), 0.01), "d_mm": max(round(step.d, 5), 0.1)}
        | ({"bore_mm": step.bore} if step.bore else {})
        for step in shaft
    ]


def _shifted(project: Project, shaft: Profile) -> Iterator[tuple[str, int, float]]:
    start = round(shaft[0].x0, 5)
    for key in _PLACED if start else ():
        for index, part in enumerate(getattr(project, key)):
            if part.x_mm is not None:
                yield key, index, round(part.x_mm - start, 9)


def fitted_shaft(plan: Plan) -> Profile:
    """The typed shaft with as little changed as will do; failing that, the proposed one with the typed bore."""
    if plan.shaft_is_proposed or _fits(plan):
        return plan.shaft
    proposed = plan_of(msgspec.structs.replace(plan.brief, shaft=()))
    mended = _mended(plan.shaft, proposed)
    if _fits(plan_of(msgspec.structs.replace(plan.brief, shaft=mended))):
        return mended
    bore = min(min(step.bore for step in plan.shaft), 0.7 * min(step.d for step in proposed.shaft))
    return tuple(step._replace(bore=bore) for step in proposed.shaft)


def _fits(plan: Plan) -> bool:
    log = Log()
    check_fitting(plan, list, log)
    return not any(notice.level != "info" or notice.code in NEEDS_TURNING for notice in log.notices)


def _mended(shaft: Profile, proposed: Plan) -> Profile:
    brief, choice = proposed.brief, choose(proposed.brief, INNER)
    for at, station in enumerate(brief.stations):
        x0, x1 = (station.stop_x((INNER, side)) for side in SIDES)
        patches = [ProfileStep(x0, x1, station.d)]
        under = step_at(shaft, station.x)
        if under and under.x1 - under.x0 < 3 * (x1 - x0):
            patches.insert(0, ProfileStep(under.x0, under.x1, station.d))
        for side, x in zip(SIDES, (x0, x1), strict=True):
            kind, face = choice.kinds[at, (INNER, side)], station.face((INNER, side))
            zone, beyond = beside(station, side, kind), step_at(shaft, x + side * (x1 - x0) / 2, side)
            if kind == "shoulder" and beyond and beyond is not under and beyond.d <= face.limit:
                zone = [
                    between(x, beyond.edge(side), max(beyond.d, face.shoulder) if beyond.d < face.reach else beyond.d)
                ]
            patches += zone
        for patch in patches:
            shaft = overlaid(_reaching(shaft, patch), patch)
        away = -1 if at < choice.crest else 1
        passes = beside(station, away, choice.kinds[at, (INNER, away)])[-1]
        if largest(shaft, passes.edge(away), away * 1e18) > passes.d:
            shaft = overlaid(shaft, between(passes.edge(away), away * 1e18, passes.d), min)
    return merged(step._replace(bore=min(step.bore, 0.8 * step.d)) for step in shaft)


def _reaching(shaft: Profile, patch: ProfileStep) -> Profile:
    """With its end segments run on as far as the patch."""
    steps = list(shaft)
    steps[0] = steps[0]._replace(x0=min(steps[0].x0, patch.x0))
    steps[-1] = steps[-1]._replace(x1=max(steps[-1].x1, patch.x1))
    return tuple(steps)
