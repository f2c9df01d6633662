"""What the shaft is made of, and how it is taken. Its steps are the project's segments."""

from typing import Annotated

from palier.core.model.mounting import EXISTING_HELP
from palier.core.model.operation import LONGEST
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Field, Input

STEELS = {name: name for name in ("S235", "S275", "S355", "C45 +N", "C45 +QT", "42CrMo4 +QT")}


def _strength(label: str, symbol: str) -> Field:
    return Field(label, symbol, "MPa", low=20, high=3000, advanced=True)


class Shaft(Input, frozen=True, kw_only=True):
    alternatives = (("material",), ("yield_MPa", "tensile_MPa"))

    material: Annotated[
        str | None,
        Field(N_("Steel of the shaft"), help=N_("If empty: C45 +QT, or 42CrMo4 +QT where that is too weak."),
              choices=STEELS),
    ] = None  # fmt: skip
    yield_MPa: Annotated[float | None, _strength(N_("or its yield strength"), "R_e")] = None
    tensile_MPa: Annotated[float | None, _strength(N_("and its tensile strength"), "R_m")] = None
    safety: Annotated[
        float,
        Field(N_("Required safety"), "s", help=N_("Against yield and fatigue at a notch."), low=1, high=20,
              advanced=True),
    ] = 1.5  # fmt: skip
    own_weight: Annotated[
        bool,
        Field(
            N_("The shaft carries its own weight"), help=N_("Adds the weight of the shaft that is drawn to the loads.")
        ),
    ] = False
    rigid: Annotated[
        bool,
        Field(N_("Rigid shaft, as in a course"), help=N_("Its bending then neither tilts nor loads the bearings.")),
    ] = False
    existing: Annotated[bool, Field(N_("The shaft exists"), help=EXISTING_HELP, advanced=True)] = False
    start_mm: Annotated[
        float,
        Field(N_("Start of the shaft"), "x_0", "mm", N_("Where the first segment starts."),
              low=-2 * LONGEST, high=2 * LONGEST, advanced=True),
    ] = 0.0  # fmt: skip
    E_MPa: Annotated[
        float,
        Field(N_("Young's modulus"), "E", "MPa", N_("Steel 210 000, titanium 110 000, aluminium 70 000."),
              low=500, high=1e6, advanced=True),
    ] = 210_000.0  # fmt: skip
    poisson: Annotated[float, Field(N_("Poisson's ratio"), "nu", low=0, high=0.5, advanced=True)] = 0.3
    density_kg_m3: Annotated[
        float,
        Field(N_("Density"), "rho", "kg/m³", N_("Steel 7850, titanium 4500, aluminium 2700."),
              low=1, high=25_000, advanced=True),
    ] = 7850.0  # fmt: skip

    @property
    def G_MPa(self) -> float:
        return self.E_MPa / (2 * (1 + self.poisson))

    def _check_together(self) -> None:
        if self.material and (self.yield_MPa or self.tensile_MPa):
            raise InputError(_("Give either the material or its strengths."), "material")
        if self.yield_MPa and self.tensile_MPa and self.tensile_MPa < self.yield_MPa:
            raise InputError(_("The tensile strength cannot be below the yield strength."), "tensile_MPa")
