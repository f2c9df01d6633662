import pytest
from driving import LEFT
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from palier import resources
from palier.gui.exhibits import GROUPS


def gallery(user, tab=0):
    user.menu("examples")
    user.dialog.tabs.setCurrentIndex(tab)
    return user.dialog


def test_every_example_that_ships_has_a_card():
    assert sorted(name for lines in GROUPS.values() for name in lines) == sorted(p.stem for p in resources.examples())


def test_every_card_gets_a_picture(user, qtbot):
    dialog = gallery(user)
    for tab in range(len(GROUPS)):
        dialog.tabs.setCurrentIndex(tab)
        qtbot.waitUntil(lambda: dialog.shelf.lacking() is None)
        for name, pixmap in dialog.shelf.pictures.items():
            image = pixmap.toImage()
            assert len({image.pixel(x, y) for x in range(0, 216, 2) for y in range(0, 102, 6)}) > 5, name


def test_the_keyboard_opens_a_machine_in_french(start):
    user = start("fr")
    shelf = gallery(user).shelf
    QTest.keyClick(shelf, Qt.Key.Key_Right)
    QTest.keyClick(shelf, Qt.Key.Key_Return)
    user.settle()
    assert user.project.title == "Ventilateur sur paliers à semelle" and user.document.path is None


def test_unsaved_work_is_asked_about_once_and_kept_on_cancel(user):
    user.type("operation.speed_rpm", "123")
    dialog = gallery(user)
    user.answers = [QMessageBox.StandardButton.Cancel, QMessageBox.StandardButton.Discard]
    QTest.keyClick(dialog.shelf, Qt.Key.Key_Return)
    assert user.project.operation.speed_rpm == 123 and dialog.isVisible() and len(user.said) == 1
    place = dialog.shelf.visualItemRect(dialog.shelf.item(3)).center()
    QTest.mouseClick(dialog.shelf.viewport(), LEFT, pos=place)
    QTest.mouseDClick(dialog.shelf.viewport(), LEFT, pos=place)
    assert not dialog.isVisible()
    assert user.project.title == "Wheel hub of a trailer" and len(user.said) == 2


@pytest.mark.parametrize("row", [0, 1, 2])
def test_an_exercise_opens_to_practise_and_the_gallery_leads_out_again(start, row):
    user = start("fr")
    dialog = gallery(user, list(GROUPS).index("Course exercises"))
    dialog.shelf.setCurrentRow(row)
    user.click("Ouvrir", dialog)
    assert not user.said and not any(dock.isVisible() for dock in user.window.docks)
    user.click("Ouvrir", gallery(user))
    assert user.window.tabs.isVisible()
