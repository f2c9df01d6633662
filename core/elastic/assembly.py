"""Shaft, bearings, sliding rings and housings put together as one system for the solver."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from palier.core.elastic.instants import Instants
from palier.core.elastic.laws import Array
from palier.core.elastic.members import Member
from palier.core.elastic.model import ElasticModel
from palier.core.elastic.preload import Preloading, PreloadSpring, housing_compliance, stop_stiffness
from palier.core.elastic.shaft import BendingShaft, bending_shaft
from palier.core.elastic.solver import OneWaySpring, System
from palier.core.elastic.stiffness import bearing_axes
from palier.core.layout.places import SAME_PLACE_MM, Layout, Place
from palier.core.model.mounting import EXPANSION_PER_K
from palier.core.plumbing.numbers import Num

_SAME = np.eye(5)
_LEVER = np.zeros((5, 5))
_LEVER[1, 3] = _LEVER[2, 4] = 1
# With no load at all, the solver's noise must still have a size to be told by.
_LEAST_SIZE_N = 1.0


class Assembly(NamedTuple):
    """`headings`, by instant and member, turn each bearing so that one element lies on its load line.

    `on_shaft` is false for typed loads. `lever` is the length that turns a slope into a freedom in mm.
    """

    system: System
    members: list[Member]
    headings: Num
    shaft: BendingShaft | None
    on_shaft: bool
    lever: float
    spring_freedom: int | None


def assemble(model: ElasticModel, instants: Instants) -> Assembly:
    """One system of equations for all the instants."""
    layout, preloading = model.layout, model.preloading
    members = sorted((member for own in model.supports for member in own), key=lambda member: member.x)
    on_shaft = bool(instants.groups) and (len(layout.radial_places) > 1 or instants.tilted)
    shaft = bending_shaft(layout) if on_shaft else None
    lever = max(members[-1].x - members[0].x, members[0].law.radius)
    if on_shaft:
        linkage, stiffness, load, size = _on_shaft(members, shaft, instants, lever)
    else:
        linkage, load = _each_alone(layout, members, instants, lever)
        stiffness = np.zeros((load.shape[1],) * 2)
        size = np.abs(instants.radial).sum(axis=1) + np.abs(instants.thrust)
    rings = _Rings(layout, members, load.shape[1], model.spring)
    if rings.columns:
        linkage = np.concatenate([linkage, np.stack(rings.columns, axis=2)], axis=2)
        whole = np.diag([0.0] * len(stiffness) + rings.stiffness)
        whole[: len(stiffness), : len(stiffness)] = stiffness
        stiffness, load = whole, np.hstack([load, np.tile(rings.load, (len(load), 1))])
    if preloading:
        size = size + max(preloading.force, preloading.running_force)
    headings = _headings(instants.radial.take([member.place.index for member in members], axis=1))
    system = System(
        laws=[member.law for member in members],
        linkage=_turned(linkage, headings, tuple([member.law.radius for member in members])),
        shift=_shifts(layout, members, preloading)[None],
        stiffness=stiffness,
        load=load,
        stops=rings.stops,
        size=np.maximum(size, _LEAST_SIZE_N),
    )
    return Assembly(system, members, headings, shaft, on_shaft, lever, rings.spring_freedom)


def _headings(forces: Num) -> Num:
    sizes = np.abs(forces)
    return np.where(sizes > 0.0, forces / (sizes + 1e-300) + 0.0, 1.0)


def _turned(linkage: Array, headings: Num, radii: tuple[float, ...]) -> Array:
    """The linkage in each bearing's own axes: one for all instants if their loads point the same ways."""
    if len(headings) > 1 and np.abs(headings - headings[0]).max() < 1e-12:
        headings = headings[:1]
    turned: Array = bearing_axes(headings, radii, (0.0,) * len(radii)) @ linkage
    return turned.reshape(len(headings), 5 * len(radii), -1)


def _on_shaft(
    members: list[Member], shaft: BendingShaft | None, instants: Instants, lever: float
) -> tuple[Array, Array, Array, Num]:
    """The freedoms are the motion of the first bearing's section, then each span's own deformation.

    So a rigid shaft is the same system without the spans, and a stiff span costs no digits.
    """
    nodes = [members[0].x]
    for member in members[1:]:
        nodes.append(max(member.x, nodes[-1] + SAME_PLACE_MM))
    linkage, scale = _linkage(tuple(nodes), shaft is not None, lever)
    stiffness, loads, sizes = np.zeros((len(scale), len(scale))), [], []
    if shaft:
        for number, span in enumerate(pairwise(nodes), 1):
            stiffness[5 * number : 5 * number + 5, 5 * number : 5 * number + 5] = shaft.span_stiffness(*span)
    for group in instants.groups:
        thrust, force, moment, size = 0.0, 0j, 0j, 0.0
        for action in group.actions:
            thrust, force = thrust + action.axial, force + action.radial
            moment += (action.x - nodes[0]) * action.radial + action.bending
            size += abs(action.axial) + abs(action.radial) + abs(action.bending) / lever
        on_spans = shaft.tip_loads(nodes, group.actions) if shaft else []
        loads.append([thrust, force.real, force.imag, moment.real, moment.imag, *on_spans])
        sizes.append(size)
    factors = np.array([group.factor for group in instants.groups]).T
    return linkage, stiffness * scale * scale[:, None], factors @ (loads * scale), np.abs(factors) @ sizes


@lru_cache(maxsize=16)
def _linkage(nodes: tuple[float, ...], bends: bool, lever: float) -> tuple[Array, Array]:
    """By node, its motion from the freedoms; and by freedom, what turns it from mm into its own unit."""
    origins = nodes if bends else nodes[:1]
    arms = np.subtract.outer(nodes, origins)[:, None, :, None]
    scale = np.array([1, 1, 1, 1 / lever, 1 / lever] * len(origins))
    linkage = (arms >= 0) * (_SAME[None, :, None, :] + arms * _LEVER[None, :, None, :])
    return linkage.reshape(len(nodes), 5, -1) * scale, scale


def _each_alone(layout: Layout, members: list[Member], instants: Instants, lever: float) -> tuple[Array, Array]:
    """Typed loads act at the pressure centres; the supports share only the axial motion."""
    tilts, radial_freedoms = layout.places[0].support.tilt == "free", 2 * len(layout.places)
    linkage = np.zeros((len(members), 5, 1 + radial_freedoms + (2 if tilts else 0)))
    for own, member in zip(linkage, members, strict=True):
        first = 1 + 2 * member.place.index
        own[0, 0] = own[1, first] = own[2, first + 1] = 1
    if tilts:
        centres = [member.x + row.centre for member in members for row in member.law.rows]
        for own, member in zip(linkage, members, strict=True):
            own[1, -2] = own[2, -1] = (member.x - sum(centres) / len(centres)) / lever
            own[3, -2] = own[4, -1] = 1 / lever
    load = np.zeros((len(instants.step), linkage.shape[2]))
    load[:, 0] = instants.thrust
    load[:, 1 : 1 + radial_freedoms : 2] = instants.radial.real
    load[:, 2 : 2 + radial_freedoms : 2] = instants.radial.imag
    return linkage, load


class _Rings:
    """The freedoms of the rings that move: in a housing that gives, or sliding against a spring, a stop or nothing."""

    def __init__(self, layout: Layout, members: list[Member], first: int, spring: PreloadSpring | None) -> None:
        self.columns: list[Array] = []
        self.stiffness: list[float] = []
        self.load: list[float] = []
        self.stops: list[OneWaySpring] = []
        self.spring_freedom: int | None = None
        self._mounts, self._first = members, first
        for place in layout.places:
            if compliance := housing_compliance(place):
                for axis in range(3):
                    self._add(place, axis, 1 / compliance)
            if spring and (place is layout.spring_floater or (place.side == spring.side)):
                self.spring_freedom = self._add(place, 0, spring.rate, -spring.side * spring.force)
            elif math.isfinite(stop := stop_stiffness(place)):
                self.stops.append(OneWaySpring(self._add(place, 0), place.side, stop))
            elif not (place.side or place.locating) and place.carries_thrust:
                self._add(place, 0)

    def _add(self, place: Place, axis: int, stiffness: float = 0.0, load: float = 0.0) -> int:
        column = np.zeros((len(self._mounts), 5))
        column[[member.place is place for member in self._mounts], axis] = -1
        self.columns.append(column)
        self.stiffness.append(stiffness)
        self.load.append(load)
        return self._first + len(self.columns) - 1


def _shifts(layout: Layout, members: list[Member], preloading: Preloading | None) -> Array:
    """The axial offsets built into the rings, and the shaft's growth in the housing from where it is held."""
    holders = [place for place in layout.places if place.side or place.locating] or layout.places
    origin = math.fsum(place.support.x_mm for place in holders) / len(holders)
    strain = EXPANSION_PER_K * layout.operation.temperature_difference_K
    built = {}
    if preloading and not preloading.in_set:
        (plus, minus), shifts = preloading.places, preloading.shifts
        built = {plus.index: shifts[0], minus.index: -shifts[1]}
    shift, excess = np.zeros(5 * len(members)), layout.excess_strain
    for number, member in enumerate(members):
        place, x = member.place, member.place.support.x_mm
        held_at = origin if place.side or place.locating or place.index in built else x
        grown = strain * (member.x - held_at) - excess * (x - held_at)
        shift[5 * number] = member.shift + built.get(place.index, 0.0) + grown
    return shift
