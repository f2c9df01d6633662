"""What a bearing of a given family and size is like, judged by the shipped catalogue."""

import math
import re
from functools import cache, lru_cache

from palier.catalog.reading.headers import plain
from palier.catalog.search import basic_designation, family_of, squeeze
from palier.catalog.shipped import shipped
from palier.core.families import FAMILIES
from palier.core.model.bearing import Bearing

# The first that matches wins, so the more particular come first.
_FAMILY_WORDS = {
    "thrust_ball": r"thrust ball|butees? a billes|axial.?rillen|^thrust$|^butees?$",
    "needle_roller": r"needle|aiguille|nadel",
    "tapered_roller": r"taper|conique|kegel",
    "spherical_roller": r"spherical|rotule sur rouleaux|pendelrollen",
    "self_aligning_ball": r"self.?align|rotule sur billes|pendelkugel",
    "cylindrical_roller": r"cylindri|zylinder",
    "double_row_angular_contact_ball": r"(?=.*(double.row|deux rang|zweireihig)).*(angular|oblique|schrag)",
    "angular_contact_ball": r"angular|oblique|schrag",
    "deep_groove_ball": r"deep.?groove|rigides?|gorges? profonde|rillenkugel",
}
_OTHER_THRUST = r"thrust|butee|axial"
_ANGLE_SUFFIXES = ((r"A5|AC", 25.0), (r"B", 40.0), (r"C(?!\d)", 15.0))
_STEEL_KG_MM3 = 7.85e-6


@lru_cache(maxsize=1024)
def family_named(text: str) -> str | None:
    words = plain(text).lower().replace("_", " ")
    found = next((key for key, pattern in _FAMILY_WORDS.items() if re.search(pattern, words)), None)
    return None if found != "thrust_ball" and re.search(_OTHER_THRUST, words) else found


def family_for(designation: str, named: str, fallback: str | None) -> str | None:
    """From the table's own word for it, else from the designation, else from the title or the user."""
    by_designation = family_of(designation)
    by_name = named if named in FAMILIES else family_named(named)
    if by_name == "angular_contact_ball" and by_designation == ["double_row_angular_contact_ball"]:
        return by_designation[0]
    return by_name or (by_designation[0] if len(by_designation) == 1 else fallback)


@cache
def _by_basic_designation() -> dict[str, list[Bearing]]:
    found: dict[str, list[Bearing]] = {}
    for bearing in shipped():
        found.setdefault(basic_designation(bearing.designation), []).append(bearing)
    return found


def namesakes(designation: str) -> list[Bearing]:
    return _by_basic_designation().get(basic_designation(designation), [])


@lru_cache(maxsize=4096)
def _nearest(family: str, d: float, D: float) -> Bearing:
    return min(
        (b for b in shipped() if b.type == family),
        key=lambda b: abs(math.log(b.d_mm / d)) + 2 * abs(math.log(b.D_mm / D)),
    )


def expected(key: str, family: str, d: float, D: float, B: float) -> float:
    """About what a figure should be, in the unit of its key."""
    if key == "mass_kg":
        return 0.65 * _STEEL_KG_MM3 * math.pi / 4 * (D**2 - d**2) * B
    if key == "n_lim_rpm":
        return 6e5 / (d + D)
    like = _nearest(family, float(f"{d:.2g}"), float(f"{D:.2g}"))
    rating = (
        like.C_kN if key == "C_kN" else like.C0_kN / (FAMILIES[family].rolling.fatigue_divisor if key == "Pu_kN" else 1)
    )
    return rating * (D * B) / (like.D_mm * like.B_mm)


def borrowed_angle(bearing: Bearing) -> dict[str, float]:
    """The contact angle or the factor e that a row lacks, where its designation tells it."""
    if bearing.type == "angular_contact_ball":
        suffix = squeeze(bearing.designation).removeprefix(basic_designation(bearing.designation))
        return next(
            ({"contact_angle_deg": angle} for pattern, angle in _ANGLE_SUFFIXES if re.match(pattern, suffix)), {}
        )
    for other in namesakes(bearing.designation):
        same = (other.type, other.d_mm, other.D_mm) == (bearing.type, bearing.d_mm, bearing.D_mm)
        if (
            same
            and other.e
            and (other.contact_angle_deg is None or squeeze(bearing.designation).startswith(squeeze(other.designation)))
        ):
            return {"e": other.e}
    return {}
