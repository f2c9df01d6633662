"""Bevel gears, worms, sprockets, couplings and rings on one shaft: their forces, their hubs and their shapes."""

import math

import pytest
from designs import codes
from machines import LOADS, shaft_with
from pytest import approx
from sections import flaws
from wheels import random_wheels, with_other_kinds

from palier.core import (
    Bevel,
    Coupling,
    DutyStep,
    Gear,
    Segment,
    Sprocket,
    Worm,
    WormWheel,
    analyse,
    dumps,
    loads,
)  # fmt: skip
from palier.core.advice.new_loads import new_load
from palier.core.plumbing.errors import InputError
from palier.core.shape import drawn
from palier.core.shape.brief import coarse


def found(*load, **more):
    return analyse(shaft_with(*load, **more), advice=False)


def force_of(results, index=0, state=0):
    action = results.inner.states.actions_in(state)[index]
    return action.axial, action.radial.real, action.radial.imag


def logged(results, symbol):
    return next(step.result for step in results.working if step.symbol == symbol and step.topic == "loads")


def test_shigleys_overhung_helical_pinion():
    # Example 13-9: 1 hp at 1800 r/min, 18 teeth of 12 to the inch.
    pinion = Gear(x_mm=330.2, d_mm=18 * 2.11667 / math.cos(math.radians(30)), power_W=-745.7, helix_deg=30)
    results = found(pinion, span=254, speed=1800, sense="clockwise")
    assert force_of(results) == approx((-103.64, -75.62, 179.71), rel=0.002)
    assert results.forces.reactions == approx([-13.789 + 53.823j, 89.409 - 233.53j], rel=0.002, abs=0.25)


def test_shigleys_straight_bevel_gear():
    # Example 13-8: 15 and 45 teeth, 5 hp at 600 r/min. These are the forces on the larger.
    wheel = Bevel(x_mm=60, d_mm=3 * 65.6844, power_W=3728.5, cone_deg=90 - 18.43, apex="right")
    assert force_of(found(wheel, speed=200)) == approx((-622.75, -207.29, 1806.0), rel=0.005)


@pytest.mark.parametrize(("helix", "away", "inwards"), [(-35, 82.5, 8.4), (35, -42.8, 71.1)])
def test_a_spiral_pair_on_either_flank(helix, away, inwards):
    # For 100 N at a ratio of 2, the pinion driving. By hand, with δ = 26.57°: 44.43 · sin δ ± 70.02 · cos δ.
    cone = math.degrees(math.atan(0.5))
    pinion = Bevel(x_mm=60, d_mm=100, torque_Nm=-5, cone_deg=cone, apex="right", helix_deg=helix)
    wheel = Bevel(x_mm=60, d_mm=200, torque_Nm=10, cone_deg=90 - cone, apex="left", helix_deg=-helix)
    assert force_of(found(pinion)) == approx((-away, -inwards, -100), abs=0.06)
    assert force_of(found(wheel)) == approx((inwards, -away, 100), abs=0.06)


def test_shigleys_worm():
    # Example 15-4: 2 starts and 22 teeth, at 1720 r/min.
    thread = {"starts": 2, "module_mm": 12.1276}
    worm = found(Worm(x_mm=80, d_mm=63.5, Ft_N=-2203.6, **thread), speed=1720)
    figures = [logged(worm, symbol) for symbol in ("gamma", "v_s", "mu", "eta_z")]
    assert figures == approx([20.905, 6.1219, 0.0191, 0.942], rel=0.003)
    assert force_of(worm)[0] == approx(5435.7, rel=0.003)
    wheel = found(WormWheel(x_mm=80, d_mm=22 * 12.1276, Ft_N=5435.7, worm_d_mm=63.5, **thread), speed=1720 / 11)
    assert force_of(wheel)[:2] == approx((-2203.6, force_of(worm)[1]), rel=0.003)
    backwards = found(Worm(x_mm=80, d_mm=63.5, Ft_N=2203.6, **thread), speed=1720)
    assert logged(backwards, "eta_z") == approx(0.939, rel=0.003) and "worm_driven" in codes(backwards) - codes(worm)


@pytest.mark.parametrize(("sense", "way"), [("anticlockwise", 1), ("clockwise", -1)])
def test_a_lopsided_bevel_gear_by_hand(sense, way):
    # Ft = 2000 N, meshing at +z. 2000 · tan 20° = 727.94 N parts into 630.41 N away from the apex and 363.97 N inwards.
    # About A, in xz: 160 · RB − 40 · 363.97 − 50 · 630.41 = 0.
    gear = Bevel(x_mm=40, d_mm=100, torque_Nm=100, cone_deg=60, apex="left", mesh_deg=90)
    results = found(gear, sense=sense)
    assert force_of(results) == approx((630.41, -2000 * way, -363.97), abs=0.01)
    assert results.forces.reactions == approx([1500 * way + 75.97j, 500 * way + 288.0j], abs=0.01)
    assert results.free_body.loads[0].offset == approx({"z": 50})


def test_a_ring_is_pushed_outwards_and_loses_torque_only_while_driven():
    ring = Gear(x_mm=-60, d_mm=200, torque_Nm=100, internal=True, efficiency=0.9)
    results = found(ring, duty=(DutyStep(time_share=1), DutyStep(time_share=1, torque_Nm=-100)))
    assert force_of(results) == approx((0, 363.97, 1000), abs=0.01)
    assert [results.inner.states.actions_in(step)[0].torque for step in (0, 1)] == approx([90e3, -100e3])


def test_a_worm_through_a_reversing_cycle():
    # tan γ = 0.3 and tan ρ = 0.05/cos 20°: 16.699° and 3.046°. Ft = 500 N. A left hand pushes the other way.
    worm = Worm(x_mm=70, d_mm=40, torque_Nm=-10, starts=3, module_mm=4, hand="left", friction=0.05)
    steps = ({}, {"speed_rpm": -1000, "torque_Nm": 10}, {"torque_Nm": 10})
    results = found(worm, duty=tuple(DutyStep(time_share=1, **step) for step in steps))
    ahead, astern, braking = (force_of(results, state=step) for step in range(3))
    assert ahead == approx((-1393.0, -537.9, -500), abs=0.2)
    assert astern == approx((1393.0, -537.9, 500), abs=0.2)
    assert braking == approx((2058.4, -769.9, 500), abs=0.2)


def test_a_worm_that_locks_cannot_be_driven():
    worm = Worm(x_mm=70, d_mm=60, torque_Nm=-10, starts=1, module_mm=3, friction=0.08)
    assert logged(found(worm), "eta_z") < 0.5
    with pytest.raises(InputError, match="locks") as refusal:
        found(worm, duty=(DutyStep(time_share=1), DutyStep(time_share=1, torque_Nm=4)))
    assert refusal.value.path[:2] == ("load", 0)


def test_a_sprocket_and_a_coupling_pull_whichever_way_they_turn():
    chain = Sprocket(x_mm=220, d_mm=100, torque_Nm=-50, factor=1.25, towards_deg=90)
    coupling = Coupling(x_mm=-70, d_mm=80, torque_Nm=50, factor=0.2, axial_factor=-0.15)
    for sense in ("anticlockwise", "clockwise"):
        results = found(chain, coupling, sense=sense)
        assert (*force_of(results), *force_of(results, 1)) == approx((0, 0, 1250, -187.5, -250, 0))


@pytest.mark.parametrize(
    ("typed", "passed", "assumed"), [(80, 80, False), (0, 80, False), (50, 80, False), (200, 200, True)]
)
def test_a_typed_coupling_takes_what_is_left_unless_that_would_relieve_it(typed, passed, assumed):
    results = found(Gear(x_mm=60, d_mm=120, torque_Nm=-80), Coupling(x_mm=240, d_mm=80, torque_Nm=typed))
    assert results.plan.hubs[1].wheel.torque == coarse(passed * 1e3)
    assert results.plan.brief.coupling is None or results.plan.brief.coupling[0] == -1
    assert (results.forces.coupling is not None, results.plan.coupling is not None) == (assumed, assumed)
    assert ("torque_unbalanced" in codes(results)) == (typed != 80)


def test_an_idler_is_one_wheel_whose_hub_passes_nothing():
    mesh = Gear(x_mm=70, d_mm=120, torque_Nm=300, helix_deg=15, width_mm=30)
    results = found(mesh, mesh.replace(torque_Nm=-300, mesh_deg=180, width_mm=36))
    (hub,) = results.plan.hubs
    assert hub.rim == (52, 88) and (hub.wheel.torque, hub.wheel.thrust) == (0, 0)
    assert "no_room_for_hub" not in codes(results)


@pytest.mark.parametrize(("d", "x", "keyed"), [(140, 61, True), (40, 61, False), (140, 250, True), (22, 250, False)])
def test_teeth_are_as_wide_as_typed_and_centred(d, x, keyed):
    results = found(Gear(x_mm=x, d_mm=d, torque_Nm=10, width_mm=55))
    (hub,) = results.plan.hubs
    assert hub.face == (x - 27.5, x + 27.5) and bool(hub.seat) == keyed and not flaws(drawn.geometry(results))
    assert "no_room_for_teeth" not in codes(results)


def test_teeth_that_run_into_a_bearing_are_a_doubt():
    results = found(Gear(x_mm=35, d_mm=140, torque_Nm=10, width_mm=70))
    assert [check.level for check in results.checks if check.code == "face_room"] == ["doubt"]


def test_a_worm_is_cut_in_a_shaft_that_is_its_core():
    worm = Worm(x_mm=80, d_mm=60, torque_Nm=-5, starts=2, module_mm=4)
    (hub,) = found(worm).plan.hubs
    assert (hub.seat, hub.d, hub.tip, hub.face) == (None, 50, 68, (52, 108))
    steps = ((16, 30), (144, 36), (16, 30))
    typed = shaft_with(worm.replace(d_mm=40), segment=tuple(Segment(length_mm=length, d_mm=d) for length, d in steps))
    assert "worm_core" in codes(analyse(typed.replace(shaft=typed.shaft.replace(start_mm=-8)), advice=False))


@pytest.mark.parametrize(("apex", "side"), [("left", -1), ("right", 1)])
def test_a_cone_narrows_towards_its_apex(apex, side):
    geometry = drawn.geometry(found(Bevel(x_mm=80, d_mm=120, torque_Nm=20, cone_deg=30, apex=apex, width_mm=30)))
    teeth = next(part.polygons[0] for part in geometry.parts if part.kind == "teeth")
    assert side * (max(teeth, key=lambda point: point[1])[0] - 80) < -10


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("bevel", {"Bevel gear", "Sprocket"}),
        ("worm", {"Half coupling"}),
        ("worm_wheel", {"Worm wheel"}),
        ("ring", {"Ring gear"}),
    ],
)
def test_each_kind_is_listed_and_saved(kind, names):
    results = found(*LOADS[kind])
    assert names <= {item.name for item in drawn.geometry(results).items}
    assert loads(dumps(results.project)).load == LOADS[kind]


@pytest.mark.parametrize("seed", [5, 8, 37, 41, 67, 68, 75, 99])
def test_no_parts_overlap_whatever_the_wheels(seed):
    assert not flaws(drawn.geometry(analyse(with_other_kinds(random_wheels(seed), seed), advice=False)))


def test_new_loads_start_as_they_are_usually_used():
    driving = shaft_with(Gear(x_mm=40, d_mm=100, torque_Nm=-30, efficiency=0.8))
    assert new_load(driving, Worm).role == "driving" and new_load(driving, WormWheel).torque_Nm == 30
    coupling = new_load(driving, Coupling)
    assert coupling.torque_Nm == 30 and not 0 <= coupling.x_mm <= 160
    assert new_load(shaft_with(Gear(x_mm=40, d_mm=100, power_W=1000, efficiency=0.8)), Sprocket).power_W == -800


def test_a_lossy_wheel_with_the_wrong_role_is_found():
    results = found(Gear(x_mm=40, d_mm=100, torque_Nm=100, efficiency=0.8), Gear(x_mm=110, d_mm=80, torque_Nm=80))
    assert "torques_add" in codes(results)
