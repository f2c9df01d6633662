"""A bearing's friction torque by Palmgren's model, with Schaeffler's factors (HR 1). A rough guide."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from palier.core import tables
from palier.core.elastic.members import members_at, set_preload, set_sides
from palier.core.families import family_for
from palier.core.families.seals import seal_friction
from palier.core.fits.delivered import class_preload, pair_class
from palier.core.layout.places import BearingSet, Layout, Place
from palier.core.model.bearing import Bearing
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num
from palier.core.plumbing.working import Log
from palier.core.statics.loads import SupportLoads

TORQUE_SPEED_PER_W = 9550
_SOURCE = "Schaeffler (Palmgren)"
_THIN_DRAG = 160.0


class Coefficients(NamedTuple):
    """Of one bearing, or of many as arrays: f1 is `f1`·(P0/C0)^`exponent`, and `seals` is in N·mm."""

    f0_grease: Num
    f0_oil: Num
    f1: Num
    exponent: Num
    seals: Num


class Pressing(NamedTuple):
    """The loads in N that the friction depends on, in one state or in many."""

    Fr: Num
    Fa: Num
    P0: Num


class Friction(NamedTuple):
    """The torque of a bearing or set: that of its lubricant follows from `f0`; `load` and `seals` are in N·mm."""

    f0: Num
    dm: Num
    load: Num
    seals: Num = 0.0

    def drag(self, nu: Num, speed_rpm: Num) -> Num:
        """M0 = 10⁻⁷·f0·(ν·n)^(2/3)·dm³, with 160 for (ν·n)^(2/3) below ν·n = 2000.

        >>> round(float(Friction(2, 140, 0).drag(27, 3600)))
        1160
        """
        return 1e-7 * self.f0 * self.dm**3 * np.maximum((nu * speed_rpm) ** (2 / 3), _THIN_DRAG)

    def loss(self, nu: Num, speed_rpm: Num) -> Num:
        """In W."""
        return (self.drag(nu, speed_rpm) + self.load + self.seals) * speed_rpm / TORQUE_SPEED_PER_W

    def in_state(self, state: int) -> "Friction":
        return self._replace(load=self.load[state])


@lru_cache(maxsize=64)
def _rows_by_series(tables_name: str) -> dict[str, tables.Row]:
    rows = tables.rows_where("friction_factors", type=tables_name)
    return {series.removesuffix(".0"): row for row in rows for series in str(row["series"]).split()}


@lru_cache(maxsize=16_384)
def coefficients(bearing: Bearing) -> Coefficients:
    """Those of the bearing's series, or else of its family's usual one. A closed bearing runs in its own grease."""
    family = family_for(bearing)
    rows, seals = _rows_by_series(family.tables_name), seal_friction(bearing, family)
    row = rows.get(family.series(bearing)) or rows[family.usual_series]
    in_oil = row["f0_grease"] if bearing.is_sealed else row["f0_oil_bath"] or row["f0_grease"]
    return Coefficients(row["f0_grease"], in_oil, row["f1_coefficient"], row["f1_exponent"], seals.load if seals else 0)


def coefficients_of_many(bearings: Sequence[Bearing]) -> Coefficients:
    return Coefficients(*np.array([coefficients(bearing) for bearing in bearings]).T)


def pressing(layout: Layout, place: Place, loads: SupportLoads, P0: Num) -> Pressing:
    """The handbook's loads, but at least the preload that a matched pair has of its own."""
    bearing_set, preload = place.bearing_set, class_preload(place) or place.support.set_preload_N
    if bearing_set is None or not bearing_set.grouping.paired:
        return Pressing(loads.Fr, loads.Fa, P0)
    # A class gives a force through Hertz's law, which takes one bearing at a time.
    if np.ndim(bearing_set.C) == 0 and preload is None and pair_class(place):
        preload = set_preload(place, set_sides(members_at(layout, place, None, 0.0), cold=True))[0]
    Y0 = bearing_set.family.static_factors(bearing_set.ratings, bearing_set.grouping)[1]
    return Pressing(loads.Fr, np.maximum(loads.Fa, preload or 0.0), np.maximum(P0, Y0 * (preload or 0.0)))


def friction(bearing_set: BearingSet, own: Coefficients, loads: Pressing, grease: Num) -> Friction:
    """M1 = f1·P1·dm, where P1 is at least Fr."""
    dm, count = bearing_set.ratings.dm, bearing_set.grouping.bearings
    M1 = own.f1 * (loads.P0 / bearing_set.C0) ** own.exponent * _friction_load(bearing_set, loads) * dm
    return Friction(count * np.where(grease, own.f0_grease, own.f0_oil), dm, M1, count * own.seals)


def _friction_load(bearing_set: BearingSet, loads: Pressing) -> Num:
    P1 = bearing_set.family.friction_load(bearing_set.ratings, loads.Fr, loads.Fa, bearing_set.grouping.paired)[0]
    return np.maximum(P1, loads.Fr)


def explain_friction(
    bearing_set: BearingSet, loads: Pressing, n: float, nu: float, grease: bool, log: Log
) -> tuple[float, float]:
    """The torque in N·mm and the loss in W of one state, with their working."""
    bearing, family, dm, (Fr, Fa, P0) = bearing_set.bearing, bearing_set.family, bearing_set.ratings.dm, loads
    own, log = coefficients(bearing), log.at(log.where, log.topic, _SOURCE)
    found = friction(bearing_set, own, loads, grease)
    if family.series(bearing) not in _rows_by_series(family.tables_name):
        log.read(_("Series taken for the friction"), "series", family.usual_series, source=_("estimate"))
    drag = f"{_THIN_DRAG:g}" if (nu * n) ** (2 / 3) < _THIN_DRAG else "(nu * n) ** (2 / 3)"
    formula, M0 = f"10 ** -7 * f_0 * {drag} * d_m ** 3", found.drag(nu, n)
    parts = {
        "M_0": log.step(_("Friction of the lubricant"), "M_0", formula, M0, "N·mm", f_0=found.f0, nu=nu, n=n, d_m=dm)
    }
    formula, values = family.friction_load(bearing_set.ratings, Fr, Fa, bearing_set.grouping.paired)[1]
    P1 = _friction_load(bearing_set, loads)
    log.step(_("Load for the friction"), "P_1", f"max(F_r, {formula})", P1, "N", F_r=Fr, F_a=Fa, **values)
    formula = f"{own.f1:g} * (P_0 / C_0) ** {own.exponent:g} * P_1 * d_m"
    parts["M_1"] = log.step(
        _("Friction of the load"), "M_1", formula, found.load, "N·mm", P_0=P0, C_0=bearing_set.C0, P_1=P1, d_m=dm
    )
    if seals := seal_friction(bearing, family):
        formula, values = seals.formula
        if bearing_set.grouping.bearings > 1:
            formula = f"{bearing_set.grouping.bearings} * ({formula})"
        parts["M_s"] = log.step(
            _("Friction of the seals"), "M_s", formula, found.seals, "N·mm", source=_(seals.source), note="", **values
        )
    M = log.step(_("Friction torque"), "M", " + ".join(parts), sum(parts.values()), "N·mm", source="", note="", **parts)
    return M, log.step(_("Power loss"), "P_R", f"M * n / {TORQUE_SPEED_PER_W}", found.loss(nu, n), "W", M=M, n=n)
