"""All that is calculated of a drive, beside its shafts."""

from collections.abc import Mapping

import msgspec

from palier.core.calculation import Calculation
from palier.core.drive.train import Train
from palier.core.model.project import Project


class DriveCalculation(msgspec.Struct, frozen=True, kw_only=True):
    project: Project
    train: Train


def calculate_drive(project: Project, train: Train, shafts: Mapping[str, Calculation | None]) -> DriveCalculation:
    """`shafts` holds None for one that could not be calculated."""
    return DriveCalculation(project=project, train=train)
