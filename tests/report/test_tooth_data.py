"""The figures that teeth are cut from, worked by hand."""

import pytest
from drives import drive_of, gears, shaft

from palier.core import ChainStage, WormStage
from palier.core.drive.shafts import shaft_project
from palier.report.workshop.teeth import toothing_of


def rows_of(stage, name):
    drive = drive_of(stage, a=shaft(), b=shaft())
    return {label: value for label, _symbol, value in toothing_of(shaft_project(drive, name), 0, drive.stage).rows}


@pytest.mark.parametrize(("name", "d", "root"), [("a", "50", "37.5"), ("b", "205", "192.5")])
def test_a_worm_and_its_wheel(name, d, root):
    # The lead is π · 5 · 3, and the centre distance (50 + 41 · 5)/2.
    rows = rows_of(WormStage(name="W", shafts=("a", "b"), x_mm=(90, 60), z=(3, 41), module_mm=5, worm_d_mm=50), name)
    labels = ("Starts of the worm", "Teeth of the wheel", "Lead", "Centre distance")
    assert [rows[label] for label in labels] == ["3", "41", "47.124", "127.5"]
    assert (rows["Reference diameter"], rows["Root diameter"]) == (d, root)


def test_only_the_ring_has_internal_teeth_and_its_root_lies_outside():
    stage = gears("R", ("a", "b"), z=(23, -67), module_mm=3, helix_deg=0)
    pinion, ring = rows_of(stage, "a"), rows_of(stage, "b")
    assert (pinion["Teeth"], pinion["Reference diameter"], pinion["Root diameter"]) == ("23", "69", "61.5")
    assert (ring["Internal teeth"], ring["Reference diameter"], ring["Root diameter"]) == ("67", "201", "208.5")


@pytest.mark.parametrize(("name", "teeth", "d"), [("a", "15", "61.084"), ("b", "30", "121.498")])
def test_each_sprocket_of_a_chain(name, teeth, d):
    # 12.7 / sin 12°, and 12.7 / sin 6°.
    rows = rows_of(ChainStage(name="C", shafts=("a", "b"), x_mm=(90, 60), z=(15, 30), pitch_mm=12.7, a_mm=400), name)
    assert (rows["Pitch"], rows["Teeth"], rows["Pitch diameter"]) == ("12.7", teeth, d)
