"""A measured seat against the class that the maker advises."""

from typing import NamedTuple

from palier.core.checks.findings import Findings
from palier.core.checks.seat_cures import advised_zone, seat_cures
from palier.core.fits.clearance import middle
from palier.core.fits.iso286 import Range, Zone, zone
from palier.core.fits.results import FitResult
from palier.core.fits.seats import is_tight
from palier.core.layout.places import Place
from palier.core.model.made import PARTS
from palier.core.model.project import Project
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show

# All estimates: makers give a class, and no limit of wear.
LEAST_GRIP, LEAST_ON_A_TUBE = 1 / 3, 0.6
"""The shares of the advised mean interference that a tight seat must keep."""
# The loosest classes in the makers' tables, and how many times their play ruins a seat.
_LOOSEST, _RUINOUS_PLAY = {"shaft": "f6", "housing": "G7"}, 3.0
# The interference in µm for each mm of diameter at which a ring may crack: twice what makers allow.
_CRACKING = 2.0


class _Seat(NamedTuple):
    """`looser` is by how many µm it is looser than the advised zone, and `tighter` the same the other way."""

    part: str
    advised: Zone
    deviation: float
    fit: Range | None
    load: str
    tight: bool

    @property
    def looser(self) -> float:
        return self.advised.lower - self.deviation if self.part == "shaft" else self.deviation - self.advised.upper

    @property
    def tighter(self) -> float:
        return -self.looser - self.width

    @property
    def width(self) -> float:
        return self.advised.upper - self.advised.lower


def check_measured(project: Project, place: Place, fit: FitResult, log: Findings) -> None:
    for part, load, tight in zip(PARTS, (fit.inner_ring_load, fit.outer_ring_load), fit.tight, strict=True):
        if getattr(fit, f"{part}_measured_mm") is None:
            continue
        advised = advised_zone(place, fit, part)
        if advised is None:
            log.warn("measured_seat", _("The tables advise no class here, so the measured seat is not judged."))
            continue
        seat = _Seat(part, advised, getattr(fit, f"{part}_deviations_um")[0], getattr(fit, f"{part}_um"), load, tight)
        if seat.looser <= 0 and seat.tighter <= 0:
            log.info("measured_seat", _figures(seat))
            continue
        level, code, text = _too_loose(place, fit, seat) if seat.looser > 0 else _too_tight(place, fit, seat)
        cures = None if level == "info" else seat_cures(project, place, fit, [part])
        getattr(log, level)(code, f"{_figures(seat)} {text}", cures)


def _figures(seat: _Seat) -> str:
    if seat.looser > 0:
        text = _("The seat measures Ø{measured}, {amount} µm looser than the advised {size}.")
    elif seat.tighter > 0:
        text = _("The seat measures Ø{measured}, {amount} µm tighter than the advised {size}.")
    else:
        text = _("The seat measures Ø{measured}, within the advised {size}.")
    measured = show(seat.advised.size + seat.deviation / 1e3, 7)
    return text.format(measured=measured, amount=show(max(seat.looser, seat.tighter)), size=seat.advised)


def _needs_its_class(place: Place, seat: _Seat) -> bool:
    """Whether the seat is a raceway, takes a ring that is locked to it, or gives a thin cup its size."""
    assert place.bearing_set
    family = place.bearing_set.family
    if seat.part == "shaft":
        return bool(family.raceway_class) or family.locked_to_shaft
    return family.shaft_seats == "drawn_cup"


def _too_loose(place: Place, fit: FitResult, seat: _Seat) -> tuple[str, str, str]:
    ruined = seat.looser > seat.width
    if _needs_its_class(place, seat):
        return "fault" if ruined else "warn", "seat_worn", _("This kind of bearing needs its seat within that class.")
    if seat.load != "stationary" and place.carries_radial:
        if not seat.tight and (is_tight(seat.advised.name) or ruined):
            return "fault", "loose_ring_creeps", _("The load moves round this ring, which is loose and will creep.")
        if not seat.tight or _grips_too_little(fit, seat):
            return "warn", "seat_worn", _("It grips less than this load calls for: the ring may creep.")
        return "info", "measured_seat", _("It still grips the ring.")
    loosest = zone(seat.advised.size, _LOOSEST[seat.part])
    allowed = max(map(abs, (*loosest.limits, *seat.advised.limits)))
    if abs(seat.deviation) > allowed:
        level = "fault" if abs(seat.deviation) > _RUINOUS_PLAY * allowed else "warn"
        return level, "seat_worn", _("The ring has so much play that it will hammer its seat.")
    return "info", "measured_seat", _("No load moves round this ring, so that play does no harm.")


def _grips_too_little(fit: FitResult, seat: _Seat) -> bool:
    if seat.fit is None or seat.fit[1] > 0:
        return True
    grip, share = -middle(seat.fit), LEAST_ON_A_TUBE if seat.part == "shaft" and fit.solid_shaft else LEAST_GRIP
    return grip < share * (grip + seat.looser + seat.width / 2)


def _too_tight(place: Place, fit: FitResult, seat: _Seat) -> tuple[str, str, str]:
    far = seat.tighter > seat.width
    if _needs_its_class(place, seat):
        return "fault" if far else "warn", "seat_too_tight", _("This kind of bearing needs its seat within that class.")
    if far and seat.fit and -middle(seat.fit) > _CRACKING * seat.advised.size:
        return "fault", "seat_too_tight", _("So much interference may crack the ring.")
    if far:
        return "warn", "seat_too_tight", _("It grips much more than this load calls for, and strains the ring.")
    other_is_tight = fit.tight[seat.part == "shaft"]
    floats = not (place.locating or place.side or place.slides_inside)
    if (floats and other_is_tight and not seat.tight and seat.fit and seat.fit[0] < 0) or not place.carries_radial:
        return "warn", "seat_too_tight", _("This ring must be free to move, and may stick.")
    return "info", "measured_seat", _("The clearance is calculated with it.")
