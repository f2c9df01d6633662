"""What the worker is asked to do. Each job ends in `wanted`, and raises Cancelled once that is false."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from palier import resources
from palier.core import Results, analyse
from palier.core.analysis import advise
from palier.core.results import Advice
from palier.gui.background.serving import Wanted
from palier.gui.exhibits import example_project


def as_they_are(results: Results, _wanted: Wanted) -> Results:
    return results


class Advised(NamedTuple):
    """All that advice adds to results, so that they need not be sent again."""

    own: Advice | None
    shafts: dict[str, "Advised"]

    def added_to(self, results: Results) -> Results:
        if self.shafts:
            results = results.with_shafts(
                {name: own.added_to(results.shafts[name]) for name, own in self.shafts.items()}
            )
        return results.with_advice(self.own) if self.own else results


def _advice_in(results: Results) -> Advised:
    return Advised(results.advice, {name: _advice_in(own) for name, own in results.shafts.items()})


def advice_on(results: Results, wanted: Wanted) -> Advised:
    return _advice_in(advise(results, wanted))


def example_results(name: str, _wanted: Wanted) -> tuple[str, Results]:
    return name, analyse(example_project(resources.example(name)), elastic=False, advice=False)


def each_of(sweeps: Mapping[str, Callable[[Results, Wanted], Any]], results: Results, wanted: Wanted) -> dict[str, Any]:
    return {key: sweep(results, wanted) for key, sweep in sweeps.items()}
