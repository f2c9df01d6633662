"""The section just after an edit, before its results are there."""

from palier.core import Results
from palier.report.drawing.scene import Burden, Scene, Seat, scene_of


def sketched_scene(sketched: Results, before: Scene | None) -> Scene | None:
    """The parts are the new ones. The figures of the scene `before` stay for the moment, so that nothing jumps."""
    scene = scene_of(sketched, figures=False)
    if scene is None or before is None:
        return scene
    if len(scene.seats) == len(before.seats):
        scene = scene._replace(seats=list(map(_seat, scene.seats, before.seats)), faults=before.faults)
    if len(scene.burdens) == len(before.burdens):
        scene = scene._replace(burdens=list(map(_burden, scene.burdens, before.burdens)))
    return scene._replace(rated=before.rated, step=before.step, joint=before.joint, coupling=before.coupling)


def _seat(new: Seat, old: Seat) -> Seat:
    lines = [new.lines[0], *old.lines[1:]]
    return new._replace(centre=old.centre + new.x - old.x, lines=lines, reaction=old.reaction, tight=old.tight)


def _burden(new: Burden, old: Burden) -> Burden:
    if type(new.load) is not type(old.load) or not (new.lines and old.lines):
        return new
    return new._replace(action=old.action._replace(x=new.action.x), lines=[new.lines[0], *old.lines[1:]])
