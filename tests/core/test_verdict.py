"""The verdict condemns what is bad, lets ordinary designs pass, and offers cures that cure."""

import math
import random

import pytest
from designs import alone, codes, design, force, support
from pytest import approx
from random_designs import random_design

from palier.catalog import find
from palier.core import Bearing, DutyStep, Fit, Lubrication, Preload, Segment, Shaft, Unbalance, analyse
from palier.core.checks.cures import apply_cure
from palier.core.checks.verdict import worst_of_each
from palier.core.life.preload_sweep import sweep_life
from palier.core.plumbing.working import Cure


def opposed(kind="X", name="30208", load=(1000, -8000), **more):
    supports = support("A", 0, name), support("B", 300, name)
    return design(kind, *supports, load=(force(150, *load),), **({"speed": 1500, "required_life_h": 20000} | more))


def motor(first="6308", second="6308", load=(400, -5000), fit=Fit(), **more):  # noqa: B008
    supports = support("A", 0, first, locating=True, fit=fit), support("B", 300, second)
    more = {"speed": 1500, "required_life_h": 20000} | more
    return design("locating_floating", *supports, load=(force(150, *load),), **more)


def typed_6205(**ratings):
    sizes = {"type": "deep_groove_ball", "d_mm": 25, "D_mm": 52, "B_mm": 15, "C_kN": 14.8, "C0_kN": 7.8}
    return alone(Bearing(**sizes | ratings), 2000)


def spring(force_N, **more):
    return Preload(kind="spring", force_N=force_N, **more)


HOT_X = opposed(temperature_difference_K=20)
AT_REST = DutyStep(time_share=99, Fr_N=2000), DutyStep(time_share=1, speed_rpm=0, Fr_N=30000)
BENT = design(
    "locating_floating",
    support("A", 20, "7208 BEP", locating=True, set="O", set_preload="GA"),
    support("B", 420, "NU 208"),
    load=(force(220, Fy=-8000),),
    segment=(Segment(length_mm=500, d_mm=40),),
    speed=1500,
    required_life_h=20000,
)
# 3500 N·m through a seat of 40 mm is 482 MPa by von Mises.
TWISTING = force(-50, moment_Nm=(3500, 0, 0)), force(150, Fy=-5000, moment_Nm=(-3500, 0, 0))
# A design, the check that must notice it, and that check's level.
BAD = {
    "short life": (motor(required_life_h=200_000), "life", "fail"),
    "hot X": (HOT_X, "running_life", "fail"),
    "hot X, no life required": (opposed(temperature_difference_K=20, required_life_h=None), "running_life", "doubt"),
    "hot X, no load": (opposed(load=(0, 0), temperature_difference_K=20), "running_life", "fail"),
    "bent pair": (BENT, "running_life", "fail"),
    "bent pair's slope": (BENT, "slope", "doubt"),
    "pair's preload": (alone("30208", 3000, set="O", set_preload_N=4000, required_life_h=3e5), "running_life", "fail"),
    "dented at rest": (alone("6208", duty=AT_REST), "static_safety", "fail"),
    "dented at rest, by pressure": (alone("6208", duty=AT_REST), "contact_pressure", "doubt"),
    "rollers near their limit": (alone("NU 208", 44000, speed=0), "static_safety", "doubt"),
    "too fast in a step": (
        motor(duty=(DutyStep(time_share=1), DutyStep(time_share=0, speed_rpm=4e4))),
        "speed",
        "fail",
    ),
    "idling": (
        motor(speed=4000, duty=(DutyStep(time_share=1), DutyStep(time_share=1, scale=0.01))),
        "minimum_load",
        "doubt",
    ),
    "too much thrust": (alone("6205", 0, 4200, speed=50), "axial_load", "doubt"),
    "overcome spring": (opposed("O", "7208 BEP", (2000, -3000), preload=spring(300, spring_at="A")), "spring", "fail"),
    "lift-off": (opposed("O", "7208 BEP", (2000, -1000), preload=Preload(force_N=200)), "preload", "doubt"),
    "hours of life, none required": (motor(load=(0, -36000), required_life_h=None), "life", "doubt"),
    "coarse seat": (motor(fit=Fit(shaft="js13")), "seats", "doubt"),
    "sloppy housing": (motor(fit=Fit(housing="D7")), "seats", "doubt"),
    "crushing seat": (motor(fit=Fit(shaft="s6", clearance="C5")), "seats", "doubt"),
    "light seat": (alone("NU 208", 6000, fit=Fit(shaft="js5")), "seats", "doubt"),
    "twisted off": (motor().replace(load=TWISTING), "shaft_yield", "doubt"),
    "loose ring": (motor(fit=Fit(shaft="g6")), "seats", "fail"),
    "squeezed": (motor(fit=Fit(shaft="p6"), temperature_difference_K=25), "clearance", "doubt"),
    "too hot": (motor(lubrication=Lubrication(grade_VG=460, temperature_C=130)), "temperature", "doubt"),
    "no film": (motor(speed=5, lubrication=Lubrication(grade_VG=32, temperature_C=80)), "film", "fail"),
    "unopposed": (motor(first="7208 BEP"), "opposing_load", "fail"),
    "ratings in daN": (typed_6205(C_kN=1480, C0_kN=780), "ratings", "fail"),
    "C0 in N": (typed_6205(C0_kN=7800), "ratings", "fail"),
    "Pu in N": (typed_6205(Pu_kN=335), "ratings", "fail"),
}
CURABLE = ("hot X", "overcome spring", "lift-off", "loose ring", "squeezed", "too hot", "ratings in daN", "C0 in N")


@pytest.mark.parametrize("name", BAD)
def test_a_bad_design_is_never_good(name):
    project, code, level = BAD[name]
    results = analyse(project, advice=False)
    assert worst_of_each(results.checks)[code].level == level
    assert results.verdict.level in ("fail", level) and results.verdict.text


def test_a_check_has_its_value_limit_place_and_step():
    check = analyse(alone("6208", duty=AT_REST)).to_dict()["checks"]["static_safety"]
    assert (check["where"], check["step"], check["value"], check["limit"]) == ("A", 2, approx(19 / 30), 1)


def test_with_no_required_life_the_worst_place_is_still_the_weakest():
    assert analyse(motor(second="6208", required_life_h=None)).to_dict()["checks"]["running_life"]["where"] == "B"


def test_every_notice_that_asks_for_preload_names_the_recommended_one():
    results = analyse(opposed("O", "7208 BEP", (2000, -300), preload=Preload(force_N=50)))
    cures = {cure for notice in results.notices if notice.code != "nut_pitch" for cure in notice.cures}
    assert cures == {results.recommended_preload.cure}


def test_the_running_life_of_a_hot_X_is_that_of_its_running_loads():
    results = analyse(HOT_X, advice=False)
    figures, Fa = results.supports["B"], results.elastic["B"].Fa_N
    # The handbook's formula under the axial load that the heat brings about. The methods differ by tens of per cent.
    by_hand = (figures.C_N / (0.4 * 4000 + 1.6 * Fa)) ** (10 / 3) * 1e6 / (60 * 1500)
    assert figures.L10h_h > 80_000 and figures.running_life_h == approx(by_hand, rel=0.35)
    # Cold, and on a spring of just the induced load, the bearings are in the very state that the handbook assumes.
    ideal = analyse(opposed(load=(0, -8000), preload=spring(4000 / (2 * 1.6)), shaft=Shaft(rigid=True)), advice=False)
    assert ideal.supports["A"].life_ratio == approx(1, abs=1e-4)


def test_the_running_life_is_a_doubt_below_the_required_one_and_fails_below_half():
    def level(share):
        project = BENT.replace(operation=BENT.operation.replace(required_life_h=share * hours))
        return worst_of_each(analyse(project, advice=False).checks)["running_life"].level

    hours = analyse(BENT, advice=False).supports["A"].running_life_h
    assert [level(share) for share in (0.99, 1.01, 1.99, 2.01)] == ["good", "doubt", "doubt", "fail"]


def test_what_is_not_judged_whole_is_not_good():
    assert analyse(motor()).verdict.level == "good"
    assert analyse(motor(), elastic=False).verdict.level == "none"
    assert analyse(motor(second=None)).verdict.level == "none"
    assert analyse(motor(first="NU 208"), partial=True).verdict.level == "none"


def test_a_good_verdict_says_when_the_shaft_is_only_taken_as_rigid():
    assert analyse(motor(shaft=Shaft(rigid=True))).verdict.text.endswith("taken as rigid.")
    assert analyse(motor()).verdict.level == "good" and "rigid" not in analyse(motor()).verdict.text


def test_an_idle_bearing_that_has_lost_its_clearance_is_told_so():
    assert "clearance_lost" in codes(analyse(alone("6308", 10, fit=Fit(shaft="k5"), temperature_difference_K=30)))


def test_heat_lowers_the_rating_and_ends_the_credit_for_additives():
    def life(temperature, **more):
        oil = Lubrication(viscosity_mm2_s=20, temperature_C=temperature, cleanliness="normal", **more)
        return analyse(alone("6208", 3000, speed=100, lubrication=oil), advice=False).supports["A"]

    assert life(175).L10h_h == approx(0.95**3 * life(150).L10h_h) and life(150).L10h_h == life(20).L10h_h
    assert life(79, ep_additives=True).a_iso > 5 * life(79).a_iso
    assert life(80, ep_additives=True).a_iso == life(80).a_iso


@pytest.mark.parametrize(("outside", "seat"), [(400, "N7"), (95, "P7")])
def test_only_a_thin_housing_gets_the_tightest_seat(outside, seat):
    project = alone("6208", 4000, fit=Fit(housing_mm=outside), rotating="housing")
    assert analyse(project, advice=False).fits["A"].recommended_housing == seat


def test_no_bearing_is_to_be_heated_past_120_degrees():
    small, large = (analyse(alone(name, Fr), advice=False).fits["A"] for name, Fr in (("626", 150), ("6312", 6000)))
    assert (small.heating_C, small.pressed_on, large.pressed_on) == (None, True, False) and 60 < large.heating_C <= 120


def ordinary_design(seed):
    """Bearings of everyday series under a normal load, with every choice left to Palier."""
    rng = random.Random(seed)
    code = f"{rng.choice([4, 5, 6, 7, 8, 10, 12]):02}"
    kind, first, second = rng.choice([
        ("locating_floating", "60{}", "60{}"),
        ("locating_floating", "62{}", "62{}"),
        ("locating_floating", "63{}", "63{}"),
        ("locating_floating", "63{}", "NU 2{}"),
        ("cross_located", "62{}", "62{}"),
        ("X", "302{}", "302{}"),
        ("O", "302{}", "302{}"),
        ("O", "72{} BEP", "72{} BEP"),
    ])  # fmt: skip
    one, other = find(first.format(code)), find(second.format(code))
    span, Fr = one.D_mm * rng.uniform(2, 4), 1e3 * min(one.C_kN, other.C_kN) * rng.uniform(0.05, 0.09)
    loads = [force(span * rng.uniform(0.45, 0.55), rng.uniform(-0.2, 0.2) * Fr, -2 * Fr)]
    speed = rng.choice([300, 750, 1450])
    if rng.random() < 0.2:
        loads.append(Unbalance(x_mm=span / 2, mass_kg=1, eccentricity_mm=200 * Fr / (speed * math.pi / 30) ** 2))
    duty = (
        DutyStep(time_share=60),
        DutyStep(time_share=30, scale=-0.8),
        DutyStep(time_share=10, speed_rpm=0, scale=1.5),
    )
    return design(
        kind,
        support("A", 0, one, locating=True),
        support("B", span, other),
        load=tuple(loads),
        speed=speed,
        required_life_h=3000,
        rotating=rng.choice(["shaft"] * 3 + ["housing"]) if kind != "X" and "NU" not in second else "shaft",
        temperature_difference_K=rng.choice([0, 5]) if kind == "locating_floating" else 0,
        duty=duty if rng.random() < 0.3 else (),
    )


@pytest.mark.parametrize("seed", range(16))
def test_an_ordinary_design_is_good_with_no_warning(seed):
    results = analyse(ordinary_design(seed), advice=False)
    assert [notice.text for notice in results.notices if notice.level != "info"] == []
    assert results.verdict.level == "good"


def assert_cures_cure(project):
    """The number of cures that were offered."""
    before = analyse(project)
    errors = {(notice.code, notice.where) for notice in before.notices if notice.level == "error"}
    offered = [(notice, cure) for notice in before.notices for cure in notice.cures]
    for notice, cure in offered:
        after = analyse(apply_cure(project, cure), advice=False).notices
        assert (notice.code, notice.where) not in {(own.code, own.where) for own in after}, cure
        assert {(own.code, own.where) for own in after if own.level == "error"} <= errors, cure
    return len(offered)


@pytest.mark.parametrize("name", CURABLE)
def test_a_known_fault_has_a_cure(name):
    project, code, _level = BAD[name]
    results = analyse(project)
    text = worst_of_each(results.checks)[code].text
    assert next(notice for notice in results.notices if notice.text == text).cures
    assert assert_cures_cure(project)


def test_the_cures_of_random_designs_cure():
    assert sum(assert_cures_cure(random_design(seed)) for seed in range(6)) >= 2


def test_a_proposal_that_brings_an_error_is_not_offered(monkeypatch):
    loose = [Cure("loosen", {"support[1].fit.shaft": "g6"})]
    monkeypatch.setattr("palier.core.checks.remedies.more_clearance", lambda *_given: loose.copy)
    project = BAD["squeezed"][0].replace(operation=BAD["squeezed"][0].operation.replace(temperature_difference_K=5))
    assert "clearance_lost" in codes(analyse(project)) - codes(analyse(apply_cure(project, loose[0])))
    assert not any(notice.cures for notice in analyse(project).notices if notice.code == "clearance_lost")


def test_a_cure_makes_the_tables_that_it_needs_and_leaves_the_rest():
    edit = {"arrangement.preload.force_N": 50, "support[2].fit.clearance": "C3", "load[1].x_mm": 20}
    project = opposed()
    assert apply_cure(project, Cure("", edit)) == project.replace(
        arrangement=project.arrangement.replace(preload=Preload(force_N=50)),
        support=(project.support[0], project.support[1].replace(fit=Fit(clearance="C3"))),
        load=(project.load[0].replace(x_mm=20),),
    )


@pytest.mark.parametrize(
    "project",
    [
        opposed("O", "7208 BEP", (2000, -300), preload=Preload(force_N=50)),
        opposed("O", "7208 BEP", (0, -100)),
        opposed("O", "7208 BEP", (500, -3000), preload=spring(100)),
        opposed("X", duty=(DutyStep(time_share=1), DutyStep(time_share=1, scale=-0.1))),
        opposed("O", rotating="housing"),
        alone("7208 BEP", 200, 900, set="O"),
        HOT_X,
    ],
)
def test_the_recommended_preload_meets_the_minimum_load_and_holds(project):
    advised = analyse(project).recommended_preload
    after = analyse(apply_cure(project, advised.cure))
    assert not codes(after) & {"below_minimum_load", "lift_off", "spring_overcome", "running_life_short"}
    assert after.preload.force_N == approx(advised.force_N) and advised.reason


def test_the_recommended_preload_lies_in_the_best_range_of_the_plot():
    results = analyse(apply_cure(opposed(), analyse(opposed()).recommended_preload.cure))
    sweep = sweep_life(results.inner.equilibrium, results.inner.states)
    assert sweep.best[0] <= sweep.present <= sweep.best[1] and results.preload.force_N > 0
    assert analyse(motor()).recommended_preload is None


def test_the_shim_of_tapered_bearings_is_a_range_from_the_straight_roller_rule():
    bearing = find("30208").replace(Z=17, Dw_mm=9, Lwe_mm=12)
    found = analyse(opposed(name=bearing, preload=Preload(force_N=1500), shaft=Shaft(rigid=True)), advice=False).preload
    sine = math.sin(math.atan(bearing.e / 1.5))
    nsk = 2 * 0.077 * 1500**0.9 / (sine**1.9 * 17**0.9 * 12**0.8)
    assert found.shim_range_um == approx((nsk, found.shim_um)) and 1.5 < found.shim_um / nsk < 2.5
    assert analyse(opposed(name="7208 BEP", preload=Preload(force_N=500))).preload.shim_range_um is None


def test_a_life_beyond_any_machine_is_not_given_in_years():
    light = analyse(design("single", support("A", 0, "6208", Fr_N=500))).verdict.text
    assert "years" not in light and "lubricant" in light
    # (32.5/3)³ million revolutions at 1000 r/min are 21 190 h, less what the clearance takes.
    assert "years" in analyse(design("single", support("A", 0, "6208", Fr_N=3000))).verdict.text
