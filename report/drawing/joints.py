"""The kinematic diagram: each support as a joint, in the symbols of ISO 3952, over the faded section."""

from PySide6.QtCore import QRectF

from palier.core.layout.joint import JOINTS
from palier.core.plumbing.i18n import _
from palier.core.shape.geometry import MountingGeometry
from palier.report.drafting.symbols import round_points
from palier.report.drawing import labels
from palier.report.drawing.body import paint_body
from palier.report.drawing.parts import Frame
from palier.report.drawing.scene import Scene, Seat
from palier.report.drawing.turning import point_on_screen
from palier.report.painting.canvas import Canvas

_BALL, _CUP, _WIDTH, _STEM = 9.0, 13.0, 2.2, 38.0


def joints_caption(geometry: MountingGeometry, joint: str | None) -> tuple[str, str]:
    """Its level, and its text."""
    if joint in ("ball", "annular"):
        return "error", _("Together they make a {joint}: nothing keeps the shaft from tilting.").format(
            joint=_(JOINTS[joint])
        )
    counts = [sum(way in place.holds for place in geometry.bearings) for way in (-1, 1)]
    if not any(counts):
        return "error", _("Together they make a cylindrical joint: free to turn, and to slide both ways.")
    if not all(counts):
        return "warning", _("The shaft is stopped one way only.")
    if max(counts) > 1:
        return "warning", _("Together they make a revolute joint that is over-constrained along the axis.")
    return "", _("Together they make a revolute joint: free to turn, and stopped once each way.")


def _lines(seat: Seat) -> list[str]:
    holds = {
        (): _("slides"),
        (-1,): _("stops the shaft towards −x"),
        (1,): _("stops the shaft towards +x"),
        (-1, 1): _("stops the shaft both ways"),
    }
    return [seat.place.support, _(JOINTS[seat.place.joint]), holds[tuple(sorted(set(seat.place.holds)))]]


def _paint_joint(canvas: Canvas, seat: Seat, x: float, y: float, floor: float) -> None:
    """The shaft's side of it in one colour; the housing's in another, on a stem down to `floor`."""
    moving, fixed, joint, stem = canvas.ink.series[0], canvas.ink.line, seat.place.joint, (x, y + _CUP)
    if joint == "ball":
        # The cup of a joint that holds one way is open on the other.
        way = sum(seat.place.holds)
        start, end = {0: (-45, 225), 1: (-90, 110), -1: (70, 270)}[way]
        canvas.path(round_points((x, y), _CUP, start, end), fixed, _WIDTH)
    elif joint == "annular":
        canvas.box(QRectF(x - 17, y, 34, _CUP), canvas.ink.paper, fixed, _WIDTH)
    elif joint == "plane":
        way = sum(seat.place.holds) or 1
        canvas.line((x - 2.5 * way, y - 16), (x - 2.5 * way, y + 16), moving, _WIDTH)
        canvas.line((x + 2.5 * way, y - 16), (x + 2.5 * way, y + 16), fixed, _WIDTH)
        stem = (x + 2.5 * way, y + 16)
    else:
        canvas.box(QRectF(x - 16, y - 8, 32, 16), "", fixed, _WIDTH)
        stem = (x, y + 8)
        for way in seat.place.holds:
            canvas.line((x - 21 * way, y - 9), (x - 21 * way, y + 9), moving, _WIDTH)
    if joint in ("ball", "annular"):
        canvas.dot((x, y), _BALL, canvas.ink.paper, moving, _WIDTH)
    canvas.line(stem, (stem[0], floor), fixed, _WIDTH)


def paint_joints(canvas: Canvas, area: QRectF, frame: Frame, scene: Scene) -> None:
    ink, shaft = canvas.ink, scene.geometry.shaft
    paint_body(canvas, frame, scene, scene.shapes, {})
    canvas.box(area, ink.paper, None, opacity=0.45)
    xs, floor = [frame.at(seat.centre)[0] for seat in scene.seats], frame.y0 + _STEM
    ends = min(frame.at(shaft.x0)[0], min(xs) - 30), max(frame.at(shaft.x1)[0], max(xs) + 30)
    canvas.line((ends[0], frame.y0), (ends[1], frame.y0), ink.series[0], _WIDTH)
    for seat, x in zip(scene.seats, xs, strict=True):
        _paint_joint(canvas, seat, x, frame.y0, floor)
    canvas.line((min(xs) - 1, floor), (max(xs) + 1, floor), ink.line, _WIDTH)
    # The ground is under whichever member stands still.
    still = scene.geometry.rotating == "shaft"
    x, y, colour = ((min(xs) + max(xs)) / 2, floor, ink.line) if still else (ends[0], frame.y0, ink.series[0])
    canvas.line((x, y), (x, y + 12), colour, _WIDTH)
    canvas.line((x - 13, y + 12), (x + 13, y + 12), colour, _WIDTH)
    for step in range(-10, 15, 6):
        canvas.line((x + step, y + 12), (x + step - 6, y + 19), colour)


def paint_joint_labels(canvas: Canvas, area: QRectF, frame: Frame, scene: Scene) -> None:
    """Beyond the section and the ground, on a painter that is not turned."""
    reach = max(scene.radius * frame.scale + 5, _STEM + 22)
    points = [point_on_screen((frame.at(seat.centre)[0], frame.y0 + reach), scene.turn) for seat in scene.seats]
    texts, colour = list(map(_lines, scene.seats)), canvas.ink.line
    if scene.turn:
        wanted = [(y, lines) for (_x, y), lines in zip(points, texts, strict=True)]
        labels.paint_column(canvas, area, wanted, points[0][0], scene.turn, colour, backed=True)
        return
    fitted, top = labels.fitted(texts, area.width()), min(points[0][1], area.bottom() - 3 * labels.LINE)
    lefts = labels.lefts([x for x, _y in points], list(map(labels.width_of, fitted)), area)
    for left, lines in zip(lefts, fitted, strict=True):
        labels.paint_label(canvas, (left, top), lines, colour, 0.5, True)
