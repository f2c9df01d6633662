"""The questions of an exercise, with their answers, and the marking of what a student types."""

import math
from typing import Literal, NamedTuple

from palier.core.exercises.drives import Tracer
from palier.core.exercises.figures import Figure, figures_of, no_such_figure
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Step
from palier.core.results import Results

Mark = Literal["right", "close", "sign", "power_of_ten", "wrong"]
# A share of almost nothing would refuse an honest rounding, so the margin is at least this, by unit.
_LEAST_MARGIN = {"N": 0.05, "µm": 0.05, "mm": 1e-4, "": 1e-3}
_MARGIN_AT_ZERO = 0.01
_CLOSE = 3


class Question(NamedTuple):
    figure: Figure
    answer: float
    tolerance_pct: float
    working: list[Step]

    @property
    def margin(self) -> float:
        """How far from the answer, in its unit, a typed figure is still right."""
        if self.answer == 0:
            return _MARGIN_AT_ZERO
        return max(abs(self.answer) * self.tolerance_pct / 100, _LEAST_MARGIN.get(self.figure.field.unit, 0.0))

    def mark(self, typed: float) -> Mark:
        def near(value: float, margins: float = 1) -> bool:
            return abs(value - self.answer) <= margins * self.margin * (1 + 1e-9)

        if near(typed):
            return "right"
        if near(typed, _CLOSE):
            return "close"
        if near(-typed):
            return "sign"
        ratio = typed / self.answer if self.answer else 0.0
        return "power_of_ten" if 1e-30 < ratio < 1e30 and near(typed / 10 ** round(math.log10(ratio))) else "wrong"


def asked_figures(results: Results) -> list[Figure]:
    """Raises InputError if nothing is asked for, or what is no figure of these results."""
    exercise = results.project.exercise
    if exercise is None or not exercise.ask:
        raise InputError(_("No figure is asked for. Add one to the exercise."), "exercise", "ask")
    figures = figures_of(results)
    for index, ask in enumerate(exercise.ask):
        if ask.figure not in figures:
            raise no_such_figure(ask.figure, figures).under("exercise", "ask", index, "figure")
    return [figures[ask.figure] for ask in exercise.ask]


def questions_of(results: Results) -> list[Question]:
    """Raises InputError as `asked_figures` does, and for a figure that has no value here."""
    figures, exercise = asked_figures(results), results.project.exercise
    assert exercise is not None
    questions, tracer = [], Tracer(results)
    for index, (ask, figure) in enumerate(zip(exercise.ask, figures, strict=True)):
        if figure.value is None:
            reason = _("“{key}” is unbounded or does not apply to this design.").format(key=ask.figure)
            raise InputError(reason, "exercise", "ask", index, "figure")
        answer = figure.value if abs(figure.value) > 1e-9 else 0.0
        questions.append(Question(figure, answer, ask.tolerance_pct, tracer.working(figure)))
    return questions


def without_repeats(questions: list[Question]) -> list[list[Step]]:
    """The working of each question, less the steps that an earlier one has shown."""
    shown, parts = set[int](), []
    for question in questions:
        parts.append([step for step in question.working if id(step) not in shown])
        shown |= set(map(id, question.working))
    return parts
