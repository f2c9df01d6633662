"""A seat that was measured: one size in place of a tolerance zone."""

from palier.core.fits.iso286 import Zone
from palier.core.layout.places import Layout, Place
from palier.core.model.profile import step_at
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show

# Estimates of what wear or a slip of the tool can come to. Beyond them the figure is taken for a slip of the finger.
_FARTHEST_SHARE, _FARTHEST_MM = 0.02, 1.0


def _reach(size: float) -> float:
    return min(_FARTHEST_SHARE * size, _FARTHEST_MM)


def measured_zone(layout: Layout, place: Place, part: str, size: float) -> Zone | None:
    """Of the seat for a ring of `size`. None if none is measured, or if the part was made for another size."""
    key = f"{part}_measured_mm"
    measured: float | None = getattr(place.support.fit, key)
    if measured is None:
        return None
    if abs(measured - size) <= _reach(size):
        deviation = round(1e3 * (measured - size), 1) + 0.0
        return Zone(size, "", deviation, deviation)
    if (made := _made_size(layout, place, part)) and abs(measured - made) <= _reach(made):
        return None  # The checks of the mounting say that this bearing does not fit.
    reason = _(
        "Ø{measured} is no seat for a ring of Ø{size}. Give the diameter in mm, from {low} to {high}, "
        "or choose a bearing of that size."
    ).format(
        measured=show(measured, 7),
        size=show(size, 7),
        low=show(size - _reach(size), 7),
        high=show(size + _reach(size), 7),
    )
    raise InputError(reason, "support", place.index, "fit", key)


def _made_size(layout: Layout, place: Place, part: str) -> float | None:
    project = layout.project
    if part == "housing":
        return place.support.made.housing_bore_mm if project.housing.existing else None
    step = step_at(layout.profile, place.support.x_mm) if project.shaft.existing and project.segment else None
    return step.d if step else None
