"""The forces on each support as the machine runs. Every check on a bearing or a stop reads these."""

from typing import NamedTuple

import numpy as np

from palier.core.elastic.equilibrium import NOISE, Equilibrium, added_up
from palier.core.fits.delivered import class_preload
from palier.core.layout.places import BearingSet, Layout, Place
from palier.core.lubrication.friction import Pressing, pressing
from palier.core.plumbing.numbers import Num
from palier.core.statics.loads import Equivalent, Statics, SupportLoads, equivalent_loads, thrust_by_way

# Under a radial load with no clearance, the loads of the elements add up to about this many times that load.
_ELEMENTS_OVER_LOAD = 1.3


class RunningLoads(NamedTuple):
    """One support's, in N and by state.

    `loads` are those of the equilibrium, and along the axis at least those of the handbook's rules under the preload as
    it runs. The `heaviest` are no less than the handbook's either, since a machine also starts cold. `thrust` is the
    peak of those towards −x and towards +x, and `clamping` what the two halves of a set press on each other with.
    """

    loads: SupportLoads
    heaviest: SupportLoads
    thrust: tuple[Num, Num]
    clamping: Num


class Pressed(NamedTuple):
    """What those forces mean to the bearing, by state.

    `equivalent` is that of the `loads`, and `P` and `P0` those of the heaviest, with the most loaded bearing of a set.
    `friction` adds what presses from within: a set's own preload, and a radial one. That also keeps the elements
    rolling, as an equivalent load of `inner` would.
    """

    equivalent: Equivalent
    P: Num
    P0: Num
    friction: Pressing
    inner: Num


def running_loads(
    layout: Layout, place: Place, cold: Statics, warm: Statics, equilibrium: Equilibrium | None
) -> RunningLoads:
    """`cold` has the handbook's loads, and `warm` those of its rules under the preload and the whirl as they run."""
    loads, clamping = warm.supports[place.index], 0.0
    minus, plus = thrust_by_way(layout, place, cold)
    if warm is not cold:
        minus, plus = map(np.maximum, (minus, plus), thrust_by_way(layout, place, warm))
    if equilibrium:
        forces = _Forces(equilibrium, place)
        force = added_up(equilibrium.balance.force, forces.indices)
        axial = forces.clean(force[:, 0])
        if not equilibrium.instants.tilted:  # A lone pair has the load of its heavier half.
            radial = forces.clean(np.hypot(force[:, 1], force[:, 2]))
            loads = loads._replace(Fr=forces.mean(radial, loads.Fr), peak_Fr=forces.peak(radial, loads.peak_Fr))
        size = np.abs(axial)
        loads = loads._replace(
            Fa=np.maximum(loads.Fa, forces.mean(size, loads.Fa)),
            peak_Fa=np.maximum(loads.peak_Fa, forces.peak(size, loads.peak_Fa)),
        )
        forwards = np.maximum(axial, 0.0)
        minus = np.maximum(minus, forces.peak(size - forwards, minus))
        plus = np.maximum(plus, forces.peak(forwards, plus))
        if place.bearing_set and place.bearing_set.grouping.paired:
            halves = (np.abs(forces.each[..., 0]).sum(axis=1) + size) / 2
            clamping = forces.peak(forces.clean(halves), loads.peak_Fa)
    return RunningLoads(loads, _heavier(loads, cold.supports[place.index]), (minus, plus), clamping)


def pressed_by(
    layout: Layout,
    place: Place,
    bearing_set: BearingSet,
    running: RunningLoads,
    clearance: str,
    equilibrium: Equilibrium | None,
) -> Pressed:
    """`clearance` is the class that the bearing runs with."""
    loads, (_X0, Y0) = running.loads, bearing_set.family.static_factors(bearing_set.ratings, bearing_set.grouping)
    equivalent = equivalent_loads(bearing_set, loads, clearance)
    heaviest = equivalent if running.heaviest is loads else equivalent_loads(bearing_set, running.heaviest, clearance)
    if equilibrium is None:
        nominal = class_preload(place) or place.support.set_preload_N or 0.0
        friction = pressing(layout, place, loads, equivalent.P0)
        return Pressed(equivalent, heaviest.P, heaviest.P0, friction, equivalent.factors.Y * nominal)
    P0, squeeze = heaviest.P0, _radial_preload(equilibrium, place, bearing_set)
    if bearing_set.grouping.bearings > 1:
        P0 = np.maximum(P0, _of_most_loaded(_Forces(equilibrium, place), bearing_set, P0))
    if not (squeeze or bearing_set.grouping.paired):
        return Pressed(equivalent, heaviest.P, P0, Pressing(loads.Fr, loads.Fa, equivalent.P0), 0.0)
    friction = Pressing(
        np.maximum(loads.Fr, squeeze),
        np.maximum(loads.Fa, running.clamping),
        np.maximum(equivalent.P0, np.maximum(Y0 * running.clamping, squeeze)),
    )
    return Pressed(equivalent, heaviest.P, P0, friction, np.maximum(equivalent.factors.Y * running.clamping, squeeze))


class _Forces:
    """Those on the bearings of one support, and how their figures by instant become figures by state."""

    def __init__(self, equilibrium: Equilibrium, place: Place) -> None:
        self.indices, self._all = equilibrium.indices(place), equilibrium.balance.force
        self._instants, self._floor = equilibrium.instants, 10 * NOISE * equilibrium.assembly.system.size

    @property
    def each(self) -> Num:
        """By instant and bearing."""
        return self._all[:, self.indices]

    def clean(self, values: Num) -> Num:
        """Without the solver's noise."""
        return np.where(np.abs(values) > self._floor, values, 0.0)

    def mean(self, values: Num, like: Num) -> Num:
        """The steady load that does as much harm as the phases of a turning one."""
        if not self._instants.is_steady:
            values = np.cbrt(self._instants.mean(values**3))
        return self._instants.sample.spread_like(values, like)

    def peak(self, values: Num, like: Num) -> Num:
        return self._instants.sample.spread_like(self._instants.largest(values), like)


def _heavier(loads: SupportLoads, cold: SupportLoads) -> SupportLoads:
    if loads is cold:
        return loads
    return loads._replace(
        Fr=np.maximum(loads.Fr, cold.Fr),
        Fa=np.maximum(loads.Fa, cold.Fa),
        peak_Fr=np.maximum(loads.peak_Fr, cold.peak_Fr),
        peak_Fa=np.maximum(loads.peak_Fa, cold.peak_Fa),
    )


def _of_most_loaded(forces: _Forces, bearing_set: BearingSet, like: Num) -> Num:
    """The static equivalent load of a set if all its bearings were loaded as the most loaded one is."""
    alone, force = bearing_set.grouping._replace(bearings=1, paired=False), forces.each
    (X0, Y0), Fr = bearing_set.family.static_factors(bearing_set.ratings, alone), np.hypot(force[..., 1], force[..., 2])
    each = np.maximum(X0 * Fr + Y0 * np.abs(force[..., 0]), Fr)
    return forces.peak(forces.clean(bearing_set.grouping.bearings * each.max(axis=1)), like)


def _radial_preload(equilibrium: Equilibrium, place: Place, bearing_set: BearingSet) -> float:
    """Where the clearance is lost: the radial load that would press the elements as hard, all together."""
    law = equilibrium.model.supports[place.index][0].law
    if law.clearance >= 0 or bearing_set.family.induces_thrust:
        return 0.0
    return (
        bearing_set.grouping.bearings * law.cosine * float(law.contact_loads(np.zeros(5)).sum()) / _ELEMENTS_OVER_LOAD
    )
