import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from measuring import example_file
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QMessageBox

from palier.core import load
from palier.gui import document
from palier.gui.settings import Settings

Button = QMessageBox.StandardButton

CRASH = """
import os
from palier.gui.app import App, application
from palier.gui.settings import Settings
app = App(application(False), Settings(), "en")
app.document.set_value(("operation", "speed_rpm"), 4321)
app.recovery.keep()
app.recovery.wait()
os._exit(1)
"""


def test_work_is_offered_after_a_crash(start, home):
    subprocess.run([sys.executable, "-c", CRASH], check=False, timeout=60)
    user = start()
    user.app.begin(None)
    assert "Recover" in user.said[0] and user.project.operation.speed_rpm == 4321 and user.document.modified
    user.answers = [Button.Discard]
    assert user.window.close() and not list((home / "recovery").iterdir())


def test_two_windows_keep_their_own_copies_and_offer_none_of_the_others(start):
    users = start(), start()
    for speed, user in enumerate(users, 1):
        user.document.set_value(("operation", "speed_rpm"), speed)
    for speed, user in enumerate(users, 1):
        user.qtbot.waitUntil(user.app.recovery.file.exists)
        assert load(user.app.recovery.file).operation.speed_rpm == speed and not list(user.app.recovery.orphans())


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork, to kill a hundred savers quickly")
def test_being_killed_during_100_saves_never_leaves_half_a_file(tmp_path):
    script = f"""
import os, random, signal, time
from palier.core import DutyStep, load, save
path, rng = {str(tmp_path / "a.palier")!r}, random.Random(0)
base = load({str(example_file("life-fan"))!r})
both = [base.replace(duty=(DutyStep(time_share=1),) * count) for count in (40, 90)]
save(both[0], path)
for _kill in range(100):
    child = os.fork()
    while not child:
        for project in both:
            save(project, path)
    time.sleep(rng.uniform(0.003, 0.02))
    os.kill(child, signal.SIGKILL)
    os.waitpid(child, 0)
    print(both.index(load(path)))
"""
    found = subprocess.run([sys.executable, "-c", script], check=True, capture_output=True, timeout=120).stdout.split()
    assert len(found) == 100 and set(found) == {b"0", b"1"}


def test_unsaved_work_is_not_dropped_unasked(user):
    user.type("operation.speed_rpm", "77")
    user.answers = [Button.Cancel] * 2
    user.menu("new")
    assert not user.window.close() and user.project.operation.speed_rpm == 77 and len(user.said) == 2


def test_a_vanished_stick_gives_a_message_and_keeps_the_work(user, tmp_path):
    (tmp_path / "stick").mkdir()
    user.file = tmp_path / "stick" / "a.palier"
    user.menu("save")
    user.type("operation.speed_rpm", "77")
    shutil.rmtree(tmp_path / "stick")
    user.menu("new")
    assert "could not be written" in user.said[-1] and user.project.operation.speed_rpm == 77 and user.document.modified


@pytest.mark.parametrize(
    "name",
    ["format = 9", "\0\1\2", example_file("life-fan").read_text().replace("800", "200")],
    ids=["newer", "binary", "same place"],
)
def test_a_bad_file_leaves_the_open_project_alone(user, tmp_path, name):
    before, user.file = user.project, tmp_path / "a.palier"
    user.file.write_text(name)
    user.menu("open")
    assert user.project == before and user.said[0].startswith("a.palier")


@pytest.mark.parametrize(
    "content",
    [b"\xff\0", b"[]", b'{"docks": "AAAA/w==", "geometry": "x", "recent": [1], "language": "xx", "theme": 3}'],
)
def test_broken_settings_never_stop_a_start(start, home, content):
    home.mkdir()
    (home / "settings.json").write_bytes(content)
    user = start(None)
    assert all(dock.isVisible() for dock in user.window.docks) and user.app.settings.recent == []


def test_settings_of_format_1_are_read(home):
    home.mkdir()
    shutil.copy(Path(__file__).parent.parent / "format1" / "settings.json", home)
    assert (Settings().text("language"), Settings().text("theme"), Settings().recent) == (
        "fr",
        "dark",
        [Path("broche.palier")],
    )


def test_the_settings_of_a_later_release_give_its_language_and_its_closed_dock(home, start):
    home.mkdir(exist_ok=True)
    shutil.copy(Path(__file__).parent.parent / "format1" / "baabe4b" / "settings.json", home)
    window = start(language=None).window
    assert [dock.isVisible() for dock in window.docks[-2:]] == [True, False]
    assert (window.docks[-1].windowTitle(), window.settings.recent) == ("Ajustements et jeu", [Path("pompe.palier")])


def test_docks_remember_their_place_and_can_be_reset(start):
    first = start()
    first.window.docks[-1].close()
    first.window.close()
    second = start()
    assert not second.window.docks[-1].isVisible()
    second.menu("reset")
    assert second.window.docks[-1].isVisible()


def test_a_guest_leaves_nothing(start, home, tmp_path):
    user = start(guest=True)
    user.file = tmp_path / "exam.palier"
    user.menu("save")
    user.type("operation.speed_rpm", "77")
    user.app.recovery.keep()
    user.app.recovery.wait()
    assert user.app.recovery.file.exists()
    user.answers = [Button.Discard]
    assert user.window.close() and not [path for path in home.rglob("*") if path.is_file()]


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_error_is_logged_and_the_work_can_be_saved(user, home, tmp_path, monkeypatch):
    user.wait_for_advice()  # Or the first example's own trials might be the first to fail.
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr("palier.core.results.judge", lambda *_arguments, **_options: 1 / 0)
    user.app.catch_mishaps()
    user.file = tmp_path / "rescued.palier"
    user.document.set_value(("operation", "rotating"), "housing")
    user.qtbot.waitUntil(user.file.exists)
    assert "ZeroDivisionError" in (home / "palier.log").read_text() and not user.results.supports
    assert load(user.file).operation.rotating == "housing"


def test_the_report_dialog_previews_saves_and_prints_the_chosen_sections(user, tmp_path):
    user.menu("report")
    dialog = user.dialog
    user.qtbot.waitUntil(lambda: bool(dialog.preview.pages))
    usual = len(dialog.preview.pages)
    user.click("Working", dialog)
    user.qtbot.waitUntil(dialog.page_count.isEnabled)
    user.file = tmp_path / "a.html"
    user.click("Save as…", dialog)
    assert 1 < usual < len(dialog.preview.pages) and "<math>" in user.file.read_text(encoding="utf-8")
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    dialog.print_on(printer)
    assert (tmp_path / "printed.pdf").read_bytes().count(b"/Type /Page\n") == len(dialog.preview.pages)
    printer.setFromTo(2, 4)
    dialog.print_on(printer)
    assert (tmp_path / "printed.pdf").read_bytes().count(b"/Type /Page\n") == 3


def test_random_use_neither_crashes_nor_raises():
    # Without its cache, glibc notices a corrupted heap at once.
    strict = {"MALLOC_PERTURB_": "165", "GLIBC_TUNABLES": "glibc.malloc.tcache_count=0"}
    script = Path(__file__).parents[1] / "wandering.py"
    run = subprocess.run([sys.executable, script, "2", "200"], env=os.environ | strict, capture_output=True)
    assert run.returncode == 0, run.stderr.decode()[-3000:]
    assert int(re.search(rb"(\d+) cells edited", run.stdout)[1]) > 0


def test_no_layout_item_reaches_python():
    # The crash that follows takes longer to come than the random use above lasts.
    sources = {path: path.read_text(encoding="utf-8") for path in Path(document.__file__).parent.rglob("*.py")}
    assert sources and [path.name for path, text in sources.items() if ".itemAt" in text or ".takeAt" in text] == []
