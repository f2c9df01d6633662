"""What is known of a shaft and a housing that exist, beyond their segments, classes and stops."""

from typing import Annotated

from palier.core.model.mounting import PLACES
from palier.core.model.operation import LONGEST
from palier.core.plumbing.i18n import N_
from palier.core.plumbing.schema import Field, Input

SEAT_FORMS = {"K": N_("Taper 1:12"), "K30": N_("Taper 1:30"), "sleeve": N_("Adapter sleeve")}


def _face(place: str) -> Field:
    return Field(PLACES[place], "x", "mm", N_("Where the face of the stop stands."), low=-2 * LONGEST, high=2 * LONGEST)


def _diameter(label: str, symbol: str) -> Field:
    return Field(label, symbol, "mm", low=0.1, high=2e4)


def _fillet(label: str) -> Field:
    return Field(label, "r_a", "mm", low=0.01, high=100)


class Made(Input, frozen=True, kw_only=True):
    """At one support. A figure counts only while its part is marked as existing."""

    spacers_for: Annotated[
        str | None,
        Field(N_("Spacer rings fitted for"), help=N_("The bearing whose rings they hold against the existing stops.")),
    ] = None
    inner_left_mm: Annotated[float | None, _face("inner_left")] = None
    inner_right_mm: Annotated[float | None, _face("inner_right")] = None
    shaft_fillet_mm: Annotated[float | None, _fillet(N_("Fillet on the shaft"))] = None
    shaft_form: Annotated[str | None, Field(N_("Seat that is no plain cylinder"), choices=SEAT_FORMS)] = None
    housing_bore_mm: Annotated[float | None, _diameter(N_("Bore of the housing"), "D")] = None
    outer_left_mm: Annotated[float | None, _face("outer_left")] = None
    outer_right_mm: Annotated[float | None, _face("outer_right")] = None
    shoulder_left_mm: Annotated[float | None, _diameter(N_("Housing shoulder, left"), "D_a")] = None
    shoulder_right_mm: Annotated[float | None, _diameter(N_("Housing shoulder, right"), "D_a")] = None
    housing_fillet_mm: Annotated[float | None, _fillet(N_("Fillet in the housing"))] = None
    housing_sphered: Annotated[bool, Field(N_("Sphered seat, for an insert bearing"))] = False


KEYS_OF = {
    "shaft": ("inner_left_mm", "inner_right_mm", "shaft_fillet_mm", "shaft_form"),
    "housing": (
        *("housing_bore_mm", "outer_left_mm", "outer_right_mm", "shoulder_left_mm", "shoulder_right_mm"),
        *("housing_fillet_mm", "housing_sphered"),
    ),
}
PARTS = tuple(KEYS_OF)
"""In the order of the rings that they seat."""
NOTHING_MADE = Made()


def without(made: Made, part: str) -> Made:
    return made.replace(**{key: getattr(NOTHING_MADE, key) for key in KEYS_OF[part]})
