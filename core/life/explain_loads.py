"""The working of a support's radial and axial load, written from the values that the calculation used."""

from typing import NamedTuple

from palier.core.layout.places import Layout, Place
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, show
from palier.core.plumbing.working import Log
from palier.core.states.actions import omega
from palier.core.states.states import States, in_state
from palier.core.statics.axial import induced_rule, is_linear
from palier.core.statics.loads import Statics, mean_of_turning


class Shown(NamedTuple):
    """The state whose working is written out."""

    layout: Layout
    states: States
    statics: Statics
    state: int

    def of(self, value: Num) -> float:
        return in_state(value, self.state)

    def values(self, named: dict[str, Num]) -> dict[str, Num]:
        return {name: self.of(value) for name, value in named.items()}


def explain_radial(shown: Shown, place: Place, log: Log) -> None:
    """From the reaction, or from the typed load, to Fr."""
    states, loads = shown.states, shown.statics.supports[place.index]
    F1, F2 = shown.of(loads.fixed), shown.of(loads.turning)
    label, symbol = (_("Fixed radial load"), "F_1") if F2 > 0 else (_("Radial load"), "F_r")
    if states.has_loads and not states.own[shown.state]:
        reaction = shown.statics.reactions.fixed[place.index][shown.state]
        log.step(label, symbol, "sqrt(R_y ** 2 + R_z ** 2)", F1, "N", R_y=reaction.real, R_z=reaction.imag)
    else:
        _explain_typed(shown, place, label, symbol, log)
    if F2 > 0:
        turning_speed = omega(shown.of(states.rpm))
        log.step(
            _("Turning radial load"), "F_2", "U * omega ** 2", F2, "N",
            note=_("U is this support's share of the unbalance, in kg·m"), U=F2 / turning_speed**2, omega=turning_speed,
        )  # fmt: skip
        x = log.step(_("Share of the fixed load"), "x", "F_1 / (F_1 + F_2)", F1 / (F1 + F2), F_1=F1, F_2=F2)
        formula = "(x ** 2 - x + 1) * (F_1 + F_2)"
        log.step(_("Mean radial load"), "F_r", formula, mean_of_turning(F1, F2), "N", source="SKF", x=x, F_1=F1, F_2=F2)
    if shown.statics.reactions.halves:
        note = _("the load of its most loaded bearing, times the number of bearings")
        log.read(_("Radial load with the moment"), "F_r", shown.of(loads.Fr), "N", note=note)


def _explain_typed(shown: Shown, place: Place, label: str, symbol: str, log: Log) -> None:
    load, factor = shown.of(shown.statics.supports[place.index].fixed), shown.layout.operation.load_factor
    own, scale = shown.states.own[shown.state], abs(shown.of(shown.states.scale))
    if not own and scale != 1:
        log.step(label, symbol, "k * f_w * F_typed", load, "N", k=scale, f_w=factor, F_typed=place.support.Fr_N or 0)
    elif factor != 1:
        log.step(label, symbol, "f_w * F_typed", load, "N", f_w=factor, F_typed=load / factor)
    else:
        log.typed(label, symbol, load, "N")


def load_case(shown: Shown) -> str | None:
    """Which of the six cases of SKF's table applies; A is the left bearing and B the right one."""
    pair, thrust = shown.layout.pair, shown.of(shown.statics.thrust)
    if pair is None or not any(place.is_offset for place in pair):
        return None
    carrier, other = pair if thrust >= 0 else pair[::-1]
    own, opposite = (shown.of(shown.statics.supports[place.index].induced.force) for place in (carrier, other))
    number = "1" if carrier.support.x_mm > other.support.x_mm else "2"
    if opposite >= own:
        return number + "a"
    return number + ("b" if abs(thrust) >= own - opposite else "c")


def explain_axial(shown: Shown, place: Place, log: Log) -> None:
    """From the thrust, the induced loads and the preload to Fa."""
    loads, clamp, pair = shown.statics.supports[place.index], shown.statics.clamp, shown.layout.pair
    label, Fa = _("Axial load"), shown.of(loads.Fa)
    if place.bearing_set and place.bearing_set.induces_thrust:
        formula, values = loads.induced.formula
        charted = induced_rule(place.bearing_set) == "skf_chart" and place.bearing_set.ratings.alpha == 40
        note = _("R from a curve fitted to SKF's chart, good to ±0.04") if charted else ""
        induced, values = shown.of(loads.induced.force), shown.values(values)
        log.step(_("Induced axial load"), "S", formula, induced, "N", source=_("convention"), note=note, **values)
    if pair and place.side:
        _explain_opposed(shown, place, pair[1] if place.side > 0 else pair[0], log)
    elif place.locating and shown.layout.spring_floater:
        thrust, spring = shown.of(shown.statics.thrust), -clamp.spring_side * clamp.force
        formula = "abs(K_a + F_p)" if spring > 0 else "abs(K_a - F_p)"
        log.step(label, "F_a", formula, Fa, "N", K_a=thrust, F_p=abs(spring))
    elif place.locating:
        log.read(label, "F_a", Fa, "N", note=_("this support takes all the thrust"))
    elif Fa:
        log.read(label, "F_a", Fa, "N", source=_("typed"))
    else:
        log.read(label, "F_a", 0, "N", note=_("a floating support takes no thrust"))


def _explain_opposed(shown: Shown, place: Place, other: Place, log: Log) -> None:
    own, opposite = shown.statics.supports[place.index], shown.statics.supports[other.index]
    Fa, K = shown.of(own.Fa), shown.of(shown.statics.thrust) * place.side
    terms = ["S", "S_o + K_a" if K >= 0 else "S_o - K_a"]
    values = shown.values({"S": own.induced.force, "S_o": opposite.induced.force, "K_a": abs(K)})
    if shown.layout.arrangement.preload is not None:
        terms.append("F_ap")
        values["F_ap"] = _explain_preloaded(shown, shown.of(own.preloaded), K, place, other, log)
    if Fa > max(values["S"], values["S_o"] + K, values.get("F_ap", 0)) * (1 + 1e-9) + 1e-9:
        terms.append("F_typed")
        values["F_typed"] = Fa
    if K:
        note = _("So is the induced load of {other}; the thrust goes to {carrier}")
    else:
        note = _("So is the induced load of {other}")
    note = note.format(other=other.name, carrier=place.name if K > 0 else other.name)
    if name := load_case(shown):
        note = _("case {case}: {note}").format(case=name, note=note)
    log.step(_("Axial load"), "F_a", f"max({', '.join(terms)})", Fa, "N", source="SKF", note=note, **values)


def _explain_preloaded(shown: Shown, load: float, K: float, place: Place, other: Place, log: Log) -> float:
    label, (preload, spring_side) = _("Axial load from preload and thrust"), shown.statics.clamp
    if spring_side:
        formula = "max(F_p, K_a)" if spring_side == place.side else "max(F_p + K_a, 0)"
        return log.step(label, "F_ap", formula, load, "N", source=_("statics"), F_p=preload, K_a=K)
    if is_linear((place, other)):
        return log.step(
            label, "F_ap", "max(F_p + K_a * k / (k + k_o), K_a, 0)", load, "N", source=_("linear model"),
            F_p=preload, K_a=K, k=place.support.k_axial_N_um, k_o=other.support.k_axial_N_um,
        )  # fmt: skip
    note = _("both bearings start at {force} N; each force goes as a power of its deflection")
    log.read(label, "F_ap", load, "N", source="Hertz", note=note.format(force=show(preload)))
    return load
