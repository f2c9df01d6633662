"""How soon the window answers a key, and how long it ever stalls. Every edit is one that no cache has seen."""

import gc
import time
from collections.abc import Callable, Iterator
from itertools import count, pairwise

from calculation import yardstick_ms
from measuring import Figure, example, worst
from PySide6.QtCore import QEvent, QEventLoop, QObject, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QLineEdit, QWidget

from palier.core import DutyStep, Project
from palier.core.model.variants import with_variant
from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.schema import value_at, with_value
from palier.gui.app import App
from palier.gui.background.worker import worker
from palier.gui.settings import Settings
from palier.gui.warming import is_warm, warm_up
from palier.report.painting.qt import application

_KEYS = 100
_BETWEEN_KEYS_MS = 150
_fresh = count(1)


def _wait(milliseconds: int) -> None:
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def _wait_until(holds: Callable[[], object]) -> None:
    while not holds():
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def _let_all_come() -> None:
    """Advice, curves and pages, for five seconds at most."""
    for _tenth in range(10):
        _wait(500)
        if worker().idle:
            break
    _wait(500)


class _Painted(QObject):
    """`seen` is the time at which the first frame with the widget in it was whole, or 0."""

    def __init__(self, widget: QWidget, counts: Callable[[], bool] = lambda: True) -> None:
        super().__init__(widget)
        self.seen, self._counts, self._in_frame = 0.0, counts, False
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        self._in_frame |= event.type() == QEvent.Type.Paint and self._counts()
        return False

    def end_frame(self) -> None:
        if self._in_frame and not self.seen:
            self.seen = time.perf_counter()
        self._in_frame = False


class _Frames(QObject):
    """Paints the window's frames itself, to know when each ends."""

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._watched: tuple[_Painted, ...] = ()
        window.installEventFilter(self)

    def watch(self, *watched: _Painted) -> None:
        for painted in self._watched:
            painted.deleteLater()
        self._watched = watched

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.UpdateRequest:
            return False
        watched.event(event)
        for painted in self._watched:
            painted.end_frame()
        return True


class _Typist:
    """Types the last digit of a load's position, which moves it in the section, or of a stage's face width."""

    def __init__(self, app: App) -> None:
        self.window, self.document = app.window, app.document
        gc.disable()  # As the command starts.
        warm_up(app, lambda: app.window)
        _wait_until(is_warm)
        self._frames = _Frames(self.window)

    def open(self, project: Project, shaft: str | None = None) -> None:
        """A drive is edited in that `shaft`, or else in its last stage."""
        window = self.window
        self.document.reset(project)
        self.document.open_shaft(shaft)
        subject = window.subject
        if window.is_on_overview:
            overview, stage = window.overview, project.stage[-1]
            overview.show_stage(stage.name)
            self._path: KeyPath = "stage", len(project.stage) - 1, "width_mm"
            self._form: QWidget = overview.stages
            picture, verdict = overview.stage_results.mesh.easel, overview.verdict.verdict
        else:
            self._path = "load", 0, "x_mm"
            self._form, picture, verdict = window.loads, window.drawing, window.life.verdict
        self._section, self._verdict = _Painted(picture), _Painted(verdict, lambda: bool(verdict.tone))
        self._frames.watch(self._section, self._verdict)
        _wait(500)
        _wait_until(lambda: worker().idle)
        self._start = value_at(subject.project, self._path)

    def key(self) -> float:
        """Gives the time at which the key went down."""
        lines = self._form.findChildren(QLineEdit, ".".join(map(str, self._path)))
        line = next(own for own in lines if own.isVisible())
        text = f"{self._start + next(_fresh) / 997:.3f}1"
        line.setFocus()
        line.setText(text[:-1])
        self._section.seen = self._verdict.seen = 0.0
        begun = time.perf_counter()
        QTest.keyClicks(line, text[-1])
        return begun

    def answer_ms(self) -> list[float]:
        """To the first frame, and to that with the fresh verdict. It returns once the tables are there too."""
        begun, frames = self.key(), (self._section, self._verdict)
        _wait_until(lambda: all(frame.seen for frame in frames) and not self.window.subject.pending)
        return [1e3 * (frame.seen - begun) for frame in frames]

    def longest_stall(self, act: Callable[[], object]) -> float:
        """In yardsticks: of 20 keys, each with the pause after it, the longest stall but one."""
        stalls = []
        for number in range(20):
            unit, beats, heart = yardstick_ms(5), [time.perf_counter()], QTimer(interval=1)
            heart.timeout.connect(lambda beats=beats: beats.append(time.perf_counter()))
            heart.start()
            act()
            _wait(_BETWEEN_KEYS_MS)
            if number % 4 == 0:
                _let_all_come()
            heart.stop()
            stalls.append(1e3 * max(b - a for a, b in pairwise(beats)) / unit)
        return _p95(stalls)


def _p95(values: list[float]) -> float:
    return sorted(values)[round(0.95 * len(values)) - 1]


def _answers(typist: _Typist, title: str) -> Iterator[Figure]:
    """Each key counts against the yardstick just before it, since a shared machine changes its pace that fast."""
    ratios = []
    for _key in range(_KEYS):
        unit = yardstick_ms(3)
        ratios.append([own / unit for own in typist.answer_ms()])
        _wait(_BETWEEN_KEYS_MS)
    first, verdict = (_p95(list(own)) for own in zip(*ratios, strict=True))
    yield Figure(f"Key to the first frame, with the section: {title}", first, "× yardstick", 6)
    yield Figure("– to the fresh verdict", verdict, "× yardstick", 15)


def _with_variants(project: Project) -> Project:
    for speed in (500, 600, 700, 800):
        project = with_variant(project, with_value(project.design, ("operation", "speed_rpm"), speed))
    return project


def _stalls(typist: _Typist) -> Iterator[tuple[str, float]]:
    window, slider = typist.window, typist.window.arrangement.preload.slider
    steps = tuple(DutyStep(time_share=1, scale=0.5 + number / 1000) for number in range(1000))
    spindle = example("preload-preloaded-spindle")
    typist.open(spindle)
    window.tabs.open_page("preload")
    stall = typist.longest_stall(lambda: slider.setValue(60 + next(_fresh) % 80))
    yield "while the preload slider moves and its sweeps run", stall
    window.tabs.open_page("life")
    for title, project, tool in (
        ("while typing into 1000 steps on three supports", example("preload-three-supports").replace(duty=steps), ""),
        ("with O against X open on 1000 steps", spindle.replace(duty=steps), "compare"),
        ("with four variants open", _with_variants(example("machine-pump")), "variants"),
        ("with the ranking open", example("life-countershaft"), "rank"),
        ("with the report open", example("life-countershaft"), "report"),
        ("with the workshop drawings open", example("life-countershaft"), "drawings"),
    ):
        typist.open(project)
        if tool:
            window.menus.actions[tool].trigger()
        _wait(1000)
        yield title, typist.longest_stall(typist.key)
        for dialog in window.findChildren(QDialog):
            dialog.close()


def _drive(typist: _Typist) -> Iterator[Figure]:
    for title, shaft in (("a shaft of the two-stage reducer", "Middle"), ("a stage of that reducer", None)):
        typist.open(example("drive-reducer"), shaft)
        yield from _answers(typist, title)
        yield Figure("– its longest stall", typist.longest_stall(typist.key), "× yardstick", 12)


def editing() -> Iterator[Figure]:
    app = App(application(on_screen=True), Settings(), "en")
    typist = _Typist(app)
    for name, title in (("life-countershaft", "two tapered bearings"), ("machine-pump", "the pump")):
        typist.open(example(name))
        yield from _answers(typist, title)
    typist.open(_with_variants(example("machine-pump")))
    for variant in app.document.variants:
        app.document.overlay(variant.name, True)
    _let_all_come()
    yield from _answers(typist, "the pump, with four variants in the plots")
    yield from _drive(typist)
    yield worst("Longest stall on one shaft", dict(_stalls(typist)), "× yardstick", 12)
    app.document.history.setClean()
    app.window.close()
    worker().stop()
