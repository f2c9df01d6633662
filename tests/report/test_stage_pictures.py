import cmath
import math
import random
from itertools import combinations, pairwise

import numpy as np
import pytest
from drawn import recorded
from drives import gears, random_stage
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QPolygonF
from pytest import approx

from palier.core import BeltStage, BevelStage, ChainStage, WormStage
from palier.core.drive.links import link_of
from palier.core.gears.geometry import contact_start, flank_start, mesh_of
from palier.report.language import use_language
from palier.report.painting.canvas import LIGHT, Canvas
from palier.report.plots.gear_mesh import centre_of, line_of_action, outline_of, paint_gears
from palier.report.plots.meshes import stage_figures, stage_picture
from palier.report.plots.pencil import Label
from palier.report.plots.tooth_outline import Teeth

pytestmark = pytest.mark.usefixtures("qapp")
PLACE = {"name": "s", "shafts": ("a", "b"), "x_mm": (0, 0)}


def pair(z, **keys):
    return gears("s", ("a", "b"), z, **{"module_mm": 3} | keys)


PAIRS = [
    pair((21, 83), helix_deg=25),
    pair((12, 24), shift=(0.6, 0.36)),
    pair((9, 30)),
    pair((40, 17), shift=(-0.3, 0.2), pressure_deg=25),
    pair((30, -70), shift=(0.3, -0.6)),
    pair((-70, 30), shift=(-0.6, 0.3), helix_deg=-15),
]


def distance(point, outline):
    def to_edge(start, end):
        share = ((point - start) / (end - start)).real if end != start else 0
        return abs(start + min(max(share, 0), 1) * (end - start) - point)

    return min(to_edge(*edge) for edge in pairwise(outline))


def depth_in(mesh, end):
    """How far the other wheel's outline reaches into this one, in mm."""
    outline, is_ring = outline_of(mesh, end), mesh.stage.z[end] < 0
    body = QPolygonF([QPointF(own.real, own.imag) for own in outline])
    near = (own for own in outline_of(mesh, 1 - end) if abs(own) < 15)
    inside = (
        own for own in near if body.containsPoint(QPointF(own.real, own.imag), Qt.FillRule.OddEvenFill) != is_ring
    )
    return max((distance(own, outline) for own in inside), default=0.0)


@pytest.mark.parametrize(
    ("stage", "expected"),
    [
        # KHK's Gear Technical Reference: its shifted spur pair.
        (PAIRS[1], {"a": 56.4999, "alpha_wt": 26.09, "d_w1": 37.667, "d_w2": 75.333, "x_1": 0.6}),
        # tan δ1 = 20/40, and the cone is 30/sin δ1 long.
        (BevelStage(**PLACE, z=(20, 40), module_mm=3, width_mm=22), {"delta_1": 26.57, "R_e": 67.082, "d_e2": 120}),
        # tan γ = 2 · 3/44.
        (WormStage(**PLACE, z=(2, 30), module_mm=3, worm_d_mm=44), {"gamma": 7.77, "a": 67, "d_2": 90}),
        # The strands slant by asin(150/800) = 10.807°, and the larger pulley drives.
        (BeltStage(**PLACE, d_mm=(250, 100), a_mm=400), {"beta_1": 201.61, "beta_2": 158.39, "L": 1363.88}),
        # 78.74 + 28.5 + 0.23 links.
        (ChainStage(**PLACE, z=(19, 38), pitch_mm=12.7, a_mm=500), {"d_1": 77.159, "X": 108}),
    ],
)
def test_the_figures_are_those_of_a_hand_calculation(stage, expected, monkeypatch):
    shown = {}
    monkeypatch.setattr(Label, "paint", lambda label, *_where: shown.update({label.symbol: label.value}))
    recorded(stage_picture(stage).paint)
    assert {key: shown[key] for key in expected} == approx(expected, rel=2e-5)


def test_a_tooth_has_the_thickness_of_the_book():
    # KHK's top land: m = 2, z = 16, x = 0.3 leave 1.03762 mm on a tip circle of 37.2 mm.
    flank = Teeth(16, 2, 37.2, 28.2, math.radians(20), shift=0.3).flank()
    assert 2 * flank[-1][0] * flank[-1][1] == approx(1.03762, abs=1e-4)
    assert (flank[0][0], flank[-1][0]) == approx((14.1, 18.6))


@pytest.mark.parametrize(("z", "shift", "is_undercut"), [(9, 0, True), (9, 0.5, False), (18, 0, False)])
def test_the_rack_undercuts_few_teeth(z, shift, is_undercut):
    teeth = Teeth(z, 1, z + 2 + 2 * shift, z - 2.5 + 2 * shift, math.radians(20), shift=shift)
    assert any(angle < teeth.half_angle(radius) - 1e-4 for radius, angle in teeth.flank()) == is_undercut


@pytest.mark.parametrize("stage", PAIRS)
def test_flanks_touch_on_the_line_of_action_and_nowhere_overlap(stage):
    mesh = mesh_of(stage)
    outlines, action = [outline_of(mesh, end) for end in (0, 1)], line_of_action(mesh)
    way, pitch = cmath.rect(1, mesh.alpha_wt), math.pi * mesh.db[0] / stage.z[0]
    for along in (own for own in (-pitch, 0, pitch) if max(action.start, -abs(action.tangents[0])) < own < action.end):
        assert max(distance(way * along, outline) for outline in outlines) < 0.01
    for end in (0, 1):
        assert abs(way * action.tangents[end] - centre_of(mesh, end)) == approx(abs(mesh.db[end]) / 2)
        assert abs(way * (action.end, action.start)[end] - centre_of(mesh, end)) == approx(abs(mesh.da[end]) / 2)
        assert depth_in(mesh, end) < 0.01


def test_teeth_that_interfere_are_drawn_so():
    mesh = mesh_of(pair((18, -36)))
    assert contact_start(mesh, 0) < flank_start(mesh, 0) and depth_in(mesh, 0) > 0.02


def test_a_refused_stage_says_why():
    assert "would touch" in recorded(stage_picture(BeltStage(**PLACE, d_mm=(250, 100), a_mm=150)).paint)[0].words


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("size", [(300, 260), (672, 260)])
def test_figures_are_apart_and_whole(language, size, monkeypatch):
    def note(label, _canvas, at):
        areas.append(QRectF(at[0] - label.width / 2, at[1] - 10, label.width, 14))

    monkeypatch.setattr(Label, "paint", note)
    extremes = pair((5, 2000), shift=(1, 0), module_mm=100), pair((2000, 1999), module_mm=0.05, pressure_deg=30)
    use_language(language)
    try:
        for stage in (*extremes, *(random_stage(random.Random(seed), "s", ("a", "b"), (0, 0)) for seed in range(20))):
            areas = []
            texts = recorded(stage_picture(stage).paint, *size)[0].texts
            assert len(areas) == len(stage_figures(link_of(stage)))
            areas += [area for _text, area in texts]
            assert not any(one.intersects(other) for one, other in combinations(areas, 2))
            assert all(map(QRectF(0, 0, *size).contains, areas))
    finally:
        use_language("en")


@pytest.mark.parametrize("size", [(330, 600), (400, 400), (1300, 220)])
@pytest.mark.parametrize("z", [(8, 9), (17, 60), (20, -45), (150, 400)])
def test_the_enlarged_teeth_look_as_if_the_whole_wheels_were_drawn(z, size, monkeypatch):
    def painted():
        image = QImage(*size, QImage.Format.Format_RGB32)
        image.fill(Qt.GlobalColor.white)
        with QPainter(image) as painter:
            paint_gears(Canvas(painter, LIGHT), QRectF(0, 0, *size), mesh_of(pair(z)))
        return np.frombuffer(image.constBits(), np.uint8).astype(int)

    def whole(mesh, end, _reach=None, every=1):
        return outline_of(mesh, end, None, every)

    shown = painted()
    monkeypatch.setattr("palier.report.plots.gear_mesh.outline_of", whole)
    assert np.abs(shown - painted()).max() <= 12  # Of 255: the smoothing of an edge may differ.
