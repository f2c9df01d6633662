"""The design under the forces that it runs with."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from palier.core.heat.temperature import hottest
from palier.core.lubrication.method import Method
from palier.core.model.mounting import ROOM_C
from palier.core.running.state import RunningState
from palier.core.shaft.diagrams import Diagrams
from palier.core.shaft.loads import running_diagrams
from palier.core.shape.briefing import brief_of
from palier.core.shape.demands import Demands, with_bearings, worst_of
from palier.core.shape.plan import Plan, plan_of
from palier.core.strength.assess import find_strength
from palier.core.strength.results import Strength
from palier.core.strength.stresses import Carrier


class Mounted(NamedTuple):
    """The design as it is drawn, what the running machine asks of it, and how its shaft bears that."""

    plan: Plan
    demands: Demands
    carrier: Carrier
    strength: Strength


def mount(state: RunningState, diagrams: Diagrams | None, outer: Demands, methods: Iterable[Method]) -> Mounted:
    """The stops are those that suit the shaft as it is drawn, and the forces as the machine runs."""
    layout, states = state.layout, state.states
    demands = with_bearings(outer, states, state.sharing.fits, [own.thrust for own in state.loads], methods)._replace(
        clamping={
            index: worst_of(states, own.clamping) for index, own in enumerate(state.loads) if np.ndim(own.clamping)
        },
        temperature_C=hottest(state.lubricants) or ROOM_C,
    )
    plan, carrier = plan_of(brief_of(layout.project, layout, demands)), _carrier(state, diagrams)
    strength = find_strength(plan, carrier)
    if strength.steel.name != plan.brief.materials[0]:
        plan = plan_of(
            replace(plan.brief, shaft=layout.profile, materials=(strength.steel.name, plan.brief.materials[1]))
        )
    return Mounted(plan, demands, carrier, strength)


def _carrier(state: RunningState, handbook: Diagrams | None) -> Carrier:
    layout, rows, equilibrium = state.layout, state.sample.steps, state.equilibrium
    states = state.states if state.magnification is None else state.states.whirling(state.magnification)
    diagrams = [handbook] if handbook else []
    if handbook and equilibrium and equilibrium.assembly.shaft and (equilibrium is not state.sharing.bending):
        diagrams.append(running_diagrams(handbook, states, equilibrium))
    return Carrier(layout, states, state.warm, rows, tuple(diagrams))
