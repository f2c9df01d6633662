"""Options that change one figure, each set against a hand calculation."""

import math

import pytest
from designs import BALL, alone, design, force, idler, support
from pytest import approx

from palier.core import (
    Bearing,
    Belt,
    DutyStep,
    Fit,
    Gear,
    Lubrication,
    Preload,
    Segment,
    Unbalance,
    analyse,
    dumps,
    loads,
)
from palier.core.model.mounting import Housing, Stops
from palier.core.model.shaft import Shaft

TAPERED = Bearing(type="tapered_roller", d_mm=40, D_mm=80, B_mm=19.75, C_kN=60, C0_kN=68, e=0.37, Y=1.6, Y0=0.9)


def run(project):
    return analyse(project, advice=False)


def rated(project):
    return analyse(project, elastic=False).supports["A"]


@pytest.mark.parametrize(("Fa", "X", "Y"), [(1000, 1, 0.45 * 4), (3000, 0.67, 0.67 * 4)])
def test_a_pair_of_tapered_bearings_has_the_factors_of_a_double_row(Fa, X, Y):
    # ISO 281, with cot α = Y/0.4 = 4, on either side of e.
    figures = rated(alone(TAPERED, 5000, Fa, set="O"))
    assert approx((X, Y, X * 5000 + Y * Fa), rel=0.02) == (figures.X, figures.Y, figures.P_N)


def test_a_moment_loads_the_supports_as_the_force_whose_lever_it_stands_for():
    # (0, −400, 300) N at x = 50, moved to x = 0, brings r × F = (0, −15, −20) N·m.
    reactions = run(idler(force(0, Fy=-400, Fz=300, moment_Nm=(0, -15, -20)))).inner.reactions
    assert reactions == approx([300 - 225j, 100 - 75j])


def test_a_pulley_weighs_beside_the_pull_of_its_belt():
    pulley = Belt(x_mm=100, d_mm=200, torque_Nm=20, factor=2, towards_deg=90, mass_kg=30)
    assert rated(idler(pulley, gravity_m_s2=(0, -10, 0))).Fr_N == approx(math.hypot(400, 300) / 2)


def test_the_load_factor_raises_the_loads_of_a_step():
    figures = rated(alone(BALL, duty=(DutyStep(time_share=1, Fr_N=1000, Fa_N=400),), load_factor=1.5))
    assert (figures.Fr_N, figures.Fa_N) == approx((1500, 600))


def test_a_turning_force_adds_to_the_greatest_moment():
    rotor = Unbalance(x_mm=100, mass_kg=10, eccentricity_mm=1, weight="left_out")
    turning = 10 * 1e-3 * (1000 * math.pi / 30) ** 2
    assert run(idler(rotor, force(100, Fz=500))).shaft.M_max_Nm == approx((500 + turning) * 0.2 / 4)


def test_thrust_against_a_wave_spring_relieves_the_locating_bearing_and_with_it_adds():
    def axial(thrust):
        results = run(idler(force(100, thrust, -300), preload=Preload(kind="spring", force_N=150)))
        handbook = [own.Fa_N for own in results.supports.values()]
        assert handbook == approx([own.Fa_N for own in results.elastic.values()], rel=0.02)
        return handbook

    assert sorted([axial(400), axial(-400)]) == [approx([250, 150]), approx([550, 150])]


def linear_pair(kind="O", **more):
    supports = support("A", 0, "7205 BEP", k_axial_N_um=100), support("B", 200, "7205 BEP", k_axial_N_um=50)
    return design(kind, *supports, **more)


def test_unlike_bearings_lift_off_at_another_thrust_each_way():
    # B is relieved by a third of a thrust towards +x, and A by two thirds of one towards −x.
    preload = Preload(force_N=500)
    found = run(linear_pair(preload=preload)).preload
    assert (found.lift_off_N, found.lift_off_reverse_N) == approx((1500, 750))
    for thrust, lifts in ((1490, False), (1510, True), (-740, False), (-760, True)):
        notices = run(linear_pair(preload=preload, load=(force(100, thrust),))).notices
        assert any(notice.code == "lift_off" for notice in notices) == lifts, thrust


def test_a_growing_housing_presses_a_spring_by_its_rate():
    # Aluminium gains 11 µm/m/K on steel: 0.132 mm over 200 mm and 60 K, which spreads the outer rings of an O.
    spring, warm = Preload(kind="spring", force_N=300, rate_N_mm=100), Housing(material="aluminium", temperature_C=80)
    assert run(linear_pair(preload=spring, housing=warm)).preload.running_force_N == approx(300 + 13.2, abs=0.05)


def test_a_hollow_segment_passes_on_less_of_its_fit():
    def lost(bore):
        project = idler(force(100, Fy=-3000), segment=(Segment(length_mm=200, d_mm=25, bore_mm=bore),))
        project = project.replace(support=tuple(own.replace(fit={"shaft": "m5"}) for own in project.support))
        return analyse(project, elastic=False).fits["A"].mean_fit_loss_um

    # Lamé, with the raceway at d + 0.24 (D − d).
    ring, hollow = 25 / (25 + 0.24 * 27), 20 / 25
    assert lost(20) / lost(0) == approx((1 - hollow**2) / (1 - (hollow * ring) ** 2))


def test_the_tightest_parts_regain_clearance_in_a_warm_aluminium_housing():
    def least(**more):
        project = alone(BALL, 2000, fit=Fit(shaft="g6", housing="P7"), rotating="housing", **more)
        return analyse(project, elastic=False).fits["A"].operating_clearance_um[0]

    regained = least(housing=Housing(material="aluminium", temperature_C=40)) - least()
    assert regained == approx((1 - 0.24 * 27 / 52) * 11e-3 * 52 * 20)


def a_iso_of_balls(kappa, x):
    """ISO 281, for κ from 1 to 4."""
    return 0.1 * (1 - (2.5671 - 1.9987 / kappa**0.071739) ** 0.83 * x ** (1 / 3)) ** -9.3


def test_a_pair_has_the_fatigue_load_limit_of_both_bearings():
    oil = Lubrication(viscosity_mm2_s=40, cleanliness=0.3)
    figures = rated(alone(BALL.replace(Pu_kN=0.3), 5000, set="O", lubrication=oil))
    assert figures.a_iso == approx(a_iso_of_balls(40 / (4500 / math.sqrt(1000 * 38.5)), 0.3 * 600 / 5000))


@pytest.mark.parametrize(("name", "eC"), [("6208", (0.5, 0.6)), ("6220", (0.6, 0.8))])
def test_normal_cleanliness_harms_a_small_bearing_more(name, eC):
    # The ranges of ISO 281, below and above a mean diameter of 100 mm.
    low, worded, high = (
        rated(alone(name, 9000, lubrication=Lubrication(viscosity_mm2_s=12, cleanliness=cleanliness))).a_iso
        for cleanliness in (eC[0], "normal", eC[1])
    )
    assert low < worded < high


def test_additives_raise_the_life_factor_to_three_at_most():
    oil = Lubrication(viscosity_mm2_s=20, cleanliness="high")
    plain, helped = (
        rated(alone("6208", 2000, speed=100, lubrication=oil.replace(ep_additives=ep))).a_iso for ep in (False, True)
    )
    assert plain < 3 and helped == approx(3)


def test_the_running_life_of_a_cycle_adds_the_damage_of_its_steps():
    # The light step runs on a thin film and suffers most from the clearance, so its weight matters.
    steps = DutyStep(time_share=10, speed_rpm=100, Fr_N=800), DutyStep(time_share=1, speed_rpm=3000, Fr_N=3000)
    oil = Lubrication(viscosity_mm2_s=20, cleanliness="normal")

    def hours(*duty):
        project = alone(BALL, duty=duty, operating_clearance_um=40, lubrication=oil, fit=Fit(shaft="k5"))
        return run(project).supports["A"].running_life_h

    assert 11 / hours(*steps) == approx(10 / hours(steps[0]) + 1 / hours(steps[1]), rel=0.01)


def test_the_friction_of_a_tapered_bearing_follows_twice_Y_times_its_thrust():
    # Palmgren, with Schaeffler's f1 = 0.0004: M1 = f1 · 2·Y·Fa · dm.
    oil = Lubrication(viscosity_mm2_s=20, lubricant="oil")
    less, more = (run(alone(TAPERED, 0, Fa, lubrication=oil)).lubrication["A"].friction_Nmm for Fa in (2000, 3000))
    assert more - less == approx(0.0004 * 2 * 1.6 * 1000 * 60)


def test_a_pair_sheds_its_heat_through_both_seats_and_into_the_oil():
    oil = Lubrication(grade_VG=68, lubricant="oil", ambient_C=20, oil_flow_l_min=0.05, oil_inlet_C=40)
    found = run(alone(BALL, 2000, set="O", speed=6000, lubrication=oil)).lubrication["A"]
    seats_W_K, warm = 400 * 2 * math.pi * 0.015 * (0.025 + 0.052), found.temperature_C
    assert found.power_loss_W == approx(seats_W_K * (warm - 20) + 28.6 * 0.05 * (warm - 40), rel=1e-3)


def test_a_bore_raises_the_stress_of_the_shaft():
    shaft = {"segment": (Segment(length_mm=200, d_mm=25, bore_mm=20),), "shaft": Shaft(material="C45 +N")}
    middle = next(notch for notch in run(idler(force(100, Fy=-2000), **shaft)).mounting.notches if notch.x_mm == 100)
    assert middle.sigma_max_MPa == approx(2000 * 200 / 4 / (math.pi * (25**4 - 20**4) / (32 * 25)))


def test_a_file_keeps_every_digit():
    project = idler(force(100 / 3, Fy=-math.pi * 1e3))
    assert loads(dumps(project)) == project


@pytest.mark.parametrize(("Fx", "passes"), [(-700, True), (700, False)])
def test_thrust_that_a_spacer_passes_to_a_hub_loads_the_hubs_other_stop(Fx, passes):
    supports = support("A", 20, "6206", locating=True, stops=Stops(inner_right="spacer")), support("B", 180, "6206")
    gear, shaft = Gear(x_mm=60, d_mm=120, torque_Nm=60), (Segment(length_mm=200, d_mm=30),)
    results = run(design("locating_floating", *supports, load=(gear, force(120, Fx)), segment=shaft))
    found = [check.value for check in results.checks if (check.code, check.where) == ("stop_load", "Gear 1")]
    assert found == approx([700] if passes else [])
