"""From the list of checks to the one word on a design."""

import math
from collections.abc import Sequence

import msgspec

from palier.core.calculation import Calculation
from palier.core.checks.findings import Check, Level
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import HOURS_A_YEAR, show, show_with_unit, without_noise

_LONGEST_YEARS = 30
_OBJECTING = Level.FAIL, Level.DOUBT


class Verdict(msgspec.Struct, frozen=True):
    """`none` means that nothing is wrong so far, but that the design cannot be judged whole."""

    level: Level = Level.NONE
    text: str = ""


def worst_of_each(checks: Sequence[Check]) -> dict[str, Check]:
    """Each check at its worst place, by code: the gravest first, and then the one with the least margin."""
    worst: dict[str, Check] = {}
    for check in sorted(checks, key=_gravity):
        worst.setdefault(check.code, check)
    return worst


def _gravity(check: Check) -> tuple[int, float, float]:
    """With no limit there is no margin, and the value alone tells the worst place."""
    comfort, margin = math.inf, check.margin
    if check.value is not None:
        comfort = check.value if check.at_least else -check.value
    return -check.level.gravity, math.inf if margin is None else without_noise(margin), without_noise(comfort)


def objection(checks: Sequence[Check], errors: Sequence[InputError]) -> Verdict | None:
    """The gravest thing that speaks against a design, if anything does."""
    worst = min([check for check in checks if check.level in _OBJECTING], key=_gravity, default=None)
    if worst and worst.level == "fail":
        return Verdict(Level.FAIL, placed(worst.where, worst.text))
    if errors:
        return Verdict(Level.NONE, str(errors[0]))
    return Verdict(Level.DOUBT, placed(worst.where, worst.text)) if worst else None


def judge(checks: Sequence[Check], errors: Sequence[InputError], calculation: Calculation | None) -> Verdict:
    """The verdict is good only if every check is, and if nothing was left unchecked."""
    if against := objection(checks, errors):
        return against
    if calculation is None:
        return (
            Verdict(Level.GOOD, _("Every check holds."))
            if checks
            else Verdict(Level.NONE, _("There is nothing to check."))
        )
    if len(calculation.lives) < len(calculation.layout.places):
        return Verdict(Level.NONE, _("Choose a bearing at each support to get a life."))
    if not calculation.running:
        return Verdict(Level.NONE, _("The handbook's checks hold. The elastic model was left out."))
    if not any(life.P_mean for life in calculation.lives.values()) and not calculation.statics.thrust.any():
        return Verdict(Level.NONE, _("Nothing is loaded yet."))
    sentences = [_("Every check holds."), on_the_life(calculation)]
    if (equilibrium := calculation.equilibrium) and equilibrium.assembly.on_shaft and not equilibrium.assembly.shaft:
        sentences.append(_("The shaft is taken as rigid."))
    return Verdict(Level.GOOD, " ".join(sentences))


def placed(where: str, text: str) -> str:
    return _("{key}: {reason}").format(key=where, reason=text) if where else text


def on_shaft(shaft: str, where: str) -> str:
    """A place on a shaft, as the whole drive names it."""
    return f"{shaft} › {where}" if shaft and where else shaft or where


def on_the_life(calculation: Calculation, shaft: str = "") -> str:
    support = min(calculation.running, key=lambda name: without_noise(calculation.running[name].hours))
    name, hours, required = on_shaft(shaft, support), calculation.running[support].hours, calculation.required_h
    if math.isinf(hours):
        return _("No fatigue: nothing turns, or nothing is loaded.")
    life = show_with_unit(hours, "h", 3)
    if hours >= _LONGEST_YEARS * HOURS_A_YEAR:
        life += " " + _("(the lubricant or wear will end it first)")
    elif hours >= 2 * HOURS_A_YEAR:
        life += " " + _("({years} years non-stop)").format(years=show(hours / HOURS_A_YEAR, 3))
    if required is None:
        return _("{name} has the shortest running life: {life}. None is required.").format(name=name, life=life)
    text = _("{name} has the shortest running life: {life}, for {required} required.")
    digits = 6 if calculation.layout.operation.required_life_h else 3
    return text.format(name=name, life=life, required=show_with_unit(required, "h", digits))
