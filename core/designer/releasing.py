"""A design with some of its choices taken back. Parts that exist keep all that was typed of them."""

from palier.core.advice.repair import written_down
from palier.core.checks.rework import made_parts
from palier.core.model.arrangement import Fit, Support
from palier.core.model.project import Project


def without_parts(project: Project) -> Project:
    """Without its bearings, its shaft and all that was chosen to go with them."""
    if project.drive:
        return project.replace(shafts={name: without_parts(own) for name, own in project.shafts.items()})
    if made_parts(project):
        project = written_down(project)
        return project.replace(support=tuple(own.replace(bearing=None) for own in project.support))
    arrangement = project.arrangement and project.arrangement.replace(preload=None, adjusted_ring=None)
    shaft = project.shaft.replace(start_mm=0.0)
    return project.replace(arrangement=arrangement, support=tuple(map(_bare, project.support)), segment=(), shaft=shaft)


def _bare(support: Support) -> Support:
    fit = support.fit
    return Support(
        name=support.name, x_mm=support.x_mm, locating=support.locating, Fr_N=support.Fr_N, Fa_N=support.Fa_N,
        k_housing_N_um=support.k_housing_N_um,
        fit=Fit(inner_ring_load=fit.inner_ring_load, outer_ring_load=fit.outer_ring_load, housing_mm=fit.housing_mm),
    )  # fmt: skip


def without_roles(project: Project) -> Project:
    """Its kind of arrangement stays only because a typed thrust cannot stand without one."""
    arrangement = project.arrangement and project.arrangement.replace(preload=None, adjusted_ring=None)
    return project.replace(
        arrangement=arrangement, support=tuple(own.replace(locating=False) for own in project.support)
    )
