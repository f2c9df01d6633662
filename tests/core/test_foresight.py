"""A good verdict on a rigid shaft owns up to what the proposed shaft would do."""

from designs import codes, design, force, support

from palier.core import analyse
from palier.core.shape.edits import take_shaft


def overhung(reach):
    supports = support("A", 0, "6308", locating=True), support("B", 300, "NU 208")
    return design("locating_floating", *supports, load=(force(300 + reach, Fy=-3000), force(0, Fy=-3000)))


def test_a_long_overhang_is_named_before_the_shaft_is_taken():
    # 1200 N·m on 300 mm of a shaft near Ø48 tilts B by M·l/(3EI) = 7.5′, where 4′ are permitted.
    results = analyse(overhung(400))
    assert results.verdict.level == "good" and "would not be good" in results.verdict.text
    assert "proposed_shaft_bends" in codes(results)
    assert analyse(take_shaft(results.project, results.mounting.plan)).verdict.level != "good"


def test_a_short_one_is_not():
    results = analyse(overhung(40))
    assert results.verdict.level == "good" and "proposed_shaft_bends" not in codes(results)


def test_a_life_beyond_any_machine_is_not_given_in_years():
    light = analyse(design("single", support("A", 0, "6208", Fr_N=500))).verdict.text
    assert "years" not in light and "lubricant" in light
    # (32.5/3)³ million revolutions at 1000 r/min are 21 190 h, less what the clearance takes.
    assert "years" in analyse(design("single", support("A", 0, "6208", Fr_N=3000))).verdict.text
