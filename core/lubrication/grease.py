"""How long grease lasts: for good in a closed bearing, and else until more is added. Hours, °C and r/min."""

import math
from typing import NamedTuple

import numpy as np

from palier.core.layout.places import BearingSet, Layout
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num
from palier.core.plumbing.working import Log
from palier.core.states.states import States

_LONGEST_INTERVAL_H = 30_000
# Estimates from the shipped deep groove bearings: a shielded one's limiting speed over that with rubbing seals, and
# its limiting n·dm.
_SHIELDED_OVER_SEALED = 1.6
_SHIELDED_NDM = 500_000
_NSK_FLOORS = (0.25, 70.0)
_NSK_LOAD = 0.1


class _Law(NamedTuple):
    """NSK's log t = a − b·r − (c − d·r)·T, which holds up to `hottest`."""

    a: float
    b: float
    c: float
    d: float
    hottest: float


_LAWS = {"mineral": _Law(6.54, 2.6, 0.025, 0.012, 110), "synthetic": _Law(6.12, 1.4, 0.018, 0.006, 130)}


class Grease(NamedTuple):
    """`hours` is the life over the cycle: 0 where the rule leaves none. `state` uses it up fastest.

    It is a life `for_good` if no grease can be added. The formula gives it only as a `lower_bound` when it runs slowly
    and cool throughout, and not at all `beyond` its speed or temperature.
    """

    hours: float
    state: int
    for_good: bool = False
    lower_bound: bool = False
    beyond: bool = False


def grease_of(
    layout: Layout, states: States, bearing_set: BearingSet, P: Num, temperature: Num, log: Log
) -> Grease | None:
    """For a bearing that runs in grease; None if it never turns. `temperature` is by state, or None if unknown."""
    if not states.running.any():
        return None
    if bearing_set.family.locked_to_shaft:
        return _of_insert(layout, states, bearing_set, P, temperature, log)
    if bearing_set.bearing.is_sealed:
        return _of_closed(layout, states, bearing_set, P, temperature, log)
    return _of_open(layout, states, bearing_set, temperature, log)


def closed_life(grease: str, r: Num, temperature: Num) -> Num:
    """NSK's mean life, for a speed of r times the limit of the shielded bearing: r from 0.25 to 1, and from 70 °C.

    >>> round(closed_life("mineral", 0.5, 80))  # 10^(6.54 − 1.3 − 0.019·80)
    5248
    """
    a, b, c, d, _hottest = _LAWS[grease]
    return 10 ** (a - b * r - (c - d * r) * temperature)


def insert_life(ndm: Num, load_ratio: Num, temperature: Num) -> Num:
    """FYH's life, for n·dm from 125 000 to 300 000, P/C from 0.05 to 0.2, and 50 to 100 °C.

    >>> round(insert_life(125_000, 1 / 12.8, 50), -2)  # FYH's example 8
    34800.0
    """
    return 10 ** (6.10 - 4.40e-6 * ndm - 2.50 * (load_ratio - 0.05) - (0.021 - 1.80e-8 * ndm) * temperature)


def _upright(layout: Layout) -> float:
    return 0.5 if layout.is_upright else 1.0


def _warmth(temperature: Num, floor: float, states: States) -> Num:
    return np.full(states.count, floor) if temperature is None else np.maximum(temperature, floor)


def _shortest(states: States, hours: Num) -> int:
    return int(np.argmin(np.where(states.running, hours, np.inf)))


def _over_the_cycle(states: States, hours: Num, label: str, symbol: str, log: Log, longest: float = math.inf) -> float:
    turning = states.running
    whole = min(1 / float((states.time_share[turning] / np.maximum(hours[turning], 1e-30)).sum()), longest)
    if states.count > 1:
        log.read(label, symbol, whole, "h", note=_("over the cycle: each step uses up its share"))
    return whole


def _of_closed(layout: Layout, states: States, bearing_set: BearingSet, P: Num, temperature: Num, log: Log) -> Grease:
    lubrication, turning = layout.project.lubrication, states.running
    grease = (lubrication and lubrication.grease) or "synthetic"
    law, limit, f = _LAWS[grease], _shielded_limit(bearing_set, log), _upright(layout)
    r, T = np.maximum(states.rpm / limit, _NSK_FLOORS[0]), _warmth(temperature, _NSK_FLOORS[1], states)
    # Past its range the formula would let speed make up for heat.
    hours = f * closed_life(grease, np.minimum(r, 1), T)
    state, label = _shortest(states, hours), _("Life of the grease")
    log.step(
        label, "t_g", f"f * 10 ** ({law.a} - {law.b} * r - ({law.c} - {law.d} * r) * theta)", hours[state], "h",
        source="NSK" if bearing_set.bearing.type == "deep_groove_ball" else _("estimate"),
        note=_("r is n/nZ, from 0.25 to 1; θ counts from 70 °C; f is 0.5 on a vertical shaft"),
        f=f, r=min(r[state], 1), theta=T[state],
    )  # fmt: skip
    if not (lubrication and lubrication.grease):
        log.info(
            "greased_for_life", _("Closed on both sides, it is greased for life. The grease is taken as synthetic.")
        )
    if (P[turning] > _NSK_LOAD * bearing_set.C).any():
        log.info("grease_under_load", _("Under a load above C/10 the grease will last less long than calculated."))
    return Grease(
        _over_the_cycle(states, hours, label, "t_g", log),
        state,
        for_good=True,
        lower_bound=bool(r[turning].max() <= _NSK_FLOORS[0] and T[turning].max() <= _NSK_FLOORS[1]),
        beyond=bool(r[turning].max() > 1 or T[turning].max() > law.hottest),
    )


def _shielded_limit(bearing_set: BearingSet, log: Log) -> float:
    own, source = float(bearing_set.ratings.n_lim), _("catalogue")
    if math.isnan(own):
        own, source = _SHIELDED_NDM / bearing_set.ratings.dm, _("estimate")
    elif bearing_set.bearing.sealing == "contact_seals":
        own, source = _SHIELDED_OVER_SEALED * own, _("estimate")
    log.read(_("Limiting speed with shields"), "n_Z", own, "r/min", source=source)
    return own


def _of_insert(layout: Layout, states: States, bearing_set: BearingSet, P: Num, temperature: Num, log: Log) -> Grease:
    ndm, load = np.maximum(states.rpm * bearing_set.ratings.dm, 125_000), np.maximum(P / bearing_set.C, 0.05)
    T, f, turning = _warmth(temperature, 50, states), _upright(layout), states.running
    hours = f * insert_life(np.minimum(ndm, 1e6), load, T)
    state, label = _shortest(states, hours), _("Life of the grease")
    log.step(
        label, "t_g", "f * 10 ** (6.1 - 4.4 * A / 10 ** 6 - 2.5 * (q - 0.05) - (0.021 - 1.8 * A / 10 ** 8) * theta)",
        hours[state], "h", source="FYH",
        note=_("A counts from 125 000, q = P/C from 0.05 and θ from 50 °C; f is 0.5 on a vertical shaft"),
        f=f, A=min(ndm[state], 1e6), q=load[state], theta=T[state],
    )  # fmt: skip
    beyond = bool(ndm[turning].max() > 300_000 or load[turning].max() > 0.2 or T[turning].max() > 100)
    return Grease(_over_the_cycle(states, hours, label, "t_g", log), state, beyond=beyond)


def _of_open(layout: Layout, states: States, bearing_set: BearingSet, temperature: Num, log: Log) -> Grease:
    d, k, n = bearing_set.ratings.d, bearing_set.family.relubrication_factor, np.maximum(states.rpm, 1e-6)
    f = np.full(states.count, _upright(layout))
    if temperature is not None:
        f *= np.where(temperature <= 55, 2.0, 0.5 ** (np.maximum(temperature - 70, 0) / 15))
    hours = np.minimum(f * k * (14e6 / (n * math.sqrt(d)) - 4 * d), _LONGEST_INTERVAL_H)
    state, label = _shortest(states, hours), _("Relubrication interval")
    if hours[state] <= 0:
        return Grease(0.0, state)
    log.step(
        label, "t_f", f"min(f * k * (14 * 10 ** 6 / (n * sqrt(d)) - 4 * d), {_LONGEST_INTERVAL_H})", hours[state], "h",
        note=_("f halves for each 15 K above 70 °C and on a vertical shaft, and doubles up to 55 °C"),
        f=f[state], k=k, n=n[state], d=d,
    )  # fmt: skip
    return Grease(_over_the_cycle(states, hours, label, "t_f", log, _LONGEST_INTERVAL_H), state)
