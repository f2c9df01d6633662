"""The temperature and the viscosity in each support, as typed or from its heat balance."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from palier.core.fits.results import FitResult
from palier.core.heat.balance import OIL_W_PER_K, Cooling, running_temperature, seat_area, size_factor
from palier.core.layout.places import BearingSet, Layout
from palier.core.lubrication.friction import Coefficients, Friction, Pressing, coefficients, friction, pressing
from palier.core.lubrication.method import runs_in_grease
from palier.core.lubrication.viscosity import Lubricant, viscosity_law
from palier.core.model.lubrication import Lubrication
from palier.core.plumbing.numbers import Num
from palier.core.states.states import States
from palier.core.statics.loads import Statics, SupportLoads, equivalent_loads

# In W/(m²·K): both ends of the makers' range for usual mountings, and the value of KRW's worked example.
HEAT_TRANSFER = {"poor": 200.0, "normal": 400.0, "good": 1000.0}
USUAL_AMBIENT_C = 20.0


class HeatSource(NamedTuple):
    """One support: its friction in each state, and what cools it."""

    bearing_set: BearingSet
    lubrication: Lubrication
    friction: Friction

    def viscosity(self, temperature_C: Num) -> Num:
        return viscosity_law(self.lubrication)(temperature_C)

    @property
    def area(self) -> Num:
        """Of the seats, in mm²."""
        ratings, radial = self.bearing_set.ratings, self.bearing_set.family.carries_radial
        return self.bearing_set.grouping.bearings * seat_area(ratings.d, ratings.D, ratings.B, radial)

    @property
    def size_factor(self) -> Num:
        return size_factor(self.area / self.bearing_set.grouping.bearings, self.bearing_set.family.carries_radial)

    @property
    def transfer(self) -> float:
        return self.lubrication.cooling_W_m2_K or HEAT_TRANSFER[self.lubrication.cooling]

    def cooling(self, transfer: Num) -> Cooling:
        """With this heat transfer in W/(m²·K). Oil beyond D·B/12 500 l/min cools no further (SKF)."""
        lubrication, ratings = self.lubrication, self.bearing_set.ratings
        ambient = USUAL_AMBIENT_C if lubrication.ambient_C is None else lubrication.ambient_C
        seats = 1e-6 * transfer * self.size_factor * self.area
        if not lubrication.oil_flow_l_min or lubrication.lubricant == "grease" or self.bearing_set.bearing.is_sealed:
            return Cooling(seats, ambient)
        useful = self.bearing_set.grouping.bearings * ratings.D * ratings.B / 12_500
        flow = np.minimum(lubrication.oil_flow_l_min, useful)
        inlet = ambient if lubrication.oil_inlet_C is None else lubrication.oil_inlet_C
        return Cooling(seats, ambient, OIL_W_PER_K * flow, inlet)


def is_balanced(layout: Layout) -> bool:
    """Whether the heat balance gives the temperature. A typed one overrules it."""
    lubrication = layout.project.lubrication
    return lubrication is not None and lubrication.temperature_C is None and lubrication.ambient_C is not None


def housing_follows_bearings(layout: Layout) -> bool:
    """Whether the heat balance gives the housing's temperature too."""
    return is_balanced(layout) and layout.project.housing.temperature_C is None


def heat_source(
    layout: Layout,
    states: States,
    bearing_set: BearingSet,
    loads: SupportLoads,
    P: Num,
    pressed: Pressing,
    tried: Coefficients | None = None,
) -> HeatSource:
    """For a project that has a lubricant. `tried` has the friction of many bearings in place of the support's own."""
    assert layout.project.lubrication
    grease = runs_in_grease(layout, states, bearing_set, loads, P)
    own = friction(bearing_set, tried or coefficients(bearing_set.bearing), pressed, grease)
    return HeatSource(bearing_set, layout.project.lubrication, own)


def handbook_lubricants(
    layout: Layout,
    states: States,
    statics: Statics,
    fits: Mapping[str, FitResult],
    tried: Mapping[int, Coefficients] | None = None,
) -> list[Lubricant]:
    """The lubricant in each support under the handbook's loads: a first guess, for a screen, a sweep or a start."""
    sources = {}
    for place, loads in zip(layout.places, statics.supports, strict=True):
        if place.bearing_set and is_balanced(layout):
            clearance = fits[place.name].running_class if place.name in fits else "CN"
            equivalent = equivalent_loads(place.bearing_set, loads, clearance)
            pressed, own = pressing(layout, place, loads, equivalent.P0), (tried or {}).get(place.index)
            sources[place.name] = heat_source(layout, states, place.bearing_set, loads, equivalent.P, pressed, own)
    return lubricants_of(layout, states, sources)


def lubricants_of(layout: Layout, states: States, sources: Mapping[str, HeatSource]) -> list[Lubricant]:
    """The lubricant in each support. `sources` are needed only where the heat balance gives the temperature."""
    if is_balanced(layout):
        return [
            _balanced(layout, sources[own.name], states) if own.name in sources else Lubricant()
            for own in layout.places
        ]
    lubrication, every = layout.project.lubrication, np.ones(states.rpm.shape)
    temperature = lubrication.temperature_C if lubrication else None
    if temperature is None:  # A bearing is about as warm as its housing.
        temperature = layout.project.housing.temperature_C
    nu = _viscosity_at(lubrication, temperature or 0.0) * every if lubrication else None
    return [Lubricant(None if temperature is None else temperature * every, nu)] * len(layout.places)


@lru_cache(maxsize=16)
def _viscosity_at(lubrication: Lubrication, temperature_C: float) -> float:
    return float(viscosity_law(lubrication)(temperature_C))


def hottest(lubricants: Sequence[Lubricant]) -> float | None:
    """The highest temperature of any bearing in any state, if one is known."""
    return max([float(own.temperature.max()) for own in lubricants if own.temperature is not None], default=None)


def _balanced(layout: Layout, source: HeatSource, states: States) -> Lubricant:
    viscosity, housing = viscosity_law(source.lubrication), layout.project.housing.temperature_C
    temperature = running_temperature(source.friction, source.cooling(source.transfer), states.speed, viscosity)
    # A step with no share of the time is a shock, which warms nothing.
    lasting = np.where(states.time_share > 0, temperature, -np.inf).max(axis=0)
    temperature = np.minimum(temperature, lasting)
    if housing is not None:
        temperature = np.maximum(temperature, housing)
    return Lubricant(temperature, viscosity(temperature))
