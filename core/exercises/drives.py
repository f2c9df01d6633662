"""The working of a drive's figure: through the train and the stages, and on into one of its shafts."""

import msgspec

from palier.core.exercises.cycles import Cycle
from palier.core.exercises.figures import Figure
from palier.core.exercises.tracing import working_for, working_given
from palier.core.plumbing.working import Step
from palier.core.results import Results


class ShaftStep(Step, frozen=True):
    """A step among a drive's, which belongs to the working of one of its shafts."""

    shaft: str = ""


def shaft_of(step: Step) -> str:
    return step.shaft if isinstance(step, ShaftStep) else ""


class Tracer:
    """For one shaft or a drive. It keeps what it has worked out, so that two questions share the very same steps."""

    def __init__(self, results: Results) -> None:
        self._results = results
        self._cycles = {name: Cycle(own) for name, own in (("", results), *results.shafts.items())}
        self._placed: dict[int, tuple[Step, ShaftStep]] = {}

    def working(self, figure: Figure) -> list[Step]:
        if not figure.shaft:
            return self._cycles[""].completed(working_for(figure, self._results))
        steps = self._cycles[figure.shaft].completed(working_for(figure, self._results.shafts[figure.shaft]))
        placed = (self._on_shaft(step, figure.shaft) for step in steps)
        return [*working_given(steps, figure.shaft, self._results), *placed]

    def _on_shaft(self, step: Step, shaft: str) -> ShaftStep:
        """The step is kept too, so that no other can take its id."""
        return self._placed.setdefault(id(step), (step, ShaftStep(**msgspec.structs.asdict(step), shaft=shaft)))[1]
