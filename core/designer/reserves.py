"""What an experienced designer keeps in hand beyond the checks. These figures are estimates of usual practice."""

from collections.abc import Collection, Iterator

from palier.core.calculation import Calculation
from palier.core.checks.findings import Check, Level
from palier.core.model.project import Project
from palier.core.plumbing.i18n import _
from palier.core.results import Results

# By check, how many times it should be met.
_MARGINS = {"running_life": 1.25, "shaft_yield": 2.0, "shaft_fatigue": 1.6, "slope": 1.5}
_LEAST_SHARE_OF_BORE = {True: 0.74, False: 0.59}
_STATIC_SAFETY, _BELOW_CRITICAL = 2.0, 1.5
# A seat is no thinner than this share of the span, within bounds in mm. Below them are bearings for instruments.
_SLENDEREST, _LEAST_BORES = 1 / 12, (10.0, 20.0)


def least_usual_bore(project: Project) -> float:
    places = [own.x_mm for own in project.support]
    span = (max(places) - min(places)) / max(len(places) - 1, 1)
    return min(max(_SLENDEREST * span, _LEAST_BORES[0]), _LEAST_BORES[1])


def reserves_text() -> str:
    return _(
        "It keeps the usual reserves: the life is reached with no credit for the lubricant, s0 is 2 or more, and the "
        "shaft has strength and stiffness to spare."
    )


def _short_of(code: str, where: str, value: float, limit: float) -> Iterator[Check]:
    if value < limit:
        yield Check(code=code, label="", level=Level.DOUBT, where=where, value=value, limit=limit)


def _lacking(calculation: Calculation, checks: list[Check]) -> Iterator[Check]:
    for check in checks:
        if check.code in _MARGINS and check.margin:
            yield from _short_of(check.code, check.where, check.margin, _MARGINS[check.code])
        elif check.code == "static_safety" and check.value:
            yield from _short_of(check.code, check.where, check.value, _STATIC_SAFETY)
    for name, life in calculation.lives.items():
        yield from _short_of("life", name, float(life.L10h), calculation.required_h or 0.0)
    nearest = calculation.vibration.nearest if calculation.vibration else None
    if nearest and len(nearest.speeds):
        top = float(calculation.states.rpm.max())
        yield from _short_of("critical_speed", "", float(nearest.speeds.min()), _BELOW_CRITICAL * top)


def lopsided(results: Results, usual: bool, chosen: Collection[str]) -> Iterator[Check]:
    """A bore far below its neighbour's may pass every check, but nobody would draw it. It is for `chosen` supports."""
    bores = {own.name: own.bearing.d_mm for own in results.project.support if own.bearing}
    for name in (own for own in bores if own in chosen):
        yield from _short_of("bore", name, bores[name], _LEAST_SHARE_OF_BORE[usual] * max(bores.values()))


def lacking_reserves(results: Results, missed: list[Check], chosen: Collection[str]) -> list[Check]:
    """As doubts, where the check itself is met.

    Slope and running life have a reserve only at `chosen` supports: at a typed bearing it would take a huge neighbour.
    """
    if results.inner is None:
        return []
    known = {(check.code, check.where) for check in missed}
    known |= {(code, own.name) for code in _MARGINS for own in results.project.support if own.name not in chosen}
    return [own for own in _lacking(results.inner, results.findings.checks) if (own.code, own.where) not in known]
