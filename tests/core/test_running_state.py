"""Every check reads the forces and temperatures of the machine as it runs."""

import math

import pytest
from designs import alone, codes, design, force, support
from pytest import approx

from palier.core import DutyStep, Lubrication, Mass, Preload, Segment, Shaft, Unbalance, analyse
from palier.core.checks.cures import apply_cure
from palier.core.checks.verdict import worst_of_each
from palier.core.model.mounting import Housing

RIGID = Shaft(rigid=True)
HOT_OIL = Lubrication(lubricant="oil", grade_VG=150, cleanliness="normal", temperature_C=75)


def run(project):
    return analyse(project, advice=False)


def check(results, code):
    return worst_of_each(results.checks)[code]


def opposed(kind, name, load, span=300, first=None, **more):
    supports = support("A", 0, name, **(first or {})), support("B", span, name)
    return design(kind, *supports, load=(force(0.4 * span, Fy=-load),), shaft=RIGID, **more)


def heated_and_typed(*arguments, **more):
    """A design that heat squeezes, and the same one cold with that force as its preload."""
    heated = run(opposed(*arguments, temperature_difference_K=20, **more))
    return heated, run(opposed(*arguments, preload=Preload(force_N=heated.preload.running_force_N), **more))


def test_the_life_factor_is_that_of_the_load_that_heat_makes():
    heated, typed = heated_and_typed("X", "32208", 4000, lubrication=HOT_OIL, speed=1500, required_life_h=20000)
    assert heated.supports["A"].Lnm_h > 100 * typed.supports["A"].Lnm_h
    assert heated.supports["A"].running_life_h == approx(typed.supports["A"].running_life_h, rel=0.25)
    assert heated.verdict.level == typed.verdict.level == "fail"


def test_static_safety_and_stops_carry_the_running_force():
    heated, _typed = heated_and_typed("X", "7208 BECBP", 2000, first={"stops": {"outer_left": "circlip"}}, speed=10)
    A, own = heated.elastic["A"], heated.supports["A"]
    assert A.Fa_N > 15_000 and heated.mounting.supports["A"].stops["outer_left"].load_N == approx(A.Fa_N, rel=0.05)
    # ISO 76 at 40°, with C0 = 26 kN.
    assert own.running_s0 == approx(26_000 / (0.5 * own.Fr_N + 0.26 * A.Fa_N), rel=0.05)
    assert check(heated, "static_safety").value == approx(own.running_s0) and own.s0 > 2 * own.running_s0


def test_the_heat_balance_has_the_friction_of_the_running_force():
    air = Lubrication(lubricant="oil", grade_VG=100, ambient_C=30)
    heated, typed = heated_and_typed("X", "7208 BECBP", 1500, lubrication=air, speed=2000)
    cold = run(opposed("X", "7208 BECBP", 1500, lubrication=air, speed=2000))
    warm, same, cool = (own.lubrication["A"].temperature_C for own in (heated, typed, cold))
    assert warm == approx(same, abs=2) and warm > cool + 20


def test_the_minimum_load_must_be_met_when_warm():
    def at(difference):
        preload = Preload(force_N=1200)
        return run(opposed("O", "7208 BECBP", 100, preload=preload, speed=6000, temperature_difference_K=difference))

    assert (check(at(0), "minimum_load").level, check(at(4.5), "minimum_load").level) == ("good", "doubt")


def crosswise(offset, **more):
    supports = (support(name, x, "NJ 208 ECP", fit={"clearance": "C3"}) for name, x in (("A", 0), ("B", 1000)))
    loads = force(100, Fy=-4000), force(850, Fy=-4000)
    return run(design("cross_located", *supports, load=loads, preload=offset, shaft=RIGID, **more))


def test_two_NJ_need_end_play_for_a_warm_shaft():
    # 25 K lengthen 1000 mm by 300 µm.
    assert "above_axial_limit" in codes(crosswise(None, temperature_difference_K=25))
    free = crosswise(Preload(offset_um=-400), temperature_difference_K=25)
    assert free.elastic["A"].Fa_N == 0 and free.verdict.level == "good"


@pytest.mark.parametrize(("span", "level"), [(2000, "good"), (5000, "fail")])
def test_a_floating_bearing_has_its_limit_of_travel(span, level):
    supports = support("A", 0, "NUP 210 ECP", locating=True), support("B", span, "NU 210 ECP")
    project = design(
        "locating_floating", *supports, load=(force(100, Fy=-5000),), shaft=RIGID, temperature_difference_K=50
    )
    travel = check(run(project), "axial_travel")
    assert (travel.value, travel.limit) == approx((12e-3 * 50 * span, 1500)) and (travel.level == "good") == (
        level == "good"
    )


def in_aluminium(ambient, speed=1500, **housing):
    oil = Lubrication(lubricant="oil", grade_VG=220, cleanliness="normal", ambient_C=ambient)
    more = {"lubrication": oil, "housing": Housing(material="aluminium", **housing), "speed": speed}
    return opposed("O", "30208", 6000, preload=Preload(force_N=1000), required_life_h=20000, **more)


def test_a_housing_whose_temperature_is_left_out_is_as_warm_as_its_bearings():
    found = run(in_aluminium(10, speed=200))
    housing = found.system.housing_C
    assert housing == approx(max(own.temperature_C for own in found.lubrication.values()), abs=0.3) and housing > 12
    typed = run(in_aluminium(10, speed=200, temperature_C=housing))
    assert found.preload.running_force_N == approx(typed.preload.running_force_N, rel=0.01, abs=5)


def test_heat_that_feeds_on_its_own_preload_runs_away():
    results = run(in_aluminium(60, speed=3000))
    assert "temperature_runs_away" in codes(results) and results.verdict.level == "fail"


def test_a_bearing_is_as_hot_as_its_housing():
    def sealed(housing):
        return run(alone("6208-2RSH", 1500, housing=Housing(temperature_C=housing))).verdict.level

    assert sealed(60) == "good" != sealed(160)


@pytest.mark.parametrize(("typed", "level"), [(95, "good"), (70, "doubt")])
def test_a_bearing_cannot_be_colder_than_the_air(typed, level):
    oil = Lubrication(lubricant="oil", grade_VG=460, temperature_C=typed, ambient_C=90)
    results = run(alone("6208", 2000, speed=100, lubrication=oil))
    assert max((own.level for own in results.checks if own.code == "typed_temperature"), default="good") == level


def test_an_unbalance_is_magnified_near_a_critical_speed():
    def rotor(shaft):
        supports = (
            support(name, x, "1205", locating=x == 10, k_radial_N_um=1e5) for name, x in (("A", 10), ("B", 610))
        )
        more = {"segment": (Segment(length_mm=620, d_mm=25),), "gravity_m_s2": (0, 0, 0), "speed": 1400}
        return run(
            design(
                "locating_floating",
                *supports,
                load=(Unbalance(x_mm=310, mass_kg=20, eccentricity_mm=1),),
                shaft=shaft,
                **more,
            )
        )

    found, rigid = rotor(Shaft(density_kg_m3=1)), 20 * 1e-3 * (1400 * math.pi / 30) ** 2 / 2
    factor = 1 / (1 - (1400 / found.vibration.critical_rpm[0]) ** 2)  # Jeffcott's rotor, undamped.
    assert found.supports["A"].Fr_N == approx(rigid) and found.elastic["A"].Fr_N == approx(rigid * factor, rel=0.02)
    assert rotor(Shaft(density_kg_m3=1, rigid=True)).elastic["A"].Fr_N == approx(rigid, rel=1e-3)


def test_the_grease_life_of_fyh_s_example():
    grease = Lubrication(lubricant="grease", grade_VG=100, temperature_C=40)
    assert run(alone("UC204", 1000, speed=800, lubrication=grease)).lubrication["A"].grease_life_h == approx(
        34_800, rel=0.01
    )


def test_a_bearing_that_cannot_be_greased_again_lasts_as_long_as_its_grease():
    def level(name, temperature):
        grease = Lubrication(lubricant="grease", grade_VG=100, temperature_C=temperature)
        results = run(alone(name, 450, speed=6000, required_life_h=10_000, lubrication=grease))
        return "grease_life_short" in {own.code for own in results.notices if own.level != "info"}

    assert level("6206-2Z", 115) and not level("6206-2Z", 50) and not level("6206", 80)


@pytest.mark.parametrize(
    ("name", "speed", "share", "level"),
    [
        ("6308", 1500, 0.5, "info"),
        ("6308", 5000, 0.5, "warning"),
        ("6308", 5000, 0.05, "info"),
        ("NU 308", 1500, 0.5, "warning"),
        ("NU 308", 1500, 0.05, "info"),
    ],
)
def test_a_light_load_is_only_a_note_for_slow_balls_and_brief_steps(name, speed, share, level):
    duty = DutyStep(time_share=1 - share, Fr_N=3000), DutyStep(time_share=share, Fr_N=20)
    notices = run(alone(name, 3000, speed=speed, duty=duty)).notices
    assert [own.level for own in notices if own.code == "below_minimum_load"] == [level]


@pytest.mark.parametrize("speed", range(600, 1500, 100))
def test_one_bearing_under_typed_loads_has_no_critical_speed_to_fear(speed):
    results = run(alone("6208", 1500, speed=speed))
    assert results.vibration is None and results.verdict.level == "good"


def eased_by_heat(*duty, **more):
    """Bearings in X, in a housing of aluminium."""
    oil = Lubrication(lubricant="oil", grade_VG=220, ambient_C=20)
    more |= {"lubrication": oil, "housing": Housing(material="aluminium"), "required_life_h": 50_000}
    return run(opposed("X", "32208", 6000, speed=300, temperature_difference_K=20, duty=duty, **more))


def test_a_brief_hot_step_does_not_relieve_the_cool_ones():
    slow = eased_by_heat()
    both = eased_by_heat(DutyStep(time_share=0.99, speed_rpm=300), DutyStep(time_share=0.01, speed_rpm=2500))
    assert slow.verdict.level == both.verdict.level == "fail"
    assert both.system.housing_C == approx(slow.system.housing_C, abs=1)
    # The fast step adds 8 % to the turns.
    assert both.supports["B"].running_life_h == approx(slow.supports["B"].running_life_h / 1.073, rel=0.15)


def test_the_hot_end_of_a_cycle_keeps_its_say_when_the_cool_one_is_shown():
    both = eased_by_heat(
        DutyStep(time_share=0.9, speed_rpm=300), DutyStep(time_share=0.1, speed_rpm=4000), rotating="housing"
    )
    hot = [notice for notice in both.notices if notice.text.startswith("With the housing at")]
    assert both.system.housing_C < 35 and hot and all(notice.level != "info" for notice in hot)


def test_what_is_wrong_only_at_the_other_end_of_a_cycle_has_its_cure():
    duty = DutyStep(time_share=0.9, speed_rpm=300), DutyStep(time_share=0.1, speed_rpm=2500)
    oil, housing = Lubrication(lubricant="oil", grade_VG=220, ambient_C=20), Housing(material="aluminium")
    project = opposed(
        "X", "32208", 1500, temperature_difference_K=20, duty=duty, lubrication=oil, housing=housing, rotating="housing"
    )
    loose = next(own for own in analyse(project).notices if (own.code, own.where) == ("loose_when_warm", "A"))
    assert loose.text.startswith("With the housing at")
    after = run(apply_cure(project, loose.cures[0]))
    assert ("loose_when_warm", "A") not in {(own.code, own.where) for own in after.notices}


def test_the_seats_are_those_of_the_temperature_that_the_housing_settles_at():
    results = eased_by_heat()
    cold, warm = results.fits["A"].housing_um, results.fits["A"].running_housing_um
    # Aluminium grows by 11 µm/m·K more than the ring, here on Ø80.
    assert warm[0] - cold[0] == approx(11e-3 * 80 * (results.system.housing_C - 20), abs=0.3)


def test_a_vertical_shaft_halves_the_life_of_a_closed_bearings_grease():
    grease = Lubrication(lubricant="grease", grade_VG=100, temperature_C=95)
    flat, upright = (
        run(alone("6205-2Z", 500, speed=6000, lubrication=grease, gravity_m_s2=gravity)).lubrication["A"].grease_life_h
        for gravity in ((0, -9.81, 0), (-9.81, 0, 0))
    )
    assert upright == approx(flat / 2)


def test_the_static_safety_of_a_pair_is_that_of_its_most_loaded_bearing():
    pair = support("A", 0, "7208 BECBP", set="O", set_preload="GA", locating=True)
    results = run(design("locating_floating", pair, support("B", 250, "6208"), load=(force(100, 0, -6000),)))
    # ISO 76 for one bearing of 40°, whose C0 is half the pair's.
    C0, loads = results.project.support[0].bearing.C0_kN * 1e3, results.elastic["A"].bearings
    each = [max(0.5 * own.Fr_N + 0.26 * abs(own.Fa_N), own.Fr_N) for own in loads]
    assert results.supports["A"].running_s0 == approx(C0 / max(each), rel=0.01)
    assert results.supports["A"].running_s0 < 0.9 * results.supports["A"].s0


def test_the_whirl_is_that_of_the_support_that_feels_it_most():
    # The unbalance stands near A, and a heavy disc at mid-span whirls: its force goes half to each bearing.
    supports = support("A", 0, "6205", locating=True), support("B", 500, "6205")
    loads = Unbalance(x_mm=125, mass_kg=0.01, eccentricity_mm=100), Mass(x_mm=250, mass_kg=40)
    bar = (Segment(length_mm=500, d_mm=25),)
    results = run(design("locating_floating", *supports, load=loads, segment=bar, speed=1200))
    tuning = (1200 / results.vibration.critical_rpm[0]) ** 2
    # A force at a quarter of the span sags the middle 11/16 as much. B takes a quarter of it, and half the disc's.
    assert results.vibration.magnification == approx(1 + 2 * 11 / 16 * tuning / (1 - tuning), rel=0.06)
