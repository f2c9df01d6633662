"""The diagram's labels, each near its part and clear of all else, and the way to fit the whole into its space."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from PySide6.QtCore import QRectF

from palier.report.drawing.gearing.captions import Caption, Captions
from palier.report.drawing.gearing.layout import Layout, around
from palier.report.drawing.labels import LINE
from palier.report.painting.canvas import elided, text_width

SIGN, PAD = 15.0, 3.0
_MARGIN, _LARGEST_SCALE, _LARGEST_TEXT, _LEAST_TEXT = 6.0, 2.2, 1.15, 0.86
# For each degree of detail: the lines under a shaft's name and under a stage's, and the widest name.
_DETAILS = ((2, 3, 150), (2, 1, 110), (1, 1, 90), (0, 0, 70))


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
    # Many shafts leave no room for figures, and trying takes time.
    for detail in _DETAILS[-1 if max(sizes) < 0.45 else 0 :]:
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
    second = lettered(min(1 / free, 1.7) if free < 1 else 1.08 / free)
    return max(first, second, key=lambda sheet: (min(sheet.legibility, 1.0), sheet.scale))


class _Letterer:
    def __init__(self, layout: Layout, text: float) -> None:
        self._layout, self._text = layout, text
        self._taken = [stroke.bounds for stroke in layout.strokes if stroke.style not in ("ball", "thin")]

    def tags(self, captions: Captions, detail: tuple[int, int, int]) -> list[Tag]:
        """Those of the parts come first, in reading order."""
        strokes, parts, powers = self._layout.strokes, dict[str | int, Tag](), []
        for own in strokes:
            if detail[0] and (power := captions.powers.get((own.style, own.shaft))):
                centre = own.bounds.center()
                powers.append(self._beside((power,), None, complex(centre.x(), centre.y()), (-1j, 1j, 1, -1)))
        for row, at in self._layout.meshes.items():
            caption = captions.parts[row]
            lines = elided(caption.part.name, detail[2], bold=True), *caption.lines[: detail[1]]
            if len(lines) > 2:
                lines = lines[0], " · ".join(lines[1:])
            parts[row] = self._beside(lines, caption, at, (1, -1, -1j, 1j))
        for line in (own for own in strokes if own.style == "shaft"):
            caption = captions.parts[line.shaft]
            lines = elided(caption.part.name, detail[2], bold=True), *caption.lines[: detail[0]]
            parts[line.shaft] = self._at_an_end(lines, caption, *line.points)
        return [parts[key] for key in self._layout.order] + powers

    def _size(self, lines: tuple[str, ...], has_name: bool) -> complex:
        widths = [text_width(lines[0], bold=True) + SIGN if has_name else 0.0, *map(text_width, lines[has_name:])]
        return self._text * complex(max(widths) + 2 * PAD, LINE * len(lines) + PAD)

    def _beside(self, lines: tuple[str, ...], caption: Caption | None, at: complex, ways: tuple[complex, ...]) -> Tag:
        return self._nearest(lines, caption, [(at, way) for way in ways], 22 if caption else 34)

    def _at_an_end(self, lines: tuple[str, ...], caption: Caption, left: complex, right: complex) -> Tag:
        way = (right - left) / abs(right - left) if right != left else 1
        return self._nearest(lines, caption, [(right, way), (left, -way)], 40)

    def _nearest(
        self, lines: tuple[str, ...], caption: Caption | None, starts: list[tuple[complex, complex]], near: float
    ) -> Tag:
        size = self._size(lines, caption is not None)
        for reach, start, area in _places(starts, size):
            if not any(map(area.intersects, self._taken)):
                self._taken.append(area.adjusted(-2, -1, 2, 1))
                return Tag(area, lines, caption, start if reach > near else None)
        raise AssertionError


def _places(starts: list[tuple[complex, complex]], size: complex) -> Iterator[tuple[float, complex, QRectF]]:
    """Ever farther from each start along its way, and a little to either side."""
    for step in count(1):
        reach = 4.0 * step + 0.4 * max(step - 10, 0) ** 2
        for slide in (0, 0.2, -0.2, 0.45, -0.45, 0.7, -0.7)[: 2 * step - 3 if step > 2 else 1]:
            for start, way in starts:
                along, across = (size.real, size.imag) if way.real else (size.imag, size.real)
                centre = start + way * complex(reach + along / 2, slide * across)
                corner = centre - size / 2
                yield reach, start, QRectF(corner.real, corner.imag, size.real, size.imag)
