"""All that a support's seats feel of the machine round them."""

from typing import NamedTuple

from palier.core.fits.iso286 import Zone
from palier.core.model.arrangement import Preload


class Site(NamedTuple):
    """`measured` has the zones of the shaft's seat and of the housing's, where a measured size counts.

    `housing_C` is None for a housing that grows as steel does. The arrangement's `preload` may pass this support by:
    then it is not `preloaded`.
    """

    measured: tuple[Zone | None, Zone | None]
    shaft_bore: float
    material: str
    housing_C: float | None
    excess_strain: float
    warmth_K: float
    preload: Preload | None
    preloaded: bool
