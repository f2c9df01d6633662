"""The fit between a ring and its seat."""

from typing import NamedTuple

from palier.core.fits import clearance as gap
from palier.core.fits import iso286
from palier.core.fits.iso286 import Range, Zone
from palier.core.layout.places import BearingSet
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.plumbing.working import Log


class Seat(NamedTuple):
    zone: Zone | None
    ring: Range | None
    fit: Range | None = None
    probable: Range | None = None


_P4_CONFIRMED_MM = 50
# For a seat that takes no clearance away.
NEUTRAL = Seat(None, None, (0.0, 0.0), (0.0, 0.0))


def seat_limits(bearing_set: BearingSet, name: str, precision: str, zone: Zone | None) -> Seat:
    return _seat_in(bearing_set, name[0].isupper(), precision, zone)


def _seat_in(bearing_set: BearingSet, hole: bool, precision: str, zone: Zone | None) -> Seat:
    ring = gap.ring_tolerance(
        bearing_set.family,
        "outside" if hole else "bore",
        bearing_set.ratings.D if hole else bearing_set.ratings.d,
        precision,
    )
    if zone is None or ring is None:
        return Seat(zone, ring)
    fit = iso286.clearance(zone.limits, ring) if hole else iso286.clearance(ring, zone.limits)
    return Seat(zone, ring, fit, gap.probable(fit, ring, zone.limits))


def explain_seat(bearing_set: BearingSet, name: str | None, precision: str, log: Log, typed: bool) -> Seat:
    if name is None:
        return Seat(None, None)
    hole, zone = name[0].isupper(), None
    size = bearing_set.ratings.D if hole else bearing_set.ratings.d
    try:
        zone = iso286.zone(size, name)
    except InputError as error:
        if not typed:  # For a typed class that is a doubt, which the checks raise.
            log.info("table_gap", error.reason)
    return explain_zone(bearing_set, hole, precision, zone, log)


def explain_zone(bearing_set: BearingSet, hole: bool, precision: str, zone: Zone | None, log: Log) -> Seat:
    seat, size = _seat_in(bearing_set, hole, precision, zone), bearing_set.ratings.D if hole else bearing_set.ratings.d
    if seat.ring and precision == "P4" and not hole and size > _P4_CONFIRMED_MM:
        log.info("estimated", _("The P4 tolerance of a bore above 50 mm is an estimate. Confirm it with the maker."))
    if seat.ring is None and bearing_set.family.tolerance_table:
        text = _("The tables give no ring tolerance of class {precision} at {size} mm, so this fit is left out.")
        log.info("table_gap", text.format(precision=precision, size=show(size)))
    _explain_fit(seat, hole, log)
    return seat


def _explain_fit(seat: Seat, hole: bool, log: Log) -> None:
    zone = seat.zone
    if not (zone and seat.ring and seat.fit and seat.probable):
        return
    number, label = ("2", _("Fit in the housing")) if hole else ("1", _("Fit on the shaft"))
    (EI, ES), (ei, es) = (zone.limits, seat.ring) if hole else (seat.ring, zone.limits)
    source, name = ("ISO 286, ISO 492", zone.name) if zone.name else ("ISO 492", str(zone))
    least = log.step(label, f"J_{number}min", "EI - es", seat.fit[0], "µm", source=source, note=name, EI=EI, es=es)
    log.step(label, f"J_{number}max", "ES - ei", seat.fit[1], "µm", source=source, ES=ES, ei=ei)
    log.step(
        _("Tightest probable fit"), f"J_{number}p", "J_min + floor((T_1 + T_2 - sqrt(T_1 ** 2 + T_2 ** 2)) / 2)",
        seat.probable[0], "µm", note=_("the loosest moves inwards as much"), J_min=least, T_1=ES - EI, T_2=es - ei,
    )  # fmt: skip
