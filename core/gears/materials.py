"""A gear's material in the figures that ISO 6336 asks for."""

from functools import lru_cache
from typing import NamedTuple

from palier.core.model.gear_materials import GRADES, TREATMENTS, USUAL_GRADE, GearMaterial
from palier.core.model.stages import GearStage

STEEL_MPA, POISSON = 206000.0, 0.3
_IRON_MPA = 118000.0
_HB_PER_HV = 0.95
_USUAL = GearMaterial(name=USUAL_GRADE)
# The slip layer ρ′ in mm, and the yield strength in MPa that it stands for.
_NOTCHES = {
    "normalised": (0.0833, 300.0),
    "tempered": (0.0281, 500.0),
    "tempered_alloy": (0.0194, 600.0),
    "carburised": (0.003, 0.0),
    "induction_hardened": (0.003, 0.0),
    "nitrided": (0.1005, 0.0),
    "grey_iron": (0.31, 0.0),
}


class Metal(NamedTuple):
    """`group` is St, V, Eh, IF, NT or GG. `hardness` is on the scale of its treatment."""

    typed: GearMaterial
    group: str
    hardness: float
    sigma_Hlim: float
    sigma_Flim: float
    E: float
    slip_layer: float
    Re: float

    @property
    def is_surface_hardened(self) -> bool:
        return self.group in ("Eh", "IF", "NT")

    @property
    def HB(self) -> float:
        return self.hardness * (1.0 if TREATMENTS[self.typed.treated].scale == "HB" else _HB_PER_HV)


@lru_cache(maxsize=32)
def metal_of(material: GearMaterial) -> Metal:
    """
    >>> metal = metal_of(GearMaterial(name="C45"))
    >>> round(metal.sigma_Hlim), round(metal.sigma_Flim)
    (545, 211)
    """
    treatment, grade = TREATMENTS[material.treated], GRADES.get(material.name or "")
    (flank_slope, flank), (root_slope, root) = treatment.flank, treatment.root
    hardness = material.hardness or (grade.hardness if grade else treatment.usual_hardness)
    return Metal(
        material,
        treatment.group,
        hardness,
        material.sigma_Hlim_MPa or flank_slope * hardness + flank,
        material.sigma_Flim_MPa or (grade.sigma_Flim if grade else None) or root_slope * hardness + root,
        _IRON_MPA if treatment.group == "GG" else STEEL_MPA,
        *_NOTCHES[material.treated],
    )


def metals_of(stage: GearStage) -> tuple[Metal, Metal]:
    driver, driven = stage.materials or (_USUAL, _USUAL)
    return metal_of(driver), metal_of(driven)
