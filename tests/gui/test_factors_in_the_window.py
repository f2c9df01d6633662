from designs import force, idler
from drives import shaft, two_stages
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from palier.core import DutyStep
from palier.gui.docks.duty import DutyPage

BELT, CUT = force(100, Fy=-2000, name="belt"), force(50, Fz=4000, name="cut")
STEPS = DutyStep(time_share=0.7, factors={"cut": 0}), DutyStep(time_share=0.3)


def saw(user, *load, duty=STEPS):
    user.document.reset(idler(*load or (CUT, BELT), duty=duty))
    user.settle()


def duty_page(user):
    user.tab(user.window.loads, 2)
    return user.window.loads.findChild(DutyPage)


def headings(page):
    model, view = page.steps.model, page.steps.view
    shown = (at for at in range(model.columnCount()) if not view.isColumnHidden(at))
    return {model.headerData(at, Qt.Orientation.Horizontal): at for at in shown}


def factors(user):
    return [step.factors for step in user.project.duty]


def rename(user, name):
    user.click_cell(user.window.loads.loads.loads.view, 0, 2)
    user.type_cell(user.window.loads.loads.loads.view, 0, 0, name)


def test_a_named_load_is_offered_a_column_that_takes_typing(user):
    saw(user, CUT, BELT, force(200, Fy=5))
    page = duty_page(user)
    assert list(headings(page)) == ["Time", "n, r/min", "Factor", "k cut"]
    assert [key for key in page.columns if "factors" in key] == ["factors.cut", "factors.belt"]
    page.columns["factors.belt"].trigger()
    user.type_cell(page.steps.view, 1, headings(page)["k belt"], "150 %")
    assert factors(user) == [{"cut": 0}, {"belt": 1.5}]
    assert round(user.results.supports["A"].P0_N) == 3354  # hypot(1500, 3000)
    user.type_cell(page.steps.view, 0, headings(page)["k belt"], "much")
    assert "Factors › belt" in user.document.stale and factors(user)[0] == {"cut": 0}
    user.document.history.undo()
    user.type_cell(page.steps.view, 0, headings(page)["k cut"], " ")
    assert factors(user) == [{}, {"belt": 1.5}]


def test_factors_are_copied_and_pasted_back(user):
    saw(user)
    view = duty_page(user).steps.view
    view.setFocus()
    QTest.keyClick(view, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    assert "k cut" in QApplication.clipboard().text()
    user.document.set_value(("duty",), ())
    user.click("Paste")
    assert user.dialog.table.cellWidget(0, 4).currentText() == "Factor on “cut”"
    user.click("Import", user.dialog)
    assert user.project.duty == STEPS


def test_a_factor_without_its_load_is_shown_where_it_can_be_rubbed_out(user):
    saw(user, BELT)
    page = duty_page(user)
    assert user.results.errors and "✖" in page.steps.model.index(0, headings(page)["k cut"]).data()
    user.type_cell(page.steps.view, 0, headings(page)["k cut"], " ")
    assert factors(user) == [{}, {}] and not user.results.errors


def test_factors_follow_a_name_past_that_of_another_load_in_one_step_to_undo(user):
    saw(user)
    before = user.project
    rename(user, "belt 2")
    assert factors(user) == [{"belt 2": 0}, {}] and not user.document.stale
    user.document.history.undo()
    assert user.project == before


def test_a_load_takes_no_factors_from_a_name_that_it_passes(user):
    saw(user, BELT, CUT)
    rename(user, "cutter")
    assert user.project.load[0].name == "cutter" and factors(user) == [{"cut": 0}, {}]


def test_a_name_that_would_lose_the_factors_is_refused(user):
    saw(user)
    before = user.project
    rename(user, "belt")
    assert user.project == before and "a name of its own" in user.document.stale
    user.type("operation.speed_rpm", "900")
    assert user.project.load == before.load and factors(user) == [{"cut": 0}, {}]


def test_factors_go_with_their_load_and_come_back_with_it(user):
    saw(user)
    before = user.project
    user.click_cell(user.window.loads.loads.loads.view, 0, 2)
    user.window.loads.loads.loads.remove()
    assert factors(user) == [{}, {}] and not user.results.errors
    user.document.history.undo()
    assert user.project == before
    user.click("Type Fr and Fa")
    assert factors(user) == [{}, {}] and not user.results.errors
    user.click("Type Fr and Fa")
    assert (user.project.load, user.project.duty) == (before.load, before.duty)


def test_a_drive_has_columns_for_the_loads_of_all_its_shafts(user):
    user.document.reset(before := two_stages(input=shaft(load=(BELT,)), output=shaft(load=(CUT,)), duty=STEPS))
    user.settle()
    page = DutyPage(user.document)
    offered = [key for key, action in page.columns.items() if action.isVisible()]
    assert offered[-3:] == ["power_W", "factors.belt", "factors.cut"] and "k cut" in headings(page)
    user.document.open_shaft("output")
    user.settle()
    rename(user, "blade")
    assert factors(user) == [{"blade": 0}, {}] and "k blade" in headings(page) and not user.results.errors
    user.document.history.undo()
    assert user.project == before
    page.deleteLater()
