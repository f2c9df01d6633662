"""Measured seats, and other bearings in a shaft and a housing that exist."""

import pytest

from palier.catalog import bearings, find
from palier.core import InputError, analyse, load, loads, save
from palier.core.advice.filters import Filters, first_bores, needed_bore
from palier.core.advice.ranking import rank
from palier.core.advice.repair import mark_existing
from palier.core.advice.trial import try_design, with_bearing, with_candidate
from palier.core.checks.cures import apply_cure
from palier.core.checks.rework import Rework
from palier.core.plumbing.working import Cure
from palier.core.shape.section import geometry_of

# A carries 3900 N and B 2100 N. The 6308 is 40 × 90 × 23, with a bore of −12/0 and an outside of −15/0 µm.
MACHINE = loads(
    """
    format = 1
    operation = { speed_rpm = 1450, required_life_h = 10000 }
    arrangement = { kind = "locating_floating" }
    support = [
        { name = "A", x_mm = 0, bearing = "6308", locating = true },
        { name = "B", x_mm = 200, bearing = "6308" },
    ]
    load = [{ kind = "force", x_mm = 70, force_N = [0, -6000, 0] }]
    """,
    find,
)
SHAFT_A, HOUSING_B = "support[1].fit.shaft_measured_mm", "support[2].fit.housing_measured_mm"


def edited(project, edit):
    return apply_cure(project, Cure("", edit))


def faults(results):
    return {(notice.code, notice.where) for notice in results.notices if notice.level != "info"}


@pytest.fixture(scope="module")
def made():
    return mark_existing(mark_existing(MACHINE, "shaft"), "housing")


def test_a_measured_seat_takes_the_place_of_the_class():
    results = analyse(edited(MACHINE, {SHAFT_A: 40.01, "support[1].fit.shaft": "g6"}))
    fit = results.fits["A"]
    assert (fit.shaft, fit.shaft_um, fit.shaft_size) == (None, (-22, -10), "Ø40.01, as measured")
    # Of the interference, 40 / (40 + 0.24 × 50) reaches the raceway. The clearance is 6 to 20 µm as delivered.
    assert fit.mounted_clearance_um == pytest.approx((6 - 22 * 40 / 52, 20 - 10 * 40 / 52))
    assert results.verdict.level == "good"


@pytest.mark.parametrize(
    ("edit", "level", "fault"),
    [
        ({SHAFT_A: 39.97}, "fail", ("loose_ring_creeps", "A")),
        ({SHAFT_A: 39.998}, "doubt", ("seat_worn", "A")),
        ({SHAFT_A: 40.1}, "fail", ("seat_too_tight", "A")),
        ({HOUSING_B: 89.97}, "fail", ("floating_cannot_slide", "B")),
        ({HOUSING_B: 89.995}, "doubt", ("seat_too_tight", "B")),
        ({HOUSING_B: 90.1}, "doubt", ("seat_worn", "B")),
        # G7 of Ø90 ends at +47 µm, and three times that is 141.
        ({HOUSING_B: 90.14}, "doubt", ("seat_worn", "B")),
        ({HOUSING_B: 90.145}, "fail", ("seat_worn", "B")),
        ({HOUSING_B: 90.02, "operation.rotating": "housing"}, "fail", ("loose_ring_creeps", "B")),
    ],
)
def test_a_measured_seat_is_judged(edit, level, fault):
    results = analyse(edited(MACHINE, edit), advice=False)
    assert results.verdict.level == level and fault in faults(results)


def test_a_measured_seat_follows_a_warm_housing():
    edit = {HOUSING_B: 90.02, "housing.material": "aluminium", "housing.temperature_C": 70}
    opening = 90 * (23 - 12) * 50 / 1000
    assert analyse(edited(MACHINE, edit)).fits["B"].running_housing_um == pytest.approx((20 + opening, 35 + opening))


def test_an_implausible_measure_is_refused():
    with pytest.raises(InputError, match=r"support\[1\].fit.shaft_measured_mm.*from 39.2 to 40.8"):
        analyse(edited(MACHINE, {SHAFT_A: 3997}))


@pytest.mark.parametrize(("measured", "kind"), [(39.97, "sleeve"), (40.05, "regrind")])
def test_metal_is_ground_off_or_built_up(measured, kind):
    project = edited(MACHINE, {SHAFT_A: measured})
    cure = next(cure for notice in analyse(project).notices for cure in notice.cures if isinstance(cure, Rework))
    assert cure.kind == kind and "Ø40 k5 +0.013/+0.002" in cure.text
    assert analyse(apply_cure(project, cure), advice=False).verdict.level == "good"


def test_marking_changes_no_figure(made):
    before, after = (analyse(project, advice=False) for project in (MACHINE, made))
    assert after.verdict == before.verdict and after.fits == before.fits
    assert after.plan.housing == before.plan.housing
    assert not any(notice.code.endswith(("shaft_assumed", "housing_assumed")) for notice in after.notices)


def test_a_roller_bearing_changes_no_seat_and_adds_no_stop_even_after_saving(made, tmp_path):
    save(made, tmp_path / "made.palier")
    before, swapped = analyse(made), with_bearing(load(tmp_path / "made.palier", find), [1], find("NU 308"))
    after = analyse(swapped)
    assert analyse(with_bearing(MACHINE, [1], find("NU 308"))).plan.housing.bore != before.plan.housing.bore
    assert (after.plan.shaft, after.plan.housing.bore) == (before.plan.shaft, before.plan.housing.bore)
    assert after.fits["B"].shaft == before.fits["B"].shaft
    assert ("ring_not_held", "B") in faults(after)
    cures = [cure for notice in after.notices for cure in notice.cures]
    assert cures and all(isinstance(cure, Rework) for cure in cures)


def test_a_bare_mark_states_its_assumption():
    project = edited(MACHINE, {"shaft.existing": True})
    (note,) = (notice for notice in analyse(project).notices if notice.code == "shaft_assumed")
    assert apply_cure(project, note.cures[0]) == mark_existing(MACHINE, "shaft")


def test_a_smaller_bearing_takes_a_sleeve_and_spacer_rings(made):
    swapped = with_bearing(made, [1], find("6208"))  # 40 × 80 × 18
    assert faults(analyse(swapped, advice=False)) == {("housing_mismatch", "B"), ("spacer_needed", "B")}
    candidate = try_design(swapped, [1]).candidate
    sleeve, spacers = candidate.rework
    assert (sleeve.kind, spacers.kind) == ("sleeve", "spacer")
    assert "Ø90" in sleeve.text and "Ø80 H7" in sleeve.text and spacers.text.count("Ø40 × Ø47 × 2.5") == 2
    repaired = with_candidate(made, [1], candidate)
    results = analyse(repaired, advice=False)
    assert results.verdict.level == "good" and repaired.segment == made.segment
    assert sum(part.id.endswith("_packing") for part in geometry_of(results.plan).parts) == 2
    narrower = with_bearing(repaired, [1], find("6208").replace(designation="narrow", B_mm=16))
    assert ("spacer_needed", "B") in faults(analyse(narrower, advice=False))


def test_a_housing_is_bored_out_for_a_sleeve_that_would_be_too_thin(made):
    swapped = with_bearing(made, [1], find("6308").replace(designation="odd", D_mm=88))
    # A wall of 1.5 mm round Ø88 makes Ø91.
    assert "to Ø91 for a sleeve, bored to Ø88" in try_design(swapped, [1]).candidate.rework[0].text


@pytest.mark.parametrize("name", ["6309", "22308 E", "1308 EKTN9"])
def test_no_work_makes_a_shaft_thicker_longer_or_tapered(made, name):
    candidate = try_design(with_bearing(made, [1], find(name)), [1]).candidate
    assert (candidate.verdict, candidate.drops_in) == ("fail", False)


def test_a_measured_housing_is_not_refused_for_another_bearing(made):
    swapped = with_bearing(edited(made, {HOUSING_B: 90.02}), [1], find("6208"))
    assert ("housing_mismatch", "B") in faults(analyse(swapped, advice=False))


def test_those_that_drop_in_come_first(made):
    passing = rank(made, [1], bearings(), Filters(bore_mm=40), 5).passing
    drops = [candidate.drops_in for candidate in passing]
    assert drops == sorted(drops, reverse=True) and set(drops) == {True, False}
    assert {(own.bearing.D_mm, own.bearing.B_mm) for own in passing if own.drops_in} == {(90, 23)}


def test_a_ranking_starts_from_the_bore_that_the_shaft_needs():
    gear = {"kind": "gear", "x_mm": 20, "d_mm": 400, "torque_Nm": 200}
    bare = with_bearing(edited(MACHINE, {"load": [gear], "shaft.tensile_MPa": 700}), [0, 1], None)
    # The torque leaves at one end: ∛(32 × √0.75 × 200 000 / (π × 105)) = 25.6. Elsewhere, a body of 25.7 / 1.25.
    assert sorted(needed_bore(bare, [index]) for index in (0, 1)) == [25, 30]
    assert first_bores(bare, [0, 1]) == {"bore_mm": None, "bore_min_mm": 30, "bore_max_mm": None}
    assert first_bores(MACHINE, [0])["bore_mm"] == 40
    assert needed_bore(bare.replace(load=()), [0]) == 0


def test_a_weak_shaft_that_exists_is_told_of_the_steel_it_was_rated_in():
    results = analyse(edited(mark_existing(MACHINE, "shaft"), {"load[1].force_N": [0, -45_000, 0]}), advice=False)
    assert "in C45 +QT already" in next(own.text for own in results.notices if own.code == "shaft_too_weak")


@pytest.mark.parametrize(("row", "end"), [(0, "left"), (1, "right")])
def test_a_smaller_bore_has_the_shaft_turned_down_to_its_own_end(made, row, end):
    notices = analyse(with_bearing(made, [row], find("6307"))).notices
    (mismatch,) = (own for own in notices if own.code == "seat_mismatch")
    assert "Ø35" in mismatch.cures[0].text and f"to its {end} end" in mismatch.cures[0].text


def test_a_loose_ring_on_a_shaft_that_exists_is_cured_by_work_on_that_shaft_though_the_housing_is_new():
    bare = edited(mark_existing(MACHINE, "shaft"), {"support[2].stops.inner_right": "none"})
    (notice,) = (own for own in analyse(bare).notices if own.code == "ring_not_held")
    (cure,) = notice.cures
    assert isinstance(cure, Rework) and "Cut a groove at x = 211.5 mm" in cure.text
