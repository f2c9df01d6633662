"""What the designer offers is good, keeps the task and what was typed, and obeys the wishes."""

import json

import pytest
from designs import design as typed_design
from designs import force, support
from measuring import example
from pytest import approx
from random_tasks import random_task

from palier.catalog import design, find, mend
from palier.cli import main
from palier.core import (
    Arrangement,
    DutyStep,
    InputError,
    Operation,
    Preload,
    Project,
    Segment,
    Support,
    Variant,
    analyse,
    dumps,
    load,
    loads,
    save,
)
from palier.core.advice.merits import masses, shortest_life_h
from palier.core.advice.repair import mark_existing
from palier.core.checks.cures import apply_cure
from palier.core.designer.lubricant import lubricated
from palier.core.designer.releasing import without_parts, without_roles
from palier.core.designer.wishes import Wishes
from palier.core.search.freedom import may_change
from palier.core.search.loop import Budget
from palier.report.tables.offers import support_lines


def task(*forces, span=200, speed=1500, life=20_000, **more):
    operation = Operation(speed_rpm=speed, required_life_h=life, rotating=more.pop("rotating", "shaft"))
    supports = (Support(name="A", x_mm=0), Support(name="B", x_mm=span))
    return Project(operation=operation, support=supports, load=forces or (force(span / 2, Fy=-4000),), **more)


def usual(project, **wishes):
    return design(project, only_usual=True, **wishes).offers[0]


def names(offer):
    return [own.bearing.name for own in offer.project.support]


def task_part(project):
    return project.operation, project.load, project.duty, [own.x_mm for own in project.support]


def test_a_plain_shaft_gets_two_common_ball_bearings():
    # 2000 N at each support need C = 2000 · (60 · 1500 · 20 000/10⁶)^(1/3) = 24.3 kN. A 6206 has 20.3, and a 6305 23.4.
    offer = usual(task())
    assert (
        names(offer) in (["6207", "6207"], ["6306", "6306"]) and offer.project.arrangement.kind == "locating_floating"
    )
    assert offer.project.lubrication.lubricant == "grease" and "Air at 20 °C" in offer.reasons[-1]
    assert min(own.L10h_h for own in offer.results.supports.values()) >= 20_000


def test_a_wheel_hub_gets_tapered_rollers_in_O():
    hub = without_roles(without_parts(example("machine-wheel-hub"))).replace(arrangement=None)
    offer = usual(hub)
    assert offer.project.arrangement.kind == "O"
    assert {own.bearing.type for own in offer.project.support} == {"tapered_roller"}
    assert any("travels round the outer rings" in reason for reason in offer.reasons)


@pytest.mark.parametrize("seed", (100, 102))
def test_a_design_is_good_when_saved_and_opened_again(seed):
    asked = random_task(seed)
    reopened = loads(dumps(usual(asked).project), find)
    assert analyse(reopened, advice=False).verdict.level == "good" and task_part(reopened) == task_part(asked)
    assert asked.lubrication is None or reopened.lubrication.temperature_C == asked.lubrication.temperature_C


def test_the_offers_really_differ_and_each_is_the_best_in_its_goal():
    found = design(task(force(70, Fx=900, Fy=-7000)))
    assert len({own.project for own in found.offers}) == len(found.offers) >= 3
    assert all(own.results.verdict.level == "good" for own in found.offers)
    mass, life = ({own.project: figure(own.results) for own in found.offers} for figure in (masses, shortest_life_h))
    assert mass[found.best("mass").project].total_kg <= 1.05 * min(own.total_kg for own in mass.values())
    assert life[found.best("life").project] >= 1.5 * life[found.best().project]
    D = [max(each.bearing.D_mm for each in own.project.support) for own in (found.best("size"), found.best())]
    assert D[0] < D[1]


def test_what_is_typed_is_kept():
    first = Support(name="A", x_mm=0, bearing=find("NU 308 ECP"), fit={"housing": "J7", "clearance": "C3"})
    asked = task(housing={"material": "aluminium"}, shaft={"material": "S355"})
    made = usual(asked.replace(support=(first, asked.support[1]))).project
    assert made.support[0] == first and made.support[1].locating
    assert (made.housing.material, made.shaft.material) == ("aluminium", "S355")
    opposed = usual(task(arrangement=Arrangement(kind="X", preload=Preload(force_N=900)))).project
    assert (opposed.arrangement.kind, opposed.arrangement.preload.force_N) == ("X", 900)


def test_a_typed_shaft_sets_the_bores():
    segments = tuple(Segment(length_mm=length, d_mm=d) for length, d in ((41.5, 40), (177, 50), (41.5, 40)))
    made = usual(task(segment=segments, shaft={"start_mm": -30})).project
    assert made.segment == segments and [own.bearing.d_mm for own in made.support] == [40, 40]


def test_the_wishes_are_obeyed():
    tight = usual(task(), no_play=True).results
    assert tight.opposed.running_N > 0 and tight.verdict.level == "good"
    stiff, plain = usual(task(), tilt="stiff").results, usual(task()).results
    assert stiff.system.joint == "pivot" and stiff.opposed.running_N > 0 and plain.opposed is None
    assert all(own.bearing.is_sealed for own in usual(task(), sealed=True).project.support)
    assert all(own.bearing.D_mm <= 55 for own in usual(task(), D_max_mm=55).project.support)


def test_to_swivel_is_a_ball_joint_on_the_line_of_the_load():
    alone = usual(task(force(60, Fy=-2000)), tilt="swivel")
    assert alone.results.system.joint == "ball" and [own.x_mm for own in alone.project.support] == [approx(60)]
    pair = usual(task(force(60, Fy=-2000)), tilt="swivel", no_play=True, matched=False)
    assert (pair.project.arrangement.kind, pair.results.preload.kind) == ("X", "spring")
    assert [own.centre_mm for own in pair.results.supports.values()] == approx([60, 60])


def test_if_nothing_is_good_it_names_the_check_and_a_change_that_would_do():
    found = design(task(force(100, Fy=-9000)), D_max_mm=42)
    assert not found.offers and found.obstacle.check and "No good design" in found.obstacle.text
    way = next(own for own in found.obstacle.ways_out if own.startswith("a largest diameter of"))
    assert design(task(force(100, Fy=-9000)), only_usual=True, D_max_mm=float(way.split()[-2])).offers


def with_supports(project, first=(), second=()):
    return project.replace(
        support=tuple(own.replace(**dict(more)) for own, more in zip(project.support, (first, second), strict=True))
    )


def test_a_ball_joint_removes_no_support_whose_load_or_bearing_is_typed():
    loaded = with_supports(task().replace(load=()), {"Fr_N": 3000}, {"Fr_N": 8000})
    assert [own.Fr_N for own in usual(loaded, tilt="swivel").project.support] == [3000, 8000]
    found = design(with_supports(task(), second={"bearing": find("6208")}), tilt="swivel")
    assert not found.offers and "giving up the wish “Against tilt: Must swivel”" in found.obstacle.ways_out


def test_a_preload_that_heat_takes_away_leaves_play():
    supports = support("A", 0, "7208 BECBP"), support("B", 300, "7208 BECBP")
    cold = typed_design("O", *supports, load=(force(100, Fy=-2000),))
    cold = cold.replace(arrangement=Arrangement(kind="O", preload=Preload(force_N=300)))
    warm = cold.replace(operation=cold.operation.replace(temperature_difference_K=30))
    assert [Wishes(no_play=True).are_met_by(analyse(own, advice=False)) for own in (cold, warm)] == [True, False]


def test_the_words_are_those_of_the_design_as_typed():
    sprung = usual(task(arrangement=Arrangement(kind="O", preload=Preload(kind="spring", force_N=2500))), no_play=True)
    assert "A spring" in " ".join(sprung.reasons) and "rigid" not in " ".join(sprung.reasons)
    assert support_lines(sprung.results)[0].endswith("preload 2500\N{NO-BREAK SPACE}N")
    paired = usual(with_supports(task(force(70, Fx=4500, Fy=3000)), {"set": "X"}))
    assert paired.project.support[0].locating and "pair in O" not in " ".join(paired.reasons)


def test_a_typed_bearing_gets_no_huge_neighbour_for_the_sake_of_a_reserve():
    offer = usual(with_supports(task(force(70, Fx=500, Fy=3000)), {"bearing": find("NA 4906")}))
    assert offer.project.support[1].bearing.d_mm <= 40
    assert sum("Deep groove" in own for own in offer.reasons) == (names(offer)[1][0] == "6")


def test_an_overhung_load_gets_an_O_and_radial_loads_no_matched_pair():
    assert usual(task(force(260, Fx=-1500, Fy=1200), span=80, speed=2900)).project.arrangement.kind == "O"
    radial = with_supports(task(speed=1000).replace(load=()), {"Fr_N": 3000}, {"Fr_N": 8000})
    assert not any(own.set for own in usual(radial).project.support)


def test_heat_and_a_short_span_have_their_ways_out():
    hot = floating(required_life_h=1000).replace(housing={"temperature_C": 135})
    ways = [own.replace("\N{NO-BREAK SPACE}", " ") for own in design(hot, D_max_mm=80).obstacle.ways_out]
    assert "rings stabilised to 150 °C" in ways
    # B carries 3000 · 160/60 = 8 kN, for which a 6208 lasts 1100 h; at three times the span, 4.7 kN and 5600 h.
    supports = support("A", 0, "6208", locating=True), support("B", 60, "6208")
    short = typed_design("locating_floating", *supports, load=(force(160, Fy=-3000),), required_life_h=5000)
    assert any(own.startswith("moving support A to x = −") for own in design(short).obstacle.ways_out)


def test_a_lubricant_that_would_spoil_the_design_is_left_out():
    # 6000 N on a 6208 give (32.5/6)³ · 10⁶/(60 · 30) = 88 000 h at 30 r/min, and far fewer on a thin, hot film.
    dry = floating(Fy=-12_000, required_life_h=50_000, speed=30).replace(housing={"temperature_C": 100})
    budget = Budget(0)
    start = budget.start(dry)
    assert start.score.is_good and lubricated(start, budget, Wishes()) is start


def test_a_project_that_is_no_task_is_refused():
    with pytest.raises(InputError, match="Nothing is loaded"):
        design(task().replace(load=()))
    with pytest.raises(InputError, match="same place"):
        design(task(span=0))


def floating(bearing="6208", Fy=-4000, **more):
    fit = more.pop("fit", {})
    supports = support("A", 0, bearing, locating=True, fit=fit), support("B", 200, bearing, fit=fit)
    return typed_design("locating_floating", *supports, load=(force(100, Fy=Fy),), **more)


def test_a_design_goes_into_the_parts_that_exist():
    made = mark_existing(mark_existing(floating("6308", required_life_h=20_000), "shaft"), "housing")
    assert names(usual(without_parts(made))) == ["6308", "6308"]
    assert names(usual(without_parts(mark_existing(made, "housing", False)))) == ["6308", "6308"]
    assert names(usual(without_parts(mark_existing(floating("6308"), "housing")))) == ["6308", "6308"]


def test_mending_changes_only_what_is_at_fault():
    loose = floating(fit={"shaft": "g6"}, required_life_h=20_000)
    mended = mend(loose)
    assert mended.is_good and len(mended.changes) == 2 and all("recommended seats" in own for own in mended.changes)
    assert [own.bearing for own in mended.project.support] == [own.bearing for own in loose.support]
    assert mend(mended.project).changes == ()


def test_mending_takes_stronger_bearings_where_no_adjustment_will_do():
    weak = floating("6205", required_life_h=20_000)
    mended = mend(weak)
    assert analyse(mended.project).verdict.level == "good" and task_part(mended.project) == task_part(weak)
    # C = 2000 · (60 · 1000 · 20 000/10⁶)^(1/3) = 21.3 kN, which a 6305 has at the same bore.
    assert [own.bearing.name for own in mended.project.support] == ["6305", "6305"]


def test_mending_takes_another_family_of_the_same_size_before_a_larger_bore():
    supports = support("A", 0, "6308", locating=True), support("B", 300, "6308")
    weak = typed_design("locating_floating", *supports, load=(force(220, Fy=9000),), required_life_h=30_000)
    assert mend(weak).changes == ("B: take a NU 308 ECP",)


def test_mending_leaves_a_typed_joint_alone():
    gear = {"kind": "gear", "x_mm": 70, "d_mm": 200, "torque_Nm": 100}
    free, typed = (task(own) for own in (gear, gear | {"hub": "key"}))
    assert [may_change(own, "load[1].hub", keep_typed=False) for own in (free, typed)] == [True, False]


def test_mending_never_changes_the_speed():
    whirling = example("fault-critical-speed")
    mended = mend(whirling)
    assert mended.is_good and task_part(mended.project) == task_part(whirling)


def cures_of(results):
    return [cure for notice in results.notices for cure in notice.cures]


def test_no_cure_runs_a_bearing_above_its_limit():
    motor = example("machine-motor")
    results = analyse(motor.replace(operation=motor.operation.replace(speed_rpm=60_000)))
    assert "near_critical_speed" in [own.code for own in results.notices]
    assert not [own for own in cures_of(results) if "operation.speed_rpm" in own.set]


@pytest.mark.parametrize(("bearing", "offered"), [("6208", ["oil"]), ("6208-2Z", [])])
def test_stabilised_rings_are_no_cure_in_grease(bearing, offered):
    hot = floating(bearing, lubrication={"lubricant": "grease", "grade_VG": 460, "temperature_C": 180})
    cures = {cure for cure in cures_of(analyse(hot)) if "operation.stabilised_C" in cure.set}
    assert [own.set.get("lubrication.lubricant") for own in cures] in (offered, [])
    assert all(analyse(apply_cure(hot, own)).lubrication["A"].method != "grease" for own in cures)


@pytest.mark.parametrize("name", ["machine-grinding-spindle", "machine-lathe-spindle", "machine-wheel-hub"])
def test_the_recommended_preload_never_spoils_a_design(name):
    project = example(name)
    results = analyse(project.replace(operation=project.operation.replace(load_factor=1.3)))
    if advice := results.recommended_preload:
        after = analyse(apply_cure(results.project, advice.cure), advice=False)
        assert after.verdict.level.gravity <= results.verdict.level.gravity
    assert advice or results.verdict.level != "good" or not results.opposed.cold_N


def test_a_long_cycle_gets_its_cure():
    steps = tuple(DutyStep(time_share=1, scale=0.5 + number / 16_000) for number in range(8000))
    results = analyse(floating(fit={"shaft": "g6"}, duty=steps))
    assert any("recommended seats" in cure.text for cure in cures_of(results))


def test_the_command_writes_a_design_or_nothing(tmp_path, capsys):
    source, made = tmp_path / "task.palier", tmp_path / "design.palier"
    save(task(), source)
    assert main(["design", str(source), "-o", str(made), "--goal", "mass", "--json", "--lang", "en"]) == 0
    chosen, *others = json.loads(capsys.readouterr().out)["designs"]
    assert "mass" in chosen["goals"] and all(chosen["mass_kg"] <= 1.05 * own["mass_kg"] for own in others)
    assert analyse(load(made, find)).to_dict()["mounting"]["mass_kg"] == approx(chosen["mass_kg"])
    made.unlink()
    save(floating(Fy=-4e6, required_life_h=20_000), source)
    assert main(["design", str(source), "-o", str(made), "--mend", "--lang", "en"]) == 1
    assert "misses the check" in capsys.readouterr().err and not made.exists()


def test_the_command_keeps_the_variants_and_names_a_bad_entry(tmp_path, capsys):
    source, made = tmp_path / "task.palier", tmp_path / "design.palier"
    variants = (Variant(name="old", design=floating()),)
    save(task().replace(variant=variants), source)
    assert main(["design", str(source), "-o", str(made)]) == 0 and load(made, find).variant == variants
    save(floating(fit={"shaft_measured_mm": 3997}), source)
    assert main(["design", str(source), "-o", str(made), "--mend"]) == 2
    assert "support[1].fit.shaft_measured_mm" in capsys.readouterr().err


def test_a_worn_seat_is_mended_in_the_workshop_and_not_on_paper():
    first, second = floating("6308").support
    worn = floating("6308").replace(support=(first.replace(fit={"shaft_measured_mm": 39.97}), second))
    mended = mend(worn)
    assert analyse(worn).verdict.level != "good" and mended.is_good
    assert mended.project.support[0].bearing.d_mm <= 40 and not any("recommended" in own for own in mended.changes)
