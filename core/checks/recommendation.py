"""The one preload that Palier recommends, as it is told."""

import msgspec

from palier.core.plumbing.working import Cure


class Recommendation(msgspec.Struct, frozen=True, kw_only=True):
    """The cold preload: a force, or with none an end play, as a negative offset. `cure` is the edit that takes it."""

    force_N: float
    offset_um: float | None = None
    reason: str
    cure: Cure


def sets_preload(cure: Cure) -> bool:
    return any(key == "arrangement.preload" or key.endswith(".set_preload_N") for key in cure.set)
