import json

import numpy as np
import pytest
from designs import design, force, support
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from random_designs import random_design

from palier.core import analyse, dumps, loads
from palier.core.levers import Lever, moved
from palier.core.shape.edits import take_shaft

SEEDS = st.integers(0, 10**6)
SIZES = st.integers(-5000, 5000)


@given(st.lists(st.tuples(*[SIZES] * 6), min_size=1, max_size=4), st.sampled_from(["O", "X", "cross_located"]))
def test_loads_and_reactions_balance(parts, kind):
    given_loads = tuple(force(x / 10, Fx, Fy, Fz, y_mm=y / 50, z_mm=z / 50) for x, Fx, Fy, Fz, y, z in parts)
    results = analyse(
        design(kind, support("A", 0, "7208 BEP"), support("B", 300, "30208"), load=given_loads), elastic=False
    )
    forces = [(np.array([load.x_mm, load.y_mm, load.z_mm]), np.array(load.force_N)) for load in given_loads]
    for figures, reaction in zip(results.supports.values(), results.inner.reactions, strict=True):
        forces.append((np.array([figures.centre_mm, 0, 0]), np.array([0, reaction.real, reaction.imag])))
        assert figures.Fr_N == approx(abs(reaction))
    total = sum(own for _point, own in forces)
    assert total[1:] == approx([0, 0], abs=1e-6)
    assert sum(np.cross(point, own) for point, own in forces)[1:] == approx([0, 0], abs=1e-3)
    assert results.supports["A"].Fa_N - results.supports["B"].Fa_N == approx(
        total[0] * (1 if kind == "O" else -1), abs=1e-6
    )


def mirrored(project):
    length = 2 * project.shaft.start_mm + sum(segment.length_mm for segment in project.segment)
    return project.replace(
        support=tuple(own.replace(x_mm=length - own.x_mm) for own in project.support),
        segment=project.segment[::-1],
        load=tuple(
            load.replace(x_mm=length - load.x_mm, force_N=(-load.force_N[0], *load.force_N[1:]))
            for load in project.load
        ),
    )


@settings(max_examples=12)
@given(SEEDS)
def test_a_mirrored_arrangement_gives_the_same_figures(seed):
    project = random_design(seed)
    if (preload := project.arrangement.preload) and preload.kind == "spring":
        project = project.replace(arrangement=project.arrangement.replace(preload=preload.replace(spring_at="A")))
    if not project.segment:  # Where the two sides tie, a proposed shaft comes out on the right.
        project = take_shaft(project, analyse(project, advice=False).plan)
    first, second = analyse(project, advice=False), analyse(mirrored(project), advice=False)
    floor = 1e-5 * sum(own.Fr_N + own.Fa_N for own in first.supports.values()) + 1e-6
    for part in ("supports", "elastic"):
        one, other = (
            np.array([(own.Fr_N, own.Fa_N) for own in getattr(results, part).values()]) for results in (first, second)
        )
        assert one == approx(other, rel=1e-4, abs=floor)


@settings(max_examples=20)
@given(SEEDS)
def test_life_falls_as_load_or_speed_rises(seed):
    project = random_design(seed)
    # Thrust relieves one bearing of a preloaded pair, which then rightly lasts longer.
    project = project.replace(arrangement=project.arrangement.replace(preload=None))
    # On three supports more load can close a neighbour's clearance, and so relieve a bearing.
    for kind in ("speed",) if analyse(project, elastic=False).inner.state.sharing.bending else ("load", "speed"):
        varied = [moved(project, Lever(kind, 1, 0.5, 4), factor) for factor in (0.5, 1, 1.3, 4)]
        found = [analyse(own, elastic=False).inner.lives for own in varied]
        for lives in np.array([[life.Lnm_h for life in own.values()] for own in found]).T:
            assert np.isinf(lives).all() or (np.diff(lives) < 0).all()


@given(SEEDS, st.text(st.characters(exclude_categories=["Cs", "Cc", "Cn"]), max_size=30))
def test_a_project_comes_back_from_its_file(seed, title):
    project = random_design(seed).replace(title=title)
    assert loads(dumps(project)) == project


@pytest.mark.parametrize("seed", range(3))
def test_the_json_is_strict(seed):
    assert json.loads(json.dumps(analyse(random_design(seed)).to_dict(), allow_nan=False))["supports"]["A"]["Fr_N"] >= 0
