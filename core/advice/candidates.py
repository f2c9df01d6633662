"""A row of a ranking."""

import math
from typing import NamedTuple

from palier.core.checks.rework import Rework
from palier.core.model.bearing import Bearing
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.working import Cure

# What the screen can find. `palier select --json` prints these codes.
FAULTS = {
    "life": N_("life too short"),
    "s0": N_("s0 too low"),
    "speed": N_("too fast for it"),
    "overload": N_("beyond the life formula"),
    "axial": N_("axial load too high"),
    "unopposed": N_("needs an opposed bearing"),
    "minimum_load": N_("below its minimum load"),
    "D": N_("D too large"),
    "B": N_("B too large"),
    "overlap": N_("overlaps the next support"),
    "locating": N_("cannot hold the shaft both ways"),
    "radial": N_("takes no radial load"),
}
# A near miss lacks at most this factor, life being counted as load rating.
NEAR = 1.25


class Candidate(NamedTuple):
    """The figures of the worse support, if two take the bearing. `others_h` is the shortest life elsewhere.

    Only a `confirmed` one has been through the whole analysis, and has a running life and the `verdict` on the design.
    The figures of the others come from the screen, where they may be `estimated`. `shaft` is the edit that the typed
    shaft needed to take this bearing. In parts that exist, the figures hold once the `rework` is done, and `seated`
    says whether the bearing then fits them; it is None if nothing exists, or too little is known of it.
    """

    bearing: Bearing
    life_h: float = math.nan
    s0: float = math.nan
    P_N: float = math.nan
    C_required_N: float = math.nan
    others_h: float = math.nan
    faults: tuple[str, ...] = ()
    near: bool = False
    estimated: bool = False
    refusal: str = ""
    confirmed: bool = False
    running_life_h: float = math.nan
    verdict: str | None = None
    fault_names: tuple[str, ...] = ()
    shaft: Cure | None = None
    rework: tuple[Rework, ...] = ()
    seated: bool | None = None

    @property
    def drops_in(self) -> bool | None:
        return self.seated and not self.rework

    @property
    def passes(self) -> bool:
        return self.confirmed and not (self.faults or self.refusal)

    @property
    def pending(self) -> bool:
        """The screen has nothing against it, and it waits for the whole analysis."""
        return not (self.confirmed or self.faults or self.refusal)

    @property
    def reason(self) -> str:
        return self.refusal or ", ".join(self.fault_names or [_(FAULTS[fault]) for fault in self.faults])
