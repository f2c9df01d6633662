"""Matched sets, thrust and grease, each against a hand calculation."""

import math

import pytest
from designs import BALL, alone, design, force, support
from pytest import approx

from palier.core import Bearing, DutyStep, Lubrication, Preload, Shaft, Unbalance, analyse
from palier.core.model.mounting import Stops

SPINDLE = Bearing(
    type="angular_contact_ball", d_mm=25, D_mm=47, B_mm=12, C_kN=10, C0_kN=7, contact_angle_deg=15, f0=14,
    n_lim_rpm=30_000,
)  # fmt: skip


def run(project):
    return analyse(project, advice=False)


def opposed(*load, name="7205 BEP", **more):
    return design("O", support("A", 0, name), support("B", 200, name), load=load, **more)


def test_a_pair_has_twice_the_static_rating_and_four_fifths_of_the_speed():
    figures = run(alone(SPINDLE, 2000, set="O")).supports["A"]
    assert (figures.s0, figures.speed_limit_rpm) == approx((2 * 7000 / 2000, 24_000))


def test_a_pair_at_15_degrees_enters_the_table_with_both_rows():
    # i·f0·Fa/C0 = 2 · 14 · 357 / 14 000 = 0.714, a row of the table of ISO 281.
    figures = run(alone(SPINDLE, 100, 357, set="O")).supports["A"]
    assert (figures.e, figures.X, figures.Y) == approx((0.43, 0.72, 2.11))


def test_a_pair_in_X_may_tilt_more_than_one_in_O():
    tilts = [run(alone("7205 BEP", 2000, set=kind)).elastic["A"].permitted_tilt_arcmin for kind in "OX"]
    assert tilts == [2, 4]


def test_the_stop_that_clamps_a_pair_carries_its_preload():
    def clamping(preload):
        pair = support("A", 0, "7206 BEP", locating=True, set="O", set_preload_N=preload, stops=Stops(inner_left="nut"))
        results = run(
            design(
                "locating_floating",
                pair,
                support("B", 200, "6206"),
                load=(force(100, Fy=-0.01),),
                shaft=Shaft(rigid=True),
            )
        )
        return results.mounting.supports["A"].stops["inner_left"].load_N

    assert (clamping(900), clamping(400)) == approx((900, 400), abs=0.1)


@pytest.mark.parametrize(("rotating", "loaded"), [("shaft", "A"), ("housing", "B")])
def test_thrust_on_a_hub_goes_to_the_other_bearing_than_thrust_on_a_shaft(rotating, loaded):
    supports = run(opposed(force(100, 1000), rotating=rotating)).supports
    assert {name: own.Fa_N for name, own in supports.items()} == approx({"A": 0, "B": 0, loaded: 1000})


@pytest.mark.parametrize(("way", "loaded", "sprung"), [(1, "A", "B"), (-1, "B", "A")])
def test_a_spring_goes_to_the_bearing_that_the_larger_thrust_relieves(way, loaded, sprung):
    duty = DutyStep(time_share=1), DutyStep(time_share=0, scale=-0.1)
    supports = run(opposed(force(100, 1000 * way), duty=duty, preload=Preload(kind="spring", force_N=300))).supports
    assert (supports[loaded].Fa_N, supports[sprung].Fa_N) == approx((1300, 300))


def test_the_static_load_holds_the_thrust_that_the_peak_of_a_turning_load_induces():
    # At its peak the unbalance adds to the force, so P0 is that of both standing still.
    rotor = Unbalance(x_mm=10, mass_kg=10, eccentricity_mm=20, weight="left_out")
    peak = 3000 + 10 * 0.02 * (1000 * math.pi / 30) ** 2
    turning, standing = (
        run(opposed(*load, name="30205")).supports["B"].P0_N
        for load in ((rotor, force(10, Fy=-3000)), (force(10, Fy=-peak),))
    )
    assert turning == approx(standing)


def test_a_thrust_ball_bearing_counts_a_third_of_its_fatigue_load_limit():
    bearing = Bearing(type="thrust_ball", d_mm=40, D_mm=60, B_mm=13, C_kN=25, C0_kN=63, Pu_kN=2.3)
    figures = run(alone(bearing, 0, 5000, lubrication=Lubrication(viscosity_mm2_s=40, cleanliness=0.3))).supports["A"]
    # ISO 281 for thrust ball bearings, with κ from 1 to 4.
    kappa, x = 40 / (4500 / math.sqrt(1000 * 50)), 0.3 * 2300 / (3 * 5000)
    assert figures.a_iso == approx(0.1 * (1 - (2.5671 - 1.9987 / kappa**0.071739) ** 0.83 * x ** (1 / 3)) ** -9.3)


def test_the_turn_of_a_nut_follows_its_pitch():
    preload = run(opposed(force(100, Fy=-900), name="30205", preload=Preload(force_N=1000, nut_pitch_mm=1.5))).preload
    assert preload.nut_angle_range_deg == approx([360 * shim / 1500 for shim in preload.shim_range_um])


@pytest.mark.parametrize(
    ("bearing", "more", "hours", "grams"),
    [
        (BALL, {}, 10 * 1300, 3.9),
        (BALL, {"gravity_m_s2": (9.81, 0, 0)}, 5 * 1300, 3.9),
        (BALL, {"set": "O"}, 10 * 1300, 7.8),
        ("NU 205", {}, 5 * 1300, 3.9),
    ],
)
def test_regreasing(bearing, more, hours, grams):
    # k · (14·10⁶/(n·√d) − 4 d), with k = 10 for balls and 5 for cylindrical rollers, halved on a vertical shaft.
    found = run(alone(bearing, 1000, speed=2000, **more)).lubrication["A"]
    assert (found.relubrication_h, found.grease_g) == approx((hours, grams))


@pytest.mark.parametrize(("C_over_P", "limit"), [(16, 500_000), (9, 400_000), (5, 300_000)])
def test_grease_bears_less_speed_under_more_load(C_over_P, limit):
    assert run(alone(BALL, 14_000 / C_over_P)).lubrication["A"].grease_limit_mm_min == limit


def test_the_friction_of_a_cycle_is_that_of_its_hardest_step():
    light, hard = DutyStep(time_share=9, speed_rpm=500, Fr_N=500), DutyStep(time_share=1, speed_rpm=3000, Fr_N=2000)
    oil = Lubrication(viscosity_mm2_s=20)
    cycle, steady = (run(alone(BALL, duty=duty, lubrication=oil)).lubrication["A"] for duty in ((light, hard), (hard,)))
    assert cycle.power_loss_W == approx(steady.power_loss_W)
