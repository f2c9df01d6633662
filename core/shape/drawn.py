"""The mounting of a project as it is drawn, even if the project does not calculate."""

import contextlib
from typing import Protocol

from palier.core.layout.roles import lay_out
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.shape.briefing import brief_of
from palier.core.shape.demands import Demands
from palier.core.shape.geometry import MountingGeometry
from palier.core.shape.plan import Plan, plan_of
from palier.core.shape.section import geometry_of


class Analysed(Protocol):
    @property
    def project(self) -> Project: ...
    @property
    def plan(self) -> Plan | None: ...


def plan(results: Analysed) -> Plan | None:
    """That of the results; failing that, one made without loads or fits. None if there is no support."""
    project, layout = results.project, None
    if results.plan:
        return results.plan
    if not project.support:
        return None
    with contextlib.suppress(InputError):
        layout = lay_out(project)
    return plan_of(brief_of(project, layout, Demands()))


def geometry(results: Analysed) -> MountingGeometry | None:
    found = plan(results)
    return geometry_of(found) if found else None
