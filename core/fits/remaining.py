"""From the clearance as delivered to what remains once mounted and warm."""

import math

from msgspec.structs import replace

from palier.core.fits import clearance as gap
from palier.core.fits.delivered import initial_clearance, radial_clearance
from palier.core.fits.fitting import NEUTRAL, Seat
from palier.core.fits.iso286 import Range
from palier.core.fits.results import FitResult
from palier.core.fits.site import Site
from palier.core.layout.places import BearingSet, Place
from palier.core.model.bearing_kinds import CLEARANCE_CLASSES
from palier.core.model.mounting import EXPANSION_PER_K
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Log


def remaining_clearances(
    site: Site, place: Place, bearing_set: BearingSet, fit: FitResult, shaft: Seat, housing: Seat, warm: Seat, log: Log
) -> FitResult:
    """The clearance as delivered (ISO 5753-1), less what the fits (NTN's ring theory) and the heat (SKF) take.

    `warm` is the housing's seat at its running temperature.
    """
    ratings = bearing_set.ratings
    outside = _housing_outside(place, ratings.D)
    bore, thermal = site.shaft_bore, _thermal_loss(site.warmth_K, ratings.dm, log)
    initial, inside = initial_clearance(site, place, bearing_set, shaft, log)
    fit = replace(fit, thermal_loss_um=thermal, initial_clearance_um=initial)
    shaft, housing, warm = _squeezing_seats(place, bearing_set, shaft, housing, warm)
    if not (shaft.fit and housing.fit and shaft.probable and warm.fit and warm.probable):
        return fit
    factors = gap.inner_factor(ratings.d, ratings.D, bore, log), gap.outer_factor(ratings.d, ratings.D, outside, log)
    most, least = (gap.loss(*fits, factors) for fits in zip(shaft.probable, warm.probable, strict=True))
    cold, lost = (gap.loss(gap.middle(shaft.fit), gap.middle(seat), factors) for seat in (housing.fit, warm.fit))
    fit = replace(fit, fit_loss_um=(least, most), mean_fit_loss_um=cold, housing_relief_um=cold - lost)
    if initial:
        mounted = _remaining(_("Mounted clearance"), "G_m", initial, shaft.fit, housing.fit, factors, 0.0, log)
        label = _("Operating clearance")
        operating = _remaining(label, "G_op", initial, shaft.probable, warm.probable, factors, thermal, log)
        mean = log.step(
            _("Mean operating clearance"), "G_mean", "G_0 - DeltaG_f - DeltaG_T", gap.middle(initial) - lost - thermal,
            "µm", note=_("all at the middle of their ranges"), G_0=gap.middle(initial), DeltaG_f=lost, DeltaG_T=thermal,
        )  # fmt: skip
        fit = replace(
            fit,
            mounted_clearance_um=mounted,
            operating_clearance_um=operating,
            mean_operating_clearance_um=mean,
            least_clearance_um=None if inside else _least_probable(mean, initial, most - lost, log),
            running_class=_running_class(place, bearing_set, mean),
        )
        inside = inside or mounted
    if inside is None or bearing_set.family.locked_to_shaft or place.support.radially_free:
        return fit
    least_play = _radial_play("min", shaft.fit[0], housing.fit[0], inside[0], log)
    return replace(fit, radial_play_um=(least_play, _radial_play("max", shaft.fit[1], housing.fit[1], inside[1], log)))


def _housing_outside(place: Place, D: float) -> float | None:
    outside = place.support.fit.housing_mm
    if outside is not None and outside <= D:
        raise InputError(_("The housing must be larger than the bearing."), "support", place.index, "fit", "housing_mm")
    return outside


def _thermal_loss(warmth: float, dm: float, log: Log) -> float:
    thermal = EXPANSION_PER_K * 1e3 * warmth * dm
    if warmth:
        log.step(_("Lost to temperature"), "DeltaG_T", "0.012 * DeltaT * d_m", thermal, "µm", DeltaT=warmth, d_m=dm)
    return thermal


def _squeezing_seats(
    place: Place, bearing_set: BearingSet, shaft: Seat, housing: Seat, warm: Seat
) -> tuple[Seat, Seat, Seat]:
    """The same seats, but neutral where the fit takes nothing from the clearance."""
    family = bearing_set.family
    if family.raceway_class or family.locked_to_shaft:
        shaft = NEUTRAL
    # A drawn cup is measured in its seat, so its clearance already allows for the press fit.
    if family.tolerance_table is None or place.support.radially_free:
        housing = warm = NEUTRAL
    return shaft, housing, warm


def _least_probable(mean: float, initial: Range, fit_scatter: float, log: Log) -> float:
    """Clearance and fits scatter independently, so their scatters add as squares."""
    scatter = (initial[1] - initial[0]) / 2
    least = mean - math.hypot(scatter, fit_scatter)
    return log.step(
        _("Least probable clearance"), "G_p", "G_mean - sqrt(s_G ** 2 + s_f ** 2)", least,
        "µm", source=_("statistics"), note=_("s is how far the clearance and the fits stray from their means"),
        G_mean=mean, s_G=scatter, s_f=fit_scatter,
    )  # fmt: skip


def _running_class(place: Place, bearing_set: BearingSet, mean: float) -> str:
    """SKF's factors X and Y go by the clearance when running, which a C3 bearing on a tight seat has largely lost."""
    typed = place.support.operating_clearance_um
    running, nearest, miss = mean if typed is None else typed, "CN", math.inf
    for name in CLEARANCE_CLASSES[1 : CLEARANCE_CLASSES.index(bearing_set.grouping.clearance) + 1]:
        delivered = radial_clearance(bearing_set, name)
        if delivered and abs(gap.middle(delivered) - running) < miss:
            nearest, miss = name, abs(gap.middle(delivered) - running)
    return nearest


def _radial_play(end: str, on_shaft: float, in_housing: float, inside: float, log: Log) -> float:
    return log.step(
        _("Radial play of the shaft"), f"J_tot{end}", "max(J_1, 0) + max(J_2, 0) + max(G_m, 0)",
        max(on_shaft, 0.0) + max(in_housing, 0.0) + max(inside, 0.0), "µm", source=_("sum of plays"),
        J_1=on_shaft, J_2=in_housing, G_m=inside,
    )  # fmt: skip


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
