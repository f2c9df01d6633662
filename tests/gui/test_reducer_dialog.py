"""A reducer from three numbers, and the designer and the mender with a drive open."""

from measuring import example
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox
from pytest import approx

from palier.core.plumbing.schema import with_value

Button = QMessageBox.StandardButton


def first_offer(user):
    user.qtbot.waitUntil(user.dialog.main_button.isEnabled)
    user.dialog.stop.click()
    return user.dialog


def test_from_the_welcome_page_to_a_reducer(start):
    user = start(example="")
    QTest.mouseClick(user.window.welcome.reducer, Qt.MouseButton.LeftButton)
    user.type("drive.power_W", "5.5 kW")
    user.type("drive.output_rpm", "95")
    user.click("Take this design", first_offer(user))
    assert user.window.overview.isVisible() and user.document.modified and not user.said
    assert user.results.verdict.level == "good" and user.project.drive.power_W == 5500
    assert user.results.drive.output_rpm == approx(95, rel=0.03)


def test_a_new_reducer_asks_before_it_takes_the_place_of_unsaved_work(user):
    user.type("operation.speed_rpm", "123")
    user.menu("reducer")
    dialog, user.answers = first_offer(user), [Button.Cancel, Button.Discard]
    user.click("Take this design", dialog)
    assert user.project.operation.speed_rpm == 123 and dialog.isVisible()
    user.click("Take this design", dialog)
    assert user.project.drive and user.window.overview.isVisible() and len(user.said) == 2


def test_a_task_that_is_none_is_told(user):
    user.menu("reducer")
    dialog = user.dialog
    for speed in ("", "0.01"):
        user.type("drive.output_rpm", speed)
        user.qtbot.waitUntil(lambda: not dialog.worker.busy)
        assert dialog.words.text() and "_rpm" not in dialog.words.text() and not dialog.main_button.isEnabled()


def test_the_overview_designs_all_the_shafts_and_a_shaft_only_itself(start):
    user = start(example="drive-fan")
    before = user.project
    user.menu("design")
    user.click("Take this design", first_offer(user))
    assert user.project.stage == before.stage and user.project.shafts != before.shafts
    assert user.results.verdict.level == "good"
    user.menu("undo")
    user.document.open_shaft("Fan")
    user.menu("design")
    user.click("Take this design", first_offer(user))
    after = user.project
    assert (after.stage, after.shafts["Motor"]) == (before.stage, before.shafts["Motor"]) and after != before
    assert user.document.opened == "Fan"


def test_mending_from_a_good_shaft_mends_the_drive(user):
    user.document.reset(with_value(example("drive-reducer"), ("stage", 1, "width_mm"), 24))
    user.document.open_shaft("Input")
    assert user.results.verdict.level != "good"
    user.menu("mend")
    dialog = user.dialog
    user.qtbot.waitUntil(lambda: not dialog.worker.busy)
    assert user.window.is_on_overview and "Slow stage" in dialog.changes.text()
    user.click("Make these changes", dialog)
    assert user.results.verdict.level == "good"
