"""The figures of each kind of stage. A pair is the driver's, then the driven one's."""

from typing import Annotated

import msgspec

from palier.core.gears.geometry import Pair
from palier.core.model.stages import ENDS
from palier.core.plumbing.i18n import N_
from palier.core.plumbing.schema import Field


def _diameter(label: str, symbol: str, advanced: bool = False) -> Field:
    return Field(label, symbol, "mm", parts=ENDS, digits=6, advanced=advanced)


def _force(label: str, symbol: str, parts: tuple[str, ...] = ()) -> Field:
    return Field(label, symbol, "N", N_("At the typed power."), parts=parts)


_PITCH = _diameter(N_("Pitch diameter"), "d")
_SPEED = Field(N_("Pitch line speed"), "v", "m/s", digits=3)
_WRAP = Field(N_("Wrap of the smaller wheel"), "beta", "°")
_PULL = _force(N_("Pull on the shafts"), "F")
_SHOWN = N_("Of a cycle: in the step that does most harm to the flanks.")


class StageResult(msgspec.Struct, frozen=True, kw_only=True):
    kind: str
    ratio: Annotated[float, Field(N_("Ratio"), "i", help=N_("The driver's speed over the driven one's."))]
    efficiency: Annotated[float, Field(N_("Efficiency"), "eta", digits=3)]
    a_mm: Annotated[float | None, Field(N_("Centre distance"), "a", "mm", digits=6)]


class GearStageResult(StageResult, frozen=True, kw_only=True):
    """A ring's diameters are positive here. What has a default is None if the teeth are not rated."""

    d_mm: Annotated[Pair, _diameter(N_("Reference diameter"), "d")]
    da_mm: Annotated[Pair, _diameter(N_("Tip diameter"), "d_a")]
    df_mm: Annotated[Pair, _diameter(N_("Root diameter"), "d_f", advanced=True)]
    dw_mm: Annotated[Pair, _diameter(N_("Working pitch diameter"), "d_w", advanced=True)]
    alpha_wt_deg: Annotated[float, Field(N_("Working pressure angle"), "alpha_wt", "°", digits=5, advanced=True)]
    eps_alpha: Annotated[float, Field(N_("Transverse contact ratio"), "epsilon_alpha")]
    eps_beta: Annotated[float, Field(N_("Overlap ratio"), "epsilon_beta", advanced=True)]
    v_m_s: Annotated[float, _SPEED]
    Ft_N: Annotated[float, _force(N_("Tangential force"), "F_tw")]
    Fr_N: Annotated[float, _force(N_("Radial tooth force"), "F_r")]
    Fa_N: Annotated[float, _force(N_("Axial tooth force"), "F_a")]
    step: Annotated[int | None, Field(N_("Step that does most harm"), advanced=True)] = None
    Kv: Annotated[float | None, Field(N_("Dynamic factor"), "K_v", help=_SHOWN, advanced=True)] = None
    theta_mrad: Annotated[
        float | None,
        Field(N_("Misalignment of the shafts"), "theta", "mrad", N_("Positive where it adds to the pinion's twist."),
              digits=3, advanced=True),
    ] = None  # fmt: skip
    KHbeta: Annotated[float | None, Field(N_("Face load factor"), "K_Hbeta", help=_SHOWN)] = None
    KHalpha: Annotated[float | None, Field(N_("Transverse load factor"), "K_Halpha", help=_SHOWN, advanced=True)] = None
    sigma_H_MPa: Annotated[Pair | None, Field(N_("Contact stress"), "sigma_H", "MPa", _SHOWN, parts=ENDS)] = None
    sigma_F_MPa: Annotated[Pair | None, Field(N_("Root stress"), "sigma_F", "MPa", _SHOWN, parts=ENDS)] = None
    SH: Annotated[Pair | None, Field(N_("Safety against pitting"), "S_H", parts=ENDS, digits=3)] = None
    SF: Annotated[Pair | None, Field(N_("Safety of the roots"), "S_F", parts=ENDS, digits=3)] = None


class BevelStageResult(StageResult, frozen=True, kw_only=True):
    d_mm: Annotated[Pair, _PITCH]
    dm_mm: Annotated[Pair, _diameter(N_("Mean diameter"), "d_m")]
    cone_deg: Annotated[Pair, Field(N_("Cone angle"), "delta", "°", parts=ENDS, digits=5)]
    v_m_s: Annotated[float, _SPEED]
    Ft_N: Annotated[float, _force(N_("Tangential force"), "F_tw")]


class WormStageResult(StageResult, frozen=True, kw_only=True):
    d_mm: Annotated[Pair, _PITCH]
    lead_deg: Annotated[float, Field(N_("Lead angle"), "gamma", "°", digits=5)]
    sliding_m_s: Annotated[float, Field(N_("Sliding speed"), "v_s", "m/s", digits=3)]
    friction: Annotated[float, Field(N_("Coefficient of friction"), "mu", digits=3)]
    loss_W: Annotated[float, Field(N_("Power lost as heat"), "P_v", "W", digits=3)]
    locks: Annotated[bool, Field(N_("Locks while it runs"), help=N_("Whether the wheel cannot drive the worm."))]
    locks_at_rest: Annotated[bool, Field(N_("Locks at rest"), help=N_("Vibration may free it: it is no brake."))]


class BeltStageResult(StageResult, frozen=True, kw_only=True):
    length_mm: Annotated[float, Field(N_("Pitch length"), "L", "mm", digits=5)]
    wrap_deg: Annotated[float, _WRAP]
    v_m_s: Annotated[float, _SPEED]
    pull_N: Annotated[float, _PULL]


class ChainStageResult(StageResult, frozen=True, kw_only=True):
    d_mm: Annotated[Pair, _PITCH]
    links: Annotated[int, Field(N_("Links"), "X", digits=6)]
    taut_a_mm: Annotated[float, Field(N_("Centre distance that they give"), "a_X", "mm", digits=5)]
    wrap_deg: Annotated[float, _WRAP]
    v_m_s: Annotated[float, _SPEED]
    pull_N: Annotated[float, _PULL]
