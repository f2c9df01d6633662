"""Which ring must be tight, and the seat classes that SKF's tables recommend."""

import math
from typing import NamedTuple

import numpy as np

from palier.core import tables
from palier.core.layout.places import BearingSet
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, show
from palier.core.tables.tolerance_classes import read_class

# One load rules when it is at least this many times the other.
_CLEARLY = 2.0
_HEAVY_PEAKS = 1.5
_NORMAL_LOAD = 0.1
_TRAVELLING = "rotating_or_indeterminate"
# An estimate of the share of the heaviest load below which a loose ring is not made to creep.
_SLIGHT = 0.2


class Advice(NamedTuple):
    name: str | None
    reason: str
    beyond_table: bool = False
    solid_name: str | None = None
    """If the shaft is a tube: the class that a solid one would take."""


class HousingDuty(NamedTuple):
    """A bearing that `floats` can only follow the shaft by sliding in its seat; one of an opposed pair should too."""

    floats: bool
    must_slide: bool
    thin: bool
    load_factor: float
    warmth_K: float
    light_alloy: bool = False
    radially_free: bool = False


def ring_loads(shaft_rotates: bool, fixed: float, turning: float) -> tuple[str, str]:
    """The kinds of load on the inner and the outer ring. A load rotates for a ring if it travels round it.

    >>> ring_loads(True, 1000, 0), ring_loads(True, 0, 1000)[0], ring_loads(True, 1000, 900)[0]
    (('rotating', 'stationary'), 'stationary', 'indeterminate')
    """
    if fixed < _CLEARLY * turning and turning < _CLEARLY * fixed:
        return "indeterminate", "indeterminate"
    return ("rotating", "stationary") if shaft_rotates == (fixed >= turning) else ("stationary", "rotating")


def ring_loads_over(shaft_rotates: bool, fixed: Num, turning: Num) -> tuple[str, str]:
    """The same over many states. If they disagree both rings need a close seat; slight loads have no say."""
    if not np.count_nonzero(turning):
        return ring_loads(shaft_rotates, 1.0, 0.0)
    peak = fixed + turning
    counted = peak >= _SLIGHT * peak.max()
    if (fixed >= _CLEARLY * turning)[counted].all():
        return ring_loads(shaft_rotates, 1.0, 0.0)
    if (turning >= _CLEARLY * fixed)[counted].all():
        return ring_loads(shaft_rotates, 0.0, 1.0)
    return "indeterminate", "indeterminate"


def is_tight(name: str | None) -> bool:
    """Whether a ring seated in this class is held: shafts from j on, housings from K on."""
    return name is not None and read_class(name)[0] >= ("k" if name[0].isupper() else "j")


def _load_band(ratio: float) -> str:
    band = _("light load") if ratio <= 0.05 else _("normal load") if ratio <= 0.1 else _("heavy load")
    return f"{band}, P/C = {show(ratio, 3)}"


def advise_shaft(bearing_set: BearingSet, ring_load: str, ratio: float, axial_only: bool) -> Advice:
    """For a solid steel shaft; `ratio` is P/C."""
    family, bore = bearing_set.family, bearing_set.ratings.d
    if bearing_set.bearing.taper:
        reason = _("A tapered bore takes no cylindrical fit: drive it up a tapered seat, or a sleeve on a shaft in h9.")
        return Advice(None, reason)
    if family.raceway_class:
        name = _seat_for(_rows(family.shaft_seats, "any"), ratio, bore)
        return Advice(name, _("The shaft is the raceway: harden and grind it. Its class sets the clearance."))
    if not family.carries_radial:
        return Advice(_rows(family.shaft_seats, "axial_only")[0]["class"], _light_seat())
    if axial_only and ring_load == "rotating":
        return Advice(_rows(family.rolling.name, "axial_only")[0]["class"], _light_seat())
    if ring_load == "stationary" and family.is_thrust:
        name = _rows(family.shaft_seats, "stationary")[0]["class"]
        return Advice(name, _("The load stands still on the shaft washer, so a light seat will do."))
    if ring_load == "stationary":
        return Advice("g6", _("The load stands still on the inner ring, so it may slide (h6 if it need not)."))
    if family.for_spindles and ratio <= _NORMAL_LOAD and bore <= 200:
        name = _seat_for(_rows("super_precision", _TRAVELLING), ratio, bore)
        return Advice(name, _("A spindle bearing needs a close and light seat: a tighter one raises its preload."))
    table = _rows(family.shaft_seats or family.rolling.name, _TRAVELLING)
    found = _seat_for(table, ratio, bore)
    reason = (
        _("The load travels round the inner ring, so it must be tight: {band}.")
        if ring_load == "rotating"
        else _("The load's direction is not settled, so the inner ring must be tight: {band}.")
    )
    name = found or _seat_for(table, _NORMAL_LOAD, bore)
    return Advice(name, reason.format(band=_load_band(ratio)), beyond_table=found is None)


def advise_locked_shaft(bearing_set: BearingSet, ratio: float, fastest: float) -> Advice:
    """For an insert bearing: the coarsest shaft that its load and its speed allow (SKF)."""
    family = bearing_set.family
    grade = read_class(_seat_for(_rows(family.shaft_seats, "any"), ratio, bearing_set.ratings.d) or "h6")[1]
    while grade > 6 and fastest > family.speed_on_shaft(bearing_set.ratings, grade):
        grade -= 1
    reason = _("Screws or a collar lock it on a sliding seat, which load and speed make finer: {band}.")
    return Advice(f"h{grade}", reason.format(band=_load_band(ratio)))


def _light_seat() -> str:
    return _("The load is axial only, so a light seat will do.")


def _rows(kind: str, ring_load: str) -> tuple[tables.Row, ...]:
    return tables.rows_where("shaft_fits", bearing=kind, inner_ring_load=ring_load)


def _seat_for(table: tuple[tables.Row, ...], ratio: float, bore: float) -> str | None:
    ratio = max(ratio, 1e-9)
    row = tables.band([row for row in table if (row["PC_over"] or 0) < ratio <= (row["PC_incl"] or math.inf)], bore)
    return row["class"] if row and "+" not in row["class"] else None


def _housing_of_its_own(bearing_set: BearingSet, ring_load: str, duty: HousingDuty) -> Advice | None:
    """For the families that the table of radial bearings does not hold for."""
    family = bearing_set.family
    if duty.radially_free:
        return Advice(None, _("Leave it room all round in the housing, so that it takes no radial load."))
    if family.locked_to_shaft:
        return Advice(None, _("Its sphered outside sits in the maker's own housing: there is no seat to machine."))
    if family.cage_only:
        return Advice(None, _("The shaft centres the cage. Leave it room in the housing, and harden both faces."))
    if family.shaft_seats == "drawn_cup":
        return Advice("R6" if duty.light_alloy else "N6", _("The thin cup is held, and made round, by its press fit."))
    if not family.carries_radial and family.rolling.name == "ball":
        return Advice("H8", _("The housing washer must be free to centre itself."))
    if not family.carries_radial:
        return Advice("H7", _light_seat())
    if family.is_thrust and ring_load != "stationary":
        return Advice("M7", _("The load travels round the housing washer, so it must be tight."))
    if family.for_spindles and ring_load == "stationary":
        return Advice("H6", _("The load stands still on the outer ring, so it may slide."))
    return None


def advise_housing(bearing_set: BearingSet, ring_load: str, ratio: float, duty: HousingDuty) -> Advice:
    """For a one-piece housing of steel or cast iron."""
    peaks, band = duty.load_factor >= _HEAVY_PEAKS, _load_band(ratio)
    if own := _housing_of_its_own(bearing_set, ring_load, duty):
        return own
    if ring_load == "stationary":
        if bearing_set.ratings.D > 250 or duty.warmth_K > 10:
            return Advice(
                "G7", _("The load stands still on the outer ring; large or warm, it needs more room to slide.")
            )
        return Advice("H7", _("The load stands still on the outer ring, so it may slide."))
    if ring_load == "rotating":
        name = "M7" if ratio <= 0.05 else "N7"
        if ratio > 0.1 and (duty.thin or peaks):
            name = "P7"
        return Advice(name, _("The load travels round the outer ring, so it must be tight: {band}.").format(band=band))
    name = "J7" if ratio <= (0.1 if duty.must_slide else 0.05) else "K7"
    if peaks:
        name = "M7"
    if duty.floats and name != "J7":
        reason = _(
            "The load's direction is not settled, and would call for {name}; but this floating ring must slide. "
            "A cylindrical roller bearing could be tight in both seats."
        )
        return Advice("J7", reason.format(name=name))
    return Advice(
        name, _("The load's direction is not settled, so the outer ring needs a close seat: {band}.").format(band=band)
    )
