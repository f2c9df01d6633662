"""The diagram of an opposed pair's axial loads."""

from PySide6.QtCore import QRectF

from palier.core.life.explain_axial import OpposedBearing, OpposedLoads
from palier.core.plumbing.i18n import _
from palier.report.painting.canvas import DASHED, Canvas, Picture
from palier.report.plots.pencil import Label, Pencil, scaled_sheet

_WIDTH, _HEIGHT, _AXIS = 676, 150, 88
_PLACES = (180, 496)


def opposed_caption() -> str:
    forces = _(
        "The forces on the shaft. An inclined contact turns part of the radial load into an induced axial load S, "
        "which the opposite bearing must hold. A bearing that is squeezed carries more than its own S."
    )
    return f"{forces} {_('Each Fr is drawn upwards, whatever its direction.')}"


def _draw_bearing(pencil: Pencil, x: float, own: OpposedBearing) -> None:
    canvas, ink, way = pencil.canvas, pencil.ink, -own.side
    # Each ring's shoulder is where the line of contact passes through it.
    for top, tall, side in ((_AXIS - 19, -1, way), (_AXIS - 45, 1, -way)):
        low, high = (top + 7, top) if tall < 0 else (top, top + 7)
        outline = [(x - 15 * side, low), (x + 15 * side, low), (x + 15 * side, high + 6 * tall), (x - 15 * side, high)]
        canvas.polygon(outline, ink.ring)
    if own.has_rollers:
        corners = ((-10, -7), (10, -7), (10, 7), (-10, 7))
        canvas.polygon([(x + u * way, _AXIS - 28.5 + v - 0.2 * u) for u, v in corners], ink.element)
    else:
        canvas.dot((x, _AXIS - 28.5), 8.5, ink.element)
    if own.is_inclined:
        canvas.line((x - 14 * way, _AXIS - 50), (x + 19 * way, _AXIS), ink.faint, 0.9, DASHED)
    name = own.letter + f" ({own.name})" * (own.name != own.letter)
    Label(text=name).paint(canvas, (x, 12))
    outcome = Label("F_a", own.Fa, "N", after=f", {_('squeezed')}" * own.squeezed)
    outcome.paint(canvas, (x, 30))
    if own.Fr:
        canvas.arrow((x, _AXIS + 46), (x, _AXIS + 13), ink.reaction, 1.8, 7)
    Label("F_r", own.Fr, "N").paint(canvas, (x, _AXIS + 58), ink.reaction)
    if own.induced:
        canvas.arrow((x + 24 * way, _AXIS), (x + 74 * way, _AXIS), ink.reaction, 1.8, 7)
        label = Label(f"S_{own.letter}", own.induced, "N")
        label.paint(canvas, (x + way * (12 + label.width / 2), _AXIS + 27), ink.reaction)


def opposed_picture(pair: OpposedLoads) -> Picture:
    def paint(canvas: Canvas, area: QRectF) -> None:
        with scaled_sheet(canvas, area, _WIDTH, _HEIGHT) as pencil:
            pencil.part(90, _AXIS - 12, _WIDTH - 90, _AXIS + 12)
            for x, own in zip(_PLACES, pair.bearings, strict=True):
                _draw_bearing(pencil, x, own)
            way = 1 if pair.thrust > 0 else -1
            if pair.thrust:
                pencil.force((_WIDTH / 2 - 30 * way, _AXIS), (_WIDTH / 2 + 30 * way, _AXIS))
            Label("K", abs(pair.thrust), "N").paint(canvas, (_WIDTH / 2, _AXIS - 18), canvas.ink.load)

    return Picture(_("Axial loads of the pair"), paint, _HEIGHT, wide=True)
