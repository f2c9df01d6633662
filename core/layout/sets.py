"""The single bearings that make up a support."""

from itertools import groupby

from msgspec.structs import force_setattr, replace

from palier.core.layout.places import Layout, Place
from palier.core.model.arrangement import Arrangement


def members_of(layout: Layout | None, place: Place, thrust: float) -> list[tuple[float, int]]:
    """The middle of each bearing of a support, and the one way that it stops the shaft, or 0.

    A one-way bearing that nothing opposes faces the shaft's `thrust`, as do two of a set of three. With no `layout`,
    the support stands alone.
    """
    bearing_set, x = place.bearing_set, place.support.x_mm
    if bearing_set is None:
        return []
    count = bearing_set.grouping.bearings
    way = (place.side if layout else 0) or _facing(layout, place, thrust)
    holds = [way if bearing_set.one_way else 0] * count
    if bearing_set.grouping.paired:
        holds = sorted([way] * (count - count // 2) + [-way] * (count // 2), reverse=place.support.set == "O")
    return [(x + (number - (count - 1) / 2) * bearing_set.ratings.B, own) for number, own in enumerate(holds)]


def _facing(layout: Layout | None, place: Place, thrust: float) -> int:
    floater, locator = (layout.spring_floater, layout.locator) if layout else (None, None)
    if floater and locator:
        outwards = 1 if floater.support.x_mm > locator.support.x_mm else -1
        return outwards if place is floater else -outwards
    return -1 if thrust < 0 else 1


def halves_of(layout: Layout, place: Place, thrust: float) -> Layout:
    """A set in O or X as two opposed supports, from the left: those that stop the shaft one way, and the others."""
    bearing_set, halves = place.bearing_set, list[Place]()
    assert bearing_set and bearing_set.grouping.paired
    for holds, members in groupby(members_of(layout, place, thrust), lambda member: member[1]):
        middles = [x for x, _holds in members]
        grouping = bearing_set.grouping._replace(bearings=len(middles), paired=False)
        support = replace(place.support, k_axial_N_um=None)
        # Unchecked, since in a ranking it is an array, with a place for each width.
        force_setattr(support, "x_mm", sum(middles) / len(middles))
        halves.append(Place(len(halves), support, replace(bearing_set, grouping=grouping), holds))
    return replace(layout, places=tuple(halves), arrangement=Arrangement(kind=place.support.set or "O"))
