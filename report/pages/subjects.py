"""The steps of the working under their headings, in a teacher's order."""

from collections.abc import Collection
from typing import NamedTuple

from palier.core import Results, Step
from palier.core.plumbing.i18n import _
from palier.report.pages.sections import WORKING_TOPICS
from palier.report.tables.results import topic_title

_OF_THE_PAIR = ("K", "S_K", "case", "F_ap")
_OF_BEARING_LOADS = ("i", "F_1", "F_2", "s_F", "F_r", "F_a")
_AS_IT_RUNS = ("i_run", "P_f", "L_10r", "L_10r0", "P_run", "a_run", "r_L", "L_run", "P_0run", "s_0run", "P_min")


class Subject(NamedTuple):
    """What stands under one heading. `topic` is one of WORKING_TOPICS, and `rank` orders its subjects."""

    topic: str
    rank: int
    title: str
    support: str = ""


def _of_statics(step: Step, supports: Collection[str]) -> Subject:
    if step.symbol in ("M_max", "T_max"):
        return Subject("reactions", 2, _("What the shaft carries"))
    if step.where in ("", *supports):
        return Subject("reactions", 0, _("Forces and levers"))
    return Subject("reactions", 1, f"{_('Equilibrium')} · {step.where}")


def _of_life(step: Step, results: Results) -> Subject:
    pair = [own.name for own in results.opposed_loads.bearings] if results.opposed_loads else []
    if step.symbol in _OF_THE_PAIR or (step.symbol == "F_a" and step.where in pair):
        return Subject("bearing_loads", 1, _("Axial loads of the pair"))
    if step.symbol in _OF_BEARING_LOADS or step.symbol.startswith("S_"):
        # Each axial load of a pair rests on both bearings.
        return Subject(
            "bearing_loads", 0, f"{_('Bearing loads')} · {step.where}", step.where * (step.where not in pair)
        )
    if step.symbol in _AS_IT_RUNS or step.symbol.startswith("F_amax"):
        return Subject("running_life", 0, f"{_('Running life')} · {step.where}", step.where)
    if step.where:
        return Subject("life", 0, topic_title("life", step.where), step.where)
    return Subject("life", 1, _("Life of all bearings together"))


def subject_of(step: Step, results: Results) -> Subject:
    if step.topic == "reactions":
        return _of_statics(step, results.supports)
    if step.topic == "life":
        return _of_life(step, results)
    topic = step.topic if step.topic in WORKING_TOPICS else "elements"
    support = step.where if step.where in results.supports and topic not in ("loads", "elements") else ""
    return Subject(topic, 0, topic_title(step.topic, step.where), support)


def by_subject(results: Results) -> dict[Subject, list[Step]]:
    groups: dict[Subject, list[Step]] = {}
    for step in results.working:
        groups.setdefault(subject_of(step, results), []).append(step)
    order = list(WORKING_TOPICS)
    return dict(sorted(groups.items(), key=lambda group: (order.index(group[0].topic), group[0].rank)))


def _names_duty_step(step: Step) -> bool:
    """With a formula, the same letter is a ratio."""
    return step.symbol == "i" and not step.formula


def picked_steps(results: Results, topics: Collection[str], supports: Collection[str]) -> list[Step]:
    """A duty cycle's step is named once, and a lone support's life is not repeated as that of all."""
    steps: list[Step] = []
    for subject, own in by_subject(results).items():
        repeats = (subject.topic, subject.rank) == ("life", 1) and len(results.supports) == 1
        if subject.topic in topics and subject.support in ("", *supports) and not repeats:
            named = any(map(_names_duty_step, steps))
            steps += [step for step in own if not (named and _names_duty_step(step))]
    return steps
