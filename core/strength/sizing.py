"""The proposed shaft: what its parts call for, made stouter until it bears its loads and spares its bearings."""

import math
from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from palier.core.layout.places import Place
from palier.core.model.profile import TOUCH, Profile
from palier.core.plumbing.numbers import ARCMIN_A_RADIAN, Num
from palier.core.shape.assembly import assembly_of, blocked_nuts
from palier.core.shape.brief import Brief, Girth
from palier.core.shape.briefing import brief_of
from palier.core.shape.choice import CIRCLIP_SAFETY, crests
from palier.core.shape.demands import Demands
from palier.core.shape.joints import joints_of
from palier.core.shape.plan import Plan, plan_of, proposed_shaft
from palier.core.shape.rings import INNER
from palier.core.shape.sizes import grid, round_down, round_up
from palier.core.strength.assess import weak_notches
from palier.core.strength.stresses import Carrier

# The share of a bearing's permitted slope that the shaft's bending may take. More would already cost much of its life.
_SLOPE_SHARE = 0.5
# The thickest body, as a share of the smallest bearing's outside diameter: it must still pass that seat.
_THICKEST = 0.9
_MOST_ROUNDS = 6
# A stouter shaft must gain this much on its demands to be worth its steel.
_LEAST_GAIN = 0.02
_GAUSS = 0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3)


class _Miss(NamedTuple):
    """A demand that the shaft misses at `x`, so many times. `wanted` is a diameter that meets it, if known."""

    x: float
    usage: float
    wanted: float


class _Trial(NamedTuple):
    girth: Girth
    profile: Profile
    misses: list[_Miss]

    @property
    def excess(self) -> float:
        return sum(miss.usage - 1 for miss in self.misses)


def sized_shaft(demands: Demands, carrier: Carrier) -> tuple[Profile, Girth]:
    """It is sized in the project's steel, or the first default one. The bearings' seats may still be too weak."""
    layout = replace(carrier.layout, profile=())
    bare = brief_of(layout.project, layout, demands)
    if not carrier.diagrams:
        return proposed_shaft(bare), Girth()
    tried: dict[Profile, _Trial] = {}

    def trial(girth: Girth) -> _Trial:
        profile = proposed_shaft(replace(bare, girth=girth))
        if profile not in tried:
            plan = plan_of(brief_of(layout.project, replace(layout, profile=profile), demands))
            tried[profile] = _Trial(girth, profile, _misses(plan, demands, carrier))
        return tried[profile]

    best = trial(Girth())
    for _round in range(_MOST_ROUNDS):
        better = min(map(trial, _stouter(best, bare)), key=lambda own: own.excess, default=best)
        if better.excess > max(best.excess - _LEAST_GAIN, 0) or better is best:
            break
        best = better
    return best.profile, best.girth


def _misses(plan: Plan, demands: Demands, carrier: Carrier) -> list[_Miss]:
    shaft = carrier.layout.project.shaft
    found = [(notch.x_mm, shaft.safety / notch.safety, notch.d_mm, 3) for notch in weak_notches(plan, carrier)]
    for joint in joints_of(plan, demands):
        found.append(((joint.seat.x0 + joint.seat.x1) / 2, joint.usage, joint.seat.d, 3))
    if not plan.brief.housing_rotates:
        found += [(x, usage, d, 4) for x, usage, d in _slopes(plan.shaft, carrier)]
    misses = [_Miss(x, usage, d * usage ** (1 / power)) for x, usage, d, power in found if usage > 1]
    return [*misses, _Miss(math.nan, 100, 0)] if _is_spoilt(plan) else misses


@lru_cache(maxsize=32)
def _is_spoilt(plan: Plan) -> bool:
    """A stouter shaft is no gain if it cannot be put together, rubs on a bearing, or overloads a circlip."""
    stations = plan.brief.stations
    for (at, place), stop in plan.stops.items():
        if place[0] == INNER and stop.kind == "shoulder" and stop.diameter > stations[at].face(place).limit + TOUCH:
            return True
    for path in plan.paths:
        thrust = stations[path.at].thrust_on((INNER, -path.way))
        for at, place in path.inner.links:
            circlip, chamfer = plan.stops[at, place].circlip, stations[at].face(place).chamfer
            if circlip and CIRCLIP_SAFETY * thrust > circlip.capacity(plan.brief.yields[INNER], chamfer):
                return True
    return bool(assembly_of(plan).trapped or blocked_nuts(plan))


def _slopes(shaft: Profile, carrier: Carrier) -> Iterator[tuple[float, float, float]]:
    """For each span: its middle, how much of the slope that its bearings allow it takes, and its diameter there."""
    layout, diagrams = carrier.layout, carrier.diagrams[0]
    places = sorted(layout.radial_places, key=lambda place: place.support.x_mm)
    for left, right in pairwise(places):
        a, b = float(left.centre), float(right.centre)
        if b - a < TOUCH:
            continue
        x, weights = _slope_weights(shaft, a, b, diagrams.places)
        slopes = np.abs(diagrams.bending(x) @ weights)
        at_left, at_right = (slopes[0] + slopes[1]).max(axis=0).tolist()
        usage = max(at_left / _permitted(left), at_right / _permitted(right))
        middle = (left.support.x_mm + right.support.x_mm) / 2
        step = next((step for step in shaft if step.x1 >= middle), shaft[-1])
        yield middle, ARCMIN_A_RADIAN * usage / (_SLOPE_SHARE * layout.project.shaft.E_MPa), step.d


@lru_cache(maxsize=32)
def _slope_weights(shaft: Profile, a: float, b: float, loads: tuple[float, ...]) -> tuple[Num, Num]:
    """Places between a and b, and by place what its moment adds to E times the slope at each end.

    That is ∫ M·(distance from the other end)/(L·I) dx, and two of Gauss's points on each piece are exact for it.
    """
    edges, places, weights = [step.x1 for step in shaft[:-1]], [], []
    for start, end in pairwise(sorted({a, b, *(x for x in (*edges, *loads) if a < x < b)})):
        inertia = math.pi / 64 * shaft[bisect_right(edges, start)].d ** 4
        weight = (end - start) / (2 * (b - a) * inertia)
        for share in _GAUSS:
            places.append(x := start + (end - start) * share)
            weights.append(((b - x) * weight, (x - a) * weight))
    return np.array(places), np.array(weights, complex)


def _permitted(place: Place) -> float:
    bearing_set = place.bearing_set
    return (bearing_set and bearing_set.family.permitted_tilt(bearing_set.bearing, place.support.set)) or math.inf


def _stouter(trial: _Trial, brief: Brief) -> Iterator[Girth]:
    """The next things to try, for each stretch of the shaft in which something is missed."""
    girth, count = trial.girth, len(brief.stations)
    by_gap: dict[int, list[_Miss]] = {}
    for miss in trial.misses:
        if not math.isnan(miss.x):
            by_gap.setdefault(sum(station.x < miss.x for station in brief.stations), []).append(miss)
    for gap, misses in by_gap.items():
        may_rise = gap in crests(brief, INNER)
        if 0 < gap < count:
            thicker = girth._replace(body=_thicker(girth, misses, brief))
            yield thicker._replace(crest=gap) if may_rise else thicker
            if may_rise and girth.crest not in (None, gap):  # The crest stays, and the span only loses its relief.
                yield thicker
            continue
        for level in (1, 2):
            left, right = girth.stout
            stout = (left, max(right, level)) if gap else (max(left, level), right)
            yield girth._replace(stout=stout)
            if may_rise and not girth.body:
                yield girth._replace(stout=stout, crest=gap)


def _thicker(girth: Girth, misses: list[_Miss], brief: Brief) -> float:
    wanted = max(1.02 * max(miss.wanted for miss in misses), 1.08 * girth.body)
    unit = 5.0 if wanted > 45 else grid(wanted)
    thickest = round_down(_THICKEST * min(station.D for station in brief.stations), unit)
    return min(round_up(wanted, unit), thickest)
