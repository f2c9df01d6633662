"""The working of the running life and of the static safety as the machine runs."""

import math

from msgspec.structs import replace

from palier.core.layout.places import BearingSet, Place
from palier.core.life.lives import Life
from palier.core.life.results import SupportResult
from palier.core.life.running import RunningLife
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, finite
from palier.core.plumbing.working import Log
from palier.core.running.loads import Pressed
from palier.core.running.state import RunningState


def with_running_figures(
    result: SupportResult, state: RunningState, place: Place, handbook: Life, running: RunningLife | None, log: Log
) -> SupportResult:
    """A support's figures, completed by what the running state adds."""
    assert place.bearing_set
    log = log.at(place.name, "life", "ISO/TS 16281")
    if running:
        _explain_life(state, place.bearing_set, state.pressed[place.name].P, handbook, running, log)
        result = replace(result, running_life_h=finite(running.hours), life_ratio=finite(running.ratio))
    P0, C0 = float(state.pressed[place.name].P0.max()), place.bearing_set.C0
    if is_pressed_harder(state.pressed[place.name], handbook):
        note = _("with the forces of heat, preload and whirl; of a set, by its most loaded bearing")
        log.read(_("Static equivalent load as it runs"), "P_0run", P0, "N", source="ISO 76", note=note)
        log.step(_("Static safety as it runs"), "s_0run", "C_0 / P_0run", C0 / P0, source="ISO 76", C_0=C0, P_0run=P0)
    return replace(result, running_s0=finite(C0 / P0) if P0 else None)


def is_pressed_harder(pressed: Pressed, handbook: Life) -> bool:
    return bool(pressed.P0.max() > 1.001 * handbook.equivalent.P0.max())


def _explain_life(
    state: RunningState, bearing_set: BearingSet, least: Num, handbook: Life, running: RunningLife, log: Log
) -> None:
    life, label = running.life, _("Running life")
    if not (math.isfinite(running.hours) and math.isfinite(handbook.Lnm_h) and running.hours > 0):
        log.read(label, "L_run", running.hours, "h")
        return
    p, worst = bearing_set.family.rolling.life_exponent, life.worst_state
    _explain_load(state, p, max(least[worst], handbook.equivalent.P[worst]), running, log)
    formula, values = "(P / P_run) ** p", {"P": handbook.P_mean, "P_run": life.P_mean, "p": p}
    if life.film:
        log.read(
            _("Life modification factor as it runs"),
            "a_run",
            life.a_iso,
            source="ISO 281",
            note=_("aISO under that load"),
        )
        formula, values = f"{formula} * a_run / a_ISO", values | {"a_run": life.a_iso, "a_ISO": handbook.a_iso}
    if not math.isclose(life.hardness, handbook.hardness):  # Heat has softened the rings, and not alike in all steps.
        formula, values = "", {}
    log.step(_("Life ratio"), "r_L", formula, running.ratio, source="", note="", unit="", **values)
    log.step(label, "L_run", "r_L * L_nm", running.hours, "h", r_L=running.ratio, L_nm=handbook.Lnm_h)


def _explain_load(state: RunningState, p: float, least: float, running: RunningLife, log: Log) -> None:
    """In the step that does most damage, and then over the cycle."""
    life, label = running.life, _("Equivalent load as it runs")
    row = state.sample.stand_in[life.worst_state]
    basis, as_it_runs, ideal = (float(own[row]) for own in (running.basis, running.as_it_runs, running.ideal))
    if state.states.count > 1:
        log.read(_("Step that does most damage as it runs"), "i_run", life.worst_state + 1, source=_("duty cycle"))
    note = _("of Fr and Fa with the forces of heat and whirl, and at least the handbook's")
    log.read(_("Equivalent load of the running forces"), "P_f", least, "N", source="ISO 281", note=note)
    if math.isfinite(as_it_runs) and state.sample.is_whole:
        note = _("with its clearance, preload, heat, tilt and real share of the load")
        log.read(_("Reference life as it runs"), "L_10r", as_it_runs, "Mrev", note=note)
        note = _("under a load of Pb, with no clearance, preload or tilt")
        log.read(_("Reference life when ideal"), "L_10r0", ideal, "Mrev", note=note)
        log.step(
            label, "P_run", "max(P_f, P_b * (L_10r0 / L_10r) ** (1 / p))", life.equivalent.P[life.worst_state], "N",
            note=_("Pb is Pf, or 0.05 C where that is slight"),
            P_f=least, P_b=basis, L_10r0=ideal, L_10r=as_it_runs, p=p,
        )  # fmt: skip
        if state.states.count == 1:
            return
    log.read(label, "P_run", life.P_mean, "N", note=_("over the whole duty cycle") if state.states.count > 1 else "")
