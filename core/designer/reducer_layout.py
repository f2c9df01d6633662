"""Where the wheels and the bearings of a reducer lie: its stages side by side, between two walls.

Shaft k drives stage k. All count x from the inside of the left wall. The gaps are estimates of usual practice.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from palier.core.gears.geometry import mesh_of
from palier.core.model.arrangement import Support
from palier.core.model.mounting import Housing
from palier.core.model.project import Project
from palier.core.model.stages import GearStage
from palier.core.results import Results
from palier.core.shape.standard import hub_length

# What a first shaft is sized for, in MPa, with the torque alone.
_SHEAR = 25.0
# The metal between two bores, over the larger one: room for a bolt of the split.
_WEB = 0.16
_BARE_SHAFT = Project(
    housing=Housing(material="cast_iron"), support=(Support(name="A", x_mm=0), Support(name="B", x_mm=1))
)


class Girth(NamedTuple):
    """Of a shaft: its seats' bore, its bearings' largest outside and their widths, its thickest step, and its hub."""

    bore: float
    D: float
    widths: tuple[float, float]
    crest: float
    hub: float


def first_girth(torque_Nm: float) -> Girth:
    """Before it is designed."""
    bore = max(5 * math.ceil((5100 * torque_Nm / _SHEAR) ** (1 / 3) / 5), 15)
    width = 0.3 * bore + 7
    return Girth(bore, 1.75 * bore + 8, (width, width), 1.35 * bore, hub_length(round(1.15 * bore), 1e3 * torque_Nm))


def girth_of(results: Results, first: Girth) -> Girth:
    plan, supports = results.plan, results.project.support
    left, right = (own.bearing for own in supports)
    assert plan and left and right
    hubs = (hub_length(hub.d, hub.wheel.torque) for hub in plan.hubs if hub.seat)
    return Girth(
        bore=max(left.d_mm, right.d_mm),
        D=max(left.D_mm, right.D_mm),
        widths=(left.B_mm * supports[0].bearing_count, right.B_mm * supports[1].bearing_count),
        crest=max(step.d for step in plan.shaft),
        hub=max(hubs, default=first.hub),
    )


def gap_for(girth: Girth) -> int:
    """Beside a wheel: room for a shoulder or a spacer, and for a cast wall to be out of place."""
    return max(round(0.2 * girth.bore), 8)


def least_distance(girths: Sequence[Girth], index: int, before: GearStage | None) -> float:
    """Of a stage: its shafts' bores stay apart, and the wheel `before` it clears its driven shaft."""
    driver, driven = girths[index], girths[index + 1]
    bores = (driver.D + driven.D) / 2 + _WEB * max(driver.D, driven.D)
    return max(bores, (mesh_of(before).da[1] + driven.crest) / 2 + gap_for(driven) / 2) if before else bores


def laid_out(project: Project, stages: Sequence[GearStage], girths: Sequence[Girth]) -> Project:
    """The drive with these stages in place, and its shafts' supports in the walls. What they hold is kept."""
    placed, x = [], 0
    for stage, girth in zip(stages, girths[1:], strict=True):
        middle = x + gap_for(girth) + math.ceil(max(stage.width_mm, girth.hub) / 2)
        placed.append(stage.replace(x_mm=(middle, middle)))
        x = 2 * middle - x - gap_for(girth)
    inside, shafts = x + gap_for(girths[-1]), {}
    names = [stages[0].shafts[0], *(stage.shafts[1] for stage in stages)]
    for name, girth in zip(names, girths, strict=True):
        left, right = (math.ceil(width / 2) + 3 for width in girth.widths)
        # A shaft's end comes out on the side that is farther from its wheel: the input's right, the output's left.
        if len(stages) == 1:
            left, right = (left, max(right, left + 1)) if name == names[0] else (max(left, right + 1), right)
        shaft = project.shafts.get(name) or _BARE_SHAFT
        first, second = shaft.support
        shafts[name] = shaft.replace(support=(first.replace(x_mm=-left), second.replace(x_mm=inside + right)))
    return project.replace(stage=tuple(placed), shafts=shafts)
