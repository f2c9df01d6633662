"""A stepped, hollow Timoshenko shaft, integrated exactly. Vectors across it are y + iz, as in statics."""

import bisect
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from palier.core.elastic.laws import Array
from palier.core.layout.places import Layout
from palier.core.model.profile import Profile, ProfileStep
from palier.core.model.shaft import Shaft as Material
from palier.core.plumbing.numbers import Num
from palier.core.states.actions import Action

_STEEL = Material()


class Piece(NamedTuple):
    """An unloaded length of one section: its compliances, and what the loads beyond its end add up to there."""

    start: float
    end: float
    bending: float
    shear: float
    stretch: float
    force: complex
    moment: complex
    axial: float

    def bend(self, force: complex, moment: complex) -> tuple[complex, complex]:
        """Deflection and slope of its end against its start, under a force and a moment at its end."""
        length = self.end - self.start
        deflection = length * (self.bending * length * (moment / 2 + force * length / 3) + self.shear * force)
        return deflection, self.bending * length * (moment + force * length / 2)


class BendingShaft:
    """The first and the last step run on beyond the ends."""

    def __init__(self, profile: Profile, shear: bool = True, material: Material = _STEEL) -> None:
        self._steps = [step.x1 for step in profile[:-1]]
        self._sections = [_compliances(step, shear, material) for step in profile]

    def pieces(self, cuts: Sequence[float], actions: Sequence[Action]) -> Iterator[Piece]:
        """From the last cut back to the first, broken at every cut, step and load."""
        inside = (x for x in (*self._steps, *(action.x for action in actions)) if cuts[0] < x < cuts[-1])
        waiting = sorted(actions, key=lambda action: action.x)
        force, moment, axial = 0j, 0j, 0.0
        for end, start in pairwise(sorted({*cuts, *inside}, reverse=True)):
            while waiting and waiting[-1].x >= end:
                action = waiting.pop()
                force, axial = force + action.radial, axial + action.axial
                moment += action.x * action.radial + action.bending
            section = self._sections[bisect.bisect_right(self._steps, start)]
            yield Piece(start, end, *section, force, moment - end * force, axial)

    def axial_compliance(self, start: float, end: float) -> float:
        return sum(piece.stretch * (piece.end - piece.start) for piece in self.pieces(sorted((start, end)), ()))

    def turn(self, start: float, end: float, actions: Sequence[Action]) -> Num:
        """How far the section at `end` turns against that at `start`, to its left. The loads may be arrays."""
        pieces, total = list(self.pieces((start, end), [Action(action.x) for action in actions])), 0j
        for action in actions:
            by_moment = by_force = 0.0
            for piece in pieces:
                if piece.end <= action.x:
                    give = piece.bending * (piece.end - piece.start)
                    by_moment, by_force = by_moment + give, by_force + give * (action.x - (piece.start + piece.end) / 2)
            if by_moment:
                total = total + by_force * action.radial + by_moment * action.bending
        return total

    def condense(self, nodes: Sequence[float], actions: Sequence[Action]) -> tuple[Array, Array]:
        """Each span as a cantilever from the node before it: its stiffness at the tip, and the tip load that deflects
        it as the outer loads do. Both are in (x, y, z, dy/dx, dz/dx)."""
        stiffness = _span_stiffness(self, tuple(nodes))
        loaded = [action for action in actions if action.axial or action.radial or action.bending]
        return stiffness, (stiffness @ self.tip_motion(nodes, loaded)[..., None])[..., 0]

    def tip_motion(self, nodes: Sequence[float], actions: Sequence[Action]) -> Array:
        """How far the actions move each span's tip against its root."""
        spans = range(len(nodes) - 1)
        stretches, deflections, slopes = [0.0 for _span in spans], [0j for _span in spans], [0j for _span in spans]
        for piece in self.pieces(nodes, actions):
            span = bisect.bisect_right(nodes, piece.start) - 1
            deflection, slope = piece.bend(piece.force, piece.moment)
            stretches[span] += piece.stretch * (piece.end - piece.start) * piece.axial
            deflections[span] += deflection + slope * (nodes[span + 1] - piece.end)
            slopes[span] += slope
        motions = zip(stretches, deflections, slopes, strict=True)
        return np.array([(x, y.real, y.imag, slope.real, slope.imag) for x, y, slope in motions]).reshape(-1, 5)

    def line(self, x: Array, actions: Sequence[Action], anchor: float, offset: complex, slope: complex) -> np.ndarray:
        """The deflection at each x under balanced actions, given the offset and the slope at `anchor`."""
        cuts = sorted({*x.tolist(), anchor})
        found = {cuts[0]: (0j, 0j)}
        for piece in reversed(list(self.pieces(cuts, actions))):
            (y, turn), (more_y, more_turn) = found[piece.start], piece.bend(piece.force, piece.moment)
            found[piece.end] = (y + turn * (piece.end - piece.start) + more_y, turn + more_turn)
        y, turn = found[anchor]
        return np.asarray(np.array([found[at][0] for at in x.tolist()]) + offset - y + (slope - turn) * (x - anchor))


@lru_cache(maxsize=16)
def _span_stiffness(shaft: BendingShaft, nodes: tuple[float, ...]) -> Array:
    """The inverse of each tip's motion under unit loads there."""
    flexibility = np.zeros((len(nodes) - 1, 5, 5))
    for own, span in zip(flexibility, pairwise(nodes), strict=True):
        x, y, _z, slope, _turn = shaft.tip_motion(span, [Action(span[1], axial=1.0, radial=1.0)])[0]
        turn = shaft.tip_motion(span, [Action(span[1], bending=1.0)])[0, 3]
        own[0, 0] = x
        own[1::2, 1::2] = own[2::2, 2::2] = (y, slope), (slope, turn)
    return np.asarray(np.linalg.inv(flexibility), dtype=np.float64)


def shear_factor(bore_ratio: Num, poisson: float) -> Num:
    """Cowper's κ of a tube (1966).

    >>> round(shear_factor(0, 0.3), 4)
    0.8864
    """
    square = (1 + bore_ratio**2) ** 2
    return 6 * (1 + poisson) * square / ((7 + 6 * poisson) * square + (20 + 12 * poisson) * bore_ratio**2)


def _compliances(step: ProfileStep, shear: bool, material: Material) -> tuple[float, float, float]:
    """1/EI, 1/κGA and 1/EA."""
    area = step.area
    inertia = math.pi / 64 * (step.d**4 - step.bore**4)
    kappa = shear_factor(step.bore / step.d, material.poisson)
    return 1 / (material.E_MPa * inertia), shear / (kappa * material.G_MPa * area), 1 / (material.E_MPa * area)


def bending_shaft(layout: Layout) -> BendingShaft | None:
    """None if the shaft is taken as rigid."""
    return _shaft_of(layout.profile, layout.project.shaft) if layout.bends else None


@lru_cache(maxsize=16)
def _shaft_of(profile: Profile, material: Material) -> BendingShaft:
    return BendingShaft(profile, material=material)
