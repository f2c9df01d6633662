"""A drive in the window: its overview, its stages, its shafts in the docks, and growing one."""

import pytest
from drives import two_stages
from driving import LEFT, open_dialogs
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QMessageBox, QRadioButton
from pytest import approx

from palier import resources
from palier.catalog import find
from palier.core import Belt, DutyStep, analyse, judging, load
from palier.core.elements import ELEMENTS
from palier.core.plumbing.schema import with_value
from palier.gui.pictures import source_of
from palier.gui.widgets.editors import Editor
from palier.report.drawing.kinematic import Part

Key = Qt.Key


def opened(start, project=None, language="en"):
    user = start(language, example="")
    user.document.reset(project or two_stages())
    user.settle()
    return user


@pytest.fixture
def user(start):
    return opened(start)


def press(user, view, kind, name):
    view.repaint()
    spot = next(own for own in view.spots if own.part == Part(kind, name))
    place = spot.area.center() if spot.area else spot.symbols[0].center()
    if not spot.area and kind == "shaft":
        place.setX(spot.symbols[0].left() + 5)
    QTest.mouseClick(view, LEFT, pos=place.toPoint())
    user.settle()


def open_shaft(user, name):
    user.menu("overview")
    press(user, user.window.overview.diagram, "shaft", name)
    assert user.document.opened == name and user.window.drawing.isVisible()


def whole_verdict(user):
    user.qtbot.waitUntil(lambda: not user.document.pending)
    return user.window.bar.verdict.text()


def test_one_shaft_gains_only_one_command(start):
    user = start()
    actions = user.window.menus.actions
    assert actions["add_stage"].isEnabled() and not actions["overview"].isVisible()
    assert not {"overview", "bar"} & set(vars(user.window)) and user.field("operation.speed_rpm").isEnabled()


def test_a_shaft_is_edited_in_the_docks_and_undo_leads_back_to_it(user, tmp_path):
    window, before = user.window, user.project
    assert window.overview.isVisible() and not any(dock.isVisible() for dock in window.docks)
    open_shaft(user, "middle")
    assert not user.field("operation.speed_rpm").isEnabled() and user.field("operation.speed_rpm").text() == "366.87"
    user.type("load.0.x_mm", "56")
    user.choose_bearing(0, "6309")
    assert user.project.stage[0].x_mm == (50, 56) and user.project.shafts["middle"].support[0].bearing.name == "6309"
    assert window.shaft.results.supports == analyse(user.project, advice=False).shafts["middle"].supports
    assert "Drive:" in whole_verdict(user)
    user.file = tmp_path / "drive.palier"
    user.menu("save")
    assert load(user.file, find) == user.project
    QTest.mouseClick(window.bar.shafts, LEFT, pos=window.bar.shafts.tabRect(2).center())
    assert user.document.opened == "output" and window.shaft.project.load[0].name == "second"
    user.menu("undo")
    assert user.document.opened == "middle"
    user.menu("undo")
    assert user.project == before


def test_what_the_drive_refuses_is_told_at_the_field_and_holds_the_whole(start):
    pulley = Belt(name="pulley", x_mm=-70, d_mm=200, torque_Nm=1, factor=2, towards_deg=0)
    drive = with_value(two_stages(duty=(DutyStep(time_share=1),)), ("shafts", "input", "load"), (pulley,))
    user = opened(start, with_value(drive, ("shafts", "input", "through"), "pulley"))
    before, window = user.project, user.window
    open_shaft(user, "input")
    assert not user.field("load.0.torque_Nm").isEnabled() and not user.field("load.0.role").isEnabled()
    user.type_cell(window.loads.loads.loads.view, 0, 0, "first")
    assert "A stage on this shaft" in window.loads.loads.loads.note.text() and user.project == before
    user.click("‹ Drive")
    assert "on hold" in window.overview.verdict.verdict.text() and "input ›" in window.overview.verdict.reason.text()
    user.menu("undo")
    assert not user.document.stale and user.document.opened == "input" and not user.document.modified
    user.tab(window.loads, 2)
    user.click("Duty cycle of the drive…")
    user.click("Add a step")
    assert len(user.project.duty) == 2 and window.overview.isVisible()


def test_a_stage_is_edited_without_signs(user):
    overview = user.window.overview
    press(user, overview.diagram, "stage", "second")
    assert user.field("stage.1.helix_deg").text() == "12" and user.field("stage.1.hand").currentText() == "Left hand"
    user.type("stage.1.helix_deg", "14")
    assert user.project.stage[1].helix_deg == -14
    user.pick("stage.1.hand", "Right")
    user.type("stage.1.z", "20", "81")
    user.pick("stage.1.materials.1", "16MnCr5")
    user.type("stage.1.name", "slow")
    stage = user.project.stage[1]
    assert (stage.helix_deg, stage.z, stage.name, stage.materials[1].name) == (14, (20, 81), "slow", "16MnCr5")
    table = overview.stage_results.figures.tables[0]
    row = next(at for at, own in enumerate(table.model.table.rows) if own.symbol == "S_H")
    user.click_cell(table.view, row, 2)
    sheet = overview.results.currentWidget().content.sheet
    assert sheet.marked and sheet.steps[sheet.marked[0]].where == "slow"
    user.click("Shafts, ring")
    user.pick("stage.1.ring", "The driven")
    user.type("stage.1.z", "20", "83")
    assert user.project.stage[1].z == (20, -83)


def test_both_pictures_work_by_mouse_and_by_keys(user):
    overview = user.window.overview
    overview.diagram.repaint()
    for key in (Key.Key_Right, Key.Key_Right, Key.Key_Return):
        QTest.keyClick(overview.diagram, key)
    assert overview.stages.isVisible() and overview.stages.name == "first"
    user.tab(overview.pictures, 1)
    press(user, overview.section, "stage", "second")
    assert overview.stages.name == "second"
    press(user, overview.section, "shaft", "output")
    assert user.document.opened == "output"
    user.click("Open the stage")
    assert overview.isVisible() and overview.stages.name == "second"
    for view in (overview.diagram, overview.section, overview.forms, overview.verdict):
        QApplication.clipboard().clear()
        source_of(view).copy()
        assert not QApplication.clipboard().image().isNull() and not user.said


def test_a_notice_leads_to_its_place_and_a_broken_stage_leaves_no_green_shaft(start):
    user = opened(start, with_value(two_stages(), ("stage", 1, "shafts"), ("middle", "nowhere")))
    overview = user.window.overview
    user.click_cell(overview.verdict.faults.view, 0, 0)
    assert overview.stages.isVisible() and overview.stages.name == "second"
    press(user, overview.diagram, "shaft", "output")
    assert "cannot be opened" in user.said[0] and overview.isVisible()
    open_shaft(user, "middle")
    user.type("load.0.x_mm", "52")
    assert "nowhere" in user.verdict and "✔" not in user.verdict
    user.menu("overview")
    user.click("Shafts, ring")
    user.pick("stage.1.shafts.1", "output")
    assert not user.results.errors


def test_a_check_opens_its_shaft_with_the_working(user):
    checks = user.unfold(user.window.overview.verdict.checks)
    row, check = next((at, own) for at, own in enumerate(checks.model.checks) if own.code == "running_life")
    user.click_cell(checks.view, row, 0)
    shaft = user.window.shaft
    assert f"{user.document.opened} › {shaft.project.support[shaft.chosen_support].name}" == check.where
    assert user.window.tabs.pages["working"].content.sheet.marked


def test_a_cure_applies_from_the_overview(start):
    hot = load(resources.example("fault-lost-clearance"), find)
    user = opened(start, hot)
    user.menu("add_stage")
    user.type("power_W", "300")
    user.click("Belt", user.dialog)
    user.click("Add the stage", user.dialog)
    user.wait_for_advice()
    faults = user.window.overview.verdict.faults
    row, cure = next(iter(faults.model.cures.items()))
    before = user.project
    user.click_cell(faults.view, row, 0)
    assert user.project.shafts["Shaft 1"] != before.shafts["Shaft 1"]
    assert user.document.history.undoText() == cure.text


def test_a_project_grows_into_a_drive_and_back(start):
    user = start(example="machine-reducer")
    before, reactions = user.project, [own.Fr_N for own in user.results.supports.values()]
    user.menu("add_stage")
    assert "“Pinion” becomes the driver" in user.dialog.words.text()
    user.click("Add the stage", user.dialog)
    assert user.window.overview.stages.isVisible() and user.document.history.count() == 1
    assert [own.Fr_N for own in user.results.shafts["Shaft 1"].supports.values()] == approx(reactions, rel=1e-4)
    user.click("Design “Shaft 2” for me…")
    assert user.document.opened == "Shaft 2" and user.dialog.windowTitle() == "Design it for me"
    user.menu("overview")
    assert not open_dialogs(user.window)
    user.click("+", user.window.overview.stages)
    QTest.keyClick(user.dialog.findChildren(QRadioButton)[4], Key.Key_Space)
    user.click("Add the stage", user.dialog)
    assert [own.shafts for own in user.project.stage] == [("Shaft 1", "Shaft 2"), ("Shaft 2", "Shaft 3")]
    user.pick(user.window.overview.stages.which, "Stage 1")
    user.answers = [QMessageBox.StandardButton.Ok]
    user.click("−", user.window.overview.stages)
    assert "Shaft 2, Shaft 3" in user.said[0] and user.project.drive is None and user.window.drawing.isVisible()
    assert not user.window.bar.isVisible() and user.field("operation.speed_rpm").isEnabled()
    for _step in range(3):
        user.menu("undo")
    assert user.project == before and user.window.drawing.isVisible()


def test_a_shaft_is_renamed_and_taps_the_power(user):
    overview = user.window.overview
    user.tab(overview.forms, 2)
    user.pick(overview.shafts.which, "middle")
    for name in ("output", "lay"):
        user.type("shaft_name", name)
        QTest.keyClick(user.field("shaft_name"), Key.Key_Return)
    assert user.project.stage[0].shafts == ("input", "lay") and user.document.history.count() == 1
    user.type("shafts.lay.takeoff_W", "1390")
    assert user.results.drive.output_W == approx((5500 * 0.98 - 1390) * 0.97)


def test_variants_keep_the_whole_drive_and_a_whole_drive_shows_its_overview(user):
    open_shaft(user, "input")
    user.document.keep_variant(user.project)
    user.choose_bearing(0, "6309")
    assert user.document.variants[0].design == two_stages()
    user.qtbot.waitUntil(lambda: user.window.shaft.overlays() is not None)
    assert user.window.shaft.overlays()[0].results.project.support[0].bearing.name == "6308"
    before = user.document.whole
    user.document.apply_whole(two_stages(power_W=900), "Design")
    assert user.window.overview.isVisible() and user.project.drive.power_W == 900
    user.menu("undo")
    assert user.document.whole == before


@pytest.mark.parametrize("shaft", [None, "middle"])
def test_every_command_works_or_is_off(user, tmp_path, shaft):
    user.document.open_shaft(shaft)
    user.file, actions = tmp_path / "results.csv", user.window.menus.actions
    assert actions["rank"].isEnabled() == actions["compare"].isEnabled() == (shaft is not None)
    tools = "design", "reducer", "mend", "rank", "compare", "own", "exercise", "iso286", *ELEMENTS
    for name in ("report", "drawings", "variants", "add_stage", *tools):
        user.menu(name)
        assert len(open_dialogs(user.window)) == actions[name].isEnabled(), name
        for dialog in open_dialogs(user.window):
            dialog.close()
        user.document.open_shaft(shaft)
    for name in ("next_panel", "reset", "export", "welcome"):
        user.menu(name)
    assert all(name in user.file.read_text(encoding="utf-8") for name in user.project.shafts) and not user.said
    user.click("Back to the open project")
    user.menu("language_fr")
    assert user.window.is_on_overview == (shaft is None) and user.window.drawing.isVisible() == (shaft is not None)


@pytest.mark.parametrize("shaft", [None, "Middle"])
def test_the_sheets_and_the_parts_list_are_saved(start, tmp_path, shaft):
    user = start(example="drive-reducer")
    user.document.open_shaft(shaft)
    user.menu("drawings")
    for name, label, mark in (("a.dxf", "Save this sheet…", b"32007"), ("b.pdf", "Save all as one PDF…", b"%PDF")):
        user.file = tmp_path / name
        user.click(label, user.dialog)
        assert mark in user.file.read_bytes()
    user.dialog.close()
    (user.window.tabs.open_page if shaft else user.window.overview.results.turn_to)("parts")
    user.file = tmp_path / "parts.csv"
    user.click("Export the list…")
    listed = user.file.read_text(encoding="utf-8")
    assert "32007" in listed and ("32010" in listed) == (shaft is None) and not user.said


def test_the_drawings_list_every_sheet_and_take_their_number(start):
    user = start(example="drive-reducer")
    user.menu("drawings")
    dialog = user.dialog
    dialog.views.setCurrentIndex(dialog.views.findText("13 – Gear"))
    user.document.set_value(("drawing_number",), "R7")
    assert not dialog.why_held() and dialog.views.count() == 15 and dialog.paper.sheet.title.endswith("Gear")
    assert "R7-13" in [getattr(entity, "text", "") for entity in dialog.paper.sheet.entities]


def test_an_example_opens_in_french_with_the_same_figures_and_is_saved_so(start, tmp_path):
    user = start("fr", example="drive-fan")
    english, project = analyse(load(resources.example("drive-fan"), find), advice=False), user.project
    assert [(own.name, own.shafts) for own in project.stage] == [("Courroie", ("Moteur", "Ventilateur"))]
    assert project.shafts["Ventilateur"].load[0].name == "Roue à aubes"
    assert user.results.shafts["Ventilateur"].supports["A"].Fr_N == english.shafts["Fan"].supports["A"].Fr_N
    user.file = tmp_path / "fan.palier"
    user.menu("save")
    user.example("drive-reducer")
    assert list(user.project.shafts) == ["Entrée", "Intermédiaire", "Sortie"]
    user.menu("open")
    assert user.project == project and user.window.overview.isVisible() and not user.said


def test_a_step_has_a_factor_for_a_load_of_a_shaft(start):
    user = start(example="drive-fan")
    page = user.window.overview.forms.turn_to("duty")
    user.click("Add a step")
    page.columns["factors.Impeller"].trigger()
    column = next(at for at, own in enumerate(page.steps.model.columns) if own.path == ("factors", "Impeller"))
    user.type_cell(page.steps.view, 0, column, "2")
    assert user.results.shafts["Fan"].supports["A"].Fa_N == approx(2 * 900)
    open_shaft(user, "Fan")
    user.type_cell(user.window.loads.loads.loads.view, 2, 0, "Drum")
    assert user.project.duty[0].factors == {"Impeller": 2} and not user.document.stale


def test_wheels_that_cannot_mesh_and_a_loop_are_told_and_undone(start):
    user = start(example="drive-reducer")
    overview, before = user.window.overview, user.project
    overview.show_stage("Slow stage")
    user.type("stage.1.shift", "-1.9", "-1.9")
    assert "✔" not in overview.verdict.verdict.text() and (user.document.stale or user.results.errors)
    user.document.history.setIndex(0)
    user.click("Shafts, ring")
    user.pick("stage.1.shafts.1", "Input")
    user.settle()
    assert "✔" not in overview.verdict.verdict.text()
    assert any("Slow stage" in text for _level, text in overview.verdict.faults.model.lines)
    user.document.history.setIndex(0)
    assert user.project == before and user.results.verdict.level == "good"


def test_the_curves_of_one_shaft_never_stand_under_another(user):
    open_shaft(user, "input")
    pane = user.window.tabs.open_page("life")
    user.qtbot.waitUntil(lambda: pane.abreast.isVisible() and not pane.faded)
    user.window.go_to_shaft(1)
    assert not pane.abreast.isVisible()
    user.qtbot.waitUntil(lambda: pane.abreast.isVisible() and not pane.faded)


def test_an_edit_recalculates_only_the_shafts_that_it_touches(start, monkeypatch):
    user, spans, lay_out = start(example="drive-reducer"), [], judging.lay_out
    monkeypatch.setattr(judging, "lay_out", lambda own: (spans.append(own.support[0].x_mm), lay_out(own))[1])
    user.document.set_value(("stage", 1, "width_mm"), 38.123)
    assert user.results.verdict and spans == [-12, -13]
    spans.clear()
    user.document.open_shaft("Input")
    user.window.shaft.set_value(("support", 1, "x_mm"), 171.123)
    assert user.window.shaft.finished_results().verdict and user.results.verdict and set(spans) == {-11}


def test_the_overview_catches_up_with_what_was_done_in_a_shaft(user):
    stage = user.document.project.stage[0]
    user.window.overview.show_stage(stage.name)
    open_shaft(user, stage.shafts[0])
    shaft = user.window.shaft
    row = next(row for row, own in enumerate(shaft.project.load) if own.stage == stage.name)
    shaft.set_value(("load", row, "x_mm"), stage.x_mm[0] + 1.5)
    user.menu("overview")
    (places,) = (own for own in user.window.overview.stages.findChildren(Editor) if own.path == ("stage", 0, "x_mm"))
    assert [float(line.text()) for line in places.lines] == [stage.x_mm[0] + 1.5, stage.x_mm[1]]


@pytest.mark.parametrize("command", ["report", "drawings"])
def test_a_dialog_beside_an_open_shaft_follows_an_undo(user, command):
    open_shaft(user, "middle")
    before = user.project.title
    user.document.set_value(("title",), "Hoist")
    user.menu(command)
    title = user.dialog.findChild(QLineEdit, "title")
    assert title.text() == "Hoist"
    user.menu("undo")
    assert (user.document.opened, title.text()) == ("middle", before)
