"""Whether the working point of a curve can be moved."""

from palier.core import Results
from palier.core.levers import Lever, held_by
from palier.core.plumbing.i18n import N_, _
from palier.report.charts.chart import Grip

_REFUSALS = {"gear_pair": N_("The gear pair sets these loads."), "spring": N_("The spring sets this preload.")}


def grip_of(results: Results, lever: Lever | None) -> Grip | None:
    if lever is None:
        return None
    holder = held_by(results.project, lever)
    return Grip(lever, _(_REFUSALS[holder]) if holder else "")
