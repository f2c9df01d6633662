"""The working of the reactions, as a teacher writes it: the forces, the levers, then the equations of each plane."""

import math

from msgspec.structs import replace

from palier.core.layout.places import SAME_PLACE_MM, Layout, Place
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Log
from palier.core.states.states import States
from palier.core.statics.components import Term, explain_components, summed
from palier.core.statics.free_body import BodySupport, FreeBody, free_body, letters_of, plane_name
from palier.core.statics.loads import Statics

# With more terms, a solved equation would only repeat the one above it, too small to read.
_MOST_TERMS = 5


def explain_reactions(layout: Layout, states: States, statics: Statics, state: int, log: Log) -> FreeBody | None:
    """For one state. It gives the body that the equations are about."""
    whole, body = log.at("", "reactions", _("statics")), free_body(layout, states, statics, state)
    reactions, letters = statics.reactions, letters_of(layout.places)
    if body and states.stepped:
        _explain_step(states, state, whole)
    if body:
        explain_components(layout, states, state, body, whole)
        if thrusts := [Term(1, f"F_x{own.mark}", {f"F_x{own.mark}": own.axial}) for own in body.loads if own.axial]:
            formula, values = summed(thrusts)
            whole.step(_("Outer thrust"), "K_a", formula, sum(values.values()), "N", source="", note="", **values)
            pair = letters[layout.places[0].name] if reactions.halves else ""
            _explain_thrust(body, sum(values.values()), pair, whole)
    for place in layout.places:
        if not reactions.halves and (place.is_offset or body):
            _explain_centre(place, letters[place.name], log.at(place.name, "reactions", _("statics")))
    if body is None or not body.axes:
        return body
    for half in body.supports if reactions.halves else ():
        whole.read(_centre_label(half.letter, half.name), f"x_{half.letter}", half.x, "mm")
    _explain_levers(body, whole)
    for axis in body.axes:
        own = log.at(plane_name(axis), "reactions", _("statics"))
        _explain_plane(body, axis, own)
        if reactions.halves:
            formula, values = summed([_reaction(half, axis) for half in body.supports])
            symbol = f"R_{letters[layout.places[0].name]}{axis}"
            own.step(_("The whole pair"), symbol, formula, sum(values.values()), "N", source="", note="", **values)
    return body


def _explain_step(states: States, state: int, log: Log) -> None:
    source = _("duty cycle")
    log.read(_("Step that does most damage"), "i", state + 1, source=source, note=_("its loads follow"))
    log.read(_("Load scale"), "k", states.scale[state], source=source)
    if states.drive[state] != states.scale[state]:
        log.read(_("Its torque over the project's"), "k_T", states.drive[state], source=source)


def _explain_thrust(body: FreeBody, thrust: float, pair: str, log: Log) -> None:
    """Where one support, or the lone `pair` of that letter, takes it all. Opposed ones come with the induced loads."""
    holding = [own for own in body.supports if own.axial]
    if pair:
        label, letter = _("The whole pair"), pair
    elif len(holding) == 1 and math.isclose(holding[0].axial, -thrust):
        label, letter = _reaction_label(holding[0]), holding[0].letter
    else:
        return
    log.step(label, f"R_{letter}x", "-K_a", -thrust, "N", source="", note="ΣFx = 0", K_a=thrust)


def _centre_label(letter: str, name: str) -> str:
    return _("Pressure centre {letter}").format(letter=letter) + f" ({name})" * (name != letter)


def _explain_centre(place: Place, letter: str, log: Log) -> None:
    label, symbol = _centre_label(letter, place.name), f"x_{letter}"
    if place.bearing_set and place.is_offset:
        ratings, formula = place.bearing_set.ratings, f"x {'-' if place.side > 0 else '+'} (a - B / 2)"
        log.step(label, symbol, formula, place.centre, "mm", x=place.support.x_mm, a=ratings.a, B=ratings.B)
    else:
        log.read(label, symbol, place.centre, "mm", note=_("the middle of the support"))


def _explain_levers(body: FreeBody, log: Log) -> None:
    pivot, *others = body.supports
    ends = {body.span(own): (own.letter, f"x_{own.letter}", own.x) for own in others}
    for load in body.loads:
        if load.force and others and body.lever(load):
            ends.setdefault(body.lever(load), (load.name, f"x_{load.mark}", load.x))
    for symbol, (name, end, x) in ends.items():
        label, start = _("From {first} to {second}").format(first=pivot.letter, second=name), f"x_{pivot.letter}"
        formula = f"{end} - {start}" if x >= pivot.x else f"{start} - {end}"
        log.step(label, symbol, formula, abs(x - pivot.x), "mm", source="", note="", **{end: x, start: pivot.x})


def _reaction(support: BodySupport, axis: str) -> Term:
    symbol = f"R_{support.letter}{axis}"
    return Term(1, symbol, {symbol: support.force[axis]})


def _forces(body: FreeBody, axis: str) -> list[Term]:
    named = ((f"F_{axis}{load.mark}", load.force[axis]) for load in body.loads if axis in load.force)
    return [Term(1, symbol, {symbol: value}) for symbol, value in named]


def _moments(body: FreeBody, axis: str) -> list[Term]:
    """Of the loads about the first support, anticlockwise when x is to the right and the axis is up."""
    terms, pivot = [], body.supports[0].x
    for load in body.loads:
        if axis in load.force and (lever := body.lever(load)):
            force = f"F_{axis}{load.mark}"
            values = {lever: abs(load.x - pivot), force: load.force[axis]}
            terms.append(Term(load.x - pivot, f"{lever} * {force}", values))
        if axis in load.offset:
            lever, force = f"{axis}_{load.mark}", f"F_x{load.mark}"
            terms.append(Term(-1, f"{lever} * {force}", {lever: load.offset[axis], force: load.axial}))
        if axis in load.couple:
            couple = f"M_x{axis}{load.mark}"
            terms.append(Term(1, couple, {couple: load.couple[axis]}))
    return terms


def _explain_plane(body: FreeBody, axis: str, log: Log) -> None:
    first, *others = body.supports
    forces, along = _forces(body, axis), _("Forces along {axis}").format(axis=axis)
    if len(others) > 1 or (others and others[0].x - first.x <= 2 * SAME_PLACE_MM):
        _explain_shared(body, axis, log)
        _equation(log, along, f"SigmaF_{axis}", [*(_reaction(own, axis) for own in body.supports), *forces], "N")
        return
    for second in others:
        moments, unknown, span = _moments(body, axis), _reaction(second, axis), second.x - first.x
        label = _("Moments about {letter}").format(letter=first.letter)
        _equation(log, label, f"SigmaM_{first.letter}", [unknown.times("l", l=span), *moments], "N·mm", unknown)
        _solved(log, second, axis, moments, span)
    known = [*(_reaction(own, axis) for own in others), *forces]
    _equation(log, along, f"SigmaF_{axis}", [_reaction(first, axis), *known], "N", _reaction(first, axis))
    _solved(log, first, axis, known)


def _explain_shared(body: FreeBody, axis: str, log: Log) -> None:
    count = len(body.supports)
    if count == 2:
        source, note = _("statics"), _("The pressure centres meet, so the two supports share the load equally.")
    else:
        source = _("elastic model")
        note = _(
            "A plane gives two equations, ΣF = 0 and ΣM = 0, for {count} unknown reactions. Statics is not enough: "
            "the share of each support depends on how the shaft bends and how the bearings give."
        ).format(count=count)
    log.read(_("Unknown reactions"), "unknowns", count, note=note)
    for own in body.supports:
        log.read(_reaction_label(own), f"R_{own.letter}{axis}", own.force[axis], "N", source=source)


def _reaction_label(support: BodySupport) -> str:
    return _("Reaction at {letter}").format(letter=support.letter)


def _equation(log: Log, label: str, symbol: str, terms: list[Term], unit: str, unknown: Term | None = None) -> None:
    formula, values = summed(terms)
    total = 0.0 if unknown else sum(values.values())
    log.step(label, symbol, formula, total, "" if unknown else unit, source="", note="", **values)
    if unknown and log.steps:
        log.steps[-1] = replace(log.steps[-1], unknown=unknown.product)


def _solved(log: Log, support: BodySupport, axis: str, terms: list[Term], span: float | None = None) -> None:
    label, symbol, value = _reaction_label(support), f"R_{support.letter}{axis}", support.force[axis]
    if not 0 < len(terms) <= _MOST_TERMS:
        log.read(label, symbol, value, "N", note=_("from the equation above"))
        return
    formula, values = summed([term._replace(sign=-term.sign) for term in terms])
    if span:
        formula, values = f"({formula}) / l", values | {"l": span}
    log.step(label, symbol, formula, value, "N", source="", note="", **values)
