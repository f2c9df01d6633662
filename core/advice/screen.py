"""The first look at all candidates at once: the handbook's demands, on arrays whose second axis is the bearing.

The screen only sets aside. Whether a bearing passes is for the whole analysis to say.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from palier.core.advice.candidates import FAULTS, NEAR, Candidate
from palier.core.advice.filters import Filters
from palier.core.advice.stock import Shelf, Stock
from palier.core.advice.suitability import unsuited
from palier.core.advice.trial import with_bearing
from palier.core.calculation import calculate
from palier.core.checks import demands
from palier.core.elastic.model import find_clamp
from palier.core.heat.temperature import handbook_lubricants, is_balanced
from palier.core.layout.places import BearingSet, Layout, Place
from palier.core.layout.roles import lay_out
from palier.core.life.conditions import conditions_of
from palier.core.life.lives import Life, rate_life, required_hours, required_rating
from palier.core.lubrication.friction import coefficients_of_many
from palier.core.lubrication.viscosity import Lubricant
from palier.core.model.project import Project
from palier.core.plumbing.errors import Cancelled, InputError
from palier.core.plumbing.numbers import Num
from palier.core.plumbing.working import SILENT
from palier.core.states.states import States, operating_states
from palier.core.statics.axial import Clamp
from palier.core.statics.loads import Statics, SupportLoads, equivalent_loads, support_loads
from palier.core.statics.reactions import Reactions, find_reactions

HOPEFUL, LIGHTLY_LOADED, NEAR_MISS, FAILS, REFUSED = range(5)

_MOST_CELLS = 500_000
_FIGURES = ("life_h", "s0", "P_N", "C_required_N", "others_h")
_CODES = tuple(FAULTS)
_MINIMUM_LOAD = _CODES.index("minimum_load")
_FOLLOW_THE_LOAD = np.isin(_CODES, ("life", "s0", "overload", "axial", "unopposed", "minimum_load"))
# The reactions on three supports, and the grease in a heat balance, are borrowed from one bearing of the family.
# So a candidate that misses by less than this is still tried.
_BENEFIT_OF_THE_DOUBT = 1.2


class Screened(NamedTuple):
    """By bearing of the stock, of which only the `rows` were asked for.

    `figures` are those of a Candidate. `usage` is each demand of FAULTS over what the bearing offers: above 1 it fails.
    """

    stock: Stock
    rows: Num
    figures: Num
    usage: Num
    refusals: dict[int, str]
    estimated: bool
    required_h: float | None

    @property
    def grades(self) -> Num:
        """From HOPEFUL to REFUSED."""
        worst = np.delete(self.usage, _MINIMUM_LOAD, axis=0).max(axis=0)
        light = self.usage[_MINIMUM_LOAD] > 1
        grades = np.select([worst > NEAR, worst > 1, light], [FAILS, NEAR_MISS, LIGHTLY_LOADED], HOPEFUL)
        grades[list(self.refusals)] = REFUSED
        return grades

    def candidates(self, rows: Num) -> list[Candidate]:
        patterns = ((1 << np.arange(len(_CODES))) @ (self.usage[:, rows] > 1)).tolist()
        faults = {own: tuple(code for bit, code in enumerate(_CODES) if own >> bit & 1) for own in set(patterns)}
        near, numbers = np.isin(self.grades[rows], (LIGHTLY_LOADED, NEAR_MISS)).tolist(), rows.tolist()
        return list(
            map(
                Candidate,
                [self.stock.bearings[row] for row in numbers],
                *self.figures[:, rows].tolist(),
                [faults[pattern] for pattern in patterns],
                near,
                [self.estimated] * len(numbers),
                [self.refusals.get(row, "") for row in numbers],
            )
        )


def screen(
    project: Project, indices: Sequence[int], stock: Stock, filters: Filters, wanted: Callable[[], bool] = lambda: True
) -> Screened:
    """Each bearing of the right family and bore at the supports `indices`. Raises Cancelled once it is not `wanted`."""
    asked = filters.admits_bore(stock.d)
    if filters.family:
        asked &= stock.type == filters.family
    count, refusals = len(stock.bearings), {row: reason for row, reason in stock.refusals.items() if asked[row]}
    figures, usage = np.full((len(_FIGURES), count), np.nan), np.zeros((len(_CODES), count))
    screener, batch = _Screener(project, indices, stock, filters), max(1, _MOST_CELLS // max(len(project.duty), 1))
    for whole in stock.shelves:
        shelf = whole.part(asked[whole.rows])
        if not len(shelf.rows):
            continue
        try:
            bent = screener.reactions_by_bending(shelf.part(slice(None, None, len(shelf.rows) // batch + 1)))
            for start in range(0, len(shelf.rows), batch):
                if not wanted():
                    raise Cancelled
                part = shelf.part(slice(start, start + batch))
                figures[:, part.rows], usage[:, part.rows] = screener.judge(part, bent)
        except InputError as error:
            refusals |= dict.fromkeys(shelf.rows.tolist(), error.reason)
    estimated = screener.borrows or _preload_follows_bearing(project)
    return Screened(stock, np.flatnonzero(asked), figures, usage, refusals, estimated, screener.required_h)


def _preload_follows_bearing(project: Project) -> bool:
    """An offset or a class. The screen leaves it out, which can only flatter a life."""
    preload = project.arrangement.preload if project.arrangement else None
    return preload is not None and preload.kind == "rigid" and preload.force_N is None


class _Screener:
    def __init__(self, project: Project, indices: Sequence[int], stock: Stock, filters: Filters) -> None:
        self.project, self.indices, self.stock, self.filters = project, indices, stock, filters
        self.borrows = False
        self.required_h: float | None = None
        self._states: tuple[States, States] | None = None

    def _layout(self, shelf: Shelf) -> Layout:
        project = with_bearing(self.project, self.indices, self.stock.bearings[shelf.rows[0]])
        return lay_out(project, dict.fromkeys(self.indices, shelf.ratings))

    def _states_of(self, layout: Layout) -> tuple[States, States]:
        """As they are, and with the second axis. No bearing changes them."""
        if self._states is None:
            states = operating_states(layout, SILENT)
            self._states, self.required_h = (states, states.across()), required_hours(layout, states)
        return self._states

    def reactions_by_bending(self, shelf: Shelf) -> Reactions | None:
        """Where statics cannot give them: those with the one bearing that is nearest to the limit of passing."""
        if len(self.project.support) < 3:
            return None
        layout = self._layout(shelf)
        states = self._states_of(layout)[0]
        if not (layout.is_indeterminate and states.has_loads):
            return None
        usage = self.judge(shelf, None)[1]
        if (usage[~_FOLLOW_THE_LOAD] > 1).any(axis=0).all():
            return None
        typical = self.stock.bearings[shelf.rows[np.abs(usage[:2].max(axis=0) - 1).argmin()]]
        found = calculate(lay_out(with_bearing(self.project, self.indices, typical)), elastic=False).statics.reactions
        fixed, turning, peak = ([force[:, None] for force in part] for part in (found.fixed, found.turning, found.peak))
        return Reactions(fixed, turning, peak, found.thrust[:, None])

    def judge(self, shelf: Shelf, bent: Reactions | None) -> tuple[Num, Num]:
        """The figures and the usage of a Screened."""
        layout = self._layout(shelf)
        states = self._states_of(layout)[1]
        statics = self._statics(layout, states, bent or find_reactions(layout, states))
        life_h, s0, others_h = np.full((3, len(shelf.rows)), np.inf)
        P, needed = np.zeros((2, len(shelf.rows)))
        usage = np.zeros((len(_CODES), len(shelf.rows)))
        for place, lubricant in zip(layout.places, self._lubricants(layout, states, statics, shelf), strict=True):
            bearing_set, loads = place.bearing_set, statics.supports[place.index]
            if bearing_set is None:
                continue
            # The clearance as delivered: the fits can only lessen it, and the life with it.
            equivalent = equivalent_loads(bearing_set, loads, place.support.fit.clearance)
            life = rate_life(layout, states, bearing_set, equivalent, lubricant)
            if place.index not in self.indices:
                others_h = np.minimum(others_h, life.Lnm_h)
                continue
            life_h, P = np.minimum(life_h, life.Lnm_h), np.maximum(P, life.P_mean)
            s0 = np.minimum(s0, demands.static_safety(layout, bearing_set, equivalent.P0).value.min(axis=0))
            needed = np.maximum(needed, required_rating(layout, states, bearing_set, life))
            own = self._usage(layout, states, place, bearing_set, loads, life)
            own |= unsuited(layout, place, self.project.support[place.index], statics.thrust, self.filters)
            for row, code in zip(usage, _CODES, strict=True):
                np.fmax(row, own[code], out=row)
        if bent or is_balanced(layout):
            self.borrows = True
            usage[_FOLLOW_THE_LOAD] /= _BENEFIT_OF_THE_DOUBT
        if all(place.index in self.indices or place.bearing_set is None for place in layout.places):
            others_h[:] = np.nan
        return np.array([life_h, s0, P, needed, others_h]), usage

    def _statics(self, layout: Layout, states: States, reactions: Reactions) -> Statics:
        if _preload_follows_bearing(self.project):
            return support_loads(layout, states, reactions, Clamp())
        return support_loads(layout, states, reactions, find_clamp(layout, reactions.thrust * layout.shaft_sign))

    def _lubricants(self, layout: Layout, states: States, statics: Statics, shelf: Shelf) -> list[Lubricant]:
        if not is_balanced(layout):
            return handbook_lubricants(layout, states, statics, {})
        friction = coefficients_of_many([self.stock.bearings[row] for row in shelf.rows])
        return handbook_lubricants(layout, states, statics, {}, dict.fromkeys(self.indices, friction))

    def _usage(
        self, layout: Layout, states: States, place: Place, bearing_set: BearingSet, loads: SupportLoads, life: Life
    ) -> dict[str, Num]:
        required, equivalent = self.required_h, life.equivalent
        short = np.where(np.isnan(life.Lnm_h), np.inf, required / (life.Lnm_h + 1e-300)) if required else 0.0
        conditions = conditions_of(layout, states, bearing_set, loads, life.equivalent, life.viscosity)
        pressed = equivalent.factors.Y * (place.support.set_preload_N or 0.0)
        own = {
            "s0": demands.static_safety(layout, bearing_set, equivalent.P0),
            "overload": demands.life_formula(states, bearing_set, equivalent.P),
            "axial": demands.axial_load(bearing_set, loads, states.rpm),
            "unopposed": demands.opposing_load(place, loads),
            "minimum_load": demands.minimum_load(states, bearing_set, conditions, pressed),
        }
        usage = {code: demand.usage.max(axis=0) for code, demand in own.items()}
        usage["life"] = short ** (1 / bearing_set.family.rolling.life_exponent)
        usage["speed"] = max(self.filters.speed_rpm or 0.0, states.rpm.max()) / bearing_set.n_lim
        if place.support.set_preload or _preload_follows_bearing(self.project) or is_balanced(layout):
            usage["minimum_load"] = 0.0
        return usage
