"""From ring loads to seats, and from seats to operating clearance."""

import math
from typing import Any, NamedTuple

from palier.core.errors import InputError
from palier.core.fits import clearance as gap
from palier.core.fits import iso286, seats
from palier.core.fits.iso286 import Range, Zone
from palier.core.fits.results import FitResult
from palier.core.i18n import _
from palier.core.life.handbook import State
from palier.core.model.arrangement import CLEARANCE_CLASSES, PRELOAD_CLASSES, RING_LOADS
from palier.core.numbers import show
from palier.core.statics.layout import Fitted, Layout, Place
from palier.core.working import Log

HOTTEST_BEARING_C = 120
_TIGHT_SHAFTS = ("p6", "n6", "n5", "m6", "m5", "k6", "k5", "j6", "j5", "js5")
_HOUSINGS = ("P7", "N7", "M7", "K7", "J7", "H7")


class _Seat(NamedTuple):
    zone: Zone | None
    ring: Range | None
    fit: Range | None = None
    probable: Range | None = None


def assess_fits(state: State, log: Log) -> dict[str, FitResult]:
    return {
        place.name: _assess(state.heaviest(place), place, place.fitted, log.at(place.name, "fits", "SKF"))
        for place in state.case.layout.places
        if place.fitted
    }


def pair_class(place: Place) -> str | None:
    """The class of a matched 40° pair: as typed, else the normal one. Other bearings have no table of classes."""
    fitted, support = place.fitted, place.support
    if fitted is None or not fitted.mounting.paired or support.set_preload_N is not None or fitted.ratings.alpha != 40:
        return None
    return support.set_preload or "CB"


def _assess(state: State, place: Place, fitted: Fitted, log: Log) -> FitResult:
    layout, typed, ratings = state.case.layout, place.support.fit, fitted.ratings
    figures = _choose_seats(state, place, fitted, log)
    shaft = _seat(fitted, figures["shaft"], typed.precision, log, place if typed.shaft else None)
    housing = _seat(fitted, figures["housing"], typed.precision, log, place if typed.housing else None)
    for key, ring, seat in (("shaft", "bore", shaft), ("housing", "outside", housing)):
        figures |= {
            f"{key}_size": seat.zone and str(seat.zone),
            f"{key}_deviations_um": seat.zone and seat.zone.limits,
            f"{ring}_deviations_um": seat.ring,
            f"{key}_um": seat.fit,
            f"probable_{key}_um": seat.probable,
        }
    if shaft.fit and seats.is_tight(figures["shaft"]):
        figures["heating_C"] = gap.heating_temperature(
            _("Heat the bearing to"), "theta_1", -shaft.fit[0], ratings.d, log
        )
        if figures["heating_C"] > HOTTEST_BEARING_C:
            log.info(
                "press_on",
                _("Heating would pass the 120 °C that a bearing bears. Press it on, pushing on the inner ring."),
            )
    if housing.fit and seats.is_tight(figures["housing"]):
        label = _("Heat the housing to")
        figures["housing_heating_C"] = gap.heating_temperature(label, "theta_2", -housing.fit[0], ratings.D, log)
    if fitted.family.carries_radial:
        figures |= _clearances(layout, place, fitted, shaft, housing, log)
    return FitResult(**figures)


def _choose_seats(state: State, place: Place, fitted: Fitted, log: Log) -> dict[str, Any]:
    operation, typed, loads, index = state.case.layout.operation, place.support.fit, state.loads, place.index
    inner, outer = seats.ring_loads(operation.rotating == "shaft", loads.fixed[index], loads.turning[index])
    inner, outer = typed.inner_ring_load or inner, typed.outer_ring_load or outer
    note = _("fixed load {fixed} N, turning load {turning} N").format(
        fixed=show(loads.fixed[index]), turning=show(loads.turning[index])
    )
    log.read(_("Inner ring load"), "inner", _(RING_LOADS[inner]), note=_("typed") if typed.inner_ring_load else note)
    log.read(_("Outer ring load"), "outer", _(RING_LOADS[outer]), note=_("typed") if typed.outer_ring_load else note)
    rating = state.ratings[index]
    ratio = float(rating.P / fitted.C) if rating else 0.0
    axial_only = not loads.peak_Fr[index] and loads.axial.Fa[index] > 0
    shaft = seats.advise_shaft(fitted, inner, ratio, axial_only)
    must_slide = not place.locating and place.carries_thrust
    housing = seats.advise_housing(
        fitted,
        outer,
        ratio,
        must_slide,
        typed.housing_mm is not None,
        operation.load_factor,
        operation.temperature_difference_K,
    )
    log.read(_("Recommended shaft class"), "shaft", shaft.name, note=shaft.reason)
    log.read(_("Recommended housing class"), "housing", housing.name, note=housing.reason)
    if shaft.beyond_table and not typed.shaft:
        log.warn(
            "seat_beyond_table",
            _("The table of shaft seats has no row for this load and size: that for normal load is used."),
        )
    return {
        "inner_ring_load": inner,
        "outer_ring_load": outer,
        "shaft": typed.shaft or shaft.name,
        "housing": typed.housing or housing.name,
        "recommended_shaft": shaft.name,
        "recommended_housing": housing.name,
        "shaft_reason": shaft.reason,
        "housing_reason": housing.reason,
    }


def _limits(fitted: Fitted, name: str, precision: str, zone: Zone | None) -> _Seat:
    hole = name[0].isupper()
    ring = gap.ring_tolerance(
        fitted.family, "outside" if hole else "bore", fitted.ratings.D if hole else fitted.ratings.d, precision
    )
    if zone is None or ring is None:
        return _Seat(zone, ring)
    fit = iso286.clearance(zone.limits, ring) if hole else iso286.clearance(ring, zone.limits)
    return _Seat(zone, ring, fit, gap.probable(fit, ring, zone.limits))


def _seat(fitted: Fitted, name: str, precision: str, log: Log, typed_at: Place | None) -> _Seat:
    hole, zone = name[0].isupper(), None
    size = fitted.ratings.D if hole else fitted.ratings.d
    try:
        zone = iso286.zone(size, name)
    except InputError as error:
        (log.warn if typed_at else log.info)("table_gap", error.reason)
    seat = _limits(fitted, name, precision, zone)
    if seat.ring is None:
        text = _("The tables give no ring tolerance of class {precision} at {size} mm, so this fit is left out.")
        log.warn("table_gap", text.format(precision=precision, size=show(size)))
    if zone and seat.ring and seat.fit and seat.probable:
        number, label = ("2", _("Fit in the housing")) if hole else ("1", _("Fit on the shaft"))
        (EI, ES), (ei, es) = (zone.limits, seat.ring) if hole else (seat.ring, zone.limits)
        source = "ISO 286, ISO 492"
        least = log.step(label, f"J_{number}min", "EI - es", seat.fit[0], "µm", source=source, note=name, EI=EI, es=es)
        log.step(label, f"J_{number}max", "ES - ei", seat.fit[1], "µm", source=source, ES=ES, ei=ei)
        log.step(
            _("Tightest probable fit"), f"J_{number}p", "J_min + floor((T_1 + T_2 - sqrt(T_1 ** 2 + T_2 ** 2)) / 2)",
            seat.probable[0], "µm", note=_("the loosest moves inwards as much"), J_min=least, T_1=ES - EI, T_2=es - ei,
        )  # fmt: skip
    return seat


def _shaft_bore(layout: Layout, place: Place, d: float) -> float:
    bore, start = place.support.fit.shaft_bore_mm, 0.0
    if bore is not None and bore >= d:
        raise InputError(
            _("The shaft's bore must be smaller than the bearing's."), "support", place.index, "fit", "shaft_bore_mm"
        )
    for number, segment in enumerate(layout.project.segment):
        if bore is None and start <= place.support.x_mm <= start + segment.length_mm:
            if segment.bore_mm >= d:
                raise InputError(
                    _("The shaft's bore must be smaller than the bearing's."), "segment", number, "bore_mm"
                )
            return segment.bore_mm
        start += segment.length_mm
    return bore or 0.0


def _clearances(layout: Layout, place: Place, fitted: Fitted, shaft: _Seat, housing: _Seat, log: Log) -> dict[str, Any]:
    ratings, outside, warmth = fitted.ratings, place.support.fit.housing_mm, layout.operation.temperature_difference_K
    if outside is not None and outside <= ratings.D:
        raise InputError(_("The housing must be larger than the bearing."), "support", place.index, "fit", "housing_mm")
    bore = _shaft_bore(layout, place, ratings.d)
    thermal = gap.EXPANSION_PER_K * 1e3 * warmth * ratings.dm
    if warmth:
        log.step(
            _("Lost to temperature"), "DeltaG_T", "0.012 * DeltaT * d_m", thermal, "µm", DeltaT=warmth, d_m=ratings.dm
        )
    initial, inside = _initial_clearance(layout, place, fitted, log)
    figures: dict[str, Any] = {"thermal_loss_um": thermal, "initial_clearance_um": initial}
    if not (shaft.fit and housing.fit and shaft.probable and housing.probable):
        return figures
    factors = gap.inner_factor(ratings.d, ratings.D, bore, log), gap.outer_factor(ratings.d, ratings.D, outside, log)
    most, least = (gap.loss(*fits, factors) for fits in zip(shaft.probable, housing.probable, strict=True))
    mean = gap.loss(gap.middle(shaft.fit), gap.middle(housing.fit), factors)
    figures |= {"fit_loss_um": (least, most), "mean_fit_loss_um": mean}
    if initial:
        mounted = _remaining(_("Mounted clearance"), "G_m", initial, shaft.fit, housing.fit, factors, 0.0, log)
        operating = _remaining(
            _("Operating clearance"), "G_op", initial, shaft.probable, housing.probable, factors, thermal, log
        )
        mean_operating = log.step(
            _("Mean operating clearance"),
            "G_mean",
            "G_0 - DeltaG_f - DeltaG_T",
            gap.middle(initial) - mean - thermal,
            "µm",
            note=_("all at the middle of their ranges"),
            G_0=gap.middle(initial),
            DeltaG_f=mean,
            DeltaG_T=thermal,
        )
        figures |= {
            "mounted_clearance_um": mounted,
            "operating_clearance_um": operating,
            "mean_operating_clearance_um": mean_operating,
        }
        if inside is None:
            inside = mounted
            if min(mounted[0], operating[0]) < 0:
                _report_loss(place, fitted, shaft, housing, factors, thermal, figures, log)
    if inside is not None:
        figures["radial_play_um"] = tuple(
            log.step(
                _("Radial play of the shaft"),
                f"J_tot{end}",
                "max(J_1, 0) + max(J_2, 0) + max(G_m, 0)",
                sum(max(part, 0.0) for part in parts),
                "µm",
                source=_("sum of plays"),
                J_1=parts[0],
                J_2=parts[1],
                G_m=parts[2],
            )
            for end, parts in zip(("min", "max"), zip(shaft.fit, housing.fit, inside, strict=True), strict=True)
        )
    return figures


def _initial_clearance(layout: Layout, place: Place, fitted: Fitted, log: Log) -> tuple[Range | None, Range | None]:
    """The radial clearance as delivered, and the play inside where that is set by the mounting instead."""
    support, ratings, preload = place.support, fitted.ratings, layout.arrangement.preload
    preloaded = preload is not None and bool(place.side or place.locating or place is layout.spring_floater)
    if fitted.mounting.paired:
        return _pair_clearance(place, fitted, log)
    if fitted.family.thrust == "one_way":
        end_play = 0.0
        if preload and preload.class_:
            end_play = max(gap.middle(gap.matched_clearance(ratings.d, preload.class_) or (0, 0)), 0)
        elif preload and preload.offset_um:
            end_play = max(-preload.offset_um, 0)
        play = end_play * math.tan(math.radians(ratings.alpha))
        log.read(_("Clearance"), "G_m", play, "µm", note=_("set at assembly, by the opposed bearing"))
        return None, (play, play)
    initial = gap.radial_clearance(fitted.family, ratings.d, support.fit.clearance)
    if initial is None:
        text = _("The tables give no clearance {name} for this bearing, so its operating clearance is left out.")
        log.info("table_gap", text.format(name=support.fit.clearance))
    else:
        log.read(
            _("Clearance as delivered"),
            "G_0",
            f"{show(initial[0])} … {show(initial[1])}",
            "µm",
            source="ISO 5753-1",
            note=support.fit.clearance,
        )
    squeezed = preloaded and preload is not None and (preload.force_N or preload.spring or (preload.offset_um or 0) > 0)
    return initial, (0.0, 0.0) if squeezed else None


def _pair_clearance(place: Place, fitted: Fitted, log: Log) -> tuple[Range | None, Range | None]:
    support, name = place.support, pair_class(place)
    inside = (0.0, 0.0) if support.set_preload in PRELOAD_CLASSES or support.set_preload_N else None
    axial = gap.matched_clearance(fitted.ratings.d, name) if name else None
    if axial is None:
        if support.set_preload_N is None:
            text = _(
                "The classes of matched pairs are tabled for 40° ball bearings of 10 to 315 "
                "mm only. Give this pair's preload as a force."
            )
            (log.warn if support.set_preload else log.info)("table_gap", text)
        return None, inside
    if support.set_preload is None:
        log.info("pair_class_assumed", _("No class is given for this pair: the normal one, CB, is assumed."))
    low, high = (
        log.step(
            _("Radial clearance of the pair"),
            f"G_0{end}",
            "G_a * tan(alpha)",
            limit * math.tan(math.radians(40)),
            "µm",
            note=name or "",
            G_a=limit,
            alpha=40,
        )
        for end, limit in zip(("min", "max"), axial, strict=True)
    )
    return (low, high), inside


def _remaining(
    label: str,
    symbol: str,
    initial: Range,
    shaft: Range,
    housing: Range,
    factors: tuple[float, float],
    thermal: float,
    log: Log,
) -> Range:
    formula, warm = "G_0 - f_1 * Delta_1 - f_2 * Delta_2", {"DeltaG_T": thermal} if thermal else {}
    low, high = (
        log.step(
            label,
            symbol + end,
            formula + (" - DeltaG_T" if warm else ""),
            initial[i] - gap.loss(shaft[i], housing[i], factors) - thermal,
            "µm",
            source="",
            note="",
            G_0=initial[i],
            f_1=factors[0],
            Delta_1=gap.interference(shaft[i]),
            f_2=factors[1],
            Delta_2=gap.interference(housing[i]),
            **warm,
        )
        for i, end in enumerate(("min", "max"))
    )
    return low, high


def _report_loss(
    place: Place,
    fitted: Fitted,
    shaft: _Seat,
    housing: _Seat,
    factors: tuple[float, float],
    thermal: float,
    figures: dict[str, Any],
    log: Log,
) -> None:
    def needed(on_shaft: _Seat, in_housing: _Seat) -> float:
        if not (on_shaft.fit and in_housing.fit and on_shaft.probable and in_housing.probable):
            return math.inf
        cold = gap.loss(on_shaft.fit[0], in_housing.fit[0], factors)
        return max(cold, gap.loss(on_shaft.probable[0], in_housing.probable[0], factors) + thermal)

    def seat(name: str, size: float) -> _Seat:
        return _limits(fitted, name, place.support.fit.precision, iso286.zone(size, name))

    d, D, least = fitted.ratings.d, fitted.ratings.D, figures["initial_clearance_um"][0]
    if fitted.mounting.paired:
        classes = {name: gap.matched_clearance(d, name) for name in ("CA", "CB", "CC")}
        scale = math.tan(math.radians(40))
    else:
        classes, scale = {name: gap.radial_clearance(fitted.family, d, name) for name in CLEARANCE_CLASSES}, 1.0
    wanted = needed(shaft, housing)
    cures = [
        _("clearance {name}").format(name=name)
        for name, limits in classes.items()
        if limits and limits[0] * scale >= wanted
    ][:1]
    if not cures or figures["mean_operating_clearance_um"] < 0:
        cures += [
            _("a shaft in {name}").format(name=name)
            for name in _TIGHT_SHAFTS
            if needed(seat(name, d), housing) <= least
        ][:1]
        cures += [
            _("a housing in {name}").format(name=name) for name in _HOUSINGS if needed(shaft, seat(name, D)) <= least
        ][:1]
    cure = _("This cures it: {cures}.").format(cures=_(", or ").join(cures)) if cures else _(
        "No one class cures it: take a larger clearance and looser fits together, or cool the shaft."
    )  # fmt: skip
    if figures["mean_operating_clearance_um"] < 0:
        log.warn("clearance_lost", _("Fits and heat take up all the clearance of most bearings.") + " " + cure)
    else:
        text = _("With the tightest parts the clearance is lost, by {amount} µm; on average some remains.")
        log.info("clearance_lost", text.format(amount=show(wanted - least, 2)) + " " + cure)
