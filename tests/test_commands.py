import io
import json
import math
import os
import re
import subprocess
import sys
from importlib.metadata import distribution
from unittest.mock import Mock

import openpyxl
import pytest
from drives import two_stages
from measuring import example_file

import palier.catalog
import palier.core
from palier.cli import main
from palier.core.model.variants import with_variant

FAN, GEARS = (str(example_file(name)) for name in ("life-fan", "life-gear-shaft"))


def python(code):
    without_display = {key: value for key, value in os.environ.items() if key not in ("DISPLAY", "QT_QPA_PLATFORM")}
    return subprocess.run(
        [sys.executable, "-c", code],
        capture_output=True,
        encoding="utf-8",
        env=without_display,
        timeout=300,
        check=False,
    )


def test_calc_needs_neither_qt_nor_pandas():
    run = python(
        f"import sys; from palier.cli import main; main(['calc', {FAN!r}, "
        f"'--json']); sys.exit(bool({{'PySide6', 'pandas'}} & set(sys.modules)))"
    )
    assert run.returncode == 0 and json.loads(run.stdout)["supports"]["fan"]["P_N"] == pytest.approx(2235.4, rel=1e-3)


def test_the_self_check_passes_without_a_display_and_opens_no_connection():
    run = python("""
import os, sys
def refuse(event, _arguments):
    # On Windows, pandas asks for the processor, and Python reads the PC's own name with it.
    if event.startswith(("socket.", "urllib.", "webbrowser.")) and (event, os.name) != ("socket.gethostname", "nt"):
        os._exit(7)
sys.addaudithook(refuse)
from palier.cli import main
code = main(["self-check"])
opened = os.listdir("/proc/self/fd") if sys.platform == "linux" else []
sockets = [name for name in opened if "socket" in os.path.realpath(f"/proc/self/fd/{name}")]
sys.exit(code or 8 * ("PySide6.QtNetwork" in sys.modules) or 9 * any(int(name) > 2 for name in sockets))
""")
    assert (run.returncode, run.stdout.count(": ok")) == (0, 7), run.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="fontconfig is Linux's")
@pytest.mark.parametrize("carried", [False, True])
def test_a_system_without_fonts_gets_the_carried_one_or_fails_the_self_check(carried, tmp_path, monkeypatch):
    if carried:
        (tmp_path / "fonts").mkdir()
        # PyNiteFEA brings matplotlib, and with it a font that every system then has.
        font = distribution("matplotlib").locate_file("matplotlib/mpl-data/fonts/ttf/DejaVuSans.ttf")
        (tmp_path / "fonts" / "spare.ttf").symlink_to(font)
    (tmp_path / "none.conf").write_text("<fontconfig/>")
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "none.conf"))
    run = python(f"""
import pathlib, sys
from palier import resources
from palier.cli import main, self_check
from palier.report.painting.qt import application, can_draw_text
for checked_elsewhere in ("_examples", "_drive", "_libraries", "_tables", "_solids", "_reports"):
    setattr(self_check, checked_elsewhere, lambda folder: None)
installed, resources.FOLDER = resources.FOLDER, pathlib.Path({str(tmp_path)!r})
qt = application(on_screen=False)
resources.FOLDER = installed
sys.exit(0 if can_draw_text() else main(["self-check"]))
""")
    assert (run.returncode, "RuntimeError: a font" in run.stderr) == ((0, False) if carried else (1, True)), run.stderr


def test_calc_in_french_with_its_working_and_an_export(capsys, tmp_path):
    assert main(["calc", FAN, "--lang", "fr", "--working", "-o", str(tmp_path / "a.xlsx")]) == 0
    assert "Charge équivalente\u00a0: P = X·Fr + Y·Fa = 0,56 × 1098,7 + 1,8 × 900 = 2235,3" in capsys.readouterr().out
    rows = {row[1]: row for row in openpyxl.load_workbook(tmp_path / "a.xlsx").active.values}
    assert rows["L10h"][3] == pytest.approx(68552, rel=2e-3)


@pytest.mark.parametrize("words", [["calc"], ["select"], ["catalog"], ["duty"], ["report", "-o", "a.pdf"]])
def test_a_missing_file_is_bad_input(words, capsys):
    assert main([*words, "nowhere.palier"]) == 2
    assert capsys.readouterr().err.startswith("nowhere.palier: The file cannot be read")


@pytest.mark.parametrize(
    ("name", "said"), [("a.doc", ".pdf, .docx, .html, .png"), ("gone/a.pdf", "could not be written")]
)
def test_a_bad_output_is_named(qapp, name, said, tmp_path, capsys):
    assert main(["report", FAN, "-o", str(tmp_path / name)]) == 2 and said in capsys.readouterr().err


def test_select(capsys):
    assert main(["select", GEARS, "--support", "B", "--family", "deep_groove_ball", "--variants", "--json"]) == 0
    (ranking,) = json.loads(capsys.readouterr().out)["rankings"]
    assert [ranking[key][0]["designation"] for key in ("passing", "near_misses")] == ["6306 ETN9", "6306"]


@pytest.mark.parametrize(
    ("flag", "key", "low", "high"),
    [("--max-D", "D_mm", 0, 80), ("--max-B", "B_mm", 0, 21), ("--life", "life_h", 200_000, math.inf)],
)
def test_select_keeps_to_each_limit(flag, key, low, high, capsys):
    words = ["select", GEARS, "--support", "B", "--all-bores", "--top", "2", "--json"]
    order = ["--sort", "size" if low else "life"]
    assert main([*words, *order, flag, str(low or high)]) == 0
    passing = json.loads(capsys.readouterr().out)["rankings"][0]["passing"]
    assert passing and all(low <= row[key] <= high for row in passing)


def test_also_adds_a_section_to_those_of_the_report(qapp, tmp_path):
    assert main(["report", FAN, "--sections", "inputs", "--also", "working", "-o", str(tmp_path / "a.html")]) == 0
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert ">Inputs</h" in page and "<math>" in page and 'alt="Section' not in page


def test_catalog_prints_the_catalogues_columns_and_can_store(capsys, tmp_path):
    (tmp_path / "a.csv").write_text("name;d;D;B;C kN;C0 kN\n6205 mine;25;52;15;14;7,85\n6204;20;47;14;?;6\n")
    assert main(["catalog", str(tmp_path / "a.csv"), "--json", "--store"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (len(found["bearings"][0]), found["skipped"][0]["line"], palier.catalog.find("6205 mine").C0_kN) == (
        31,  # With Z, Dw_mm, Dpw_mm and the abutment, which a table may give.
        3,
        7.85,
    )


def test_the_public_names_stay():
    released = """Arrangement Bearing Belt BoltedJoint Conventions DutyStep Fit Force Gear GearPair InputError
        Lubrication Mass Notice Operation Preload PressFit Project Results Segment ShaftSection Spring Step Support
        Unbalance analyse dumps load loads save"""
    assert set(released.split()) <= set(palier.core.__all__) and {"bearings", "find"} <= set(palier.catalog.__all__)


FLAGS = {
    "calc": "--json --working --output --shaft",
    "report": "--output --sections --also --hand-in --topics --supports --shaft",
    "drawing": "--output --view --part --shaft",
    "compare": "--output",
    "design": "--json --output --mend --goal --all --no-play --tilt --sealed --max-D",
    "exercise": "--count --seed --output",
    "select": "--json --support --family --bore --bore-min --bore-max --max-D --max-B --life --s0 --speed --sort "
    "--all-bores --variants --top --output --shaft",
    "find": "--json",
    "catalog": "--json --family --sets --store --decimal --force-unit --sheet --column",
    "duty": "--json --load --decimal --force-unit --sheet --column",
    "self-check": "",
}


@pytest.mark.parametrize("command", FLAGS)
def test_each_command_offers_its_flags_and_no_others(command, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "500")
    with pytest.raises(SystemExit) as end:
        main([command, "--help"])
    offered = set(re.findall(r"--[\w-]+", capsys.readouterr().out))
    assert (end.value.code, offered) == (0, {"--help", "--lang", *FLAGS[command].split()})


def test_a_pipe_gets_utf_8_whatever_the_system_writes(monkeypatch):
    pipe = io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True)
    monkeypatch.setattr(sys, "stdout", pipe)
    with pytest.raises(SystemExit):
        main(["calc", "--lang", "fr", "--help"])
    assert "résultats".encode() in pipe.buffer.getvalue()


def test_a_terminal_sees_the_progress_which_is_then_wiped(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert main(["select", GEARS, "--support", "B", "--family", "deep_groove_ball"]) == 0
    *_earlier, last, wiped, rest = capsys.readouterr().err.split("\r")
    assert last.endswith("checked… Ctrl+C stops.") and (wiped, rest) == (" " * len(last), "")


def test_an_exercise_has_thirty_variants_of_the_first_draw_unless_told(qapp, tmp_path, capsys, monkeypatch):
    def write(_project, count, seed, _folder, _write_table, progress):
        progress(0.25)
        return [f"{count} of draw {seed}"]

    monkeypatch.setattr("palier.cli.exercises.write_exercise", write)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert main(["exercise", FAN, "-o", str(tmp_path)]) == 0
    assert capsys.readouterr().err == " 25 %\r30 of draw 1\n"


@pytest.mark.parametrize(
    ("check", "broken", "stand_in", "named"),
    [
        ("examples", "palier.cli.self_check.loads", lambda _text: None, ".palier"),
        ("drive", "palier.cli.self_check.loads", lambda *_words: two_stages(), "the output speed"),
        ("libraries", "palier.core.plumbing.encodings.read_text", lambda _bytes: Mock(), "telling an encoding"),
        ("tables", "palier.catalog.reading.bearings.read_bearings", lambda *_words: Mock(items=[]), "table.csv"),
        (
            "reports",
            "palier.report.pages.writing.write_report",
            lambda _results, path, _picked: path.touch(),
            "report.",
        ),
        ("solids", "palier.report.workshop.solids.write_solids", lambda *words: words[-1].touch(), "the STEP file"),
    ],
)
def test_the_self_check_names_what_is_broken(qapp, check, broken, stand_in, named, capsys, monkeypatch):
    for other in {"examples", "drive", "libraries", "tables", "window", "reports", "solids"} - {check}:
        monkeypatch.setattr(f"palier.cli.self_check._{other}", lambda _folder: None)
    monkeypatch.setattr(broken, stand_in)
    assert main(["self-check"]) == 1
    said = capsys.readouterr().err.strip().splitlines()
    assert said[0] == f"{check}: FAILED" and said[-1].startswith("RuntimeError") and named in said[-1]


def test_a_report_compares_each_variant_by_its_own_results(qapp, tmp_path, monkeypatch):
    present = palier.core.load(GEARS, palier.catalog.find)
    slower = present.replace(operation=present.operation.replace(speed_rpm=123))
    palier.core.save(with_variant(present, slower, "Slower"), file := tmp_path / "two.palier")
    monkeypatch.setattr("palier.report.pages.writing.write_report", written := Mock())
    assert main(["report", str(file), "-o", str(tmp_path / "two.html"), "--sections", "variants"]) == 0
    speeds = {name: own.project.operation.speed_rpm for name, own in written.call_args.kwargs["compared"].items()}
    assert speeds == {"Present design": present.operation.speed_rpm, "Slower": 123}
