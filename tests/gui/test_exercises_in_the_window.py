"""A teacher makes an exercise, and a student practises it."""

import pytest
from driving import LEFT, open_dialogs
from exercising import LIFE, RADIAL, SHAFT, exercise_text
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QProgressDialog

from palier.core import Step
from palier.gui.widgets.pane import Pane

SPEED = "operation.speed_rpm"


def open_text(user, folder, text):
    (folder / "in.palier").write_text(text, encoding="utf-8")
    user.document.history.setClean()
    user.window.files.open(folder / "in.palier")
    user.settle()


def tick(user, ticks, key):
    ticks.scrollToItem(ticks.items[key])
    box = ticks.visualItemRect(ticks.items[key])
    QTest.mouseClick(ticks.viewport(), LEFT, pos=QPoint(box.left() + 9, box.center().y()))
    user.settle()


def retype(user, ticks, key, column, text):
    user.activate(ticks.window())
    ticks.setFocus()
    ticks.setCurrentItem(ticks.items[key], column)
    QTest.keyClicks(QApplication.focusWidget(), text)
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    user.settle()


def answer(user, index, text):
    panel = user.window.practice.panel
    panel.answers[index].selectAll()
    QTest.keyClicks(panel.answers[index], text)
    QTest.keyClick(panel.answers[index], Qt.Key.Key_Return)
    return panel.marks[index].text()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_arguments: str(tmp_path / "class"))
    return tmp_path / "class"


def test_a_teacher_ticks_types_and_writes(user, tmp_path, folder):
    open_text(user, tmp_path, SHAFT)
    user.menu("exercise")
    dialog = user.dialog
    assert not dialog.write_button.isEnabled() and "at least one figure" in dialog.note.text()
    tick(user, dialog.inputs, SPEED)
    tick(user, dialog.figures, LIFE)
    (vary,) = user.project.exercise.vary
    assert (vary.start, vary.to, vary.step) == (
        1200,
        1800,
        50,
    ) and "too few different variants: 13" in dialog.note.text()
    retype(user, dialog.inputs, SPEED, 2, "2000")
    retype(user, dialog.inputs, SPEED, 3, "3000")
    retype(user, dialog.inputs, SPEED, 4, "0")
    assert "too small" in dialog.note.text() and dialog.inputs.items[SPEED].text(4) == "50"
    retype(user, dialog.figures, LIFE, 2, "5")
    (vary,), (ask,) = user.project.exercise.vary, user.project.exercise.ask
    assert (vary.start, vary.to, ask.tolerance_pct) == (2000, 3000, 5)
    dialog.count.setValue(2)
    user.click("Write the variants…", dialog)
    user.document.publish(user.results)  # As when advice comes late.
    user.settle()
    assert len(list(folder.iterdir())) == 6 and "Variants written" in dialog.note.text()
    user.click("Write the variants…", dialog)
    assert user.said == ["This folder already holds an exercise. Replace it?"]
    while user.document.history.canUndo():
        user.menu("undo")
    assert user.project.exercise is None and dialog.inputs.items[SPEED].checkState(0) == Qt.CheckState.Unchecked


def test_writing_can_be_cancelled_and_a_stray_key_unticked(user, tmp_path, folder, monkeypatch):
    open_text(user, tmp_path, exercise_text(ask=[LIFE, "supports.C.Fr_N"]))
    user.menu("exercise")
    dialog = user.dialog
    assert "no number at “supports.C.Fr_N”" in dialog.note.text()
    tick(user, dialog.figures, "supports.C.Fr_N")
    monkeypatch.setattr(QProgressDialog, "setValue", lambda bar, _value: bar.findChild(QAbstractButton).click())
    dialog.write_button.click()
    assert dialog.note.text() == "Cancelled. Nothing was written." and not folder.exists()


def test_practice_hides_every_result_and_gives_them_back(user, tmp_path):
    user.window.docks[0].hide()
    user.menu("report")
    open_text(user, tmp_path, exercise_text(more="practice = true"))
    window = user.window
    assert not open_dialogs(window) and not any(pane.isVisible() for pane in window.findChildren(Pane))
    assert not any(part.isVisible() for part in (*window.docks, window.drawing, window.tabs))
    offered = {name for name, action in window.menus.actions.items() if action.isVisible()}
    assert not offered & {"report", "export", "picture", "drawings", "rank", "compare", "exercise", "reset", "spring"}
    assert {"open", "manual", "language_fr"} <= offered and not window.practice.panel.findChildren(QAction)
    user.shortcut(Qt.Key.Key_P)
    assert not open_dialogs(window)
    user.click("Stop and show the results")
    assert [dock.isVisible() for dock in window.docks] == [False, *[True] * (len(window.docks) - 1)]
    assert window.drawing.isVisible() and window.menus.actions["report"].isVisible() and not user.document.modified


def test_answers_are_marked_and_the_working_comes_a_step_at_a_time(user, tmp_path):
    open_text(user, tmp_path, exercise_text())
    assert not user.window.practice.active
    user.menu("practise")
    panel = user.window.practice.panel
    assert answer(user, 0, "1700").startswith("✖ Not right") and "1275" not in panel.marks[0].text()
    assert answer(user, 0, "1.28 kN").startswith("✔") and "not a number" in answer(user, 1, "many")
    assert panel.score.text() == "Right answers: 1 of 2"
    for count in (*range(1, 11), 10):
        user.click("Show a step")
        steps = [block for block in panel.working.sheet.blocks if isinstance(block, Step)]
        assert len(steps) == count
    assert steps[-1].result == 1275
    user.menu("language_fr")
    panel = user.window.practice.panel
    assert panel.answers[1].text() == "many" and len(panel.attempt.shown_steps(1)) == 10
    user.click("Autres données")
    assert panel.answers[0].text() == "" and panel.attempt.shown_steps(0) == [] and panel.attempt.variant.inputs
    open_text(user, tmp_path, SHAFT)
    assert not user.window.practice.active and all(dock.isVisible() for dock in user.window.docks)


def test_a_project_that_asks_nothing_says_so_and_questions_follow_a_new_name(user, tmp_path):
    open_text(user, tmp_path, SHAFT)
    user.menu("practise")
    assert "asks no question" in user.said[-1] and not user.window.menus.actions["practise"].isChecked()
    open_text(user, tmp_path, exercise_text(ask=[RADIAL]))
    user.document.set_value(("support", 0, "name"), "motor")
    assert user.project.exercise.ask[0].figure == "supports.motor.Fr_N"
