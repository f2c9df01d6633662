"""Reducers from three numbers, and the designer and the mender on whole drives."""

import json
import math
from functools import cache

import pytest
from drives import drive_of, gears, shaft, two_stages
from pytest import approx

from palier.catalog import design, find, mend
from palier.cli.main import main
from palier.core import (
    Drive,
    DutyStep,
    InputError,
    Lubrication,
    Project,
    Support,
    WormStage,
    analyse,
    dumps,
    load,
    loads,
)
from palier.core.designer.gearing import MODULES
from palier.core.plumbing.schema import with_value

R20 = (50, 56, 63, 71, 80, 90, 100, 112, 125, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500)
CYCLE = (DutyStep(time_share=9), DutyStep(time_share=1, speed_rpm=-500, torque_Nm=-70))
TASKS = {
    "one stage": (Project(drive=Drive(speed_rpm=-960, power_W=15000, output_rpm=240, KA=1.5)), 1),
    "conveyor": (Project(drive=Drive(speed_rpm=1450, power_W=5500, output_rpm=95, required_life_h=20000, KA=1.25)), 2),
    "reversing": (Project(drive=Drive(speed_rpm=1000, power_W=3000, output_rpm=47, required_SH=1.3), duty=CYCLE), 2),
    "three stages": (Project(drive=Drive(speed_rpm=1430, power_W=1500, output_rpm=18, required_life_h=12000)), 3),
}


@cache
def usual(name):
    return design(TASKS[name][0], only_usual=True).best()


@pytest.mark.parametrize("name", TASKS)
def test_a_reducer_is_good_when_saved_and_opened_again_and_keeps_its_task(name):
    task, count = TASKS[name]
    project = loads(dumps(usual(name).project), find)
    assert analyse(project, advice=False).verdict.level == "good"
    asked = task.drive.replace(required_life_h=task.drive.required_life_h or 20000)
    assert (project.drive.replace(lubrication=None), project.duty, len(project.stage)) == (asked, task.duty, count)
    ratio = math.prod(stage.z[1] / stage.z[0] for stage in project.stage)
    assert abs(task.drive.speed_rpm) / ratio == approx(task.drive.output_rpm, rel=0.016)


@pytest.mark.parametrize("name", TASKS)
def test_its_gears_are_as_a_workshop_expects_them(name):
    results = usual(name).results
    stages = results.project.stage
    for stage in stages:
        figures = results.stages[stage.name]
        assert min(abs(figures.a_mm - a) for a in R20) < 1e-3
        assert stage.module_mm in MODULES and math.gcd(*stage.z) == 1 and 0 <= sum(stage.shift) <= 1
        assert stage.width_mm * math.sin(math.radians(abs(stage.helix_deg))) >= 0.6 * math.pi * stage.module_mm
        assert min(figures.SH) < 1.5 * results.project.drive.required_SH
    assert [stage.helix_deg > 0 for stage in stages] == [True, False, True][: len(stages)]
    ends = [results.shafts[name].plan.brief.coupling[0] for name in ("Input", "Output")]
    assert sorted(ends) == [-1, 1]


def test_the_thrusts_of_a_middle_shaft_oppose():
    shafts = usual("conveyor").results.shafts
    first, middle, last = (abs(own.inner.thrust) for own in shafts.values())
    assert middle == approx(abs(last - first))


def test_the_other_offers_gain_what_they_are_named_for_and_the_answer_repeats():
    found = design(TASKS["conveyor"][0])
    first, other = found.offers
    assert (first.goals, other.goals, first.project) == (("usual",), ("mass", "size"), usual("conveyor").project)
    assert other.results.verdict.level == "good" and other.results.mass.total_kg < first.results.mass.total_kg / 1.05
    assert other.results.casings[0].length_mm < first.results.casings[0].length_mm


def test_a_typed_oil_is_kept_and_an_assumed_one_is_told():
    oil = Lubrication(lubricant="oil", grade_VG=100, temperature_C=55)
    offer = design(with_value(TASKS["one stage"][0], ("drive", "lubrication"), oil), only_usual=True).best()
    assert offer.project.drive.lubrication == oil
    assert ["ISO VG" in " ".join(own.reasons) for own in (offer, usual("one stage"))] == [False, True]


@pytest.mark.parametrize("output_rpm", [None, 1500, 1450, 5])
def test_an_output_speed_that_makes_no_reducer_is_named(output_rpm):
    with pytest.raises(InputError) as raised:
        design(Project(drive=Drive(speed_rpm=1450, power_W=1000, output_rpm=output_rpm)))
    assert raised.value.key == "drive.output_rpm"


def test_a_torque_beyond_all_gears_gets_its_reason():
    found = design(Project(drive=Drive(speed_rpm=10, power_W=1e8, output_rpm=3)))
    assert not found.offers and "No usual gears" in found.obstacle.text


def test_a_drive_keeps_its_stages_and_what_is_typed_and_gets_the_rest():
    bare = Project(support=(Support(name="A", x_mm=0), Support(name="B", x_mm=200, bearing=find("6309"))))
    task = two_stages(
        middle=bare.replace(support=(Support(name="A", x_mm=0), Support(name="B", x_mm=200))), output=bare
    )
    task = with_value(task, ("shafts", "input"), shaft("6206", "6206"))
    offer = design(task).best()
    assert offer.results.verdict.level == "good" and offer.project.stage == task.stage
    assert offer.project.shafts["input"] == task.shafts["input"]
    assert offer.project.shafts["output"].support[1].bearing.designation == "6309"


def test_weak_and_undercut_teeth_and_a_loose_seat_are_mended_and_the_ratio_stays():
    stage = gears("pair", ("input", "output"), (14, 61), (70, 70), width_mm=16)
    loose = with_value(shaft("6208", "6208", 140), ("support", 0, "fit", "shaft"), "f6")
    bad = drive_of(stage, power_W=7000, input=shaft("6205", "6205", 140), output=loose)
    mended = mend(bad)
    after = mended.project.stage[0]
    assert mended.is_good and analyse(mended.project, advice=False).verdict.level == "good"
    assert (after.z, after.x_mm, mended.project.drive) == (stage.z, stage.x_mm, bad.drive)
    assert after.shift[0] > 0.18 and sum(after.shift) == approx(0)  # xmin = 1 − 14/17.1
    assert {change.partition(":")[0] for change in mended.changes} >= {"pair", "output"}
    assert mend(mended.project).changes == ()


def test_the_command_writes_the_reducer_that_it_prints(tmp_path, capsys):
    task, written = tmp_path / "task.palier", tmp_path / "reducer.palier"
    task.write_text(dumps(TASKS["one stage"][0]))
    assert main(["design", str(task), "-o", str(written), "--json"]) == 0
    (printed,), results = json.loads(capsys.readouterr().out)["designs"], analyse(load(written, find), advice=False)
    assert (printed["mass_kg"], printed["drive"]["output_rpm"]) == approx(
        (results.mass.total_kg, results.drive.output_rpm)
    )
    assert main(["design", str(task), "-o", str(written)]) == 0
    z = results.project.stage[0].z
    assert f"z = {z[0]} : {z[1]}" in capsys.readouterr().out


def test_a_slow_output_gets_a_thick_oil_and_no_huge_bearings():
    """690 N·m call for some Ø52, at 25 MPa of shear."""
    task = Project(drive=Drive(speed_rpm=720, power_W=490, output_rpm=6.4, required_life_h=8000, KA=1.25))
    project = design(task, only_usual=True).best().project
    assert project.drive.lubrication.grade_VG >= 680 and project.shafts["Output"].support[0].bearing.d_mm <= 70


def test_a_high_ratio_is_shared_out_so_that_no_wheel_pushes_the_shafts_apart():
    task = Project(drive=Drive(speed_rpm=2900, power_W=750, output_rpm=11.6))
    assert all(stage.z[1] / stage.z[0] < 7.6 for stage in design(task, only_usual=True).best().project.stage)


def test_with_no_life_asked_for_the_bearings_last_as_long_as_the_teeth():
    offer = design(Project(drive=Drive(speed_rpm=1500, power_W=200_000, output_rpm=300)), only_usual=True).best()
    assert min(own.value for own in offer.results.checks if own.code == "running_life") >= 20000
    assert any(reason.startswith("A life of 20") for reason in offer.reasons)


def test_a_worms_shafts_are_designed_in_hot_oil_and_not_in_the_air_of_the_room():
    worm = WormStage(name="w", shafts=("a", "b"), x_mm=(100, 65), z=(2, 40), module_mm=4, worm_d_mm=40)
    bare = {
        name: Project(support=(Support(name="A", x_mm=0), Support(name="B", x_mm=span)))
        for name, span in (("a", 195), ("b", 130))
    }
    offer = design(drive_of(worm, power_W=2200, drive={"required_life_h": 10000}, **bare), only_usual=True).best()
    assert [own.lubrication.temperature_C for own in offer.project.shafts.values()] == [75, 75]
    assert offer.results.verdict.level == "good" and "is assumed" in offer.reasons[-1]
