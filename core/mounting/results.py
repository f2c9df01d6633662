"""The figures of a mounting."""

from typing import Annotated

import msgspec

from palier.core.model.mounting import STOP_KINDS
from palier.core.plumbing.i18n import N_
from palier.core.plumbing.schema import Field
from palier.core.shape.plan import Plan

NOTCHES = {
    "shoulder": N_("Shoulder"),
    "groove": N_("Groove"),
    "thread": N_("Thread"),
    "keyway": N_("Keyway"),
    "plain": N_("Plain section"),
}


class StopResult(msgspec.Struct, frozen=True, kw_only=True):
    """`diameter_mm` is that of a shoulder, or of the face of a cover or spacer. `level` judges its load."""

    kind: Annotated[str, Field(N_("Stop"), choices=STOP_KINDS)]
    proposed: bool
    part: Annotated[str | None, Field(N_("Part"))] = None
    diameter_mm: float | None = None
    groove_d_mm: float | None = None
    load_N: Annotated[float, Field(N_("Load"), "F", "N")] = 0.0
    capacity_N: Annotated[float | None, Field(N_("Capacity"), "F_max", "N")] = None
    level: str = "good"


class SupportMounting(msgspec.Struct, frozen=True, kw_only=True):
    """The abutments are those of the faces that take thrust. `stops` is by place."""

    shaft_shoulder_min_mm: Annotated[float | None, Field(N_("Least shaft shoulder"), "d_amin", "mm")]
    housing_shoulder_max_mm: Annotated[float | None, Field(N_("Largest housing shoulder"), "D_amax", "mm")]
    fillet_max_mm: Annotated[float, Field(N_("Largest fillet"), "r_amax", "mm")]
    estimated: bool
    stops: dict[str, StopResult]


class KeyResult(msgspec.Struct, frozen=True, kw_only=True):
    part: Annotated[str, Field(N_("Parallel key"))]
    count: Annotated[int, Field(N_("Quantity"))]
    d_mm: Annotated[float, Field(N_("Diameter"), "d", "mm")]
    torque_Nm: Annotated[float, Field(N_("Torque"), "T", "N·m")]
    p_MPa: Annotated[float, Field(N_("Pressure on the key's flank"), "p", "MPa", digits=3)]
    tau_MPa: Annotated[float, Field(N_("Shear in the key"), "tau", "MPa", digits=3)]


class NotchResult(msgspec.Struct, frozen=True, kw_only=True):
    """Moments and stresses are those of `step`, the worst for fatigue; `sigma_max_MPa` is that of `static_step`."""

    kind: str
    x_mm: float
    d_mm: float
    Kf: float
    Kfs: float
    M_Nm: float
    T_Nm: float
    sigma_a_MPa: float
    sigma_m_MPa: float
    endurance_MPa: float
    sigma_max_MPa: float
    safety_static: float
    safety_fatigue: float | None
    step: int | None
    static_step: int | None


class Mounting(msgspec.Struct, frozen=True, kw_only=True):
    """`supports` has those with a bearing, and `keys` is by the name of the load."""

    plan: Plan
    supports: dict[str, SupportMounting] = {}
    keys: dict[str, KeyResult] = {}
    notches: tuple[NotchResult, ...] = ()
