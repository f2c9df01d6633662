"""Designs derived from the present one."""

from collections.abc import Sequence
from itertools import pairwise

from palier.core.analysis import analyse
from palier.core.model.arrangement import Arrangement, Preload, Support
from palier.core.model.bearing import Bearing
from palier.core.model.factors import with_factors_of
from palier.core.model.loads import Load
from palier.core.model.operation import Operation
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.results import Results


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


def with_kind(project: Project, kind: str, earlier: Sequence[Project] = ()) -> Project:
    """The design in another arrangement, with the supports that it needs.

    `earlier` are the designs that led to this one, the newest first. What a change of arrangement had to leave out
    comes back from them.
    """
    if earlier and kind != _kind_of(project):
        project = _with_what_was_left_out(project, kind, earlier)
    arrangement = (project.arrangement or Arrangement(kind=kind)).replace(kind=kind)
    while len(project.support) < (1 if kind == "single" else 2):
        project = with_another_support(project)
    supports = project.support
    if kind == "single":
        supports = (_main_support(project),)
    else:
        supports = tuple(support.replace(tilt="held") for support in supports)
    if kind == "locating_floating":
        main = _main_support(project)
        supports = tuple(new.replace(locating=old is main) for old, new in zip(project.support, supports, strict=True))
    if not _takes(kind, arrangement.preload):
        arrangement = arrangement.replace(preload=None)
    operation = project.operation or Operation(**Operation.starter)
    return project.replace(operation=operation, arrangement=arrangement, support=supports)


def _kind_of(project: Project) -> str | None:
    return project.arrangement.kind if project.arrangement else None


def _main_support(project: Project) -> Support:
    return next((support for support in project.support if support.locating), project.support[0])


def _takes(kind: str | None, preload: Preload | None) -> bool:
    return preload is None or not (kind == "single" or (kind == "locating_floating" and preload.kind == "rigid"))


def _with_what_was_left_out(project: Project, kind: str, earlier: Sequence[Project]) -> Project:
    if project.arrangement is None:
        return project
    supports = project.support
    several = next((design for design in earlier if _kind_of(design) != "single"), None)
    if _kind_of(project) == "single" and len(supports) == 1 and several and several.support:
        kept, others = _main_support(several), several if project.has_typed_loads else without_typed_loads(several)
        supports = tuple(
            supports[0] if old is kept else other for old, other in zip(several.support, others.support, strict=True)
        )
    alike = next((design for design in earlier if _kind_of(design) == kind), Project())
    roles = {support.name: support for support in alike.support}
    # With two supports, the one that locates is the user's last choice in any arrangement.
    keys = ("tilt", "locating") if len(supports) > 2 else ("tilt",)
    supports = tuple(
        support.replace(**{key: getattr(roles.get(support.name, support), key) for key in keys}) for support in supports
    )
    preload = project.arrangement.preload or _preload_left_out(project, earlier)
    return project.replace(support=supports, arrangement=project.arrangement.replace(preload=preload))


def _preload_left_out(project: Project, earlier: Sequence[Project]) -> Preload | None:
    """The last preload, if it went with a change of arrangement and not by the user's choice."""
    for after, before in pairwise((project, *earlier)):
        if preload := before.arrangement and before.arrangement.preload:
            return None if _takes(_kind_of(after), preload) else preload
    return None


def with_typed_loads(results: Results) -> Project:
    """The bearing loads typed in place of the loads on the shaft, starting from the present reactions."""
    project = results.project
    factor = project.operation.load_factor if project.operation else 1.0
    # A cycle keeps scaling the typed loads, so they start from those of the design without it.
    inner = analyse(project.replace(duty=()), partial=True, advice=False).inner if project.duty else results.inner
    radial = [round(abs(force) / factor, 1) for force in inner.reactions] if inner else [0.0] * len(project.support)
    thrust = round(inner.thrust / factor, 1) if inner else 0.0
    supports = tuple(support.replace(Fr_N=force) for support, force in zip(project.support, radial, strict=True))
    arrangement = project.arrangement and project.arrangement.replace(Ka_N=thrust or None)
    return project.replace(load=(), support=supports, arrangement=arrangement)


def without_typed_loads(project: Project) -> Project:
    supports = tuple(support.replace(Fr_N=None, Fa_N=None) for support in project.support)
    return project.replace(support=supports, arrangement=project.arrangement and project.arrangement.replace(Ka_N=None))


def with_shaft_loads(project: Project, earlier: Sequence[Project]) -> Project:
    """No typed bearing loads, and the loads on the shaft that they stood for in the `earlier` designs."""
    untyped = next((design for design in earlier if not design.has_typed_loads), project)
    duty = project.duty if project.load else with_factors_of(project.duty, untyped.duty)
    return without_typed_loads(project).replace(load=project.load or untyped.load, duty=duty)


def with_load(project: Project, load: Load) -> Project:
    return without_typed_loads(project).replace(load=(*project.load, load))


def with_preload(project: Project, kind: str | None, force: float | None = None) -> Project:
    """A preload of this kind, or none. Without a `force` it keeps the present one, or starts from a light one."""
    assert project.arrangement
    old = project.arrangement.preload
    if force is None:
        force = (old and old.force_N) or light_preload([support.bearing for support in project.support])
    fresh = {"kind": kind, "force_N": force, "offset_um": None, "class_": None, "spring": None}
    preload = (old or Preload(force_N=force)).replace(**fresh) if kind else None
    return project.replace(arrangement=project.arrangement.replace(preload=preload))


def with_preload_spring(project: Project, name: str) -> Project:
    assert project.arrangement
    return project.replace(arrangement=project.arrangement.replace(preload=Preload(kind="spring", spring=name)))


def light_preload(bearings: Sequence[Bearing | None]) -> float:
    """A hundredth of the smallest dynamic rating: the usual minimum load."""
    return float(round(10 * min((bearing.C_kN for bearing in bearings if bearing), default=10)))
