"""For the nets of core/ and catalog/: their stored inputs, and short digests of their long outputs.

The inputs are in data/net-NAME.tar.xz, with a folder for each thing that is done with them. A file's first line is a
comment, with options in JSON. They were kept from several thousand, for the branches that they take and the limits that
they come near; the most telling come first. To add one, pack it in and renew the net.
"""

import json
import math
import re
import tarfile
import zlib
from functools import partial
from pathlib import Path

import msgspec
import numpy as np
from recording import flat

from palier.core import InputError

_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
# Below this, a figure's change counts as it is and not as a share, so that a solver's noise about nil is lost.
_SMALL = 0.1


def stored_cases(name, readers):
    """`readers` are by folder. Each takes a file's text and its options."""
    cases = {}
    with tarfile.open(Path(__file__).parent / "data" / f"net-{name}.tar.xz") as archive:
        for member in filter(tarfile.TarInfo.isfile, archive):
            options, _end, text = archive.extractfile(member).read().decode().partition("\n")
            case = member.name.rpartition(".")[0]
            cases[case] = partial(readers[case.partition("/")[0]], text, **json.loads(options.removeprefix("#")))
    return cases


def plain(value, without=()):
    """Structs and named tuples as dicts, less their functions and the fields named in `without`."""
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, complex):
        return [value.real, value.imag]
    if isinstance(value, np.ndarray | np.generic):
        return plain(value.tolist())
    if isinstance(value, msgspec.Struct):
        value = msgspec.structs.asdict(value)
    elif hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        kept = ((key, part) for key, part in value.items() if key not in without and not callable(part))
        return {str(key): plain(part, without) for key, part in kept}
    return [plain(part, without) for part in (sorted(value) if isinstance(value, set | frozenset) else value)]


def or_refusal(function, *arguments, **keywords):
    try:
        return function(*arguments, **keywords)
    except InputError as error:
        return f"Refused. {error}"


def digest(value):
    """Of plain data: a checksum of its keys and words, a figure that follows its numbers, and the numbers in its texts.

    No float enters the checksum. The figure moves by about the share by which any one number does.
    """
    words, numbers = [], []

    def gather(part):
        if isinstance(part, str):
            words.append(part)
        elif isinstance(part, dict):
            for key, own in part.items():
                words.append(key)
                gather(own)
        elif isinstance(part, list | tuple):
            for own in part:
                gather(own)
        elif part is None or isinstance(part, bool) or not math.isfinite(part):
            words.append(str(part))
        else:
            numbers.append(part)

    gather(value)
    text = "|".join(words)
    weights = 1 + np.arange(len(numbers)) * 0.618034 % 1
    total = float(weights @ np.arcsinh(np.array(numbers, dtype=float) / _SMALL))
    checksum = zlib.crc32(f"{len(numbers)} {_NUMBER.sub('#', text)}".encode()) % 1000
    # Folded and not cut, so that it is short and yet has no jump.
    return {"words": checksum, "numbers": round(abs(total % 2 - 1), 4), "in texts": " ".join(_NUMBER.findall(text))}


def tolerance(path):
    if path.endswith(".numbers"):
        return 5e-4
    # The terms of a matrix that should be nil are the solver's noise, in N·mm.
    return 100 if "stiffness_matrix" in path else 1e-2


def changes(before, after):
    """What an edit did to a project, by path."""
    if isinstance(after, str):
        return after
    old, new = (dict(flat(msgspec.to_builtins(own, enc_hook=dict))) for own in (before, after))
    return {path: new.get(path) for path in old | new if old.get(path) != new.get(path)}
