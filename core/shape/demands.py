"""What the earlier stages ask of the mounting, each figure at its worst step."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from palier.core.elastic.model import preload_spring
from palier.core.fits.results import FitResult
from palier.core.layout.places import Layout
from palier.core.lubrication.method import Method
from palier.core.model.loads import Load, distinct_wheels
from palier.core.plumbing.numbers import Num, first_peak
from palier.core.shaft.diagrams import Diagrams
from palier.core.shaft.loads import typed_coupling
from palier.core.states.states import States
from palier.core.statics.loads import Statics
from palier.core.statics.reactions import dominant


class Worst(NamedTuple):
    """`step` counts from 1, and is None without a duty cycle."""

    value: float = 0.0
    step: int | None = None


class Demands(NamedTuple):
    """The defaults are those of a project that does not calculate. Mappings count supports and loads from 0.

    `thrust` is each support's axial load towards −x and towards +x. `facing` is the way that a lone one-way bearing
    stops the shaft. `coupling` is where a torque leaves that no load takes, and that torque.
    `spring` is the force and the rate of a preload spring, in N and N/mm; each is 0 if it is not known. `clamping` is
    what the halves of a set press on each other with.
    """

    fits: Mapping[str, FitResult] = {}
    thrust: Mapping[int, tuple[Worst, Worst]] = {}
    facing: int = 1
    spring_side: int = 0
    spring: tuple[float, float] = (0.0, 0.0)
    wheel_torque: Mapping[int, Worst] = {}
    wheel_thrust: Mapping[int, Worst] = {}
    coupling: tuple[float, Worst] | None = None
    speed: float = 0.0
    fastest_step: int | None = None
    methods: frozenset[str] = frozenset()
    temperature_C: float = 20.0
    clamping: Mapping[int, Worst] = {}

    def thrust_at(self, index: int, way: int) -> Worst:
        return self.thrust[index][way > 0] if index in self.thrust else Worst()


def worst_of(states: States, values: Num) -> Worst:
    state = int(first_peak(values))
    return Worst(float(values[state]), states.number(state))


def outer_demands(layout: Layout, states: States, statics: Statics, diagrams: Diagrams | None) -> Demands:
    """Those that follow from the outer loads. What the bearings ask is left at its defaults."""
    spring, coupling = preload_spring(layout, statics.thrust), None

    def of_wheels(figure: str) -> dict[int, Worst]:
        return {
            index: worst_of(
                states,
                np.abs(
                    sum(getattr(group.actions[own], figure) * group.factor for group in states.fixed for own in borne)
                ),
            )
            for index, borne in _hub_loads(layout.project.load).items()
            if states.fixed
        }

    torques = of_wheels("torque")
    if diagrams and diagrams.coupling:
        row = typed_coupling(layout.project.load, diagrams.coupling)
        typed = 0.0 if row is None else states.actions_in(diagrams.states)[row].torque
        coupled = np.abs(diagrams.coupling.torque + typed)
        worst = Worst(float(coupled.max()), states.number(diagrams.states[coupled.argmax()]))
        if row is None:
            coupling = diagrams.coupling.x, worst
        elif worst.value > torques[row].value:
            torques[row] = worst
    return Demands(
        facing=-1 if dominant(statics.thrust) < 0 else 1,
        spring_side=statics.clamp.spring_side,
        spring=(spring.force, spring.rate) if spring else (statics.clamp.force, 0.0),
        wheel_torque=torques,
        wheel_thrust=of_wheels("axial"),
        coupling=coupling,
        speed=float(np.abs(states.rpm).max()),
        fastest_step=states.number(int(np.abs(states.rpm).argmax())),
    )


def with_bearings(
    demands: Demands,
    states: States,
    fits: Mapping[str, FitResult],
    thrust: Sequence[tuple[Num, Num]],
    methods: Iterable[Method],
) -> Demands:
    """`thrust` is each support's in every state, towards −x and towards +x."""
    return demands._replace(
        fits=fits,
        thrust={index: (worst_of(states, minus), worst_of(states, plus)) for index, (minus, plus) in enumerate(thrust)},
        methods=frozenset(method.name for method in methods),
    )


def _hub_loads(loads: Sequence[Load]) -> dict[int, list[int]]:
    """The loads that each hub passes to the shaft: a wheel's meshes; for a disc, the masses and forces at its place."""
    borne = {index: list(meshes) for index, meshes in distinct_wheels(loads).items()}
    for index, load in enumerate(loads):
        if getattr(load, "disc_mm", None):
            borne[index] = [at for at, other in enumerate(loads) if other.x_mm == load.x_mm]
    return borne
