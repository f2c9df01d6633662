"""The worker's side, the start and the settings, each by itself."""

import gc
import importlib
import multiprocessing
import pickle
import signal
import sys
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import pytest
import worker_jobs
from designs import force, idler
from driving import settle
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMessageBox

from palier.cli import main
from palier.core import dumps
from palier.core.plumbing.i18n import language
from palier.gui import app, warming
from palier.gui.background import analyses, calculator, serving
from palier.gui.background.jobs import as_they_are
from palier.gui.background.serving import Line, Question, answer, unpacked
from palier.gui.background.worker import Latest, worker
from palier.gui.document import Document
from palier.gui.mishaps import Mishaps
from palier.gui.settings import Settings
from palier.gui.window import PANELS

SHORT_LIVED = idler(force(50, Fy=-2000), required_life_h=1e6)


def test_an_urgent_question_hears_its_verdict_first_and_may_be_dropped_then():
    question, said = Question(as_they_are, SHORT_LIVED, "fr", urgent=True), []
    found = unpacked(answer(pickle.dumps(question), lambda: True, said.append), question)
    assert found.value.project is SHORT_LIVED and language() == "fr" and gc.isenabled()
    assert [pickle.loads(own.removeprefix(serving.EARLY))[0] for own in said] == ["error"]
    assert unpacked(answer(pickle.dumps(question), lambda: False, said.append), question) == (None, True, "")
    answer(pickle.dumps(Question(as_they_are, SHORT_LIVED, "fr")), lambda: True, said.append)
    assert len(said) == 2 and "Unpickling" in unpacked(b"?", question).failure


def test_the_worker_greets_answers_in_parts_passes_over_a_nudge_and_ends_with_its_line(monkeypatch):
    def hear():
        if not questions:
            raise EOFError
        return questions.pop(0)

    questions = [pickle.dumps(Question(partial(worker_jobs.numbers, count), None, "en")) for count in (300_000, 2)]
    questions.insert(1, serving.NUDGE)
    said, handled = [], []
    monkeypatch.setattr(signal, "signal", lambda *how: handled.append(how))
    serving.serve(Line(SimpleNamespace(recv_bytes=hear, poll=bool), SimpleNamespace(send_bytes=said.append)))
    greeting, *parts, end, short = said
    assert (greeting, [own[:1] for own in parts], end) == (serving.NUDGE, [serving.MORE] * 2, serving.NO_MORE)
    assert pickle.loads(b"".join(own[1:] for own in parts)).value == list(range(300_000))
    assert pickle.loads(short).value == [0, 1] and handled == [(signal.SIGINT, signal.SIG_IGN)]


def test_a_worker_that_twice_dies_at_birth_is_given_up(qtbot, qapp, monkeypatch):
    births, answers, asker = [], [], Latest(qapp)
    for name in ("start", "kill", "join"):
        monkeypatch.setattr(multiprocessing.process.BaseProcess, name, lambda _process, name=name: births.append(name))
    worker().local = False
    asker.done.connect(answers.append)
    asker.submit(partial(worker_jobs.numbers, 2))
    qtbot.waitUntil(lambda: answers)
    assert births == ["start", "kill", "join"] * 2 and worker().local and answers == [[0, 1]]


def test_the_six_designs_that_were_asked_for_last_are_kept(qtbot, qapp):
    kept, designs = analyses.Analyses(qapp), [idler(force(x, Fy=-100)) for x in range(10, 80, 10)]
    qtbot.waitUntil(lambda: kept.of(designs[:6]))
    assert [own.project for own in kept.of(designs[:1])] == designs[:1]
    qtbot.waitUntil(lambda: kept.of(designs[6:]))
    assert kept.of([designs[0], *designs[2:]]) and kept.of(designs[1:2]) is None
    kept.forget()
    assert kept.of(designs[:1]) is None
    kept.give_way()


def test_a_calculation_that_breaks_leaves_an_error_in_the_place_of_results(qtbot, qapp, monkeypatch):
    monkeypatch.setattr(serving, "analyse", lambda *_arguments, **_options: 1 / 0)
    document, kept = Document(SHORT_LIVED), analyses.Analyses(qapp)
    with pytest.raises(ZeroDivisionError):
        document.finished_results()
    assert not document.pending and "calculation failed" in document.results.errors[0].reason
    with qtbot.captureExceptions():
        qtbot.waitUntil(lambda: kept.of([SHORT_LIVED]))
    assert "calculation failed" in kept.of([SHORT_LIVED])[0].errors[0].reason


@pytest.mark.parametrize("hurried_early", [False, True])
def test_what_is_calculated_at_leisure_gets_advice_only_once_it_is_hurried(qtbot, qapp, hurried_early):
    own, found = calculator.Calculator(qapp), []
    own.found.connect(lambda results: found.append(results.advised))
    own.later(SHORT_LIVED, at_leisure=True)
    settle()
    assert own.busy and not found
    if not hurried_early:
        qtbot.waitUntil(lambda: not own.busy)
        assert found == [False]
    own.hurry()
    settle()
    assert found == [False]
    qtbot.waitUntil(lambda: not own.busy)
    own.hurry()
    assert found == [False, True] and not own.busy


def test_the_command_opens_its_file_in_a_window_that_warms_up_and_catches_mishaps(qapp, qtbot, tmp_path, monkeypatch):
    def loop(_qt):
        qtbot.waitUntil(lambda: "collecting" in done)
        (window,) = (own for own in qapp.topLevelWidgets() if own.isVisible() and "a.palier" in own.windowTitle())
        assert window.document.project == SHORT_LIVED and "(guest)" in window.windowTitle()
        assert isinstance(sys.excepthook, Mishaps) and not gc.isenabled() and done == ["worker"] * 2 + ["collecting"]
        window.document.calculator.cancel()
        window.close()
        window.deleteLater()
        return 7

    done = []
    (tmp_path / "a.palier").write_text(dumps(SHORT_LIVED), encoding="utf-8")
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(type(qapp), "exec", loop)
    monkeypatch.setattr(warming, "_collect_on_this_thread", lambda: done.append("collecting"))
    for module in (app, warming):
        monkeypatch.setattr(module, "worker", lambda: SimpleNamespace(start=lambda: done.append("worker"), stop=int))
    try:
        assert main([str(tmp_path / "a.palier"), "--guest", "--lang", "en"]) == 7
    finally:
        gc.enable()


def test_warming_up_builds_each_panel_once_and_then_stops(qtbot, clock, monkeypatch):
    class Window:
        def __getattr__(self, name):
            done.append(name)

    done, imported, owner = [], [], QObject()
    monkeypatch.setattr(warming, "_collect_on_this_thread", lambda: done.append("collecting"))
    monkeypatch.setattr(warming, "importlib", SimpleNamespace(import_module=imported.append))
    warming.warm_up(owner, Window)
    qtbot.waitUntil(lambda: "collecting" in done)
    while clock.fire_next(clock.now + 5) and len(done) < 20:
        pass
    assert done == ["shaft", *PANELS, "collecting"]
    order = [imported.index(name) for name in ("palier.report.drawing.section", "pyqtgraph", "palier.gui.centre.tabs")]
    assert order == sorted(order)
    assert all(map(importlib.import_module, imported))


def test_a_mishap_is_told_once_and_a_long_log_starts_afresh(qapp, tmp_path, monkeypatch):
    said, log = [], tmp_path / "new" / "folder" / "palier.log"
    monkeypatch.setattr(QMessageBox, "exec", lambda box: said.append(box.text()) or QMessageBox.StandardButton.Close)
    mishaps = Mishaps(lambda: log, lambda: said.append("saved"))
    for kind in (KeyError, KeyError, OSError):
        mishaps(kind, kind("it"), None)
    settle()
    assert [log.read_text().count(name) for name in ("KeyError", "OSError")] == [1, 1]
    assert len(said) == 2 and str(log) in said[0]
    log.write_text("x" * 1_000_001)
    mishaps(ValueError, ValueError("it"), None)
    settle()
    assert log.stat().st_size < 100


def test_the_eight_latest_files_are_remembered_across_windows_but_not_by_a_guest(home):
    windows, paths = (Settings(), Settings()), [Path(f"{number}.palier").absolute() for number in range(10)]
    for number, path in enumerate([*paths, paths[5]]):
        windows[number % 2].remember(path)
    assert Settings().recent == [paths[number] for number in (5, 9, 8, 7, 6, 4, 3, 2)]
    guest = Settings(guest=True)
    guest.remember(paths[0])
    assert guest.recent == paths[:1] and Settings().recent[0] == paths[5]
    guest.set_guest(True)
    assert Settings().guest and (home / "guest").exists()
    guest.set_guest(False)
    assert not Settings().guest and Settings().recent == [] and '"format":1' in (home / "settings.json").read_text()
