"""The way that a thrust takes from the shaft to the housing."""

import math
from itertools import groupby, pairwise

from palier.core.plumbing.i18n import N_, _
from palier.core.shape.geometry import MountingGeometry, Part, ThrustPath
from palier.report.drawing.body import BOTH_HALVES, paint_body
from palier.report.drawing.parts import Frame, blend
from palier.report.drawing.scene import Scene
from palier.report.painting.canvas import Canvas

_IN_BEARING = {"inner_ring": N_("inner ring"), "element": N_("rolling elements"), "outer_ring": N_("outer ring")}


def paths_of(geometry: MountingGeometry, way: int) -> list[ThrustPath]:
    """The whole ones, or else those that break off."""
    paths = [path for path in geometry.paths if path.way == way]
    return [path for path in paths if path.whole] or paths


def _name(geometry: MountingGeometry, part: Part) -> str:
    if part.kind in _IN_BEARING:
        return _(_IN_BEARING[part.kind])
    name = next((item.name for item in geometry.items if item.number == part.item), "")
    return name[:1].lower() + name[1:]


def thrust_caption(geometry: MountingGeometry, way: int) -> tuple[str, str]:
    """Its level, and its text."""
    whole = [path for path in paths_of(geometry, way) if path.whole]
    if not whole:
        return "error", _("No path: nothing stops the shaft this way.")
    if len(whole) > 1:
        names = ", ".join(path.support for path in whole)
        return "warning", _("Held at {supports}: the shaft is stopped more than once this way.").format(supports=names)
    parts = {part.id: part for part in geometry.parts}
    chain = [name for name, _same in groupby(_name(geometry, parts[own]) for own in whole[0].parts) if name]
    return "", _("Through {support}: {parts}").format(support=whole[0].support, parts=" → ".join(chain))


def paint_thrust_path(canvas: Canvas, frame: Frame, scene: Scene, way: int) -> None:
    ink, paths = canvas.ink, paths_of(scene.geometry, way)
    large = {part.id for part in scene.geometry.parts if part.kind in ("shaft", "housing")}
    tints = {
        own: blend(ink.series[1], ink.paper, 0.14 if own in large else 0.5) for path in paths for own in path.parts
    }
    paint_body(canvas, frame, scene, scene.shapes, tints)
    for path in paths:
        for half in BOTH_HALVES:
            points = [frame.at(x, half * y) for x, y in path.line]
            canvas.path(points, ink.paper, 4)
            canvas.path(points, ink.load, 2)
            for start, end in pairwise(points):
                if math.dist(start, end) > 26 or (end == points[-1] and path.whole):
                    canvas.arrow(start, end, ink.load, 2, 8)
            for slope in () if path.whole or not points else (1, -1):
                x, y = points[-1]
                canvas.line((x - 6, y - 6 * slope), (x + 6, y + 6 * slope), ink.error, 3)
    x = frame.at(scene.geometry.shaft.x0 + scene.geometry.shaft.x1)[0] / 2 + frame.x0 / 2
    canvas.arrow((x - 20 * way, frame.y0), (x + 20 * way, frame.y0), ink.load, 3.5, 12)
