"""The clearance or the preload that a bearing or a set is delivered with."""

import math

from palier.core.families.super_precision import SET_FACTORS, preload_class
from palier.core.fits import clearance as gap
from palier.core.fits.fitting import Seat
from palier.core.fits.iso286 import Range
from palier.core.fits.site import Site
from palier.core.layout.places import BearingSet, Place
from palier.core.model.arrangement import PRELOAD_CLASSES
from palier.core.model.bearing_kinds import SPINDLE_CLASSES
from palier.core.model.naming import ground_class
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.plumbing.working import Log


def radial_clearance(bearing_set: BearingSet, name: str) -> Range | None:
    """Of an unmounted bearing (ISO 5753-1), or from its axial clearance Ga as Ga·tan α."""
    limits = bearing_set.family.clearance(bearing_set.bearing, name)
    if limits is None or not bearing_set.family.clearance_is_axial:
        return limits
    slope = math.tan(math.radians(bearing_set.ratings.alpha))
    return limits[0] * slope, limits[1] * slope


def pair_class(place: Place) -> str | None:
    """The class of a matched 40° pair: as typed, else its bearings' own or the normal one. None for other bearings."""
    bearing_set, support = place.bearing_set, place.support
    if (
        bearing_set is None
        or not bearing_set.grouping.paired
        or support.set_preload_N is not None
        or bearing_set.ratings.alpha != 40
    ):
        return None
    return (
        None
        if support.set_preload in SPINDLE_CLASSES
        else support.set_preload or ground_class(bearing_set.bearing) or "CB"
    )


def class_preload(place: Place) -> float | None:
    """The preload in N of an unmounted super-precision set, by its class (NSK)."""
    support = place.support
    listed = preload_class(support.bearing, support.set_preload) if support.bearing else None
    return listed.preload_N * SET_FACTORS[support.bearing_count].preload if listed else None


def class_range(bore: float, name: str | None, bearings: int = 2) -> Range | None:
    """The least and the largest preload in N of unmounted 40° bearings of a class (SKF); None if it has none."""
    row = gap.matched_row(bore) if name in PRELOAD_CLASSES else None
    if row is None or row[f"{name}_max_N"] is None:
        return None
    factor = SET_FACTORS[bearings].preload
    return factor * row.get(f"{name}_min_N", 0.0), factor * row[f"{name}_max_N"]


def initial_clearance(
    site: Site, place: Place, bearing_set: BearingSet, shaft: Seat, log: Log
) -> tuple[Range | None, Range | None]:
    """The radial clearance as delivered, and the play inside where that is set by the mounting instead."""
    ratings, preload = bearing_set.ratings, site.preload
    if bearing_set.grouping.paired:
        return _pair_clearance(place, bearing_set, log)
    if bearing_set.family.induces_thrust:
        end_play = 0.0
        if preload and preload.class_:
            end_play = max(gap.middle(gap.matched_clearance(ratings.d, preload.class_) or (0, 0)), 0)
        elif preload and preload.offset_um:
            end_play = max(-preload.offset_um, 0)
        play = end_play * math.tan(math.radians(ratings.alpha))
        log.read(_("Clearance"), "G_m", play, "µm", note=_("set at assembly, by the opposed bearing"))
        return None, (play, play)
    initial = _tabled_clearance(place, bearing_set, shaft, log)
    squeezed = site.preloaded and preload and (preload.force_N or preload.spring or (preload.offset_um or 0) > 0)
    return initial, (0.0, 0.0) if squeezed else None


def _tabled_clearance(place: Place, bearing_set: BearingSet, shaft: Seat, log: Log) -> Range | None:
    family, name, label = bearing_set.family, place.support.fit.clearance, _("Clearance as delivered")
    if family.raceway_class:
        note = _("between the shaft and the circle under the rollers, made to {name}").format(name=family.raceway_class)
        if shaft.fit:
            log.read(label, "G_0", _between(shaft.fit), "µm", note=note)
        return shaft.fit
    if end_play := family.end_play(bearing_set.bearing):
        log.read(_("Axial clearance"), "G_a", _between(end_play), "µm", note=_("between the flanges"))
    listed = family.clearance(bearing_set.bearing, name)
    if listed is None:
        text = _("The tables give no clearance {name} for this bearing, so its operating clearance is left out.")
        log.info("table_gap", text.format(name=name))
        return None
    if family.clearance_is_axial:
        return _from_axial(label, listed, bearing_set.ratings.alpha, name, log)
    log.read(label, "G_0", _between(listed), "µm", source="SKF" if family.locked_to_shaft else "ISO 5753-1", note=name)
    return listed


def _between(limits: Range) -> str:
    return f"{show(limits[0])} … {show(limits[1])}"


def _from_axial(label: str, axial: Range, alpha: float, name: str, log: Log) -> Range:
    slope = math.tan(math.radians(alpha))
    low, high = (
        log.step(label, f"G_0{end}", "G_a * tan(alpha)", limit * slope, "µm", note=name, G_a=limit, alpha=alpha)
        for end, limit in zip(("min", "max"), axial, strict=True)
    )
    return low, high


def _explain_class_preload(place: Place, bearing_set: BearingSet, log: Log) -> None:
    listed = preload_class(bearing_set.bearing, place.support.set_preload)
    assert listed
    factors, log = (
        SET_FACTORS[place.support.bearing_count],
        log.at(place.name, "preload", bearing_set.bearing.maker or _("typed")),
    )
    log.step(
        _("Preload of the class"), "F_class", "k * F_pair", factors.preload * listed.preload_N, "N",
        note=listed.preload_class, k=factors.preload, F_pair=listed.preload_N,
    )  # fmt: skip
    axial, ratio = listed.axial_stiffness_N_per_um, listed.radial_to_axial_stiffness
    if axial:
        label = _("Maker's axial stiffness, unmounted")
        log.step(label, "k_aclass", "k * k_pair", factors.axial * axial, "N/µm", k=factors.axial, k_pair=axial)
    if axial and ratio:
        label, radial = _("Maker's radial stiffness, unmounted"), factors.radial * ratio * axial
        log.step(label, "k_rclass", "k * r * k_pair", radial, "N/µm", k=factors.radial, r=ratio, k_pair=axial)


def _pair_clearance(place: Place, bearing_set: BearingSet, log: Log) -> tuple[Range | None, Range | None]:
    support, name = place.support, pair_class(place)
    if class_preload(place) is not None:
        _explain_class_preload(place, bearing_set, log)
        return None, (0.0, 0.0)
    inside = (0.0, 0.0) if name in PRELOAD_CLASSES or support.set_preload_N else None
    axial = gap.matched_clearance(bearing_set.ratings.d, name) if name else None
    if axial is None:
        if support.set_preload_N is None and support.set_preload is None:
            log.info("table_gap", no_such_class(place, bearing_set))
        return None, inside
    if support.set_preload is None and ground_class(bearing_set.bearing) is None:
        log.info("pair_class_assumed", _("No class is given for this pair: the normal one, CB, is assumed."))
    return _from_axial(_("Radial clearance of the pair"), axial, 40, name or "", log), inside


def no_such_class(place: Place, bearing_set: BearingSet) -> str:
    if bearing_set.bearing.preloads:
        names = ", ".join(row.preload_class for row in bearing_set.bearing.preloads)
        return _("This set is taken with no preload. Choose one of its classes: {names}.").format(names=names)
    if place.support.set_preload in SPINDLE_CLASSES:
        return _("This bearing has no figures for the classes EL to H. Give this pair's preload as a force.")
    return _(
        "The classes of matched pairs are tabled for 40° ball bearings of 10 to 315 "
        "mm only. Give this pair's preload as a force."
    )
