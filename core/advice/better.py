"""One sentence on which of several designs is better, and why."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from palier.core.advice.merits import MERITS, Merit, masses, outputs_differ, task_differences
from palier.core.checks.verdict import worst_of_each
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import listed, show_with_unit
from palier.core.results import Results

Named = Mapping[str, Results]
# Mass that rests on an estimate must lead by more than the estimate's scatter.
_ESTIMATED_SHARE = 0.15


class Judgement(NamedTuple):
    """`best` holds every check and is behind in nothing. It is None for a tie, a trade-off or different tasks."""

    text: str
    best: str | None = None


def which_is_better(named: Named) -> Judgement:
    """The verdict comes first. Figures decide only between designs that hold every check, at the same task."""
    if len(named) < 2:
        return Judgement(_("There is only one design so far."))
    judged = [own for own in named.values() if own.verdict.level != "none"]
    good = {name: own for name, own in named.items() if own.verdict.level == "good"}
    others = [_standing(name, own) for name, own in named.items() if name not in good]
    if differing := task_differences([own.project for own in judged]) + [_("output speed")] * outputs_differ(judged):
        opening = _("The tasks differ ({parts}), so no design can be called better: {standings}")
        standings = listed(_standing(name, own) for name, own in named.items())
        return Judgement(opening.format(parts=", ".join(differing), standings=standings) + ".")
    best = None
    if not good:
        clauses = [_("No design is good yet: {standings}").format(standings=listed(others))]
    elif len(judged) == 1:
        clauses = [_("Only {name} can be judged, and it holds every check").format(name=_quoted(good)), *others]
    elif len(good) == 1:
        (best,) = good
        clauses = [_("{name} is better, since it alone holds every check").format(name=_quoted(good)), *others]
    else:
        clause, best = _among_good(good)
        clauses = [clause, *others]
    if len({tuple(sorted(support.x_mm for support in own.project.support)) for own in judged}) > 1:
        clauses.append(_("the supports are not at the same places"))
    if unrated := [name for name, own in good.items() if any(note.code == "not_rated" for note in own.notices)]:
        clauses.append(_("not every stage of {names} is rated").format(names=_quoted(unrated)))
    return Judgement(listed(clauses) + ".", best)


def _quoted(names: Iterable[str]) -> str:
    *first, last = (_("“{label}”").format(label=name) for name in names)
    return _("{first} and {last}").format(first=", ".join(first), last=last) if first else last


def _standing(name: str, results: Results) -> str:
    level, name = results.verdict.level, _quoted([name])
    if level == "good":
        return _("{name} holds every check").format(name=name)
    if level == "none":
        return (_("{name} cannot be calculated") if results.errors else _("{name} has no verdict")).format(name=name)
    worst = next(iter(worst_of_each(results.checks).values()))
    text = _("{name} fails ({check})") if level == "fail" else _("{name} is in doubt ({check})")
    return text.format(name=name, check=worst.label)


class _Race(NamedTuple):
    """One merit, with its figure for each design."""

    merit: Merit
    values: dict[str, float]

    def is_behind(self, name: str) -> bool:
        return any(self.merit.leads(other, self.values[name]) for other in self.values.values())

    def lead_of(self, name: str) -> str:
        """Over the nearest design that it clearly beats; empty if there is none, or if it is beaten itself."""
        merit, values = self
        beaten = [other for other in values if merit.leads(values[name], values[other])]
        if not beaten or self.is_behind(name):
            return ""
        rival = max(beaten, key=lambda other: merit.sign * values[other])
        text = _("{advantage} ({own} against {other})")
        if len(values) > 2:
            text = _("{advantage} ({own} against {other} for {rival})")
        own, other = (show_with_unit(values[each], merit.unit, 3) for each in (name, rival))
        return text.format(advantage=_(merit.advantage), own=own, other=other, rival=_quoted([rival]))


def _races(good: Named) -> list[_Race]:
    estimated = any(found and found.estimated for own in good.values() for found in (own.mass, masses(own)))
    races = []
    for merit in MERITS:
        values = {name: value for name, own in good.items() if (value := merit.value(own)) is not None}
        if len(values) == len(good):
            rough = estimated and merit.unit == "kg"
            races.append(_Race(merit._replace(share=_ESTIMATED_SHARE) if rough else merit, values))
    return races


def _leads(name: str, races: list[_Race]) -> str:
    """The two that count most."""
    first, second, *_rest = *filter(None, (race.lead_of(name) for race in races)), "", ""
    return _("{first} and {last}").format(first=first, last=second) if second else first


def _among_good(good: Named) -> tuple[str, str | None]:
    races = _races(good)
    ahead = [name for name in good if not any(race.is_behind(name) for race in races)]
    leads = {name: lead for name in good if (lead := _leads(name, races))}
    if len(ahead) == len(good):
        text = _(
            "It is a tie: {names} hold every check, and none leads clearly in life, mass, stiffness or temperature"
        )
        return text.format(names=_quoted(good)), None
    if len(ahead) == 1 and ahead[0] in leads:
        text = _("Of the designs that hold every check, {name} is better: it has {leads}")
        return text.format(name=_quoted(ahead), leads=leads[ahead[0]]), ahead[0]
    if len(ahead) > 1 and (leader := next((name for name in ahead if name in leads), None)):
        text = _("{names} tie ahead of the other designs that hold every check: {name} has {leads}")
        return text.format(names=_quoted(ahead), name=_quoted([leader]), leads=leads[leader]), None
    sides = (_("{name} has {leads}").format(name=_quoted([name]), leads=lead) for name, lead in leads.items())
    return _("It is a trade-off between designs that hold every check: {sides}").format(sides=listed(sides)), None
