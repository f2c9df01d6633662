"""The bearing arrangement from end to end: statics, handbook lives, fits, advice and the elastic model."""

import math
from typing import Any

import numpy as np

from palier.core.advice.lubricant import advise_lubrication
from palier.core.advice.review import review
from palier.core.elastic import describe as elastic_figures
from palier.core.elastic.describe_preload import describe_preload, is_asked_for
from palier.core.elastic.model import Model, Solution, build_model, elastic_reactions, find_equilibrium, loading_of
from palier.core.elastic.preload import Spring
from palier.core.elastic.solver import NoEquilibrium, NotConverged
from palier.core.elements.spring import named_spring
from palier.core.errors import InputError
from palier.core.families.base import Ratings
from palier.core.fits.assess import assess_fits
from palier.core.i18n import _
from palier.core.life import handbook
from palier.core.life.cycle import read_cycle
from palier.core.life.film import viscosity
from palier.core.life.handbook import State
from palier.core.life.rating import Case
from palier.core.life.results import ShaftResult
from palier.core.model.project import Project
from palier.core.numbers import show_with_unit
from palier.core.results import Inner
from palier.core.statics.actions import Action, omega, reduce_loads
from palier.core.statics.diagrams import Diagrams, closing_torque
from palier.core.statics.layout import Layout, lay_out
from palier.core.statics.reactions import Reactions, explain_reactions, find_reactions
from palier.core.working import Log


def prepare(
    project: Project, log: Log, tried: dict[int, Ratings] | None = None
) -> tuple[Case, tuple[Action, ...], list[Action] | None]:
    """The case to rate, the loads, and the supports' reactions if the elastic model had to find them."""
    layout = lay_out(project, tried)
    actions = reduce_loads(project.load, layout.operation, log)
    nu = viscosity(project.lubrication, log.at("", "lubrication")) if project.lubrication else None
    case = Case(layout, find_reactions(layout, actions), read_cycle(layout, log), viscosity=nu)
    case = case._replace(preload=_preload_force(case))
    if not (layout.is_indeterminate and actions):
        return case, actions, None
    rigid, closing = case.reactions, None
    # The seats follow from the loads, and the loads from the clearance that the seats leave.
    seats = None
    for _pass in range(3):
        model = model_of(case, assess_fits(State.of(case), Log()))
        if seats == (seats := [(fit.shaft, fit.housing) for fit in model.fits.values()]):
            break
        try:
            reactions, closing = elastic_reactions(model, rigid, actions)
        except (NoEquilibrium, NotConverged):
            reactions, closing = _on_pins(model, rigid, actions)
            log.warn(
                "reactions_on_pins",
                _("The reactions are those of the shaft on rigid supports, since the bearings find no equilibrium."),
            )
            return case._replace(reactions=reactions), actions, closing
        case = case._replace(reactions=reactions)
    return case, actions, closing


def _on_pins(model: Model, rigid: Reactions, actions: tuple[Action, ...]) -> tuple[Reactions, list[Action]]:
    try:
        return elastic_reactions(model.on_pins(), rigid, actions, axial=False)
    except (NoEquilibrium, NotConverged):
        raise InputError(
            _("The shaft would bend out of all shape. Check its diameters, and the loads."), "segment"
        ) from None


def _spring(case: Case) -> Spring | None:
    preload = case.layout.arrangement.preload
    if preload is None or preload.kind != "spring":
        return None
    if preload.spring is None:
        return Spring(case.spring_side, preload.force_N or 0.0, preload.rate_N_mm or 0.0)
    spring = named_spring(case.layout.project.spring, preload.spring, "arrangement", "preload", "spring")
    if spring.force_N is None:
        raise InputError(_("This spring has no working force. Give it one."), "arrangement", "preload", "spring")
    return Spring(case.spring_side, max(spring.force_N), spring.rate)


def model_of(case: Case, fits: dict[str, Any]) -> Model:
    thrust = case.reactions.thrust * case.layout.shaft_sign * case.cycle.scale
    if case.cycle.own is not None:
        thrust = np.where(case.cycle.own, case.cycle.Fa * case.layout.shaft_sign, thrust)
    return build_model(case.layout, fits, _spring(case), float(np.sum(thrust)))


def _preload_force(case: Case) -> float:
    preload, spring = case.layout.arrangement.preload, _spring(case)
    if spring or preload is None or preload.force_N is not None:
        return spring.force if spring else preload.force_N or 0.0 if preload else 0.0
    preloading = model_of(case, {}).preloading
    return preloading.force if preloading else 0.0


def analyse_arrangement(project: Project, elastic: bool, log: Log) -> dict[str, Any]:
    """The fields of `Results` that concern the bearings."""
    case, actions, closing = prepare(project, log)
    layout, state = case.layout, State.of(case)
    explain_reactions(layout, actions, case.reactions, log)
    diagrams = _diagrams(case, actions, closing, log) if actions else None
    supports, system = handbook.describe(state, log)
    fits = assess_fits(state, log)
    found = {"supports": supports, "system": system, "fits": fits, "lubrication": advise_lubrication(state, log)}
    found["shaft"] = _describe_shaft(diagrams, log.at("", "reactions", _("statics"))) if diagrams else ShaftResult()
    review(layout, fits, log)
    model = solution = None
    worst = state.worst_step
    steady = state.step(worst).case
    if (elastic or layout.arrangement.preload) and any(place.fitted for place in layout.places):
        model = model_of(case, fits)
        if model.preloading and is_asked_for(layout, model.preloading):
            thrusts = float(np.min(state.loads.thrust)), float(np.max(state.loads.thrust))
            found["preload"] = describe_preload(layout, model.preloading, thrusts, log)
    if elastic and model and all(place.fitted for place in layout.places):
        solution = _solve(model, steady, actions, log)
    if solution:
        found["elastic"] = each = {
            place.name: elastic_figures.describe_support(solution, place, place.fitted, steady.cycle.speed, log)
            for place in layout.places
            if place.fitted
        }
        found["stiffness"] = elastic_figures.describe_whole(solution, each)
        elastic_figures.note_assumptions(solution, worst if case.cycle.stepped else None, log)
    return found | {
        "inner": Inner(
            state=state,
            actions=actions,
            diagrams=diagrams,
            model=model,
            solution=solution,
            elastic_speed=steady.cycle.speed,
        )
    }


def _solve(model: Model, case: Case, actions: tuple[Action, ...], log: Log) -> Solution | None:
    try:
        return find_equilibrium(model, loading_of(case, actions))
    except NoEquilibrium as error:
        log.warn("no_equilibrium", elastic_figures.why_no_equilibrium(model, model.layout.places[error.ring or 0]))
    except NotConverged:
        log.warn(
            "not_converged",
            _("The elastic model did not converge, so its figures are left out. The handbook results hold."),
        )
    return None


def _diagrams(case: Case, actions: tuple[Action, ...], closing: list[Action] | None, log: Log) -> Diagrams:
    layout, reactions = case.layout, case.reactions
    spin = omega(layout.operation.speed_rpm) ** 2
    balanced = [action._replace(unbalance=action.unbalance * spin) for action in actions] + (closing or [])
    for place in layout.places:
        fixed = 0j if closing else complex(reactions.fixed[place.index])
        balanced.append(
            Action(
                place.centre,
                _axial_reaction(layout, reactions.thrust, place.index),
                fixed,
                unbalance=complex(reactions.turning[place.index]) * spin,
            )
        )
    positions = [action.x for action in balanced]
    if rest := closing_torque(actions, (min(positions), max(positions))):
        balanced.append(rest)
        text = _("The torques leave {torque}, taken to leave by a coupling at x = {x}. Add it as a moment to place it.")
        log.info(
            "torque_unbalanced",
            text.format(torque=show_with_unit(math.fabs(rest.torque) / 1e3, "N·m", 3), x=show_with_unit(rest.x, "mm")),
        )
    if layout.is_indeterminate and (not layout.project.segment or layout.shaft_sign < 0):
        log.warn(
            "shaft_rigid",
            _(
                "On three supports the reactions depend on how the shaft bends, and it is taken as "
                "rigid here. For a rotating shaft, give its segments."
            ),
        )
    if layout.is_indeterminate and case.cycle.stepped:
        log.info("reactions_scaled", _("Each step scales the reactions found under the project's own loads."))
    return Diagrams(balanced)


def _axial_reaction(layout: Layout, thrust: float, index: int) -> float:
    place = layout.places[index]
    return -thrust if place.locating or place.side * layout.shaft_sign * thrust > 0 else 0.0


def _describe_shaft(diagrams: Diagrams, log: Log) -> ShaftResult:
    bending, at, torque = diagrams.peaks()
    log.read(_("Largest bending moment"), "M_max", bending, "N·m", note=f"x = {show_with_unit(at, 'mm')}")
    log.read(_("Largest torque"), "T_max", torque, "N·m")
    return ShaftResult(M_max_Nm=bending, x_M_max_mm=at, T_max_Nm=torque)
