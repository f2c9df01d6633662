"""One whole design for a task and a goal."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from palier.core.advice.merits import masses, shortest_life_h
from palier.core.designer.drafts import Draft, Task, draft_of, meeting_places, price_of
from palier.core.designer.ladders import Rung
from palier.core.designer.lubricant import lubricated
from palier.core.designer.schemes import Scheme, schemes_for
from palier.core.designer.sizing import bearing_edit, calls_for_size, changes_bearing, other_bearings
from palier.core.model.bearing import Bearing
from palier.core.plumbing.working import Cure
from palier.core.results import Results
from palier.core.search.freedom import allowed
from palier.core.search.loop import Budget, Trial, Wanted, each_of, search, trials_from
from palier.core.search.moves import adjustments, cures_of_notices, stouter_shafts
from palier.core.search.tidying import tidied

_TRIALS_A_SCHEME, _MOST_MOVES = 14, 10
_TRIALS, _TRIALS_FOR_A_FIRST = 40, 220
_TRIALS_FOR_A_BETTER = {"usual": 14, "mass": 20, "size": 20, "life": 20}
# By goal, how far beyond the best design a climb is given up. A larger bearing may yet spare some of the shaft.
_OUTRUN = {"usual": 1.1, "mass": 1.1, "size": 1.02}
_DEAREST = 2.75
# One size at both supports is worth so much more mass: one part to order, and one boring tool.
_PRICE_OF_TWO_SIZES = 1.25


class Found(NamedTuple):
    """The best design of a search, good or not."""

    trial: Trial
    scheme: Scheme
    is_good: bool
    has_reserves: bool


def figure_of(goal: str, results: Results) -> float:
    """Less is better."""
    mass = found.total_kg if (found := masses(results)) else math.inf
    if goal == "life":
        return -(shortest_life_h(results) or 0.0)
    if goal == "size":
        return max(own.bearing.D_mm for own in results.project.support if own.bearing) + mass / (1 + mass)
    return mass


class _Search:
    """Of one draft."""

    def __init__(self, task: Task, draft: Draft, goal: str, budget: Budget) -> None:
        self._task, self._draft, self._goal, self._budget = task, draft, goal, budget

    def _is_good(self, trial: Trial) -> bool:
        return trial.score.is_good and self._task.wishes.are_met_by(trial.results)

    def _edit(self, trial: Trial, chosen: dict[int, Bearing]) -> Cure:
        """A shaft that the search has drawn goes with the bearings that it was drawn for."""
        task, more = self._task, dict[str, object]()
        if trial.project.segment and not task.project.segment:
            more = {"segment": None, "shaft.start_mm": None}
        if task.wishes.tilt == "swivel" and self._draft.scheme.kind == "X":
            both = [chosen.get(index) or own.bearing for index, own in enumerate(trial.project.support)]
            places = meeting_places(task, [own for own in both if own])
            more |= {f"support[{index + 1}].x_mm": x for index, x in enumerate(places)}
        return bearing_edit(trial, chosen, more)

    def _moves(self, trial: Trial) -> Iterator[Cure]:
        def free(moves: Iterator[Cure]) -> Iterator[Cure]:
            kept = allowed(self._task.project, moves, keep_typed=True)
            return (move for move in kept if "arrangement.kind" not in move.set and self._keeps_wishes(move))

        sizes = (self._edit(trial, chosen) for chosen in other_bearings(trial, self._draft.ladders))
        cures, shafts = (
            free(cures_of_notices(trial)),
            free(iter(()) if self._task.with_reserves else stouter_shafts(trial)),
        )
        if calls_for_size(trial):
            return chain(islice(sizes, 3), cures, shafts, sizes, free(adjustments(trial)))
        return chain(islice(cures, 4), islice(sizes, 2), free(adjustments(trial)), cures, sizes)

    def _keeps_wishes(self, move: Cure) -> bool:
        wishes, preload = self._task.wishes, move.set.get("arrangement.preload", {"force_N": 1})
        if (wishes.no_play or self._draft.scheme.preload) and "force_N" not in (preload or {}):
            return False
        return wishes.matched or not any(key.endswith(".set") for key in move.set)

    def _rung(self, index: int, bearing: Bearing | None) -> Rung | None:
        return next((rung for rung in self._draft.ladders[index] if rung.bearing == bearing), None)

    def cost(self, trial: Trial) -> float:
        if self._goal != "usual":
            return figure_of(self._goal, trial.results)
        bearings, scheme = [own.bearing for own in trial.project.support], self._draft.scheme
        rungs = [self._rung(index, own) for index, own in enumerate(bearings)]
        rarity = sum(rung.rarity if rung else 1.0 for rung in rungs) / len(rungs)
        two_sizes = scheme.main == scheme.other and len(set(bearings)) > 1
        price = (
            price_of(scheme, trial.project, self._task.has_thrust)
            * rarity
            * (_PRICE_OF_TWO_SIZES if two_sizes else 1.0)
        )
        return figure_of("mass", trial.results) * price

    def _neighbours(self, trial: Trial) -> Iterator[Cure]:
        """One size at all supports, and the next better rung at each: the climb may have stepped over it."""
        ladders, present = self._draft.ladders, [own.bearing for own in trial.project.support]
        bearings, indices = [own for own in present if own], range(len(present))
        if self._goal == "usual" and len(set(bearings)) > 1:
            bore, rating = max(own.d_mm for own in bearings), 0.9 * max(own.C_kN for own in bearings)
            stout = (rung.bearing for rung in ladders[0] if rung.bearing.d_mm >= bore and rung.bearing.C_kN >= rating)
            for bearing in islice((own for own in stout if all(self._rung(index, own) for index in indices)), 2):
                yield self._edit(trial, dict.fromkeys(indices, bearing))
        for index, ladder in enumerate(ladders):
            at = next((at for at, rung in enumerate(ladder) if rung.bearing == present[index]), 0)
            if at:
                yield self._edit(trial, {index: ladder[at - 1].bearing})

    def run(self, trials: int, ceiling: float = math.inf) -> Found:
        """It ends at a good design, or at other bearings that cost more than the `ceiling`."""

        def enough(trial: Trial) -> bool:
            has_climbed = not trial.edits or changes_bearing(trial.edits[-1])
            return self._is_good(trial) or (has_climbed and ceiling < self.cost(trial) < math.inf)

        budget, left = self._budget, self._budget.left
        budget.left = allowance = min(trials, left)
        tried = search(budget.start(self._draft.project), self._moves, budget, _MOST_MOVES, enough)
        budget.left += left - allowance
        best = next(filter(self._is_good, tried), tried[0])
        return Found(best, self._draft.scheme, self._is_good(best), self._task.with_reserves)

    def polished(self, found: Found) -> Found:
        self._budget.left = math.inf
        near = trials_from(found.trial, each_of(self._neighbours(found.trial)), self._budget)
        best = min([found.trial, *filter(self._is_good, near)], key=self.cost)
        start = self._budget.start(self._draft.project)
        return found._replace(trial=tidied(start, best, self._budget, self._is_good, keep=changes_bearing))


def best_design(task: Task, goal: str, wanted: Wanted, patient: bool = True, rough: bool = False) -> Found | None:
    """The most promising schemes are tried first, for as long as one of them could beat the best design so far.

    Until one is good, a `patient` search goes on through all of them; a `rough` one ends there.
    None if no scheme has a bearing.
    """
    schemes = list(schemes_for(task.project, task.wishes, task.any_arrangement))
    if goal != "usual":  # What is much dearer is there for tasks that nothing else will do.
        cheapest = min(own.price for own in schemes)
        schemes = [own for own in schemes if own.price <= max(_DEAREST * cheapest, task.usual_price)]
    drafts = [own for own in map(partial(draft_of, task, goal=goal, wanted=wanted), schemes) if own]
    drafts.sort(key=lambda draft: (not draft.hopeful, draft.cost(goal)))
    most = _TRIALS_FOR_A_FIRST if patient else _TRIALS
    budget, best, failed = (
        Budget(most, wanted, missed=task.missed, analyse=task.analyse),
        list[tuple[_Search, Found]](),
        [],
    )
    promise, ceiling, spent = math.inf, math.inf, dict[tuple[Scheme, float], float]()
    for draft in drafts:
        if budget.left <= 0 or (best and (not draft.hopeful or draft.cost(goal) > promise)):
            break
        # Where it is all the same which support locates, the twin of a good draft would only repeat its climb.
        twins = draft.scheme._replace(locator=0), round(draft.cost(goal), 6)
        if twins in spent:
            budget.left -= spent[twins]
            continue
        own, left = _Search(task, draft, goal, budget), budget.left
        found = own.run(_TRIALS_A_SCHEME if draft.hopeful else 2, ceiling)
        if found.is_good and rough:
            return found
        if found.is_good:
            spent[twins] = left - budget.left
            budget.left = budget.left if best else min(budget.left, _TRIALS_FOR_A_BETTER[goal])
            best.append((own, found))
            promise = min(promise, _cost_as_drafted(draft, found.trial, goal))
            if goal in _OUTRUN:
                ceiling = min(ceiling, _OUTRUN[goal] * own.cost(found.trial))
        else:
            failed.append((own, found))
    if not best and failed and patient:  # The scheme that came nearest gets a longer try.
        own, found = min(failed, key=lambda pair: pair[1].trial.score)
        budget.left = math.inf
        found = own.run(3 * _TRIALS_A_SCHEME)
        if not found.is_good:
            return found
        best.append((own, found))
    if not best:
        return min((found for _own, found in failed), key=lambda found: found.trial.score, default=None)
    own, found = min(best, key=lambda pair: pair[0].cost(pair[1].trial))
    found = own.polished(found)
    return found._replace(trial=lubricated(found.trial, budget, task.wishes))


def _cost_as_drafted(draft: Draft, trial: Trial, goal: str) -> float:
    """On the scale of `Draft.cost`."""
    ladders = [
        [next((rung for rung in ladder if rung.bearing == own.bearing), ladder[0])]
        for ladder, own in zip(draft.ladders, trial.project.support, strict=True)
    ]
    return draft._replace(project=trial.project, ladders=ladders).cost(goal)
