"""The window shows the user's words as typed and the verdict as calculated, and drops no work unasked."""

from designs import force, idler
from measuring import example_file
from PySide6.QtCore import QTimer
from PySide6.QtGui import Qt, QTextDocument
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel, QMessageBox, QTableView, QWidget

from palier.core import Fit, load, save

Button = QMessageBox.StandardButton
MARKUP = "<b>zq</b>"


def as_shown(text, style=Qt.TextFormat.AutoText):
    if style == Qt.TextFormat.PlainText or (style == Qt.TextFormat.AutoText and not Qt.mightBeRichText(text)):
        return text
    document = QTextDocument()
    document.setHtml(text)
    return document.toPlainText()


def tips_of(view):
    model, role = view.model(), Qt.ItemDataRole.ToolTipRole
    for column in range(model.columnCount()):
        yield model.headerData(column, Qt.Orientation.Horizontal, role)
        yield from (model.index(row, column).data(role) for row in range(model.rowCount()))


def test_markup_in_a_name_stays_text_in_every_tooltip_and_label(user):
    project = idler(force(50, Fy=-2000), title=MARKUP)
    first, second = project.support
    creeping = first.replace(name=MARKUP, fit=Fit(shaft="g6"), bearing=first.bearing.replace(designation=MARKUP))
    user.document.reset(project.replace(support=(creeping, second)))
    user.settle()
    window = user.window
    user.unfold(window.life.checks)
    tips = [tip for view in window.findChildren(QTableView) if view.model() for tip in tips_of(view)]
    tips += [widget.toolTip() for widget in window.findChildren(QWidget)]
    shown = [as_shown(tip) for tip in tips if tip]
    shown += [as_shown(label.text(), label.textFormat()) for label in window.findChildren(QLabel)]
    named = [text for text in shown if "zq" in text]
    assert len(named) >= 4 and [text for text in named if text.count("zq") != text.count(MARKUP)] == []


def test_the_verdict_turns_as_the_required_life_passes_the_bearings_own(user):
    # A takes 1400 N, a tenth of its C: 10³ million turns, or 16 667 h.
    user.document.reset(idler(force(60, Fy=-2000)))
    for required, opening in (("5000", "✔ Every check holds\nA has"), ("16700", "✖ The design fails\nA: The life of")):
        user.type("operation.required_life_h", required)
        assert user.verdict.startswith(opening)


def test_no_way_to_another_project_drops_unsaved_work(user, tmp_path):
    user.type("operation.speed_rpm", "77")
    files, other = user.window.files, example_file("life-overloaded")
    user.file = tmp_path / "gone" / "a.palier"
    for leave in (files.new, lambda: files.open_example(other), lambda: files.open(other), user.window.close):
        for answer in (Button.Cancel, Button.Save):  # The saving fails.
            user.said, user.answers = [], [answer]
            leave()
            assert user.said[0].startswith("Save the changes") and user.window.isVisible()
            assert user.project.operation.speed_rpm == 77 and user.document.modified
    user.answers = [Button.Discard]
    files.open_example(other)
    assert user.project.operation.speed_rpm != 77 and user.document.path is None


def test_results_of_an_earlier_edit_are_not_shown(user):
    earlier = user.results
    user.type("operation.speed_rpm", "77")
    user.document.publish(earlier)
    assert user.document.results.project.operation.speed_rpm == 77


def test_ticking_a_support_as_locating_frees_the_other(user):
    user.document.reset(idler(force(50, 100, -2000)))
    model = user.window.arrangement.supports.model
    cell = model.index(1, [column.key for column in model.columns].index("locating"))
    model.setData(cell, Qt.CheckState.Checked.value, Qt.ItemDataRole.CheckStateRole)
    assert [own.Fa_N for own in user.results.supports.values()] == [0, 100]


def test_late_results_do_not_bring_back_discarded_work(user):
    user.type("operation.speed_rpm", "77")
    user.answers = [Button.Discard]
    assert user.window.close()
    user.document.publish(user.results)
    assert not any(timer.isActive() for timer in user.app.recovery.findChildren(QTimer))


def test_opening_the_file_that_was_just_saved_shows_what_was_saved(user, tmp_path):
    path = tmp_path / "a.palier"
    save(user.project, path)
    user.window.files.open(path)
    user.type("operation.speed_rpm", "77")
    user.answers = [Button.Save]
    user.window.files.open(path)
    assert user.project.operation.speed_rpm == load(path).operation.speed_rpm == 77


def test_delete_removes_the_chosen_row(user):
    user.document.reset(idler(force(50, Fy=-2000), force(80, Fy=-500), force(120, Fy=-100)))
    view = user.window.loads.loads.findChild(QTableView)
    user.click_cell(view, 1, 0)
    QTest.keyClick(view, Qt.Key.Key_Delete)
    assert [load.x_mm for load in user.project.load] == [50, 120]
