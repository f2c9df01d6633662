"""A scheme put into a task: the first design to try, and the ladders on which its bearings can move."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from palier.core.advice.trial import with_bearing
from palier.core.advice.variants import light_preload
from palier.core.checks.findings import Check
from palier.core.designer.ladders import Limits, Rung, Shelves, ladder_of, rung_of, seat_of, seed_of
from palier.core.designer.reserves import lacking_reserves, lopsided
from palier.core.designer.schemes import Scheme
from palier.core.designer.wishes import Wishes
from palier.core.judging import results_of
from palier.core.layout.places import ratings_of
from palier.core.model.arrangement import Arrangement, Preload, Support
from palier.core.model.bearing import Bearing
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.results import Results
from palier.core.search.loop import Wanted
from palier.core.search.score import missed_checks

# Opposed bearings that are further apart than so many bores are hard to set, and feel every degree.
_LONGEST_OPPOSED = 8
# Above this n·dm in mm/min, tapered rollers run warm. Both figures are estimates, as are the next.
_FASTEST_TAPERED = 130_000
_PRICE_OF_A_DRAWBACK, _PRICE_OF_X_OVERHUNG, _PRICE_OF_NEEDLESS_SETTING = 1.25, 1.5, 1.8


class Task(NamedTuple):
    """`joint_x` is where the loads' line meets the axis, for a design that must swivel.

    `analyse` may remember, since the searches for several goals meet the same designs.
    """

    project: Project
    wishes: Wishes
    shelves: Shelves
    limits: Sequence[Limits]
    joint_x: float = 0.0
    any_arrangement: bool = False
    has_thrust: bool = True
    with_reserves: bool = False
    usual_price: float = 0.0
    analyse: Callable[[Project], Results] = results_of

    def missed(self, results: Results) -> list[Check]:
        missed = [check for check in missed_checks(results) if check.code not in self.wishes.excused]
        chosen = [own.name for own in self.project.support if not own.bearing]
        if not self.project.segment:
            missed += lopsided(results, self.with_reserves, chosen)
        return missed + lacking_reserves(results, missed, chosen) if self.with_reserves else missed


class Draft(NamedTuple):
    scheme: Scheme
    project: Project
    ladders: list[list[Rung]]
    has_thrust: bool

    @property
    def hopeful(self) -> bool:
        return all(ladder[0].hopeful for ladder in self.ladders)

    def cost(self, goal: str) -> float:
        """What its first design promises. Less is better."""
        costs = [ladder[0].cost(goal) for ladder in self.ladders]
        if goal in ("size", "life"):
            return max(costs)
        return sum(costs) * (price_of(self.scheme, self.project, self.has_thrust) if goal == "usual" else 1.0)


def price_of(scheme: Scheme, project: Project, has_thrust: bool) -> float:
    """With what speaks against opposed bearings in this task."""
    if scheme.paired and not (has_thrust or scheme.preload):
        return scheme.price * _PRICE_OF_NEEDLESS_SETTING
    if scheme.kind not in ("O", "X") or project.operation is None:
        return scheme.price
    places, bearings = [own.x_mm for own in project.support], [own.bearing for own in project.support if own.bearing]
    slender = (max(places) - min(places)) / min(own.d_mm for own in bearings) / _LONGEST_OPPOSED
    price = scheme.price * max(slender, 1.0)
    if scheme.main == "tapered":
        ndm = project.operation.speed_rpm * max(own.d_mm + own.D_mm for own in bearings) / 2
        price *= max(ndm / _FASTEST_TAPERED, 1.0)
    if not (has_thrust or scheme.preload or project.operation.rotating == "housing"):
        price *= _PRICE_OF_NEEDLESS_SETTING
    if project.operation.temperature_difference_K and scheme.preload != "spring":
        price *= _PRICE_OF_A_DRAWBACK
    if scheme.kind == "X" and any(not min(places) <= load.x_mm <= max(places) for load in project.load):
        price *= _PRICE_OF_X_OVERHUNG  # An overhung load wants the pressure centres far apart.
    return price


def _arranged(task: Task, scheme: Scheme) -> Project:
    project, supports = task.project, list(task.project.support)
    if task.wishes.tilt == "swivel" and scheme.kind == "single":
        supports = [supports[0].replace(x_mm=task.joint_x)]
    elif task.wishes.tilt == "swivel":  # Far apart, each is screened for the half of the load that it will carry.
        supports = [own.replace(x_mm=task.joint_x + way * 1e3) for own, way in zip(supports, (-1, 1), strict=True)]
    main = supports[scheme.locator]
    if scheme.kind == "locating_floating":
        main = main.replace(locating=True)
    supports[scheme.locator] = main.replace(set=main.set or "O") if scheme.paired else main
    arrangement = (project.arrangement or Arrangement(kind=scheme.kind)).replace(kind=scheme.kind)
    return project.replace(arrangement=arrangement, support=tuple(supports))


def meeting_places(task: Task, bearings: Sequence[Bearing]) -> list[float]:
    """Of two bearings in X whose pressure centres meet."""
    levers = (float(ratings.a - ratings.B / 2) for ratings in map(ratings_of, bearings))
    return [task.joint_x + way * lever for way, lever in zip((-1, 1), levers, strict=True)]


def _preloaded(project: Project, scheme: Scheme) -> Project:
    """Lightly. The checks ask for more where that is too little."""
    assert project.arrangement
    force, main = light_preload([own.bearing for own in project.support]), project.support[scheme.locator]
    if scheme.preload is None or project.arrangement.preload or main.set_preload or main.set_preload_N:
        return project
    if scheme.paired:
        supports = (own.replace(set_preload_N=force) if own is main else own for own in project.support)
        return project.replace(support=tuple(supports))
    adjusted = project.arrangement.adjusted_ring
    if scheme.preload == "spring" and scheme.kind in ("O", "X") and project.operation:
        adjusted = adjusted or ("outer" if project.operation.rotating == "shaft" else "inner")
    preload = Preload(kind=scheme.preload, force_N=force / 2 if scheme.main == "spindle" else force)
    return project.replace(arrangement=project.arrangement.replace(preload=preload, adjusted_ring=adjusted))


def _limits(task: Task, index: int) -> Limits:
    bore = task.project.support[index].made.housing_bore_mm if task.project.housing.existing else None
    return task.limits[index]._replace(housing_bore=bore)


def _misses_the_stops(support: Support, rung: Rung) -> bool:
    """Whether its width is other than that which an existing shaft was made for."""
    left, right = support.made.inner_left_mm, support.made.inner_right_mm
    if left is None or right is None:
        return False
    return abs(support.bearing_count * rung.bearing.B_mm - (right - left)) > 0.1


def draft_of(task: Task, scheme: Scheme, goal: str, wanted: Wanted) -> Draft | None:
    """None if the scheme has no bearing for a support."""
    try:
        project = _arranged(task, scheme)
        free = [index for index, own in enumerate(project.support) if own.bearing is None]
        asked = {
            index: (task.shelves[scheme.group_at(index)], task.wishes, seat_of(project, index), _limits(task, index))
            for index in free
        }
        for index in free:
            if (seed := seed_of(*asked[index])) is None:
                return None
            project = with_bearing(project, [index], seed)
        ladders = [[rung_of(project, at, own.bearing)] for at, own in enumerate(project.support) if own.bearing]
        # The first of an opposed pair was screened against a mere seed, which moves its pressure centre and its thrust.
        for index in free + free[:1] * (scheme.kind in ("O", "X") and len(free) > 1):
            ladders[index] = ladder_of(project, index, *asked[index], goal, wanted)
            ladders[index].sort(key=partial(_misses_the_stops, project.support[index]))
            project = with_bearing(project, [index], ladders[index][0].bearing)
        if task.wishes.tilt == "swivel" and scheme.kind == "X":
            places = meeting_places(task, [ladder[0].bearing for ladder in ladders])
            project = project.replace(
                support=tuple(own.replace(x_mm=x) for own, x in zip(project.support, places, strict=True))
            )
        return Draft(scheme, _preloaded(project, scheme), ladders, task.has_thrust)
    except InputError:
        return None
