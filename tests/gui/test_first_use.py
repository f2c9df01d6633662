"""What a new user tripped on."""

from driving import settle
from PySide6.QtCore import QRect, Qt
from PySide6.QtTest import QTest
from shiboken6 import delete

from palier.core import DutyStep, Lubrication, Notice
from palier.core.exercises.figures import figures_of
from palier.gui.app import App
from palier.gui.settings import Settings
from palier.gui.widgets.notices import NoticesPane
from palier.report.tables.inputs import input_tables
from palier.report.tables.life import life_table


def test_news_of_the_recovery_copy_may_outlive_the_window(qapp):
    app = App(qapp, Settings(guest=True), "en", shown=False)
    delete(app.window)
    app._tell_of_recovery("disk full")
    assert app._recovery_failure == "disk full"
    app.recovery.close()


def test_a_notice_has_room_for_all_its_lines_at_any_width(user):
    notices = [
        Notice("long", "info", "", "Take the proposed shaft to have its bending checked. " * n) for n in (1, 2, 9)
    ]
    pane = NoticesPane(user.document, lambda _results: notices)
    user.qtbot.addWidget(pane)
    pane.show()
    for width in range(200, 340, 7):
        pane.resize(width, 150)
        settle()
        pane.view.doItemsLayout()
        for index in map(pane.model.index, range(3)):
            room = pane.view.visualRect(index)
            needed = pane.fontMetrics().boundingRect(
                QRect(0, 0, room.width() - 6, 0), Qt.TextFlag.TextWordWrap, index.data()
            )
            assert needed.height() <= room.height() and room.right() < pane.view.viewport().width()


def test_a_label_of_the_report_does_not_lean_on_a_line_that_is_left_out(user):
    user.example("life-fan-belt")
    labels = [row.label for table in input_tables(user.project) for row in table.rows]
    assert "Power" in labels and not [label for label in labels if label.startswith("or ")]


def test_one_key_goes_round_the_panels_that_are_shown(user):
    window = user.window
    window.arrangement.supports.view.setFocus()
    window.life.parentWidget().hide()
    for panel in (window.loads, window.drawing, window.tabs, window.fits, window.arrangement):
        user.menu("next_panel")
        assert panel.hasFocus() or panel.isAncestorOf(window.focusWidget())
    user.menu("previous_panel")
    assert window.fits.isAncestorOf(window.focusWidget())


def test_tab_leads_from_the_drawing_through_the_tabs_into_their_page(start):
    user = start("fr")
    user.window.drawing.bar.layer.setFocus()
    reached = []
    for key in [Qt.Key.Key_Tab] * 4 + [Qt.Key.Key_Right] * 3 + [Qt.Key.Key_Tab] * 3:
        QTest.keyClick(user.window.focusWidget(), key)
        settle()
        reached.append(user.window.focusWidget().accessibleName())
    assert reached[6:9] == ["Résultats", "Page", "Agrandir cette page"]
    assert user.window.focusWidget() is user.window.tabs.open_page("stops").shaft


def test_the_ranking_opens_on_the_chosen_support(user):
    user.document.choose_support(1)
    user.menu("rank")
    assert user.dialog.supports.value == (1,)


def test_an_ambient_temperature_takes_the_place_of_the_running_one(user):
    user.document.set_value(("lubrication",), Lubrication(**Lubrication.starter))
    user.tab(user.window.loads, 3)
    user.type("lubrication.ambient_C", "20")
    assert (user.project.lubrication.temperature_C, user.project.lubrication.ambient_C) == (None, 20)
    assert user.field("lubrication.cleanliness").lineEdit().cursorPosition() == 0


def test_the_loads_of_a_cycle_are_called_means(user):
    def labels():
        results = user.results
        name = results.project.support[0].name
        row = next(row for row in life_table(results).rows if row.symbol == "F_r")
        return {row.label, figures_of(results)[f"supports.{name}.Fr_N"].label}

    assert labels() == {"Radial load"}
    user.document.set_value(("duty",), (DutyStep(time_share=1), DutyStep(time_share=1, scale=2)))
    assert labels() == {"Mean radial load"}
