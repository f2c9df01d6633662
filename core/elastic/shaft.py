"""A stepped, hollow Timoshenko shaft, integrated exactly. Vectors across it are y + iz, as in statics."""

import bisect
import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from operator import attrgetter

import numpy as np

from palier.core.elastic.laws import Array
from palier.core.layout.places import Layout
from palier.core.model.profile import Profile, ProfileStep
from palier.core.model.shaft import Shaft as Material
from palier.core.plumbing.numbers import Num
from palier.core.states.actions import Action

_STEEL = Material()
_position = attrgetter("x")

# Of a cantilever's tip: its stretch under a unit thrust, its deflection and its slope under a unit force, and its slope
# under a unit moment.
Flexibility = tuple[float, float, float, float]


class BendingShaft:
    """The first and the last step run on beyond the ends."""

    def __init__(self, profile: Profile, shear: bool = True, material: Material = _STEEL) -> None:
        self._steps = [step.x1 for step in profile[:-1]]
        self._sections = [_compliances(step, shear, material) for step in profile]

    def flexibilities(self, start: float, stops: Iterable[float]) -> list[Flexibility]:
        """Of the cantilevers from `start` to each of the rising `stops`. One that lies before it has none."""
        steps, index = self._steps, bisect.bisect_right(self._steps, start)
        axial = sag = coupling = turn = 0.0
        found = []
        for stop in stops:
            while start < stop:
                end = steps[index] if index < len(steps) and steps[index] < stop else stop
                length, (bending, shear, stretch) = end - start, self._sections[index]
                give = bending * length
                axial += stretch * length
                sag += length * (2 * coupling + length * (turn + give / 3) + shear)
                coupling += length * (turn + give / 2)
                turn += give
                start, index = end, index + (end < stop)
            found.append((axial, sag, coupling, turn))
        return found

    def axial_compliance(self, start: float, end: float) -> float:
        return self.flexibilities(min(start, end), [max(start, end)])[0][0]

    def turn(self, start: float, end: float, actions: Sequence[Action]) -> Num:
        """How far the section at `end` turns against that at `start`, to its left. The loads may be arrays."""
        beyond, total = sorted([action for action in actions if action.x > start], key=_position), 0j
        stops = [min(action.x, end) for action in beyond]
        flexibilities = self.flexibilities(start, stops)
        for action, stop, (_axial, _sag, coupling, turn) in zip(beyond, stops, flexibilities, strict=True):
            total = total + (coupling + turn * (action.x - stop)) * action.radial + turn * action.bending
        return total

    def span_stiffness(self, start: float, end: float) -> list[list[float]]:
        """At the tip of the cantilever from `start` to `end`, in (x, y, z, dy/dx, dz/dx)."""
        axial, across, coupling, turning = _inverse(self.flexibilities(start, [end])[0])
        return [
            [axial, 0.0, 0.0, 0.0, 0.0],
            [0.0, across, 0.0, coupling, 0.0],
            [0.0, 0.0, across, 0.0, coupling],
            [0.0, coupling, 0.0, turning, 0.0],
            [0.0, 0.0, coupling, 0.0, turning],
        ]

    def tip_loads(self, nodes: Sequence[float], actions: Sequence[Action]) -> list[float]:
        """Five for each span: the load on its tip that moves it as far as the actions do."""
        waiting = sorted(actions, key=_position)
        thrust, force, moment = 0.0, 0j, 0j
        found: list[float] = []
        beyond = _taken_beyond(waiting, nodes[-1])
        for end, start in pairwise(reversed(nodes)):
            for action in beyond:
                thrust, force = thrust + action.axial, force + action.radial
                moment += (action.x - end) * action.radial + action.bending
            beyond = _taken_beyond(waiting, start)
            axial, radial, bending = self._at_tip(start, end, beyond) if beyond else (0.0, 0j, 0j)
            radial, bending = radial + force, bending + moment
            found[:0] = axial + thrust, radial.real, radial.imag, bending.real, bending.imag
            moment += (end - start) * force
        return found

    def _at_tip(self, start: float, end: float, actions: Sequence[Action]) -> tuple[float, complex, complex]:
        """The same for actions that stand on one span, from left to right."""
        *own, whole = self.flexibilities(start, [*[action.x for action in actions], end])
        stretch, deflection, slope = 0.0, 0j, 0j
        for action, (axial, sag, coupling, turn) in zip(actions, own, strict=True):
            turned = coupling * action.radial + turn * action.bending
            stretch, slope = stretch + axial * action.axial, slope + turned
            deflection += sag * action.radial + coupling * action.bending + turned * (end - action.x)
        axial, across, coupling, turning = _inverse(whole)
        return axial * stretch, across * deflection + coupling * slope, coupling * deflection + turning * slope

    def line(self, x: Array, actions: Sequence[Action], anchor: float, offset: complex, slope: complex) -> np.ndarray:
        """The deflection at each x under balanced actions, given the offset and the slope at `anchor`."""
        cuts = sorted({*x.tolist(), anchor, *(action.x for action in actions)})
        waiting, force, moment, carried = sorted(actions, key=_position), 0j, 0j, {}
        for end in reversed(cuts):
            while waiting and waiting[-1].x >= end:
                action = waiting.pop()
                force, moment = force + action.radial, moment + action.x * action.radial + action.bending
            carried[end] = force, moment - end * force
        found = {cuts[0]: (0j, 0j)}
        for start, end in pairwise(cuts):
            (y, turned), (force, moment) = found[start], carried[end]
            _axial, sag, coupling, turn = self.flexibilities(start, [end])[0]
            y += turned * (end - start) + sag * force + coupling * moment
            found[end] = y, turned + coupling * force + turn * moment
        y, turned = found[anchor]
        return np.asarray(np.array([found[at][0] for at in x.tolist()]) + offset - y + (slope - turned) * (x - anchor))


def _taken_beyond(waiting: list[Action], x: float) -> list[Action]:
    """Those of the sorted actions that stand right of x, which leave the list."""
    first = bisect.bisect_right(waiting, x, key=_position)
    taken, waiting[first:] = waiting[first:], []
    return taken


def _inverse(flexibility: Flexibility) -> tuple[float, float, float, float]:
    """The stiffness, in the same order."""
    axial, sag, coupling, turn = flexibility
    determinant = sag * turn - coupling * coupling
    return 1 / axial, turn / determinant, -coupling / determinant, sag / determinant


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
