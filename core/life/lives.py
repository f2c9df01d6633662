"""The handbook life of each support. Beside the axis of the states, a second one may hold a sweep or a ranking."""

import math
from typing import NamedTuple

import numpy as np

from palier.core.fits.results import FitResult
from palier.core.layout.places import BearingSet, Layout
from palier.core.life import formulas
from palier.core.life.film import Film, film
from palier.core.lubrication.viscosity import Lubricant
from palier.core.plumbing.numbers import Num
from palier.core.states.states import States
from palier.core.statics.loads import Equivalent, Statics


class Life(NamedTuple):
    """One support. The fields down to `damage` are by state; the others hold for the whole cycle.

    `hardness` is the share of the rating C that the heat leaves.
    """

    equivalent: Equivalent
    viscosity: Num
    film: Film | None
    damage: Num
    P_mean: Num
    hardness: Num
    L10: Num
    L10h: Num
    a_iso: Num
    Lnm_h: Num

    @property
    def worst_state(self) -> int:
        """The state that does most damage, or the first whose damage is unknown."""
        return int(self.damage.argmax())


def rate_life(
    layout: Layout,
    states: States,
    bearing_set: BearingSet,
    equivalent: Equivalent,
    lubricant: Lubricant,
    known: Film | None = None,
) -> Life:
    """L10 and Lnm of ISO 281. The damage of the states adds up (Palmgren and Miner).

    The film is `known` if the bearing has been rated under another load.
    """
    lubrication, p = layout.project.lubrication, bearing_set.family.rolling.life_exponent
    P_mean = states.mean(equivalent.P, p)
    # The floor lets a bearing without load still have its factors.
    P = np.maximum(equivalent.P, 1e-9)
    damage = states.weights * P**p
    hardness = a_iso = 1.0
    if lubricant.temperature is not None and not lubricant.temperature.max() <= formulas.FULL_HARDNESS_C:
        softened = damage / formulas.temperature_factor(lubricant.temperature) ** p
        hardness, damage = (damage.sum(axis=0) / softened.sum(axis=0)) ** (1 / p), softened
    lubricated = None
    if known:
        lubricated = known.under(bearing_set, P)
    elif lubrication and lubricant.viscosity is not None and (states.mean_speed > 0).all():
        lubricated = film(bearing_set, lubrication, lubricant, P, states.speed)
    if lubricated:
        modified = np.where(damage > 0.0, damage / lubricated.a_iso, 0.0)
        a_iso, damage = damage.sum(axis=0) / modified.sum(axis=0), modified
    L10 = formulas.rating_life(hardness * bearing_set.C, P_mean, p)
    L10h = formulas.hours(L10, states.mean_speed)
    Lnm_h = a1_of(layout) * a_iso * L10h
    return Life(equivalent, lubricant.viscosity, lubricated, damage, P_mean, hardness, L10, L10h, a_iso, Lnm_h)


def rate_lives(
    layout: Layout, states: States, statics: Statics, fits: dict[str, FitResult], lubricants: list[Lubricant]
) -> dict[str, Life]:
    """The life of every support that has a bearing, with the factors of the clearance that it runs with."""
    lives = {}
    for place, lubricant in zip(layout.places, lubricants, strict=True):
        if place.bearing_set:
            equivalent = statics.equivalent(place, fits[place.name].running_class)
            lives[place.name] = rate_life(layout, states, place.bearing_set, equivalent, lubricant)
    return lives


def weakest(lives: dict[str, Life]) -> str:
    """The support with the shortest modified life; one that has none counts as the weakest."""
    return min(lives, key=lambda name: -1 if math.isnan(lives[name].Lnm_h) else lives[name].Lnm_h)


def shown_state(statics: Statics, lives: dict[str, Life]) -> int:
    """The state that does most damage to the weakest bearing; with no bearing, the heaviest."""
    if lives:
        return lives[weakest(lives)].worst_state
    return int(np.argmax(sum(loads.Fr for loads in statics.supports)))


def required_hours(layout: Layout, states: States) -> float | None:
    """The required life in hours; one given in revolutions is turned into hours at the mean speed."""
    operation = layout.operation
    if operation.required_life_Mrev is not None and (speed := float(states.mean_speed.max())) > 0:
        return float(formulas.hours(operation.required_life_Mrev, speed))
    return operation.required_life_h


def required_rating(layout: Layout, states: States, bearing_set: BearingSet, life: Life) -> Num:
    """The C that reaches the required life at the chosen reliability (ISO 281); the oil film earns no credit here."""
    hours = (required_hours(layout, states) or math.nan) / a1_of(layout)
    p = bearing_set.family.rolling.life_exponent
    return formulas.required_rating(life.P_mean, states.mean_speed, hours, p) / life.hardness


def weibull_slope(layout: Layout, bearing_set: BearingSet) -> float:
    return layout.project.conventions.weibull_slope or bearing_set.family.rolling.weibull_slope


def a1_of(layout: Layout) -> float:
    return formulas.reliability_factor(layout.operation.reliability_pct, layout.project.conventions.weibull_slope)
