"""A reducer from its power and its two speeds. The gears come first, since they set the shafts' forces."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from palier.core.designer.drive_shafts import Workshop
from palier.core.designer.gearing import Asked, gears_for
from palier.core.designer.reducer_layout import Girth, first_girth, girth_of, laid_out, least_distance
from palier.core.drive.teeth import USUAL_LIFE_H, steps_of
from palier.core.drive.train import Running, running_of, train_of
from palier.core.gears.geometry import mesh_of
from palier.core.gears.rating import USUAL_OIL, Service
from palier.core.judging import results_of
from palier.core.model.drive import Drive
from palier.core.model.gear_materials import USUAL_GRADE, GearMaterial
from palier.core.model.lubrication import Lubrication
from palier.core.model.project import Project
from palier.core.model.stages import GearStage
from palier.core.plumbing.errors import Cancelled, InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, show, show_with_unit
from palier.core.results import Results
from palier.core.search.score import missed_checks
from palier.core.states.actions import omega

# By number of stages: the ratios that are tried, and the largest for which that number is the usual one.
_RATIOS = {1: (1.1, 8.0), 2: (4.0, 45.0), 3: (18.0, 250.0)}
_USUAL_UP_TO = {1: 6.0, 2: 35.0, 3: math.inf}
_ERROR, _LAST_ERROR = 0.06, 0.015
_MOST_ROUNDS, _STEP = 8, 1.03
# The usual split of the ratio is for tempered steel. Hardened gears are small, and a slow stage then has to make room.
_SPLITS = (1.0, 0.85, 0.7, 0.0)
# A larger wheel pushes all the later shafts apart.
_MOST_OF_A_STAGE = 7.1
# In radians: what the shafts are first taken to tilt the teeth by.
_FIRST_TILT = 1.5e-4
# A seat is this share of its span, but at most so many mm thicker than its torque calls for.
_SHARE_OF_SPAN, _MOST_THICKER = 1 / 7.5, 10
# The face width over the pinion's diameter, for a pinion between its bearings and for one that is off centre.
_CENTRED, _OFF_CENTRE = 1.2, 1.05
_OIL_C = 70
# The grade of oil, each up to an output speed in r/min. A thinner one would need huge bearings to form any film.
_OILS = {1000: 7, 680: 12, 460: 25, 320: 60, 220: 400, 150: math.inf}


class Recipe(NamedTuple):
    """`reserve` multiplies the safeties that are required, and `stout` the bores that the torques call for."""

    stages: int
    grade: int = 6
    reserve: float = 1.08
    stout: float = 1.0
    tapered: bool = True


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
    return [Recipe(usual), *(Recipe(count, grade=5, reserve=1.0, stout=0.85, tapered=False) for count in counts)]


def share_of_ratio(ratio: float, stages_left: int, split: float) -> float:
    """That of the next stage. A fast stage takes more than an equal share, since its torque is less."""
    usual = {1: 0.0, 2: 0.8 * ratio ** (2 / 3), 3: 0.6 * ratio ** (4 / 7)}[stages_left]
    return float(max(min(split * usual, _MOST_OF_A_STAGE), ratio ** (1 / stages_left)))


def names_of(count: int) -> tuple[list[str], list[str]]:
    """Of the stages, and of the shafts."""
    stages = [_("Stage {number}").format(number=number + 1) for number in range(count)]
    middle = [_("Middle")] if count == 2 else [f"{_('Middle')} {number}" for number in range(1, count)]
    return stages, [_("Input"), *middle, _("Output")]


def completed(drive: Drive) -> Drive:
    """With an oil and a life. With no life, bearings would be chosen that last far less than the teeth."""
    grade = next(grade for grade, fastest in _OILS.items() if (drive.output_rpm or 0) <= fastest)
    oil = Lubrication(lubricant="oil", grade_VG=grade, temperature_C=_OIL_C, cleanliness="slight", ep_additives=True)
    return drive.replace(lubrication=drive.lubrication or oil, required_life_h=drive.required_life_h or USUAL_LIFE_H)


class _Lesson(NamedTuple):
    """What the rounds so far have taught of a stage: how its shafts tilt it, and the safety and room that it lacked."""

    theta: Num = 0.0
    sway: Num = _FIRST_TILT
    safety: float = 1.0
    distance: float = 0.0


class Reducer:
    """Gears, places, shafts and the whole analysis, round and round until they agree."""

    def __init__(self, task: Project, recipe: Recipe, workshop: Workshop) -> None:
        assert task.drive
        self._drive, self._recipe, self._workshop = completed(task.drive), recipe, workshop
        self._task, self._running = task.replace(drive=self._drive), running_of(self._drive, task.duty)
        self._lessons = [_Lesson()] * recipe.stages

    def design(self) -> Results | None:
        """The last good one, or else the last that was tried. None if no gears are large enough."""
        project, girths, tried = self._task, self._first_girths(), list[Results]()
        while len(tried) < _MOST_ROUNDS and (stages := self._smallest_stages(girths)):
            placed = laid_out(project, stages, girths)
            project = self._workshop.with_new_shafts(placed, self._least_bores(placed), self._recipe.tapered)
            tried.append(results := results_of(project))
            # The first round is laid out for guessed bearings.
            if results.verdict.level == "good" and len(tried) > 1:
                break
            if all(own.verdict.level == "good" for own in results.shafts.values()):
                girths = list(map(girth_of, results.shafts.values(), girths))
            self._lessons = [
                _learnt(own, stage, results, len(tried) > 1) for own, stage in zip(self._lessons, stages, strict=True)
            ]
        return next((own for own in reversed(tried) if own.verdict.level == "good"), tried[-1] if tried else None)

    def _girth(self, speed_rpm: float) -> Girth:
        peak = float(np.abs(steps_of(self._running.demand)).max())
        return first_girth(peak * self._drive.power_W / omega(abs(speed_rpm)))

    def _first_girths(self) -> list[Girth]:
        ratio, speeds = ratio_of(self._drive), [self._drive.speed_rpm]
        for left in range(self._recipe.stages, 0, -1):
            share = share_of_ratio(ratio, left, _SPLITS[1])
            speeds.append(speeds[-1] / share)
            ratio /= share
        return list(map(self._girth, speeds))

    def _least_bores(self, project: Project) -> dict[str, float]:
        """The bearings would last on less, but a thin shaft tilts its teeth."""
        bores = {}
        for name, flow in train_of(project).shafts.items():
            left, right = project.shafts[name].support
            bore, stiff = self._girth(flow.speed_rpm).bore, _SHARE_OF_SPAN * (right.x_mm - left.x_mm)
            bores[name] = self._recipe.stout * min(max(bore, stiff), bore + _MOST_THICKER)
        return bores

    def _smallest_stages(self, girths: list[Girth]) -> list[GearStage]:
        """Of all splits of the ratio, that with the smallest outline. Empty if none has gears."""
        by_first = {share_of_ratio(ratio_of(self._drive), self._recipe.stages, split): split for split in _SPLITS}
        splits = (list(self._stages(girths, split)) for split in by_first.values())
        return min((own for own in splits if len(own) == self._recipe.stages), key=_outline, default=[])

    def _stages(self, girths: list[Girth], split: float) -> Iterator[GearStage]:
        drive, recipe = self._drive, self._recipe
        stage_names, shafts = names_of(recipe.stages)
        ratio, speed, power, stage = ratio_of(drive), abs(drive.speed_rpm), drive.power_W, None
        for index, (name, lesson) in enumerate(zip(stage_names, self._lessons, strict=True)):
            left, safety = recipe.stages - index, recipe.reserve * lesson.safety
            asked = Asked(
                model=_model(name, (shafts[index], shafts[index + 1]), recipe, index),
                service=_service(drive, self._running, speed, power)._replace(theta=lesson.theta, sway=lesson.sway),
                ratio=share_of_ratio(ratio, left, split),
                error=_ERROR if left > 1 else _LAST_ERROR,
                SH=drive.required_SH * safety,
                SF=drive.required_SF * safety**2,
                widest=_CENTRED if recipe.stages == 1 else _OFF_CENTRE,
                least_a=max(least_distance(girths, index, stage), lesson.distance),
                least_root=girths[index].bore,
            )
            if not self._workshop.wanted():
                raise Cancelled
            if (stage := gears_for(asked)) is None:
                return
            yield stage
            ratio, speed = (own * stage.z[0] / stage.z[1] for own in (ratio, speed))
            power *= stage.usual_efficiency


def _outline(stages: list[GearStage]) -> float:
    """Length times height of all the wheels."""
    meshes = list(map(mesh_of, stages))
    return (sum(mesh.a for mesh in meshes) + meshes[-1].da[1] / 2) * max(mesh.da[1] for mesh in meshes)


def _learnt(lesson: _Lesson, stage: GearStage, results: Results, sizes_were_known: bool) -> _Lesson:
    """Larger gears also ease the forces on a shaft that has no good design."""
    missed, teeth = missed_checks(results), results.inner_drive and results.inner_drive.teeth.get(stage.name)
    if teeth and not teeth.alignment.unsolved:
        theta, sway = teeth.alignment.theta, teeth.alignment.sway
        lesson = lesson._replace(theta=np.squeeze(theta)[()], sway=np.squeeze(sway)[()])
    if sizes_were_known and any(check.where == stage.name for check in missed):
        lesson = lesson._replace(safety=lesson.safety * _STEP)
    collides = sizes_were_known and any(check.code == "collision" and check.where in stage.shafts for check in missed)
    if collides or any(own.verdict.level != "good" for name, own in results.shafts.items() if name in stage.shafts):
        lesson = lesson._replace(distance=1.01 * mesh_of(stage).a)
    return lesson


def _model(name: str, shafts: tuple[str, str], recipe: Recipe, index: int) -> GearStage:
    """Both wheels of a middle shaft get the same hand, so that their thrusts oppose. The axes lie level."""
    steel = GearMaterial(name=USUAL_GRADE)
    return GearStage(
        **GearStage.starter,
        name=name, shafts=shafts, x_mm=(0, 0), towards_deg=90, materials=(steel, steel), grade=recipe.grade,
        modification="crowned",
    ).replace(helix_deg=-15 if index % 2 else 15)  # fmt: skip


def _service(drive: Drive, running: Running, speed_rpm: float, power_W: float) -> Service:
    """With straight shafts. The whole analysis then adds their slopes."""
    assert drive.lubrication and drive.required_life_h
    torque, hours = power_W / omega(speed_rpm), drive.required_life_h
    nu40 = drive.lubrication.nu40_mm2_s or drive.lubrication.grade_VG or USUAL_OIL
    if len(running.pace) == 1:
        return Service(torque, speed_rpm, hours, drive.KA, nu40)
    return Service(
        torque * running.demand[1:], speed_rpm * running.pace[1:], hours * running.time_share, drive.KA, nu40
    )
