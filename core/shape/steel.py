"""The strength of the shaft's steel."""

import re
from functools import lru_cache
from typing import NamedTuple

from palier.core import tables
from palier.core.model.shaft import Shaft

# Re/Rm of common steels lies between these. The strength that is not typed takes the safe end.
_LOW_RATIO, _HIGH_RATIO = 0.5, 0.85


class Steel(NamedTuple):
    """`up_to_mm` is the largest bar for which the standard guarantees these figures."""

    yield_MPa: float
    tensile_MPa: float
    source: str = ""
    up_to_mm: float | None = None
    estimated: bool = False


def steel_of(shaft: Shaft, bar_mm: float) -> Steel | None:
    if shaft.material:
        sizes = _sizes(shaft.material)
        return next((steel for steel in sizes if bar_mm <= (steel.up_to_mm or 0)), sizes[-1])
    if shaft.yield_MPa:
        return Steel(
            shaft.yield_MPa, shaft.tensile_MPa or shaft.yield_MPa / _HIGH_RATIO, estimated=not shaft.tensile_MPa
        )
    return Steel(_LOW_RATIO * shaft.tensile_MPa, shaft.tensile_MPa, estimated=True) if shaft.tensile_MPa else None


@lru_cache(maxsize=16)
def _sizes(material: str) -> list[Steel]:
    rows = [row for row in tables.rows("materials") if row["name"].startswith(f"{material} (")]
    return [
        Steel(row["yield_MPa"], row["tensile_MPa"], row["source"], float(re.findall(r"\d+", row["name"])[-1]))
        for row in rows
    ]
