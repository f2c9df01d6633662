"""What the earlier stages ask of the mounting, each figure at its worst step."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from palier.core.elastic.settling import Settled
from palier.core.fits.results import FitResult
from palier.core.layout.places import Layout, Place
from palier.core.lubrication.advice import LubricationResult
from palier.core.lubrication.viscosity import Lubricant
from palier.core.model.loads import Load, Wheel
from palier.core.plumbing.numbers import Num
from palier.core.shaft.diagrams import Diagrams
from palier.core.shaft.loads import coupling_of
from palier.core.states.states import States
from palier.core.statics.loads import Statics, dominant


class Worst(NamedTuple):
    """`step` counts from 1, and is None without a duty cycle."""

    value: float = 0.0
    step: int | None = None


class Sections(NamedTuple):
    """By state and by place along the shaft, in N·mm and N. `turns` tells the states in which the shaft rotates.

    `coupled` is the torque that leaves by a coupling, in each state.
    """

    bending: NDArray[np.float64]
    torque: NDArray[np.float64]
    axial: NDArray[np.float64]
    coupled: NDArray[np.float64]
    turns: NDArray[np.bool_]
    steps: tuple[int | None, ...]


class Demands(NamedTuple):
    """The defaults are those of a project that does not calculate. Mappings count supports and loads from 0.

    `thrust` is each support's axial load towards −x and towards +x. `facing` is the way that a lone one-way bearing
    stops the shaft. `coupling` is where a torque leaves that no load takes, and that torque.
    `spring` is the force and the rate of a preload spring, in N and N/mm; each is 0 if it is not known.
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
    methods: frozenset[str] = frozenset()
    temperature_C: float = 20.0
    sections: Callable[[NDArray[np.float64]], Sections] | None = None
    axle_sections: Callable[[NDArray[np.float64], int], Sections] | None = None

    def thrust_at(self, index: int, way: int) -> Worst:
        return self.thrust.get(index, (Worst(), Worst()))[way > 0]


def demands_of(
    layout: Layout,
    states: States,
    settled: Settled,
    diagrams: Diagrams | None,
    lubrication: Mapping[str, LubricationResult],
    lubricants: Sequence[Lubricant],
) -> Demands:
    statics, spring = settled.statics, settled.model.spring if settled.model else None

    def worst(values: Num) -> Worst:
        state = int(values.argmax())
        return Worst(float(values[state]), states.number(state))

    def of_wheels(figure: str) -> dict[int, Worst]:
        return {
            index: worst(
                np.abs(
                    sum(getattr(group.actions[own], figure) * group.factor for group in states.fixed for own in borne)
                )
            )
            for index, borne in _hub_loads(layout.project.load).items()
            if states.fixed
        }

    thrust = {}
    for place in layout.places:
        Fa, way = statics.supports[place.index].peak_Fa + 0 * statics.thrust, _way(layout, statics, place)
        thrust[place.index] = (worst(Fa * (way < 0)), worst(Fa * (way > 0)))
    coupling, coupled = None, np.zeros(len(diagrams.states) if diagrams else 0)
    if diagrams and (rest := coupling_of(states.actions_in(diagrams.states), diagrams.stations.tolist())):
        coupled = np.abs(rest.torque) + coupled
        coupling = rest.x, Worst(float(coupled.max()), states.number(diagrams.states[coupled.argmax()]))
    return Demands(
        fits=settled.fits,
        thrust=thrust,
        facing=-1 if dominant(statics.thrust) < 0 else 1,
        spring_side=statics.clamp.spring_side,
        spring=(spring.force, spring.rate) if spring else (statics.clamp.force, 0.0),
        wheel_torque=of_wheels("torque"),
        wheel_thrust=of_wheels("axial"),
        coupling=coupling,
        speed=float(np.abs(states.rpm).max()),
        methods=frozenset(advice.method for advice in lubrication.values()),
        temperature_C=max(
            (float(np.max(one.temperature)) for one in lubricants if one.temperature is not None), default=20.0
        ),
        sections=partial(_sections, states, diagrams, coupled) if diagrams else None,
        axle_sections=partial(_axle_sections, layout, states, statics, diagrams.states) if diagrams else None,
    )


def _way(layout: Layout, statics: Statics, place: Place) -> Num:
    """Its sign is the way in which the support stops the shaft, in each state."""
    force, spring_side = statics.clamp
    if place.side:
        return place.side
    return spring_side if place is layout.spring_floater else statics.thrust - spring_side * force


def _sections(states: States, diagrams: Diagrams, coupled: NDArray[np.float64], x: NDArray[np.float64]) -> Sections:
    bending, torque = diagrams.moments(x)
    axial = np.maximum(*(np.abs(diagrams.cut(x, after).axial) for after in (False, True)))
    steps = tuple(map(states.number, diagrams.states))
    return Sections(1e3 * bending, 1e3 * torque, axial, coupled, diagrams.turns, steps)


def _axle_sections(
    layout: Layout, states: States, statics: Statics, rows: Num, x: NDArray[np.float64], held: int
) -> Sections:
    """An axle that is `held` at one end, as a cantilever under the bearings that lie on the free side of each cut."""
    levers = np.array([(place.centre - x) * (held * (x - place.support.x_mm) >= 0) for place in layout.places])
    forces = (np.array([force[rows] for force in own]) for own in (statics.reactions.fixed, statics.reactions.turning))
    bending = sum((np.abs(force.T @ levers) for force in forces), np.zeros((len(rows), len(x))))
    thrust = np.max([(own.peak_Fa + 0 * statics.thrust)[rows] for own in statics.supports], axis=0)
    idle, steps = np.zeros(len(rows)), tuple(map(states.number, rows))
    return Sections(bending, 0 * bending, thrust[:, None] + 0 * bending, idle, idle > 0, steps)


def _hub_loads(loads: Sequence[Load]) -> dict[int, list[int]]:
    """The loads that each hub passes to the shaft: a wheel's own; for a disc, the masses and forces at its place."""
    borne = {}
    for index, load in enumerate(loads):
        if isinstance(load, Wheel):
            borne[index] = [index]
        elif getattr(load, "disc_mm", None):
            borne[index] = [at for at, other in enumerate(loads) if other.x_mm == load.x_mm]
    return borne
