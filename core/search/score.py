"""How good a design is."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from palier.core.checks.findings import Check, Level
from palier.core.results import Results

# What a check that measures nothing is taken to lack, and the most that any is: as the logarithm of a ratio.
_UNMEASURED, _MOST_SHORTFALL = 1.0, 10.0


class Score(NamedTuple):
    """The smaller, the better, from its first field to its last. `refusals` are entries that cannot be calculated."""

    refusals: int
    gravity: int
    failures: int
    doubts: int
    shortfall: float

    @property
    def is_good(self) -> bool:
        return not (self.refusals or self.gravity)


def missed_checks(results: Results) -> list[Check]:
    """The gravest first."""
    missed = (check for check in results.findings.checks if check.level != "good")
    return sorted(missed, key=lambda check: (-check.level.gravity, -shortfall_of(check)))


def shortfall_of(check: Check) -> float:
    margin = check.margin
    if margin is None or margin >= 1:
        return _UNMEASURED
    return min(-math.log(margin), _MOST_SHORTFALL) if margin > 0 else _MOST_SHORTFALL


def score_of(results: Results, missed: Sequence[Check]) -> Score:
    """`missed` may hold more or fewer checks than the verdict's own."""
    unjudged = results.verdict.level == "none"
    gravity = max((check.level.gravity for check in missed), default=Level.NONE.gravity * unjudged)
    failures = sum(check.level == "fail" for check in missed)
    shortfall = round(sum(map(shortfall_of, missed)), 3)
    return Score(len(results.errors), gravity, failures, len(missed) - failures, shortfall)
