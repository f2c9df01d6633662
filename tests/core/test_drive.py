"""The train: speeds, powers and forces by hand and by their balance, and what is refused."""

import cmath
import math
import pickle

import numpy as np
import pytest
from drives import drive_of, gears, random_drive, shaft, two_stages
from pytest import approx

from palier.core import (
    Belt,
    BeltStage,
    BevelStage,
    ChainStage,
    Coupling,
    DutyStep,
    Force,
    Gear,
    InputError,
    Lubrication,
    Operation,
    Project,
    Sprocket,
    WormStage,
    analyse,
    dumps,
    loads,
)
from palier.core.checks.cures import apply_cure
from palier.core.drive.editing import with_shaft
from palier.core.drive.shafts import shaft_project
from palier.core.drive.train import train_of
from palier.core.layout.roles import lay_out
from palier.core.plumbing.schema import with_value
from palier.core.plumbing.working import SILENT
from palier.core.states.states import operating_states

SEEDS = range(40)


def quick(project, **keys):
    return analyse(project, elastic=False, advice=False, **keys)


def actions_of(project, name):
    """By name of load, its action in every step."""
    own = shaft_project(project, name)
    states = operating_states(lay_out(own), SILENT)
    return dict(zip((load.name for load in own.load), states.actions_in(np.arange(states.count)), strict=True))


def signed_speeds(project, name):
    own = shaft_project(project, name)
    typed = own.operation.speed_rpm
    return own.operation.spin * np.array(
        [typed if step.speed_rpm is None else step.speed_rpm for step in own.duty] or [typed]
    )


def test_speeds_powers_and_torques_of_two_stages_by_hand():
    results = quick(two_stages())
    duties = results.shaft_duties
    assert [own.speed_rpm for own in duties.values()] == approx([1450, -366.867, 94.1957], rel=1e-5)
    assert [own.power_W for own in duties.values()] == approx([5500, 5390, 5228.3])
    assert [own.torque_Nm for own in duties.values()] == approx([36.2215, 140.298, 530.03], rel=1e-5)
    whole = results.drive
    assert (whole.ratio, whole.efficiency, whole.output_rpm) == approx((15.39348, 0.9506, 94.1957), rel=1e-5)
    assert (whole.output_W, whole.output_Nm) == approx((5228.3, 530.03), rel=1e-5)
    assert results.shafts["output"].shaft.T_max_Nm == approx(530.03, rel=1e-5)


def test_a_branch_takes_its_own_power_over_its_efficiency_and_the_rest_goes_to_the_last_shaft():
    project = drive_of(
        gears("first", ("input", "middle"), efficiency=0.9),
        gears("main", ("middle", "output"), x_mm=(120, 50), efficiency=0.8),
        BeltStage(name="side", shafts=("middle", "pump"), x_mm=(260, 260), d_mm=(90, 120), a_mm=400, efficiency=0.5),
        power_W=1000,
        middle=shaft(takeoff_W=100),
        pump=shaft(takeoff_W=150),
    )
    results = quick(project)
    powers = {name: own.power_W for name, own in results.shaft_duties.items()}
    assert powers == approx({"input": 1000, "middle": 900, "pump": 150, "output": (900 - 100 - 300) * 0.8})
    assert (results.drive.last, results.drive.efficiency) == ("output", approx(0.65))


def test_stages_and_shafts_may_be_listed_in_any_order():
    project = two_stages()
    shuffled = project.replace(stage=project.stage[::-1], shafts=dict(reversed(project.shafts.items())))
    assert quick(shuffled).drive == quick(project).drive
    assert quick(shuffled).shafts["middle"].supports["B"].Fr_N == approx(
        quick(project).shafts["middle"].supports["B"].Fr_N
    )


@pytest.mark.parametrize(
    ("stage", "speed"),
    [
        (gears("s", ("a", "b"), (20, -70)), 400),
        (gears("s", ("a", "b"), (-70, 20)), 4900),
        (BevelStage(name="s", shafts=("a", "b"), x_mm=(50, 50), z=(20, 70), module_mm=3, width_mm=20), 400),
        (
            BevelStage(
                name="s", shafts=("a", "b"), x_mm=(50, 50), z=(20, 70), module_mm=3, width_mm=20, apex=("left", "left")
            ),
            -400,
        ),
        (WormStage(name="s", shafts=("a", "b"), x_mm=(90, 90), z=(2, 40), module_mm=4, worm_d_mm=40), -70),
        (WormStage(name="s", shafts=("a", "b"), x_mm=(90, 90), z=(2, 40), module_mm=4, worm_d_mm=40, hand="left"), 70),
        (BeltStage(name="s", shafts=("a", "b"), x_mm=(50, 50), d_mm=(80, 200), a_mm=500), 560),
        (ChainStage(name="s", shafts=("a", "b"), x_mm=(50, 50), z=(17, 34), pitch_mm=12.7, a_mm=500), 700),
    ],
)
def test_each_kind_turns_its_shaft_the_right_way(stage, speed):
    assert train_of(drive_of(stage, speed_rpm=1400)).shafts["b"].speed_rpm == approx(speed)


def test_shifted_teeth_push_on_their_working_circle():
    """z 12 and 24, m 3, x 0.6 and 0.36, from KHK's Gear Technical Reference: dw1 = 37.667 mm, αw = 26.0886°."""
    project = drive_of(
        gears("s", ("a", "b"), (12, 24), module_mm=3, shift=(0.6, 0.36)), speed_rpm=300 / math.pi, power_W=100
    )
    force = complex(actions_of(project, "a")["s"].radial[0])
    assert (force.real, force.imag) == approx((-530.97 * math.tan(math.radians(26.0886)), -530.97), rel=1e-4)


def test_a_typed_efficiency_of_a_worm_sets_its_friction():
    worm = WormStage(name="s", shafts=("a", "b"), x_mm=(90, 90), z=(2, 40), module_mm=4, worm_d_mm=40, efficiency=0.7)
    project = drive_of(worm)
    assert train_of(project).shafts["b"].power_W == approx(0.7 * 5500)
    assert abs(actions_of(project, "a")["s"].axial[0]) == approx(2000 * 36.2215 * 20 * 0.7 / 160, rel=1e-5)


def axes_of_driven(stage):
    """Its x, and the outward direction at its mesh, in the driver's (x, outward, tangential)."""
    if isinstance(stage, WormStage):
        return np.array([0, 0, 1]), np.array([0, -1, 0])
    if isinstance(stage, BevelStage):
        first, second = (1 if side == "right" else -1 for side in stage.apex)
        angle = math.radians(stage.shaft_angle_deg)
        to_apex = np.array([first * math.cos(angle), -math.sin(angle), 0])
        return second * to_apex, np.array([-first * math.sin(angle), -math.cos(angle), 0])
    return np.array([1, 0, 0]), np.array([0, 1 if getattr(stage, "is_internal", False) else -1, 0])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_two_wheels_of_a_stage_feel_opposite_forces_in_every_step(seed):
    project = random_drive(seed)
    for stage in project.stage:
        driver, driven = (actions_of(project, name)[stage.name] for name in stage.shafts)
        facing = 0 if getattr(stage, "is_internal", False) else 180
        one = driver.radial / cmath.rect(1, math.radians(stage.towards_deg))
        other = driven.radial / cmath.rect(1, math.radians(stage.towards_deg + facing))
        along, outward = axes_of_driven(stage)
        on_driver = np.array([driver.axial + 0 * one.real, one.real, one.imag])
        on_driven = np.array([along, outward, np.cross(along, outward)]).T @ np.array(
            [driven.axial + 0 * other.real, other.real, other.imag]
        )
        assert np.abs(on_driver).max() > 0.1
        assert on_driven == approx(-on_driver, abs=1e-9 * np.abs(on_driver).max())


@pytest.mark.parametrize("seed", SEEDS)
def test_power_balances_in_every_step_and_no_stage_makes_any(seed):
    project = random_drive(seed)
    train, gained = train_of(project), {}
    for name, flow in train.shafts.items():
        speed = signed_speeds(project, name) * math.pi / 30
        powers = {load: own.torque / 1e3 * speed for load, own in actions_of(project, name).items()}
        gained |= {(name, load): own for load, own in powers.items()}
        steps = slice(1, None) if project.duty else slice(1)
        outside = flow.leaving - flow.entering * (name == train.first)
        assert sum(powers.values()) == approx(outside[steps] * speed * np.sign(flow.speed_rpm), abs=1e-6)
    for stage in project.stage:
        driver, driven = (gained[name, stage.name] for name in stage.shafts)
        turning = signed_speeds(project, "s0") != 0
        assert (driver + driven)[turning].max() < 0
        if not isinstance(stage, WormStage):
            given, taken = np.maximum(driver, driven)[turning], -np.minimum(driver, driven)[turning]
            assert given / taken == approx(stage.usual_efficiency)


def test_when_the_load_drives_the_losses_change_sides():
    duty = (DutyStep(time_share=1, torque_Nm=20), DutyStep(time_share=1, torque_Nm=-20))
    project = drive_of(gears("s", ("a", "b"), (20, 60), efficiency=0.8), duty=duty)
    driver, driven = (actions_of(project, name)["s"] for name in "ab")
    assert driver.torque / 1e3 == approx([-20, 20])
    assert -driven.torque / 1e3 == approx([60 * 0.8, -60 / 0.8])
    assert driver.radial.imag == approx([-2000 * 20 / 50, 2000 * 25 / 50])


def figures(results):
    data = results.to_dict()
    found = [data["shaft"]["M_max_Nm"], data["shaft"]["T_max_Nm"]]
    for own in data["supports"].values():
        found += [own["Fr_N"], own["Fa_N"], own["P_N"], own["L10h_h"], own["elastic"]["tilt_arcmin"]]
    return found


def test_a_shaft_gives_the_figures_of_its_loads_typed_by_hand():
    oil = Lubrication(lubricant="oil", grade_VG=150, ambient_C=25)
    duty = (DutyStep(time_share=2), DutyStep(time_share=1, speed_rpm=-725, power_W=1375))
    project = two_stages(duty=duty, drive={"lubrication": oil, "required_life_h": 9000})
    n, T = 1450 * 21 / 83, 5500 * 30 / (math.pi * 1450) * 83 / 21
    wheel = {"d_mm": 83 * 2.5 / math.cos(math.radians(15)), "helix_deg": -15, "mesh_deg": 180, "width_mm": 36}
    pinion = {"d_mm": 19 * 4 / math.cos(math.radians(12)), "helix_deg": -12, "mesh_deg": 30, "width_mm": 56}
    alone = shaft(
        operation=Operation(speed_rpm=n, sense="clockwise", required_life_h=9000),
        lubrication=oil,
        load=(Gear(x_mm=50, torque_Nm=T, efficiency=0.98, **wheel), Gear(x_mm=125, torque_Nm=-0.98 * T, **pinion)),
        duty=(DutyStep(time_share=2), DutyStep(time_share=1, speed_rpm=-n / 2, torque_Nm=-T / 2)),
    )
    found = analyse(project, advice=False).shafts["middle"]
    assert figures(found) == approx(figures(analyse(alone, advice=False)), rel=1e-6)
    assert found.project.operation == alone.operation.replace(speed_rpm=found.project.operation.speed_rpm)


@pytest.mark.parametrize("seed", SEEDS[:3])
def test_each_shaft_gives_the_same_figures_as_a_file_of_its_own(seed):
    results = analyse(loads(dumps(random_drive(seed))), advice=False, partial=True)
    assert not results.errors
    for own in results.shafts.values():
        text = dumps(own.project)
        assert text.startswith("format = 1")
        assert analyse(loads(text), advice=False).to_dict()["supports"] == own.to_dict()["supports"]


def test_the_power_passes_through_a_wheel_of_the_shaft_in_every_step():
    duty = (DutyStep(time_share=1), DutyStep(time_share=1, torque_Nm=-10, factors={"cut": 0}))
    chain = Sprocket(name="chain", x_mm=270, d_mm=150, power_W=-1, factor=1.3, towards_deg=90)
    cut = Force(name="cut", x_mm=20, force_N=(0, 500, 0))
    project = two_stages(
        duty=duty,
        input=shaft(load=(Coupling(name="motor", x_mm=-70, d_mm=80, torque_Nm=1),), through="motor"),
        output=shaft(load=(chain, cut), through="chain"),
    )
    assert actions_of(project, "input")["motor"].torque / 1e3 == approx([36.2215, -10], rel=1e-5)
    found, back = actions_of(project, "output"), 10 * 15.39348 / 0.9506
    assert found["chain"].torque / 1e3 == approx([-530.03, back], rel=1e-5)
    assert found["chain"].radial.imag == approx([1.3 * 2000 * T / 150 for T in (530.03, back)], rel=1e-5)
    assert found["cut"].radial.real == approx([500, 0])


def test_a_shaft_keeps_what_it_gives_for_itself():
    grease = Lubrication(grade_VG=100, temperature_C=50)
    own = shaft(operation=Operation(speed_rpm=0, required_life_Mrev=50, gravity_m_s2=(-9, 0, 0)), lubrication=grease)
    common = {"required_life_h": 7000, "gravity_m_s2": (0, 0, 5), "lubrication": grease.replace(grade_VG=220)}
    project = two_stages(middle=own, drive=common)
    middle, output = (shaft_project(project, name) for name in ("middle", "output"))
    assert (middle.operation.required_life_h, middle.operation.gravity_m_s2, middle.lubrication) == (
        None,
        (-9, 0, 0),
        grease,
    )
    assert (output.operation.required_life_h, output.operation.gravity_m_s2) == (7000, (0, 0, 5))
    assert output.lubrication.grade_VG == 220


def test_the_verdict_names_the_shaft_at_fault_and_its_cure_applies_to_the_drive():
    loose = shaft()
    loose = with_value(loose, ("support", 0, "fit", "shaft"), "f6")
    results = analyse(two_stages(middle=loose))
    assert results.verdict.level != "good" and results.verdict.text.startswith("middle › A: ")
    notice = next(own for own in results.notices if own.cures and own.where == "middle › A")
    cured = apply_cure(results.project, notice.cures[0])
    assert (
        cured.shafts["middle"].support[0].fit.shaft != "f6" and cured.shafts["input"] == results.project.shafts["input"]
    )
    assert pickle.loads(pickle.dumps(results)).to_dict() == results.to_dict()


def test_a_shaft_without_its_bearings_keeps_the_drive_from_being_good():
    bare = with_value(shaft(), ("support", 1, "bearing"), None)
    verdict = analyse(
        drive_of(
            BeltStage(name="s", shafts=("a", "b"), x_mm=(90, 90), d_mm=(125, 250), a_mm=600),
            a=shaft("6206", "6206"),
            b=bare,
        ),
        advice=False,
    ).verdict
    assert (verdict.level, verdict.text[:3]) == ("none", "b: ")


@pytest.mark.parametrize(("wanted", "level"), [(96.9, "good"), (97.3, "doubt"), (91.5, "good"), (91.3, "doubt")])
def test_the_output_speed_is_held_to_three_per_cent(wanted, level):
    checks = quick(two_stages(drive={"output_rpm": wanted})).checks
    assert [check.level for check in checks if check.code == "output_speed"] == [level]


def test_a_stage_without_power_and_a_wheel_without_power_are_doubts():
    side = BeltStage(name="side", shafts=("input", "pump"), x_mm=(260, 260), d_mm=(90, 120), a_mm=400)
    pulley = Belt(x_mm=260, d_mm=100, torque_Nm=-5, factor=2, towards_deg=0)
    results = quick(drive_of(side, *two_stages().stage, middle=shaft(load=(pulley,))))
    found = {(own.code, own.where) for own in results.notices if own.level == "warning"}
    assert {("stage_idle", "side"), ("takeoff_missing", "middle")} <= found


def test_an_edit_recalculates_only_the_shafts_that_it_touches():
    project = two_stages()
    before = quick(project).shafts
    moved = quick(with_value(project, ("shafts", "middle", "support", 1, "x_mm"), 210.0)).shafts
    wider = quick(with_value(project, ("stage", 1, "width_mm"), 50.0)).shafts
    assert [moved[name] is before[name] for name in before] == [True, False, True]
    assert [wider[name] is before[name] for name in before] == [True, False, False]


LOCKING = WormStage(
    name="third", shafts=("output", "drum"), x_mm=(260, 90), z=(1, 40), module_mm=3, worm_d_mm=54, friction=0.08
)


@pytest.mark.parametrize(
    ("stage", "key", "words"),
    [
        (gears("third", ("output", "input")), "shafts", "loop"),
        (gears("third", ("output", "output")), "shafts", "loop"),
        (gears("third", ("input", "output")), "shafts", "loop"),
        (gears("third", ("output", "durm")), "shafts", "“durm”"),
        (gears("third", ("drum", "output")), "shafts", "driver first"),
        (gears("first", ("output", "drum")), "name", "Another stage"),
        (gears("third", ("output", "drum"), (40, -30)), "z", "ring"),
        (gears("third", ("output", "drum"), (12, 14), shift=(-1, -1)), "shift", "cannot mesh"),
        (BeltStage(name="third", shafts=("output", "drum"), x_mm=(0, 0), d_mm=(100, 300), a_mm=200), "a_mm", "200 mm"),
        (
            BevelStage(name="third", shafts=("output", "drum"), x_mm=(0, 0), z=(15, 20), module_mm=2, width_mm=25),
            "width_mm",
            "apex",
        ),
        (LOCKING, "", "locks"),
    ],
)
def test_a_stage_that_cannot_work_is_named_and_the_other_shafts_still_calculate(stage, key, words):
    sound = two_stages(duty=(DutyStep(time_share=1), DutyStep(time_share=1, scale=-1)))
    project = sound.replace(stage=(*sound.stage, stage), shafts=sound.shafts | {"drum": shaft()})
    with pytest.raises(InputError) as raised:
        quick(project)
    error = raised.value
    assert (
        error.key == f"stage[3].{key}".rstrip(".")
        and f"“{stage.name}”" in error.reason
        and words in error.reason.replace("\u00a0", " ")
    )
    results = quick(project, partial=True)
    assert results.shafts["middle"].supports["A"].Fr_N == approx(quick(sound).shafts["middle"].supports["A"].Fr_N)
    assert results.shafts["output"].errors and results.verdict.level != "good" and results.drive is None


@pytest.mark.parametrize(
    ("path", "value", "key"),
    [
        (("shafts", "middle", "takeoff_W"), 5400.0, "shafts.middle.takeoff_W"),
        (("shafts", "spare"), shaft(), "shafts.spare"),
        (("shafts", "input", "through"), "motor", "shafts.input.through"),
        (("shafts", "input", "load"), (Force(name="first", x_mm=0),), "shafts.input.load[1].name"),
        (("shafts", "input", "duty"), (DutyStep(time_share=1),), "shafts.input.duty"),
        (("shafts", "input", "operation"), Operation(speed_rpm=5), "shafts.input.operation.speed_rpm"),
        (("shafts", "input", "support", 1, "x_mm"), 0.0, "shafts.input.support[2].x_mm"),
        (("shafts", "in.put"), shaft(), "shafts.in.put"),
        (("duty",), (DutyStep(time_share=1, factors={"cut": 2}),), "duty[1].factors"),
        (("duty",), (DutyStep(time_share=1, Fr_N=2),), "duty[1].Fr_N"),
        (("duty",), (DutyStep(time_share=1, speed_rpm=0, power_W=2),), "duty[1].power_W"),
        (("drive", "speed_rpm"), 0.0, "drive.speed_rpm"),
        (("support",), shaft().support, "support"),
        (("shafts",), {f"s{number}": Project() for number in range(31)}, "shafts"),
        (("stage",), two_stages().stage * 21, "stage"),
    ],
)
def test_bad_input_names_its_key(path, value, key):
    with pytest.raises(InputError) as raised:
        quick(with_value(two_stages(), path, value))
    assert raised.value.key == key


def test_a_shaft_alone_takes_no_key_of_a_drive():
    with pytest.raises(InputError, match="takeoff_W"):
        quick(shaft(operation=Operation(speed_rpm=100), takeoff_W=5))


def test_an_edit_of_a_shaft_goes_back_into_its_drive():
    oil = Lubrication(grade_VG=220, temperature_C=60)
    project = two_stages(
        drive={"lubrication": oil, "required_life_h": 7000}, duty=(DutyStep(time_share=1, power_W=900),)
    )
    shown = shaft_project(project, "middle")
    assert with_shaft(project, "middle", shown) == project
    edited = with_value(with_value(shown, ("load", 1, "x_mm"), 140.0), ("load", 0, "hub"), "press_fit")
    edited = with_value(with_value(edited, ("operation", "load_factor"), 1.2), ("load", 0, "mass_kg"), 4.0)
    force = Force(x_mm=9, force_N=(1, 2, 3))
    back = with_shaft(project, "middle", edited.replace(load=(*edited.load, force)))
    first, second = back.stage
    assert (first.driven_hub, first.mass_kg, second.x_mm) == ("press_fit", (0, 4), (140, 125))
    assert back.shafts["middle"] == shaft(load=(force,), operation=Operation(speed_rpm=0, load_factor=1.2))
    assert shaft_project(back, "middle") == edited.replace(load=(force, *edited.load))


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("operation", "speed_rpm"), 5.0),
        (("load", 0, "d_mm"), 99.0),
        (("load",), ()),
        (("duty",), (DutyStep(time_share=1),)),
    ],
)
def test_what_the_drive_sets_cannot_be_edited_on_a_shaft(path, value):
    project = two_stages()
    with pytest.raises(InputError, match=r"sets"):
        with_shaft(project, "middle", with_value(shaft_project(project, "middle"), path, value))


def doubts(project, code):
    return [own.where for own in analyse(project, advice=False).notices if own.code == code]


@pytest.mark.parametrize(("name", "token", "true"), [("output", -5, -540), ("input", 5, 36)])
def test_a_pulley_with_a_token_torque_is_doubted(name, token, true):
    def with_pulley(torque, *more, **keys):
        pulley = Belt(name="pulley", x_mm=280, d_mm=200, torque_Nm=torque, factor=2, towards_deg=0)
        return doubts(two_stages(**{name: shaft(load=(pulley, *more), **keys)}), "through_missing")

    coupling = Coupling(x_mm=-80, d_mm=90, torque_Nm=true - token)
    assert with_pulley(token) == [name]
    assert with_pulley(true) == with_pulley(token, through="pulley") == with_pulley(token, coupling) == []


def test_crossed_shafts_cannot_both_be_upright():
    stage, down = (
        BevelStage(name="b", shafts=("a", "c"), x_mm=(260, 140), z=(24, 60), module_mm=5, width_mm=30),
        (-9, 0, 1),
    )
    upright = shaft(operation=Operation(speed_rpm=0, gravity_m_s2=down))
    assert doubts(drive_of(stage, drive={"gravity_m_s2": down}), "both_upright") == ["b"]
    assert doubts(drive_of(stage, a=upright), "both_upright") == []
    assert doubts(two_stages(drive={"gravity_m_s2": down}), "both_upright") == []


def test_a_strand_is_judged_in_its_fastest_step_whichever_way_it_runs():
    belt = BeltStage(name="b", shafts=("a", "c"), x_mm=(260, 260), d_mm=(200, 300), a_mm=700)
    duty = tuple(DutyStep(time_share=1, speed_rpm=rpm, scale=0.5) for rpm in (1450, -4000, 3000))
    (check,) = (own for own in quick(drive_of(belt, duty=duty)).checks if own.code == "strand_speed")
    assert (check.value, check.step, check.level) == (approx(math.pi * 0.2 * 4000 / 60), 2, "doubt")


@pytest.mark.parametrize(("weak", "strong"), [("a", "c"), ("c", "a")])
def test_a_good_verdict_names_the_shortest_life_of_all_shafts_and_what_is_not_rated(weak, strong):
    belt = BeltStage(name="belt", shafts=("a", "c"), x_mm=(270, 270), d_mm=(120, 130), a_mm=500)
    shafts = {weak: shaft("6206", "6206"), strong: shaft("6308", "6308")}
    verdict = analyse(drive_of(belt, **shafts), advice=False).verdict
    assert verdict.level == "good" and f"{weak} › B has the shortest" in verdict.text
    assert verdict.text.endswith("The strength of “belt” is not rated.")


def test_the_cycle_is_told_of_once_and_with_the_drives_own_torque():
    duty = DutyStep(time_share=2), DutyStep(time_share=5, speed_rpm=700)
    notes = [own for own in quick(two_stages(duty=duty)).notices if own.code in ("torque_kept", "shares_scaled")]
    assert [(own.code, own.where) for own in notes] == [("torque_kept", ""), ("shares_scaled", "")]
    assert "36.22" in notes[0].text  # 5500 W at 1450 r/min


@pytest.mark.parametrize(
    ("speed", "steps", "levels"),
    [(-960, (-960, -480), ["warning"]), (-960, (960, -480), ["info"]), (-960, (960, 0), []), (960, (-960, -480), [])],
)
def test_steps_that_copy_the_minus_of_a_drives_speed_are_doubted(speed, steps, levels):
    duty = tuple(DutyStep(time_share=0.5, speed_rpm=rpm) for rpm in steps)
    notices = quick(two_stages(speed_rpm=speed, duty=duty)).notices
    assert [own.level for own in notices if own.code == "step_turns_back"] == levels


def test_a_heat_balance_says_what_loss_of_the_stages_it_leaves_out():
    def told(stage, **heat):
        oil = Lubrication(lubricant="oil", grade_VG=220, **heat)
        notices = quick(drive_of(stage, power_W=2000, drive={"lubrication": oil})).notices
        return [(own.level, own.text.split()[3]) for own in notices if own.code == "loss_not_counted"]

    ends = {"name": "s", "shafts": ("a", "c"), "x_mm": (100, 100)}
    worm = WormStage(**ends, z=(2, 40), module_mm=4, worm_d_mm=40, efficiency=0.8)
    assert told(worm, ambient_C=25) == [("warning", "400")]
    assert told(gears("s", ("a", "c")), ambient_C=25) == [("info", "40")]
    assert told(worm, temperature_C=80) == told(BeltStage(**ends, d_mm=(90, 200), a_mm=500), ambient_C=25) == []
