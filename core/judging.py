"""From a project to its results, without advice: all that one trial of a search costs.

    layout → states → statics → shape → running state → life, strength, vibration → elements → checks → verdict → words

The stages up to the elements are calculated here. `Results` makes the rest when it is first read.
"""

from palier.core.calculation import calculate
from palier.core.elements import ELEMENTS
from palier.core.elements.calculate import calculate_elements
from palier.core.elements.linked import following_pairs
from palier.core.layout.roles import lay_out
from palier.core.model.limits import check_workload
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.working import SILENT
from palier.core.results import Results, surroundings


def results_of(project: Project, elastic: bool = True) -> Results:
    """Bad input goes to `Results.errors`, and whatever does not depend on it is calculated."""
    project, calculation, errors = project.design, None, list[InputError]()
    if _has_arrangement(project):
        try:
            check_workload(project)
            project = following_pairs(project)
            calculation = calculate(lay_out(project), elastic)
        except InputError as error:
            errors.append(error)
    refused: list[InputError] = []
    elements = calculate_elements(surroundings(project, calculation), SILENT, refused)
    errors += [error for error in refused if error.path not in [known.path for known in errors]]
    return Results(project=project, inner=calculation, elements=elements, errors=tuple(errors))


def _has_arrangement(project: Project) -> bool:
    if project.support or project.load or project.arrangement:
        return True
    return not any(getattr(project, kind) for kind in ELEMENTS)
