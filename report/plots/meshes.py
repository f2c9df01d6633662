"""A picture of one stage of a drive, to scale, from the stage alone."""

import cmath
import math

from PySide6.QtCore import QRectF

from palier.core.drive.links import Link, link_of
from palier.core.gears.geometry import DEDENDUM, mesh_of
from palier.core.gears.worms import lead_angle
from palier.core.gears.wrapped import belt_length, even_links, exact_links, wrap_angle
from palier.core.model.loads import Bevel
from palier.core.model.stages import BeltStage, BevelStage, ChainStage, GearStage, Stage, WormStage
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.report.painting.canvas import CHAIN, Canvas, Picture
from palier.report.plots.gear_mesh import gear_figures, paint_gears
from palier.report.plots.pencil import Label
from palier.report.plots.to_scale import Scaled, arc, paint_figures, square
from palier.report.plots.tooth_outline import Teeth

_HEIGHT, _LEAST_PITCH_PX = 260, 3.0


def stage_picture(stage: Stage) -> Picture:
    """It needs about 300 × 260 pixels. That of a stage whose wheels cannot work together says why."""

    def paint(canvas: Canvas, area: QRectF) -> None:
        try:
            link = link_of(stage)
        except InputError as error:
            canvas.message(area, error.reason)
            return
        area = paint_figures(canvas, area, stage_figures(link))
        match stage:
            case GearStage():
                paint_gears(canvas, area, mesh_of(stage))
            case BevelStage():
                _paint_bevels(canvas, area, stage)
            case WormStage():
                _paint_worm(canvas, area, stage)
            case _:
                _paint_wrapped(canvas, area, stage, (link.wheels[0].d_mm / 2, link.wheels[1].d_mm / 2))

    return Picture(f"{stage.name} – {_(stage.label)}", paint, _HEIGHT, wide=True)


def stage_figures(link: Link) -> list[Label]:
    stage = link.stage
    if isinstance(stage, GearStage):
        return gear_figures(mesh_of(stage))
    figures = [] if isinstance(stage, BeltStage) else [Label("z_1", stage.z[0]), Label("z_2", stage.z[1])]
    if isinstance(stage, BevelStage):
        cones, reach = _cones(stage)
        figures += [Label("m_e", stage.module_mm, "mm"), Label("b", stage.width_mm, "mm")]
        figures += [Label(f"d_e{end + 1}", z * stage.module_mm, "mm") for end, z in enumerate(stage.z)]
        return [*figures, _angle("delta_1", cones[0]), _angle("delta_2", cones[1]), Label("R_e", reach, "mm")]
    d1, d2 = (wheel.d_mm for wheel in link.wheels)
    sizes = [Label("d_1", d1, "mm"), Label("d_2", d2, "mm"), Label("a", link.a_mm, "mm")]
    if isinstance(stage, WormStage):
        lead = lead_angle(stage.z[0], stage.module_mm, d1)
        return [*figures, Label("m_x", stage.module_mm, "mm"), *sizes, _angle("gamma", lead)]
    if isinstance(stage, ChainStage):
        figures.append(Label("p", stage.pitch_mm, "mm"))
    wraps = wrap_angle((d1, d2), stage.a_mm), 2 * math.pi - wrap_angle((d1, d2), stage.a_mm)
    figures += [*sizes, _angle("beta_1", wraps[d1 > d2]), _angle("beta_2", wraps[d1 <= d2])]
    if isinstance(stage, ChainStage):
        return [*figures, Label("X", even_links(exact_links(stage.z, stage.pitch_mm, stage.a_mm)))]
    return [*figures, Label("L", belt_length((d1, d2), stage.a_mm), "mm")]


def _angle(symbol: str, angle: float) -> Label:
    return Label(symbol, round(math.degrees(angle), 2), "°")


def _cones(stage: BevelStage) -> tuple[tuple[float, float], float]:
    """Their half angles, and the length of their side."""
    first, second = (math.radians(wheel.cone_deg) for wheel in link_of(stage).wheels if isinstance(wheel, Bevel))
    return (first, second), stage.z[0] * stage.module_mm / (2 * math.sin(first))


def _paint_bevels(canvas: Canvas, area: QRectF, stage: BevelStage) -> None:
    """A section through both axes. The apex is at 0, and the driver on its left."""
    (cones, reach), m, ink = _cones(stage), stage.module_mm, canvas.ink
    angles = math.pi, math.pi - sum(cones)
    axes, inner = [cmath.rect(1, angle) for angle in angles], 1 - stage.width_mm / reach
    bodies, teeth, sides, ends = [], [], [], []
    for axis, cone in zip(axes, cones, strict=True):
        tip, root, back = (cmath.rect(1, cone) * complex(reach, m * high) for high in (1, -DEDENDUM, -DEDENDUM - 1.5))
        back = back if back.imag > 0 else complex(root.real)
        body, tooth = [inner * root, root, back], [inner * root, inner * tip, tip, root]
        bodies.append([axis * point for point in (*body, *(point.conjugate() for point in reversed(body)))])
        teeth.append([[axis * point for point in tooth], [axis * point.conjugate() for point in tooth]])
        sides += [axis * cmath.rect(reach, way * cone) for way in (-1, 1)]
        ends.append(axis * back.real)
    corners = [point for pair in teeth for tooth in pair for point in tooth] + bodies[0] + bodies[1]
    view = Scaled(canvas, area, [0, *corners], (40, 30))
    for end, fill in ((1, ink.shaft), (0, ink.ring)):
        view.polygon(bodies[end], fill)
        for tooth in teeth[end]:
            view.polygon(tooth, ink.paper)
    for side in sides:
        canvas.line(view.at(0), view.at(side), ink.series[0], 0.8, CHAIN)
    for axis, end_point in zip(axes, ends, strict=True):
        view.pencil.axis(view.at(0, -8 * axis), view.at(end_point, 8 * axis))
    free = inner * reach * view.scale
    view.angle("delta_1", 0, max(free * math.cos(cones[0]) - 30, 0.3 * free), angles[0], angles[0] - cones[0])
    view.angle("delta_2", 0, max(free * math.cos(cones[1]) - 30, 0.12 * free), angles[1], angles[1] + cones[1])
    left = view.at(min(point.real for point in corners), -10)[0]
    rims = [view.at(side) for side in sides[:2]]
    for rim in rims:
        view.pencil.thin(rim, (left - 3, rim[1]))
    view.pencil.dimension((left, rims[0][1]), (left, rims[1][1]))
    view.pencil.name((left - 15, view.at(0)[1] - 9), "d_e1")
    if stage.shaft_angle_deg == 90:
        foot = view.at(1j * max(point.imag for point in corners), 10j)[1]
        view.pencil.across("d_e2", view.at(sides[3])[0], view.at(sides[2])[0], foot, view.at(sides[2])[1])


def _paint_worm(canvas: Canvas, area: QRectF, stage: WormStage) -> None:
    """In the wheel's middle plane, where the worm is a rack. The pitch point is at 0."""
    m, z, alpha, ink = stage.module_mm, stage.z[1], math.radians(stage.pressure_deg), canvas.ink
    r1, r2, pitch = stage.worm_d_mm / 2, z * m / 2, math.pi * m
    turns = max(math.ceil(math.sqrt(2 * r2 * m) * 1.3 / pitch), 2)
    half = (turns + 1.5) * pitch
    view = Scaled(canvas, area, [*square(r2 * 1j, r2 + m), -half - (2 * r1 + m) * 1j, half], (44, 4))
    teeth = Teeth(z, m, (z + 2) * m, (z - 2 * DEDENDUM) * m, alpha)
    if pitch * view.scale < _LEAST_PITCH_PX:
        canvas.dot(view.at(r2 * 1j), r2 * view.scale, ink.shaft)
    else:
        view.polygon(r2 * 1j + teeth.outline(math.pi / z - math.pi / 2, range(z), 5), ink.shaft, 0.9)
    crest, foot = (pitch / 4 - high * m * math.tan(alpha) for high in (1, -DEDENDUM))
    core, thread = r1 - DEDENDUM * m, [(-foot, -DEDENDUM), (-crest, 1), (crest, 1), (foot, -DEDENDUM)]
    # Opposite a thread is a thread if the starts are even, and a gap if they are odd.
    across = pitch / 2 * (stage.z[0] % 2)
    lower = [complex(turn * pitch + x, r1 + high * m) for turn in range(-turns, turns + 1) for x, high in thread]
    upper = [point.conjugate() + across for point in reversed(lower[: -4 if across else None])]
    body = [complex(-half, core), *lower, complex(half, core), complex(half, -core), *upper, complex(-half, -core)]
    view.polygon([point - r1 * 1j for point in body], ink.ring, 0.9)
    view.circle(r2 * 1j, r2, ink.series[0], CHAIN)
    for y in (0, -2j * r1):
        canvas.line(view.at(y - half), view.at(y + half), ink.series[0], 0.8, CHAIN)
    view.pencil.axis(view.at(-half - r1 * 1j, -6), view.at(half - r1 * 1j, 6))
    view.centre(r2 * 1j)
    left, right = (view.at(way * max(half, r2 + m), way * 16)[0] for way in (-1, 1))
    top, axis, pitch_line, centre, bottom = (view.at(y * 1j)[1] for y in (-2 * r1, -r1, 0, r2, 2 * r2))
    view.pencil.upright("a", axis, centre, left, view.at(0, -6)[0])
    view.pencil.upright("d_1", top, pitch_line, right, view.at(half)[0])
    view.pencil.upright("d_2", pitch_line, bottom, right, view.at(0)[0])


def _paint_wrapped(canvas: Canvas, area: QRectF, stage: BeltStage | ChainStage, radii: tuple[float, float]) -> None:
    ink, centres = canvas.ink, (0j, complex(stage.a_mm))
    corners = [*square(0, radii[0]), *square(centres[1], radii[1])]
    view = Scaled(canvas, area.adjusted(0, 0, 0, -26), corners, (30, 8))
    leaving = math.pi / 2 + math.asin((radii[1] - radii[0]) / stage.a_mm)
    wraps = arc(0, radii[0], leaving, 2 * math.pi - leaving), arc(centres[1], radii[1], -leaving, leaving)
    pitch = stage.pitch_mm * view.scale if isinstance(stage, ChainStage) else 0.0
    for end, fill in enumerate((ink.ring, ink.shaft)):
        if isinstance(stage, ChainStage) and pitch >= _LEAST_PITCH_PX:
            view.polygon([centres[end] + at for at in _sprocket(stage.z[end], radii[end], stage.pitch_mm)], fill, 0.8)
        else:
            canvas.dot(view.at(centres[end]), radii[end] * view.scale, fill, width=0.8)
        view.centre(centres[end])
    for strand in ((wraps[0][-1], wraps[1][0]), (wraps[1][-1], wraps[0][0])):
        dashes = (max(pitch / 2.2, 2) * 0.7, max(pitch / 2.2, 2) * 0.3) if pitch else ()
        canvas.line(view.at(strand[0]), view.at(strand[1]), ink.line, 2.2, dashes)
    for end, wrap in enumerate(wraps):
        canvas.path(map(view.at, wrap), ink.series[0], 2.2)
        for point in (wrap[0], wrap[-1]):
            canvas.line(view.at(centres[end]), view.at(point), ink.series[0], 0.8)
        view.pencil.name(view.at(wrap[len(wrap) // 2], 17 if end else -17), f"beta_{end + 1}", 13)
    (left, axis), right = view.at(0), view.at(centres[1])[0]
    view.pencil.across("a", left, right, view.at(1j * max(radii), 14j)[1], axis + 6)


def _sprocket(z: int, radius: float, pitch: float) -> list[complex]:
    """A likeness: seats for the rollers, and points between them."""
    seat = arc(radius, 0.3 * pitch, 1.4 * math.pi, 0.6 * math.pi, 6)
    tooth = [*seat, cmath.rect(radius + 0.25 * pitch, math.pi / z)]
    return [point * cmath.rect(1, 2 * math.pi * number / z) for number in range(z) for point in tooth]
