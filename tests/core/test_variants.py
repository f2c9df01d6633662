"""Variants in the project and in its file, the mass, and the sentence on which design is better."""

import math
import tomllib

import pytest
import tomli_w
from designs import BALL, design, force, idler, support
from lopsided import lopsided_design
from pytest import approx

from palier.catalog import find
from palier.core import InputError, Segment, Variant, analyse, dumps, load, loads, save
from palier.core.advice.better import which_is_better
from palier.core.exercises.variants import make_variants
from palier.core.model.variants import compared_designs, with_variant, with_variant_present, without_variant
from palier.core.plumbing.schema import with_value

PLAIN = idler(force(50, Fy=-2000), required_life_h=5000)
TEXT = dumps(PLAIN)
SOUND = '\n[[variant]]\nname = "Sound"\noperation = { speed_rpm = 7 }\n'


def test_four_lopsided_variants_come_back_from_the_file_and_a_fifth_is_refused():
    project = PLAIN
    for seed in range(4):
        project = with_variant(project, lopsided_design(seed), 'a "b" # [c]')
    assert [own.name[-2:] for own in project.variant] == ["c]", " 2", " 3", " 4"]
    assert loads(dumps(project)) == project and dumps(project).startswith(TEXT) and "variant" not in TEXT
    assert loads(tomli_w.dumps(tomllib.loads(dumps(project)))) == project
    with pytest.raises(InputError, match="at most four"):
        with_variant(project, PLAIN)


def test_a_variant_holds_no_variants_and_no_calculation_carries_them():
    exercise = {
        "vary": [{"key": "operation.speed_rpm", "from": 1000, "to": 3000, "step": 100}],
        "ask": [{"figure": "supports.A.L10h_h"}],
    }
    project = with_variant(PLAIN.replace(exercise=exercise), PLAIN)
    assert with_variant(project, project).variant[1].design == PLAIN
    assert not make_variants(project, 1, 1).variants[0].results.project.variant
    with pytest.raises(InputError, match="cannot hold variants"):
        Variant(name="nested", design=project)


def test_a_variant_that_is_made_present_keeps_the_title_and_is_compared_once():
    project = with_variant(PLAIN.replace(title="Mine"), lopsided_design(1).replace(title="Other"), "V")
    assert list(compared_designs(project)) == ["Present design", "V"]
    taken = with_variant_present(project, 0)
    assert taken.design == lopsided_design(1).replace(title="Mine") and list(compared_designs(taken)) == ["V"]


@pytest.mark.parametrize(
    ("lines", "told"),
    [
        ("operation = { speed_rpm = -1 }", "operation.speed_rpm"),
        ("operation = { speed_rpm = 1,5 }", f"Line {TEXT.count(chr(10)) + 5} "),
        ('support = [\n  { name = "A", x_mm = 0 },', "cannot be read"),
        ('[[variant.support]]\nname = "A"\nx_mm = 0\nbearing = "no such"', "support[1].bearing"),
        ('[[variant.variant]]\nname = "inner"', "cannot hold variants"),
        ("colour = 3", "colour"),
    ],
)
def test_a_damaged_variant_is_named_and_left_out_and_survives_saving(tmp_path, lines, told):
    damaged, path = f'# mine\n[[variant]]\nname = "Bad"  # why\n{lines}\n', tmp_path / "p.palier"
    path.write_text(f"{TEXT}\n{damaged}{SOUND}", encoding="utf-8")
    for _round in range(2):
        with pytest.warns(UserWarning, match="“Bad” is left out"):
            project = load(path, find)
        assert project.design == PLAIN and [own.name for own in project.variant] == ["Sound"]
        assert _round or told in project.damaged_variant[0].reason
        save(project, path)
        text = path.read_text(encoding="utf-8")
        assert text.endswith(damaged) and text.count("# mine") == text.count("# why") == 1
    save(without_variant(project, 1), path)
    assert load(path) == project.replace(damaged_variant=())


def test_a_twin_a_fifth_and_what_is_no_table_are_left_out():
    assert "Another variant" in loads(TEXT + SOUND * 2).damaged_variant[0].reason
    five = loads(TEXT + "".join(SOUND.replace("Sound", name) for name in "abcde"))
    assert [own.name for own in five.damaged_variant] == ["e"] and len(five.variant) == 4
    odd = loads(TEXT.replace("format = 1", "format = 1\nvariant = 3"))
    assert odd.design == PLAIN and odd.damaged_variant[0].name == "variant[1]"


def test_comments_follow_their_variant(tmp_path):
    path, headed = tmp_path / "p.palier", '[[variant.support]]\nname = "B"\nx_mm = 0\n'
    path.write_text(f'{TEXT}\n# first\n[[variant]]\nname = "A"\n{headed}\n# second\n[[variant]]\nname = "B"  # b\n')
    project = load(path)
    save(project.replace(variant=project.variant[::-1]), path)
    assert '# second\n[[variant]]\nname = "B"  # b\n\n# first\n[[variant]]\nname = "A"' in path.read_text()


def test_the_mass_is_that_of_the_shaft_and_of_every_bearing():
    pair, single = find("7205 BEP").replace(mass_kg=0.13), BALL.replace(mass_kg=0.125)
    supports = support("A", 30, pair, set="O", locating=True), support("B", 200, single)
    tube = (Segment(length_mm=240, d_mm=25, bore_mm=10),)
    project = design("locating_floating", *supports, load=(force(90, Fy=-500),), segment=tube)
    mounting, shaft = analyse(project).to_dict()["mounting"], 7850e-9 * math.pi / 4 * (625 - 100) * 240
    assert (mounting["mass_kg"], mounting["mass_estimated"]) == (approx(shaft + 0.385), False)
    guessed = analyse(with_value(project, ("support", 1, "bearing"), BALL)).to_dict()["mounting"]
    assert guessed["mass_estimated"] and guessed["mass_kg"] - shaft - 0.26 == approx(0.13, rel=0.1)  # SKF's 6205


def rated(C_kN=14, mass_kg=0.13, project=PLAIN):
    for index in (0, 1):
        project = with_value(project, ("support", index, "bearing"), BALL.replace(C_kN=C_kN, mass_kg=mass_kg))
    return project


def judged(**designs):
    return which_is_better({name: analyse(own, partial=True, advice=False) for name, own in designs.items()})


BROKEN = with_value(PLAIN, ("support", 1, "x_mm"), 0)


@pytest.mark.parametrize(
    ("designs", "best", "words"),
    [
        ({"a": rated(8, 0.01), "b": rated()}, "b", "“a” fails (Running life)"),
        ({"a": rated(8), "b": rated(7)}, None, "No design is good yet"),
        ({"a": rated(), "b": rated()}, None, "It is a tie"),
        ({"a": rated(mass_kg=0.5), "b": rated()}, "b", "less mass"),
        ({"a": rated(16, 0.5), "b": rated()}, None, "trade-off"),
        ({"a": rated(mass_kg=0.5), "b": rated(), "c": rated()}, None, "“b” and “c” tie ahead"),
        ({"a": BROKEN, "b": rated()}, None, "“a” cannot be calculated"),
        ({"a": rated(), "b": with_value(rated(), ("operation", "speed_rpm"), 500)}, None, "tasks differ (operation)"),
        ({"a": rated(), "b": rated().replace(load=(force(50, Fy=-1500),))}, None, "tasks differ (loads)"),
    ],
)
def test_the_sentence(designs, best, words):
    for order in (designs, dict(reversed(designs.items()))):
        assert judged(**order).best == best
    assert words in judged(**designs).text


def test_a_smaller_typed_thrust_is_another_task_and_no_better_design():
    # Half the thrust would give a longer life with the same bearings.
    supports = support("A", 0, "30207", Fr_N=2000), support("B", 200, "30207", Fr_N=2000)
    found = judged(a=design("X", *supports, Ka=4000), b=design("X", *supports, Ka=2000))
    assert found.best is None and "tasks differ (loads)" in found.text
