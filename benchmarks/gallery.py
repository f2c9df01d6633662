"""The gallery's machines up to their verdict, against an earlier release in the same run.

Run as a script, it prints the times of whichever Palier is on the path, for the examples in a folder.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from measuring import Figure, median_ms

from palier.catalog import find
from palier.core import Project, analyse, load

RELEASE = "baabe4b"
_ROOT = Path(__file__).resolve().parent.parent
_ROUNDS = 4


def _verdict(project: Project) -> str:
    return analyse(project, advice=False).verdict.text


def _times_ms(package: Path | None, examples: Path) -> list[float]:
    environment = os.environ | ({"PYTHONPATH": str(package)} if package else {})
    return json.loads(subprocess.check_output([sys.executable, __file__, examples], env=environment))


def gallery() -> Iterator[Figure]:
    """The two take turns, and each machine counts with its quickest round, since other programs only add time."""
    with tempfile.TemporaryDirectory() as folder:
        source, package = Path(folder, "source"), Path(folder, "package")
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", _ROOT, source], check=True)
        subprocess.run(["git", "-C", source, "checkout", "--quiet", RELEASE], check=True)
        subprocess.run([sys.executable, source / "packaging" / "tree.py", package], check=True)
        examples = source / "resources" / "examples"  # The release cannot read later ones.
        rounds = [(_times_ms(package, examples), _times_ms(None, examples)) for _round in range(_ROUNDS)]
    before, now = ([min(times) for times in zip(*own, strict=True)] for own in zip(*rounds, strict=True))
    unit = f"× {RELEASE}"
    yield Figure(f"The gallery's {len(now)} machines, up to the verdict", sum(now) / sum(before), unit, 0.7)
    yield Figure("– the one that gained least", max(a / b for a, b in zip(now, before, strict=True)), unit, 0.7)


if __name__ == "__main__":
    machines = [load(path, find) for path in sorted(Path(sys.argv[1]).glob("machine-*.palier"))]
    print(json.dumps([median_ms(partial(_verdict, project), 15) for project in machines]))
