"""What the window does off the usual path: refusals, and the ways that few users take."""

from types import SimpleNamespace

import openpyxl
import pytest
from designs import force, idler, support
from drives import two_stages
from driving import CTRL, LEFT, PLAIN, keys, open_dialogs, turn_wheel
from exercising import exercise_text
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QProgressDialog, QWidget

from palier.catalog import find
from palier.core import InputError, dumps
from palier.core.plumbing.schema import with_value
from palier.gui import choosers
from palier.gui.dialogs import report
from palier.gui.dialogs.importing import with_progress
from palier.gui.widgets.basic import Choice
from palier.gui.widgets.callout import Callout
from palier.gui.widgets.fitting import fitted
from palier.report.pages.blocks import Paragraph

Button, Key = QMessageBox.StandardButton, Qt.Key
IDLER = idler(force(50, Fy=-2000))


@pytest.fixture
def user(start):
    user = start(example="")
    user.document.reset(IDLER)
    user.settle()
    return user


@pytest.mark.filterwarnings("ignore::DeprecationWarning")  # Its successor is not in the oldest Qt.
def test_a_dropped_file_opens_but_a_link_is_not_taken(user, tmp_path):
    (tmp_path / "a.palier").write_text(dumps(IDLER.replace(title="Dropped")), encoding="utf-8")
    data, taken = QMimeData(), []
    for url in (QUrl("about:blank"), QUrl.fromLocalFile(tmp_path / "a.palier")):
        data.setUrls([url, QUrl.fromLocalFile(tmp_path / "b.palier")])
        user.window.dragEnterEvent(event := QDragEnterEvent(QPoint(), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
        taken.append(event.isAccepted())
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    assert taken == [False, True] and user.project.title == "Dropped"


def test_a_chooser_starts_where_the_last_ended_and_adds_the_chosen_suffix(qapp, tmp_path, monkeypatch):
    starts, answers, kinds = [], [Button.No, Button.Yes], {".pdf": "PDF", ".svg": "SVG"}
    for name in ("opened", "saved", "class"):
        (tmp_path / name).mkdir()
    (tmp_path / "saved" / "a.svg").touch()
    monkeypatch.setattr(QMessageBox, "exec", lambda _box: answers.pop(0))
    for method, chosen in (
        ("getOpenFileName", (str(tmp_path / "opened" / "a"), "")),
        ("getSaveFileName", (str(tmp_path / "saved" / "a"), "SVG (*.svg)")),
        ("getExistingDirectory", str(tmp_path / "class" / "b")),
    ):
        monkeypatch.setattr(QFileDialog, method, lambda *words, chosen=chosen: starts.append(words[2]) or chosen)
    choosers.file_to_open(None, "", "")
    assert choosers.file_to_write(None, "", "a/b-c: " + "d" * 70, kinds) is None
    assert choosers.file_to_write(None, "", "?", kinds) == tmp_path / "saved" / "a.svg"
    choosers.folder_to_write(None, "")
    choosers.file_to_open(None, "", "")
    expected = "opened/a b-c  " + "d" * 53, "saved/Untitled", "saved", "class"
    assert starts[1:] == [str(tmp_path / own) for own in expected]


def refuse(*_arguments):
    raise InputError("Not so.")


def test_a_refusal_is_told_and_a_cancelled_reading_is_not(user, tmp_path, monkeypatch):
    assert not choosers.try_writing(user.window, tmp_path, refuse)
    assert with_progress(user.window, "a.csv", refuse) is None
    user.window.picture.image = refuse
    user.window.picture.copy()
    monkeypatch.setattr(QProgressDialog, "wasCanceled", lambda _bar: True)
    assert with_progress(user.window, "a.csv", lambda progress: progress(0.5) or "read") is None
    assert user.said == ["Not so.", "a.csv\n\nNot so.", "Not so."]


def test_the_wheel_turns_a_list_only_while_it_has_the_keys_and_its_labels_show_whole(qtbot):
    qtbot.addWidget(window := QWidget())
    choice = Choice({1: "One", 2: "A much longer second label"})
    choice.setParent(window)
    window.show()
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    for focused, value in ((window, 1), (choice, 2)):
        focused.setFocus()
        turn_wheel(choice, QPointF(3, 3), -1)
        assert choice.value == value
    choice.showPopup()
    assert choice.view().isVisible() and choice.view().width() > choice.view().sizeHintForColumn(0)
    choice.hidePopup()


def test_a_typed_bearing_names_its_faulty_field_and_loses_what_was_another_s(user):
    own = find("7205 BECBP").replace(source="", order_as="Mine")
    user.document.set_value(("support", 0, "bearing"), own)
    user.click("Figures…")
    draft = user.dialog.draft
    user.type("designation", "Other")
    assert draft.root == own.replace(designation="Other", order_as="")
    user.pick("type", "Cylindrical")
    assert (draft.root.design, draft.root.abutment, draft.root.Pu_kN) == (None, None, own.Pu_kN)
    draft.apply(find("30206").replace(e=None, Y=None, Y0=None, contact_angle_deg=None))
    assert draft.error_at(("e",)) and not draft.error_at(("C_kN",))


def test_a_duty_cycle_comes_from_the_chosen_sheet_of_a_workbook(user, tmp_path):
    book, user.file = openpyxl.Workbook(), tmp_path / "duty.xlsx"
    for sheet, speed in ((book.active, 900), (book.create_sheet("Other"), 450)):
        sheet.append(["Hours", "Speed", "Scale"])
        sheet.append([3, speed, 1.5])
    book.save(user.file)
    user.tab(user.window.loads, 2)
    user.click("Import…")
    user.pick(user.dialog.sheet, "Other")
    user.click("Import", user.dialog)
    assert [(own.speed_rpm, own.scale) for own in user.project.duty] == [(450, 1.5)]


def test_a_lone_bearing_s_steps_ask_for_its_loads_and_selected_sizes_are_copied_alone(user):
    sizes = user.window.fits.outcome.sizes
    sizes.setFocus()
    sizes.setSelection(0, 3)
    keys(sizes, Key.Key_C, modifiers=CTRL)
    assert QApplication.clipboard().text() == "Ø25"
    user.document.reset(
        idler().replace(support=(support("A", 0, "6205"),), arrangement=IDLER.arrangement.replace(kind="single"))
    )
    user.tab(user.window.loads, 2)
    columns = user.window.loads.currentWidget().content.columns
    assert {key for key, own in columns.items() if own.isChecked()} >= {"Fr_N", "Fa_N"}


def test_the_working_of_an_element_opens_in_its_tool_on_that_element(user):
    user.menu("spring")
    for _spring in range(3):
        user.click("+", user.dialog)
    user.dialog.close()
    step = next(own for own in user.results.working if own.where == user.project.spring[1].name)
    user.window.shaft.working_asked.emit("spring", step.where, step.symbol)
    dialog = user.dialog
    sheet = dialog.working.sheet
    assert dialog.which.currentIndex() == 1 and sheet.isVisible() and sheet.steps[sheet.marked[0]] == step
    assert not user.window.tabs.pages["working"].isVisible()


def test_enter_in_the_task_takes_no_design_and_a_fifth_variant_is_refused(user):
    for x in range(4):
        user.document.keep_variant(idler(force(x, Fy=-5)))
    user.menu("design")
    dialog = user.dialog
    user.qtbot.waitUntil(dialog.main_button.isEnabled)
    user.activate(dialog)
    user.click("Keep as a variant", dialog)
    (speed := dialog.findChild(QWidget, "operation.speed_rpm")).setFocus()
    keys(speed, Key.Key_Return)
    assert len(user.said) == 1 and user.project == IDLER
    dialog.cards.setFocus()
    keys(dialog, Key.Key_Return)
    assert user.project != IDLER and not open_dialogs(user.window)


def test_the_mender_says_when_nothing_helps_or_an_entry_is_refused(user):
    user.document.set_value(("operation", "speed_rpm"), 400_000)
    user.menu("mend")
    dialog = user.dialog
    user.qtbot.waitUntil(lambda: not dialog.worker.busy)
    assert dialog.heading.text().startswith("None of the") and dialog.outcome.text()
    user.type("operation.speed_rpm", "x")
    assert "on hold" in dialog.heading.text() and not (dialog.main_button.isEnabled() or dialog.progress.isVisible())


@pytest.mark.parametrize("tool", ["design", "mend", "rank", "add_stage"])
def test_a_dialog_about_a_project_closes_with_it_and_its_work_stops(user, tool):
    user.menu(tool)
    dialog = user.dialog
    asker = getattr(dialog, "worker", None)
    user.document.discarded.emit()
    assert not dialog.isVisible() and not (asker and asker.busy)


def test_a_report_is_printed_on_the_whole_of_an_a4_page_with_its_variants(user, monkeypatch):
    printed = []
    monkeypatch.setattr(QPrintDialog, "exec", lambda _dialog: True)
    monkeypatch.setattr(report, "print_pages", lambda *words: printed.append(words))
    monkeypatch.setattr(report, "report_contents", lambda *words: printed.append(words[-1]) or [Paragraph("Words")])
    user.document.keep_variant(idler(force(70, Fy=-900)), "Light")
    user.menu("report")
    user.click("Print…", user.dialog)
    *_previews, compared, (printer, _pages, _title, numbers) = printed
    assert compared["Light"].supports["A"].Fr_N == pytest.approx(900 * 130 / 200) and not numbers
    assert printer.fullPage() and printer.pageLayout().pageSize().name() == "A4" and "did not take" in user.said[0]


def test_an_exercise_spares_its_own_file_and_tells_why_it_was_not_written(user, tmp_path, monkeypatch):
    (tmp_path / "01.palier").write_text(exercise_text(more='text = "Hello"'), encoding="utf-8")
    user.window.files.open(tmp_path / "01.palier")
    user.menu("exercise")
    dialog = user.dialog
    dialog.count.setValue(1)
    for folder in (tmp_path, tmp_path / "01.palier" / "class"):
        monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_words, folder=folder: str(folder))
        user.click("Write the variants…", dialog)
    assert "own file" in user.said[0] and "could not be written" in dialog.note.text() and dialog.text.text() == "Hello"
    for active in (True, False):
        user.menu("practise")
        assert user.window.practice.active == active == user.window.menus.actions["practise"].isChecked()


def test_a_stray_shaft_is_told_leads_to_its_form_and_can_be_removed(user):
    drive = two_stages()
    user.document.reset(drive.replace(shafts=type(drive.shafts)({**drive.shafts, "stray": drive.shafts["output"]})))
    overview = user.window.overview
    user.document.open_shaft("input")
    user.window.bar.shafts.setCurrentIndex(3)
    assert overview.shafts.isVisible() and overview.shafts.name == "stray" and user.document.opened is None
    user.answers = [Button.Ok]
    user.click("−", overview.shafts)
    assert user.project == drive


def test_a_fault_in_a_shaft_is_placed_there_and_f8_goes_round_the_shafts(user):
    user.document.reset(with_value(two_stages(), ("shafts", "middle", "support", 1, "x_mm"), 0))
    user.settle()
    assert user.window.overview.verdict.faults.model.places[0] == ("middle",)
    opened = []
    for _press in range(4):
        user.menu("next_shaft")
        opened.append(user.document.opened)
    assert opened == ["input", "middle", "output", "input"]
    user.window.overview.go_to("output › B")
    assert (user.document.opened, user.window.shaft.chosen_support) == ("output", 1)
    user.window.shaft.apply(user.window.shaft.project.replace(load=()))
    assert user.window.bar.refusal.text().startswith("✖") and not user.document.modified
    user.menu("next_shaft")
    assert not user.window.bar.refusal.text() and user.window.shaft.chosen_support == 0


def test_work_left_by_a_crash_is_kept_for_later_or_discarded_as_the_user_says(user, home):
    (home / "recovery").mkdir(parents=True, exist_ok=True)
    for name in ("Later", "Never"):
        text = f"# null\n{dumps(IDLER.replace(title=name))}"
        (home / "recovery" / f"{name}.palier").write_text(text, encoding="utf-8")
    user.answers = [Button.Cancel, Button.Discard]
    user.app.begin(None)
    assert [own.stem for own in (home / "recovery").glob("*.palier")] == ["Later"]
    assert "“Never”" in user.said[1] and user.project == IDLER


def test_undo_in_a_field_takes_back_the_whole_entry_and_one_part_s_unit_is_remarked_on(user):
    user.type("load.0.force_N", "5", "2 kN")
    assert any("read as 5" in own.text() and "2000" in own.text() for own in user.window.findChildren(Callout))
    user.type("operation.speed_rpm", "1234")
    keys(user.field("operation.speed_rpm"), Key.Key_Escape)
    assert user.project.operation.speed_rpm == 1234
    user.shortcut(Key.Key_Z)
    assert user.project.operation.speed_rpm == 1000 and user.project.load[0].force_N == (5, 2000, 0)


def test_a_number_keeps_as_many_digits_as_fit():
    metrics = SimpleNamespace(horizontalAdvance=len)
    shown = [fitted("1.234567891234567", metrics, room) for room in (17, 16, 12, 11, 6, 2)]
    assert shown == ["1.234567891234567", "≈1.2345678912", "≈1.234567891", "≈1.23456789", "≈1.235", "≈1.235"]


def test_the_overview_starts_afresh_at_a_reset_or_with_another_drive_and_so_does_a_new_reducer(user):
    user.document.reset(two_stages())
    overview = user.window.overview
    overview.enlarge.click()
    user.menu("reset")
    assert not overview.enlarge.isChecked()
    overview.show_stage("second")
    pages = overview.forms, overview.pictures, overview.results
    for tabs in pages:
        tabs.setCurrentIndex(2 if tabs.count() > 2 else 1)
    user.document.reset(two_stages(power_W=900))
    assert [tabs.currentIndex() for tabs in pages] == [0, 0, 0] and overview.stages.name == "first"
    user.menu("reducer")
    assert user.dialog.windowTitle() == "Design a reducer" and not user.dialog.numbers.root.stage


def test_results_that_cannot_wait_come_without_advice_until_it_is_asked_for(user):
    user.document.set_value(("operation", "speed_rpm"), 1200)
    assert not user.document.finished_results().advised and user.document.advised_results().advised
