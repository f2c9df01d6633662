"""One description of each field, from which come the checks, the forms, the result tables and the reference page."""

import difflib
import math
import operator
import re
import types
from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass
from functools import cache, partial
from typing import Annotated, Any, ClassVar, Literal, Self, TypeVar, Union, get_args, get_origin, get_type_hints

import msgspec
import numpy as np
from msgspec.structs import astuple, force_setattr

from palier.core.plumbing.errors import InputError, KeyPath
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit

LARGEST = 1e12
SMALLEST = 1e-9
LONGEST_TEXT = 200
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")

Check = Callable[[Any], Any]
Kind = Literal["number", "integer", "text", "flag", "choice", "numbers", "texts", "table", "tables", "named"]
_Entry = TypeVar("_Entry")


class Named(dict[str, _Entry]):
    """A table whose keys are the user's names. It is part of frozen input, so it is never changed."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> str | tuple[Any, ...]:
        return "NO_NAMES" if self is NO_NAMES else (Named, (dict(self),))


NO_NAMES: Named[Any] = Named()


@dataclass(frozen=True, eq=False)
class Field:
    """What a figure means. `label`, `help`, `parts` and the values of `choices` are translated where shown."""

    label: str
    symbol: str = ""
    unit: str = ""
    help: str = ""
    low: float = -LARGEST
    high: float = LARGEST
    positive: bool = False
    choices: Mapping[str, str] | None = None
    parts: tuple[str, ...] = ()
    most: int = 100
    digits: int = 4
    advanced: bool = False
    names: str = ""
    """The key of the project's list, such as `support`, of which this field names an entry."""
    code: Callable[[str], str | None] | None = None
    """Reads a code that may stand in place of the `choices`: its usual spelling, or None if the text is not one."""


_ANY_TEXT = Field("")


@dataclass(frozen=True)
class Spec:
    """A field of one struct, with what its type annotation adds to its description."""

    name: str
    key: str
    field: Field
    kind: Kind
    required: bool
    optional: bool
    default: Any
    models: tuple[type["Input"], ...]


class Input(msgspec.Struct, frozen=True, kw_only=True, omit_defaults=True, cache_hash=True):
    """Frozen input that checks itself when it is made, so that no invalid value exists."""

    starter: ClassVar[dict[str, Any]] = {}
    """The keys of one that a user adds in the window."""
    alternatives: ClassVar[tuple[tuple[str, ...], ...]] = ()
    """Groups of keys that exclude each other: an edit that gives one group a value empties the others."""
    shorthand: ClassVar[str] = ""
    """The key that a plain text stands for, in place of the table."""

    def __post_init__(self) -> None:
        for (name, key, check, sound), value in zip(_checks(type(self)).values(), astuple(self), strict=True):
            if value is not sound:
                try:
                    force_setattr(self, name, check(value))
                except InputError as error:
                    raise error.under(key) from None
        self._check_together()

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (type(self), astuple(self))

    def _check_together(self) -> None:
        """Refuse values that contradict each other."""

    @classmethod
    def excluded_by(cls, key: str) -> list[str]:
        """The keys that an edit empties when it gives `key` a value."""
        if not any(key in group for group in cls.alternatives):
            return []
        return [other for group in cls.alternatives if key not in group for other in group]

    def emptied_by(self, key: str, value: Any) -> list[str]:
        """The keys that no longer hold once an edit gives `key` this value."""
        return self.excluded_by(key)

    def replace(self, **changes: Any) -> Self:
        """A checked copy with some fields changed."""
        changed, checks = copy(self), _checks(type(self))
        for name, value in changes.items():
            if name not in checks:
                raise TypeError(f"Unexpected keyword argument '{name}'")
            _name, key, check, sound = checks[name]
            try:
                force_setattr(changed, name, value if value is sound else check(value))
            except InputError as error:
                raise error.under(key) from None
        changed._check_together()
        return changed


# One of each class. Only a copy can be made without the checks, which a pickled value has passed already.
_patterns: dict[type[Input], Input] = {}


def _unpickled(model: type[Input], values: tuple[Any, ...]) -> Input:
    if model not in _patterns:
        _patterns[model] = model(**dict(zip(model.__struct_fields__, values, strict=True)))
    restored = copy(_patterns[model])
    for name, value in zip(model.__struct_fields__, values, strict=True):
        force_setattr(restored, name, value)
    return restored


def specs(struct: Any) -> dict[str, Spec]:
    """The described fields of a struct class, by their key in a file."""
    return _specs(struct)


@cache
def _specs(struct: Any) -> dict[str, Spec]:
    hints = get_type_hints(struct, include_extras=True)
    found = {}
    for info in msgspec.structs.fields(struct):
        if get_origin(hints[info.name]) is not Annotated:
            continue
        hint, field = get_args(hints[info.name])[:2]
        members = _members(hint)
        inner = _members(get_args(members[0])[0]) if get_origin(members[0]) is tuple else members
        models = tuple(member for member in inner if _is_model(member))
        default = info.default if info.default_factory is msgspec.NODEFAULT else info.default_factory()
        kind = _kind(members[0], field, bool(models))
        optional = type(None) in members
        found[info.encode_name] = Spec(
            info.name, info.encode_name, field, kind, info.required, optional, default, models
        )
    return found


def tag_of(model: type[msgspec.Struct]) -> str:
    return str(model.__struct_config__.tag)


def from_table(models: tuple[type[Input], ...], table: Any) -> Any:
    """The model that a table of a file describes. Its `kind` chooses among several."""
    if isinstance(table, models):
        return table
    if isinstance(table, str) and models[0].shorthand:
        table = {models[0].shorthand: table}
    if not isinstance(table, dict):
        raise InputError(_("This must be a table of keys and values, not {value}.").format(value=_quote(table)))
    model = models[0]
    if len(models) > 1:
        kinds = {tag_of(candidate): candidate for candidate in models}
        table = dict(table)
        kind = table.pop("kind", "")
        if not isinstance(kind, str) or kind not in kinds:
            raise InputError(_not_among(kind, list(kinds)), "kind")
        model = kinds[kind]
    described = specs(model)
    for key in table:
        if key not in described:
            raise InputError(_unknown_key(key, list(described)), key[:60])
    for key, spec in described.items():
        if spec.required and key not in table:
            raise InputError(_("This key is missing. Add it: {label}.").format(label=_(spec.field.label)), key)
    return model(**{described[key].name: value for key, value in table.items()})


def value_at(root: Any, path: KeyPath) -> Any:
    """The value that `path` leads to; None where a table on the way is absent."""
    for part in path:
        if root is None:
            return None
        if isinstance(part, int):
            root = root[part] if part < len(root) else None
        elif isinstance(root, Named):
            root = root.get(part)
        else:
            spec = specs(type(root)).get(part)
            root = getattr(root, spec.name) if spec else None
    return root


def with_value(root: Any, path: KeyPath, value: Any) -> Any:
    """A checked copy of `root` with `value` at `path`."""
    if not path:
        return value
    head = path[0]
    try:
        inner = with_value(value_at(root, (head,)), path[1:], value)
    except InputError as error:
        raise error.under(head) from None
    if isinstance(head, int):
        return (*root[:head], inner, *root[head + 1 :])
    if isinstance(root, Named):
        return Named({name: own for name, own in (root | {head: inner}).items() if own is not None})
    described = specs(type(root))
    emptied = {} if inner is None else {described[key].name: None for key in root.emptied_by(head, inner)}
    return root.replace(**emptied, **{described[head].name: inner})


def _members(hint: Any) -> tuple[Any, ...]:
    return get_args(hint) if get_origin(hint) in (Union, types.UnionType) else (hint,)


def _is_model(hint: Any) -> bool:
    return isinstance(hint, type) and issubclass(hint, Input)


def _kind(hint: Any, field: Field, holds_models: bool) -> Kind:
    if get_origin(hint) is Named:
        return "named"
    if get_origin(hint) is tuple:
        return "tables" if holds_models else "texts" if get_args(hint)[0] is str else "numbers"
    if holds_models:
        return "table"
    plain: dict[Any, Kind] = {float: "number", int: "integer", bool: "flag"}
    return plain.get(hint, "choice" if field.choices else "text")


@cache
def _checks(model: type[Input]) -> dict[str, tuple[str, str, Check, Any]]:
    """Of each field its name, its key, its check, and the default if that needs no check."""
    hints, found = get_type_hints(model), dict[str, tuple[str, str, Check, Any]]()
    found |= {name: (name, name, _unchecked, msgspec.NODEFAULT) for name in model.__struct_fields__}
    for spec in specs(model).values():
        check = _check_for(_members(hints[spec.name]), spec)
        is_sound = not spec.required and check(spec.default) is spec.default
        found[spec.name] = (spec.name, spec.key, check, spec.default if is_sound else msgspec.NODEFAULT)
    return found


def _unchecked(value: Any) -> Any:
    return value


def _check_for(members: tuple[Any, ...], spec: Spec) -> Check:
    field, hint = spec.field, members[0]
    if type(None) in members:
        given = _check_for(members[:-1], spec)
        return lambda value: None if value is None else given(value)
    if get_origin(hint) is tuple:
        items = get_args(hint)
        each = _check_for(_members(items[0]), spec)
        length = None if items[-1] is Ellipsis else len(items)
        return lambda value: _check_list(value, each, length, spec)
    if get_origin(hint) is Named:
        each = _check_for(get_args(hint), spec)
        return lambda value: _check_named(value, each, field.most)
    if _is_model(hint):
        return partial(from_table, spec.models or (hint,))
    if members == (str, float):
        return lambda value: _check_text(value, field) if isinstance(value, str) else _check_number(value, field)
    check = {float: _check_number, int: _check_integer, bool: _check_flag, str: _check_text}[hint]
    return lambda value: check(value, field)


def _check_number(value: Any, field: Field) -> Any:
    if type(value) is not float:
        if isinstance(value, bool) or not isinstance(value, int | float | np.number):
            raise InputError(
                _("This must be a number, written without quotes or unit, not {value}.").format(value=_quote(value))
            )
        value = float(value) if -1e300 < value < 1e300 else math.inf
    if field.low <= value <= field.high and (value >= SMALLEST or not field.positive):
        return value
    if not math.isfinite(value):
        raise InputError(_("This must be a finite number, not nan or inf."))
    if value > field.high:
        reason, limit = _("{value} is too large. Give at most {limit}."), field.high
    elif field.positive and field.low <= 0:
        reason, limit = _("{value} is too small. Give more than {limit}."), 0.0
    else:
        reason, limit = _("{value} is too small. Give at least {limit}."), field.low
    raise InputError(reason.format(value=show(value, 6), limit=show_with_unit(limit, field.unit)))


def _check_integer(value: Any, field: Field) -> Any:
    number = _check_number(value, field)
    if not number.is_integer():
        raise InputError(_("This must be a whole number, not {value}.").format(value=show(number, 6)))
    return int(number)


def _check_flag(value: Any, field: Field) -> Any:
    if not isinstance(value, bool):
        raise InputError(_("This must be true or false, not {value}.").format(value=_quote(value)))
    return value


def _check_text(value: Any, field: Field) -> Any:
    if field.code and isinstance(value, str) and (code := field.code(value[:LONGEST_TEXT])):
        return code
    if field.choices is not None and (not isinstance(value, str) or value not in field.choices):
        raise InputError(_not_among(value, list(field.choices)))
    if not isinstance(value, str):
        raise InputError(_("This must be text in quotes, not {value}.").format(value=_quote(value)))
    if len(value) > LONGEST_TEXT:
        raise InputError(_("This text is too long. Keep it to {count} characters.").format(count=LONGEST_TEXT))
    if _UNPRINTABLE.search(value):
        raise InputError(_("This text holds a line break or a control character. Keep it to one plain line."))
    return value


def _check_count(count: int, most: int) -> None:
    if count > most:
        raise InputError(_("There are {count} entries. Keep at most {most}.").format(count=count, most=most))


def _check_named(value: Any, each: Check, most: int) -> Any:
    if not isinstance(value, dict):
        raise InputError(_("This must be a table of keys and values, not {value}.").format(value=_quote(value)))
    _check_count(len(value), most)
    checked: Named[Any] = Named()
    for name, entry in value.items():
        try:
            checked[_check_text(name, _ANY_TEXT)] = each(entry)
        except InputError as error:
            raise error.under(str(name)[:60]) from None
    return checked or NO_NAMES


def _check_list(value: Any, each: Check, length: int | None, spec: Spec) -> Any:
    if not isinstance(value, list | tuple) or (length is not None and len(value) != length):
        if length is not None and spec.kind != "numbers":
            raise InputError(_("This must be a list of {count} entries in square brackets.").format(count=length))
        if length is not None:
            raise InputError(_("This must be a list of {count} numbers in square brackets.").format(count=length))
        raise InputError(_("This must be a list: [1, 2] for numbers, or tables each headed [[name]]."))
    _check_count(len(value), spec.field.most)
    if type(value) is tuple and value and isinstance(value[0], Input) and len(set(map(type, value))) == 1:
        each(value[0])  # Models have checked themselves, and a duty cycle may hold a great many.
        return value
    checked = []
    for index, item in enumerate(value):
        try:
            checked.append(each(item))
        except InputError as error:
            raise error.under(index) from None
    return value if type(value) is tuple and all(map(operator.is_, value, checked)) else tuple(checked)


def _quote(value: Any) -> str:
    if isinstance(value, int) and abs(value) > LARGEST:
        return "…"
    return f"“{value[:40]}”" if isinstance(value, str) else str(value)[:40]


def _not_among(value: Any, choices: list[str]) -> str:
    reason = _("{value} is not known here. Choose one of: {choices}.")
    return reason.format(value=_quote(value), choices=", ".join(choices)) + _if_newer()


def _unknown_key(key: str, known: list[str]) -> str:
    if near := difflib.get_close_matches(key[:60], known, n=1):
        reason = _("This key is not known. Did you mean {near}?").format(near=near[0])
    else:
        reason = _("This key is not known. Remove it, or use one of: {choices}.").format(choices=", ".join(known))
    return reason + _if_newer()


def _if_newer() -> str:
    return " " + _("Or a newer Palier may have written it: then open the file with that version.")
