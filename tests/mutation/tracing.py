"""A plugin of pytest that notes each test's lines and time, in the folder `traces` beside the copy."""

import functools
import gc
import importlib
import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path

import coverage
import pytest

from mutation.scratch import FOLDERS, ROOT, sources

AT_IMPORT = "import"
_TRACES = ROOT.with_name("traces")
_SETTINGS = _TRACES / "settings.ini"


def prepare(tree: Path) -> Path:
    """The settings serve pytest, and any Python that a test starts."""
    (traces := tree.with_name(_TRACES.name)).mkdir()
    (traces / _SETTINGS.name).write_text(
        f"[run]\nparallel = true\ndata_file = {traces}/lines\ncontext = ${{TRACED_TEST-}}\n"
        f"disable_warnings = no-data-collected\ninclude = {', '.join(f'{tree / name}/*' for name in FOLDERS)}\n"
    )
    (tree / "sitecustomize.py").write_text("import coverage\n\ncoverage.process_startup()\n")
    return traces


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests(early_config: pytest.Config) -> None:
    """This early, since a conftest imports Palier."""
    if "PYTEST_XDIST_WORKER" in os.environ:
        early_config.pluginmanager.register(_Tracer())


class _Tracer:
    def __init__(self) -> None:
        self._file, self._seconds, self._failed = "", dict[str, float](), set[str]()
        self._coverage = coverage.Coverage(config_file=_SETTINGS)
        self._coverage.start()
        self._coverage.switch_context(AT_IMPORT)

    def pytest_sessionstart(self) -> None:
        for path in sources(ROOT):
            importlib.import_module("palier." + path.removesuffix(".py").removesuffix("/__init__").replace("/", "."))
        os.environ["COVERAGE_PROCESS_START"] = str(_SETTINGS)

    def pytest_collectstart(self, collector: pytest.Collector) -> None:
        if isinstance(collector, pytest.Module):
            self._enter(collector.nodeid)

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Iterator[None]:
        self._enter(item.nodeid)
        return (yield)

    def _enter(self, name: str) -> None:
        """Each file of tests starts with empty caches, or only the first would be seen to use what fills them."""
        file = name.partition("::")[0]
        if file != self._file:
            self._file = file
            for own in gc.get_objects():
                if type(own) is functools._lru_cache_wrapper and _is_ours(own):
                    own.cache_clear()
            if judging := sys.modules.get("palier.core.judging"):
                judging._kept.clear()
        os.environ["TRACED_TEST"] = name
        self._coverage.switch_context(name)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        self._seconds[report.nodeid] = self._seconds.get(report.nodeid, 0) + report.duration
        if not report.passed:
            self._failed.add(report.nodeid)

    def pytest_sessionfinish(self) -> None:
        self._coverage.stop()
        self._coverage.save()
        passed = {name: seconds for name, seconds in self._seconds.items() if name not in self._failed}
        (_TRACES / f"seconds-{os.getpid()}.json").write_text(json.dumps(passed))


def _is_ours(function: object) -> bool:
    file = getattr(sys.modules.get(function.__module__), "__file__", None) or ""
    return file.startswith(str(ROOT))
