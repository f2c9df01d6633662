"""What the worker is asked to do. Each job ends in `wanted`, and raises Cancelled once that is false."""

import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, cast

from palier import resources
from palier.catalog import bearings
from palier.core import Bearing, Project, Results, analyse
from palier.core.advice.candidates import Candidate
from palier.core.advice.filters import Filters
from palier.core.advice.ranking import Ranker, Ranking
from palier.core.analysis import advise
from palier.core.plumbing.labels import in_labels
from palier.core.results import Advice
from palier.gui.background.serving import Wanted
from palier.gui.exhibits import example_project

_SECONDS_BETWEEN_VIEWS = 0.25


def as_they_are(results: Results, _wanted: Wanted) -> Results:
    return results


class Advised(NamedTuple):
    """All that advice adds to results, so that they need not be sent again."""

    own: Advice | None
    shafts: dict[str, "Advised"]

    def added_to(self, results: Results) -> Results:
        if self.shafts:
            results = results.with_shafts(
                {name: own.added_to(results.shafts[name]) for name, own in self.shafts.items()}
            )
        return results.with_advice(self.own) if self.own else results


def _advice_in(results: Results) -> Advised:
    return Advised(results.advice, {name: _advice_in(own) for name, own in results.shafts.items()})


def advice_on(results: Results, wanted: Wanted) -> Advised:
    return _advice_in(advise(results, wanted))


def example_results(name: str, _wanted: Wanted) -> tuple[str, Results]:
    return name, analyse(example_project(resources.example(name)), elastic=False, advice=False)


def each_of(sweeps: Mapping[str, Callable[[Results, Wanted], Any]], results: Results, wanted: Wanted) -> dict[str, Any]:
    return {key: sweep(results, wanted) for key, sweep in sweeps.items()}


class Search(NamedTuple):
    """What is ranked. Another `number` starts afresh, as after an import of bearings."""

    number: int
    project: Project
    indices: tuple[int, ...]
    filters: Filters


class Stage(NamedTuple):
    """How far a ranking has come. It is `finished` once enough pass, or nothing is left to try.

    Thousands of bearings are slow to unpickle, so each goes as its row in the catalogue.
    """

    rows: Ranking
    required_h: float | None
    finished: bool

    def ranking(self, stock: Sequence[Bearing]) -> Ranking:
        listed = [Candidate(stock[row], *rest) for row, *rest in cast(list[Any], self.rows.candidates)]
        return self.rows._replace(candidates=listed)


_under_way: dict[Search, tuple[Ranker, dict[Bearing, int]]] = {}


def rank_on(search: Search, enough: int, wanted: Wanted) -> Stage:
    """A moment's more work on a ranking."""
    if search not in _under_way:
        stock = bearings()
        _under_way.clear()
        ranker = Ranker(search.project, search.indices, stock, search.filters, wanted)
        _under_way[search] = ranker, {bearing: row for row, bearing in enumerate(stock)}
    (ranker, row_of), until = _under_way[search], time.monotonic() + _SECONDS_BETWEEN_VIEWS
    more = ranker.advance(enough, wanted)
    while more and time.monotonic() < until:
        more = ranker.advance(enough, wanted)
    ranking = ranker.ranking()
    named = (
        own._replace(refusal=in_labels(own.refusal, search.project)) if own.refusal else own
        for own in ranking.candidates
    )
    rows: list[Any] = [(row_of[own.bearing], *own[1:]) for own in named]
    return Stage(ranking._replace(candidates=rows), ranker.required_h, not more)
