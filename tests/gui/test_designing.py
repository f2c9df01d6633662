import pytest
from driving import LEFT
from measuring import example
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QScrollArea
from pytest import approx

from palier.core import analyse
from palier.core.advice.variants import with_another_support
from palier.core.elements import ELEMENTS
from palier.gui.widgets.charts import ChartsPane
from palier.report.charts.reading import read_out


def build_fan(user):
    user.shortcut(Qt.Key.Key_N)
    supports = user.window.arrangement.supports.view
    for row, (name, x, typed, C) in enumerate((("fan", "200", "6308", "41"), ("pulley", "800", "nu208", "53,9"))):
        user.type_cell(supports, row, 0, name)
        user.type_cell(supports, row, 1, x)
        user.choose_bearing(row, typed)
        user.click("Figures…")
        user.type("C_kN", C)
        user.click("Use these figures", user.dialog)
    user.activate(user.window)
    for number, (kind, x, size) in enumerate(
        (
            ("Mass", "0", "30.6"),
            ("Mass", "500", "163.1"),
            ("Mass", "980", "10.2"),
            ("Force", "0", ("0.9 kN",)),
            ("Force", "980", ("0", "-314")),
        )
    ):
        user.add_load(kind)
        user.type(f"load.{number}.x_mm", x)
        user.type(f"load.{number}.mass_kg", size) if kind == "Mass" else user.type(f"load.{number}.force_N", *size)
    user.type("operation.speed_rpm", "1 500")
    user.tab(user.window.loads, 4)
    user.type("operation.gravity_m_s2", "0", "-10")
    user.pick("conventions.xy_table", "Older")
    user.pick("conventions.xy_lookup", "Nearest")


def test_the_fan_by_clicks_and_keys_then_save_reopen_undo_and_export(user, tmp_path):
    build_fan(user)
    assert (user.results.supports["fan"].L10h_h, user.results.supports["pulley"].L10h_h) == approx(
        (68552, 3088270), rel=0.002
    )
    assert "68\u00a0600\u00a0h" in user.verdict and user.window.isWindowModified()

    user.shortcut(Qt.Key.Key_Z)
    assert user.project.conventions.xy_lookup == "interpolate"
    user.menu("redo")
    built, user.file = user.project, tmp_path / "fan"
    user.shortcut(Qt.Key.Key_S)
    assert not user.window.isWindowModified()
    user.shortcut(Qt.Key.Key_N)
    user.file = tmp_path / "fan.palier"
    user.shortcut(Qt.Key.Key_O)
    assert user.project == built and user.app.settings.recent == [user.file]
    assert not user.said


def test_the_grinder_from_typed_loads(user):
    user.menu("new")
    user.click("O")
    for row in (0, 1):
        user.choose_bearing(row, "7205 becbp")
    user.type("operation.speed_rpm", "6000")
    user.click("Type Fr and Fa")
    for row, text in enumerate(("221", "176")):
        user.type_cell(user.window.loads.loads.typed_rows.view, row, 1, text)
    user.type("arrangement.Ka_N", "48 daN")
    assert user.results.supports["A"].L10h_h == approx(124690, rel=0.003)


def test_a_bad_entry_is_marked_holds_the_results_and_changes_nothing(user):
    before = user.project
    user.type("operation.speed_rpm", "12x")
    assert user.project == before and user.window.drawing.faded and "on hold" in user.verdict
    assert user.field("operation.speed_rpm").faulty
    user.type("operation.speed_rpm", "1,250")
    assert user.project.operation.speed_rpm == 1250 and not user.window.drawing.faded
    assert any(label.text().startswith("read as 1250") for label in user.window.findChildren(QLabel))
    user.shortcut(Qt.Key.Key_Z)
    assert user.project == before and user.field("operation.speed_rpm").text() == "900"


def test_a_design_that_does_not_calculate_shows_no_figures(user):
    user.type_cell(user.window.arrangement.supports.view, 1, 1, "0")
    assert "same place" in user.verdict and not user.window.life.figures.tables[0].isVisible()
    user.menu("undo")
    assert user.results.system.meets_required


def test_power_replaces_torque(user):
    user.type("load.0.power_W", "3 kW")
    assert (user.project.load[0].power_W, user.field("load.0.torque_Nm").text()) == (3000, "")


def test_a_load_with_its_fold_open_gives_way_to_one_of_another_kind(user):
    user.shortcut(Qt.Key.Key_N)
    user.add_load("Force")
    user.add_load("Mass")
    page = user.window.loads.loads
    user.click_cell(page.loads.view, 0, 0)
    user.click("More", page)
    user.type("load.0.y_mm", "12")
    user.click("−", page)
    user.type("load.0.mass_kg", "7")
    assert [load.mass_kg for load in user.project.load] == [7]


def test_a_drag_is_one_edit_and_the_keys_do_the_same(user):
    drawing = user.window.drawing
    user.settle()
    grip = (
        next(handle for handle in drawing.drawn.handles if handle.path == ("support", 1, "x_mm"))
        .area.center()
        .toPoint()
    )
    shift = QPoint(round(-10 * drawing.drawn.frame.scale), 0)
    QTest.mousePress(drawing, LEFT, pos=grip)
    for times in (1, 2):
        QTest.mouseMove(drawing, grip + shift * times)
    QTest.mouseRelease(drawing, LEFT, pos=grip + shift * 2)
    assert user.project.support[1].x_mm == approx(160, abs=1) and user.document.history.count() == 1
    user.menu("undo")
    QTest.keyClick(drawing, Qt.Key.Key_Right, Qt.KeyboardModifier.ShiftModifier)
    assert user.project.support[1].x_mm == 190


def test_a_click_on_a_figure_opens_its_working(user):
    table = user.window.life.figures.tables[0]
    user.click_cell(table.view, [row.symbol for row in table.model.table.rows].index("P"), 3)
    sheet = user.window.tabs.pages["working"].content.sheet
    assert sheet.isVisible() and [(sheet.steps[n].symbol, sheet.steps[n].where) for n in sheet.marked] == [("P", "B")]


def test_the_slider_moves_the_preload_and_the_newest_sweep_wins(user):
    user.example("preload-preloaded-spindle")
    diagram, sweep = user.window.tabs.open_page("preload").findChildren(ChartsPane)
    for _step in range(3):
        QTest.keyClick(user.window.arrangement.preload.slider, Qt.Key.Key_PageUp)
        user.settle()
        assert diagram.charts[0].chart.markers[0].y == user.results.preload.force_N > 320 and sweep.faded
    user.qtbot.waitUntil(lambda: not sweep.faded)
    view = sweep.charts[0]
    assert (
        view.chart.markers[0].x == user.results.preload.offset_um
        and view.chart.markers[0].y == user.results.supports[user.project.support[0].name].running_life_h
        and user.document.history.count() == 1
    )
    QTest.keyClick(view, Qt.Key.Key_Right)
    assert view.pointer and not view.grab().isNull() and "Fp = " in read_out(view.chart, view.chart.series[0], 10)[-1]


def test_a_fit_class_is_typed_or_refused_in_its_dock(user):
    user.type("support.0.fit.shaft", "m6")
    assert "Ø30 m6 +0.021/+0.008" in user.window.fits.outcome.sizes.text()
    user.type("support.0.fit.housing", "h7")
    assert "shaft class" in user.document.stale and user.project.support[0].fit.housing is None


def test_a_bearing_is_chosen_from_the_ranking_in_one_undoable_click(user):
    user.example("life-gear-shaft")
    user.click_cell(user.window.arrangement.supports.view, 1, 0)
    user.click("Rank…")
    dialog = user.dialog
    user.pick("family", "Deep groove")
    user.qtbot.waitUntil(lambda: not dialog.worker.busy)
    user.click("Use this bearing", dialog)
    assert user.project.support[1].bearing.designation == "6306 ETN9" and user.results.system.meets_required
    user.menu("undo")
    assert user.project.support[1].bearing.C_kN == 32.5


def test_the_ladder_of_three_supports_fits_its_dock(user):
    user.example("machine-pump")
    user.document.apply(with_another_support(user.project))
    assert len(user.results.supports) == 3
    user.settle()
    assert not user.window.life.figures.tables[0].view.horizontalScrollBar().maximum()


def test_a_table_is_imported_with_a_correction_and_its_bearing_is_picked(user, tmp_path):
    user.file = tmp_path / "stock.csv"
    user.file.write_text("designation;d;D;B;C (kN);limit\n6205 own;25;52;15;14;7,85\n")
    user.menu("own")
    user.click("Import…", user.dialog)
    preview = user.dialog
    assert "Static load rating" in preview.verdict.text() and not preview.main_button.isEnabled()
    meaning = preview.table.cellWidget(0, 5)
    meaning.choose("C0_kN")
    meaning.activated.emit(meaning.currentIndex())
    user.click("Import", preview)
    user.dialog.close()
    user.choose_bearing(0, "6205 own")
    assert (user.project.support[0].bearing.C0_kN, user.project.support[0].bearing.source) == (7.85, "stock.csv")


def test_a_duty_cycle_is_pasted_and_edited(user):
    QApplication.clipboard().setText("time\tspeed\tscale\r\n30%\t900\t1,5\r\n70%\t0\t1\r\n")
    user.tab(user.window.loads, 2)
    user.click("Paste")
    user.click("Import", user.dialog)
    user.type_cell(user.window.loads.currentWidget().content.steps.view, 1, 2, "-450")
    assert [(step.time_share, step.speed_rpm, step.scale) for step in user.project.duty] == [
        (0.3, 900, 1.5),
        (0.7, -450, 1),
    ]


def test_the_comparison_applies_in_one_click(user):
    user.document.reset(example("course-overhung-O"))
    user.menu("compare")
    user.qtbot.waitUntil(lambda: not user.dialog.page.faded)
    user.click("Mount in X", user.dialog)
    assert user.project.arrangement.kind == "X"


@pytest.mark.parametrize("kind", ELEMENTS)
def test_each_element_has_its_tool(user, kind):
    user.menu(kind)
    dialog = user.dialog
    assert dialog.tables.tables[0].model.table.rows and dialog.charts.charts[0].chart.series
    user.click("+", dialog)
    assert len(getattr(user.project, kind)) == 1
    user.click("−", dialog)
    assert not getattr(user.project, kind)


def test_a_bad_element_leaves_the_bearings_calculated_and_a_wheel_goes_on_the_shaft(user):
    user.menu("spring")
    user.type("spring.0.pitch_mm", "2")
    assert "pitch" in user.dialog.notices.model.lines[0][1] and user.results.system.meets_required
    user.dialog.close()
    user.menu("gear_pair")
    user.click("Put the driven wheel on the shaft", user.dialog)
    assert user.project.load[-1].d_mm == approx(user.results.elements["gear_pair"]["Gear pair 1"].d_mm[1])
    torque = user.project.load[-1].torque_Nm
    user.menu("gear_pair")
    user.type("gear_pair.0.power_W", str(2 * user.project.gear_pair[0].power_W))
    assert user.project.load[-1].torque_Nm == approx(2 * torque, rel=1e-3)


@pytest.mark.parametrize(
    ("language", "names"),
    [
        ("en", ("life-unloaded", "life-pure-thrust", "preload-three-supports", "machine-connecting-rod")),
        ("fr", ("life-overloaded", "life-grinder-typed", "machine-lathe-spindle", "machine-rope-sheave")),
    ],
)
def test_unlike_examples_show_whole_on_every_page(start, language, names):
    user = start(language, example="")
    for name in names:
        user.example(name)
        assert user.results.supports == analyse(user.project, advice=False).supports
        for page in user.window.tabs.pages:
            user.window.tabs.open_page(page)
            user.settle()
        assert user.window.minimumSizeHint().width() <= 1366 and user.window.minimumSizeHint().height() <= 700
        docks = [area for dock in user.window.docks for area in dock.findChildren(QScrollArea) if area.isVisible()]
        assert not any(area.horizontalScrollBar().isVisible() for area in docks), name


def test_the_language_changes_without_losing_work_or_undo(user):
    user.type("operation.speed_rpm", "12.5")
    user.menu("language_fr")
    assert user.window.docks[0].windowTitle() == "Montage" and user.field("operation.speed_rpm").text() == "12,5"
    user.menu("theme_dark")
    user.menu("undo")
    assert user.project.operation.speed_rpm == 900


def test_tab_reaches_the_fields_in_reading_order(user):
    user.add_load("Mass")
    user.field("operation.speed_rpm").setFocus()
    reached = []
    for _press in range(12):
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
        reached += filter(None, [QApplication.focusWidget().objectName()])
    assert reached[:3] == ["operation.required_life_h", "load.2.x_mm", "load.2.mass_kg"]


def test_tab_enters_a_fold_or_a_page_that_has_just_opened(user):
    def next_stop():
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
        return QApplication.focusWidget().objectName()

    user.add_load("Force")
    user.click("More", user.window.loads)
    assert next_stop() == "load.2.y_mm"
    user.tab(user.window.loads, 4)
    user.window.loads.tabBar().setFocus()
    assert [next_stop(), next_stop(), next_stop()] == ["title", "author", "operation.load_factor"]


@pytest.mark.parametrize(("key", "page"), [(Qt.Key.Key_Tab, "life"), (Qt.Key.Key_Backtab, "working")])
def test_tab_goes_round_the_whole_window(user, key, page):
    window, reached = user.window, []
    window.tabs.open_page(page)
    (first := user.field("operation.speed_rpm")).setFocus()
    while first not in reached and len(reached) < 100:
        QTest.keyClick(QApplication.focusWidget(), key)
        reached.append(QApplication.focusWidget())
    stops = {first, window.drawing, window.tabs.bar, window.arrangement.choose, window.fits.support}
    assert stops <= set(reached)


@pytest.mark.parametrize("tool", ["report", "rank", "spring"])
def test_a_refused_entry_outlives_its_window_while_a_dialog_is_open(user, tool):
    user.example("life-fan")
    user.type("operation.speed_rpm", "abc")
    user.menu(tool)
    assert user.document.stale
    user.menu("language_fr")
    user.settle()
    assert "Vitesse" in user.document.stale and user.field("operation.speed_rpm").text() == "abc"
