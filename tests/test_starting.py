"""run.py, the pins and the recipe of the builds. Nothing here uses the network."""

import importlib
import importlib.util
import io
import shutil
import sys
from importlib import metadata
from pathlib import Path

import pytest
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parent.parent


@pytest.fixture
def run(tmp_path):
    """run.py in a scratch folder. Its pip only answers as `pip` says, and `commands` lists what was run."""
    for name in ("run.py", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("run", tmp_path / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.pip, module.commands, really = (0, ""), [], module.run_aloud

    def run_aloud(command):
        module.commands.append(command[2])
        if command[2] == "pip":
            return module.pip
        answer = really([*command, "--without-pip"])
        module.PYTHON.with_name("pip").touch()
        return answer

    module.run_aloud = run_aloud
    return module


@pytest.fixture
def recipe(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    # The tests have a module of this name too.
    monkeypatch.delitem(sys.modules, "wheels", raising=False)
    yield importlib.import_module
    sys.modules.pop("wheels", None)


@pytest.mark.parametrize("fault", ["gone", "upgraded"])
def test_a_venv_is_rebuilt_when_its_python_has_changed_or_gone(run, fault):
    run.install("")
    run.install("")
    assert run.commands == ["venv", "pip"]
    if fault == "gone":
        run.PYTHON.unlink()
    else:
        settings = run.VENV / "pyvenv.cfg"
        settings.write_text(settings.read_text().replace(f"version = {run.VERSION}", "version = 3.9"))
    run.install("")
    assert run.commands == ["venv", "pip"] * 2 and run.version_in_venv() == run.VERSION


@pytest.mark.parametrize(
    ("said", "cause"),
    [
        ("ERROR: No matching distribution found for numpy==2.4.6", "not on offer for Python 3"),
        ("Retrying after connection broken by 'NewConnectionError'\nERROR: No matching distribution", "network"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("connection broken by 'SSLError(CERTIFICATE_VERIFY_FAILED)'", "certificate"),
        ("something unheard of", "lines above"),
    ],
)
def test_a_failed_install_gives_its_cause_and_stays_on_screen(run, monkeypatch, capsys, said, cause):
    console = io.StringIO("\n")
    console.isatty = lambda: True
    monkeypatch.setattr(sys, "stdin", console)
    run.pip, run.make_venv = (1, said), lambda: None
    assert run.main([]) == 1
    shown = capsys.readouterr()
    assert cause in shown.err and ("Check the network" in shown.err) == (cause == "network")
    assert "Press Enter" in shown.out
    assert run.main(["test"]) == 1 and not capsys.readouterr().out


def test_each_python_has_one_pin_of_each_dependency_and_none_below_its_bound(recipe):
    wheels, lines = recipe("wheels"), (ROOT / "constraints.txt").read_text().splitlines()
    for python in wheels.PYTHONS:
        pins = [pin.split("==") for pin in wheels.applying(lines, python, "win32")]
        versions = {canonicalize_name(name): version for name, version in pins}
        assert len(versions) == len(pins)
        for need in recipe("needs").dependencies():
            assert versions[canonicalize_name(need.name)] in need.specifier
    # The pin of Python 3.11, which has no wheel for 3.15.
    assert "numpy==2.4.6" not in wheels.applying(lines, "3.15", "win32")


def test_versions_known_to_crash_are_not_declared(recipe):
    bounds = {need.name: need.specifier for need in recipe("needs").dependencies()}
    assert "6.4.3" not in bounds["PySide6-Essentials"] and "0.20.0" not in bounds["msgspec"]


def test_a_build_carries_every_licence_whatever_the_builder_has(recipe, monkeypatch, tmp_path):
    licences, is_file = recipe("licences"), Path.is_file
    monkeypatch.setattr(Path, "is_file", lambda path: is_file(path) and "common-licenses" not in path.parts)
    monkeypatch.setattr(shutil, "which", lambda _name: None)
    # PyInstaller is installed for a build only.
    find = metadata.distribution
    monkeypatch.setattr(metadata, "distribution", lambda name: find("pytest" if name == "pyinstaller" else name))
    licences.write_licences(tmp_path / "licences", tmp_path)
    for name in ("LGPL-3.txt", "pyside6-essentials.txt"):
        text = (tmp_path / "licences" / name).read_text(encoding="utf-8")
        assert "GNU LESSER GENERAL PUBLIC LICENSE" in text and "GNU GENERAL PUBLIC LICENSE" in text
    for name in ("ezdxf", "fonttools", "python-calamine", "charset-normalizer", "filelock", "python-docx", "lxml"):
        assert (tmp_path / "licences" / f"{name}.txt").stat().st_size > 500


def test_the_recipe_takes_late_imports_sub_packages_and_their_data(recipe, tmp_path):
    contents = recipe("contents")
    for name in ("core/new/__init__.py", "core/new/part.py", "core/new/a.csv", "docs/fr/page.md"):
        (tmp_path / "palier" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "palier" / name).touch()
    assert set(contents.modules(tmp_path)) == {"palier.core.new", "palier.core.new.part"}
    folders = {Path(folder).as_posix() for _file, folder in contents.data_files(tmp_path)}
    assert folders == {"palier/core/new", "palier/docs/fr"}
    assert {"docx", "ezdxf", "python_calamine", "charset_normalizer", "filelock"} <= set(contents.libraries())
