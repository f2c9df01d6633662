"""Shafts with several wheels, of which some are cut in the shaft and so stand in the way of the others."""

import pytest
from sections import flaws, project
from wheels import random_wheels

from palier.core import analyse
from palier.core.shape import drawn, edits

TWO = [(0, "6206", "locating = true"), (300, "6206", "")]


def geared(*gears, supports=TWO, torque=20):
    """`gears` are (x, pitch diameter)."""
    loads = (f'\n[[load]]\nkind = "gear"\nx_mm = {x}\nd_mm = {d}\ntorque_Nm = {torque}' for x, d in gears)
    return analyse(project(supports, more="".join(loads)), advice=False)


def complaints(results):
    # A seat that is too thin for wheels drawn by lot is no fault of the proposal.
    own = ("key", "shaft_yield", "shaft_fatigue")
    return [c.text for c in results.checks if c.topic == "mounting" and c.level != "good" and c.code not in own]


def said(results, code):
    return " ".join(notice.text for notice in results.notices if notice.code == code).replace("\u00a0", " ")


def test_a_wheel_between_two_pinions_passes_over_the_smaller():
    results = geared((60, 45), (150, 160), (240, 50))
    first, wheel, last = results.mounting.plan.hubs
    assert first.seat is None and last.seat is None and wheel.seat.d >= first.tip > 45
    assert not complaints(results) and not flaws(drawn.geometry(results))


def test_an_overhung_pinion_that_no_bearing_could_pass_is_keyed():
    results = geared((-70, 31), (150, 160))
    assert results.mounting.plan.hubs[0].seat and not complaints(results)


def test_wheels_that_overlap_name_each_other():
    results = geared((380, 100), (381, 140))
    assert "Gear 2 is only 1 mm away" in said(results, "no_room_for_hub") and not complaints(results)


def test_a_bearing_between_two_pinions_names_them():
    results = geared((150, 42), (450, 42), supports=[*TWO, (600, "6206", "")])
    assert "B cannot reach its seat: its bore of Ø30 does not pass the teeth of Gear" in said(
        results, "cannot_assemble"
    )


@pytest.mark.parametrize("seed", range(10))
def test_any_wheels_get_a_sound_shaft(seed):
    design = random_wheels(seed)
    results = analyse(design, advice=False)
    assert not complaints(results) and not flaws(drawn.geometry(results))
    assert not complaints(analyse(edits.take_shaft(design, results.mounting.plan), advice=False))


@pytest.mark.parametrize(("torque", "ends"), [(0, ["blind", "blind"]), (20, ["blind", "lip_seal"])])
def test_only_a_driven_shaft_comes_out(torque, ends):
    assert sorted(end.kind for end in geared((100, 160), torque=torque).mounting.plan.ends) == ends
