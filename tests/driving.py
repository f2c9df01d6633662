"""Using the window as a person does: by clicks and keys."""

from clock import Clock
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QMouseEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog, QLineEdit, QWidget

from palier.gui.background.calculator import Calculator
from palier.gui.background.worker import worker
from palier.gui.widgets.basic import Choice

LEFT = Qt.MouseButton.LeftButton
CTRL, PLAIN = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.NoModifier


def settle():
    """Until the results of the last edit are shown."""
    passes = 3
    while passes:
        passes = 3 if worker().hurried else passes - 1
        # In the order of a real loop: Return in a cell's editor queues a call that holds a bare pointer to it.
        QApplication.sendPostedEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        QApplication.processEvents()
        if clock := Clock.running:
            soon = clock.now + (2 if worker().hurried else 0)
            while clock.fire_next(soon):
                passes = 3


def open_dialogs(window):
    return [dialog for dialog in window.findChildren(QDialog) if dialog.isVisible()]


def keys(widget, *pressed, modifiers=PLAIN):
    for key in pressed:
        QTest.keyClick(widget, key, modifiers)
        settle()


def hover(widget, at, buttons=Qt.MouseButton.NoButton):
    """Qt's own way would move the pointer, and leave it there for the next test."""
    event = QMouseEvent(QEvent.Type.MouseMove, at, widget.mapToGlobal(at), Qt.MouseButton.NoButton, buttons, PLAIN)
    QApplication.sendEvent(widget, event)


def drag(widget, start, *stops, drop=True):
    QTest.mousePress(widget, LEFT, pos=start.toPoint())
    for stop in stops:
        hover(widget, start.toPoint().toPointF() + stop - start, LEFT)
    if drop:
        QTest.mouseRelease(widget, LEFT, pos=stops[-1].toPoint())
    settle()


def turn_wheel(widget, at, notches):
    turn, phase = QPoint(0, 120 * notches), Qt.ScrollPhase.NoScrollPhase
    event = QWheelEvent(at, widget.mapToGlobal(at), QPoint(), turn, Qt.MouseButton.NoButton, PLAIN, phase, False)
    QApplication.sendEvent(widget, event)
    settle()


class Driver:
    settle = staticmethod(settle)

    def __init__(self, app, qtbot):
        self.app, self.document, self.qtbot = app, app.document, qtbot
        self.said, self.answers, self.file = [], [], None
        self.window.setGeometry(0, 0, 1366, 740)
        self.activate(self.window)

    @property
    def window(self):
        return self.app.window

    @property
    def project(self):
        return self.document.project

    @property
    def results(self):
        return self.document.finished_results()

    @property
    def verdict(self):
        """Its line, and under it the reason or the notices."""
        self.settle()
        life = self.window.life
        notices = [text for _level, text in life.faults.model.lines] if life.faults.isVisible() else []
        return "\n".join(filter(None, (life.verdict.text(), life.reason.text(), *notices)))

    def unfold(self, fold):
        fold.set_open(True)
        self.settle()
        return fold.page.content

    def wait_for_advice(self):
        self.qtbot.waitUntil(lambda: not self.document.calculator.busy)
        self.settle()

    @property
    def dialog(self):
        self.settle()
        return open_dialogs(self.window)[-1]

    def activate(self, window):
        window.activateWindow()
        self.qtbot.waitUntil(window.isActiveWindow)

    def example(self, name):
        from measuring import example_file  # wandering.py runs without benchmarks/ on its path.

        self.document.history.setClean()
        self.window.files.open_example(example_file(name))
        self.settle()

    def menu(self, name):
        self.window.menus.actions[name].trigger()
        self.settle()

    def shortcut(self, key):
        self.activate(self.window)
        QTest.keyClick(QApplication.focusWidget() or self.window, key, CTRL)
        self.settle()

    def field(self, name):
        self.settle()
        return [widget for widget in self.window.findChildren(QWidget, name) if widget.isVisible()][-1]

    def type(self, name, *texts):
        """Over whatever the field holds; a vector takes one text for each part."""
        widget = self.field(name)
        for line, text in zip(
            [widget] if isinstance(widget, QLineEdit) else widget.findChildren(QLineEdit), texts, strict=False
        ):
            line.setFocus()
            line.selectAll()
            QTest.keyClicks(line, text) if text else QTest.keyClick(line, Qt.Key.Key_Delete)
        self.settle()

    def pick(self, choice, label):
        choice = choice if isinstance(choice, Choice) else self.field(choice)
        steps = choice.findText(label, Qt.MatchFlag.MatchStartsWith) - choice.currentIndex()
        for _step in range(abs(steps)):
            QTest.keyClick(choice, Qt.Key.Key_Down if steps > 0 else Qt.Key.Key_Up)
        assert choice.currentText().startswith(label)

    def click(self, text, within=None):
        self.settle()
        button = next(
            b for b in (within or self.window).findChildren(QAbstractButton) if b.text() == text and b.isVisible()
        )
        QTest.mouseClick(button, LEFT, pos=button.rect().adjusted(0, 0, -max(button.width() - 20, 0), 0).center())
        self.settle()

    def tab(self, tabs, index):
        QTest.mouseClick(tabs.tabBar(), LEFT, pos=tabs.tabBar().tabRect(index).center())
        self.settle()

    def click_cell(self, view, row, column):
        view.scrollTo(view.model().index(row, column))
        QTest.mouseClick(view.viewport(), LEFT, pos=view.visualRect(view.model().index(row, column)).center())
        self.settle()

    def type_cell(self, view, row, column, text):
        self.activate(self.window)
        view.setFocus()
        view.setCurrentIndex(view.model().index(row, column))
        for letter in text:
            QTest.keyClicks(QApplication.focusWidget(), letter)
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
        self.settle()

    def choose_bearing(self, row, typed):
        self.click_cell(self.window.arrangement.supports.view, row, 2)
        if self.window.shaft.project.support[row].bearing:
            self.click("Bearing…")
        QTest.keyClicks(self.dialog.text, typed)
        QTest.keyClick(self.dialog.text, Qt.Key.Key_Return)
        self.settle()

    def add_load(self, label):
        next(action for action in self.window.loads.loads.add.menu().actions() if action.text() == label).trigger()
        self.settle()

    def dispose(self):
        self.document.history.setClean()
        for calculator in self.document.findChildren(Calculator):
            calculator.cancel()
        self.window.close()
        self.window.deleteLater()
        self.settle()
