"""Whatever the design, its proposed mounting passes its own checks, and its parts neither overlap nor float."""

from functools import cache

import msgspec
import pytest
from measuring import example_file
from sections import flaws, project, random_project, shelf_of

from palier import resources
from palier.catalog import bearings, find
from palier.core import InputError, analyse, load
from palier.core.checks.mounting.refit import fit_shaft
from palier.core.shape import drawn, edits


@cache
def shelf():
    return shelf_of(bearings())


def complaints(results):
    # No hub long enough for its key, or a seat too thin for its loads, is a fault of the design, not of the proposal.
    own = ("key", "shaft_yield", "shaft_fatigue")
    return [c.text for c in results.checks if c.topic == "mounting" and c.level != "good" and c.code not in own]


def look_over(results):
    geometry = drawn.geometry(results)
    assert not complaints(results) and not flaws(geometry)
    assert sorted(part for step in geometry.assembly for part in step.parts) == sorted(p.id for p in geometry.parts)
    steps = geometry.shaft.steps
    assert [step.x0 for step in steps[1:]] == pytest.approx([step.x1 for step in steps[:-1]])
    assert all(path.whole for path in geometry.paths)


def test_proposed_mountings_are_sound_and_stay_so_when_the_shaft_is_taken():
    tried = 0
    for seed in range(20):
        try:
            design = random_project(seed, shelf())
            results = analyse(design, advice=False)
        except InputError:
            continue
        tried += 1
        look_over(results)
        assert not complaints(analyse(edits.take_shaft(design, results.mounting.plan), advice=False)), seed
    assert tried > 15


def test_every_shipped_example_has_a_sound_mounting():
    for path in resources.examples():
        design = load(path, find)
        results = analyse(design, advice=False)
        if results.mounting:
            look_over(analyse(fit_shaft(design, results.mounting.plan), advice=False) if design.segment else results)


def test_the_search_for_flaws_finds_them():
    geometry = drawn.geometry(analyse(load(example_file("life-fan-belt"), find), advice=False))

    def moved(by):
        parts = [
            msgspec.structs.replace(part, polygons=tuple(tuple((x + by, y) for x, y in p) for p in part.polygons))
            if part.id == "support0.inner_left"
            else part
            for part in geometry.parts
        ]
        return flaws(msgspec.structs.replace(geometry, parts=tuple(parts)))

    assert "support0 overlaps support0.inner_left" in moved(0.3)
    assert moved(-1000) == ["support0.inner_left floats"]


@pytest.mark.parametrize(("rate", "ending"), [("", ""), (", rate_N_mm = 45", "; 45 N/mm")])
def test_a_preload_spring_is_listed_with_its_force_and_rate(rate, ending):
    more = f'preload = {{ kind = "spring", force_N = 300{rate} }}'
    results = analyse(project([(0, "7205 BEP", ""), (130, "7205 BEP", "")], "O", more), advice=False)
    (order,) = (item.order for item in drawn.geometry(results).items if item.name == "Preload spring")
    assert order.replace("\u00a0", " ").endswith(f"; 300 N at that length{ending}")
