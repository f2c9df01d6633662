"""Applying a cure."""

import re
from typing import Any

from palier.core.model.project import Project
from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.schema import Input, from_table, specs
from palier.core.plumbing.working import Cure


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
