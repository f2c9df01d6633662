"""For each support, the bearings that pass the screen, from the best for the goal onwards."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from palier.core.advice.filters import Filters
from palier.core.advice.screen import HOPEFUL, LIGHTLY_LOADED, REFUSED, screen
from palier.core.advice.stock import Stock
from palier.core.designer.wishes import Wishes
from palier.core.model.bearing import Bearing
from palier.core.model.profile import step_at, typed_profile
from palier.core.model.project import Project
from palier.core.mounting.mass import STEEL_KG_MM3, bearing_mass
from palier.core.search.loop import Wanted

GOALS = ("usual", "mass", "size", "life")
# A stepped shaft is about this much thicker than its seats.
_BODY = 1.15
# A bearing below its minimum load needs a spring, or will skid.
_PRICE_OF_TOO_LIGHT = 1.15


class Series(NamedTuple):
    """The bearings of one group. `rarity` is by row: 1 for the series that every dealer stocks, and more for others."""

    stock: Stock
    rarity: Sequence[float]


Shelves = Mapping[str, Series]


class Rung(NamedTuple):
    """`mass_kg` includes the support's share of the shaft. It is `hopeful` if the handbook has nothing against it."""

    bearing: Bearing
    mass_kg: float
    rarity: float = 1.0
    life_h: float = math.inf
    hopeful: bool = True

    def cost(self, goal: str) -> float:
        if goal == "life":
            return -min(self.life_h, 1e12) + self.mass_kg
        if goal == "size":
            return self.bearing.D_mm + self.mass_kg / (1 + self.mass_kg)
        return self.mass_kg * (self.rarity if goal == "usual" else 1.0)


class Limits(NamedTuple):
    """What a bearing must keep to at one support."""

    least_bore: float = 0.0
    most_D: float = math.inf
    most_kg: float = math.inf
    without_credit: bool = False
    """Whether it must reach the life with no credit for the lubricant."""
    housing_bore: float | None = None
    """Of a housing that exists."""


def _length_of(project: Project) -> float:
    places = [*(own.x_mm for own in project.support), *(load.x_mm for load in project.load)]
    return (max(places) - min(places)) / len(project.support)


def rung_of(project: Project, index: int, bearing: Bearing) -> Rung:
    return Rung(bearing, _mass_of(bearing, project.support[index].bearing_count, _length_of(project)))


def _mass_of(bearing: Bearing, count: int, share_of_span: float) -> float:
    length = share_of_span + (count + 1) * bearing.B_mm
    shaft = STEEL_KG_MM3 * math.pi / 4 * (_BODY * bearing.d_mm) ** 2 * length
    return count * bearing_mass(bearing) + shaft


def seat_of(project: Project, index: int) -> float | None:
    """The diameter of a typed shaft at a support."""
    step = step_at(typed_profile(project), project.support[index].x_mm) if project.segment else None
    return step.d if step else None


def _admitted(series: Series, wishes: Wishes, seat: float | None, limits: Limits) -> Iterator[int]:
    stock = series.stock
    fits = (abs(stock.d - seat) < 1e-6 if seat else stock.d >= limits.least_bore) & (limits.most_D >= stock.D)
    if limits.housing_bore:
        fits &= abs(stock.D - limits.housing_bore) < 1e-6
    for row in fits.nonzero()[0].tolist():
        if stock.bearings[row].is_sealed == wishes.sealed and wishes.admits(stock.bearings[row]):
            yield row


def seed_of(series: Series, wishes: Wishes, seat: float | None, limits: Limits) -> Bearing | None:
    """A bearing to stand at a support while another is screened."""
    rows = _admitted(series, wishes, seat, limits)
    return min((series.stock.bearings[row] for row in rows), key=lambda own: (own.d_mm, own.D_mm), default=None)


def ladder_of(
    project: Project, index: int, series: Series, wishes: Wishes, seat: float | None, limits: Limits, goal: str,
    wanted: Wanted,
) -> list[Rung]:  # fmt: skip
    """If none is hopeful, the one that misses least, so that a trial can tell what stands in the way."""
    rows = list(_admitted(series, wishes, seat, limits))
    if not rows:
        return []
    screened = screen(project, [index], series.stock, Filters(), wanted)
    grades, lives, needed = screened.grades.tolist(), screened.figures[0].tolist(), screened.figures[3].tolist()
    count, length, rungs = project.support[index].bearing_count, _length_of(project), []
    for row in (row for row in rows if grades[row] <= LIGHTLY_LOADED):
        bearing = series.stock.bearings[row]
        if limits.without_credit and 1e3 * bearing.C_kN * count**0.7 < 0.97 * needed[row]:
            continue
        if (mass := _mass_of(bearing, count, length)) <= limits.most_kg:
            rarity = series.rarity[row] * (1.0 if grades[row] == HOPEFUL else _PRICE_OF_TOO_LIGHT)
            rungs.append(Rung(bearing, mass, rarity, math.inf if math.isnan(lives[row]) else lives[row]))
    if rungs:
        return sorted(rungs, key=lambda rung: rung.cost(goal))
    row = min(rows, key=lambda row: (grades[row] == REFUSED, screened.usage[:, row].max()))
    return [rung_of(project, index, series.stock.bearings[row])._replace(hopeful=False)]
