"""The section through the mounting, laid out in its space with what is shown on it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QRectF

from palier.core import Results
from palier.core.model.arrangement import NO_BEARINGS
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import show
from palier.report.drawing import body, details, handles, labels, loads, upright
from palier.report.drawing.handles import Handle
from palier.report.drawing.joints import joints_caption, paint_joint_labels, paint_joints
from palier.report.drawing.labels import LINE
from palier.report.drawing.order import order_caption, paint_order
from palier.report.drawing.parts import Frame
from palier.report.drawing.scene import Scene, scene_of
from palier.report.drawing.thrust import paint_thrust_path, thrust_caption
from palier.report.drawing.turning import area_on_screen, point_on_screen, turned
from palier.report.painting.canvas import Canvas, Picture, Point, text_width, wrapped
from palier.report.verdict import SIGNS

LAYERS = {
    "forces": N_("Forces"),
    "thrust_right": N_("Thrust path →"),
    "thrust_left": N_("Thrust path ←"),
    "joints": N_("Kinematic diagram"),
    "order": N_("Order of assembly"),
}
LEGEND = 18
_WAYS = {"thrust_right": 1, "thrust_left": -1}
_SIDE, _DIMENSIONS, _CAPTION = 16, 19, 38
_LEAST_DETAIL, _MOST_DETAIL = 60, 120


class Showing(NamedTuple):
    """One of LAYERS, the step of the assembly, and a zoom about the middle of the space followed by a pan in pixels."""

    layer: str = "forces"
    step: int = 0
    zoom: float = 1.0
    pan: Point = (0.0, 0.0)


class Drawn(NamedTuple):
    """The handles are where they show. The frame is that of the level section, before it is turned."""

    frame: Frame
    painted: list[Handle]
    names: Sequence[Handle] = ()
    """Those of the handles that are the labels of supports."""
    scene: Scene | None = None
    """If its parts can be grabbed too."""

    @property
    def handles(self) -> list[Handle]:
        frame, scene = self.frame, self.scene
        if scene is None:
            return self.painted
        last = handles.stop_handles(frame, scene.geometry.stops) + handles.shaft_handles(frame, scene)
        return _on_screen(handles.support_handles(frame, scene), scene) + self.painted + _on_screen(last, scene)


def layer_names(turn: int) -> dict[str, str]:
    """With their arrows as the section is turned."""
    arrows = str.maketrans("→←", {0: "→←", 1: "↑↓", -1: "↓↑"}[turn])
    return {key: _(label).translate(arrows) for key, label in LAYERS.items()}


def section_picture(results: Results, figures: bool = True, showing: Showing = Showing()) -> Picture:  # noqa: B008
    """Without `figures` it shows only what was entered, as the statement of an exercise would."""

    def paint(canvas: Canvas, area: QRectF) -> None:
        scene = scene_of(results, figures)
        canvas.painter.save()
        canvas.painter.setClipRect(area.adjusted(0, 0, 0, -LEGEND))
        paint_section(canvas, area.adjusted(0, 0, 0, -LEGEND), scene, showing)
        canvas.painter.restore()
        if scene and showing.layer == "forces":
            paint_legend(canvas, QRectF(area.left(), area.bottom() - LEGEND, area.width(), LEGEND), scene)

    return Picture(_("Section"), paint, 400, wide=True)


def thumbnail_picture(results: Results) -> Picture:
    """The section alone, without a word or an arrow, for a small space."""

    def paint(canvas: Canvas, area: QRectF) -> None:
        if scene := scene_of(results, figures=False):
            area, (start, end, _radius) = area_on_screen(area, -scene.turn), scene.geometry.bounds
            scale = min(max(area.width() - 8, 1) / (end - start), max(area.height() - 6, 1) / (2 * scene.radius))
            frame = Frame(area.center().x() - (start + end) / 2 * scale, area.center().y(), scale, scene.across)
            with turned(canvas, scene.turn):
                body.paint_body(canvas, frame, scene, scene.shapes)

    return Picture(_("Section"), paint, 90)


def paint_section(
    canvas: Canvas, area: QRectF, scene: Scene | None, showing: Showing, held: Frame | None = None
) -> Drawn | None:
    """`held` keeps the scale while something is dragged."""
    if scene is None:
        canvas.message(area, _(NO_BEARINGS))
        return None
    paint = _paint_lesson if showing.layer != "forces" else _paint_upright_forces if scene.turn else _paint_forces
    drawn = paint(canvas, area, scene, showing, held)
    if showing.layer in ("joints", "order"):
        return drawn
    if scene.faults:
        with turned(canvas, scene.turn):
            handles.paint_faults(canvas, drawn.frame, scene, scene.geometry.stops)
    return drawn._replace(scene=scene)


def _on_screen(grips: list[Handle], scene: Scene) -> list[Handle]:
    return [Handle(area_on_screen(area, scene.turn), path) for area, path in grips] if scene.turn else grips


def _widest_scale(area: QRectF, scene: Scene, side: float) -> float:
    start, end = scene.ends
    return max(area.width() - 2 * side, 40) / (end - start)


def _frame(area: QRectF, scene: Scene, axis: float, scale: float, showing: Showing) -> Frame:
    (x, y), zoom = point_on_screen(showing.pan, -scene.turn), showing.zoom
    x0 = area.center().x() - sum(scene.ends) / 2 * scale * zoom + x
    return Frame(x0, area.center().y() + (axis - area.center().y()) * zoom + y, scale * zoom, scene.across)


def _arrow_room(scene: Scene) -> tuple[float, float]:
    """An arrow may stand beyond the parts: the pixels that it needs at each end, and the radius that it stands on."""
    side = loads.ARROW + 2 if any(burden.action.axial for burden in scene.burdens) else _SIDE
    return side, max((scene.across(loads.stand_of(scene, own.load.x_mm)) for own in scene.burdens), default=0.0)


def _paint_seated(canvas: Canvas, frame: Frame, scene: Scene) -> None:
    body.paint_body(canvas, frame, scene, scene.shapes)
    for seat in scene.seats:
        body.paint_seats(canvas, frame, seat)
        body.paint_load_lines(canvas, frame, seat.place)
        if scene.rated:
            canvas.dot(frame.at(seat.centre), 2.8, canvas.ink.series[3], None)


def _paint_upright_forces(canvas: Canvas, area: QRectF, scene: Scene, showing: Showing, held: Frame | None) -> Drawn:
    """Across the axis: the enlarged bearings, the loads, the section, the reactions and the dimensions."""
    level, (side, stand), zoomed = area_on_screen(area, -scene.turn), _arrow_room(scene), showing.zoom > 1
    texts = upright.load_labels(scene, area)
    before = max(map(labels.width_of, texts.values()), default=60) + upright.LEADER + loads.ARROW + 8
    after = max(labels.width_of(seat.lines) for seat in scene.seats) + loads.ARROW + 32 + upright.DIMENSIONS
    room = max(level.height() - before - after, level.height() / 4)
    scale = min(_widest_scale(level, scene, side), room / (2 * scene.radius))
    spare = level.height() - before - after - 2 * scene.radius * scale
    enlarged = min(spare, _MOST_DETAIL) if spare > _LEAST_DETAIL and details.too_small(scene, scale) else 0.0
    axis = level.top() + before + (spare + enlarged) / 2 + scene.radius * scale
    frame, grips = held or _frame(level, scene, axis, scale, showing), list[Handle]()
    with turned(canvas, scene.turn):
        _paint_seated(canvas, frame, scene)
        if enlarged and not held and not zoomed:
            strip = QRectF(level.left(), level.top() + (spare - enlarged) / 2 + 4, level.width(), enlarged - 8)
            grips = details.paint_details(canvas, strip, scene, frame)
    reach = scene.radius * frame.scale
    beyond = max(reach, stand * frame.scale + loads.ARROW)
    grips = upright.paint_loads(canvas, area, frame, scene, texts, beyond, zoomed) + grips
    names = upright.paint_reactions(canvas, area, frame, scene, reach + 10, zoomed)
    if (line := frame.y0 + reach + after - upright.DIMENSIONS) + upright.DIMENSIONS <= level.bottom() + 1:
        upright.paint_dimensions(canvas, frame, scene, point_on_screen((0, line), scene.turn)[0])
    return Drawn(frame, _on_screen(grips, scene) + names, names)


def _paint_forces(canvas: Canvas, area: QRectF, scene: Scene, showing: Showing, held: Frame | None) -> Drawn:
    texts, radius, zoomed = loads.load_labels(scene, area.width()), scene.radius, showing.zoom > 1
    above = LINE * max(map(len, texts.values()), default=0) + 7
    label_height = max(LINE * max(len(seat.lines) for seat in scene.seats), loads.ARROW + 2)
    room = max(area.height() - above - 8 - label_height - _DIMENSIONS, 24 + loads.ARROW)
    side, stand = _arrow_room(scene)
    scale = min(_widest_scale(area, scene, side), room / (2 * radius), (room - loads.ARROW) / (radius + stand))
    spare = room - radius * scale - max(radius * scale, stand * scale + loads.ARROW)
    enlarged = min(spare, _MOST_DETAIL) if spare > _LEAST_DETAIL and details.too_small(scene, scale) else 0.0
    axis = area.top() + above + room - (spare - enlarged) / 2 - radius * scale
    frame, grips = held or _frame(area, scene, axis, scale, showing), list[Handle]()
    _paint_seated(canvas, frame, scene)
    if enlarged and not held and not zoomed:
        grips = details.paint_details(
            canvas, QRectF(area.left(), area.top() + 4, area.width(), enlarged - 8), scene, frame
        )
    floor = frame.y0 - max(radius * frame.scale, stand * frame.scale + loads.ARROW) - 5
    grips = loads.paint_loads(canvas, area, frame, scene, texts, max(floor, area.top() + above - 5), zoomed) + grips
    top = frame.y0 + radius * frame.scale + 8
    names = loads.paint_reactions(canvas, area, frame, scene, min(top, area.bottom() - label_height), zoomed)
    if (level := top + label_height + _DIMENSIONS - 5) < area.bottom():
        _paint_dimensions(canvas, frame, scene, level)
    return Drawn(frame, grips + names, names)


def caption_of(scene: Scene, showing: Showing) -> tuple[str, str]:
    """The level and the text that explain a layer other than the forces."""
    if showing.layer in _WAYS:
        return thrust_caption(scene.geometry, _WAYS[showing.layer])
    return (
        joints_caption(scene.geometry, scene.joint)
        if showing.layer == "joints"
        else order_caption(scene.geometry, showing.step)
    )


def _paint_lesson(canvas: Canvas, area: QRectF, scene: Scene, showing: Showing, held: Frame | None) -> Drawn:
    below = 3 * LINE + 8 if showing.layer == "joints" and not scene.turn else 6
    free = QRectF(area.left(), area.top() + _CAPTION, area.width(), max(area.height() - _CAPTION - below, 24))
    whole, room = area_on_screen(area, -scene.turn), area_on_screen(free, -scene.turn)
    scale = min(_widest_scale(room, scene, 38), room.height() / (2 * scene.radius))
    frame = held or _frame(whole, scene, room.center().y(), scale, showing)
    if not held:
        frame = frame._replace(x0=frame.x0 + (room.center().x() - whole.center().x()) * showing.zoom)
    with turned(canvas, scene.turn):
        if showing.layer in _WAYS:
            paint_thrust_path(canvas, frame, scene, _WAYS[showing.layer])
        elif showing.layer == "joints":
            paint_joints(canvas, whole, frame, scene)
        else:
            paint_order(canvas, frame, scene, showing.step)
    if showing.layer == "joints":
        paint_joint_labels(canvas, area, frame, scene)
    level, text = caption_of(scene, showing)
    lines = wrapped(f"{SIGNS.get(level, '')} {text}".strip(), area.width() - 16, 12)
    canvas.box(QRectF(area.left(), area.top(), area.width(), 15 * len(lines) + 5), canvas.ink.paper, None, opacity=0.9)
    for number, line in enumerate(lines):
        canvas.text((area.center().x(), area.top() + 15 * (number + 1)), line, 0.5, getattr(canvas.ink, level, ""), 12)
    return Drawn(frame, [])


def _paint_dimensions(canvas: Canvas, frame: Frame, scene: Scene, y: float) -> None:
    stations = scene.stations
    for x in stations:
        canvas.line((frame.at(x)[0], y - 11), (frame.at(x)[0], y + 4), canvas.ink.faint, 0.7)
    for start, end in pairwise(stations):
        left, right, text = frame.at(start)[0], frame.at(end)[0], show(end - start, 6)
        for tip in (left, right) if right - left > 16 else ():
            canvas.arrow(((left + right) / 2, y), (tip, y), canvas.ink.line, 0.7, 6)
        if text_width(text, 10) < right - left:
            canvas.text(((left + right) / 2, y - 3), text, 0.5, size=10)


def legend_of(scene: Scene) -> list[tuple[str, str]]:
    """The kind of each entry's sign, and its words."""
    entries = [("note", _("housing rotates · mm") if scene.geometry.rotating == "housing" else _("shaft rotates · mm"))]
    if scene.turn:
        entries.append(("note", _("left end at the bottom") if scene.turn > 0 else _("left end at the top")))
    if scene.step:
        entries.insert(0, ("note", _("duty step {number}").format(number=scene.step)))
    if any(tight is not None for seat in scene.seats for tight in seat.tight):
        entries += [("tight", _("tight seat")), ("sliding", _("sliding seat"))]
    return entries + [("centre", _("pressure centre"))] * scene.rated


def paint_legend(canvas: Canvas, area: QRectF, scene: Scene) -> None:
    """As many entries as fit."""
    ink, x, y = canvas.ink, area.left() + 6, area.center().y()
    for kind, text in legend_of(scene):
        sign = {"note": 0, "centre": 10}.get(kind, 18)
        if x + sign + text_width(text, 10) > area.right():
            return
        if kind == "centre":
            canvas.dot((x + 4, y), 2.8, ink.series[3], None)
        elif sign:
            body.paint_seat_line(canvas, (x, y), (x + 14, y), tight=kind == "tight")
        x += sign + 10 + canvas.text((x + sign, y + 3.5), text, colour=ink.faint, size=10)
