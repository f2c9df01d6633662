"""The Preload list, and the one preload that is advised."""

import pytest
from designs import design, force, support

from palier.core import Preload, analyse
from palier.core.advice.preloads import with_way_of_preload
from palier.core.checks.cures import apply_cure
from palier.core.checks.recommendation import sets_preload
from palier.report.verdict import preload_advice


def opposed(name="7208 BECBP", **more):
    return design("O", support("A", 0, name), support("B", 120, name), load=(force(-40, 900, -2000),), **more)


def offered(user):
    kind = user.window.arrangement.preload.kind
    return [kind.itemText(at) for at in range(kind.count())]


def test_the_classes_of_opposed_bearings_are_in_the_list(user):
    user.document.reset(opposed())
    user.pick(user.window.arrangement.preload.kind, "Class GB")
    assert user.project.arrangement.preload == Preload(class_="GB")
    by_class = user.results.preload.force_N
    user.pick(user.window.arrangement.preload.kind, "Class GC")
    assert user.results.preload.force_N > by_class > 0
    user.document.reset(opposed("30208"))
    assert offered(user) == ["None", "Rigid", "Offset or play", "Spring"]


def test_an_offset_starts_from_the_present_force(user):
    user.document.reset(opposed(preload=Preload(force_N=800)))
    user.settle()
    user.pick(user.window.arrangement.preload.kind, "Offset")
    assert user.results.preload.force_N == pytest.approx(800, rel=0.02)
    user.type("arrangement.preload.offset_um", "-30")
    assert user.results.preload.force_N == 0


def test_a_set_offers_its_makers_classes(user):
    user.example("machine-lathe-spindle")
    classes = [f"Class {own.preload_class}" for own in user.project.support[0].bearing.preloads]
    assert offered(user)[1:] == [*classes, "Pair, by force"] and len(classes) == 4
    light = user.results.preload.force_N
    user.pick(user.window.arrangement.preload.kind, "Class H")
    assert user.project.support[0].set_preload == "H" and user.results.preload.force_N > 2 * light


@pytest.mark.parametrize("paired", [True, False])
def test_a_force_in_place_of_a_class_runs_as_the_class_did(user, paired):
    user.example("machine-lathe-spindle") if paired else user.document.reset(opposed(preload=Preload(class_="GB")))
    by_class = user.results.preload
    panel = user.window.arrangement.preload
    assert "before mounting" in panel.seated.text()
    user.document.apply(with_way_of_preload(user.project, "pair force" if paired else "rigid", user.results))
    by_force = user.results.preload
    assert by_force.force_N > 1.1 * by_class.force_N and not panel.seated.text()
    assert by_force.running_force_N == pytest.approx(by_class.running_force_N, rel=0.03)


@pytest.mark.parametrize("grade", ["L", "M", "H"])
def test_advice_that_is_taken_does_not_shorten_the_headline_life(user, grade):
    user.example("machine-lathe-spindle")
    present = analyse(with_way_of_preload(user.project, grade, user.results))
    taken = analyse(apply_cure(present.project, preload_advice(present).cure), advice=False)
    before, after = (min(own.hours for own in results.inner.running.values()) for results in (present, taken))
    assert after > (1.5 if grade == "H" else 0.95) * before


@pytest.mark.parametrize("spring_N", [20, 54, 300])
@pytest.mark.parametrize("name", ["7208 BECBP", "30208"])
def test_the_advice_and_every_cure_name_one_preload(name, spring_N):
    results = analyse(opposed(name, preload=Preload(kind="spring", force_N=spring_N), speed=4000))
    cures = [cure.set for notice in results.notices for cure in notice.cures if sets_preload(cure)]
    assert cures and all(own == preload_advice(results).cure.set for own in cures)
