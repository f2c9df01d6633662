"""The speed of the calculation."""

import contextlib
import gc
import random
import statistics
import timeit
import tracemalloc
from collections.abc import Callable, Iterator
from itertools import count as counting
from itertools import cycle, islice

from measuring import Figure, example, median_ms
from reference_beam import pynite_shaft

from palier.catalog import find
from palier.catalog.shipped import entries, shipped
from palier.core import Arrangement, DutyStep, Force, InputError, Preload, Project, Segment, analyse
from palier.core.advice.filters import Filters
from palier.core.advice.ranking import rank
from palier.core.advice.trial import with_bearing
from palier.core.elastic.contacts import support_contacts
from palier.core.elastic.describe import describe_supports
from palier.core.elastic.equilibrium import find_equilibrium
from palier.core.elastic.model import build_model
from palier.core.elements.base import Surroundings
from palier.core.elements.calculate import CALCULATIONS
from palier.core.life.preload_sweep import sweep_life
from palier.core.model.elements import ELEMENTS
from palier.core.plumbing.working import Log


def analysis() -> Iterator[Figure]:
    project, nudges = example("life-overhung-opposed-O"), counting(1)
    (load,) = project.load

    def verdict(project: Project) -> str:
        return analyse(project, advice=False).verdict.text

    def edited() -> str:
        factor = 1 + 1e-5 * next(nudges)
        return verdict(project.replace(load=(load.replace(force_N=tuple(factor * part for part in load.force_N)),)))

    yield Figure(
        "Two bearings, the whole analysis up to the verdict",
        _over_yardstick(lambda: verdict(project)),
        "× yardstick",
        3,
    )
    yield Figure("– with another load each time", _over_yardstick(edited), "× yardstick", 3)


def _over_yardstick(run: Callable[[], object]) -> float:
    """The two take turns, so that a busy machine slows both."""
    return statistics.median(median_ms(run, 20) / yardstick_ms(20) for _round in range(9))


def _elastic_ms(project: Project, times: int = 200) -> float:
    """Preload, assembly, solution from rest, and the figures with their working. Hertz constants are cached."""
    inner = analyse(project, advice=False).inner
    layout, states, instants = inner.layout, inner.states, inner.equilibrium.instants

    def run() -> None:
        equilibrium = find_equilibrium(build_model(layout, inner.fits, inner.statics.thrust), instants)
        describe_supports(equilibrium, states, support_contacts(equilibrium), Log())

    return median_ms(run, times)


def _steps(count: int) -> tuple[DutyStep, ...]:
    rng = random.Random(1)
    return tuple(
        DutyStep(time_share=rng.random(), speed_rpm=rng.uniform(-900, 900), scale=rng.uniform(-1, 1))
        for _i in range(count)
    )


def yardstick_ms(times: int = 200) -> float:
    three = example("preload-three-supports")
    beam = pynite_shaft(three.segment, [support.x_mm for support in three.support], three.load)
    return median_ms(lambda: beam.analyze_linear(check_stability=False, sparse=False), times)


def _three_preloaded_supports() -> Project:
    """The stepped shaft with 40° bearings in O at its ends, and a thrust."""
    three = example("preload-three-supports")
    first, middle, last = three.support
    opposed = {"bearing": find("7205 BECBP"), "locating": True, "operating_clearance_um": None}
    return three.replace(
        arrangement=Arrangement(kind="O", preload=Preload(force_N=800)),
        support=(first.replace(**opposed), middle, last.replace(**opposed)),
        load=(*three.load, Force(x_mm=100, force_N=(600, 0, 0))),
    )


def _long_shaft(supports: int) -> Project:
    base = example("preload-three-supports")
    return base.replace(
        support=tuple(base.support[0].replace(name=str(i), x_mm=200 * i, locating=i == 0) for i in range(supports)),
        segment=tuple(
            Segment(length_mm=150 * (supports - 1) / supports, d_mm=25 + 5 * (i % 2)) for i in range(supports * 4 // 3)
        ),
        load=tuple(Force(x_mm=100 + 200 * i, force_N=(0, -2500, 0)) for i in range(supports - 1)),
    )


def elastic() -> Iterator[Figure]:
    spindle, cycled = example("preload-preloaded-spindle"), _three_preloaded_supports().replace(duty=_steps(1000))
    inner, yardstick = analyse(spindle, advice=False).inner, yardstick_ms()
    assert len(analyse(cycled, advice=False).inner.running) == 3
    yield Figure("Yardstick: PyNiteFEA's linear solve of the three-support shaft", yardstick, "ms")
    yield Figure("One ball bearing", _elastic_ms(example("preload-ball-radial")) / yardstick, "× yardstick", 0.5)
    yield Figure("Shaft with two preloaded bearings", _elastic_ms(spindle) / yardstick, "× yardstick", 3)
    swept = _over_yardstick(lambda: sweep_life(inner.equilibrium, inner.states, 100))
    yield Figure("Preload sweep of 100 points", swept, "× yardstick", 4)
    stepped = median_ms(lambda: analyse(cycled, advice=False).verdict, 5)
    yield Figure("1000 different steps on three preloaded supports", stepped / yardstick, "× yardstick", 300)
    growth = _elastic_ms(_long_shaft(30), 20) / _elastic_ms(_long_shaft(3))
    yield Figure("30 supports and 40 segments, against 3 and 4", growth, "× the time", 15)


def _peak_mb(run: Callable[[], object]) -> float:
    gc.collect()  # Empties Python's free lists, whose reuse is not traced and flatters a small run.
    tracemalloc.start()
    run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def _scaling(what: str, make: Callable[[int], Callable[[], object]], count: int) -> Iterator[Figure]:
    small, large = make(count // 10), make(count)
    yield Figure(what, median_ms(large, 5), "ms", 1000)
    # timeit pauses the garbage collector, whose rare full passes would fall on one size and miss the other.
    growth = [timeit.timeit(large, number=1) / timeit.timeit(small, number=1) for _time in range(5)]
    yield Figure("– against a tenth as many", statistics.median(growth), "× the time", 15)
    yield Figure("– against a tenth as many", _peak_mb(large) / _peak_mb(small), "× the memory", 12)


def _ranking_on_three_supports() -> Iterator[Figure]:
    three, yardstick = example("preload-three-supports"), yardstick_ms()
    three = three.replace(operation=three.operation.replace(required_life_h=10_000))
    common = tuple(entry.bearing for entry in entries() if entry.first_choice)
    assert len(rank(three, [1], common, Filters(), 10).passing) >= 10
    spent = median_ms(lambda: rank(three, [1], common, Filters(), 10), 3) / yardstick
    yield Figure(f"Ranking of {len(common)} bearings on three supports, to ten confirmed", spent, "× yardstick", 500)


def selection() -> Iterator[Figure]:
    project, catalogue = example("life-gear-shaft"), shipped()

    def loop() -> None:
        for bearing in catalogue[::20]:
            with contextlib.suppress(InputError):
                assert analyse(with_bearing(project, [1], bearing), elastic=False).verdict

    screened = median_ms(lambda: rank(project, [1], catalogue, Filters(), enough=0), 30)
    yield Figure(f"Screen of all {len(catalogue)} bearings on two supports, sorted by size", screened, "ms", 30)
    yield Figure("A loop over the single analysis", 20 * median_ms(loop, 2) / screened, "× the screen", least=20)
    yield from _ranking_on_three_supports()

    def many(count: int) -> Callable[[], object]:
        stock = [b.replace(designation=f"{b.designation} V{i}") for i, b in enumerate(islice(cycle(catalogue), count))]

        def run() -> None:
            stock.append(stock.pop(0))  # A new order each time, so that nothing is kept from the last run.
            rank(project, [1], tuple(stock), Filters(), enough=0)

        return run

    def steps(count: int) -> Callable[[], object]:
        cycled = project.replace(duty=_steps(count))
        return lambda: analyse(cycled).working

    yield from _scaling("Screen of 10,000 imported bearings", many, 10_000)
    yield from _scaling("Analysis of 100,000 duty steps", steps, 100_000)


def elements() -> Iterator[Figure]:
    times = []
    for name in ("shaft-fatigue", "helical-pair", "spring", "bolted-cover", "press-fit"):
        project = example(f"elements-{name}")
        inner = analyse(project).inner
        around = Surroundings(project, inner and inner.diagrams)
        ((kind, element),) = [(kind, own) for kind in ELEMENTS for own in getattr(project, kind)]
        times.append(median_ms(lambda kind=kind, own=element, around=around: CALCULATIONS[kind](own, around, Log())))
    yield Figure("Slowest of the five machine elements", max(times), "ms", 1)
