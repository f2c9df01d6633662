"""A reducer from its power and its two speeds. The gears come first, since they set the shafts' forces."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from palier.core.designer.drive_shafts import Workshop
from palier.core.designer.gearing import Asked, gears_for
from palier.core.designer.reducer_layout import Girth, first_girth, girth_of, laid_out, least_distance
from palier.core.drive.teeth import USUAL_LIFE_H
from palier.core.drive.train import Running, running_of
from palier.core.gears.geometry import mesh_of
from palier.core.gears.rating import USUAL_OIL, Service, rate
from palier.core.judging import results_of
from palier.core.model.drive import Drive
from palier.core.model.gear_materials import GearMaterial
from palier.core.model.lubrication import Lubrication
from palier.core.model.project import Project
from palier.core.model.stages import GearStage
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.results import Results
from palier.core.search.score import missed_checks
from palier.core.states.actions import omega

# By number of stages: the ratios that are tried, and the largest for which that number is the usual one.
_RATIOS = {1: (1.0, 8.0), 2: (4.0, 45.0), 3: (18.0, 250.0)}
_USUAL_UP_TO = {1: 6.0, 2: 35.0, 3: math.inf}
_ERROR, _LAST_ERROR = 0.06, 0.015
_MOST_ROUNDS, _STEP = 8, 1.02
# The face width over the pinion's diameter, for a pinion between its bearings and for one that is off centre.
_CENTRED, _OFF_CENTRE = 1.1, 0.95
_OIL_C = 70
# The grade of oil, each up to an output speed in r/min.
_OILS = {320: 60, 220: 400, 150: math.inf}


class Recipe(NamedTuple):
    """`reserve` multiplies the safeties that are required. `goal` is that of each shaft."""

    count: int
    steel: str = "16MnCr5"
    grade: int = 7
    reserve: float = 1.1
    wider: float = 1.0
    goal: str = "usual"


def ratio_of(drive: Drive) -> float:
    """Raises InputError if no reducer is asked for that can be designed."""
    if drive.output_rpm is None:
        raise InputError(_("Give the speed that the reducer must put out."), "drive", "output_rpm")
    ratio, (least, most) = abs(drive.speed_rpm) / drive.output_rpm, (_RATIOS[1][0], _RATIOS[3][1])
    if not least <= ratio <= most:
        reason = _(
            "This is a ratio of {ratio}, and reducers are designed from {least} to {most}. Give {low} to {high}."
        )
        low, high = (show_with_unit(abs(drive.speed_rpm) / own, "r/min") for own in (most, least))
        words = {"ratio": show(ratio), "least": show(least), "most": show(most), "low": low, "high": high}
        raise InputError(reason.format(**words), "drive", "output_rpm")
    return ratio


def recipes_for(drive: Drive) -> list[Recipe]:
    """The usual one, and then those that are pared down."""
    ratio = ratio_of(drive)
    usual = next(count for count, most in _USUAL_UP_TO.items() if ratio <= most)
    counts = [usual, *(count for count, (low, high) in _RATIOS.items() if count != usual and low <= ratio <= high)]
    return [Recipe(usual), *(Recipe(count, "18CrNiMo7-6", 6, 1.0, 1.15, "size") for count in counts)]


def share_of_ratio(ratio: float, stages_left: int) -> float:
    """That of the next stage. The fast stages take more, since their torque is less."""
    return {1: ratio, 2: max(0.8 * ratio ** (2 / 3), ratio**0.5), 3: max(0.6 * ratio ** (4 / 7), ratio ** (1 / 3))}[
        stages_left
    ]


def names_of(count: int) -> tuple[list[str], list[str]]:
    """Of the stages, and of the shafts."""
    stages = [_("Stage {number}").format(number=number + 1) for number in range(count)]
    middle = [_("Middle")] if count == 2 else [f"{_('Middle')} {number}" for number in range(1, count)]
    return stages, [_("Input"), *middle, _("Output")]


def with_oil(drive: Drive) -> Drive:
    grade = next(grade for grade, fastest in _OILS.items() if (drive.output_rpm or 0) <= fastest)
    oil = Lubrication(lubricant="oil", grade_VG=grade, temperature_C=_OIL_C, cleanliness="slight", ep_additives=True)
    return drive if drive.lubrication else drive.replace(lubrication=oil)


class _Needs(NamedTuple):
    """What the rounds so far have taught, by stage: more safety for its teeth, and more room."""

    safety: list[float]
    distance: list[float]


class Reducer:
    """Gears, places, shafts and the whole analysis, round and round until they agree."""

    def __init__(self, task: Project, recipe: Recipe, workshop: Workshop) -> None:
        assert task.drive
        self._drive, self._recipe, self._workshop = with_oil(task.drive), recipe, workshop
        self._task, self._running = task.replace(drive=self._drive), running_of(self._drive, task.duty)
        self._needs = _Needs([1.0] * recipe.count, [0.0] * recipe.count)
        self._services: dict[str, Service] = {}

    def design(self) -> Results | None:
        """A good one, or else the last that was tried. None if no gears are large enough."""
        project, girths, results = self._task, self._first_girths(), None
        for _round in range(_MOST_ROUNDS):
            stages = list(self._stages(girths))
            if len(stages) < self._recipe.count:
                return results
            placed = laid_out(project, stages, girths)
            if results and placed == project:
                break
            project = self._workshop.with_good_shafts(placed, self._recipe.goal, anew=True)
            results = results_of(project)
            if any(own.verdict.level != "good" for own in results.shafts.values()):
                self._make_room(results, stages)
                continue
            before, girths = girths, list(map(girth_of, results.shafts.values(), girths))
            if results.verdict.level == "good" and (_round or girths == before):
                break
            self._learn(results, stages, may_spread=_round > 0)
        return results

    def _first_girths(self) -> list[Girth]:
        ratio, torque = ratio_of(self._drive), self._drive.power_W / omega(abs(self._drive.speed_rpm))
        torques = [torque * float(np.abs(self._running.demand[-len(self._running.time_share) :]).max())]
        for left in range(self._recipe.count, 0, -1):
            share = share_of_ratio(ratio, left)
            torques.append(torques[-1] * share)
            ratio /= share
        return list(map(first_girth, torques))

    def _stages(self, girths: list[Girth]) -> Iterator[GearStage]:
        drive, recipe = self._drive, self._recipe
        stage_names, shafts = names_of(recipe.count)
        ratio, speed, power, stage = ratio_of(drive), abs(drive.speed_rpm), drive.power_W, None
        for index, name in enumerate(stage_names):
            left, safety = recipe.count - index, recipe.reserve * self._needs.safety[index]
            self._services[name] = _service(drive, self._running, speed, power)
            asked = Asked(
                model=_model(name, (shafts[index], shafts[index + 1]), recipe, index),
                service=self._services[name],
                ratio=share_of_ratio(ratio, left),
                error=_ERROR if left > 1 else _LAST_ERROR,
                SH=drive.required_SH * safety,
                SF=drive.required_SF * safety**2,
                widest=recipe.wider * (_CENTRED if recipe.count == 1 else _OFF_CENTRE),
                least_a=max(least_distance(girths, index, stage), self._needs.distance[index]),
                least_root=girths[index].bore,
            )
            if (stage := gears_for(asked)) is None:
                return
            yield stage
            ratio, speed = (own * stage.z[0] / stage.z[1] for own in (ratio, speed))
            power *= stage.usual_efficiency

    def _learn(self, results: Results, stages: list[GearStage], may_spread: bool) -> None:
        """The first round's collisions are those of guessed sizes, which the next one knows."""
        missed = missed_checks(results)
        for index, stage in enumerate(stages):
            straight = rate(mesh_of(stage), self._services[stage.name])
            real = results.inner_drive.teeth[stage.name].rating if results.inner_drive else None
            if straight and real and any(check.where == stage.name for check in missed):
                lost = max(min(straight.SH) / min(real.SH), (min(straight.SF) / min(real.SF)) ** 0.5)
                self._needs.safety[index] = max(lost, self._needs.safety[index]) * _STEP
        if may_spread and any(check.code == "collision" for check in missed):
            self._needs.distance[:] = [1.01 * mesh_of(stage).a for stage in stages]

    def _make_room(self, results: Results, stages: list[GearStage]) -> None:
        """Larger gears ease the forces on a shaft that has no good design, and leave it a stouter pinion."""
        for index, stage in enumerate(stages):
            if results.shafts[stage.shafts[0]].verdict.level != "good" or (
                stage is stages[-1] and results.shafts[stage.shafts[1]].verdict.level != "good"
            ):
                self._needs.distance[index] = 1.01 * mesh_of(stage).a


def _model(name: str, shafts: tuple[str, str], recipe: Recipe, index: int) -> GearStage:
    """Both wheels of a middle shaft get the same hand, so that their thrusts oppose. The axes lie level."""
    steel = GearMaterial(name=recipe.steel)
    return GearStage(
        **GearStage.starter | {"helix_deg": -15 if index % 2 else 15},
        name=name, shafts=shafts, x_mm=(0, 0), towards_deg=90, materials=(steel, steel), grade=recipe.grade,
        modification="crowned",
    )  # fmt: skip


def _service(drive: Drive, running: Running, speed_rpm: float, power_W: float) -> Service:
    """With straight shafts. The whole analysis then adds their slopes."""
    assert drive.lubrication
    torque, hours = power_W / omega(speed_rpm), drive.required_life_h or USUAL_LIFE_H
    nu40 = drive.lubrication.nu40_mm2_s or drive.lubrication.grade_VG or USUAL_OIL
    if len(running.pace) == 1:
        return Service(torque, speed_rpm, hours, drive.KA, nu40)
    return Service(
        torque * running.demand[1:], speed_rpm * running.pace[1:], hours * running.time_share, drive.KA, nu40
    )
