"""The loop: take the best design so far, try its next move, and go on."""

import heapq
from collections.abc import Callable, Iterable, Iterator
from itertools import count
from typing import NamedTuple

from palier.core.checks.cures import apply_cure
from palier.core.checks.findings import Check
from palier.core.judging import results_of
from palier.core.model.project import Project
from palier.core.plumbing.errors import Cancelled, InputError
from palier.core.plumbing.working import Cure
from palier.core.results import Results
from palier.core.search.score import Score, missed_checks, score_of

Wanted = Callable[[], bool]


class Trial(NamedTuple):
    """A design, and the edits that led to it from the start. `missed` are its checks that are not good."""

    results: Results
    edits: tuple[Cure, ...]
    missed: list[Check]
    score: Score

    @property
    def project(self) -> Project:
        return self.results.project


Moves = Callable[[Trial], Iterable[Cure]]
"""The edits to try on a design, the likeliest first. They are asked for one by one."""


def each_of(edits: Iterable[Cure]) -> Moves:
    """For a search that is one move deep."""
    return lambda _trial: edits


class Budget:
    """It counts designs and not seconds, so that a search gives the same answer on any PC. None is calculated twice.

    `sequel` gives an edit that belongs to a move, such as fitting a typed shaft to a new bearing. `missed` may ask
    more of a design than its verdict does, or less. Searches that share a memory in `analyse` each count
    a design as their own.
    """

    def __init__(
        self,
        trials: float,
        wanted: Wanted = lambda: True,
        sequel: Callable[[Results], Cure | None] = lambda _results: None,
        missed: Callable[[Results], list[Check]] = missed_checks,
        analyse: Callable[[Project], Results] = results_of,
    ) -> None:
        self.left, self.wanted, self.sequel, self.missed = trials, wanted, sequel, missed
        self._analyse, self._known = analyse, dict[Project, Results]()

    def start(self, design: Project | Results) -> Trial:
        """It is calculated even if nothing is left."""
        if isinstance(design, Results):
            self._known[design.project] = design
        return self._trial(self._results(design if isinstance(design, Project) else design.project), ())

    def _results(self, project: Project) -> Results:
        if project not in self._known:
            if not self.wanted():
                raise Cancelled
            self.left -= 1
            self._known[project] = self._analyse(project)
        return self._known[project]

    def _trial(self, results: Results, edits: tuple[Cure, ...]) -> Trial:
        missed = self.missed(results)
        return Trial(results, edits, missed, score_of(results, missed))

    def _edited(self, trial: Trial, edit: Cure) -> Trial | None:
        try:
            project = apply_cure(trial.project, edit)
        except InputError:
            return None
        return self._trial(self._results(project), (*trial.edits, edit))

    def after(self, trial: Trial, move: Cure) -> Trial | None:
        """None if the move makes no valid project."""
        moved = self._edited(trial, move)
        sequel = self.sequel(moved.results) if moved else None
        return (moved and sequel and self._edited(moved, sequel)) or moved


def trials_from(start: Trial, moves: Moves, budget: Budget, depth: int = 1) -> Iterator[Trial]:
    """Each new design as it is tried, at most `depth` moves from the start. The best one so far moves next."""
    order, seen = count(), set[Project]()
    waiting = [(start.score, next(order), start, iter(moves(start)), 1)]
    while waiting and budget.left > 0:
        _score, _order, trial, left, level = waiting[0]
        move = next(left, None)
        if move is None:
            heapq.heappop(waiting)
        elif (found := budget.after(trial, move)) and found.project not in seen:
            seen.add(found.project)
            yield found
            if level < depth and not found.score.refusals and found.project != start.project:
                heapq.heappush(waiting, (found.score, next(order), found, iter(moves(found)), level + 1))


def search(
    start: Trial,
    moves: Moves,
    budget: Budget,
    depth: int = 1,
    enough: Callable[[Trial], bool] = lambda trial: trial.score.is_good,
) -> list[Trial]:
    """The start and all that was tried until one was `enough`, the best first."""
    tried = [start]
    for trial in () if enough(start) else trials_from(start, moves, budget, depth):
        tried.append(trial)
        if enough(trial):
            break
    return sorted(tried, key=lambda trial: trial.score)
