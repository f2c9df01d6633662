"""The working of the reactions."""

from palier.core.layout.places import SAME_PLACE_MM, Layout, Place
from palier.core.layout.sets import halves_of
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.plumbing.working import Log
from palier.core.states.actions import Action
from palier.core.states.states import States
from palier.core.states.weight import as_one
from palier.core.statics.reactions import Reactions, Resultant, dominant, resultant

# A moment is named after its plane: that in xy is about z, and that in xz is about −y.
_ABOUT = {"y": "xy", "z": "xz"}


def explain_reactions(layout: Layout, states: States, reactions: Reactions, state: int, log: Log) -> None:
    """Record for one state the sums of the loads, each support's reaction, and the check that they balance."""
    statics, whole = _("statics"), log.at("", "reactions", _("statics"))
    for place in layout.places:
        _explain_centre(place, log.at(place.name, "reactions", statics))
    if not states.has_loads or states.own[state]:
        return
    if states.stepped:
        _explain_step(states, state, whole)
    actions = states.actions_in(state)
    actions = actions[: len(states.as_entered)] + as_one(actions[len(states.as_entered) :])
    load, places = resultant(actions), layout.radial_places
    axes = [axis for axis in _ABOUT if any(_along(axis, a.radial) or _along(axis, a.bending) for a in actions)]
    _explain_loads(actions, load, axes, layout.operation.load_factor, whole)
    for place in places:
        others = [other for other in places if other is not place]
        own = log.at(place.name, "reactions", statics)
        for axis in axes:
            _explain_reaction(place, others, axis, complex(reactions.fixed[place.index][state]), load, own)
    if not layout.is_indeterminate:
        _explain_balance(layout, reactions, load, state, whole)


def _along(axis: str, value: complex) -> float:
    """Forces and moments are written y + iz."""
    return value.real if axis == "y" else value.imag


def _explain_loads(actions: tuple[Action, ...], load: Resultant, axes: list[str], factor: float, log: Log) -> None:
    note = _("with the load factor {factor}").format(factor=show(factor)) if factor != 1 else ""
    _explain_sum(log, _("Outer thrust"), "K_a", "F_x", [action.axial for action in actions], note)
    for axis in axes:
        forces = [_along(axis, action.radial) for action in actions]
        _explain_sum(log, _("Sum of the loads"), f"F_{axis}", f"F_{axis}", forces, note)
        _explain_moment(log, axis, actions, _along(axis, load.moment))


def _explain_reaction(
    place: Place, others: list[Place], axis: str, reaction: complex, load: Resultant, log: Log
) -> None:
    label, symbol, result = _("Reaction along {axis}").format(axis=axis), f"R_{axis}", _along(axis, reaction)
    if len(others) == 1 and abs(others[0].centre - place.centre) > 2 * SAME_PLACE_MM:
        formula = f"(x_o * F_{axis} - M_{_ABOUT[axis]}) / (x_c - x_o)"
        about = _("moments about {name}, at xo").format(name=others[0].name)
        values = {"x_c": place.centre, "x_o": others[0].centre}
        values |= {f"F_{axis}": _along(axis, load.force), f"M_{_ABOUT[axis]}": _along(axis, load.moment)}
        log.step(label, symbol, formula, result, "N", note=about, source="", **values)
    else:
        log.read(label, symbol, result, "N", source=_("elastic model") if len(others) > 1 else _("statics"))


def _explain_balance(layout: Layout, reactions: Reactions, load: Resultant, state: int, log: Log) -> None:
    fixed = [complex(force[state]) for force in reactions.fixed]
    force = load.force + sum(fixed)
    if reactions.halves:
        moment = load.moment + _explain_halves(layout, reactions, load, state, log)
    else:
        moment = load.moment + sum(place.centre * fixed[place.index] for place in layout.radial_places)
    log.read(_("Check: loads and reactions add up to"), "SigmaF", round(abs(force), 6), "N")
    log.read(_("Check: their moments add up to"), "SigmaM", round(abs(moment) / 1e3, 6), "N·m")


def _explain_halves(layout: Layout, reactions: Reactions, load: Resultant, state: int, log: Log) -> complex:
    """The reaction of each half of a lone pair, from the moments about the other. Gives their moment about x = 0."""
    assert reactions.halves
    place, forces = layout.places[0], [complex(force[state]) for force in reactions.halves.fixed]
    centres = [half.centre for half in halves_of(layout, place, dominant(reactions.thrust) * layout.shaft_sign).places]
    log = log.at(place.name, "reactions", _("statics"))
    for number, (label, force) in enumerate(zip((_("Left of the pair"), _("Right of the pair")), forces, strict=True)):
        log.step(
            label, f"R_{number + 1}", "sqrt((x_o * F_y - M_xy) ** 2 + (x_o * F_z - M_xz) ** 2) / abs(x_c - x_o)",
            abs(force), "N", note=_("moments about the other pressure centre, at xo"),
            x_c=centres[number], x_o=centres[1 - number],
            F_y=load.force.real, F_z=load.force.imag, M_xy=load.moment.real, M_xz=load.moment.imag,
        )  # fmt: skip
    return complex(centres[0] * forces[0] + centres[1] * forces[1])


def _explain_step(states: States, state: int, log: Log) -> None:
    source = _("duty cycle")
    log.read(_("Step that does most damage"), "i", state + 1, source=source, note=_("its loads follow"))
    log.read(_("Load scale"), "k", states.scale[state], source=source)
    if states.drive[state] != states.scale[state]:
        log.read(_("Its torque over the project's"), "k_T", states.drive[state], source=source)


def _explain_centre(place: Place, log: Log) -> None:
    if place.bearing_set and place.is_offset:
        ratings, formula = place.bearing_set.ratings, f"x {'-' if place.side > 0 else '+'} (a - B / 2)"
        log.step(
            _("Pressure centre"), "x_c", formula, place.centre, "mm", x=place.support.x_mm, a=ratings.a, B=ratings.B
        )
    else:
        log.read(_("Pressure centre"), "x_c", place.centre, "mm", note=_("the middle of the support"))


def _explain_sum(log: Log, label: str, symbol: str, stem: str, parts: list[float], note: str) -> None:
    terms = {f"{stem}{index + 1}": part for index, part in enumerate(parts) if part}
    if terms:
        log.step(label, symbol, " + ".join(terms), sum(parts), "N", note=note, source="", **terms)


def _explain_moment(log: Log, axis: str, actions: tuple[Action, ...], total: float) -> None:
    terms, values = [], dict[str, float]()
    for number, action in enumerate(actions, 1):
        if force := _along(axis, action.radial):
            terms.append(f"x_{number} * F_{axis}{number}")
            values |= {f"x_{number}": action.x, f"F_{axis}{number}": force}
        if couple := _along(axis, action.bending):
            terms.append(f"M_{_ABOUT[axis]}{number}")
            values[f"M_{_ABOUT[axis]}{number}"] = couple
    label = _("Their moment about x = 0, in the plane x{axis}").format(axis=axis)
    log.step(label, f"M_{_ABOUT[axis]}", " + ".join(terms), total, "N·mm", source="", note="", **values)
