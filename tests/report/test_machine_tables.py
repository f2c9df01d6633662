"""What the tables and the kinematic diagram say of a set, a joint and a shaft."""

import pytest
from designs import design, force, idler, support

from palier.core import Gear, analyse
from palier.core.shape.drawn import geometry
from palier.report.drawing.joints import joints_caption
from palier.report.tables.life import life_table
from palier.report.tables.mounting import strength_tables


def in_sight(project):
    rows = life_table(analyse(project, advice=False)).essentials().rows
    return {row.symbol or row.label: row.cells[0].value for row in rows}


def test_a_lone_pair_shows_the_load_of_each_bearing():
    # Its pressure centres lie 14 mm either side of its middle: Fr = F·(l ± a)/(2a).
    rows = in_sight(design("single", support("A", 50, "7201 BEP", set="O"), load=(force(0, Fy=-100),)))
    assert (rows["F_r1"], rows["F_r2"]) == pytest.approx((228.6, 128.6), rel=0.005)


def test_the_life_of_the_system_is_in_sight_at_a_chosen_reliability():
    assert "L_nsys" not in in_sight(idler(force(50, Fy=-2000)))
    rows = in_sight(idler(force(50, Fy=-2000), reliability_pct=99))
    assert 0.2 * rows["L_sys"] < rows["L_nsys"] < 0.3 * rows["L_sys"]


@pytest.mark.parametrize(("span", "joint", "level"), [(50, "ball joint", "error"), (200, None, "")])
def test_a_ball_joint_is_named_in_the_table_and_under_the_diagram(span, joint, level):
    project = design("X", support("A", 0, "7208 BEP"), support("B", span, "7208 BEP"), load=(force(span / 2, Fy=-900),))
    results = analyse(project, advice=False)
    assert in_sight(project).get("Joint that the supports make") == joint
    caption = joints_caption(geometry(results), results.system.joint)
    assert caption[0] == level and (joint or "revolute") in caption[1]


@pytest.mark.parametrize(("hub", "title"), [("key", "Parallel keys"), ("press_fit", "Pressed hubs")])
def test_the_strength_names_its_steel_and_the_joint_of_each_hub(hub, title):
    notches, *joints = strength_tables(analyse(idler(Gear(x_mm=70, d_mm=120, torque_Nm=30, hub=hub)), advice=False))
    assert "C45 +QT" in notches.note
    assert [table.title for table in joints if "Gear 1" in table.columns] == [title]
