"""Choosing the paper and the scale, and finding room on the sheet for each view."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from palier.core import InputError
from palier.core.plumbing.i18n import _
from palier.core.shape.polygons import Box
from palier.report.drafting import frame
from palier.report.drafting.entities import Entity, Paper, Sheet, moved
from palier.report.drafting.strokes import extent
from palier.report.drafting.view import View
from palier.report.painting.canvas import Point

_MARGIN, _GRID_STEPS = 4.0, 90
Tables = list[list[Entity]]


class Subject(NamedTuple):
    """What a sheet shows.

    `draw` makes the main view at a scale, interrupted or not; `size` is the least that the part takes at full size.
    Below the `legible` scale the view is interrupted, or the paper enlarged. `extras` are sections and notes.
    `listings` are the ways to lay out the parts list, the best first. No scale above the `largest` is taken.
    """

    titles: frame.Titles
    draw: Callable[[float, bool], View]
    size: Callable[[bool], Point]
    legible: float
    extras: Sequence[Sequence[Entity]] = ()
    listings: Callable[[Paper], list[Tables]] = lambda _paper: [[]]
    largest: float = frame.SCALES[0]


def in_rows(extras: Sequence[Sequence[Entity]], count: int) -> list[list[Entity]]:
    """So many side by side as one, that they keep their order on the sheet."""
    joined: list[list[Entity]] = []
    for number, extra in enumerate(extras):
        if number % count:
            shift = extent(joined[-1]).right + 2 * _MARGIN - extent(extra).left
            joined[-1] += [moved(entity, shift, 0.0) for entity in extra]
        else:
            joined.append(list(extra))
    return joined


def _spot(box: Box, area: Box, taken: list[Box], wanted: Point) -> Point | None:
    """The shift that brings a box into the free room, with its middle nearest to the `wanted` point."""
    spare_x, spare_y = area.width - box.width, area.height - box.height
    if min(spare_x, spare_y) < 0:
        return None
    lefts, bottoms = (
        np.linspace(start, start + spare, int(_GRID_STEPS * spare / area.width) + 2)
        for start, spare in ((area.left, spare_x), (area.bottom, spare_y))
    )
    left, bottom = np.meshgrid(lefts, bottoms, indexing="ij")
    distance = np.hypot(left + box.width / 2 - wanted[0], bottom + box.height / 2 - wanted[1])
    for other in taken:
        across = (left < other.right) & (other.left < left + box.width)
        distance[across & (bottom < other.top) & (other.bottom < bottom + box.height)] = np.inf
    best = distance.argmin()
    if np.isinf(distance.flat[best]):
        return None
    return float(left.flat[best]) - box.left, float(bottom.flat[best]) - box.bottom


class _Paste:
    """A paper that holds all but the main view."""

    def __init__(self, subject: Subject, paper: Paper, tables: Tables) -> None:
        inner = frame.inside(paper)
        self.paper, self.area = paper, inner.grown(-_MARGIN)
        block = Box(inner.right - frame.BLOCK_WIDTH, inner.bottom, inner.right, inner.bottom + frame.BLOCK_HEIGHT)
        self.entities = [entity for table in tables for entity in table]
        self.taken = [box.grown(_MARGIN) for box in (block, *map(extent, tables))]
        self.holds_all = all(box.top <= inner.top for box in self.taken)
        for extra in subject.extras:
            box = extent(extra)
            # Aiming far below the paper fills it row by row from the bottom.
            if shift := _spot(box, self.area, self.taken, (0, -10 * paper.height)):
                placed = [moved(entity, *shift) for entity in extra]
                self.entities += placed
                self.taken.append(extent(placed).grown(1.5 * _MARGIN))
            else:
                self.holds_all = False

    def room_for(self, box: Box) -> Point | None:
        floor = max(taken.top for taken in self.taken)
        middle = (self.area.left + self.area.right) / 2, (floor + self.area.top) / 2
        if box.height > self.area.top - floor:  # Too tall to stand over the parts list, it goes beside it.
            middle = middle[0] - frame.BLOCK_WIDTH / 2, (self.area.bottom + frame.BLOCK_HEIGHT + self.area.top) / 2
        return _spot(box, self.area, self.taken, middle) if self.holds_all else None


def _attempts(subject: Subject, whole: bool, reduced: bool) -> Iterator[tuple[Paper, bool, float]]:
    """Papers, whether interrupted, and scales, the best first."""
    legible = [scale for scale in frame.SCALES if scale >= subject.legible] or [frame.SCALES[0]]
    ways = (False,) if whole or subject.size(True) == subject.size(False) else (False, True)
    for paper in frame.PAPERS if whole else frame.PAPERS[:2]:
        yield from ((paper, short, scale) for short in ways for scale in legible)
    for scale in frame.SCALES[len(legible) :]:
        yield from ((paper, ways[-1], scale) for paper in frame.PAPERS)
    # Reached only by a view that is still crowded. Printed smaller, a larger paper would gain it nothing.
    for scale in () if reduced else frame.SCALES[::-1]:
        yield from ((paper, ways[-1], scale) for paper in frame.PAPERS)


def _fitting(subject: Subject, whole: bool, reduced: bool) -> Iterator[tuple[_Paste, View, Point]]:
    """The attempts that fit, each at a larger scale than the one before, with where the main view goes."""
    pastes: dict[Paper, list[_Paste]] = {}
    views: dict[tuple[float, bool], tuple[View, Box]] = {}
    reached = 0.0
    for paper, short, scale in _attempts(subject, whole, reduced):
        width, height = (scale * length for length in subject.size(short))
        if not reached < scale <= subject.largest or width > paper.width or height > paper.height:
            continue
        if paper not in pastes:
            pastes[paper] = [_Paste(subject, paper, tables) for tables in subject.listings(paper)]
        for paste in pastes[paper]:
            if not paste.room_for(Box(0, 0, width, height + 30)):
                continue
            if (scale, short) not in views:
                view = subject.draw(scale, short)
                views[scale, short] = view, view.extent
            view, box = views[scale, short]
            if origin := paste.room_for(box):
                reached = scale
                yield paste, view, origin
                break


def arrange(subject: Subject, whole: bool = False, reduced: bool = False) -> Sheet:
    """On the smallest paper that shows it legibly and uncrowded, at the largest standard scale that fits there.

    A `whole` view is never interrupted. A `reduced` sheet will be printed smaller, so it states no scale.
    """
    tried = []
    # One step up in scale is worth a larger paper; more would only make the lettering tiny.
    for attempt in islice(_fitting(subject._replace(size=cache(subject.size)), whole, reduced), 3):
        tried.append(attempt)
        if not attempt[1].clashes:
            break
    if not tried:
        raise InputError(_("This design has too many parts for one sheet. Remove some supports, loads or segments."))
    paste, view, origin = min(tried, key=lambda attempt: attempt[1].clashes)
    border = frame.frame(paste.paper, subject.titles, _("reduced") if reduced else frame.scale_text(view.scale))
    entities = [*border, *paste.entities, *(moved(entity, *origin) for entity in view.entities)]
    return Sheet(f"{subject.titles.project} – {subject.titles.view}", paste.paper, view.scale, origin, entities)
