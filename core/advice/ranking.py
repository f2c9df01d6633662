"""Ranking bearings for a support: all are screened at once, and the best confirmed in turn by the whole analysis."""

import math
from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from palier.core.advice.blame import judged, standing_faults
from palier.core.advice.candidates import Candidate
from palier.core.advice.filters import Filters
from palier.core.advice.repair import strangeness, written_down
from palier.core.advice.screen import HOPEFUL, LIGHTLY_LOADED, Screened, screen
from palier.core.advice.stock import stock_of
from palier.core.advice.trial import Trial, tried_in_turn, try_design, with_bearing
from palier.core.checks.findings import Check
from palier.core.checks.verdict import placed
from palier.core.judging import results_of
from palier.core.model.bearing import Bearing
from palier.core.model.project import Project
from palier.core.plumbing.numbers import Num
from palier.core.results import Results

__all__ = ["Candidate", "Filters", "Ranker", "Ranking", "rank", "with_bearing"]

_MOST_VARIANTS = 4


class Ranking(NamedTuple):
    """Those that pass, those that wait to be confirmed, near misses, then the rest.

    `remarks` say once what is wrong with the rest of the design. Of the sizes that the screen let through, `tried` have
    been through the whole analysis and `left` have not. Existing parts are `assumed` if the project lacks their sizes.
    """

    candidates: list[Candidate]
    remarks: tuple[str, ...] = ()
    tried: int = 0
    left: int = 0
    assumed: bool = False

    @property
    def passing(self) -> list[Candidate]:
        return [candidate for candidate in self.candidates if candidate.passes]


def rank(
    project: Project, indices: Sequence[int], bearings: Sequence[Bearing], filters: Filters, enough: int | None = 10
) -> Ranking:
    """The bearings of the right family and bore at the supports `indices`, confirmed until `enough` pass."""
    ranker = Ranker(project, indices, bearings, filters)
    while ranker.advance(enough):
        pass
    return ranker.ranking()


class Ranker:
    """A ranking under way, screened when it is made. It numbers the sizes in the order in which they are confirmed.

    Each call of `advance` is a short step, so that its caller can show progress, stop, and go on later.
    """

    def __init__(
        self,
        project: Project,
        indices: Sequence[int],
        bearings: Sequence[Bearing],
        filters: Filters,
        wanted: Callable[[], bool] = lambda: True,
    ) -> None:
        as_made = written_down(project)
        self._assumed = as_made != project
        self._project, self._indices, self._filters = filters.demanded_of(as_made), indices, filters
        self._screened = screened = screen(self._project, indices, stock_of(bearings), filters, wanted)
        self._start, self._grades = results_of(self._project), screened.grades
        self._size = np.arange(len(bearings)) if filters.variants else screened.stock.size
        self._leaders = self._in_order(self._best_variants())
        self._first_look = screened.candidates(self._leaders)
        self._trials: dict[int, list[Trial]] = {}
        self._judged: dict[int, Candidate] = {}
        self._standing: list[Check] = []
        self._present = cache(partial(_try_present, self._start, indices))

    @property
    def required_h(self) -> float | None:
        return self._screened.required_h

    @property
    def tried(self) -> int:
        return len(self._judged)

    def _best_variants(self) -> Num:
        """Of each size, the first in the catalogue of those that the screen grades best."""
        rows = self._screened.rows
        rows = rows[np.argsort(self._grades[rows], kind="stable")]
        return rows[np.unique(self._size[rows], return_index=True)[1]]

    def _in_order(self, rows: Num) -> Num:
        strange = strangeness(self._project, self._indices, self._screened.stock)[rows]
        keys = [self._grades[rows], strange, *_sort_keys(self._screened, self._filters.sort, rows)]
        return rows[np.lexsort(keys[::-1])]

    def advance(self, enough: int | None, wanted: Callable[[], bool] = lambda: True) -> bool:
        """Confirm one more size. False if none is left, or if the first `enough` that pass are known."""
        number = self._next(math.inf if enough is None else enough)
        if number is None:
            return False
        trials = []
        for trial in tried_in_turn(self._start, self._indices, self._variants(number), wanted):
            trials.append(trial)
            if judged(trial, self._standing).passes:
                break
        self._trials[number] = trials
        self._judge(number)
        return True

    def _judge(self, newest: int) -> None:
        before = self._standing
        self._standing = standing_faults((trial for own in self._trials.values() for trial in own), self._present)
        for number in [newest] if self._standing == before else self._trials:
            variants = [judged(trial, self._standing) for trial in self._trials[number]]
            self._judged[number] = min(variants, key=_order)

    def _queue(self) -> range:
        """Those below their minimum load are worth a trial only if nothing else passes."""
        grades = self._grades[self._leaders]
        hopeless = not any(candidate.passes for candidate in self._judged.values()) or self._all_too_light
        return range(int((grades <= (LIGHTLY_LOADED if hopeless else HOPEFUL)).sum()))

    @property
    def _all_too_light(self) -> bool:
        names = {self._project.support[index].name for index in self._indices}
        return any(check.code == "minimum_load" and check.where in names for check in self._standing)

    def _next(self, enough: float) -> int | None:
        passing, queue = 0, self._queue()
        for number in queue:
            if passing >= enough:
                return self._witness(queue) if self._standing else None
            if number not in self._judged:
                return number
            passing += self._judged[number].passes
        return None

    def _witness(self, queue: range) -> int | None:
        """Before a fault is laid to the design, the last hopeful size of each family has its chance to mend it."""
        hopeful = (number for number in queue if self._grades[self._leaders[number]] == HOPEFUL)
        last = {self._first_look[number].bearing.type: number for number in hopeful}
        return next((number for number in last.values() if number not in self._judged), None)

    def _variants(self, number: int) -> list[Bearing]:
        """Those of a size that the screen grades as its best, less those that would fare the same."""
        leader, rows = self._leaders[number], self._screened.rows
        rows = rows[(self._size[rows] == self._size[leader]) & (self._grades[rows] == self._grades[leader])]
        distinct: dict[object, Bearing] = {}
        for row in rows:
            bearing = self._screened.stock.bearings[row]
            distinct.setdefault((bearing.design, bearing.contact_angle_deg, bearing.C_kN), bearing)
        return list(distinct.values())[:_MOST_VARIANTS]

    def ranking(self) -> Ranking:
        """As far as it has come."""
        queue, found = self._queue(), list(self._first_look)
        if self._all_too_light:
            found[: len(queue)] = [candidate._replace(faults=(), near=False) for candidate in found[: len(queue)]]
        for number, candidate in self._judged.items():
            found[number] = candidate
        if self._filters.sort == "life":
            found.sort(key=lambda candidate: 0.0 if math.isnan(candidate.life_h) else -candidate.life_h)
        left = sum(number not in self._judged for number in queue)
        return Ranking(sorted(found, key=_order), self._remarks(), self.tried, left, self._assumed)

    def _remarks(self) -> tuple[str, ...]:
        texts = [
            placed(check.where, check.text) for check in sorted(self._standing, key=lambda check: check.level != "fail")
        ]
        texts += [trial.unjudged for own in self._trials.values() for trial in own if trial.unjudged]
        return tuple(dict.fromkeys(texts))


def _try_present(present: Results, indices: Sequence[int]) -> Trial | None:
    return try_design(present, indices) if all(present.project.support[index].bearing for index in indices) else None


def _sort_keys(screened: Screened, sort: str, rows: Num) -> list[Num]:
    stock = screened.stock
    by_size = [stock.D[rows], stock.B[rows], -stock.C[rows]]
    if sort == "mass":
        return [stock.mass[rows], *by_size]
    if sort == "life":
        return [-screened.figures[0, rows], *by_size]
    return by_size


def _order(candidate: Candidate) -> tuple[int, bool, bool]:
    return _group(candidate), not candidate.drops_in, candidate.seated is False


def _group(candidate: Candidate) -> int:
    if candidate.refusal:
        return 5
    if not candidate.faults:
        return 0 if candidate.confirmed else 1
    if candidate.near:
        return 2 if candidate.verdict == "doubt" else 3
    return 4
