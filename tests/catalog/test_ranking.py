import json
import math

import pytest
from designs import alone, design, force, support
from measuring import example
from pytest import approx

from palier.catalog import bearings, find
from palier.cli import main
from palier.core import DutyStep, InputError, Lubrication, Preload, Segment, analyse, save
from palier.core.advice.filters import Filters, present_bore
from palier.core.advice.ranking import Ranker, rank
from palier.core.advice.trial import with_bearing, with_candidate
from palier.core.model.sizes import size_of
from palier.core.plumbing.errors import Cancelled
from palier.report.tables.ranking import verdict_on

GEARS, SPINDLE, THREE = map(example, ("life-gear-shaft", "preload-preloaded-spindle", "preload-three-supports"))
STEPS = (DutyStep(time_share=1, scale=-1.5), DutyStep(time_share=2, speed_rpm=300), DutyStep(time_share=1, speed_rpm=0))


def plain(A="6205", B="6205", load=None, **more):
    supports = support("A", 0, A, locating=True), support("B", 200, B)
    return design("locating_floating", *supports, load=(load or force(100, Fy=-2000),), **more)


def screened(project, indices, stock=None, **filters):
    return rank(project, indices, stock or bearings(), Filters(variants=True, **filters), enough=0).candidates


@pytest.mark.parametrize(
    ("project", "indices", "stride"),
    [
        (GEARS, [0], 7),
        (SPINDLE, [0, 1], 5),
        (example("life-overhung-opposed-O"), [1], 3),
        (example("life-overhung-paired"), [0], 7),
        (
            example("life-fan-unbalance").replace(duty=STEPS, lubrication=Lubrication(grade_VG=100, temperature_C=50)),
            [0],
            7,
        ),
        (example("life-countershaft").replace(duty=STEPS), [0, 1], 7),
        (example("duty-spherical"), [0], 7),
        (design("single", support("A", 0, "7208 BECBP", set="O"), load=(force(45, 300, -900),), duty=STEPS), [0], 3),
    ],
)
def test_the_screen_equals_the_single_analysis(project, indices, stride):
    tried = bearings()[:: 29 * stride]
    candidates = screened(project, indices, tried)
    assert len(candidates) == len(tried) and sum(not c.refusal for c in candidates) > 5
    for candidate in candidates:
        try:
            found = list(analyse(with_bearing(project, indices, candidate.bearing), elastic=False).supports.values())
        except InputError:
            assert not candidate.pending
            continue
        life, s0 = (min(getattr(found[index], key) or math.inf for index in indices) for key in ("Lnm_h", "s0"))
        assert (candidate.life_h, candidate.s0) == approx((life, s0), rel=1e-9), candidate
        assert not (candidate.estimated or candidate.confirmed or candidate.passes)


@pytest.mark.parametrize(
    ("project", "indices"),
    [
        (THREE, [1]),
        (SPINDLE.replace(arrangement=SPINDLE.arrangement.replace(preload=Preload(offset_um=8))), [0, 1]),
        (plain(lubrication=Lubrication(grade_VG=100, ambient_C=40), speed=4000), [1]),
    ],
)
def test_an_estimate_says_so_and_sets_aside_no_bearing_that_would_last(project, indices):
    stock = [bearing for bearing in bearings() if bearing.d_mm == present_bore(project, indices)][::5]
    candidates = [c for c in screened(project, indices, stock, life_h=20_000) if not c.refusal]
    assert all(c.estimated and "estimate" in verdict_on(c) for c in candidates)
    short = [c for c in candidates if c.faults == ("life",)]
    assert short
    for candidate in short:
        found = list(analyse(with_bearing(project, indices, candidate.bearing), elastic=False).supports.values())
        assert min(found[index].Lnm_h for index in indices) < 20_000, candidate


def test_the_gear_shaft_needs_31_8_kN_at_B():
    filters = Filters(family="deep_groove_ball", bore_mm=30, variants=True)
    ranking = rank(GEARS, [1], bearings(), filters, enough=1).candidates
    assert (ranking[0].bearing.full_name, ranking[0].passes) == ("SKF 6306 ETN9", True)  # Its C is 32.5 kN.
    miss = next(c for c in ranking if c.faults)
    assert (miss.bearing.full_name, miss.near, miss.reason) == ("SKF 6306", True, "life too short")
    assert miss.C_required_N == approx(31779, rel=1e-3)


def test_a_size_shows_once_with_its_common_passing_variant():
    def names(life):
        ranking = rank(GEARS, [1], bearings(), Filters(family="deep_groove_ball", bore_mm=30, life_h=life), None)
        assert len({size_of(c.bearing) for c in ranking.candidates}) == len(ranking.candidates)
        return [c.bearing.full_name for c in ranking.passing if (c.bearing.D_mm, c.bearing.B_mm) == (72, 19)]

    assert (names(None), names(1000)) == (["SKF 6306 ETN9"], ["SKF 6306"])


@pytest.mark.parametrize(
    ("filters", "fault"),
    [
        ({"D_max_mm": 50}, "D"),
        ({"B_max_mm": 14}, "B"),
        ({"s0": 20}, "s0"),
        ({"speed_rpm": 30000}, "speed"),
        ({"life_h": 1e6}, "life"),
    ],
)
def test_each_filter_names_its_fault(filters, fault):
    candidates = screened(plain(None, None, force(0, Fy=-1000)), [0], bore_mm=25, **filters)
    assert {c.bearing.full_name: c.faults for c in candidates}["SKF 6205"] == (fault,)


@pytest.mark.parametrize(
    ("project", "index", "name", "fault"),
    [
        (plain(), 0, "NK 25/20", "locating"),
        (plain(), 0, "NU 205", "locating"),
        (plain(), 0, "NJ 205", "locating"),
        (plain(), 1, "7205 B", "unopposed"),
        (plain(load=force(0, Fy=-500)), 1, "51100", "radial"),
        (plain(load=force(200, Fx=300, Fy=-500)), 0, "52205", "radial"),
        (plain(load=force(10, Fy=-500)), 1, "NU 2205", "minimum_load"),
    ],
)
def test_a_bearing_that_cannot_play_the_part_is_set_aside(project, index, name, fault):
    (candidate,) = screened(project, [index], [find(name)])
    assert fault in candidate.faults


def test_a_thrust_bearing_passes_under_thrust_alone():
    assert rank(alone("6205", Fa=1500), [0], [find("51105")], Filters()).passing


@pytest.mark.parametrize(
    ("order", "key"),
    [
        ("size", lambda c: c.bearing.D_mm),
        ("mass", lambda c: c.bearing.mass_kg or math.inf),
        ("life", lambda c: -c.life_h),
    ],
)
def test_orders(order, key):
    ranking = rank(GEARS, [1], bearings()[::3], Filters(bore_min_mm=35, bore_max_mm=55, sort=order), enough=2)
    keys = [key(c) for c in ranking.candidates if c.passes or c.pending]
    assert keys == sorted(keys) and len(keys) > 20 and ranking.candidates[0].passes


def test_what_only_the_whole_analysis_finds_counts():
    # The slope F·l²/(16·E·I) is 7.3′: too much for a roller, but not for a bearing that aligns itself.
    bent = plain("1205", "1205", force(150, Fy=-1500), segment=(Segment(length_mm=300, d_mm=25),))
    bent = bent.replace(support=(bent.support[0], bent.support[1].replace(x_mm=300)))
    first, second = rank(bent, [1], [find("NU 205"), find("1305")], Filters()).candidates
    assert (first.bearing, first.passes, second.passes) == (find("1305"), True, False) and "slope" in second.faults


def test_a_fault_that_no_bearing_here_mends_is_said_once():
    ranking = rank(plain("61805", required_life_h=20_000), [1], bearings(), Filters(bore_mm=25), enough=2)
    first = ranking.candidates[0]
    assert first.passes and first.verdict == "fail" and verdict_on(first) == "suits; the design still fails"
    assert len(ranking.remarks) == 1 and ranking.remarks[0].startswith("A: The life")


def test_a_fault_that_the_candidate_brings_to_the_other_bearing_is_its_own():
    # At B, Fr/(2Y) is 4000/1.14 = 3500 N for a 40° ball bearing and 4000/4 = 1000 N for a 30305; A must take it.
    supports = support("A", 0, "7202 BECBP"), support("B", 200, "30305")
    project = design("O", *supports, load=(force(190, Fy=-4000),), speed=300, required_life_h=20_000)
    ranking = rank(project, [1], [find("7305 BECBP")], Filters())
    assert "life_elsewhere" in ranking.candidates[0].faults and not ranking.remarks


def test_a_typed_shaft_is_fitted_to_the_candidate():
    (candidate,) = rank(SPINDLE, [1], [find("7206 BECBP")], Filters()).candidates
    assert candidate.passes and "shaft fitted" in verdict_on(candidate)
    assert analyse(with_bearing(SPINDLE, [1], candidate.bearing), advice=False).verdict.level == "fail"
    assert analyse(with_candidate(SPINDLE, [1], candidate), advice=False).verdict.level == "good"


def test_it_stops_when_it_is_no_longer_wanted_and_can_go_on():
    with pytest.raises(Cancelled):
        Ranker(GEARS, [1], bearings(), Filters(), lambda: False)
    ranker = Ranker(GEARS, [1], bearings(), Filters(family="deep_groove_ball", bore_mm=30))
    with pytest.raises(Cancelled):
        ranker.advance(1, lambda: False)
    before = ranker.ranking()
    assert (before.passing, verdict_on(before.candidates[0])) == ([], "not checked yet")
    assert ranker.advance(1) and ranker.ranking().left == before.left - 1 and ranker.ranking().passing


@pytest.mark.parametrize(
    ("project", "flags", "bores"),
    [
        (plain(B="6206"), [], {30}),
        (plain(B=None, segment=(Segment(length_mm=150, d_mm=25), Segment(length_mm=60, d_mm=35))), [], {35}),
        (plain(B="6206"), ["--bore-min", "40", "--bore-max", "40"], {40}),
        (plain("NUP 2220", "6206", force(190, Fy=-50_000)), ["--all-bores", "--sort", "life"], {200}),
    ],
)
def test_select_starts_at_the_present_bore(project, flags, bores, tmp_path, capsys):
    save(project, tmp_path / "a.palier")
    options = ["--support", "B", "--family", "deep_groove_ball", "--top", "1", "--json"]
    assert main(["select", str(tmp_path / "a.palier"), *options, *flags]) == 0
    (first,) = json.loads(capsys.readouterr().out)["rankings"][0]["passing"]
    assert first["d_mm"] in bores and first["confirmed"] and first["running_life_h"] <= first["life_h"]


def test_a_support_at_a_shoulder_takes_the_smaller_diameter_as_its_bore():
    steps = Segment(length_mm=200, d_mm=32), Segment(length_mm=20, d_mm=25)
    assert present_bore(plain(None, None, segment=steps), [1]) == 25


def test_one_bearing_for_two_supports_is_listed_with_its_worse_figures():
    # A takes 1500 N and B 500 N.
    bearing = find("6205")
    (candidate,) = rank(plain(load=force(50, Fy=-2000)), [0, 1], [bearing], Filters()).candidates
    assert candidate.confirmed and (candidate.P_N, candidate.s0) == approx((1500, bearing.C0_kN / 1.5))
    assert candidate.life_h == approx((bearing.C_kN / 1.5) ** 3 * 1e6 / (60 * 1000))


def test_a_pair_that_only_one_step_tilts_about_its_joint_is_refused_and_not_called_too_lightly_loaded():
    # With a = B = 32 mm, the pressure centres of two 32020 X meet in X.
    steps = DutyStep(time_share=1, scale=0), DutyStep(time_share=1)
    tilted = design("single", support("A", 0, "7208 BECBP", set="X"), load=(force(30, Fy=-900),), duty=steps)
    stock = [find("32020 X")]
    assert [own.faults for own in screened(tilted, [0], stock)] == [()]
    assert "pressure centres coincide" in rank(tilted, [0], stock, Filters()).candidates[0].refusal
