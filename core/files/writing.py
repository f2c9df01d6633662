"""Tables as TOML, laid out as people write these files. tomli-w alone would spread each vector over five lines."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import tomli_w

from palier.core.plumbing.errors import KeyPath

_WIDEST_LIST = 120
SHAFTS = "shafts"


class Block(NamedTuple):
    """A heading and its `key = value` statements, by key. The first has no name; a shaft's is `shafts.NAME`."""

    name: str
    index_in_list: int | None
    statements: dict[str, str]

    @property
    def heading(self) -> str:
        name = ".".join(map(_key, self.name.split(".")))
        return f"[{name}]" if self.index_in_list is None else f"[[{name}]]"

    @property
    def text(self) -> str:
        return "\n".join([self.heading, *self.statements.values()] if self.name else self.statements.values())

    @property
    def path(self) -> KeyPath:
        if self.index_in_list is not None:
            return (self.name, self.index_in_list)
        return tuple(self.name.split(".")) if self.name else ()


def sections(table: dict[str, Any]) -> Iterator[Block]:
    """Plain keys, then tables, lists of tables, and the shafts of a drive. All that lies deeper is written inline."""
    tables = {key: value for key, value in table.items() if isinstance(value, dict)}
    lists = {key: value for key, value in table.items() if _holds_tables(value)}
    yield Block("", None, _statements({key: table[key] for key in table if key not in tables | lists}))
    shafts = tables.pop(SHAFTS, {})
    for name, inner in tables.items():
        yield Block(name, None, _statements(inner))
    for name, entries in lists.items():
        for index, entry in enumerate(entries):
            yield Block(name, index, _statements(entry))
    for name, shaft in shafts.items():
        yield Block(f"{SHAFTS}.{name}", None, _statements(shaft))


def plain_text(table: dict[str, Any]) -> str:
    return "\n\n".join(section.text for section in sections(table)) + "\n"


def statement(key: str, value: Any) -> str:
    return f"{_key(key)} = {_value(value)}"


def _statements(table: dict[str, Any]) -> dict[str, str]:
    return {key: statement(key, value) for key, value in table.items()}


def _holds_tables(value: Any) -> bool:
    return isinstance(value, tuple | list) and len(value) > 0 and isinstance(value[0], dict)


@lru_cache(maxsize=1024)
def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _value(key)


def _value(value: Any) -> str:
    if isinstance(value, float):
        return repr(value + 0.0).removesuffix(".0")
    if isinstance(value, dict):
        return "{ " + ", ".join(_statements(value).values()) + " }"
    if isinstance(value, tuple | list):
        items = [_value(item) for item in value]
        line = "[" + ", ".join(items) + "]"
        # A long list takes a line for each item, so that no line grows past what the reader accepts.
        return line if len(line) <= _WIDEST_LIST else "[\n" + "".join(f"    {item},\n" for item in items) + "]"
    return tomli_w.dumps({"v": value}).removeprefix("v = ").rstrip("\n")
