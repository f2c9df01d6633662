"""Whether a bearing's load ratings suit its size: a figure typed in N or daN does not."""

from collections.abc import Iterator

from palier.core.checks.findings import Findings
from palier.core.layout.places import BearingSet, Place
from palier.core.model.bearing import Bearing
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import Cure

# C over B·dm in MPa. The shipped radial bearings lie between 4 and 77, and the thrust bearings between 13 and 252.
_RADIAL, _THRUST = (2.0, 150.0), (6.0, 500.0)
# In the same catalogue C0/C lies between 0.2 and 6, and Pu/C0 between 0.02 and 0.14.
_STATIC, _FATIGUE = (0.1, 12.0), (0.005, 0.5)


def implausible(bearing: Bearing, carries_radial: bool) -> dict[str, float]:
    """The ratings in kN, by key, that no bearing of this size has."""
    area_kN = bearing.B_mm * (bearing.d_mm + bearing.D_mm) / 2e3
    low, high = (limit * area_kN for limit in (_RADIAL if carries_radial else _THRUST))
    wrong = {} if low <= bearing.C_kN <= high else {"C_kN": bearing.C_kN}
    if not wrong:
        low = high = bearing.C_kN
    if not _STATIC[0] * low <= bearing.C0_kN <= _STATIC[1] * high or (
        wrong and _STATIC[0] <= bearing.C0_kN / bearing.C_kN <= _STATIC[1]
    ):
        wrong["C0_kN"] = bearing.C0_kN
    if bearing.Pu_kN and ("C0_kN" in wrong) == (_FATIGUE[0] <= bearing.Pu_kN / bearing.C0_kN <= _FATIGUE[1]):
        wrong["Pu_kN"] = bearing.Pu_kN
    return wrong


def check_ratings(place: Place, bearing_set: BearingSet, log: Findings) -> None:
    """A life from such a rating would be plausible and wrong, so the design fails."""
    wrong = implausible(bearing_set.bearing, bearing_set.family.carries_radial)
    if not wrong:
        return

    def cures() -> Iterator[Cure]:
        for text, factor in ((_("Read them as daN"), 100), (_("Read them as N"), 1000)):
            path = f"support[{place.index + 1}].bearing"
            yield Cure(text, {f"{path}.{key}": float(f"{value / factor:.10g}") for key, value in wrong.items()})

    figures = ", ".join(f"{key.removesuffix('_kN')} = {show_with_unit(value, 'kN')}" for key, value in wrong.items())
    text = _("No bearing of this size has {figures}. Give the ratings in kN, and the sizes in mm.")
    log.check("ratings", _("Load ratings"), symbol="C").fault("implausible_rating", text.format(figures=figures), cures)
