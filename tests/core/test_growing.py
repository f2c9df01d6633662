"""A project grows into a drive, and shrinks back, with its figures as they were."""

import pytest
from drives import drive_of, gears, shaft, two_stages
from pytest import approx

from palier import resources
from palier.catalog import find
from palier.core import (
    Belt,
    BeltStage,
    Bevel,
    BevelStage,
    ChainStage,
    Coupling,
    DutyStep,
    Force,
    Gear,
    GearStage,
    InputError,
    Lubrication,
    Operation,
    Sprocket,
    Worm,
    WormStage,
    analyse,
    dumps,
    load,
    loads,
)
from palier.core.drive.editing import with_shaft
from palier.core.drive.growing import usual_power, with_shaft_renamed, with_stage, without_stage
from palier.core.drive.shafts import shaft_project
from palier.core.model.exercise import Ask, Exercise, Vary
from palier.core.plumbing.errors import Barred
from palier.core.plumbing.schema import with_value

KINDS = GearStage, BevelStage, WormStage, BeltStage, ChainStage
_DRIVING = {"name": "out", "x_mm": 130, "torque_Nm": -60, "mass_kg": 2}
WHEELS = {
    GearStage: Gear(**_DRIVING, d_mm=71.3, helix_deg=-17, mesh_deg=40),
    BevelStage: Bevel(**_DRIVING, d_mm=70, cone_deg=26.56505, apex="left", helix_deg=35, mesh_deg=200),
    WormStage: Worm(**_DRIVING, d_mm=63, starts=2, module_mm=6.3, hand="left", mesh_deg=100),
    BeltStage: Belt(**_DRIVING, d_mm=140, factor=2.3, towards_deg=250),
    ChainStage: Sprocket(**_DRIVING, d_mm=106.51, factor=1.2, towards_deg=20),
}
CYCLE = (
    DutyStep(time_share=3),
    DutyStep(time_share=1, speed_rpm=400, torque_Nm=-90, factors={"push": 2}),
    DutyStep(time_share=2, speed_rpm=-700, scale=-0.5),
    DutyStep(time_share=1, speed_rpm=1200, power_W=-3000),
)


def countershaft(wheel, **keys):
    pulley = Belt(x_mm=-70, d_mm=250, torque_Nm=60, factor=2, towards_deg=160, mass_kg=4)
    push = Force(name="push", x_mm=60, force_N=(200, -300, 90))
    operation = Operation(speed_rpm=900, sense="clockwise", required_life_h=8000, gravity_m_s2=(3, -9, 1))
    return shaft(operation=operation, load=(wheel, pulley, push), **keys)


def figures(results):
    return [getattr(own, key) for own in results.supports.values() for key in ("Fr_N", "Fa_N", "L10h_h")]


def quick(project):
    return analyse(project, elastic=False, partial=True)


@pytest.mark.parametrize("duty", [(), CYCLE])
@pytest.mark.parametrize("kind", KINDS)
def test_the_driving_wheel_becomes_the_stage_and_comes_back(kind, duty):
    project = countershaft(WHEELS[kind], duty=duty)
    drive = with_stage(project, kind).project
    first, before = drive.shafts["Shaft 1"], figures(quick(project))
    assert [type(own) for own in first.load] == [Belt, Force] and first.through == first.load[0].name
    assert drive.drive.speed_rpm == -900 and drive.drive.power_W == approx(60 * 94.24778)
    assert drive.drive.required_life_h == 8000 and first.operation is None
    assert figures(quick(drive).shafts["Shaft 1"]) == approx(before, rel=1e-3)
    assert loads(dumps(drive), find) == drive
    back = without_stage(drive, 0).project
    assert back.drive is None and back.operation == project.operation
    assert figures(quick(back)) == approx(before, rel=1e-3)


def test_standard_teeth_are_found_again_and_others_are_told():
    grown = with_stage(countershaft(Gear(**_DRIVING, d_mm=64.70, helix_deg=15)), GearStage)
    assert (grown.project.stage[0].z[0], grown.project.stage[0].module_mm) == (25, 2.5)
    assert not any("not standard" in own for own in grown.remarks)
    assert any("not standard" in own for own in with_stage(countershaft(WHEELS[GearStage]), GearStage).remarks)


def test_a_second_driving_wheel_takes_its_power_off_and_the_torques_stay():
    gear, sprocket = WHEELS[GearStage].replace(torque_Nm=-45), WHEELS[ChainStage].replace(name="", x_mm=260)
    project = countershaft(gear)
    project = project.replace(load=(*project.load, sprocket.replace(torque_Nm=-15)))
    grown = with_stage(project, GearStage)
    assert grown.project.shafts["Shaft 1"].takeoff_W == approx(15 * 94.24778)
    assert figures(quick(grown.project).shafts["Shaft 1"]) == approx(figures(quick(project)), rel=1e-4)
    assert any("typed torques" in own for own in grown.remarks)


@pytest.mark.parametrize("path", resources.examples(), ids=lambda path: path.stem)
def test_every_example_grows(path):
    project = load(path, find)
    if project.operation and not project.operation.speed_rpm:
        with pytest.raises(InputError, match="needs a speed"):
            with_stage(project, GearStage, power_W=500)
        return
    kind = KINDS[len(path.stem) % len(KINDS)]
    results = quick(with_stage(project, kind, power_W=usual_power(project) or 500).project)
    assert len(results.shafts) == max(len(project.shafts), 1) + 1
    # A wheel beside a lone bearing needs a second support, and the message says so.
    assert all("give two supports" in own.reason and len(project.support) == 1 for own in results.errors)


def test_what_cannot_be_carried_over_is_said():
    plain = shaft(operation=Operation(speed_rpm=300, oscillation_deg=20))
    typed = with_value(plain, ("support", 0, "Fr_N"), 900.0)
    exercise = Exercise(
        vary=(Vary(key="operation.speed_rpm", start=100, to=300, step=50),), ask=(Ask(figure="supports.A.L10h_h"),)
    )
    with pytest.raises(InputError, match="Give the power"):
        with_stage(typed, BeltStage)
    grown = with_stage(typed.replace(exercise=exercise), BeltStage, power_W=400)
    for word in ("oscillation", "typed bearing loads", "inputs that vary"):
        assert any(word in own for own in grown.remarks), word
    renamed = with_shaft_renamed(grown.project, "Shaft 1", "motor")
    assert renamed.exercise.ask[0].figure == "shafts.motor.supports.A.L10h_h"
    assert without_stage(renamed, 0).project.exercise.ask == exercise.ask
    shifting = countershaft(WHEELS[GearStage], duty=(DutyStep(time_share=1, factors={"out": 0.5, "push": 2}),))
    grown = with_stage(shifting, GearStage)
    assert grown.project.duty[0].factors == {"push": 2} and "loses its factors for: out." in grown.remarks[-1]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("driver", ["input", "middle", "output"])
def test_a_new_stage_starts_clear_of_the_others_and_with_power(kind, driver):
    before = two_stages(power_W=2000)
    results = quick(with_stage(before, kind, driver).project)
    assert not results.errors and results.shaft_duties["Shaft 4"].power_W > 0
    assert results.drive.last == ("Shaft 4" if driver == "output" else "output")
    assert not [own.text for own in results.checks if own.level == "fail" and own.code in ("collision", "face_room")]


def test_a_stage_takes_with_it_the_shafts_that_it_drives():
    drive = with_stage(two_stages(), BeltStage, "input").project
    left = without_stage(drive, 0).project
    assert list(left.shafts) == ["input", "Shaft 4"] and [own.name for own in left.stage] == ["Stage 3"]
    loop = two_stages().replace(stage=(*two_stages().stage, gears("back", ("output", "middle"))))
    assert without_stage(loop, 2).project == two_stages()


def test_an_output_pulley_becomes_the_next_stage():
    pulley = Belt(name="pulley", x_mm=270, d_mm=200, torque_Nm=0, factor=2, towards_deg=70)
    drive = drive_of(gears("gears", ("in", "out")), out=shaft(load=(pulley,), through="pulley"))
    grown = with_stage(drive, BeltStage).project
    assert not grown.shafts["out"].load and grown.shafts["out"].through is None
    assert figures(quick(grown).shafts["out"]) == approx(figures(quick(drive).shafts["out"]))


def test_a_shaft_is_renamed_in_its_stages_but_not_as_another():
    renamed = with_shaft_renamed(two_stages(), "middle", "lay")
    assert list(renamed.shafts) == ["input", "lay", "output"] and not quick(renamed).errors
    for name in ("input", "", "a.b"):
        with pytest.raises(InputError):
            with_shaft_renamed(renamed, "lay", name)


def test_an_edit_that_would_leave_a_shaft_without_a_project_is_barred():
    drive = two_stages(drive={"lubrication": Lubrication(**Lubrication.starter)})
    shown = shaft_project(drive, "input")
    twin = Coupling(name="first", x_mm=-60, d_mm=80, torque_Nm=5)
    for edited, word in ((shown.replace(load=(twin, *shown.load)), "too"), (shown.replace(lubrication=None), "whole")):
        with pytest.raises(Barred, match=word):
            with_shaft(drive, "input", edited)
