"""Seeded random use of the real window. For a long run: python tests/wandering.py SEED STEPS."""

import os
import random
import sys
import tempfile
from itertools import product
from pathlib import Path

from driving import open_dialogs, settle
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QFileDialog,
    QHeaderView,
    QLineEdit,
    QListWidget,
    QMenu,
    QMessageBox,
    QSlider,
    QTabBar,
)

from palier import resources
from palier.core.elements import ELEMENTS
from palier.gui.drive.views import DriveView
from palier.gui.widgets.tables import InputTable
from palier.gui.widgets.ticks import Ticks

TEXTS = ("", "0", "1", "-5", "12,5", "40", "300", "2500", "1e9", "1e-9", "abc", "k5", "6205", "<b>")
EXAMPLES = [*resources.examples(), *sorted((Path(__file__).parent / "data" / "examples").glob("*.palier"))]
MENUS = (
    "undo",
    "undo",
    "redo",
    "keep",
    "reset",
    "design",
    "mend",
    "rank",
    "compare",
    "own",
    "iso286",
    "drawings",
    *ELEMENTS,
)
MENUS += ("exercise", "exercise", "practise", "examples", "welcome", "variants")
MENUS += ("reducer", "add_stage", "add_stage", "overview", "next_shaft")
DRIVES = [path for path in EXAMPLES if path.stem.startswith("drive-")]
_AFTER_A_CELL = (Qt.Key.Key_Return, Qt.Key.Key_Return, Qt.Key.Key_Tab, Qt.Key.Key_Escape, Qt.Key.Key_End)
# The dialogs for a printer and for a folder wait in event loops of their own.
_BLOCKING = ("Print", "Imprimer", "Write the variants", "Générer les variantes")


def _close_popup():
    if popup := QApplication.activePopupWidget():
        popup.close()


class Wanderer:
    def __init__(self, app, seed):
        self.app, self.dice = app, random.Random(seed)
        self.cells_edited = self.steps_in_drives = 0

    def some(self, kind):
        within = (open_dialogs(self.app.window) or [self.app.window])[-1]
        found = [widget for widget in within.findChildren(kind) if widget.isVisible() and widget.isEnabled()]
        return self.dice.sample(found, min(len(found), 1))

    def type(self):
        for line in self.some(QLineEdit):
            line.setFocus()
            self.type_over(line)

    def type_over(self, line):
        line.selectAll()
        QTest.keyClick(line, Qt.Key.Key_Delete)
        QTest.keyClicks(line, self.dice.choice(TEXTS))

    def choose(self):
        for choice in self.some(QComboBox):
            QTest.keyClick(choice, self.dice.choice((Qt.Key.Key_Down, Qt.Key.Key_Up, Qt.Key.Key_End)))

    def click(self):
        for button in self.some(QAbstractButton):
            if menu := hasattr(button, "menu") and button.menu():
                for action in self.dice.sample(menu.actions(), min(len(menu.actions()), 1)):
                    action.trigger()
            elif not button.text().startswith(_BLOCKING):
                # In Qt 6.8 a button may open a menu of its own, and wait until that is closed.
                closer = QTimer(interval=200)
                closer.timeout.connect(_close_popup)
                closer.start()
                button.click()
                closer.stop()

    def turn_page(self):
        for bar in self.some(QTabBar):
            bar.setCurrentIndex(self.dice.randrange(max(bar.count(), 1)))

    def slide(self):
        for slider in self.some(QSlider):
            slider.setValue(self.dice.randint(slider.minimum(), slider.maximum()))

    def edit_cell(self):
        """By keys, since a cell takes its text from its editor alone. It may be left open."""
        if not self.some(InputTable):
            self.close_dialog()
            self.app.window.go_to_shaft(1)
            settle()
        for view in self.some(InputTable):
            model = view.model()
            cells = [model.index(*at) for at in product(range(model.rowCount()), range(model.columnCount()))]
            cells = [c for c in cells if c.flags() & Qt.ItemFlag.ItemIsEditable and not view.isIndexHidden(c)]
            for cell in self.dice.sample(cells, min(len(cells), 1)):
                before = self.app.document.state
                view.setCurrentIndex(cell)
                QTest.keyClick(view, Qt.Key.Key_F2)
                if editor := view.indexWidget(cell):
                    line = editor if isinstance(editor, QLineEdit) else editor.findChild(QLineEdit)
                    self.type_over(line)
                    QTest.keyClick(line, self.dice.choice(_AFTER_A_CELL))
                self.cells_edited += self.app.document.state != before

    def press_line(self):
        """A check, a figure, a notice or a cure."""
        self.app.document.advised_results()
        for view in self.some(QAbstractItemView):
            if not isinstance(view, QHeaderView) and (rows := view.model().rowCount()):
                QTest.mouseClick(
                    view.viewport(),
                    Qt.MouseButton.LeftButton,
                    pos=view.visualRect(view.model().index(self.dice.randrange(rows), 0)).center(),
                )

    def touch_section(self):
        """A drag or a click on a handle, and then a key."""
        drawing, left = self.app.window.drawing, Qt.MouseButton.LeftButton
        if not drawing.isVisible():
            return
        if drawing.drawn and drawing.drawn.handles and not self.app.window.shaft.pending:
            start = self.dice.choice(drawing.drawn.handles).area.center().toPoint()
            QTest.mousePress(drawing, left, pos=start)
            QTest.mouseMove(drawing, start + QPoint(self.dice.randint(-60, 60), self.dice.randint(-30, 30)))
            QTest.mouseRelease(drawing, left, pos=start)
        self._choose_stop()
        QTest.keyClick(drawing, self.dice.choice((Qt.Key.Key_Down, Qt.Key.Key_Right, Qt.Key.Key_Plus, Qt.Key.Key_0)))
        self._choose_stop()

    def touch_drive(self):
        """A shaft or a stage in the overview's picture; from a shaft, the way back."""
        views = self.some(DriveView)
        for view in views:
            view.repaint()
            for _key in range(self.dice.randint(1, 5)):
                QTest.keyClick(view, self.dice.choice((Qt.Key.Key_Right, Qt.Key.Key_Right, Qt.Key.Key_Plus)))
            QTest.keyClick(view, Qt.Key.Key_Return)
        if not views:
            self.app.window.menus.actions["overview"].trigger()

    def _choose_stop(self):
        if isinstance(menu := QApplication.activePopupWidget(), QMenu):
            self.dice.choice(menu.actions()).trigger()
            menu.close()

    def use_menu(self):
        action = self.app.window.menus.actions[self.dice.choice(MENUS)]
        if action.isVisible() and action.isEnabled():
            action.trigger()

    def tick_line(self):
        for ticks in self.some(Ticks):
            for item in self.dice.sample(list(ticks.items.values()), min(len(ticks.items), 1)):
                item.setCheckState(0, self.dice.choice((Qt.CheckState.Checked,) * 3 + (Qt.CheckState.Unchecked,)))
                settle()
            ticked = [item for item in ticks.items.values() if item.text(2)]
            for item in self.dice.sample(ticked, min(len(ticked), self.dice.randrange(2))):
                item.setText(self.dice.randrange(2, ticks.columnCount()), self.dice.choice(TEXTS))

    def make_exercise_and_practise(self):
        """Chance alone would seldom take these steps in a row."""
        actions = self.app.window.menus.actions
        if actions["exercise"].isVisible():
            actions["exercise"].trigger()
            for _line in range(5):
                settle()
                self.tick_line()
            actions["practise"].trigger()

    def use_variants(self):
        """Keep one, then rename, tick, remove or take one."""
        action = self.app.window.menus.actions["keep"]
        if action.isVisible() and action.isEnabled():
            action.trigger()
            settle()
            for line in self.some(QLineEdit):
                self.type_over(line)
                QTest.keyClick(line, Qt.Key.Key_Return)
            for view in self.some(QListWidget):
                view.setCurrentRow(self.dice.randrange(max(view.count(), 1)))
                QTest.keyClick(view, self.dice.choice((Qt.Key.Key_Space, Qt.Key.Key_F2, Qt.Key.Key_Down)))
            self.click()

    def close_dialog(self):
        for dialog in open_dialogs(self.app.window)[-1:]:
            dialog.close()

    def open_example(self):
        self.app.document.history.setClean()
        self.app.window.files.open_example(self.dice.choice(self.dice.choice((EXAMPLES, EXAMPLES, DRIVES))))

    def change_looks(self):
        self.app.window.menus.actions[self.dice.choice(("language_fr", "language_en", "theme_dark"))].trigger()

    def step(self):
        weights = {
            self.type: 20,
            self.choose: 14,
            self.click: 18,
            self.turn_page: 12,
            self.slide: 3,
            self.edit_cell: 10,
            self.press_line: 3,
            self.touch_section: 5,
            self.touch_drive: 5,
            self.use_menu: 8,
            self.tick_line: 4,
            self.make_exercise_and_practise: 1,
            self.use_variants: 3,
            self.close_dialog: 12,
            self.open_example: 4,
            self.change_looks: 0.4,
        }
        self.dice.choices(list(weights), list(weights.values()))[0]()
        settle()
        self.steps_in_drives += self.app.document.project.drive is not None


def main(seed, steps):
    from palier.gui.app import App
    from palier.gui.settings import Settings
    from palier.report.painting.qt import application

    QMessageBox.exec = lambda _box: QMessageBox.StandardButton.Discard
    QFileDialog.getSaveFileName = QFileDialog.getOpenFileName = lambda *_arguments: ("", "")
    faults = []
    sys.excepthook = lambda *fault: (faults.append(fault[1]), sys.__excepthook__(*fault))
    wanderer = Wanderer(App(application(on_screen=True), Settings(guest=True), "en"), seed)
    for _step in range(steps):
        wanderer.step()
    done = f"{steps} steps, {wanderer.steps_in_drives} in drives, {wanderer.cells_edited} cells edited"
    print(f"{done}, {len(faults)} unexpected errors")
    return bool(faults)


if __name__ == "__main__":
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as os.environ["PALIER_HOME"]:
        sys.exit(main(int(sys.argv[1]), int(sys.argv[2])))
