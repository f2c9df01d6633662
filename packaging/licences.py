"""The licences of all that a standalone build carries."""

import json
import re
import shutil
import subprocess
import sys
import sysconfig
from importlib import metadata
from pathlib import Path

from needs import dependencies
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from tree import ROOT

_INTRODUCTION = """Palier is under the MIT licence, in Palier.txt. This folder holds the licences of what it carries.

Qt and PySide6 are used unchanged under the GNU LGPL, version 3 (LGPL-3.txt), as shared
libraries that you may replace. Their source is at https://download.qt.io/official_releases/.

lxml is used unchanged. Its module lxml.etree, which you may replace, holds GNU libiconv under the GNU LGPL.
Their source is at https://pypi.org/project/lxml/ and https://www.gnu.org/software/libiconv/.
"""
_QT = ("pyside6-essentials", "shiboken6")
# The LGPL is a set of permissions added to the GPL, and asks that both texts go with the libraries.
_LGPL = [ROOT / "packaging" / "qt-licence" / name for name in ("LGPL-3.txt", "GPL-3.txt")]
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
        lines += _rust_parts(package)
        files = [*(_LGPL if name in _QT else ()), *_own_licence_files(package)]
        if not files:
            sys.exit(f"{name} comes with no licence text, so it cannot be passed on.")
        _join(folder / f"{name}.txt", files)
    _join(
        folder / "Python.txt", [Path(base, "LICENSE.txt") for base in (sys.base_prefix, sysconfig.get_path("stdlib"))]
    )
    _join(folder / "LGPL-3.txt", _LGPL)
    for owner in _system_packages(build):
        _join(folder / f"{owner}.txt", [Path("/usr/share/doc", owner, "copyright")])
    (folder / "README.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")


def _join(target: Path, sources: list[Path]) -> None:
    if texts := [source.read_bytes() for source in sources if source.is_file()]:
        target.write_bytes(b"\n\n".join(texts))


def _own_licence_files(package: metadata.Distribution) -> list[Path]:
    """Without Qt's commercial notice, which some of its wheels hold though it does not apply."""
    names = [file for file in package.files or () if ".dist-info" in str(file) and "Qt-Commercial" not in file.name]
    return [Path(str(file.locate())) for file in names if _LICENCE_FILE.search(str(file))]


def _rust_parts(package: metadata.Distribution) -> list[str]:
    """The crates compiled into a wheel, from its bill of materials."""
    bills = [file for file in package.files or () if file.name.endswith(".cyclonedx.json")]
    parts = [part for bill in bills for part in json.loads(bill.read_text(encoding="utf-8")).get("components", ())]
    return [
        f"    {part['name']} {part.get('version', '')}: "
        + ", ".join(terms.get("expression", "see its source") for terms in part.get("licenses", ()))
        for part in parts
    ]


def _packages() -> dict[str, metadata.Distribution]:
    """The dependencies and theirs, and PyInstaller for its loader."""
    waiting, found = dependencies(), {"pyinstaller": metadata.distribution("pyinstaller")}
    while waiting:
        need = waiting.pop()
        name = canonicalize_name(need.name)
        if name not in found and (not need.marker or need.marker.evaluate({"extra": ""})):
            found[name] = metadata.distribution(name)
            waiting += map(Requirement, found[name].requires or ())
    return found


def _system_packages(build: Path) -> set[str]:
    """On Debian and its kin, the packages that the bundled libraries and fonts came from."""
    if not shutil.which("dpkg-query"):
        return set()
    files = [*build.glob("_internal/lib*.so*"), *build.rglob("*.ttf")]
    patterns = [f"*/{file.name}" for file in files if not file.is_symlink()]
    owners = subprocess.run(["dpkg-query", "-S", *patterns], capture_output=True, text=True, check=False).stdout
    return {line.split(":")[0] for line in owners.splitlines()}
