"""The working of a support's life, written from the values that the calculation used."""

import math

from palier.core.families.base import Grouping
from palier.core.layout.places import BearingSet
from palier.core.life.explain_loads import Shown
from palier.core.life.film import Film, explain_film
from palier.core.life.lives import Life, a1_of
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import finite, show, show_with_unit
from palier.core.plumbing.working import Log
from palier.core.states.states import States, in_state
from palier.core.statics.loads import Equivalent, SupportLoads

_MOST_STEPS_WRITTEN = 6


def note_estimates(bearing_set: BearingSet, life: Life, offset: bool, log: Log) -> None:
    """Say which missing figures were estimated, where they enter the result."""
    bearing, ratings = bearing_set.bearing, bearing_set.ratings
    uses_f0 = life.equivalent.factors.index is not None and "f_0" in life.equivalent.factors.index_formula[1]
    for used, typed, label, symbol, value, unit, note in (
        (uses_f0, bearing.f0, _("Calculation factor"), "f_0", ratings.f0, "", _("ISO 76, for balls of 0.3 (D − d)")),
        (life.film, bearing.Pu_kN, _("Fatigue load limit"), "P_u", ratings.Pu, "N", _("ISO 281, from C0")),
        (offset, bearing.a_mm, _("Pressure centre"), "a", ratings.a, "mm", "B/2 + dm/2 · tan α"),
    ):
        if used and typed is None:
            log.read(label, symbol, value, unit, source=_("estimate"), note=note)
            text = _("{symbol} is not given and was estimated as {value}. Type the catalogue's figure if you have it.")
            log.info("estimated", text.format(symbol=symbol.replace("_", ""), value=show_with_unit(value, unit, 3)))


def explain_equivalent(
    shown: Shown, bearing_set: BearingSet, loads: SupportLoads, equivalent: Equivalent, log: Log
) -> None:
    """From Fr and Fa to P."""
    factors = equivalent.factors
    Fr, Fa, e, X, Y, P = map(shown.of, (loads.Fr, loads.Fa, factors.e, equivalent.X, equivalent.Y, equivalent.P))
    source, V = _(factors.source), bearing_set.V
    radial, turning = ("F_r", {}) if V == 1 else ("V * F_r", {"V": V})
    if turning:
        log.read(_("Rotation factor"), "V", V, source=_("convention"), note=_("the outer ring turns"))
    if math.isfinite(e) and Fa > 0:
        if factors.index is not None:
            formula, values = factors.index_formula
            entry, values = shown.of(factors.index), shown.values(values)
            log.step(_("Entry to the table"), "q", formula, entry, source=source, **values)
        log.read(_("Limit of Fa/Fr"), "e", e, source=source, note=_how_read(bearing_set.grouping, factors.index))
        if Fr > 0:
            note = _("above e") if equivalent.above_e[shown.state] else _("not above e")
            formula = "F_a / (V * F_r)" if turning else "F_a / F_r"
            log.step(_("Load ratio"), "r", formula, Fa / (V * Fr), "", source="", note=note, F_a=Fa, F_r=Fr, **turning)
    log.read(_("Radial factor"), "X", X, source=source, note="" if Fa > 0 else _("there is no axial load"))
    log.read(_("Axial factor"), "Y", Y, source=source)
    formula = f"X * {radial} + Y * F_a" if X * V * Fr + Y * Fa >= V * Fr else f"max({radial}, X * {radial} + Y * F_a)"
    log.step(_("Equivalent load"), "P", formula, P, "N", source="", note="", X=X, F_r=Fr, Y=Y, F_a=Fa, **turning)


def _how_read(grouping: Grouping, index: float | None) -> str:
    if index is None:
        return ""
    return _("nearest row") if grouping.conventions.xy_lookup == "nearest" else _("interpolated")


def _explain_each_step(bearing_set: BearingSet, loads: SupportLoads, equivalent: Equivalent, log: Log) -> None:
    V = {} if bearing_set.V == 1 else {"V": bearing_set.V}
    radial = "V * F_r" if V else "F_r"
    for state, P in enumerate(equivalent.P):
        Fr, Fa, X, Y = (in_state(own, state) for own in (loads.Fr, loads.Fa, equivalent.X, equivalent.Y))
        formula = f"X * {radial} + Y * F_a"
        if (X * bearing_set.V * Fr + Y * Fa) * (1 + 1e-9) < P:
            formula = f"max({radial}, {formula})"
        note = _("Fa/Fr above e") if equivalent.above_e[state] else _("Fa/Fr not above e")
        label = _("Equivalent load in step {number}").format(number=state + 1)
        log.step(label, f"P_{state + 1}", formula, P, "N", source="", note=note, X=X, F_r=Fr, Y=Y, F_a=Fa, **V)


def explain_cycle(states: States, bearing_set: BearingSet, support: SupportLoads, life: Life, log: Log) -> None:
    """The mean speed and the mean load of a duty cycle."""
    label, n, steps = _("Mean equivalent load"), states.mean_speed, range(1, states.count + 1)
    if states.count > _MOST_STEPS_WRITTEN or not n:
        log.read(_("Mean speed"), "n", n, "r/min", note="Σ q·n")
        log.read(label, "P", life.P_mean, "N", note="(Σ q·n·Pᵖ / Σ q·n)^(1/p)")
        return
    _explain_each_step(bearing_set, support, life.equivalent, log)
    power = bearing_set.family.rolling.life_exponent
    speeds = {f"q_{i}": states.time_share[i - 1] for i in steps} | {f"n_{i}": states.speed[i - 1] for i in steps}
    loads = {f"P_{i}": life.equivalent.P[i - 1] for i in steps}
    log.step(_("Mean speed"), "n", " + ".join(f"q_{i} * n_{i}" for i in steps), n, "r/min", **speeds)
    terms = " + ".join(f"q_{i} * n_{i} * P_{i} ** p" for i in steps)
    log.step(label, "P", f"(({terms}) / n) ** (1 / p)", life.P_mean, "N", n=n, p=power, **speeds, **loads)


def explain_life(shown: Shown, bearing_set: BearingSet, life: Life, log: Log) -> None:
    """From C and P to the rating life and the modified life."""
    states, n, C = shown.states, float(shown.states.mean_speed), bearing_set.C
    if bearing_set.grouping.bearings > 1:
        formula = f"{bearing_set.family.rolling.set_factor(bearing_set.grouping.bearings)} * C_1"
        log.step(_("Rating of the set"), "C", formula, C, "N", source=_("catalogue"), C_1=bearing_set.ratings.C)
    else:
        log.read(_("Dynamic load rating"), "C", C, "N", source=bearing_set.bearing.source or _("typed"))
    if states.count == 1 and n != states.rpm[0]:
        swing = 90 * n / states.rpm[0]
        log.step(
            _("Equivalent speed"), "n", "n_osc * beta / 90", n, "r/min", source="SKF", n_osc=states.rpm[0], beta=swing
        )
    if not math.isfinite(life.L10):
        log.read(_("Rating life"), "L_10h", None, "h", note=_("unbounded: there is no load"))
        return
    power = "3" if bearing_set.family.rolling.life_exponent == 3 else "(10 / 3)"
    if life.hardness < 1:
        log.read(_("Temperature factor"), "f_t", life.hardness, source="NSK, FYH", note=_("hot rings lose hardness"))
        formula = f"(f_t * C / P) ** {power}"
        log.step(_("Rating life"), "L_10", formula, life.L10, "Mrev", f_t=life.hardness, C=C, P=life.P_mean)
    else:
        log.step(_("Rating life"), "L_10", f"(C / P) ** {power}", life.L10, "Mrev", C=C, P=life.P_mean)
    if not math.isfinite(life.L10h):
        log.read(_("Rating life"), "L_10h", None, "h", note=_("unbounded: nothing turns"))
        return
    log.step(_("Rating life in hours"), "L_10h", "10 ** 6 * L_10 / (60 * n)", life.L10h, "h", L_10=life.L10, n=n)
    _explain_modified(shown, bearing_set, life, log)


def _explain_modified(shown: Shown, bearing_set: BearingSet, life: Life, log: Log) -> None:
    percent, lubrication = shown.layout.operation.reliability_pct, shown.layout.project.lubrication
    a1, label, slope = a1_of(shown.layout), _("Modified life"), shown.layout.project.conventions.weibull_slope
    note = _("for {percent} %").format(percent=show(percent))
    if slope and a1 != 1:
        formula = "(log(R) / log(0.9)) ** (1 / e_W)"
        log.step(_("Reliability factor"), "a_1", formula, a1, source="Weibull", note=note, R=percent / 100, e_W=slope)
    else:
        log.read(_("Reliability factor"), "a_1", a1, note=note)
    if life.film is None or lubrication is None:
        if a1 != 1:
            log.step(label, "L_nm", "a_1 * L_10h", life.Lnm_h, "h", a_1=a1, L_10h=life.L10h)
        return
    if shown.states.count > 1:
        log.read(_("Step whose oil film follows"), "i_f", shown.state + 1, source=_("duty cycle"))
    found = Film(*map(shown.of, life.film))
    explain_film(bearing_set, lubrication, shown.of(life.equivalent.P), shown.of(shown.states.speed), found, log)
    if shown.states.count > 1:
        note = _("over the cycle: each step's damage is divided by its own factor")
        log.read(_("Life modification factor"), "a_ISO", life.a_iso, note=note)
    if finite(life.a_iso) is not None:
        log.step(label, "L_nm", "a_1 * a_ISO * L_10h", life.Lnm_h, "h", a_1=a1, a_ISO=life.a_iso, L_10h=life.L10h)


def explain_static(bearing_set: BearingSet, Fr: float, Fa: float, P0: float, log: Log) -> float | None:
    """The static safety s0 = C0/P0 of ISO 76; None without load."""
    X0, Y0 = bearing_set.family.static_factors(bearing_set.ratings, bearing_set.grouping)
    formula, C0 = "max(F_r, X_0 * F_r + Y_0 * F_a)", bearing_set.C0
    log.step(_("Static equivalent load"), "P_0", formula, P0, "N", source="ISO 76", F_r=Fr, F_a=Fa, X_0=X0, Y_0=Y0)
    if P0 <= 0:
        return None
    return finite(log.step(_("Static safety"), "s_0", "C_0 / P_0", C0 / P0, source="ISO 76", C_0=C0, P_0=P0))
