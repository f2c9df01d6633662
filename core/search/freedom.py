"""What a search may change. The task never; what was typed or made, only to mend it."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from palier.core.checks.cures import read_path
from palier.core.checks.rework import Rework, redraws_existing
from palier.core.model.project import Project
from palier.core.plumbing.schema import specs
from palier.core.plumbing.working import Cure

_CHOICES = re.compile(
    r"arrangement\.(kind|preload|adjusted_ring)|segment|shaft\.(start_mm|material|yield_MPa|tensile_MPa)"
    r"|housing\.(material|seal_)|lubrication\.(lubricant|grease|grade_VG|cooling$|oil_flow)|load\[\d+\]\.hub"
    r"|support\[\d+\]\.(bearing$|locating|set|radially_free|stops|operating_clearance|fit\.(shaft$|housing$|clearance))"
)


def is_typed(project: Project, key: str) -> bool:
    """Whether the value at a path of the file is other than its default."""
    node: Any = project
    for part in read_path(key):
        if isinstance(part, int):
            if part >= len(node):
                return False
            node = node[part]
            continue
        spec = specs(type(node))[part]
        node = getattr(node, spec.name)
        if node is None or node == () or (not spec.required and node == spec.default):
            return False
    return True


def may_change(project: Project, key: str, keep_typed: bool) -> bool:
    if not _CHOICES.match(key):
        return False
    if key.startswith("segment"):
        key = "segment"
    elif key.startswith("arrangement.preload"):
        key = "arrangement.preload"
    # A load is part of the task, with whatever joint it was given.
    return not ((keep_typed or key.startswith("load")) and is_typed(project, key))


def allowed(project: Project, moves: Iterable[Cure], keep_typed: bool) -> Iterator[Cure]:
    """`project` is the design as the user gave it. To mend it, a part that is made may go back to the workshop."""
    for move in moves:
        if isinstance(move, Rework):
            yield from [move] * (not keep_typed)
        elif all(may_change(project, key, keep_typed) for key in move.set) and not redraws_existing(project, move):
            yield move
