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
    if layout.lone_pair and np.any(_tilt(states, layout.lone_pair.support.x_mm)):
        return _of_lone_pair(layout, layout.lone_pair, states)
    fixed, arms = [force + 0j for force in states.typed_Fr], _arms(layout, states)
    for group in states.fixed:
        if any(action.radial or action.bending for action in group.actions):
            shares = _share_out(layout, group.actions, *arms)
            fixed = [total + share * group.factor for total, share in zip(fixed, shares, strict=True)]
    if states.turning:
        turning = [share * states.turning.factor for share in _share_out(layout, states.turning.actions, *arms)]
        peak = [abs(first) + abs(second) for first, second in zip(fixed, turning, strict=True)]
    else:
        turning, peak = [0 * force for force in fixed], list(map(abs, fixed))
    for place in layout.places:
        if not place.carries_radial and peak[place.index].any():
            raise radial_on_thrust_bearing(place)
    return Reactions(fixed, turning, peak, outer_thrust(states))


def _tilt(states: States, x: Num) -> Num:
    """The largest moment of all the loads together about `x`, in each state."""
    peak, size = 0.0, 0.0
    for groups in (states.fixed, filter(None, [states.turning])):
        loads = [(resultant(group.actions), group.factor) for group in groups]
        peak = peak + abs(sum((load.moment - x * load.force) * factor for load, factor in loads))
        size = size + sum(load.size * abs(factor) for load, factor in loads)
    return peak * (peak > ROUNDING * size)


def _of_lone_pair(layout: Layout, place: Place, states: States) -> Reactions:
    halves = halves_of(layout, place, dominant(outer_thrust(states)) * layout.shaft_sign)
    shared = msgspec.structs.replace(states, typed_Fr=(states.typed_Fr[0] / 2,) * 2)
    try:
        found = find_reactions(halves, shared)
    except InputError as error:
        raise InputError(error.reason, "support", 0, "set") from None
    fixed, turning = sum(found.fixed), sum(found.turning)
    return Reactions([fixed], [turning], [abs(fixed) + abs(turning)], found.thrust, found)


def _arms(layout: Layout, states: States) -> tuple[Num, list[Num]]:
    """The middle of the pressure centres, and the force with which each meets a moment of 1 about it."""
    centres = [place.centre for place in layout.radial_places]
    middle = sum(centres) / max(len(centres), 1)
    spread = sum([(centre - middle) ** 2 for centre in centres])
    # Where the pressure centres meet, as in a ball joint, the supports share the force and resist no moment.
    joint = spread < SAME_PLACE_MM**2
    lever: Num = (1 - joint) / (spread + joint)
    if isinstance(joint, np.ndarray):
        if joint.any():  # In a ranking. A bearing that one state tilts has no figures in any.
            lever = np.where(joint & np.any(_tilt(states, middle), axis=0), np.nan, lever)
    elif joint and centres and (moment := np.max(_tilt(states, middle))):
        raise _no_lever(layout, float(moment))
    return middle, [lever * (centre - middle) for centre in centres]


def _share_out(layout: Layout, actions: tuple[Action, ...], middle: Num, arms: list[Num]) -> list[Num]:
    """Each support's reaction to these loads, acting at its pressure centre."""
    load = resultant(actions)
    shares: list[Num] = [0j] * len(layout.places)
    places = layout.radial_places
    if load.size == 0:
        return shares
    if not places:
        raise radial_on_thrust_bearing(layout.places[0])
    moment = load.moment - middle * load.force
    for place, arm in zip(places, arms, strict=True):
        share = -load.force / len(places) - moment * arm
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
