"""Applying a cure, and trying it before it is offered."""

import re
from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any, Protocol

from palier.core.checks.findings import Findings, Level
from palier.core.model.project import Project
from palier.core.plumbing.errors import Cancelled, InputError, KeyPath
from palier.core.plumbing.schema import Input, from_table, specs
from palier.core.plumbing.working import Cure, Notice, Proposer

_MOST_TRIALS = 30
_MOST_TRIALS_A_NOTICE = 5


class Outcome(Protocol):
    """What a trial needs of a calculation's results."""

    @property
    def project(self) -> Project: ...
    @property
    def findings(self) -> Findings: ...
    @property
    def errors(self) -> Sequence[InputError]: ...


def read_path(text: str) -> KeyPath:
    """A path of the file, whose lists count from 1, as keys and indices.

    >>> read_path("support[2].fit.clearance")
    ('support', 1, 'fit', 'clearance')
    """
    return tuple(int(number) - 1 if number else key for number, key in re.findall(r"\[(\d+)\]|([^.\[\]]+)", text))


def apply_cure(project: Project, cure: Cure) -> Project:
    """The project with each path set as in its file; None removes a key. Raises InputError."""
    table: Any = project
    for path, value in cure.set.items():
        table = _with(table, read_path(path), value)
    cured: Project = from_table((Project,), table)
    return cured


def _with(node: Any, path: KeyPath, value: Any) -> Any:
    """What lies on the path is opened into plain tables, so that it is checked only once all edits are made."""
    if not path:
        return list(value) if isinstance(value, list) else value
    head, rest = path[0], path[1:]
    if isinstance(head, int):
        entries = node if isinstance(node, list) else list(node or ())  # A cure may set every step of a long cycle.
        entries[head : head + 1] = [_with(entries[head] if head < len(entries) else None, rest, value)]
        return entries
    table = _opened(node) if isinstance(node, Input) else dict(node or {})
    table[head] = _with(table.get(head), rest, value)
    return {key: entry for key, entry in table.items() if entry is not None}


def _opened(node: Input) -> dict[str, Any]:
    table = {key: getattr(node, spec.name) for key, spec in specs(type(node)).items()}
    tag = type(node).__struct_config__.tag
    return table | {"kind": tag} if tag else table


def find_cures(
    results: Outcome,
    proposers: dict[int, Proposer],
    calculate: Callable[[Project], Outcome],
    trials: int,
    wanted: Callable[[], bool],
) -> dict[int, Cure]:
    """By a notice's place in the findings, the first of its proposals that proves a cure.

    At most `trials` designs are calculated, for the gravest notices first.
    """
    notices, outcomes = results.findings.notices, dict[str, Outcome | None]()

    def outcome(cure: Cure) -> Outcome | None:
        key = repr(cure.set)
        if key not in outcomes and len(outcomes) < min(trials, _MOST_TRIALS):
            if not wanted():
                raise Cancelled
            try:
                outcomes[key] = calculate(apply_cure(results.project, cure))
            except InputError:
                outcomes[key] = None
        return outcomes.get(key)

    cures = {}
    for at in sorted(proposers, key=lambda at: -Level.of(notices[at]).gravity) if trials else ():
        for cure in islice(proposers[at](), _MOST_TRIALS_A_NOTICE):
            after = outcome(cure)
            if after and is_cured(notices[at], results, after):
                cures[at] = cure
                break
    return cures


def is_cured(notice: Notice, before: Outcome, after: Outcome) -> bool:
    """The notice is gone and no error has come. Only the cure of an error may bring a new doubt."""
    if len(after.errors) > len(before.errors):
        return False
    if any((own.code, own.where) == (notice.code, notice.where) for own in after.findings.notices):
        return False
    known = {(own.code, own.where, own.level) for own in before.findings.notices}
    known |= {(code, where, "warning") for code, where, level in known if level == "error"}
    new = {own.level for own in after.findings.notices if (own.code, own.where, own.level) not in known}
    return "error" not in new and (notice.level == "error" or "warning" not in new)
