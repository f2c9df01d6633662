"""Moving up a support's ladder: which bearing the checks that are missed call for next."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from palier.core.checks.findings import Check
from palier.core.checks.verdict import placed
from palier.core.designer.ladders import Rung
from palier.core.model.bearing import Bearing
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Cure
from palier.core.search.loop import Trial

Ladders = Sequence[Sequence[Rung]]
Suits = Callable[[Bearing], bool]
# By check, the power of its margin with which the load rating, or else the bore, must grow.
_STRONGER = {"life": 1 / 3, "running_life": 1 / 3, "static_safety": 1, "contact_pressure": 2, "axial_load": 1}
_STRONGER |= {"life_formula": 1, "equilibrium": 1, "clearance": 0, "spring": 0}
_THICKER = {"shaft_yield": 1 / 3, "shaft_fatigue": 1 / 3, "slope": 1 / 4, "key": 1 / 2.5, "hub_grip": 1 / 2}
_THICKER |= {"stop_load": 1 / 2, "tube_yield": 1 / 2, "critical_speed": 1 / 2, "axial_travel": 1 / 2}
_THICKER |= {"bore": 1}
_SMALLER = {"minimum_load", "speed", "lubrication", "temperature", "relubrication", "grease_life", "sealing"}
_SMALLER |= {"seal_temperature", "centrifugal", "spacing", "typed_temperature"}
# A greater step would skip a size that passes.
_LEAST_STEP, _GREATEST_STEP = 1.02, 1.6


def bearing_edit(trial: Trial, chosen: dict[int, Bearing], more: dict[str, Any] | None = None) -> Cure:
    supports = trial.project.support
    text = _("; ").join(
        placed(supports[index].name, _("take a {bearing}").format(bearing=own.name)) for index, own in chosen.items()
    )
    return Cure(text, {f"support[{index + 1}].bearing": own for index, own in chosen.items()} | (more or {}))


def changes_bearing(edit: Cure) -> bool:
    return any(key.endswith(".bearing") for key in edit.set)


def _step(check: Check, power: float) -> float:
    margin = check.margin
    # The distance from a critical speed is no ratio, but the speed that a reserve asks for is.
    if not (power and margin and 0 < margin < 1) or check.unit == "%":
        return 1.1
    return min(max(0.97 * float(margin**-power), _LEAST_STEP), _GREATEST_STEP)


def _stronger(present: Bearing, check: Check) -> Suits:
    step = _step(check, _STRONGER[check.code])
    if check.code in ("static_safety", "contact_pressure", "axial_load"):
        return lambda own: own.C0_kN >= step * present.C0_kN and own.d_mm >= present.d_mm
    return lambda own: own.C_kN >= step * present.C_kN and own.d_mm >= present.d_mm


def _thicker(present: Bearing, bore: float) -> Suits:
    return lambda own: own.d_mm >= bore and own.C_kN >= 0.85 * present.C_kN


def _smaller(present: Bearing, size: str) -> Suits:
    return lambda own: own.d_mm == present.d_mm and getattr(own, size) < getattr(present, size)


def _first(ladder: Sequence[Rung], suits: Suits) -> Bearing | None:
    return next((rung.bearing for rung in ladder if suits(rung.bearing)), None)


def _place_of(trial: Trial, check: Check) -> float | None:
    """Where along the shaft a check is missed, if it has a place."""
    project, inner = trial.project, trial.results.inner
    strength = inner.mounting.strength if inner and inner.mounting else None
    if strength and check.code in ("shaft_yield", "shaft_fatigue"):
        notch = strength.most_tired if check.code == "shaft_fatigue" else strength.nearest_to_yield
        return notch.x_mm if notch else None
    return next((own.x_mm for own in project.support if own.name == check.where), None)


def _for_check(trial: Trial, check: Check, ladders: Ladders) -> Iterator[dict[int, Bearing | None]]:
    present = {index: own.bearing for index, own in enumerate(trial.project.support) if own.bearing}
    x, supports = _place_of(trial, check), trial.project.support
    by_distance = sorted(present, key=lambda index: present[index].d_mm if x is None else abs(supports[index].x_mm - x))
    blamed = [index for index in present if supports[index].name == check.where] or by_distance
    if check.code in _STRONGER:
        yield {index: _first(ladders[index], _stronger(present[index], check)) for index in blamed}
    elif check.code in _SMALLER:
        for index in blamed:
            for size in ("D_mm", "B_mm"):
                yield {index: _first(ladders[index], _smaller(present[index], size))}
        return
    # Whatever else is missed, a stouter shaft is the likeliest way out.
    step, nearest = _step(check, _THICKER.get(check.code, 0)), by_distance[0]
    bore = step * present[nearest].d_mm
    if x is not None:
        yield {nearest: _first(ladders[nearest], _thicker(present[nearest], bore))}
    yield {index: _first(ladders[index], _thicker(own, bore)) for index, own in present.items() if own.d_mm < bore}
    for more in (1, 1.25):
        yield {index: _first(ladders[index], _thicker(own, more * step * own.d_mm)) for index, own in present.items()}


def other_bearings(trial: Trial, ladders: Ladders) -> Iterator[dict[int, Bearing]]:
    """By support, for one missed check after the other."""
    for check in trial.missed:
        for chosen in _for_check(trial, check, ladders):
            if found := {index: own for index, own in chosen.items() if own}:
                yield found


def calls_for_size(trial: Trial) -> bool:
    """Whether its gravest fault is one that no adjustment mends."""
    codes = [check.code for check in trial.missed]
    if codes[:1] == ["running_life"]:  # No clearance makes up for a bearing that is too weak, or a shaft that bends.
        return "life" in codes or "slope" in codes
    return bool(codes) and codes[0] in (*_THICKER, "life", "static_safety", "life_formula", "axial_load")
