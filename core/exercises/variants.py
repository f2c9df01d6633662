"""Seeded variants of an exercise: all different, all calculable, with round inputs."""

import math
import random
from collections.abc import Callable, Iterator
from typing import NamedTuple

from palier.core.analysis import analyse
from palier.core.checks.cures import apply_cure
from palier.core.exercises.inputs import MOST_STEPS, check_ranges, count_values, following_wheels, value_of
from palier.core.exercises.questions import Question, asked_figures, questions_of
from palier.core.model.exercise import Exercise, Vary
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Cure
from palier.core.results import Results

MOST_VARIANTS = 500
# The search gives up after so many designs in a row that cannot be used.
_MOST_MISSES = 150


def label_of(number: int, count: int) -> str:
    """With as many digits as the last of `count` variants, and at least two, so that their names sort."""
    return str(number).zfill(max(2, len(str(count))))


class Variant(NamedTuple):
    """`inputs` are the drawn values, by key. The project of `results` opens to practise. It is one of `among`."""

    number: int
    inputs: dict[str, float]
    results: Results
    questions: list[Question]
    among: int = 1

    @property
    def label(self) -> str:
        return label_of(self.number, self.among)


class Series(NamedTuple):
    """`remarks` are what the teacher should know before handing the variants out."""

    variants: list[Variant]
    remarks: list[str]


def count_variants(exercise: Exercise) -> int:
    return math.prod(map(count_values, exercise.vary))


def _draws(ranges: tuple[Vary, ...], seed: int) -> Iterator[dict[str, float]]:
    """Every combination once, in random order. Only `random()` is promised to stay the same in every Python."""
    dice, sizes, seen = random.Random(seed), list(map(count_values, ranges)), set[tuple[int, ...]]()
    while len(seen) < math.prod(sizes):
        picks = tuple(int(dice.random() * size) for size in sizes)
        if picks not in seen:
            seen.add(picks)
            yield {vary.key: value_of(vary, pick) for vary, pick in zip(ranges, picks, strict=True)}


def make_variants(project: Project, count: int, seed: int, progress: Callable[[int], object] = int) -> Series:
    """The same seed gives the same variants, and a larger count only adds to them.

    `progress` is told how many there are before each calculation, and may raise Cancelled. Raises InputError.
    """
    exercise = _checked(project, count)
    original = analyse(project, advice=False)
    asked_figures(original)
    sheet = project.replace(exercise=exercise.replace(vary=(), practice=True))
    variants, refusals, misses = list[Variant](), list[InputError](), 0
    for drawn in _draws(exercise.vary, seed):
        progress(len(variants))
        inputs = drawn | following_wheels(project, drawn)
        try:
            results = analyse(apply_cure(sheet, Cure("", inputs)), advice=False)
            variants.append(Variant(len(variants) + 1, inputs, results, questions_of(results), count))
            misses = 0
        except InputError as error:
            refusals.append(error)
            misses += 1
        if len(variants) == count:
            return Series(variants, _remarks(variants, refusals, original))
        if misses == _MOST_MISSES:
            break
    reason = _(
        "Only {found} of the {tried} variants tried can be calculated, and {count} are wanted. Change the ranges, or "
        "ask for fewer. The first refusal was: {reason}"
    )
    tried = len(variants) + len(refusals)
    raise InputError(
        reason.format(found=len(variants), tried=tried, count=count, reason=refusals[0]), "exercise", "vary"
    )


def _checked(project: Project, count: int) -> Exercise:
    exercise = project.exercise
    if exercise is None:
        raise InputError(_("This project is not an exercise. Add an [exercise] table, with vary and ask."))
    if not 1 <= count <= MOST_VARIANTS:
        raise InputError(_("Ask for 1 to {most} variants.").format(most=MOST_VARIANTS))
    check_ranges(project, exercise.vary)
    if (possible := count_variants(exercise)) < count:
        raise InputError(too_few(possible, count), "exercise", "vary")
    return exercise


def too_few(possible: int, count: int) -> str:
    return _(
        "The ranges give too few different variants: {possible}, where {count} are wanted. Widen a range, take a "
        "smaller step, or vary another input."
    ).format(possible=possible, count=count)


def _remarks(variants: list[Variant], refusals: list[InputError], original: Results) -> list[str]:
    remarks = []
    if refusals:
        text = _("Draws left out because they cannot be calculated: {count}. The first refusal was: {reason}")
        remarks.append(text.format(count=len(refusals), reason=refusals[0]))
    for number, same in enumerate(zip(*(variant.questions for variant in variants), strict=True), 1):
        if len(same) > 1 and all(question.mark(same[0].answer) == "right" for question in same):
            remarks.append(_("One answer to question {number} is right for every variant.").format(number=number))
        if not any(step.formula for step in same[0].working):
            remarks.append(_("The answer to question {number} comes with no formula.").format(number=number))
    if len(original.project.duty) > MOST_STEPS:
        remarks.append(_("A statement prints only {count} steps of the duty cycle.").format(count=MOST_STEPS))
    failing = [variant for variant in variants if variant.results.verdict.level == "fail"]
    if failing and original.verdict.level != "fail":
        text = _("As designs, these variants fail a check: {numbers}. For the first: {reason}")
        numbers = ", ".join(variant.label for variant in failing)
        remarks.append(text.format(numbers=numbers, reason=failing[0].results.verdict.text))
    return remarks
