"""Which steps of a very long cycle are solved, each standing for the steps that are like it."""

import heapq
from collections.abc import Iterable
from itertools import combinations, count, product
from typing import NamedTuple

import numpy as np

from palier.core.plumbing.numbers import Num
from palier.core.states.groups import LoadGroup
from palier.core.states.states import States

# Each corner is one more step to solve, and their number grows with the square.
_MOST_FOR_DIAGONALS = 12


class Sample(NamedTuple):
    """`steps` are the states that are solved, rising. State i is stood for by `steps[stand_in[i]]`."""

    steps: Num
    stand_in: Num

    @property
    def is_whole(self) -> bool:
        return len(self.steps) == len(self.stand_in)

    def gather(self, shares: Num) -> Num:
        """Each solved step's share, with those of the steps that it stands for."""
        return shares if self.is_whole else np.bincount(self.stand_in, shares, len(self.steps))

    def spread(self, values: Num) -> Num:
        """For every step, the value of the step that stands for it."""
        return values if self.is_whole else values[self.stand_in]

    def spread_like(self, values: Num, like: Num) -> Num:
        """The same for a size, moved by as much as a figure `like` it differs from that of the step that stands in."""
        if self.is_whole:
            return values
        like = np.broadcast_to(like, self.stand_in.shape)
        return np.maximum(self.spread(values - like[self.steps]) + like, 0.0)


def sample_states(states: States, most: int, groups: int, peaks: Iterable[Num] = ()) -> Sample:
    """Every step if there are at most `most`; else about `groups` typical ones, and the extremes.

    The steps are split again and again where that most lowers the error in the damage, which goes with the variance of
    the loads within a group. Each of `peaks` is a figure whose largest value must be among the solved steps.
    """
    if states.count <= most:
        every = np.arange(states.count)
        return Sample(every, every)
    points = _load_coordinates(states)
    typical = np.empty(states.count, dtype=int)
    for members in _split(points, states.weights, groups):
        typical[members] = _most_typical(points, states.weights, members)
    extremes = [int(np.argmax(values)) for values in peaks]
    for way in _directions(len(points)):
        # Fatigue needs the extremes of the steps that turn, which a heavier step at rest would hide.
        reach = way @ points
        extremes += [int(reach.argmax()), int(np.where(states.weights > 0, reach, -np.inf).argmax())]
    typical[extremes] = extremes
    return Sample(*np.unique(typical, return_inverse=True))


def _size(group: LoadGroup) -> float:
    span = max(action.x for action in group.actions) - min(action.x for action in group.actions)
    return float(sum(abs(own.axial) + abs(own.radial) + abs(own.bending) / max(span, 50) for own in group.actions))


def _load_coordinates(states: States) -> Num:
    """One row in N for each way in which the steps' loads differ."""
    groups = [*states.fixed, *([states.turning] if states.turning else [])]
    rows = [group.factor * _size(group) for group in groups] + [sum(states.typed_Fr), states.typed_thrust]
    return np.array([row for row in rows if row.any()] or rows[:1])


def _directions(dimensions: int) -> list[Num]:
    """The axes and their diagonals: a bending moment or a slope peaks at a corner of the cloud of steps."""
    axes, signs = np.eye(dimensions), (-1.0, 1.0)
    pairs = combinations(axes, 2) if dimensions <= _MOST_FOR_DIAGONALS else ()
    return [*axes, *-axes, *(a * one + b * other for one, other in pairs for a, b in product(signs, signs))]


def _split(points: Num, weights: Num, groups: int) -> list[Num]:
    order = count()

    def entry(members: Num) -> tuple[float, int, Num, Num]:
        own, shares = points[:, members], weights[members] + 1e-3 / len(weights)
        mean = own @ shares / shares.sum()
        spreads = (own - mean[:, None]) ** 2 @ shares
        axis = int(np.argmax(spreads))
        below = own[axis] < mean[axis]
        error = float(spreads.sum() * np.abs(own).max()) if 0 < np.count_nonzero(below) < len(below) else 0.0
        return -error, next(order), members, below

    heap = [entry(np.arange(len(weights)))]
    while len(heap) < groups and heap[0][0] < 0:
        _error, _order, members, below = heapq.heappop(heap)
        heapq.heappush(heap, entry(members[below]))
        heapq.heappush(heap, entry(members[~below]))
    return [members for _error, _order, members, _below in heap]


def _most_typical(points: Num, weights: Num, members: Num) -> int:
    own, shares = points[:, members], weights[members] + 1e-300
    mean = own @ (shares / shares.sum())
    return int(members[np.argmin(((own - mean[:, None]) ** 2).sum(axis=0))])
