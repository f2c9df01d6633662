"""Keeping variants, and their page."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit
from pytest import approx

from palier.core import dumps, load
from palier.core.elements import ELEMENTS
from palier.core.plumbing.schema import with_value
from palier.gui.background import serving
from palier.gui.widgets.basic import Button

SPEED = ("operation", "speed_rpm")


def rows(user):
    page = user.dialog.page
    user.qtbot.waitUntil(lambda: not page.faded)
    return {row.label: row.cells for own in page.tables for row in own.model.table.rows}


def names(user):
    return [own.name for own in user.document.variants]


def keep(user, *speeds):
    for speed in speeds:
        user.document.keep_variant(with_value(user.project, SPEED, speed), str(speed))


def rename(user, name):
    editor = user.dialog.list.findChildren(QLineEdit)[-1]
    QTest.keyClicks(editor, name)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    user.settle()


def test_each_command_is_one_step_to_undo(user):
    document, first = user.document, user.project
    user.shortcut(Qt.Key.Key_K)
    rename(user, "<b>Slow")
    assert names(user) == ["<b>Slow"] and document.history.count() == 2
    document.set_value(SPEED, 2 * first.operation.speed_rpm)
    now, kept = rows(user)[f"Rating life · {first.support[0].name}"]
    assert kept.value == approx(2 * now.value)
    before, user.answers = document.whole, [Button.Save]
    user.click("Make it the present design", user.dialog)
    assert user.project == first and names(user) == ["<b>Slow", "Variant 1"]
    user.activate(user.dialog)
    user.dialog.list.setFocus()
    QTest.keyClick(user.dialog.list, Qt.Key.Key_Delete)
    assert names(user) == ["Variant 1"]
    user.menu("undo")
    user.menu("undo")
    assert document.whole == before and user.dialog.list.count() == 1
    user.answers = [Button.Cancel]
    user.click("Make it the present design", user.dialog)
    assert document.whole == before


def test_a_name_that_is_taken_and_a_fifth_variant_are_refused(user):
    keep(user, 1, 2, 3, 4)
    user.menu("keep")
    assert "at most four" in user.dialog.note.text()
    user.click("Rename", user.dialog)
    rename(user, "2")
    assert "Another variant" in user.dialog.note.text() and user.dialog.list.item(0).text() == "1"


def test_edits_neither_carry_the_variants_nor_calculate_them_again(user, monkeypatch):
    user.wait_for_advice()
    speeds, analyse = [], serving.analyse

    def noted(project, **options):
        speeds.append(project.operation.speed_rpm)
        return analyse(project, **options)

    monkeypatch.setattr(serving, "analyse", noted)
    keep(user, 100, 200, 300, 400)
    user.menu("variants")
    pane = user.window.tabs.open_page("life")
    for speed in (0, 510, 520, 530):
        if speed:
            user.document.set_value(SPEED, speed)
        user.qtbot.waitUntil(lambda: not pane.why_held())
        rows(user)
        if not speed:
            speeds.clear()
    assert set(speeds) == {510, 520, 530} and not user.project.variant
    assert {own.variant_name for own in pane.charts[0].chart.series} == {"", "100", "200", "300", "400"}
    QTest.keyClick(user.dialog.list, Qt.Key.Key_Space)
    assert {own.variant for own in pane.charts[0].chart.series} == {0, 2, 3, 4}


def test_no_figure_is_clipped_in_a_small_window(user):
    keep(user, 1, 2, 3, 4)
    user.menu("variants")
    user.dialog.resize(890, 460)
    rows(user)
    for own in (own for own in user.dialog.page.tables if own.isVisible()):
        view, metrics = own.view, own.view.fontMetrics()
        assert view.horizontalHeader().length() <= view.viewport().width() and view.columnWidth(0) > 150
        for row in own.model.table.rows:
            assert all(metrics.horizontalAdvance(c.text) < view.columnWidth(at) for at, c in enumerate(row.cells, 2))


def test_variants_are_saved_and_a_damaged_one_is_told_and_kept(user, tmp_path):
    path, damaged = tmp_path / "p.palier", '[[variant]]\nname = "Bad"\noperation = { speed_rpm = 1,5 }\n'
    path.write_text(f"{dumps(user.project)}\n{damaged}", encoding="utf-8")
    user.window.files.open(path)
    assert "“Bad” is left out" in user.said[-1] and "Saving keeps its lines" in user.said[-1]
    keep(user, 77)
    assert user.document.modified
    user.app.recovery.keep()
    user.app.recovery.wait()
    assert 'name = "77"' in user.app.recovery.file.read_text(encoding="utf-8")
    user.menu("save")
    assert path.read_text(encoding="utf-8").endswith(damaged)
    user.menu("variants")
    user.dialog.list.setCurrentRow(1)
    user.click("Remove", user.dialog)
    user.menu("save")
    assert load(path) == user.document.whole and names(user) == ["77"]
    user.example("machine-pump")
    assert not names(user) and not user.dialog.list.count()


def test_o_against_x_follows_the_project_and_leaves_the_variants(user):
    keep(user, 1, 2, 3, 4)
    user.menu("compare")
    before = rows(user)
    assert [cell.text for cell in before["Arrangement"]] == ["Opposed in O", "Opposed in X"]
    user.document.set_value(SPEED, 77)
    assert rows(user) != before
    user.click("Keep both as variants", user.dialog)
    assert names(user) == list("1234") and "at most four" in user.dialog.note.text()
    user.activate(user.window)
    user.type("operation.speed_rpm", "abc")
    assert user.dialog.page.faded and user.dialog.note.text().startswith("Results on hold")


def test_a_tool_overlays_a_variant_that_lacks_its_element(user):
    keep(user, 77)
    for kind in ELEMENTS:
        user.menu(kind)
        charts = user.dialog.charts
        user.qtbot.waitUntil(lambda charts=charts: not charts.why_held())
        assert {own.variant for own in charts.charts[0].chart.series} == {0}
        user.dialog.close()


def test_an_editor_outlives_the_call_that_return_has_queued(user):
    """The call holds a bare pointer to it, so the other order crashes now and then."""
    user.shortcut(Qt.Key.Key_K)
    dialog, order = user.dialog, []
    editor = dialog.list.findChild(QLineEdit)
    dialog.list.itemDelegate().commitData.connect(lambda: order.append("committed"))
    editor.destroyed.connect(lambda: order.append("deleted"))
    QTest.keyClick(editor, Qt.Key.Key_Return)
    dialog._remove_chosen()
    user.settle()
    assert order[0] == "committed" and order[-1] == "deleted" and not names(user)
