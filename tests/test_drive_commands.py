"""The commands on a drive, and on one shaft of it."""

import json

import openpyxl
import pytest
from drives import gears, shaft, two_stages
from pytest import approx

from palier.cli import main
from palier.core import Force, analyse, dumps
from palier.core.drive.shafts import shaft_project
from palier.core.plumbing.numbers import show


@pytest.fixture
def run(tmp_path, capsys):
    def run(command, project, *words):
        (tmp_path / "in.palier").write_text(dumps(project), encoding="utf-8")
        code = main([command, str(tmp_path / "in.palier"), "--lang", "en", *map(str, words)])
        return code, *capsys.readouterr()

    return run


def test_calc_prints_the_drive_its_checks_and_then_each_shaft(run):
    code, text, _errors = run("calc", two_stages(), "--working")
    lines = text.split("\n")
    starts = ["Drive", "Stages", "Checks", "== Shaft · input", "== Shaft · middle", "== Shaft · output"]
    starts += ["Speeds and powers · middle", "input › Loads", "output › Life · A"]
    places = [next(at for at, line in enumerate(lines) if line.startswith(start)) for start in starts]
    assert code == 0 and places == sorted(places)
    speeds = next(line for line in lines if line.startswith("  Speed ") and " n " in line)
    assert speeds.split()[2:5] == ["1450", "−366.9", "94.2"]
    life = analyse(two_stages(), advice=False).shafts["middle"].supports["B"].L10h_h
    assert show(life) in "".join(lines[places[4] : places[5]])


def test_the_spreadsheet_has_the_figures_as_numbers_and_the_names_as_text(run, tmp_path):
    project = two_stages()
    project = project.replace(stage=(project.stage[0].replace(name="=1+1"), project.stage[1]))
    assert run("calc", project, "-o", tmp_path / "out.xlsx")[0] == 0
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    rows = [[cell.value for cell in row] for row in sheet.rows]
    assert next(row for row in rows if row[0] == "Power")[3:6] == approx([5500, 5390, 5390 * 0.97])
    assert {cell.data_type for row in sheet.rows for cell in row if "=1+1" in str(cell.value)} == {"s"}
    shafts = analyse(project, advice=False).shafts.values()
    loads = [row[3] for row in rows if row[:2] == ["Radial load", "Fr"]]
    assert all(approx(own.supports["A"].Fr_N) in loads for own in shafts)


@pytest.mark.parametrize("words", [["calc", "--json"], ["calc"], ["select", "--json", "--support", "A", "--top", 1]])
def test_a_shaft_gives_what_its_own_project_gives(run, words):
    command, *words = words
    alone = run(command, shaft_project(two_stages(), "middle"), *words)
    assert alone[0] == 0 and run(command, two_stages(), "--shaft", "middle", *words) == alone


@pytest.mark.usefixtures("qapp")
@pytest.mark.parametrize(("command", "suffix"), [("report", "html"), ("drawing", "svg")])
def test_a_shaft_is_written_as_its_own_project_is(run, tmp_path, command, suffix):
    one, other = tmp_path / f"one.{suffix}", tmp_path / f"other.{suffix}"
    more = ["--sections", "inputs", "results"] * (command == "report")
    assert run(command, shaft_project(two_stages(), "output"), "-o", one, *more)[0] == 0
    assert run(command, two_stages(), "--shaft", "output", "-o", other, *more)[0] == 0
    assert one.read_bytes() == other.read_bytes()


def test_a_wrong_shaft_is_told_with_its_mend(run, tmp_path):
    def refusal(*words):
        code, text, errors = run(*words)
        assert code == 2 and not text
        return errors

    assert "--shaft: No shaft is called “mid”. Choose among: input, middle, output." in refusal(
        "calc", two_stages(), "--shaft", "mid"
    )
    assert "no drive" in refusal("calc", shaft_project(two_stages(), "input"), "--shaft", "input")
    assert "--shaft: This project is a drive. Name one of its shafts: input," in refusal("select", two_stages())
    assert "Name one of its shafts" in refusal("report", two_stages(), "-o", tmp_path / "a.pdf", "--supports", "A")
    stacked = two_stages(middle=shaft(span=0, load=(Force(x_mm=10, force_N=(0, 5, 0)),)))
    assert ": shafts.middle.support" in refusal("calc", stacked, "--shaft", "middle")


def test_a_shaft_that_lacks_the_wheel_of_a_refused_stage_gets_no_figures(run):
    project = two_stages()
    broken = project.replace(stage=(project.stage[0], gears("second", ("middle", "output"), (-40, -80))))
    code, text, errors = run("calc", broken, "--shaft", "middle")
    assert code == 2 and not text and "Stage “second”" in errors
    assert json.loads(run("calc", project, "--shaft", "middle", "--json")[1])["supports"]["A"]["Fr_N"] > 1000
