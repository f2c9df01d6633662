"""Loads and reactions on the section, as arrows of one length with their labels."""

from PySide6.QtCore import QPointF, QRectF

from palier.core.model.loads import Force, Mass, Unbalance
from palier.core.plumbing.numbers import show_with_unit
from palier.core.shape.polygons import boxes_of
from palier.report.drawing import labels
from palier.report.drawing.handles import Handle
from palier.report.drawing.labels import LINE
from palier.report.drawing.parts import Frame
from palier.report.drawing.scene import Burden, Coupling, Scene
from palier.report.painting.canvas import DASHED, Canvas, Point, brush, pen

ARROW = 26.0
# The room beside a reaction's label for its arrow and its ⊙ or ⊗.
_SIGNS = 28.0
_ARC = ((0.95, 0.3), (0.87, 0.5), (0.71, 0.71), (0.5, 0.87), (0.3, 0.95))


def stand_of(scene: Scene, x: float) -> float:
    """The radius that a load's arrow stands on: the outside of a wheel at its place, or of the rotating member."""
    geometry = scene.geometry
    wheels = ("gear", "teeth", "pulley")
    kinds = (*wheels, "housing") if geometry.rotating == "housing" else wheels
    boxes = [box for part in geometry.parts if part.kind in kinds for box in boxes_of(part)]
    radii = [box.top for box in boxes if box.left <= x <= box.right]
    return max(radii + [step.d / 2 for step in geometry.shaft.steps if step.x0 <= x <= step.x1], default=0.0)


def load_labels(scene: Scene, width: float) -> dict[float, list[str]]:
    """By position. Loads at one place share a label, and a load's figures share a line while there is room."""
    groups: dict[float, list[list[str]]] = {}
    for burden in scene.burdens:
        if burden.lines:
            groups.setdefault(burden.load.x_mm, []).append(burden.lines)
    if scene.coupling:
        groups.setdefault(scene.coupling.x, []).append(scene.coupling.lines)
    flat = {
        x: [" + ".join(lines[0] for lines in group), *(", ".join(lines[1:]) for lines in group[:4] if lines[1:])]
        for x, group in groups.items()
    }
    if labels.fitted(list(flat.values()), 0.8 * width) == list(flat.values()):
        return flat
    return {x: group[0] if len(group) == 1 else flat[x] for x, group in groups.items()}


def _paint_mass(canvas: Canvas, centre: Point) -> None:
    x, y = centre
    canvas.dot(centre, 5.5, canvas.ink.paper)
    for way in (1, -1):
        quarter = [centre, (x + 5.5 * way, y), (x + 3.9 * way, y - 3.9 * way), (x, y - 5.5 * way)]
        canvas.polygon(quarter, canvas.ink.line, None)


def paint_cross_force(canvas: Canvas, foot: Point, force: complex, colour: str, outwards: int = -1) -> None:
    """Standing on `foot`, above it for `outwards` −1: an arrow for y, and ⊙ or ⊗ for z."""
    x, y = foot
    far, size = (x, y + outwards * ARROW), abs(force)
    if abs(force.real) > 1e-6 * size:
        towards_foot = (force.real < 0) == (outwards < 0)
        canvas.arrow(*((far, foot) if towards_foot else (foot, far)), colour)
        x += 11
    if abs(force.imag) > 1e-6 * size:
        centre = (x, y + outwards * ARROW / 2)
        canvas.dot(centre, 5, canvas.ink.paper, colour, 1.4)
        if force.imag > 0:
            canvas.dot(centre, 1.8, colour, None)
        for way in (1, -1) if force.imag < 0 else ():
            canvas.line((x - 3.4, centre[1] - 3.4 * way), (x + 3.4, centre[1] + 3.4 * way), colour, 1.4)


def paint_thrust(canvas: Canvas, tip: Point, force: float) -> None:
    if abs(force) > 1e-6:
        canvas.arrow((tip[0] - (ARROW if force > 0 else -ARROW), tip[1]), tip, canvas.ink.load)


def _paint_forces(canvas: Canvas, frame: Frame, scene: Scene, burden: Burden, stand: float) -> None:
    load, action, colour, x = burden.load, burden.action, canvas.ink.load, burden.load.x_mm
    foot = frame.at(x, stand)
    if isinstance(load, Mass | Unbalance):
        _paint_mass(canvas, (foot[0], frame.y0 - 6 * isinstance(load, Unbalance)))
    if abs(action.radial) > 1e-6:
        paint_cross_force(canvas, foot, action.radial, colour)
    if action.unbalance:
        canvas.arrow((foot[0] + 2, foot[1]), (foot[0] + 18, foot[1] - 18), colour, 1.4, 6)
        canvas.path([(foot[0] + 24 * cosine, foot[1] - 24 * sine) for cosine, sine in _ARC], colour)
    if abs(action.axial) > 1e-6:
        # An axial force off the axis shows by the bending that it brings.
        height = load.y_mm if isinstance(load, Force) else -action.bending.real / action.axial
        limit = scene.geometry.bounds[2]
        tip = frame.at(x, min(max(height, -limit), limit))
        canvas.line(frame.at(x), tip, colour, 0.8)
        paint_thrust(canvas, tip, action.axial)
    elif abs(action.radial) + abs(action.unbalance) <= 1e-6 and isinstance(load, Force) and burden.lines:
        canvas.dot((foot[0], foot[1] - 8), 4, "", colour, 1.4)


def _paint_coupling(canvas: Canvas, frame: Frame, scene: Scene, coupling: Coupling) -> float:
    """Half a flanged coupling, dashed as a part that is not ours. Returns where its label's leader starts."""
    inner, outer, r, _lines = coupling
    if not r:
        foot = frame.at(inner, stand_of(scene, inner))
        canvas.dot((foot[0], foot[1] - 4), 4, "", canvas.ink.load, 1.4)
        return foot[1] - 8
    flange = min(2.4 * r, max(scene.geometry.bounds[2], 1.3 * r))
    hub, neck = min(1.7 * r, (r + flange) / 2), outer + 0.3 * (inner - outer)
    half = [(inner, hub), (neck, hub), (neck, flange), (outer, flange)]
    outline = [frame.at(x, y) for x, y in (*half, *((x, -y) for x, y in reversed(half)))]
    canvas.painter.setPen(pen(canvas.ink.load, 1.2, DASHED))
    canvas.painter.setBrush(brush(canvas.ink.load, 0.12))
    canvas.painter.drawPolygon([QPointF(*point) for point in outline])
    return frame.at(coupling.x, hub)[1]


def paint_arrows(canvas: Canvas, frame: Frame, scene: Scene) -> dict[float, float]:
    """The loads without a word. Returns how high they reach, by position."""
    tops = {scene.coupling.x: _paint_coupling(canvas, frame, scene, scene.coupling)} if scene.coupling else {}
    for burden in scene.burdens:
        x = burden.load.x_mm
        _paint_forces(canvas, frame, scene, burden, stand := stand_of(scene, x))
        tops[x] = min(tops.get(x, frame.y0), frame.at(x, stand)[1] - ARROW * (abs(burden.action.radial.real) > 1e-6))
    if scene.typed_thrust:
        x, y = frame.at(sum(scene.geometry.bounds[:2]) / 2)
        paint_thrust(canvas, (x + (13 if scene.typed_thrust > 0 else -13), y), scene.typed_thrust)
    return tops


def paint_loads(
    canvas: Canvas, area: QRectF, frame: Frame, scene: Scene, texts: dict[float, list[str]], floor: float, backed: bool
) -> list[Handle]:
    """The labels end at `floor`."""
    tops = paint_arrows(canvas, frame, scene)
    shown = [x for x in texts if area.left() <= frame.at(x)[0] <= area.right()]
    fitted = labels.fitted([texts[x] for x in shown], area.width())
    starts = labels.lefts([frame.at(x)[0] for x in shown], list(map(labels.width_of, fitted)), area)
    for x, left, lines in zip(shown, starts, fitted, strict=True):
        label = labels.paint_label(canvas, (left, floor - LINE * len(lines)), lines, canvas.ink.load, 0.5, backed)
        at = frame.at(x)[0]
        if tops[x] > floor + 3:
            leader = [
                (min(max(at, label.left()), label.right()), floor + 1),
                (at, min(floor + 8, tops[x])),
                (at, tops[x]),
            ]
            canvas.path(leader, canvas.ink.load, 0.5)
    if scene.typed_thrust:
        x, y = frame.at(sum(scene.geometry.bounds[:2]) / 2)
        canvas.text((x, y - 7), f"Ka {show_with_unit(abs(scene.typed_thrust), 'N')}", 0.5, canvas.ink.load)
    return load_handles(frame, scene, min(floor, frame.y0) - 2 * LINE)


def load_handles(frame: Frame, scene: Scene, top: float) -> list[Handle]:
    return [
        Handle(QRectF(frame.at(own.load.x_mm)[0] - 8, top, 16, frame.y0 + 8 - top), ("load", own.number, "x_mm"))
        for own in scene.burdens
        if own.lines
    ]


def _side_for_label(area: QRectF, x: float, width: float, is_first: bool) -> int:
    """Outboard of the arrow at `x`, if there is room."""
    fits_left, fits_right = x - width > area.left() - 12, x + width < area.right() + 6
    return -1 if (is_first and fits_left) or not fits_right else 1


def paint_reactions(canvas: Canvas, area: QRectF, frame: Frame, scene: Scene, top: float, backed: bool) -> list[Handle]:
    """Each arrow hangs from `top` under its pressure centre, beside its label. Returns the labels."""
    seats = [seat for seat in scene.seats if area.left() <= frame.at(seat.x)[0] <= area.right()]
    fitted = labels.fitted([seat.lines for seat in seats], area.width(), _SIGNS)
    widths, sides, centres = [], [], []
    for seat, lines in zip(seats, fitted, strict=True):
        x, width = frame.at(seat.centre)[0], labels.width_of(lines) + _SIGNS * bool(seat.reaction)
        side = _side_for_label(area, x, width, seat is seats[0] and len(seats) > 1) if seat.reaction else 0
        widths.append(width)
        sides.append(side)
        centres.append(x - _arrow_offset(side, width) + width / 2 if side else frame.at(seat.x)[0])
    colour, handles, lefts = canvas.ink.reaction, [], labels.lefts(centres, widths, area)
    for seat, lines, width, side, left in zip(seats, fitted, widths, sides, lefts, strict=True):
        label = labels.paint_label(canvas, (left + _SIGNS * (side > 0), top), lines, colour, (1 - side) / 2, backed)
        handles.append(Handle(label.adjusted(-3, -1, 3, 1), ("support", seat.place.index, "x_mm")))
        if side:
            foot, x = (left + _arrow_offset(side, width), top + 2), frame.at(seat.centre)[0]
            if frame.y0 < top - 6:
                canvas.line((x, frame.y0), (x, top - 6), colour, 0.7, DASHED)
                canvas.line((x, top - 6), foot, colour, 0.7)
            paint_cross_force(canvas, foot, seat.reaction, colour, outwards=1)
    return handles


def _arrow_offset(side: int, width: float) -> float:
    """From the left end of a label and its signs to the arrow."""
    return 6 if side > 0 else width - _SIGNS + 10
