"""The designer and the mender that a project calls for: those of one shaft, or of a drive."""

from palier.core.designer.drive_mending import mend_drive
from palier.core.designer.drives import DriveDesigner
from palier.core.designer.ladders import Shelves
from palier.core.designer.mending import Mended, mend
from palier.core.designer.offers import task_of
from palier.core.designer.whole import Designer
from palier.core.designer.wishes import Wishes
from palier.core.model.project import Project
from palier.core.search.loop import Wanted


def designer_for(
    project: Project, wishes: Wishes, shelves: Shelves, any_arrangement: bool = False
) -> Designer | DriveDesigner:
    """Raises InputError if the project is no task."""
    if project.drive:
        return DriveDesigner(project, wishes, shelves)
    return Designer(task_of(project, wishes, shelves, any_arrangement))


def mend_any(project: Project, shelves: Shelves, wanted: Wanted = lambda: True) -> Mended:
    return (mend_drive if project.drive else mend)(project.design, shelves, wanted)
