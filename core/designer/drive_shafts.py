"""The designer, put to each shaft of a drive."""

from collections.abc import Mapping
from typing import NamedTuple

from palier.core.designer.designing import Found
from palier.core.designer.ladders import Shelves
from palier.core.designer.offers import task_of, usual_design
from palier.core.designer.releasing import without_parts, without_roles
from palier.core.designer.wishes import Wishes
from palier.core.drive.editing import with_shaft
from palier.core.drive.shafts import shaft_project
from palier.core.drive.train import train_of
from palier.core.judging import results_of_shaft
from palier.core.model.arrangement import Arrangement
from palier.core.model.loads import Threaded
from palier.core.model.lubrication import Lubrication
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.search.loop import Wanted

# An estimate of common practice.
WORM_OIL = Lubrication(lubricant="oil", grade_VG=320, temperature_C=75, cleanliness="slight")


class Workshop(NamedTuple):
    wishes: Wishes
    shelves: Shelves
    wanted: Wanted

    def with_good_shafts(self, project: Project) -> Project:
        """Each that is not good yet is designed round what is typed. One may remain that is not good."""
        for name in train_of(project).shafts:
            if not self._is_good(shaft := shaft_project(project, name)):
                project = _taking(project, name, self._design(_bathed(shaft), name))
        return project

    def with_new_shafts(self, project: Project, least_bores: Mapping[str, float], tapered: bool) -> Project:
        """Each that is not good is designed afresh: if `tapered`, in X wherever that will do."""
        for name, bore in least_bores.items():
            if self._is_good(shaft := shaft_project(project, name)):
                continue
            bare, found = without_roles(without_parts(shaft)), None
            if tapered:
                found = self._design(bare.replace(arrangement=Arrangement(kind="X")), name, bore, patient=False)
            if not (found and found.is_good):
                found = self._design(bare.replace(arrangement=None), name, bore)
            project = _taking(project, name, found)
        return project

    def _is_good(self, shaft: Project) -> bool:
        if not (shaft.support and all(own.bearing for own in shaft.support)):
            return False
        results = results_of_shaft(shaft)
        return results.verdict.level == "good" and self.wishes.are_met_by(results)

    def _design(self, shaft: Project, name: str, least_bore: float = 0.0, patient: bool = True) -> Found | None:
        try:
            task = task_of(shaft, self.wishes, self.shelves)
        except InputError as error:
            raise error.under("shafts", name) from None
        return usual_design(task, self.wanted, least_bore, patient)


def _bathed(shaft: Project) -> Project:
    """A worm heats its bearings far more than they do themselves, so no heat balance can give their temperature."""
    if shaft.lubrication or shaft.housing.temperature_C is not None:
        return shaft
    has_worm = any(isinstance(load, Threaded) and load.stage for load in shaft.load)
    return shaft.replace(lubrication=WORM_OIL) if has_worm else shaft


def _taking(project: Project, name: str, found: Found | None) -> Project:
    return with_shaft(project, name, found.trial.project) if found else project
