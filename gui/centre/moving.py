"""Moving a support, a load or a step of the shaft, by the mouse or the keys."""

from palier.core import InputError, Project, Results
from palier.core.model.operation import LONGEST
from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.plumbing.schema import value_at, with_value
from palier.core.shape.drawn import plan
from palier.core.shape.edits import move_step
from palier.gui.centre.stops import kind_name, path_of, place_name
from palier.report.drawing.handles import segments_of
from palier.report.drawing.scene import Scene, labelled_with


def is_diameter(path: KeyPath) -> bool:
    return path[-1] == "d_mm"


def value_of(results: Results, scene: Scene, path: KeyPath) -> float:
    """A position along the axis, or a diameter. For a segment's length it is the position of its right end."""
    if path[0] != "segment":
        return float(value_at(results.project, path))
    steps = segments_of(scene)[int(path[1])]
    return steps[0].d if is_diameter(path) else steps[-1].x1


def moved_to(results: Results, path: KeyPath, value: float) -> Project | None:
    """None if the project cannot take that value. Moving a step of a proposed shaft takes that shaft."""
    try:
        if path[0] != "segment":
            return _placed(results.project, path, min(max(value, -LONGEST), LONGEST))
        mounting = plan(results)
        size = {"d": value} if is_diameter(path) else {"x": value}
        return move_step(results.project, mounting, int(path[1]), **size) if mounting else None
    except InputError:
        return None


def _placed(project: Project, path: KeyPath, x: float) -> Project:
    """Loads that make one label move as one."""
    for index in labelled_with(project, int(path[1])) if path[0] == "load" else [int(path[1])]:
        project = with_value(project, (path[0], index, "x_mm"), x)
    return project


def edit_name(path: KeyPath) -> str:
    return _("Shaft") if path[0] == "segment" else _("Position")


def describe(results: Results, scene: Scene, path: KeyPath) -> str:
    """What a handle is, and how it stands."""
    for stop in scene.geometry.stops:
        if path == path_of(stop):
            return _("{key}: {reason}").format(key=place_name(stop), reason=kind_name(stop))
    index, value = int(path[1]), show(value_of(results, scene, path), 6)
    if path[0] == "segment":
        text = _("Segment {number}: Ø{value} mm") if is_diameter(path) else _("End of segment {number}: x = {value} mm")
        return text.format(number=index + 1, value=value)
    if path[0] == "load":
        name = scene.burdens[labelled_with(results.project, index)[0]].lines[0]
    else:
        name = results.project.support[index].name
    return _("{key}: {reason}").format(key=name, reason=f"x = {value} mm")
