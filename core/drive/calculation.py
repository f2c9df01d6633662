"""All that is calculated of a drive, beside its shafts."""

from collections.abc import Mapping

import msgspec

from palier.core.calculation import Calculation
from palier.core.drive.gaps import Gap, gaps_of
from palier.core.drive.placing import Placing, place_shafts
from palier.core.drive.teeth import Teeth, rate_teeth
from palier.core.drive.train import Train
from palier.core.drive.unfolding import with_sound_casings
from palier.core.model.project import Project


class DriveCalculation(msgspec.Struct, frozen=True, kw_only=True):
    project: Project
    train: Train
    placing: Placing
    gaps: tuple[Gap, ...]
    teeth: dict[str, Teeth]


def calculate_drive(project: Project, train: Train, shafts: Mapping[str, Calculation | None]) -> DriveCalculation:
    """`shafts` holds None for one that could not be calculated."""
    placing = place_shafts(train, {name: own.mounting.plan for name, own in shafts.items() if own and own.mounting})
    placing = with_sound_casings(placing)
    teeth = rate_teeth(project, train, shafts)
    return DriveCalculation(project=project, train=train, placing=placing, gaps=gaps_of(placing), teeth=teeth)
