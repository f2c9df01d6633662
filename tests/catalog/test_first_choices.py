"""Whatever the ranking or the guide puts first must pass Palier's own verdict."""

import random

import pytest
from designs import design, force, support
from measuring import example

from palier.catalog import bearings
from palier.catalog.proposals import arranged, first_design
from palier.core import DutyStep, Preload, Segment, analyse
from palier.core.advice.filters import Filters
from palier.core.advice.first_choice import describe_choice
from palier.core.advice.guide import Needs, propose
from palier.core.advice.ranking import rank
from palier.core.advice.trial import with_candidate
from palier.core.checks.cures import apply_cure

FEATURES = ("plain", "preload", "matched set", "three supports", "rotating housing")


def workaday(seed):
    """A design whose bearings are ample at B and C, under loads that suit its size. Every other one has a cycle."""
    rng, feature = random.Random(seed), FEATURES[seed % len(FEATURES)]
    code = rng.choice((4, 5, 6, 8))
    bore, kind, preload = 5 * code, "locating_floating", None
    size, span = rng.uniform(1, 2.5) * bore**2, 6.0 * bore
    supports = [support("A", 20, f"620{code}", locating=True), support("B", 20 + span, f"630{code}")]
    loads = [force(20 + rng.uniform(0.3, 0.7) * span, Fx=rng.uniform(-0.2, 0.2) * size, Fy=-size)]
    more = {"speed": rng.uniform(300, 3000), "required_life_h": rng.choice((5000, 20_000))}
    if feature == "preload":
        kind, preload = rng.choice("OX"), Preload(kind=rng.choice(("rigid", "spring")), force_N=round(size))
        supports = [support(own.name, own.x_mm, f"730{code} B") for own in supports]
    elif feature == "matched set":
        supports[0] = support("A", 20, f"720{code} B", locating=True, set="O", set_preload_N=round(size / 4))
    elif feature == "three supports":
        supports.append(support("C", 20 + 2 * span, f"630{code}"))
        loads.append(force(20 + 1.5 * span, Fy=-size))
        more["segment"] = (Segment(length_mm=40 + 2 * span, d_mm=bore),)
    elif feature == "rotating housing":
        more["rotating"] = "housing"
    if seed % 2:
        steps = [(rng.uniform(0.6, 1.2) * way, rng.uniform(300, 3000)) for way in (1, -1, 1)]
        more["duty"] = tuple(DutyStep(time_share=1, scale=scale, speed_rpm=speed) for scale, speed in steps)
    return design(kind, *supports, load=tuple(loads), preload=preload, **more)


def some_needs(seed):
    rng = random.Random(-seed)
    flags = {key: rng.random() < 0.5 for key in ("no_play", "heat", "matched")}
    choices = {"tilt": ("any", "swivel", "stiff"), "thrust": ("light", "heavy"), "rotating": ("shaft", "housing")}
    return Needs(**flags, **{key: rng.choice(values) for key, values in choices.items()})


@pytest.mark.parametrize("seed", range(10))
def test_the_rankings_first_choice_never_fails(seed):
    project = workaday(seed)
    filters = Filters(bore_mm=project.support[0].bearing.d_mm, sort=("size", "mass")[seed % 3 == 0])
    ranking = rank(project, [0], bearings(), filters, enough=1)
    first = ranking.candidates[0]
    verdict = analyse(with_candidate(project, [0], first), advice=False).verdict
    assert first.passes and first.verdict == verdict.level
    assert verdict.level == ("doubt" if ranking.remarks else "good"), verdict


@pytest.mark.parametrize("seed", [*range(8), 16, 39])
def test_the_guides_first_choice_never_fails_and_has_the_recommended_preload(seed):
    needs = some_needs(seed)
    chosen = first_design(workaday(seed), needs, propose(needs)).results.project
    results = analyse(chosen, advice=needs.no_play)
    assert results.verdict.level in ("good", "doubt"), results.verdict
    if needs.no_play:
        assert apply_cure(chosen, results.recommended_preload.cure) == chosen


def test_the_guide_keeps_bearings_that_pass():
    fan = example("life-fan")
    choice = first_design(fan, Needs(), propose(Needs()))
    assert choice.results.project.support[0].bearing == fan.support[0].bearing
    assert choice.results.verdict.level == "good"


def test_a_floating_roller_bearing_keeps_the_bore():
    needs = Needs(heat=True, thrust="heavy")
    assert arranged(workaday(0), needs, propose(needs)).support[1].bearing.designation.startswith("NU 308")


def test_the_guide_says_when_it_changes_a_bore_or_finds_none():
    def guided(load):
        supports = support("A", 0, "6202", locating=True), support("B", 400, "6202")
        project = design("locating_floating", *supports, load=(force(200, Fy=-load),), required_life_h=20_000)
        choice = first_design(project, Needs(), propose(Needs()))
        return choice.results.verdict.level, " ".join(describe_choice(project, choice))

    # 2000 N at each support need C = 2000 · 1200^(1/3) = 21 kN, which no ball bearing of Ø15 has.
    level, said = guided(4000)
    assert level == "good" and "passes at the present Ø15" in said
    assert guided(4e5)[0] == "fail"


def test_a_lubricated_pair_with_no_typed_preload_is_ranked():
    pump = example("machine-pump")
    pair = pump.support[1].replace(set_preload=None, set_preload_N=None)
    project = pump.replace(support=(pump.support[0], pair))
    filters = Filters(family="angular_contact_ball")
    first = rank(project, [1], bearings(), filters, enough=1).candidates[0]
    assert analyse(with_candidate(project, [1], first), advice=False).verdict.level != "fail"
