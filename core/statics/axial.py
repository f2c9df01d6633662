"""How the thrust, the induced forces and the preload become each bearing's axial load."""

from typing import NamedTuple

import numpy as np

from palier.core.families.base import Formula
from palier.core.layout.places import BearingSet, Layout, Place
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, larger, show_with_unit, smaller

# Y of a 15° bearing changes a tenth as fast as Fa, so each pass gains a digit.
_PASSES = 9
# Newton's next step would be about the square of this share.
_SETTLED = 1e-7


class Induced(NamedTuple):
    force: Num
    formula: Formula = ("", {})


class Clamp(NamedTuple):
    """The preload as it is set, in N. A spring's bearing stops the shaft towards `spring_side`, ±1; 0 is no spring."""

    force: float = 0.0
    spring_side: int = 0


class AxialLoads(NamedTuple):
    """By support: the axial load, the induced force, and the load that preload and thrust alone would give."""

    Fa: list[Num]
    induced: list[Induced]
    preloaded: list[Num]


def induced_rule(bearing_set: BearingSet) -> str | float:
    """The convention, where it applies to this bearing: Fr/e is a rule for balls, and SKF's chart is for 40°."""
    rule = bearing_set.family.induced_ratio or bearing_set.grouping.conventions.induced_load
    return "fr_over_2y" if rule in ("fr_over_e", "skf_chart") and bearing_set.family.rolling.name != "ball" else rule


def induced_force(bearing_set: BearingSet | None, Fr: Num, Fa: Num, Ka_over_C: Num) -> Induced:
    """The thrust that a radial load draws from an inclined contact."""
    if bearing_set is None or not bearing_set.induces_thrust:
        return Induced(0.0)
    rule = induced_rule(bearing_set)
    if not isinstance(rule, str):
        return Induced(rule * Fr, ("R * F_r", {"R": rule, "F_r": Fr}))
    factors = bearing_set.family.factors(bearing_set.ratings, Fa, bearing_set.grouping)
    if rule == "fr_over_e":
        return Induced(Fr / factors.e, ("F_r / e", {"F_r": Fr, "e": factors.e}))
    if rule == "nsk":
        return Induced(0.6 * Fr / factors.Y, ("0.6 * F_r / Y", {"F_r": Fr, "Y": factors.Y}))
    if rule == "skf_chart":
        R = np.where(bearing_set.ratings.alpha == 40, 0.8 + 0.2 / (1 + Ka_over_C / 0.014), 0.5 / factors.Y)
        return Induced(R * Fr, ("R * F_r", {"R": R, "F_r": Fr}))
    return Induced(Fr / (2 * factors.Y), ("F_r / (2 * Y)", {"F_r": Fr, "Y": factors.Y}))


def axial_loads(layout: Layout, Fr: list[Num], thrust: Num, typed: tuple[Num, ...], clamp: Clamp) -> AxialLoads:
    """Each support's axial load by SKF's rule for opposed bearings. `thrust` acts on the shaft."""
    preload, spring_side = clamp
    _check_path(layout, thrust)
    loads = AxialLoads(list(typed), [Induced(0.0)] * len(typed), [0.0] * len(typed))
    if pair := layout.pair:
        _share_opposed(layout, pair, Fr, thrust, preload, spring_side, loads)
        return loads
    if locator := layout.locator:
        floater = layout.spring_floater
        if floater:
            loads.Fa[floater.index] = loads.preloaded[floater.index] = preload + 0 * thrust
            thrust = thrust - spring_side * preload
        loads.Fa[locator.index] = abs(thrust)
    for place in layout.places:
        loads.induced[place.index] = induced_force(place.bearing_set, Fr[place.index], loads.Fa[place.index], 0.0)
    return loads


def _share_opposed(
    layout: Layout, pair: tuple[Place, Place], Fr: list[Num], K: Num, preload: Num, spring_side: int, loads: AxialLoads
) -> None:
    plus, minus = pair
    floor = np.maximum(loads.Fa[minus.index], loads.Fa[plus.index] - K) if layout.project.has_typed_loads else 0.0
    if layout.arrangement.preload is not None or preload:
        shared = _spring_share(K, preload, spring_side) if spring_side else _rigid_share(plus, minus, K, preload)
        loads.preloaded[plus.index], loads.preloaded[minus.index] = shared + K, shared
        floor = np.maximum(floor, shared)
    ratings = [place.bearing_set.C if place.bearing_set else np.inf for place in pair]
    Ka_over_C = abs(K) / np.where(K >= 0, *ratings) if layout.project.conventions.induced_load == "skf_chart" else 0.0
    iterate = any(p.bearing_set and p.bearing_set.family.factors_follow_load(p.bearing_set.ratings) for p in pair)
    for _pass in range(_PASSES if iterate else 1):
        for place in pair:
            loads.induced[place.index] = induced_force(
                place.bearing_set, Fr[place.index], loads.Fa[place.index], Ka_over_C
            )
        lower = np.maximum(np.maximum(loads.induced[minus.index].force, loads.induced[plus.index].force - K), floor)
        loads.Fa[plus.index], loads.Fa[minus.index] = lower + K, lower
    if not (plus.carries_thrust and minus.carries_thrust):
        _check_opposed(pair, loads)


def _spring_share(K: Num, preload: Num, spring_side: int) -> Num:
    """The load on the support that stops −x: the spring's own bearing keeps the spring's force until it is overcome."""
    return np.maximum(preload if spring_side < 0 else preload - K, np.maximum(-K, 0))


def _rigid_share(plus: Place, minus: Place, K: Num, preload: Num) -> Num:
    """The load on the support that stops −x, when each bearing's force goes as a power of its deflection."""
    linear = is_linear((plus, minus))
    (c1, m1), (c2, m2) = _axial_law(plus, linear), _axial_law(minus, linear)
    first, second = (preload / c1) ** (1 / m1), (preload / c2) ** (1 / m2)
    total, stiffness = first + second, m1 * c1 * first ** (m1 - 1) + m2 * c2 * second ** (m2 - 1)
    thrust = K.item() if K.size == 1 else K  # Plain numbers are much quicker.
    first = smaller(larger(first + thrust / (stiffness + 1e-30), 0.0), total)
    for _pass in range(8):
        before, second = first, total - first
        secant1, secant2 = c1 * first ** (m1 - 1), c2 * second ** (m2 - 1)
        step = (secant1 * first - secant2 * second - thrust) / (m1 * secant1 + m2 * secant2 + 1e-30)
        first = smaller(larger(first - step, 0.0), total)
        if not np.count_nonzero(abs(first - before) > _SETTLED * total):
            break
    return np.maximum((first > 0) * c2 * (total - first) ** m2, np.maximum(-K, 0))


def is_linear(pair: tuple[Place, Place]) -> bool:
    return all(place.support.k_axial_N_um is not None for place in pair)


def _axial_law(place: Place, linear: bool) -> tuple[Num, float]:
    """c and m of F = c·δ^m in N and mm, by Palmgren's deflections for elements of the usual size."""
    if linear or place.bearing_set is None:
        return 1e3 * (place.support.k_axial_N_um or 1.0), 1.0
    ratings, rolling = place.bearing_set.ratings, place.bearing_set.family.rolling
    sine = np.sin(larger(ratings.alpha, 10.0) * (np.pi / 180))
    size, count = (
        0.28 * (ratings.D - ratings.d),
        place.bearing_set.grouping.bearings / (2 if place.bearing_set.grouping.paired else 1),
    )
    contact = size**0.5 / 0.00044**1.5 if rolling.name == "ball" else 35948 * (0.6 * ratings.B) ** (8 / 9)
    return count * 2.4 * ratings.dm / size * contact * sine ** (rolling.contact_exponent + 1), rolling.contact_exponent


def _cannot_take(place: Place, thrust: Num) -> InputError:
    return InputError(
        _("A thrust of {force} comes to {name}, whose bearing takes none. Choose one that takes axial load.").format(
            force=show_with_unit(float(np.max(np.abs(thrust))), "N"), name=place.name
        ),
        "support", place.index, "Fa_N" if place.support.Fa_N else "bearing",
    )  # fmt: skip


def _check_opposed(pair: tuple[Place, Place], loads: AxialLoads) -> None:
    for place in pair:
        if not place.carries_thrust and np.any(loads.Fa[place.index] > 1e-9):
            raise _cannot_take(place, loads.Fa[place.index])


def _check_path(layout: Layout, thrust: Num) -> None:
    for place in layout.places:
        if place.support.Fa_N and not place.carries_thrust:
            raise _cannot_take(place, place.support.Fa_N)
    locator = layout.locator
    if layout.pair or not np.count_nonzero(thrust):
        return
    if locator is None:
        raise InputError(
            _("No support takes the thrust. Set locating = true on one that can."), "support", 0, "locating"
        )
    if not locator.carries_thrust:
        raise _cannot_take(locator, thrust)
    if locator.bearing_set and locator.bearing_set.one_way and np.min(thrust) < 0 < np.max(thrust):
        raise InputError(
            _("The thrust reverses, and this bearing takes it one way only. Use a pair in O or X, or another bearing."),
            "support", locator.index, "bearing",
        )  # fmt: skip
