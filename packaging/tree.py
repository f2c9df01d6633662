"""Copy the source to a folder as the one package that it installs as: python packaging/tree.py FOLDER.

mypy, import-linter and PyInstaller follow folders, not setuptools' `package-dir`.
"""

import shutil
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def copy_tree(target: Path) -> None:
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    shutil.rmtree(target / "palier", ignore_errors=True)
    for package, folder in settings["tool"]["setuptools"]["package-dir"].items():
        shutil.copytree(
            ROOT / folder, target.joinpath(*package.split(".")), ignore=shutil.ignore_patterns("__pycache__")
        )


if __name__ == "__main__":
    copy_tree(Path(sys.argv[1]))
