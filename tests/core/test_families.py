"""The rules of each bearing family, against the makers' formulas worked by hand."""

import math

import pytest
from designs import alone, codes, design, force, support
from pytest import approx
from random_designs import everyday_design

from palier.catalog import find
from palier.core import DutyStep, Fit, InputError, Lubrication, Preload, Segment, Shaft, analyse, dumps, loads
from palier.core.families import FAMILIES, family_for, outline_of
from palier.core.model.bearing_kinds import FAMILY_LABELS
from palier.core.model.mounting import Housing, Stops

ONE_OF_EACH = [
    "6205-2RSH", "4206 ATN9", "UC205", "YET 205", "7205 BECBP", "NSK 7010C", "3205 A", "QJ 208 MA", "1205 ETN9",
    "NU 206 ECP", "N 206 ECP", "NJ 206 ECP", "NUP 206 ECP", "30206", "LM 29748/710", "22208 E", "NA 4908", "RNA 4908",
    "HK 2010", "51206", "52206", "81206 TN", "AXK 2035", "SKF 29412 E",
]  # fmt: skip


def running(bearing, Fr=0, Fa=0, nu=None, lubricant=None, temperature=60, **more):
    if nu:
        more["lubrication"] = Lubrication(viscosity_mm2_s=nu, temperature_C=temperature, lubricant=lubricant)
    return analyse(alone(bearing, Fr, Fa, **more), advice=False)


def test_every_family_has_rules_and_a_sample():
    assert list(FAMILIES) == list(FAMILY_LABELS)
    assert {find(name).type for name in ONE_OF_EACH} == set(FAMILIES)


@pytest.mark.parametrize(
    ("bearing", "Fr", "Fa", "P", "P0"),
    [
        ("NJ 206 ECP", 5000, 900, 5000, 5000),
        ("NJ 206 ECP", 5000, 1500, 4600 + 900, 5000),
        ("NUP 2208 ECP", 5000, 1400, 5000, 5000),
        ("NSK NJ2206ET", 5000, 2000, 4600 + 800, 5000),
        ("YAR 205-2F", 1000, 7800 * 1.03 / 14, 460 + 1.41 * 573.86, 1000),
        ("4206 ATN9", 1000, 20800 * 1.03 / 14, 560 + 1.55 * 1530.29, 600 + 765.14),
        ("QJ 208 MA", 2000, 1000, 2660, 2580),
        ("QJ 208 MA", 1000, 2000, 600 + 2140, 2160),
        ("HK 2010", 1000, 0, 1000, 1000),
        ("52206", 0, -3000, 3000, 3000),
        ("81206 TN", 0, 3000, 3000, 3000),
        ("AXK 2035", 0, 3000, 3000, 3000),
        ("SKF 29412 E", 10000, 50000, 63000, 79000),
        ("SKF 29334 E", 10000, 50000, 62000, 77000),
    ],
)
def test_equivalent_loads(bearing, Fr, Fa, P, P0):
    found = running(bearing, Fr, Fa).supports["A"]
    assert approx((P, P0), rel=1e-4) == (found.P_N, found.P0_N)


@pytest.mark.parametrize(
    ("bearing", "Fr", "Fa", "more", "least"),
    [
        ("6205", 20, 0, {"nu": 27}, 25 * 9 * 0.385**2),
        ("6205", 20, 0, {}, 148),
        ("NU 206 ECP", 100, 0, {"speed": 3250}, 150 * 7 * 0.46**2),
        ("YAR 205-2F", 100, 0, {"nu": 27}, 140),
        ("HK 2010", 100, 0, {}, 123.2),
        ("QJ 208 MA", 0, 100, {"speed": 5000}, 165),
        ("22208 E", 100, 0, {"nu": 27, "lubricant": "grease"}, 900),
        ("22208 E", 100, 0, {"nu": 27, "lubricant": "oil"}, 270),
        ("22208 E", 100, 0, {"nu": 27, "lubricant": "oil", "speed": 4400}, 540),
        ("51120", 0, 1000, {"speed": 2400}, 2534.4),
        ("81206 TN", 0, 50, {"speed": 2000}, 67 + 5.6),
        ("AXK 2035", 0, 10, {}, 23.75),
        ("SKF 29412 E", 1000, 2000, {"nu": 27}, 2200 + 80 + 2e-6 * 4 * 900 * 95**3 / 60),
    ],
)
def test_minimum_loads(bearing, Fr, Fa, more, least):
    light = running(bearing, Fr, Fa, **more)
    assert light.supports["A"].minimum_load_N == approx(least, rel=1e-4)
    assert "below_minimum_load" in codes(light)
    enough = (Fr, 1.05 * least) if Fa else (1.05 * least, 0)
    assert "below_minimum_load" not in codes(running(bearing, *enough, **more))


@pytest.mark.parametrize(
    ("bearing", "Fr", "more", "limit"),
    [
        ("NJ 206 ECP", 5000, {"speed": 1500}, 36500e4 / (1500 * 92) - 500),
        ("NJ 206 ECP", 5000, {"speed": 1500, "nu": 30, "lubricant": "oil"}, 4.5 * 62**1.5),
        ("NJ 206 ECP", 2000, {"speed": 500}, 1000),
        ("NUP 306 ECP", 9000, {"speed": 100}, 2.3 * 72**1.7),
        ("NJ 2240 ECML", 1e5, {"speed": 900}, 7500 * 1800 ** (2 / 3) * 1e4 / (900 * 560) - 1e4),
        ("YAR 205-2F", 1000, {}, 1950),
        ("W 6205-2Z", 1000, {}, 7650 / 4),
    ],
)
def test_limits_of_the_thrust(bearing, Fr, more, limit):
    assert "above_axial_limit" not in codes(running(bearing, Fr, 0.99 * limit, **more))
    assert "above_axial_limit" in codes(running(bearing, Fr, 1.01 * limit, **more))


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_an_outline_fills_its_envelope(name):
    bearing = find(name)
    drawn = outline_of(bearing)
    xs, rs = zip(*(point for part in (*drawn.rings, *drawn.elements, *drawn.seals) for point in part), strict=True)
    assert (min(xs), max(xs)) == approx((-bearing.B_mm / 2, bearing.B_mm / 2))
    assert (min(rs), max(rs)) == approx((bearing.d_mm / 2, bearing.D_mm / 2))
    assert (bool(drawn.inner), len(drawn.seals)) == (family_for(bearing).has_inner_ring, 2 * bearing.is_sealed)


def test_a_saved_bearing_keeps_its_shoulders_and_preload_classes():
    project = alone("NSK 7010C", 500, 500, set="O", set_count=3, set_preload="M")
    reopened = loads(dumps(project))
    bearing = reopened.support[0].bearing
    assert reopened == project
    assert (bearing.abutment.da_min_mm, bearing.preloads[2].preload_N) == (56, 390)


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_an_everyday_design_is_good_and_its_working_adds_up(name):
    results = analyse(everyday_design(find(name)), advice=False)
    assert (results.verdict.level, {notice.level for notice in results.notices}) == ("good", {"info"})
    # A ball's reference life is near its rating life, and a roller's several times it.
    assert 0.3 < results.elastic["A"].L10rh_h / results.supports["A"].L10h_h < 8
    functions = vars(math) | {"tan": lambda angle: math.tan(math.radians(angle))}
    for step in results.working:
        if step.formula and step.symbol.startswith(("P_min", "F_amax", "G_0", "M_s")):
            assert eval(step.formula, functions | step.values) == approx(step.result), step


@pytest.mark.parametrize(
    ("bearing", "Fr", "Fa", "more", "shaft", "housing"),
    [
        ("NA 4908", 1500, 0, {}, "m6", "H7"),
        ("NA 4905", 2000, 0, {}, "k5", "H7"),
        ("RNA 4908", 1500, 0, {}, "h5", "H7"),
        ("HK 2010", 500, 0, {}, "h5", "N6"),
        ("HK 2010", 500, 0, {"housing": Housing(material="aluminium")}, "h5", "R6"),
        ("YAR 205-2F", 1000, 0, {}, "h6", None),
        ("YAR 205-2F", 400, 0, {"speed": 3200}, "h8", None),
        ("YAR 205-2F", 400, 0, {"speed": 3300}, "h7", None),
        ("22208 EK", 5000, 0, {}, None, "H7"),
        ("22208 EK", 5000, 0, {"fit": Fit(shaft="m6")}, None, "H7"),
        ("NSK 7010C", 500, 500, {}, "j5", "H6"),
        ("AXK 2035", 0, 500, {}, "h8", None),
        ("SKF 29412 E", 5000, 20000, {}, "k6", "H7"),
        ("SKF 29412 E", 5000, 20000, {"rotating": "housing"}, "j6", "M7"),
    ],
)
def test_seats(bearing, Fr, Fa, more, shaft, housing):
    results = running(bearing, Fr, Fa, **more)
    assert (results.fits["A"].shaft, results.fits["A"].housing) == (shaft, housing)
    assert not {"both_rings_tight", "loose_ring_creeps"} & {n.code for n in results.notices if n.level != "info"}


@pytest.mark.parametrize(
    ("bearing", "more", "clearance"),
    [
        ("YAR 205-2F", {}, (12, 28)),
        ("UC201", {}, (12, 28)),
        ("3205 A", {}, (8 * 0.57735, 27 * 0.57735)),
        ("3308 DMA", {}, (33, 54)),
        ("QJ 208 MA", {"fit": Fit(clearance="C3")}, (100 * 0.70021, 150 * 0.70021)),
        ("NJ 206 ECP", {}, (20, 45)),
        ("RNA 4908", {}, (25, 41 + 11)),
        ("HK 2010", {}, (20, 53 + 9)),
        ("22208 EK", {}, (35, 50)),
    ],
)
def test_clearance_as_delivered(bearing, more, clearance):
    assert running(bearing, 1000, **more).fits["A"].initial_clearance_um == approx(clearance, rel=1e-4)


def test_a_tapered_bore_loses_the_clearance_that_its_maker_asks_for():
    results = running("22208 EK", 5000, 500)
    fit = results.fits["A"]
    assert (fit.shaft_um, fit.shaft_size, fit.drive_up_mm) == (None, None, (0.3, 0.35))
    assert fit.mounted_clearance_um == approx((35 - 20, 50 - 15))
    assert results.elastic["A"].clearance_um == approx(25)
    assert "above_axial_limit" not in codes(running("22208 EK", 5000, 0.99 * 3 * 23 * 40))
    assert "above_axial_limit" in codes(running("22208 EK", 5000, 3000))
    assert "above_axial_limit" not in codes(running("22208 EK", 5000, 3000, stops=Stops(inner_left="shoulder")))


def test_an_inch_ring_is_oversize_and_gets_a_seat_that_still_grips():
    fit = running("LM 29748/710", 3000, 3000).fits["A"]
    assert (fit.bore_deviations_um, fit.outside_deviations_um) == ((0, 13), (0, 25))
    assert fit.shaft_um[1] < 0
    assert "loose_ring_creeps" in codes(running("LM 29748/710", 3000, 3000, fit=Fit(shaft="j6")))


def test_P4_has_its_own_tolerances():
    fit = running("6205", 1000, fit=Fit(precision="P4")).fits["A"]
    assert (fit.bore_deviations_um, fit.outside_deviations_um) == ((-5, 0), (-7, 0))
    assert running("NSK 7010C", 500, 500).fits["A"].bore_deviations_um == (-8, 0)


@pytest.mark.parametrize(
    ("bearing", "Fr", "Fa", "bad", "good", "code"),
    [
        ("HK 2010", 3000, 0, {}, {"required_s0": 2}, "low_static_safety"),
        ("HK 2010", 500, 0, {"fit": Fit(housing="K7")}, {"fit": Fit(housing="N7")}, "loose_ring_creeps"),
        ("YAR 205-2F", 400, 0, {"fit": Fit(shaft="h11")}, {"fit": Fit(shaft="h8")}, "above_speed_limit"),
        ("UC205", 400, 0, {"speed": 5000}, {"speed": 4000}, "above_reference_speed"),
        ("6205-2RSH", 500, 0, {"nu": 9, "temperature": 110}, {"nu": 9, "temperature": 90}, "seals_too_hot"),
        ("NSK 6205", 500, 0, {"speed": 14000}, {"speed": 14000, "nu": 9, "lubricant": "oil"}, "above_speed_limit"),
    ],
)
def test_rules_of_use(bearing, Fr, Fa, bad, good, code):
    assert code in codes(running(bearing, Fr, Fa, **bad))
    assert code not in codes(running(bearing, Fr, Fa, **good))


@pytest.mark.parametrize(
    ("bearing", "ratio", "code"), [("QJ 208 MA", 1.27, "too_little_thrust"), ("SKF 29412 E", 1 / 0.55, "unopposed")]
)
def test_some_bearings_need_thrust_for_their_radial_load(bearing, ratio, code):
    assert code in codes(running(bearing, 4000, 0.99 * ratio * 4000))
    assert code not in codes(running(bearing, 4000, 1.01 * ratio * 4000))


def test_a_closed_bearing_is_greased_for_life_and_its_seals_rub():
    open_one, shielded, sealed = (
        running(name, 1000, nu=30).lubrication["A"] for name in ("6205", "6205-2Z", "6205-2RS")
    )
    assert open_one.relubrication_h > 0
    assert {shielded.relubrication_h, sealed.relubrication_h, sealed.grease_g} == {None}
    assert shielded.friction_Nmm == approx(open_one.friction_Nmm)
    assert 40 < sealed.friction_Nmm - open_one.friction_Nmm < 80
    assert running("6205-RS", 1000, nu=30).lubrication["A"].relubrication_h > 0
    oiled = running("6205-2RS", 1000, nu=30, lubricant="oil")
    assert (oiled.lubrication["A"].method, "oil_outside_seals" in codes(oiled)) == ("grease", True)


def test_a_four_point_bearing_left_free_takes_the_thrust_alone():
    supports = support("A", 0, "NU 208 ECP"), support("T", 20, "QJ 208 MA", locating=True, radially_free=True)
    shaft = (Segment(length_mm=300, d_mm=45),)
    results = analyse(
        design(
            "locating_floating",
            *supports,
            support("B", 300, "NU 208 ECP"),
            load=(force(100, 2000, -6000),),
            segment=shaft,
        ),
        advice=False,
    )
    assert [results.supports[name].Fr_N for name in "ATB"] == approx([4000, 0, 2000])
    assert (results.supports["T"].P_N, results.elastic["T"].Fa_N, results.elastic["T"].Fr_N) == approx((2140, 2000, 0))
    with pytest.raises(InputError, match="radially_free"):
        running("6205", 0, 100, radially_free=True)


def test_two_NJ_each_take_the_thrust_one_way():
    supports = support("A", 0, "NJ 206 ECP"), support("B", 200, "NJ 206 ECP")
    duty = (DutyStep(time_share=0.5, speed_rpm=1000), DutyStep(time_share=0.5, speed_rpm=1000, scale=-1))
    project = design("cross_located", *supports, load=(force(100, 1500, -10000),), shaft=Shaft(rigid=True))
    results = analyse(project, advice=False)
    assert [(results.supports[name].Fa_N, results.elastic[name].Fa_N) for name in "AB"] == [
        (0, 0),
        approx((1500, 1500)),
    ]
    assert results.verdict.level == "good"
    both = analyse(project.replace(duty=duty), advice=False).supports
    assert both["A"].P_N == approx(both["B"].P_N) == approx(((5000 ** (10 / 3) + 5500 ** (10 / 3)) / 2) ** 0.3)
    with pytest.raises(InputError, match="no preload"):
        analyse(design("X", *supports, preload=Preload(force_N=100)), advice=False)


def test_the_flange_is_judged_in_each_step_at_its_own_speed():
    duty = (DutyStep(time_share=0.9, speed_rpm=100), DutyStep(time_share=0.1, speed_rpm=3000))
    results = analyse(alone("NUP 206 ECP", 5000, 1500, duty=duty), advice=False)
    check = next(check for check in results.checks if check.code == "axial_load")
    assert (check.level, check.step, check.limit) == ("doubt", 2, approx(36500e4 / (3000 * 92) - 500))


@pytest.mark.parametrize(
    ("count", "factor", "preload", "stiffness"), [(2, 1.62, 1, 1), (3, 2.16, 1.36, 1.48), (4, 2.64, 2, 2)]
)
def test_spindle_sets_match_their_makers_figures(count, factor, preload, stiffness):
    # A shaft in g6 leaves the rings unstretched, as the maker's figures are. Class M of a 7010C: 390 N, 96 N/µm.
    results = running("NSK 7010C", set="O", set_count=count, set_preload="M", fit=Fit(shaft="g6"))
    found = results.elastic["A"]
    assert (results.supports["A"].C_N, results.preload.force_N) == approx((26000 * factor, 390 * preload))
    assert sum(bearing.Fa_N for bearing in found.bearings) == approx(2 * 390 * preload, rel=1e-4)
    assert [bearing.name for bearing in found.bearings] == ["A1", "A2", "A3", "A4"][:count]
    # The balls are estimated from C0, which leaves the stiffness within about a tenth.
    assert found.k_axial_N_um == approx(96 * stiffness, rel=0.12)
    assert "below_minimum_load" not in codes(results)


@pytest.mark.parametrize("thrust", [600, -600])
def test_two_of_three_bearings_face_the_thrust(thrust):
    supports = (
        support("A", 0, "NSK 7010C", set="O", set_count=3, set_preload="M", locating=True),
        support("B", 200, "NU 1010"),
    )
    project = design("locating_floating", *supports, load=(force(100, thrust),), shaft=Shaft(rigid=True))
    first, middle, last = (bearing.Fa_N for bearing in analyse(project, advice=False).elastic["A"].bearings)
    leading, lone = (first, last) if thrust > 0 else (last, first)
    assert (leading, leading + middle - lone) == approx((middle, 600), rel=1e-3)
    reversing = (DutyStep(time_share=0.5, speed_rpm=1000), DutyStep(time_share=0.5, speed_rpm=1000, scale=-0.9))
    assert "thrust_on_lone_bearing" in codes(analyse(project.replace(duty=reversing), advice=False))


def test_a_double_direction_bearing_takes_a_thrust_that_reverses():
    duty = (DutyStep(time_share=0.5, speed_rpm=1000), DutyStep(time_share=0.5, speed_rpm=1000, scale=-1))
    assert analyse(alone("52206", 0, 2000, duty=duty), advice=False).verdict.level == "good"
    with pytest.raises(InputError, match="reverses"):
        analyse(alone("81206 TN", 0, 2000, duty=duty), advice=False)


@pytest.mark.parametrize(
    ("bearing", "Fx", "minutes"),
    [("NJ 206 ECP", 0, 4), ("NJ 206 ECP", 300, 1), ("NA 4906", 0, 1), ("2206 E-2RS1TN9", 0, 90)],
)
def test_permitted_slope(bearing, Fx, minutes):
    supports = support("A", 0, bearing, locating=bool(Fx)), support("B", 200, "22206 E", locating=not Fx)
    project = design(
        "locating_floating", *supports, load=(force(100, Fx, -3000),), segment=(Segment(length_mm=200, d_mm=30),)
    )
    checks = analyse(project, advice=False).checks
    assert next(check.limit for check in checks if (check.code, check.where) == ("slope", "A")) == minutes
