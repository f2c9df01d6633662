"""Each support's ring loads, seats and mounting temperatures."""

from contextlib import suppress
from functools import lru_cache

import numpy as np
from msgspec.structs import replace

from palier.core.families.seals import HOTTEST_MOUNTING_C
from palier.core.fits import clearance as gap
from palier.core.fits import seats
from palier.core.fits.fitting import Seat, explain_seat, explain_zone
from palier.core.fits.inch_rings import for_inch_rings
from palier.core.fits.iso286 import zone
from palier.core.fits.measured import measured_zone
from palier.core.fits.remaining import remaining_clearances
from palier.core.fits.results import FitResult
from palier.core.fits.site import Site
from palier.core.fits.tapered_bore import drive_up
from palier.core.fits.tube import for_tube, shaft_bore
from palier.core.fits.warm_housing import warm_seat
from palier.core.layout.places import BearingSet, Layout, Place
from palier.core.model.arrangement import RING_LOADS, Fit
from palier.core.model.bearing import Bearing
from palier.core.model.mounting import EXPANSION_PER_K, HOUSING_EXPANSION_PER_K
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _, language
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import SILENT, Log
from palier.core.states.states import States
from palier.core.statics.loads import Statics

# Ordinary rings keep their size up to this temperature (SKF).
HOTTEST_BEARING_C = 120
# An estimate: makers ask for a tighter seat in a "thin-walled" housing, and give no figure for it.
_THIN_HOUSING = 1.3


def assess_fits(layout: Layout, states: States, statics: Statics, log: Log) -> dict[str, FitResult]:
    """The seats that SKF's tables recommend over the steps that turn, their ISO 286 limits and the clearance left."""
    fits = {}
    for place, bearing_set in layout.bearing_sets:
        own = log.at(place.name, "fits", "SKF")
        chosen = _choose_seats(layout, states, place, bearing_set, statics, own)
        site = _site_of(layout, place, bearing_set, chosen)
        if log is SILENT:
            fit = _kept_measure(site, place, replace(chosen, shaft_reason="", housing_reason=""), language())
            fits[place.name] = replace(fit, shaft_reason=chosen.shaft_reason, housing_reason=chosen.housing_reason)
        else:
            fits[place.name] = _measure(site, place, bearing_set, chosen, own)
    return fits


def _site_of(layout: Layout, place: Place, bearing_set: BearingSet, fit: FitResult) -> Site:
    ratings, preload, strain = bearing_set.ratings, layout.arrangement.preload, layout.excess_strain
    return Site(
        measured=(
            measured_zone(layout, place, "shaft", ratings.d) if _has_seat(bearing_set, fit, False) else None,
            measured_zone(layout, place, "housing", ratings.D) if _has_seat(bearing_set, fit, True) else None,
        ),
        shaft_bore=shaft_bore(layout, place, ratings.d),
        material=layout.project.housing.material,
        housing_C=layout.housing_C if strain else None,
        excess_strain=strain,
        warmth_K=layout.operation.temperature_difference_K,
        preload=preload,
        preloaded=preload is not None and bool(place.side or place.locating or place is layout.spring_floater),
    )


def _has_seat(bearing_set: BearingSet, fit: FitResult, hole: bool) -> bool:
    """Whether that ring has a cylindrical seat at all."""
    return fit.recommended_housing is not None if hole else not bearing_set.bearing.taper


@lru_cache(maxsize=256)
def _kept_measure(site: Site, place: Place, fit: FitResult, _language: str) -> FitResult:
    """A load enters only by the classes that it calls for, so most edits leave this as it is."""
    assert place.bearing_set
    return _measure(site, place, place.bearing_set, fit, SILENT)


def _measure(site: Site, place: Place, bearing_set: BearingSet, fit: FitResult, log: Log) -> FitResult:
    typed, precision = place.support.fit, place.precision
    if precision != typed.precision:
        log.info("precision_assumed", _("A super-precision bearing is made to P5 or finer: P5 is assumed."))
    fit, shaft = _seat_of(site, place, bearing_set, fit, "shaft", log)
    fit, housing = _seat_of(site, place, bearing_set, fit, "housing", log)
    warm = warm_seat(site, housing, bearing_set.ratings.D, log)
    fit = replace(
        fit,
        tight=(_holds(shaft, fit.shaft, fit.recommended_shaft), _holds(housing, fit.housing, fit.recommended_housing)),
        shaft_size=str(shaft.zone) if shaft.zone else None,
        housing_size=str(housing.zone) if housing.zone else None,
        shaft_deviations_um=shaft.zone.limits if shaft.zone else None,
        housing_deviations_um=housing.zone.limits if housing.zone else None,
        bore_deviations_um=shaft.ring,
        outside_deviations_um=housing.ring,
        shaft_um=shaft.fit,
        housing_um=housing.fit,
        running_housing_um=warm.fit,
        probable_shaft_um=shaft.probable,
        probable_housing_um=housing.probable,
    )
    fit = _with_inner_mounting(bearing_set, fit, shaft, log)
    fit = _with_outer_mounting(site, bearing_set, fit, housing, log)
    if bearing_set.bearing.taper:
        travel, shaft = drive_up(bearing_set, log)
        fit = replace(fit, drive_up_mm=travel)
    if not bearing_set.family.carries_radial:
        return fit
    return remaining_clearances(site, place, bearing_set, fit, shaft, housing, warm, log)


def _seat_of(
    site: Site, place: Place, bearing_set: BearingSet, fit: FitResult, part: str, log: Log
) -> tuple[FitResult, Seat]:
    """A measured size takes the place of the class, where the ring has a cylindrical seat at all."""
    hole, typed, name = part == "housing", place.support.fit, getattr(fit, part)
    measured = getattr(typed, f"{part}_measured_mm")
    if measured is not None and not _has_seat(bearing_set, fit, hole):
        text = _("The measured Ø{size} is not used. {reason}")
        log.info("seat_not_used", text.format(size=show(measured, 7), reason=getattr(fit, f"{part}_reason")))
    elif found := site.measured[hole]:
        fit = replace(fit, **{part: None, f"{part}_measured_mm": measured})
        return fit, explain_zone(bearing_set, hole, place.precision, found, log)
    return fit, explain_seat(bearing_set, name, place.precision, log, bool(getattr(typed, part)))


def _holds(seat: Seat, name: str | None, advised: str | None) -> bool:
    """A measured seat holds if it grips most rings, or if it lies in a tight class that is advised."""
    if name or seat.zone is None:
        return seats.is_tight(name)
    with suppress(InputError):
        if advised and seats.is_tight(advised):
            lower, upper = zone(seat.zone.size, advised).limits
            if lower <= seat.zone.lower <= upper:
                return True
    return gap.middle(seat.fit) < 0 if seat.fit else False


def hottest_to_mount(bearing: Bearing) -> float:
    return HOTTEST_MOUNTING_C if bearing.is_sealed else HOTTEST_BEARING_C


def _with_inner_mounting(bearing_set: BearingSet, fit: FitResult, shaft: Seat, log: Log) -> FitResult:
    """A tight inner ring is heated, or pressed on if the bearing would get too hot."""
    if not (shaft.fit and fit.tight[0] and bearing_set.family.has_inner_ring):
        return fit
    hottest = hottest_to_mount(bearing_set.bearing)
    heating = _heating(_("Heat the bearing to"), "theta_1", shaft, bearing_set.ratings.d, hottest, log)
    if heating is None:
        text = _("Heating would pass the {limit} that this bearing bears. Press it on, pushing on the inner ring.")
        log.info("press_on", text.format(limit=show_with_unit(hottest, "°C")))
    return replace(fit, heating_C=heating, pressed_on=heating is None)


def _with_outer_mounting(site: Site, bearing_set: BearingSet, fit: FitResult, housing: Seat, log: Log) -> FitResult:
    """A tight outer ring goes into a heated housing, or is pressed in."""
    if not fit.tight[1]:
        return fit
    if housing.fit:
        label, expansion = _("Heat the housing to"), HOUSING_EXPANSION_PER_K[site.material]
        heating = _heating(label, "theta_2", housing, bearing_set.ratings.D, HOTTEST_BEARING_C, log, expansion)
        return replace(fit, housing_heating_C=heating, pressed_in=heating is None)
    return replace(fit, pressed_in=True) if bearing_set.family.tolerance_table is None else fit


def _heating(
    label: str, symbol: str, seat: Seat, diameter: float, hottest: float, log: Log, expansion: float = EXPANSION_PER_K
) -> float | None:
    """None where the heat would harm the bearing, so that it must be pressed."""
    assert seat.fit
    if gap.heating_temperature(label, symbol, -seat.fit[0], diameter, SILENT, expansion) > hottest:
        log.read(label, symbol, None, "°C", source=_("rough guide"), note=_("too hot for a bearing: use a press"))
        return None
    return gap.heating_temperature(label, symbol, -seat.fit[0], diameter, log, expansion)


def _choose_seats(
    layout: Layout, states: States, place: Place, bearing_set: BearingSet, statics: Statics, log: Log
) -> FitResult:
    operation, typed, loads = layout.operation, place.support.fit, statics.supports[place.index]
    # A ring creeps only while it turns, so a step at rest has no say unless nothing ever turns.
    counted = states.weights > 0
    P = statics.equivalent(place).P * counted
    heaviest = int(P.argmax())
    fixed, turning = loads.fixed[counted], loads.turning[counted]
    inner, outer = seats.ring_loads_over(operation.rotating == "shaft", fixed, turning)
    inner, outer = typed.inner_ring_load or inner, typed.outer_ring_load or outer
    if log is not SILENT:
        _explain_ring_loads(typed, (inner, outer), fixed.max(), turning.max(), log)
    ratio = float(P[heaviest] / bearing_set.C)
    axial_only = not (np.count_nonzero(fixed) or np.count_nonzero(turning)) and loads.Fa[heaviest] > 0
    if bearing_set.family.locked_to_shaft:
        shaft = seats.advise_locked_shaft(bearing_set, ratio, float(states.rpm.max()))
    else:
        shaft = for_inch_rings(bearing_set, seats.advise_shaft(bearing_set, inner, ratio, axial_only))
    shaft = for_tube(bearing_set, shaft, shaft_bore(layout, place, bearing_set.ratings.d), place.precision, log)
    duty = _housing_duty(layout, place, bearing_set)
    housing = for_inch_rings(bearing_set, seats.advise_housing(bearing_set, outer, ratio, duty))
    log.read(_("Recommended shaft class"), "shaft", shaft.name or "–", note=shaft.reason)
    log.read(_("Recommended housing class"), "housing", housing.name or "–", note=housing.reason)
    if shaft.beyond_table and not typed.shaft:
        text = _("The table of shaft seats has no row for this load and size: that for normal load is used.")
        log.info("seat_beyond_table", text)
    return FitResult(
        inner_ring_load=inner,
        outer_ring_load=outer,
        shaft=_seat(typed.shaft, shaft, bool(bearing_set.bearing.taper), log),
        housing=_seat(typed.housing, housing, housing.name is None, log),
        recommended_shaft=shaft.name,
        recommended_housing=housing.name,
        solid_shaft=shaft.solid_name,
        shaft_reason=shaft.reason,
        housing_reason=housing.reason,
    )


def _explain_ring_loads(typed: Fit, kinds: tuple[str, str], fixed: float, turning: float, log: Log) -> None:
    inner, outer = (_(RING_LOADS[kind]) for kind in kinds)
    note = _("fixed load {fixed} N, turning load {turning} N").format(fixed=show(fixed), turning=show(turning))
    log.read(_("Inner ring load"), "inner", inner, note=_("typed") if typed.inner_ring_load else note)
    log.read(_("Outer ring load"), "outer", outer, note=_("typed") if typed.outer_ring_load else note)


def _housing_duty(layout: Layout, place: Place, bearing_set: BearingSet) -> seats.HousingDuty:
    operation, typed = layout.operation, place.support.fit
    return seats.HousingDuty(
        floats=not (place.slides_inside or place.locating or place.side),
        must_slide=not (place.slides_inside or place.locating),
        thin=typed.housing_mm is not None and typed.housing_mm < _THIN_HOUSING * bearing_set.ratings.D,
        load_factor=operation.load_factor,
        warmth_K=operation.temperature_difference_K,
        light_alloy=layout.project.housing.material == "aluminium",
        radially_free=place.support.radially_free,
    )


def _seat(typed: str | None, advice: seats.Advice, has_none: bool, log: Log) -> str | None:
    if typed and has_none:
        text = _("The class {name} is not used. {reason}").format(name=typed, reason=advice.reason)
        log.info("seat_not_used", text)
        return None
    return typed or advice.name
