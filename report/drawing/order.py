"""The order of assembly, one step at a time."""

from palier.core.plumbing.i18n import _
from palier.core.shape.geometry import MountingGeometry
from palier.core.shape.polygons import boxes_of
from palier.report.drawing.body import paint_body
from palier.report.drawing.parts import Frame, blend, tint_of
from palier.report.drawing.scene import Scene
from palier.report.painting.canvas import Canvas

_ARROW = 30


def order_caption(geometry: MountingGeometry, step: int) -> tuple[str, str]:
    """Its level, and its text. Steps count from 0."""
    if not geometry.assembly:
        return "error", _("No order of assembly exists. The notices name the obstacle.")
    step = min(step, len(geometry.assembly) - 1)
    return "", f"{step + 1}/{len(geometry.assembly)}  {geometry.assembly[step].text}"


def paint_order(canvas: Canvas, frame: Frame, scene: Scene, step: int) -> None:
    """What is in place so far, with the parts of this step in colour and an arrow for the way that they come in."""
    steps, ink = scene.geometry.assembly[: step + 1], canvas.ink
    if not steps:
        paint_body(canvas, frame, scene, scene.shapes, {})
        return
    placed, last = {part for own in steps for part in own.parts}, steps[-1]
    shapes = [shape for shape in scene.shapes if shape.part.id in placed]
    tints = {shape.part.id: tint_of(shape.part.kind, ink) for shape in shapes}
    paint_body(canvas, frame, scene, shapes, tints | dict.fromkeys(last.parts, blend(ink.series[1], ink.paper, 0.5)))
    boxes = [box for shape in shapes if shape.part.id in last.parts for box in boxes_of(shape.part)]
    if not boxes or len(steps) == 1:
        return
    left, right, top = min(box.left for box in boxes), max(box.right for box in boxes), max(box.top for box in boxes)
    if last.side:
        low = min(max(box.bottom, 0.0) for box in boxes if box.top > 0)
        for half in (1, -1):
            x, y = frame.at(right if last.side > 0 else left, half * (low + top) / 2)
            canvas.arrow((x + last.side * (_ARROW + 3), y), (x + last.side * 3, y), ink.load, 3, 11)
    else:
        x, y = frame.at((left + right) / 2, top)
        canvas.arrow((x, y - _ARROW - 3), (x, y - 3), ink.load, 3, 11)
