import errno
import os
import random
import re
import tomllib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from measuring import example_file, example_files
from soundness import assert_sound

from palier.catalog import find
from palier.core import InputError, analyse, dumps, load, loads, save
from palier.core.files import project as files
from palier.core.plumbing.numbers import read_quantity, show, show_exactly
from palier.report.language import use_language
from palier.report.pages.text import results_text, step_line

FAN = example_file("life-fan").read_text().replace("Belt-driven fan", "Ventilateur à 50 €")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.filterwarnings("ignore:.*cp1252:UnicodeWarning")
def test_a_file_from_notepad_opens(tmp_path, encoding):
    (tmp_path / "a.palier").write_bytes(FAN.replace("\n", "\r\n").encode(encoding))
    assert load(tmp_path / "a.palier") == loads(FAN)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("speed_rpm", "sped_rpm", "operation.sped_rpm.*Did you mean speed_rpm"),
        ("= 1500", '= "fast"', "operation.speed_rpm.*must be a number"),
        ("= 1500", "= nan", "operation.speed_rpm.*finite"),
        ("= 1500", "= true", "operation.speed_rpm.*must be a number"),
        ("= 1500", "= 1500,5", "Line 5.*decimal point"),
        ("= 1500", "=\u00a01500", "Line 5.*no-break space"),
        ("[operation]", "[shafts.Entrée]", "Line 4.*accent.*quotes"),
        ("[operation]", "[[shafts.Input shaft.support]]", "Line 4.*space.*quotes"),
        ("speed_rpm = 1500", "", "operation.speed_rpm.*missing"),
        ("D_mm = 90", "D_mm = 40", r"support\[1\].bearing.d_mm.*smaller than"),
        ("[0, -314, 0]", "[0, -314]", r"load\[5\].force_N.*3 numbers"),
        ('"mass"', '"weight"', r"load\[1\].kind.*force, mass"),
        ("format = 1", "format = 3\nnew_key = 1", "format.*newer"),
        ("format = 1", "format = 1\nzzz = 1", "zzz.*Remove it.*newer Palier may have written"),
        ("format = 1", "format = 1\nauthors = 1", "mean author.*newer Palier may have written"),
        ('"nearest"', '"spline"', "spline.*newer Palier may have written"),
        ("format = 1", "", "format = 1"),
    ],
)
def test_bad_input_names_the_key_and_the_mend(old, new, said):
    with pytest.raises(InputError, match=said):
        loads(FAN.replace(old, new, 1))


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0" * 9, "not a text file|cannot be read"),
        (b"#\n" * (files.LARGEST_FILE_MB * 2**19 + 1), "larger than the limit"),
        (b"format = 1\na = " + b"[" * 9000, "Line 2.*8 deep"),
        (b"format = 1\na" + b".a" * 10**5 + b" = 1", "Line 2 is longer than 10000 characters: “a.a.a"),
        (b"format = 1\n" + b'[[support]]\nbearing = "62O5"\n' * 41, "at most 40"),
    ],
    ids=["binary", "large", "nested", "long", "many"],
)
def test_files_past_the_limits_are_refused(tmp_path, content, said):
    (tmp_path / "a.palier").write_bytes(content)
    with pytest.raises(InputError, match=said):
        load(tmp_path / "a.palier", find)


@pytest.mark.parametrize(
    ("failing", "code"), [("fsync", errno.ENOSPC), ("replace", errno.EROFS), ("fsync", errno.ENODEV)]
)
def test_a_failed_save_leaves_the_old_file_whole(tmp_path, monkeypatch, failing, code):
    path = tmp_path / "a.palier"
    path.write_text("old")

    def fail(*_arguments):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, failing, fail)
    with pytest.raises(OSError):
        save(loads(FAN), path)
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]


def test_format_1_opens_whole():
    """Never change this sample: every later version must open it as it is."""
    path = Path(__file__).parent.parent / "format1" / "everything.palier"
    project = load(path)
    assert tomllib.loads(dumps(project)) == tomllib.loads(path.read_text(encoding="utf-8"))
    assert analyse(project).system.L10h_h > 0


@pytest.mark.parametrize(
    ("name", "lives"), [("pump", (71758, 106897)), ("spindle", (153044, 51515)), ("hub", (79189, 215165))]
)
def test_what_a_later_release_saved_opens_whole(name, lives):
    """Never change these samples. The handbook lives are those that the release gave."""
    path = Path(__file__).parent.parent / "format1" / "baabe4b" / f"{name}.palier"
    project = load(path)
    assert tomllib.loads(dumps(project)) == tomllib.loads(path.read_text(encoding="utf-8"))
    assert [own.L10h_h for own in analyse(project, advice=False).supports.values()] == pytest.approx(lives, rel=1e-4)


ODD = [
    "0",
    "-0.0",
    "-1",
    "1e-9",
    "1e-300",
    "0.001",
    "0.06",
    "3",
    "44.9",
    "90",
    "501",
    "1e5",
    "1e9",
    "1e300",
    "inf",
    "9" * 400,
    '""',
    '"x"',
    "[]",
    "{}",
    "true",
    "1979-05-27",
]


def test_fuzzed_files_give_finite_results_or_a_message():
    texts = [
        path.read_text(encoding="utf-8")
        for path in (*example_files(), *[Path(__file__).parent.parent / "format1" / "everything.palier"] * 12)
    ]
    calculated, written = 0, set()
    for seed in range(100):
        rng = random.Random(seed)
        text = rng.choice(texts)
        for _change in range(rng.randint(1, 2)):
            spot = rng.choice(
                list(re.finditer(r'(?<=[ \[])-?[\d.]+(?=[,\]\s])|"[^"]*"' if seed % 5 else r".*\n|\S", text))
            )
            text = text[: spot.start()] + (rng.choice(ODD) if seed % 5 else "") + text[spot.end() :]
        try:
            # Trying cures costs several calculations, so only some files get them.
            results = analyse(loads(text, find), advice=seed % 24 == 0)
        except InputError as error:
            assert error.reason, seed
            continue
        calculated += 1
        # Most lines of the working are those of an earlier file, and writing them out is slow.
        fresh = {line: step for step in results.working if (line := repr(step)) not in written}
        written |= fresh.keys()
        shown = "\n".join([results_text(results, working=False), *map(step_line, fresh.values())])
        assert "nan" not in re.findall(r"[a-z]+", shown), seed
        assert_sound(results)
    assert calculated > 10


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("12,5", "", 12.5),
        ("12.5", "", 12.5),
        ("1 250", "N", 1250),
        ("1\u202f250,5", "N", 1250.5),
        ("3 kN", "N", 3000),
        ("50daN", "N", 500),
        ("−1e3", "", -1000),
        ("2 kN·m", "N·m", 2000),
        ("5 µm", "mm", 0.005),
        ("1,250.5", "", 1250.5),
        ("0,250", "", 0.25),
    ],
)
@pytest.mark.parametrize("language", ["en", "fr"])
def test_numbers_as_people_type_them(text, unit, value, language):
    use_language(language)
    assert read_quantity(text, unit).value == value


def test_an_ambiguous_number_follows_the_language_and_is_shown():
    assert read_quantity("1,250") == (1250, True)
    use_language("fr")
    assert read_quantity("1,250") == (1.25, True)
    assert show(124690.0) == "124\u00a0700" and show(14.23, 3) == "14,2"


@pytest.mark.parametrize(
    "text", ["", "abc", "nan", "inf", "1e999", "1,2,3", "12 5", "3 mm", "10³", "1..2", "--1", "1_000"]
)
def test_what_is_no_number_is_refused(text):
    with pytest.raises(InputError):
        read_quantity(text, "N")


@given(st.text("0123456789.,+-eE kNda'\u00a0²µ", max_size=9), st.floats(-1e9, 1e9), st.sampled_from(["en", "fr"]))
def test_fuzzed_numbers(text, value, language):
    use_language(language)
    assert read_quantity(show_exactly(value)).value == pytest.approx(value, rel=1e-11)
    try:
        found = read_quantity(text, "N").value
    except InputError:
        return
    assert abs(found) < float("inf")
