"""What refers to a support, a spring or a load by its name follows it when it is renamed."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any

from palier.core.model.factors import all_names, duty_following_loads
from palier.core.model.project import Project
from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.schema import Input, specs, value_at, with_value


def with_references_kept(before: Any, after: Any, path: KeyPath, earlier: Callable[[], Iterable[Any]]) -> Any:
    """`after` is `before` with the field at `path` edited. `earlier` gives the models before that, the newest first."""
    if len(path) != 3 or path[2] != "name":
        return after
    key, old, new = str(path[0]), value_at(before, path), value_at(after, path)
    # On its way from A to B2, a name may be that of its neighbour B. The last model without twins tells them apart.
    clear = before if _is_unique(before, path) else next((own for own in earlier() if _is_unique(own, path)), None)
    if clear is None or not new:
        return after
    for place in _references(clear, key):
        if value_at(clear, place) == value_at(clear, path) and value_at(after, place) == old:
            after = with_value(after, place, new)
    return after


def with_factors_kept(start: Project, before: Project, after: Project) -> Project:
    """`after`, with the factors of its steps following its loads. Raises Barred.

    That counts from the `start` of the entry, since on its way a name may be empty, or that of another load.
    """
    if not after.duty or after.duty is not before.duty or all_names(after) == all_names(before):
        return after
    duty = duty_following_loads(start, after)
    return after if duty is after.duty else after.replace(duty=duty)


def _is_unique(root: Any, path: KeyPath) -> bool:
    return [entry.name for entry in value_at(root, path[:1])].count(value_at(root, path)) == 1


def _references(table: Input, key: str, path: KeyPath = ()) -> Iterator[KeyPath]:
    """The fields under `table` that name an entry of the list `key`."""
    for own, spec in specs(type(table)).items():
        value = getattr(table, spec.name)
        if spec.field.names == key:
            yield *path, own
        elif value and any(_may_refer(model, key) for model in spec.models):
            if spec.kind == "table":
                yield from _references(value, key, (*path, own))
            else:
                for row, entry in enumerate(value):
                    yield from _references(entry, key, (*path, own, row))


@cache
def _may_refer(model: type[Input], key: str) -> bool:
    """Spares a walk through every step of a long cycle."""
    return any(
        spec.field.names == key or any(_may_refer(inner, key) for inner in spec.models)
        for spec in specs(model).values()
    )
