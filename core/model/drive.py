"""What holds for a whole drive."""

from typing import Annotated, Any, ClassVar

from palier.core.model.lubrication import Lubrication
from palier.core.model.operation import AXES, FASTEST, HEAVIEST
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Field, Input

MOST_SHAFTS, MOST_STAGES = 30, 40


class Drive(Input, frozen=True, kw_only=True):
    starter: ClassVar[dict[str, Any]] = {"speed_rpm": 1450, "power_W": 5500}

    speed_rpm: Annotated[
        float,
        Field(N_("Input speed"), "n", "r/min", N_("Of the first shaft: positive if anticlockwise, seen from +x."),
              low=-FASTEST, high=FASTEST),
    ]  # fmt: skip
    power_W: Annotated[
        float, Field(N_("Input power"), "P", "W", N_("That enters the first shaft."), positive=True, high=HEAVIEST)
    ]
    output_rpm: Annotated[
        float | None,
        Field(N_("Wanted output speed"), "n_out", "r/min", N_("Of the last shaft, whichever way it turns."),
              positive=True, high=FASTEST),
    ] = None  # fmt: skip
    required_life_h: Annotated[
        float | None,
        Field(N_("Required life"), "L_req", "h", N_("The life that each bearing and each gear must reach."),
              positive=True, high=1e9),
    ] = None  # fmt: skip
    KA: Annotated[
        float,
        Field(N_("Application factor"), "K_A", low=1, high=10,
              help=N_("For the teeth alone: 1, 1.25, 1.5 or 1.75 for no, light, moderate or heavy shocks.")),
    ] = 1.0  # fmt: skip
    required_SH: Annotated[
        float, Field(N_("Required safety against pitting"), "S_Hmin", low=0.5, high=10, advanced=True)
    ] = 1.1
    required_SF: Annotated[
        float, Field(N_("Required safety of the roots"), "S_Fmin", low=0.5, high=10, advanced=True)
    ] = 1.4
    gravity_m_s2: Annotated[
        tuple[float, float, float],
        Field(N_("Gravity"), "g", "m/s²", N_("In the axes of each shaft that does not give its own."),
              low=-1e5, high=1e5, parts=AXES, advanced=True),
    ] = (0.0, -9.81, 0.0)  # fmt: skip
    lubrication: Annotated[Lubrication | None, Field(N_("Lubrication"))] = None

    def _check_together(self) -> None:
        if abs(self.speed_rpm) < 1e-3:
            raise InputError(_("A drive needs a speed. Give a standstill as a step of its duty cycle."), "speed_rpm")
