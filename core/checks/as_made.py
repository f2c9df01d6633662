"""What a project must hold for its shaft or its housing to stay as it is, and the word on what it lacks."""

from typing import Any

from palier.core.calculation import Calculation
from palier.core.checks.findings import Findings
from palier.core.checks.rework import Workable
from palier.core.families import family_for
from palier.core.model.arrangement import Support
from palier.core.model.made import PARTS
from palier.core.model.profile import shaft_edit
from palier.core.model.project import Project
from palier.core.plumbing.i18n import _
from palier.core.plumbing.schema import value_at
from palier.core.plumbing.working import Cure
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER, OUTER, PLACE_NAMES, SIDES


def unwritten(project: Project, plan: Plan, ring: int) -> dict[str, Any]:
    """The edit that writes down, as it is drawn, whatever of the part that seats this ring is still proposed."""
    edit: dict[str, Any] = {}
    if ring == INNER and not project.segment:
        edit = shaft_edit(plan.shaft)
    for at, station in enumerate(plan.brief.stations):
        support = project.support[station.index]
        for key, value in _as_drawn(plan, at, support, ring).items() if station.bearing else ():
            if value not in (None, "") and value_at(support, tuple(key.split("."))) is None:
                edit[f"support[{station.index + 1}].{key}"] = value
        is_insert = station.bearing and family_for(station.bearing).locked_to_shaft
        if ring == OUTER and is_insert and support.made.housing_bore_mm is None:
            edit[f"support[{station.index + 1}].made.housing_sphered"] = True
    return edit


def _as_drawn(plan: Plan, at: int, support: Support, ring: int) -> dict[str, Any]:
    station, part, drawn = plan.brief.stations[at], PARTS[ring], dict[str, Any]()
    if getattr(support.fit, f"{part}_measured_mm") is None:
        drawn[f"fit.{part}"] = station.fits[ring].name
    fillets = []
    for side, hand in zip(SIDES, ("left", "right"), strict=True):
        stop, name = plan.stops[at, (ring, side)], PLACE_NAMES[ring, side]
        drawn |= {f"stops.{name}": stop.kind, f"made.{name}_mm": round(stop.x, 4) + 0.0}
        if stop.kind == "shoulder":
            fillets.append(station.fillet_at((ring, side)))
            drawn |= {f"made.shoulder_{hand}_mm": stop.diameter} if ring == OUTER else {}
    drawn[f"made.{part}_fillet_mm"] = None if station.fillet else min(fillets, default=None)
    if ring == OUTER:
        drawn["made.housing_bore_mm"] = station.D
    elif support.made.inner_left_mm is None:
        drawn["made.shaft_form"] = station.shaft_form
    return drawn


def note_assumed_parts(calculation: Calculation, log: Findings) -> None:
    if calculation.mounting is None:
        return
    project, plan = calculation.layout.project, calculation.mounting.plan
    for ring in (INNER, OUTER):
        if not (plan.brief.existing[ring] and (edit := unwritten(project, plan, ring))):
            continue
        if ring == OUTER:
            text = _("The housing exists, but its bores, classes and stops are not all given.")
        elif project.segment:
            text = _("The shaft exists, but its classes and stops are not all given.")
        else:
            text = _("The shaft exists, but its segments are not given.")
        text += " " + _("What is missing is taken as drawn for the present bearings. Compare it with the part.")
        cure = Cure(_("Write the part down as it is drawn"), edit)
        log.at("", "mounting").info(f"{PARTS[ring]}_assumed", text, Workable([cure]))
