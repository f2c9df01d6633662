"""Every step of a cycle, and every phase of a turning load, is solved and reaches every subject."""

import math
import random

import pytest
from designs import alone, codes, design, force, support
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from random_designs import random_design

from palier.core import (
    Belt,
    DutyStep,
    Force,
    Gear,
    InputError,
    Lubrication,
    Mass,
    Preload,
    Segment,
    ShaftSection,
    Unbalance,
    analyse,
)
from palier.core.elastic import instants

GEAR = Gear(x_mm=150, d_mm=100, torque_Nm=200)
SHAFT = (Segment(length_mm=400, d_mm=40),)


def calculate(project):
    return analyse(project, advice=False)


def two_supports(*load, first="6208", second="6208", **more):
    supports = support("A", 0, first, locating=True), support("B", 300, second)
    return design("locating_floating", *supports, load=load, **more)


def three_supports(*load, **more):
    supports = support("A", 0, "6208", locating=True), support("B", 200, "NU 208"), support("C", 400, "6208")
    return design("locating_floating", *supports, load=load, segment=(Segment(length_mm=400, d_mm=50),), **more)


def figures(value, path=""):
    """Every figure of the JSON by its path. Steps are counted only on a cycle, and texts name them."""
    if isinstance(value, dict):
        pairs = [
            (key, own) for key, own in value.items() if key not in ("step", "static_step", "working", "notices", "text")
        ]
    elif isinstance(value, list):
        pairs = list(enumerate(value))
    else:
        return {path: value}
    return {name: figure for key, own in pairs for name, figure in figures(own, f"{path}.{key}").items()}


def scaled(load, k):
    """The load that a user would type for a step of scale k."""
    if isinstance(load, Force):
        return load.replace(force_N=tuple(k * part for part in load.force_N))
    if isinstance(load, Gear | Belt):
        return load.replace(torque_Nm=k * load.torque_Nm)
    return load.replace(mass_kg=abs(k) * load.mass_kg)


@settings(max_examples=12)
@given(st.integers(0, 10**6), st.sampled_from([0.5, 2.0, -1.0, -4.0]), st.sampled_from([0, 250, 3000]))
def test_a_cycle_of_one_step_gives_every_figure_of_the_same_loads_typed(seed, k, speed):
    project, rng = random_design(seed), random.Random(seed)
    if project.has_typed_loads:
        (own,) = project.support
        step = DutyStep(time_share=1, speed_rpm=speed, Fr_N=own.Fr_N, Fa_N=own.Fa_N)
        cycle, typed = project.replace(support=(own.replace(Fr_N=1.0, Fa_N=None),), duty=(step,)), project
    else:
        size, x = project.support[0].bearing.C0_kN, project.support[0].x_mm + 10
        more = rng.choice([
            Gear(x_mm=x, d_mm=100, torque_Nm=size / 2, helix_deg=15, mesh_deg=30),
            Belt(x_mm=x, d_mm=100, torque_Nm=size / 2, factor=2, towards_deg=60),
            Unbalance(x_mm=x, mass_kg=size, eccentricity_mm=0.1),
        ])  # fmt: skip
        loads = (*project.load, more)
        # Masses stay what they are in a step, though their weights are scaled: the critical speeds would differ.
        k = math.copysign(1, k) if isinstance(more, Unbalance) else k
        cycle = project.replace(load=loads, duty=(DutyStep(time_share=1, speed_rpm=speed, scale=k),))
        typed = project.replace(load=tuple(scaled(load, k) for load in loads))
    oil = rng.choice([None, Lubrication(grade_VG=68, temperature_C=60)])
    typed = typed.replace(operation=typed.operation.replace(speed_rpm=speed))
    first, second = (
        figures(analyse(own.replace(lubrication=oil), partial=True, advice=False).to_dict()) for own in (cycle, typed)
    )
    assert first.keys() == second.keys()
    for path, figure in first.items():
        assert figure == (approx(second[path], rel=1e-9, abs=1e-9) if isinstance(figure, float) else second[path]), path


def test_a_torque_in_a_step_leaves_the_weights():
    duty = DutyStep(time_share=20, torque_Nm=400), DutyStep(time_share=80, power_W=100 * 1000 * math.pi / 30)
    found = calculate(two_supports(GEAR, Mass(x_mm=150, mass_kg=200), duty=duty)).supports["A"]
    Fr = [math.hypot(10 * T, 10 * T * math.tan(math.radians(20)) + 981) for T in (400, 100)]
    assert approx((0.2 * Fr[0] ** 3 + 0.8 * Fr[1] ** 3) ** (1 / 3)) == found.P_N


@pytest.mark.parametrize("step", [{"scale": -1}, {"torque_Nm": -300}, {"power_W": 10000 * math.pi, "speed_rpm": -1000}])
def test_teeth_push_apart_whichever_way_the_drive_turns(step):
    gear = Gear(x_mm=50, d_mm=200, torque_Nm=300, helix_deg=30)
    supports = support("A", 0, "6308", locating=True), support("B", 100, "6206")
    project = design("locating_floating", *supports, load=(gear,), duty=(DutyStep(time_share=1, **step),))
    # Ft = 3000 N, Fr = 1260.8 N, and Fa = 1732.1 N on an arm as long as the span.
    assert calculate(project).supports["B"].Fr_N == approx(math.hypot(1500, 630.4 + 1732.1), rel=1e-4)


def test_a_belt_pulls_and_a_mass_weighs_whichever_way_the_drive_turns():
    loads = Belt(x_mm=150, d_mm=100, torque_Nm=50, factor=2, towards_deg=180), Mass(x_mm=150, mass_kg=100)
    results = calculate(two_supports(*loads, force(150, Fy=-1000), duty=(DutyStep(time_share=1, scale=-1),)))
    assert results.supports["A"].Fr_N == approx((2000 + 981 - 1000) / 2)


def test_a_step_at_another_speed_says_that_it_keeps_the_torque():
    slow = DutyStep(time_share=1, speed_rpm=300)
    assert "torque_kept" in codes(calculate(two_supports(GEAR, duty=(slow,))))
    assert "torque_kept" not in codes(calculate(two_supports(GEAR, duty=(slow.replace(torque_Nm=200),))))


def test_shares_of_revolutions_and_a_life_in_revolutions():
    duty = tuple(
        DutyStep(revolution_share=u, speed_rpm=n, Fr_N=F)
        for u, n, F in ((0.5, 100, 4000), (0.25, 2000, 1000), (0.25, 3000, 1000))
    )
    results = calculate(alone("6205", duty=duty, required_life_Mrev=150))
    # P³ = 32.5·10⁹, and the mean speed is the harmonic one, 192 r/min.
    assert results.supports["A"].L10h_h == approx(14800**3 / 32.5e9 * 1e6 / (60 * 192))
    assert results.system.required_h == approx(150e6 / (60 * 192)) and results.verdict.level == "fail"


@pytest.mark.parametrize(
    ("loads", "steps", "key"),
    [
        ((GEAR,), [{"time_share": 1}, {"revolution_share": 1}], "duty[2].time_share"),
        ((GEAR,), [{"revolution_share": 1, "speed_rpm": 0}], "duty[1].revolution_share"),
        ((GEAR,), [{"time_share": 1}, {"time_share": 1, "power_W": 5, "speed_rpm": 0}], "duty[2].power_W"),
        ((force(150, Fy=-100),), [{"time_share": 1, "torque_Nm": 5}], "duty[1].torque_Nm"),
    ],
)
def test_a_step_that_cannot_be_is_named(loads, steps, key):
    with pytest.raises(InputError) as caught:
        calculate(two_supports(*loads, duty=tuple(DutyStep(**step) for step in steps)))
    assert caught.value.key == key


def test_seats_follow_the_steps_that_turn():
    rotor, rest = Unbalance(x_mm=150, mass_kg=100, eccentricity_mm=0.5), DutyStep(time_share=1, speed_rpm=0, scale=7)
    project = two_supports(rotor, first="6308", second="NU 308", speed=3000, duty=(DutyStep(time_share=99), rest))
    assert calculate(project).fits["A"].outer_ring_load == "rotating"
    turning = project.replace(duty=(project.duty[0], rest.replace(speed_rpm=10)))
    assert calculate(turning).fits["A"].outer_ring_load == "indeterminate"


def test_the_shaft_and_the_slope_take_the_peak_step():
    section = ShaftSection(name="s", d_mm=30, yield_MPa=340, safety=1.5)
    duty = DutyStep(time_share=99.5), DutyStep(time_share=0.5, scale=3)
    shaft = (Segment(length_mm=300, d_mm=40),)
    project = two_supports(force(150, Fy=-4000), first="22208 E", second="NU 208", duty=duty, segment=shaft)
    results = calculate(project.replace(shaft_section=(section,)))
    assert results.shaft.M_max_Nm == approx(3 * 4000 * 0.3 / 4)
    assert results.elements["shaft_section"]["s"].safety_static == approx(340 * math.pi * 30**3 / 32 / 900e3)
    # F·l²/(16·E·I) is 8.8′; the bearing's own moment takes a little off.
    slope = next(check for check in results.checks if check.code == "slope" and check.where == "B")
    assert (slope.step, slope.level) == (2, "doubt") and slope.value == approx(8.8, rel=0.07)


def test_reactions_through_a_clearance_are_solved_and_not_scaled():
    light, heavy = (calculate(three_supports(force(200, Fy=-size))) for size in (1000, 12000))
    assert heavy.supports["B"].Fr_N > 1.2 * 12 * light.supports["B"].Fr_N
    stepped = calculate(
        three_supports(force(200, Fy=-1000), duty=(DutyStep(time_share=1), DutyStep(time_share=0, scale=12)))
    )
    assert approx(heavy.supports["B"].Fr_N, rel=0.03) == stepped.supports["B"].P0_N
    assert light.supports["B"].Lnm_h > 2 * 12 ** (10 / 3) * heavy.supports["B"].Lnm_h


def test_each_bearing_has_its_own_worst_instant():
    loads = force(100, Fy=-3000), Unbalance(x_mm=-100, mass_kg=10, eccentricity_mm=3)
    results = calculate(two_supports(*loads, first="6310", second="22205 E", speed=3000))
    turning = 10 * 0.003 * (100 * math.pi) ** 2
    assert results.elastic["A"].Fr_N == approx(2000 + 98.1 * 4 / 3 + turning * 4 / 3, rel=0.02)
    assert results.elastic["B"].Fr_N == approx(1000 - 98.1 / 3 + turning / 3, rel=0.04)


def test_an_unbalance_does_not_add_the_weight_of_a_mass_already_entered():
    rotor, unbalance = Mass(x_mm=150, mass_kg=100), Unbalance(x_mm=150, mass_kg=100, eccentricity_mm=0)
    assert calculate(two_supports(rotor, unbalance)).supports["A"].Fr_N == approx(490.5)
    assert calculate(two_supports(rotor, unbalance.replace(weight="added"))).supports["A"].Fr_N == approx(981)
    assert calculate(two_supports(rotor.replace(x_mm=0), unbalance)).supports["B"].Fr_N == approx(490.5)


@pytest.mark.parametrize("thrust", [0, 1500])
def test_a_mirrored_design_on_three_supports_has_the_same_moments(thrust):
    def moments(way):
        def at(x):
            return 200 + way * (x - 200)

        supports = (
            support("A", at(0), "6308", locating=True),
            support("B", at(150), "NU 208"),
            support("C", at(400), "6208"),
        )
        loads = force(at(70), way * thrust, -4000, y_mm=40), Unbalance(x_mm=at(300), mass_kg=30, eccentricity_mm=1)
        results = calculate(design("locating_floating", *supports, load=loads, segment=SHAFT, speed=3000))
        return [results.inner.diagrams.moments(at(x))[0].item() for x in (30, 70, 150, 300, 390)]

    assert moments(1) == approx(moments(-1), rel=1e-4)


def _random_steps(count, rng):
    return tuple(
        DutyStep(
            time_share=rng.random(),
            speed_rpm=rng.uniform(0, 2000),
            scale=rng.uniform(-0.5, 1),
            torque_Nm=100 * rng.lognormvariate(0, 0.5),
        )
        for _step in range(count)
    )


@pytest.mark.parametrize("on_three", [False, True])
def test_grouping_a_long_cycle_changes_lives_and_peaks_by_less_than_one_percent(on_three, monkeypatch):
    supports = [support("A", 0, "7208 BEP", locating=True), support("B", 400, "7208 BEP", locating=True)]
    supports += [support("C", 220, "6208")] if on_three else []
    loads, duty = (GEAR.replace(helix_deg=20), force(300, Fz=2000)), _random_steps(1500, random.Random(1))
    project = design("O", *supports, load=loads, segment=SHAFT, preload=Preload(force_N=500), duty=duty)

    def main_figures(results):
        each = [(own.Lnm_h, own.running_life_h, own.s0) for own in results.supports.values()]
        each += [(own.L10rh_h, own.tilt_arcmin, own.p_max_MPa) for own in results.elastic.values()]
        return [results.shaft.M_max_Nm, *(figure for own in each for figure in own)]

    grouped = calculate(project)
    monkeypatch.setattr(instants, "_MOST_STEPS", 10**6)
    whole = calculate(project)
    assert "steps_grouped" in codes(grouped) - codes(whole)
    assert main_figures(grouped) == approx(main_figures(whole), rel=0.01)
