"""The one preload that Palier recommends."""

from collections.abc import Callable, Sequence
from itertools import chain
from typing import Protocol

import msgspec
import numpy as np

from palier.core.calculation import Calculation
from palier.core.checks.cures import apply_cure
from palier.core.checks.findings import Check, Findings, Level
from palier.core.checks.remedies import preload_edit, rounded_up
from palier.core.elastic.preload import Preloading, mounted_force
from palier.core.life.preload_sweep import sweep_life
from palier.core.model.project import Project
from palier.core.plumbing.errors import Cancelled, InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import Cure, Proposer

_POINTS = 41
_MOST_TRIALS = 10
_CLOSE_ENOUGH = 1.1
_CLEARLY_LONGER = 1.05
# The checks that call for more preload, each with the reason that it gives.
_NEEDS = {
    "minimum_load": N_("The least that keeps the elements from skidding."),
    "preload": N_("The least that the thrust does not lift off."),
    "spring": N_("The least that holds the thrust and the induced loads."),
}


_CURED_BY_PRELOAD = ("below_minimum_load", "too_little_thrust", "lift_off", "running_life_short")


class Recommendation(msgspec.Struct, frozen=True, kw_only=True):
    """The cold preload: a force, or with none an end play, as a negative offset. `cure` is the edit that takes it."""

    force_N: float
    offset_um: float | None = None
    reason: str
    cure: Cure


class Judged(Protocol):
    @property
    def checks(self) -> Sequence[Check]: ...
    @property
    def errors(self) -> Sequence[InputError]: ...
    @property
    def inner(self) -> Calculation | None: ...


def recommend_preload(
    calculation: Calculation, calculate: Callable[[Project], Judged], wanted: Callable[[], bool]
) -> Recommendation | None:
    """The preload of the longest reference life, raised until minimum load, thrust and a spring's loads are met.

    None if nothing can be preloaded, or if no preload meets them.
    """
    preloading = calculation.preloading
    if (
        preloading is None
        or not calculation.states.mean_speed
        or not all(own.takes_preload for own in preloading.places)
    ):
        return None
    force, offset = _longest_life(calculation, preloading, wanted)
    reason = _("It gives the longest reference life.")
    if not force:
        reason = _("It gives the longest life once the machine is warm.")
    enough, too_little = None, 0.0
    for _trial in range(_MOST_TRIALS):
        if not wanted():
            raise Cancelled
        found = _proposal(calculation, preloading, force, offset, reason)
        trial = calculate(apply_cure(calculation.layout.project, found.cure)) if found else None
        if found is None or trial is None or trial.errors:
            break
        if unmet := _unmet(trial.checks, preloading):
            worst, too_little = min(unmet, key=_margin), found.force_N
            force, offset = max(too_little * 1.02 / _margin(worst), _lightest(preloading)), None
            reason = _(_NEEDS[worst.code])
        else:
            enough = found
        if enough:
            force = (too_little + enough.force_N) / 2
            if not too_little or enough.force_N <= _CLOSE_ENOUGH * too_little:
                break
    return enough


def unless_worse(found: Recommendation, present: Judged, calculate: Callable[[Project], Judged]) -> Recommendation:
    """The reference life leaves out the oil film and the heat, so the present preload may last longer as it runs."""
    calculation = present.inner
    preloading = calculation.preloading if calculation else None
    if not (calculation and preloading and preloading.force > 0) or _unmet(present.checks, preloading):
        return found
    trial = calculate(apply_cure(calculation.layout.project, found.cure))
    if _faults(present) > _faults(trial) or _shortest_life(present) <= _CLEARLY_LONGER * _shortest_life(trial):
        return found
    reason = _("It is the present one, which lasts well as it runs.")
    force = float(f"{mounted_force(calculation.layout, preloading, calculation.fits):.3g}")
    return Recommendation(force_N=force, reason=reason, cure=Cure(_("Keep the preload"), {}))


def _faults(judged: Judged) -> int:
    return sum(check.level != "good" for check in judged.checks)


def _shortest_life(judged: Judged) -> float:
    return min((own.hours for own in judged.inner.running.values()), default=0.0) if judged.inner else 0.0


def preferring(recommendation: Recommendation, findings: Findings) -> dict[int, Proposer]:
    """The recommended preload goes first wherever a preload may cure, so that the advice names one figure."""

    def first(others: Proposer) -> Proposer:
        return lambda: chain([recommendation.cure], others())

    return {
        at: first(own) if findings.notices[at].code in _CURED_BY_PRELOAD else own
        for at, own in findings.proposers.items()
    }


def sets_preload(cure: Cure) -> bool:
    return any(key == "arrangement.preload" or key.endswith(".set_preload_N") for key in cure.set)


def with_one_preload(cures: dict[int, Cure], findings: Findings) -> dict[int, Cure]:
    """Of cures that name different preloads, only that of the gravest notice is offered."""
    gravest_first = sorted(cures, key=lambda at: (-Level.of(findings.notices[at]).gravity, at))
    first = next((cures[at].set for at in gravest_first if sets_preload(cures[at])), None)
    return {at: cure for at, cure in cures.items() if not sets_preload(cure) or cure.set == first}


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
    peak = int(np.nanargmax(sweep.system))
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
        text = _("Leave {play} of end play when cold").format(play=show_with_unit(-offset, "µm"))
        cure = Cure(text, {"arrangement.preload": {"kind": "rigid", "offset_um": offset}})
        return Recommendation(force_N=0.0, offset_um=offset, reason=reason, cure=cure)
    edit = preload_edit(calculation, preloading.places[0], force)
    return Recommendation(force_N=rounded_up(force), reason=reason, cure=edit) if edit else None


def _unmet(checks: Sequence[Check], preloading: Preloading) -> list[Check]:
    places = {"", *(place.name for place in preloading.places)}
    return [check for check in checks if check.code in _NEEDS and check.level != "good" and check.where in places]


def _margin(check: Check) -> float:
    """A bearing that has gone slack gives no measure of what it lacks, so the force at most doubles in a trial."""
    return min(max(check.margin or 0.0, 0.5), 0.97)
