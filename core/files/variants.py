"""The variants in a file's text. Each is read apart, so that no fault in one can keep the project from opening."""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import msgspec

from palier.core.files.syntax import outline, parse
from palier.core.files.writing import plain_text
from palier.core.model.project import LONGEST_NAME, DamagedVariant, Project, Variant
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _

_MOST_ENTRIES = 20
_HEADING = re.compile(r"""\s*\[[\[ \t]*["']?([A-Za-z_][\w-]*)["']?[ \t]*(\.?)""")
_NAME = re.compile(r"""^[ \t]*name[ \t]*=[ \t]*["']?([^"'\n]*)""", re.MULTILINE)

Entry = dict[int, str]
"""The lines of one variant, by their place in the file."""


class Parts(NamedTuple):
    """`design` has blank lines where the variants stood, so that messages count lines as the file does."""

    design: str
    entries: list[Entry]


def split(text: str) -> Parts:
    """Comments go with the statement under them."""
    if "variant" not in text:
        return Parts(text, [])
    lines, entries = text.split("\n"), list[Entry]()
    inside, start = False, 0
    for number, code in enumerate(outline(text).split("\n")):
        if not (code := code.strip()) or code == "#":
            continue
        if code.startswith("[") and (heading := _HEADING.match(lines[number])):
            inside = heading[1] == "variant"
            if inside and not (heading[2] and entries):
                entries.append({})
                _check_count(len(entries))
        for at in range(start, number + 1) if inside else ():
            entries[-1][at], lines[at] = lines[at].removesuffix("\r"), ""
        start = number + 1
    return Parts("\n".join(lines), entries)


def inline_entries(written: Any) -> list[Entry]:
    """Those of a `variant = [...]` among the first keys."""
    tables = written if isinstance(written, list) else [written]
    _check_count(len(tables))
    texts = (plain_text({"variant": [own if isinstance(own, dict) else {"value": own}]}) for own in tables)
    return [dict(enumerate(text.split("\n"))) for text in texts]


def _check_count(count: int) -> None:
    if count > _MOST_ENTRIES:
        raise InputError(_("A project keeps at most four variants. Remove one first."), "variant")


def with_entries(project: Project, entries: list[Entry], read: Callable[[dict[str, Any]], Project]) -> Project:
    """`read` makes a design of its table."""
    for number, entry in enumerate(entries, 1):
        try:
            project = project.replace(variant=(*project.variant, _variant(entry, read)))
        except InputError as error:
            text = "\n".join(entry.values()).strip("\n")
            named = _NAME.search(re.split(r"\n\s*\[+\s*variant\s*\.", text)[0])
            name = "".join(filter(str.isprintable, named[1] if named else "")).strip()[:LONGEST_NAME]
            reason = error.reason if error.path[:1] == ("variant",) else str(error)
            damaged = DamagedVariant(name or f"variant[{number}]", reason, text)
            project = project.replace(damaged_variant=(*project.damaged_variant, damaged))
    return project


def _variant(entry: Entry, read: Callable[[dict[str, Any]], Project]) -> Variant:
    found = parse("\n".join(entry.get(number, "") for number in range(max(entry) + 1)))["variant"]
    table = found[0] if isinstance(found, list) else found
    if "variant" in table:
        raise InputError(_("A variant cannot hold variants. Remove them from it."))
    return Variant(name=table.pop("name", ""), design=read(table))


def variant_tables(project: Project) -> list[dict[str, Any]]:
    return [{"name": own.name, **msgspec.to_builtins(own.design)} for own in project.variant]


def without_damaged(text: str, damaged: Sequence[DamagedVariant]) -> str:
    """They are written back whole, so their comments must not be carried over as well."""
    for own in damaged:
        before, _found, after = (text.replace("\r\n", "\n") + "\n").rpartition(own.text + "\n")
        text = before + after
    return text


def damaged_text(project: Project) -> str:
    """What ends the file."""
    return "".join(f"\n{own.text}\n" for own in project.damaged_variant)
