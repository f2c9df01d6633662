"""Every place that weakens the shaft: shoulders, grooves, threads, keyways, and the edges of what is pressed on."""

from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from palier.core.families import family_for
from palier.core.model.profile import step_at
from palier.core.shape.features import key_seats, notches_of
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER
from palier.core.shape.steel import Steel
from palier.core.strength import din743

# The diameters that DIN 743-2 has its measured factors for.
_JOINT_TESTED_MM, _GROOVE_TESTED_MM = 40.0, 30.0


class Notch(NamedTuple):
    """`d` is the diameter that the nominal stress is taken on.

    For bending and for torsion, `beta` is the notch factor, and `K` that with size and surface.
    """

    kind: str
    x: float
    d: float
    bore: float
    beta: tuple[float, float]
    K: tuple[float, float]


def notches_in(plan: Plan, steel: Steel, clamps: tuple[float, ...] = ()) -> tuple[Notch, ...]:
    """From left to right. `clamps` are where an axle is held."""
    notches = []
    for kind, x, side, d, beta in (*_cut(plan, steel), *_joints(plan, steel), *_plain(plan, clamps)):
        step = step_at(plan.shaft, x, side) or step_at(plan.shaft, x, -side)
        if step:
            size = d or step.d
            whole = din743.whole_factors(beta, size, steel.tensile_MPa, kind in ("keyway", "press_fit"))
            notches.append(Notch(kind, x, size, min(step.bore, 0.99 * size), beta, whole))
    return tuple(sorted(notches, key=attrgetter("x")))


_Found = Iterator[tuple[str, float, int, float, tuple[float, float]]]
"""The kind, the place, the side of it on which the section lies, the diameter or else 0, and the notch factors."""


def _cut(plan: Plan, steel: Steel) -> _Found:
    features, Re = notches_of(plan), steel.yield_MPa
    for own in features.shoulders:
        yield "shoulder", own.x, -own.side, own.seat, din743.shoulder_factors(own.seat, own.d, own.fillet, Re)
    for groove in features.grooves:
        factors = din743.groove_factors((groove.seat - groove.d) / 2, 0.1 * (groove.x1 - groove.x0), Re)
        yield "groove", (groove.x0 + groove.x1) / 2, 1, groove.d, din743.at_size(factors, _GROOVE_TESTED_MM, groove.d)
    for thread in features.threads:  # A thread is taken as a groove as deep as it is.
        core = thread.d - 1.227 * thread.pitch
        factors = din743.groove_factors(0.613 * thread.pitch, 0.144 * thread.pitch, Re)
        for x, side in ((thread.x0, 1), (thread.x1, -1)):
            yield "thread", x, side, core, din743.at_size(factors, _GROOVE_TESTED_MM, core)


def _joints(plan: Plan, steel: Steel) -> _Found:
    for way in notches_of(plan).keyways:
        factors = din743.at_size(din743.keyway_factors(steel.tensile_MPa, way.count), _JOINT_TESTED_MM, way.seat)
        for x in (way.x0, *(x for x in plan.brief.load_places if way.x0 < x < way.x1), way.x1):
            yield "keyway", x, 1, way.seat, factors
    pressed = [(seat.x0, seat.x1, seat.d) for seat in key_seats(plan) if seat.pressed]
    for station in plan.brief.stations:
        if station.bearing and station.fits[INNER].tight and family_for(station.bearing).has_inner_ring:
            pressed.append((station.face_x((INNER, -1)), station.face_x((INNER, 1)), station.d))
    for x0, x1, d in pressed:
        factors = din743.at_size(din743.press_fit_factors(steel.tensile_MPa), _JOINT_TESTED_MM, d)
        yield "press_fit", x0, 1, 0.0, factors
        yield "press_fit", x1, -1, 0.0, factors


def _plain(plan: Plan, clamps: tuple[float, ...]) -> _Found:
    """Between the notches, the moment peaks under a load, a bearing or a clamp."""
    keyways = notches_of(plan).keyways
    for x in sorted({*(station.x for station in plan.brief.stations), *plan.brief.load_places, *clamps}):
        if not any(way.x0 < x < way.x1 for way in keyways):
            yield "plain", x, 1, 0.0, (1.0, 1.0)
