"""A drive's report, variants and exercises in the window."""

from drives import shaft, two_stages
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from palier.core import Step, dumps
from palier.core.model.exercise import Ask, Exercise, Vary
from palier.core.model.variants import with_variant
from palier.core.plumbing.schema import with_value
from palier.gui.widgets.comparison import ComparisonPane
from palier.report.pages.blocks import Heading


def reducer():
    return two_stages(input=shaft("6306", "NU 306"), middle=shaft("6307", "NU 307"), output=shaft("6211", "NU 211"))


def open_project(user, folder, project):
    (folder / "in.palier").write_text(dumps(project), encoding="utf-8")
    user.document.history.setClean()
    user.window.files.open(folder / "in.palier")
    user.settle()


def test_the_report_s_ticks_are_the_shafts(user, tmp_path, monkeypatch):
    open_project(user, tmp_path, reducer())
    user.menu("report")
    dialog, ticks = user.dialog, user.dialog.ticks
    user.qtbot.waitUntil(dialog.page_count.isEnabled)
    assert list(ticks.supports) == ["input", "middle", "output"] and ticks.sections["stages"].isVisible()
    pages = len(dialog.preview.pages)
    for name in ("input", "output"):
        ticks.supports[name].click()
    user.qtbot.waitUntil(dialog.page_count.isEnabled)
    assert 3 < len(dialog.preview.pages) < pages
    ticks.sections["working"].click()
    user.settle()
    assert ticks.topics["train"].isVisible() and ticks.topics["life"].isVisible()
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_args, **_keys: (str(tmp_path / "a.html"), ""))
    user.click("Save as…", dialog)
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert "middle › Working" in page and "Shaft · input" not in page


def test_the_page_of_variants_compares_drives(user, tmp_path):
    open_project(user, tmp_path, with_variant(reducer(), with_value(reducer(), ("stage", 0, "width_mm"), 5), "thin"))
    user.menu("variants")
    user.settle()
    page = user.window.findChild(ComparisonPane)
    user.qtbot.waitUntil(lambda: page.sentence.text() != "Calculating…")
    assert "“Present design” is better" in page.sentence.text() and "“thin” fails" in page.sentence.text()


def test_a_teacher_finds_the_drive_s_numbers_and_a_student_practises_them(user, tmp_path):
    asked = Ask(figure="shafts.middle.torque_Nm"), Ask(figure="shafts.middle.supports.A.Fr_N")
    exercise = Exercise(vary=(Vary(key="drive.power_W", start=3000, to=5000, step=50),), ask=asked)
    open_project(user, tmp_path, reducer().replace(exercise=exercise))
    user.menu("exercise")
    dialog = user.dialog
    assert {"stage[2].module_mm", "shafts.output.support[1].x_mm"} <= set(dialog.inputs.items)
    assert "stages.first.SH[1]" in dialog.figures.items and dialog.write_button.isEnabled()
    user.menu("practise")
    panel = user.window.practice.panel
    QTest.keyClicks(panel.answers[0], "140")
    QTest.keyClick(panel.answers[0], Qt.Key.Key_Return)
    assert panel.marks[0].text().startswith("✔ Right: 140.3")
    working = panel.attempt.variant.questions[1].working
    for _step in working:
        panel._show_step(1)
    shown = panel.working.sheet.blocks
    assert [own for own in shown if isinstance(own, Step)] == working
    assert Heading("middle › Bearing loads · A", major=False) in shown
    user.click("Other data", panel)
    assert panel.attempt.variant.results.project.drive.power_W <= 5000
