"""How the machine runs, and which conventions of calculation apply."""

import math
from typing import Annotated, Any, ClassVar

from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import NO_NAMES, Field, Input, Named

FASTEST = 2e6
HEAVIEST = 1e10
LONGEST = 1e6
AXES = ("x", "y", "z")

OSCILLATION = Field(
    N_("Oscillation amplitude"), "beta", "°",
    N_("Half the swing. When it is given, the speed counts cycles per minute."),
    positive=True, high=3600, advanced=True,
)  # fmt: skip


class Operation(Input, frozen=True, kw_only=True):
    starter: ClassVar[dict[str, Any]] = {"speed_rpm": 1500}
    alternatives = (("required_life_h",), ("required_life_Mrev",))

    speed_rpm: Annotated[float, Field(N_("Speed"), "n", "r/min", low=0, high=FASTEST)]
    required_life_h: Annotated[
        float | None,
        Field(N_("Required life"), "L_req", "h", N_("The life that each bearing must reach."), positive=True, high=1e9),
    ] = None
    required_life_Mrev: Annotated[
        float | None,
        Field(N_("or in revolutions"), "L_req", "Mrev", N_("The required life, in millions of revolutions."),
              positive=True, high=1e9, advanced=True),
    ] = None  # fmt: skip
    rotating: Annotated[
        str,
        Field(N_("What rotates"), help=N_("The loads act on the member that rotates."),
              choices={"shaft": N_("Shaft"), "housing": N_("Housing")}),
    ] = "shaft"  # fmt: skip
    sense: Annotated[
        str,
        Field(N_("Seen from +x, it turns"),
              help=N_("From the right end, or from the top if x points up. It sets the direction of the tooth forces."),
              choices={"anticlockwise": N_("Anticlockwise"), "clockwise": N_("Clockwise")}),
    ] = "anticlockwise"  # fmt: skip
    load_factor: Annotated[
        float,
        Field(N_("Load factor"), "f_w", help=N_("Multiplies every load, to allow for shocks."),
              positive=True, high=100, advanced=True),
    ] = 1.0  # fmt: skip
    reliability_pct: Annotated[
        float,
        Field(N_("Reliability"), "S", "%", N_("The share of like bearings that must reach the life."),
              low=90, high=99.95, advanced=True),
    ] = 90.0  # fmt: skip
    required_s0: Annotated[
        float | None,
        Field(N_("Required static safety"), "s_0", help=N_("If empty: 1 for balls, 1.5 for rollers."),
              positive=True, high=100, advanced=True),
    ] = None  # fmt: skip
    gravity_m_s2: Annotated[
        tuple[float, float, float],
        Field(N_("Gravity"), "g", "m/s²", N_("Acts on masses. For a vertical shaft, put it along x."),
              low=-1e5, high=1e5, parts=AXES, advanced=True),
    ] = (0.0, -9.81, 0.0)  # fmt: skip
    temperature_difference_K: Annotated[
        float,
        Field(N_("Shaft warmer than housing"), "DeltaT", "K",
              N_("Shaft and inner rings minus housing and outer rings, when running. Often 5 to 10 K."),
              low=-200, high=200, advanced=True),
    ] = 0.0  # fmt: skip
    stabilised_C: Annotated[
        float,
        Field(N_("Rings stabilised to"), "theta_max", "°C", N_("Ordinary rings keep their size up to 120 °C."),
              low=80, high=250, advanced=True),
    ] = 120.0  # fmt: skip
    oscillation_deg: Annotated[float | None, OSCILLATION] = None

    def _check_together(self) -> None:
        if self.required_life_h is not None and self.required_life_Mrev is not None:
            raise InputError(_("Give the required life once: in hours or in revolutions."), "required_life_Mrev")

    @property
    def is_upright(self) -> bool:
        along, *across = self.gravity_m_s2
        return abs(along) > math.hypot(*across)

    @property
    def spin(self) -> int:
        """The sign of the rotation about +x."""
        return -1 if self.sense == "clockwise" else 1


class Conventions(Input, frozen=True, kw_only=True):
    xy_table: Annotated[
        str,
        Field(N_("X, Y table"), help=N_("The table of deep groove ball bearings that your course uses."),
              choices={"iso281": N_("ISO 281, by f0·Fa/C0"), "fa_over_c0": N_("Older, by Fa/C0")}),
    ] = "iso281"  # fmt: skip
    xy_lookup: Annotated[
        str, Field(N_("Reading the table"), choices={"interpolate": N_("Interpolate"), "nearest": N_("Nearest row")})
    ] = "interpolate"
    induced_load: Annotated[
        str | float,
        Field(N_("Induced axial load"), "S", help=N_("A rule, or a number R for S = R·Fr."), low=0, high=5,
              choices={"fr_over_2y": "Fr/(2Y)", "fr_over_e": "Fr/e", "skf_chart": N_("SKF chart"),
                       "nsk": N_("0.6 Fr/Y (NSK)")}),
    ] = "fr_over_2y"  # fmt: skip
    weibull_slope: Annotated[
        float | None,
        Field(N_("Weibull slope"), "e_W",
              help=N_("For a1 and the system life. If empty: as in ISO 281. Many French courses take 1.5."),
              low=1, high=3),
    ] = None  # fmt: skip
    rotation_factor: Annotated[
        float,
        Field(N_("Rotation factor"), "V",
              help=N_("Multiplies Fr where the outer ring turns. Older textbooks take 1.2; ISO 281 has none."),
              low=1, high=2),
    ] = 1.0  # fmt: skip


_STEP_EXCLUSIONS = {
    "time_share": ["revolution_share"],
    "revolution_share": ["time_share"],
    "scale": ["Fr_N", "Fa_N"],
    "torque_Nm": ["power_W", "Fr_N", "Fa_N"],
    "power_W": ["torque_Nm", "Fr_N", "Fa_N"],
    "Fr_N": ["scale", "torque_Nm", "power_W"],
    "Fa_N": ["scale", "torque_Nm", "power_W"],
}


class DutyStep(Input, frozen=True, kw_only=True):
    starter: ClassVar[dict[str, Any]] = {"time_share": 1, "scale": 1}

    time_share: Annotated[
        float | None, Field(N_("Share of time"), "q", help=N_("Shares are scaled so that they add up to 100 %."), low=0)
    ] = None
    revolution_share: Annotated[
        float | None,
        Field(N_("or share of revolutions"), "u", help=N_("In place of the share of time, in every step."),
              low=0, advanced=True),
    ] = None  # fmt: skip
    speed_rpm: Annotated[
        float | None,
        Field(N_("Speed"), "n", "r/min", N_("Negative when reversing, 0 at standstill. If empty: the project's speed."),
              low=-FASTEST, high=FASTEST),
    ] = None  # fmt: skip
    scale: Annotated[
        float | None,
        Field(N_("Load scale"), "k", help=N_("Multiplies all loads; negative reverses forces and torques."),
              low=-1e4, high=1e4),
    ] = None  # fmt: skip
    torque_Nm: Annotated[
        float | None,
        Field(N_("Torque"), "T", "N·m",
              N_("Of the first gear or belt, negative if it drives. The others follow; weights and forces stay."),
              low=-HEAVIEST, high=HEAVIEST),
    ] = None  # fmt: skip
    power_W: Annotated[
        float | None,
        Field(N_("or power"), "P", "W", N_("Of the first gear or belt, negative if it drives, at this step's speed."),
              low=-HEAVIEST, high=HEAVIEST, advanced=True),
    ] = None  # fmt: skip
    Fr_N: Annotated[float | None, Field(N_("Radial load"), "F_r", "N", low=0, high=HEAVIEST)] = None
    Fa_N: Annotated[float | None, Field(N_("Axial load"), "F_a", "N", low=-HEAVIEST, high=HEAVIEST)] = None
    oscillation_deg: Annotated[float | None, OSCILLATION] = None
    factors: Annotated[
        Named[float],
        Field(N_("Factors"), "k", help=N_("By a load's name: each multiplies that load. The others stay at 1."),
              low=-1e4, high=1e4, most=200, advanced=True),
    ] = NO_NAMES  # fmt: skip

    @property
    def has_own_loads(self) -> bool:
        return self.Fr_N is not None or self.Fa_N is not None

    @classmethod
    def excluded_by(cls, key: str) -> list[str]:
        return _STEP_EXCLUSIONS.get(key, [])

    def _check_together(self) -> None:
        if (self.time_share is None) == (self.revolution_share is None):
            raise InputError(_("Give either time_share or revolution_share."), "time_share")
        if self.torque_Nm is not None and self.power_W is not None:
            raise InputError(_("Give either torque_Nm or power_W."), "torque_Nm")
        if self.has_own_loads and self.scale is not None:
            raise InputError(_("A step takes a scale or its own loads, not both. Empty one of them."), "scale")
        if self.has_own_loads and (self.torque_Nm is not None or self.power_W is not None):
            key = "power_W" if self.torque_Nm is None else "torque_Nm"
            raise InputError(_("A step takes a torque or its own loads, not both. Empty one of them."), key)
