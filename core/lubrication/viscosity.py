"""The temperature and the viscosity of the lubricant."""

import math
from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from palier.core.model.lubrication import Lubrication
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, show
from palier.core.plumbing.working import SILENT, Log

_KELVIN = 273.15
# ν100 of a mineral oil of viscosity index 95, by grade.
GRADES = (10, 15, 22, 32, 46, 68, 100, 150, 220, 320, 460, 680, 1000)
_NU100 = np.log([2.64, 3.38, 4.25, 5.29, 6.65, 8.53, 11.07, 14.55, 18.75, 23.96, 30.35, 39.06, 49.86])


class Lubricant(NamedTuple):
    """In one support, by state: °C and mm²/s. Each is None where the project does not give it."""

    temperature: Num = None
    viscosity: Num = None


def walther(nu40: float, nu100: float, temperature_C: Num) -> Num:
    """ν in mm²/s: log log(ν + 0.7) is straight against log T (ASTM D341). Valid from 2 mm²/s.

    >>> round(float(walther(68, 8.6, 70)), 2)
    19.97
    """
    low, high = math.log10(math.log10(nu40 + 0.7)), math.log10(math.log10(nu100 + 0.7))
    share = np.log((temperature_C + _KELVIN) / (40 + _KELVIN)) / math.log((100 + _KELVIN) / (40 + _KELVIN))
    return 10 ** np.minimum(10 ** (low + share * (high - low)), 9.0) - 0.7


def oil_line(lubrication: Lubrication, log: Log) -> tuple[float, float]:
    """The viscosity at 40 °C and at 100 °C. The second is estimated for a mineral oil, unless it is typed."""
    nu40, nu100 = lubrication.nu40_mm2_s or lubrication.grade_VG or 0.0, lubrication.nu100_mm2_s
    if nu100 is None:
        nu100 = min(float(np.exp(np.interp(np.log(nu40), np.log(GRADES), _NU100))), 0.5 * nu40 + 0.3)
        log.read(_("Viscosity at 100 °C"), "nu_100", nu100, "mm²/s", source=_("estimate"))
        log.info("viscosity_estimated", _("The viscosity at 100 °C is estimated for a mineral oil of index 95."))
    return nu40, nu100


@lru_cache(maxsize=16)
def viscosity_law(lubrication: Lubrication) -> Callable[[Num], Num]:
    """ν in mm²/s at any temperatures in °C. A typed running viscosity holds at all of them."""
    typed = lubrication.viscosity_mm2_s
    if typed is not None:
        return lambda temperature: typed + 0 * temperature
    return partial(walther, *oil_line(lubrication, SILENT))


def running_viscosity(lubrication: Lubrication, temperature: float, log: Log) -> float:
    """In mm²/s: as typed, or by Walther's law."""
    if lubrication.viscosity_mm2_s is not None:
        log.typed(_("Running viscosity"), "nu", lubrication.viscosity_mm2_s, "mm²/s")
        return lubrication.viscosity_mm2_s
    nu40, nu100 = oil_line(lubrication, log)
    nu = float(walther(nu40, nu100, temperature))
    note = _("at {temperature} °C, on the line through {nu40} mm²/s at 40 °C and {nu100} mm²/s at 100 °C").format(
        temperature=show(temperature), nu40=show(nu40), nu100=show(nu100)
    )
    log.read(_("Running viscosity"), "nu", nu, "mm²/s", source="ASTM D341 (Walther)", note=note)
    return nu
