"""The safety of every notch against yield and against fatigue, each in its worst step."""

import math
from collections.abc import Sequence

import numpy as np
from msgspec.structs import replace

from palier.core.model.shaft import Shaft
from palier.core.shape.plan import Plan
from palier.core.shape.steel import Steel, steels_for
from palier.core.strength import din743
from palier.core.strength.notches import Notch, notches_in
from palier.core.strength.results import NotchResult, Strength
from palier.core.strength.stresses import Carrier, carried_at, clamps_of

# DIN 743-1: the endurance limits of a polished bar over Rm, and how far past yield a section may bend or twist.
BENDING_LIMIT, TORSION_LIMIT = 0.5, 0.3
_SOLID_SUPPORT = 1.2
_UNLOADED = 1e-6


def find_strength(plan: Plan, carrier: Carrier, steels: Sequence[Steel] = ()) -> Strength:
    """In the first of the `steels` that is strong enough, or else in the last. By default, those of the project."""
    shaft, clamps = carrier.layout.project.shaft, clamps_of(plan)
    steels = steels or steels_of(plan, shaft)
    if not carrier.diagrams:
        return Strength(steels[0])
    for steel in steels:
        notches = _rated(notches_in(plan, steel, clamps), steel, plan, carrier)
        if all(notch.safety >= shaft.safety for notch in notches):
            break
    return Strength(steel, notches, clamps)


def steels_of(plan: Plan, shaft: Shaft) -> tuple[Steel, ...]:
    return steels_for(shaft, max(step.d for step in plan.shaft))


def _rated(notches: tuple[Notch, ...], steel: Steel, plan: Plan, carrier: Carrier) -> tuple[NotchResult, ...]:
    Re, Rm = steel.yield_MPa, steel.tensile_MPa
    x, d, bore, K_sigma, K_tau = np.array([(own.x, own.d, own.bore, *own.K) for own in notches]).T
    carried, W = carried_at(x, plan, carrier), math.pi / 32 * (d**4 - bore**4) / d
    pull = carried.axial / (math.pi / 4 * (d**2 - bore**2))
    peak = np.hypot(carried.bending / W + pull, math.sqrt(0.75) * carried.torque / W)
    sigma_a, tau_a = carried.bending_amplitude / W, carried.torque_amplitude / (2 * W)
    mean = np.hypot(carried.bending_mean / W + pull, math.sqrt(0.75) * carried.torque_mean / W)
    yielding = Re * np.where(bore > 0, 1.0, _SOLID_SUPPORT)
    sigma_D = din743.bearable_amplitude(BENDING_LIMIT * Rm / K_sigma, mean, Rm, yielding)
    tau_D = din743.bearable_amplitude(TORSION_LIMIT * Rm / K_tau, mean / math.sqrt(3), Rm, yielding / math.sqrt(3))
    tired = np.hypot(sigma_a / sigma_D, tau_a / tau_D)
    places, static = np.arange(len(x)), peak.argmax(axis=0)
    rows = np.where(tired.any(axis=0), tired.argmax(axis=0), static)
    figures = np.array([carried.bending / 1e3, carried.torque / 1e3, sigma_a, tau_a, mean, sigma_D, tau_D, tired])
    columns = (
        *figures[:, rows, places].tolist(),
        peak[static, places].tolist(),
        *carrier.rows[np.array([rows, static])].tolist(),
    )
    number = carrier.states.number
    results = [
        NotchResult(
            kind=notch.kind, x_mm=notch.x, d_mm=notch.d, Kf=notch.beta[0], Kfs=notch.beta[1], K_sigma=notch.K[0],
            K_tau=notch.K[1], M_Nm=M, T_Nm=T, sigma_a_MPa=sigma, tau_a_MPa=tau, sigma_m_MPa=steady, endurance_MPa=bears,
            endurance_torsion_MPa=twists, sigma_max_MPa=most, safety_static=Re / most,
            safety_fatigue=1 / used if used > _UNLOADED else None, step=number(state), static_step=number(static_state),
        )
        for notch, M, T, sigma, tau, steady, bears, twists, used, most, state, static_state
        in zip(notches, *columns, strict=True)
        if most > _UNLOADED * Re
    ]  # fmt: skip
    return _worst_of_each(results)


def _worst_of_each(results: list[NotchResult]) -> tuple[NotchResult, ...]:
    """A keyway, thread or press fit was tried at several places. It keeps the worst for yield, and for fatigue."""
    kept: list[NotchResult] = []
    last: dict[tuple[str, float], int] = {}
    for own in results:
        at = last.get((own.kind, own.d_mm)) if own.kind in ("keyway", "thread", "press_fit") else None
        if at is None or own.x_mm - kept[at].x_mm >= 2 * own.d_mm:
            last[own.kind, own.d_mm] = len(kept)
            kept.append(own)
            continue
        tired = min(kept[at], own, key=lambda notch: (notch.safety_fatigue or math.inf, notch.safety_static))
        static = min(kept[at], own, key=lambda notch: notch.safety_static)
        kept[at] = replace(
            tired,
            sigma_max_MPa=static.sigma_max_MPa,
            safety_static=static.safety_static,
            static_step=static.static_step,
        )
    return tuple(kept)
