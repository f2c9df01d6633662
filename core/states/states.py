"""The operating states of a design, as arrays whose first axis counts them."""

from collections.abc import Callable
from functools import cached_property

import msgspec
import numpy as np

from palier.core.layout.places import Layout
from palier.core.plumbing.numbers import Num
from palier.core.plumbing.working import Log
from palier.core.states.actions import Action, LoadParts
from palier.core.states.groups import LoadGroup, fixed_groups, named_factors, turning_group
from palier.core.states.reduction import as_entered, reduce_loads
from palier.core.states.steps import read_steps
from palier.core.states.weight import shaft_weight


class States(msgspec.Struct, frozen=True, kw_only=True, dict=True):
    """One state for each step of the duty cycle, or one in all without a cycle.

    `rpm` is the speed as typed, and `speed` counts the revolutions that tire a bearing. `weights` are the shares of
    those revolutions, or of the time if nothing ever turns. The loads on the rotating member are the `fixed` groups and
    the one that is `turning` with it. Typed bearing loads are by support.
    """

    stepped: bool
    least_swing_deg: float
    time_share: Num
    weights: Num
    rpm: Num
    speed: Num
    scale: Num
    drive: Num
    own: Num
    fixed: tuple[LoadGroup, ...]
    turning: LoadGroup | None
    named: dict[str, Num]
    """The steps' own factors, by name of load. The groups hold them already."""
    typed_Fr: tuple[Num, ...]
    typed_Fa: tuple[Num, ...]
    typed_thrust: Num
    as_entered: tuple[Action, ...]
    """One action for each of the project's loads, before any step changes it."""
    positions: tuple[float, ...]
    """The x of a group's actions: the project's loads, and then the pieces of the shaft's own weight."""

    @property
    def count(self) -> int:
        return len(self.rpm)

    @property
    def has_loads(self) -> bool:
        """Whether loads act on the rotating member, rather than being typed at the bearings."""
        return bool(self.fixed or self.turning)

    @cached_property
    def mean_speed(self) -> Num:
        return (self.time_share * self.speed).sum(axis=0)

    @cached_property
    def fastest(self) -> float:
        return float(self.rpm.max())

    @cached_property
    def running(self) -> Num:
        """Where the bearings turn for some time."""
        return (self.speed > 0) & (self.time_share > 0)

    def number(self, state: int) -> int | None:
        """The step as a user counts it; None without a cycle."""
        return int(state) + 1 if self.stepped else None

    def mean(self, values: Num, power: float = 1.0) -> Num:
        """The mean over the revolutions: with the life exponent as `power`, the steady load that does as much harm."""
        return (self.weights * values**power).sum(axis=0) ** (1 / power)

    def actions_in(self, state: Num) -> tuple[Action, ...]:
        """Each load in one state, or in several as arrays. A turning force is under `unbalance`, here in N."""
        totals = [Action(x) for x in self.positions]
        for group in self.fixed:
            factor = group.factor[state]
            totals = [total.plus(own.scaled(factor)) for total, own in zip(totals, group.actions, strict=True)]
        if self.turning:
            factor = self.turning.factor[state]
            pairs = zip(totals, self.turning.actions, strict=True)
            totals = [total._replace(unbalance=own.radial * factor) for total, own in pairs]
        return tuple(totals)

    def whirling(self, magnification: Num) -> "States":
        """With the force of the unbalance multiplied, in each state."""
        assert self.turning
        return msgspec.structs.replace(self, turning=self.turning._replace(factor=self.turning.factor * magnification))

    def reshaped(self, change: Callable[[Num], Num]) -> "States":
        """The same change made to every array over the states, such as picking some or adding an axis."""
        columns = ("time_share", "weights", "rpm", "speed", "scale", "drive", "own", "typed_thrust")
        return msgspec.structs.replace(
            self,
            fixed=tuple(LoadGroup(group.actions, change(group.factor)) for group in self.fixed),
            turning=LoadGroup(self.turning.actions, change(self.turning.factor)) if self.turning else None,
            named={name: change(own) for name, own in self.named.items()},
            typed_Fr=tuple(map(change, self.typed_Fr)),
            typed_Fa=tuple(map(change, self.typed_Fa)),
            **{name: change(getattr(self, name)) for name in columns},
        )

    def across(self, variants: int = 1) -> "States":
        """With a second axis, along which a ranking varies the bearing."""
        return self.reshaped(lambda column: np.broadcast_to(column[:, None], (self.count, variants)))


def in_state(value: Num, state: int) -> float:
    """A figure in one state, whether it changes with the state or not."""
    return float(value[state]) if isinstance(value, np.ndarray) and value.ndim else float(value)


def operating_states(layout: Layout, log: Log) -> States:
    """Every speed and set of loads that the design meets."""
    project, load_factor = layout.project, layout.operation.load_factor
    parts = reduce_loads(project, layout.operation, log)
    steps = read_steps(layout, log)
    weight = shaft_weight(layout, log)
    positions = (*(load.x_mm for load in project.load), *(piece.x for piece in weight))
    every_part = parts + [LoadParts(weight=piece) for piece in weight]
    named = named_factors(project)
    size = np.abs(steps.scale) * load_factor
    return States(
        stepped=bool(project.duty),
        least_swing_deg=steps.least_swing_deg,
        time_share=steps.time_share,
        weights=steps.weights,
        rpm=steps.rpm,
        speed=steps.speed,
        scale=steps.scale,
        drive=steps.drive,
        own=steps.own,
        fixed=fixed_groups(project, every_part, positions, steps, named),
        turning=turning_group(project, every_part, positions, steps, named),
        named=named,
        typed_Fr=tuple((support.Fr_N or 0.0) * size + steps.Fr for support in project.support),
        typed_Fa=tuple(abs(support.Fa_N or 0.0) * size for support in project.support),
        typed_thrust=_typed_thrust(layout) * load_factor * steps.scale + steps.Fa,
        as_entered=tuple(map(as_entered, parts, project.load)),
        positions=positions,
    )


def _typed_thrust(layout: Layout) -> float:
    """The outer thrust on the rotating member that typed loads amount to."""
    thrust = layout.arrangement.Ka_N or 0.0
    if layout.pair:
        return thrust + layout.shaft_sign * sum(place.side * abs(place.support.Fa_N or 0) for place in layout.pair)
    if layout.locator:
        return thrust + (layout.locator.support.Fa_N or 0)
    return thrust
