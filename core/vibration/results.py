"""The figures of the rotor's vibration, and those of each bearing's."""

from typing import Annotated

import msgspec

from palier.core.plumbing.i18n import N_
from palier.core.plumbing.schema import Field

SHAFTS = {"drawn": N_("as drawn"), "proposed": N_("as proposed")}


class VibrationResult(msgspec.Struct, frozen=True, kw_only=True):
    natural_Hz: Annotated[
        tuple[float, ...], Field(N_("Bending frequencies at rest"), "f", "Hz", N_("Rising, with both planes listed."))
    ]
    critical_rpm: Annotated[
        tuple[float, ...],
        Field(N_("Critical speeds"), "n_c", "r/min", N_("Of forward whirl, which unbalance drives; rising.")),
    ]
    margin_pct: Annotated[
        float | None,
        Field(N_("Distance from a critical speed"), "Delta", "%", N_("It should be 20 % at least."), digits=3),
    ]
    rigid_critical_rpm: Annotated[
        float | None,
        Field(N_("On rigid bearings"), "n_rigid", "r/min",
              N_("The first critical speed on supports that do not give, and are free to tilt.")),
    ]  # fmt: skip
    rayleigh_rpm: Annotated[
        float | None, Field(N_("Rayleigh's estimate of it"), "n_R", "r/min", N_("From the sag under the weights."))
    ]
    rotor_kg: Annotated[float, Field(N_("Mass of the rotor"), "m", "kg", N_("The shaft and all that it carries."))]
    shaft: Annotated[str, Field(N_("Shaft"), choices=SHAFTS)]
    upper_bound: Annotated[
        bool, Field(N_("Upper bound only"), help=N_("Yes if a bearing has no known stiffness, and is taken as rigid."))
    ]
    magnification: Annotated[
        float | None,
        Field(
            N_("Magnification of the unbalance"), "k_u", help=N_("By the shaft's whirl, in the worst step."), digits=3
        ),
    ] = None
    step: Annotated[
        int | None, Field(N_("Step of the duty cycle"), "i", help=N_("The one that comes nearest to a critical speed."))
    ] = None


class DefectLines(msgspec.Struct, frozen=True, kw_only=True):
    """The raceways' lines for another number of elements."""

    Z: int
    outer_Hz: float
    inner_Hz: float


class FrequencyResult(msgspec.Struct, frozen=True, kw_only=True):
    speed_rpm: Annotated[float, Field(N_("At the speed"), "n", "r/min", N_("On a duty cycle: the one run longest."))]
    Z: Annotated[int, Field(N_("Elements per row"), "Z")]
    estimated: Annotated[
        bool, Field(N_("Estimated"), help=N_("Yes unless the number and the diameter of the elements are typed."))
    ]
    outer_Hz: Annotated[float, Field(N_("Outer ring defect"), "f_BPO", "Hz", N_("Known as BPFO."))]
    inner_Hz: Annotated[float, Field(N_("Inner ring defect"), "f_BPI", "Hz", N_("Known as BPFI."))]
    cage_Hz: Annotated[float, Field(N_("Cage"), "f_c", "Hz", N_("Known as FTF."))]
    spin_Hz: Annotated[float, Field(N_("Spin of an element"), "f_s", "Hz", N_("Known as BSF."))]
    element_Hz: Annotated[
        float, Field(N_("Element defect"), "f_w", "Hz", N_("A flaw strikes both rings, so twice the spin."))
    ]
    centrifugal_N: Annotated[
        float | None, Field(N_("Centrifugal force on a ball"), "F_c", "N", N_("At the highest speed."))
    ] = None
    neighbours: tuple[DefectLines, ...] = ()
