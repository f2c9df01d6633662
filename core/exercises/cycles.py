"""The working of every step of a short duty cycle. A calculation writes out only the step that does most damage."""

import math

from msgspec.structs import replace

from palier.core.analysis import analyse
from palier.core.exercises.figures import figures_of
from palier.core.exercises.tracing import working_for
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Step
from palier.core.results import Results


class Cycle:
    """It keeps what it has worked out, so that two questions share the very same steps."""

    def __init__(self, results: Results) -> None:
        self._results = results
        self._alone: dict[int, Results] = {}
        self._renamed: dict[int, Step] = {}

    def completed(self, working: list[Step]) -> list[Step]:
        """The working, with the loads of each other step before its equivalent load."""
        steps: list[Step] = []
        for step in working:
            if step.topic == "life" and step.symbol in (others := self._other_steps(step.where)):
                known = set(map(id, steps))
                steps += [own for own in self._working_of(step, others[step.symbol]) if id(own) not in known]
            steps.append(step)
        return steps

    def _other_steps(self, support: str) -> dict[str, int]:
        """By the symbol of their equivalent load."""
        written = [step.result for step in self._results.working if (step.where, step.symbol) == (support, "i")]
        numbers = range(1, len(self._results.project.duty) + 1)
        return {f"P_{number}": number for number in numbers if number not in written[:1]}

    def _working_of(self, load: Step, number: int) -> list[Step]:
        """From a calculation of that step alone. Nothing, unless it comes to the P that the cycle used."""
        if number not in self._alone:
            project = self._results.project
            alone = project.replace(duty=project.duty[number - 1 : number])
            self._alone[number] = analyse(alone, elastic=False, partial=True)
        results = self._alone[number]
        figure = figures_of(results).get(f"supports.{load.where}.P_N")
        if not (figure and figure.value and math.isclose(figure.value, float(load.result or 0), rel_tol=1e-6)):
            return []
        # The loads as entered and the levers are the same in every step.
        own = (
            step
            for step in working_for(figure, results)[:-1]
            if step.topic != "loads" and step.symbol != "i" and step.unit != "mm"
        )
        return [self._in_step(step, number) for step in own]

    def _in_step(self, step: Step, number: int) -> Step:
        where = " · ".join(filter(None, (step.where, _("step {number}").format(number=number))))
        return self._renamed.setdefault(id(step), replace(step, where=where))
