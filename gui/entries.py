"""What a user put in a field, and the entries that were refused."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from palier.core.plumbing.errors import InputError, KeyPath
from palier.core.plumbing.i18n import _
from palier.core.plumbing.labels import in_labels, place_of
from palier.core.plumbing.numbers import read_quantity, show_with_unit
from palier.core.plumbing.schema import Spec, value_at, with_value


class Entry(NamedTuple):
    """The `texts` typed in the lines of a field, or else the value `picked` from its list.

    `barred` says why an entry is refused that its own field would take, as by the drive of a shaft.
    """

    spec: Spec
    texts: tuple[str, ...] = ()
    picked: Any = None
    barred: str = ""

    def read(self) -> tuple[Any, str]:
        """The value, and a remark on how it was read. Raises InputError."""
        spec, field = self.spec, self.spec.field
        texts = [text.strip() for text in self.texts]
        if not texts:
            return self.picked, ""
        if not any(texts):
            if spec.required:
                raise InputError(_("This field needs a value."))
            return spec.default, ""
        if spec.kind == "text":
            return texts[0], ""
        if field.code and (code := field.code(texts[0])):
            return code, _("read as the code {code}").format(code=code)
        if spec.kind == "numbers" and not field.parts:
            texts = texts[0].strip(";").split(";")
        readings = [read_quantity(text or "0", field.unit) for text in texts]
        values = tuple(reading.value for reading in readings)
        shown = "; ".join(show_with_unit(value, field.unit, 7) for value in values)
        remark = _("read as {value}").format(value=shown) if any(each.worth_showing for each in readings) else ""
        return values if spec.kind == "numbers" else values[0], remark

    def objection(self, root: Any, path: KeyPath) -> str:
        """Why it cannot stand at `path`; empty if it can."""
        if self.barred:
            return self.barred
        try:
            value = self.read()[0]
        except InputError as error:
            return error.reason
        try:
            with_value(root, path, value)
        except InputError as error:
            return in_labels(error.reason, root, error.path)
        return ""


class State(NamedTuple):
    """A valid model, and the entries that it refused. These belong to their place, not to a widget.

    Those of a drive's shaft are `in_shafts`, with the shaft's own project as it was shown.
    """

    root: Any
    refused: Mapping[KeyPath, Entry] = {}
    in_shafts: Mapping[str, "State"] = {}

    def refusing(self, path: KeyPath, entry: Entry) -> "State":
        return self._replace(refused={**self.refused, path: entry})

    def withdrawing(self, path: KeyPath) -> "State":
        return self._replace(refused={place: entry for place, entry in self.refused.items() if place != path})

    def with_shaft(self, name: str, shaft: "State") -> "State":
        return self._replace(
            in_shafts={key: own for key, own in {**self.in_shafts, name: shaft}.items() if own.refused}
        )

    def first_refusal(self, prefix: KeyPath = ()) -> str:
        """In a table or a row, with its place."""
        for path, entry in self.refused.items():
            if path[: len(prefix)] == prefix:
                return _("{key}: {reason}").format(
                    key=place_of(path, self.root), reason=entry.objection(self.root, path)
                )
        return next((f"{name} › {own.first_refusal()}" for name, own in self.in_shafts.items() if not prefix), "")

    def with_root(self, root: Any) -> "State":
        """A refused entry follows its row. It goes with the row, or when its field gets a value another way.

        One that only clashed with another field is taken as soon as it can be.
        """
        waiting = {}
        for path, entry in self.refused.items():
            place = _moved(path, self.root, root)
            if place and value_at(root, place) == value_at(self.root, path):
                waiting[place] = entry
        for place, entry in list(waiting.items()):
            if not entry.objection(root, place):
                root = with_value(root, place, waiting.pop(place).read()[0])
        kept = {name: own for name, own in self.in_shafts.items() if _rows_of(self.root, name) == _rows_of(root, name)}
        return State(root, waiting, kept)


def _rows_of(drive: Any, shaft: str) -> tuple[Any, ...]:
    """What decides which fields a shaft of a drive has."""
    return drive.shafts.get(shaft), [type(stage) for stage in drive.stage if shaft in stage.shafts]


def _moved(path: KeyPath, old: Any, new: Any) -> KeyPath | None:
    """Where the field at `path` of the `old` model is in the `new` one."""
    found: list[str | int] = []
    for part in path[:-1]:
        place = _row(part, old, new) if isinstance(part, int) else part
        if place is None:
            return None
        old, new = value_at(old, (part,)), value_at(new, (place,))
        if new is None or type(new) is not type(old):
            return None
        found.append(place)
    return *found, path[-1]


def _row(row: int, old: tuple[Any, ...], new: tuple[Any, ...]) -> int | None:
    if len(new) == len(old) or (row < len(new) and new[row] is old[row]):
        return row
    name = getattr(old[row], "name", None)
    if name and [entry.name for entry in old].count(name) > 1:  # Loads may share theirs.
        name = None
    same = (at for at, entry in enumerate(new) if entry is old[row] or (name and entry.name == name))
    return next(same, None)
