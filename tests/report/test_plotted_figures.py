"""What the plots say, as data, against hand calculations."""

import math

import numpy as np
from designs import design, force, idler, support
from pytest import approx

from palier.core import Belt, DutyStep, Preload, Segment, Unbalance, analyse
from palier.report.charts.chart import Axis, with_variant_curves
from palier.report.charts.scale import drawn, extent, tick_text, ticks
from palier.report.plots import VIEWS

# 2000 N at a quarter of the span: A takes 1500 N and B 500 N.
SKEW = force(50, Fy=-1600, Fz=1200)
LIFE_H = {name: (14000 / load) ** 3 * 1e6 / (60 * 1000) for name, load in (("A", 1500), ("B", 500))}


def charts(view, project, life="Lnm"):
    return VIEWS[view].charts(analyse(project, advice=False), life)


def curves(chart):
    return {series.name: series for series in chart.series}


def at(series, x):
    return np.interp(x, series.x, series.y)


def test_life_falls_with_the_cube_of_the_load_and_with_the_speed_itself():
    by_load, by_speed = charts("life", idler(SKEW, required_life_h=5000))
    assert (by_load.title, by_load.x.unit, by_speed.title, by_speed.x.unit) == (
        *("Life against load", "%"),
        *("Life against speed", "r/min"),
    )
    for name, life in LIFE_H.items():
        loaded, turning = curves(by_load)[name], curves(by_speed)[name]
        assert loaded.y == approx(life * (100 / loaded.x) ** 3) and loaded.x[0] < 100 < loaded.x[-1]
        assert turning.y == approx(life * 1000 / turning.x) and turning.x[0] < 1000 < turning.x[-1]
    for chart, present in ((by_load, 100), (by_speed, 1000)):
        assert [marker[:2] for marker in chart.markers] == [approx((present, life)) for life in LIFE_H.values()]
        assert [(rule.value, rule.upright) for rule in chart.rules] == [(5000, False)]


def test_the_running_life_is_calculated_at_each_point_and_not_scaled():
    def at_load(factor):
        supports = [own.replace(operating_clearance_um=-12) for own in idler().support]
        return idler(force(50, Fy=-2000 * factor)).replace(support=tuple(supports))

    (running, _speed), (modified, _speed) = (charts("life", at_load(1), life) for life in ("running", "Lnm"))
    ends = [analyse(at_load(factor), advice=False).supports["A"].running_life_h for factor in (0.25, 4)]
    assert curves(running)["A"].y[[0, -1]] == approx(ends)
    # A tight bearing loses most of a light load's life, and little of a heavy one's.
    ratios = curves(running)["A"].y / curves(modified)["A"].y
    assert ratios[0] < 0.5 and ratios[-1] > 0.8


def test_at_one_power_life_grows_with_the_square_of_the_speed_and_the_axis_says_why():
    belt = Belt(x_mm=50, d_mm=100, power_W=5000, factor=2, towards_deg=180)
    chart = charts("life", idler(belt), "L10h")[1]
    curve, pull = curves(chart)["A"], 2 * 2 * 5000 / (1000 * math.pi / 30) / 0.1
    assert curve.y == approx((14000 / (0.75 * pull)) ** 3 * 1e6 / (60 * 1000) * (curve.x / 1000) ** 2)
    assert (chart.x.label, chart.y.label) == ("Speed at the same power", "Rating life L10h")


def test_fp_is_the_preload_as_it_is_set_and_never_the_running_one():
    supports = support("A", 0, "7205 BEP"), support("B", 200, "7205 BEP")
    cold = design("X", *supports, load=(force(100, Fy=-500),), preload=Preload(force_N=500))
    assert charts("preload", cold)[0].markers[0].text.replace("\u00a0", " ") == "Fp = 500 N"
    warm = cold.replace(operation=cold.operation.replace(temperature_difference_K=5))
    marker, stiffness = charts("preload", warm)[0].markers[0], charts("stiffness", warm)[0]
    assert marker.text.startswith("Frun = ") and marker.y > 600
    assert stiffness.x.label.endswith("Frun") and stiffness.markers[0].x == marker.y
    (life,) = charts("preload_life", warm, "running")
    present = list(life.series[0].x).index(life.markers[0].x)
    assert life.series[0].hints[present].replace("\u00a0", " ") == "Fp = 500 N"


def test_a_life_required_in_revolutions_takes_fewer_hours_at_a_higher_speed():
    by_load, by_speed = charts("life", idler(SKEW, required_life_Mrev=300))
    assert [rule.value for rule in by_load.rules] == approx([5000]) and not by_speed.rules
    (required,) = [series for series in by_speed.series if series.name.startswith("required 300")]
    assert required.y == approx(300e6 / (60 * required.x))


def test_the_curve_of_a_variant_is_that_of_its_own_design():
    chart = with_variant_curves(charts("life", idler(SKEW, speed=2000)), charts("life", idler(SKEW)), "slow", 1)[0]
    assert [at(curves(chart)[name], 100) for name in ("A", "A · slow")] == approx([LIFE_H["A"] / 2, LIFE_H["A"]])


def test_under_an_unbalance_life_falls_with_the_seventh_power_of_the_speed():
    # The force grows as n², so L10 falls as n⁶, and the hours as n⁷.
    rotor = Unbalance(x_mm=100, mass_kg=10, eccentricity_mm=10, weight="left_out")
    curve = curves(charts("life", idler(rotor))[1])["A"]
    load = 10 * 0.01 * (1000 * math.pi / 30) ** 2 / 2
    assert curve.y == approx((14000 / load) ** 3 * 1e6 / (60 * 1000) * (1000 / curve.x) ** 7)


def test_nine_in_ten_reach_the_rating_life_whatever_reliability_is_asked_for():
    (chart,) = charts("survival", idler(SKEW, reliability_pct=99))
    own = curves(chart)
    assert [at(own[name], life) for name, life in LIFE_H.items()] == approx([90, 90], abs=0.1)
    assert own["all together"].y == approx(own["A"].y * own["B"].y / 100)
    assert chart.markers[0][:2] == approx((0.25 * LIFE_H["A"], 99))


def test_the_bars_of_a_cycle_are_shares_of_time_and_of_damage():
    # Twice the load does eight times the damage a revolution, in a third of the revolutions.
    duty = DutyStep(time_share=50, scale=2), DutyStep(time_share=50, speed_rpm=3000)
    bars = curves(charts("damage", idler(SKEW, duty=duty))[0])
    assert list(bars["time"].x) == [1, 2] and bars["time"].y == approx([50, 50])
    assert bars["damage at A"].y == approx([800 / 11, 300 / 11])


def test_shear_and_bending_in_each_plane():
    shear, bending = charts("bending", idler(SKEW))
    planes = ("x–y", "x–z", "resultant")
    assert [at(curves(shear)[name], 25) for name in planes] == approx([1200, -900, 1500])
    assert [at(curves(shear)[name], 125) for name in planes] == approx([-400, 300, 500])
    assert [at(curves(bending)[name], 125) for name in planes] == approx([30, -22.5, 37.5])
    assert (bending.y.unit, bending.markers[0][:2]) == ("N·m", approx((50, 75)))
    assert [(rule.text, rule.value) for rule in bending.rules] == [("A", 0), ("B", 200)]


def test_the_resultant_moment_holds_a_turning_force_at_its_worst():
    rotor = Unbalance(x_mm=100, mass_kg=10, eccentricity_mm=1, weight="left_out")
    bending = charts("bending", idler(rotor, force(100, Fz=500)))[1]
    turning = 10 * 1e-3 * (1000 * math.pi / 30) ** 2
    assert at(curves(bending)["resultant"], 50) == approx((500 + turning) / 2 * 0.05)


def test_the_torque_runs_between_the_wheels_alone():
    belts = (Belt(x_mm=x, d_mm=200, torque_Nm=T, factor=2, towards_deg=180) for x, T in ((50, 40), (150, -40)))
    (chart,) = charts("torque", idler(*belts))
    assert [abs(at(chart.series[0], x)) for x in (25, 100, 175)] == approx([0, 40, 0]) and chart.y.unit == "N·m"


def test_the_deflection_is_that_of_a_beam_on_two_pins():
    pins = support("A", 0, "1205 ETN9", locating=True), support("B", 600, "1205 ETN9")
    shaft = (Segment(length_mm=600, d_mm=25),)
    (chart,) = charts("deflection", design("locating_floating", *pins, load=(force(300, Fy=-1000),), segment=shaft))
    line = chart.series[0]
    # F·L³/(48·E·I). Shear adds 0.4 %.
    sag_um = 1e3 * 1000 * 600**3 / (48 * 210_000 * math.pi * 25**4 / 64)
    assert chart.y.unit == "µm" and at(line, 300) - at(line, 0) == approx(-sag_um, rel=0.01)


def test_the_heaviest_element_is_drawn_where_the_load_points():
    for chart in charts("elements", idler(SKEW)):
        z, y = chart.markers[0][:2]
        assert (chart.x.label, chart.y.label) == ("z", "y")
        assert (0.6 * z - 0.8 * y) / math.hypot(z, y) > math.cos(math.radians(25))


def test_the_preload_diagram_of_two_linear_springs():
    supports = support("A", 0, "7205 BEP", k_axial_N_um=100), support("B", 200, "7205 BEP", k_axial_N_um=50)
    (chart,) = charts("preload", design("O", *supports, load=(force(100, 300),), preload=Preload(force_N=500)))
    # 300 N on 150 N/µm moves the shaft by 2 µm: A gains 200 N and B loses 100 N.
    assert [at(curves(chart)[name], x) for x in (0, 2) for name in "AB"] == approx([500, 500, 700, 400], rel=1e-3)
    assert sorted(marker[:2] for marker in chart.markers) == [approx((0, 500)), approx((2, 400)), approx((2, 700))]
    assert sorted(rule.value for rule in chart.rules) == approx([-5, 10])


def test_a_logarithmic_axis_puts_each_value_at_its_tick():
    axis = Axis("L", log=True)
    low, high = extent(axis, [drawn(axis, [10, 1000, 0, math.inf])], (0, 0))
    marks = {tick_text(axis, tick): tick for tick in ticks(axis, low, high, 2)}
    assert marks == approx(dict(zip(("10", "100", "1000"), drawn(axis, [10, 100, 1000]), strict=True)))
