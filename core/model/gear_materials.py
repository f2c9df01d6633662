"""What a gear is made of."""

from typing import Annotated

from palier.core.plumbing.i18n import N_
from palier.core.plumbing.schema import Field, Input

TREATMENTS = {"carburised": N_("Carburised")}


class GearMaterial(Input, frozen=True, kw_only=True):
    shorthand = "name"

    name: Annotated[str | None, Field(N_("Material"))] = None
    treatment: Annotated[str | None, Field(N_("Treatment"), choices=TREATMENTS)] = None
    sigma_Hlim_MPa: Annotated[
        float | None, Field(N_("Endurance of the flank"), "sigma_Hlim", "MPa", low=50, high=2500)
    ] = None
    sigma_Flim_MPa: Annotated[
        float | None, Field(N_("Endurance of the root"), "sigma_Flim", "MPa", low=10, high=1000)
    ] = None
