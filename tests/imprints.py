"""Pictures, files and data, each cut down to its words and to a few figures for every kind of stroke or tag in it."""

import re
import zlib
from collections import defaultdict
from dataclasses import fields, is_dataclass
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSize
from PySide6.QtGui import QImage

from palier.report.drawing.section import Drawn
from palier.report.painting.images import to_svg

TOLERANCE = 0.01
_NUMBER = re.compile(r"(-?\d+\.?\d*(?:e[+-]\d+)?)")
_TAG = re.compile(r"<([\w:]+)([^>]*)>([^<]*)")
_COLOUR = re.compile(r' (?:fill|stroke)="([^"]*)"')
_FONT = re.compile(r'font-\w+="[^"]*"')
_PRINTED = re.compile(r"base64,[^\"]*|(?<=\"base64\">)[^<]*")
_WORDS_A_LINE = 12


def fingerprint(numbers):
    """Two figures that move beyond TOLERANCE if one number does by 0.002, or by a five-thousandth, or if two swap.

    Each number turns an arrow of length 1, and the arrows are added. So a pen's width weighs as much as a place, and
    the rounding of a sixth digit weighs next to nothing.
    """
    run = np.nan_to_num(np.asarray(numbers, dtype=float), nan=-7.0, posinf=1e9, neginf=-1e9)
    total = np.exp(1j * (100 * np.arcsinh(run / 10) + 0.7 * np.arange(len(run)) ** 2)).sum()
    return [round(float(total.real), 3), round(float(total.imag), 3)]


def _code(texts):
    """Of texts without a number that could be rounded either way."""
    return zlib.crc32("\n".join(texts).encode()) % 10**5


def lines_of(words):
    return [" | ".join(words[at : at + _WORDS_A_LINE]) for at in range(0, len(words), _WORDS_A_LINE)]


def of_items(items, words):
    """Of pairs of a kind and a text. For each kind: how many there are, a code of their make, and their numbers."""
    groups = defaultdict(list)
    for kind, text in items:
        groups[kind].append(text)
    found = {"words": lines_of(words), "order": _code(kind for kind, _text in items)}
    for kind, texts in groups.items():
        parts = _NUMBER.split("\n".join(texts))
        found[kind] = [len(texts), _code(parts[::2]), *fingerprint(list(map(float, parts[1::2])))]
    return found


@lru_cache(maxsize=512)
def _state_of(attributes):
    """A painter's state for a text and for a stroke, and its colours."""
    state = _COLOUR.sub("", attributes)
    return state, _FONT.sub("", state), " on ".join(_COLOUR.findall(attributes)[1::-1])


def of_svg(svg):
    """Each stroke with its pen, fill, font and transform. A change of state that nothing is drawn in does not count."""
    items, words, state, stroke, colours = [], [], "", "", ""
    for tag, attributes, text in _TAG.findall(svg.decode()):
        if tag == "g" and "transform=" in attributes:
            state, stroke, colours = _state_of(attributes)
        elif tag == "text":
            items.append((f"text in {colours.partition(' ')[0]}", state + attributes))
            words.append(text)
        elif tag not in ("g", "defs"):
            items.append((f"{tag} {colours}".strip(), stroke + attributes))
    return of_items(items, words)


def of_painting(paint, width, height):
    """With what `paint` returns, such as the places that can be clicked."""
    returned = []
    svg = to_svg(lambda canvas, area: returned.append(paint(canvas, area.translated(3, 7))), QSize(width, height))
    returned = [(own.frame, own.handles, own.names) if isinstance(own, Drawn) else own for own in returned]
    return of_svg(svg) | ({"returned": of_data(returned)} if returned[0] else {})


def of_markup(text):
    """HTML or XML, less the pictures within it."""
    tags = _TAG.findall(_PRINTED.sub("", text))
    items = [(tag, attributes) for tag, attributes, _text in tags]
    closings = _code(re.findall(r"</[\w:]+>", text))
    return of_items(items, [own for _tag, _attributes, own in tags if own.strip()]) | {"closings": closings}


def of_dxf(data):
    """Less the handles, and the dates and the lists that ezdxf keeps for itself."""
    lines, items, words, kind = data.decode().splitlines(), [], [], ""
    for code, value in zip(map(int, lines[::2]), lines[1::2], strict=True):
        if code in (0, 9):
            kind = value if code == 0 or value.startswith(("$DIM", "$LW", "$INS")) else "CLASS"
        if kind in ("CLASS", "DICTIONARYVAR") or code in (5, 105) or 320 <= code < 370 or code == 390:
            continue
        if code == 1:
            words.append(value)
        else:
            items.append(("header" if kind.startswith("$") else kind, f"{code} {value}"))
    return of_items(items, words)


def of_step(data):
    """Less its time, and the numbers of its entities: a point is written once or twice as its last bits fall."""
    head, _data, body = data.decode().partition("DATA;\n")
    lines = dict(re.findall(r"(#\d+)=(.*);", body))
    shared = ("CARTESIAN_POINT", "DIRECTION")

    def told(reference):
        line = lines[reference[0]]
        return line if line.startswith(shared) else line.partition("(")[0]

    kept = (line for line in lines.values() if not line.startswith(shared))
    items = [(line.partition("(")[0], re.sub(r"#\d+", told, re.sub(r"(?<=ENCE\()'\d+'", "", line))) for line in kept]
    return of_items(items, re.sub(r"'\d{4}-[\d:T-]+'", "", head).splitlines())


def of_shells(shells):
    """Each edge with its face, in no order: that of like holes follows the last bits of their areas."""
    kinds, rows = [], []
    for face in (face for shell in shells for face in shell):
        kind, origin, axis, sizes, curve = face.surface
        kinds.append(f"{kind} {face.outwards} {len(face.loops)}")
        surface = [*origin, *axis, *(*sizes, 0, 0)[:2], face.outwards, np.sum(curve.controls) if curve else 0]
        for at, loop in enumerate(face.loops):
            rows += (
                [
                    *surface,
                    at > 0,
                    *own.start,
                    *own.end,
                    *own.centre,
                    *(own.axis or (0, 0, 0)),
                    sum(map(sum, own.controls)),
                ]
                for own in loop
            )
    turns = 10 * np.arcsinh(np.reshape(rows, (-1, 24)) / 10) @ np.sqrt(np.arange(2, 26))
    total = np.exp(1j * turns).sum()
    return [len(shells), len(kinds), _code(sorted(kinds)), round(float(total.real), 3), round(float(total.imag), 3)]


def of_image(image):
    """Means of its pixels under a few waves. The place, the slope and the shade of a stroke change them."""
    grey = image.convertToFormat(QImage.Format.Format_Grayscale8)
    dark = 255.0 - np.frombuffer(grey.constBits(), np.uint8).reshape(grey.height(), -1)[:, : grey.width()]
    y, x = np.indices(dark.shape)
    waves = [1, *(np.sin(0.37 * x * way + 0.011 * y * y) for way in (0.1, 1, -2))]
    return [grey.width(), grey.height(), *(round(5 * float((dark * own).mean()), 3) for own in waves)]


def of_pdf(data):
    """Each page's size and strokes. Which letters are written is not seen."""
    streams = (
        zlib.decompress(own).decode("latin-1") for own in re.findall(rb">>\nstream\n(x.*?)endstream", data, re.S)
    )
    pages = [re.sub("<[0-9a-f]+>", "", own).splitlines() for own in streams if own.startswith("/GSa gs")]
    about = re.findall(rb"/MediaBox \[.*?\]|/Title \(.*?\)|/Creator \((?:.{14})?", data)
    items = [(f"page {at}", line) for at, page in enumerate(pages, 1) for line in page]
    return of_items(items, [own.decode("ascii", "ignore").replace("\0", "") for own in about])


def of_data(value):
    """Nested tuples and the like. Functions are left out."""
    words, numbers, make = [], [], []

    def take(parts):
        for own in parts:
            if type(own) is float:
                numbers.append(own)
            elif isinstance(own, (list, tuple)):
                make.append(len(own))
                take(own)
            elif isinstance(own, str):
                make.append(bool(own))
                words.extend([own] * (bool(own) and own not in words[-12:]))
            elif own is None or isinstance(own, bool | np.bool_):
                make.append(None if own is None else bool(own))
            elif isinstance(own, int | complex | np.number | np.ndarray):
                numbers.extend(np.ravel([own.real, own.imag] if np.iscomplexobj(own) else own))
            elif not callable(own):
                take(_parts(own))

    take([value])
    return {"words": lines_of(words), "make": _code([str(make)]), "numbers": [len(numbers), *fingerprint(numbers)]}


def _parts(value):
    match value:
        case QRectF():
            return value.getCoords()
        case QPointF():
            return value.toTuple()
        case dict():
            return value.items()
    return [getattr(value, own.name) for own in fields(value)] if is_dataclass(value) else ()
