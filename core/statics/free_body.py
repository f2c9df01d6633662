"""The rotating member cut free of its bearings, with the names that the equations and the diagrams share."""

import math
from collections.abc import Sequence
from string import ascii_uppercase
from typing import NamedTuple

from palier.core.layout.places import Layout, Place
from palier.core.layout.sets import halves_of
from palier.core.model.load_names import load_name
from palier.core.model.loads import Force, Toothed
from palier.core.plumbing.i18n import _
from palier.core.states.actions import Action, towards
from palier.core.states.states import States, in_state
from palier.core.states.weight import as_one
from palier.core.statics.loads import Statics, way_of_thrust
from palier.core.statics.reactions import dominant

FIXED_AXES, TURNING_AXES = "yz", "uv"
"""u and v turn with the rotor, and u points to its first unbalance."""
_NOTHING = 1e-9


class BodyLoad(NamedTuple):
    """In N and mm. `force`, `offset` and `couple` are by axis; the `axial` force acts at that offset.

    `row` is that of the project's load, or None for the shaft's own weight. `mark` ends its symbols, as in F_y1.
    """

    row: int | None
    mark: str
    name: str
    x: float
    axial: float
    force: dict[str, float]
    offset: dict[str, float]
    couple: dict[str, float]

    def acts_in(self, axis: str) -> bool:
        return axis in self.force or axis in self.offset or axis in self.couple


class BodySupport(NamedTuple):
    """`x` is the pressure centre, and `force` its reaction by axis. `axial` is its force on the body."""

    letter: str
    name: str
    x: float
    force: dict[str, float]
    axial: float


class FreeBody(NamedTuple):
    """The `supports` are those that take radial load, from the left. `axes` names the planes that have a load."""

    loads: tuple[BodyLoad, ...]
    supports: tuple[BodySupport, ...]
    axes: str
    is_housing: bool

    def lever(self, load: BodyLoad) -> str:
        """The symbol of its distance from the first support, which loads at one place share. Empty if it has none."""
        if abs(load.x - self.supports[0].x) < _NOTHING:
            return ""
        return "l_" + next(own.mark for own in self.loads if own.x == load.x and own.force)

    def span(self, support: BodySupport) -> str:
        return "l" if len(self.supports) == 2 else f"l_{support.letter}"


def plane_name(axis: str) -> str:
    name = _("turning plane x{axis}") if axis in TURNING_AXES else _("plane x{axis}")
    return name.format(axis=axis)


def letters_of(places: Sequence[Place]) -> dict[str, str]:
    """By name: the supports' own names if they are capital letters, else A, B and so on from the left."""
    if all(len(place.name) == 1 and place.name in ascii_uppercase for place in places):
        return {place.name: place.name for place in places}
    ordered = sorted(places, key=lambda place: place.support.x_mm)
    return {place.name: ascii_uppercase[at % 26] * (at // 26 + 1) for at, place in enumerate(ordered)}


def _by_axis(axes: str, vector: complex) -> dict[str, float]:
    parts = zip(axes, (vector.real, vector.imag), strict=True)
    return {axis: float(part) for axis, part in parts if abs(part) > _NOTHING * (1 + abs(vector))}


def _loads(layout: Layout, actions: Sequence[Action], turn: complex) -> list[BodyLoad]:
    project, loads = layout.project, []
    for index, action in enumerate(actions):
        load = project.load[index] if index < len(project.load) else None
        at, name = (index, load_name(project, index)) if load else (None, _("Shaft"))
        axial, point = float(action.axial), 0j
        if isinstance(load, Force):
            point = complex(load.y_mm, load.z_mm)
        elif isinstance(load, Toothed):
            point = load.d_mm / 2 * towards(load.mesh_deg)
            axial = -float((action.bending / point).real)  # Only the teeth thrust off the axis.
        force = _by_axis(FIXED_AXES, action.radial) | _by_axis(TURNING_AXES, action.unbalance / turn)
        offset = _by_axis(FIXED_AXES, point) if axial else {}
        couple = _by_axis(FIXED_AXES, action.bending + axial * point) if isinstance(load, Force) else {}
        loads.append(BodyLoad(at, str(index + 1), name, action.x, axial, force, offset, couple))
        # An upright wheel's weight acts on the axis, and its teeth's thrust does not.
        if abs(action.axial - axial) > _NOTHING * (1 + abs(axial)):
            loads.append(BodyLoad(at, f"{index + 1}g", name, action.x, float(action.axial - axial), {}, {}, {}))
    return [load for load in loads if load.axial or load.force or load.couple]


def _axial(layout: Layout, place: Place, statics: Statics, state: int) -> float:
    way, Fa = in_state(way_of_thrust(layout, place, statics), state), in_state(statics.supports[place.index].Fa, state)
    return -math.copysign(Fa, way) * layout.shaft_sign


def free_body(layout: Layout, states: States, statics: Statics, state: int) -> FreeBody | None:
    """None where the loads are typed at the bearings."""
    if not states.has_loads or states.own[state]:
        return None
    reactions = statics.reactions
    every, count = states.actions_in(state), len(states.as_entered)
    actions = every[:count] + as_one(every[count:])
    turn = next((own.unbalance / abs(own.unbalance) for own in actions if own.unbalance), 1)
    loads = _loads(layout, actions, turn)
    axes = "".join(axis for axis in FIXED_AXES + TURNING_AXES if any(load.acts_in(axis) for load in loads))
    letters = letters_of(layout.places)
    named = [(letters[place.name], place.name, place) for place in layout.radial_places]
    if reactions.halves:
        halves = halves_of(layout, layout.places[0], dominant(reactions.thrust) * layout.shaft_sign).places
        named = list(zip("IJ", (_("Left of the pair"), _("Right of the pair")), halves, strict=True))
        reactions = reactions.halves
    supports = []
    for letter, name, place in sorted(named, key=lambda own: float(own[2].centre)):
        force = _by_axis(FIXED_AXES, reactions.fixed[place.index][state])
        force |= _by_axis(TURNING_AXES, reactions.turning[place.index][state] / turn)
        axial = 0.0 if statics.reactions.halves else _axial(layout, place, statics, state)
        radial = {axis: force.get(axis, 0.0) for axis in axes}
        supports.append(BodySupport(letter, name, float(place.centre), radial, axial))
    return FreeBody(tuple(loads), tuple(supports), axes, layout.shaft_sign < 0)
