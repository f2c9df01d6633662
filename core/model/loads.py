"""The loads on the rotating member."""

from collections.abc import Sequence
from typing import Annotated, Any, ClassVar

from palier.core.model.gear_materials import MATERIALS
from palier.core.model.operation import AXES, HEAVIEST, LONGEST
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Field, Input

Vector = tuple[float, float, float]
ZERO: Vector = (0.0, 0.0, 0.0)

HUBS = {"key": N_("One key"), "two_keys": N_("Two keys"), "press_fit": N_("Press fit")}

SHAPES = {
    "disc": N_("Disc"), "drum": N_("Drum"), "rotor": N_("Rotor"), "impeller": N_("Impeller"),
    "coupling": N_("Half coupling"),
}  # fmt: skip

ROLES = {"driven": N_("Driven"), "driving": N_("Driving")}
HANDS = {"right": N_("Right hand"), "left": N_("Left hand")}

SIDES = {"left": N_("To the left"), "right": N_("To the right")}

WORM_DIAMETER = Field(N_("Pitch diameter of the worm"), "d_1", "mm", low=0.1, high=LONGEST)
WORM_FRICTION = Field(
    N_("Friction of the teeth"), "mu", help=N_("If empty: that of bronze on hard steel, from the sliding speed."),
    low=0, high=0.5, advanced=True,
)  # fmt: skip
BELT_SECTION = Field(
    N_("Belt section"), help=N_("For the pulley's drawing. If empty: by its size, or flat above a belt factor of 2.5."),
    choices={**{name: name for name in ("SPZ", "SPA", "SPB", "SPC")}, "flat": N_("Flat")}, advanced=True,
)  # fmt: skip
BELT_GROOVES = Field(
    N_("Grooves"), help=N_("If empty: as many as the rim has room for."), low=1, high=20, advanced=True
)
_POSITION = Field(N_("Position"), "x", "mm", low=-LONGEST, high=LONGEST)
_MASS = Field(N_("Mass"), "m", "kg", low=0, high=1e8)
_DISC = Field(N_("Diameter of the disc"), "D", "mm", N_("For its inertia."), low=0, high=LONGEST, advanced=True)


class _Load(Input, frozen=True, kw_only=True, tag_field="kind"):
    label: ClassVar[str]

    name: Annotated[
        str, Field(N_("Name"), help=N_("Loads at one place that share a name have one label in the section."))
    ] = ""
    x_mm: Annotated[float, _POSITION]


class Force(_Load, frozen=True, kw_only=True, tag="force"):
    label = N_("Force")

    force_N: Annotated[
        Vector,
        Field(N_("Force"), "F", "N", N_("x runs along the shaft, y is up, z comes out of the drawing."),
              low=-HEAVIEST, high=HEAVIEST, parts=AXES),
    ] = ZERO  # fmt: skip
    y_mm: Annotated[float, Field(N_("Off the axis, y"), "y", "mm", low=-LONGEST, high=LONGEST, advanced=True)] = 0.0
    z_mm: Annotated[float, Field(N_("Off the axis, z"), "z", "mm", low=-LONGEST, high=LONGEST, advanced=True)] = 0.0
    moment_Nm: Annotated[
        Vector, Field(N_("Moment"), "M", "N·m", low=-HEAVIEST, high=HEAVIEST, parts=AXES, advanced=True)
    ] = ZERO


class Body(_Load, frozen=True, kw_only=True):
    """A load that has a mass, and so an inertia. The vibration stage judges the inertias, which only it needs."""

    polar_kg_m2: Annotated[
        float | None,
        Field(N_("Polar inertia"), "I_p", "kg·m²", N_("About the axis. If empty: from the disc's size, or none."),
              advanced=True),
    ] = None  # fmt: skip
    diametral_kg_m2: Annotated[
        float | None,
        Field(N_("Diametral inertia"), "I_d", "kg·m²",
              N_("About a diameter. If empty: from the disc's size, or half the polar inertia."), advanced=True),
    ] = None  # fmt: skip
    width_mm: Annotated[
        float | None,
        Field(N_("Width of the disc"), "b", "mm", N_("For its inertia."), low=0, high=LONGEST, advanced=True),
    ] = None
    hub: Annotated[
        str | None,
        Field(N_("Joint of the hub"), help=N_("If empty: one key, two where one is too little, or else a press fit."),
              choices=HUBS, advanced=True),
    ] = None  # fmt: skip


class Disc(Body, frozen=True, kw_only=True):
    """A mass that is drawn once it has a diameter."""

    mass_kg: Annotated[float, _MASS]
    disc_mm: Annotated[float | None, _DISC] = None
    shape: Annotated[
        str | None,
        Field(N_("Drawn as"), help=N_("It changes neither the mass nor the inertia. If empty: a disc."),
              choices=SHAPES, advanced=True),
    ] = None  # fmt: skip


class Mass(Disc, frozen=True, kw_only=True, tag="mass"):
    label = N_("Mass")
    starter: ClassVar[dict[str, Any]] = {"mass_kg": 10}


class Unbalance(Disc, frozen=True, kw_only=True, tag="unbalance"):
    label = N_("Unbalance")
    starter: ClassVar[dict[str, Any]] = {"mass_kg": 10, "eccentricity_mm": 0.05}

    eccentricity_mm: Annotated[
        float, Field(N_("Eccentricity"), "r", "mm", N_("From the axis to the centre of mass."), low=0, high=1e4)
    ]
    phase_deg: Annotated[
        float,
        Field(N_("Phase"), "phi", "°", N_("Its angle on the rotor, against the other unbalances."),
              low=-360, high=360, advanced=True),
    ] = 0.0  # fmt: skip
    weight: Annotated[
        str | None,
        Field(N_("Its weight"), help=N_("If empty: added, unless the same mass is already entered at this place."),
              choices={"added": N_("Added"), "left_out": N_("Left out")}, advanced=True),
    ] = None  # fmt: skip


class Wheel(Body, frozen=True, kw_only=True):
    """A gear, a pulley or a coupling: it brings a torque, typed or worked out from a power."""

    alternatives: ClassVar[tuple[tuple[str, ...], ...]] = (("torque_Nm",), ("power_W",))

    d_mm: Annotated[float, Field(N_("Pitch diameter"), "d", "mm", low=0.01, high=LONGEST)]
    torque_Nm: Annotated[
        float | None,
        Field(N_("Torque"), "T", "N·m", N_("Positive on a driven wheel, negative on a driving one."),
              low=-HEAVIEST, high=HEAVIEST),
    ] = None  # fmt: skip
    power_W: Annotated[
        float | None,
        Field(N_("or power"), "P", "W", N_("Positive where it enters the shaft."), low=-HEAVIEST, high=HEAVIEST),
    ] = None
    mass_kg: Annotated[
        float,
        Field(N_("Mass"), "m", "kg", N_("Its weight loads the shaft, and it lowers the critical speed."),
              low=0, high=1e8, advanced=True),
    ] = 0.0  # fmt: skip
    efficiency: Annotated[
        float,
        Field(N_("Efficiency"), "eta", help=N_("While it is driven, this share of its torque reaches the shaft."),
              low=0.05, high=1, advanced=True),
    ] = 1.0  # fmt: skip
    stage: Annotated[
        str | None,
        Field(N_("Set by the stage"), help=N_("A drive fills this in, for the wheels of its stages."), advanced=True),
    ] = None

    @property
    def drive_key(self) -> str:
        """The one of the `alternatives` that is given."""
        if self.torque_Nm is not None:
            return "torque_Nm"
        return "Ft_N" if self.power_W is None else "power_W"

    @property
    def drive(self) -> float:
        return float(getattr(self, self.drive_key))

    @property
    def net_drive(self) -> float:
        """What of it reaches the shaft."""
        return self.drive * self.efficiency if self.is_driven else self.drive

    @property
    def role(self) -> str:
        """One of ROLES. A driven wheel is pushed in the sense of rotation, and a driving one is held back."""
        return "driving" if self.drive < 0 else "driven"

    @property
    def is_driven(self) -> bool:
        return self.drive >= 0

    def _check_together(self) -> None:
        if (self.torque_Nm is None) == (self.power_W is None):
            raise InputError(_("Give either torque_Nm or power_W."), "torque_Nm")


class Toothed(Wheel, frozen=True, kw_only=True):
    """A wheel whose teeth meet those of another at one point of its pitch circle."""

    alternatives = (("torque_Nm",), ("power_W",), ("Ft_N",))

    Ft_N: Annotated[
        float | None,
        Field(N_("or tangential force"), "F_t", "N", N_("On the teeth, with the sign of its torque."),
              low=-HEAVIEST, high=HEAVIEST),
    ] = None  # fmt: skip
    mesh_deg: Annotated[
        float,
        Field(N_("Mesh position"), "theta", "°", N_("Where the teeth meet: 0° at the top (+y), 90° at +z."),
              low=-360, high=360),
    ] = 0.0  # fmt: skip
    pressure_deg: Annotated[float, Field(N_("Pressure angle"), "alpha_n", "°", low=0, high=45, advanced=True)] = 20.0
    width_mm: Annotated[
        float | None,
        Field(N_("Face width"), "b", "mm", N_("For its hub, the room that it needs and its inertia."),
              low=0, high=LONGEST, advanced=True),
    ] = None  # fmt: skip

    def _check_together(self) -> None:
        if [self.torque_Nm, self.power_W, self.Ft_N].count(None) != 2:
            raise InputError(_("Give one of torque_Nm, power_W and Ft_N."), "torque_Nm")


class Helical(Toothed, frozen=True, kw_only=True):
    helix_deg: Annotated[
        float, Field(N_("Helix angle"), "beta", "°", N_("Right hand positive; 0 for a spur gear."), low=-60, high=60)
    ] = 0.0
    module_mm: Annotated[
        float | None,
        Field(N_("Module"), "m_n", "mm", N_("For the height of its teeth. If empty: estimated."),
              low=0.01, high=100, advanced=True),
    ] = None  # fmt: skip

    @property
    def hand(self) -> str | None:
        """One of HANDS; None for straight teeth."""
        return ("left" if self.helix_deg < 0 else "right") if self.helix_deg else None


class Gear(Helical, frozen=True, kw_only=True, tag="gear"):
    label = N_("Gear")
    starter: ClassVar[dict[str, Any]] = {"d_mm": 80, "torque_Nm": 50}

    internal: Annotated[
        bool, Field(N_("Internal teeth"), help=N_("A ring: its mate pushes it outwards."), advanced=True)
    ] = False
    tip_mm: Annotated[
        float | None,
        Field(N_("Tip diameter"), "d_a", "mm", N_("Of outer teeth. If empty: two modules over the pitch circle."),
              low=0.1, high=2 * LONGEST, advanced=True),
    ] = None  # fmt: skip
    material: Annotated[
        str | None,
        Field(N_("Material"), help=N_("For the parts list. Teeth that are cut in the shaft give it their material."),
              choices=MATERIALS, advanced=True),
    ] = None  # fmt: skip
    pair: Annotated[
        str | None,
        Field(N_("Follows the gear pair"), help=N_("That pair then gives its size and torque, and the shaft's speed."),
              names="gear_pair", advanced=True),
    ] = None  # fmt: skip
    wheel: Annotated[
        str, Field(N_("Wheel of that pair"), choices={"driver": N_("driver"), "driven": N_("driven")}, advanced=True)
    ] = "driver"

    def emptied_by(self, key: str, value: Any) -> list[str]:
        """A figure that is typed over frees the wheel from its pair."""
        followed = key in ("d_mm", "torque_Nm", "power_W", "Ft_N", "pressure_deg", "helix_deg")
        return super().emptied_by(key, value) + ["pair"] * (followed and value != getattr(self, key))


class Bevel(Helical, frozen=True, kw_only=True, tag="bevel"):
    """Its position and its pitch diameter are those at mid-face."""

    label = N_("Bevel gear")
    starter: ClassVar[dict[str, Any]] = {"d_mm": 80, "torque_Nm": 50, "cone_deg": 45, "apex": "right"}

    cone_deg: Annotated[
        float, Field(N_("Pitch cone angle"), "delta", "°", N_("Between the axis and the teeth."), low=1, high=90)
    ]
    apex: Annotated[str, Field(N_("Apex of the cone"), choices=SIDES)]


class Threaded(Toothed, frozen=True, kw_only=True):
    """A worm or its wheel. The teeth slide, so friction takes part in the forces."""

    starts: Annotated[int, Field(N_("Starts of the worm"), "z_1", low=1, high=12)]
    module_mm: Annotated[float, Field(N_("Axial module"), "m_x", "mm", low=0.05, high=100)]
    hand: Annotated[str, Field(N_("Hand"), choices=HANDS)] = "right"
    friction: Annotated[float | None, WORM_FRICTION] = None


class Worm(Threaded, frozen=True, kw_only=True, tag="worm"):
    label = N_("Worm")
    starter: ClassVar[dict[str, Any]] = {"d_mm": 40, "torque_Nm": -10, "starts": 2, "module_mm": 4}

    @property
    def is_driven(self) -> bool:
        """An idle worm is not driven by its wheel."""
        return self.drive > 0


class WormWheel(Threaded, frozen=True, kw_only=True, tag="worm_wheel"):
    label = N_("Worm wheel")
    starter: ClassVar[dict[str, Any]] = {"d_mm": 160, "torque_Nm": 150, "starts": 2, "module_mm": 4, "worm_d_mm": 40}

    worm_d_mm: Annotated[float, WORM_DIAMETER]


class Pulled(Wheel, frozen=True, kw_only=True):
    """A wheel that a belt or a chain pulls at."""

    factor: Annotated[
        float, Field(N_("Belt factor"), "f_b", help=N_("The pull on the shaft over 2T/d."), positive=True, high=20)
    ]
    towards_deg: Annotated[
        float,
        Field(N_("Direction of pull"), "theta", "°", N_("0° is up (+y), 90° is +z, 180° is down."), low=-360, high=360),
    ]


class Belt(Pulled, frozen=True, kw_only=True, tag="belt"):
    label = N_("Belt")
    starter: ClassVar[dict[str, Any]] = {"d_mm": 100, "torque_Nm": 10, "factor": 2, "towards_deg": 180}

    section: Annotated[str | None, BELT_SECTION] = None
    grooves: Annotated[int | None, BELT_GROOVES] = None


class Sprocket(Pulled, frozen=True, kw_only=True, tag="chain"):
    label = N_("Sprocket")
    starter: ClassVar[dict[str, Any]] = {"d_mm": 100, "torque_Nm": 10, "factor": 1.25, "towards_deg": 180}

    factor: Annotated[
        float,
        Field(N_("Chain factor"), "f_b", help=N_("The pull on the shaft over 2T/d: 1, and up to 1.5 with shocks."),
              positive=True, high=20),
    ]  # fmt: skip


class Coupling(Wheel, frozen=True, kw_only=True, tag="coupling"):
    label = N_("Coupling")
    starter: ClassVar[dict[str, Any]] = {"d_mm": 80, "torque_Nm": 50}

    d_mm: Annotated[
        float, Field(N_("Working diameter"), "d", "mm", N_("Of its pins, claws or teeth."), low=0.01, high=LONGEST)
    ]
    factor: Annotated[
        float,
        Field(N_("Radial force, over 2T/d"), "f_b", help=N_("From misalignment. Allow 0.1 to 0.3 for a flexible one."),
              low=0, high=20),
    ] = 0.0  # fmt: skip
    towards_deg: Annotated[
        float,
        Field(N_("Direction of that force"), "theta", "°", N_("0° is up (+y), 90° is +z, 180° is down."),
              low=-360, high=360),
    ] = 180.0  # fmt: skip
    axial_factor: Annotated[
        float,
        Field(N_("Axial force, over 2T/d"), "f_a", help=N_("Along +x. Allow 0.15 for a toothed one."),
              low=-20, high=20, advanced=True),
    ] = 0.0  # fmt: skip


Load = Force | Mass | Unbalance | Gear | Bevel | Worm | WormWheel | Belt | Sprocket | Coupling


def is_same_wheel(one: Wheel, other: Wheel) -> bool:
    """Two meshes of one gear, as on an idler. Their working circles may differ a little."""
    alike = isinstance(one, Gear) and isinstance(other, Gear) and one.internal == other.internal
    return alike and one.x_mm == other.x_mm and abs(one.d_mm - other.d_mm) <= 0.1 * one.d_mm


def distinct_wheels(loads: Sequence[Load]) -> dict[int, dict[int, Wheel]]:
    """Each wheel by the row of its first load, with all the loads that are that wheel, by row."""
    found: dict[int, dict[int, Wheel]] = {}
    for row, load in enumerate(loads):
        if isinstance(load, Wheel):
            for first, own in found.items():
                if is_same_wheel(own[first], load):
                    own[row] = load
                    break
            else:
                found[row] = {row: load}
    return found
