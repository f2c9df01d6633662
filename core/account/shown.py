"""What the drawings and tables show besides the figures of the JSON."""

from typing import NamedTuple

from palier.core.calculation import Calculation
from palier.core.shaft.loads import typed_coupling
from palier.core.states.actions import Action


class Forces(NamedTuple):
    """Those of one state, so that they balance. All but the `actions` are by support; `loads` are Fr and Fa."""

    actions: list[Action]
    reactions: list[complex]
    loads: list[tuple[float | None, float | None]]
    centres: list[float]
    thrust: float
    step: int | None = None
    coupling: Action | None = None
    """What takes the torque that the loads leave, if no coupling is typed for it."""


class OpposedSides(NamedTuple):
    """The two sides that can be preloaded against each other: two supports, or the halves of the set at `within`."""

    names: tuple[str, ...]
    within: str | None
    span_mm: float
    cold_N: float
    running_N: float


def shown_forces(calculation: Calculation) -> Forces:
    state, layout, states = calculation.shown_state, calculation.layout, calculation.states
    actions = list(states.actions_in(state)[: len(layout.project.load)])
    coupling = calculation.diagrams.coupling if calculation.diagrams else None
    if coupling and typed_coupling(layout.project.load, coupling) is not None:
        coupling = None
    return Forces(
        actions,
        calculation.reactions,
        [(float(own.Fr[state]), float(own.Fa[state])) for own in calculation.statics.supports],
        [float(place.centre) for place in layout.places],
        calculation.thrust,
        states.number(state),
        Action(coupling.x, torque=-float(sum(own.torque for own in actions))) if coupling else None,
    )


def opposed_sides(calculation: Calculation) -> OpposedSides | None:
    preloading = calculation.preloading
    if preloading is None:
        return None
    first, second = (members[0] for members in preloading.members)
    within, span = None, first.place.centre - second.place.centre
    if preloading.in_set:
        within, span = first.place.name, first.x + first.law.rows[0].centre - second.x - second.law.rows[0].centre
    return OpposedSides(tuple(preloading.names), within, abs(span), preloading.force, preloading.running_force)
