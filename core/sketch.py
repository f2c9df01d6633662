"""The mounting of a project that has just been edited, before its own analysis is there."""

from msgspec.structs import replace

from palier.core.calculation import Calculation
from palier.core.layout.roles import lay_out
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.shape.briefing import brief_of
from palier.core.shape.plan import Plan, plan_of, proposed_shaft


def sketch_of(project: Project, earlier: Calculation) -> Plan | None:
    """Shaped for the forces of the `earlier` design, so that it seldom changes when the analysis comes."""
    before, mounted = earlier.layout.project, earlier.mounting
    if mounted is None or len(before.support) != len(project.support):
        return None
    try:
        layout = lay_out(project)
    except InputError:
        return None
    if not layout.profile:
        bare = replace(brief_of(project, layout, mounted.demands), girth=earlier.girth)
        layout = replace(layout, profile=proposed_shaft(bare))
    brief = brief_of(project, layout, mounted.demands)
    if project.shaft == before.shaft:
        brief = replace(brief, materials=(mounted.plan.brief.materials[0], brief.materials[1]))
    return plan_of(brief)
