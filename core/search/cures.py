"""A cure for each notice: the first of its check's moves that mends that check."""

from collections.abc import Iterable
from itertools import islice

from palier.core.checks.findings import Findings, Level
from palier.core.checks.recommendation import Recommendation, sets_preload
from palier.core.plumbing.working import Cure, Notice
from palier.core.search.loop import Budget, Trial, each_of, trials_from

_MOST_TRIALS_A_NOTICE = 5
_CURED_BY_PRELOAD = ("below_minimum_load", "too_little_thrust", "lift_off", "running_life_short")
# A cure that sets one of these must suit every check that it rules, or it only trades one fault for another.
_RULED_BY = {
    "speed_rpm": ("critical_speed", "speed", "lubrication", "centrifugal"),
    "stabilised_C": ("temperature", "seal_temperature", "grease_life", "relubrication"),
}


def find_cures(present: Trial, budget: Budget, preload: Recommendation | None) -> dict[int, Cure]:
    """By a notice's place in the findings. The gravest come first, and the recommended preload before any other."""
    findings, cures = present.results.findings, {}
    for at in gravest_first(findings, findings.proposers):
        proposed = [*islice(findings.proposers[at](), _MOST_TRIALS_A_NOTICE)]
        if preload and preload.cure.set and findings.notices[at].code in _CURED_BY_PRELOAD:
            proposed.insert(0, preload.cure)
        trials = trials_from(present, each_of(proposed), budget)
        if found := next((trial for trial in trials if _is_cured(at, present, trial)), None):
            cures[at] = found.edits[0]
    return _with_one_preload(cures, findings)


def gravest_first(findings: Findings, places: Iterable[int]) -> list[int]:
    return sorted(places, key=lambda at: (-Level.of(findings.notices[at]).gravity, at))


def _is_cured(at: int, present: Trial, trial: Trial) -> bool:
    before, after = present.results.findings, trial.results.findings
    notice, check = before.notices[at], before.check_of.get(at)
    if trial.score > present.score or any(_same(notice, own) for own in after.notices):
        return False
    missed = [own for own in after.checks if own.level != "good"]
    if check and any((own.code, own.where) == (check.code, check.where) for own in missed):
        return False
    ruled = [code for key in trial.edits[0].set for code in _RULED_BY.get(key.rpartition(".")[2], ())]
    if any(own.code in ruled for own in missed):
        return False
    known = {(own.code, own.where, own.level) for own in before.checks}
    known |= {(code, where, Level.DOUBT) for code, where, level in known if level == "fail"}
    new = {own.level for own in missed if (own.code, own.where, own.level) not in known}
    # Only the cure of a fault may bring a new doubt.
    return Level.FAIL not in new and (notice.level == "error" or not new)


def _same(one: Notice, other: Notice) -> bool:
    return (one.code, one.where) == (other.code, other.where)


def _with_one_preload(cures: dict[int, Cure], findings: Findings) -> dict[int, Cure]:
    """Of cures that name different preloads, only that of the gravest notice is offered."""
    first = next((cures[at].set for at in gravest_first(findings, cures) if sets_preload(cures[at])), None)
    return {at: cure for at, cure in cures.items() if not sets_preload(cure) or cure.set == first}
