"""A net against unintended change: how tables, names of bearings and project files are read, and how files are saved.

It proves nothing right. tests/recording.py says how to list what has moved, and how to renew it.
"""

import zlib

import msgspec
from digests import digest, or_refusal, plain, stored_cases, tolerance
from recording import Net

from palier.catalog import find
from palier.catalog.browsing import Narrowing, browse
from palier.catalog.index import current_index
from palier.catalog.reading import bearings, duty, grid, segments
from palier.catalog.reading.headers import score
from palier.catalog.reading.sheet import Choices
from palier.catalog.search import look_up
from palier.core import InputError, analyse, loads
from palier.core.files.project import file_content
from palier.core.model.remarks import remarks
from palier.core.plumbing.labels import labelled


def _quiet(_share):
    pass


def _table(kinds, read, text, choices):
    try:
        found = grid.read_text(text, lambda rows: score(rows, kinds), _quiet)
        reading = read(found, msgspec.convert(choices, Choices, str_keys=True))
    except InputError as error:
        return {"refusal": str(error)}
    return {
        "columns": [" ".join(map(str, plain(own).values())) for own in reading.columns],
        "said": [*reading.doubts, *reading.notes, *map(str, reading.skipped[:20])],
        "counts": [len(reading.items), len(reading.skipped), len(reading.sample), reading.has_open_sets],
        "first": msgspec.to_builtins(reading.items[:1], enc_hook=dict),
        "items": digest(plain(reading.items)),
    }


def stock(text, **choices):
    return _table(bearings.KINDS, lambda found, own: bearings.read_bearings(found, "stock", own, _quiet), text, choices)


def cycle(text, loads=(), **choices):
    return _table(duty.kinds_with(loads), lambda found, own: duty.read_duty(found, own, _quiet, loads), text, choices)


def shaft(text, **choices):
    return _table(segments.KINDS, lambda found, own: segments.read_segments(found, own, _quiet), text, choices)


def _name(typed):
    found = or_refusal(look_up, typed)
    if isinstance(found, str):
        found = {"refusal": found}
    else:
        bearing, others = found
        rest = [bearing, remarks(bearing), [own.designation for own in others]]
        found = {"found": f"{bearing.full_name}; {bearing.reading}", "figures": digest(plain(rest))}
    for narrowing in (Narrowing(), Narrowing("deep_groove_ball", 25, "seals"), Narrowing(sealing="shields")):
        listed = browse(current_index(), typed, narrowing)
        first = [listed.sizes[at] for at in range(min(len(listed.sizes), 3))]
        picked = [plain(listed.bearing(own)) for variants in first for own in (variants[0], variants[-1])]
        found.setdefault("listed", []).append([len(listed.sizes), picked])
    return found | {"listed": digest(found["listed"])}


def names(text):
    return {typed: _name(typed) for typed in text.split("\n")}


def _without_first(project, key):
    return project.replace(**{key: getattr(project, key)[1:]})


def file(text):
    """It is saved over itself as it is, turned round, and with entries gone."""
    try:
        project = loads(text, find)
    except InputError as error:
        return {"refusal": str(error)}
    saved = {"same": project, "turned": project.replace(support=project.support[::-1], load=project.load[::-1])}
    saved |= {key: or_refusal(_without_first, project, key) for key in ("support", "load", "duty", "variant")}
    checksums = {key: zlib.crc32(file_content(own, text)) for key, own in saved.items() if not isinstance(own, str)}
    errors = [str(labelled(error, project)) for error in _errors(project)]
    return checksums | {"damaged": list(map(str, project.damaged_variant)), "errors": errors}


def _errors(project):
    return analyse(project, advice=False, elastic=False, partial=True).errors


READERS = {own.__name__: own for own in (stock, cycle, shaft, names, file)}
NET = Net("reading", stored_cases("reading", READERS), absolute=tolerance)

if __name__ == "__main__":
    NET.main()
