"""A worm and its wheel. Angles are in radians; `backwards` is where the wheel drives the worm."""

import math

import numpy as np

from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, rim_speed, show_with_unit

_AT_REST = 0.15


def lead_angle(starts: int, module_mm: float, worm_d_mm: float) -> float:
    """tan γ = z1·mx/d1."""
    return math.atan(starts * module_mm / worm_d_mm)


def sliding_speed(worm_d_mm: float, worm_rpm: Num, lead: float) -> Num:
    """In m/s."""
    return rim_speed(worm_d_mm, worm_rpm) / math.cos(lead)


def friction_at(sliding_m_s: Num) -> Num:
    """Of bronze on hard steel: AGMA's curve, as Shigley gives it.

    >>> round(float(friction_at(679.8 / 197)), 4)
    0.025
    """
    return np.where(sliding_m_s > 0, 0.012 + 0.103 * np.exp(-0.11 * (197 * sliding_m_s) ** 0.45), _AT_REST)


def friction_angle(friction: Num, pressure: float, backwards: Num = False) -> Num:
    """ρ, with the sign that it takes in γ + ρ."""
    return np.arctan(friction / math.cos(pressure)) * np.where(backwards, -1, 1)


def refuse_locking(lead: float, rho: Num) -> None:
    """Raises InputError if the worm locks in any state."""
    if np.min(lead + rho) <= 0:
        reason = _(
            "The wheel would have to drive the worm, which locks: its lead angle of {lead} is within the friction "
            "angle of {rho}. Give the worm more starts, or let it drive in every step."
        )
    elif np.max(lead + rho) >= math.pi / 2:
        reason = _(
            "The worm cannot drive: its lead angle of {lead} and the friction angle of {rho} make a right angle. "
            "Give it fewer starts, or a larger diameter."
        )
    else:
        return
    angles = {"lead": lead, "rho": float(np.max(np.abs(rho)))}
    raise InputError(reason.format(**{key: show_with_unit(math.degrees(own), "°", 3) for key, own in angles.items()}))


def torque_gain(lead: float, rho: Num) -> Num:
    """The wheel's torque over that without friction: η where the worm drives, and 1/η where the wheel does."""
    return math.tan(lead) / np.tan(lead + rho)


def separating_share(lead: float, rho: Num, pressure: float) -> Num:
    """The radial force over the wheel's tangential one."""
    return math.tan(pressure) * np.cos(rho) / np.cos(lead + rho)
