"""Loads and the shaft, as they are entered."""

import pytest
from designs import force, idler
from driving import CTRL, LEFT
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget
from pytest import approx

from palier.core import DutyStep, Gear, Mass
from palier.gui.docks.duty import DutyPage
from palier.gui.docks.loads import LoadsPage
from palier.gui.docks.shaft import ShaftPage
from palier.gui.widgets.basic import Fold
from palier.gui.widgets.callout import Callout


def alone(user, kind):
    """The page by itself, at the size of its dock."""
    page = kind(user.document)
    page.setParent(user.window, Qt.WindowType.Window)
    page.setFixedSize(300, 330)
    page.show()
    user.activate(page)
    for _level in range(4):  # Each pass lays out one more level of widgets.
        user.settle()
    return page


def press(*keys):
    for key in keys:
        if isinstance(key, str):
            for letter in key:
                QTest.keyClicks(QApplication.focusWidget(), letter)
        else:
            QTest.keyClick(QApplication.focusWidget(), key)
        QApplication.processEvents()


def test_a_new_step_is_like_the_last_one(user):
    steps = DutyStep(time_share=5, scale=0.4), DutyStep(time_share=2, speed_rpm=-300, scale=1.5)
    user.document.reset(idler(force(60, Fy=-900), duty=steps))
    alone(user, DutyPage).add.click()
    assert user.document.project.duty == (*steps, steps[1])


def test_a_wheel_takes_no_sign(user):
    user.document.reset(idler(Gear(x_mm=60, d_mm=100, torque_Nm=50)))
    user.add_load("Gear")
    assert (user.field("load.1.role").currentText(), user.field("load.1.torque_Nm").text()) == ("Driving", "50")
    assert not user.field("load.1.hand").isEnabled()
    user.type("load.1.torque_Nm", "0.5")
    assert user.project.load[1].torque_Nm == -0.5
    user.type("load.1.power_W", "2 kW")
    user.type("load.1.helix_deg", "12")
    user.pick("load.1.hand", "Left")
    user.type("load.1.helix_deg", "0.5")
    assert (user.project.load[1].power_W, user.project.load[1].helix_deg) == (-2000, -0.5)
    user.pick("load.1.role", "Driven")
    assert (user.project.load[1].power_W, user.field("load.1.power_W").text()) == (2000, "2000")
    user.menu("undo")
    assert user.field("load.1.role").currentText() == "Driving"


@pytest.mark.parametrize(("torque", "helix"), [(50, -12), (-50, 12)])
def test_role_and_hand_each_outlast_a_zero(user, torque, helix):
    user.document.reset(idler(Gear(x_mm=60, d_mm=100, torque_Nm=torque, helix_deg=helix)))
    for key, texts in (("helix_deg", ("", "12")), ("torque_Nm", ("0", "50"))):
        for text in texts:
            user.type(f"load.0.{key}", text)
            press(Qt.Key.Key_Return)
    assert (user.project.load[0].torque_Nm, user.project.load[0].helix_deg) == (torque, helix)


def test_the_steps_follow_the_role_of_the_first_wheel(user):
    steps = DutyStep(time_share=1, torque_Nm=30), DutyStep(time_share=1, power_W=-200)
    user.document.reset(idler(Gear(x_mm=60, d_mm=100, torque_Nm=50), duty=steps))
    user.pick("load.0.role", "Driving")
    project = user.project
    assert (project.load[0].torque_Nm, project.duty[0].torque_Nm, project.duty[1].power_W) == (-50, -30, 200)


def test_a_load_is_named_in_its_table(user):
    user.document.reset(idler(force(50, Fy=-100)))
    rows = alone(user, LoadsPage).loads
    assert rows.model.index(0, 0).data() == "Force 1"
    rows.view.setFocus()
    press("<i>Cam", Qt.Key.Key_Return)
    assert user.project.load[0].name == rows.model.index(0, 0).data() == "<i>Cam"


def test_a_shaft_is_typed_into_the_empty_table(user):
    user.document.reset(idler())
    page = alone(user, ShaftPage)
    page.segments.view.setFocus()
    tab = Qt.Key.Key_Tab
    press("40", tab, "24,5", tab, tab, "160", tab, "30", tab, "8", tab)
    assert [(own.length_mm, own.d_mm, own.bore_mm) for own in user.project.segment] == [(40, 24.5, 0), (160, 30, 8)]
    assert not page.take.isEnabled()


def test_a_shaft_is_pasted_as_one_edit(user):
    user.document.reset(idler())
    page = alone(user, ShaftPage)
    QApplication.clipboard().setText("40\t25\r\n160,5\t30\r\n")
    page.segments.view.setFocus()
    QTest.keyClick(page.segments.view, Qt.Key.Key_V, CTRL)
    user.click("Import", user.dialog)
    assert [(own.length_mm, own.d_mm) for own in user.project.segment] == [(40, 25), (160.5, 30)]
    assert user.document.history.count() == 1


@pytest.mark.parametrize(("language", "name"), [("en", None), ("fr", "machine-reducer")])
def test_no_field_moves_while_one_is_typed_in(start, language, name):
    def places():
        user.settle()
        return [(line.mapTo(page, QPoint()), line.size()) for line in lines]

    user = start(language, example=name)
    if not name:
        user.menu("new")
    page = alone(user, LoadsPage)
    lines = [line for line in page.findChildren(QLineEdit) if line.isVisible()]
    for line in lines[:5]:
        line.setFocus()
        line.selectAll()
        before = places()
        # Empty, valid, refused, and then with a remark on how it was read.
        for key in (Qt.Key.Key_Delete, "2", "+", "1"):
            press(key)
            assert places() == before, (line.objectName(), key)
        assert [own.text()[-20:] for own in page.findChildren(Callout) if own.isVisible()] != []
        user.menu("undo")
    assert page.widget().minimumSizeHint().width() <= page.viewport().width()


def test_a_scroll_bar_comes_without_narrowing_the_fields(user):
    user.menu("new")
    page = alone(user, LoadsPage)
    speed = page.findChild(QWidget, "operation.speed_rpm")
    before = speed.geometry()
    user.add_load("Gear")
    assert page.verticalScrollBar().isEnabled() and speed.geometry() == before


@pytest.mark.parametrize(("gravity", "way"), [(-9.81, 1), (9.81, -1)])
def test_on_a_vertical_shaft_a_part_goes_where_the_mouse_and_the_keys_take_it(user, gravity, way):
    fan = Mass(name="Fan", x_mm=100, mass_kg=5), force(100, Fy=-300, name="Fan")
    user.document.reset(idler(*fan, gravity_m_s2=(gravity, 0, 0)))
    drawing = user.window.drawing
    user.document.finished_results()
    user.settle()
    grip = next(own.area for own in drawing.drawn.handles if own.path == ("load", 0, "x_mm"))
    start = QPoint(round(grip.left() + 4 if way > 0 else grip.right() - 4), round(grip.center().y()))
    end = start + QPoint(0, round(-30 * drawing.drawn.frame.scale))
    QTest.mousePress(drawing, LEFT, pos=start)
    QTest.mouseMove(drawing, end)
    QTest.mouseRelease(drawing, LEFT, pos=end)
    first, second = (load.x_mm for load in user.project.load)
    assert first == second == approx(100 + 30 * way, abs=3)
    QTest.keyClick(drawing, Qt.Key.Key_Down, Qt.KeyboardModifier.ShiftModifier)
    assert user.project.load[1].x_mm == first - 10 * way

    def bearing():
        user.document.finished_results()
        user.settle()
        return next(own.area.center() for own in drawing.drawn.handles if own.path == ("support", 1, "x_mm"))

    drawing.zoom(2, before := bearing())
    assert bearing().toTuple() == approx(before.toTuple(), abs=1)


def test_a_double_click_on_the_empty_row_starts_a_segment_in_that_column(user):
    user.document.reset(idler())
    view = alone(user, ShaftPage).segments.view
    user.click_cell(view, 0, 1)
    assert not user.project.segment
    QTest.mouseDClick(view.viewport(), LEFT, pos=view.visualRect(view.model().index(0, 1)).center())
    press("32", Qt.Key.Key_Return)
    assert [own.d_mm for own in user.project.segment] == [32]


@pytest.mark.parametrize("label", ["Bevel gear", "Worm", "Worm wheel", "Sprocket", "Coupling"])
def test_each_kind_of_wheel_is_added_with_its_role_and_the_sense_to_choose(user, label):
    user.document.reset(idler())
    user.add_load(label)
    before = user.project.load[0]
    assert before.label == label and user.results.supports and user.field("operation.sense")
    user.pick("load.0.role", "Driving" if before.role == "driven" else "Driven")
    assert user.project.load[0].torque_Nm == -before.torque_Nm
    page = alone(user, LoadsPage)
    for fold in page.findChildren(Fold):
        fold.set_open(True)
    assert not page.findChildren(QWidget, "load.0.stage") and page.findChildren(QWidget, "load.0.efficiency")


def test_the_wheel_of_a_stage_is_only_moved_and_leads_to_its_stage(user, qtbot):
    staged = Gear(name="first", stage="first", x_mm=60, d_mm=100, torque_Nm=50)
    user.document.reset(idler(staged, staged.replace(name="", stage=None, x_mm=140)))
    page = user.window.loads.loads
    page.loads.select(0)
    assert [editor.spec.key for editor in page._form.editors] == ["x_mm", "mass_kg", "hub"]
    with qtbot.waitSignal(user.window.shaft.stage_asked) as asked:
        user.click("Open the stage")
    assert asked.args == ["first"]
    page.loads.remove()
    assert len(user.project.load) == 2
    page.loads.select(1)
    page.loads.remove()
    assert user.project.load == (staged,)
