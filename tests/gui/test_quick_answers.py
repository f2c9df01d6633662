"""What lets the window answer sooner leaves nothing old or wrong in sight. The worker is the real process."""

import gc
import pickle
import weakref

import pytest
from drives import two_stages
from measuring import example
from PySide6.QtCore import QEvent, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from palier.core import DutyStep, analyse, judging
from palier.core.plumbing.schema import with_value
from palier.gui.background.jobs import advice_on, as_they_are
from palier.gui.background.serving import Question, answer, calculate, unpacked
from palier.gui.background.worker import worker
from palier.gui.centre import drawing
from palier.gui.docks.loads import LoadsPage
from palier.gui.document import Document
from palier.gui.open_shaft import OpenShaft
from palier.gui.widgets.rows import Column, RowsModel
from palier.gui.widgets.verdict import VerdictLine


@pytest.fixture(autouse=True)
def real_worker(local_worker):
    worker().local = False
    yield
    worker().stop()


def changed_cells(model):
    cells = []
    model.dataChanged.connect(
        lambda first, last: cells.append((first.row(), first.column(), last.row(), last.column()))
    )
    return cells


def test_an_early_verdict_does_not_lift_the_hold_of_a_refused_entry(user):
    line, seen = user.window.life.verdict, []
    user.document.judged.connect(lambda: seen.append(line.text()))
    user.type("operation.speed_rpm", "fast")
    user.document.set_value(("operation", "required_life_h"), 100)
    user.settle()
    assert set(seen) == {"✖ Results on hold"}


def test_a_shaft_that_lacks_a_wheel_gets_no_early_verdict(qtbot):
    document = Document(two_stages())
    shaft, seen = OpenShaft.of(document), []
    line = VerdictLine(shaft)
    document.open_shaft("middle")
    qtbot.waitUntil(lambda: not shaft.pending)
    shaft.judged.connect(lambda *verdict: seen.append(verdict))
    document.apply(with_value(document.project, ("stage", 1, "z"), (18, -30)))
    assert shaft.pending and shaft.name == "middle"
    qtbot.waitUntil(lambda: not shaft.pending)
    assert not seen and line.tone == "error"


def test_an_edit_repaints_its_cell_and_so_does_one_after_other_columns_came(user):
    document = user.document
    document.set_value(("duty",), (DutyStep(time_share=1, speed_rpm=100), DutyStep(time_share=1, speed_rpm=200)))
    user.settle()
    model = RowsModel(document, "duty", [Column("speed_rpm", 0), Column("time_share", 0)], user.window)
    cells = changed_cells(model)
    for speed in (300, 2):
        document.set_value(("duty", 1, "speed_rpm"), speed)
    assert cells[-1] == (1, 0, 1, 0)
    model.set_columns(model.columns[::-1])
    cells.clear()
    # The first cell of this row now reads 2, as it did under the earlier columns.
    document.set_value(("duty",), (DutyStep(time_share=100, speed_rpm=1), DutyStep(time_share=2, speed_rpm=1)))
    assert cells == [(0, 0, 1, 1)]


def test_the_ranking_is_painted_again_after_an_edit(user):
    user.menu("rank")
    dialog = user.dialog
    user.document.set_value(("operation", "speed_rpm"), 77)
    user.qtbot.waitUntil(dialog.updatesEnabled)
    assert dialog.listing.view.updatesEnabled()
    dialog.close()


def test_the_section_names_its_parts_and_steps_in_the_language_in_use(user):
    def words():
        user.settle()
        geometry = user.window.drawing._scene.geometry
        return geometry.items[0].name, geometry.assembly[0].text

    user.document.set_value(("load", 0, "x_mm"), 51.25)
    user.settle()
    user.menu("language_fr")
    french = words()
    user.menu("language_en")
    assert not set(french) & set(words())


def test_the_verdict_line_is_painted_again_for_new_words_in_the_same_colour(qapp, monkeypatch):
    document, painted = Document(two_stages()), []
    document.calculator.cancel()
    line = VerdictLine(document)
    monkeypatch.setattr(line, "update", lambda: painted.append(line.text()))
    for words in ("Too short", "Too short", "Too hot"):
        document.judged.emit("error", words)
    assert painted == ["✖ Too short", "✖ Too hot"] and line.accessibleName() == "✖ Too hot"


@pytest.mark.parametrize("shaft", [None, "middle"])
def test_a_key_paints_the_moved_section_once_with_no_verdict_before_the_table_follows(user, monkeypatch, shaft):
    if shaft:
        user.document.reset(two_stages())
        user.document.open_shaft(shaft)
    window, frames, paint = user.window, [], drawing.paint_section
    user.qtbot.waitUntil(lambda: window.life.verdict.tone and not window.subject.pending)
    line, before = user.field("load.0.x_mm"), window.subject.project.load[0].x_mm
    user.settle()

    def painted(canvas, area, scene, *rest):
        listed = window.loads.findChild(LoadsPage).loads.model.entries[0].x_mm
        verdicts = {own.tone for own in window.findChildren(VerdictLine) if own.isVisible()}
        frames.append((line.text(), scene.burdens[0].load.x_mm, verdicts, listed))
        return paint(canvas, area, scene, *rest)

    monkeypatch.setattr(drawing, "paint_section", painted)
    monkeypatch.setattr(window.subject.calculator, "later", lambda *_asked, **_how: None)
    monkeypatch.setattr(user.document.calculator, "later", lambda *_asked, **_how: None)
    line.setText(f"{before:.0f}.")
    QTest.keyClicks(line, "5")
    assert frames == [(f"{before:.0f}.5", before + 0.5, {""}, before)]
    QApplication.processEvents()
    assert len(frames) == 1 and window.loads.findChild(LoadsPage).loads.model.entries[0].x_mm == before + 0.5


def test_the_window_adds_advice_to_a_drive_without_checking_it_again(monkeypatch):
    project = with_value(example("drive-reducer"), ("shafts", "Middle", "support", 0, "stops", "outer_left"), "none")
    results = calculate(project)
    advice, expected = advice_on(results, lambda: True), analyse(project, partial=True).with_labels().notices
    received = pickle.loads(pickle.dumps(results))
    monkeypatch.setattr("palier.core.results.inspect", None)
    advised = advice.added_to(received)
    assert advised.notices == expected != received.notices and advised.verdict == results.verdict


def test_an_answer_is_freed_without_the_collector():
    question = Question(as_they_are, two_stages(), "en")
    packed = answer(pickle.dumps(question), lambda: True)
    gc.disable()
    try:
        pace = weakref.ref(unpacked(packed, question).value.shafts["middle"].inner.states.rpm)
        assert pace() is None
    finally:
        gc.enable()


def test_room_is_made_for_the_next_edit_and_the_present_shafts_are_kept(monkeypatch):
    monkeypatch.setattr(judging, "_kept", dict.fromkeys(range(judging._MOST_KEPT)))
    question = Question(as_they_are, with_value(two_stages(), ("drive", "power_W"), 1234.5), "en", urgent=True)
    answer(pickle.dumps(question), lambda: True, lambda _verdict: None)
    newest = list(judging._kept.values())[-3:]
    assert len(judging._kept) == judging._MOST_KEPT - 3
    assert list(analyse(question.project, partial=True, advice=False).shafts.values()) == newest


def test_the_shafts_tabs_lose_their_marks_while_an_entry_is_refused(user):
    def marks():
        return {tabs.tabText(index)[0] for index in range(tabs.count())}

    user.document.reset(example("drive-reducer"))
    user.document.finished_results()
    user.document.open_shaft("Middle")
    tabs = user.window.bar.shafts
    assert marks() == {"✔"}
    user.type("load.0.x_mm", "far")
    assert marks() == {"…"}
    QTest.keyClick(user.field("load.0.x_mm"), Qt.Key.Key_Escape)
    assert marks() == {"✔"}


def test_the_sections_foot_is_painted_again_only_for_another_legend_or_a_chosen_part(user, monkeypatch):
    def feet_after(path, value):
        user.settle()
        feet.clear()
        user.document.set_value(path, value)
        QApplication.sendPostedEvents(None, QEvent.Type.UpdateRequest)
        return list(feet)

    feet, section = [], user.window.drawing
    user.qtbot.waitUntil(lambda: not user.document.calculator.busy)
    monkeypatch.setattr(drawing, "paint_legend", lambda _canvas, _area, scene: feet.append(scene.geometry.rotating))
    monkeypatch.setattr(section, "_paint_status", lambda *_given: feet.append("status"))
    assert feet_after(("load", 0, "x_mm"), 47.5) == []
    assert feet_after(("operation", "rotating"), "housing") == ["housing"]
    section._hovered = ("load", 0, "x_mm")
    assert feet_after(("load", 0, "x_mm"), 48.5) == ["status"]
