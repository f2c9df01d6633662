"""The gallery's machines up to their verdict, against an earlier release in the same run.

Run as a script, it times whichever Palier is on the path, on each project file that is named to it on a line.
"""

import os
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from subprocess import PIPE

from measuring import Figure, median_ms, worst

from palier.catalog import find
from palier.core import Project, analyse, load

RELEASE = "baabe4b"
_ROOT = Path(__file__).resolve().parent.parent
_ROUNDS = 15


def _verdict(project: Project) -> str:
    return analyse(project, advice=False).verdict.text


def _timer(package: Path | None) -> subprocess.Popen[str]:
    environment = os.environ | ({"PYTHONPATH": str(package)} if package else {})
    return subprocess.Popen([sys.executable, __file__], stdin=PIPE, stdout=PIPE, text=True, env=environment)


def _time_ms(timer: subprocess.Popen[str], machine: Path) -> float:
    print(machine, file=timer.stdin, flush=True)
    return float(timer.stdout.readline())


def gallery() -> Iterator[Figure]:
    """The two take turns on each machine, so that a busy computer slows both."""
    with tempfile.TemporaryDirectory() as folder:
        source, package = Path(folder, "source"), Path(folder, "package")
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", _ROOT, source], check=True)
        subprocess.run(["git", "-C", source, "checkout", "--quiet", RELEASE], check=True)
        subprocess.run([sys.executable, source / "packaging" / "tree.py", package], check=True)
        machines = sorted(source.glob("resources/examples/machine-*.palier"))  # The release cannot read later ones.
        with _timer(package) as old, _timer(None) as new:
            turns = [[(_time_ms(old, own), _time_ms(new, own)) for _round in range(_ROUNDS)] for own in machines]
    before = [statistics.median(old for old, _new in own) for own in turns]
    ratios = [statistics.median(new / old for old, new in own) for own in turns]
    unit, whole = f"× {RELEASE}", statistics.fmean(ratios, before)
    yield Figure(f"The gallery's {len(machines)} machines, up to the verdict", whole, unit, 0.7)
    yield worst("– each", {path.stem: ratio for path, ratio in zip(machines, ratios, strict=True)}, unit, 0.7)


if __name__ == "__main__":
    for line in sys.stdin:
        print(median_ms(partial(_verdict, load(line.strip(), find)), 3), flush=True)
