"""Whether each ring is held as its load needs, and what the fits leave of the clearance."""

from palier.core.calculation import Calculation
from palier.core.checks import remedies
from palier.core.checks.findings import Findings
from palier.core.checks.measured_seats import LEAST_GRIP, LEAST_ON_A_TUBE, check_measured
from palier.core.checks.seat_cures import seat_cures
from palier.core.fits import clearance as gap
from palier.core.fits.fitting import seat_limits
from palier.core.fits.iso286 import Range, zone
from palier.core.fits.results import FitResult
from palier.core.fits.seats import is_tight
from palier.core.fits.tube import mean_grip, shaft_bore, tube_factor
from palier.core.layout.places import BearingSet, Layout, Place
from palier.core.model.made import PARTS
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import SILENT
from palier.core.tables.tolerance_classes import read_class

# A slight preload lengthens the life, so a lost clearance is worth a word only once it costs this share.
_NOTICEABLE = 0.5
_RUINOUS = 0.2
_AMPLE_H = 100_000
# Estimates of how far a typed seat may stray from the recommended one: in grades, and as a ratio of interferences.
_COARSER, _TIGHTER = 3, 2.5


def check_seats(calculation: Calculation, log: Findings) -> None:
    """The rules of SKF's and NSK's handbooks on tight and loose rings."""
    project = calculation.layout.project
    for place, bearing_set in calculation.layout.bearing_sets:
        fit, own = calculation.fits[place.name], log.at(place.name, "fits")
        is_measured = fit.shaft_measured_mm or fit.housing_measured_mm
        if not (place.carries_radial or is_measured):
            continue
        view = own.check("seats", _("Seats"), symbol="shaft")
        if is_measured:
            check_measured(project, place, fit, view)
        if place.carries_radial:
            _check_creep(project, place, bearing_set, fit, view)
            _check_press_fit(project, place, bearing_set, fit, view)
            _check_sliding(project, place, bearing_set, fit, view)
            if not _check_tube(calculation.layout, place, bearing_set, fit, view):
                _check_typed_classes(project, place, bearing_set, fit, view)
            _check_clearance(calculation, place, bearing_set, fit, own)


def _inner_is_held(bearing_set: BearingSet, fit: FitResult) -> bool:
    if bearing_set.bearing.taper:
        return True
    # A class that grips a metric ring may be loose in an inch one.
    grips = fit.shaft_um is None or sum(fit.shaft_um) < 0
    return bearing_set.family.has_inner_ring and fit.tight[0] and grips


def _check_creep(project: Project, place: Place, bearing_set: BearingSet, fit: FitResult, log: Findings) -> None:
    inner, outer = _inner_is_held(bearing_set, fit), fit.tight[1]
    for part, load, tight, other_tight, name, advised in (
        ("shaft", fit.inner_ring_load, inner, outer, fit.shaft, fit.recommended_shaft),
        ("housing", fit.outer_ring_load, outer, inner, fit.housing, fit.recommended_housing),
    ):
        if name is None or load == "stationary" or tight or not is_tight(advised):
            continue
        if other_tight and load == "rotating":
            code = "tight_on_wrong_ring"
            text = _(
                "The tight fit is on the wrong ring: the one seated in {name} will creep. "
                "Use {advised} there, and free the other."
            )
        else:
            code = "loose_ring_creeps"
            text = _("The load moves round the ring seated in {name}, which is loose and will creep. Use {advised}.")
        log.fault(code, text.format(name=name, advised=advised), seat_cures(project, place, fit, [part]))


def _check_press_fit(project: Project, place: Place, bearing_set: BearingSet, fit: FitResult, log: Findings) -> None:
    if bearing_set.family.shaft_seats != "drawn_cup" or not (fit.housing and fit.recommended_housing):
        return
    if read_class(fit.housing)[0] < read_class(fit.recommended_housing)[0]:
        text = _("A drawn cup is held and sized by its press fit, and {name} is too loose for that. Use {advised}.")
        text = text.format(name=fit.housing, advised=fit.recommended_housing)
        log.fault("loose_ring_creeps", text, seat_cures(project, place, fit, ["housing"]))


def _check_tube(layout: Layout, place: Place, bearing_set: BearingSet, fit: FitResult, log: Findings) -> bool:
    """Whether a hollow shaft gives way so much that it has lost its grip on a tight ring."""
    if not (fit.solid_shaft and fit.shaft and is_tight(fit.shaft)):
        return False
    d, D = bearing_set.ratings.d, bearing_set.ratings.D
    grip, solid = (mean_grip(bearing_set, name, place.precision) for name in (fit.shaft, fit.solid_shaft))
    kept = grip / (solid * tube_factor(d, D, shaft_bore(layout, place, d), SILENT)) if grip and solid else 1.0
    if kept < LEAST_ON_A_TUBE:
        text = _(
            "The hollow shaft gives way: in {name} it grips the ring with {share} % "
            "of what {solid} does on a solid one, "
            "and the ring may creep. Use a tighter seat, or a thicker wall."
        ).format(name=fit.shaft, share=show(100 * max(kept, 0), 2), solid=fit.solid_shaft)
        log.warn("thin_tube", text, seat_cures(layout.project, place, fit, ["shaft"]))
    return kept < LEAST_ON_A_TUBE


def _check_typed_clearance(bearing_set: BearingSet, typed: float, log: Findings) -> None:
    view = log.check("clearance", _("Operating clearance"), typed, unit="µm", symbol="G_mean")
    if typed < 0 and bearing_set.family.rolling.name == "roller" and not bearing_set.family.induces_thrust:
        text = _("The operating clearance of {amount} µm is a radial preload, and preloaded rollers run hot.")
        view.warn("clearance_lost", text.format(amount=show(typed)))


def _check_typed_classes(
    project: Project, place: Place, bearing_set: BearingSet, fit: FitResult, log: Findings
) -> None:
    """A class of the right kind, tight or loose, can still be far from any that makers advise."""
    for part, name, advised, found, size in (
        ("shaft", fit.shaft, fit.recommended_shaft, fit.shaft_um, bearing_set.ratings.d),
        ("housing", fit.housing, fit.recommended_housing, fit.housing_um, bearing_set.ratings.D),
    ):
        if not (name and advised and found) or name == advised:
            continue
        try:
            usual = seat_limits(bearing_set, advised, place.precision, zone(size, advised)).fit
        except InputError:
            continue
        if usual and (text := _oddity(name, advised, found, usual, size)):
            log.warn("unusual_seat", text.format(name=name, advised=advised), seat_cures(project, place, fit, [part]))


def _oddity(name: str, advised: str, found: Range, usual: Range, size: float) -> str:
    (letter, grade), (advised_letter, advised_grade) = read_class(name), read_class(advised)
    grip, usual_grip = -gap.middle(found), -gap.middle(usual)
    if grade >= advised_grade + _COARSER:
        return _(
            "{name} is too coarse for a bearing's seat: some rings will be loose and others crushed. Use {advised}."
        )
    if letter < "f" <= advised_letter:
        return _("{name} leaves the ring so much play that it will hammer its seat. Use {advised}.")
    if is_tight(name) and is_tight(advised) and grip < LEAST_GRIP * usual_grip:
        return _("{name} grips much less than this load calls for: the ring may creep. Use {advised}.")
    # The mean interference in µm against a thousandth of the diameter, beyond which makers fear for the ring.
    if grip > _TIGHTER * usual_grip and grip > size:
        return _("{name} grips much more than this load calls for, and strains the ring. Use {advised}.")
    return ""


def _check_sliding(project: Project, place: Place, bearing_set: BearingSet, fit: FitResult, log: Findings) -> None:
    if bearing_set.family.locked_to_shaft and not (place.locating or place.side):
        text = _(
            "An insert bearing is locked to the shaft and cannot float. Keep the span short, or let its housing or "
            "its screws give as the shaft grows."
        )
        log.info("insert_cannot_float", text)
    if place.slides_inside or bearing_set.family.is_thrust:
        return  # Its rings come apart and its rollers slide, so both may be tight.
    if _inner_is_held(bearing_set, fit) and fit.tight[1]:
        _check_both_tight(project, place, bearing_set, fit, log)
    elif fit.shaft_um and fit.housing_um and fit.shaft_um[0] < 0 and fit.housing_um[0] < 0:
        text = _("At the limits of their tolerances both rings can be tight. Check that one slides when you mount it.")
        log.info("both_rings_tight", text)


def _check_both_tight(project: Project, place: Place, bearing_set: BearingSet, fit: FitResult, log: Findings) -> None:
    advised = fit.recommended_shaft, fit.recommended_housing
    cures = seat_cures(
        project, place, fit, [part for part, name in zip(PARTS, advised, strict=True) if not is_tight(name)]
    )
    if fit.outer_ring_load == "stationary" or (fit.inner_ring_load == "stationary" and not bearing_set.bearing.taper):
        text = _(
            "Both rings are tight: that costs clearance and makes mounting hard. Free the ring whose load stands still."
        )
        log.warn("both_rings_tight", text, cures)
    else:
        text = _("Both rings are tight, as this load needs. Allow for it in the clearance and in the mounting.")
        log.info("both_rings_tight", text)
    if not (place.locating or place.side):
        text = _(
            "This floating bearing cannot slide: both rings are tight. Free one, or use a cylindrical roller bearing."
        )
        log.fault("floating_cannot_slide", text, cures)


def _check_clearance(
    calculation: Calculation, place: Place, bearing_set: BearingSet, fit: FitResult, log: Findings
) -> None:
    """A lost clearance is judged by what it does to the life of the tightest bearing that is probable."""
    if place.support.operating_clearance_um is not None:
        _check_typed_clearance(bearing_set, place.support.operating_clearance_um, log)
        return
    least, mean, running = fit.least_clearance_um, fit.mean_operating_clearance_um, calculation.running.get(place.name)
    if least is None or mean is None:
        return
    view = log.check("clearance", _("Operating clearance"), mean, unit="µm", symbol="G_mean")
    cures = remedies.more_clearance(place, fit)
    if mean < 0 and bearing_set.family.rolling.name == "roller":
        text = _("Fits and heat take up all the clearance of most such bearings: preloaded rollers run hot.")
        view.warn("clearance_lost", text, cures)
        return
    if mean < 0 and (running is None or running.tight_ratio is None):
        text = _(
            "Fits and heat take up all the clearance of most such bearings, and leave a radial preload of {amount} µm."
        )
        view.info("clearance_lost", text.format(amount=show(-mean, 2)), cures)
    if running is None or running.tight_ratio is None or running.tight_ratio > _NOTICEABLE:
        return
    life, required = running.tight_ratio * calculation.lives[place.name].Lnm_h, calculation.required_h
    text = _(
        "With the tightest probable parts, fits and heat leave a radial preload of {amount} µm, and {share} % of the "
        "life: {life}."
    ).format(amount=show(-least, 2), share=show(100 * running.tight_ratio, 2), life=show_with_unit(life, "h", 2))
    if mean < 0 and _is_too_short(life, required, running.tight_ratio):
        view.warn("clearance_lost", text, cures)
    else:
        view.info("clearance_lost", text, cures)


def _is_too_short(life: float, required: float | None, share_left: float) -> bool:
    if required:
        return life < required
    return share_left < _RUINOUS and life < _AMPLE_H
