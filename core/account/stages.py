"""The figures of one stage of a drive, with their working."""

from typing import Annotated

import msgspec

from palier.core.drive.calculation import DriveCalculation
from palier.core.plumbing.i18n import N_
from palier.core.plumbing.schema import Field, tag_of
from palier.core.plumbing.working import Log


class StageResult(msgspec.Struct, frozen=True, kw_only=True):
    kind: str
    ratio: Annotated[float, Field(N_("Ratio"), "i", help=N_("The driver's speed over the driven one's."))]
    efficiency: Annotated[float, Field(N_("Efficiency"), "eta", digits=3)]
    a_mm: Annotated[float | None, Field(N_("Centre distance"), "a", "mm", digits=6)]


def describe_stage(drive: DriveCalculation, name: str, log: Log) -> StageResult:
    flow = drive.train.stages[name]
    link = flow.link
    return StageResult(
        kind=tag_of(type(link.stage)), ratio=1 / abs(link.turns), efficiency=flow.efficiency, a_mm=link.a_mm or None
    )
