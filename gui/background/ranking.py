"""The worker's job of ranking bearings, a moment at a time."""

import time
from collections.abc import Sequence
from typing import Any, NamedTuple, cast

from palier.catalog import bearings
from palier.core import Bearing, Project
from palier.core.advice.candidates import Candidate
from palier.core.advice.filters import Filters
from palier.core.advice.ranking import Ranker, Ranking
from palier.core.plumbing.labels import in_labels
from palier.gui.background.serving import Wanted

_SECONDS_BETWEEN_VIEWS = 0.25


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
