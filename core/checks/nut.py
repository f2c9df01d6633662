"""The turn of the nut that sets a preload, against the nut that is drawn."""

from palier.core.elastic.results import PreloadResult
from palier.core.model.arrangement import Preload
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import Cure, Log
from palier.core.shape.plan import Plan


def note_nut_pitch(preload: Preload | None, setting: PreloadResult | None, plan: Plan, log: Log) -> None:
    """Turned by the angle of a finer thread, the drawn nut would give too much preload."""
    if preload is None or setting is None or not setting.nut_angle_deg:
        return
    pitches = sorted({stop.nut.pitch for stop in plan.stops.values() if stop.nut})
    if not pitches or preload.nut_pitch_mm in pitches:
        return
    drawn = show_with_unit(pitches[-1], "mm")
    text = _("The nut's turn and torque are for a pitch of {typed}, but the nut in the drawing has {drawn}.")
    cure = Cure(_("Take a pitch of {drawn}").format(drawn=drawn), {"arrangement.preload.nut_pitch_mm": pitches[-1]})
    log.info("nut_pitch", text.format(typed=show_with_unit(preload.nut_pitch_mm, "mm"), drawn=drawn), lambda: [cure])
