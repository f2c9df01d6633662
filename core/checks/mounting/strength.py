"""The shaft's strength at each shoulder, groove, thread and keyway, with the notch factors of DIN 743-2.

Bending is taken to reverse at each turn and the torque to be steady. The two meet on Goodman's line.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from palier.core.model.profile import end_of, farthest, largest, step_at
from palier.core.model.shaft import STEELS, Shaft
from palier.core.mounting.results import NOTCHES, NotchResult
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import Cure, Log
from palier.core.shape.demands import Demands, Sections
from palier.core.shape.ends import End
from palier.core.shape.features import notches_of
from palier.core.shape.plan import Plan
from palier.core.shape.steel import Steel, steel_of

_ROUGHNESS_RZ_UM = 6.3
_LARGEST_GROOVE_FACTORS = (4.0, 2.5)


class Notch(NamedTuple):
    """`d` is the diameter that the nominal stress is taken on; the factors are for bending and for torsion."""

    kind: str
    x: float
    d: float
    bore: float
    bending: float
    torsion: float


def shoulder_factors(d: float, D: float, r: float, yield_MPa: float) -> tuple[float, float]:
    """DIN 743-2: the stress concentration of a fillet `r` between `d` and `D`, over the support of the stress gradient.

    >>> [round(factor, 2) for factor in shoulder_factors(42, 50, 5, 900)]
    [1.53, 1.27]
    """
    t, sharpness = (D - d) / 2, r / d * (1 + 2 * r / d) ** 2
    bending = 1 + 1 / math.sqrt(0.62 * r / t + 11.6 * sharpness + 0.2 * (r / t) ** 3 * d / D)
    torsion = 1 + 1 / math.sqrt(3.4 * r / t + 38 * sharpness + (r / t) ** 2 * d / D)
    phi = 1 / (4 * math.sqrt(t / r) + 2) if 2 * t / d <= 0.5 else 0.0
    support = 10 ** -(0.33 + yield_MPa / 712)
    gradients = 2.3 * (1 + phi) / r, 1.15 / r
    found = [
        max(alpha / (1 + math.sqrt(g) * support), 1.0) for alpha, g in zip((bending, torsion), gradients, strict=True)
    ]
    return found[0], found[1]


def groove_factors(depth: float, radius: float, yield_MPa: float) -> tuple[float, float]:
    """DIN 743-2, for the square groove of a circlip."""
    grain = 10 ** -(0.514 + 0.00152 * yield_MPa)
    bending = 0.9 * (1.14 + 1.08 * math.sqrt(depth / (radius + 2.9 * grain)))
    torsion = 1.48 + 0.45 * math.sqrt(depth / (radius + grain))
    return min(bending, _LARGEST_GROOVE_FACTORS[0]), min(torsion, _LARGEST_GROOVE_FACTORS[1])


def keyway_factors(tensile_MPa: float, count: int) -> tuple[float, float]:
    """DIN 743-2, on the full diameter."""
    bending = 3 * (tensile_MPa / 1000) ** 0.38
    return bending * (1.15 if count == 2 else 1), 0.56 * bending + 0.1


def endurance_limit(tensile_MPa: float, d: float) -> float:
    """Half of Rm, with the factors of DIN 743-2 for size and for a finely turned surface."""
    size = 1 - 0.2 * math.log10(min(max(d, 7.5), 150) / 7.5) / math.log10(20)
    surface = 1 - 0.22 * math.log10(_ROUGHNESS_RZ_UM) * max(math.log10(tensile_MPa / 20) - 1, 0)
    return 0.5 * tensile_MPa * size * surface


@lru_cache(maxsize=16)
def _notches(plan: Plan, steel: Steel) -> tuple[Notch, ...]:
    features, Re, found = notches_of(plan), steel.yield_MPa, []

    def add(kind: str, x: float, d: float, factors: tuple[float, float], side: int = 1) -> None:
        step = step_at(plan.shaft, x, side)
        found.append(Notch(kind, x, d, min(step.bore, 0.99 * d) if step else 0.0, *factors))

    for s in features.shoulders:
        add("shoulder", s.x, s.seat, shoulder_factors(s.seat, s.d, s.fillet, Re), -s.side)
    for g in features.grooves:
        add("groove", (g.x0 + g.x1) / 2, g.d, groove_factors((g.seat - g.d) / 2, 0.1 * (g.x1 - g.x0), Re))
    for t in features.threads:  # A thread is taken as a groove as deep as it is.
        for x, side in ((t.x0, 1), (t.x1, -1)):
            add("thread", x, t.d - 1.227 * t.pitch, groove_factors(0.613 * t.pitch, 0.144 * t.pitch, Re), side)
    for k in features.keyways:
        for x in (k.x0, *(x for x in plan.brief.load_places if k.x0 < x < k.x1), k.x1):
            add("keyway", x, k.seat, keyway_factors(steel.tensile_MPa, k.count))
    # Between the notches, the moment peaks under a load or a bearing.
    for x in {station.x for station in plan.brief.stations} | set(plan.brief.load_places):
        if (step := step_at(plan.shaft, x)) and not any(k.x0 < x < k.x1 for k in features.keyways):
            add("plain", x, step.d, (1.0, 1.0))
    return tuple(sorted(found, key=lambda notch: notch.x))


def check_strength(plan: Plan, shaft: Shaft, demands: Demands, log: Log) -> tuple[NotchResult, ...]:
    bar = largest(plan.shaft, -math.inf, math.inf)
    steel = steel_of(shaft, bar)
    if steel is None:
        return ()
    log = log.at("", "mounting", "DIN 743-2")
    held = [end for end in plan.ends if end.track] if plan.brief.housing_rotates else []
    if demands.sections is None or demands.axle_sections is None:
        log.info("strength_not_checked", _("The shaft's strength is only checked under loads that are placed on it."))
        return ()
    if plan.brief.housing_rotates and (len(held) != 1 or len(plan.brief.stations) < 2):
        log.info("strength_not_checked", _("An axle is only checked if it is held at one end, and has two supports."))
        return ()
    if steel.estimated:
        log.info("estimated", _("The strength that is not typed is estimated from the other, on the safe side."))
    if steel.up_to_mm and bar > steel.up_to_mm:
        text = _("The steel's figures hold for bars up to Ø{size}. This one is thicker, and will be a little weaker.")
        log.info("estimated", text.format(size=show(steel.up_to_mm)))
    notches = _of_axle(plan, held[0], _notches(plan, steel), log) if held else _notches(plan, steel)
    x, d, bore, bending, torsion = np.array([notch[1:] for notch in notches]).T
    cut = demands.axle_sections(x, held[0].side) if held else _to_the_coupling(plan, demands, demands.sections(x), x)
    modulus = math.pi / 32 * (d**4 - bore**4) / d
    sigma, tau, pull = cut.bending / modulus, cut.torque / (2 * modulus), cut.axial / (math.pi / 4 * (d**2 - bore**2))
    limits = np.array([endurance_limit(steel.tensile_MPa, size) for size in d.tolist()])
    amplitude, mean = bending * sigma, np.hypot(bending * pull, math.sqrt(3) * torsion * tau)
    tired = (amplitude / limits + mean / steel.tensile_MPa) * cut.turns[:, None]
    yielded = np.hypot(sigma + pull, math.sqrt(3) * tau) / steel.yield_MPa
    results = []
    for i, notch in enumerate(notches):
        state, peak = int(np.argmax(tired[:, i])), int(np.argmax(yielded[:, i]))
        if yielded[peak, i] > 1e-6:
            results.append(
                NotchResult(
                    kind=notch.kind, x_mm=notch.x, d_mm=notch.d, Kf=notch.bending, Kfs=notch.torsion,
                    M_Nm=float(cut.bending[state, i]) / 1e3, T_Nm=float(cut.torque[state, i]) / 1e3,
                    sigma_a_MPa=float(amplitude[state, i]), sigma_m_MPa=float(mean[state, i]),
                    endurance_MPa=float(limits[i]), sigma_max_MPa=float(yielded[peak, i]) * steel.yield_MPa,
                    safety_static=1 / float(yielded[peak, i]),
                    safety_fatigue=1 / float(tired[state, i]) if tired[state, i] > 1e-6 else None,
                    step=cut.steps[state], static_step=cut.steps[peak],
                )
            )  # fmt: skip
    if results:
        _judge(results, steel, shaft, log)
    return tuple(_worst_of_each(results))


def _of_axle(plan: Plan, held: End, notches: tuple[Notch, ...], log: Log) -> tuple[Notch, ...]:
    """Those up to where the axle is taken to be clamped, and that place itself."""
    x = farthest(-held.side, held.outside, end_of(plan.shaft, held.side))
    text = _("The axle is taken as clamped just outside its cover, at x = {x}. It is checked against yield alone.")
    log.info("axle_clamped", text.format(x=show_with_unit(x, "mm")))
    step = step_at(plan.shaft, x, -held.side)
    clamp = [Notch("plain", x, step.d, min(step.bore, 0.99 * step.d), 1.0, 1.0)] if step else []
    return tuple(sorted([*(own for own in notches if held.side * (x - own.x) > 0), *clamp], key=lambda own: own.x))


def _to_the_coupling(plan: Plan, demands: Demands, cut: Sections, x: NDArray[np.float64]) -> Sections:
    """Statics lets a coupling's torque leave at the last load or support. In the shaft it runs on to the end."""
    if not (demands.coupling and plan.brief.coupling and plan.ends[plan.brief.coupling[0] > 0].track):
        return cut
    beyond = plan.brief.coupling[0] * (x - demands.coupling[0]) > 0
    return cut._replace(torque=np.maximum(cut.torque, np.outer(cut.coupled, beyond)))


def _worst_of_each(results: list[NotchResult]) -> list[NotchResult]:
    """A keyway or a thread was tried at several places."""
    kept: list[NotchResult] = []
    for result in results:
        twin = next((k for k in kept if result.kind in ("keyway", "thread") and _is_same(k, result)), None)
        if twin is None:
            kept.append(result)
        elif (result.safety_fatigue or math.inf) < (twin.safety_fatigue or math.inf):
            kept[kept.index(twin)] = result
    return kept


def _is_same(first: NotchResult, second: NotchResult) -> bool:
    return (first.kind, first.d_mm) == (second.kind, second.d_mm) and second.x_mm - first.x_mm < 2 * first.d_mm


def _judge(results: list[NotchResult], steel: Steel, shaft: Shaft, log: Log) -> None:
    Re, Rm = steel.yield_MPa, steel.tensile_MPa
    log.read(_("Yield strength"), "R_e", Re, "MPa", source=steel.source or _("typed"))
    log.read(_("Tensile strength"), "R_m", Rm, "MPa", source=steel.source or _("typed"))
    worst = min(results, key=lambda result: result.safety_static)
    log.step(
        _("Static safety"), "s_s", "R_e / sigma_max", worst.safety_static, source="von Mises", note=_where(worst),
        R_e=Re, sigma_max=worst.sigma_max_MPa,
    )  # fmt: skip
    _compare(worst, worst.safety_static, worst.static_step, "s_s", shaft, log)
    worst = min(results, key=lambda result: result.safety_fatigue or math.inf)
    if worst.safety_fatigue is None:
        return
    log.read(_("Notch factor, bending"), "K_f", worst.Kf, note=_where(worst))
    log.read(_("Notch factor, torsion"), "K_fs", worst.Kfs)
    log.read(_("Bending moment"), "M", worst.M_Nm, "N·m", source=_("statics"))
    log.read(_("Torque"), "T", worst.T_Nm, "N·m", source=_("statics"))
    note = _("half of Rm, less for size and finish")
    log.read(_("Endurance limit"), "sigma_D", worst.endurance_MPa, "MPa", note=note)
    log.step(
        _("Safety against fatigue"), "s_D", "1 / (sigma_a / sigma_D + sigma_m / R_m)", worst.safety_fatigue,
        source="Goodman", note=_("both stresses include the notch factors"),
        sigma_a=worst.sigma_a_MPa, sigma_D=worst.endurance_MPa, sigma_m=worst.sigma_m_MPa, R_m=Rm,
    )  # fmt: skip
    _compare(worst, worst.safety_fatigue, worst.step, "s_D", shaft, log)


def _where(result: NotchResult) -> str:
    return f"{_(NOTCHES[result.kind])}, x = {show_with_unit(result.x_mm, 'mm')}, Ø{show(result.d_mm)}"


def _compare(result: NotchResult, safety: float, step: int | None, symbol: str, shaft: Shaft, log: Log) -> None:
    if symbol == "s_s":
        check = log.check("shaft_yield", _("Shaft against yield"), safety, shaft.safety, step=step, symbol=symbol)
        text = _("{where}: the shaft's safety against yield is {safety}, and {required} is required.")
    else:
        check = log.check("shaft_fatigue", _("Shaft against fatigue"), safety, shaft.safety, step=step, symbol=symbol)
        text = _("{where}: the shaft's safety against fatigue is {safety}, and {required} is required.")
    if safety < shaft.safety:
        text = text.format(where=_where(result), safety=show(safety, 3), required=show(shaft.safety))
        names = list(STEELS)
        stronger = names[names.index(shaft.material) + 1 :] if shaft.material else []
        cures = [Cure(_("Make the shaft of {steel}").format(steel=name), {"shaft.material": name}) for name in stronger]
        advice = _("Use a stronger steel or a thicker shaft.")
        (check.fault if safety < 1 else check.warn)("shaft_too_weak", f"{text} {advice}", lambda: cures)
