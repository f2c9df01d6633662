"""Lone pairs, joints, conventions of a course, and wheels that follow their gear pair."""

import math

import pytest
from designs import alone, codes, design, force, support
from pytest import approx

from palier.catalog import find
from palier.core import Conventions, GearPair, InputError, Preload, analyse, loads
from palier.core.elements.linked import after_edit, wheel_of


def run(project):
    return analyse(project, advice=False)


@pytest.mark.parametrize(("x", "expected"), [(0, (228.6, 128.6)), (100, (128.6, 228.6)), (50, (50, 50))])
def test_one_pair_alone_carries_a_moment(x, expected):
    # Its pressure centres lie 14 mm either side of its middle: Fr = F·(l ± a)/(2a).
    pair = support("A", 50, "7201 BEP", set="O", set_preload="GB")
    found = run(design("single", pair, load=(force(x, Fy=-100),))).supports["A"]
    assert [member.Fr_N for member in found.members] == approx(expected, rel=0.005)
    assert found.set_preload_range_N == approx((30, 330))


def test_a_name_keeps_its_class():
    pair = support("A", 0, "7203 BEGBP", set="O", Fr_N=500)
    assert run(design("single", pair)).supports["A"].set_preload_range_N == approx((30, 330))


@pytest.mark.parametrize(("kind", "span", "joint"), [("X", 50, "ball"), ("X", 200, "pivot"), ("O", 50, "pivot")])
def test_pressure_centres_that_meet_make_a_ball_joint(kind, span, joint):
    supports = support("A", 0, "7208 BEP"), support("B", span, "7208 BEP")
    results = run(design(kind, *supports, load=(force(span / 2, Fy=-2000),)))
    assert results.system.joint == joint
    assert [own.level for own in results.checks if own.code == "joint"] == ["doubt"] * (joint == "ball")


@pytest.mark.parametrize(
    ("kind", "name", "preload", "level"),
    [
        ("X", "30208", None, "doubt"),
        ("O", "30208", None, "good"),
        ("cross_located", "6308", Preload(offset_um=-300), "good"),
    ],
)
def test_a_hub_adjusted_through_its_tight_rings_is_a_doubt(kind, name, preload, level):
    supports = support("A", 0, name), support("B", 140, name)
    results = run(
        design(kind, *supports, load=(force(60, 300, -5000),), rotating="housing", speed=700, preload=preload)
    )
    assert results.verdict.level == level and (level == "good" or "adjusted_through_tight_ring" in codes(results))


def test_a_course_s_weibull_slope_sets_a1():
    def a1(slope):
        return (
            run(alone("6309", 3500, reliability_pct=98, conventions=Conventions(weibull_slope=slope))).supports["A"].a1
        )

    assert (a1(None), a1(1.17)) == approx((0.37, (math.log(0.98) / math.log(0.9)) ** (1 / 1.17)))


@pytest.mark.parametrize(("rotating", "P"), [("shaft", 1000), ("housing", 1200)])
def test_the_rotation_factor_counts_where_the_outer_ring_turns(rotating, P):
    assert (
        approx(P)
        == run(alone("6309", 1000, rotating=rotating, conventions=Conventions(rotation_factor=1.2))).supports["A"].P_N
    )


def test_the_life_of_the_system_at_a_chosen_reliability():
    supports = support("A", 0, "6208", locating=True), support("B", 200, "6208")
    more = {"reliability_pct": 95, "conventions": Conventions(weibull_slope=1.5)}
    results = run(design("locating_floating", *supports, load=(force(60, Fy=-5000),), **more))
    survival = math.prod(0.9 ** ((results.system.Lnm_h / own.L10h_h) ** 1.5) for own in results.supports.values())
    assert survival == approx(0.95)


def test_a_catalogue_name_takes_changed_figures():
    text = 'format = 1\n[[support]]\nname = "A"\nx_mm = 0\nbearing = { designation = "6205", Z = 9, C_kN = 12 }\n'
    assert loads(text, find).support[0].bearing.C0_kN == find("6205").C0_kN
    assert (loads(text, find).support[0].bearing.Z, loads(text, find).support[0].bearing.C_kN) == (9, 12)


PAIR = GearPair(name="G", power_W=4000, speed_rpm=(1500, 500), centre_mm=120, sigma_allow_MPa=150)


def geared(wheel="driven"):
    supports = support("A", 0, "6208", locating=True), support("B", 200, "6208")
    return design("locating_floating", *supports, load=(wheel_of(PAIR, wheel, 70),), gear_pair=(PAIR,), speed=77)


@pytest.mark.parametrize(("wheel", "speed", "d"), [("driver", 1500, 60), ("driven", 500, 180)])
def test_a_wheel_follows_its_pair_in_torque_size_and_speed(wheel, speed, d):
    project = run(geared(wheel).replace(gear_pair=(PAIR.replace(power_W=8000, centre_mm=240),))).project
    assert (project.operation.speed_rpm, project.load[0].d_mm) == approx((speed, 2 * d), rel=0.01)
    assert abs(project.load[0].torque_Nm) == approx(8000 / (speed * math.pi / 30), rel=0.01)


def test_doubling_the_power_doubles_the_reactions():
    once, twice = (run(geared().replace(gear_pair=(PAIR.replace(power_W=power),))) for power in (4000, 8000))
    assert twice.supports["A"].Fr_N == approx(2 * once.supports["A"].Fr_N, rel=1e-3)


def test_a_new_speed_of_the_shaft_goes_to_the_pair():
    before = run(geared()).project
    after = after_edit(before, before.replace(operation=before.operation.replace(speed_rpm=250)))
    assert after.gear_pair[0].speed_rpm == approx((750, 250)) and after.operation.speed_rpm == approx(250)


def test_a_wheel_whose_pair_is_gone_is_named():
    with pytest.raises(InputError, match=r"load\[1\]\.pair"):
        analyse(geared().replace(gear_pair=()))
