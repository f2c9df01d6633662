"""Drives side by side."""

import pytest
from drives import drive_of, gears, random_drive, shaft, two_stages
from pytest import approx

from palier.catalog import find
from palier.cli import main
from palier.core import DutyStep, Force, Operation, analyse, dumps, loads
from palier.core.advice.better import which_is_better
from palier.core.drive.shafts import shaft_project
from palier.core.model.variants import with_variant
from palier.core.plumbing.schema import with_value
from palier.report.tables.comparison import comparison_table
from palier.report.tables.differences import differences_table


def found(**projects):
    return {name: analyse(own, partial=True, advice=False) for name, own in projects.items()}


def texts(table):
    return {row.label: [cell.text for cell in row.cells] for row in table.rows}


def one_stage(z=(21, 83), efficiency=0.98, **keys):
    stage = gears("pair", ("input", "output"), z, (100, 100), efficiency=efficiency)
    shafts = {"input": shaft("6206", "6206"), "output": shaft("6208", "6208")}
    return drive_of(stage, power_W=3000, **shafts | keys)


def test_what_differs_is_found_in_the_drive_its_stages_its_shafts_and_its_cycle():
    pushed = shaft(load=(Force(name="cutter", x_mm=80, force_N=(0, 500, 0)),))
    one = two_stages(output=pushed, duty=(DutyStep(time_share=1, factors={"cutter": 2}),))
    other = two_stages(output=pushed, middle=shaft("6309"), power_W=4000, duty=(DutyStep(time_share=1),))
    other = with_value(other, ("stage", 1, "z"), (20, 73))
    assert texts(differences_table([one, other], "ab")) == {
        "Duty cycle › 1 › Factor on “cutter”": ["2", "1"],
        "Drive › Input power": ["5500", "4000"],
        "second › Teeth (driver, driven)": ["19 ; 74", "20 ; 73"],
        "middle › A › Bearing": ["SKF 6308", "SKF 6309"],
    }
    assert not differences_table([one, one], "ab").rows


def test_a_shaft_that_one_design_lacks_takes_one_row():
    rows = texts(differences_table([two_stages(), one_stage()], "ab"))
    assert rows["Shafts › middle"] == ["yes", "no"] and not [label for label in rows if label.startswith("middle")]
    assert rows["first › Shafts (driver, driven)"] == ["input ; middle", "–"]


def test_the_results_side_by_side_are_those_of_each_drive():
    named = found(two=two_stages(), one=one_stage())
    rows = {row.label: [cell.value for cell in row.cells] for row in comparison_table(named).rows}
    assert rows["Output speed"] == approx([1450 * 21 / 83 * 19 / 74, 1450 * 21 / 83])
    assert rows["Efficiency"] == approx([0.98 * 0.97, 0.98])
    lives = [
        [s.running_life_h for own in each.shafts.values() for s in own.supports.values()] for each in named.values()
    ]
    assert rows["Shortest running life"] == approx(list(map(min, lives)))


def test_the_better_drive_is_named_only_at_the_same_task():
    def judged(other):
        return which_is_better(found(present=one_stage(), other=other))

    lossy = judged(one_stage(efficiency=0.96))
    assert lossy.best == "present" and "a higher efficiency (98\u00a0% against 96\u00a0%)" in lossy.text
    pushed = shaft("6208", "6208", load=(Force(x_mm=80, force_N=(0, 500, 0)),))
    for other, part in (
        (one_stage((21, 70)), "output speed"),
        (one_stage(speed_rpm=960), "operation"),
        (one_stage(output=pushed), "loads"),
        (shaft_project(one_stage(), "input"), "a drive and a single shaft"),
    ):
        assert judged(other).best is None and f"The tasks differ ({part}" in judged(other).text


@pytest.mark.parametrize("seed", range(6))
def test_variants_that_hold_drives_are_saved_and_read_whole(seed):
    own = shaft(
        operation=Operation(speed_rpm=0, required_life_h=500), load=(Force(name="f", x_mm=5, force_N=(0, 9, 0)),)
    )
    odd = drive_of(
        gears("a.b", ("arbre d'entrée", "variant")), duty=(DutyStep(time_share=1, factors={"f": 2}),), variant=own
    )
    project = (random_drive(seed), shaft_project(two_stages(), "input"))[seed % 2]
    for design in (random_drive(seed + 10), odd, shaft_project(two_stages(), "middle")):
        project = with_variant(project, design)
    text = dumps(project)
    assert loads(text, find) == project and "format = 2" in text


@pytest.mark.usefixtures("qapp")
def test_compare_sets_drives_beside_a_single_shaft_and_a_broken_drive(tmp_path, capsys):
    broken = one_stage((-40, -80))
    project = with_variant(with_variant(two_stages(), shaft_project(two_stages(), "input"), "<b>shaft"), broken, "ring")
    (tmp_path / "in.palier").write_text(dumps(project), encoding="utf-8")
    assert main(["compare", str(tmp_path / "in.palier"), "-o", str(tmp_path / "out.html"), "--lang", "en"]) == 0
    assert "“ring” cannot be calculated" in capsys.readouterr().out
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;shaft" in page and "<b>shaft" not in page and "94.2" in page
