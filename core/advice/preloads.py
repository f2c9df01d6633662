"""The ways in which a design can be preloaded, as one list: by a force, a spring, an offset or a class."""

from palier.core.advice.variants import light_preload, with_preload
from palier.core.layout.places import takes_preload
from palier.core.model.arrangement import SET_CLASSES, Preload
from palier.core.model.bearing import Bearing
from palier.core.model.project import Project
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import with_value
from palier.core.results import Results

_WAYS = {
    "none": N_("None"),
    "rigid": N_("Rigid"),
    "offset": N_("Offset or play"),
    "spring": N_("Spring"),
    "pair": N_("As delivered"),
    "pair force": N_("Pair, by force"),
}


def matched_pair(project: Project) -> int | None:
    """The support whose own preload the list serves, where the arrangement has none."""
    if project.arrangement is None or project.arrangement.preload or project.arrangement.kind in ("O", "X"):
        return None
    return next((index for index, support in enumerate(project.support) if support.set in ("O", "X")), None)


def way_of_preload(project: Project) -> str:
    """One of the ways, or the name of a class."""
    pair = matched_pair(project)
    if pair is not None:
        support = project.support[pair]
        return "pair force" if support.set_preload_N is not None else support.set_preload or "pair"
    preload = project.arrangement and project.arrangement.preload
    if not preload:
        return "none"
    return "offset" if preload.offset_um is not None else preload.class_ or preload.kind


def ways_to_preload(project: Project) -> dict[str, str]:
    """With their labels. The present way is always among them."""
    pair, kind = matched_pair(project), project.arrangement.kind if project.arrangement else "single"
    if pair is not None:
        bearing = project.support[pair].bearing
        listed = [own.preload_class for own in bearing.preloads] if bearing else []
        ways = ["pair", *(listed or SET_CLASSES * _has_classes(bearing)), "pair force"]
    elif kind in ("single", "locating_floating"):
        ways = ["none"]
    else:
        opposed = [own.bearing for own in project.support if own.locating or len(project.support) == 2]
        alike = all(map(_has_classes, opposed)) and len({own.d_mm for own in opposed if own}) == 1
        ways = ["none", "rigid", "offset", *SET_CLASSES * (alike and kind != "cross_located")]
    free = [own for own in project.support if not own.locating]
    can_float = kind != "locating_floating" or any(takes_preload(own.bearing) for own in free)
    ways += ["spring"] * (kind != "single" and can_float)
    return {
        way: _(_WAYS[way]) if way in _WAYS else _("Class {name}").format(name=way)
        for way in (*ways, way_of_preload(project))
    }


def _has_classes(bearing: Bearing | None) -> bool:
    return bearing is not None and bearing.type == "angular_contact_ball" and bearing.contact_angle_deg == 40


def with_way_of_preload(project: Project, way: str, results: Results) -> Project:
    """A force or an offset starts from what the `results` show, so that choosing it changes little."""
    assert project.arrangement
    figures, pair = results.preload, matched_pair(project)
    force = float(f"{results.mounted_preload_N or 0:.3g}") or None
    if way in ("none", "rigid", "spring"):
        return with_preload(project, None if way == "none" else way, None if pair is not None else force)
    if pair is not None:
        light = light_preload([project.support[pair].bearing])
        given = {"set_preload": None if way in _WAYS else way}
        return _with_pair(project, pair, **given, set_preload_N=(force or light) if way == "pair force" else None)
    old = project.arrangement.preload
    kept = old.nut_pitch_mm if old else None
    if way == "offset":
        preload = Preload(offset_um=round(figures.offset_um, 1) if figures else 0.0, nut_pitch_mm=kept)
    else:
        preload = Preload(class_=way)
    return project.replace(arrangement=project.arrangement.replace(preload=preload))


def with_preload_force(project: Project, force: float) -> Project:
    """Of the matched pair, or else of the arrangement: by its spring if it has or needs one."""
    pair = matched_pair(project)
    if pair is not None:
        return _with_pair(project, pair, set_preload=None, set_preload_N=force)
    by_spring = way_of_preload(project) == "spring" or "rigid" not in ways_to_preload(project)
    return with_preload(project, "spring" if by_spring else "rigid", force)


def _with_pair(project: Project, index: int, **changes: str | float | None) -> Project:
    changed: Project = with_value(project, ("support", index), project.support[index].replace(**changes))
    return changed
