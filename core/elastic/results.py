"""The figures of the elastic model."""

from typing import Annotated

import msgspec

from palier.core.plumbing.i18n import N_
from palier.core.plumbing.schema import Field

Figure = float | None
Matrix = tuple[tuple[float, ...], ...]


class BearingLoads(msgspec.Struct, frozen=True, kw_only=True):
    """One bearing of a support. `Q_N` holds each row's element loads; element 0 lies at `first_element_deg`."""

    name: str
    Fr_N: float
    Fa_N: float
    first_element_deg: float
    Q_N: Matrix


class ElasticResult(msgspec.Struct, frozen=True, kw_only=True):
    """The slope is the largest of all instants, and the life that of the whole cycle. The other figures are those of
    the instant with the largest element load, which is in `step`.

    `stiffness_matrix` links (x, y, z in mm, dy/dx, dz/dx) to forces in N and moments in N·mm, at the support's middle.
    """

    step: int | None = None
    Fr_N: Annotated[float, Field(N_("Radial load"), "F_r", "N", N_("With the give of bearings and shaft."))]
    Fa_N: Annotated[float, Field(N_("Axial load"), "F_a", "N", N_("From the real contact angles."))]
    M_Nm: Annotated[
        float, Field(N_("Tilting moment"), "M", "N·m", N_("About the middle of the support."), advanced=True)
    ]
    radial_um: Annotated[float, Field(N_("Radial displacement"), "delta_r", "µm", N_("From the centred position."))]
    axial_um: Annotated[float, Field(N_("Axial displacement"), "delta_a", "µm", N_("From the centred position."))]
    tilt_arcmin: Annotated[
        float, Field(N_("Slope at the bearing"), "psi", "′", N_("Of the inner ring against the outer."))
    ]
    permitted_tilt_arcmin: Annotated[
        Figure, Field(N_("Permitted slope"), "psi_max", "′", N_("The maker's guide value."))
    ]
    clearance_um: Annotated[float, Field(N_("Radial clearance used"), "s", "µm", advanced=True)]
    contact_angle_deg: Annotated[
        float, Field(N_("Contact angle"), "alpha", "°", N_("At the most loaded element."), advanced=True)
    ]
    Q_max_N: Annotated[float, Field(N_("Largest element load"), "Q_max", "N")]
    p_max_MPa: Annotated[float, Field(N_("Largest contact pressure"), "p_max", "MPa")]
    k_radial_N_um: Annotated[
        float, Field(N_("Radial stiffness"), "k_r", "N/µm", N_("Tangent, along the load."), advanced=True)
    ]
    k_axial_N_um: Annotated[
        float, Field(N_("Axial stiffness"), "k_a", "N/µm", N_("Tangent, under the loads."), advanced=True)
    ]
    L10r_Mrev: Annotated[Figure, Field(N_("Reference life"), "L_10r", "Mrev", N_("By ISO/TS 16281."), advanced=True)]
    L10rh_h: Annotated[Figure, Field(N_("Reference life"), "L_10rh", "h", N_("By ISO/TS 16281."))]
    Z: Annotated[int, Field(N_("Elements per row"), "Z", advanced=True)]
    Dw_mm: Annotated[float, Field(N_("Element diameter"), "D_w", "mm", advanced=True)]
    geometry_estimated: bool
    tilt: str
    stiffness_matrix: Matrix
    bearings: tuple[BearingLoads, ...]


class Stiffness(msgspec.Struct, frozen=True, kw_only=True):
    """All the bearings together, under their loads, on a shaft taken as rigid."""

    L10rh_h: Annotated[Figure, Field(N_("System reference life"), "L_sysr", "h")]
    axial_N_um: Annotated[float, Field(N_("Axial stiffness under load"), "K_a", "N/µm")]
    radial_N_um: Annotated[float, Field(N_("Radial stiffness under load"), "K_r", "N/µm")]
    tilt_Nm_mrad: Annotated[float, Field(N_("Tilt stiffness under load"), "K_psi", "N·m/mrad")]
    deflection_max_um: Annotated[
        Figure, Field(N_("Largest deflection"), "y_max", "µm", N_("Of the shaft's axis, play included."))
    ]


class PreloadResult(msgspec.Struct, frozen=True, kw_only=True):
    """`model` is `hertz` or `linear`. Stiffnesses and lift-off are those of the running preload, with no outer load."""

    kind: str
    model: str
    force_N: Annotated[float, Field(N_("Preload force"), "F_p", "N", N_("Cold, as it is set or ground."))]
    offset_um: Annotated[
        float, Field(N_("Offset"), "delta_p", "µm", N_("Of both bearings together; negative is end play."))
    ]
    running_force_N: Annotated[
        float, Field(N_("Preload when running"), "F_run", "N", N_("With heat, and with the fits for a class."))
    ]
    class_range_N: Annotated[
        tuple[float, float] | None,
        Field(N_("Range of its class"), "F_class", "N", N_("From the maker's table, before mounting.")),
    ] = None
    axial_stiffness_N_um: Annotated[
        float, Field(N_("Axial stiffness"), "k_a", "N/µm", N_("Tangent, with no outer load."))
    ]
    radial_stiffness_N_um: Annotated[
        float, Field(N_("Radial stiffness"), "k_r", "N/µm", N_("Tangent, with no outer load."))
    ]
    tilt_stiffness_Nm_mrad: Annotated[
        float, Field(N_("Tilt stiffness"), "k_psi", "N·m/mrad", N_("Tangent, with no outer load."))
    ]
    lift_off_N: Annotated[
        Figure, Field(N_("Lift-off towards +x"), "K_off", "N", N_("The thrust that leaves one bearing slack."))
    ]
    lift_off_reverse_N: Annotated[
        Figure, Field(N_("Lift-off towards −x"), "K_rev", "N", N_("The thrust that leaves one bearing slack."))
    ]
    shim_um: Annotated[
        Figure,
        Field(
            N_("To set it: shim change"),
            "t",
            "µm",
            N_("From the thickness that just leaves no play, shaft and housing included."),
        ),
    ] = None
    shim_range_um: Annotated[
        tuple[float, float] | None,
        Field(
            N_("To set it: shim change"), "t", "µm", N_("Of tapered bearings: from straight rollers to crowned ones.")
        ),
    ] = None
    nut_angle_range_deg: Annotated[
        tuple[float, float] | None,
        Field(N_("or turn of the nut"), "phi", "°", N_("Of tapered bearings: from straight rollers to crowned ones.")),
    ] = None
    nut_angle_deg: Annotated[
        Figure, Field(N_("or turn of the nut"), "phi", "°", N_("From where the play is just gone."))
    ] = None
    nut_pitch_mm: Annotated[
        Figure, Field(N_("Pitch of the nut"), "p", "mm", N_("The one that the turn and the torque are for."))
    ] = None
    nut_torque_Nm: Annotated[
        Figure, Field(N_("or torque on the nut"), "T", "N·m", N_("A rough guide: friction scatters widely."))
    ] = None
    spring_travel_mm: Annotated[Figure, Field(N_("To set it: compress the spring by"), "f", "mm")] = None
