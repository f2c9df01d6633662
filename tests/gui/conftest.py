import pytest
from clock import Clock
from driving import Driver
from PySide6.QtWidgets import QFileDialog, QMessageBox

from palier.gui.app import App
from palier.gui.background import serving
from palier.gui.background.worker import worker
from palier.gui.settings import Settings


@pytest.fixture(autouse=True)
def clock(qtbot, monkeypatch):
    """A slow or busy machine takes longer, and changes no outcome."""
    clock = Clock(monkeypatch)
    monkeypatch.setattr(qtbot, "waitUntil", clock.waitUntil)
    return clock


@pytest.fixture(autouse=True)
def local_worker(qapp):
    """Questions and answers are still pickled, but a test's patches and its folder reach the jobs."""
    worker().stop()
    worker().local = True
    serving._results_of.cache_clear()
    serving._analysed.cache_clear()


@pytest.fixture
def start(qapp, qtbot, monkeypatch):
    """Starts the real window. Only message boxes and file dialogs are answered from a script."""
    drivers = []

    def answer(box):
        drivers[-1].said.append(box.text())
        return drivers[-1].answers.pop(0) if drivers[-1].answers else box.standardButton(box.defaultButton())

    def choose(*_arguments):
        return str(drivers[-1].file), ""

    monkeypatch.setattr(QMessageBox, "exec", answer)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", choose)
    monkeypatch.setattr(QFileDialog, "getOpenFileName", choose)

    def start(language="en", guest=False, example="life-countershaft"):
        drivers.append(Driver(App(qapp, Settings(guest), language), qtbot))
        if example:
            drivers[-1].example(example)
        return drivers[-1]

    yield start
    for driver in drivers:
        driver.dispose()
    # Qt's offscreen clipboard outlives Python, and crashes at the exit if it holds data that Python made.
    qapp.clipboard().clear()


@pytest.fixture
def user(start):
    return start()
