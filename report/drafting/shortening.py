"""Interrupted views: a stretch in which nothing happens is left out, so that the rest can be drawn larger."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple


class Shortening(NamedTuple):
    """`cuts` are the stretches that are left out, rising. A `mirrored` one does the same on both sides of 0."""

    cuts: tuple[tuple[float, float], ...] = ()
    mirrored: bool = False

    def __call__(self, value: float) -> float:
        if not self.cuts:
            return value
        size = abs(value) if self.mirrored else value
        left = size
        for start, end in self.cuts:
            if size > start:
                left -= min(size, end) - start
        return -left if self.mirrored and value < 0 else left

    @property
    def breaks(self) -> list[float]:
        """Where the cuts begin, before shortening."""
        return [way * start for start, _end in self.cuts for way in ((1, -1) if self.mirrored else (1,))]


def shortening(features: Iterable[float], longest: float, mirrored: bool = False) -> Shortening:
    """Leaves `longest` of each gap between two features that is well longer than that."""
    gaps = pairwise(sorted(set(features)))
    cuts = [(low + longest / 2, high - longest / 2) for low, high in gaps if high - low > 1.5 * longest]
    return Shortening(tuple(cuts), mirrored)
