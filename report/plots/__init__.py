"""The plots of each subject, as `Chart` data. `VIEWS` lists those of the arrangement."""

from collections.abc import Callable
from typing import Any, NamedTuple

from palier.core import Results, sweeps
from palier.core.plumbing.i18n import N_
from palier.core.sweeps import LifeKind, Wanted
from palier.report.charts.chart import Chart
from palier.report.plots import elastic, life, preload_life, running, shaft

Build = Callable[[Results, Any, LifeKind], list[Chart]]


class View(NamedTuple):
    """Charts that are shown together. `missing` says why there are none.

    A slow view has a `sweep`, whose data `build` turns into charts at once. It can show any of its `lives`.
    """

    title: str
    build: Build
    missing: str
    sweep: Callable[[Results, Wanted], Any] | None = None
    lives: tuple[LifeKind, ...] = ()

    def charts(self, results: Results, shown: LifeKind = "running") -> list[Chart]:
        """For a caller that can wait for the sweep."""
        return self.build(results, self.sweep(results, lambda: True) if self.sweep else None, shown)


def quick(build: Callable[[Results], list[Chart]]) -> Build:
    return lambda results, _data, _life: build(results)


def _swept(build: Callable[[Results, Any], list[Chart]]) -> Build:
    return lambda results, data, _life: build(results, data) if data else []


_LIVES: tuple[LifeKind, ...] = ("running", "Lnm", "L10h")
_NO_LIFE = N_("A life needs a bearing, a load and a speed.")
_NO_SHAFT = N_("These diagrams need loads on the shaft, not typed bearing loads.")
_NO_ELASTIC = N_("The elastic model needs a bearing at each support, and an equilibrium.")
_NO_PAIR = N_("This needs opposed bearings: the arrangement O or X, a matched pair, or a spring.")
_NO_ROTOR = N_(
    "Critical speeds need a shaft that rotates and possible inertias. Draw its segments, or choose two bearings to "
    "have one proposed."
)

VIEWS = {
    "life": View(N_("Load and speed"), life.against_load_and_speed, _NO_LIFE, sweeps.lives_by_load_and_speed, _LIVES),
    "survival": View(
        N_("Survival"), lambda results, _data, shown: life.survival(results, shown), _NO_LIFE, lives=_LIVES
    ),
    "damage": View(
        N_("Damage by step"), quick(life.damage_by_step), N_("Enter a duty cycle to see which step does the damage.")
    ),
    "bending": View(N_("Shear and bending"), quick(shaft.shear_and_bending), _NO_SHAFT),
    "torque": View(N_("Torque"), quick(shaft.torque), N_("No load on the shaft carries a torque.")),
    "deflection": View(
        N_("Deflection"),
        quick(shaft.deflection),
        N_("The deflection line needs loads on the shaft and a bearing at each support."),
    ),
    "preload": View(N_("Diagram and life"), quick(elastic.diagram), _NO_PAIR),
    "preload_life": View(
        N_("Life against preload"),
        preload_life.against_preload,
        _NO_ELASTIC,
        sweeps.lives_by_preload,
        (*_LIVES, "reference"),
    ),
    "stiffness": View(N_("Stiffness"), _swept(elastic.stiffness), _NO_PAIR, sweeps.stiffness_by_preload),
    "elements": View(N_("Element loads"), quick(elastic.element_loads), _NO_ELASTIC),
    "modes": View(N_("Critical speeds"), _swept(running.mode_shapes), _NO_ROTOR, sweeps.mode_shapes),
    "campbell": View(N_("Campbell diagram"), _swept(running.critical_speeds), _NO_ROTOR, sweeps.critical_speeds),
    "temperature": View(
        N_("Heat"),
        quick(running.temperature_against_speed),
        N_("A temperature needs a bearing, a lubricant and a speed."),
    ),
}
