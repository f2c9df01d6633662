import math

import numpy as np
import pytest
from designs import alone, codes, design, force, support
from measuring import example
from pytest import approx
from random_designs import random_design, verdict
from reference_beam import pynite_shaft
from validation import load_zone

from palier.catalog import bearings, find
from palier.core import Bearing, Preload, Segment, analyse
from palier.core.advice.variants import in_O_and_X
from palier.core.elastic import hertz, reference_life
from palier.core.elastic.laws import Row, Straight, geometry_of, law_of
from palier.core.elastic.shaft import BendingShaft
from palier.core.elastic.sweeps import preload_diagram
from palier.core.elastic.thrust import Contacts, Linear, force_at_overlap
from palier.core.families.geometry import Geometry
from palier.core.life.preload_sweep import sweep_life
from palier.core.model.profile import profile_of
from palier.core.model.shaft import Shaft
from palier.core.states.actions import Action

BALL = Bearing(type="deep_groove_ball", d_mm=25, D_mm=52, B_mm=15, C_kN=14, C0_kN=7.8, Z=9, Dw_mm=7.94, Dpw_mm=39.04)
ROLLER = Bearing(
    type="cylindrical_roller",
    d_mm=30,
    D_mm=62,
    B_mm=16,
    C_kN=39.089,
    C0_kN=37.365,
    Z=13,
    Dw_mm=9,
    Lwe_mm=9,
    Dpw_mm=46.5,
)


def test_constants_of_the_hand_worked_bearings():
    assert hertz.point_contact(geometry_of(BALL)).stiffness == approx(273418, rel=1e-5)
    assert reference_life.contact_ratings(geometry_of(BALL), 14000, 1) == approx((4021, 6991), rel=2e-4)
    assert reference_life.contact_ratings(geometry_of(ROLLER), 39089, 1) == approx((696.8, 1171.5), rel=1e-4)
    assert reference_life.EDGE_STRESS[0] == approx(2.328, abs=5e-4)
    assert hertz.line_pressure(geometry_of(ROLLER), 5 * 37365 / 13 / 9) == approx(3991, rel=1e-3)


@pytest.mark.parametrize(
    ("s", "Fr", "Fa", "expected"),
    [
        (0, 2000, 0, (23.33, 0, 974.5, 339.0, 2546)),
        (15, 2000, 0, (32.17, 0, 1059.6, 303.7, 2618)),
        (15, 2000, 1000, (11.85, 76.8 + 44.41, 908.1, 293.2, 2487)),
        (15, 0, 1000, (0, 76.8 + 48.27, 363.4, 1186, 1833)),
    ],
)
def test_the_ball_check_table_with_tilt_held(s, Fr, Fa, expected):
    found = analyse(alone(BALL, Fr, Fa, operating_clearance_um=s), advice=False).elastic["A"]
    assert (found.radial_um, found.axial_um, found.Q_max_N, found.L10r_Mrev, found.p_max_MPa) == approx(
        expected, rel=5e-4, abs=1e-3
    )


@pytest.mark.parametrize(("s", "expected"), [(0, (14.22, 1658, 3463)), (30, (32.0, 2106, 2024))])
def test_the_roller_check_table_with_tilt_held(s, expected):
    found = analyse(alone(ROLLER, 5000, operating_clearance_um=s), advice=False).elastic["A"]
    assert (found.radial_um, found.Q_max_N, found.L10r_Mrev) == approx(expected, rel=5e-4)


def test_the_roller_check_table_at_four_minutes_of_tilt():
    law, q = law_of(ROLLER, 0, 0.03), np.array([0, 0.032, 0, 23.25 * math.radians(4 / 60), 0])
    for _pass in range(8):
        response = law.respond(q)
        q[1] += (5000 - response.force[1]) / response.stiffness[1, 1]
    damage = reference_life.damage(law.geometry, 39089, law.contact_loads(q), ("rotating", "stationary"))
    assert reference_life.life(damage, 9 / 8) == approx(1774, rel=5e-4)


@pytest.mark.parametrize(
    ("name", "holds"),
    [
        ("6205", 0),
        ("7205 BEP", -1),
        ("3205 A", 0),
        ("1205 ETN9", 0),
        ("NU 205 ECP", 0),
        ("30206", 1),
        ("22205 E", 0),
        ("NA 4905", 0),
        ("51105", 1),
    ],
)
def test_force_and_stiffness_are_the_derivatives_of_the_energy(name, holds):
    law, q = law_of(find(name), holds, 0.004), np.array([0.03 * (holds or 1), 0.012, -0.007, 0.004, 0.002])
    ahead, behind = ([law.respond(q + sign * 1e-8 * unit) for unit in np.eye(5)] for sign in (1, -1))
    here = law.respond(q)
    assert [(a.energy - b.energy) / 2e-8 for a, b in zip(ahead, behind, strict=True)] == approx(
        here.force, rel=1e-4, abs=1e-3
    )
    assert np.array([(a.force - b.force) / 2e-8 for a, b in zip(ahead, behind, strict=True)]) == approx(
        here.stiffness, rel=1e-3, abs=1
    )


def test_a_tapered_bearing_reacts_through_its_pressure_centre():
    found = analyse(alone("30206", 5000, 3000), advice=False).elastic["A"]
    assert 1e3 * found.M_Nm / found.Fr_N == approx(13 - 17.25 / 2, rel=1e-6)


def test_a_thrust_bearing_has_its_catalogue_life():
    assert analyse(alone("51105", 0, 1820), advice=False).elastic["A"].L10r_Mrev == approx(1000)


def test_every_catalogue_bearing_has_elements_that_fit():
    for bearing in bearings():
        found = geometry_of(bearing)
        assert (
            5 <= found.Z <= math.pi / math.asin(found.Dw / found.Dpw) + 1e-6
            and found.Dw < (bearing.D_mm - bearing.d_mm) / 2
        )
    assert (geometry_of(find("6205")).Z, geometry_of(find("6205")).Dw) == (9, approx(7.87, abs=0.005))


def test_the_beam_against_pynite(monkeypatch):
    # PyNiteFEA's members leave out shear.
    monkeypatch.setattr(BendingShaft.__init__, "__defaults__", (False, *BendingShaft.__init__.__defaults__[1:]))
    segments = (
        Segment(length_mm=120, d_mm=25),
        Segment(length_mm=130, d_mm=40, bore_mm=20),
        Segment(length_mm=200, d_mm=30),
    )
    pins, loads = (
        (30, 200, 400),
        (
            force(0, 50, 300),
            force(100, Fy=-3000, Fz=900),
            force(300, Fy=-2000, moment_Nm=(0, 40, -70)),
            force(450, Fz=-400),
        ),
    )
    theirs = pynite_shaft(segments, pins, loads)
    theirs.analyze_linear()
    supports = [support(f"{x}", x, None, locating=x == 30) for x in pins]
    results = analyse(design("locating_floating", *supports, load=loads, segment=segments), advice=False)
    reactions = [complex(theirs.nodes[f"{x}"].RxnFY["Combo 1"], theirs.nodes[f"{x}"].RxnFZ["Combo 1"]) for x in pins]
    assert results.inner.reactions == approx(reactions, rel=1e-4)
    x = np.array(sorted(float(name) for name in theirs.nodes))
    line = [complex(theirs.nodes[f"{at:g}"].DY["Combo 1"], theirs.nodes[f"{at:g}"].DZ["Combo 1"]) for at in x]
    slope = complex(theirs.nodes["30"].RZ["Combo 1"], -theirs.nodes["30"].RY["Combo 1"])
    actions = [
        *results.forces.actions,
        *(Action(at, radial=reaction) for at, reaction in zip(pins, reactions, strict=True)),
    ]
    assert BendingShaft(profile_of(segments, 0)).line(x, actions, 30, 0, slope) == approx(line, abs=1e-9)


def test_shear_deflection_of_a_cantilever():
    area, inertia, kappa = math.pi * 100, math.pi * 2500, 7.8 / 8.8
    tip = BendingShaft(profile_of([Segment(length_mm=40, d_mm=20)], 0)).line(
        np.array([0.0, 40]), [Action(40, radial=1000)], 0, 0, 0
    )[1]
    assert tip == approx(1000 * 40**3 / (3 * 210000 * inertia) + 1000 * 40 * 2.6 / (kappa * 210000 * area))


@pytest.mark.parametrize(("kind", "name"), [("locating_floating", "6205"), ("O", "7205 BEP"), ("X", "30205")])
def test_a_stiff_shaft_tends_to_the_handbook_reactions(kind, name):
    # A ball bearing keeps a moment of a few mm times its load, which the handbook omits; a long span makes it small.
    def miss(d):
        supports = support("A", 0, name, locating=True), support("B", 1500, name)
        results = analyse(
            design(kind, *supports, load=(force(500, 200, -2000, 500),), segment=(Segment(length_mm=1500, d_mm=d),)),
            advice=False,
        )
        return abs(results.elastic["B"].Fr_N / results.supports["B"].Fr_N - 1)

    assert miss(900) < min(0.005, miss(30))


def test_random_designs_converge_and_balance():
    """benchmarks/robustness.py goes on with the same seeds."""
    for seed in range(20):
        project = random_design(seed)
        assert verdict(project, analyse(project, advice=False)) in ("balanced", "weak spring"), seed


def pair(kind="O", name="7205 BEP", span=100, **more):
    return design(kind, support("A", 0, name, Fr_N=0), support("B", span, name, Fr_N=0), **more)


@pytest.mark.parametrize(
    "project",
    [
        alone("30206", 5000, 100),
        alone("7205 BEP", 500),
        pair(Ka=500, preload=Preload(kind="spring", force_N=200, spring_at="A")),
    ],
)
def test_without_equilibrium_it_says_so_and_keeps_the_handbook(project):
    results = analyse(project, advice=False)
    assert "no_equilibrium" in codes(results) and not results.elastic and results.supports["A"].L10h_h


@pytest.mark.parametrize("name", ["7205 BEP", "6205", "30205"])
def test_a_spring_holds_its_force_whatever_the_thrust_and_the_heat(name):
    results = analyse(
        pair(name=name, Ka=500, preload=Preload(kind="spring", force_N=200), temperature_difference_K=30), advice=False
    )
    assert [own.Fa_N for part in (results.elastic, results.supports) for own in part.values()] == approx([700, 200] * 2)


def test_a_wave_spring_on_the_floating_bearing_of_a_motor():
    supports = support("A", 0, "6205", locating=True), support("B", 200, "6205")
    results = analyse(
        design(
            "locating_floating",
            *supports,
            load=(force(100, Fy=-300),),
            preload=Preload(kind="spring", force_N=150, rate_N_mm=50),
        ),
        advice=False,
    )
    assert [own.Fa_N for own in results.elastic.values()] == approx([150, 150], rel=0.01)
    assert results.preload.spring_travel_mm == 3


@pytest.mark.parametrize("name", ["7205 BEP", "6205", "30205"])
def test_force_and_offset_are_two_ways_to_one_preload(name):
    by_force = analyse(pair(name=name, preload=Preload(force_N=400)), advice=False).preload
    by_offset = analyse(pair(name=name, preload=Preload(offset_um=by_force.offset_um)), advice=False)
    assert (by_offset.preload.force_N, by_offset.elastic["A"].Fa_N) == approx((400, 400), rel=1e-6)
    assert by_force.nut_angle_deg == approx(360 * by_force.offset_um / 1500)  # The drawn nut is M25 x 1.5.


def test_class_GB_gives_the_makers_force():
    # SKF's row for 10 to 18 mm follows F = 10.3·δ^1.5, and GB's middle is 6 µm.
    assert analyse(pair(name="7202 BEP", preload=Preload(class_="GB")), advice=False).preload.force_N == approx(
        10.3 * 6**1.5, rel=0.1
    )


def test_heat_tightens_X_and_is_neutral_in_O_where_the_cones_meet():
    def warm(kind, span):
        results = analyse(
            pair(kind, "30205", span, preload=Preload(force_N=1000), temperature_difference_K=10), advice=False
        )
        assert results.elastic["A"].Fa_N == approx(results.preload.running_force_N, rel=1e-5, abs=1e-3)
        return results.preload.running_force_N

    neutral = 38.5 / (find("30205").e / 1.5)
    assert warm("O", neutral) == approx(1000, rel=1e-5)
    assert warm("O", 2 * neutral) < 1000 < warm("O", neutral / 2) < warm("X", neutral / 2)


def test_a_soft_housing_lies_in_series():
    rigid = pair(preload=Preload(force_N=400))
    soft = analyse(rigid.replace(support=tuple(own.replace(k_housing_N_um=100) for own in rigid.support)), advice=False)
    each = analyse(rigid, advice=False).preload.axial_stiffness_N_um / 2
    assert soft.preload.axial_stiffness_N_um == approx(2 / (1 / each + 1 / 100))
    assert (soft.elastic["A"].Fa_N, soft.preload.shim_um - soft.preload.offset_um) == approx((400, 8))


def test_a_matched_pair_is_two_preloaded_bearings():
    found = analyse(alone("7205 BEP", set="O", set_preload_N=300), advice=False).elastic["A"]
    assert [bearing.Fa_N for bearing in found.bearings] == approx([300, 300])


@pytest.mark.parametrize("name", ["6205", "NU 205 ECP"])
def test_life_peaks_at_slight_preload_then_falls_fast(name):
    inner = analyse(alone(name, 2000, operating_clearance_um=0), advice=False).inner
    sweep = sweep_life(inner.equilibrium, inner.states)
    life = sweep.system / np.interp(0, sweep.x, sweep.system)
    assert 1 < life.max() < 1.2 and sweep.x[life.argmax()] < 0 and life[0] < life[-1] < 1


def test_the_sweep_and_the_diagram_agree_with_single_solutions():
    project = example("preload-preloaded-spindle")
    results = analyse(project, advice=False)
    sweep = sweep_life(results.inner.equilibrium, results.inner.states)
    for index in (3, 50, 90):
        one = analyse(
            project.replace(arrangement=project.arrangement.replace(preload=Preload(offset_um=sweep.x[index]))),
            advice=False,
        )
        assert sweep.system[index] == approx(one.stiffness.L10rh_h, rel=1e-5)
    pushed = analyse(pair(Ka=-500, preload=Preload(force_N=400)), advice=False)
    assert preload_diagram(pushed.inner.model.preloading, -500).present[1:] == approx(
        [own.Fa_N for own in pushed.elastic.values()], rel=1e-3
    )


def test_O_is_stiffer_against_tilt_than_X():
    both = [analyse(own, advice=False) for own in in_O_and_X(example("preload-preloaded-spindle"))]
    assert [own.opposed.span_mm for own in both] == approx([96.8, 63.2])
    in_O, in_X = (own.preload.tilt_stiffness_Nm_mrad for own in both)
    assert in_O / in_X == approx((96.8 / 63.2) ** 2, rel=0.06)


@pytest.mark.parametrize(("spring", "overcome"), [(800, True), (950, False)])
def test_a_spring_weaker_than_the_induced_load_is_named(spring, overcome):
    # Each bearing takes 1000 N, and at 40° pushes back with Fr/(2Y) = 1000/1.14 = 877 N.
    supports = support("A", 0, "7205 BEP"), support("B", 200, "7205 BEP")
    project = design("X", *supports, load=(force(100, Fy=-2000),), preload=Preload(kind="spring", force_N=spring))
    assert ("spring_overcome" in codes(analyse(project, advice=False))) == overcome


@pytest.mark.parametrize(
    ("epsilon", "harris"),
    [(0.2, (0.1737, 0.1885)), (0.5, (0.2453, 0.309)), (1, (0.2523, 0.4817)), (2.5, (0.1075, 0.7837))],
)
def test_rollers_follow_sjovalls_integrals(epsilon, harris):
    # Harris and Kotzalas, table 7.4, has the exponent 1.1. It proves the integral, which then proves the law at 10/9.
    cosines = np.cos(2 * np.pi * np.arange(720) / 720)

    def integrals(shares):
        return np.mean(shares * cosines), np.mean(shares)

    zone = np.maximum(1 - (1 - cosines) / (2 * epsilon), 0)
    law = Straight(Geometry(720, 8, 40, 0, False, Lwe=8), (Row(0, 0),), False)
    loads = load_zone(law, epsilon, 1e4).sum(axis=-1)[0]
    assert integrals(zone**1.1) == approx(harris, rel=0.002)
    assert integrals(loads / loads.max()) == approx(integrals(zone ** (10 / 9)), rel=1e-4)


@pytest.mark.parametrize("name", ["7205 BEP", "32008 X", "51106", "NJ 206"])
def test_a_bearing_that_faces_the_other_way_is_its_mirror_image(name):
    """The solver counts on it, and asks one law for both."""
    plus, minus = (law_of(find(name), way, -0.002) for way in (1, -1))
    q, mirror = np.array([0.2, 0.013, -0.004, 0.006, 0.002]), np.array([-1, 1, 1, -1, -1])
    one, other = plus.respond(q), minus.respond(q * mirror)
    assert one.force[0] > 0 and other.force == approx(one.force * mirror, abs=1e-6)
    assert other.stiffness == approx(one.stiffness * np.outer(mirror, mirror), abs=1e-3)


def test_springs_in_series_share_an_overlap():
    """1/200 000 + 1/50 000 + 1.5e-5 = 4e-5 mm/N."""
    forces = force_at_overlap((Linear(2e5), Linear(5e4)), np.array([-0.01, 0.0, 0.02]), 1.5e-5)
    assert forces == approx([0, 0, 500])


@pytest.mark.parametrize(("overlap", "compliance"), [(1e-5, 0), (0.03, 0), (0.03, 2e-6), (0.5, 1e-2)])
def test_unlike_bearings_and_a_soft_shaft_take_up_the_whole_overlap(overlap, compliance):
    sides = Contacts(1, ((law_of(find("32008 X"), 1), 0.0),)), Contacts(-1, ((law_of(find("608"), 0, 0.01), 0.0),))
    found = float(force_at_overlap(sides, overlap, compliance))
    assert sum(side.travel(found) for side in sides) + compliance * found == approx(overlap, rel=1e-5)


def test_the_turn_of_a_stepped_cantilever():
    """∫M/EI from 10 to 70 with F at 50, M at 90 and nothing from a load to the left. The step is at 30."""
    shaft = BendingShaft(profile_of([Segment(length_mm=30, d_mm=40), Segment(length_mm=70, d_mm=20)]))
    thick, thin = (Shaft().E_MPa * math.pi / 64 * d**4 for d in (40, 20))
    actions = [Action(5, radial=9e3), Action(50, radial=700j), Action(90, bending=3e4)]
    expected = 700j * (20 * 30 / thick + 20 * 10 / thin) + 3e4 * (20 / thick + 40 / thin)
    assert shaft.turn(10, 70, actions) == approx(expected)


def test_like_bearings_keep_their_own_clearance():
    """The loose one must cross half of its 60 µm before it carries. 1000 N press either by less than 20 µm."""
    supports = (
        support("A", 0, "6205", locating=True, operating_clearance_um=0),
        support("B", 200, "6205", operating_clearance_um=60),
    )
    project = design("locating_floating", *supports, load=(force(100, 0, -2000),), shaft=Shaft(rigid=True))
    found = analyse(project, advice=False).elastic
    assert found["A"].radial_um < 20 and 30 < found["B"].radial_um < 50


def test_a_bearing_left_free_carries_no_radial_load_among_its_like():
    supports = (
        support("A", 0, "QJ 208 MA", operating_clearance_um=10),
        support("T", 20, "QJ 208 MA", operating_clearance_um=10, locating=True, radially_free=True),
        support("B", 200, "QJ 208 MA", operating_clearance_um=10),
    )
    project = design("locating_floating", *supports, load=(force(50, 300, -2000),), shaft=Shaft(rigid=True))
    found = analyse(project, advice=False).elastic
    assert (found["T"].Fr_N, found["A"].Fr_N + found["B"].Fr_N) == approx((0, 2000), abs=0.5)
