"""A pulley shaft, a hub and a spindle from the welcome page: by mouse in the light theme, by keys in the dark one."""

import pytest
from driving import LEFT
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from palier.gui.settings import Settings

Key = Qt.Key


def press(user, *keys):
    for key in keys:
        QTest.keyClick(QApplication.activePopupWidget() or QApplication.focusWidget(), key)
        user.settle()


class Hands:
    """By keys alone, each widget is reached with Tab."""

    def __init__(self, user, by_keys):
        self.user, self.by_keys = user, by_keys

    def reach(self, widget):
        for _stop in range(120 * self.by_keys):
            if widget.hasFocus() or widget.isAncestorOf(QApplication.focusWidget()):
                return
            QTest.keyClick(QApplication.focusWidget(), Key.Key_Tab)
        assert not self.by_keys, f"Tab does not lead to {widget}"

    def push(self, button):
        self.reach(button)
        press(self.user, Key.Key_Space) if self.by_keys else QTest.mouseClick(button, LEFT)
        self.user.settle()

    def type(self, name, *texts):
        self.reach(self.user.field(name))
        self.user.type(name, *texts)

    def place(self, row, x):
        view = self.user.window.arrangement.supports.view
        self.reach(view)
        self.user.type_cell(view, row, 1, x)

    def choose_bearings(self, name):
        self.push(self.user.window.arrangement.choose)
        dialog = self.user.dialog
        QTest.keyClicks(dialog.text, name)
        self.user.click("At every support", dialog)
        QTest.keyClick(dialog.text, Key.Key_Return)
        self.user.settle()
        self.user.activate(self.user.window)

    def add_load(self, label):
        self.reach(self.user.window.loads.loads.add)
        self.user.add_load(label)


@pytest.fixture(params=["mouse", "keys"])
def begin(request, start):
    def begin(kind):
        Settings().set(theme="dark" if request.param == "keys" else "light")
        user = start(example=None)
        hands = Hands(user, request.param == "keys")
        hands.push(user.window.welcome.starts[kind])
        return user, hands

    return begin


def test_a_pulley_shaft(begin):
    user, hands = begin("shaft")
    hands.choose_bearings("6207")
    hands.add_load("Belt")
    for name, text in (("x_mm", "260"), ("d_mm", "200"), ("torque_Nm", "50")):
        hands.type(f"load.0.{name}", text)
    # Ft = 500 N, times the belt's factor, 60 mm beyond a span of 200.
    pull = 500 * user.project.load[0].factor
    assert [own.Fr_N for own in user.results.supports.values()] == pytest.approx([0.3 * pull, 1.3 * pull])
    assert user.verdict.startswith("✔") and user.window.drawing._scene.coupling.lines == ["Coupling", "T 50\u00a0N·m"]


def test_a_hub(begin):
    user, hands = begin("hub")
    hands.choose_bearings("30206")
    hands.add_load("Force")
    hands.type("load.0.x_mm", "40")
    hands.type("load.0.force_N", "0", "6000", "0")
    assert [own.Fr_N for own in user.results.supports.values()] == pytest.approx([3000, 3000])
    assert user.verdict.startswith("✔") and user.results.fits["A"].outer_ring_load == "rotating"


def test_the_spindle_of_the_first_steps(begin):
    user, hands = begin("spindle")
    hands.place(0, "76.5")
    hands.place(1, "143.5")
    hands.choose_bearings("7205 becbp")
    hands.type("operation.speed_rpm", "6000")
    hands.type("operation.required_life_h", "20 000")
    hands.add_load("Force")
    hands.type("load.0.x_mm", "0")
    hands.type("load.0.force_N", "480", "90", "0")
    user.click("More", user.window.loads)
    hands.type("load.0.z_mm", "35")
    assert user.verdict.startswith("✔ Every check holds\nA has")
    assert user.results.supports["A"].running_life_h == pytest.approx(120_000, rel=0.05)
