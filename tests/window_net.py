"""A net against unintended change: all that the window shows, step by step, in the scenes of scenes.py.

It proves nothing right. `python tests/window_net.py [SCENE…]` lists what has moved, and with `renew` it records anew.
Font, Qt, screen and locale all show, so the tests are skipped where the case `system` is not as recorded.
"""

import os
import random
import re
import sys
import tempfile
from functools import partial
from itertools import count
from pathlib import Path
from types import SimpleNamespace

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
sys.path.append(str(Path(__file__).parents[1] / "benchmarks"))

import pytest
from clock import Clock
from driving import Driver, open_dialogs, settle
from looking import Eye, tab_stops
from PySide6.QtCore import QLocale, QSize, qInstallMessageHandler, qVersion
from PySide6.QtGui import QCursor, QFont, QFontInfo, QFontMetricsF, QScreen
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QProgressDialog
from recording import Net, flat, stop_the_calendar
from scenes import SCENES
from shiboken6 import isValid

from palier import resources
from palier.core import dumps
from palier.gui import choosers
from palier.gui.app import App
from palier.gui.background import ranking, serving
from palier.gui.background.worker import worker
from palier.gui.settings import Settings
from palier.report.painting.qt import application

_LONGEST_PAUSE_MS = 1500


class Watched(Driver):
    """A user whose screen is noted at each `see`."""

    def __init__(self, clock):
        self.clock, self.seen, self.asked = clock, {}, []
        self._eye, self._text, self._tabs, self._written = Eye(), [], {}, set()

    def start(self, example="", language="en", guest=False):
        super().__init__(App(application(on_screen=False), Settings(guest), language), self.clock)
        if example:
            self.example(example)
            self.see("start")

    def wait(self):
        """Until the advice, the sweeps and the searches have come."""
        for _timer in range(20_000):
            settle()
            if not self.clock.fire_next(self.clock.now + _LONGEST_PAUSE_MS):
                return
        raise AssertionError("The window never comes to rest.")

    def see(self, name, window=None):
        """Once the results of the last edit are there. By default it looks at what lies on top."""
        settle()
        self.glance(name, window)

    def see_at_rest(self, name, window=None):
        self.wait()
        self.glance(name, window)

    def glance(self, name, window=None):
        """With no time gone by."""
        for _level in range(4):  # Each pass lays out one more level of widgets.
            QApplication.processEvents()
        top = window or QApplication.activePopupWidget() or [self.window, *open_dialogs(self.window)][-1]
        self.note(name, self._changes(top))

    def note(self, name, found):
        assert name not in self.seen
        self.seen[name] = found

    def _changes(self, window):
        history, text, tabs = self.document.history, dumps(self.document.whole).splitlines(), tab_stops(window)
        written = {path.as_posix() for path in Path().rglob("*.*") if "home" not in path.parts and path.stat().st_size}
        pauses = {pause for owner, pause in self.clock.started if pause > 2 and self._is_ours(owner)}
        found = {
            "screen": self._eye.changes(window),
            "tab": tabs if tabs != self._tabs.get(window) else "",
            "undo": f"{history.index()} of {history.count()}: {history.undoText()}",
            "added to the file": [line for line in text if line not in self._text],
            "gone from the file": len(set(self._text) - set(text)),
            "asked": self.asked,
            "written": sorted(written - self._written),
            "pauses": " ".join(map(str, sorted(pauses))),
        }
        self._text, self._tabs[window], self._written, self.asked, self.clock.started = text, tabs, written, [], []
        return {key: own for key, own in found.items() if own}

    def _is_ours(self, owner):
        while owner is not None and isValid(owner) and owner not in (self.window, self.document):
            owner = owner.parent()
        return owner is not None and isValid(owner)

    def answer(self, box):
        labels = [own.text() + "!" * (own is box.defaultButton()) for own in box.buttons()]
        self.asked.append([box.text(), box.textFormat().name, " | ".join(labels), bool(box.detailedText())])
        return self.answers.pop(0) if self.answers else box.standardButton(box.defaultButton())

    def hear_qt(self, _kind, _origin, text):
        """It warns of a model, a layout or a painter that is misused."""
        if re.search("Model|Layout|Painter|setTabOrder", text):
            self.asked.append(re.sub("0x[0-9a-f]+", "", text))

    def choose_file(self, _parent, title, start, kinds=""):
        self.asked.append([title, "" if os.path.isdir(start) else Path(start).name, kinds])
        return self.file or "", ""


def _without_folder(value, folder):
    if not isinstance(value, str):
        return value
    return value.replace(folder, "…").replace(resources.FOLDER.as_posix(), "resources")


def played(scene):
    application(on_screen=False)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setenv("PALIER_HOME", str(Path("home").absolute()))
        worker().stop()
        worker().local = True
        serving._results_of.cache_clear()
        serving._analysed.cache_clear()
        user = Watched(Clock(patch))
        patch.setattr(ranking, "time", SimpleNamespace(monotonic=partial(next, count(0, 1 / 64))))
        stop_the_calendar(patch)
        patch.setattr(choosers, "_folder", None)
        patch.setattr(random, "randrange", random.Random(1).randrange)
        patch.setattr(QScreen, "availableSize", lambda _screen: QSize(1920, 1050))
        patch.setattr(QMessageBox, "exec", lambda box: user.answer(box))
        patch.setattr(QFileDialog, "getSaveFileName", user.choose_file)
        patch.setattr(QFileDialog, "getOpenFileName", user.choose_file)
        patch.setattr(QFileDialog, "getExistingDirectory", lambda *words: user.choose_file(*words)[0])
        # Qt shows a bar of progress by the real time, so it is only noted.
        patch.setattr(QProgressDialog, "setMinimumDuration", lambda bar, ms: _never_shown(user, bar, ms))
        patch.setattr(QProgressDialog, "setValue", lambda _bar, value: user.asked.append(f"progress {value}"))
        QCursor.setPos(-500, -500)
        handler = qInstallMessageHandler(user.hear_qt)
        try:
            scene(user)
        finally:
            qInstallMessageHandler(handler)
            user.dispose()
            QApplication.clipboard().clear()
        return {path: _without_folder(own, os.getcwd()) for path, own in flat(user.seen)}


def _never_shown(user, bar, ms):
    user.asked.append([bar.labelText(), bar.maximum(), bar.windowModality().name, ms])
    bar.reset()


def system():
    qt, widths = application(on_screen=False), []
    for bold in (False, True):
        font = QFont()
        font.setPixelSize(12)
        font.setBold(bold)
        metrics = QFontMetricsF(font)
        widths += [metrics.height(), *map(metrics.horizontalAdvance, ("Wälzlager 6205 Ø", "✔⚠✖➜▸▾↕□‹≈"))]
    screen = qt.primaryScreen()
    names = [*qVersion().split("."), qt.platformName(), QFontInfo(font).family(), QLocale.system().decimalPoint()]
    return [*names, screen.devicePixelRatio(), screen.logicalDotsPerInch(), *widths]


CASES = {scene.__name__: partial(played, scene) for scene in SCENES}
NET = Net("window", {"system": system} | CASES, relative=1e-5, absolute=lambda _path: 0.02)

if __name__ == "__main__":
    NET.main()
