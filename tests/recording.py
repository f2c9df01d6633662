"""What the recorded nets share. A net notices that an output has changed, and proves nothing right.

A net is a script in tests/ that makes a `Net` and ends with `NET.main()`, and a file `test_recorded_*.py` that calls
`NET.check(name)` for each of `NET.cases`. `python tests/SCRIPT.py [CASE…]` lists what has moved, and
`python tests/SCRIPT.py renew` records anew: say in that commit why each kind of output moved.
"""

import json
import lzma
import math
import re
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path
from types import SimpleNamespace

import numpy as np

_NUMBER = re.compile(r"(\d+(?:[.,]\d+)?)")
_ABSENT = "(absent)"
_DATED = ("report.workshop.sheets", "report.pages.contents")
_SIGNED = (*_DATED, "report.solids.step", "gui.dialogs.manual")


def stop_the_calendar(patch):
    """Neither a new day nor a new version may move a net. In a PDF they are glyphs, which cannot be replaced after."""
    today = SimpleNamespace(today=lambda: date(2020, 3, 4))
    for module in _DATED:
        patch.setattr(f"palier.{module}.datetime", SimpleNamespace(date=today))
    for module in _SIGNED:
        patch.setattr(f"palier.{module}.__version__", "2.0.0")


def flat(value, path=""):
    """The paths and the leaves of nested dicts, lists and tuples. Six digits of a float are kept."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict | list | tuple):
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from flat(part, f"{path}.{key}" if path else str(key))
    elif isinstance(value, float):
        yield path, float(f"{value:.6g}") if math.isfinite(value) else str(value)
    else:
        yield path, value


def summary(numbers):
    """Four figures for a long run of numbers, such as an outline. One of them moves if a number or their order does.

    They are sums and not means, so that one number weighs as much in a long run as in a short one.
    """
    run = np.asarray(numbers, dtype=float).ravel()
    run = np.where(np.isfinite(run), run, 0.0)
    places = np.arange(1, len(run) + 1)
    # Waves of either sign keep the sums small, and with them what a relative tolerance lets through.
    return [len(run), float(np.abs(run).sum()), float(run @ np.sin(places)), float(run @ np.cos(2.4 * places))]


def same_words(old, new):
    """Whether two texts differ at most by one in the last decimal of their numbers, as rounding may make them."""
    olds, news = _NUMBER.split(old), _NUMBER.split(new)
    return olds[::2] == news[::2] and all(map(_same_digits, olds[1::2], news[1::2]))


def _same_digits(old, new):
    if old.isdecimal() and new.isdecimal():
        return old == new or abs(int(old) - int(new)) <= 1e-3 * int(old)
    old, new = (text.replace(",", ".") for text in (old, new))
    decimals = max(len(text.partition(".")[2]) for text in (old, new))
    return abs(float(old) - float(new)) < 1.5 * 10**-decimals


@dataclass
class Net:
    """`cases` gives by name a function that returns nested data. They are kept in data/recorded-`name`.json.xz.

    Two floats are the same within `relative`, or within what `absolute` gives for their path.
    """

    name: str
    cases: Mapping[str, Callable[[], object]]
    relative: float = 1e-4
    absolute: Callable[[str], float] = lambda _path: 1e-6

    @property
    def record(self):
        return Path(__file__).parent / "data" / f"recorded-{self.name}.json.xz"

    @cached_property
    def _lines(self):
        """A case has a line of its own, so that a test parses no other."""
        text = lzma.decompress(self.record.read_bytes()).decode() if self.record.exists() else ""
        return dict(line.split("\t", 1) for line in text.split("\n") if line)

    def recorded(self, case):
        return json.loads(self._lines.get(case, "{}"))

    def present(self, case):
        return dict(flat(self.cases[case]()))

    def moved(self, before, now):
        """A line for each leaf that has changed, gone or come."""
        pairs = ((path, before.get(path, _ABSENT), now.get(path, _ABSENT)) for path in before | now)
        return [f"{path}: {old!r} → {new!r}" for path, old, new in pairs if not self._same(path, old, new)]

    def _same(self, path, old, new):
        if old == new:
            return True
        if isinstance(old, str) and isinstance(new, str):
            return same_words(old, new)
        are_numbers = {type(old), type(new)} in ({float}, {float, int})
        return are_numbers and math.isclose(old, new, rel_tol=self.relative, abs_tol=self.absolute(path))

    def check(self, case):
        moved = self.moved(self.recorded(case), self.present(case))
        if moved:
            heading = f"{len(moved)} moved in {case}. If that is meant, renew the net as tests/recording.py says."
            raise AssertionError("\n".join([heading, *moved[:20]]))

    def main(self):
        renews = sys.argv[1:] == ["renew"]
        lines = []
        for case in self.cases if renews else sys.argv[1:] or self.cases:
            before, now = self.recorded(case), self.present(case)
            moved = self.moved(before, now)
            for line in moved if before else [f"{len(now)} new leaves"]:
                print(f"{case}: {line}")
            # What has not moved stays as it is, so that a renewal without a change leaves the file alone.
            lines.append(f"{case}\t{json.dumps(now if moved else before, separators=(',', ':'))}\n")
        if renews:
            self.record.write_bytes(lzma.compress("".join(lines).encode()))
