"""The figures of the shaft's strength."""

import math
from typing import NamedTuple

import msgspec

from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import first_least, show, show_with_unit
from palier.core.shape.steel import Steel

NOTCHES = {
    "shoulder": N_("Shoulder"),
    "groove": N_("Groove"),
    "thread": N_("Thread"),
    "keyway": N_("Keyway"),
    "press_fit": N_("Press fit"),
    "plain": N_("Plain section"),
}


class NotchResult(msgspec.Struct, frozen=True, kw_only=True):
    """Moments and nominal stresses are of `step`, the worst for fatigue; `sigma_max_MPa` is that of `static_step`.

    `Kf` and `Kfs` are the notch factors, and `K_sigma` and `K_tau` those with size and surface. `sigma_m_MPa` is the
    equivalent mean stress, under which the notch bears the amplitudes `endurance_MPa` and `endurance_torsion_MPa`.
    """

    kind: str
    x_mm: float
    d_mm: float
    Kf: float
    Kfs: float
    K_sigma: float
    K_tau: float
    M_Nm: float
    T_Nm: float
    sigma_a_MPa: float
    tau_a_MPa: float
    sigma_m_MPa: float
    endurance_MPa: float
    endurance_torsion_MPa: float
    sigma_max_MPa: float
    safety_static: float
    safety_fatigue: float | None
    step: int | None
    static_step: int | None

    @property
    def safety(self) -> float:
        return min(self.safety_static, self.safety_fatigue or math.inf)

    @property
    def place(self) -> str:
        return f"{_(NOTCHES[self.kind])}, x = {show_with_unit(self.x_mm, 'mm')}, Ø{show(self.d_mm)}"


class Strength(NamedTuple):
    """`notches` are the loaded ones; none if the loads on the shaft are not known. An axle is held at `clamps`."""

    steel: Steel
    notches: tuple[NotchResult, ...] = ()
    clamps: tuple[float, ...] = ()

    @property
    def nearest_to_yield(self) -> NotchResult | None:
        return self.notches[first_least([own.safety_static for own in self.notches])] if self.notches else None

    @property
    def most_tired(self) -> NotchResult | None:
        tired = [notch for notch in self.notches if notch.safety_fatigue is not None]
        return tired[first_least([notch.safety_fatigue or 0.0 for notch in tired])] if tired else None
