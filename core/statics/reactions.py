"""The radial reactions of the supports by statics, and the outer thrust."""

from typing import NamedTuple

import msgspec
import numpy as np

from palier.core.layout.places import SAME_PLACE_MM, Layout, Place
from palier.core.layout.sets import halves_of
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, show_with_unit
from palier.core.states.actions import Action
from palier.core.states.states import States

ROUNDING = 1e-9


class Reactions(NamedTuple):
    """By support and state, as y + iz in N: the force that stands still, and the one that turns with the rotor.

    `peak` is the largest size that both reach together. `thrust` is the outer axial force on the rotating member,
    positive towards +x. `halves` has the reactions of the two halves of a lone pair that holds a moment.
    """

    fixed: list[Num]
    turning: list[Num]
    peak: list[Num]
    thrust: Num
    halves: "Reactions | None" = None

    def whirling(self, magnification: Num) -> "Reactions":
        """With the forces that turn multiplied, in each state."""
        turning = [force * magnification for force in self.turning]
        peak = [own + abs(force) * (magnification - 1) for own, force in zip(self.peak, self.turning, strict=True)]
        return Reactions(self.fixed, turning, peak, self.thrust, self.halves and self.halves.whirling(magnification))


class Resultant(NamedTuple):
    """Of radial loads: their sum, their moment about x = 0, and their sizes added up, to tell zero from rounding."""

    force: complex
    moment: complex
    size: float


def resultant(actions: tuple[Action, ...]) -> Resultant:
    force, moment, size = 0j, 0j, 0.0
    for action in actions:
        force += action.radial
        moment += action.x * action.radial + action.bending
        size += abs(action.radial) * (1 + abs(action.x)) + abs(action.bending)
    return Resultant(force, moment, size)


def outer_thrust(states: States) -> Num:
    """The axial force on the rotating member in each state."""
    total, size = states.typed_thrust, 0.0
    for group in states.fixed:
        if forces := [action.axial for action in group.actions if action.axial]:
            total = total + group.factor * sum(forces)
            size = size + abs(group.factor) * sum(map(abs, forces))
    return total * (abs(total) > ROUNDING * size)


def find_reactions(layout: Layout, states: States) -> Reactions:
    """By equilibrium alone. On three or more supports this is the share of a rigid shaft on equal springs."""
    if layout.lone_pair and _is_tilted(layout.lone_pair, states):
        return _of_lone_pair(layout, layout.lone_pair, states)
    fixed = [force + 0j for force in states.typed_Fr]
    for group in states.fixed:
        if any(action.radial or action.bending for action in group.actions):
            shares = share_out(layout, group.actions)
            fixed = [total + share * group.factor for total, share in zip(fixed, shares, strict=True)]
    if states.turning:
        turning = [share * states.turning.factor for share in share_out(layout, states.turning.actions)]
        peak = [abs(first) + abs(second) for first, second in zip(fixed, turning, strict=True)]
    else:
        turning, peak = [0 * force for force in fixed], list(map(abs, fixed))
    for place in layout.places:
        if not place.carries_radial and peak[place.index].any():
            raise radial_on_thrust_bearing(place)
    return Reactions(fixed, turning, peak, outer_thrust(states))


def _is_tilted(place: Place, states: States) -> bool:
    loads = [resultant(group.actions) for group in (*states.fixed, states.turning) if group]
    return any(abs(load.moment - place.support.x_mm * load.force) > ROUNDING * load.size for load in loads)


def _of_lone_pair(layout: Layout, place: Place, states: States) -> Reactions:
    halves = halves_of(layout, place, dominant(outer_thrust(states)) * layout.shaft_sign)
    shared = msgspec.structs.replace(states, typed_Fr=(states.typed_Fr[0] / 2,) * 2)
    try:
        found = find_reactions(halves, shared)
    except InputError as error:
        raise InputError(error.reason, "support", 0, "set") from None
    fixed, turning = sum(found.fixed), sum(found.turning)
    return Reactions([fixed], [turning], [abs(fixed) + abs(turning)], found.thrust, found)


def share_out(layout: Layout, actions: tuple[Action, ...]) -> list[Num]:
    """Each support's reaction to these loads, acting at its pressure centre."""
    load = resultant(actions)
    shares: list[Num] = [0j] * len(layout.places)
    places = layout.radial_places
    if load.size == 0:
        return shares
    if not places:
        raise radial_on_thrust_bearing(layout.places[0])
    centres = [place.centre for place in places]
    middle = sum(centres) / len(places)
    spread = sum([(centre - middle) ** 2 for centre in centres])
    moment = load.moment - middle * load.force
    # Where the pressure centres meet, as in a ball joint, the supports share the force and resist no moment.
    joint = spread < SAME_PLACE_MM**2
    tilted = abs(moment) > ROUNDING * load.size
    lever: Num = 1 / (spread + joint)
    if isinstance(joint, np.ndarray):
        lever = np.where(joint, np.where(tilted, np.nan, 0.0), lever)
    elif joint and tilted:
        raise _no_lever(layout, abs(moment))
    elif joint:
        lever = 0.0
    for place, centre in zip(places, centres, strict=True):
        share = -load.force / len(places) - moment * lever * (centre - middle)
        shares[place.index] = share * (abs(share) > 1e-13 * abs(load.force))
    return shares


def radial_on_thrust_bearing(place: Place) -> InputError:
    return InputError(
        _("A thrust bearing takes no radial load. Set its Fr_N to 0, add a radial bearing, or choose another bearing."),
        "support", place.index, "Fr_N" if place.support.Fr_N else "bearing",
    )  # fmt: skip


def _no_lever(layout: Layout, moment: float) -> InputError:
    thrust_bearing = next((place for place in layout.places if not place.carries_radial), None)
    if thrust_bearing:
        return radial_on_thrust_bearing(thrust_bearing)
    reason = (
        _(
            "The loads tilt this one support with {moment}. Put them at its x_mm, or "
            "give two supports, or a matched pair in O."
        )
        if len(layout.places) == 1
        else _("The pressure centres coincide, so nothing resists the moment of {moment}. Change x_mm, or mount in O.")
    )
    return InputError(
        reason.format(moment=show_with_unit(moment / 1e3, "N·m")), "support", len(layout.places) - 1, "x_mm"
    )


def dominant(thrust: Num) -> float:
    """The largest thrust of all states, with its sign."""
    return float(thrust.item(np.abs(thrust).argmax() if thrust.size > 1 else 0))
