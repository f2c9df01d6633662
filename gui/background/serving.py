"""The worker's side: one question in, one answer out. It loads nothing of Qt."""

import contextlib
import copyreg
import gc
import io
import pickle
import signal
import traceback
from collections.abc import Callable
from functools import lru_cache
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from palier.core import Project, Results, analyse
from palier.core.judging import make_room_for
from palier.core.plumbing.errors import Cancelled
from palier.core.plumbing.i18n import language
from palier.report.language import use_language
from palier.report.verdict import short_verdict

Wanted = Callable[[], bool]
# The worker says this when it is ready; said to the worker, it means that nobody waits for the answer any more.
NUDGE = b""
# It opens a message that holds only the verdict. No pickle opens so.
EARLY = b"!"
# Reading a long answer at once would stall the window. So each part opens with the first, and the second follows all.
MORE, NO_MORE = b"+", b"="
PART = 1_000_000


class Line(NamedTuple):
    """A pipe each way. One for both ways would be a socket, and Palier opens none."""

    heard: Connection
    said: Connection

    def close(self) -> None:
        self.heard.close()
        self.said.close()


class Question(NamedTuple):
    """`job` is called with the results of `project`, if there is one, and then with `wanted`. It must pickle.

    The verdict of an `urgent` one is sent ahead, since figures and working take as long again.
    """

    job: Callable[..., Any]
    project: Project | None
    language: str
    urgent: bool = False


class Answer(NamedTuple):
    """`failure` is the traceback of a job that broke."""

    value: Any = None
    cancelled: bool = False
    failure: str = ""


def calculate(project: Project) -> Results:
    """The results as the window shows them, without advice."""
    return _filled(analyse(project, partial=True, advice=False))


def _filled(results: Results) -> Results:
    # Made before the labelled copy, the working stays with the shafts that are kept for the next edit.
    _kept = [(own.working, own.findings) for own in results.shafts.values()]
    results = results.with_labels()
    # What is made on demand is made here, where the window need not wait for it and a failure is caught.
    _read = results.verdict, results.notices, results.forces
    return results


@lru_cache(maxsize=3)
def _analysed(project: Project, _language: str) -> Results:
    return analyse(project, partial=True, advice=False)


@lru_cache(maxsize=3)
def _results_of(project: Project, code: str) -> Results:
    """Kept for the advice and the sweeps that follow, and for an undo."""
    return _filled(_analysed(project, code))


def _the_project() -> Project:
    """It stands in an answer for the project that was asked about, which the window has."""
    raise pickle.UnpicklingError


def _pack(found: Answer, project: Project | None) -> bytes:
    def reduced(part: Project) -> Any:
        return (_the_project, ()) if part == project else part.__reduce__()

    file = io.BytesIO()
    packer = pickle.Pickler(file, pickle.HIGHEST_PROTOCOL)
    packer.dispatch_table = copyreg.dispatch_table | {Project: reduced}
    packer.dump(found)
    return file.getvalue()


class _Unpacker(pickle.Unpickler):
    def __init__(self, packed: bytes, project: Project | None) -> None:
        super().__init__(io.BytesIO(packed))
        # Not by way of `self`: that cycle would leave the whole answer to the collector, which stalls the window.
        self._the_project = lambda: project

    def find_class(self, module: str, name: str) -> Any:
        return self._the_project if name == _the_project.__name__ else super().find_class(module, name)


def _say_verdict(project: Project, say: Callable[[bytes], None]) -> None:
    gc.disable()  # A collection can take as long as the analysis, and can wait for it.
    try:
        tone, line, _reason = short_verdict(_analysed(project, language()))
        say(EARLY + pickle.dumps((tone, line)))
        make_room_for(len(project.shafts))
    finally:
        gc.enable()


def answer(packed: bytes, wanted: Wanted, say: Callable[[bytes], None] | None = None) -> bytes:
    try:
        job, project, code, urgent = pickle.loads(packed)
        if code != language():
            use_language(code)
        if say and urgent and project:
            _say_verdict(project, say)
            if not wanted():
                raise Cancelled
        value = job(wanted) if project is None else job(_results_of(project, code), wanted)
        return _pack(Answer(value), project)
    except Cancelled:
        return pickle.dumps(Answer(cancelled=True))
    except Exception:
        return pickle.dumps(Answer(failure=traceback.format_exc()))


def unpacked(packed: bytes, question: Question) -> Answer:
    try:
        found: Answer = _Unpacker(packed, question.project).load()
    except Exception:
        return Answer(failure=traceback.format_exc())
    return found


def _send(packed: bytes, line: Line) -> None:
    if len(packed) > PART:
        for at in range(0, len(packed), PART):
            line.said.send_bytes(MORE + packed[at : at + PART])
        packed = NO_MORE
    line.said.send_bytes(packed)


def serve(line: Line) -> None:
    """It ends when the line closes, which the system sees to even if the window is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with contextlib.suppress(EOFError, OSError):
        line.said.send_bytes(NUDGE)
        while True:
            if packed := line.heard.recv_bytes():
                _send(answer(packed, lambda: not line.heard.poll(), line.said.send_bytes), line)
