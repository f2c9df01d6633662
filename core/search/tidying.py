"""Leaving out the edits that a good design turns out not to need."""

from collections.abc import Callable, Sequence
from functools import reduce

from palier.core.checks.cures import apply_cure
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.working import Cure
from palier.core.search.loop import Budget, Trial


def still_counting(edits: Sequence[Cure]) -> list[Cure]:
    """Without those that later ones overwrite."""
    return [
        edit
        for at, edit in enumerate(edits)
        if not set(edit.set) <= {key for own in edits[at + 1 :] for key in own.set}
    ]


def tidied(
    start: Trial,
    found: Trial,
    budget: Budget,
    is_good: Callable[[Trial], bool],
    keep: Callable[[Cure], bool] = lambda _edit: False,
) -> Trial:
    """Each edit is left out in turn, unless it is one to `keep`. The budget does not limit this."""
    found = found._replace(edits=tuple(still_counting(found.edits)))
    for edit in found.edits:
        rest = tuple(own for own in found.edits if own is not edit)
        try:
            fewer = None if keep(edit) else budget.start(reduce(apply_cure, rest, start.project))
        except InputError:
            continue
        if fewer and is_good(fewer):
            found = fewer._replace(edits=rest)
    return found
