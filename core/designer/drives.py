"""Whole designs for a drive."""

import math
from collections.abc import Callable

from palier.core.designer.drive_shafts import WORM_OIL, Workshop
from palier.core.designer.ladders import Shelves
from palier.core.designer.obstacles import Obstacle, nearest_miss
from palier.core.designer.offers import Offer
from palier.core.designer.reducers import Recipe, Reducer, recipes_for
from palier.core.designer.whole import Designs
from palier.core.designer.wishes import Wishes
from palier.core.judging import results_of
from palier.core.model.gear_materials import USUAL_GRADE
from palier.core.model.lubrication import Lubrication
from palier.core.model.project import Project
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.results import Results
from palier.core.search.loop import Wanted

_LEAST_GAIN = 1.05


def _mass(results: Results) -> float:
    return results.mass.total_kg if results.mass else math.inf


def _bulk(results: Results) -> float:
    return sum(own.length_mm * own.width_mm * own.height_mm for own in results.casings) or math.inf


_FIGURES: dict[str, Callable[[Results], float]] = {"mass": _mass, "size": _bulk}


class DriveDesigner:
    """A drive that has shafts keeps its stages, and gets what its shafts lack. One that has none becomes a reducer.

    It works in stages, as the `Designer` of one shaft does. Raises InputError if the project is no task.
    """

    def __init__(self, project: Project, wishes: Wishes, shelves: Shelves) -> None:
        assert project.drive
        self._project, self._wishes, self._shelves = project.design, wishes, shelves
        self._recipes: list[Recipe | None] = [None] if project.shafts else [*recipes_for(project.drive)]
        self._tried: list[tuple[Recipe | None, Results | None]] = []
        _refuse_bad_input(self._project)

    @property
    def share_done(self) -> float:
        return len(self._tried) / len(self._recipes)

    def advance(self, wanted: Wanted) -> None:
        if self.share_done == 1:
            return
        recipe, workshop = self._recipes[len(self._tried)], Workshop(self._wishes, self._shelves, wanted)
        if recipe is None:
            self._tried.append((None, results_of(workshop.with_good_shafts(self._project))))
        else:
            self._tried.append((recipe, Reducer(self._project, recipe, workshop).design()))

    def _is_good(self, results: Results) -> bool:
        return results.verdict.level == "good" and all(map(self._wishes.are_met_by, results.shafts.values()))

    def designs(self) -> Designs:
        """As far as it has come."""
        tried = [(recipe, results) for recipe, results in self._tried if results]
        good = [own for own in tried if self._is_good(own[1])]
        if not good:
            return Designs(
                (), self._obstacle([results for _recipe, results in tried]) if self.share_done == 1 else None
            )
        goals: dict[int, list[str]] = {0: ["usual"]}
        for goal, figure in _FIGURES.items() if len(self._tried) > 1 else ():
            figures = [figure(results) for _recipe, results in good]
            alike = (at for at in (*goals, *range(len(good))) if figures[at] <= _LEAST_GAIN * min(figures))
            goals.setdefault(next(alike), []).append(goal)
        return Designs(tuple(Offer(good[at][1], tuple(own), self._reasons(*good[at])) for at, own in goals.items()))

    def _obstacle(self, tried: list[Results]) -> Obstacle:
        if not tried:
            reason = _("No usual gears carry this torque. Give less power, or a faster output.")
            return Obstacle("pitting", f"{_('No good design was found.')} {reason}")
        return nearest_miss(tried[0])

    def _reasons(self, recipe: Recipe | None, results: Results) -> tuple[str, ...]:
        if recipe is None:
            kept = _("The stages are kept, and each shaft is designed for the forces that they give it.")
            oiled = (own for name, own in results.project.shafts.items() if not self._project.shafts[name].lubrication)
            return (kept, _assumed(WORM_OIL)) if any(own.lubrication == WORM_OIL for own in oiled) else (kept,)
        reasons = [
            _("The gears are of {steel}: carburised, crowned, and ground to class {grade}.").format(
                steel=USUAL_GRADE, grade=recipe.grade
            ),
            _("The numbers of teeth have no common factor, and profile shifts make the centre distances round."),
        ]
        if recipe.stages > 1:
            reasons.append(_("Both wheels of a middle shaft have the same hand, so that their thrusts oppose."))
        reasons.append(
            _("Both ends are taken to carry couplings. A pulley or a sprocket there must be added as a load.")
        )
        assert self._project.drive and results.project.drive
        if not self._project.drive.lubrication and (oil := results.project.drive.lubrication):
            reasons.append(_assumed(oil))
        if not self._project.drive.required_life_h:
            life = show_with_unit(results.project.drive.required_life_h, "h")
            reasons.append(_("A life of {life} is assumed, for the teeth and the bearings.").format(life=life))
        return tuple(reasons)


def _assumed(oil: Lubrication) -> str:
    text = _("A gear oil of ISO VG {grade} at {temperature} is assumed. The casing's heat is not calculated.")
    return text.format(grade=show(oil.grade_VG), temperature=show_with_unit(oil.temperature_C, "°C"))


def _refuse_bad_input(project: Project) -> None:
    """But for that of the shafts, which are yet to be designed."""
    probe = project if project.shafts else project.replace(shafts={"-": Project()})
    for error in results_of(probe, elastic=False).errors:
        if error.path[0] != "shafts" or len(error.path) < 3 or error.path[2] in ("takeoff_W", "through"):
            raise error
