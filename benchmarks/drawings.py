"""The speed of the section in the window, and of the workshop's drawings."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from measuring import Figure, example, example_file, median_ms

from palier.gui.app import App
from palier.gui.settings import Settings
from palier.report.painting.qt import application

_EXAMPLE = "life-countershaft"


def section() -> Iterator[Figure]:
    qt = application(on_screen=True)
    app = App(qt, Settings(), "en")
    app.document.reset(example(_EXAMPLE))
    app.document.finished_results()
    for _pass in range(20):
        qt.processEvents()
    yield Figure("Repainting the section alone, as in a zoom or a pan", median_ms(app.window.drawing.repaint), "ms")
    app.document.history.setClean()
    app.window.close()


def sheets() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        for suffix, view in (("pdf", "assembly"), ("dxf", "assembly"), ("dxf", "shaft")):
            words = ["drawing", example_file(_EXAMPLE), "-o", Path(folder) / f"a.{suffix}", "--view", view]
            run = partial(subprocess.run, [sys.executable, "-m", "palier", *words], check=True)
            yield Figure(f"The {view} drawing as {suffix.upper()}, the whole command", median_ms(run, 3), "ms", 2000)
