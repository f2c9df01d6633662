"""A drive's report and its exercises, read back against the results."""

import html
import re
from xml.etree import ElementTree

import docx
import pytest
from drives import drive_of, gears, random_drive, shaft, two_stages
from inked import inked
from measuring import example
from pytest import approx

from palier.catalog import find
from palier.catalog.export import write_table
from palier.core import BeltStage, DutyStep, Step, WormStage, analyse, load
from palier.core.exercises.drives import shaft_of
from palier.core.exercises.figures import figures_of, following_names
from palier.core.exercises.inputs import data_of
from palier.core.exercises.questions import questions_of
from palier.core.exercises.variants import make_variants
from palier.core.model.exercise import Ask, Exercise, Vary
from palier.core.model.gear_materials import GearMaterial
from palier.core.plumbing.numbers import show
from palier.core.plumbing.schema import with_value
from palier.report.exercises import sheets
from palier.report.exercises.folder import write_exercise
from palier.report.language import use_language
from palier.report.pages.blocks import Heading, Paragraph, Pictures, Plate
from palier.report.pages.contents import report_contents, summary_contents, sweeps_of
from palier.report.pages.paper import paginate
from palier.report.pages.paper_tables import table_pieces
from palier.report.pages.sections import SECTIONS, WORKING_TOPICS, Picked, hand_in, usual_pick
from palier.report.pages.subjects import picked_steps
from palier.report.pages.working import Symbols
from palier.report.pages.writing import write_report
from palier.report.plots import VIEWS
from palier.report.tables.checks import checks_table
from palier.report.tables.drive import shafts_table, stages_table
from palier.report.tables.inputs import stage_input_tables
from palier.report.tables.table import Table

pytestmark = pytest.mark.usefixtures("qapp")
MARKUP = "<b>&{a}"


def found(project):
    return analyse(project, partial=True, advice=False)


def reducer(**keys):
    shafts = {"input": shaft("6306", "NU 306"), "middle": shaft("6307", "NU 307"), "output": shaft("6211", "NU 211")}
    return two_stages(**shafts | keys)


def worm():
    return drive_of(WormStage(name="worm", shafts=("in", "out"), x_mm=(100, 100), z=(2, 40), module_mm=4, worm_d_mm=40))


def of_type(kind, blocks):
    return [own for own in blocks if isinstance(own, kind)]


def headings(blocks):
    return [own.text for own in of_type(Heading, blocks) if own.major]


def values(table):
    return {row.symbol or row.label: [cell.value for cell in row.cells] for row in table.rows}


def test_the_tables_hold_the_figures_of_each_shaft_and_stage():
    results = found(reducer())
    shafts, stages = values(shafts_table(results)), values(stages_table(results))
    assert shafts["n"] == approx([1450, -1450 * 21 / 83, 1450 * 21 / 83 * 19 / 74])
    assert shafts["T"] == approx([36.221, 140.30, 530.03], rel=1e-4)
    assert shafts["Bearing A"] == ["SKF 6306", "SKF 6307", "SKF 6211"]
    assert shafts["L_run"][1] == approx(min(own.running_life_h for own in results.shafts["middle"].supports.values()))
    assert stages["i"] == approx([83 / 21, 74 / 19])
    assert stages["S_H"] == [" ; ".join(show(own, 3) for own in stage.SH) for stage in results.stages.values()]


def test_a_fault_marks_its_stage_and_what_is_not_rated_gets_no_tick():
    thin = with_value(reducer(), ("stage", 1, "width_mm"), 5)
    assert values(stages_table(found(thin)))["Checks"] == ["met", "not met"]
    assert values(stages_table(found(worm())))["Checks"] == ["not judged"]
    assert any("worm stage are not rated" in own.text for own in of_type(Paragraph, summary_contents(found(worm()))))


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_usual_report_is_short_and_its_first_page_is_whole(language):
    use_language(language)
    results = found(reducer())
    blocks = report_contents(results, usual_pick(results.project))
    assert 6 <= len(paginate(blocks)) <= 8 and len(paginate(summary_contents(results))) == 1
    assert len(of_type(Pictures, blocks)) == 2 + 2 + 3
    use_language("en")
    assert headings(report_contents(results, usual_pick(results.project))) == [
        "Checks", "Inputs", "Stages", "Parts list", "Shaft · input", "Shaft · middle", "Shaft · output", "Notices",
        "Assumptions",
    ]  # fmt: skip


def test_only_the_ticked_shafts_and_topics_are_worked():
    results = found(reducer())
    blocks = report_contents(results, Picked(["working"], ["train", "life"], all_checks=False, shafts=["middle"]))
    assert headings(blocks) == ["Working", "Shaft · middle", "middle › Working"]
    steps = of_type(Step, blocks)
    assert {own.topic for own in steps} == {"train", "life"}
    ratios = [own.where for own in picked_steps(results, ["train", "stages"], ()) if own.symbol == "i"]
    assert ratios == ["", "first", "second"]
    lives = [own.L10h_h for own in results.shafts["middle"].supports.values()]
    assert [own.result for own in steps if own.symbol == "L_10h"] == approx(lives)
    assert {"train", "stages", "reactions"} <= {
        own.topic for own in of_type(Step, report_contents(results, hand_in(reducer())))
    }


def test_the_plots_of_each_shaft_take_its_own_sweeps():
    results, picked = found(worm()), Picked(["plots"], shafts=["out"])
    swept = {key: sweep(results, lambda: True) for key, sweep in sweeps_of(picked.sections, results.project).items()}
    alone = VIEWS["life"].sweep(results.shafts["out"], lambda: True)
    assert repr(swept["in › life"]) != repr(swept["out › life"]) == repr(alone)
    assert "out › Plots" in headings(report_contents(results, picked, swept))


def test_every_format_has_the_figures_and_keeps_names_as_text(tmp_path):
    results = found(drive_of(gears(MARKUP + "s", ("in", MARKUP), x_mm=(100, 100))))
    for suffix in ("html", "docx", "pdf", "png"):
        write_report(results, tmp_path / f"a.{suffix}", hand_in(results.project))
    page, document = (tmp_path / "a.html").read_text(encoding="utf-8"), docx.Document(str(tmp_path / "a.docx"))
    words = [cell.text for table in document.tables for row in table.rows for cell in row.cells]
    life = show(results.shafts[MARKUP].supports["A"].L10h_h)
    for text in (MARKUP, MARKUP + "s", "−366.9", life, show(results.stages[MARKUP + "s"].KHbeta)):
        assert text in words and f">{text}<" in html.unescape(page)
    assert MARKUP not in page and f"Shaft · {MARKUP}" in [own.text for own in document.paragraphs]
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF") and (tmp_path / "a.png").stat().st_size > 20_000


def test_a_drive_with_a_cycle_is_laid_out_and_tells_its_symbols():
    results = found(random_drive(1))
    assert paginate(report_contents(results, Picked(set(SECTIONS) - {"plots", "more_plots", "running", "elastic"})))
    assert not [name for name, meaning in Symbols().lacking(picked_steps(results, WORKING_TOPICS, ())) if not meaning]


def test_a_drive_that_is_refused_says_why_on_its_first_page(tmp_path):
    ringed = with_value(reducer(), ("stage", 1, "z"), (-40, -80))
    for project, words in ((ringed, "Stage “second”"), (reducer().replace(stage=(), shafts={}), "no shaft yet")):
        results = found(project)
        write_report(results, tmp_path / "a.pdf", Picked(("drawing", "inputs", "stages", "parts", "workshop")))
        said = of_type(Paragraph, summary_contents(results))
        assert said[0].level == "error" and any(words in own.text for own in said)


def exercise(project, *figures):
    vary = (
        Vary(key="drive.power_W", start=3000, to=5000, step=250),
        Vary(key="stage[1].z[2]", start=79, to=85, step=2),
        Vary(key="shafts.middle.support[2].x_mm", start=200, to=240, step=10),
    )
    return project.replace(exercise=Exercise(vary=vary, ask=tuple(Ask(figure=own) for own in figures)))


def test_every_figure_and_input_of_an_exercise_is_a_path_of_the_json_and_of_the_file():
    results = found(reducer())
    whole = results.to_dict()
    figures = {key: own for key, own in figures_of(results).items() if own.value is not None and "shortest" not in key}
    assert {"drive.ratio", "stages.second.SF[2]", "shafts.middle.torque_Nm", "shafts.input.supports.B.s0"} <= set(
        figures
    )
    for key, figure in figures.items():
        value = whole
        for part, index in re.findall(r"([^.\[\]]+)(?:\[(\d)\])?", key):
            value = value[part][int(index) - 1] if index else value[part]
        assert value == approx(figure.value), key
    data = data_of(reducer())
    assert data["shafts.middle.support[2].x_mm"].value == 200 and data["stage[2].z[1]"].value == 19


def test_the_answers_follow_the_drawn_inputs():
    project = exercise(reducer(), "drive.output_rpm", "shafts.output.power_W", "stages.first.ratio")
    for variant in make_variants(project, 3, seed=1).variants:
        power, teeth, x = variant.inputs.values()
        answers = [own.answer for own in variant.questions]
        assert answers == approx([1450 * 21 / teeth * 19 / 74, power * 0.98 * 0.97, teeth / 21])
        assert variant.results.shafts["middle"].project.support[1].x_mm == x


def traced(project, figure):
    (question,) = questions_of(found(exercise(project, figure)))
    return [(shaft_of(step), step.where, step.symbol) for step in question.working]


def test_a_life_is_traced_through_train_stage_and_shaft():
    steps = traced(reducer(), "shafts.middle.supports.A.L10h_h")
    wanted = [("", "input", "n"), ("", "middle", "P"), ("", "middle", "T_2"), ("", "first", "d_2")]
    wanted += [("middle", "first", "F_t"), ("middle", "A", "F_r"), ("middle", "A", "L_10h")]
    assert [own for own in steps if own in wanted] == wanted and steps[-1] == wanted[-1]
    assert not [own for own in steps if "output" in own or own[2] in ("K_v", "T_s")]


def test_a_safety_is_traced_to_its_own_wheel_and_a_speed_to_no_power():
    steps = traced(reducer(), "stages.second.SH[2]")
    assert steps[-1] == ("", "second", "S_H2") and {("", "middle", "T"), ("", "second", "K_Hbeta")} <= set(steps)
    assert not [own for own in steps if own[1] == "first" or own[2] in ("sigma_H1", "S_H1", "Y_F2")]
    assert traced(reducer(), "drive.output_rpm") == [("", name, "n") for name in ("input", "middle", "output")]


def test_a_worm_s_power_is_traced_to_its_friction():
    symbols = [symbol for _shaft, _where, symbol in traced(worm(), "shafts.out.power_W")]
    assert symbols.index("mu") < symbols.index("rho") < symbols.index("eta") and symbols[-1] == "P"


def test_a_cycle_and_a_belt_are_traced_too():
    belt = BeltStage(name="belt", shafts=("motor", "middle"), x_mm=(250, 260), d_mm=(100, 250), a_mm=500)
    duty = DutyStep(time_share=2), DutyStep(time_share=1, speed_rpm=700, scale=1.5)
    steps = traced(drive_of(belt, duty=duty), "shafts.middle.supports.B.L10h_h")
    assert {("", "middle", "n"), ("", "middle", "T_2"), ("middle", "B", "P_1"), ("middle", "B", "P_2")} <= set(steps)


def test_a_statement_has_the_data_of_the_shafts_asked_about_and_no_answer():
    project = exercise(reducer(), "shafts.output.supports.A.Fr_N", "stages.first.SH[1]", "shafts.middle.speed_rpm")
    (variant,) = make_variants(project, 1, seed=2).variants
    blocks = sheets.statement_blocks(variant)
    tables = {own.title: own for own in of_type(Table, blocks)}
    assert {"Drive", "output › Supports", "middle › Supports"} <= set(tables) and "input › Supports" not in tables
    assert values(tables["Drive"])["P"] == [variant.inputs["drive.power_W"]]
    assert values(tables["Values to take"])["theta"] == [approx(variant.results.stages["first"].theta_mrad)]
    given = [cell.text.lstrip("−") for own in tables.values() for row in own.rows for cell in row.cells]
    assert not [own for own in variant.questions if show(abs(own.answer)) in given]
    assert len(of_type(Pictures, blocks)) == 2


def test_moodle_and_the_practice_files_have_the_same_answers(tmp_path):
    project = exercise(reducer(), "shafts.middle.supports.A.L10h_h", "stages.second.SF[1]")
    write_exercise(project, 2, 1, tmp_path, write_table)
    questions = ElementTree.parse(tmp_path / "moodle.xml").findall("question[@type='cloze']")
    for number, question in enumerate(questions, 1):
        results = found(load(tmp_path / f"0{number}.palier", find))
        text = question.find("questiontext/text").text
        answers = [results.shafts["middle"].supports["A"].L10h_h, results.stages["second"].SF[0]]
        assert list(map(float, re.findall(r"NUMERICAL:=([\d.]+)", text))) == approx(answers)
        files = [own.get("name") for own in question.iter("file")]
        assert files == re.findall(r"@@PLUGINFILE@@/([\w.]+)", text) and len(files) == 2
        assert "middle › Life · A" in question.find("generalfeedback/text").text
    assert len(questions) == 2


def test_an_exercise_follows_a_renamed_shaft_stage_and_support():
    before = exercise(reducer(), "shafts.middle.supports.A.L10h_h", "stages.first.ratio")
    after = with_value(
        with_value(before, ("shafts", "middle", "support", 0, "name"), "C"), ("stage", 0, "name"), "fast"
    )
    after = after.replace(shafts={name.replace("middle", "lay"): own for name, own in after.shafts.items()})
    followed = following_names(before, after).exercise
    assert [own.figure for own in followed.ask] == ["shafts.lay.supports.C.L10h_h", "stages.fast.ratio"]
    assert followed.vary[2].key == "shafts.lay.support[2].x_mm"


def test_the_data_of_a_stage_name_the_material_of_each_wheel():
    stage = gears("s", ("a", "b"), materials=(GearMaterial(name="31CrMoV9"), GearMaterial(name="C45")))
    materials = stage_input_tables(drive_of(stage), stage)[1]
    assert materials.columns == ("a", "b")
    assert [cell.text.split(",")[0] for cell in materials.rows[0].cells] == ["31CrMoV9", "C45"]


def test_a_long_place_takes_two_lines_and_does_not_part_the_checks_from_their_values():
    stage = gears("The slow stage of the winch", ("The shaft of the motor", "The shaft of the drum"))
    checks = [own for own in found(drive_of(stage)).checks if own.code in ("key", "running_life", "pitting")]
    table = checks_table(checks)
    assert max(len(row.cells[1].text) for row in table.rows) > 40
    assert len(list(table_pieces([table]))) == 1


def test_a_shafts_sheets_in_a_report_know_of_their_drive(qapp):
    blocks = report_contents(analyse(example("drive-reducer"), advice=False), Picked(["workshop"]))
    plates = [block.picture for block in blocks if isinstance(block, Plate)]
    shaft, housing = (next(own for own in plates if own.title == title) for title in ("Shaft", "Housing seats"))
    assert "Span over 3 teeth" in str(inked(shaft.paint))
    assert "Of this shaft alone" in str(inked(housing.paint))
