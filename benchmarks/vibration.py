"""The speed of the critical speeds and of the Campbell diagram."""

from collections.abc import Iterator

import numpy as np
from calculation import yardstick_ms
from measuring import Figure, example, median_ms
from running_cases import nelson_mcvaugh

from palier.core import Project, Segment, analyse
from palier.core.plumbing.working import Log
from palier.core.vibration.assess import describe_vibration, find_vibration
from palier.core.vibration.modes import campbell, rotor_model


def _critical_ms(project: Project, times: int = 100) -> float:
    """From the segments to the figures with their working, with nothing kept from the last run."""
    inner = analyse(project).inner

    def run() -> None:
        rotor_model.cache_clear()
        stages = inner.layout, inner.states, inner.equilibrium
        describe_vibration(*stages, find_vibration(*stages), Log())

    return median_ms(run, times)


def vibration() -> Iterator[Figure]:
    discs, yardstick = example("running-two-discs"), yardstick_ms()
    yield Figure("Frequencies and critical speeds of two discs", _critical_ms(discs) / yardstick, "× yardstick", 2)
    rotor, speeds = analyse(nelson_mcvaugh()).inner.vibration, np.linspace(0, 100_000, 50)
    modes = rotor.modes
    diagram = median_ms(lambda: campbell(rotor.model, modes, speeds), 30)
    yield Figure("Campbell diagram of 50 speeds", diagram / yardstick, "× yardstick", 5)

    def stepped(count: int) -> Project:
        return discs.replace(segment=tuple(Segment(length_mm=1240 / count, d_mm=30 + i % 3) for i in range(count)))

    growth = _critical_ms(stepped(500), 20) / _critical_ms(stepped(50), 20)
    yield Figure("Critical speeds with 500 segments, against 50", growth, "× the time", 10)
