"""Named loads, the coupling, and a shaft that stands upright."""

from itertools import combinations

import pytest
from designs import force, idler
from drawn import DESIGNS, section
from measuring import example
from PySide6.QtCore import QRectF
from pytest import approx

from palier.core import Belt, Mass, analyse
from palier.core.shape.edits import take_shaft
from palier.report.drawing.scene import scene_of
from palier.report.drawing.section import LAYERS
from palier.report.tables.inputs import input_tables

pytestmark = pytest.mark.usefixtures("qapp")


def test_loads_of_one_name_and_place_make_one_label_with_their_resultant():
    fan = Mass(name="Fan", x_mm=100, mass_kg=10), force(100, 0, 300, name="Fan"), force(260, 0, -50, name="Fan")
    words = section(analyse(idler(*fan)))[0].words
    # 300 N up, less a weight of 98.1 N.
    assert "Fan | Fy 201.9 N | Fan | Fy −50 N" in words and "Mass" not in words


def test_the_report_words_the_signs_of_a_wheel():
    table = next(table for table in input_tables(example("life-gear-shaft")) if table.title == "Loads")
    rows = {row.label: [cell.text for cell in row.cells] for row in table.rows}
    assert rows["Role"] == ["Driven", "Driving"] and rows["Helix"][1] == "Left hand"


def test_a_torque_that_is_left_over_is_drawn_as_a_coupling():
    pulley = Belt(x_mm=260, d_mm=120, torque_Nm=-20, factor=2, towards_deg=180)
    proposed = analyse(idler(pulley))
    typed = analyse(take_shaft(proposed.project, proposed.plan))
    for results in (proposed, typed):
        scene = scene_of(results)
        assert "Coupling | T 20 N·m" in section(results)[0].words
        assert scene.coupling.outer == approx(scene.geometry.shaft.x0) and scene.coupling.inner < 0
    assert "Coupling | T 20 N·m" in section(analyse(idler(pulley.replace(x_mm=100), rotating="housing")))[0].words
    assert scene_of(proposed, figures=False).coupling is None
    assert scene_of(analyse(DESIGNS["reducer"]())).coupling is None


@pytest.mark.parametrize("gravity", [-9.81, 9.81])
@pytest.mark.parametrize("name", ["pulley", "reducer", "hub", "long"])
def test_a_vertical_shaft_stands_with_gravity_down_and_its_labels_apart(name, gravity):
    project = DESIGNS[name]()
    results = analyse(project.replace(operation=project.operation.replace(gravity_m_s2=(gravity, 0, 0))), advice=False)
    canvas, drawn = section(results, width=750, height=428)
    A, B = (next(own.area.center() for own in drawn.handles if own.path == ("support", at, "x_mm")) for at in (0, 1))
    assert A.x() == approx(B.x()) and (B.y() < A.y()) == (gravity < 0)
    for name in ("inner_left", "outer_right"):
        *_in_details, a, b = (own.area.center() for own in drawn.handles if own.path == ("support", 0, "stops", name))
        assert (a.y(), (a.x() + b.x()) / 2) == approx((b.y(), A.x()))
    assert "…" not in canvas.words
    for layer in LAYERS:
        areas = [area for text, area in section(results, layer, width=750, height=428)[0].texts if len(text) > 1]
        assert all(QRectF(0, 0, 750, 428).contains(area) for area in areas)
        assert not any(one.intersects(other) for one, other in combinations(areas, 2))
