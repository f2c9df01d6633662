"""The safety of every notch against yield and against fatigue, each in its worst step."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from palier.core.plumbing.numbers import Num, first_least, first_peak, without_noise
from palier.core.shape.plan import Plan
from palier.core.shape.steel import Steel, steels_for
from palier.core.strength import din743
from palier.core.strength.notches import Notch, notches_in
from palier.core.strength.results import NotchResult, Strength
from palier.core.strength.stresses import Carrier, carried_at, clamps_of

# DIN 743-1: the endurance limits of a polished bar over Rm, and how far past yield a section may bend or twist.
BENDING_LIMIT, TORSION_LIMIT, _TENSION_LIMIT = 0.5, 0.3, 0.4
_SOLID_SUPPORT = 1.2
_UNLOADED = 1e-6
# For the peak, the mean and the amplitude. With the polar modulus of 2·W, √3·τ is √0.75·T/W.
_AS_BENDING = np.array([1.0, 1.0, BENDING_LIMIT / _TENSION_LIMIT])[:, None, None]
_AS_SHEAR = np.array([math.sqrt(0.75), math.sqrt(0.75), 0.5])[:, None, None]
# Of the equivalent mean stress: in bending, and in torsion.
_MEAN_SHARES = np.array([1.0, 1 / math.sqrt(3)])[:, None, None]


class _Sections(NamedTuple):
    """The notches, and by notch: its place, section modulus and area, and the stresses that it bears.

    The last two have a row for bending and one for torsion, and an axis for the states.
    """

    notches: tuple[Notch, ...]
    x: Num
    W: Num
    area: Num
    reversed_limits: Num
    yielding: Num


class _Stresses(NamedTuple):
    """By row and notch, in N·mm and MPa. `tired` is the share of the fatigue strength that is used."""

    bending: Num
    torque: Num
    sigma_a: Num
    tau_a: Num
    mean: Num
    sigma_D: Num
    tau_D: Num
    tired: Num
    peak: Num


def find_strength(plan: Plan, carrier: Carrier) -> Strength:
    """In the first of the project's steels that is strong enough, or else in the last."""
    steels = _steels_of(plan, carrier)
    if not carrier.diagrams:
        return Strength(steels[0])
    for steel in steels:
        stresses = _stresses(plan, steel, carrier)
        if _holds(stresses, steel, carrier):
            break
    return Strength(steel, _rated(plan, steel, stresses, carrier), clamps_of(plan))


def weak_notches(plan: Plan, carrier: Carrier) -> list[NotchResult]:
    """Those that miss the required safety in the first of the project's steels."""
    steel, required = _steels_of(plan, carrier)[0], carrier.layout.project.shaft.safety
    stresses = _stresses(plan, steel, carrier)
    if _holds(stresses, steel, carrier):
        return []
    return [notch for notch in _rated(plan, steel, stresses, carrier) if notch.safety < required]


def _steels_of(plan: Plan, carrier: Carrier) -> tuple[Steel, ...]:
    return steels_for(carrier.layout.project.shaft, max([step.d for step in plan.shaft]))


def _holds(stresses: _Stresses, steel: Steel, carrier: Carrier) -> bool:
    used = max(stresses.tired.max(), stresses.peak.max() / steel.yield_MPa)
    return bool(used * carrier.layout.project.shaft.safety <= 1)


@lru_cache(maxsize=32)
def _sections(plan: Plan, steel: Steel) -> _Sections:
    notches, Rm = notches_in(plan, steel, clamps_of(plan)), steel.tensile_MPa
    columns = []
    for _kind, x, d, bore, _beta, (K_sigma, K_tau) in notches:
        W, area = math.pi / 32 * (d**4 - bore**4) / d, math.pi / 4 * (d**2 - bore**2)
        yielding = steel.yield_MPa * (1.0 if bore > 0 else _SOLID_SUPPORT)
        limits = BENDING_LIMIT * Rm / K_sigma, TORSION_LIMIT * Rm / K_tau
        columns.append((x, W, area, *limits, yielding, yielding / math.sqrt(3)))
    table = np.array(columns).T.copy()
    return _Sections(notches, table[0], table[1], table[2], table[3:5, None], table[5:, None])


def _stresses(plan: Plan, steel: Steel, carrier: Carrier) -> _Stresses:
    _notches, x, W, area, reversed_limits, yielding = _sections(plan, steel)
    carried = carried_at(x, plan, carrier)
    bending = np.array((carried.bending, carried.bending_mean, carried.bending_amplitude))
    axial = np.array((carried.axial, carried.axial_mean, carried.axial_amplitude)) * _AS_BENDING
    twisting = np.array((carried.torque, carried.torque_mean, carried.torque_amplitude)) * _AS_SHEAR
    sigma, tau = bending / W + axial / area, twisting / W
    equivalent = np.hypot(sigma[:2], tau[:2])
    peak, mean, sigma_a, tau_a = equivalent[0], equivalent[1], sigma[2], tau[2]
    borne = din743.bearable_amplitude(reversed_limits, mean * _MEAN_SHARES, steel.tensile_MPa, yielding)
    sigma_D, tau_D = borne[0], borne[1]
    tired = np.hypot(sigma_a / sigma_D, tau_a / tau_D)
    return _Stresses(carried.bending, carried.torque, sigma_a, tau_a, mean, sigma_D, tau_D, tired, peak)


def _rated(plan: Plan, steel: Steel, stresses: _Stresses, carrier: Carrier) -> tuple[NotchResult, ...]:
    notches, Re, table = _sections(plan, steel).notches, steel.yield_MPa, np.array(stresses)
    if len(carrier.rows) == 1:
        columns, steps = table[:, 0], [[carrier.states.number(carrier.rows[0])] * len(notches)] * 2
    else:
        places, static = np.arange(len(notches)), first_peak(stresses.peak)
        rows = np.where(stresses.tired.any(axis=0), first_peak(stresses.tired), static)
        columns, steps = table[:, rows, places], (carrier.rows[np.array([rows, static])] + 1).tolist()
        columns[-1] = stresses.peak[static, places]
    results = [
        NotchResult(
            kind=notch.kind, x_mm=notch.x, d_mm=notch.d, Kf=notch.beta[0], Kfs=notch.beta[1], K_sigma=notch.K[0],
            K_tau=notch.K[1], M_Nm=M / 1e3, T_Nm=T / 1e3, sigma_a_MPa=sigma, tau_a_MPa=tau, sigma_m_MPa=steady,
            endurance_MPa=bears, endurance_torsion_MPa=twists, sigma_max_MPa=most, safety_static=Re / most,
            safety_fatigue=1 / used if used > _UNLOADED else None, step=step, static_step=static_step,
        )
        for notch, M, T, sigma, tau, steady, bears, twists, used, most, step, static_step
        in zip(notches, *columns.tolist(), *steps, strict=True)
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
        both = kept[at], own
        static = both[first_least([kept[at].safety_static, own.safety_static])]
        fatigue = [kept[at].safety_fatigue or math.inf, own.safety_fatigue or math.inf]
        tired = static if without_noise(fatigue[0]) == without_noise(fatigue[1]) else both[fatigue[1] < fatigue[0]]
        kept[at] = replace(
            tired,
            sigma_max_MPa=static.sigma_max_MPa,
            safety_static=static.safety_static,
            static_step=static.static_step,
        )
    return tuple(kept)
