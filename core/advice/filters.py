"""What a user asks of a ranking."""

import math
from collections.abc import Sequence
from typing import Annotated

import numpy as np

from palier.core.families import FAMILIES
from palier.core.layout.roles import lay_out
from palier.core.model.profile import typed_profile
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import N_
from palier.core.plumbing.numbers import Num
from palier.core.plumbing.schema import Field, Input
from palier.core.running.sharing import start_of_run
from palier.core.shaft.loads import shaft_diagrams
from palier.core.shape.steel import steels_for

_SAME_BORE_MM = 1e-6
# Estimates: the share of the tensile strength that is left to a notched, turning shaft with its safety, and how much
# thicker than a seat the shaft can be between its bearings.
_ALLOWED_SHARE, _BODY = 0.15, 1.25
_SMALL_BORES = (3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 17)


def _size(label: str, symbol: str, advanced: bool = False) -> Field:
    return Field(label, symbol, "mm", positive=True, advanced=advanced)


class Filters(Input, frozen=True, kw_only=True):
    alternatives = (("bore_mm",), ("bore_min_mm", "bore_max_mm"))

    family: Annotated[
        str | None, Field(N_("Family"), choices={key: family.label for key, family in FAMILIES.items()})
    ] = None
    bore_mm: Annotated[float | None, _size(N_("Bore"), "d")] = None
    bore_min_mm: Annotated[float | None, _size(N_("or bore from"), "d_min")] = None
    bore_max_mm: Annotated[float | None, _size(N_("up to"), "d_max")] = None
    D_max_mm: Annotated[float | None, _size(N_("Largest outside diameter"), "D_max")] = None
    B_max_mm: Annotated[float | None, _size(N_("Largest width"), "B_max")] = None
    life_h: Annotated[
        float | None, Field(N_("Required life"), "L_req", "h", N_("If empty: the project's."), positive=True, high=1e9)
    ] = None
    s0: Annotated[
        float | None,
        Field(N_("Required static safety"), "s_0", help=N_("If empty: the project's."), positive=True, high=100),
    ] = None
    speed_rpm: Annotated[
        float | None, Field(N_("Speed to bear"), "n", "r/min", N_("If empty: the project's."), positive=True)
    ] = None
    sort: Annotated[str, Field(N_("Sort by"), choices={"size": N_("Size"), "mass": N_("Mass"), "life": N_("Life")})] = (
        "size"
    )
    variants: Annotated[
        bool, Field(N_("List every variant"), help=N_("Otherwise a size shows once, with its common passing variant."))
    ] = False

    def admits_bore(self, bore: Num) -> Num:
        low, high = self.bore_mm or self.bore_min_mm or 0, self.bore_mm or self.bore_max_mm or math.inf
        return (bore >= low - _SAME_BORE_MM) & (bore <= high + _SAME_BORE_MM)

    def demanded_of(self, project: Project) -> Project:
        """The project with the life and the static safety that are asked for here."""
        operation = project.operation
        if operation and self.life_h:
            operation = operation.replace(required_life_h=self.life_h, required_life_Mrev=None)
        if operation and self.s0:
            operation = operation.replace(required_s0=self.s0)
        return project.replace(operation=operation)


def present_bore(project: Project, indices: Sequence[int]) -> float | None:
    """Where a ranking starts: the bore of the bearing at these supports, or else the shaft's diameter there."""
    supports = [project.support[index] for index in indices]
    for support in supports:
        if support.bearing:
            return support.bearing.d_mm
    return next(filter(None, (_shaft_diameter(project, support.x_mm) for support in supports)), None)


def needed_bore(project: Project, indices: Sequence[int]) -> float:
    """An estimate of the least usual bore whose seat bears the shaft's moments; 0 if they are not known.

    d = ∛(32·√(M² + 0.75·T²) / (π·σ)) at the supports `indices`, and likewise for the thicker body of the shaft.
    """
    bare = tuple(own.replace(bearing=None) for own in project.support)
    arrangement = project.arrangement and project.arrangement.replace(preload=None)
    try:
        layout, states, statics, _fits, sample = start_of_run(
            lay_out(project.replace(support=bare, arrangement=arrangement))
        )
    except InputError:
        return 0.0
    diagrams = shaft_diagrams(layout, states, statics, sample.steps, None)
    if diagrams is None:
        return 0.0

    def diameter(x: Num) -> float:
        bending, torque = diagrams.moments(x)
        moment = 1e3 * float(np.sqrt(bending**2 + 0.75 * (torque * (layout.shaft_sign > 0)) ** 2).max())
        allowed = _ALLOWED_SHARE * steels_for(project.shaft, 40.0)[0].tensile_MPa
        return math.cbrt(32 * moment / (math.pi * allowed))

    seats = np.array([project.support[index].x_mm for index in indices], dtype=float)
    d = max(diameter(seats), diameter(diagrams.stations) / _BODY)
    return float(next((bore for bore in _SMALL_BORES if bore >= d), 5 * math.ceil(d / 5))) if d > 1e-3 else 0.0


def first_bores(project: Project, indices: Sequence[int]) -> dict[str, float | None]:
    """The filters that a ranking starts with: the present bore, or else all from the one that the shaft needs."""
    bore = present_bore(project, indices)
    return {
        "bore_mm": bore,
        "bore_min_mm": None if bore else needed_bore(project, indices) or None,
        "bore_max_mm": None,
    }


def _shaft_diameter(project: Project, x: float) -> float | None:
    """At a step, the smaller one."""
    return min((step.d for step in typed_profile(project) if step.x0 <= x <= step.x1), default=None)
