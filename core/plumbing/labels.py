"""Messages in the words of the window: each key of the file gives way to the label of its field.

A message is written once, for the file. These spellings in it are recognised, in any language:

    support[2].x_mm   torque_Nm   [operation]   [[load]]   “single”   “set”   locating = true

A key of one plain word needs its quotes, unless it is listed with a key that has an underscore.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from palier.core.plumbing.errors import InputError, KeyPath
from palier.core.plumbing.i18n import _
from palier.core.plumbing.schema import Named, Spec, specs, value_at

_NAME = r"[A-Za-z][A-Za-z0-9]*"
_KEY = rf"{_NAME}(?:_[A-Za-z0-9]+)+"
_LINK = r"(?:, soit |, | or | and | ou | et )"
_SPELLING = re.compile(
    rf"""“(?P<quoted>[^”]*)”|«\s(?P<guillemets>[^»]*)\s»
    |(?<![\w.])(?P<path>[a-z_]+(?:\[\d+\])*(?:\.[A-Za-z]\w*(?:\[\d+\])*)+|[a-z_]+\[\d+\])
    |\[\[?(?P<table>[a-z_.]+)\]\]?
    |\b(?P<flag>\w+)\ =\ (?:true|false)\b
    |\b(?P<key>{_KEY})\b(?!\.\w)""",
    re.VERBOSE,
)
_LISTED = re.compile(rf"\b({_KEY}{_LINK})({_NAME})(?=[.,;])|\b({_NAME})({_LINK}{_KEY})\b")
# A label such as "or power" leans on the line above it in its form.
_LEANING = re.compile(r"^(?:or|and|ou|et) (.)")


class LabelledError(InputError):
    """An error that names its place as the window does."""

    place = ""

    def __str__(self) -> str:
        return _("{key}: {reason}").format(key=self.place, reason=self.reason) if self.place else self.reason


def labelled(error: InputError, root: Any) -> InputError:
    named = LabelledError(in_labels(error.reason, root, error.path), *error.path)
    named.place = place_of(error.path, root)
    return named


def label_of(spec: Spec) -> str:
    """The field's label, fit to stand alone."""
    return _LEANING.sub(lambda match: match[1].upper(), _(spec.field.label))


def place_of(path: KeyPath, root: Any) -> str:
    """Where `path` leads in `root`, such as "Supports › B › Position"."""
    words, models = [], [type(root)]
    for depth, part in enumerate(path, 1):
        if isinstance(part, int):
            words.append((getattr(value_at(root, path[:depth]), "name", None) or "").strip() or str(part + 1))
            continue
        holder = value_at(root, path[: depth - 1])
        if isinstance(holder, Named):
            words.append(part)
            continue
        spec = _find(part, models if holder is None else [type(holder), *models])
        if spec is None:
            break
        words.append(label_of(spec))
        models = list(spec.models)
    return " › ".join(dict.fromkeys(words))


def in_labels(text: str, root: Any, path: KeyPath = ()) -> str:
    """`text` with labels for keys. Where a key has several labels, that of the field nearest to `path` is taken."""
    if not _SPELLING.search(text):
        return text
    holders = [value_at(root, path[:depth]) for depth in range(len(path), -1, -1)]
    near: list[Any] = [type(holder) for holder in holders if hasattr(holder, "__struct_fields__")]
    models = list(dict.fromkeys(model for start in near for model in _within(start)))
    names = set(_names(root))

    def quote_if_key(word: str) -> str:
        return f"“{word}”" if _find(word, near[:1]) else word

    def label(match: re.Match[str]) -> str:
        word = match[match.lastgroup or 0]
        if word in names or (match["key"] and any(word in name.split() for name in names)):
            return match[0]
        if match["path"] or match["table"]:
            found = _path_label(word, root)
        else:
            spec = _find(word, near[:1]) or (None if _choice(word, models) else _find(word, models))
            found = label_of(spec) if spec else _choice(word, models)
        return _("“{label}”").format(label=found) if found else match[0]

    text = _LISTED.sub(lambda m: m[1] + quote_if_key(m[2]) if m[1] else quote_if_key(m[3]) + m[4], text)
    # "The bore d_mm" has named its field already.
    return re.sub(r"(\w[\w ]*) (?:“\1”|«\s\1\s»)", r"\1", _SPELLING.sub(label, text), flags=re.IGNORECASE)


def _path_label(key: str, root: Any) -> str:
    parts = re.findall(r"\w+", key)
    path = tuple(int(part) - 1 if part.isdigit() else part for part in parts)
    try:
        return place_of(path, root)
    except (TypeError, IndexError):  # It only looked like a path.
        return ""


def _find(key: str, models: Iterable[Any]) -> Spec | None:
    described = (specs(model) for model in models if hasattr(model, "__struct_fields__"))
    return next((each[key] for each in described if key in each), None)


def _choice(key: str, models: Iterable[Any]) -> str:
    offered = (spec.field.choices or {} for model in models for spec in specs(model).values())
    return next((_(choices[key]) for choices in offered if key in choices), "")


@cache
def _within(model: Any) -> tuple[Any, ...]:
    """The model, and all that it can hold."""
    return model, *(each for spec in specs(model).values() for inner in spec.models for each in _within(inner))


def _names(root: Any) -> Iterator[str]:
    """What the user has called things, which stays as it is."""
    for spec in specs(type(root)).values():
        if spec.kind == "tables" and "name" in specs(spec.models[0]):
            yield from (entry.name for entry in getattr(root, spec.name))
        elif spec.kind == "named":
            yield from getattr(root, spec.name)
