"""Gears and pulleys: which way they push, how a new one starts, and torques with the wrong sign."""

from itertools import pairwise

import pytest
from designs import codes, design, force, idler, support
from measuring import example
from pytest import approx

from palier.core import Belt, DutyStep, Force, Gear, Mass, Segment, analyse, dumps, loads
from palier.core.advice.new_loads import new_load
from palier.core.advice.variants import with_load
from palier.core.checks.cures import apply_cure
from palier.core.model.load_names import load_name


def gear(x, torque, d=100, **more):
    return Gear(x_mm=x, d_mm=d, torque_Nm=torque, **more)


def belt(x, torque, d=100):
    return Belt(x_mm=x, d_mm=d, torque_Nm=torque, factor=2, towards_deg=180)


def cured(project, code):
    notice = next(own for own in analyse(project).notices if own.code == code)
    assert notice.level == "warning"
    return apply_cure(project, notice.cures[0])


# 50 N·m on Ø100 at 20°: Ft = 1000 N, Fa = 364.0 N, Fr = 387.3 N. Turning anticlockwise, the top tooth moves to +z.
# A driven wheel is pushed on and a driving one held back; a driving right-hand one is thrust as a screw advances.
@pytest.mark.parametrize("rotating", ["shaft", "housing"])
@pytest.mark.parametrize(
    ("sense", "torque", "helix", "Fx", "Fz"),
    [
        ("anticlockwise", -50, 20, 364, -1000),
        ("anticlockwise", -50, -20, -364, -1000),
        ("anticlockwise", 50, 20, -364, 1000),
        ("anticlockwise", 50, -20, 364, 1000),
        ("clockwise", -50, 20, -364, 1000),
        ("clockwise", -50, -20, 364, 1000),
        ("clockwise", 50, 20, 364, -1000),
        ("clockwise", 50, -20, -364, -1000),
    ],
)
def test_the_tooth_forces_follow_role_hand_and_sense(rotating, sense, torque, helix, Fx, Fz):
    wheel = gear(100, torque, helix_deg=helix)
    assert (wheel.role, wheel.hand) == ("driven" if torque > 0 else "driving", "right" if helix > 0 else "left")
    power = torque * 104.72  # At 1000 r/min.
    for own, duty, way in (
        (wheel, (), 1),
        (wheel.replace(torque_Nm=None, power_W=power), (), 1),
        (wheel.replace(torque_Nm=None, Ft_N=20 * torque), (), 1),
        (wheel, (DutyStep(time_share=1, speed_rpm=-1000, power_W=power),), -1),
    ):
        action = analyse(idler(own, sense=sense, rotating=rotating, duty=duty), elastic=False).forces.actions[0]
        assert (action.axial, action.radial) == approx((way * Fx, complex(-387.3, way * Fz)), abs=0.1)


def test_two_wheels_whose_torques_add_are_a_doubt_with_a_cure():
    right = example("life-gear-shaft")
    wrong = right.replace(load=(right.load[0], right.load[1].replace(torque_Nm=200)))
    assert "torques_add" not in codes(analyse(right)) and "torques_add" in codes(analyse(wrong))
    assert [own.level for own in analyse(wrong).checks if own.code == "torque_sense"] == ["doubt"]
    assert cured(idler(gear(60, 20), gear(140, 20, 60)), "torques_add").load == (gear(60, 20), gear(140, -20, 60))


@pytest.mark.parametrize(
    ("wheels", "doubted"),
    [
        ((belt(60, -20), belt(140, -20)), False),
        ((belt(60, -20), belt(140, -12, 80)), False),
        ((belt(50, -20), belt(100, -10, 80), belt(150, -10, 60)), False),
        ((belt(60, -20), belt(140, -20, 80), Force(x_mm=240, moment_Nm=(40, 0, 0))), False),
        ((belt(60, 20),), False),
        ((belt(60, -20), gear(140, -20)), True),
        ((belt(60, 20), belt(140, 19.5)), True),
        ((belt(60, 20), Force(x_mm=240, moment_Nm=(20, 0, 0))), True),
    ],
)
def test_take_offs_are_no_mistake(wheels, doubted):
    assert ("torques_add" in codes(analyse(idler(*wheels), advice=False))) == doubted


def test_a_typed_moment_is_offered_to_follow_the_sense_of_rotation():
    project = idler(gear(60, 20), Force(x_mm=240, moment_Nm=(-20, 0, 0)), sense="clockwise")
    assert cured(project, "torques_add").load == (gear(60, 20), Force(x_mm=240, moment_Nm=(20, 0, 0)))


def test_steps_without_the_sign_of_a_driving_wheel_are_a_doubt():
    steps = DutyStep(time_share=1, torque_Nm=20), DutyStep(time_share=1, torque_Nm=10)
    mended = cured(idler(gear(100, -20), duty=steps), "steps_reverse_wheel")
    assert [step.torque_Nm for step in mended.duty] == [-20, -10]
    braking = idler(gear(100, -20), duty=(steps[0], mended.duty[1]))
    assert "steps_reverse_wheel" not in codes(analyse(braking, advice=False))


@pytest.mark.parametrize("sense", ["anticlockwise", "clockwise"])
def test_a_new_wheel_balances_the_others(sense):
    assert new_load(idler(gear(100, 35), sense=sense, load_factor=2), Belt).torque_Nm == -35
    by_power = new_load(idler(gear(100, None, power_W=-3000), sense=sense), Gear)
    assert (by_power.torque_Nm, by_power.power_W) == (None, 3000)
    # 400 N towards +z, 50 mm above the axis: 20 N·m about +x.
    assert new_load(idler(force(0, Fz=400, y_mm=50), sense=sense), Gear).torque_Nm == (
        20 if sense == "clockwise" else -20
    )


@pytest.mark.parametrize("span", [100, 200])
def test_new_wheels_have_room_for_their_hubs(span):
    project = design("locating_floating", support("A", 0, "6206", locating=True), support("B", span, "6206"))
    for model in (Gear, Belt, Gear):
        project = with_load(project, new_load(project, model))
    assert project.load[0].x_mm == span / 2 and "no_room_for_hub" not in codes(analyse(project, advice=False))
    for model in (Mass, Force):
        project = with_load(project, new_load(project, model))
    places = sorted(own.x_mm for own in (*project.load, *project.support))
    assert min(b - a for a, b in pairwise(places)) > 8


def test_a_first_pulley_is_overhung():
    assert new_load(idler(), Belt).x_mm > max(own.x_mm for own in idler().support)


def test_a_new_load_stays_on_a_typed_shaft():
    project = idler(gear(100, 10), gear(50, 10), gear(150, -20), segment=(Segment(length_mm=200, d_mm=25),))
    assert 7.5 < new_load(project, Gear).x_mm < 192.5


def test_no_two_loads_go_by_one_name():
    given = ("Drive", "Drive", "", "Gear 3", "Coupling", "A", "Drive (Gear 1)", "<b>{x}</b>")
    project = design(
        "locating_floating", support("A", 0, "6206", locating=True), support("B", 720, "6206"),
        load=tuple(gear(80 + 80 * at, 5, 120, name=name) for at, name in enumerate(given)),
    )  # fmt: skip
    names = [
        "Drive (Gear 1)", "Drive (Gear 2)", "Gear 3", "Gear 3 (Gear 4)", "Coupling (Gear 5)", "A (Gear 6)",
        "Drive (Gear 1) (Gear 7)", "<b>{x}</b>",
    ]  # fmt: skip
    assert [load_name(project, index) for index in range(8)] == names
    results = analyse(project, advice=False)
    assert set(results.to_dict()["mounting"]["keys"]) == {*names, "Coupling"}
    assert [step.where for step in results.working if step.symbol == "F_t"] == names
    assert loads(dumps(project)) == project
