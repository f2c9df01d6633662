"""Two cylindrical gears: both wheels to scale, and their teeth enlarged. The pitch point is at 0, the driver above."""

import cmath
import math
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF

from palier.core.gears.geometry import Mesh, contact_of
from palier.core.plumbing.i18n import _
from palier.report.painting.canvas import CHAIN, DASHED, Canvas, text_width
from palier.report.plots.pencil import Label
from palier.report.plots.to_scale import Points, Scaled, square
from palier.report.plots.tooth_outline import Teeth

_LEGEND_ROW, _SAMPLE = 14, 20
_RIM_MODULES, _LEAST_MODULE_PX = 3.0, 0.5
# A flank has some sixty points. With a module of one pixel, one in so many will do.
_EVERY_AT_ONE_PX = 24


class Action(NamedTuple):
    """Lengths along the line of action, from the pitch point: where it touches the base circles, and the contact."""

    tangents: tuple[float, float]
    start: float
    end: float


def line_of_action(mesh: Mesh) -> Action:
    first, second = (way * dw / 2 * math.sin(mesh.alpha_wt) for way, dw in zip((-1, 1), mesh.dw, strict=True))
    g1, g2 = contact_of(mesh).g
    return Action((first, second), second - g2, first + g1)


def centre_of(mesh: Mesh, end: int) -> complex:
    return (-1j, 1j)[end] * mesh.dw[end] / 2


def outline_of(mesh: Mesh, end: int, reach: int | None = None, every: int = 1) -> Points:
    """All teeth, or those within `reach` of the pitch point, at which two flanks touch."""
    teeth, centre = Teeth.of(mesh, end), centre_of(mesh, end)
    middle = cmath.phase(-centre) + teeth.half_angle(abs(centre))
    if reach is None or 2 * reach >= abs(teeth.z):
        return centre + teeth.outline(middle, range(abs(teeth.z)), every)
    return np.append(centre, centre + teeth.outline(middle, range(-reach, reach + 1), every))


def gear_figures(mesh: Mesh) -> list[Label]:
    stage = mesh.stage
    figures = [Label("z_1", stage.z[0]), Label("z_2", stage.z[1]), Label("m_n", stage.module_mm, "mm")]
    figures += [Label("beta", stage.helix_deg, "°")] * bool(stage.helix_deg)
    figures += [Label("x_1", stage.shift[0]), Label("x_2", stage.shift[1])] * any(stage.shift)
    figures += [Label("d_w1", abs(mesh.dw[0]), "mm"), Label("d_w2", abs(mesh.dw[1]), "mm")]
    return [
        *figures,
        Label("a", abs(mesh.a), "mm"),
        Label("alpha_wt", round(math.degrees(mesh.alpha_wt), 2), "°"),
        Label("epsilon_alpha", round(contact_of(mesh).eps_alpha, 3)),
    ]


def paint_gears(canvas: Canvas, area: QRectF, mesh: Mesh) -> None:
    area = _paint_legend(canvas, area)
    split = 0.36 * area.width()
    window = area.adjusted(split + 6, 0, 0, 0)
    action, way, m = line_of_action(mesh), cmath.rect(1, mesh.alpha_wt), mesh.stage.module_mm
    shown = [*square(0, 3.2 * m), *(way * at + side * 1.6 * m for at in action[1:] for side in (-1, 1))]
    enlarged = Scaled(canvas, window, shown)
    _paint_wheels(canvas, area.adjusted(0, 0, split - area.width(), 0), mesh)
    canvas.painter.save()
    canvas.painter.setClipRect(window)
    _paint_teeth(enlarged, window, mesh)
    canvas.painter.restore()
    canvas.box(window, "", canvas.ink.faint, 0.8)


def _ring_first(mesh: Mesh) -> list[int]:
    return sorted((0, 1), key=lambda end: mesh.stage.z[end])


def _paint_wheels(canvas: Canvas, area: QRectF, mesh: Mesh) -> None:
    ink, m = canvas.ink, mesh.stage.module_mm
    centres = [centre_of(mesh, end) for end in (0, 1)]
    outer = [da / 2 if da > 0 else _RIM_MODULES * m - df / 2 for da, df in zip(mesh.da, mesh.df, strict=True)]
    corners = [*square(centres[0], outer[0]), *square(centres[1], outer[1])]
    view = Scaled(canvas, area.adjusted(24, 0, 0, 0), corners, (2, 2))
    for end in _ring_first(mesh):
        fill = (ink.ring, ink.shaft)[end]
        if mesh.stage.z[end] < 0:
            canvas.dot(view.at(centres[end]), outer[end] * view.scale, fill, width=0.8)
            fill = ink.paper
        if m * view.scale < _LEAST_MODULE_PX:
            canvas.dot(view.at(centres[end]), abs(centres[end]) * view.scale, fill, width=0.8)
        else:
            view.polygon(outline_of(mesh, end, every=math.ceil(_EVERY_AT_ONE_PX / (m * view.scale))), fill, 0.6)
    for centre in centres:
        view.centre(centre)
    top, bottom = sorted(view.at(centre)[1] for centre in centres)
    view.pencil.upright("a", top, bottom, view.at(-max(outer), -8)[0], view.at(0, -6)[0])
    canvas.dot(view.at(0), max(4.5 * m * view.scale, 5), "", ink.load)


def _paint_teeth(view: Scaled, window: QRectF, mesh: Mesh) -> None:
    canvas, ink, half_width = view.canvas, view.ink, math.hypot(window.width(), window.height()) / view.scale / 2
    reach = math.ceil(1.6 * half_width / (math.pi * mesh.stage.module_mm))  # An arc is longer than its chord.
    for end in _ring_first(mesh):
        fill = (ink.ring, ink.shaft)[end]
        if mesh.stage.z[end] < 0:
            canvas.box(window, fill, None)
            fill = ink.paper
        shows_centre = half_width > 0.8 * abs(mesh.df[end]) / 2  # There a sector would show its cut edges.
        view.polygon(outline_of(mesh, end, None if shows_centre else reach, every=2), fill, 1.0)
    for end in (0, 1):
        view.circle(centre_of(mesh, end), abs(mesh.dw[end]) / 2, ink.series[0], CHAIN)
        view.circle(centre_of(mesh, end), abs(mesh.db[end]) / 2, ink.series[3], DASHED)
    action, way = line_of_action(mesh), cmath.rect(1, mesh.alpha_wt)
    ends = *action.tangents, action.start, action.end
    canvas.line(view.at(way * min(ends)), view.at(way * max(ends)), ink.load, 0.9)
    canvas.line(view.at(way * action.start), view.at(way * action.end), ink.load, 2.6)
    for tangent in action.tangents:
        canvas.dot(view.at(way * tangent), 2.2, ink.series[3], None)
    canvas.dot(view.at(0), 2.8, ink.paper, ink.load, 1.3)
    x = view.at(0)[0]
    for y, text, fill in ((window.top() + 13, _("driver"), ink.ring), (window.bottom() - 5, _("driven"), ink.shaft)):
        canvas.box(QRectF(x - text_width(text, 10) / 2 - 2, y - 9, text_width(text, 10) + 4, 12), fill, None)
        canvas.text((x, y), text, 0.5, size=10)
    start = x + text_width(_("driver"), 10) / 2 + 5
    canvas.arrow((start, window.top() + 10), (start + 20, window.top() + 10), ink.line, 1.0, 6)


def _paint_legend(canvas: Canvas, area: QRectF) -> QRectF:
    """At the foot of the area. Returns what is left."""
    ink, rows, x = canvas.ink, 0, math.inf
    entries = [
        (_("working circles"), ink.series[0], 1.0, (8.0, 2.0, 2.0, 2.0)),
        (_("base circles"), ink.series[3], 1.0, DASHED),
        (_("line of action"), ink.load, 0.9, ()),
        (_("path of contact"), ink.load, 2.6, ()),
    ]
    places = []
    for text, *_style in entries:
        width = _SAMPLE + 4 + text_width(text, 10)
        if x + width > area.right():
            rows, x = rows + 1, area.left()
        places.append((x, rows))
        x += width + 10
    top = area.bottom() - _LEGEND_ROW * rows
    for (x, row), (text, colour, thickness, dashes) in zip(places, entries, strict=True):
        y = top + _LEGEND_ROW * row - 6
        canvas.line((x, y), (x + _SAMPLE, y), colour, thickness, dashes)
        canvas.text((x + _SAMPLE + 4, y + 3.5), text, colour=ink.faint, size=10)
    return area.adjusted(0, 0, 0, top - area.bottom() - 3)
