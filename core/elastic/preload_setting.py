"""How to set a preload on the machine: by a shim, a nut or a spring."""

import math

from msgspec.structs import replace

from palier.core.elastic.preload import Preloading
from palier.core.elastic.results import PreloadResult
from palier.core.families.geometry import Geometry
from palier.core.layout.places import Layout
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import Log
from palier.core.tables.threads import Thread, tightening_torque

_NUT_FRICTION = 0.14
_USUAL_PITCH_MM = 1.0


def straight_roller_travel(geometry: Geometry, force: float) -> float:
    """δa = 0.000077·Fa^0.9/((sin α)^1.9·Z^0.9·Lwe^0.8) in mm: NSK's rule for a tapered bearing, whose rollers it takes
    as straight. Crowned rollers give up to twice as much under a light load.

    >>> round(1e3 * straight_roller_travel(Geometry(20, 8, 60, 15, False, Lwe=12), 1000), 2)
    4.65
    """
    sine = math.sin(math.radians(geometry.alpha))
    return float(0.000077 * force**0.9 / (sine**1.9 * geometry.Z**0.9 * geometry.Lwe**0.8))


def with_setting(
    result: PreloadResult, layout: Layout, preloading: Preloading, drawn_pitch: float | None, log: Log
) -> PreloadResult:
    """The travel that gives the cold preload, shaft and housing included. A ground class or pair needs no setting."""
    preload, force, spring = layout.arrangement.preload, preloading.force, preloading.spring
    if spring and spring.rate:
        label, travel = _("To set it: compress the spring by"), force / spring.rate
        log.step(label, "f", "F_p / k_s", travel, "mm", source=_("statics"), F_p=force, k_s=spring.rate)
        return replace(result, spring_travel_mm=travel)
    if spring or preload is None or preload.class_ or preloading.in_set:
        return result
    offset, give = preloading.offset * 1e3, preloading.compliance * 1e3
    shim = log.step(
        _("To set it: shim change"), "t", "delta_p + c * F_p", offset + give * force, "µm", source=_("statics"),
        note=_("c is the give of shaft and housing, in µm/N"), delta_p=offset, c=give, F_p=force,
    )  # fmt: skip
    pitch = preload.nut_pitch_mm or drawn_pitch or _USUAL_PITCH_MM
    angle = 0.36 * shim / pitch
    log.step(_("or turn of the nut"), "phi", "0.36 * t / p", angle, "°", source=_("statics"), t=shim, p=pitch)
    bore = min(place.bearing_set.ratings.d for place in preloading.places if place.bearing_set)
    rough = log.at(log.where, log.topic, _("rough guide"))
    torque = tightening_torque(Thread(bore, pitch), force, _NUT_FRICTION, _NUT_FRICTION, 0.58 * bore, rough)
    result = replace(result, shim_um=shim, nut_angle_deg=angle, nut_pitch_mm=pitch, nut_torque_Nm=torque)
    tapered = any(side[0].law.geometry.Lwe for side in preloading.members)
    return (
        _with_range(result, pitch, preloading, shim, log) if tapered and force and not preloading.is_linear else result
    )


def _with_range(result: PreloadResult, pitch: float, preloading: Preloading, shim: float, log: Log) -> PreloadResult:
    """Neither the crowned law nor NSK's rule is a measurement, so the shim of tapered rollers lies between them."""
    force, offset = preloading.force, 0.0
    for members, side in zip(preloading.members, preloading.cold_sides, strict=True):
        geometry = members[0].law.geometry
        offset += 1e3 * (straight_roller_travel(geometry, force / len(members)) if geometry.Lwe else side.travel(force))
    least = log.step(
        _("The same with straight rollers"), "t_min", "delta_p + c * F_p", offset + 1e3 * preloading.compliance * force,
        "µm", source="NSK", note=_("δp by NSK's rule, which leaves out the rollers' crown"),
        delta_p=offset, c=1e3 * preloading.compliance, F_p=force,
    )  # fmt: skip
    low, high = sorted((least, shim))
    text = _(
        "The rollers' crown is not published: {force} takes a shim change of {low} to {high} µm. Start from the "
        "smaller one, and check the torque or the temperature."
    )
    log.info("shim_range", text.format(force=show_with_unit(force, "N", 3), low=show(low, 2), high=show(high, 2)))
    degrees = 0.36 / pitch
    return replace(result, shim_range_um=(low, high), nut_angle_range_deg=(degrees * low, degrees * high))
