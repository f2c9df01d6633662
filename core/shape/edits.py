"""Edits that give a project its shaft, or change it. No support and no load moves."""

from palier.core.model.profile import Profile, segments_for, start_of
from palier.core.model.project import Project
from palier.core.shape.plan import Plan
from palier.core.shape.sizes import grid


def take_shaft(project: Project, plan: Plan) -> Project:
    """The project with the shaft that is drawn as its segments, which changes no figure."""
    return with_shaft(project, plan.shaft)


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
    return project.replace(segment=segments_for(shaft), shaft=project.shaft.replace(start_mm=start_of(shaft)))
