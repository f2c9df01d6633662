"""What a gear is made of. The limits are those of ISO 6336-5 for the usual quality, MQ."""

from typing import Annotated, Any, ClassVar, NamedTuple

from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.schema import Field, Input


class Treatment(NamedTuple):
    """`group` is the standard's. A limit in MPa is its line's slope times the hardness, plus its offset."""

    label: str
    group: str
    scale: str
    hardnesses: tuple[int, int]
    usual_hardness: int
    flank: tuple[float, float]
    root: tuple[float, float]


TREATMENTS = {
    "normalised": Treatment(N_("Normalised steel"), "St", "HB", (110, 210), 150, (1, 190), (0.455, 69)),
    "tempered": Treatment(N_("Tempered carbon steel"), "V", "HV", (135, 210), 200, (0.925, 360), (0.24, 163)),
    "tempered_alloy": Treatment(N_("Tempered alloy steel"), "V", "HV", (200, 360), 280, (1.313, 373), (0.425, 187)),
    "carburised": Treatment(N_("Carburised steel"), "Eh", "HV", (660, 800), 700, (0, 1500), (0, 425)),
    "induction_hardened": Treatment(
        N_("Induction-hardened steel"), "IF", "HV", (500, 570), 550, (0.541, 882), (0.138, 290)
    ),
    "nitrided": Treatment(N_("Nitrided steel"), "NT", "HV", (650, 900), 750, (0, 1250), (0, 420)),
    "grey_iron": Treatment(N_("Grey iron"), "GG", "HB", (150, 240), 200, (1.033, 132), (0.256, 8)),
}


class Grade(NamedTuple):
    """The hardness is a usual one, which the drawing must then ask for. A hard core gives its own `sigma_Flim`."""

    label: str
    treatment: str
    hardness: int
    sigma_Flim: float | None = None


GRADES = {
    "16MnCr5": Grade(N_("16MnCr5, carburised"), "carburised", 700),
    "18CrNiMo7-6": Grade(N_("18CrNiMo7-6, carburised, core of 30 HRC"), "carburised", 700, 500),
    "31CrMoV9": Grade(N_("31CrMoV9, nitrided"), "nitrided", 750),
    "42CrMo4 hardened": Grade(N_("42CrMo4, induction hardened to 550 HV"), "induction_hardened", 550),
    "C45 hardened": Grade(N_("C45, induction hardened to 520 HV"), "induction_hardened", 520),
    "34CrNiMo6": Grade(N_("34CrNiMo6, tempered to 310 HV"), "tempered_alloy", 310),
    "42CrMo4": Grade(N_("42CrMo4, tempered to 280 HV"), "tempered_alloy", 280),
    "C45": Grade(N_("C45, tempered to 200 HV"), "tempered", 200),
    "E335": Grade(N_("E335, normalised, 180 HB"), "normalised", 180),
    "E295": Grade(N_("E295, normalised, 150 HB"), "normalised", 150),
    "EN-GJL-250": Grade(N_("EN-GJL-250, grey iron of 200 HB"), "grey_iron", 200),
}
USUAL_GRADE = "16MnCr5"
MATERIALS = {key: own.label for key, own in GRADES.items()} | {key: own.label for key, own in TREATMENTS.items()}
_BY_STANDARD = N_("If empty: by ISO 6336-5, for the usual quality MQ.")


class GearMaterial(Input, frozen=True, kw_only=True):
    shorthand = "name"
    starter: ClassVar[dict[str, Any]] = {"name": USUAL_GRADE}
    alternatives = (("name",), ("treatment",))

    name: Annotated[str | None, Field(N_("Material"), choices={key: own.label for key, own in GRADES.items()})] = None
    treatment: Annotated[
        str | None, Field(N_("or kind of material"), choices={key: own.label for key, own in TREATMENTS.items()})
    ] = None
    hardness: Annotated[
        float | None,
        Field(N_("Hardness of the flanks"), "H", low=100, high=900, advanced=True,
              help=N_("In HB for normalised steel and grey iron, else in HV. If empty: a usual one.")),
    ] = None  # fmt: skip
    sigma_Hlim_MPa: Annotated[
        float | None, Field(N_("Endurance of the flank"), "sigma_Hlim", "MPa", _BY_STANDARD, low=50, high=2500)
    ] = None
    sigma_Flim_MPa: Annotated[
        float | None, Field(N_("Endurance of the root"), "sigma_Flim", "MPa", _BY_STANDARD, low=10, high=1000)
    ] = None

    @property
    def treated(self) -> str:
        """The key of its treatment."""
        return self.treatment or GRADES[self.name or USUAL_GRADE].treatment

    def emptied_by(self, key: str, value: Any) -> list[str]:
        """The figures of one material are not those of the next."""
        figures = ["hardness", "sigma_Hlim_MPa", "sigma_Flim_MPa"]
        is_another = key in ("name", "treatment") and value != getattr(self, key)
        return self.excluded_by(key) + (figures if is_another else [])

    def _check_together(self) -> None:
        if not (self.name or self.treatment):
            raise InputError(_("Choose a material by its name, or give its treatment."), "name")
        if self.name and self.treated != GRADES[self.name].treatment:
            raise InputError(_("This name stands for another treatment. Give only one of the two."), "treatment")
        treatment = TREATMENTS[self.treated]
        low, high = treatment.hardnesses
        if self.hardness is not None and not low <= self.hardness <= high:
            reason = _("ISO 6336-5 covers this material from {low} to {high} {scale}. Give a hardness in that range.")
            raise InputError(reason.format(low=low, high=high, scale=treatment.scale), "hardness")
