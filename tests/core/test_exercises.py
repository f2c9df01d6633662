"""Variants, the working that is kept, and marking."""

import math

import pytest
from exercising import FORCE, LIFE, RADIAL, SHAFT, SPEED, exercise, life_by_hand
from measuring import example_file

from palier.catalog import find
from palier.core import InputError, analyse, dumps, load, loads
from palier.core.checks.cures import read_path
from palier.core.exercises.figures import figures_of, following_names
from palier.core.exercises.inputs import count_values, data_of, proposed_range, value_of
from palier.core.exercises.questions import questions_of, without_repeats
from palier.core.exercises.tracing import working_for
from palier.core.exercises.variants import make_variants
from palier.core.model.exercise import Ask, Exercise, Vary
from palier.core.plumbing.schema import with_value


def example(name):
    return load(example_file(name), find)


def asking(project, *figures, vary=()):
    return project.replace(exercise=Exercise(vary=vary, ask=tuple(Ask(figure=figure) for figure in figures)))


def kept(project, figure):
    return questions_of(analyse(asking(project, figure), advice=False))[0].working


def test_an_exercise_is_saved_whole():
    project = exercise(more='text = "Un arbre"\npractice = true')
    assert loads(dumps(project)) == project
    assert project.exercise.vary[0] == Vary(key="operation.speed_rpm", start=1000, to=3000, step=100)


def test_variants_are_seeded_different_round_and_right():
    variants = make_variants(exercise(), 8, 5).variants
    drawn = [tuple(variant.inputs.values()) for variant in variants]
    assert len(set(drawn)) == 8
    for (speed, force), variant in zip(drawn, variants, strict=True):
        assert speed in range(1000, 3001, 100) and force in range(-2100, -1299, 200)
        answers = [question.answer for question in variant.questions]
        assert answers == pytest.approx([-0.75 * force, life_by_hand(speed, force)])
    assert [tuple(own.inputs.values()) for own in make_variants(exercise(), 3, 5).variants] == drawn[:3]
    assert [tuple(own.inputs.values()) for own in make_variants(exercise(), 3, 6).variants] != drawn[:3]


def test_every_value_of_a_range_can_be_drawn_and_none_has_a_tail_of_digits():
    factor = '{ key = "operation.load_factor", from = 1.1, to = 1.4, step = 0.1 }'
    variants = make_variants(exercise([factor]), 4, 1).variants
    assert sorted(own.results.project.operation.load_factor for own in variants) == [1.1, 1.2, 1.3, 1.4]


def test_a_variant_of_unbounded_life_is_left_out_and_the_teacher_is_told():
    through_zero = '{ key = "load[1].force_N[2]", from = -1000, to = 1000, step = 1000 }'
    seed = next(
        seed for seed in range(20) if make_variants(exercise([through_zero]), 2, seed).remarks[0][:5] == "Draws"
    )
    variants, remarks = make_variants(exercise([through_zero]), 2, seed)
    assert sorted(own.inputs["load[1].force_N[2]"] for own in variants) == [-1000, 1000]
    assert "unbounded" in remarks[0] and "One answer to question 1" in remarks[1]
    with pytest.raises(InputError, match=r"Only 2 of the 3 .* unbounded"):
        make_variants(exercise([through_zero]), 3, 1)


def test_the_other_gear_follows_the_torque():
    torque = Vary(key="load[1].torque_Nm", start=100, to=150, step=50)
    variants = make_variants(asking(example("life-gear-shaft"), RADIAL, vary=(torque,)), 2, 1).variants
    torques = sorted(tuple(gear.torque_Nm for gear in own.results.project.load) for own in variants)
    assert torques == [(100, -100), (150, -150)]


@pytest.mark.parametrize(
    ("vary", "ask", "said"),
    [
        ([SPEED.replace("speed", "sped")], [LIFE], r"vary\[1\].key: .*Did you mean operation.speed_rpm"),
        ([SPEED, FORCE.replace("load[1]", "load[2]")], [LIFE], r"vary\[2\].key: .*no number at “load\[2\]"),
        ([FORCE.replace("load[1]", "load[0]")], [LIFE], "counted from 1"),
        ([FORCE.replace("[2]", "")], [LIFE], r"several numbers.*force_N\[1\]"),
        ([SPEED.replace("operation.speed_rpm", "title")], [LIFE], "no number at “title”"),
        ([SPEED, SPEED], [LIFE], "twice"),
        ([SPEED.replace("from = 1000", "from = -100")], [LIFE], r"vary\[1\].from: .*cannot be -100"),
        ([SPEED.replace("to = 3000", "to = 900")], [LIFE], r"vary\[1\].to: .*ends before"),
        ([SPEED.replace("step = 100", "step = 0")], [LIFE], r"vary\[1\].step"),
        ([FORCE], [LIFE], "too few different variants: 5, where 6"),
        ([SPEED], [RADIAL, "supports.A.L10h"], r"ask\[2\].figure: .*Did you mean supports.A.L10h_h"),
        ([SPEED], ["supports.A.name"], "no number"),
        ([SPEED], [], "No figure is asked"),
    ],
)
def test_a_faulty_exercise_is_refused_with_its_place_and_its_mend(vary, ask, said):
    with pytest.raises(InputError, match=said):
        make_variants(exercise(vary, ask), 6, 1)


def test_a_project_without_an_exercise_is_told_how_to_get_one():
    with pytest.raises(InputError, match=r"\[exercise\]"):
        make_variants(loads(SHAFT), 1, 1)


@pytest.mark.parametrize("name", ["life-gear-shaft", "fits-preloaded-pair", "elements-press-fit"])
def test_keys_are_those_of_the_file_and_of_the_json(name):
    project = example(name)
    results = analyse(project, advice=False)
    printed = results.to_dict()
    for key, figure in figures_of(results).items():
        value = printed
        for part in read_path(key):
            value = value[part]
        assert value == figure.value, key
        if value is not None:
            assert working_for(figure, results)[-1].result == pytest.approx(value), key
    for datum in data_of(project).values():
        vary = proposed_range(datum)
        ends = value_of(vary, 0), value_of(vary, count_values(vary) - 1)
        assert datum.field.low <= ends[0] <= ends[1] <= datum.field.high, datum.key
        assert not datum.value or ends[0] <= datum.value <= ends[1], datum.key


def test_a_radial_load_keeps_the_statics_that_lead_to_it():
    steps = [step.symbol for step in kept(loads(SHAFT), RADIAL)]
    assert " ".join(steps) == "F_y1 x_A x_B l l_1 SigmaM_A R_By SigmaF_y R_Ay F_r"


def test_a_life_keeps_the_gears_and_the_table_but_not_the_other_bearing_or_other_topics():
    steps = kept(example("life-gear-shaft"), LIFE)
    assert {step.topic for step in steps} == {"loads", "reactions", "life"}
    assert " ".join(step.symbol for step in steps if step.topic == "life") == "F_r F_a q e r X Y P C L_10 L_10h"
    assert [step.symbol for step in steps if step.where == "B"] == ["x_B"]
    assert [step.symbol for step in steps if step.where == "Gear 2"] == ["F_t", "F_r", "F_a"]
    assert "K_a" in [step.symbol for step in steps]


def test_an_opposed_bearing_needs_the_other_ones_induced_load_first():
    steps = [(step.symbol, step.where) for step in kept(example("life-tapered-X"), "supports.left.Fa_N")]
    assert steps[:4] == [("F_r", "left"), ("S_A", "left"), ("F_r", "right"), ("S_B", "right")]
    assert steps[4:] == [("K", ""), ("S_K", ""), ("case", ""), ("F_a", "left")]


def test_a_duty_cycle_has_the_working_of_every_step():
    cycle = "".join(f"[[duty]]\ntime_share = 1\nscale = {scale}\n" for scale in (0.5, 2, 1))
    first, second = questions_of(analyse(exercise(ask=[LIFE, "supports.B.L10h_h"], design=SHAFT + cycle), advice=False))
    mean = [step for step in first.working if step.symbol == "P"][-1]
    each = {step.where: step.result for step in first.working if step.symbol == "F_r"}
    assert each == {"A": 2550, "A · step 1": 637.5, "A · step 3": 1275}
    assert mean.result == pytest.approx(1275 * ((0.125 + 8 + 1) / 3) ** (1 / 3))
    assert [step.symbol for step in first.working].count("SigmaM_A") == 3
    assert "SigmaM_A" not in [step.symbol for step in without_repeats([first, second])[1]]


def test_a_fit_keeps_no_life():
    steps = kept(loads(SHAFT), "supports.A.fit.mounted_clearance_um[1]")
    assert {(step.topic, step.where) for step in steps} == {("fits", "A")}
    assert {"J_1min", "G_0", "G_mmin"} <= {step.symbol for step in steps}


def test_a_typed_number_does_not_lead_to_a_step_that_happens_to_equal_it():
    project = with_value(loads(SHAFT), ("operation", "speed_rpm"), 425.0)  # The radial load of B, in N.
    assert [step.symbol for step in kept(project, LIFE) if step.where == "B"] == ["x_B"]


@pytest.mark.parametrize(
    "name",
    [
        "life-gear-shaft",
        "life-fan-belt",
        "life-overhung-opposed-O",
        "life-overhung-paired",
        "fits-modified-life",
        "fits-housing-rotates",
        "preload-preloaded-spindle",
        "preload-three-supports",
        "duty-spherical",
        "elements-bolted-cover",
        "elements-helical-pair",
    ],
)
def test_what_is_kept_is_sufficient(name):
    """A value that the whole working has calculated under its name is calculated in the kept steps, before its use."""
    results = analyse(example(name), advice=False)
    for figure in figures_of(results).values():
        if figure.value is None or figure.topic in ("elastic", "mounting", "lubrication"):
            continue
        steps = working_for(figure, results)
        for count, step in enumerate(steps):
            for symbol, value in step.values.items():

                def gives(other, wanted=symbol, value=value):
                    return other.symbol == wanted and other.result == value and value

                earlier = results.working[: next(at for at, own in enumerate(results.working) if own is step)]
                named = symbol.startswith(("R_", "S_"))
                near = [
                    own
                    for own in earlier
                    if own.topic in (step.topic, "reactions") and (named or own.where in (step.where, ""))
                ]
                if any(map(gives, near)):
                    assert any(map(gives, steps[:count])), (figure.key, step.symbol, symbol)


def test_a_step_is_written_once_in_a_model_answer():
    first, second, again = without_repeats(questions_of(analyse(exercise(ask=[RADIAL, LIFE, RADIAL]), advice=False)))
    assert first[-1].symbol == "F_r" and again == []
    assert {step.topic for step in second} == {"life"} and "F_r" not in [step.symbol for step in second]


def test_marking():
    radial, axial = questions_of(analyse(exercise(ask=[RADIAL, "supports.A.Fa_N"]), advice=False))
    typed = {1275: "right", 1313: "right", 1237: "right", 1314: "close", 1400: "wrong", -1275: "sign", 0: "wrong"}
    typed |= {1.275: "power_of_ten", 12800: "power_of_ten", math.ulp(0): "wrong", 1e308: "wrong"}
    assert {value: radial.mark(value) for value in typed} == typed
    assert [axial.mark(value) for value in (0, 0.005, 5)] == ["right", "right", "wrong"]


def test_questions_follow_a_renamed_support_but_never_move_to_another():
    project = exercise()

    def figures_after(name):
        renamed = following_names(project, with_value(project, ("support", 0, "name"), name))
        return [ask.figure for ask in renamed.exercise.ask]

    assert figures_after("côté 1.a") == ["supports.côté 1.a.Fr_N", "supports.côté 1.a.L10h_h"]
    assert figures_after("B") == [RADIAL, LIFE]


def test_a_negative_answer_has_its_tolerance_too():
    (radial,) = questions_of(analyse(exercise(ask=[RADIAL]), advice=False))
    marks = map(radial._replace(answer=-1000).mark, (-1029, -971, -1031, 1000))
    assert list(marks) == ["right", "right", "close", "sign"]
