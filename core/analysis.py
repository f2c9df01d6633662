"""From a project to its results, and to the advice on them."""

from palier.core.judging import results_of
from palier.core.model.project import Project
from palier.core.results import Advice, Results
from palier.core.search.cures import find_cures
from palier.core.search.loop import Budget, Wanted
from palier.core.search.preload import recommend_preload

_TRIALS_FOR_A_PRELOAD, _TRIALS_FOR_CURES = 10, 30


def analyse(project: Project, *, elastic: bool = True, partial: bool = False, advice: bool = True) -> Results:
    """Calculate a project.

    `elastic=False` leaves out the elastic model, but for the reactions of three or more supports; the verdict then
    cannot be good. `advice=False` leaves out the cures and the recommended preload. Bad input raises InputError; with
    `partial=True` it goes to `Results.errors`, and whatever does not depend on it is calculated.
    """
    results = results_of(project, elastic)
    if results.errors and not partial:
        raise results.errors[0]
    return advise(results) if advice and elastic else results


def advise(results: Results, wanted: Wanted = lambda: True) -> Results:
    """The results with the cures of their notices and a recommended preload, each tried first.

    Raises Cancelled once it is no longer `wanted`.
    """
    if results.project.drive:
        shafts = {name: advise(own, wanted) for name, own in results.shafts.items()}
        return results.with_shafts(shafts).with_advice(Advice({}, None))
    budget = Budget(_TRIALS_FOR_A_PRELOAD, wanted)
    present = budget.start(results)
    preload = recommend_preload(present, budget)
    budget.left = _TRIALS_FOR_CURES
    return results.with_advice(Advice(find_cures(present, budget, preload), preload))
