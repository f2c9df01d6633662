"""The equilibrium of the elastic model at every instant, and what the bearings then do to the shaft."""

from typing import NamedTuple

import numpy as np

from palier.core.elastic.assembly import Assembly, assemble
from palier.core.elastic.instants import Instants
from palier.core.elastic.laws import Array
from palier.core.elastic.members import Member
from palier.core.elastic.model import ElasticModel
from palier.core.elastic.solver import BALANCED, NOT_CONVERGED, Balance, solve, start_near
from palier.core.elastic.stiffness import in_shaft_axes
from palier.core.layout.places import Place
from palier.core.model.profile import end_of
from palier.core.plumbing.numbers import Num, first_peak, merged
from palier.core.states.actions import Action
from palier.core.statics.reactions import Reactions

# Loads below this share of the design's are what is left of the solver's tolerance.
NOISE = 1e-7
# From the five figures of a force, its radial part and its tilting one as y + iz.
_AS_COMPLEX = np.array([[0, 0], [1, 0], [1j, 0], [0, 1], [0, 1j]])


class NoEquilibrium(Exception):
    """In this `state` the loads can do work without end at `place`; with no place, the solver did not converge."""

    def __init__(self, state: int, place: Place | None) -> None:
        super().__init__(state, place)
        self.state, self.place = state, place


class Equilibrium(NamedTuple):
    model: ElasticModel
    instants: Instants
    assembly: Assembly
    balance: Balance

    @property
    def members(self) -> list[Member]:
        return self.assembly.members

    @property
    def heaviest(self) -> int:
        """The instant at which the bearings together carry most."""
        return int(first_peak(np.abs(self.balance.force).sum(axis=(1, 2))))

    def indices(self, place: Place) -> list[int]:
        """The members of a support."""
        return [index for index, member in enumerate(self.members) if member.place.index == place.index]

    def reactions(self, instant: int | slice = slice(None)) -> list[Action]:
        """What each member does to the shaft, at one instant or at all."""
        force = -self.balance.force[instant]
        across = force @ _AS_COMPLEX * self.assembly.headings[instant][..., None]
        axial, radial, tilting = force[..., 0].T, across[..., 0].T, across[..., 1].T
        return [
            Action(member.x, axial[index], radial[index], member.law.radius * tilting[index])
            for index, member in enumerate(self.members)
        ]

    def stiffness(self, place: Place, origin: float, instant: int) -> Array:
        """A support's tangent matrix in N and mm, for (x, y, z, dy/dx, dz/dx) at `origin` on the axis."""
        total = np.zeros((5, 5))
        for index in self.indices(place):
            member, heading = self.members[index], self.assembly.headings[instant, index]
            total += in_shaft_axes(member.law, self.balance.stiffness[instant, index], heading, member.x - origin)
        return total

    def deflection_line(self, instant: int, points: int = 80) -> tuple[Array, Num] | None:
        """The axis's displacement in mm as y + iz, against the other member; None with typed loads."""
        assembly, layout = self.assembly, self.model.layout
        if not assembly.on_shaft:
            return None
        reactions = [
            Action(a.x, float(a.axial), complex(a.radial), complex(a.bending)) for a in self.reactions(instant)
        ]
        actions = [*self.instants.actions_at(instant), *reactions]
        stations = [action.x for action in actions]
        if not layout.project.shaft.rigid:
            stations += [end_of(layout.profile, side) for side in (-1, 1)]
        x = merged(np.linspace(min(stations), max(stations), points), stations)
        _axial, y, z, slope_y, slope_z = self.balance.w[instant, :5]
        anchor, offset, slope = self.members[0].x, complex(y, z), complex(slope_y, slope_z) / assembly.lever
        if assembly.shaft:
            return x, assembly.shaft.line(x, actions, anchor, offset, slope) * layout.shaft_sign
        return x, (offset + slope * (x - anchor)) * layout.shaft_sign


def added_up(values: Array, indices: list[int]) -> Array:
    """By instant, the sum over these members."""
    total = values[:, indices[0]]
    for index in indices[1:]:
        total = total + values[:, index]
    return total


def find_equilibrium(model: ElasticModel, instants: Instants, near: Equilibrium | None = None) -> Equilibrium:
    """Solve every instant, from a solution that is `near` if there is one. Raises NoEquilibrium."""
    _refuse_unopposed(model, instants)
    assembly = assemble(model, instants)
    start = near.balance.w.copy() if near else start_near(assembly.system, _guess(model, instants, assembly.members))
    balance = solve(assembly.system, start)
    failed = balance.outcome != BALANCED
    if failed.any():
        instant = int(failed.argmax())
        outcome = balance.outcome[instant]
        raise NoEquilibrium(
            instants.state(instant), None if outcome == NOT_CONVERGED else assembly.members[outcome].place
        )
    return Equilibrium(model, instants, assembly, balance)


def _guess(model: ElasticModel, instants: Instants, members: list[Member]) -> Array:
    """By instant and member, about the displacement that the loads of statics would give it."""
    radial, thrust = np.abs(instants.radial), instants.thrust
    clamp = model.preloading.running_force if model.preloading else 0.0
    q = np.zeros((len(thrust), len(members), 5))
    loads = [radial[:, own.place.index] / len(model.supports[own.place.index]) for own in members]
    # What the bearings that face one way push with, those that face the other must hold.
    pushes: dict[int, Num] = {1: clamp, -1: clamp}
    for member, Fr in zip(members, loads, strict=True):
        if way := member.holds:
            pushes[way] = np.maximum(pushes[way], 1.25 * member.law.sine / max(member.law.cosine, 0.2) * Fr)
    for index, (member, Fr) in enumerate(zip(members, loads, strict=True)):
        way, place = member.holds, member.place
        if way:
            Fa = np.maximum(pushes[way], pushes[-way] + way * thrust)
        elif way := place.side:
            Fa = np.maximum(clamp + way * thrust, 0.0)
        else:
            Fa, way = np.abs(thrust) * place.locating, np.sign(thrust)
        along, q[:, index, 1] = member.law.near(Fr, Fa)
        q[:, index, 0] = way * along
    return q


def _refuse_unopposed(model: ElasticModel, instants: Instants) -> None:
    layout = model.layout
    for place in layout.places:
        if not (place.bearing_set and place.bearing_set.induces_thrust) or place.side or place is layout.spring_floater:
            continue
        loose = instants.radial[:, place.index] != 0
        if place.locating and model.spring:
            continue
        if place.locating:
            loose &= instants.thrust == 0
        if loose.any():
            raise NoEquilibrium(instants.state(loose.argmax()), place)


def member_reactions(equilibrium: Equilibrium) -> list[tuple[Action, Action]]:
    """Each member's force and moment on the rotating member, by solved step: the part that stands still, and the
    part that turns with the rotor. Each part balances its own loads."""
    instants, sign = equilibrium.instants, equilibrium.model.layout.shaft_sign
    found = []
    for own in equilibrium.reactions():
        signed = own if sign > 0 else own.scaled(sign)
        radial, bending = signed.radial, signed.bending
        standing = Action(own.x, instants.mean(signed.axial), instants.mean(radial), instants.mean(bending))
        found.append((standing, Action(own.x, 0.0, _turning_part(instants, radial), _turning_part(instants, bending))))
    return found


def _turning_part(instants: Instants, values: Num) -> Num:
    if instants.is_steady:
        return np.zeros(len(values), complex)
    return instants.mean(values * instants.turn.conjugate())


def elastic_reactions(equilibrium: Equilibrium, rigid: Reactions) -> Reactions:
    """The reactions of three or more supports in every state.

    A step that is not solved takes those of its stand-in, and the small difference in load is shared out by statics.
    """
    instants, sign = equilibrium.instants, equilibrium.model.layout.shaft_sign
    sample, floor = instants.sample, NOISE * (instants.largest(equilibrium.assembly.system.size) + 1)
    forces = np.zeros((len(rigid.fixed), len(instants.step)), complex)
    for member, reaction in zip(equilibrium.members, equilibrium.reactions(), strict=True):
        forces[member.place.index] += sign * reaction.radial

    def every_state(solved: Num, by_statics: Num) -> Num:
        return sample.spread(solved * (np.abs(solved) > floor) - by_statics[sample.steps]) + by_statics

    found = Reactions([], [], [], rigid.thrust)
    for index, force in enumerate(forces):
        fixed = every_state(instants.mean(force), rigid.fixed[index])
        turning = every_state(_turning_part(instants, force), rigid.turning[index])
        found.fixed.append(fixed)
        found.turning.append(turning)
        found.peak.append(np.maximum(abs(fixed) + abs(turning), _spread_peak(instants, force, floor)))
    return found


def _spread_peak(instants: Instants, force: Num, floor: Num) -> Num:
    """Through a clearance, the worst phase can pass the sum of the fixed and the turning part."""
    largest = instants.largest(np.abs(force))
    peak = np.zeros(len(instants.sample.stand_in))
    peak[instants.sample.steps] = largest * (largest > floor)
    return peak
