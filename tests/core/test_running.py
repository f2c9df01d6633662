"""Critical speeds, own weight, heat and defect frequencies, through the whole calculation."""

import math
import random

import numpy as np
import pytest
from designs import alone, codes, design, force, support
from pytest import approx

from palier.catalog import find
from palier.core import Bearing, DutyStep, Gear, Lubrication, Mass, Preload, Segment, Shaft, Unbalance, analyse
from palier.core.vibration.sweeps import sweep_preload
from palier.report.plots import VIEWS

SIX_210 = Bearing(type="deep_groove_ball", d_mm=50, D_mm=90, B_mm=20, C_kN=37.1, C0_kN=23.2, f0=14)
OIL = Lubrication(lubricant="oil", nu40_mm2_s=68, nu100_mm2_s=8.7, ambient_C=20, cooling_W_m2_K=320)
LIGHT = Shaft(density_kg_m3=1)


def run(project):
    return analyse(project, advice=False)


def check(results, code):
    return results.to_dict()["checks"][code]


def rotor(speed=500, bearing=None, length=1000, d=30, load=None, own=None, **more):
    """20 kg in the middle of a plain shaft."""
    ends = support("A", 0, bearing, locating=True, **own or {}), support("B", length, bearing, **own or {})
    load = (Mass(x_mm=length / 2, mass_kg=20),) if load is None else load
    return design(
        "locating_floating", *ends, load=load, speed=speed, segment=(Segment(length_mm=length, d_mm=d),), **more
    )


def jeffcott_rpm(*more_compliance_mm_N):
    """Of that rotor with no mass in the shaft: bending, shear, and what its supports add."""
    bending = 1000**3 / (48 * 210e3 * math.pi / 64 * 30**4)
    shear = 1000 / (4 * 0.8864 * 210e3 / 2.6 * math.pi * 15**2)
    return 30 / math.pi / math.sqrt(0.02 * (bending + shear + sum(more_compliance_mm_N)))


@pytest.mark.parametrize(
    ("own", "compliance"),
    [({}, 0), ({"k_radial_N_um": 0.5}, 1 / 1000), ({"k_radial_N_um": 0.5, "k_housing_N_um": 0.25}, 3 / 1000)],
)
def test_one_mass_on_springs_in_series(own, compliance):
    found = run(rotor(own=own, shaft=LIGHT)).vibration
    assert found.critical_rpm[0] == approx(jeffcott_rpm(compliance), rel=2e-4)
    assert (found.rigid_critical_rpm, found.rayleigh_rpm) == approx((jeffcott_rpm(),) * 2, rel=2e-4)
    assert found.upper_bound == (not own)


@pytest.mark.parametrize(
    ("share", "level", "passes"),
    [(0.79, "good", False), (0.81, "doubt", False), (0.95, "fail", False), (1.19, "doubt", True), (1.21, "good", True)],
)
def test_the_speed_keeps_a_fifth_away(share, level, passes):
    results = run(rotor(share * jeffcott_rpm(), own={"k_radial_N_um": 1e6}, shaft=LIGHT))
    assert check(results, "critical_speed")["level"] == level
    assert check(results, "critical_speed")["value"] == approx(100 * abs(share - 1), abs=0.05)
    assert ("passes_critical_speed" in codes(results)) == passes


def test_the_step_on_the_critical_speed_is_named_and_cured():
    speeds = (300, -jeffcott_rpm(), 0, 3000)
    results = analyse(rotor(duty=tuple(DutyStep(time_share=1, speed_rpm=n) for n in speeds), shaft=LIGHT))
    assert check(results, "critical_speed")["step"] == 2
    notice = next(notice for notice in results.notices if notice.code == "near_critical_speed")
    assert -0.8 * jeffcott_rpm() < notice.cures[0].set["duty[2].speed_rpm"] < 0


def test_a_stiff_rotor_bounces_on_its_bearings_and_rocks_in_their_clearance():
    """Along the load the stiffness is Hertz's tangent, 1.5 F/δ; across it, a pendulum's F/(δ + s/2)."""
    stiff = Shaft(density_kg_m3=1, E_MPa=1e6)
    results = run(rotor(bearing="6210", length=100, d=300, shaft=stiff, own={"operating_clearance_um": 200}))
    travel = results.elastic["A"].radial_um * 1e-6
    expected = [math.sqrt(9.81 / travel), math.sqrt(1.5 * 9.81 / (travel - 100e-6))]
    assert results.vibration.natural_Hz[:2] == approx(np.array(expected) / (2 * math.pi), rel=5e-3)
    assert results.vibration.critical_rpm[:2] == approx(np.array(expected) * 30 / math.pi, rel=5e-3)


def test_unloaded_bearings_give_the_upper_bound_and_no_alarm():
    results = run(rotor(bearing="6206", gravity_m_s2=(0, 0, 0), shaft=LIGHT))
    assert results.vibration.upper_bound and "no_stiffness" in codes(results)
    assert results.vibration.critical_rpm[0] == approx(jeffcott_rpm(), rel=2e-4)
    assert check(results, "critical_speed")["level"] == "good"
    assert "critical_speed_unknown" in codes(run(rotor(3000, "6206", gravity_m_s2=(0, 0, 0))))


@pytest.mark.parametrize("Fr", [0.001, 3, 30, 3000])
def test_typed_loads_use_the_proposed_shaft_and_raise_no_alarm(Fr):
    ends = support("A", 0, "6208", Fr_N=Fr, locating=True), support("B", 300, "NU 208", Fr_N=Fr)
    results = run(design("locating_floating", *ends, speed=3000))
    assert results.vibration.shaft == "proposed"
    assert check(results, "critical_speed")["level"] == "good"


def spindle(preload, **more):
    ends = support("A", 60, "7206 BE"), support("B", 200, "7206 BE")
    load, shaft = (Mass(x_mm=0, mass_kg=3),), (Segment(length_mm=210, d_mm=30),)
    return design("O", *ends, load=load, preload=preload, segment=shaft, **more)


@pytest.mark.parametrize("kind", ["rigid", "spring"])
def test_the_sweep_over_preload_agrees_with_single_designs(kind):
    results = run(spindle(Preload(kind=kind, force_N=200)))
    forces, speeds = sweep_preload(results.inner.equilibrium, results.inner.vibration, 11)
    stiffer = run(spindle(Preload(kind=kind, force_N=float(forces[-1])))).vibration
    assert speeds[-1] == approx(stiffer.critical_rpm[0], rel=1e-3)
    assert results.vibration.critical_rpm[0] < speeds[-1] < 1.1 * stiffer.rigid_critical_rpm


def test_a_long_cycle_finds_the_step_that_single_designs_find():
    rng = random.Random(4)
    steps = [DutyStep(time_share=1, speed_rpm=rng.uniform(2000, 9000), scale=rng.uniform(1, 30)) for _step in range(25)]
    own = {"operating_clearance_um": 10}  # Else each single design would choose its own seats.
    base = rotor(bearing="1208", length=300, d=60, load=(Mass(x_mm=150, mass_kg=60),), own=own)
    each = [run(base.replace(duty=(step,))).vibration.margin_pct for step in steps]
    whole = run(base.replace(duty=tuple(steps))).vibration
    assert min(each) < 40
    assert (whole.step, whole.margin_pct) == (1 + int(np.argmin(each)), approx(min(each), abs=0.5))


def test_matched_set_three_supports_and_unbalance_together():
    pair = support("A", 40, "7208 BE", set="O", set_preload_N=400, locating=True)
    load = (Unbalance(x_mm=300, mass_kg=30, eccentricity_mm=0.05), Mass(x_mm=800, mass_kg=30))
    ends, shaft = (support("B", 550, "6208"), support("C", 1000, "6208")), (Segment(length_mm=1020, d_mm=40),)
    three = run(design("locating_floating", pair, *ends, load=load, segment=shaft)).vibration
    two = run(design("locating_floating", pair, ends[1], load=load, segment=shaft)).vibration
    assert three.critical_rpm[0] > 2 * two.critical_rpm[0] > 2 * two.rigid_critical_rpm  # The pair clamps its end.


def test_a_mass_entered_twice_counts_once():
    load = (Mass(x_mm=500, mass_kg=20), Unbalance(x_mm=500, mass_kg=20, eccentricity_mm=0.01))
    assert run(rotor(load=load, shaft=LIGHT)).vibration.rotor_kg == approx(20, abs=0.01)


def test_a_disc_by_its_size_is_the_disc_by_its_inertias():
    polar = 20 * (0.3**2 + 0.03**2) / 8
    loads = [
        Mass(x_mm=200, mass_kg=20, polar_kg_m2=polar, diametral_kg_m2=polar / 2 + 20 * 0.1**2 / 12),
        Mass(x_mm=200, mass_kg=20, disc_mm=300, width_mm=100),
        Gear(x_mm=200, mass_kg=20, d_mm=300, width_mm=100, torque_Nm=0),
        Mass(x_mm=200, mass_kg=20),
    ]
    typed, sized, gear, point = (run(rotor(load=(load,))).vibration.natural_Hz for load in loads)
    assert sized == approx(typed) == gear
    assert point[0] > 1.02 * typed[0]


@pytest.mark.parametrize("inertias", [{"polar_kg_m2": -1}, {"polar_kg_m2": 1, "diametral_kg_m2": 0.4}])
def test_an_impossible_inertia_stops_only_the_vibration(inertias):
    results = run(rotor(bearing="6206", load=(Mass(x_mm=500, mass_kg=20, **inertias),)))
    assert results.vibration is None and "impossible_inertia" in codes(results)
    assert results.supports["A"].Fr_N == approx(98.1) and results.verdict.level != "good"


def test_no_critical_speed_for_a_shaft_that_stands_or_swings():
    assert run(rotor(jeffcott_rpm(), rotating="housing")).vibration is None
    assert run(rotor(jeffcott_rpm(), oscillation_deg=30)).vibration.margin_pct is None


def test_own_weight_is_an_even_load():
    per_mm = 7850e-9 * 9.81 * math.pi * 15**2
    results = run(rotor(load=(), shaft=Shaft(own_weight=True)))
    assert results.supports["A"].Fr_N == approx(500 * per_mm)
    assert results.shaft.M_max_Nm == approx(per_mm * 1000 / 8)
    ends = (support(name, x, None, locating=not x) for name, x in zip("ABC", (0, 500, 1000), strict=True))
    three = run(results.project.replace(support=tuple(ends)))
    assert three.supports["B"].Fr_N == approx(5 / 8 * 1000 * per_mm, rel=3e-3)


def test_own_weight_of_a_stepped_hollow_shaft():
    steps = (Segment(length_mm=300, d_mm=60, bore_mm=20), Segment(length_mm=700, d_mm=30))
    results = run(rotor(load=(), shaft=Shaft(own_weight=True, density_kg_m3=2700)).replace(segment=steps))
    moment = 2700e-9 * 9.81 * math.pi / 4 * (3200 * 300 * 150 + 900 * 700 * 650)
    assert results.supports["B"].Fr_N == approx(moment / 1000)
    proposed = run(results.project.replace(segment=()))
    weight = sum(2700e-9 * 9.81 * math.pi / 4 * step.d**2 * (step.x1 - step.x0) for step in proposed.plan.shaft)
    assert sum(own.Fr_N for own in proposed.supports.values()) == approx(weight)


def test_a_softer_material_bends_more():
    steel, aluminium = (
        run(rotor(bearing="1206", load=(force(500, Fy=-1000),), shaft=Shaft(E_MPa=E))).stiffness.deflection_max_um
        for E in (210e3, 70e3)
    )
    assert aluminium - steel == approx(2 * 1e3 * 1000 * 1000**3 / (48 * 210e3 * math.pi / 64 * 30**4), rel=5e-3)


def test_the_balance_gives_the_temperature_and_all_that_follows():
    """48.16 °C and 79.27 W, by a separate script."""
    results = run(alone(SIX_210, 3000, speed=3000, lubrication=OIL))
    found, heat = results.lubrication["A"], results.heat["A"]
    assert (found.temperature_C, found.power_loss_W) == approx((48.16, 79.27), rel=1e-3)
    assert heat.coolest_C < heat.balance_C == approx(found.temperature_C) and heat.hottest_C > heat.balance_C
    typed = run(alone(SIX_210, 3000, speed=3000, lubrication=OIL.replace(temperature_C=48.16)))
    assert results.supports["A"].Lnm_h == approx(typed.supports["A"].Lnm_h, rel=1e-3)
    at_limit = run(alone(SIX_210, 3000, speed=heat.permissible_rpm, lubrication=OIL))
    assert at_limit.lubrication["A"].temperature_C == approx(70, abs=0.05)


def test_a_typed_temperature_overrules_the_balance():
    results = run(alone(SIX_210, 3000, speed=3000, lubrication=OIL.replace(temperature_C=90)))
    assert results.lubrication["A"].temperature_C == 90 and "temperature_typed" in codes(results)


def test_each_step_has_its_own_temperature():
    grease = OIL.replace(lubricant="grease", ambient_C=50)
    duty = (DutyStep(time_share=1, speed_rpm=500), DutyStep(time_share=1, speed_rpm=6000))
    shock = DutyStep(time_share=0, speed_rpm=6000, scale=5)
    both = run(alone(SIX_210, 3000, lubrication=grease, duty=(*duty, shock)))
    slow, fast = (run(alone(SIX_210, 3000, speed=step.speed_rpm, lubrication=grease)) for step in duty)
    assert check(both, "temperature")["step"] == 2
    assert both.lubrication["A"].temperature_C == approx(fast.lubrication["A"].temperature_C, abs=0.01)
    for figure in (lambda r: r.supports["A"].Lnm_h, lambda r: r.lubrication["A"].relubrication_h):
        assert figure(both) == approx(2 / (1 / figure(slow) + 1 / figure(fast)), rel=1e-3)


def test_seals_and_a_pairs_preload_warm_and_oil_cools():
    def temperature(bearing, lubrication=OIL, **more):
        return run(alone(bearing, 500, speed=3000, lubrication=lubrication, **more)).lubrication["A"].temperature_C

    grease = OIL.replace(lubricant="grease")
    assert temperature("6210-2RS", grease) > temperature("6210", grease) + 5
    assert temperature("7210 BE", set="O", set_preload_N=5000) > temperature("7210 BE", set="O") + 5
    cooled = run(alone(SIX_210, 3000, speed=3000, lubrication=OIL.replace(oil_flow_l_min=0.1))).lubrication["A"]
    assert cooled.power_loss_W == approx((2.815 + 2.86) * (cooled.temperature_C - 20), rel=1e-3)


def test_a_runaway_fails_and_the_rest_still_calculates():
    results = run(alone(SIX_210, 9000, speed=9000, lubrication=OIL.replace(cooling_W_m2_K=20)))
    assert "temperature_runs_away" in codes(results) and check(results, "temperature")["level"] == "fail"
    assert results.supports["A"].L10h_h > 0


def test_defect_frequencies_for_either_ring():
    """Case Western Reserve University's 6205 at 30 Hz."""
    known = find("6205").replace(Z=9, Dw_mm=7.94, Dpw_mm=39.04)
    shaft, housing = (
        run(alone(known, 1000, speed=1800, rotating=ring)).frequencies["A"] for ring in ("shaft", "housing")
    )
    for found, cage in ((shaft, 11.948), (housing, 30 - 11.948)):
        assert (found.outer_Hz, found.inner_Hz, found.cage_Hz, found.element_Hz) == approx(
            (107.54, 162.46, cage, 141.41), rel=1e-3
        )
    assert not shaft.estimated and not shaft.neighbours
    guessed = run(alone("6205", 1000, speed=1800)).frequencies["A"]
    assert guessed.estimated and [lines.Z - guessed.Z for lines in guessed.neighbours] == [-1, 1]
    assert guessed.neighbours[1].outer_Hz + guessed.neighbours[1].inner_Hz == approx(30 * (guessed.Z + 1))


def test_centrifugal_force_and_where_it_matters():
    large = Bearing(
        type="angular_contact_ball", d_mm=90, D_mm=160, B_mm=30, C_kN=116, C0_kN=104, contact_angle_deg=40,
        Z=16, Dw_mm=22.23, Dpw_mm=125.26,
    )  # fmt: skip
    results = run(alone(large, Fa=5000, speed=6000))
    assert results.frequencies["A"].centrifugal_N == approx(208, rel=5e-3)
    levels = [
        [notice.level for notice in run(alone(large, Fa=5000, speed=n)).notices if notice.code == "centrifugal_force"]
        for n in (2000, 6000, 7000)
    ]
    assert levels == [[], ["info"], ["warning"]]


def test_the_plots_pass_through_the_figures():
    results = run(spindle(Preload(force_N=300), lubrication=OIL, speed=6000))
    (modes,), (campbell, preload), (heat,) = (
        VIEWS[key].charts(results) for key in ("modes", "campbell", "temperature")
    )
    assert modes.series[1].x[np.argmax(modes.series[1].y)] == 0  # The overhung mass swings most.
    forward, first = campbell.series[0], campbell.markers[0]
    assert np.nanmin(np.hypot(forward.x / first.x - 1, forward.y / first.y - 1)) < 0.02
    for chart in (preload, heat):
        assert np.interp(chart.markers[0].x, chart.series[0].x, chart.series[0].y) == approx(
            chart.markers[0].y, rel=0.01
        )


def test_pressure_centres_that_meet_leave_no_speed_on_rigid_bearings():
    # They lie 47 − 27/2 and 60 − 33/2 mm inside the middles, so both at x = 0.
    supports = support("A", -33.5, "7310 BECBP", Fr_N=3000), support("B", 43.5, "7313 BECBP", Fr_N=8000)
    found = analyse(design("X", *supports, preload=Preload(force_N=750), speed=1500), advice=False).vibration
    assert found.critical_rpm and (found.rigid_critical_rpm, found.rayleigh_rpm) == (None, None)
