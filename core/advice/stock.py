"""A catalogue as arrays, so that all the bearings of a family are calculated at once."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import msgspec
import numpy as np

from palier.core.families import family_for
from palier.core.families.base import Family, Ratings
from palier.core.model.bearing import Bearing
from palier.core.model.sizes import Size, size_of
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.numbers import Num


class Shelf(NamedTuple):
    """Bearings that follow the same rules. `rows` are their places in the stock; `table` has a column for each."""

    family: Family
    rows: Num
    table: Num

    def part(self, chosen: Num) -> "Shelf":
        return Shelf(self.family, self.rows[chosen], self.table[:, chosen])

    @property
    def ratings(self) -> Ratings:
        return Ratings(**dict(zip(Ratings.__struct_fields__, self.table, strict=True)))


class Stock(NamedTuple):
    """The arrays are by bearing. Variants of one size share a number in `size`; an unknown mass is infinite."""

    bearings: tuple[Bearing, ...]
    shelves: list[Shelf]
    refusals: dict[int, str]
    size: Num
    type: Num
    d: Num
    D: Num
    B: Num
    C: Num
    mass: Num


_last: list[Stock] = []


def stock_of(bearings: Sequence[Bearing]) -> Stock:
    """The last one is kept, since a ranking follows each edit of its filters."""
    bearings = tuple(bearings)
    for stock in _last:
        if stock.bearings is bearings or stock.bearings == bearings:
            return stock
    stock = arranged(bearings)
    _last[:] = [stock]
    return stock


def arranged(bearings: tuple[Bearing, ...]) -> Stock:
    rated: dict[Family, dict[int, tuple[float, ...]]] = defaultdict(dict)
    refusals = {}
    for row, bearing in enumerate(bearings):
        family = family_for(bearing)
        try:
            ratings = family.ratings(bearing)
        except InputError as error:
            refusals[row] = error.reason
        else:
            rated[family][row] = msgspec.structs.astuple(ratings)
    shelves = [Shelf(family, np.array(list(own)), np.array(list(own.values())).T) for family, own in rated.items()]
    numbers: dict[Size, int] = {}
    size = np.array([numbers.setdefault(size_of(bearing), len(numbers)) for bearing in bearings], dtype=int)
    figures = np.array([(b.d_mm, b.D_mm, b.B_mm, b.C_kN, b.mass_kg or np.inf) for b in bearings]).reshape(-1, 5)
    return Stock(bearings, shelves, refusals, size, np.array([b.type for b in bearings], dtype=str), *figures.T)
