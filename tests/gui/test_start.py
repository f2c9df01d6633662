"""What the window leaves undone, to start quickly and to answer quickly."""

import os
import subprocess
import sys

from PySide6.QtCore import QEvent, QObject

_START = """
import sys
from palier.gui.app import App, Settings, application
qt = application(on_screen=False)
app = App(qt, Settings(), "en")
qt.processEvents()
print(*sys.modules)
"""


def test_the_start_loads_no_catalogue_no_dialog_and_no_big_library(tmp_path):
    home = os.environ | {"PALIER_HOME": str(tmp_path)}
    loaded = subprocess.run([sys.executable, "-c", _START], env=home, capture_output=True, text=True).stdout.split()
    assert "palier.gui.window" in loaded
    assert not {"pandas", "pyqtgraph", "ezdxf", "docx", "tomlkit", "palier.catalog.search", "palier.gui.dialogs"} & set(
        loaded
    )
    assert not {"palier.gui.docks", "palier.gui.centre"} & set(loaded)


_UNTIL_COLLECTING = """
import gc, os, sys, weakref
from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QApplication
from palier.cli import main
loop = QApplication.exec
class Ring:
    def __init__(self):
        self.own = self
rings = []
def look():
    if sys.modules["palier.gui.warming"].is_warm():
        rings.extend(weakref.ref(Ring()) for _ in range(1000))
    if rings and rings[0]() is None:
        gc.unfreeze()
        strays = [own for own in gc.get_objects() if isinstance(own, QObject) and own.thread() != qApp.thread()]
        os._exit(0 if {"pyqtgraph", "palier.gui.docks.fits"} <= set(sys.modules) and not strays else 3)
def watched(*_self):
    timer = QTimer(interval=50, timeout=look)
    timer.start()
    loop()
QApplication.exec = watched
main([])
"""


def test_the_rest_is_loaded_behind_the_welcome_page_and_garbage_is_collected_again(tmp_path):
    home = os.environ | {"PALIER_HOME": str(tmp_path), "QT_QPA_PLATFORM": "offscreen"}
    assert subprocess.run([sys.executable, "-c", _UNTIL_COLLECTING], env=home, timeout=120).returncode == 0


def test_an_edit_of_a_figure_does_not_lay_out_the_whole_window(user):
    class Watch(QObject):
        def eventFilter(self, watched, event):
            seen.append(event.type())
            return False

    seen, watch = [], Watch()
    for x in (61, 62, 63):  # The start's own layouts take a few turns of the loop.
        user.document.set_value(("load", 0, "x_mm"), x)
        user.settle()
    user.window.installEventFilter(watch)
    user.document.set_value(("load", 0, "x_mm"), 64)
    user.settle()
    assert QEvent.Type.UpdateRequest in seen and QEvent.Type.LayoutRequest not in seen
