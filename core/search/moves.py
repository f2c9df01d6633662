"""The edits that may make a design better while it keeps its bearings and its arrangement."""

from collections.abc import Iterator
from itertools import islice

from msgspec.structs import replace

from palier.core.calculation import Calculation
from palier.core.checks import remedies
from palier.core.checks.findings import Check
from palier.core.checks.mounting.refit import fit_shaft_cures, fitted_shaft
from palier.core.checks.verdict import placed
from palier.core.model.bearing_kinds import CLEARANCE_CLASSES
from palier.core.model.mounting import Stops
from palier.core.model.profile import shaft_edit
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.plumbing.working import Cure
from palier.core.results import Results
from palier.core.search.cures import gravest_first
from palier.core.search.loop import Trial
from palier.core.shape.sizes import grid, round_up

_MOST_A_NOTICE = 3
_OF_THE_LIFE = ("life", "running_life", "static_safety", "contact_pressure", "life_formula", "equilibrium")
_OF_HEAT = ("temperature", "seal_temperature", "grease_life", "relubrication")
_OF_THE_SHAFT = ("critical_speed", "slope", "shaft_yield", "shaft_fatigue")
_STOUTER = (1.2, 1.45, 1.8)


def fitting_the_shaft(results: Results) -> Cure | None:
    """The edit that a typed shaft needs round its bearings, if any."""
    plan = results.plan
    if plan is None or plan.shaft_is_proposed or results.project.shaft.existing:
        return None
    if all(check.level == "good" for check in results.findings.checks if check.topic == "mounting"):
        return None
    return None if fitted_shaft(plan) == plan.shaft else fit_shaft_cures(plan)[0]


def cures_of_notices(trial: Trial) -> Iterator[Cure]:
    """What the checks that are missed propose themselves, the gravest first."""
    findings = trial.results.findings
    serious = [at for at in findings.proposers if findings.notices[at].level != "info"]
    for at in gravest_first(findings, serious):
        where = findings.notices[at].where
        for cure in islice(findings.proposers[at](), _MOST_A_NOTICE):
            named = (
                not where
                or cure.text.startswith(f"{where},")
                or where in cure.text.split()
                or not any(key.startswith("support") for key in cure.set)
            )
            yield cure if named else replace(cure, text=placed(where, cure.text))


def _at(where: str, text: str, edit: dict[str, object]) -> Cure:
    return Cure(placed(where, text), edit)


def adjustments(trial: Trial) -> Iterator[Cure]:
    """What an experienced fitter would try next, though no check proposes it."""
    calculation, missed = trial.results.inner, trial.missed
    if calculation is None:
        return
    codes = {check.code for check in missed}
    yield from _back_to_the_proposed(calculation, missed)
    if codes & {*_OF_THE_LIFE, *_OF_HEAT, "preload", "spring", "minimum_load"}:
        yield from _other_preloads(calculation)
    if "life" in codes and (lubrication := calculation.layout.project.lubrication) and lubrication.grade_VG:
        films = [float(life.film.kappa.min()) for life in calculation.lives.values() if life.film]
        if films and min(films) < 2:
            yield from islice(remedies.thicker_oil(lubrication, min(films) / 2)(), 1)


def _back_to_the_proposed(calculation: Calculation, missed: list[Check]) -> Iterator[Cure]:
    for place in calculation.layout.places:
        support, path = place.support, f"support[{place.index + 1}]"
        own = {check.code for check in missed if check.where in (place.name, "")}
        if not own:
            continue
        if support.fit.shaft or support.fit.housing:
            yield _at(
                place.name, _("Take the recommended seats"), {f"{path}.fit.shaft": None, f"{path}.fit.housing": None}
            )
        if support.stops != Stops():
            yield _at(place.name, _("Let Palier propose all the stops"), {f"{path}.stops": None})
        if support.operating_clearance_um is not None:
            yield _at(place.name, _("Let the fits give the clearance"), {f"{path}.operating_clearance_um": None})
        if CLEARANCE_CLASSES.index(support.fit.clearance) != 1 and own & {"running_life", "clearance", "designation"}:
            yield _at(place.name, _("Order clearance {name}").format(name="CN"), {f"{path}.fit.clearance": "CN"})


def _other_preloads(calculation: Calculation) -> Iterator[Cure]:
    layout, preloading = calculation.layout, calculation.preloading
    if preloading is None:
        return
    if preloading.force > 0:
        for share in (0.5, 0.2, 2.0):
            if cure := remedies.preload_edit(calculation, preloading.places[0], share * preloading.force):
                yield cure
    if preloading.in_set:
        return
    if layout.arrangement.preload:
        yield Cure(_("Leave out the preload"), {"arrangement.preload": None})
    if layout.pair:
        growth = max(1e3 * preloading.growth, 10.0)
        for play in dict.fromkeys(remedies.rounded_up(share * growth) for share in (1.0, 1.5, 0.6, 2.5)):
            yield remedies.end_play_edit(layout.arrangement.preload, play)


def stouter_shafts(trial: Trial) -> Iterator[Cure]:
    """A thicker body between the outer supports, for a shaft that whirls, bends or breaks."""
    plan, project = trial.results.plan, trial.project
    if plan is None or not any(check.code in _OF_THE_SHAFT for check in trial.missed):
        return
    stations = plan.brief.stations
    left, right = stations[0].edge(1), stations[-1].edge(-1)
    inside = [step for step in plan.shaft if left - 1e-6 <= step.x0 and step.x1 <= right + 1e-6]
    body = max(inside, key=lambda step: step.x1 - step.x0, default=None)
    if project.segment:
        yield Cure(_("Take the shaft that Palier proposes"), {"segment": None, "shaft.start_mm": None})
    if body is None:
        return
    for factor in _STOUTER:
        d = round_up(factor * body.d, 5.0 if body.d > 40 else grid(body.d))
        # Beside a bearing the shoulder keeps its diameter, which the cage and the seal must clear.
        lead = min(0.1 * (body.x1 - body.x0), 0.4 * body.d)
        x0, x1 = max(body.x0, round(left + lead)), min(body.x1, round(right - lead))
        parts = (body._replace(x1=x0), body._replace(x0=x0, x1=x1, d=d), body._replace(x0=x1))
        shaft = tuple(own for step in plan.shaft for own in (parts if step is body else (step,)) if own.x1 > own.x0)
        text = _("Thicken the shaft between the bearings to Ø{d}").format(d=show_with_unit(d, "mm"))
        yield Cure(text, shaft_edit(shaft))
