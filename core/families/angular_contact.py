"""Single row angular contact ball bearings."""

import math
from functools import cache, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from palier.core import tables
from palier.core.families import outline
from palier.core.families.base import Factors, Family, Formula, Grouping, Ratings, Thrust, estimate_f0, pressure_centre
from palier.core.families.geometry import Geometry, ball_geometry, ball_size_from_f0
from palier.core.families.limits import Conditions, LeastLoad, against_inertia, known_or
from palier.core.families.rolling import BALL, static_factor
from palier.core.model.bearing import Abutment, Bearing
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num

_TABLE = "xy_angular_contact"


@cache
def _rows(key: str, steep: bool) -> NDArray[np.float64]:
    """A column's 15° rows, which follow the load, or its rows from 20° up, which follow the angle."""
    return np.compress((tables.column(_TABLE, "alpha_deg") > 15) == steep, tables.column(_TABLE, key))


def by_angle(key: str, alpha: Num) -> Num:
    if isinstance(alpha, np.ndarray):
        return np.interp(alpha, _rows("alpha_deg", True), _rows(key, True))
    return _at_angle(key, alpha)


@lru_cache(maxsize=128)
def _at_angle(key: str, alpha: float) -> float:
    return float(by_angle(key, np.array(alpha)))


def contact_angle(bearing: Bearing, least: float) -> float:
    """The typed angle, else the one that the catalogue's e implies."""
    alpha = bearing.contact_angle_deg
    if alpha is None and bearing.e is not None and _rows("e", True)[0] <= bearing.e <= _rows("e", True)[-1]:
        alpha = float(np.interp(bearing.e, _rows("e", True), _rows("alpha_deg", True)))
    if alpha is None or not least <= alpha <= 45:
        raise InputError(
            _("This bearing needs a contact angle from {least}° to 45°. Take it from its catalogue.").format(
                least=least
            ),
            "contact_angle_deg",
        )
    return alpha


class AngularContact(Family):
    key = "angular_contact_ball"
    rolling = BALL
    thrust: Thrust = "one_way"
    forms_sets = True
    angle_follows_load = True
    tables_name = "angular_contact"
    usual_series = "72"
    relubrication_factor = 10.0

    def own_ratings(self, bearing: Bearing) -> dict[str, Any]:
        alpha = contact_angle(bearing, 15)
        Y0 = np.interp(alpha, tables.column(_TABLE, "alpha_deg"), tables.column(_TABLE, "single_Y0"))
        return {
            "alpha": alpha,
            "a": pressure_centre(bearing, alpha),
            "f0": bearing.f0 or estimate_f0(bearing, alpha),
            "Y0": bearing.Y0 or float(Y0),
        } | {key: getattr(bearing, key) or math.nan for key in ("e", "Y", "Y1", "Y2")}

    def factors_follow_load(self, ratings: Ratings) -> bool:
        return bool(np.count_nonzero(ratings.alpha < 20))

    def factors(self, ratings: Ratings, Fa: Num, grouping: Grouping) -> Factors:
        keys = ("e", "pair_X2", "pair_Y2", "pair_Y1") if grouping.paired else ("e", "single_X", "single_Y")
        found = [by_angle(key, ratings.alpha) for key in keys]
        index, rows, C0 = None, 2 if grouping.paired else 1, ratings.C0 * grouping.bearings
        if self.factors_follow_load(ratings):
            index = rows * ratings.f0 * Fa / C0
            nearest = grouping.conventions.xy_lookup == "nearest"
            at_15 = tables.look_up(index, _rows("i_f0Fa_C0", False), nearest, *(_rows(key, False) for key in keys))
            weight = np.maximum((20 - ratings.alpha) / 5, 0)
            found = [steep + weight * (shallow - steep) for steep, shallow in zip(found, at_15, strict=True)]
        return Factors(
            e=_own_or(ratings.e, found[0]),
            Y_low=_own_or(ratings.Y1, found[3]) if grouping.paired else 0.0,
            X=found[1],
            Y=_own_or(ratings.Y2 if grouping.paired else ratings.Y, found[2]),
            index=index,
            index_formula=("i * f_0 * F_a / C_0", {"i": rows, "f_0": ratings.f0, "F_a": Fa, "C_0": C0}),
            rows=None if index is None else _rows("i_f0Fa_C0", False),
        )

    def least_load(self, ratings: Ratings, grouping: Grouping, conditions: Conditions) -> LeastLoad:
        if grouping.paired or self.rows == 2:
            return super().least_load(ratings, grouping, conditions)
        limit = known_or(against_inertia(ratings.A, conditions.n), self.rough_least_load(ratings, grouping))
        listed = ~np.isnan(ratings.A)
        return LeastLoad(limit, np.where(listed, conditions.Fa, conditions.P), "F_a" if np.all(listed) else "P")

    def friction_load(self, ratings: Ratings, Fr: Num, Fa: Num, paired: bool) -> tuple[Num, Formula]:
        if paired or self.rows == 2:
            return 1.4 * Fa - 0.1 * Fr, ("1.4 * F_a - 0.1 * F_r", {})
        return Fa - 0.1 * Fr, ("F_a - 0.1 * F_r", {})

    def permitted_tilt(self, bearing: Bearing, set_kind: str | None) -> float | None:
        return 4.0 if set_kind == "X" else 2.0

    def geometry(self, bearing: Bearing, ratings: Ratings) -> Geometry:
        rows_cos = self.rows * math.cos(math.radians(ratings.alpha))
        return ball_geometry(
            bearing,
            ratings.alpha,
            ball_size_from_f0(bearing, ratings.alpha),
            lambda gamma: rows_cos * (bearing.f0 or static_factor("f0_radial_ball", gamma)),
        )

    def outline(self, ratings: Ratings, geometry: Geometry, sizes: Abutment = outline.UNKNOWN) -> outline.Outline:
        centre, size = (0.0, geometry.Dpw / 2), min(geometry.Dw, 0.85 * ratings.B)
        inner = outline.groove(centre, size, -1, left=0.2, right=0.47)
        outer = outline.groove(centre, size, 1, left=0.47, right=0.2)
        return outline.rings(ratings, inner, outer, [outline.ball(centre, size)])


def _own_or(own: Num, from_table: Num) -> Num:
    if isinstance(own, float):
        return from_table if math.isnan(own) else own
    return np.where(np.isnan(own), from_table, own)
