"""From a project to its results.

    layout → states → statics → shape → running state → life, strength, vibration → elements → checks → verdict → words

The stages up to the elements are calculated here. `Results` makes the rest when it is first read.
"""

from collections.abc import Callable

from palier.core.calculation import calculate
from palier.core.checks.cures import find_cures
from palier.core.checks.recommendation import preferring, recommend_preload, unless_worse, with_one_preload
from palier.core.elements import ELEMENTS
from palier.core.elements.calculate import calculate_elements
from palier.core.elements.linked import following_pairs
from palier.core.layout.roles import lay_out
from palier.core.model.limits import check_workload
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.working import SILENT
from palier.core.results import Advice, Results, surroundings

# Each cure is tried by a whole calculation. So many duty steps may be calculated for all of them together.
_STEPS_FOR_CURES = 600


def analyse(project: Project, *, elastic: bool = True, partial: bool = False, advice: bool = True) -> Results:
    """Calculate a project.

    `elastic=False` leaves out the elastic model, but for the reactions of three or more supports; the verdict then
    cannot be good. `advice=False` leaves out the cures and the recommended preload. Bad input raises InputError; with
    `partial=True` it goes to `Results.errors`, and whatever does not depend on it is calculated.
    """
    project = project.design
    calculation, errors = None, list[InputError]()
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
    if errors and not partial:
        raise errors[0]
    results = Results(project=project, inner=calculation, elements=elements, errors=tuple(errors))
    return advise(results) if advice and elastic else results


def advise(results: Results, wanted: Callable[[], bool] = lambda: True, steps: int = _STEPS_FOR_CURES) -> Results:
    """The results with the cures of their notices and a recommended preload, each tried first.

    Raises Cancelled once it is no longer `wanted`.
    """

    def trial(project: Project) -> Results:
        return analyse(project, partial=True, advice=False)

    trials, findings = steps // max(len(results.project.duty), 1), results.findings
    preload = recommend_preload(results.inner, trial, wanted) if results.inner and trials else None
    preload = preload and unless_worse(preload, results, trial)
    proposers = preferring(preload, findings) if preload else findings.proposers
    cures = find_cures(results, proposers, trial, trials, wanted)
    return results.with_advice(Advice(with_one_preload(cures, findings), preload))


def _has_arrangement(project: Project) -> bool:
    if project.support or project.load or project.arrangement:
        return True
    return not any(getattr(project, kind) for kind in ELEMENTS)
