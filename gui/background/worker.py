"""The window's side of the worker process: a queue of questions, of which one at a time is on the line."""

import io
import multiprocessing
import pickle
from collections.abc import Callable
from functools import cache
from multiprocessing.process import BaseProcess
from typing import Any

from PySide6.QtCore import QCoreApplication, QObject, Qt, QTimer, Signal
from shiboken6 import isValid

from palier.core import Project
from palier.core.plumbing.i18n import language
from palier.gui.background.serving import (
    EARLY,
    MORE,
    NO_MORE,
    NUDGE,
    PART,
    Answer,
    Line,
    Question,
    answer,
    serve,
    unpacked,
)

# A job that has taken the worker down so often has failed; a worker that so often died at birth is given up.
_MOST_DEATHS = 2
_BEAT_MS = 1


class WorkerError(Exception):
    """A job broke. The text is its traceback."""


class _Task:
    def __init__(self, asker: "Latest", question: Question) -> None:
        self.asker, self.question, self.deaths = asker, question, 0

    @property
    def wanted(self) -> bool:
        return isValid(self.asker) and self.asker.task is self


class Worker(QObject):
    """It is started at the first question, and again if it dies.

    Where no process can be started, it is `local`: it answers on the window's own thread.
    """

    def __init__(self, parent: QObject | None) -> None:
        super().__init__(parent)
        self.local = False
        self.process: BaseProcess | None = None
        self._line: Line | None = None
        self._ready, self._nudged, self._stillborn = False, False, 0
        self._waiting: list[_Task] = []
        self._running: _Task | None = None
        self._parts = io.BytesIO()
        # Qt cannot watch a pipe on Windows.
        self._poll = QTimer(self, interval=_BEAT_MS, timerType=Qt.TimerType.PreciseTimer)
        self._poll.timeout.connect(self._look)

    @property
    def idle(self) -> bool:
        return self._running is None and not any(task.wanted for task in self._waiting)

    @property
    def hurried(self) -> bool:
        """Whether an urgent answer is still to come."""
        return any(task and task.wanted and task.asker.urgent for task in (self._running, *self._waiting))

    def start(self) -> None:
        if self.process or self.local:
            return
        # Not a fork, which would copy Qt's state.
        context = multiprocessing.get_context("spawn")
        questions, answers = context.Pipe(duplex=False), context.Pipe(duplex=False)
        self._line, theirs = Line(answers[0], questions[1]), Line(questions[0], answers[1])
        process = context.Process(target=serve, args=(theirs,), name="palier-worker", daemon=True)
        try:
            process.start()
        except OSError:
            self._line, self.local = None, True
        else:
            self.process = process
        theirs.close()

    def stop(self) -> None:
        if self.process and self._line:
            self._line.close()
            self.process.kill()
            self.process.join()
        if self._running:
            self._waiting.insert(0, self._running)
        self.process, self._line, self._running, self._ready = None, None, None, False
        self._parts = io.BytesIO()

    def add(self, task: _Task) -> None:
        """An urgent task goes first. One that it interrupts is done again after it."""
        self._waiting.insert(0 if task.asker.urgent else len(self._waiting), task)
        self._poll.start()
        if self._ready:
            self._use_line(self._ask)

    def _look(self) -> None:
        if self.idle:
            self._poll.stop()
            return
        self.start()
        if not self.local:
            self._use_line(self._listen)
        elif task := self._next():
            self._hand_over(task, answer(pickle.dumps(task.question), lambda: True))

    def _use_line(self, use: Callable[[Line], tuple[_Task, bytes] | None]) -> None:
        assert self._line
        try:
            answered = use(self._line)
        except (EOFError, OSError):
            self._bury()
        else:
            if answered:
                self._hand_over(*answered)

    def _next(self) -> _Task | None:
        self._waiting = [task for task in self._waiting if task.wanted]
        return self._waiting.pop(0) if self._waiting else None

    def _ask(self, line: Line) -> None:
        """Only an idle worker gets a question, since writing to a busy one could block."""
        if self._running is None:
            self._running, self._nudged = self._next(), False
            if self._running:
                line.said.send_bytes(pickle.dumps(self._running.question, pickle.HIGHEST_PROTOCOL))
            return
        overtaken = self.hurried and not self._running.asker.urgent
        if not self._nudged and (overtaken or not self._running.wanted):
            self._nudged = True
            line.said.send_bytes(NUDGE)

    def _listen(self, line: Line) -> tuple[_Task, bytes] | None:
        answered = None
        is_urgent = self._running is not None and self._running.asker.urgent
        if line.heard.poll(_BEAT_MS / 1e3 if is_urgent else 0):  # A verdict need not wait for the next beat.
            packed = line.heard.recv_bytes()
            if packed.startswith(MORE):
                self._parts.write(packed.removeprefix(MORE))
                return None
            if packed == NO_MORE:
                packed, self._parts = self._parts.getvalue(), io.BytesIO()
            answered = (self._running, packed) if self._running else None
            if not packed.startswith(EARLY):
                self._ready, self._stillborn, self._running = True, 0, None
        elif self._ready:
            self._ask(line)
        return answered

    def _hand_over(self, task: _Task, packed: bytes) -> None:
        if self._ready:
            self._use_line(self._ask)  # The worker goes on while the window shows this answer.
        if not task.wanted:
            return
        if packed.startswith(EARLY):
            task.asker.judged.emit(*pickle.loads(packed.removeprefix(EARLY)))
            return
        found = unpacked(packed, task.question)
        if found.cancelled:
            self._waiting.append(task)
        elif len(packed) > PART and not self.local:  # Unpacking it has taken a frame's time already.
            QTimer.singleShot(2, self, lambda: task.asker.receive(found) if task.wanted else None)
        elif task.wanted:  # Unpacking can start a collection, which may take the asker's owner.
            task.asker.receive(found)

    def _bury(self) -> None:
        task, self._stillborn = self._running, self._stillborn + (not self._ready)
        self.stop()
        self.local = self._stillborn >= _MOST_DEATHS
        if task:
            task.deaths += 1
            if task.deaths >= _MOST_DEATHS and task.wanted:
                task.asker.receive(Answer(failure="The worker process died."))


@cache
def worker() -> Worker:
    return Worker(QCoreApplication.instance())


class Latest(QObject):
    """Asks the worker for jobs of which only the newest counts. It waits for a pause of `pause_ms` in the asking."""

    judged = Signal(str, str)
    """The tone and the line of an urgent job's verdict, before it is `done`."""
    done = Signal(object)
    failed = Signal()
    """The job broke. A WorkerError is raised next."""

    def __init__(self, parent: QObject, pause_ms: int = 0, urgent: bool = False) -> None:
        super().__init__(parent)
        self.urgent = urgent
        self.task: _Task | None = None
        self._pause = QTimer(self, interval=pause_ms, singleShot=True)
        self._pause.timeout.connect(self._send)

    def submit(self, job: Callable[..., Any], about: Project | None = None, at_once: bool = False) -> None:
        """The job gets the results of the project that it is `about`, if any, and then `wanted`."""
        self.task = _Task(self, Question(job, about, language(), self.urgent))
        if self._pause.interval() and not at_once:
            self._pause.start()
        else:
            self._pause.stop()
            self._send()

    def cancel(self) -> None:
        self.task = None
        self._pause.stop()

    @property
    def busy(self) -> bool:
        return self.task is not None

    def _send(self) -> None:
        if self.task:
            worker().add(self.task)

    def receive(self, found: Answer) -> None:
        self.task = None
        if found.failure:
            self.failed.emit()
            raise WorkerError(found.failure)
        self.done.emit(found.value)
