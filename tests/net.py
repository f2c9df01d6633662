"""A net against unintended change: every JSON figure of the examples and of seeded designs, as once recorded.

It proves nothing right. `python tests/net.py` lists what has moved, and `python tests/net.py renew` records anew: say
in that commit why each kind of figure moved.
"""

import json
import lzma
import math
import sys
from functools import cache
from pathlib import Path

from lopsided import lopsided_design

from palier import resources
from palier.catalog import find
from palier.core import analyse, load

RECORD = Path(__file__).parent / "data" / "recorded-figures.json.xz"
NAMES = [*(path.stem for path in resources.examples()), *(f"seed-{seed}" for seed in range(60))]
# Words are free to change, and the working is held to its own formulas elsewhere.
_WORDS = {"working", "text", "label", "reason", "shaft_reason", "housing_reason", "assembly", "parts", "title"}


def design(name):
    if name.startswith("seed-"):
        return lopsided_design(int(name.removeprefix("seed-")))
    return load(resources.example(name), find)


def figures(project):
    whole = analyse(project, advice=False, partial=True).to_dict()
    whole["notices"] = " ".join(sorted(f"{own['code']}:{own['level']}:{own['where']}" for own in whole["notices"]))
    return dict(_flat(whole, ""))


def _flat(value, path):
    if isinstance(value, dict | list):
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            if key not in _WORDS:
                yield from _flat(part, f"{path}.{key}" if path else key)
    else:
        yield path, float(f"{value:.7g}") if isinstance(value, float) else value


@cache
def recorded():
    return json.loads(lzma.decompress(RECORD.read_bytes()))


def moved(before, now):
    """By path, the recorded and the present figure. New keys are no change."""
    return {path: (old, now.get(path)) for path, old in before.items() if not _same(path, old, now.get(path))}


def _same(path, old, new):
    if not (isinstance(old, float) and isinstance(new, float)):
        return old == new
    # The terms of a matrix that should be nil are the solver's noise, in N·mm.
    return math.isclose(old, new, rel_tol=1e-4, abs_tol=100 if "stiffness_matrix" in path else 1e-2)


if __name__ == "__main__":
    present = {name: figures(design(name)) for name in NAMES}
    if sys.argv[1:] == ["renew"]:
        RECORD.write_bytes(lzma.compress(json.dumps(present).encode()))
    for name, own in present.items():
        for path, (old, new) in moved(recorded().get(name, {}), own).items():
            print(f"{name}: {path}: {old} → {new}")
