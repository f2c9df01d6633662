"""ruff on all code, then mypy --strict and the import rules on the source."""

import os
import subprocess
import sys
from pathlib import Path

from tree import ROOT, copy_tree

TOOLS = Path(sys.executable).parent


def main() -> int:
    tree, settings = ROOT / "build" / "lint", ROOT / "pyproject.toml"
    copy_tree(tree)
    checks: list[tuple[Path, list[str | Path]]] = [
        (ROOT, [TOOLS / "ruff", "check", "."]),
        (ROOT, [TOOLS / "ruff", "format", "--check", "."]),
        (
            tree,
            [
                TOOLS / "mypy",
                "--strict",
                "--config-file",
                settings,
                "palier",
                ROOT / "run.py",
                *ROOT.glob("packaging/*.py"),
            ],
        ),
        (tree, [TOOLS / "lint-imports", settings, "--no-cache"]),
    ]
    return max(
        subprocess.call(command, cwd=folder, env=os.environ | {"MYPYPATH": ""}) != 0 for folder, command in checks
    )


if __name__ == "__main__":
    sys.exit(main())
