"""Which faults are a candidate's, and which belong to the rest of the design."""

from collections.abc import Callable, Iterable

from palier.core.advice.candidates import Candidate
from palier.core.advice.trial import Trial
from palier.core.checks.findings import Check


def standing_faults(trials: Iterable[Trial], present: Callable[[], Trial | None]) -> list[Check]:
    """The faults that no bearing mends: every sound trial has them, and so has the `present` design."""
    sound = [trial for trial in trials if trial.is_sound]
    standing = list(sound[0].missed) if sound else []
    for trial in sound[1:]:
        standing = _shared(standing, trial.missed)
    before = present() if standing else None
    if before is None or before.candidate.refusal:
        return standing
    # A present bearing that fails at its own job proves nothing about its own place.
    kept = [] if before.is_sound else [check for check in standing if check.where in before.names]
    return kept + _shared(before.missed, [check for check in standing if check not in kept])


def judged(trial: Trial, standing: list[Check]) -> Candidate:
    """The candidate with the faults that it adds to the `standing` ones, or makes graver."""
    if trial.candidate.refusal:
        return trial.candidate
    excused = {(check.code, check.where, level) for check in standing for level in (check.level, "doubt")}
    return trial.charged_with([c for c in trial.missed if (c.code, c.where, c.level) not in excused])


def _shared(first: Iterable[Check], second: Iterable[Check]) -> list[Check]:
    """The checks that both miss, each in its milder form."""
    others = list(second)
    found = []
    for check in first:
        same = [other for other in others if (other.code, other.where) == (check.code, check.where)]
        if same:
            milder = check.level == "fail" and all(other.level == "doubt" for other in same)
            found.append(same[0] if milder else check)
    return found
