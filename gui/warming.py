"""What the start left undone, in steps so short that the welcome page answers meanwhile."""

import gc
import importlib
import time
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from threading import Thread

from PySide6 import QtCore, QtGui, QtWidgets
from PySide6.QtCore import QObject, QTimer

from palier.gui.background.worker import worker
from palier.gui.window import PANELS, Window

_SLICE_S = 0.003
# In an order in which each brings only a few others. The welcome page's pictures need the first ones.
_OF_THE_SECTION = (
    "report.drafting.entities", "report.drawing.parts", "report.drawing.scene", "report.drawing.loads",
    "report.drawing.joints", "report.drawing.section",
)  # fmt: skip
_OF_THE_PANELS = (
    "report.charts.marks", "report.charts.view", "gui.widgets.form", "gui.widgets.rows", "gui.centre.drawing",
    "gui.open_shaft", "gui.docks.preload", "gui.docks.arrangement", "gui.docks.duty", "gui.docks.loads",
    "gui.docks.fits", "gui.docks.life", "gui.widgets.charts", "gui.centre.tabs",
)  # fmt: skip


def _imports(names: Iterable[str]) -> Iterator[None]:
    for name in names:
        importlib.import_module(f"palier.{name}")
        yield


def _steps(window: Callable[[], Window]) -> Iterator[None]:
    worker().start()
    yield from _imports(_OF_THE_SECTION)
    # PySide makes each class at its first use, and pyqtgraph uses all. Two threads must not make the same one.
    for module in (QtCore, QtGui, QtWidgets):
        for name in dir(module):
            getattr(module, name)
            yield
    # One import cannot be cut into steps, and this one takes a hundred frames.
    loader = Thread(target=importlib.import_module, args=("pyqtgraph",))
    loader.start()
    while loader.is_alive():
        loader.join(_SLICE_S)
        yield
    yield from _imports(_OF_THE_PANELS)
    for name in ("shaft", *PANELS):
        getattr(window(), name)
        yield


@cache
def _collect_on_this_thread() -> object:
    """Left to itself, Python collects on any thread, and Qt's objects must not die on that of the recovery copy."""
    from pyqtgraph.util.garbage_collector import GarbageCollector

    gc.freeze()  # What the start has made is kept, and walking through it would be the longest stall of all.
    return GarbageCollector()


def is_warm() -> bool:
    return _collect_on_this_thread.cache_info().currsize > 0


def warm_up(parent: QObject, window: Callable[[], Window]) -> None:
    """`window` gives the present one, since a change of language replaces it."""
    steps, timer = _steps(window), QTimer(parent, interval=1)

    def go_on() -> None:
        until = time.monotonic() + _SLICE_S
        for _step in steps:
            if time.monotonic() > until:
                return
        timer.stop()
        _collect_on_this_thread()

    timer.timeout.connect(go_on)
    timer.start()
