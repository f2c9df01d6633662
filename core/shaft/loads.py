"""What the shaft carries between its loads and its supports."""

import operator
from collections.abc import Sequence

import numpy as np

from palier.core.elastic.equilibrium import Equilibrium, member_reactions
from palier.core.layout.places import Layout, Place
from palier.core.layout.sets import halves_of
from palier.core.model.load_names import load_name
from palier.core.model.loads import Coupling, Load
from palier.core.model.project import Project
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, show_with_unit
from palier.core.plumbing.working import Log
from palier.core.shaft.diagrams import Diagrams, Loading
from palier.core.shaft.results import ShaftResult
from palier.core.states.actions import Action
from palier.core.states.states import States
from palier.core.statics.loads import Statics
from palier.core.statics.reactions import Reactions, dominant

# Torques typed to three digits, or one given by its power, do not cancel exactly; what is left is no coupling.
TYPED_ROUNDING = 2.5e-3
_MOST_RELIEF = 0.05
_NOTHING = Action(0.0)


def shaft_diagrams(
    layout: Layout, states: States, statics: Statics, rows: Num, bending: Equilibrium | None
) -> Diagrams | None:
    """The loads and reactions in the states `rows`; None with typed bearing loads.

    The reactions are those of statics, or else those of an equilibrium, with the bearings' own moments.
    """
    if not states.has_loads:
        return None
    loads = Loading.of(states, rows)
    pairs = member_reactions(bending) if bending else _by_statics(layout, states, statics.reactions, rows)
    if not (bending and bending.model.fits):  # Only bearings bring their axial forces: statics and pins do not.
        held = -statics.reactions.thrust[rows] * ~states.own[rows]
        pairs += [(Action(own.centre, _axial_reaction(layout, own, held)), _NOTHING) for own in layout.places]
    coupling = _coupling(
        layout.project.load, loads, [*states.positions, *(float(fixed.x) for fixed, _turning in pairs)]
    )
    pairs += [(coupling, _NOTHING)] if coupling else []
    return Diagrams(loads, pairs, states, rows, coupling)


def running_diagrams(handbook: Diagrams, states: States, equilibrium: Equilibrium) -> Diagrams:
    """With the bearings' own forces and moments in place of the `handbook`'s reactions. The torques are the same."""
    rows, coupling = handbook.states, handbook.coupling
    pairs = member_reactions(equilibrium) + ([(coupling, _NOTHING)] if coupling else [])
    return Diagrams(Loading.of(states, rows), pairs, states, rows, coupling)


def axle_diagrams(layout: Layout, states: States, statics: Statics, rows: Num, clamps: Sequence[float]) -> Diagrams:
    """Those of the axle in a turning housing: clamped at one place, or resting on two."""
    pairs = [
        (_from_ring(fixed, ring), _from_ring(turning, ring))
        for (fixed, turning), ring in zip(
            _by_statics(layout, states, statics.reactions, rows),
            [place.support.x_mm for place in _reacting(layout, statics.reactions)[0]],
            strict=True,
        )
    ]
    held = zip(*(_held(actions, clamps) for actions in zip(*pairs, strict=True)), strict=True)
    return Diagrams(None, [*pairs, *held], states, rows)


def _from_ring(action: Action, x: float) -> Action:
    """A force that acts through a pressure centre enters the axle under its ring, with a moment."""
    return Action(x, radial=action.radial, bending=(action.x - x) * action.radial)


def _held(actions: Sequence[Action], clamps: Sequence[float]) -> list[Action]:
    first, last = clamps[0], clamps[-1]
    force = sum(action.radial for action in actions)
    moment = sum((action.x - first) * action.radial + action.bending for action in actions)
    if len(clamps) == 1:
        return [Action(first, radial=-force, bending=-moment)]
    far = -moment / (last - first)
    return [Action(first, radial=-force - far), Action(last, radial=far)]


def _reacting(layout: Layout, reactions: Reactions) -> tuple[Sequence[Place], Reactions]:
    if reactions.halves is None:
        return layout.places, reactions
    return halves_of(layout, layout.places[0], dominant(reactions.thrust) * layout.shaft_sign).places, reactions.halves


def _by_statics(layout: Layout, states: States, reactions: Reactions, rows: Num) -> list[tuple[Action, Action]]:
    # A step with loads of its own puts none on the shaft.
    (places, forces), on_shaft = _reacting(layout, reactions), ~states.own[rows]
    return [
        (
            Action(place.centre, radial=fixed[rows] * on_shaft),
            Action(place.centre, radial=turning[rows] if states.turning else 0j),
        )
        for place, fixed, turning in zip(places, forces.fixed, forces.turning, strict=True)
    ]


def _axial_reaction(layout: Layout, place: Place, held: Num) -> Num:
    """Its part of what the supports hold together."""
    if place.side:
        return (np.minimum if place.side == layout.shaft_sign else np.maximum)(held, 0.0)
    return held if place.locating else 0.0


def _coupling(typed: Sequence[Load], loads: Loading, positions: list[float]) -> Action | None:
    """The torque that a coupling must take if the loads' torques do not cancel.

    It goes to a typed coupling, unless that would take much off the torque that was typed there. Else it is put at the
    farther end.
    """
    torques = loads.torques
    total, sizes = torques.sum(axis=1), np.abs(torques).max(axis=0).tolist()
    if np.abs(total).max() <= TYPED_ROUNDING * sum(sizes) + 1e-9:
        return None
    centre = sum(map(operator.mul, loads.x, sizes)) / sum(sizes)
    for index, load in enumerate(typed):
        if isinstance(load, Coupling):
            own, centre = torques[:, index], load.x_mm
            if np.all(own * total <= _MOST_RELIEF * own**2):
                return Action(load.x_mm, torque=-total)
    return Action(max(min(positions), max(positions), key=lambda end: abs(end - centre)), torque=-total)


def typed_coupling(loads: Sequence[Load], coupling: Action) -> int | None:
    """The row of the typed coupling that takes the torque which is left, if it is one."""
    return next((row for row, own in enumerate(loads) if isinstance(own, Coupling) and own.x_mm == coupling.x), None)


def _note_coupling(project: Project, coupling: Action, log: Log) -> None:
    torque = show_with_unit(float(np.abs(coupling.torque).max()) / 1e3, "N·m", 3)
    if (row := typed_coupling(project.load, coupling)) is not None:
        text = _("The torques leave {torque}, which {name} is taken to pass as well. Check its torque.")
        log.info("torque_unbalanced", text.format(torque=torque, name=load_name(project, row)))
        return
    text = _("The torques leave {torque}, taken to leave by a coupling at x = {x}. To place it, add a coupling.")
    log.info("torque_unbalanced", text.format(torque=torque, x=show_with_unit(coupling.x, "mm")))


def describe_shaft(project: Project, states: States, diagrams: Diagrams | None, log: Log) -> ShaftResult:
    """The largest moments of all states."""
    if diagrams is None:
        return ShaftResult()
    if diagrams.coupling:
        _note_coupling(project, diagrams.coupling, log)
    peaks, log = diagrams.peaks(), log.at("", "reactions", _("statics"))
    where = f"x = {show_with_unit(peaks.x, 'mm')}"
    when = ""
    if states.count > 1:
        where += ", " + _("step {number}").format(number=diagrams.states[peaks.bending_row] + 1)
        when = _("step {number}").format(number=diagrams.states[peaks.torque_row] + 1)
    log.read(_("Largest bending moment"), "M_max", peaks.bending, "N·m", note=where)
    log.read(_("Largest torque"), "T_max", peaks.torque, "N·m", note=when)
    return ShaftResult(M_max_Nm=peaks.bending, x_M_max_mm=peaks.x, T_max_Nm=peaks.torque)
