"""Entries that contradict each other: each refusal names its key and says what is wrong."""

import re

import pytest
from edits import judged, opposed
from measuring import example, example_file

from palier.catalog import find
from palier.core import DutyStep, InputError, Project, analyse, loads

OIL = {"grade_VG": 100, "temperature_C": 70}
OF_A_SHAFT = [
    ({"A.name": " "}, "name", "Give it a name"),
    ({"A.fit.housing_mm": 90}, "housing_mm", "larger than the bearing"),
    ({"B.fit.shaft_bore_mm": 35}, "shaft_bore_mm", "bore"),
    ({"A.set_preload": "GA"}, "set_preload", "Only a pair"),
    ({"A.bearing.Dpw_mm": 91}, "Dpw_mm", "between the bore and the outside"),
    ({"A.bearing.Dpw_mm": 39}, "Dpw_mm", "between the bore and the outside"),
    ({"A.bearing.Dw_mm": 25.5}, "Dw_mm", "do not fit"),
    ({"lubrication": OIL | {"viscosity_mm2_s": 20}}, "viscosity_mm2_s", "Give one of"),
    ({"lubrication": {"grade_VG": 100}}, "temperature_C", "depends on the running temperature"),
    (opposed("O") | {"arrangement.preload": {"kind": "spring", "force_N": 900, "spring_at": "C"}}, "spring_at", "two"),
]
OF_AN_ELEMENT = [
    ("spring", "spring", {"coil_mm": 5}, "coil_mm", "well larger than the wire"),
    ("spring", "spring", {"force_N": (400, 100)}, "force_N", "smaller value first"),
    ("spring", "spring", {"tau_yield_MPa": None}, "tau_yield_MPa", "needs this strength"),
    ("press-fit", "press_fit", {"bore_mm": 900}, "bore_mm", "smaller than the diameter"),
    ("press-fit", "press_fit", {"fit": "H7/s6", "interference_um": (20, 50)}, "fit", "either"),
    ("helical-pair", "gear_pair", {"power_W": 900, "Ft_N": 500}, "power_W", "either"),
    ("bolted-cover", "bolted_joint", {"force_N": (0, 900), "pressure_MPa": (0, 2)}, "force_N", "either"),
    ("bolted-cover", "bolted_joint", {"force_N": (0, 0), "pressure_MPa": None}, "force_N", "above zero"),
]


@pytest.mark.parametrize(("edit", "key", "words"), OF_A_SHAFT)
def test_on_a_shaft(edit, key, words):
    with pytest.raises(InputError, match=words) as refusal:
        judged(edit)
    assert refusal.value.path[-1] == key


@pytest.mark.parametrize(("name", "kind", "changes", "key", "words"), OF_AN_ELEMENT)
def test_in_an_element(name, kind, changes, key, words):
    project = example(f"elements-{name}")
    with pytest.raises(InputError, match=words) as refusal:
        analyse(project.replace(**{kind: (getattr(project, kind)[0].replace(**changes),)}), advice=False)
    assert refusal.value.path[-1] == key


def test_a_section_without_a_shaft_needs_its_moments():
    section = example("elements-shaft-fatigue").shaft_section[0].replace(M_Nm=None, T_Nm=None)
    with pytest.raises(InputError, match="no loaded, rotating shaft"):
        analyse(Project(shaft_section=(section,)), advice=False)


def test_a_bolt_needs_a_hole_that_it_passes_and_a_head_that_does_not():
    joint = (project := example("elements-bolted-cover")).bolted_joint[0]
    for sizes, words in (({"hole_mm": 2}, "smaller than the screw"), ({"hole_mm": 40, "head_mm": 39}, "The head")):
        with pytest.raises(InputError, match=words):
            analyse(project.replace(bolted_joint=(joint.replace(**sizes),)), advice=False)


@pytest.mark.parametrize(
    ("name", "line", "typed", "words"),
    [
        ("machine-pump", 'bearing = ".*"', "bearing = 62050000000", "in quotes"),
        ("drive-reducer", r"z = \[\d+", "z = [20.5", "whole number, not 20.5"),
        ("drive-reducer", "format = 2", "format = 1", "format = 2"),
    ],
)
def test_in_a_file(name, line, typed, words):
    with pytest.raises(InputError, match=words):
        loads(re.sub(line, typed, example_file(name).read_text(encoding="utf-8"), count=1), find)


def test_a_speed_beyond_every_lubricant_is_told():
    told = [
        any(own.code == "too_fast_for_oil" for own in judged({"lubrication": OIL, "operation.speed_rpm": n}).notices)
        for n in (1450, 90_000)
    ]
    assert told == [False, True]


@pytest.mark.parametrize("key", ["torque_Nm", "power_W"])
@pytest.mark.parametrize("load", ["Fr_N", "Fa_N"])
def test_a_step_with_loads_of_its_own_takes_neither_torque_nor_power(key, load):
    with pytest.raises(InputError, match="a torque or its own loads") as refusal:
        DutyStep(time_share=1, **{key: 20, load: 500})
    assert refusal.value.path == (key,)
