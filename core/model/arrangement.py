"""The supports, how they share the thrust, and the shaft between them."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Any, ClassVar, Self

import msgspec

from palier.core.model.bearing import Bearing
from palier.core.model.bearing_kinds import CLEARANCE_CLASSES, PRECISIONS, SPINDLE_CLASSES
from palier.core.model.made import NOTHING_MADE, Made
from palier.core.model.mounting import Stops
from palier.core.model.naming import take_suffixes
from palier.core.model.operation import HEAVIEST, LONGEST
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Field, Input
from palier.core.tables.tolerance_classes import read_class

KINDS = {
    "single": N_("One bearing"),
    "locating_floating": N_("Locating and floating"),
    "cross_located": N_("Cross-located"),
    "O": N_("Opposed in O"),
    "X": N_("Opposed in X"),
}
RING_LOADS = {"rotating": N_("rotating"), "stationary": N_("stationary"), "indeterminate": N_("indeterminate")}
PRELOAD_CLASSES = ("GA", "GB", "GC")
SET_CLASSES = ("CA", "CB", "CC", *PRELOAD_CLASSES)
NO_BEARINGS = N_("This project has no bearings.")
_RING_LOAD_HELP = N_("Overrules the kind of load that is worked out for this ring.")
_MEASURED_HELP = N_("The diameter of a seat that exists. It takes the place of the class.")


def _plain(names: tuple[str, ...]) -> dict[str, str]:
    return {name: name for name in names}


class Preload(Input, frozen=True, kw_only=True):
    alternatives = (("force_N",), ("offset_um",), ("class",), ("spring",))

    kind: Annotated[
        str,
        Field(N_("Preload"), help=N_("A rigid preload shifts with temperature; a spring holds its force."),
              choices={"rigid": N_("Rigid"), "spring": N_("Spring")}),
    ] = "rigid"  # fmt: skip
    force_N: Annotated[float | None, Field(N_("Preload force"), "F_p", "N", low=0, high=HEAVIEST)] = None
    offset_um: Annotated[
        float | None,
        Field(N_("or offset"), "delta_p", "µm", N_("Axial overlap of both bearings together; negative for end play."),
              low=-5000, high=2000),
    ] = None  # fmt: skip
    class_: Annotated[
        str | None, Field(N_("or class"), help=N_("Of a matched 40° pair."), choices=_plain(SET_CLASSES))
    ] = msgspec.field(default=None, name="class")
    spring: Annotated[
        str | None,
        Field(N_("or spring"), help=N_("The name of one of the project's springs: it gives rate and largest force."),
              names="spring"),
    ] = None  # fmt: skip
    rate_N_mm: Annotated[
        float | None, Field(N_("Spring rate"), "k_s", "N/mm", N_("If empty, the force stays constant."), low=0.01)
    ] = None
    spring_at: Annotated[
        str | None,
        Field(N_("Spring at support"), help=N_("If empty: the support that the thrust relieves."),
              names="support", advanced=True),
    ] = None  # fmt: skip
    nut_pitch_mm: Annotated[
        float | None,
        Field(N_("Pitch of the nut"), "p", "mm", N_("If empty: that of the nut in the drawing, or else 1 mm."),
              low=0.1, high=10, advanced=True),
    ] = None  # fmt: skip

    def _check_together(self) -> None:
        given = [value for value in (self.force_N, self.offset_um, self.class_, self.spring) if value is not None]
        if self.kind == "spring" and (len(given) != 1 or (self.force_N is None and self.spring is None)):
            raise InputError(_("A spring preload takes either force_N or the name of a spring."), "force_N")
        if self.kind == "rigid" and (len(given) != 1 or self.spring is not None):
            raise InputError(_("A rigid preload takes one of force_N, offset_um and class."), "force_N")


class Arrangement(Input, frozen=True, kw_only=True):
    kind: Annotated[str, Field(N_("Arrangement"), choices=KINDS)]
    Ka_N: Annotated[
        float | None,
        Field(N_("Thrust"), "K_a", "N", N_("With typed bearing loads: the outer axial force, positive towards +x."),
              low=-HEAVIEST, high=HEAVIEST),
    ] = None  # fmt: skip
    preload: Annotated[Preload | None, Field(N_("Preload"))] = None
    adjusted_ring: Annotated[
        str | None,
        Field(N_("Ring that is adjusted"),
              help=N_("The ring that the nut, shim or spring moves. If empty: inner in O, outer in X."),
              choices={"inner": N_("Inner ring"), "outer": N_("Outer ring")}, advanced=True),
    ] = None  # fmt: skip


class Fit(Input, frozen=True, kw_only=True):
    shaft: Annotated[str | None, Field(N_("Shaft class"), help=N_("Such as k5. If empty: as recommended."))] = None
    housing: Annotated[str | None, Field(N_("Housing class"), help=N_("Such as H7. If empty: as recommended."))] = None
    shaft_measured_mm: Annotated[
        float | None,
        Field(N_("Shaft, as measured"), "d", "mm", _MEASURED_HELP, low=0.1, high=2e4, digits=7, advanced=True),
    ] = None
    housing_measured_mm: Annotated[
        float | None,
        Field(N_("Housing, as measured"), "D", "mm", _MEASURED_HELP, low=0.1, high=2e4, digits=7, advanced=True),
    ] = None
    clearance: Annotated[
        str,
        Field(N_("Clearance class"), help=N_("The radial clearance of the bearing as delivered. CN is normal."),
              choices=_plain(CLEARANCE_CLASSES)),
    ] = "CN"  # fmt: skip
    precision: Annotated[str, Field(N_("Ring tolerances"), choices=PRECISIONS, advanced=True)] = "Normal"
    inner_ring_load: Annotated[
        str | None, Field(N_("Inner ring load"), help=_RING_LOAD_HELP, choices=RING_LOADS, advanced=True)
    ] = None
    outer_ring_load: Annotated[
        str | None, Field(N_("Outer ring load"), help=_RING_LOAD_HELP, choices=RING_LOADS, advanced=True)
    ] = None
    shaft_bore_mm: Annotated[
        float | None,
        Field(N_("Bore of the shaft"), "d_s", "mm", N_("If empty: that of the shaft segment."), low=0, advanced=True),
    ] = None
    housing_mm: Annotated[
        float | None,
        Field(
            N_("Outside of the housing"), "D_h", "mm", N_("If empty: a thick housing."), positive=True, advanced=True
        ),
    ] = None

    def _check_together(self) -> None:
        for key, text in (("shaft", self.shaft), ("housing", self.housing)):
            if text is not None:
                try:
                    read_class(text, hole=key == "housing")
                except InputError as error:
                    raise error.under(key) from None


class Support(Input, frozen=True, kw_only=True):
    alternatives = (("set_preload",), ("set_preload_N",))

    name: Annotated[str, Field(N_("Name"))]
    x_mm: Annotated[
        float, Field(N_("Position"), "x", "mm", N_("The middle of the bearing or set."), low=-LONGEST, high=LONGEST)
    ]
    bearing: Annotated[Bearing | None, Field(N_("Bearing"), help=N_("Left out: reactions only."))] = None
    locating: Annotated[bool, Field(N_("Locating"), help=N_("This support holds the shaft axially."))] = False
    set: Annotated[
        str | None,
        Field(N_("Matched set"), help=N_("Two bearings side by side."),
              choices={"O": N_("Pair in O"), "X": N_("Pair in X"), "tandem": N_("Tandem")}),
    ] = None  # fmt: skip
    set_count: Annotated[
        int,
        Field(N_("Bearings in the set"), "i", help=N_("Of three in O or X, two face the thrust. Four are two and two."),
              low=2, high=4, advanced=True),
    ] = 2  # fmt: skip
    set_preload: Annotated[
        str | None,
        Field(N_("Class of the pair"),
              help=N_("CA to CC: axial clearance. GA to GC: preload. EL to H: preload of super-precision bearings."),
              choices=_plain(SET_CLASSES) | SPINDLE_CLASSES),
    ] = None  # fmt: skip
    set_preload_N: Annotated[
        float | None, Field(N_("or its preload"), "F_p", "N", low=0, high=HEAVIEST, advanced=True)
    ] = None
    radially_free: Annotated[
        bool,
        Field(N_("Radially free"),
              help=N_("A four-point or spherical thrust bearing with room in its housing takes the thrust alone."),
              advanced=True),
    ] = False  # fmt: skip
    Fr_N: Annotated[float | None, Field(N_("Radial load"), "F_r", "N", low=0, high=HEAVIEST)] = None
    Fa_N: Annotated[float | None, Field(N_("Axial load"), "F_a", "N", low=-HEAVIEST, high=HEAVIEST)] = None
    fit: Annotated[Fit, Field(N_("Fits"))] = Fit()
    stops: Annotated[Stops, Field(N_("Stops"), advanced=True)] = Stops()
    made: Annotated[Made, Field(N_("Existing parts"), advanced=True)] = NOTHING_MADE
    operating_clearance_um: Annotated[
        float | None,
        Field(N_("Operating clearance"), "s", "µm", N_("Radial, for the elastic model. If empty: from the fits."),
              low=-500, high=3000, advanced=True),
    ] = None  # fmt: skip
    k_axial_N_um: Annotated[
        float | None,
        Field(N_("Axial stiffness"), "k_a", "N/µm", N_("Typed at both supports, it selects the linear preload model."),
              low=0.01, high=1e6, advanced=True),
    ] = None  # fmt: skip
    k_radial_N_um: Annotated[
        float | None,
        Field(N_("Radial stiffness"), "k_r", "N/µm",
              N_("For the critical speeds, in place of the bearing's own. The support is then free to tilt."),
              low=0.001, high=1e7, advanced=True),
    ] = None  # fmt: skip
    k_housing_N_um: Annotated[
        float | None,
        Field(N_("Housing stiffness"), "k_h", "N/µm", N_("Radial and axial. If empty: a rigid housing."),
              low=0.1, high=1e7, advanced=True),
    ] = None  # fmt: skip
    tilt: Annotated[
        str,
        Field(N_("Tilt"), help=N_("Whether a bearing on its own may tilt."),
              choices={"held": N_("Held"), "free": N_("Free")}, advanced=True),
    ] = "held"  # fmt: skip

    def __post_init__(self) -> None:
        given: object = self.fit
        super().__post_init__()
        if self.bearing and self.bearing.suffixes:
            for name, value in take_suffixes(self, given if isinstance(given, dict) else ()).items():
                msgspec.structs.force_setattr(self, name, value)

    def replace(self, **changes: Any) -> Self:
        if "bearing" in changes:  # Its suffixes are taken over when a support is made.
            return type(self)(**(msgspec.structs.asdict(self) | changes))
        return super().replace(**changes)

    @property
    def bearing_count(self) -> int:
        return self.set_count if self.set else 1

    @property
    def has_typed_loads(self) -> bool:
        return self.Fr_N is not None or self.Fa_N is not None

    def _check_together(self) -> None:
        if not self.name.strip():
            raise InputError(_("Give it a name."), "name")
        if self.set_preload is not None and self.set_preload_N is not None:
            raise InputError(_("Give either set_preload or set_preload_N."), "set_preload")


def check_support_names(names: Iterable[str], supports: Sequence[Support], key: str) -> None:
    """Raises InputError, under `key`, for the first name that no support has."""
    known = [support.name for support in supports]
    for name in names:
        if name not in known:
            reason = _("No support is called “{name}”. Choose among: {names}.")
            raise InputError(reason.format(name=name, names=", ".join(known)), key)


class Segment(Input, frozen=True, kw_only=True):
    starter: ClassVar[dict[str, Any]] = {"length_mm": 100, "d_mm": 25}

    length_mm: Annotated[float, Field(N_("Length"), "l", "mm", low=0.01, high=LONGEST)]
    d_mm: Annotated[float, Field(N_("Diameter"), "d", "mm", low=0.1, high=2e4)]
    bore_mm: Annotated[float, Field(N_("Bore"), "d_i", "mm", low=0, high=2e4)] = 0.0

    def _check_together(self) -> None:
        if self.bore_mm >= self.d_mm:
            raise InputError(_("The bore must be smaller than the diameter."), "bore_mm")
