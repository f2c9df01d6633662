"""The working of the axial loads: the induced ones, the case that applies to an opposed pair, and Fa."""

from typing import NamedTuple

from palier.core.families.rolling import ROLLER
from palier.core.layout.places import Place
from palier.core.life.explain_loads import Shown
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.plumbing.working import Log
from palier.core.statics.axial import induced_rule, is_linear


class OpposedBearing(NamedTuple):
    """`side` is the way in which it stops the shaft. It is `squeezed` if it carries more than its induced load."""

    letter: str
    name: str
    side: int
    Fr: float
    induced: float
    Fa: float
    is_inclined: bool
    has_rollers: bool

    @property
    def squeezed(self) -> bool:
        return self.Fa > self.induced * (1 + 1e-9) + 1e-9


class OpposedLoads(NamedTuple):
    """From the left. The `thrust` acts on the shaft, towards +x."""

    bearings: tuple[OpposedBearing, ...]
    thrust: float


def opposed_loads(shown: Shown) -> OpposedLoads | None:
    bearings = []
    for place in sorted(shown.layout.pair or (), key=lambda own: own.support.x_mm):
        loads = shown.statics.supports[place.index]
        figures = shown.of(loads.Fr), shown.of(loads.induced.force), shown.of(loads.Fa)
        rollers = place.bearing_set is not None and place.bearing_set.family.rolling is ROLLER
        bearings.append(OpposedBearing(shown.letter(place), place.name, place.side, *figures, place.is_offset, rollers))
    return OpposedLoads(tuple(bearings), shown.of(shown.statics.thrust)) if bearings else None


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


def explain_induced(shown: Shown, place: Place, log: Log) -> None:
    loads, symbol, label = shown.statics.supports[place.index], f"S_{shown.letter(place)}", _("Induced axial load")
    if place.bearing_set and place.bearing_set.induces_thrust:
        formula, values = loads.induced.formula
        charted = induced_rule(place.bearing_set) == "skf_chart" and place.bearing_set.ratings.alpha == 40
        note = _("R from a curve fitted to SKF's chart, good to ±0.04") if charted else ""
        induced, values = shown.of(loads.induced.force), shown.values(values)
        log.step(label, symbol, formula, induced, "N", source=_("convention"), note=note, **values)
    elif place.side:
        log.read(label, symbol, 0, "N", note=_("only an inclined contact induces one"))


def explain_case(shown: Shown, log: Log) -> None:
    """The thrust on an opposed pair, and which of its bearings that squeezes."""
    pair, thrust = shown.layout.pair, shown.of(shown.statics.thrust)
    if pair is None:
        return
    carrier, other = pair if thrust >= 0 else pair[::-1]
    first, second, label = shown.letter(carrier), shown.letter(other), _("Thrust on the pair")
    note = _("{letter} takes it").format(letter=first) if thrust else ""
    if thrust and shown.layout.shaft_sign < 0:
        note = _("{letter} takes it; on the fixed shaft it points the other way").format(letter=first)
    if shown.body and thrust:
        log.step(label, "K", "abs(K_a)", abs(thrust), "N", note=note, K_a=thrust * shown.layout.shaft_sign)
    else:
        log.read(label, "K", abs(thrust), "N", note=note, source=_("statics") if shown.body else _("typed"))
    own, opposite = (shown.of(shown.statics.supports[place.index].induced.force) for place in (carrier, other))
    pushed, values = opposite + abs(thrust), {f"S_{second}": opposite, "K": abs(thrust)}
    label = _("What is pushed onto {letter}").format(letter=first)
    log.step(label, "S_K", f"S_{second} + K", pushed, "N", source="", note="", **values)
    if _has_floor(shown, carrier, other):
        text = _("Each takes the largest of its induced load, what the other passes on, and any preload or typed load.")
    elif pushed >= own:
        text = _("{pushed} ≥ {own}, the induced load of {first}: so {first} is squeezed, and {second} is not.")
    else:
        text = _("{pushed} < {own}, the induced load of {first}: so {second} is squeezed, and {first} is not.")
    note = text.format(
        pushed=show_with_unit(pushed, "N", 5), own=show_with_unit(own, "N", 5), first=first, second=second
    )
    if case := load_case(shown):
        log.read(_("Case of SKF's table"), "case", case, source="SKF", note=note)


def _has_floor(shown: Shown, carrier: Place, other: Place) -> bool:
    """Whether a preload or a typed axial load has a say."""
    if shown.layout.arrangement.preload is not None:
        return True
    own, opposite = (shown.statics.supports[place.index] for place in (carrier, other))
    least = max(
        shown.of(own.induced.force), shown.of(opposite.induced.force) + shown.of(shown.statics.thrust) * carrier.side
    )
    return shown.of(own.Fa) > least * (1 + 1e-9) + 1e-9


def explain_axial(shown: Shown, place: Place, log: Log) -> None:
    """From the thrust, the induced loads and the preload to Fa."""
    loads, clamp, pair = shown.statics.supports[place.index], shown.statics.clamp, shown.layout.pair
    label, Fa, thrust = _("Axial load"), shown.of(loads.Fa), shown.of(shown.statics.thrust)
    if pair and place.side:
        _explain_opposed(shown, place, pair[1] if place.side > 0 else pair[0], log)
    elif place.locating and shown.layout.spring_floater:
        spring = -clamp.spring_side * clamp.force * shown.layout.shaft_sign
        formula = "abs(K_a + F_p)" if spring > 0 else "abs(K_a - F_p)"
        log.step(label, "F_a", formula, Fa, "N", K_a=thrust * shown.layout.shaft_sign, F_p=abs(spring))
    elif place.locating and shown.body and thrust:
        note = _("this support takes all the thrust")
        log.step(label, "F_a", "abs(K_a)", Fa, "N", note=note, K_a=thrust * shown.layout.shaft_sign)
    elif place.locating:
        log.read(label, "F_a", Fa, "N", note=_("this support takes all the thrust"))
    elif place is shown.layout.spring_floater:
        log.read(label, "F_a", Fa, "N", note=_("the force of the spring"))
    elif Fa:
        log.read(label, "F_a", Fa, "N", source=_("typed"))
    else:
        log.read(label, "F_a", 0, "N", note=_("a floating support takes no thrust"))


def _explain_opposed(shown: Shown, place: Place, other: Place, log: Log) -> None:
    own, opposite = shown.statics.supports[place.index], shown.statics.supports[other.index]
    Fa, K = shown.of(own.Fa), shown.of(shown.statics.thrust) * place.side
    S, S_o = shown.of(own.induced.force), shown.of(opposite.induced.force)
    mine, theirs = f"S_{shown.letter(place)}", f"S_{shown.letter(other)}"
    passed_on = f"{theirs} + K" if K >= 0 else f"{theirs} - K"
    if not _has_floor(shown, place, other):
        formula, values = (mine, {mine: S}) if S_o + K <= S else (passed_on, {theirs: S_o, "K": abs(K)})
    elif shown.layout.arrangement.preload is not None:
        share = _explain_preloaded(shown, shown.of(own.preloaded), K, place, other, log)
        typed = {"F_typed": Fa} if Fa > max(S, S_o + K, share) * (1 + 1e-9) + 1e-9 else {}
        formula = f"max({', '.join((mine, passed_on, 'F_ap', *typed))})"
        values = {mine: S, theirs: S_o, "K": abs(K), "F_ap": share} | typed
    else:
        formula, values = f"max({mine}, {passed_on}, F_typed)", {mine: S, theirs: S_o, "K": abs(K), "F_typed": Fa}
    label = _("Axial load on {letter}").format(letter=shown.letter(place))
    log.step(label, "F_a", formula, Fa, "N", source="SKF", note="", **values)


def _explain_preloaded(shown: Shown, load: float, K: float, place: Place, other: Place, log: Log) -> float:
    """`K` is negative where the thrust relieves this support."""
    label = _("Share of {letter} in preload and thrust").format(letter=shown.letter(place))
    preload, spring_side = shown.statics.clamp
    sign, alone = ("+", "K") if K >= 0 else ("-", "-K")
    if spring_side:
        formula = f"max(F_p, {alone})" if spring_side == place.side else f"max(F_p {sign} K, 0)"
        return log.step(label, "F_ap", formula, load, "N", source=_("statics"), F_p=preload, K=abs(K))
    if is_linear((place, other)):
        return log.step(
            label, "F_ap", f"max(F_p {sign} K * k_a / (k_a + k_o), {alone}, 0)", load, "N", source=_("linear model"),
            F_p=preload, K=abs(K), k_a=place.support.k_axial_N_um, k_o=other.support.k_axial_N_um,
        )  # fmt: skip
    note = _("both bearings start at {force} N; each force goes as a power of its deflection")
    log.read(label, "F_ap", load, "N", source="Hertz", note=note.format(force=show(preload)))
    return load
