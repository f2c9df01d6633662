"""The oil film, cleanliness and the life modification factor aISO (ISO 281:2007)."""

from typing import NamedTuple

import numpy as np

from palier.core.layout.places import BearingSet
from palier.core.lubrication.viscosity import Lubricant
from palier.core.model.lubrication import CLEANLINESS, Lubrication
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num
from palier.core.plumbing.working import Log
from palier.core.tables.iso4406 import contamination_factor, explain_contamination

THINNEST_FILM = 0.1
_HOTTEST_FOR_ADDITIVES_C = 80
# The middle of each published range of eC, for dm under 100 mm and from 100 mm.
_EC = {
    "extreme": (1.0, 1.0),
    "high": (0.7, 0.85),
    "normal": (0.55, 0.7),
    "slight": (0.4, 0.5),
    "typical": (0.2, 0.3),
    "severe": (0.05, 0.05),
    "very_severe": (0.0, 0.0),
}
_BAND_ENDS = np.array([THINNEST_FILM, 0.4, 1.0])
_BAND_EXPONENT = np.array([0.0, 0.054381, 0.19087, 0.071739])


class _Law(NamedTuple):
    """aISO = 0.1·[1 − (top − B/κ^c)^inner · x^load]^−outer, with B by the band of κ. The first band has no aISO."""

    top: float
    B: Num
    inner: float
    load: float
    outer: float
    formula: str


_LAWS = {
    "ball": _Law(
        2.5671, np.array([np.nan, 2.2649, 1.9987, 1.9987]), 0.83, 1 / 3, 9.3,
        "0.1 * (1 - (2.5671 - B / kappa ** c) ** 0.83 * x ** (1 / 3)) ** -9.3",
    ),
    "roller": _Law(
        1.5859, np.array([np.nan, 1.3993, 1.2348, 1.2348]), 1.0, 0.4, 9.185,
        "0.1 * (1 - (1.5859 - B / kappa ** c) * x ** 0.4) ** -9.185",
    ),
}  # fmt: skip


class Film(NamedTuple):
    """`thickness` is what κ gives to the law of aISO, and `helped` where EP additives count."""

    nu: Num
    nu1: Num
    kappa: Num
    eC: Num
    thickness: Num
    helped: Num
    x: Num = None
    a_iso: Num = None

    def under(self, bearing_set: BearingSet, P: Num) -> "Film":
        """With the aISO of a load above zero."""
        family = bearing_set.family
        law, Pu = _LAWS[family.rolling.name], bearing_set.ratings.Pu * bearing_set.grouping.bearings
        x = self.eC * (Pu / family.fatigue_load_divisor) / P
        a_iso = _factor(law, self.thickness, x, 50.0)
        if np.count_nonzero(self.helped):
            at_one = _factor(law, (law.top - law.B[-1]) ** law.inner, x, 3.0)
            a_iso = np.where(self.helped, np.maximum(a_iso, at_one), a_iso)
        return Film(self.nu, self.nu1, self.kappa, self.eC, self.thickness, self.helped, x, a_iso)


def rated_viscosity(speed_rpm: Num, dm: Num) -> Num:
    """ν1 in mm²/s, the viscosity that just parts the surfaces.

    >>> round(float(rated_viscosity(3000, 72.5)), 2)
    9.65
    """
    speed = np.maximum(speed_rpm, 1e-9)
    return np.where(speed < 1000, 45000 * speed**-0.83, 4500 * speed**-0.5) / np.sqrt(dm)


def life_modification(rolling: str, kappa: Num, x: Num) -> Num:
    """aISO for x = eC·Cu/P, at most 50. κ counts as 4 above 4; below 0.1 the result is nan.

    >>> round(float(life_modification("ball", 1, 0.1)), 3)
    2.431
    """
    law = _LAWS[rolling]
    return _factor(law, _thickness(law, kappa), x, 50.0)


def _thickness(law: _Law, kappa: Num) -> Num:
    """(top − B/κ^c)^inner."""
    film = np.minimum(kappa, 4.0)
    band = _BAND_ENDS.searchsorted(film, "right")
    return np.maximum(law.top - law.B[band] / film ** _BAND_EXPONENT[band], 0.0) ** law.inner


def _factor(law: _Law, thickness: Num, x: Num, most: float) -> Num:
    return np.minimum(0.1 * np.maximum(1.0 - thickness * x**law.load, 1e-3) ** -law.outer, most)


def film(bearing_set: BearingSet, lubrication: Lubrication, lubricant: Lubricant, P: Num, speed_rpm: Num) -> Film:
    """κ and aISO in each state, under a load above zero. EP additives count only below 80 °C (SKF)."""
    nu, dm = lubricant.viscosity, bearing_set.ratings.dm
    eC: Num = lubrication.cleanliness
    nu1 = rated_viscosity(speed_rpm, dm)
    kappa = nu / nu1
    if code := lubrication.oil_code:
        eC = contamination_factor(code, lubrication.in_line_filter, kappa, dm)
    elif isinstance(eC, str):
        eC = np.where(dm < 100, *_EC[eC])
    helped: Num = False
    if lubrication.ep_additives:
        helped = (nu < nu1) & (eC > 0.2)
        if lubricant.temperature is not None:
            helped = helped & (lubricant.temperature < _HOTTEST_FOR_ADDITIVES_C)
    thickness = _thickness(_LAWS[bearing_set.family.rolling.name], kappa)
    return Film(nu, nu1, kappa, eC, thickness, helped).under(bearing_set, P)


def explain_film(bearing_set: BearingSet, lubrication: Lubrication, P: float, n: float, found: Film, log: Log) -> None:
    """The working of aISO in one state."""
    n = max(n, 1e-9)
    formula = "45000 * n ** -0.83 / sqrt(d_m)" if n < 1000 else "4500 / sqrt(n * d_m)"
    log.step(_("Rated viscosity"), "nu_1", formula, found.nu1, "mm²/s", n=n, d_m=bearing_set.ratings.dm)
    kappa = log.step(_("Viscosity ratio"), "kappa", "nu / nu_1", found.kappa, nu=found.nu, nu_1=found.nu1)
    if code := lubrication.oil_code:
        explain_contamination(code, lubrication.in_line_filter, kappa, bearing_set.ratings.dm, log)
    elif isinstance(lubrication.cleanliness, str):
        note = _("{level}: the middle of its range").format(level=_(CLEANLINESS[lubrication.cleanliness]))
        log.read(_("Contamination factor"), "e_C", found.eC, note=note)
    divisor = bearing_set.family.fatigue_load_divisor
    formula = "e_C * P_u / P" if divisor == 1 else f"e_C * P_u / ({divisor:g} * P)"
    Pu = bearing_set.ratings.Pu * bearing_set.grouping.bearings
    x = log.step(_("Fatigue load ratio"), "x", formula, found.x, e_C=found.eC, P_u=Pu, P=max(P, 1e-9))
    rolling, label = bearing_set.family.rolling.name, _("Life modification factor")
    if kappa < THINNEST_FILM:
        log.read(label, "a_ISO", None, note=_("not defined below κ = 0.1"))
    elif found.a_iso >= 50 or found.a_iso <= 0.1:
        log.read(label, "a_ISO", found.a_iso, note=_("held between 0.1 and 50"))
    elif found.a_iso > life_modification(rolling, kappa, x) * (1 + 1e-9):
        log.read(label, "a_ISO", found.a_iso, note=_("with EP additives: as at κ = 1, but at most 3"))
    else:
        law, band = _LAWS[rolling], int(np.searchsorted(_BAND_ENDS, kappa, "right"))
        note = _("κ counts as 4 above 4") if kappa > 4 else ""
        values = {"B": law.B[band], "c": _BAND_EXPONENT[band], "kappa": min(kappa, 4), "x": x}
        log.step(label, "a_ISO", law.formula, found.a_iso, note=note, **values)
