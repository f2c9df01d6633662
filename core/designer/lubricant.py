"""A lubricant for a design that was sized without credit for one."""

import numpy as np

from palier.core.designer.wishes import Wishes
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.plumbing.working import Cure
from palier.core.search.loop import Budget, Trial, each_of, trials_from

_AIR_C = 20
# The usual grades of base oil, each up to a speed factor n·dm in mm/min. An estimate, which the analysis then tries.
_GRADES = {460: 10_000, 220: 40_000, 100: 250_000, 46: 500_000, 22: np.inf}


def lubricated(trial: Trial, budget: Budget, wishes: Wishes) -> Trial:
    """The design as it is if a lubricant is typed, or if none of those tried keeps it good."""
    calculation = trial.results.inner
    if calculation is None or trial.project.lubrication or not calculation.states.mean_speed:
        return trial
    ndm = float(calculation.states.rpm.max()) * max(
        float(own.ratings.dm) for _place, own in calculation.layout.bearing_sets
    )
    grades = list(_GRADES)
    at = next(at for at, grade in enumerate(grades) if ndm <= _GRADES[grade])
    greased = all(method.name == "grease" for method in calculation.methods.values())
    housing_C = trial.project.housing.temperature_C
    moves = [
        _edit(kind, grade, housing_C)
        for kind in (("grease", "oil") if greased else ("oil",))[: 1 if wishes.sealed else 2]
        for grade in (grades[at], *grades[max(at - 1, 0) : at])
    ]
    budget.left = len(moves)
    tried = trials_from(trial, each_of(moves), budget)
    return next((own for own in tried if own.score.is_good and wishes.are_met_by(own.results)), trial)


def _edit(kind: str, grade: int, housing_C: float | None) -> Cure:
    text = _("Grease, with a base oil of ISO VG {grade}.") if kind == "grease" else _("Oil of ISO VG {grade}.")
    table: dict[str, object] = {"lubricant": kind, "grade_VG": grade, "cleanliness": "normal"}
    if housing_C is None:
        table["ambient_C"] = _AIR_C
        assumed = _("Air at 20 °C and normal cleanliness are assumed.")
    else:
        table["temperature_C"] = housing_C
        assumed = _("The housing's temperature and normal cleanliness are assumed.")
    return Cure(f"{text.format(grade=show(grade))} {assumed}", {"lubrication": table})
