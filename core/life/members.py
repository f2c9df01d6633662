"""The handbook's loads on each bearing of a set."""

import numpy as np

from palier.core.elastic.members import members_at, set_preload, set_sides
from palier.core.layout.places import Layout, Place
from palier.core.layout.sets import halves_of
from palier.core.plumbing.numbers import Num
from palier.core.statics.axial import Clamp, axial_loads
from palier.core.statics.loads import Statics, mean_of_turning, way_of_thrust
from palier.core.statics.reactions import dominant


def member_loads(layout: Layout, statics: Statics, place: Place) -> list[tuple[Num, Num]]:
    """Fr and Fa by state, from the left; nothing for a single bearing.

    A set in O or X is two opposed supports under its own preload. They share Fr evenly, unless the set alone holds a
    moment.
    """
    bearing_set, loads, count = place.bearing_set, statics.supports[place.index], place.support.bearing_count
    if bearing_set is None or count == 1:
        return []
    if not bearing_set.grouping.paired:
        return [(loads.Fr / count, loads.Fa / count)] * count
    halves, tilted = halves_of(layout, place, dominant(statics.thrust)), statics.reactions.halves
    counts = [own.grouping.bearings for _half, own in halves.bearing_sets]
    Fr = [loads.Fr * own / count for own in counts]
    if tilted:
        Fr = [
            mean_of_turning(abs(fixed), abs(turning))
            for fixed, turning in zip(tilted.fixed, tilted.turning, strict=True)
        ]
    preload = set_preload(place, set_sides(members_at(layout, place, None, dominant(statics.thrust)), cold=True))[0]
    thrust, nothing = np.sign(way_of_thrust(layout, place, statics)) * loads.Fa, 0 * loads.Fa
    Fa = axial_loads(halves, Fr, thrust, (nothing, nothing), Clamp(preload)).Fa
    return [
        (radial / own, axial / own)
        for radial, axial, own in zip(Fr, Fa, counts, strict=True)
        for _bearing in range(own)
    ]
