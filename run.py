"""Set Palier up in .venv and run it. Needs only Python 3.11 or newer.

python run.py [WORDS]                      the app; WORDS go to `palier`
python run.py test|benchmark|robustness    the tests, the speed figures, the solver on random designs
python run.py lint|build                   ruff, mypy and the import rules; the standalone build
"""

import ctypes.util
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# Each task's optional dependencies, and what Python then runs.
TASKS = {
    "test": ("test", ["-m", "pytest"]),
    "benchmark": ("test", ["benchmarks/speed.py"]),
    "robustness": ("test", ["benchmarks/robustness.py"]),
    "lint": ("lint", ["packaging/lint.py"]),
    "build": ("freeze", ["packaging/build.py"]),
}
# What Qt needs from Linux, and the Debian package of each.
LIBRARIES = {
    "EGL": "libegl1",
    "GL": "libgl1",
    "fontconfig": "libfontconfig1",
    "dbus-1": "libdbus-1-3",
    "glib-2.0": "libglib2.0-0",
    "xkbcommon-x11": "libxkbcommon-x11-0",
    "xcb-cursor": "libxcb-cursor0",
    "xcb-icccm": "libxcb-icccm4",
    "xcb-keysyms": "libxcb-keysyms1",
    "xcb-shape": "libxcb-shape0",
    "xcb-randr": "libxcb-randr0",
    "X11-xcb": "libx11-xcb1",
}


def install(extra: str) -> None:
    wanted = hashlib.sha256(
        b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt")) + bytes(ROOT)
    )
    stamp = VENV / f"installed-{extra or 'app'}"
    # Any extra brings the app with it.
    if any(done.read_text() == wanted.hexdigest() for done in VENV.glob(stamp.name if extra else "installed-*")):
        return
    print("Installing into .venv; this needs the network once.", file=sys.stderr)
    if not PYTHON.exists() and subprocess.call([sys.executable, "-m", "venv", VENV]):
        shutil.rmtree(VENV, ignore_errors=True)
        sys.exit("Python could not make .venv. On Debian or Ubuntu: sudo apt-get install python3-venv")
    if subprocess.call(
        [PYTHON, "-m", "pip", "install", "-q", "-c", "constraints.txt", "-e", f".[{extra}]" if extra else "."],
        cwd=ROOT,
        stdout=sys.stderr,
    ):
        sys.exit("pip could not install the packages. Check the network, and run this again.")
    subprocess.call([PYTHON, "-m", "compileall", "-q", "palier", "core", "catalog", "report", "gui", "cli"], cwd=ROOT)
    stamp.write_text(wanted.hexdigest())


def install_qt_libraries() -> None:
    stamp = VENV / "installed-libraries"
    if sys.platform != "linux" or stamp.exists():
        return
    missing = [package for library, package in LIBRARIES.items() if not ctypes.util.find_library(library)]
    if not missing:
        stamp.touch()
        return
    command = ["apt-get", "install", "-y", *missing, "fonts-dejavu-core"]
    if os.geteuid() == 0 and shutil.which("apt-get"):
        for words in (["apt-get", "update"], command):
            subprocess.call(words, env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"}, stdout=sys.stderr)
    else:
        print("Qt lacks system libraries. On Debian or Ubuntu: sudo", *command, file=sys.stderr)


def main(words: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Palier needs Python 3.11 or newer.")
    extra, command = TASKS.get(words[0] if words else "", ("", []))
    install(extra)
    install_qt_libraries()
    if extra:
        return subprocess.call([PYTHON, *command, *words[1:]], cwd=ROOT)
    return subprocess.call([PYTHON, "-m", "palier", *words])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
