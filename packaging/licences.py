"""The licences of all that a standalone build carries."""

import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from importlib import metadata
from pathlib import Path

from tree import ROOT

_INTRODUCTION = """Palier is under the MIT licence, in Palier.txt. This folder holds the licences of what it carries.

Qt and PySide6 are used unchanged under the GNU LGPL, version 3 (https://www.gnu.org/licenses/lgpl-3.0.txt), as shared
libraries that you may replace. Their source is at https://download.qt.io/official_releases/.
"""
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)


def write_licences(folder: Path, build: Path) -> None:
    folder.mkdir(parents=True)
    shutil.copy(ROOT / "LICENSE", folder / "Palier.txt")
    shutil.copy(ROOT / "catalog" / "SOURCES.md", folder / "Bearing figures.md")
    lines = [_INTRODUCTION]
    for name, package in sorted(_packages().items()):
        about = package.metadata.json
        terms = str(about.get("license_expression") or about.get("license") or "see its file").splitlines()[0]
        lines.append(f"{name} {package.version}: {terms}")
        files = [file for file in package.files or () if ".dist-info" in str(file) and _LICENCE_FILE.search(str(file))]
        _join(folder / f"{name}.txt", [Path(str(file.locate())) for file in files])
    _join(
        folder / "Python.txt", [Path(base, "LICENSE.txt") for base in (sys.base_prefix, sysconfig.get_path("stdlib"))]
    )
    _join(folder / "LGPL-3.txt", [Path("/usr/share/common-licenses", name) for name in ("LGPL-3", "GPL-3")])
    for owner in _system_packages(build):
        _join(folder / f"{owner}.txt", [Path("/usr/share/doc", owner, "copyright")])
    (folder / "README.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")


def _join(target: Path, sources: list[Path]) -> None:
    if texts := [source.read_bytes() for source in sources if source.is_file()]:
        target.write_bytes(b"\n\n".join(texts))


def _packages() -> dict[str, metadata.Distribution]:
    """The dependencies and theirs, and PyInstaller for its loader."""
    waiting = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    found = {"pyinstaller": metadata.distribution("pyinstaller")}
    while waiting:
        name = re.split(r"[^\w.-]", waiting.pop())[0].lower().replace("_", "-")
        # One that is not installed is asked for on another system only.
        for package in list(metadata.distributions(name=name))[: name not in found]:
            found[name] = package
            waiting += [need for need in package.requires or () if "extra" not in need]
    return found


def _system_packages(build: Path) -> set[str]:
    """On Debian and its kin, the packages that the bundled libraries and fonts came from."""
    if not shutil.which("dpkg-query"):
        return set()
    files = [*build.glob("_internal/lib*.so*"), *build.rglob("*.ttf")]
    patterns = [f"*/{file.name}" for file in files if not file.is_symlink()]
    owners = subprocess.run(["dpkg-query", "-S", *patterns], capture_output=True, text=True, check=False).stdout
    return {line.split(":")[0] for line in owners.splitlines()}
