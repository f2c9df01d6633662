"""How a wrong seat is put right: on paper by another class, in metal by grinding it or making it good."""

from collections.abc import Iterable

from palier.core.checks import remedies
from palier.core.checks.rework import Rework, Workable, is_made
from palier.core.fits.iso286 import Zone, zone
from palier.core.fits.results import FitResult
from palier.core.layout.places import Place
from palier.core.model.made import PARTS
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Cure, Proposer


def advised_zone(place: Place, fit: FitResult, part: str) -> Zone | None:
    """None where the maker advises no class, or the tables end."""
    assert place.bearing_set
    name, ratings = getattr(fit, f"recommended_{part}"), place.bearing_set.ratings
    try:
        return zone(ratings.d if part == "shaft" else ratings.D, name) if name else None
    except InputError:
        return None


def seat_cures(project: Project, place: Place, fit: FitResult, parts: Iterable[str]) -> Proposer:
    """`parts` are those whose seat is at fault."""
    if not any(is_made(project, place.index, part) for part in PARTS):
        return remedies.recommended_seats(place, fit)
    return Workable(filter(None, (_cure(project, place, fit, part) for part in parts)))


def _cure(project: Project, place: Place, fit: FitResult, part: str) -> Cure | None:
    wanted, present = advised_zone(place, fit, part), getattr(fit, f"{part}_deviations_um")
    if wanted is None or present is None or present == wanted.limits:
        return None
    key = f"support[{place.index + 1}].fit.{part}"
    edit = {key: wanted.name, f"{key}_measured_mm": None}
    if not is_made(project, place.index, part):
        return Cure(_("Take the recommended seat, {name}").format(name=wanted.name), edit)
    if part == "shaft" and present[0] >= wanted.lower:
        kind, text = "regrind", _("Regrind the shaft's seat to {size}")
    elif part == "shaft":
        kind, text = "sleeve", _("Build up or sleeve the shaft's seat, and grind it to {size}")
    elif present[1] <= wanted.upper:
        kind, text = "regrind", _("Rebore the housing's seat to {size}")
    else:
        kind, text = "sleeve", _("Bore the housing out for a sleeve, and finish that to {size}")
    return Rework(text.format(size=wanted), edit, kind)
