"""Each bearing's life against the required one: by the handbook, and as it runs."""

import math

from palier.core.calculation import Calculation
from palier.core.checks import remedies
from palier.core.checks.findings import Findings
from palier.core.checks.life_cause import life_cause
from palier.core.layout.places import Place
from palier.core.life.running import squeezed_hours
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import show, show_with_unit

# With no required life: a mounting that leaves a bearing less than this share of its life is in doubt, unless what is
# left still outlasts any machine.
_RUINED = 0.2
# Needles give so little that their normal clearance alone leaves about a tenth, in a sound mounting.
_RUINED_NEEDLES = 0.05
_AMPLE_H = 100_000
# The shortest life that SKF's guide values ask of any machine.
_SHORTEST_H = 300
_ADVICE = {
    "whirl": N_("The shaft whirls, which magnifies its unbalance: stiffen it, or balance it better."),
    "end_play": N_("With end play, few elements carry the load: leave less."),
    "tilt": N_("The shaft tilts it: stiffen the shaft, or choose a bearing that may tilt."),
    "squeeze": N_("Heat or the fits squeeze it: leave more play when cold, or use a spring."),
    "pair": N_("The pair's preload, and the moment that it takes, add to its load."),
    "lost_clearance": N_("Its clearance is lost: take a larger class."),
    "sharing": N_("Clearance or tilt puts the load on few elements: choose a larger bearing."),
}


def check_lives(calculation: Calculation, log: Findings) -> None:
    """A running life below the required one is a doubt, and below half of it a failure."""
    required = calculation.required_h
    for place in calculation.layout.places:
        life = calculation.lives.get(place.name)
        if life is None:
            continue
        own, step = log.at(place.name, "life"), calculation.states.number(life.worst_state)
        symbol = "L_10h" if life.Lnm_h == life.L10h else "L_nm"
        view = own.check("life", _("Handbook life"), life.Lnm_h, required, "h", step=step, symbol=symbol)
        if required and math.isnan(life.Lnm_h):
            view.fault("no_life", _("There is no modified life to set against the required one."))
        elif required and life.Lnm_h < required:
            text = _("The life of {life} is short of the required {required}.")
            view.fault("life_too_short", text.format(life=_hours(life.Lnm_h), required=_hours(required)))
        elif required is None and life.Lnm_h < _SHORTEST_H:
            text = _("A life of {life} is less than any usual machine needs. If it is enough, give the required life.")
            view.warn("life_very_short", text.format(life=_hours(life.Lnm_h)))
        if place.name in calculation.running and not math.isnan(life.Lnm_h):
            _check_running(calculation, place, step, own)


def _check_running(calculation: Calculation, place: Place, step: int | None, log: Findings) -> None:
    running, required = calculation.running[place.name], calculation.required_h
    view = log.check("running_life", _("Running life"), running.hours, required, "h", step=step, symbol="L_run")
    if math.isnan(running.hours):
        view.warn("not_converged", _("The running life could not be worked out. The handbook results hold."))
        return
    if running.hours >= (required or _AMPLE_H) or (required is None and _is_sound(calculation, place)):
        return
    # A force that heat makes fails where the same force, typed as a preload, would fail by the handbook.
    squeezed = required and squeezed_hours(calculation.state, place) < required
    report = view.fault if required and (running.hours < required / 2 or squeezed) else view.warn
    if required and calculation.lives[place.name].Lnm_h < required and running.ratio > 0.9:
        # The handbook's own failure says it all, and the same words are one notice.
        text = _("The life of {life} is short of the required {required}.")
        life = calculation.lives[place.name].Lnm_h
        view.fault("life_too_short", text.format(life=_hours(life), required=_hours(required)))
        return
    text = _("As it runs, this bearing lasts {life}: {share} % of its handbook life. {cause}").format(
        life=show_with_unit(running.hours, "h", 3),
        share=show(100 * running.ratio, 2),
        cause=_(_ADVICE[life_cause(calculation, place)]),
    )
    report("running_life_short", text, remedies.eased(calculation, place))


def _is_sound(calculation: Calculation, place: Place) -> bool:
    """Whether running leaves enough of the handbook's life, where none is required."""
    running = calculation.running[place.name]
    if running.hours < _SHORTEST_H <= calculation.lives[place.name].Lnm_h:
        return False
    needles = place.bearing_set is not None and place.bearing_set.family.tables_name == "needle_roller"
    return running.basic_ratio >= (_RUINED_NEEDLES if needles else _RUINED)


def _hours(hours: float) -> str:
    return show_with_unit(hours, "h")
