"""The real worker process: it answers, gives way, comes back, and ends with the window."""

import os
import signal
import subprocess
import sys
from functools import partial

import pytest
import worker_jobs
from measuring import example

from palier.core import analyse
from palier.gui.background.worker import Latest, WorkerError, worker
from palier.gui.document import Document
from palier.gui.widgets.verdict import VerdictLine
from palier.report.language import use_language


@pytest.fixture(autouse=True)
def clock(qtbot, monkeypatch):
    """Another process keeps real time."""
    monkeypatch.setattr(qtbot, "waitUntil", partial(qtbot.waitUntil, timeout=120_000))


@pytest.fixture
def ask(local_worker, qtbot, qapp):
    """Submits a job, and gives the list that its answer will be put in."""
    worker().local = False

    def ask(job, about=None, urgent=False):
        answers, asker = [], Latest(qapp, urgent=urgent)
        asker.done.connect(answers.append)
        asker.submit(job, about)
        return answers

    yield ask
    worker().stop()


def test_it_gives_the_same_results_in_the_language_in_use_and_loads_no_qt(ask, qtbot):
    use_language("fr")
    document = Document(example("fault-lost-clearance"))
    qtbot.waitUntil(lambda: document.results.advised)
    here = analyse(document.project).with_labels()
    assert (document.results.supports, document.results.notices) == (here.supports, here.notices)
    assert document.results.project is document.project and "jeu" in document.results.verdict.text
    answers = ask(worker_jobs.who_and_what)
    qtbot.waitUntil(lambda: bool(answers))
    pid, modules = answers[0]
    assert pid != os.getpid() and not {"palier.gui.window", "palier.report.painting", "pandas"} & modules


def test_an_urgent_job_interrupts_a_long_one_which_is_then_done_again(ask, qtbot, tmp_path):
    long = ask(partial(worker_jobs.until_there_is, tmp_path / "go", tmp_path / "begun"))
    qtbot.waitUntil((tmp_path / "begun").exists)
    urgent = ask(worker_jobs.who_and_what, urgent=True)
    qtbot.waitUntil(lambda: bool(urgent))
    assert not long
    (tmp_path / "go").touch()
    qtbot.waitUntil(lambda: long == ["done"])


def test_it_is_started_again_if_it_dies_and_a_job_that_kills_it_fails(ask, qtbot):
    document = Document(example("life-fan"))
    qtbot.waitUntil(lambda: not document.pending)
    first = worker().process
    first.kill()
    document.set_value(("operation", "speed_rpm"), 77)
    qtbot.waitUntil(lambda: not document.pending)
    assert document.results.supports and worker().process.pid != first.pid
    with qtbot.captureExceptions() as raised:
        ask(worker_jobs.die)
        qtbot.waitUntil(lambda: bool(raised))
    answers = ask(worker_jobs.who_and_what)
    qtbot.waitUntil(lambda: bool(answers))
    assert raised[0][0] is WorkerError and not worker().local


def test_where_no_process_can_start_the_window_calculates_itself(ask, qtbot, monkeypatch):
    def refuse(_process):
        raise PermissionError

    monkeypatch.setattr("multiprocessing.process.BaseProcess.start", refuse)
    worker().stop()  # An earlier test's advice may have started one.
    answers = ask(worker_jobs.who_and_what)
    qtbot.waitUntil(lambda: bool(answers))
    assert answers[0][0] == os.getpid()


_KILLED = """
import os, signal
from palier.gui.background.worker import worker
worker().start()
print(worker().process.pid, flush=True)
os.kill(os.getpid(), signal.SIGKILL)
"""


@pytest.mark.skipif(not hasattr(signal, "SIGKILL"), reason="it kills by a signal")
def test_it_ends_when_the_window_is_killed():
    # The worker shares the output, which therefore ends only once the worker has.
    run = subprocess.run([sys.executable, "-c", _KILLED], capture_output=True, text=True, timeout=120)
    assert run.returncode == -signal.SIGKILL and int(run.stdout) and "Traceback" not in run.stderr


@pytest.mark.parametrize("name", ["machine-pump", "drive-fan"])
def test_the_verdict_comes_ahead_of_its_figures_and_is_that_of_the_last_edit(ask, qtbot, name):
    document = Document(example(name))
    line, seen = VerdictLine(document), []
    qtbot.waitUntil(lambda: not document.pending)
    document.judged.connect(lambda: seen.append((document.pending, line.tone, line.text())))
    path = ("drive" if document.project.drive else "operation", "required_life_h")
    document.set_value(path, 100)
    document.set_value(path, 1e8)
    assert not line.tone
    qtbot.waitUntil(lambda: not document.pending)
    assert seen == [(True, "error", "✖ The design fails")] and line.text() == seen[0][2]


def test_an_answer_of_several_parts_arrives_whole_and_so_does_the_next(ask, qtbot):
    long, short = (ask(partial(worker_jobs.numbers, count)) for count in (1_500_000, 3))
    qtbot.waitUntil(lambda: bool(long and short))
    assert (long[0] == list(range(1_500_000)), short) == (True, [[0, 1, 2]])


def test_an_answer_is_dropped_if_its_asker_goes_while_it_is_unpacked(qtbot, monkeypatch):
    import shiboken6

    from palier.gui.background import worker as module
    from palier.gui.background.jobs import example_results

    owner, unpacked, seen = module.QObject(), module.unpacked, []

    def unpack_and_collect(*arguments):
        shiboken6.delete(owner)
        seen.append("unpacked")
        return unpacked(*arguments)

    monkeypatch.setattr(module, "unpacked", unpack_and_collect)
    asker = module.Latest(owner)
    asker.done.connect(seen.append)
    asker.submit(partial(example_results, "course-fan"))
    qtbot.waitUntil(lambda: bool(seen))
    assert seen == ["unpacked"]
