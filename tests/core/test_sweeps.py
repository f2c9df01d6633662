"""The edits that curves stand for, and the sweeps that make them."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
from designs import BALL, alone, design, force, idler, support
from measuring import example
from pytest import approx

from palier.core import Belt, DutyStep, Gear, GearPair, Mass, Preload, analyse, sweeps
from palier.core.elements.linked import following_pairs, wheel_of
from palier.core.levers import Lever, held_by, moved
from palier.core.plumbing.errors import Cancelled

LOAD, SPEED = Lever("load", 100, 25, 400), Lever("speed", 1000, 250, 4000)
SLOW = (sweeps.lives_by_load_and_speed, sweeps.lives_by_preload, sweeps.stiffness_by_preload, sweeps.critical_speeds)


def run(project):
    return analyse(project, advice=False)


def opposed(preload, **more):
    supports = support("A", 0, "7205 BEP"), support("B", 200, "7205 BEP")
    return design("X", *supports, load=(force(100, 300, -1500),), preload=preload, **more)


def test_every_kind_of_load_grows_once_and_so_do_the_reactions():
    loads = (
        force(20, 100, -300, moment_Nm=(0, 5, 0)),
        Mass(x_mm=60, mass_kg=8),
        Gear(x_mm=100, d_mm=80, power_W=2000),
        Belt(x_mm=250, d_mm=100, torque_Nm=-19.1, factor=2, towards_deg=180),
    )
    duty = DutyStep(time_share=1, scale=2), DutyStep(time_share=1, torque_Nm=30), DutyStep(time_share=1, power_W=500)
    project = idler(*loads, duty=duty)
    doubled = moved(project, LOAD, 200)
    assert [(step.scale, step.torque_Nm, step.power_W) for step in doubled.duty] == [
        *((2, None, None), (None, 60, None), (None, None, 1000))
    ]
    for before, after in zip(run(project).supports.values(), run(doubled).supports.values(), strict=True):
        assert (after.Fr_N, after.Fa_N) == approx((2 * before.Fr_N, 2 * before.Fa_N))


def test_typed_loads_grow_and_are_rounded_but_the_preload_stays():
    supports = support("A", 0, "7205 BEP", Fr_N=1000), support("B", 200, "7205 BEP", Fr_N=700)
    after = moved(design("O", *supports, Ka=-400, preload=Preload(force_N=500)), LOAD, 123.456, 3)
    assert [own.Fr_N for own in after.support] == [1230, 864]
    assert (after.arrangement.Ka_N, after.arrangement.preload.force_N) == (-494, 500)
    assert moved(alone(BALL, duty=(DutyStep(time_share=1, Fr_N=900),)), LOAD, 50).duty[0].Fr_N == 450


def test_the_speed_of_every_step_follows_with_its_sign():
    duty = tuple(DutyStep(time_share=1, speed_rpm=speed) for speed in (None, -2000, 0))
    after = moved(idler(force(50, Fy=-1000), duty=duty), SPEED, 1500)
    assert after.operation.speed_rpm == 1500 and [step.speed_rpm for step in after.duty] == [None, -3000, 0]


def test_a_gear_pair_takes_the_new_speed_and_keeps_its_loads():
    pair = GearPair(name="P", **GearPair.starter | {"speed_rpm": (1000, 400)})
    project = following_pairs(idler(wheel_of(pair, "driver", 100), gear_pair=(pair,)))
    after = moved(project, SPEED, 2000)
    assert after.gear_pair[0].speed_rpm == (2000, 800)
    assert after.load[0].torque_Nm == approx(project.load[0].torque_Nm / 2)
    assert (held_by(project, LOAD), held_by(project, SPEED)) == ("gear_pair", None)
    # The curve against load is still drawn, as for a wheel that follows no pair.
    by_load = sweeps.lives_by_load_and_speed(run(project), lambda: True)[0]
    lives = by_load.hours["L10h"]["B"]
    assert lives[0] / lives[-1] == approx(16**3)


@pytest.mark.parametrize(
    "preload", [Preload(force_N=500), Preload(offset_um=12), Preload(kind="spring", force_N=900, rate_N_mm=2000), None]
)
def test_a_point_of_the_stiffness_curve_is_reached_though_heat_adds_to_the_preload(preload):
    project = opposed(preload, temperature_difference_K=2)
    lever = sweeps.stiffness_by_preload(run(project), lambda: True).lever
    after = moved(project, lever, 450)
    assert run(after).preload.running_force_N == approx(450, rel=1e-3) and run(after).preload.force_N < 445
    assert (after.arrangement.preload.offset_um is not None) == bool(preload and preload.offset_um)


def test_a_rigid_preload_becomes_end_play_below_zero():
    project = opposed(Preload(force_N=500))
    lever = sweeps.lives_by_preload(run(project), lambda: True).whole.lever
    assert moved(project, lever, -8, 3).arrangement.preload == Preload(offset_um=-8)
    assert run(moved(project, lever, 10)).preload.offset_um == approx(10, rel=1e-3)


def test_a_matched_pair_takes_a_force_in_place_of_its_class():
    supports = support("A", 0, "7205 BEP", set="O", set_preload="CB", locating=True), support("B", 200, BALL)
    project = design("locating_floating", *supports, load=(force(100, 300, -1500),))
    curves = sweeps.lives_by_preload(run(project), lambda: True).whole
    after = moved(project, curves.lever, curves.x[-3])
    assert after.support[0].set_preload is None and after.arrangement.preload is None
    assert run(after).preload.offset_um == approx(curves.x[-3], rel=1e-3)
    stiffness = sweeps.stiffness_by_preload(run(project), lambda: True)
    assert run(moved(project, stiffness.lever, 400)).preload.running_force_N == approx(400, rel=1e-3)
    assert curves.present < 0 and curves.lever.low == approx(0, abs=0.5)


def test_a_typed_clearance_starts_from_the_one_that_the_bearing_runs_with():
    project = example("machine-fan")
    results = run(project)
    same = run(sweeps._with_clearance(project, results.inner, 0))
    for name, own in results.supports.items():
        assert same.supports[name].running_life_h == approx(own.running_life_h, rel=1e-6)


def test_a_speed_that_cannot_be_typed_leaves_a_gap():
    by_speed = sweeps.lives_by_load_and_speed(run(alone(BALL, 1000, speed=1e6)), lambda: True)[1]
    assert list(np.isnan(by_speed.hours["L10h"]["A"])) == list(by_speed.x > 2e6)


@pytest.mark.parametrize("sweep", SLOW)
def test_a_sweep_stops_when_it_is_not_wanted(sweep):
    with pytest.raises(Cancelled):
        sweep(run(example("machine-grinding-spindle")), lambda: False)


def test_a_process_without_qt_can_sweep():
    program = (
        "import pickle, sys; jobs, results = pickle.load(sys.stdin.buffer);"
        "found = [job(results, lambda: True) for job in jobs];"
        "sys.stdout.buffer.write(pickle.dumps((found, list(sys.modules))))"
    )
    asked = pickle.dumps(((*SLOW, sweeps.mode_shapes), run(example("machine-grinding-spindle"))))
    found, modules = pickle.loads(subprocess.check_output([sys.executable, "-c", program], input=asked))
    assert None not in found and not {"PySide6", "palier.report"} & set(modules)
