"""The first page, and its three ways in."""

from driving import LEFT
from measuring import example_file
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from palier.gui.app import App
from palier.gui.settings import Settings


def is_at_work(window):
    return window.welcome is None and all(own.isVisible() for own in (*window.docks, window.drawing))


def test_a_cold_start_offers_no_project_and_the_keyboard_starts_a_hub(start):
    user = start(example=None)
    window = user.window
    assert window.welcome.isVisible() and not any(dock.isVisible() for dock in window.docks)
    assert window.windowTitle() == "Palier[*]" and not window.menus.actions["report"].isEnabled()
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Tab)
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Space)
    user.settle()
    assert is_at_work(window) and window.menus.actions["report"].isEnabled() and not user.document.modified
    assert (user.project.operation.rotating, user.project.arrangement.kind) == ("housing", "O")


def test_a_card_opens_its_example_and_the_page_leads_back_to_it(start):
    user = start("fr", example=None)
    shelf = user.window.welcome.shelf
    QTest.mouseClick(shelf.viewport(), LEFT, pos=shelf.visualItemRect(shelf.item(1)).center())
    assert is_at_work(user.window) and user.project.title == "Pompe centrifuge"
    user.type("operation.speed_rpm", "77")
    user.menu("welcome")
    user.menu("language_en")
    user.click("Back to the open project")
    assert is_at_work(user.window) and user.project.operation.speed_rpm == 77 and not user.said


def test_a_recent_file_opens_and_one_that_is_gone_is_named(start, tmp_path):
    Settings().set(recent=[str(tmp_path / "gone.palier"), str(example_file("life-fan"))])
    user = start(example=None)
    recent = user.window.welcome.recent
    for row in (0, 1):
        assert user.window.welcome
        QTest.mouseClick(recent.viewport(), LEFT, pos=recent.visualItemRect(recent.item(row)).center())
    assert "gone.palier" in user.said[0] and user.document.path == example_file("life-fan") and is_at_work(user.window)


def test_a_file_that_is_double_clicked_skips_it_unless_it_cannot_be_read(start, qapp, tmp_path):
    user = start(example=None)
    for path, opens in ((example_file("life-fan"), True), (tmp_path / "gone.palier", False)):
        app = App(qapp, Settings(), "en", welcome=False)
        assert app.window.welcome is None
        app.begin(path)
        assert is_at_work(app.window) == opens
        app.window.close()
        app.window.deleteLater()
    assert len(user.said) == 1


def test_the_docks_come_back_as_they_were_left(start):
    first = start()
    first.window.docks[1].close()
    first.menu("welcome")
    first.window.close()
    assert [dock.isVisible() for dock in start().window.docks] == [True, False, True, True]


def test_the_verdict_shows_once_after_the_page_whether_its_dock_does_or_not(user):
    window = user.window
    for docked in (True, False):
        window.docks[2].setVisible(docked)
        user.menu("welcome")
        user.click("Back to the open project")
        assert window.menus.verdict.isVisible() != docked
