"""The joint that the supports make together, as a kinematic diagram has it."""

from collections.abc import Sequence

from palier.core.layout.places import Layout, Place
from palier.core.layout.sets import halves_of
from palier.core.plumbing.i18n import N_

JOINTS = {
    "ball": N_("ball joint"),
    "annular": N_("sphere in cylinder"),
    "pivot": N_("revolute joint"),
    "sliding_pivot": N_("cylindrical joint"),
    "plane": N_("planar joint"),
}
# Pressure centres that are nearer than this share of the bearings' mean diameter leave no lever to speak of.
_MEETING = 0.05


def joint_of(layout: Layout) -> str:
    radial = layout.radial_places
    held = any(place.carries_thrust and (place.side or place.locating) for place in layout.places)
    if not radial:
        return "plane"
    # A thrust bearing resists a tilt too, unless its raceway is a sphere.
    flat = any(place.bearing_set and not place.bearing_set.family.carries_radial for place in layout.places)
    if flat or not _meet(radial) or any(_holds_a_moment(layout, place) for place in radial):
        return "pivot" if held else "sliding_pivot"
    return "ball" if held else "annular"


def _meet(places: Sequence[Place]) -> bool:
    centres = [float(place.centre) for place in places]
    size = max((float(place.bearing_set.ratings.dm) for place in places if place.bearing_set), default=0.0)
    return max(centres) - min(centres) <= _MEETING * size


def _holds_a_moment(layout: Layout, place: Place) -> bool:
    """A bearing alone swivels within its play; a double row does not, nor a set whose centres lie apart."""
    bearing_set = place.bearing_set
    if bearing_set is None:
        return False
    if bearing_set.grouping.paired:
        return not _meet(halves_of(layout, place, 0.0).places)
    return bearing_set.family.rows == 2 and not bearing_set.family.self_aligning
