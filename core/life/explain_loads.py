"""The working of a support's radial load, written from the values that the calculation used."""

from typing import NamedTuple

from palier.core.layout.places import Layout, Place
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num
from palier.core.plumbing.working import Log
from palier.core.states.states import States, in_state
from palier.core.statics.free_body import FIXED_AXES, TURNING_AXES, FreeBody, letters_of
from palier.core.statics.loads import Statics, mean_of_turning


class Shown(NamedTuple):
    """The state whose working is written out."""

    layout: Layout
    states: States
    statics: Statics
    state: int
    body: FreeBody | None = None

    def letter(self, place: Place) -> str:
        return letters_of(self.layout.places)[place.name]

    def of(self, value: Num) -> float:
        return in_state(value, self.state)

    def values(self, named: dict[str, Num]) -> dict[str, Num]:
        return {name: self.of(value) for name, value in named.items()}


def explain_radial(shown: Shown, place: Place, log: Log) -> None:
    """From the reaction, or from the typed load, to Fr."""
    loads = shown.statics.supports[place.index]
    F1, F2 = shown.of(loads.fixed), shown.of(loads.turning)
    label, symbol = (_("Fixed radial load"), "F_1") if F2 > 0 else (_("Radial load"), "F_r")
    if shown.body is None:
        _explain_typed(shown, place, label, symbol, log)
    elif F1 > 0 or not F2:
        _explain_resultant(shown, place, FIXED_AXES, label, symbol, F1, log)
    if F2 > 0:
        _explain_resultant(shown, place, TURNING_AXES, _("Turning radial load"), "F_2" if F1 else "F_r", F2, log)
    if F1 > 0 and F2 > 0:
        share = log.step(_("Share of the fixed load"), "s_F", "F_1 / (F_1 + F_2)", F1 / (F1 + F2), F_1=F1, F_2=F2)
        formula, mean = "(s_F ** 2 - s_F + 1) * (F_1 + F_2)", mean_of_turning(F1, F2)
        log.step(_("Mean radial load"), "F_r", formula, mean, "N", source="SKF", s_F=share, F_1=F1, F_2=F2)
    if shown.statics.reactions.halves:
        note = _("the load of its most loaded bearing, times the number of bearings")
        log.read(_("Radial load with the moment"), "F_r", shown.of(loads.Fr), "N", note=note)


def _explain_resultant(shown: Shown, place: Place, axes: str, label: str, symbol: str, size: float, log: Log) -> None:
    letter, halves = shown.letter(place), shown.statics.reactions.halves
    own = [each for each in shown.body.supports if halves or each.letter == letter] if shown.body else []
    parts = {
        f"R_{letter}{axis}": sum(each.force[axis] for each in own) for axis in axes if own and axis in own[0].force
    }
    if not parts:
        log.read(label, symbol, size, "N")
        return
    formula = f"sqrt({' + '.join(f'{name} ** 2' for name in parts)})" if len(parts) > 1 else f"abs({min(parts)})"
    log.step(label, symbol, formula, size, "N", source="", note="", **parts)


def _explain_typed(shown: Shown, place: Place, label: str, symbol: str, log: Log) -> None:
    load, factor = shown.of(shown.statics.supports[place.index].fixed), shown.layout.operation.load_factor
    own, scale = shown.states.own[shown.state], abs(shown.of(shown.states.scale))
    if not own and scale != 1:
        log.step(label, symbol, "k * f_w * F_typed", load, "N", k=scale, f_w=factor, F_typed=place.support.Fr_N or 0)
    elif factor != 1:
        log.step(label, symbol, "f_w * F_typed", load, "N", f_w=factor, F_typed=load / factor)
    else:
        log.typed(label, symbol, load, "N")
