"""Grease or oil, by SKF's and NKE's guide values for the speed factor n·dm."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from palier.core import tables
from palier.core.layout.places import BearingSet, Layout, ratings_of
from palier.core.plumbing.i18n import N_
from palier.core.plumbing.numbers import Num
from palier.core.states.states import States
from palier.core.statics.loads import SupportLoads

METHODS = {
    "grease": N_("Grease"),
    "oil_bath": N_("Oil bath"),
    "circulating_oil": N_("Circulating oil"),
    "oil_mist": N_("Oil mist"),
    "oil_air": N_("Oil and air"),
}
_OIL_LIMITS = {"oil_bath": 5e5, "circulating_oil": 7.5e5, "oil_mist": 1.5e6, "oil_air": 3e6}
# The P/C up to which a load is light, and middling.
_LOAD_BANDS = np.array([1 / 15, 1 / 8])


class Method(NamedTuple):
    """`name` is one of METHODS. The speed factor comes nearest to the limit for grease in `grease_state`.

    The method itself allows a speed factor of `most`, and meets one of `checked` in `state`.
    """

    name: str
    grease_state: int
    grease_limit: float
    state: int
    checked: float
    most: float


def choose_method(layout: Layout, states: States, bearing_set: BearingSet, loads: SupportLoads, P: Num) -> Method:
    ratings, lubrication = bearing_set.ratings, layout.project.lubrication
    limits = _grease_limits(bearing_set, loads, P)
    state = int((states.rpm / limits).argmax())
    ndm, limit = float(states.rpm[state] * ratings.dm), float(limits[state])
    wanted, sealed = lubrication.lubricant if lubrication else None, bearing_set.bearing.is_sealed
    if sealed and math.isfinite(ratings.n_lim):
        # The limiting speed, which has its own check, allows for the maker's grease.
        return Method("grease", state, limit, state, ndm, math.inf)
    if sealed or wanted == "grease" or (wanted is None and ndm <= limit):
        return Method("grease", state, limit, state, ndm, limit)
    fastest = int(states.rpm.argmax())
    ndm = float(states.rpm[fastest] * ratings.dm)
    name = next((name for name, top in _OIL_LIMITS.items() if ndm <= top), "oil_air")
    return Method(name, state, limit, fastest, ndm, _OIL_LIMITS["oil_air"])


def runs_in_grease(layout: Layout, states: States, bearing_set: BearingSet, loads: SupportLoads, P: Num) -> Num:
    """As typed, or else if every state keeps to the limit for grease."""
    lubrication = layout.project.lubrication
    if lubrication and lubrication.lubricant:
        return lubrication.lubricant == "grease"
    return np.all(states.rpm * bearing_set.ratings.dm <= _grease_limits(bearing_set, loads, P), axis=0)


def _grease_limits(bearing_set: BearingSet, loads: SupportLoads, P: Num) -> Num:
    """By state. The row of the table is that of the step with most thrust for its radial load."""
    family, state = bearing_set.family, int((loads.Fa / (loads.Fr + 1e-9)).argmax())
    Fr, Fa = (loads.Fr, loads.Fa) if loads.Fr.shape == loads.Fa.shape else np.broadcast_arrays(loads.Fr, loads.Fa)
    case = family.grease_case(bearing_set.bearing, ratings_of(bearing_set.bearing), Fr.flat[state], Fa.flat[state])
    usual = _guide_values(family.tables_name, case)[_LOAD_BANDS.searchsorted(P / bearing_set.C)]
    if not family.for_spindles:
        return usual
    # Its limiting speed is listed for a high-speed grease.
    return np.fmax(usual, bearing_set.speed_factor * bearing_set.ratings.n_lim * bearing_set.ratings.dm)


@cache
def _guide_values(kind: str, case: str) -> Num:
    """For each of the bands of the load."""
    row = next(
        row for row in tables.rows_where("grease_speed_limits", type=kind) if (row["case"] or "").startswith(case)
    )
    return np.array([row["ndm_CP15"], row["ndm_CP8"], row["ndm_CP4"]])
