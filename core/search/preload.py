"""The one preload that Palier recommends."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from palier.core.calculation import Calculation
from palier.core.checks.findings import Check
from palier.core.checks.recommendation import Recommendation
from palier.core.checks.remedies import end_play_edit, preload_edit, rounded_up
from palier.core.elastic.preload import Preloading, mounted_force
from palier.core.life.preload_sweep import sweep_life
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.working import Cure
from palier.core.search.loop import Budget, Trial, each_of, trials_from

_POINTS = 41
_MOST_TRIALS = 10
_CLOSE_ENOUGH = 1.1
_CLEARLY_LONGER, _SAME_LIFE = 1.05, 1 - 1e-6
# Of the first choice, if that spoils a check that a preload was not meant to meet.
_LIGHTER = 0.5
# The checks that call for more preload, each with the reason that it gives.
_NEEDS = {
    "minimum_load": N_("The least that keeps the elements from skidding."),
    "preload": N_("The least that the thrust does not lift off."),
    "spring": N_("The least that holds the thrust and the induced loads."),
}


def recommend_preload(present: Trial, budget: Budget) -> Recommendation | None:
    """That of the longest reference life, raised until minimum load, thrust and a spring's loads are met.

    It never scores worse than the present design. None if nothing can be preloaded, or if no preload meets them.
    """
    calculation = present.results.inner
    preloading = calculation.preloading if calculation else None
    if not (calculation and preloading and calculation.states.mean_speed):
        return None
    if not all(own.takes_preload for own in preloading.places):
        return None
    ladder = _Ladder(present, calculation, preloading, budget.wanted)
    for trial in trials_from(present, each_of(ladder.moves()), budget):
        ladder.note(trial)
    if ladder.best and not _lasts_longer(present, ladder.best[0], preloading):
        return ladder.best[1]
    if preloading.force <= 0 or _unmet(present.results.checks, preloading):
        return None
    reason = _("It is the present one, which lasts well as it runs.")
    force = float(f"{mounted_force(calculation.layout, preloading, calculation.fits):.3g}")
    return Recommendation(force_N=force, reason=reason, cure=Cure(_("Keep the preload"), {}))


class _Ladder:
    """The preloads to try. Each follows from what was noted of the one before."""

    def __init__(
        self, present: Trial, calculation: Calculation, preloading: Preloading, wanted: Callable[[], bool]
    ) -> None:
        self._present, self._calculation, self._preloading, self._wanted = present, calculation, preloading, wanted
        self._last = present
        self.best: tuple[Trial, Recommendation] | None = None

    def note(self, trial: Trial) -> None:
        self._last = trial

    def moves(self) -> Iterator[Cure]:
        calculation, preloading = self._calculation, self._preloading
        force, offset = _longest_life(calculation, preloading, self._wanted)
        reason = _("It gives the longest reference life.")
        if not force:
            reason = _("It gives the longest life once the machine is warm.")
        enough, too_little = 0.0, 0.0
        for _trial in range(_MOST_TRIALS):
            found = _proposal(calculation, preloading, force, offset, reason)
            if found is None:
                return
            self._last = self._present  # Unless the move changes something.
            yield found.cure
            if self._last.score.refusals > self._present.score.refusals:
                return
            if unmet := _unmet(self._last.results.checks, preloading):
                worst, too_little = min(unmet, key=_margin), found.force_N
                force, offset = max(too_little * 1.02 / _margin(worst), _lightest(preloading)), None
                reason = _(_NEEDS[worst.code])
                if not enough:
                    continue
            elif self._last.score <= self._present.score:
                enough, self.best = found.force_N, (self._last, found)
            elif too_little or not force:
                enough = found.force_N
            else:
                force, reason = force * _LIGHTER, _("A heavier one would spoil another check.")
                continue
            if not too_little or enough <= _CLOSE_ENOUGH * too_little:
                return
            force = (too_little + enough) / 2


def _lasts_longer(present: Trial, other: Trial, preloading: Preloading) -> bool:
    """The reference life leaves out the oil film and the heat, so the present preload may last longer as it runs."""
    if preloading.force <= 0 or _unmet(present.results.checks, preloading) or other.score < present.score:
        return False
    return _shortest_life(present) > _CLEARLY_LONGER * _shortest_life(other)


def _shortest_life(trial: Trial) -> float:
    inner = trial.results.inner
    return min((own.hours for own in inner.running.values()), default=0.0) if inner else 0.0


def _lightest(preloading: Preloading) -> float:
    return 0.002 * min(float(place.bearing_set.C) for place in preloading.places if place.bearing_set)


def _longest_life(
    calculation: Calculation, preloading: Preloading, wanted: Callable[[], bool]
) -> tuple[float, float | None]:
    """The force at the top of the plot of life against preload, and the offset if that lies in end play."""
    if calculation.equilibrium is None:
        return _lightest(preloading), None
    sweep = sweep_life(calculation.equilibrium, calculation.states, _POINTS, wanted)
    if sweep.best is None or sweep.force is None:
        return _lightest(preloading), None
    # While one bearing carries nothing the life is level, and the least play or preload is then the one to advise.
    level = np.flatnonzero(sweep.system >= _SAME_LIFE * np.nanmax(sweep.system))
    peak = level[np.abs(sweep.x[level]).argmin()]
    x, force = float(sweep.x[peak]), float(sweep.force[peak])
    # The points move with the present preload, so advice that has been taken would otherwise change again.
    if abs(x - sweep.present) <= sweep.x[1] - sweep.x[0]:
        x, force = sweep.present, preloading.force
    # Without heat, end play gains too little to be worth a shaft that shakes.
    if force <= 0 and preloading.growth > 0 and not preloading.in_set:
        return 0.0, float(round(x))
    return max(force, _lightest(preloading)), None


def _proposal(
    calculation: Calculation, preloading: Preloading, force: float, offset: float | None, reason: str
) -> Recommendation | None:
    if offset is not None:
        cure = end_play_edit(calculation.layout.arrangement.preload, -offset)
        return Recommendation(force_N=0.0, offset_um=offset, reason=reason, cure=cure)
    edit = preload_edit(calculation, preloading.places[0], force)
    return Recommendation(force_N=rounded_up(force), reason=reason, cure=edit) if edit else None


def _unmet(checks: Sequence[Check], preloading: Preloading) -> list[Check]:
    places = {"", *(place.name for place in preloading.places)}
    return [check for check in checks if check.code in _NEEDS and check.level != "good" and check.where in places]


def _margin(check: Check) -> float:
    """A bearing that has gone slack gives no measure of what it lacks, so the force at most doubles in a trial."""
    return min(max(check.margin or 0.0, 0.5), 0.97)
