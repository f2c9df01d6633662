"""The columns of a duty table that hold the factor on one named load."""

import re
from collections.abc import Sequence

from palier.catalog.reading.cells import glance
from palier.catalog.reading.headers import Kind, read_heading, words_of
from palier.catalog.reading.sheet import Column, Sheet
from palier.core.model.factors import factor_label
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show

PREFIX = "factors."
_WORD = r"(?:k|[x×]|fa[ck]tors?|facteurs?|coefficients?)"
_GAP = r"[\s,:;·()\[\]“”«»\"'’-]"
_BEFORE = rf"(?:{_WORD}{_GAP}+(?:(?:on|of|for|sur|de|d|du|pour){_GAP}+)?)?"
_AFTER = rf"(?:{_GAP}+{_WORD})?(?:{_GAP}*(?:(?:in|en) )?%|\s*(?:[(\[]\s*[1–-]\s*[)\]]|[,/]\s*1))?[\s)\]”»\"]*"
_ALL_LOADS = ("load", "loads", "charge", "charges", "last")
# A bare name over larger figures is more likely to head newtons or per cent.
_LARGEST_LIKELY = 10


def kinds_of(loads: Sequence[str]) -> tuple[Kind, ...]:
    return tuple(
        Kind(PREFIX + name, "(?!)", units=("", "%"), label=factor_label(name), whole=_spellings(name)) for name in loads
    )


def _spellings(name: str) -> str:
    return _BEFORE + re.escape(words_of(name)) + _AFTER


def keys_in(sheet: Sheet) -> list[str]:
    return [key for key in sheet.kinds if key.startswith(PREFIX)]


def settle(sheet: Sheet, usual: tuple[Kind, ...], labels: re.Pattern[str]) -> None:
    """Ask about a heading that could also be one of the `usual` columns, one of the `labels`, or another load."""
    keys = keys_in(sheet)
    for column in (own for own in sheet.having(*keys) if not sheet.is_chosen(own)):
        fitting = [key for key in keys if re.fullmatch(sheet.kinds[key].whole, column.words)]
        exact = [key for key in fitting if key.removeprefix(PREFIX) in column.heading]
        column.key = exact[0] if len(exact) == 1 else column.key
        name = (column.key or "").removeprefix(PREFIX)
        if (len(fitting) > 1 and len(exact) != 1) or _is_ambiguous(column, name, usual, labels):
            text = _("“{heading}” could be the factor on the load “{name}”, or something else. Choose what it holds.")
            sheet.ask(text.format(heading=column.name, name=name), column)
            column.key = None
        elif column.words == words_of(name) and (largest := _largest(sheet, column)) > _LARGEST_LIKELY:
            text = _("“{name}” reaches {value}, which is much for a factor. Choose what it holds, and its unit.")
            sheet.ask(text.format(name=column.name, value=show(largest)), column)
            column.key = None


def _is_ambiguous(column: Column, name: str, usual: tuple[Kind, ...], labels: re.Pattern[str]) -> bool:
    if re.search(rf"(?<!\w){_WORD}(?!\w)", column.words.replace(words_of(name), " ", 1)):
        return any(re.search(kind.words, column.words) for kind in usual if kind.key in ("scale", "service_factor"))
    is_label = column.words == words_of(name) and labels.fullmatch(column.words)
    return bool(read_heading(name, usual, column.unit).key or is_label or words_of(name) in _ALL_LOADS)


def _largest(sheet: Sheet, column: Column) -> float:
    """Of the cells that have no unit."""
    cells = (row[column.index] for _line, row in sheet.rows if "%" not in str(row[column.index]))
    return max((min(map(abs, found)) for found in map(glance, cells) if found), default=0.0)
