"""Small helpers for polygons, and the sheet that collects parts and numbers them."""

from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate
from typing import Concatenate, ParamSpec

import msgspec

from palier.core.families.outline import OnArc
from palier.core.model.profile import Profile
from palier.core.plumbing.i18n import language
from palier.core.shape.geometry import Item, Line, Member, Part, PartKind, Point, Polygon, Prism
from palier.core.shape.rings import INNER

_Given = ParamSpec("_Given")


def box(x0: float, x1: float, d0: float, d1: float) -> Polygon:
    """The upper section of a ring between two diameters."""
    return ((x0, d0 / 2), (x1, d0 / 2), (x1, d1 / 2), (x0, d1 / 2))


def below(polygon: Polygon) -> Polygon:
    return tuple([OnArc((at[0], -at[1])) if isinstance(at, OnArc) else (at[0], -at[1]) for at in reversed(polygon)])


def both_halves(*polygons: Polygon) -> tuple[Polygon, ...]:
    return (*polygons, *map(below, polygons))


def edge(profile: Profile) -> Polygon:
    """The upper edge of a stepped diameter, from left to right."""
    return tuple([point for x0, x1, d, _bore in profile for point in ((x0, d / 2), (x1, d / 2))])


def outwards(x: float, side: int, *points: Point) -> Polygon:
    """From points given as the distance beyond `x` towards `side`, and a diameter."""
    return tuple([(x + side * along, d / 2) for along, d in points])


def middle(polygon: Polygon | list[Point]) -> Point:
    xs, ys = zip(*polygon, strict=True)
    return (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2


def member_of(ring: int) -> Member:
    return "shaft" if ring == INNER else "housing"


class Sheet:
    def __init__(self) -> None:
        self.parts: list[Part] = []
        self.centre_lines: list[Line] = []
        self._items: dict[tuple[str, str], Item] = {}
        self._unworded: dict[int, Callable[[], tuple[str, str]]] = {}
        self._within: dict[str, list[int]] = {}

    def listed(self) -> tuple[Item, ...]:
        items = list(self._items.values())
        for number, words in self._unworded.items():
            name, order = words()
            items[number - 1] = msgspec.structs.replace(items[number - 1], name=name, order=order)
        return tuple(items)

    def order(self, name: str, order: str, *, quantity: int = 1, made: bool = False, material: str = "") -> int:
        """Add to the parts list, and give the item's number. Like parts share one."""
        if like := self._items.get((name, order)):
            item = msgspec.structs.replace(like, quantity=like.quantity + quantity)
        else:
            item = Item(
                number=len(self._items) + 1, quantity=quantity, name=name, order=order, made=made, material=material
            )
        self._items[name, order] = item
        return item.number

    def order_later(self, id: str, words: Callable[[], tuple[str, str]], material: str) -> int:
        """A made part that is like no other. Its name and sizes are worded when the list is read."""
        number = self.order(id, "", made=True, material=material)
        self._unworded[number] = words
        return number

    def add(
        self,
        id: str,
        kind: PartKind,
        member: Member,
        polygons: tuple[Polygon, ...],
        item: int = 0,
        support: str = "",
        way: int = 0,
        edges: tuple[Line, ...] = (),
        turned: Polygon = (),
        prisms: tuple[Prism, ...] = (),
    ) -> None:
        self._append(
            Part(id=id, kind=kind, member=member, polygons=polygons, item=item, support=support, way=way, edges=edges,
                 turned=turned, prisms=prisms)
        )  # fmt: skip

    def _append(self, part: Part) -> None:
        for prefix in _prefixes(part.id):
            self._within.setdefault(prefix, []).append(len(self.parts))
        self.parts.append(part)

    def add_kept(
        self, draw: Callable[Concatenate["Sheet", _Given], None], *given: _Given.args, **_none: _Given.kwargs
    ) -> None:
        """As `draw(self, *given)`, which is not drawn again while an edit leaves what is `given` as it was."""
        drawn, numbers = _drawn(draw, given, language()), {0: 0}
        for own in drawn.listed():
            numbers[own.number] = self.order(
                own.name, own.order, quantity=own.quantity, made=own.made, material=own.material
            )
        for part in drawn.parts:
            self._append(_numbered(part, numbers[part.item]))
        self.centre_lines += drawn.centre_lines

    def mark(self, x0: float, x1: float, d: float) -> None:
        """A centre line on a circle of diameter `d`, in both halves."""
        self.centre_lines += [((x0, half * d / 2), (x1, half * d / 2)) for half in (1, -1)]

    def ids(self, *prefixes: str) -> tuple[str, ...]:
        """The parts of these ids, or within them, in the order in which they were drawn."""
        numbers = {number for prefix in prefixes for number in self._within.get(prefix, ())}
        return tuple([self.parts[number].id for number in sorted(numbers)])


@lru_cache(maxsize=128)
def _drawn(draw: Callable[..., None], given: tuple[object, ...], _language: str) -> Sheet:
    sheet = Sheet()
    draw(sheet, *given)
    return sheet


@lru_cache(maxsize=256)
def _numbered(part: Part, item: int) -> Part:
    """The very same part as before, which painting then knows at once."""
    return msgspec.structs.replace(part, item=item)


@lru_cache(maxsize=1024)
def _prefixes(id: str) -> tuple[str, ...]:
    return tuple(accumulate(id.split("."), "{}.{}".format))
