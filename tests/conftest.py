import gc
import json
import os
import shutil
import tempfile
from importlib.util import find_spec
from pathlib import Path

import pytest
from hypothesis import settings

os.environ["QT_QPA_PLATFORM"] = os.environ.get("PALIER_TEST_PLATFORM", "offscreen")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["LANGUAGE"] = "en"
# At Python's own pace, collecting garbage takes a tenth of the tests' time.
gc.set_threshold(20_000)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_configure(config):
    """On Windows, the offscreen platform finds no font. The layouts are tested in Linux's, which matplotlib carries."""
    if os.name == "nt" and "QT_QPA_FONTDIR" not in os.environ:
        folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        config.add_cleanup(folder.cleanup)
        for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSans-Oblique.ttf"):
            shutil.copy(Path(find_spec("matplotlib").origin).parent / "mpl-data/fonts/ttf" / name, folder.name)
        os.environ["QT_QPA_FONTDIR"] = folder.name


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    from palier.report.language import use_language

    monkeypatch.setenv("PALIER_HOME", str(tmp_path / "home"))
    use_language("en")
    return tmp_path / "home"


def pytest_sessionfinish(session):
    """With --cov, too few branches fail the run."""
    config = session.config
    if not config.getoption("cov_source", None) or hasattr(config, "workerinput") or session.exitstatus:
        return
    import coverage

    measured = coverage.Coverage()
    measured.load()
    with tempfile.TemporaryDirectory() as folder:
        measured.json_report(outfile=f"{folder}/report.json")
        totals = json.loads(Path(folder, "report.json").read_bytes())["totals"]
    share, least = 100 * totals["covered_branches"] / totals["num_branches"], measured.get_option("report:fail_under")
    print(f"\nThe tests take {share:.1f} % of the branches of core/, and {least:g} % are required.")
    if share < least:
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
