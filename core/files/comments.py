"""Carrying the comments of a file over to its next version.

Each comment follows the key or the entry that it stands on or above. The old text is only scanned, never parsed: a
parser that keeps comments takes minutes on a long duty cycle, and gives a comment above an entry to the entry before.
"""

import contextlib
import re
import tomllib
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from palier.core.files.matching import match_entries
from palier.core.files.syntax import LONGEST_LINE, outline
from palier.core.files.writing import SHAFTS, Block, statement
from palier.core.plumbing.errors import KeyPath

_NOT_IN_COMMENTS = re.compile(r"[\x00-\x08\x0a-\x1f\x7f]")
_BRACKET = re.compile(r"[][{}()]")


class _Statement(NamedTuple):
    """A heading or a `key = value` of the old file: the comments above it, its lines, and the comment on each."""

    above: Sequence[str]
    lines: Sequence[str]
    beside: Sequence[str]


@dataclass(slots=True)
class _OldSection:
    """`code` is all its statements. `notes` holds those with comments, by their key here; "" is the heading."""

    name: str
    code: list[str] = field(default_factory=list)
    notes: dict[str, list[_Statement]] = field(default_factory=dict)


def has_comments(text: str) -> bool:
    return "#" in text and "#" in outline(text)


def commented_text(new: list[Block], old_text: str, unwritten: Callable[[KeyPath], Any]) -> str:
    """The sections with every comment of `old_text`. `unwritten` gives the default of a key that they leave out."""
    old, closing = _read(old_text)
    partners = _partners(old, new)
    kept: dict[int, _OldSection] = {}
    before: dict[int, list[str]] = defaultdict(list)
    gone: list[str] = []
    for number, section in enumerate(old):
        if number in partners:
            kept[partners[number]] = section
            if gone:
                before[partners[number]], gone = gone, []
        else:
            gone += [line for notes in section.notes.values() for note in notes for line in _retired(note)]
    paragraphs = []
    for number, written in enumerate(new):
        if number in before:
            paragraphs.append("\n".join(before[number]))
        notes = kept[number].notes if number in kept else None
        paragraphs.append("\n".join(_lines(written, notes, unwritten)) if notes else written.text)
    paragraphs += ["\n".join(lines) for lines in (gone, closing) if lines]
    return "\n\n".join(paragraphs) + "\n"


def _statements(text: str) -> Iterator[_Statement]:
    """The last has no lines, and holds the comments that end the file."""
    above: list[str] = []
    lines: list[str] = []
    beside: list[str] = []
    depth = 0
    for line, code in zip(text.split("\n"), outline(text).split("\n"), strict=False):
        comment = ""
        if code.endswith("#"):
            cut = len(code) - 1
            line, comment = line[:cut].rstrip(), _NOT_IN_COMMENTS.sub(" ", line[cut:]).rstrip()[:LONGEST_LINE]
        if not lines and not line.strip():
            if comment:
                above.append(comment)
            continue
        lines.append(line)
        beside.append(comment)
        for bracket in _BRACKET.findall(code):
            depth += 1 if bracket in "[{(" else -1
        if depth <= 0:
            yield _Statement(above, lines, beside)
            above, lines, beside, depth = [], [], [], 0
    yield _Statement([*above, *filter(None, beside)], (), ())


def _read(text: str) -> tuple[list[_OldSection], Sequence[str]]:
    """The sections, and the closing comments. A sub-table counts as one key of its section, as it will be written."""
    found = [_OldSection("")]
    latest = {"": found[0]}
    section, subtable = found[0], ""
    comments_left = outline(text).count("#")
    for note in _statements(text):
        if not note.lines:
            break
        code = note.lines[0].strip()
        if code.startswith("["):
            name, subtable, *deeper = *_key_parts(code.strip("[]")), ""
            if name == SHAFTS and subtable:
                name, subtable = f"{name}.{subtable}", deeper[0]
            if name not in latest and not comments_left:
                break  # The rest, perhaps a long duty cycle, has nothing to carry over.
            if not subtable or name not in latest:
                found.append(_OldSection(name))
                latest[name] = found[-1]
            section = latest[name]
        elif not subtable:
            section.code.append(code)
        if note.above or any(note.beside):
            key = subtable or ("" if code.startswith("[") else _key_parts(code.partition("=")[0])[0])
            section.notes.setdefault(key, []).append(note)
            comments_left -= len(note.above) + sum(map(bool, note.beside))
    return found, note.above


def _key_parts(key: str) -> list[str]:
    return [part.strip(" \t\"'") for part in key.split(".")]


def _partners(old: list[_OldSection], new: list[Block]) -> dict[int, int]:
    """The new section that each old one has become."""
    olds, news = defaultdict(list), defaultdict(list)
    for number, section in enumerate(old):
        olds[section.name].append(number)
    for number, written in enumerate(new):
        news[written.name].append(number)
    partners = {}
    for name, before in olds.items():
        after = news[name]
        if after and (new[after[0]].index_in_list is None or not any(old[number].notes for number in before)):
            partners[before[0]] = after[0]
        else:
            pairs = match_entries([old[n].code for n in before], [list(new[n].statements.values()) for n in after])
            partners |= {before[was]: after[becomes] for was, becomes in pairs.items()}
    return partners


def _lines(section: Block, notes: dict[str, list[_Statement]], unwritten: Callable[[KeyPath], Any]) -> list[str]:
    written = ({"": section.heading} if section.name else {}) | section.statements
    retired = []
    for key in [key for key in notes if key not in written]:
        if (default := unwritten((*section.path, key))) is not None:
            written[key] = statement(key, default)
        else:
            retired += [line for note in notes[key] for line in _retired(note)]
    return [line for key, code in written.items() for line in _annotated(key, code, notes.get(key, []))] + retired


def _annotated(key: str, code: str, notes: list[_Statement]) -> list[str]:
    if len(notes) == 1 and len(notes[0].lines) > 1 and _means_the_same(notes[0], code):
        return [*notes[0].above, *map(_joined, notes[0].lines, notes[0].beside)]
    above: list[str] = []
    first, *rest = code.split("\n")
    ending = ""
    for note in notes:
        above += note.above
        for line, comment in zip(note.lines, note.beside, strict=True):
            label = line.partition("=")[0].strip(" \t{,")
            on_this_key = label == key or (label.startswith("[") and not ending)
            if comment and on_this_key and not ending and len(_joined(first, comment)) <= LONGEST_LINE:
                ending = comment
            elif comment:
                above += _labelled(f"{label}:" if label else "", comment.removeprefix("#"))
    return [*above, _joined(first, ending), *rest]


def _means_the_same(note: _Statement, code: str) -> bool:
    """Whether a value that was laid out on several lines may stay as it is."""
    lines = list(map(_joined, note.lines, note.beside))
    with contextlib.suppress(ValueError, RecursionError):
        return max(map(len, lines)) <= LONGEST_LINE and tomllib.loads("\n".join(lines)) == tomllib.loads(code)
    return False


def _retired(note: _Statement) -> list[str]:
    """A statement that is gone becomes a comment itself, so that its comments are neither lost nor misleading."""
    lines = list(note.above)
    for number, (line, comment) in enumerate(zip(note.lines, note.beside, strict=True)):
        if comment or number == 0:
            lines += _labelled(line.strip(), comment and f"  {comment}")
    return lines


def _labelled(label: str, words: str) -> list[str]:
    start = "# " + _NOT_IN_COMMENTS.sub(" ", label[:200]) if label else "#"
    return [start + words] if len(start + words) <= LONGEST_LINE else [start, "#" + words.lstrip(" #")]


def _joined(code: str, comment: str) -> str:
    return f"{code}  {comment}" if comment else code
