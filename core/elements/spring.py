"""A helical compression spring of round wire."""

import math
from typing import Annotated, Any

import msgspec

from palier.core.elements.base import Surroundings, in_order
from palier.core.model.elements.base import Pair
from palier.core.model.elements.spring import ENDS, Spring, named_spring
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import finite
from palier.core.plumbing.schema import Field
from palier.core.plumbing.working import Log
from palier.core.shaft import fatigue


class SpringResult(msgspec.Struct, frozen=True, kw_only=True):
    index: Annotated[float, Field(N_("Spring index"), "c")]
    rate_N_mm: Annotated[float, Field(N_("Spring rate"), "k", "N/mm")]
    free_length_mm: Annotated[float, Field(N_("Free length"), "L_0", "mm")]
    solid_length_mm: Annotated[float, Field(N_("Solid length"), "L_s", "mm")]
    solid_force_N: Annotated[float, Field(N_("Force when solid"), "F_s", "N")]
    solid_stress_MPa: Annotated[float, Field(N_("Stress when solid"), "tau_s", "MPa")]
    travel_mm: Annotated[Pair | None, Field(N_("Travel"), "f", "mm")] = None
    stress_MPa: Annotated[Pair | None, Field(N_("Working stress"), "tau", "MPa")] = None
    safety_static: Annotated[float | None, Field(N_("Static safety"), "s_s")] = None
    safety_fatigue: Annotated[float | None, Field(N_("Safety against fatigue"), "s_D")] = None
    series_rate_N_mm: Annotated[float | None, Field(N_("Rate in series"), "k_ser", "N/mm")] = None
    parallel_rate_N_mm: Annotated[float | None, Field(N_("Rate in parallel"), "k_par", "N/mm")] = None
    missing_rate_N_mm: Annotated[float | None, Field(N_("Rate of the other spring"), "k_2", "N/mm")] = None


def calculate(spring: Spring, around: Surroundings, log: Log) -> SpringResult:
    """Rate, lengths and stresses with Wahl's factor (Shigley)."""
    d, D = spring.wire_mm, spring.coil_mm
    if spring.pitch_mm <= d:
        raise InputError(_("The pitch must be larger than the wire, or the coils already touch."), "pitch_mm")
    if 1.5 * d >= D:
        raise InputError(_("The coil must be well larger than the wire: 4 to 12 times is usual."), "coil_mm")
    c = log.step(_("Spring index"), "c", "D / d", D / d, D=D, d=d)
    k = log.step(
        _("Spring rate"),
        "k",
        "G * d ** 4 / (8 * N_a * D ** 3)",
        spring.rate,
        "N/mm",
        G=spring.G_MPa,
        d=d,
        N_a=spring.active_coils,
        D=D,
    )
    free, solid = _lengths(spring, log)
    solid_force = log.step(
        _("Force when solid"), "F_s", "k * (L_0 - L_s)", k * (free - solid), "N", k=k, L_0=free, L_s=solid
    )
    wahl = log.step(
        _("Stress factor"),
        "K_w",
        "(4 * c - 1) / (4 * c - 4) + 0.615 / c",
        (4 * c - 1) / (4 * c - 4) + 0.615 / c,
        source="Wahl",
        c=c,
    )

    def shear(label: str, symbol: str, force: float) -> float:
        return log.step(
            label,
            symbol,
            "K_w * 8 * F * D / (pi * d ** 3)",
            wahl * 8 * force * D / (math.pi * d**3),
            "MPa",
            K_w=wahl,
            F=force,
            D=D,
            d=d,
        )

    solid_stress, figures = shear(_("Stress when solid"), "tau_s", solid_force), _combine(spring, around, log)
    if spring.force_N:
        low, high = in_order(spring.force_N, "force_N")
        stresses = shear(_("Working stress"), "tau_min", low), shear(_("Working stress"), "tau_max", high)
        travel = low / k, log.step(_("Travel"), "f", "F / k", high / k, "mm", F=high, k=k)
        figures |= {"travel_mm": travel, "stress_MPa": stresses} | _safeties(spring, *stresses, log)
    return SpringResult(
        index=c,
        rate_N_mm=k,
        free_length_mm=free,
        solid_length_mm=solid,
        solid_force_N=solid_force,
        solid_stress_MPa=solid_stress,
        **figures,
    )


def _lengths(spring: Spring, log: Log) -> Pair:
    d, p, coils = spring.wire_mm, spring.pitch_mm, spring.active_coils
    dead = {"closed_ground": 2 * spring.end_coils - 0.5, "closed": 2 * spring.end_coils + 1}.get(spring.ends, 1.0)
    log.read(_("Wire thicknesses in the ends"), "N_e", dead, note=_(ENDS[spring.ends]))
    formula, free = (
        ("(N_a + N_e) * p", (coils + 1) * p)
        if spring.ends == "open_ground"
        else ("N_a * p + N_e * d", coils * p + dead * d)
    )
    log.step(_("Free length"), "L_0", formula, free, "mm", N_a=coils, p=p, N_e=dead, d=d)
    return free, log.step(
        _("Solid length"), "L_s", "(N_a + N_e) * d", (coils + dead) * d, "mm", N_a=coils, N_e=dead, d=d
    )


def _safeties(spring: Spring, low: float, high: float, log: Log) -> dict[str, Any]:
    found = {}
    if spring.tau_yield_MPa and high > 1e-9:
        found["safety_static"] = log.step(
            _("Static safety"),
            "s_s",
            "tau_e / tau_max",
            spring.tau_yield_MPa / high,
            tau_e=spring.tau_yield_MPa,
            tau_max=high,
        )
    if spring.tau_endurance_MPa:
        key = "tau_yield_MPa" if fatigue.ends_at_yield(spring.fatigue) else "tau_ultimate_MPa"
        if getattr(spring, key) is None:
            raise InputError(_("This fatigue criterion needs this strength. Give it."), key)
        found["safety_fatigue"] = fatigue.safety(
            spring.fatigue,
            "tau",
            (high - low) / 2,
            (high + low) / 2,
            spring.tau_endurance_MPa,
            getattr(spring, key),
            log,
        )
    return {key: finite(value) for key, value in found.items()}


def _combine(spring: Spring, around: Surroundings, log: Log) -> dict[str, Any]:
    rates, figures = [spring.rate, *spring.partner_rates_N_mm], {}
    if spring.partner is not None:
        rates.append(named_spring(around.project.spring, spring.partner, "partner").rate)
    if len(rates) > 1:
        values = {f"k_{number}": rate for number, rate in enumerate(rates, 1)}
        series = f"1 / ({' + '.join(f'1 / {name}' for name in values)})"
        figures["series_rate_N_mm"] = log.step(
            _("Rate in series"), "k_ser", series, 1 / sum(1 / k for k in rates), "N/mm", source="", note="", **values
        )
        figures["parallel_rate_N_mm"] = log.step(
            _("Rate in parallel"), "k_par", " + ".join(values), sum(rates), "N/mm", source="", note="", **values
        )
    if q := spring.stroke_share:
        figures["missing_rate_N_mm"] = log.step(
            _("Rate of the other spring"),
            "k_2",
            "k * q / (1 - q)",
            spring.rate * q / (1 - q),
            "N/mm",
            k=spring.rate,
            q=q,
        )
    return figures
