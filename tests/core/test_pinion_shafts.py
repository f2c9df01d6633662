"""A pinion that is cut in its shaft gives the shaft its material."""

import pytest
from drives import drive_of, gears, shaft

from palier.core import GearMaterial, Shaft, analyse


def pinion_shaft(pinion, **steel):
    """The roots of Ø41 leave no hub round a seat of Ø40, and the wheel of Ø207 has one."""
    materials = GearMaterial(name=pinion), GearMaterial(name="34CrNiMo6")
    stage = gears("pair", ("in", "out"), (19, 83), materials=materials)
    return analyse(drive_of(stage, power_W=1000, **{"in": shaft(shaft=Shaft(**steel))}), advice=False)


def said(results):
    return [(own.code, own.level) for own in results.shafts["in"].notices if own.code.startswith("pinion_")]


def test_the_shaft_is_ordered_in_the_pinions_steel_and_the_wheel_in_its_own():
    results = pinion_shaft("16MnCr5")
    ordered = {item.name: item.material for item in results.developed.items if item.name.startswith(("Shaft", "Gear"))}
    assert ordered == {
        "Shaft “in”": "16MnCr5, carburised",
        "Shaft “out”": "C45 +QT",
        "Gear": "34CrNiMo6, tempered to 310 HV",
    }


@pytest.mark.parametrize(
    ("pinion", "steel", "notices"),
    [
        ("16MnCr5", {}, [("pinion_gives_steel", "info")]),
        ("16MnCr5", {"material": "C45 +QT"}, [("pinion_material", "warning")]),
        ("16MnCr5", {"yield_MPa": 500, "tensile_MPa": 800}, []),
        ("E295", {}, [("pinion_material", "warning")]),
        ("C45", {}, []),
        ("C45", {"material": "42CrMo4 +QT"}, [("pinion_material", "warning")]),
        ("42CrMo4 hardened", {"material": "42CrMo4 +QT"}, []),
    ],
)
def test_teeth_and_shaft_are_judged_in_one_material(pinion, steel, notices):
    assert said(pinion_shaft(pinion, **steel)) == notices


def test_two_pinions_of_one_shaft_share_their_material():
    tempered = (GearMaterial(name="42CrMo4"),) * 2
    first = gears("first", ("in", "a"), (19, 83))
    second = gears("second", ("in", "b"), (19, 83), (140, 140), towards_deg=180, materials=tempered)
    results = analyse(drive_of(first, second, a=shaft(takeoff_W=500), b=shaft(takeoff_W=500)), advice=False)
    assert said(results) == [("pinion_material", "warning")]
