"""The handbook method against hand calculations."""

import math

import pytest
from designs import alone, codes, design, force, support
from pytest import approx

from palier.catalog import find
from palier.core import Belt, Conventions, DutyStep, Fit, InputError, Lubrication, Mass, Preload, Unbalance, analyse
from palier.core.life.film import life_modification
from palier.core.life.formulas import reliability_factor, survival, system_life
from palier.core.lubrication.viscosity import walther


@pytest.mark.parametrize(
    ("bearing", "more", "Fr", "Fa", "P", "P0"),
    [
        ("6205", {}, 1000, 7800 * 1.03 / 14, 560 + 1.55 * 573.86, 1000),
        # A loose seat leaves C3 its clearance, and its column; the recommended k5 leaves about that of CN.
        ("6205", {"fit": Fit(shaft="g6", clearance="C3")}, 1000, 7800 * 1.03 / 14, 460 + 1.41 * 573.86, 1000),
        ("6205", {"fit": Fit(clearance="C3")}, 1000, 7800 * 1.03 / 14, 560 + 1.55 * 573.86, 1000),
        ("6205", {"set": "O"}, 1000, 15600 * 0.69 / 14, 750 + 2.8 * 768.86, 1000 + 1.7 * 768.86),
        ("7205 BECBP", {}, 1000, 2000, 350 + 1140, 1020),
        ("7205 BECBP", {"set": "X"}, 1000, 2000, 570 + 1860, 2040),
        ("7205 BECBP", {"set": "tandem"}, 1000, 2000, 350 + 1140, 1020),
        ("7005C", {}, 500, 7400 * 1.07 / 14.7, 220 + 1.23 * 538.64, 500),
        ("7005C", {"set": "O"}, 2000, 7400 * 1.07 / 14.7, 2000 + 1.38 * 538.64, 2000 + 0.92 * 538.64),
        ("3205 A", {}, 1000, 500, 1390, 1330),
        ("3205 A", {}, 1000, 1000, 630 + 1240, 1660),
        ("1205 ETN9", {}, 1000, 500, 650 + 1750, 2250),
        ("NU 208 ECP", {}, 4000, 0, 4000, 4000),
        ("NA 4905", {}, 4000, 0, 4000, 4000),
        ("30206", {}, 3000, 2000, 1200 + 3200, 3300),
        ("30206", {"set": "O"}, 3000, 1000, 3000 + 450 * 1.5 / 0.37, 4800),
        ("22205 E", {}, 3000, 600, 3000 + 1140, 4080),
        ("51105", {}, 0, 3000, 3000, 3000),
    ],
)
def test_equivalent_loads_of_each_family(bearing, more, Fr, Fa, P, P0):
    found = analyse(alone(bearing, Fr, Fa, **more), advice=False).supports["A"]
    assert approx((P, P0), rel=1e-4) == (found.P_N, found.P0_N)


@pytest.mark.parametrize(
    ("FrA", "FrB", "Ka", "case", "FaA", "FaB"),
    [
        (3200, 1600, 300, "1a", 1000, 1300),
        (1600, 3200, 600, "1b", 500, 1100),
        (1600, 3200, 300, "1c", 700, 1000),
        (1600, 3200, -300, "2a", 1300, 1000),
        (3200, 1600, -600, "2b", 1100, 500),
        (3200, 1600, -300, "2c", 1000, 700),
    ],
)
@pytest.mark.parametrize(
    ("kind", "rotating", "sign"), [("X", "shaft", 1), ("O", "shaft", -1), ("X", "housing", -1), ("O", "housing", 1)]
)
def test_the_six_cases_of_opposed_bearings(FrA, FrB, Ka, case, FaA, FaB, kind, rotating, sign):
    supports = support("A", 0, "30206", Fr_N=FrA), support("B", 200, "30206", Fr_N=FrB)
    found = analyse(design(kind, *supports, Ka=sign * Ka, rotating=rotating), advice=False).supports
    assert (found["A"].Fa_N, found["B"].Fa_N, found["A"].case) == (approx(FaA), approx(FaB), case)


@pytest.mark.parametrize(
    ("rule", "S"), [("fr_over_2y", 1000 / 1.74), ("fr_over_e", 1000 / 0.68), ("nsk", 600 / 0.87), (0.4, 400)]
)
def test_rules_for_the_induced_load(rule, S):
    supports = support("A", 0, "7005A5", Fr_N=1000), support("B", 90, "7005A5", Fr_N=0)
    results = analyse(design("O", *supports, conventions=Conventions(induced_load=rule)), advice=False)
    assert results.supports["B"].Fa_N == approx(S)
    assert ("induced_rule_wrong_angle" in codes(results)) == (rule == "fr_over_e")


def test_the_induced_load_at_15_degrees_uses_the_Y_of_its_own_axial_load():
    # At Fa = 538.64 N the table reads Y = 1.23, so Fr = 2·Y·Fa induces just that.
    found = analyse(
        design("O", support("A", 0, "7005C", Fr_N=2 * 1.23 * 538.64), support("B", 90, "7005C", Fr_N=0)), advice=False
    )
    assert found.supports["A"].Fa_N == approx(538.64, rel=1e-5)


def test_cross_located_thrust_goes_to_one_bearing():
    found = analyse(
        design("cross_located", support("A", 0, "6205"), support("B", 100, "6205"), load=(force(25, 300, -1000),)),
        advice=False,
    ).supports
    assert [(own.Fr_N, own.Fa_N) for own in found.values()] == [approx((750, 0)), approx((250, 300))]


def test_a_thrust_bearing_beside_two_radial_ones_takes_the_weight():
    supports = support("T", -20, "51105", locating=True), support("A", 0, "NU 205 ECP"), support("B", 100, "NU 205 ECP")
    found = analyse(
        design(
            "locating_floating",
            *supports,
            load=(Mass(x_mm=50, mass_kg=100), force(150, Fz=200)),
            gravity_m_s2=(-10, 0, 0),
        ),
        advice=False,
    ).supports
    assert [(own.Fr_N, own.Fa_N) for own in found.values()] == [approx((0, 1000)), approx((100, 0)), approx((300, 0))]


def test_a_pure_moment_a_belt_and_the_load_factor():
    loads = force(10, moment_Nm=(0, 30, 0)), Belt(x_mm=0, d_mm=100, torque_Nm=10, factor=2, towards_deg=180)
    results = analyse(
        design(
            "locating_floating",
            support("A", 0, None, locating=True),
            support("B", 100, None),
            load=loads,
            load_factor=1.5,
        ),
        advice=False,
    )
    assert (results.supports["A"].Fr_N, results.supports["B"].Fr_N) == approx((1.5 * 500, 1.5 * 300))
    assert (results.shaft.M_max_Nm, results.shaft.T_max_Nm) == approx((1.5 * 27, 15))


def test_static_safety_takes_the_peak_of_a_turning_load():
    load = Unbalance(x_mm=0, mass_kg=100, eccentricity_mm=1)
    found = analyse(
        design("single", support("A", 0, "6205"), load=(load,), speed=3000 / math.pi, gravity_m_s2=(0, -10, 0)),
        advice=False,
    ).supports["A"]
    assert (found.Fr_N, found.s0) == approx((1500, 7800 / 2000))


@pytest.mark.parametrize(
    ("Ka", "loads"),
    [(0, (400, 400)), (400 * (1.5**1.5 - 0.5**1.5), (400 * 1.5**1.5, 400 * 0.5**1.5)), (-2000, (0, 2000))],
)
def test_rigid_preload_shares_the_thrust_by_hertz(Ka, loads):
    supports = support("A", 0, "7205 BECBP", Fr_N=0), support("B", 90, "7205 BECBP", Fr_N=0)
    found = analyse(design("O", *supports, Ka=Ka, preload=Preload(force_N=400)), advice=False).supports
    assert (found["A"].Fa_N, found["B"].Fa_N) == approx(loads, abs=1e-3)


def test_reliability_and_required_rating():
    found = analyse(alone("6205", 1480, reliability_pct=99, required_life_h=1000 / 0.06 / 4), advice=False).supports[
        "A"
    ]
    assert (found.L10h_h, found.Lnm_h, found.C_required_N) == approx((1000 / 0.06, 250 / 0.06, 14800))
    assert reliability_factor(93) == approx(
        0.95 * (math.log(100 / 93) / math.log(100 / 90)) ** (2 / 3) + 0.05, abs=0.005
    )
    assert survival([250, 1000, 2000], 1000, 10 / 9) == approx([0.99, 0.9, 0.9 ** (2 ** (10 / 9))])


def test_system_life_of_mixed_types_solves_its_equation():
    life = system_life([15000, 25000, math.inf], [10 / 9, 9 / 8, 9 / 8])
    assert (life / 15000) ** (10 / 9) + (life / 25000) ** (9 / 8) == approx(1, abs=1e-9)


@pytest.mark.parametrize(
    ("kappa", "x", "expected"),
    [
        (0.2, 1, (0.415, 0.174, 0.262)),
        (0.5, 0.5, (2.138, 0.374, 0.748)),
        (1, 0.1, (2.431, 0.399, 0.809)),
        (4, 0.2, (33.28, 1.335, 3.714)),
    ],
)
def test_life_modification_factor(kappa, x, expected):
    found = (
        life_modification("ball", kappa, x),
        life_modification("roller", kappa, x),
        life_modification("ball", kappa, x / 3),
    )
    assert found == approx(expected, rel=2e-3)


def test_lubrication():
    assert walther(68, 8.6, 85) == approx(12.64, abs=0.005)
    found = analyse(
        alone("6205", 2000, speed=3000, lubrication=Lubrication(viscosity_mm2_s=20)), advice=False
    ).lubrication["A"]
    assert (found.friction_Nmm, found.power_loss_W, found.relubrication_h, found.grease_g) == approx(
        (46.5, 14.6, 8333, 3.9), rel=2e-3
    )
    assert (found.method, found.seal) == ("grease", "felt_or_lip")
    fast = analyse(alone("6205", 500, speed=15000), advice=False).lubrication["A"]
    assert (fast.method, fast.seal) == ("circulating_oil", "labyrinth")


def test_a_film_too_thin_gives_no_modified_life():
    results = analyse(
        alone("6205", 2000, speed=20, lubrication=Lubrication(viscosity_mm2_s=2), required_life_h=1), advice=False
    )
    assert (
        results.supports["A"].Lnm_h is None and not results.system.meets_required and "film_too_thin" in codes(results)
    )


def test_duty_weighs_by_revolutions_and_takes_the_worst_step_for_s0():
    steps = (
        DutyStep(time_share=2, speed_rpm=1000, scale=1),
        DutyStep(time_share=1, speed_rpm=-500, scale=-2),
        DutyStep(time_share=1, speed_rpm=0, scale=4),
    )
    results = analyse(alone("6205", 1000, duty=steps), advice=False)
    P = 1000 * ((500 + 125 * 8) / 625) ** (1 / 3)
    assert (results.supports["A"].P_N, results.supports["A"].s0) == approx((P, 7800 / 4000))
    assert results.supports["A"].L10h_h == approx((14800 / P) ** 3 * 1e6 / 60 / 625)
    assert "shares_scaled" in codes(results)


def test_duty_adds_the_damage_of_each_step_with_its_own_a_iso():
    oil, steps = Lubrication(viscosity_mm2_s=15, cleanliness=0.3), ((0.2, 300, 3000), (0.8, 4000, 1500))
    each = [
        analyse(alone("6205", Fr, speed=n, lubrication=oil), advice=False).supports["A"].Lnm_h for _q, n, Fr in steps
    ]
    duty = tuple(DutyStep(time_share=q, speed_rpm=n, Fr_N=Fr) for q, n, Fr in steps)
    assert analyse(alone("6205", lubrication=oil, duty=duty), advice=False).supports["A"].Lnm_h == approx(
        1 / (0.2 / each[0] + 0.8 / each[1])
    )


def test_oscillation_counts_the_swept_angle():
    assert analyse(alone("6205", 1480, speed=100, oscillation_deg=30), advice=False).supports["A"].L10h_h == approx(
        3e9 / 6000
    )
    assert "small_oscillation" in codes(analyse(alone("6205", 1480, oscillation_deg=5), advice=False))


def test_zero_speed_leaves_the_static_safety():
    found = analyse(alone("6205", 1000, speed=0), advice=False).supports["A"]
    assert (found.L10h_h, found.s0) == (None, 7.8)


@pytest.mark.parametrize(
    ("project", "code"),
    [
        (alone("603", 20, 10), "estimated"),
        (alone("6205-2RS", 500), "greased_for_life"),
        (alone("6205", 500, speed=30000), "above_speed_limit"),
        (alone("6205", 0, 4500), "above_axial_limit"),
        (alone("6205", 9000), "low_static_safety"),
        (alone("6205", 5000, required_life_h=1e5), "life_too_short"),
        (alone("30206", 5000), "unopposed"),
    ],
)
def test_notices(project, code):
    assert code in codes(analyse(project, advice=False))
    assert code not in codes(analyse(alone("6205", 1000), advice=False))


PAIR = support("A", 0, "6205"), support("B", 100, "6205")
ROLLERS = support("A", 0, "NU 205 ECP", locating=True), support("B", 100, "6205")


@pytest.mark.parametrize(
    ("project", "key"),
    [
        (design("locating_floating", PAIR[0], PAIR[1].replace(x_mm=0)), "support[2].x_mm"),
        (design("locating_floating", *PAIR, load=(force(0, 100),)), "support[1].locating"),
        (design("locating_floating", *ROLLERS, load=(force(0, 100),)), "support[1].bearing"),
        (design("O", ROLLERS[0], support("B", 100, "30206"), load=(force(50, Fy=100),)), "support[1].bearing"),
        (alone("NA 4905", 100, 10), "support[1].Fa_N"),
        (alone("51105", 10, 1000), "support[1].Fr_N"),
        (
            design("locating_floating", support("A", 0, "51105", locating=True), PAIR[1], load=(force(50, Fy=9),)),
            "support[1].bearing",
        ),
        (design("single", PAIR[0], load=(force(50, Fy=100),)), "support[1].x_mm"),
        (design("single", *PAIR), "support"),
        (design("O", PAIR[0].replace(Fr_N=5), PAIR[1], load=(force(0),)), "support[1].Fr_N"),
        (design("O", PAIR[0], PAIR[1].replace(name="A")), "support[2].name"),
        (design("locating_floating", *PAIR, preload=Preload(force_N=9)), "arrangement.preload"),
        (design("O", *PAIR, preload=Preload(class_="GB")), "arrangement.preload.class"),
        (
            design("O", *PAIR, speed=0, load=(Belt(x_mm=0, d_mm=9, power_W=9, factor=2, towards_deg=0),)),
            "load[1].power_W",
        ),
        (design("O", *PAIR, duty=(DutyStep(time_share=1, Fr_N=5),)), "duty[1].Fr_N"),
        (alone("6205", 9, duty=(DutyStep(time_share=0),)), "duty[1].time_share"),
        (alone("51105", 0, 9, duty=(DutyStep(time_share=1), DutyStep(time_share=1, scale=-1))), "support[1].bearing"),
        (alone(find("30206").replace(e=None, Y=None, Y0=None), 9), "support[1].bearing.e"),
        (alone("NU 205 ECP", 9, set="O"), "support[1].set"),
    ],
)
def test_a_design_that_cannot_be_names_its_field(project, key):
    with pytest.raises(InputError) as raised:
        analyse(project, advice=False)
    assert raised.value.key == key
