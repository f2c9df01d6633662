"""Designs derived from the present one."""

from palier.core.errors import InputError
from palier.core.i18n import _
from palier.core.model.arrangement import Arrangement, Support
from palier.core.model.project import Project


def in_O_and_X(project: Project) -> tuple[Project, Project]:
    """The design mounted both ways: its opposed supports, or else its matched pairs."""
    arrangement = project.arrangement
    if arrangement and arrangement.kind in ("O", "X"):
        first, second = (project.replace(arrangement=arrangement.replace(kind=kind)) for kind in "OX")
    elif any(support.set in ("O", "X") for support in project.support):
        first, second = (
            project.replace(support=tuple(s.replace(set=kind) if s.set in ("O", "X") else s for s in project.support))
            for kind in "OX"
        )
    else:
        raise InputError(_("There is nothing to compare yet. Choose the arrangement O or X, or a matched pair."))
    return first, second


def with_another_support(project: Project) -> Project:
    """One more support beyond the last, like it but floating."""
    names = {support.name for support in project.support}
    name = next(name for name in (*"ABCDEFGH", *map(str, range(1, 99))) if name not in names)
    last = max(project.support, key=lambda support: support.x_mm, default=None)
    new = Support(name=name, x_mm=0)
    if last:
        step = max(100.0, 2 * last.bearing.D_mm if last.bearing else 0)
        new = new.replace(x_mm=last.x_mm + step, bearing=last.bearing, Fr_N=0.0 if project.has_typed_loads else None)
    return project.replace(support=(*project.support, new))


def with_kind(project: Project, kind: str) -> Project:
    """The design in another arrangement, with the supports that it needs."""
    arrangement = (project.arrangement or Arrangement(kind=kind)).replace(kind=kind)
    while len(project.support) < (1 if kind == "single" else 2):
        project = with_another_support(project)
    supports = project.support
    if kind == "single":
        supports = (next((support for support in supports if support.locating), supports[0]),)
    else:
        supports = tuple(support.replace(tilt="held") for support in supports)
    if kind == "locating_floating":
        first = next((support for support in supports if support.locating), supports[0])
        supports = tuple(support.replace(locating=support is first) for support in supports)
    if kind == "single" or (
        kind == "locating_floating" and arrangement.preload and arrangement.preload.kind == "rigid"
    ):
        arrangement = arrangement.replace(preload=None)
    return project.replace(arrangement=arrangement, support=supports)
