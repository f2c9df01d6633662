"""The figures of one support's fits."""

from typing import Annotated

import msgspec

from palier.core.fits.iso286 import Range
from palier.core.model.arrangement import RING_LOADS
from palier.core.plumbing.i18n import N_
from palier.core.plumbing.numbers import show
from palier.core.plumbing.schema import Field

_FIT_HELP = N_("Least and greatest clearance; negative is interference.")
_LIKELY_HELP = N_("The range that 99.7 % of parts fall in.")


def _microns(label: str, symbol: str, help: str = "", advanced: bool = True) -> Field:
    return Field(label, symbol, "µm", help, advanced=advanced)


class FitResult(msgspec.Struct, frozen=True, kw_only=True):
    """Ranges are (least, greatest). None stands for a figure that the tables do not give, or a seat with no class.

    A measured seat has no class.
    """

    inner_ring_load: Annotated[str, Field(N_("Inner ring load"), "inner", choices=RING_LOADS)]
    outer_ring_load: Annotated[str, Field(N_("Outer ring load"), "outer", choices=RING_LOADS)]
    shaft: str | None
    housing: str | None
    shaft_measured_mm: float | None = None
    housing_measured_mm: float | None = None
    tight: tuple[bool, bool] = (False, False)
    """Whether the seat on the shaft, and that in the housing, is one that holds its ring."""
    recommended_shaft: Annotated[str | None, Field(N_("Recommended shaft class"), "shaft", advanced=True)]
    recommended_housing: Annotated[str | None, Field(N_("Recommended housing class"), "housing", advanced=True)]
    solid_shaft: str | None = None
    """If the shaft is a tube: the class that is recommended for a solid one."""
    shaft_reason: str
    housing_reason: str
    shaft_size: Annotated[str | None, Field(N_("Shaft to machine"))] = None
    housing_size: Annotated[str | None, Field(N_("Housing to machine"))] = None
    bore_deviations_um: Range | None = None
    outside_deviations_um: Range | None = None
    shaft_deviations_um: Range | None = None
    housing_deviations_um: Range | None = None
    shaft_um: Annotated[Range | None, _microns(N_("Fit on the shaft"), "J_1", _FIT_HELP, False)] = None
    housing_um: Annotated[Range | None, _microns(N_("Fit in the housing"), "J_2", _FIT_HELP, False)] = None
    running_housing_um: Annotated[Range | None, _microns(N_("Fit in the warm housing"), "J_2run", _FIT_HELP)] = None
    probable_shaft_um: Annotated[Range | None, _microns(N_("Probable fit on the shaft"), "J_1p", _LIKELY_HELP)] = None
    probable_housing_um: Annotated[Range | None, _microns(N_("Probable fit in the housing"), "J_2p", _LIKELY_HELP)] = (
        None
    )
    initial_clearance_um: Annotated[Range | None, _microns(N_("Clearance as delivered"), "G_0")] = None
    mounted_clearance_um: Annotated[
        Range | None, _microns(N_("Mounted clearance"), "G_m", N_("Cold, with the worst-case fits."), False)
    ] = None
    fit_loss_um: Annotated[Range | None, _microns(N_("Lost to the probable fits"), "DeltaG_f")] = None
    mean_fit_loss_um: float | None = None
    housing_relief_um: float = 0.0
    """How much of that loss, which is the cold one, a warm housing gives back."""
    thermal_loss_um: Annotated[float, _microns(N_("Lost to temperature"), "DeltaG_T")] = 0.0
    operating_clearance_um: Annotated[
        Range | None, _microns(N_("Operating clearance"), "G_op", N_("Warm, with the probable fits."), False)
    ] = None
    mean_operating_clearance_um: Annotated[float | None, _microns(N_("Mean operating clearance"), "G_mean")] = None
    least_clearance_um: Annotated[
        float | None, _microns(N_("Least probable clearance"), "G_p", N_("When running. One bearing in 700 has less."))
    ] = None
    running_class: str = "CN"
    """The class whose clearance as delivered is nearest to the mean one when running, and no larger than its own."""
    radial_play_um: Annotated[
        Range | None,
        _microns(N_("Radial play of the shaft"), "J_tot", N_("Both fits and the mounted clearance."), False),
    ] = None
    heating_C: Annotated[float | None, Field(N_("Heat the bearing to"), "theta_1", "°C", N_("A rough guide."))] = None
    housing_heating_C: Annotated[
        float | None, Field(N_("Heat the housing to"), "theta_2", "°C", N_("A rough guide."))
    ] = None
    drive_up_mm: Annotated[
        Range | None, Field(N_("Axial drive-up"), "s", "mm", N_("Of a tapered bore, from where it first sits snug."))
    ] = None
    pressed_on: bool = False
    pressed_in: bool = False

    @property
    def names(self) -> tuple[str | None, str | None]:
        """Of each seat: its class, or its measured diameter."""
        shaft, housing = (
            f"Ø{show(own, 7)}" if own else None for own in (self.shaft_measured_mm, self.housing_measured_mm)
        )
        return shaft or self.shaft, housing or self.housing
