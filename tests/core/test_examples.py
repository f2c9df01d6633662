import doctest
import importlib
import json
import math
import pkgutil
from functools import cache, reduce
from pathlib import Path

import pytest
import validation
from designs import codes
from enriching import enriched
from evaluating import FUNCTIONS
from machines import stepped_machines
from measuring import example, example_files

import palier.core
from palier.core import analyse

LINES = (Path(__file__).parent.parent / "data" / "expected.txt").read_text().splitlines()


@cache
def results_of(name):
    return analyse(example(name), advice=False)


@cache
def json_of(name):
    return results_of(name).to_dict()


@pytest.mark.parametrize("line", [line for line in LINES if not line.startswith("#")])
def test_an_example_gives_its_published_figure(line):
    name, path, rest = line.split(maxsplit=2)
    if path.endswith("notice"):
        assert (rest in codes(results_of(name))) == (path == "notice")
        return
    wanted, end = json.JSONDecoder().raw_decode(rest)
    tolerance, found = rest[end:].strip(), reduce(dict.__getitem__, path.split("."), json_of(name))
    if tolerance:
        wanted = pytest.approx(
            wanted, **{"rel": float(tolerance[:-1]) / 100} if "%" in tolerance else {"abs": float(tolerance)}
        )
    assert found == wanted


@pytest.mark.parametrize(
    "check", [c for c in validation.checks() if not c.excuse], ids=lambda c: f"{c.source} {c.what}"
)
def test_published_case(check):
    assert check.ours == pytest.approx(check.published, rel=check.percent / 100, abs=check.absolute)


def test_the_examples_in_the_docstrings():
    modules = [
        importlib.import_module(found.name) for found in pkgutil.walk_packages(palier.core.__path__, "palier.core.")
    ]
    outcomes = [doctest.testmod(module) for module in modules if ">>>" in Path(module.__file__).read_text("utf-8")]
    assert sum(outcome.failed for outcome in outcomes) == 0 < sum(outcome.attempted for outcome in outcomes)


def test_each_formula_of_the_working_gives_its_result():
    projects = [example(path.stem) for path in example_files()[::4]]
    section = example("elements-shaft-fatigue").shaft_section[0]
    projects += [
        example("elements-shaft-fatigue").replace(
            shaft_section=(section.replace(fatigue=name, d_mm=90, bore_mm=30, Kf=1.5),)
        )
        for name in ("gerber", "asme", "soderberg")
    ]
    projects = [enriched(project, seed) for seed, project in enumerate(projects)]
    projects += list(stepped_machines())[::3]
    results = [analyse(project, advice=False) for project in projects]
    results += [results_of(path.stem) for path in example_files()]
    steps = [step for own in results for step in own.working if step.formula]
    assert len({step.formula for step in steps}) > 130
    compiled = cache(lambda formula: compile(formula, "", "eval"))
    for step in steps:
        found = eval(compiled(step.formula), FUNCTIONS | step.values)
        assert math.isclose(found, step.result, rel_tol=1e-6, abs_tol=1e-6), step
        assert step.source, step
