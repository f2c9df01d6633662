"""What the verdict would be on the proposed shaft, which changes no figure until the user takes it."""

from collections.abc import Callable
from typing import Protocol

from palier.core.checks.verdict import Verdict
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Notice
from palier.core.shape.edits import take_shaft
from palier.core.shape.plan import Plan


class Concluded(Protocol):
    @property
    def verdict(self) -> Verdict: ...


def foresee_bending(project: Project, plan: Plan, calculate: Callable[[Project], Concluded]) -> Notice | None:
    """For a design that is good on a rigid shaft: a remark, if it would not be good on the one that is drawn."""
    try:
        verdict = calculate(take_shaft(project, plan)).verdict
    except InputError:
        return None
    if verdict.level not in ("doubt", "fail"):
        return None
    text = _("With the bending of the proposed shaft, this design would not be good. {reason}")
    return Notice("proposed_shaft_bends", "info", "", text.format(reason=verdict.text))
