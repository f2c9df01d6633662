"""The radial and the axial load of each support in each state, and the one load that is equivalent to both."""

from functools import cached_property
from typing import NamedTuple

import msgspec
import numpy as np

from palier.core.families.base import Factors
from palier.core.layout.places import BearingSet, Layout, Place
from palier.core.layout.sets import halves_of
from palier.core.plumbing.numbers import Num
from palier.core.states.states import States
from palier.core.statics.axial import Clamp, Induced, axial_loads
from palier.core.statics.reactions import Reactions, dominant


class SupportLoads(NamedTuple):
    """In N. `Fr` is the mean of the `fixed` and the `turning` load; at the `peak` both are in line.

    `preloaded` is the axial load that preload and thrust alone would give. Under a moment, a lone pair has as `Fr` the
    load that would press all its bearings as hard as the most loaded one.
    """

    fixed: Num
    turning: Num
    Fr: Num
    Fa: Num
    peak_Fr: Num
    peak_Fa: Num
    induced: Induced
    preloaded: Num


class Statics(msgspec.Struct, frozen=True, dict=True):
    """The handbook's loads, by support. `thrust` is the outer one as it acts on the shaft."""

    reactions: Reactions
    supports: list[SupportLoads]
    thrust: Num
    clamp: Clamp

    @cached_property
    def _equivalents(self) -> dict[tuple[int, str], "Equivalent"]:
        return {}

    def equivalent(self, place: Place, clearance: str = "CN") -> "Equivalent":
        """Of a support of the layout that these loads are for. Seats, shape and life all ask for it."""
        assert place.bearing_set
        known, key = self._equivalents, (place.index, clearance)
        if key not in known:
            known[key] = equivalent_loads(place.bearing_set, self.supports[place.index], clearance)
        return known[key]


class Equivalent(NamedTuple):
    """The dynamic load P of ISO 281, and the static one P0 of ISO 76 at the peak, in each state."""

    factors: Factors
    above_e: Num
    X: Num
    Y: Num
    P: Num
    P0: Num


def mean_of_turning(fixed: Num, turning: Num) -> Num:
    """Fm = (x² − x + 1)(F1 + F2), x = F1/(F1 + F2): the steady load as harmful as F2 turning on a fixed F1 (SKF).

    >>> float(mean_of_turning(100, 100))
    150.0
    """
    peak = fixed + turning
    return peak - fixed * turning / (peak + 1e-300)


def spring_side(layout: Layout, thrust: Num) -> int:
    """The way along x, ±1, that the sprung bearing stops the shaft; 0 without a spring.

    Unless a support is named, the spring sits at the one that the largest `thrust` on the shaft relieves.
    """
    preload, floater, locator = layout.arrangement.preload, layout.spring_floater, layout.locator
    if preload is None or preload.kind != "spring":
        return 0
    if floater and locator:
        return 1 if floater.support.x_mm > locator.support.x_mm else -1
    for place in layout.places:
        if place.name == preload.spring_at:
            return place.side
    return -1 if (dominant(thrust) or layout.shaft_sign) > 0 else 1


def support_loads(layout: Layout, states: States, reactions: Reactions, clamp: Clamp) -> Statics:
    """Fr and Fa as the makers' handbooks find them, from the reactions."""
    thrust = reactions.thrust * layout.shaft_sign
    fixed, turning = [abs(force) for force in reactions.fixed], [abs(force) for force in reactions.turning]
    Fr = list(map(mean_of_turning, fixed, turning)) if states.turning else fixed
    peak = reactions.peak
    if reactions.halves:
        Fr, peak = ([load] for load in _of_heavier_half(layout, reactions.halves, dominant(thrust)))
    axial = axial_loads(layout, Fr, thrust, states.typed_Fa, clamp)
    at_peak = axial_loads(layout, peak, thrust, states.typed_Fa, clamp) if states.turning else axial
    columns = (fixed, turning, Fr, axial.Fa, peak, at_peak.Fa, axial.induced, axial.preloaded)
    return Statics(reactions, list(map(SupportLoads, *columns)), thrust, clamp)


def _of_heavier_half(layout: Layout, halves: Reactions, thrust: float) -> tuple[Num, Num]:
    """The mean and the peak load of a lone pair's most loaded bearing, times the number of its bearings."""
    place = layout.places[0]
    counts = [
        half.bearing_set.grouping.bearings for half in halves_of(layout, place, thrust).places if half.bearing_set
    ]
    means = (mean_of_turning(abs(a), abs(b)) for a, b in zip(halves.fixed, halves.turning, strict=True))
    mean, peak = (np.maximum(first / counts[0], second / counts[1]) for first, second in (means, halves.peak))
    return sum(counts) * mean, sum(counts) * peak


def equivalent_loads(bearing_set: BearingSet, loads: SupportLoads, clearance: str = "CN") -> Equivalent:
    """P = X·V·Fr + Y·Fa and P0 = X0·Fr + Y0·Fa, never below Fr. `clearance` is the class as the bearing runs."""
    family, ratings, grouping = bearing_set.family, bearing_set.ratings, bearing_set.grouping
    Fr, Fa = loads.Fr if bearing_set.V == 1 else bearing_set.V * loads.Fr, loads.Fa
    factors = family.factors(
        ratings, Fa, grouping if grouping.clearance == clearance else grouping._replace(clearance=clearance)
    )
    above_e = Fa > factors.e * (1 + 1e-9) * Fr
    X, Y = np.where(above_e, factors.X, factors.X_low), np.where(above_e, factors.Y, factors.Y_low)
    X0, Y0 = family.static_factors(ratings, grouping)
    P0 = np.maximum(X0 * loads.peak_Fr + Y0 * loads.peak_Fa, loads.peak_Fr)
    return Equivalent(factors, above_e, X, Y, np.maximum(X * Fr + Y * Fa, Fr), P0)


def way_of_thrust(layout: Layout, place: Place, statics: Statics) -> Num:
    """Its sign is the way in which the support stops the shaft, in each state."""
    force, spring_side = statics.clamp
    return place.side or (spring_side if place is layout.spring_floater else statics.thrust - spring_side * force)


def thrust_by_way(layout: Layout, place: Place, statics: Statics) -> tuple[Num, Num]:
    """A support's peak axial load in each state: where it stops the shaft towards −x, and where towards +x."""
    way, Fa = way_of_thrust(layout, place, statics), statics.supports[place.index].peak_Fa + 0 * statics.thrust
    return Fa * (way < 0), Fa * (way > 0)
