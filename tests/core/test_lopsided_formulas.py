"""Formulas that choose between two sizes, steps or temperatures, where the two differ."""

import math

import pytest
from designs import design, force, idler, support
from edits import judged, opposed, pushed, steps
from lopsided import lopsided_design
from pytest import approx

from palier.core import Bearing, DutyStep, Mass, Unbalance, analyse
from palier.core.fits.iso286 import describe_callout, read_callout
from palier.core.sweeps import lives_by_load_and_speed

PRELOADED = opposed("O") | {"arrangement.preload": {"force_N": 900}, "shaft.rigid": True}


def shown(results, where, symbol):
    return next(own.result for own in results.working if (own.where, own.symbol) == (where, symbol))


@pytest.mark.parametrize(
    ("word", "small", "large"),
    [("high", 0.7, 0.85), ("normal", 0.55, 0.7), ("slight", 0.4, 0.5), ("typical", 0.2, 0.3)],
)
def test_cleanliness_goes_by_the_mean_diameter(word, small, large):
    # The middles of the ranges of ISO 281. The 6313 has dm = 102.5 on a bore of 65, and the 6214 has 97.5 on one of 70.
    oil = {"viscosity_mm2_s": 12, "cleanliness": word}
    results = judged({"A.bearing": "6313", "B.bearing": "6214", "lubrication": oil})
    assert (shown(results, "A", "e_C"), shown(results, "B", "e_C")) == (large, small)


def test_the_life_of_a_cycle_goes_with_the_cube_of_its_loads_and_with_its_speeds():
    duty = [{"time_share": 3, "scale": 0.5, "speed_rpm": 3000}, {"time_share": 1, "scale": 1.2, "speed_rpm": 600}]
    by_load, by_speed = lives_by_load_and_speed(judged({"duty": duty}), lambda: True)
    hours = 4e6 / 60 / (3 * 3000 * (1050 / 27000) ** 3 + 600 * (2520 / 27000) ** 3)
    assert (by_load.x[[0, -1]], by_speed.x[[0, -1]]) == (approx([25, 400]), approx([2400 / 4, 2400 * 4]))
    assert by_load.hours["L10h"]["B"] == approx(hours * (100 / by_load.x) ** 3)
    assert by_speed.hours["L10h"]["B"] == approx(hours * 2400 / by_speed.x)


def test_soft_housings_set_the_stiffness_both_ways():
    # Each bearing is some hundred times stiffer than its housing, and the two housings act side by side.
    found = judged(PRELOADED | {"A.k_housing_N_um": 0.5, "B.k_housing_N_um": 1.2} | pushed(0, -100)).preload
    assert (found.axial_stiffness_N_um, found.radial_stiffness_N_um) == approx((1.7, 1.7), rel=0.02)
    assert found.shim_um == approx(found.offset_um + 900 / 0.5 + 900 / 1.2)


@pytest.mark.parametrize("bearings", [("7308 BEP", "7207 BEP"), ("7207 BEP", "7308 BEP")])
def test_the_nut_is_on_the_smaller_bore(bearings):
    found = judged(PRELOADED | opposed("O", *bearings)).preload
    # M35 × 1.5 has flanks of Ø34.026, and its face rubs at 0.58 d. Both rub with 0.14.
    assert found.nut_torque_Nm == approx(0.9 * (0.16 * 1.5 + 0.583 * 34.026 * 0.14 + 0.58 * 35 * 0.14), rel=1e-4)
    assert found.nut_angle_deg == approx(360 * found.shim_um / 1500)


@pytest.mark.parametrize(("inlet", "enters_at"), [(None, 42), (30, 30)])
def test_oil_enters_as_warm_as_the_air_unless_typed(inlet, enters_at):
    oil = {"grade_VG": 68, "lubricant": "oil", "ambient_C": 42, "oil_flow_l_min": 0.12, "oil_inlet_C": inlet}
    results = judged({"lubrication": oil, "operation.speed_rpm": 6000})
    # B can use only D·B/12 500 of the flow.
    for name, d, D, B, flow in (("A", 40, 90, 23, 0.12), ("B", 35, 72, 17, 72 * 17 / 12_500)):
        found = results.lubrication[name]
        seats = 400e-6 * math.pi * B * (d + D) * (found.temperature_C - 42)
        assert found.power_loss_W == approx(seats + 28.6 * flow * (found.temperature_C - enters_at), rel=2e-3)


@pytest.mark.parametrize(("housing", "bearings", "hottest"), [(70, 85, 85), (88, 85, 94)])
def test_the_hotter_of_bearing_and_shaft_is_judged(housing, bearings, hottest):
    edit = {"housing.temperature_C": housing, "operation.temperature_difference_K": 6}
    results = judged(edit | {"lubrication": {"grade_VG": 150, "temperature_C": bearings}})
    assert [own.value for own in results.checks if own.code == "temperature"] == [hottest] * 2


def test_defects_show_at_the_speed_that_is_run_longest():
    # Neither the first, the fastest, the commonest nor the longest step; and rest does not count.
    rows = (1, 3000), (4, 900), (1, 3000), (5, 2000), (3, -900), (1, 3000), (20, 0)
    results = judged({"duty": [{"time_share": share, "speed_rpm": speed} for share, speed in rows]})
    found = results.frequencies["B"]
    assert found.speed_rpm == 900 and found.outer_Hz + found.inner_Hz == approx(found.Z * 15)
    assert found.outer_Hz == approx(found.Z * found.cage_Hz) and found.outer_Hz < found.inner_Hz


def test_a_hubs_stop_takes_its_own_thrust_and_that_which_a_spacer_passes():
    gear = {"kind": "gear", "x_mm": 45, "d_mm": 200, "torque_Nm": 150, "helix_deg": 20}
    edit = steps((260, 40)) | {"B.bearing": "6208", "A.stops.inner_right": "spacer", "load[2]": gear}
    results, own = judged(edit | pushed(-2000)), 1500 * math.tan(math.radians(20))
    found = [check.value for check in results.checks if (check.code, check.where) == ("stop_load", "Gear 2")]
    assert abs(results.supports["A"].Fa_N - 2000) == approx(own)
    assert max(found) == approx(own + results.supports["A"].Fa_N)


@pytest.mark.parametrize(
    ("text", "last_line"),
    [
        # Of Ø30: H7 is +21/0, g6 −7/−20, h6 0/−13, k6 +15/+2 and s6 +48/+35. Of Ø10: H7 is +15/0 and p6 +24/+15.
        ("30 H7/g6", "Clearance fit: 7 to 41 µm of clearance."),
        ("30 H7/h6", "Clearance fit: 0 to 34 µm of clearance."),
        ("30 H7/k6", "Transition fit: from 15 µm of interference to 19 µm of clearance."),
        ("30 H7/s6", "Interference fit: 14 to 48 µm of interference."),
        ("10 H7/p6", "Interference fit: 0 to 24 µm of interference."),
        ("Ø30 k6", "(30.002 … 30.015 mm)"),
    ],
)
def test_a_fit_is_told_in_words(text, last_line):
    assert describe_callout(read_callout(text))[-1].endswith(last_line)


SIZES = {"d_mm": 40, "D_mm": 80, "B_mm": 20, "C_kN": 60, "C0_kN": 68}


@pytest.mark.parametrize(
    ("given", "e", "Y"),
    [
        # ISO 281: e = 1.5 tan α and Y = 0.4 cot α for rollers; e = 1.14 and Y = 0.57 for balls at 40°.
        ({"type": "tapered_roller", "contact_angle_deg": 20}, 0.5460, 1.0990),
        ({"type": "tapered_roller", "Y": 1.6}, 0.375, 1.6),
        ({"type": "angular_contact_ball", "e": 1.14}, 1.14, 0.57),
    ],
)
def test_one_factor_of_an_inclined_bearing_gives_the_others(given, e, Y):
    found = judged(opposed("O") | {"A.bearing": SIZES | given} | pushed(5000, -2000)).supports["A"]
    assert approx((e, Y), rel=1e-3) == (found.e, found.Y)


@pytest.mark.parametrize(("typed", "M", "T"), [({"M_Nm": -90}, 90, 40), ({"T_Nm": -25}, 3900 * 0.05, 25)])
def test_what_is_typed_at_a_section_takes_the_place_of_the_shafts_own(typed, M, T):
    twist = {
        "load[1].moment_Nm": [40, 0, 0],
        "load[2]": {"kind": "coupling", "x_mm": -60, "d_mm": 70, "torque_Nm": -40},
    }
    section = {"name": "e", "x_mm": 50, "d_mm": 45, "yield_MPa": 340, "tensile_MPa": 600} | typed
    found = judged(twist | {"shaft_section": [section]}).elements["shaft_section"]["e"]
    assert approx((M, T), rel=0.02) == (found.M_Nm, found.T_Nm)


def test_a_ring_gear_has_its_mass_at_the_pitch_circle():
    ring = {"kind": "gear", "x_mm": -70, "d_mm": 240, "torque_Nm": 50, "internal": True, "mass_kg": 6, "width_mm": 30}
    polar = [own.result for own in judged({"load[2]": ring}).working if own.symbol == "I_p"]
    assert polar == [approx(6 * 0.12**2)]


def test_heavy_peaks_tighten_a_locating_ring_under_an_unsettled_load_but_not_a_floating_one():
    unbalance = {"kind": "unbalance", "x_mm": 70, "mass_kg": 20, "eccentricity_mm": 4}
    fits = judged(pushed(0, -1800) | {"load[2]": unbalance, "operation.load_factor": 2}).fits
    assert (fits["A"].housing, fits["B"].housing) == ("M7", "J7") and "would call for M7" in fits["B"].housing_reason


def test_the_outer_thrust_in_the_working_is_that_of_all_loads():
    results = analyse(idler(force(30, Fx=700, Fy=-900), force(80, Fx=-250), force(120, Fx=90)), advice=False)
    assert shown(results, "", "K_a") == approx(540)


def test_the_rough_least_load_of_a_set_goes_by_the_rating_of_the_set():
    """1 % of C for balls, and the makers rate two of them 1.62 times one."""
    ball = Bearing(type="deep_groove_ball", d_mm=50, D_mm=90, B_mm=20, C_kN=37, C0_kN=23)
    results = analyse(design("single", support("A", 0, ball, Fr_N=5000, set="tandem")), advice=False)
    assert next(own.limit for own in results.checks if own.code == "minimum_load") == approx(370 * 1.62)


def on_one_bearing(*loads, **more):
    one = design("single", support("A", 20, "6207"), load=loads, speed=3000, **more)
    return analyse(one, partial=True, advice=False)


@pytest.mark.parametrize(
    ("loads", "more", "moment"),
    [
        # 300 N along z and a weight of 400 N, 50 mm from the bearing.
        ((force(70, Fz=300), Mass(x_mm=70, mass_kg=40)), {"gravity_m_s2": (0, -10, 0)}, "25"),
        # 300 N at 50 mm, in the step that triples it.
        ((force(70, Fy=300),), {"duty": (DutyStep(time_share=9), DutyStep(time_share=1, scale=3))}, "45"),
        # 2 kg × 0.5 mm × (100π rad/s)² is 98.70 N, at 50 mm.
        ((Unbalance(x_mm=70, mass_kg=2, eccentricity_mm=0.5, weight="left_out"),), {}, "4.935"),
    ],
)
def test_a_lone_bearing_is_refused_with_the_moment_of_all_its_loads(loads, more, moment):
    (error,) = on_one_bearing(*loads, **more).errors
    assert f"with {moment}\N{NO-BREAK SPACE}N·m" in error.reason


def test_a_force_and_a_weight_whose_moments_cancel_may_stand_on_one_bearing():
    # 400 N at 50 mm on the right, and 1000 N at 20 mm on the left.
    results = on_one_bearing(Mass(x_mm=70, mass_kg=40), force(0, Fy=-1000), gravity_m_s2=(0, -10, 0))
    assert not results.errors and results.supports["A"].Fr_N == approx(1400)


def test_a_shafts_weight_is_said_to_be_left_out_if_every_step_has_its_own_loads():
    steps = DutyStep(time_share=1, Fr_N=900), DutyStep(time_share=1, Fa_N=200)
    one = design("single", support("A", 20, "6207"), duty=steps)
    results = analyse(one.replace(shaft=one.shaft.replace(own_weight=True)), advice=False)
    assert "own_weight_left_out" in {own.code for own in results.notices}
    assert "W" not in {step.symbol for step in results.working}


@pytest.mark.parametrize(("seed", "key"), [(62, "running_life_h"), (122, "running_life_h"), (146, "running_s0")])
def test_with_no_load_at_all_the_solvers_noise_is_not_shown_as_a_life_or_a_safety(seed, key):
    supports = analyse(lopsided_design(seed).replace(load=(), duty=()), advice=False).to_dict()["supports"]
    assert all(own[key] is None or own[key] < 1e15 for own in supports.values())
