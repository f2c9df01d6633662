"""The strength of every shaft and axle, and the shaft that is proposed. Figures are published, or worked by hand."""

import math

import pytest
from designs import codes, design, force, support
from pytest import approx

from palier.core import Belt, DutyStep, Gear, Segment, Shaft, ShaftSection, Unbalance, analyse
from palier.core.checks.cures import apply_cure
from palier.core.checks.verdict import worst_of_each
from palier.core.strength import din743


def run(project):
    return analyse(project, advice=False)


def level(results, code):
    return worst_of_each(results.checks)[code].level


def notch(results, kind):
    return min((own for own in results.mounting.notches if own.kind == kind), key=lambda own: own.safety)


def pulley_shaft(hub="key", **more):
    """DIN 743, supplement 1, example 5.3: Ø50, 1200 N·m of rotating bending and a steady 3000 N·m at a keyway."""
    return design(
        "locating_floating", support("A", 20, "6309", locating=True), support("B", 420, "6309"),
        segment=tuple(Segment(length_mm=length, d_mm=d) for length, d in ((32.5, 45), (375, 50), (32.5, 45))),
        load=(Belt(x_mm=220, d_mm=500, torque_Nm=3000, factor=1, towards_deg=180, hub=hub),),
        shaft=Shaft(yield_MPa=749, tensile_MPa=958), speed=300, **more,
    )  # fmt: skip


def test_the_keyway_of_din_743():
    found = notch(run(pulley_shaft()), "keyway")
    assert (found.M_Nm, found.T_Nm) == approx((1200, 3000), rel=0.01)
    assert found.safety_fatigue == approx(1.27, rel=0.03)


def test_two_keys_notch_the_shaft_more_and_a_press_fit_has_no_keyway():
    one, two, pressed = (run(pulley_shaft(hub)) for hub in ("key", "two_keys", "press_fit"))
    assert notch(two, "keyway").Kf / notch(one, "keyway").Kf == approx(1.15, rel=0.01)
    at_the_hub = [own for own in pressed.mounting.notches if 150 < own.x_mm < 290]
    assert {"press_fit", "keyway"} & {own.kind for own in at_the_hub} == {"press_fit"}
    assert pressed.mounting.press_fits and not one.mounting.press_fits


def test_a_torque_that_reverses_tires_the_shaft():
    def keyway(scale):
        duty = DutyStep(time_share=1), DutyStep(time_share=1, scale=scale)
        return notch(run(pulley_shaft(duty=duty)), "keyway")

    steady, reversing = keyway(1), keyway(-1)
    assert (steady.tau_a_MPa, reversing.tau_a_MPa) == approx((0, 16 * 3000e3 / (math.pi * 50**3)))
    assert reversing.safety_fatigue < 0.9 * steady.safety_fatigue


def test_a_larger_shaft_bears_less():
    # K2 = 1 − 0.2·lg(d/7.5)/lg 20, which is 1 at 7.5 mm and 0.8 from 150 mm on.
    assert [din743.whole_factors((2, 2), d, 600, measured=True)[0] for d in (7.5, 150, 300)] == approx([2, 2.5, 2.5])


def test_the_seat_of_a_tight_ring_is_a_notch():
    overhung = design(
        "locating_floating",
        support("A", 0, "6208", locating=True),
        support("B", 200, "6208"),
        load=(force(290, Fy=-2500),),
    )
    found = notch(run(overhung), "press_fit")
    assert (found.d_mm, found.x_mm) == (40, approx(191)) and found.M_Nm == approx(2500 * 90 * 191 / 200e3, rel=0.02)


def thin_end(**more):
    """450 N·m through Ø16 are 969 MPa by von Mises."""
    return design(
        "locating_floating", support("A", 110, "6304", locating=True), support("B", 290, "6304"),
        segment=tuple(Segment(length_mm=length, d_mm=d) for length, d in ((102.5, 16), (15, 20), (165, 27), (25, 20))),
        load=(force(5, moment_Nm=(-450, 0, 0)), force(200, Fy=-500, moment_Nm=(450, 0, 0))), speed=100, **more,
    )  # fmt: skip


@pytest.mark.parametrize(
    "more",
    [{}, {"shaft": Shaft(material="C45 +N")}, {"shaft_section": (ShaftSection(name="S", x_mm=250, yield_MPa=350),)}],
)
def test_a_shaft_is_checked_whatever_else_is_typed(more):
    results = run(thin_end(**more))
    assert max(own.sigma_max_MPa for own in results.mounting.notches if own.d_mm == 16) == approx(969, rel=0.01)
    assert level(results, "shaft_yield") == "fail"


def test_an_axle_is_checked_with_no_steel_chosen():
    stub = design(
        "O",
        support("A", 0, "32005 X"),
        support("B", 120, "32005 X"),
        load=(force(125, Fy=-12000),),
        rotating="housing",
        speed=100,
        segment=(Segment(length_mm=32.5, d_mm=32), Segment(length_mm=136, d_mm=25), Segment(length_mm=16, d_mm=24)),
        shaft=Shaft(start_mm=-40),
    )
    assert level(run(stub), "shaft_yield") == "fail"


def between(reach, load, first="6308", second="NU 208"):
    supports = support("A", 0, first, locating=True), support("B", 2 * reach, second)
    return design("locating_floating", *supports, load=(force(0.8 * reach, Fy=-load),))


def test_the_default_steel_is_stated_and_rises_only_where_it_must():
    light = run(between(100, 2000))
    assert light.mounting.steel == "C45 +QT" and "steel_assumed" in codes(light)
    assert run(thin_end()).mounting.steel == "42CrMo4 +QT"
    assert "steel_assumed" not in codes(run(between(100, 2000).replace(shaft=Shaft(material="S235"))))


def test_a_long_shaft_is_proposed_stout_enough_for_its_bearings():
    # On a plain Ø48, 5 kN over 700 mm tilt the NU by about F·l²/(16EI) = 9.6′, where 4′ are permitted.
    results = run(between(350, 5000))
    assert max(step.d for step in results.plan.shaft) > 60 and results.verdict.level == "good"
    assert results.elastic["B"].tilt_arcmin < 4


def test_a_seat_that_is_too_thin_is_never_good():
    # 750 N·m must pass through a seat of Ø25: 490 MPa.
    results = run(between(200, 0, "6305", "6305").replace(load=(force(-300, Fy=-2500),)))
    assert level(results, "shaft_fatigue") == "fail"


def test_a_groove_that_is_too_weak_is_offered_a_spacer():
    project = between(100, 0, "6206", "6406").replace(load=(Gear(x_mm=280, d_mm=105, torque_Nm=165),))
    notice = next(own for own in analyse(project).notices if own.code == "shaft_too_weak")
    assert dict(notice.cures[0].set) == {"support[2].stops.inner_right": "spacer"}
    assert "shaft_too_weak" not in codes(run(apply_cure(project, notice.cures[0])))


@pytest.mark.parametrize(("steel", "soft"), [("S235", True), ("42CrMo4 +QT", False), (None, False)])
def test_a_raceway_must_be_hardenable(steel, soft):
    results = run(between(100, 3000, "6209", "HK 4516").replace(shaft=Shaft(material=steel)))
    assert ("raceway_too_soft" in codes(results)) == soft


def test_a_thin_tube_gets_a_tighter_seat_and_is_doubted_with_the_usual_one():
    def tube(bore, fit=None):
        supports = (
            support(name, x, "6210", locating=x == 10, fit={"shaft": fit}) for name, x in (("A", 10), ("B", 200))
        )
        steps = tuple(Segment(length_mm=length, d_mm=d, bore_mm=bore) for length, d in ((20, 50), (170, 58), (20, 50)))
        return run(design("locating_floating", *supports, segment=steps, load=(force(105, Fy=-4000),)))

    solid, thin = tube(0).fits["A"], tube(42).fits["A"]
    assert thin.solid_shaft == solid.shaft != thin.shaft
    assert level(tube(42), "seats") == "good" != level(tube(47, solid.shaft), "seats")


def steps(*sizes):
    return tuple(Segment(length_mm=length, d_mm=d, bore_mm=bore) for length, d, bore in sizes)


def tube(bore, torque=50, hub=None, **shaft):
    return design(
        "locating_floating", support("A", 0, "6208", locating=True), support("B", 400, "6208"),
        segment=steps((18, 40, 0), (382, 48, bore), (18, 40, 0)), shaft=Shaft(start_mm=-9, **shaft),
        load=(Gear(x_mm=200, d_mm=200, torque_Nm=torque, hub=hub),),
    )  # fmt: skip


@pytest.mark.parametrize(("bore", "left", "grade"), [(42, -2.5, "fail"), (32, 2.5, "doubt"), (24, 6.5, "good")])
def test_a_keyway_must_leave_some_of_a_tubes_wall(bore, left, grade):
    # The keyway of Ø48 is 5.5 mm deep.
    (found,) = (own for own in run(tube(bore)).checks if own.code == "wall" and own.limit == 5.5)
    assert (found.value, found.level) == (approx(left), grade)


@pytest.mark.parametrize(("E", "grade"), [(210_000, "fail"), (70_000, "doubt")])
def test_a_pressed_hub_crushes_a_thin_tube_by_lames_formulas(E, grade):
    results = run(tube(40, 120, "press_fit", material="S235", E_MPa=E))
    fit = results.mounting.press_fits["Gear 1"]
    # The hub is 1.6 d across: (1 + Q²)/(1 − Q²) is 2.282 for it, and 5.545 for the tube.
    give = (2.282 + 0.3) / 210_000 + (5.545 - 0.3) / E
    pressure = (fit.interference_um[1] - 5) / 48_000 / give
    found = worst_of_each(results.checks)["tube_yield"]
    assert found.value == approx(230 / (2 * pressure / (1 - (40 / 48) ** 2)), rel=2e-3)
    assert (found.level == "fail") == (grade == "fail")


def plain_middle(*duty, thrust=0, **more):
    """A force of 1000 N at mid-span bends Ø32 with 75 N·m: 23.31 MPa."""
    project = design(
        "locating_floating", support("A", 0, "6305", locating=True), support("B", 300, "6305"), duty=duty,
        segment=steps((17, 25, 0), (283, 32, 0), (17, 25, 0)), shaft=Shaft(start_mm=-8.5, material="S235", rigid=True),
        load=(force(150, thrust, 1000),), **more,
    )  # fmt: skip
    return next(own for own in run(project).mounting.notches if own.x_mm == 150)


def test_loads_that_reverse_at_rest_tire_a_shaft_that_also_turns():
    strokes = (DutyStep(time_share=1, scale=scale, speed_rpm=0) for scale in (5.5, -3.5))
    found = plain_middle(*strokes, DutyStep(time_share=0.01, scale=0.3))
    assert (found.sigma_a_MPa, found.sigma_m_MPa) == approx((4.5 * 23.31, 23.31), rel=1e-3)


@pytest.mark.parametrize(("scale", "amplitude", "mean"), [(1, 0, 3.73), (-1, 3.73, 0)])
def test_a_thrust_is_a_mean_stress_unless_it_reverses(scale, amplitude, mean):
    # 3000 N on 804.2 mm². DIN 743 has 0.4 Rm for tension, against 0.5 Rm for bending.
    found = plain_middle(DutyStep(time_share=1), DutyStep(time_share=1, scale=scale), thrust=3000)
    assert (found.sigma_a_MPa, found.sigma_m_MPa) == approx((23.31 + 1.25 * amplitude, mean), abs=0.02)
    assert found.sigma_max_MPa == approx(23.31 + 3.73, abs=0.02)


def test_an_unbalance_that_turns_with_the_housing_bends_the_axle_to_and_fro():
    hub = support("A", 0, "6205", locating=True), support("B", 60, "6205")
    unbalance = Unbalance(x_mm=30, mass_kg=1, eccentricity_mm=10, weight="left_out")
    found = notch(run(design("locating_floating", *hub, load=(unbalance,), rotating="housing", speed=3000)), "plain")
    # 0.01 kg·m at 314.2 rad/s is 987 N.
    assert found.M_Nm == approx(0.987 * abs(found.x_mm - 30), rel=0.01)
    assert found.sigma_a_MPa == approx(32e3 * found.M_Nm / (math.pi * found.d_mm**3), rel=0.01)
