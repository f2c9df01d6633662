"""The shaft's steel, and its strength in a bar of the shaft's size."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from palier.core import tables
from palier.core.model.shaft import Shaft

DEFAULT_STEELS = ("C45 +QT", "42CrMo4 +QT")
"""With no steel chosen, the shaft is of the first of these that is strong enough."""

# Re/Rm of common steels lies between these. The strength that is not typed takes the safe end.
_LOW_RATIO, _HIGH_RATIO = 0.5, 0.85
_LARGEST_BAR_MM = 300


class Steel(NamedTuple):
    """`name` is empty for typed strengths. In a bar thicker than its standard covers, the figures are `reduced`."""

    name: str
    yield_MPa: float
    tensile_MPa: float
    source: str = ""
    estimated: bool = False
    reduced: bool = False
    by_default: bool = False


@lru_cache(maxsize=64)
def steels_for(shaft: Shaft, bar_mm: float) -> tuple[Steel, ...]:
    """The one that was chosen, or else the default ones. Typed strengths are taken as those of this bar."""
    if shaft.material:
        return (_listed(shaft.material, bar_mm),)
    if shaft.yield_MPa:
        tensile = shaft.tensile_MPa or shaft.yield_MPa / _HIGH_RATIO
        return (Steel("", shaft.yield_MPa, tensile, estimated=not shaft.tensile_MPa),)
    if shaft.tensile_MPa:
        return (Steel("", _LOW_RATIO * shaft.tensile_MPa, shaft.tensile_MPa, estimated=True),)
    names = DEFAULT_STEELS[:1] if shaft.existing else DEFAULT_STEELS  # A shaft that is made does not get stronger.
    return tuple(_listed(name, bar_mm)._replace(by_default=True) for name in names)


def _listed(material: str, bar_mm: float) -> Steel:
    rows = (row for row in tables.rows("materials") if row["name"].startswith(f"{material} ("))
    by_size = {float(re.findall(r"\d+", row["name"])[-1]): row for row in rows}
    up_to = min((size for size in by_size if bar_mm <= size), default=max(by_size))
    row = by_size[up_to]
    steel = Steel(material, row["yield_MPa"], row["tensile_MPa"], row["source"])
    if bar_mm <= up_to:
        return steel
    listed, actual = (size_factors(size, material.endswith("+QT")) for size in (up_to, bar_mm))
    return steel._replace(
        yield_MPa=steel.yield_MPa * actual[0] / listed[0],
        tensile_MPa=steel.tensile_MPa * actual[1] / listed[1],
        reduced=True,
    )


def size_factors(bar_mm: float, quenched: bool) -> tuple[float, float]:
    """K1 of DIN 743-2, for the yield and the tensile strength: a thick bar hardens less deeply.

    >>> [round(factor, 2) for factor in size_factors(300, quenched=True)]
    [0.57, 0.67]
    """

    def falling(slope: float, start: float) -> float:
        return 1 - slope * math.log10(min(max(bar_mm, start), _LARGEST_BAR_MM) / start)

    return (falling(0.34, 16), falling(0.26, 16)) if quenched else (falling(0.26, 32), falling(0.23, 100))
