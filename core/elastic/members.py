"""The supports taken apart into single bearings, each with its law, its place and its axial shift."""

from typing import NamedTuple

from palier.core.elastic.laws import Law, Pin, law_of
from palier.core.elastic.thrust import Contacts, Side, contacts, preload_at
from palier.core.fits import clearance as gap
from palier.core.fits.delivered import class_preload, pair_class, radial_clearance
from palier.core.fits.results import FitResult
from palier.core.layout.places import Layout, Place
from palier.core.layout.sets import members_of
from palier.core.model.mounting import EXPANSION_PER_K


class Member(NamedTuple):
    """One bearing. `holds` is as in `law_of`; `cold` is its law before heat, and before fits for a matched class."""

    place: Place
    x: float
    holds: int
    law: Law
    cold: Law
    shift: float = 0.0


class Clearance(NamedTuple):
    """Radial, in µm. `known` is false where nothing gives it and none is assumed."""

    running: float
    cold: float
    known: bool = True


def clearance_of(layout: Layout, place: Place, fit: FitResult | None) -> Clearance:
    bearing_set, typed = place.bearing_set, place.support.operating_clearance_um
    if bearing_set is None or not bearing_set.family.carries_radial:
        return Clearance(0.0, 0.0)
    heat = EXPANSION_PER_K * 1e3 * layout.operation.temperature_difference_K * bearing_set.ratings.dm
    heat -= fit.housing_relief_um if fit else 0.0
    squeeze = (fit.mean_fit_loss_um or 0.0) if fit else 0.0
    if bearing_set.family.induces_thrust:
        lost = squeeze if is_ground(layout, place) else 0.0
        return Clearance(-heat - lost if typed is None else typed, 0.0)
    delivered = radial_clearance(bearing_set, place.support.fit.clearance)
    if bearing_set.family.raceway_class and fit:
        delivered = fit.initial_clearance_um
    if typed is not None:
        return Clearance(typed, typed + heat, True)
    running = gap.middle(delivered) - squeeze - heat if delivered else 0.0
    return Clearance(running, running + heat, delivered is not None)


def is_ground(layout: Layout, place: Place) -> bool:
    """A preload that is set on the machine already allows for the fits; a class is ground before mounting."""
    preload = layout.arrangement.preload
    return bool(pair_class(place) or class_preload(place) or (place.side and preload and preload.class_))


def members_at(layout: Layout, place: Place, fit: FitResult | None, thrust: float) -> list[Member]:
    bearing_set, x = place.bearing_set, place.support.x_mm
    if bearing_set is None:
        return [Member(place, x, 0, Pin(), Pin())]
    running, cold = (size / 1e3 + 0.0 for size in clearance_of(layout, place, fit)[:2])
    bearing, free = bearing_set.bearing, place.support.radially_free
    members = [
        Member(place, at, holds, law_of(bearing, holds, running, free), law_of(bearing, holds, cold, free))
        for at, holds in members_of(layout, place, thrust)
    ]
    if not bearing_set.grouping.paired:
        return members
    sides = set_sides(members, cold=True)
    force, overlap = set_preload(place, sides)
    # Of three bearings, the one that stands alone gives more under the preload than the other two.
    uneven = float(sides[0].travel(force) - sides[1].travel(force)) if len(members) == 3 else 0.0
    return [member._replace(shift=member.holds * (sides[0].touch + overlap / 2) + uneven / 2) for member in members]


def set_halves(members: list[Member]) -> tuple[list[Member], list[Member]]:
    """Those of a set in O or X that stop the shaft towards +x, and those that stop it towards −x."""
    return [member for member in members if member.holds > 0], [member for member in members if member.holds < 0]


def set_sides(members: list[Member], cold: bool) -> tuple[Contacts, Contacts]:
    plus, minus = set_halves([member._replace(shift=0.0) for member in members])
    return support_side(plus, 1, cold), support_side(minus, -1, cold)


def support_side(members: list[Member], sign: int, cold: bool) -> Contacts:
    return contacts(sign, *((member.cold if cold else member.law, member.shift) for member in members))


def set_preload(place: Place, sides: tuple[Side, Side]) -> tuple[float, float]:
    """The force in N and the overlap in mm that a matched pair is made with."""
    name, force = pair_class(place), class_preload(place) or place.support.set_preload_N
    if force is not None:
        return force, float(sum(side.travel(force) for side in sides))
    limits = gap.matched_clearance(place.bearing_set.ratings.d, name) if name and place.bearing_set else None
    overlap = -gap.middle(limits) / 1e3 if limits else 0.0
    return preload_at(sides, overlap), overlap
