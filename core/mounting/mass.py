"""The mass of the shaft and the bearings."""

import math
from typing import NamedTuple

from palier.core.model.bearing import Bearing
from palier.core.model.project import Project
from palier.core.shape.plan import Plan

STEEL_KG_MM3 = 7.85e-6
# The share of its envelope that a bearing fills: medians of the catalogue. Nine in ten lie between 0.63 and 0.83.
_USUAL_FILL, _FILLS = 0.72, {"insert_ball": 0.43, "needle_roller_thrust": 0.5}


class Masses(NamedTuple):
    """`estimated` if a bearing has no listed mass."""

    shaft_kg: float
    bearings_kg: float
    estimated: bool

    @property
    def total_kg(self) -> float:
        return self.shaft_kg + self.bearings_kg


def masses_of(plan: Plan, project: Project) -> Masses | None:
    """Of the shaft as it is drawn, without its keyways and grooves. None while a support has no bearing."""
    sets = [(support.bearing, support.bearing_count) for support in project.support if support.bearing]
    if len(sets) < len(project.support):
        return None
    volume = sum(step.area * (step.x1 - step.x0) for step in plan.shaft)
    return Masses(
        volume * project.shaft.density_kg_m3 / 1e9,
        sum(count * bearing_mass(bearing) for bearing, count in sets),
        any(bearing.mass_kg is None for bearing, _count in sets),
    )


def bearing_mass(bearing: Bearing) -> float:
    """As listed, or else estimated."""
    envelope = math.pi / 4 * (bearing.D_mm**2 - bearing.d_mm**2) * bearing.B_mm
    return bearing.mass_kg or _FILLS.get(bearing.type, _USUAL_FILL) * STEEL_KG_MM3 * envelope
