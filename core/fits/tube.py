"""A hollow shaft gives way under a tight ring, and so needs more interference than the tables' solid one."""

from palier.core.fits import clearance as gap
from palier.core.fits.fitting import seat_limits
from palier.core.fits.iso286 import zone
from palier.core.fits.seats import Advice, is_tight
from palier.core.layout.places import BearingSet, Layout, Place
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.plumbing.working import Log

# Up to this share of its diameter, a shaft's bore costs no grip worth counting (SKF).
_AS_SOLID = 0.5
_TIGHTER = ("k5", "k6", "m5", "m6", "n5", "n6", "p6", "r6", "r7")
_NEAR_ENOUGH = 0.95


def shaft_bore(layout: Layout, place: Place, d: float) -> float:
    """Under a bearing of bore `d`: as typed for its fit, or else that of the shaft."""
    reason, typed = _("The shaft's bore must be smaller than the bearing's."), place.support.fit.shaft_bore_mm
    if typed is not None:
        if typed >= d:
            raise InputError(reason, "support", place.index, "fit", "shaft_bore_mm")
        return typed
    for number, step in enumerate(layout.profile):
        if step.x0 <= place.support.x_mm <= step.x1:
            if step.bore >= d:
                raise InputError(reason, "segment", number, "bore_mm")
            return step.bore
    return 0.0


def tube_factor(d: float, D: float, bore: float, log: Log) -> float:
    """How many times the interference of a solid shaft gives the same pressure: Lamé's rings, as SKF sizes them.

    >>> from palier.core.plumbing.working import SILENT
    >>> round(tube_factor(40, 80, 32, SILENT), 1)  # SKF's example
    1.7
    """
    ci, ce = bore / d, d / (d + 0.3 * (D - d))
    if ci <= _AS_SOLID:
        return 1.0
    return log.step(
        _("Interference that a tube needs, over a solid shaft's"), "k_h", "(1 - (c_i * c_e) ** 2) / (1 - c_i ** 2)",
        (1 - (ci * ce) ** 2) / (1 - ci**2), source="SKF, Lamé",
        note=_("ci and ce are the ratios of the diameters of shaft and ring"), c_i=ci, c_e=ce,
    )  # fmt: skip


def mean_grip(bearing_set: BearingSet, name: str, precision: str) -> float | None:
    """The mean interference in µm of the inner ring on a seat of this class; None where the tables end."""
    try:
        fit = seat_limits(bearing_set, name, precision, zone(bearing_set.ratings.d, name)).fit
    except InputError:
        return None
    return -gap.middle(fit) if fit else None


def for_tube(bearing_set: BearingSet, advice: Advice, bore: float, precision: str, log: Log) -> Advice:
    """The loosest class that holds the ring on this shaft as the advised one would on a solid one, or the tightest."""
    if not (bore and advice.name and is_tight(advice.name) and bearing_set.family.has_inner_ring):
        return advice
    factor = tube_factor(bearing_set.ratings.d, bearing_set.ratings.D, bore, log)
    solid = mean_grip(bearing_set, advice.name, precision)
    if factor == 1 or solid is None or solid <= 0:
        return advice
    grips = {name: grip for name in _TIGHTER if (grip := mean_grip(bearing_set, name, precision)) and grip > solid}
    grips[advice.name] = solid
    enough = [name for name, grip in grips.items() if grip >= _NEAR_ENOUGH * factor * solid]
    name = min(enough, key=grips.__getitem__) if enough else max(grips, key=grips.__getitem__)
    reason = _("The shaft is a tube, and needs {factor} times the interference of {name} on a solid one.")
    reason = f"{advice.reason} {reason.format(factor=show(factor, 2), name=advice.name)}"
    return advice._replace(name=name, reason=reason, solid_name=advice.name)
