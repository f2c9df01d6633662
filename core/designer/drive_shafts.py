"""The designer, put to each shaft of a drive."""

from typing import NamedTuple

from palier.core.designer.designing import Found, best_design
from palier.core.designer.ladders import Shelves
from palier.core.designer.offers import search_for, task_of
from palier.core.designer.releasing import without_parts
from palier.core.designer.wishes import Wishes
from palier.core.drive.editing import with_shaft
from palier.core.drive.shafts import shaft_project
from palier.core.drive.train import train_of
from palier.core.judging import results_of_shaft
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.search.loop import Wanted


class Workshop(NamedTuple):
    wishes: Wishes
    shelves: Shelves
    wanted: Wanted

    def with_good_shafts(self, project: Project, goal: str = "usual", anew: bool = False) -> Project:
        """Each that is not good yet is designed, `anew` or round what is typed. One may remain that is not good."""
        for name in train_of(project).shafts:
            shaft = shaft_project(project, name)
            if not self._is_good(shaft):
                try:
                    found = self._design(without_parts(shaft) if anew else shaft, goal, anew)
                except InputError as error:
                    raise error.under("shafts", name) from None
                project = with_shaft(project, name, found.trial.project) if found else project
        return project

    def _is_good(self, shaft: Project) -> bool:
        if not (shaft.support and all(own.bearing for own in shaft.support)):
            return False
        results = results_of_shaft(shaft)
        return results.verdict.level == "good" and self.wishes.are_met_by(results)

    def _design(self, shaft: Project, goal: str, any_arrangement: bool) -> Found | None:
        task = task_of(shaft, self.wishes, self.shelves, any_arrangement)
        if goal == "usual":
            return search_for(task, goal, None, self.wanted)
        return best_design(task, goal, self.wanted, patient=False)
