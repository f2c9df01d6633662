"""The figures of the handbook method."""

from typing import Annotated

import msgspec

from palier.core.layout.joint import JOINTS
from palier.core.plumbing.i18n import N_
from palier.core.plumbing.schema import Field

Figure = float | None
# By symbol. The drawing shows the loads of one step, and a student must know which of the two is asked for.
CYCLE_LABELS = {"F_r": N_("Mean radial load"), "F_a": N_("Mean axial load")}
LIFE_CAUSES = {
    "whirl": N_("whirl"),
    "end_play": N_("end play"),
    "tilt": N_("tilt"),
    "squeeze": N_("heat or fits"),
    "pair": N_("the pair's preload"),
    "lost_clearance": N_("lost clearance"),
    "sharing": N_("clearance or tilt"),
}


class SetMember(msgspec.Struct, frozen=True, kw_only=True):
    """One bearing of a set."""

    Fr_N: Annotated[float, Field(N_("Radial load"), "F_r", "N")]
    Fa_N: Annotated[float, Field(N_("Axial load"), "F_a", "N")]


class SupportResult(msgspec.Struct, frozen=True, kw_only=True):
    """None stands for a figure that is unknown or unbounded. On a duty cycle, loads are means over the revolutions."""

    name: str
    bearing: str | None = None
    maker: str | None = None
    order: str | None = None
    case: str | None = None
    centre_mm: Annotated[
        float, Field(N_("Pressure centre"), "x_c", "mm", N_("Where the reaction acts on the axis."), advanced=True)
    ]
    Fr_N: Annotated[float, Field(N_("Radial load"), "F_r", "N", N_("Across the shaft, load factor included."))]
    Fa_N: Annotated[float, Field(N_("Axial load"), "F_a", "N", N_("Along the shaft, with induced load and preload."))]
    members: tuple[SetMember, ...] = ()
    set_preload_range_N: Annotated[
        tuple[float, float] | None,
        Field(N_("Range of its class"), "F_class", "N", N_("From the maker's table, before mounting."), advanced=True),
    ] = None
    induced_N: Annotated[
        Figure,
        Field(N_("Induced axial load"), "S", "N", N_("The thrust that the radial load brings about."), advanced=True),
    ] = None
    e: Annotated[
        Figure, Field(N_("Limit of Fa/Fr"), "e", help=N_("Above it, the axial load counts more."), advanced=True)
    ] = None
    X: Annotated[Figure, Field(N_("Radial factor"), "X", help=N_("The weight of Fr in P."), advanced=True)] = None
    Y: Annotated[Figure, Field(N_("Axial factor"), "Y", help=N_("The weight of Fa in P."), advanced=True)] = None
    P_N: Annotated[Figure, Field(N_("Equivalent load"), "P", "N", N_("The pure load that gives the same life."))] = None
    C_N: Annotated[
        Figure, Field(N_("Dynamic load rating"), "C", "N", N_("Of the bearing or the whole set."), advanced=True)
    ] = None
    temperature_factor: Annotated[
        Figure, Field(N_("Temperature factor"), "f_t", help=N_("Above 150 °C, the share of C that is left."))
    ] = None
    L10_Mrev: Annotated[
        Figure, Field(N_("Rating life"), "L_10", "Mrev", N_("Millions of revolutions that 90 % reach."), advanced=True)
    ] = None
    L10h_h: Annotated[Figure, Field(N_("Rating life"), "L_10h", "h", N_("The hours that 90 % of bearings reach."))] = (
        None
    )
    a1: Annotated[
        Figure, Field(N_("Reliability factor"), "a_1", help=N_("1 at a reliability of 90 %."), advanced=True)
    ] = None
    kappa: Annotated[
        Figure,
        Field(N_("Viscosity ratio"), "kappa", help=N_("From 1 up, the oil film parts the surfaces."), advanced=True),
    ] = None
    a_iso: Annotated[
        Figure,
        Field(
            N_("Life modification factor"), "a_ISO", help=N_("The effect of the oil film and of dirt."), advanced=True
        ),
    ] = None
    Lnm_h: Annotated[
        Figure, Field(N_("Modified life"), "L_nm", "h", N_("With the reliability and, if given, the lubrication."))
    ] = None
    life_ratio: Annotated[
        Figure,
        Field(
            N_("Life ratio"), "r_L", help=N_("What clearance, preload, heat and tilt leave of the life."), advanced=True
        ),
    ] = None
    life_cause: Annotated[
        str | None, Field(N_("Likeliest cause of the life ratio"), choices=LIFE_CAUSES, advanced=True)
    ] = None
    running_life_h: Annotated[
        Figure,
        Field(
            N_("Running life"), "L_run", "h", N_("The modified life, allowing for clearance, preload, heat and tilt.")
        ),
    ] = None
    P0_N: Annotated[
        Figure, Field(N_("Static equivalent load"), "P_0", "N", N_("At the worst moment."), advanced=True)
    ] = None
    s0: Annotated[Figure, Field(N_("Static safety"), "s_0", help=N_("C0 over P0: the margin against dents."))] = None
    running_s0: Annotated[
        Figure,
        Field(
            N_("Static safety as it runs"),
            "s_0run",
            help=N_("With the forces of heat, preload and whirl."),
            advanced=True,
        ),
    ] = None
    C_required_N: Annotated[
        Figure, Field(N_("Required rating"), "C_req", "N", N_("The least C that reaches the required life."))
    ] = None
    minimum_load_N: Annotated[
        Figure, Field(N_("Minimum load"), "P_min", "N", N_("Below it, the elements may skid."), advanced=True)
    ] = None
    speed_limit_rpm: Annotated[
        Figure, Field(N_("Limiting speed"), "n_lim", "r/min", N_("From the catalogue; less for a set."), advanced=True)
    ] = None


class SystemResult(msgspec.Struct, frozen=True, kw_only=True):
    """`shortest_h` is the modified life of the support `weakest`, which `meets_required` judges."""

    L10h_h: Annotated[
        Figure,
        Field(N_("System life"), "L_sys", "h", N_("The hours that all bearings reach together in 90 % of machines.")),
    ] = None
    Lnm_h: Annotated[
        Figure,
        Field(
            N_("Modified system life"),
            "L_nsys",
            "h",
            N_("That all bearings reach together, at the chosen reliability."),
        ),
    ] = None
    joint: Annotated[str | None, Field(N_("Joint that the supports make"), choices=JOINTS)] = None
    housing_C: Annotated[
        Figure, Field(N_("Housing temperature"), "theta_h", "°C", N_("As typed, or that of the hottest bearing."))
    ] = None
    shortest_h: Figure = None
    weakest: str | None = None
    required_h: Figure = None
    meets_required: bool | None = None
