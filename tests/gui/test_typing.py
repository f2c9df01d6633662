import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel
from pytest import approx

from palier.catalog import find
from palier.core import DutyStep, Preload, Segment, Spring
from palier.core.elements import ELEMENTS
from palier.core.files.project import dumps, loads
from palier.gui.widgets.editors import Line
from palier.gui.widgets.tables import InputTable
from palier.report.drawing.scene import scene_of


def press(*keys):
    for key in keys:
        (QTest.keyClicks if isinstance(key, str) else QTest.keyClick)(QApplication.focusWidget(), key)


def page(user, number):
    user.tab(user.window.loads, number)
    return user.window.loads.currentWidget().content


def shaft(user, *diameters):
    user.document.set_value(("segment",), tuple(Segment(length_mm=100, d_mm=d) for d in diameters))
    return page(user, 1).segments


def test_keys_go_to_the_cell_that_was_clicked_again(user):
    view = shaft(user, 25, 30).view
    for _click in range(2):
        user.click_cell(view, 0, 1)
    press("3", "6", Qt.Key.Key_Return)
    assert [segment.d_mm for segment in user.project.segment] == [36, 30]


def test_keys_on_a_cell_that_takes_none_do_not_move_to_another_row(user):
    user.example("life-fan")
    user.document.set_value(("support", 1, "bearing"), None)
    supports = user.window.arrangement.supports
    user.click_cell(supports.view, 0, 2)
    press("c")
    assert supports.current == 0


def test_escape_takes_back_what_was_typed_in_a_cell(user):
    user.click_cell(shaft(user, 25).view, 0, 1)
    press("4", "0", Qt.Key.Key_Escape)
    assert user.project.segment[0].d_mm == 25


def test_a_refused_entry_stays_through_other_edits_until_it_is_undone(user):
    user.add_load("Mass")
    user.type("load.2.mass_kg", "25 kgs!")
    user.add_load("Force")
    loads = user.window.loads.loads.loads
    assert user.window.drawing.faded and "Loads › 3 › Mass" in user.verdict
    assert loads.model.index(2, 0).data().startswith("✖")
    user.click_cell(loads.view, 0, 0)
    user.click("−", user.window.loads)
    user.click_cell(loads.view, 1, 0)
    assert user.field("load.1.mass_kg").text() == "25 kgs!"
    for _undo in range(2):
        user.menu("undo")
        assert user.window.drawing.faded
    user.menu("undo")
    assert not user.window.drawing.faded and user.project.load[2].mass_kg == 10


@pytest.mark.parametrize("way", ["mend", "escape", "remove"])
def test_the_ways_out_of_a_refused_entry(user, way):
    user.type("load.0.x_mm", "abc")
    assert user.document.stale
    if way == "mend":
        user.type("load.0.x_mm", "45")
    elif way == "escape":
        press(Qt.Key.Key_Escape)
    else:
        user.click("−", user.window.loads)
    assert not user.window.drawing.faded and float(user.field("load.0.x_mm").text()) == user.project.load[0].x_mm


def test_a_refused_cell_stays_and_is_taken_once_its_neighbour_allows_it(user):
    rows = shaft(user, 25, 30)
    user.type_cell(rows.view, 0, 2, "28")
    user.type_cell(rows.view, 1, 0, "60")
    assert rows.model.index(0, 2).data() == "✖ 28" and "smaller" in rows.note.text() and user.window.drawing.faded
    user.type_cell(rows.view, 0, 1, "40")
    assert user.project.segment[0].bore_mm == 28 and not user.window.drawing.faded


def test_a_refused_fit_stays_with_its_support(user):
    user.type("support.0.fit.shaft", "zz9")
    user.pick(user.window.fits.support, "B")
    user.settle()
    assert user.window.drawing.faded
    user.pick(user.window.fits.support, "A")
    assert user.field("support.0.fit.shaft").currentText() == "zz9"


def test_looking_at_a_tool_changes_nothing(user):
    before = user.project
    for tool in (*ELEMENTS, "design", "iso286"):
        user.menu(tool)
        user.dialog.close()
        assert user.project == before and not user.document.modified, tool


def test_the_example_of_a_tool_joins_the_project_at_its_first_edit(user):
    user.menu("spring")
    user.activate(user.dialog)
    user.type("spring.0.pitch_mm", "?")
    press(Qt.Key.Key_Escape)
    assert not user.project.spring and not user.document.stale
    user.type("spring.0.pitch_mm", "9.5")
    assert user.project.spring[0].pitch_mm == 9.5
    user.menu("undo")
    assert not user.project.spring and not user.document.modified and user.dialog.tables.tables[0].isVisible()


def test_choosing_the_same_kind_of_preload_keeps_its_offset(user):
    user.example("preload-preloaded-spindle")
    user.document.set_value(("arrangement", "preload"), Preload(offset_um=9))
    choice = user.window.arrangement.preload.kind
    choice.activated.emit(choice.currentIndex())
    assert user.project.arrangement.preload.offset_um == 9


def test_there_and_back_loses_nothing(user):
    user.example("fits-modified-life")
    before = user.project
    lubricant = page(user, 3)
    for _click in range(2):
        user.click("Lubrication", lubricant)
    assert user.project == before
    user.example("life-fan")
    before = user.project
    for button in ("Single", "Floating"):
        user.click(button)
    assert user.project == before
    user.tab(user.window.loads, 0)
    for _click in range(2):
        user.click("Type Fr and Fa")
    assert user.project == before


def test_the_first_segments_are_the_shaft_as_drawn(user):
    def diameters():
        steps = scene_of(user.results).geometry.shaft.steps
        return [figure for step in steps for figure in (step.x1 - step.x0, step.d)]

    user.example("life-fan")
    page(user, 1)
    user.document.set_value(("support", 1, "bearing"), find("6310"))
    before = diameters()
    user.click("Take the proposed shaft")
    assert user.project.segment and len(set(before)) > 1 and diameters() == approx(before, abs=1e-3)


def test_a_spring_is_named_from_a_list(user):
    user.document.set_value(("spring",), tuple(Spring(name=name, **Spring.starter) for name in ("inner", "outer")))
    user.menu("spring")
    user.click("More", user.dialog)
    user.pick("spring.0.partner", "outer")
    assert user.project.spring[0].partner == "outer" and not user.field("spring.0.partner").isEditable()


def test_the_window_names_fields_by_their_labels(user):
    user.type_cell(user.window.arrangement.supports.view, 1, 1, "0")
    for text in (user.verdict, user.window.life.faults.model.lines[0][1], user.results.verdict.text):
        assert "Supports › B › Position" in text and "x_mm" not in text
    user.menu("undo")
    user.type("load.0.torque_Nm", "")
    assert "“Torque”, “Power” and “Tangential force”" in user.verdict


def test_a_sum_with_a_unit_says_how_it_was_read(user):
    user.type("load.0.x_mm", "2*3/4 in")
    assert "read as 38.1\u00a0mm" in [label.text() for label in user.window.findChildren(QLabel) if label.isVisible()]
    press(Qt.Key.Key_Tab)
    assert user.field("load.0.x_mm").text() == "38.1"


def test_the_duty_table_shows_every_column_that_holds_a_value(user):
    def shown():
        return {column.key for n, column in enumerate(duty.steps.model.columns) if not view.isColumnHidden(n)}

    duty = page(user, 2)
    view = duty.steps.view
    assert shown() == {"time_share", "speed_rpm", "scale"}
    user.document.set_value(("duty",), (DutyStep(revolution_share=1, power_W=500),))
    assert shown() == {"revolution_share", "speed_rpm", "power_W"} and not duty.columns["power_W"].isEnabled()
    duty.columns["torque_Nm"].trigger()
    user.click("Add a step")
    user.type_cell(view, 1, [column.key for column in duty.steps.model.columns].index("torque_Nm"), "3 m.daN")
    assert [(step.torque_Nm, step.power_W) for step in user.project.duty] == [(None, 500), (30, None)]
    duty.columns["torque_Nm"].trigger()
    assert {"torque_Nm", "power_W"} <= shown()


def test_no_number_is_clipped_in_a_small_window(start):
    user = start("fr")
    user.window.resize(1024, 700)
    user.window.reset_layout()
    user.add_load("Force")
    user.type("load.2.force_N", "-125000", "2500/3", "781,7")
    user.type("load.2.x_mm", "-12345,678901")
    user.field("operation.speed_rpm").setFocus()
    user.settle()
    lines = user.field("load.2.force_N").findChildren(Line)
    assert lines[0].painted == "-125000" and lines[1].painted.startswith("≈833,3") and lines[2].painted == "781,7"
    for line in lines:
        assert line.fontMetrics().horizontalAdvance(line.painted) <= line.width() - 6
    for dock in (user.window.arrangement, user.window.loads.loads):
        assert not dock.horizontalScrollBar().isVisible()
    bar = user.window.loads.tabBar()
    assert bar.tabRect(bar.count() - 1).right() <= user.window.loads.width() and user.window.width() == 1024
    for view in (view for view in user.window.findChildren(InputTable) if view.isVisible()):
        assert view.horizontalHeader().length() <= view.viewport().width() or view.horizontalScrollBar().isVisible()
    view = user.window.loads.loads.loads.view
    for column, text in ((1, "≈-12346"), (2, view.model().index(2, 2).data())):
        assert view.fontMetrics().horizontalAdvance(text) <= view.columnWidth(column) - 6


def test_the_preload_spring_and_its_support_are_chosen_from_lists(user):
    user.example("preload-preloaded-spindle")
    user.document.set_value(("spring",), (Spring(name="coil", **Spring.starter),))
    user.pick(user.window.arrangement.preload.kind, "Spring")
    user.click("Spring and nut")
    user.pick("arrangement.preload.spring", "coil")
    user.pick("arrangement.preload.spring_at", "rear")
    preload = user.project.arrangement.preload
    assert (preload.spring, preload.spring_at, preload.force_N) == ("coil", "rear", None) and not user.results.errors


def test_cleanliness_takes_an_iso_4406_code(user):
    user.example("fits-modified-life")
    page(user, 3)
    user.type("lubrication.cleanliness", "15/12")
    assert loads(dumps(user.project)).lubrication.cleanliness == "-/15/12"
    step = next(step for step in user.results.working if step.symbol == "e_C")
    # By hand, at dm = 65 mm: dm^0.55 = 9.9335 and ∛dm = 4.0207.
    assert step.result == approx(0.0288 * step.values["kappa"] ** 0.68 * 9.9335 * (1 - 1.141 / 4.0207), rel=1e-3)
    assert next(each for each in user.results.working if each.symbol == "x").values["e_C"] == approx(step.result)
    user.document.set_value(("duty",), (DutyStep(time_share=1, speed_rpm=0), DutyStep(time_share=1)))
    user.type("lubrication.cleanliness", "18/16/13")
    assert "cleanliness_estimated" in {notice.code for notice in user.results.notices}


def test_a_project_past_the_bound_is_kept_and_not_calculated(user, monkeypatch):
    monkeypatch.setattr("palier.core.model.limits.LARGEST_WORKLOAD", 8)
    user.document.set_value(("duty",), (DutyStep(time_share=1),) * 3)
    assert len(user.project.duty) == 3 and "at most 2" in user.verdict
