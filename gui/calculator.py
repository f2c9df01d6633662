"""From the window's project to its results: at once where that is quick, and else on the worker thread."""

import time
from collections import deque
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal

from palier.core import InputError, Project, Results, analyse
from palier.core.analysis import advise
from palier.core.plumbing.i18n import _
from palier.gui.worker import Latest

# Beyond these sizes, or after two calculations this long, typing would have to wait for the results.
_MOST_SUPPORTS, _MOST_SUPPORT_STEPS, _LONG_S = 8, 100, 0.08
# The worker shares the interpreter with the window, so it waits for a pause in the typing.
_PAUSE_MS, _PAUSE_FOR_ADVICE_MS = 120, 250
# Off the window's thread, even a long cycle can afford a few trials.
_STEPS_FOR_CURES = 6000


def calculate(project: Project) -> Results:
    """The results as the window shows them, without advice. It touches nothing of Qt, so any thread may call it."""
    results = analyse(project, partial=True, advice=False).with_labels()
    # What is made on demand is made here, where the window need not wait for it and a failure is caught.
    _read = results.verdict, results.notices
    return results


def is_large(project: Project) -> bool:
    supports = len(project.support)
    return supports > _MOST_SUPPORTS or supports * len(project.duty) > _MOST_SUPPORT_STEPS


class Calculator(QObject):
    """Only the project that was asked for last counts."""

    found = Signal(object)
    """The results, and then the same results with their advice."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._worker, self._adviser = Latest(self, _PAUSE_MS), Latest(self, _PAUSE_FOR_ADVICE_MS)
        self._project = Project()
        self._plain = Results(project=self._project)
        self._spent_s = deque([0.0], maxlen=2)
        self._worker.done.connect(self._hand_on)
        self._worker.failed.connect(self._fail)
        self._adviser.done.connect(self.found)

    @property
    def busy(self) -> bool:
        return self._worker.busy or self._adviser.busy

    def is_slow(self, project: Project) -> bool:
        return is_large(project) or min(self._spent_s) > _LONG_S

    def forget_times(self) -> None:
        self._spent_s.append(0.0)

    def cancel(self) -> None:
        self._worker.cancel()
        self._adviser.cancel()

    def now(self, project: Project) -> None:
        self.cancel()
        self._project = project
        try:
            outcome = _timed(project)
        except Exception:
            self._fail()
            raise
        self._hand_on(outcome)

    def later(self, project: Project) -> None:
        self.cancel()
        self._project = project
        self._worker.submit(lambda _wanted: _timed(project))

    def advise_now(self) -> None:
        if self._adviser.busy:
            self._adviser.cancel()
            self.found.emit(_advised(self._plain, lambda: True))

    def _fail(self) -> None:
        """The edit must stand, and the old results must not."""
        failure = InputError(_("The calculation failed. Undo the last change."))
        self.found.emit(Results(project=self._project, errors=(failure,)))

    def _hand_on(self, outcome: tuple[Results, float]) -> None:
        results, spent_s = outcome
        self._spent_s.append(spent_s)
        self._plain = results
        self._adviser.submit(partial(_advised, results))
        self.found.emit(results)


def _advised(results: Results, wanted: Callable[[], bool]) -> Results:
    return advise(results, wanted, _STEPS_FOR_CURES)


def _timed(project: Project) -> tuple[Results, float]:
    """By the thread's own clock, which other programs do not disturb."""
    begun = time.thread_time()
    return calculate(project), time.thread_time() - begun
