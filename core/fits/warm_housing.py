"""A housing that is not of steel grows otherwise than the rings and the shaft: in its seats, and in its length."""

from palier.core.fits.fitting import Seat
from palier.core.fits.iso286 import Range
from palier.core.fits.site import Site
from palier.core.model.mounting import EXPANSION_PER_K, HOUSING_EXPANSION_PER_K, ROOM_C
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Log


def warm_seat(site: Site, seat: Seat, D: float, log: Log) -> Seat:
    """The housing's seat at its running temperature. Fits are in µm."""
    opening = 1e3 * D * site.excess_strain
    if not (opening and seat.fit and seat.probable):
        return seat
    log.step(
        _("Opening of the warm seat"), "DeltaJ", f"(alpha_h - alpha_s) * D * (theta_h - {ROOM_C:g}) / 1000", opening,
        "µm", source=_("thermal expansion"), note=_("α in µm/m/K, of the housing and of steel"),
        alpha_h=1e6 * HOUSING_EXPANSION_PER_K[site.material], alpha_s=1e6 * EXPANSION_PER_K, D=D,
        theta_h=site.housing_C,
    )  # fmt: skip
    for end, cold in zip(("min", "max"), seat.fit, strict=True):
        label = _("Fit in the warm housing")
        log.step(
            label, f"J_2run{end}", "J_2 + DeltaJ", cold + opening, "µm", source="", note="", J_2=cold, DeltaJ=opening
        )
    return seat._replace(fit=_opened(seat.fit, opening), probable=_opened(seat.probable, opening))


def _opened(fit: Range, opening: float) -> Range:
    return fit[0] + opening, fit[1] + opening
