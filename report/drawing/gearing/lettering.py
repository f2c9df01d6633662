"""The diagram's labels, each near its part and clear of all else, and the way to fit the whole into its space."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import count, product
from typing import NamedTuple

from PySide6.QtCore import QRectF

from palier.report.drawing.gearing.captions import Caption, Captions
from palier.report.drawing.gearing.layout import Layout, around
from palier.report.drawing.gearing.symbols import Stroke
from palier.report.drawing.labels import LINE
from palier.report.painting.canvas import elided, text_width

SIGN, PAD = 15.0, 3.0
_MARGIN, _LARGEST_SCALE, _LARGEST_TEXT, _LEAST_TEXT = 6.0, 2.2, 1.15, 0.86
_MOST_WITH_FIGURES = 31
# For each degree of detail: the lines under a shaft's name and under a stage's, and the widest name.
_DETAILS = ((2, 3, 150), (2, 1, 110), (1, 1, 90), (0, 0, 70))
# A point, and the way in which a label may lie from it.
_Start = tuple[complex, complex]


class Tag(NamedTuple):
    """That of a power has no `caption`. One that lies far from its part has a leader to its `target`."""

    area: QRectF
    lines: tuple[str, ...]
    caption: Caption | None = None
    target: complex | None = None


class Sheet(NamedTuple):
    """Texts are `text` times their usual size on the sheet, which is then enlarged by `scale`."""

    layout: Layout
    tags: list[Tag]
    bounds: QRectF
    text: float
    scale: float

    @property
    def legibility(self) -> float:
        return self.text * self.scale


def fitted_sheet(layout: Layout, captions: Captions, width: float, height: float) -> Sheet:
    """With as much detail as can be read. The shafts stand upright only where that shows them much larger."""
    room = max(width - 2 * _MARGIN, 1.0), max(height - 2 * _MARGIN, 1.0)
    ways = [(layout, 1.25), (layout.turned(), 1.0)]
    sizes = [_scale(around([stroke.bounds for stroke in way.strokes]), room) * liking for way, liking in ways]
    ways = [way for way, size in zip(ways, sizes, strict=True) if size > 0.6 * max(sizes)]
    # Many parts leave no room for figures, and trying takes time.
    is_crowded = max(sizes) < 0.45 or len(layout.order) > _MOST_WITH_FIGURES
    for detail in _DETAILS[-1 if is_crowded else 0 :]:
        sheets = [(_sized(way, captions, detail, room), liking) for way, liking in ways]
        best = max(sheets, key=lambda each: (min(each[0].legibility, _LEAST_TEXT), each[0].scale * each[1]))[0]
        if best.legibility >= _LEAST_TEXT:
            break
    return best


def _scale(bounds: QRectF, room: tuple[float, float]) -> float:
    return min(room[0] / bounds.width(), room[1] / bounds.height(), _LARGEST_SCALE)


def _sized(layout: Layout, captions: Captions, detail: tuple[int, int, int], room: tuple[float, float]) -> Sheet:
    """Texts keep near their usual size, while the symbols grow or shrink with the space."""

    def lettered(text: float) -> Sheet:
        tags = _Letterer(layout, text).tags(captions, detail)
        bounds = around([stroke.bounds for stroke in layout.strokes] + [tag.area for tag in tags])
        return Sheet(layout, tags, bounds, text, min(_scale(bounds, room), _LARGEST_TEXT / text))

    first = lettered(1.0)
    free = _scale(first.bounds, room)
    if _LEAST_TEXT <= free <= _LARGEST_TEXT:
        return first
    second = lettered(min(1 / free, 2.2) if free < 1 else 1.08 / free)
    return max(first, second, key=lambda sheet: (min(sheet.legibility, 1.0), sheet.scale))


class _Letterer:
    def __init__(self, layout: Layout, text: float) -> None:
        self._layout, self._text = layout, text
        outer = (stroke.bounds for stroke in layout.strokes if stroke.style not in ("ball", "thin"))
        self._taken = [_edges(area, 0.25, 0.25) for area in outer]
        self._shafts = [(own.shaft, own.bounds) for own in layout.strokes if own.style in ("shaft", "motor", "outlet")]

    def tags(self, captions: Captions, detail: tuple[int, int, int]) -> list[Tag]:
        """Those of the parts come first, in reading order."""
        strokes, parts = self._layout.strokes, dict[str | int, Tag]()
        powers = self._powers(captions, "outlet") if detail[0] else []
        for line in (own for own in strokes if own.style == "shaft"):
            caption, (left, right) = captions.parts[line.shaft], line.points
            lines = elided(caption.part.name, detail[2], bold=True), *caption.lines[: detail[0]]
            way = (right - left) / abs(right - left) if right != left else 1
            parts[line.shaft] = self._nearest([lines], caption, [(right, way), (left, -way)], 46)
        powers += self._powers(captions, "motor") if detail[0] else []
        for row, at in self._layout.meshes.items():
            caption = captions.parts[row]
            name, facts = elided(caption.part.name, detail[2], bold=True), caption.lines[: detail[1]]
            shapes = [(name, " · ".join(facts))] * (len(facts) > 1) + [(name, *facts)]
            parts[row] = self._nearest(shapes, caption, [(at, way) for way in (1, -1, -1j, 1j)], 24)
        return [parts[key] for key in self._layout.order] + powers

    def _powers(self, captions: Captions, style: str) -> list[Tag]:
        tags = []
        for own in self._layout.strokes:
            if own.style == style and (power := captions.powers.get((style, own.shaft))):
                at = complex(own.bounds.center().x(), own.bounds.center().y())
                ways = (-1j, 1j, 1, -1) if style == "motor" else (_pointing(own),)
                tags.append(self._nearest([(power,)], None, [(at, way) for way in ways], 46))
        return tags

    def _misleads(self, area: QRectF, caption: Caption | None) -> bool:
        """Whether a shaft's label lies nearer to another shaft than to its own."""
        if caption is None or caption.part.kind != "shaft":
            return False
        return min(self._shafts, key=lambda each: _distance(area, each[1]))[0] != caption.part.name

    def _size(self, lines: tuple[str, ...], has_name: bool) -> complex:
        widths = [text_width(lines[0], bold=True) + SIGN if has_name else 0.0, *map(text_width, lines[has_name:])]
        return self._text * complex(max(widths) + 2 * PAD, LINE * len(lines) + PAD)

    def _nearest(
        self, shapes: list[tuple[str, ...]], caption: Caption | None, starts: list[_Start], near: float
    ) -> Tag:
        """`shapes` are the ways to break its lines. Beyond `near` it gets a leader."""
        sizes = {lines: self._size(lines, caption is not None) for lines in shapes}
        tries = [
            (lines, size, start, way, *((size.real, size.imag) if way.real else (size.imag, size.real)))
            for (lines, size), (start, way) in product(sizes.items(), starts)
        ]
        for reach, slide in _offsets():
            for lines, size, start, way, along, across in tries:
                corner = start + way * complex(reach + along / 2, slide * across) - size / 2
                if self._is_taken(corner, corner + size):
                    continue
                area = QRectF(corner.real, corner.imag, size.real, size.imag)
                is_far = reach > near or abs(slide) > 0.7
                if is_far or not self._misleads(area, caption):
                    self._taken.append(_edges(area, 2, 1))
                    return Tag(area, lines, caption, start if is_far else None)
        raise AssertionError

    def _is_taken(self, corner: complex, opposite: complex) -> bool:
        x0, y0, x1, y1 = corner.real, corner.imag, opposite.real, opposite.imag
        for number, (left, top, right, bottom) in enumerate(self._taken):
            if x0 < right and left < x1 and y0 < bottom and top < y1:
                self._taken.insert(0, self._taken.pop(number))  # The next place is likely to meet it too.
                return True
        return False


def _edges(area: QRectF, beside: float, above: float) -> tuple[float, float, float, float]:
    """With room round it, and as plain numbers, since thousands of places are tried."""
    return area.left() - beside, area.top() - above, area.right() + beside, area.bottom() + above


def _distance(one: QRectF, other: QRectF) -> float:
    across = max(one.left() - other.right(), other.left() - one.right(), 0.0)
    return math.hypot(across, max(one.top() - other.bottom(), other.top() - one.bottom(), 0.0))


def _pointing(arrow: Stroke) -> complex:
    way = arrow.points[1] - (arrow.points[0] + arrow.points[-1]) / 2
    return way / abs(way)


@cache
def _near_offsets() -> list[tuple[float, float]]:
    slides = (0, 0.15, -0.15, 0.3, -0.3, 0.45, -0.45, 0.65, -0.65, 1, -1, 1.4, -1.4)
    reaches = (4, 9, 14, 20, 27, 34, 44, 56, 70, 90)
    return sorted(product(reaches, slides), key=lambda offset: offset[0] + 40 * abs(offset[1]))


def _offsets() -> Iterator[tuple[float, float]]:
    """How far a label lies along its way, and by what share of its size aside: the best first, and without end."""
    yield from _near_offsets()
    yield from ((reach, slide) for reach in count(115, 30) for slide in (0, 0.7, -0.7))
