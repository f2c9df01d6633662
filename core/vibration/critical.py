"""The critical speeds in every state, and the state that comes nearest to one."""

from typing import NamedTuple

import numpy as np

from palier.core.elastic.equilibrium import Equilibrium
from palier.core.elastic.laws import Array
from palier.core.layout.places import Layout
from palier.core.plumbing.numbers import Num
from palier.core.states.states import States
from palier.core.vibration.modes import RotorModel, critical_speeds
from palier.core.vibration.supports import Tangents, slack, stand_in, supports_in, tangents

LEAST_MARGIN = 0.2
_MOST_SPEEDS = 12
# Of a long cycle: how many unlike stiffnesses are solved first, and how many of the steps that then seem nearest.
_SPANNING = 6
_NEAREST = 6
_WORTH_SOLVING = 2 * LEAST_MARGIN
_USUAL_SUPPORTS = 4


class Nearest(NamedTuple):
    """The `state` nearest to a critical speed, with its `supports` and its critical `speeds`.

    `margin` is that distance as a share of the critical speed; inf if nothing turns. `rigid` says which supports have
    no known stiffness there. `passed` are the critical speeds below the highest speed, in the state that reaches it.
    """

    state: int
    supports: Array
    speeds: Array
    margin: float
    rigid: Num
    passed: Array

    def critical_for(self, speed_rpm: float) -> float:
        """The critical speed that a speed comes nearest to."""
        return float(self.speeds[np.abs(speed_rpm / self.speeds - 1).argmin()])


def turning_speeds(states: States) -> Num:
    """The speed of each state in r/min; 0 where it only swings to and fro, since no unbalance then goes round."""
    return np.where(np.abs(states.speed - states.rpm) <= 1e-9 * states.rpm, states.rpm, 0.0)


def margins(speeds_rpm: Num, criticals: Array) -> Num:
    """|n − nc|/nc to the nearest critical speed, for each speed and its own row of them; inf at rest."""
    nearest = np.abs(speeds_rpm[:, None] / criticals - 1).min(axis=1)
    return np.where(speeds_rpm > 0, nearest, np.inf)


def find_nearest(layout: Layout, states: States, equilibrium: Equilibrium | None, model: RotorModel) -> Nearest:
    """Each state's speed against the critical speeds on the stiffness that its own loads give."""
    rpm, count = turning_speeds(states), len(layout.places)
    if equilibrium is None:
        supports = np.array([stand_in(layout, place, model) for place in layout.places])
        rigid = np.array([place.carries_radial and not place.support.k_radial_N_um for place in layout.places])
        return _on_same_supports(model, supports, rigid, rpm)

    instants, balance = equilibrium.instants, equilibrium.balance
    rows, row_of = len(instants.sample.steps), instants.sample.stand_in
    found = tangents(equilibrium, balance.q, balance.force, balance.stiffness, equilibrium.assembly.headings)
    found = found.mean(instants.share, rows) if states.turning else found
    is_slack, effort = slack(equilibrium, found, model), max(count / _USUAL_SUPPORTS, 1)
    if rows == 1:
        return _on_same_supports(model, supports_in(equilibrium, found, is_slack, 0, model), is_slack[0], rpm)
    likeness = _likeness(layout, found, is_slack)
    solved: dict[int, tuple[Array, Array]] = {}

    def solve(more: list[int]) -> tuple[Num, Array]:
        """The distance of every state, and the critical speeds of every row: those of the solved row most like it."""
        if more := [row for row in more if row not in solved]:
            supports = np.array([supports_in(equilibrium, found, is_slack, row, model) for row in more])
            solved.update(zip(more, zip(supports, critical_speeds(model, supports), strict=True), strict=True))
        like = np.abs(likeness[:, None] - likeness[list(solved)]).max(axis=2).argmin(axis=1)
        table = np.array([speeds[:_MOST_SPEEDS] for _supports, speeds in solved.values()])[like]
        in_reach = int((table < rpm.max()).sum(axis=1).max()) + 1
        return margins(rpm, table[:, :in_reach][row_of]), table

    distances, table = solve(_spanning(likeness, int(row_of[rpm.argmax()]), max(round(_SPANNING / effort), 1)))
    if len(solved) < rows and distances.min() < _WORTH_SOLVING:
        by_row = np.full(rows, np.inf)
        np.minimum.at(by_row, row_of, distances)
        distances, table = solve(np.argsort(by_row)[: max(round(_NEAREST / effort), 1)].tolist())
    state = int(distances.argmin())
    row = int(row_of[state])
    if row not in solved:
        distances, table = solve([row])
    fastest = table[row_of[rpm.argmax()]]
    supports, speeds = solved[row][0], solved[row][1][:_MOST_SPEEDS]
    margin = float(margins(rpm[state : state + 1], speeds[None])[0])
    return Nearest(state, supports, speeds, margin, is_slack[row], fastest[fastest < rpm.max()])


def _on_same_supports(model: RotorModel, supports: Array, rigid: Num, rpm: Num) -> Nearest:
    speeds = critical_speeds(model, supports)[:_MOST_SPEEDS]
    distances = margins(rpm, speeds[None])
    state = int(distances.argmin())
    return Nearest(state, supports, speeds, float(distances[state]), rigid, speeds[speeds < rpm.max()])


def _likeness(layout: Layout, found: Tangents, is_slack: Num) -> Array:
    """By row, the logarithms of the supports' stiffnesses: rows that lie close have like critical speeds."""
    diagonals = np.log(np.maximum(found.matrices[..., [1, 2, 3], [1, 2, 3]], 1.0))
    fixed = is_slack | np.array([bool(place.support.k_radial_N_um) for place in layout.places])
    return np.where(fixed[..., None], 100.0, diagonals).reshape(len(diagonals), -1)


def _spanning(likeness: Array, first: int, most: int) -> list[int]:
    """Rows that cover the others: each next one is the least like those before it."""
    chosen, apart = [first], np.abs(likeness - likeness[first]).max(axis=1)
    while len(chosen) < most and apart.max() > 1e-3:
        chosen.append(int(apart.argmax()))
        apart = np.minimum(apart, np.abs(likeness - likeness[chosen[-1]]).max(axis=1))
    return chosen
