"""The working as a model answer: with its diagrams, and each symbol told before its use."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from palier.core import Results, Step
from palier.core.checks.verdict import on_shaft
from palier.core.exercises.drives import shaft_of
from palier.core.plumbing.i18n import _
from palier.core.statics.free_body import plane_name
from palier.report.formulas.glossary import meaning_of
from palier.report.formulas.tree import symbol_text
from palier.report.pages.blocks import Block, Heading, Paragraph, Pictures
from palier.report.pages.subjects import by_subject, subject_of
from palier.report.plots.free_body import free_body_captions, free_body_picture
from palier.report.plots.opposed import opposed_caption, opposed_picture


def _diagram(results: Results, steps: Sequence[Step], captioned: set[str]) -> Iterator[Block]:
    body, pair, first = results.free_body, results.opposed_loads, steps[0]
    for axis in body.axes if body and first.topic == "reactions" else "":
        if body and first.where == plane_name(axis) and (picture := free_body_picture(body, axis)):
            if captions := [own for own in free_body_captions(body, axis) if own not in captioned]:
                captioned.update(captions)
                yield Paragraph(" ".join(captions), "aside")
            yield Pictures([picture])
    if pair and (first.topic, first.symbol, first.where) == ("life", "K", ""):
        yield Paragraph(opposed_caption(), "aside")
        yield Pictures([opposed_picture(pair)])


class Symbols:
    """Remembers which have been found or told."""

    def __init__(self) -> None:
        self._found, self._told = set[tuple[str, str]](), set[tuple[str, str]]()
        self._of_loads = set[str]()

    def _is_found(self, name: str, step: Step) -> bool:
        if step.topic == "reactions" and name in self._of_loads:
            return True
        return name == step.unknown or (step.where, name) in self._found or ("", name) in self._found

    def lacking(self, steps: Iterable[Step]) -> Iterator[tuple[str, str]]:
        """Each symbol that these steps are the first to take from the data, with its meaning if one is known."""
        for step in steps:
            for name in step.values:
                told = name, meaning_of(name, step)
                if not self._is_found(name, step) and told not in self._told:
                    self._told.add(told)
                    yield told
            self._found.add((step.where, step.symbol))
            if step.topic == "loads":
                self._of_loads.add(step.symbol)
            elif step.topic == "reactions" or (step.topic == "life" and step.symbol.startswith("S_")):
                self._found.add(("", step.symbol))  # It names its load or its support.

    def line(self, steps: Iterable[Step]) -> str:
        sharing: dict[str, list[str]] = {}
        for name, meaning in self.lacking(steps):
            if meaning and symbol_text(name):
                sharing.setdefault(meaning, []).append(symbol_text(name))
        told = (_("{key}: {reason}").format(key=", ".join(names), reason=meaning) for meaning, names in sharing.items())
        return _("; ").join(told)


def working_blocks(results: Results, steps: Iterable[Step], diagrams: bool = True) -> list[Block]:
    """Under a small heading wherever the subject changes, since most symbols do not say whose they are.

    The `diagrams` hold results, so they must wait where the steps are given away one by one.
    """
    blocks: list[Block] = []
    for shaft, run in groupby(steps, shaft_of):
        blocks += _headed_steps(results.shafts[shaft] if shaft else results, shaft, run, diagrams)
    return blocks


def _headed_steps(results: Results, shaft: str, steps: Iterable[Step], diagrams: bool) -> list[Block]:
    blocks: list[Block] = []
    symbols, captioned = Symbols(), set[str]()
    for subject, run in groupby(steps, lambda step: subject_of(step, results)):
        own = list(run)
        line = symbols.line(own)
        blocks += [Heading(on_shaft(shaft, subject.title), major=False), *[Paragraph(f"{line}.", "aside")] * bool(line)]
        blocks += [*_diagram(results, own, captioned), *own] if diagrams else own
    return blocks


def whole_working(results: Results) -> list[Block]:
    return working_blocks(results, (step for steps in by_subject(results).values() for step in steps))
