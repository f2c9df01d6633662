"""What holds for any design, since one machine is judged. The designs are seeded and lopsided."""

import pickle
import random

import net
import pytest
from designs import design, force, support
from lopsided import lopsided_design
from recording import flat

from palier.catalog import find
from palier.core import Lubrication, Preload, analyse, dumps, loads
from palier.core.model.mounting import Housing
from palier.core.shape.edits import take_shaft
from palier.report.language import use_language


def run(project):
    return analyse(project, advice=False)


def opposed(rng, kind, **more):
    names = rng.choice([("30207", "32208"), ("7207 BECBP", "7309 BECBP"), ("32209", "30208")])
    span = rng.uniform(150, 400)
    load = force(span * rng.uniform(0.2, 0.45), rng.uniform(-800, 800), -rng.uniform(1000, 6000))
    oil = Lubrication(lubricant="oil", grade_VG=150, cleanliness="normal", temperature_C=rng.uniform(50, 80))
    more = {"speed": rng.uniform(200, 2000), "required_life_h": rng.choice([2000, 20000]), "lubrication": oil} | more
    return design(kind, support("A", 0, names[0]), support("B", span, names[1]), load=(load,), **more)


@pytest.mark.parametrize("seed", range(8))
def test_a_force_made_by_heat_gives_the_verdict_of_the_same_force_typed(seed):
    rng = random.Random(seed)
    cold = opposed(rng, "X")
    heated = run(cold.replace(operation=cold.operation.replace(temperature_difference_K=rng.uniform(2, 25))))
    preload = Preload(force_N=heated.preload.running_force_N)
    typed = run(take_shaft(cold, heated.plan).replace(arrangement=cold.arrangement.replace(preload=preload)))
    assert heated.verdict.level == typed.verdict.level


@pytest.mark.parametrize("seed", range(4))
def test_taking_the_proposed_shaft_changes_nothing(seed):
    project = lopsided_design(seed)
    taken = loads(dumps(take_shaft(project, run(project).plan)), find)
    assert taken.segment and (taken.support, taken.load) == (project.support, project.load)
    moved = net.NET.moved(*(dict(flat(net.figures(own))) for own in (project, taken)))
    assert {line.partition(":")[0] for line in moved} <= {"notices", "mounting.shaft.proposed", "vibration.shaft"}
    before, after = ([own for own in run(one).notices if own.level != "info"] for one in (project, taken))
    assert [(own.code, own.level) for own in before] == [(own.code, own.level) for own in after]


@pytest.mark.parametrize("seed", range(6))
def test_leaving_out_a_temperature_never_turns_a_failure_into_good(seed):
    """What is typed here is the least that the entry can be, given the others."""
    rng = random.Random(seed)
    warm, material = rng.uniform(45, 130), rng.choice(["aluminium", "cast_iron"])
    project = opposed(rng, rng.choice("OX"), preload=Preload(force_N=rng.uniform(300, 2000)))
    oil, housing = project.lubrication, Housing(material=material)
    in_air, hot_housing = oil.replace(temperature_C=None, ambient_C=warm), housing.replace(temperature_C=warm)
    for typed, left_out in (
        ((in_air, hot_housing), (in_air, housing)),
        ((oil.replace(temperature_C=warm), hot_housing), (oil.replace(temperature_C=warm), housing)),
        ((oil.replace(temperature_C=warm), hot_housing), (in_air.replace(ambient_C=20), hot_housing)),
    ):
        levels = [run(project.replace(lubrication=a, housing=b)).verdict.level for a, b in (typed, left_out)]
        assert levels != ["fail", "good"]


@pytest.mark.parametrize("seed", range(5))
def test_under_a_preload_more_load_never_gives_a_much_longer_life(seed):
    rng = random.Random(seed)
    squeeze = rng.choice([{"preload": Preload(force_N=rng.uniform(1000, 9000))}, {"temperature_difference_K": 15}])
    project = opposed(rng, "X", **squeeze)
    project = take_shaft(project, run(project).plan)
    lives = []
    for scale in (0.02, 0.2, 0.5, 1, 2):
        # A thrust rightly relieves one bearing of the pair.
        load = project.load[0].replace(force_N=(0, scale * project.load[0].force_N[1], 0))
        lives.append(min(own.running_life_h for own in run(project.replace(load=(load,))).supports.values()))
    assert all(later < 1.15 * min(lives[:at]) for at, later in enumerate(lives) if at)


@pytest.mark.parametrize("name", ["seed-4", "machine-reducer", "elements-spring"])
def test_results_can_be_pickled_before_and_after_they_are_read(name):
    results = analyse(net.design(name))
    unread, figures = pickle.dumps(results), results.to_dict()
    assert pickle.loads(unread).to_dict() == figures
    assert pickle.loads(pickle.dumps(results)).to_dict() == figures


def test_words_are_made_in_the_language_in_which_they_are_read():
    results = run(lopsided_design(25))
    english = results.verdict.text, results.working[0].label
    use_language("fr")
    french = results.verdict.text, results.working[0].label
    assert french[0] == run(lopsided_design(25)).verdict.text and not set(english) & set(french)
