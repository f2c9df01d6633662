"""What a user asks of a design beyond its task."""

from typing import Annotated

from palier.core.layout.joint import joint_of
from palier.core.model.bearing import Bearing
from palier.core.plumbing.i18n import N_
from palier.core.plumbing.schema import Field, Input
from palier.core.results import Results


class Wishes(Input, frozen=True, kw_only=True):
    no_play: Annotated[bool, Field(N_("No play is allowed"), help=N_("The bearings are preloaded."))] = False
    tilt: Annotated[
        str,
        Field(
            N_("Against tilt"),
            choices={"any": N_("No special need"), "swivel": N_("Must swivel"), "stiff": N_("Must be stiff")},
        ),
    ] = "any"
    sealed: Annotated[bool, Field(N_("Sealed for life"), help=N_("Closed bearings, which keep their grease."))] = False
    matched: Annotated[bool, Field(N_("Matched parts are allowed"))] = True
    D_max_mm: Annotated[float | None, Field(N_("Largest outside diameter"), "D_max", "mm", positive=True)] = None

    @property
    def excused(self) -> tuple[str, ...]:
        """The checks that warn of the very thing that is wished."""
        return ("joint",) if self.tilt == "swivel" else ()

    def admits(self, bearing: Bearing) -> bool:
        return (bearing.is_sealed or not self.sealed) and bearing.D_mm <= (self.D_max_mm or bearing.D_mm)

    def are_met_by(self, results: Results) -> bool:
        """As the machine runs."""
        calculation, supports = results.inner, results.project.support
        if calculation is None or not all(own.bearing and self.admits(own.bearing) for own in supports):
            return False
        if (self.no_play or self.tilt == "stiff") and not (
            calculation.preloading and calculation.preloading.running_force > 0
        ):
            return False
        joint = joint_of(calculation.layout)
        return {"swivel": joint == "ball", "stiff": joint == "pivot"}.get(self.tilt, True)
