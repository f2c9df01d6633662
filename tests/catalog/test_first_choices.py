"""Whatever the ranking puts first must pass Palier's own verdict."""

import random

import pytest
from designs import design, force, support
from measuring import example

from palier.catalog import bearings
from palier.core import DutyStep, Preload, Segment, analyse
from palier.core.advice.filters import Filters
from palier.core.advice.ranking import rank
from palier.core.advice.trial import with_candidate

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


@pytest.mark.parametrize("seed", range(5))
def test_the_rankings_first_choice_never_fails(seed):
    project = workaday(seed)
    filters = Filters(bore_mm=project.support[0].bearing.d_mm, sort=("size", "mass")[seed % 3 == 0])
    ranking = rank(project, [0], bearings(), filters, enough=1)
    first = ranking.candidates[0]
    verdict = analyse(with_candidate(project, [0], first), advice=False).verdict
    assert first.passes and first.verdict == verdict.level
    assert verdict.level == ("doubt" if ranking.remarks else "good"), verdict


def test_a_lubricated_pair_with_no_typed_preload_is_ranked():
    pump = example("machine-pump")
    pair = pump.support[1].replace(set_preload=None, set_preload_N=None)
    project = pump.replace(support=(pump.support[0], pair))
    filters = Filters(family="angular_contact_ball")
    first = rank(project, [1], bearings(), filters, enough=1).candidates[0]
    assert analyse(with_candidate(project, [1], first), advice=False).verdict.level != "fail"
