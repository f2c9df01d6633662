"""The verdict in the window: its checks, its cures, slow calculations, and the chosen support."""

import pytest
from measuring import example
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from palier.core import DutyStep, Fit, Preload, Spring
from palier.gui.document import Document
from palier.gui.pictures import Source


def creeping():
    """The inner ring of A turns under its load, on a loose seat."""
    project = example("life-countershaft")
    return project.replace(support=(project.support[0].replace(fit=Fit(shaft="g6")), project.support[1]))


def long_cycle():
    steps = tuple(DutyStep(time_share=1, scale=1 + number % 2) for number in range(60))
    return example("life-fan").replace(duty=steps)


def cure_row(user):
    user.wait_for_advice()
    return next(iter(user.window.life.faults.model.cures))


def test_the_checks_start_with_those_that_fail_and_open_their_working(user):
    user.example("life-overloaded")
    checks = user.unfold(user.window.life.checks)
    assert user.verdict.startswith("✖ The design fails\n")
    labels = [line[0] for line in checks.model.lines]
    assert {"✖ Static safety", "⚠ Contact pressure"} <= set(labels[:6])
    checks.view.setCurrentIndex(checks.model.index(labels.index("✖ Static safety"), 0))
    QTest.keyClick(checks.view, Qt.Key.Key_Return)
    sheet = user.window.tabs.pages["working"].content.sheet
    assert sheet.isVisible() and [sheet.steps[number].symbol for number in sheet.marked] == ["s_0"]


def test_every_check_leads_to_some_working(user):
    checks = user.unfold(user.window.life.checks)
    assert len(checks.model.checks) == len({check.code for check in user.results.checks})
    for row, check in enumerate(checks.model.checks):
        user.click_cell(checks.view, row, 0)
        steps = user.window.tabs.pages["working"].content.sheet.steps
        assert steps and steps[0].topic == (check.topic or steps[0].topic), check


def test_a_cure_comes_after_the_results_and_is_one_click_and_one_undo(user):
    before = creeping()
    user.document.reset(before)
    assert user.results.verdict.level != "good" and not user.window.life.faults.model.cures
    user.click_cell(user.window.life.faults.view, cure_row(user), 0)
    assert user.results.verdict.level == "good" and user.document.history.count() == 1
    user.menu("undo")
    assert user.project == before


def test_a_cure_is_not_applied_while_the_results_are_on_hold(user):
    user.document.reset(creeping())
    row = cure_row(user)
    user.type("operation.speed_rpm", "fast")
    user.click_cell(user.window.life.faults.view, row, 0)
    assert user.project == creeping()


def test_the_first_frame_has_the_new_section_and_nothing_else_looks_current(user):
    user.example("life-fan")
    life, window = user.results.supports["fan"].L10h_h, user.window
    seat, x = window.drawing._scene.seats[1], user.project.support[1].x_mm
    user.document.set_value(("operation", "speed_rpm"), 2 * user.project.operation.speed_rpm)
    assert user.document.pending and not user.document.results.supports
    assert window.life.verdict.text().startswith("…") and window.life.figures.faded
    user.settle()
    assert user.results.supports["fan"].L10h_h == pytest.approx(life / 2) and not window.life.figures.faded
    user.document.set_value(("support", 1, "x_mm"), x + 40)
    sketched = window.drawing._scene
    assert user.document.pending and sketched.seats[1].place.x0 == pytest.approx(seat.place.x0 + 40)
    user.settle()
    assert window.drawing._scene.geometry.shaft == sketched.geometry.shaft


def test_a_calculation_that_breaks_on_the_worker_says_so(qtbot, monkeypatch):
    document = Document(example("life-fan"))
    monkeypatch.setattr("palier.gui.background.serving.analyse", lambda *_arguments, **_options: 1 / 0)
    with qtbot.captureExceptions() as raised:
        document.apply(long_cycle())
        qtbot.waitUntil(lambda: not document.pending)
    assert "failed" in str(document.results.errors[0]) and "ZeroDivisionError" in str(raised[0][1])


def test_the_working_opens_on_the_weakest_bearing_and_follows_the_chosen_one(user):
    working = user.window.tabs.open_page("working")
    user.settle()
    lives = {name: own.running_life_h for name, own in user.results.supports.items()}
    assert lives["B"] < lives["A"] and working.subjects.value[:2] == ("life", "B")
    window = user.window
    user.pick(window.fits.support, "B")
    assert window.arrangement.supports.current == 1
    user.click_cell(window.arrangement.supports.view, 0, 0)
    assert working.subjects.value[:2] == ("life", "A") and window.fits.support.currentText() == "A"
    user.click_cell(window.life.figures.tables[0].view, 0, 3)
    assert (window.arrangement.supports.current, window.fits.support.currentText()) == (1, "B")


def test_faults_stand_whole_under_the_verdict_and_notes_behind_a_fold(user):
    life = user.window.life
    assert not life.faults.isVisible() and "shortest running life" in life.reason.text()
    user.type("operation.required_life_h", "900000")
    faults = sum(notice.level == "error" for notice in user.results.notices)
    assert faults >= 2 and [level for level, _text in life.faults.model.lines[:faults]] == ["error"] * faults
    view = life.faults.view
    assert view.visualRect(life.faults.model.index(len(life.faults.model.lines) - 1)).bottom() <= view.height()
    assert not life.reason.isVisible() and {level for level, _text in user.unfold(life.notes).model.lines} == {"info"}


def test_the_ladder_leads_from_the_rating_life_to_the_running_life(user):
    user.example("machine-lathe-spindle")
    user.document.set_value(("operation", "reliability_pct"), 95)
    user.settle()
    rows = user.window.life.figures.tables[0].model.table.rows[:6]
    assert [row.symbol for row in rows] == ["L_10h", "a_1", "a_ISO", "L_nm", "r_L", "L_run"]
    assert [row.label for row in rows if row.faint] == ["× reliability", "× oil film", "× heat or fits"]
    L10h, a1, a_iso, Lnm, ratio, running = (row.cells[0].value for row in rows)
    assert (a1, L10h * a1 * a_iso, Lnm * ratio) == pytest.approx((0.64, Lnm, running)) and ratio < 0.5


@pytest.mark.parametrize("way", ["results", "section", "table", "working", "parts"])
def test_no_export_writes_results_that_are_on_hold(user, tmp_path, way):
    window, user.file = user.window, tmp_path / "held.csv"
    working, parts = window.tabs.open_page("working"), window.tabs.open_page("parts")
    QApplication.clipboard().setText("as it was")
    user.type("operation.speed_rpm", "fast")
    {
        "results": lambda: user.menu("export"),
        "section": lambda: window.drawing.findChild(Source).copy(),
        "table": lambda: window.life.figures.tables[0].findChild(Source).copy(),
        "working": working._copy,
        "parts": lambda: user.click("Export the list…", parts),
    }[way]()
    assert user.said[0].startswith("Results on hold") and not user.file.exists()
    assert QApplication.clipboard().text() == "as it was"


def test_references_follow_a_name_even_through_that_of_a_neighbour(qapp):
    project = example("life-countershaft")
    springs = tuple(Spring(name=name, **Spring.starter_for(project)) for name in ("soft", "hard"))
    preload = Preload(kind="spring", spring="soft", spring_at="A")
    document = Document(
        project.replace(
            spring=(springs[0], springs[1].replace(partner="soft")),
            arrangement=project.arrangement.replace(preload=preload),
        )
    )
    for row, typed, kept in ((1, ("A", "A2"), "A"), (0, ("A2", "A22"), "A22")):
        run = object()
        for name in typed:
            document.set_value(("support", row, "name"), name, run=run)
        assert document.project.arrangement.preload.spring_at == kept
    document.set_value(("spring", 0, "name"), "wave")
    assert document.project.arrangement.preload.spring == document.project.spring[1].partner == "wave"
