"""Why a bearing's running life falls short of its handbook life."""

from palier.core.calculation import Calculation
from palier.core.elastic.preload import Preloading
from palier.core.layout.places import Place


def life_cause(calculation: Calculation, place: Place) -> str:
    """The likeliest of the things that the handbook leaves out: one of LIFE_CAUSES."""
    adjusted = _preloading_at(calculation, place)
    if calculation.state.magnification is not None and calculation.state.magnification.max() > 1.2:
        return "whirl"
    if adjusted and adjusted.offset + adjusted.growth < 0 and not adjusted.in_set:
        return "end_play"
    if _is_tilted(calculation, place):
        return "tilt"
    if _is_squeezed(calculation, place, adjusted):
        return "squeeze"
    if adjusted and adjusted.in_set and adjusted.force > 0:
        return "pair"
    clearances = calculation.fits[place.name].mean_operating_clearance_um, place.support.operating_clearance_um
    if any(clearance is not None and clearance < 0 for clearance in clearances):
        return "lost_clearance"
    return "sharing"


def _preloading_at(calculation: Calculation, place: Place) -> Preloading | None:
    preloading = calculation.preloading
    return preloading if preloading and any(own.index == place.index for own in preloading.places) else None


def _is_tilted(calculation: Calculation, place: Place) -> bool:
    bearing_set = place.bearing_set
    assert bearing_set
    permitted = bearing_set.family.permitted_tilt(bearing_set.bearing, place.support.set)
    return bool(permitted and calculation.contacts[place.name].tilt_arcmin.max() > 0.7 * permitted)


def _is_squeezed(calculation: Calculation, place: Place, adjusted: Preloading | None) -> bool:
    if adjusted:
        return adjusted.running_force > 1.1 * adjusted.force
    if not place.side:
        return False
    return bool(calculation.state.loads[place.index].loads.Fa.max() > 2 * abs(calculation.statics.thrust).max())
