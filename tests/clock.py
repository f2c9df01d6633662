"""A clock for Qt's timers that moves only when a test lets it, so that no pause is sat out and no outcome is a race."""

import time
from itertools import count

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from shiboken6 import isValid

from palier.gui.background.worker import worker

_PATIENCE_S = 120


class Clock:
    """Times are in ms. `started` lists each timer's owner and its pause."""

    running: "Clock | None" = None

    def __init__(self, monkeypatch):
        self.now, self.started = 0, []
        self._due, self._order = {}, count()
        for timer in worker().findChildren(QTimer):
            timer.stop()
        monkeypatch.setattr(Clock, "running", self)
        monkeypatch.setattr(QTimer, "start", lambda timer: self._start(timer))
        monkeypatch.setattr(QTimer, "stop", lambda timer: self._stop(timer))
        monkeypatch.setattr(QTimer, "isActive", lambda timer: timer in self._due)
        monkeypatch.setattr(QTimer, "singleShot", self._once)

    def _start(self, timer):
        if isValid(timer):  # Qt disconnects its own `start` from a signal when the timer goes, but not this one.
            self._note(timer, timer.parent(), timer.interval())

    def _stop(self, timer):
        self._due.pop(timer, None)

    def _once(self, pause, *owner_and_call):
        owner = owner_and_call[0] if len(owner_and_call) == 2 else QApplication.instance()
        self._note((owner, owner_and_call[-1], object()), owner, pause)

    def _note(self, entry, owner, pause):
        self._due[entry] = self.now + pause, next(self._order)
        self.started.append((owner, pause))

    def fire_next(self, until=float("inf")):
        """False if no timer is due by then."""
        entry = min(self._due, key=self._due.get, default=None)
        if entry is None or self._due[entry][0] > until:
            return False
        self.now = self._due.pop(entry)[0]
        if isinstance(entry, tuple):
            if isValid(entry[0]):
                entry[1]()
        elif isValid(entry):
            if not entry.isSingleShot():
                self._due[entry] = self.now + max(entry.interval(), 1), next(self._order)
            entry.timeout.emit()
        return True

    def waitUntil(self, holds, timeout=None):
        """In the place of qtbot's. With no timer left, only another thread can still make it hold."""
        end = time.monotonic() + _PATIENCE_S
        while not holds():
            QApplication.processEvents()
            if not (holds() or self.fire_next()):
                time.sleep(0.002)
            assert time.monotonic() < end, "It never came to hold."
