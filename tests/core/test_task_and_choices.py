"""Which entries are the task, and which are choices: to a comparison of designs, and to a search."""

import pytest
from drives import two_stages
from edits import SHAFT, edited

from palier.core.advice.merits import task_differences
from palier.core.search.freedom import is_typed, may_change

GEAR = {"kind": "gear", "x_mm": 120, "d_mm": 200, "torque_Nm": 300}
COUPLING = {"kind": "coupling", "x_mm": -70, "d_mm": 60, "torque_Nm": 36}
OIL = {"grade_VG": 68, "temperature_C": 60}
GEARED = edited({"load[2]": GEAR, "lubrication": OIL})
TYPED = edited({"load": [], "A.Fr_N": 900, "B.Fr_N": 400})
DRIVE = two_stages(drive={"lubrication": OIL})
CYCLE = [{"time_share": 1, "scale": 0.5}]


@pytest.mark.parametrize(
    ("project", "edit", "differing"),
    [
        (GEARED, {"load[2].name": "pinion", "load[2].hub": "press_fit"}, None),
        (GEARED, {"load": GEARED.load[::-1]}, None),
        (GEARED, {"B.bearing": "NU 208", "B.x_mm": 230, "A.fit.shaft": "m6", "lubrication.grade_VG": 150}, None),
        (GEARED, {"shaft.material": "S355", "housing.material": "aluminium"}, None),
        (GEARED, {"load[2].torque_Nm": 301}, "loads"),
        (GEARED, {"load[3]": GEAR}, "loads"),
        (GEARED, {"operation.speed_rpm": 1451}, "operation"),
        (GEARED, {"duty": CYCLE}, "duty cycle"),
        (GEARED, {"lubrication.temperature_C": 61}, "given temperatures"),
        (GEARED, {"housing.temperature_C": 50}, "given temperatures"),
        (GEARED, {"conventions.xy_lookup": "nearest"}, "assumptions"),
        (GEARED, {"shaft.rigid": True}, "assumptions"),
        (GEARED, {"shaft.own_weight": True}, "assumptions"),
        (GEARED, {"shaft.safety": 2}, "assumptions"),
        (TYPED, {"support": TYPED.support[::-1]}, None),
        (TYPED, {"A.Fa_N": 0, "arrangement.Ka_N": 0}, None),
        (TYPED, {"B.Fr_N": 401}, "loads"),
        (TYPED, {"A.Fa_N": 1}, "loads"),
        (TYPED, {"arrangement.Ka_N": 1}, "loads"),
        (DRIVE, {"drive.speed_rpm": -1450, "stage[1].module_mm": 3, "shafts.input.load": [COUPLING]}, None),
        (DRIVE, {"drive.power_W": 5501}, "operation"),
        (DRIVE, {"drive.KA": 1.6}, "operation"),
        (DRIVE, {"shafts.middle.takeoff_W": 300}, "operation"),
        (DRIVE, {"shafts.middle.operation": {"speed_rpm": 0, "load_factor": 1.3}}, "operation"),
        (DRIVE, {"shafts.output.load": SHAFT.load}, "loads"),
        (DRIVE, {"duty": CYCLE}, "duty cycle"),
        (DRIVE, {"drive.lubrication.temperature_C": 70}, "given temperatures"),
        (DRIVE, {"shafts.output.housing.temperature_C": 70}, "given temperatures"),
        (DRIVE, {"drive.required_SF": 2}, "assumptions"),
        (DRIVE, {"shafts.input.shaft.rigid": True}, "assumptions"),
    ],
)
def test_what_makes_another_task(project, edit, differing):
    assert task_differences([project, project, edited(edit, project)]) == ([differing] if differing else [])


CHOSEN = edited(
    {"A.fit.shaft": "m6", "load[2].hub": "key", "arrangement.preload": {"kind": "spring", "force_N": 300}}
    | {"segment": [{"length_mm": 300, "d_mm": 40}]},
    GEARED,
)


@pytest.mark.parametrize(
    ("key", "by_the_designer", "by_the_mender"),
    [
        ("support[1].fit.housing", True, True),
        ("support[2].fit.clearance", True, True),
        ("support[3].bearing", True, True),
        ("shaft.material", True, True),
        ("support[1].fit.shaft", False, True),
        ("support[2].bearing", False, True),
        ("lubrication.grade_VG", False, True),
        ("arrangement.preload.rate_N_mm", False, True),
        ("segment[2].d_mm", False, True),
        ("load[2].hub", False, False),
        ("load[2].x_mm", False, False),
        ("support[1].x_mm", False, False),
        ("support[1].fit.shaft_measured_mm", False, False),
        ("lubrication.temperature_C", False, False),
        ("operation.speed_rpm", False, False),
    ],
)
def test_what_a_search_may_change(key, by_the_designer, by_the_mender):
    assert [may_change(CHOSEN, key, keep_typed) for keep_typed in (True, False)] == [by_the_designer, by_the_mender]


def test_a_default_and_an_empty_list_are_not_typed():
    assert [is_typed(GEARED, key) for key in ("shaft.safety", "segment", "load[3]", "load[2]")] == [False] * 3 + [True]
