"""Two bearings that push against each other along the axis."""

from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import NamedTuple, Protocol

import numpy as np

from palier.core.elastic.laws import Law
from palier.core.plumbing.numbers import Num


class Side(Hashable, Protocol):
    """One of the two. Its travel counts from `touch`, where it starts to carry."""

    @property
    def touch(self) -> float: ...

    def force(self, travel: Num) -> tuple[Num, Num]:
        """Force and stiffness."""

    def travel(self, force: Num) -> Num: ...


class Linear(NamedTuple):
    """The lecture's bearing: a plain spring."""

    stiffness: float
    touch: float = 0.0

    def force(self, travel: Num) -> tuple[Num, Num]:
        return self.stiffness * np.maximum(travel, 0), self.stiffness * (travel >= 0)

    def travel(self, force: Num) -> Num:
        return force / self.stiffness


class Contacts:
    """Bearings side by side that stop the shaft towards `sign`, each with the axial shift that its set gives it."""

    def __init__(self, sign: int, members: tuple[tuple[Law, float], ...]) -> None:
        self.sign, self.members = sign, members
        holds = [(law, shift, row.holds) for law, shift in members for row in law.rows]
        first = min((law.touch() - sign * shift for law, shift, way in holds if way != -sign), default=0.0)
        self.touch = first if all(way == sign for _law, _shift, way in holds) else max(first, 0.0)

    def force(self, travel: Num) -> tuple[Num, Num]:
        x, force, stiffness = self.sign * (self.touch + travel), 0.0, 0.0
        for law, shift in self.members:
            own = law.thrust(x + shift)
            force, stiffness = force + own[0], stiffness + own[1]
        return self.sign * force, stiffness

    def travel(self, force: Num) -> Num:
        return _invert(self.force, force, 0.01) if isinstance(force, np.ndarray) else _travel(self, force)


@lru_cache(maxsize=64)
def contacts(sign: int, *members: tuple[Law, float]) -> Contacts:
    return Contacts(sign, members)


@lru_cache(maxsize=256)
def _travel(side: Contacts, force: float) -> float:
    """Kept, since stiffness, lift-off and offset all ask for the same one."""
    return float(_invert(side.force, force, 0.01))


def _invert(law: Callable[[Num], tuple[Num, Num]], target: Num, start: float) -> Num:
    """The x ≥ 0 with law(x) = target, for a law that rises from 0 much like a power: Newton's method on logarithms."""
    if not np.any(target > 0):
        return target * 0.0
    wanted = np.maximum(target, 1e-9)
    x = start + 0 * wanted
    for _pass in range(60):
        value, slope = law(x)
        ratio = wanted / np.maximum(value, 1e-30)
        x = x * np.minimum(np.maximum(ratio ** (value / (slope * x + 1e-300) + (value <= 0)), 0.02), 50)
        if np.abs(ratio - 1).max() < 1e-6:
            break
    return x * (target > 0)


def force_at_overlap(sides: tuple[Side, Side], overlap: Num, compliance: float = 0.0) -> Num:
    """The preload that takes up `overlap` mm in both bearings and in `compliance` mm/N of shaft and housing."""
    taken = np.maximum(overlap, 1e-12)
    low, high, travel = 0 * taken, taken, taken / 2
    # The first side's travel, by Newton's method. Where a step would leave the known bounds, they are halved.
    for _pass in range(80):
        force, stiffness = sides[0].force(travel)
        other, resisting = sides[1].force(taken - travel - compliance * force)
        excess = force - other
        if (abs(excess) <= 1e-8 * force + 1e-9).all():
            break
        low, high = np.where(excess < 0, travel, low), np.where(excess > 0, travel, high)
        step = travel - excess / (stiffness + resisting * (1 + compliance * stiffness) + 1e-30)
        travel = np.where((low <= step) & (step <= high), step, (low + high) / 2)
    return force * (overlap > 0)


@lru_cache(maxsize=64)
def preload_at(sides: tuple[Side, Side], overlap: float, compliance: float = 0.0) -> float:
    """The same for one overlap. It is kept, since no edit of a load changes it."""
    return float(force_at_overlap(sides, overlap, compliance))
