"""Finite elements of a stepped, hollow Timoshenko shaft, in one plane. Units are N, mm, tonnes and seconds.

Each node has a deflection w and a turn ψ of the section. An element may hold any number of steps: its shape functions
are its exact static deflections. On a plain length these are Nelson's (1980), and the size of the model does not grow
with the number of segments.
"""

import math
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from palier.core.elastic.laws import Array
from palier.core.elastic.shaft import shear_factor
from palier.core.plumbing.numbers import Num

_ELEMENTS = 20
_LEAST_IN_A_SPAN = 3
_MOST_DISC_NODES = 12
_SAME_NODE_MM = 1e-4
# Gauss's four points on 0…1, which integrate the square of a cubic exactly.
_GAUSS_AT = np.array([0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262])
_GAUSS_WEIGHT = np.array([0.17392742256872692, 0.3260725774312731, 0.3260725774312731, 0.17392742256872692])
# An element's bend and sway from w and ψ at both its ends, but for the arms about its elastic centre.
_STRAINS = np.array([[0.0, -1.0, 0.0, 1.0], [-1.0, 0.0, 1.0, 0.0]])


class Disc(NamedTuple):
    """A rigid body on the shaft: mm, kg and kg·m²."""

    x: float
    mass: float
    diametral: float = 0.0
    polar: float = 0.0


class Rotor(NamedTuple):
    """`steps` are (length, diameter, bore) in mm from `start` on; the end ones run on to reach a support or a disc."""

    steps: tuple[tuple[float, float, float], ...]
    supports: tuple[float, ...]
    discs: tuple[Disc, ...] = ()
    start: float = 0.0
    E_MPa: float = 210_000.0
    poisson: float = 0.3
    density_kg_m3: float = 7850.0
    shear: bool = True


class Beam(NamedTuple):
    """The stiffness of the free shaft, and its inertia gathered at the points `x`.

    The freedoms are w and ψ of each support, and then those of the other nodes. `w` and `psi` give each point's motion
    from them, and `discs` are the points of the discs.
    """

    stiffness: Array
    x: Array
    w: Array
    psi: Array
    mass: Array
    diametral: Array
    polar: Array
    discs: Num
    support_count: int


def build_beam(rotor: Rotor) -> Beam:
    """Cut the shaft into about twenty elements, and gather its mass at Gauss's points of each plain piece."""
    *inner_ends, end = [rotor.start + run for run in accumulate([length for length, _d, _bore in rotor.steps])]
    nodes, steps = _nodes(rotor, end), np.array(inner_ends)
    sections = np.array([_section(rotor, d, bore) for _length, d, bore in rotor.steps])
    cuts = np.array(sorted({*nodes, *[at for at in inner_ends if nodes[0] < at < nodes[-1]]}))
    pieces = (cuts[1:] - cuts[:-1])[:, None]
    along, share = (cuts[:-1, None] + pieces * _GAUSS_AT).ravel(), (pieces * _GAUSS_WEIGHT).reshape(-1, 1)

    disc_x = [min(max(disc.x, nodes[0]), nodes[-1]) for disc in rotor.discs]
    unsorted = np.concatenate([disc_x, along, cuts])
    inertias = np.zeros((len(unsorted), 3))
    for number, disc in enumerate(rotor.discs):
        inertias[number] = disc.mass / 1e3, disc.diametral * 1e3, disc.polar * 1e3
    inertias[len(disc_x) : -len(cuts)] = share * sections[steps.searchsorted(along), :3]
    order = unsorted.argsort(kind="stable")
    x, (mass, diametral, polar) = unsorted[order], inertias.T.take(order, axis=1)
    bending, shear = sections[steps.searchsorted((x[:-1] + x[1:]) / 2), 3:].T
    stiffness, w, psi = _elements(np.array(nodes), _freedoms(nodes, rotor.supports), x, bending, shear)
    return Beam(stiffness, x, w, psi, mass, diametral, polar, order.argsort()[: len(disc_x)], len(rotor.supports))


def _section(rotor: Rotor, d: float, bore: float) -> tuple[float, float, float, float, float]:
    """For each mm: the mass, and the diametral and the polar inertia; then 1/EI and 1/κGA."""
    area, inertia = math.pi / 4 * (d**2 - bore**2), math.pi / 64 * (d**4 - bore**4)
    density, G = rotor.density_kg_m3 * 1e-12, rotor.E_MPa / (2 * (1 + rotor.poisson))
    in_shear = 1 / (shear_factor(bore / d, rotor.poisson) * G * area) if rotor.shear else 0.0
    return density * area, density * inertia, 2 * density * inertia, 1 / (rotor.E_MPa * inertia), in_shear


def _nodes(rotor: Rotor, end: float) -> list[float]:
    """At the supports, the ends and the heaviest discs, and evenly between them."""
    everything = [rotor.start, end, *rotor.supports, *(disc.x for disc in rotor.discs)]
    left, right = min(everything), max(everything)
    whole = right - left
    heaviest = sorted(rotor.discs, key=lambda disc: -disc.mass)[:_MOST_DISC_NODES]
    fixed: list[float] = []
    for candidates, room in (
        ((*rotor.supports, left, right), _SAME_NODE_MM),
        ([disc.x for disc in heaviest], whole / 1000),
    ):
        for at in candidates:
            if all(abs(at - other) > room for other in fixed):
                fixed.append(at)
    fixed.sort()
    nodes = fixed[:1]
    for stop in fixed[1:]:
        start = nodes[-1]
        count = math.ceil(_ELEMENTS * (stop - start) / whole - 1e-9)
        if start in rotor.supports and stop in rotor.supports and stop - start > whole / 100:
            count = max(count, _LEAST_IN_A_SPAN)
        nodes += [start + (stop - start) * part / count for part in range(1, count)] + [stop]
    return nodes


def _freedoms(nodes: list[float], supports: tuple[float, ...]) -> Num:
    """By element, the numbers of w and ψ at its left node and at its right one."""
    numbered = [*supports, *[at for at in nodes if at not in supports]]
    first = [2 * numbered.index(at) for at in nodes]
    return np.array([(left, left + 1, right, right + 1) for left, right in pairwise(first)])


def _elements(nodes: Array, freedoms: Num, x: Array, bending: Array, shear: Array) -> tuple[Array, Array, Array]:
    """The stiffness matrix, and w and ψ at each x. The compliances 1/EI and 1/κGA are those between neighbouring x.

    An element has two strains that do no work on each other: it bends under an even moment, and it sways under a force
    through its elastic centre.
    """
    element, h = nodes[1:-1].searchsorted(x[:-1], "right"), x[1:] - x[:-1]
    reach, give = x[1:] - nodes[element], bending * h
    middle, in_bending = reach - h / 2, np.bincount(element, give)
    centre = np.bincount(element, give * middle) / in_bending
    arm, own_sag = centre[element] - middle, (give * h / 12 + shear) * h
    in_sway = np.bincount(element, give * arm * arm + own_sag)
    strains = np.zeros((len(centre), 2, 4)) + _STRAINS
    strains[:, 1, 1], strains[:, 1, 3] = -centre, centre - (nodes[1:] - nodes[:-1])
    loads = strains / np.array([in_bending, in_sway]).T[:, :, None]
    size = 2 * len(nodes)
    cells = size * freedoms[:, :, None] + freedoms[:, None, :]
    stiffness: Num = np.bincount(cells.ravel(), (strains.mT @ loads).ravel(), size * size).reshape(size, size)

    # Under a unit of each strain, so that the sums over a soft element cost a stiff one no digits.
    force, first = 1 / in_sway[element], element.searchsorted(element)
    turns = np.array([give / in_bending[element], give * arm * force])
    turn = _summed_from(first, turns)
    sags = (turn - turns / 2) * h
    sags[1] += own_sag * force
    local = np.array([_summed_from(first, sags), turn]).transpose(2, 0, 1) @ strains[element]
    local[:, 0, 0] += 1
    local[:, 0, 1] += reach
    local[:, 1, 1] += 1
    w, psi = np.zeros((2, len(x), size))
    points, moved_by = np.arange(1, len(x))[:, None], freedoms[element]
    w[points, moved_by], psi[points, moved_by] = local[:, 0], local[:, 1]
    w[0, freedoms[0, 0]] = psi[0, freedoms[0, 1]] = 1
    return stiffness, w, psi


def _summed_from(first: Num, rows: Array) -> Array:
    """Along each row, the sum from each one's `first` up to itself."""
    sums: Array = rows.cumsum(axis=1)
    return sums - (sums - rows).take(first, axis=1)
