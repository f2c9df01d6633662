"""What the plots draw, as typed figures. Each is calculated when it is asked for, and is None if there is none."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from palier.core.calculation import Calculation
from palier.core.elastic.sweeps import Diagram, preload_diagram
from palier.core.heat.balance import HOTTEST_C
from palier.core.heat.describe import temperature_sweep
from palier.core.life import formulas
from palier.core.life.lives import weibull_slope
from palier.core.plumbing.numbers import Num
from palier.core.shaft.diagrams import Diagrams
from palier.core.vibration.beam import Rotor
from palier.core.vibration.critical import turning_speeds
from palier.core.vibration.modes import Whirls, campbell, distinct_shapes
from palier.core.vibration.rotor import rotor_of
from palier.core.vibration.sweeps import sweep_preload

_SPEEDS = 50


class Shares(NamedTuple):
    """By step of the cycle, to no scale; the `damage` is by support."""

    time: Num
    damage: dict[str, Num]


class Deflection(NamedTuple):
    """The shaft's axis as y + iz, in mm."""

    x: Num
    offset: Num
    bends: bool
    state: int


class PreloadDiagram(NamedTuple):
    curves: Diagram
    thrust: float
    state: int


class ModeShapes(NamedTuple):
    """`shapes` are a frequency in Hz and the deflections at `x`."""

    rotor: Rotor
    x: Num
    shapes: list[tuple[float, Num]]


class Campbell(NamedTuple):
    speeds: Num
    whirls: Whirls
    running: Num


class CriticalSweep(NamedTuple):
    force: Num
    critical_rpm: Num
    fastest_rpm: float


class Temperatures(NamedTuple):
    """Against speed: cooled as given, well, and poorly. They are nan where the balance runs away."""

    speeds: Num
    usual: Num
    coolest: Num
    hottest: Num
    present_rpm: float


class Curves:
    """Those that take `wanted` are slow, and raise Cancelled once it is false."""

    def __init__(self, calculation: Calculation) -> None:
        self._of = calculation

    def survival(self, support: str, life_h: float, time_h: Num) -> Num:
        """The share that still run, of a support's bearings with this life at 90 % reliability."""
        layout = self._of.layout
        bearing_set = next(own for place, own in layout.bearing_sets if place.name == support)
        tabled = layout.project.conventions.weibull_slope is None
        return formulas.survival(time_h, life_h, weibull_slope(layout, bearing_set), tabled)

    def shares(self) -> Shares:
        worn = {name: life.damage for name, life in self._of.lives.items() if life.P_mean > 0 and life.damage.sum() > 0}
        return Shares(self._of.states.time_share, worn)

    def diagrams(self) -> Diagrams | None:
        return self._of.diagrams

    def deflection(self) -> Deflection | None:
        """Under the heaviest loads."""
        equilibrium = self._of.equilibrium
        line = equilibrium.deflection_line(equilibrium.heaviest) if equilibrium else None
        if equilibrium is None or line is None:
            return None
        return Deflection(*line, bool(equilibrium.assembly.shaft), equilibrium.instants.state(equilibrium.heaviest))

    def preload_diagram(self) -> PreloadDiagram | None:
        """Under the largest thrust."""
        preloading, thrusts = self._of.preloading, self._of.statics.thrust
        if preloading is None:
            return None
        state = int(np.abs(thrusts).argmax())
        holds_shaft = not preloading.in_set or preloading.places[0].locating
        thrust = float(thrusts[state]) if holds_shaft else 0.0
        return PreloadDiagram(preload_diagram(preloading, thrust), thrust, state)

    def mode_shapes(self, count: int) -> ModeShapes | None:
        vibration, rotor = self._of.vibration, rotor_of(self._of.layout)
        if not (vibration and vibration.nearest and rotor):
            return None
        return ModeShapes(rotor, vibration.model.beam.x, distinct_shapes(vibration.model, vibration.modes, count))

    def campbell(self, first_rpm: float | None, first_Hz: float) -> Campbell:
        """Up to past the fastest running speed and the first critical one; without either, the first frequency."""
        vibration = self._of.vibration
        assert vibration
        running = np.unique(turning_speeds(self._of.states))
        top = max(running[-1], first_rpm or 0.0) or 60 * first_Hz
        speeds = np.linspace(0, 1.25 * top, _SPEEDS)
        return Campbell(speeds, campbell(vibration.model, vibration.modes, speeds), running[running > 0])

    def critical_against_preload(self, wanted: Callable[[], bool]) -> CriticalSweep | None:
        vibration, equilibrium = self._of.vibration, self._of.equilibrium
        if not (vibration and vibration.nearest and equilibrium and self._of.preloading):
            return None
        force, speeds = sweep_preload(equilibrium, vibration, wanted=wanted)
        return CriticalSweep(force, speeds, float(self._of.states.rpm.max())) if len(force) > 1 else None

    def temperatures(self, support: str, state: int) -> Temperatures | None:
        """Under the loads of one state, up to twice the fastest speed."""
        speed = self._of.states.speed
        if not speed.any():
            return None
        speeds = np.linspace(0, 2 * speed.max(), _SPEEDS)
        found = temperature_sweep(self._of.state.sources[support], state, speeds)
        usual, coolest, hottest = np.where(found < HOTTEST_C, found, np.nan)
        return Temperatures(speeds, usual, coolest, hottest, float(speed[state]))
