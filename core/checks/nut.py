"""The turn of the nut that sets a preload, against the nut that is drawn."""

from palier.core.calculation import Calculation
from palier.core.checks.findings import Findings
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import Cure


def drawn_pitch(calculation: Calculation) -> float | None:
    """That of the nut which adjusts the opposed bearings, if the drawing has one."""
    if calculation.mounting is None:
        return None
    plan = calculation.mounting.plan
    paths = [path for path in plan.paths if path.way in plan.brief.stations[path.at].holds]
    nuts = [plan.stops[link].nut for path in paths for link in (*path.inner.links, *path.outer.links)]
    return max((nut.pitch for nut in nuts if nut), default=None)


def note_nut_pitch(calculation: Calculation, log: Findings) -> None:
    """Turned by the angle of a finer thread, the drawn nut would give too much preload."""
    preload = calculation.layout.arrangement.preload
    if preload is None or preload.nut_pitch_mm is None or preload.kind != "rigid" or preload.class_:
        return
    pitch = drawn_pitch(calculation)
    if pitch is None or pitch == preload.nut_pitch_mm:
        return
    drawn = show_with_unit(pitch, "mm")
    text = _("The nut's turn and torque are for a pitch of {typed}, but the nut in the drawing has {drawn}.")
    cure = Cure(_("Take a pitch of {drawn}").format(drawn=drawn), {"arrangement.preload.nut_pitch_mm": None})
    log.info("nut_pitch", text.format(typed=show_with_unit(preload.nut_pitch_mm, "mm"), drawn=drawn), lambda: [cure])
