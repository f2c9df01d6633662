"""Whether the methods and the tables cover this design."""

from palier.core.calculation import Calculation
from palier.core.checks.findings import Findings
from palier.core.fits import clearance as gap
from palier.core.fits.delivered import class_preload, no_such_class, pair_class
from palier.core.fits.iso286 import zone
from palier.core.fits.results import FitResult
from palier.core.heat.temperature import is_balanced
from palier.core.layout.places import BearingSet, Place
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _

_SMALLEST_SWING_DEG = 10
_THINNEST_MM2_S = 2


def check_method(calculation: Calculation, log: Findings) -> None:
    layout = calculation.layout
    if calculation.states.least_swing_deg < _SMALLEST_SWING_DEG:
        text = _("Below an amplitude of 10° the life formula does not hold: size on s0 and fretting.")
        log.warn("small_oscillation", text)
    _check_viscosity(calculation, log)
    for place, bearing_set in layout.bearing_sets:
        _check_classes(place, bearing_set, calculation.fits[place.name], log.at(place.name, "fits"))
    equilibrium, shaft = calculation.equilibrium, layout.profile
    parts = (*layout.project.support, *layout.project.load)
    if (
        equilibrium
        and equilibrium.assembly.shaft
        and any(not shaft[0].x0 - 1e-9 <= own.x_mm <= shaft[-1].x1 + 1e-9 for own in parts)
    ):
        log.warn(
            "beyond_shaft",
            _("A support or a load lies beyond the shaft's segments: the end segment is taken to run on."),
        )
    if calculation.state.sharing.bending and not layout.bends:
        text = _("On three supports the reactions depend on how the shaft bends, and it is taken as rigid here.")
        log.warn("shaft_rigid", text)


def _check_viscosity(calculation: Calculation, log: Findings) -> None:
    layout, lubrication = calculation.layout, calculation.layout.project.lubrication
    if lubrication is None or lubrication.viscosity_mm2_s is not None:
        return
    for place in layout.places:
        viscosity = calculation.lubricants[place.index].viscosity
        if viscosity is not None and viscosity.min() < _THINNEST_MM2_S:
            text = _("Below 2 mm²/s the viscosity law no longer holds. Type the viscosity.")
            log.at(place.name if is_balanced(layout) else "", "lubrication").warn("viscosity_out_of_range", text)


def _check_classes(place: Place, bearing_set: BearingSet, fit: FitResult, log: Findings) -> None:
    """A class that the user typed, and for which the tables have no figures."""
    support, ratings = place.support, bearing_set.ratings
    for typed, used, size in ((support.fit.shaft, fit.shaft, ratings.d), (support.fit.housing, fit.housing, ratings.D)):
        try:
            if typed and used:
                zone(size, typed)
        except InputError as error:
            log.warn("table_gap", error.reason)
    name = pair_class(place)
    if support.set_preload and class_preload(place) is None and not (name and gap.matched_clearance(ratings.d, name)):
        log.warn("table_gap", no_such_class(place, bearing_set))
