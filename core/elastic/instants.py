"""The loads at each instant that is solved: every step, at every phase of a turning load."""

from typing import NamedTuple

import numpy as np

from palier.core.layout.places import Layout
from palier.core.plumbing.numbers import Num, direction
from palier.core.states.actions import Action
from palier.core.states.groups import LoadGroup
from palier.core.states.sampling import Sample, sample_states
from palier.core.states.states import States
from palier.core.statics.reactions import Reactions

# Eight phases average the cube of a load that turns on a fixed one to within 0.3 %.
PHASES = 8
_MOST_STEPS = 1000
_GROUPS = 200
_USUAL_SUPPORTS = 4


class Instants(NamedTuple):
    """By instant: the `step` of the `sample`, the unit vector that the rotor has `turn`ed to, and its `share` of the
    step's revolutions. An instant with no share is some support's worst.

    The loads act on the shaft. `radial` is each support's share of them by statics, or as typed. They are `tilted`
    if they put a moment on a lone pair.
    """

    sample: Sample
    step: Num
    turn: Num
    share: Num
    groups: tuple[LoadGroup, ...]
    radial: Num
    thrust: Num
    tilted: bool = False

    @property
    def is_steady(self) -> bool:
        """Whether no load turns, so that each step is one instant."""
        return len(self.step) == len(self.sample.steps)

    def state(self, instant: Num) -> int:
        return int(self.sample.steps[self.step[instant]])

    def actions_at(self, instant: int) -> list[Action]:
        return [action.scaled(group.factor[instant]) for group in self.groups for action in group.actions]

    def mean(self, values: Num) -> Num:
        """For each solved step, the mean over its phases."""
        if self.is_steady:
            return values
        return (values * self.share).reshape(len(self.sample.steps), -1).sum(axis=1)

    def largest(self, values: Num) -> Num:
        """For each solved step, the largest of its phases."""
        return values if self.is_steady else values.reshape(len(self.sample.steps), -1).max(axis=1)


def steps_to_solve(layout: Layout, states: States, reactions: Reactions) -> Sample:
    """Every step of an ordinary cycle. The more phases and supports a step has, the sooner the steps are grouped."""
    effort = max(len(layout.places) / _USUAL_SUPPORTS, 1) ** 2 * (4 if states.turning else 1)
    groups = _GROUPS / effort**0.5
    peaks = [*reactions.peak, reactions.thrust, -reactions.thrust]
    return sample_states(states, max(round(_MOST_STEPS / effort), round(groups)), round(groups), peaks)


def instants_of(layout: Layout, states: States, reactions: Reactions, sample: Sample) -> Instants:
    """The sampled steps, each at even phases and at the phase that is worst for each support."""
    sign, steps = layout.shaft_sign, sample.steps
    fixed = np.array([force[steps] for force in reactions.fixed]).T
    if states.turning:
        turning = np.array([force[steps] for force in reactions.turning]).T
        step, turn, share = _phases(fixed, turning)
        state, radial = steps[step], fixed[step] + turning[step] * turn[:, None]
    else:
        step, share = np.arange(len(steps)), np.ones(len(steps))
        state, radial, turn = steps, fixed, share.astype(complex)
    groups = [LoadGroup(group.actions, sign * group.factor[state]) for group in states.fixed]
    if states.turning:
        actions, factor = states.turning.actions, sign * states.turning.factor[state]
        ahead = tuple(action._replace(radial=1j * action.radial) for action in actions)
        groups += [LoadGroup(actions, factor * turn.real), LoadGroup(ahead, factor * turn.imag)]
    thrust = sign * reactions.thrust[state]
    return Instants(sample, step, turn, share, tuple(groups), -sign * radial, thrust, reactions.halves is not None)


def _phases(fixed: Num, turning: Num) -> tuple[Num, Num, Num]:
    """Each instant's step, turn and share, from the reactions by step and support."""
    even = direction(2 * np.pi * np.arange(PHASES) / PHASES)
    # The even phases start at the worst one of the first support, so that no axis is favoured.
    worst = direction(np.angle(fixed) - np.angle(turning))
    turns = np.hstack([even * worst[:, :1], worst[:, 1:]])
    shares = np.where(np.arange(turns.shape[1]) < PHASES, 1 / PHASES, 0.0)
    return np.arange(len(turns)).repeat(len(shares)), turns.ravel(), np.tile(shares, len(turns))
