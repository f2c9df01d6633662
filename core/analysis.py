"""From a project to its verdict: layout → states → equilibrium → life, fits, shaft, mounting → elements → checks."""

from collections.abc import Callable

from msgspec.structs import replace

from palier.core.calculation import Calculation
from palier.core.checks.bearings import check_bearings
from palier.core.checks.cures import with_cures
from palier.core.checks.elastic import check_elastic
from palier.core.checks.foresight import foresee_bending
from palier.core.checks.lives import check_lives
from palier.core.checks.nut import note_nut_pitch
from palier.core.checks.preload import check_preload
from palier.core.checks.recommendation import preferring, recommend_preload
from palier.core.checks.review import review
from palier.core.checks.seats import check_seats
from palier.core.checks.shaft import check_shaft_stress, note_proposed_stress
from palier.core.checks.verdict import judge
from palier.core.elastic import describe as elastic_figures
from palier.core.elastic.contacts import support_contacts
from palier.core.elastic.describe_preload import describe_preload, is_asked_for
from palier.core.elastic.settling import settle
from palier.core.elements import ELEMENTS
from palier.core.elements.base import Surroundings
from palier.core.elements.calculate import calculate_elements
from palier.core.heat.describe import describe_heat
from palier.core.heat.temperature import is_balanced, running_lubricants
from palier.core.layout.roles import lay_out
from palier.core.life import handbook
from palier.core.life.lives import rate_lives, shown_state
from palier.core.life.running import running_lives
from palier.core.lubrication.advice import advise_lubrication
from palier.core.model.limits import check_workload
from palier.core.model.project import Project
from palier.core.mounting.assess import assess_mounting
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Log
from palier.core.results import Results
from palier.core.shaft.loads import describe_shaft, shaft_diagrams
from palier.core.shape.demands import demands_of
from palier.core.states.states import operating_states
from palier.core.statics.explain import explain_reactions
from palier.core.vibration.assess import assess_vibration
from palier.core.vibration.defects import defect_frequencies

_GRAVITY = {"error": 0, "warning": 1, "info": 2}
# Each cure is tried by a whole calculation. So many duty steps may be calculated for all of them together.
_STEPS_FOR_CURES = 600


def analyse(project: Project, *, elastic: bool = True, partial: bool = False, advice: bool = True) -> Results:
    """Calculate a project.

    `elastic=False` leaves out the elastic model, but for the reactions of three or more supports; the verdict then
    cannot be good. `advice=False` leaves out the cures and the recommended preload. Bad input raises InputError; with
    `partial=True` it goes to `Results.errors`, and whatever does not depend on it is calculated.
    """
    log, errors, results = Log(), [], Results(project=project)
    if _has_arrangement(project):
        try:
            results = _analyse_arrangement(project, elastic, log)
        except InputError as error:
            log = Log()
            errors.append(error)
    turns = project.operation is not None and project.operation.rotating == "shaft"
    around = Surroundings(project, results.inner.diagrams if results.inner and turns else None)
    elements = calculate_elements(around, log, errors)
    if errors and not partial:
        raise errors[0]
    results = replace(
        results,
        verdict=judge(log.checks, errors, results.inner),
        checks=tuple(log.checks),
        elements=elements,
        working=tuple(log.steps),
        notices=tuple(sorted(dict.fromkeys(log.notices), key=lambda notice: _GRAVITY[notice.level])),
        errors=tuple(errors),
        proposers=tuple(log.proposers.items()),
    )
    return advise(results) if advice and elastic else results


def advise(results: Results, wanted: Callable[[], bool] = lambda: True, steps: int = _STEPS_FOR_CURES) -> Results:
    """The results with the cures of their notices and a recommended preload, each tried first.

    Raises Cancelled once it is no longer `wanted`.
    """

    def calculate(project: Project) -> Results:
        return analyse(project, partial=True, advice=False)

    trials = steps // max(len(results.project.duty), 1)
    preload = recommend_preload(results.inner, calculate, wanted) if results.inner and trials else None
    proposers = preferring(preload, results.proposers) if preload else results.proposers
    notices = with_cures(replace(results, proposers=proposers), calculate, trials, wanted)
    results = replace(results, notices=notices, recommended_preload=preload, advised=True)
    undrawn = any(notice.code == "shaft_not_drawn" for notice in notices)
    if not (trials and undrawn and results.mounting and results.verdict.level == "good"):
        return results
    foreseen = foresee_bending(results.project, results.mounting.plan, calculate)
    if foreseen is None:
        return results
    text = results.verdict.text + " " + _("On the proposed shaft it would not be good: see the notices.")
    return replace(results, verdict=replace(results.verdict, text=text), notices=(foreseen, *notices))


def _has_arrangement(project: Project) -> bool:
    if project.support or project.load or project.arrangement:
        return True
    return not any(getattr(project, kind) for kind in ELEMENTS)


def _analyse_arrangement(project: Project, elastic: bool, log: Log) -> Results:
    check_workload(project)
    layout = lay_out(project)
    states = operating_states(layout, log)
    settled = settle(layout, states, elastic)
    statics, equilibrium = settled.statics, settled.equilibrium if elastic else None
    lubricants = running_lubricants(layout, states, statics, settled.fits, log)
    lives = rate_lives(layout, states, statics, settled.fits, lubricants)
    shown = shown_state(statics, lives)
    explain_reactions(layout, states, statics.reactions, shown, log)
    diagrams = shaft_diagrams(layout, states, settled, log)
    shaft = describe_shaft(states, diagrams, log)
    supports = handbook.describe_supports(layout, states, statics, lives, log)
    contacts = support_contacts(equilibrium) if equilibrium else {}
    running = running_lives(states, statics, equilibrium, contacts, lives, lubricants, log) if equilibrium else {}
    system = handbook.describe_system(layout, states, lives, log)
    log.take(settled.fits_log)
    equivalents = {name: life.equivalent for name, life in lives.items()}
    lubrication = advise_lubrication(layout, states, statics, equivalents, lubricants, log)
    with_heat = elastic or is_balanced(layout)
    heat = describe_heat(layout, states, statics, equivalents, lubricants, log) if with_heat else {}
    calculation = Calculation(
        layout=layout,
        states=states,
        settled=settled._replace(equilibrium=equilibrium),
        lubricants=lubricants,
        lives=lives,
        contacts=contacts,
        running=running,
        diagrams=diagrams,
        shown_state=shown,
    )
    results = Results(
        project=project,
        supports=handbook.with_running_lives(supports, running),
        system=system,
        shaft=shaft,
        fits=settled.fits,
        lubrication=lubrication,
        heat=heat,
        inner=calculation,
    )
    results = _with_elastic_figures(results, calculation, log)
    for check in (check_lives, check_bearings, check_elastic, check_preload, check_seats, check_shaft_stress, review):
        check(calculation, log)
    if elastic:
        demands = demands_of(layout, states, settled, diagrams, lubrication, lubricants)
        mounting = assess_mounting(layout, demands, log)
        note_proposed_stress(calculation, mounting.plan.shaft, log)
        note_nut_pitch(layout.arrangement.preload, results.preload, mounting.plan, log)
        rotor = assess_vibration(layout, states, equilibrium, mounting.plan.shaft, log)
        frequencies = defect_frequencies(layout, states, equilibrium, log)
        results = replace(results, mounting=mounting, rotor=rotor, frequencies=frequencies)
    return results


def _with_elastic_figures(results: Results, calculation: Calculation, log: Log) -> Results:
    layout, preloading, equilibrium = calculation.layout, calculation.preloading, calculation.equilibrium
    if preloading and is_asked_for(layout, preloading):
        results = replace(results, preload=describe_preload(layout, preloading, log))
    if equilibrium is None:
        return results
    each = elastic_figures.describe_supports(equilibrium, calculation.states, calculation.contacts, log)
    whole = handbook.life_of_all(layout, [figures.L10rh_h for figures in each.values()])
    return replace(results, elastic=each, stiffness=elastic_figures.describe_whole(equilibrium, whole))
