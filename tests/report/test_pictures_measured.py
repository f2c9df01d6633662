"""Pictures measured with a rule and a protractor, against the data that they were drawn from."""

import cmath
import math
from itertools import combinations, pairwise

import numpy as np
import pytest
from designs import force, idler
from drives import drive_of, gears, two_stages
from inked import inked, of_kind
from PySide6.QtCore import QRectF
from pytest import approx

from palier.core import BeltStage, BevelStage, ChainStage, Results, WormStage, analyse
from palier.report.charts.placing import Room
from palier.report.drawing.gearing.layout import layout_of
from palier.report.drawing.gearing.symbols import MOTOR
from palier.report.drawing.kinematic import paint_kinematic
from palier.report.painting.canvas import LIGHT
from palier.report.plots.free_body import free_body_picture
from palier.report.plots.meshes import stage_picture
from palier.report.plots.pencil import Pencil

pytestmark = pytest.mark.usefixtures("qapp")
PLACE = {"name": "s", "shafts": ("a", "b"), "x_mm": (0, 0)}


def picture(stage):
    return inked(stage_picture(stage).paint, 700, 420)


def dimensions(marks):
    """The two tips of each dimension, in pixels: its arrows start from one point."""
    arrows = [
        (line.points[0], head.points[0])
        for line, head in pairwise(marks)
        if (line.kind, head.kind, head.edge, len(head.points)) == ("line", "polygon", "", 3)
    ]
    return [(one[1], other[1]) for one, other in combinations(arrows, 2) if one[0] == other[0]]


def lengths(marks):
    return np.array([abs(end - start) for start, end in dimensions(marks)])


def wheel(marks, fill):
    return np.array(next(own.points for own in marks if own.kind == "polygon" and own.fill == fill))


def measured(outline):
    """The centre, the root and tip radii and the number of teeth."""
    radii = np.abs(outline - outline.mean())
    above = radii > (radii.min() + radii.max()) / 2
    return outline.mean(), radii.min(), radii.max(), np.count_nonzero(above & ~np.roll(above, 1))


def arcs(marks):
    return [np.array(own.points) for own in of_kind(marks, "path") if own.edge == LIGHT.series[0]]


def swept(arc, centre):
    return math.degrees(abs(np.angle((arc[1:] - centre) / (arc[:-1] - centre)).sum()))


@pytest.mark.parametrize("way", [1, -1j, (3 + 4j) / 5, (-12 + 5j) / 13])
def test_an_arrow_ends_in_a_head_that_sits_on_its_line(way):
    start, end = 70 + 20j, 70 + 20j + 50 * way
    line, head = inked(lambda canvas, _area: canvas.arrow((70, 20), (end.real, end.imag), "#102030", head=10))
    assert line.points == approx((start, end - 10 * way)) and line.edge == head.fill == "#102030"
    tip, left, right = ((own - end) / way for own in head.points)
    assert (tip, left.real, right) == approx((0, -10, left.conjugate())) and 2 < abs(left.imag) < 5


@pytest.mark.parametrize(("start", "end"), [(20, 250), (100, -30)])
def test_a_curved_arrow_turns_anticlockwise_as_its_angles_rise(start, end):
    path, _line, head = inked(lambda canvas, _area: Pencil(canvas).turn((90, 60), 30, start, end))
    ends = [90 + 60j + cmath.rect(30, -math.radians(own)) for own in (start, end)]
    assert [path.points[0], head.points[0]] == approx(ends)
    assert swept(np.array([*path.points, head.points[0]]), 90 + 60j) == approx(abs(end - start))


@pytest.mark.parametrize("rising", [True, False])
@pytest.mark.parametrize("area", [QRectF(10, 30, 50, 21), QRectF(-7, 4, 13, 62)])
def test_hatching_fills_its_box_from_edge_to_edge(area, rising):
    marks = inked(lambda canvas, _area: canvas.hatched(area, rising))
    strokes, slope = [own.points for own in of_kind(marks, "hatch")], -1 if rising else 1
    assert marks[-1].box == area and len(strokes) == (area.width() + area.height()) // 6
    assert np.abs(np.diff([start.imag - slope * start.real for start, _end in strokes])) == approx(6)
    for start, end in strokes:
        assert (end - start).imag == approx(slope * (end - start).real)
        for own in (start, end):
            x, y = own.real - area.left(), own.imag - area.top()
            assert min(x, area.width() - x, y, area.height() - y) == 0


@pytest.mark.parametrize("z", [(19, 47), (52, 23)])
def test_gears_have_their_teeth_and_their_circles(z):
    marks = picture(gears("s", ("a", "b"), z, module_mm=3))
    wheels = [measured(wheel(marks, fill)) for fill in (LIGHT.ring, LIGHT.shaft)]
    scale = lengths(marks)[0] / (1.5 * sum(z))
    assert (wheels[1][0] - wheels[0][0]) / scale == approx(1.5j * sum(z))
    for teeth, (_centre, *own) in zip(z, wheels, strict=True):
        assert own == approx([scale * 3 * (teeth / 2 - 1.25), scale * 3 * (teeth / 2 + 1), teeth], rel=1e-3)
    for teeth, fill, (centre, *_sizes) in zip(z, (LIGHT.ring, LIGHT.shaft), wheels, strict=True):
        # On the pitch circle teeth and gaps are as wide as each other, to a quarter of a pixel, since it is a polygon.
        edges = pairwise(wheel(marks, fill) - centre)
        shares = ((a, b, (1.5 * teeth * scale - abs(a)) / (abs(b) - abs(a) or 1e-12)) for a, b in edges)
        flanks = np.array([a + share * (b - a) for a, b, share in shares if 0 <= share < 1])
        assert np.abs(np.diff(flanks)) == approx(scale * 3 * teeth * math.sin(math.pi / teeth / 2), abs=0.25)
    working, base = (
        [(own.points[0], abs(own.points[1] - own.points[0])) for own in of_kind(marks, "circle") if own.edge == colour]
        for colour in (LIGHT.series[0], LIGHT.series[3])
    )
    assert working[0][1] / working[1][1] == approx(z[0] / z[1])
    assert working[0][0] + 1j * working[0][1] == approx(working[1][0] - 1j * working[1][1])
    start, end = [own for own in of_kind(marks, "line") if own.edge == LIGHT.load][-2].points
    for (centre, radius), (_centre, rolled) in zip(base, working, strict=True):
        assert radius == approx(rolled * math.cos(math.radians(20)))
        assert abs(((centre - start) / (end - start)).imag * (end - start)) == approx(radius)


@pytest.mark.parametrize("z", [(22, -61), (-61, 22)])
def test_a_ring_is_metal_outside_its_teeth_in_both_views(z):
    marks = picture(gears("s", ("a", "b"), z, module_mm=3))
    ring, pinion = (LIGHT.ring, LIGHT.shaft)[:: 1 if z[0] < 0 else -1]
    bodies = [own for own in marks if len(own.points) > 9 or (own.fill == ring and own.box.width() > 80)]
    hollow = [("polygon", LIGHT.paper), ("polygon", pinion)]
    assert [(own.kind, own.fill) for own in bodies] == [("circle", ring), *hollow, ("box", ring), *hollow]
    (centre, rim), outer, inner = bodies[0].points, *(measured(np.array(own.points)) for own in bodies[1:3])
    assert (outer[0], outer[3], inner[3]) == approx((centre, 61, 22)) and abs(rim - centre) > outer[2]
    assert abs(outer[0] - inner[0]) / inner[2] == approx((61 - 22) / (22 + 2), rel=1e-3)
    assert all(QRectF(0, 0, 700, 420).contains(own.box) for own in of_kind(marks, "text"))


@pytest.mark.parametrize(("z", "between"), [((17, 43), 90), ((38, 21), 90), ((20, 31), 65)])
def test_bevels_have_the_cones_that_their_teeth_ask_for(z, between):
    marks = picture(BevelStage(**PLACE, z=z, module_mm=4, width_mm=18, shaft_angle_deg=between))
    sigma = math.radians(between)
    first = math.atan2(math.sin(sigma), z[1] / z[0] + math.cos(sigma))
    sides = [own.points for own in of_kind(marks, "line") if own.edge == LIGHT.series[0]]
    apex, rims, scale = sides[0][0], [own[1] for own in sides], lengths(marks)[0] / (4 * z[0])
    assert [swept(own, apex) for own in arcs(marks)] == approx([math.degrees(first), between - math.degrees(first)])
    assert lengths(marks) / scale == approx([4 * own for own in z[: 1 + (between == 90)]])
    assert [abs(rims[1] - rims[0]), abs(rims[3] - rims[2])] == approx([4 * own * scale for own in z])
    # The cones roll on one line, at which both arcs end.
    assert rims[0] == approx(rims[3])
    assert [cmath.phase((own[-1] - apex) / (rims[0] - apex)) for own in arcs(marks)] == approx([0, 0], abs=1e-9)
    assert dimensions(marks)[0][0].real < min(own.box.left() for own in marks if own.fill in (LIGHT.ring, LIGHT.shaft))
    reach = 2 * z[0] / math.sin(first)
    teeth = [own for own in of_kind(marks, "polygon") if own.fill == LIGHT.paper]
    for tooth, rim in zip(teeth, (rims[3], rims[2], rims[1], rims[0]), strict=True):
        along = (np.array(tooth.points) - apex) / (rim - apex) * reach
        assert along.real == approx([reach - 18, reach - 18, reach, reach])
        assert np.abs(along.imag[2:]) == approx([4, 5])


@pytest.mark.parametrize("z", [(1, 29), (2, 41)])
def test_a_worm_and_its_wheel_are_as_large_as_their_dimensions_say(z):
    marks = picture(WormStage(**PLACE, z=z, module_mm=3, worm_d_mm=38))
    scale, (centre, *sizes) = lengths(marks)[1] / 38, measured(wheel(marks, LIGHT.shaft))
    assert lengths(marks) / scale == approx([19 + 1.5 * z[1], 38, 3 * z[1]])
    assert sizes == approx([scale * (1.5 * z[1] - 3.75), scale * (1.5 * z[1] + 3), z[1]], rel=1e-3)
    axis, other = dimensions(marks)[0]
    worm = (wheel(marks, LIGHT.ring) - complex(centre.real, axis.imag)) / scale
    assert other.imag == approx(centre.imag) and set(np.abs(worm.imag).round(6)) == {19 - 3.75, 19 + 3}
    near, far = (np.sort(worm.real[np.isclose(worm.imag, side)]).reshape(-1, 2) for side in (22, -22))
    assert np.diff(near, axis=0) == approx(3 * math.pi)
    assert np.diff(near) == approx(1.5 * math.pi - 6 * math.tan(math.radians(20)))
    assert far.mean(axis=1)[0] - near.mean(axis=1)[0] == approx(z[0] % 2 * 1.5 * math.pi, abs=1e-6)


@pytest.mark.parametrize(
    ("stage", "sizes"),
    [
        (BeltStage(**PLACE, d_mm=(250, 100), a_mm=400), (250, 100)),
        (BeltStage(**PLACE, d_mm=(90, 310), a_mm=400), (90, 310)),
        (ChainStage(**PLACE, z=(17, 40), pitch_mm=12.7, a_mm=400), [12.7 / math.sin(math.pi / z) for z in (17, 40)]),
    ],
)
def test_strands_touch_both_wheels_and_wrap_them_as_far_as_is_said(stage, sizes):
    marks = picture(stage)
    wraps, scale = arcs(marks), lengths(marks)[0] / 400
    spokes = [own.points for own in of_kind(marks, "line") if own.edge == LIGHT.series[0]]
    centres, slant = (spokes[0][0], spokes[2][0]), math.degrees(math.asin((sizes[1] - sizes[0]) / 800))
    assert centres[1] - centres[0] == approx(400 * scale)
    assert list(map(swept, wraps, centres)) == approx([180 - 2 * slant, 180 + 2 * slant])
    drawn = [own.points for own in of_kind(marks, "line")]
    for end in (0, 1):
        assert np.abs(wraps[end] - centres[end]) == approx(scale * sizes[end] / 2)
        leaves, arrives = wraps[end][-1], wraps[1 - end][0]
        assert (leaves, arrives) in drawn and ((arrives - leaves) / (leaves - centres[end])).real == approx(0, abs=1e-9)
        fill = (LIGHT.ring, LIGHT.shaft)[end]
        if isinstance(stage, ChainStage):
            assert measured(wheel(marks, fill))[::3] == approx((centres[end], stage.z[end]))
        else:
            (disc,) = (own.points for own in marks if own.fill == fill)
            assert disc == approx((centres[end], centres[end] + scale * sizes[end] / 2))


def test_a_free_body_has_each_force_at_its_place_and_in_its_sense():
    loads = force(-40, Fy=900), force(70, Fx=-300, Fy=-2500), force(260, Fy=400)
    marks = inked(free_body_picture(analyse(idler(*loads), advice=False).free_body, "y").paint, 676, 300)
    first, second = (own.points[0] for own in of_kind(marks, "circle"))
    scale = (second - first).real / 200

    def arrows(colour):
        """The x in mm of each that is upright with its sense, and the sense of each that is level."""
        heads = (pair for pair in pairwise(marks) if (pair[1].kind, pair[1].fill) == ("polygon", colour))
        ways = [(line.points[0] - first, head.points[0] - line.points[0]) for line, head in heads]
        upright = [(round(tail.real / scale, 6), -np.sign(way.imag)) for tail, way in ways if abs(way.real) < 1e-9]
        return upright, [np.sign(way.real) for _tail, way in ways if abs(way.imag) < 1e-9]

    (beam,) = (own.box for own in of_kind(marks, "line") if own.box.width() > 280 * scale)
    assert beam.center().toTuple() == approx((first.real + 110 * scale, first.imag)) and beam.width() > 300 * scale
    # About A: 200 R = 900 · 40 + 2500 · 70 − 400 · 260, so that B gives 535 N and A 665 N.
    assert arrows(LIGHT.load) == ([(-40, 1), (70, -1), (260, 1)], [-1])
    assert arrows(LIGHT.reaction) == ([(0, 1), (200, 1)], [1])
    figures = {" ".join(own.text.split()): own.box.center() for own in of_kind(marks, "text")}
    for text, x in (("900", -40), ("400", 260), ("665", 0), ("535", 200)):
        assert figures[f"= {text} N"].x() == approx(first.real + x * scale, abs=20)
        assert (figures[f"= {text} N"].y() > first.imag) == (x in (0, 200))
    levers = [own for own in dimensions(marks) if own[0].imag == own[1].imag]
    assert sorted((end - start).real / scale for start, end in levers) == approx([-40, 70, 200, 260])
    for start, end in levers:
        figure = figures[f"= {abs(end - start) / scale:.0f} mm"]
        assert start.real == approx(first.real) and figure.y() == approx(start.imag, abs=2)
        assert (figure.x() > start.real) == (end.real > start.real)
    assert all(QRectF(0, 0, 676, 300).contains(own.box) for own in of_kind(marks, "text"))
    assert not any(
        one.box.intersects(other.box.adjusted(1, 2, -1, -2)) for one, other in combinations(of_kind(marks, "text"), 2)
    )


def test_the_diagram_paints_every_symbol_of_its_layout_to_one_scale():
    project = two_stages()
    marks = inked(lambda canvas, area: paint_kinematic(canvas, area, Results(project=project)), 420, 700)
    strokes = layout_of(project).strokes

    def centres(*styles):
        return [np.mean(own.points) for own in strokes if own.style in styles]

    (motor,), (start,) = (own for own in of_kind(marks, "circle") if own.fill == LIGHT.shaft), centres("motor")
    scale = abs(motor.points[1] - motor.points[0]) / MOTOR
    for kind, fill, styles in (
        ("polygon", LIGHT.ring, ["wheel"]),
        ("polygon", LIGHT.paper, ["bearing"]),
        ("polygon", LIGHT.line, ["outlet"]),
        ("circle", LIGHT.element, ["ball"]),
        ("path", "", ["shaft", "rim"]),
    ):
        drawn = [own.points[:1] if kind == "circle" else own.points for own in of_kind(marks, kind) if own.fill == fill]
        reaches = sorted(abs(np.mean(own) - motor.points[0]) / scale for own in drawn)
        assert reaches and reaches == approx(sorted(abs(own - start) for own in centres(*styles)))


def boxes(layout, style, row=None):
    return [own.bounds.adjusted(1, 1, -1, -1) for own in layout.strokes if (own.style, own.row) == (style, row)]


def test_a_stage_that_closes_a_loop_joins_the_rims_of_its_wheels():
    loop = gears("loop", ("input", "output"), (30, 55), (170, 20))
    layout = layout_of(drive_of(*two_stages().stage, loop))
    (row,) = (own.row for own in layout.strokes if own.style == "apart")
    (link,) = (own.points for own in layout.strokes if own.style == "apart")
    rims = [[complex(own.center().x(), y) for y in (own.top(), own.bottom())] for own in boxes(layout, "wheel", row)]
    assert all(any(abs(end - rim) < 1e-9 for end in link for rim in own) for own in rims) and len(rims) == 2
    assert layout.meshes[row] == approx(sum(link) / 2)


def test_the_motor_and_the_output_sit_at_the_ends_of_their_shafts():
    strokes = layout_of(two_stages()).strokes
    shafts = {own.shaft: own.points for own in strokes if own.style == "shaft"}
    (motor,), (outlet,) = ([own for own in strokes if own.style == style] for style in ("motor", "outlet"))
    assert (motor.shaft, outlet.shaft) == ("input", "output")
    # Between bearings at 0 and 200, the wheels are at 50 and 125: the farther ends are the right and the left.
    assert complex(motor.bounds.left() + 1, motor.bounds.center().y()) == approx(shafts["input"][1])
    assert complex(outlet.bounds.right() - 1, outlet.bounds.center().y()) == approx(shafts["output"][0])
    for own in (own for own in strokes if own.style == "wheel"):
        (start, end), centre = shafts[own.shaft], own.bounds.center()
        assert start.real < centre.x() < end.real and centre.y() == approx(start.imag)


def test_a_label_with_no_free_place_covers_as_few_others_as_it_can():
    room = Room(QRectF(0, 0, 400, 300), QRectF(0, 0, 400, 300))
    for left in (10, 30, 200):
        room.take(QRectF(left, 50, 15, 14))
    room.add_rule((150, 57), (300, 57))
    assert room.place(60, [(10, 50), (190, 50)], optional=True) is None
    assert room.place(60, [(10, 50), (190, 50)]) == QRectF(190, 50, 60, 14)
    assert room.place(60, [(500, -9)]) == QRectF(339, 1, 60, 14)
