"""The curves that take long. Each takes results and `wanted`, and raises Cancelled once that is false.

What they return is plain data with no words in it, so another process can make it. It is None if there is no curve.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from palier.core.analysis import analyse
from palier.core.calculation import Calculation
from palier.core.curves import Campbell, CriticalSweep, ModeShapes
from palier.core.elastic.members import clearance_of
from palier.core.elastic.preload import Preloading
from palier.core.elastic.sweeps import StiffnessSweep, cold_setting, sweep_stiffness, swept_range
from palier.core.levers import Lever, Settings, moved
from palier.core.life.preload_sweep import LifeSweep, sweep_life
from palier.core.model.project import Project
from palier.core.plumbing.errors import Cancelled, InputError
from palier.core.plumbing.numbers import Num
from palier.core.results import Results

Wanted = Callable[[], bool]
LifeKind = Literal["running", "Lnm", "L10h", "reference"]

_MODES = 3
# Enough for a straight line between two settings to be true to three digits.
_SETTINGS = 201


class LifeCurves(NamedTuple):
    """Hours by kind of life and by support, each from a whole analysis; nan where that failed.

    One of the `x` is the `present` design.
    """

    x: Num
    present: float
    hours: dict[LifeKind, dict[str, Num]]
    lever: Lever | None


class PreloadLives(NamedTuple):
    whole: LifeCurves
    reference: LifeSweep


class Stiffnesses(NamedTuple):
    """Against the running preload."""

    curves: StiffnessSweep
    lever: Lever


class CriticalSpeeds(NamedTuple):
    campbell: Campbell
    by_preload: CriticalSweep | None


def lives_by_load_and_speed(results: Results, wanted: Wanted) -> tuple[LifeCurves, LifeCurves] | None:
    """From a quarter of the present loads or speeds to four times them."""
    inner = results.inner
    if inner is None or not any(math.isfinite(life.Lnm_h) for life in inner.lives.values()):
        return None
    side = _points(inner) // 2
    factors = 4.0 ** (np.arange(-side, side + 1) / side)

    def curves(kind: Literal["load", "speed"], present: float) -> LifeCurves:
        lever, x = Lever(kind, present, present / 4, present * 4), present * factors
        return LifeCurves(x, present, _lives(inner, partial(moved, results.project, lever), x, present, wanted), lever)

    return curves("load", 100.0), curves("speed", float(inner.states.time_share @ inner.states.rpm))


def lives_by_preload(results: Results, wanted: Wanted) -> PreloadLives | None:
    """Against the clearance where nothing can be preloaded."""
    inner = results.inner
    if inner is None or inner.equilibrium is None or not inner.states.mean_speed:
        return None
    reference, lever = sweep_life(inner.equilibrium, inner.states, wanted=wanted), None
    low, high, present = float(reference.x[0]), float(reference.x[-1]), float(reference.present)
    edit = partial(_with_clearance, results.project, inner)
    if inner.preloading:
        swept = swept_range(inner.equilibrium, _SETTINGS)
        lever = _preload_lever(inner.preloading, present, swept.x, swept.force, swept.x)
        low, edit = lever.low, partial(moved, results.project, lever)
    x = np.linspace(low, high, _points(inner) + 2)
    x = np.sort(np.append(x[np.abs(x - present) > (x[1] - x[0]) / 4], present))
    return PreloadLives(LifeCurves(x, present, _lives(inner, edit, x, present, wanted), lever), reference)


def stiffness_by_preload(results: Results, wanted: Wanted) -> Stiffnesses | None:
    preloading = results.inner.preloading if results.inner else None
    if preloading is None:
        return None
    curves = sweep_stiffness(preloading, wanted)
    running = curves.force[-1] * np.linspace(0, 1, _SETTINGS) ** 2

    def lever(of: Preloading) -> Lever:
        force, offset = cold_setting(of, running)
        return _preload_lever(of, preloading.running_force, running, force, 1e3 * offset)

    # The fits add to the preload of a class, but not to the force that takes its place.
    typed = _tried(partial(moved, results.project, lever(preloading)), 0.75 * running[-1])
    return Stiffnesses(curves, lever((typed and typed.preloading) or preloading))


def mode_shapes(results: Results, _wanted: Wanted) -> ModeShapes | None:
    return results.curves.mode_shapes(_MODES) if results.curves else None


def critical_speeds(results: Results, wanted: Wanted) -> CriticalSpeeds | None:
    vibration, curves = results.vibration, results.curves
    if vibration is None or curves is None:
        return None
    campbell = curves.campbell(min(vibration.critical_rpm, default=None), vibration.natural_Hz[0])
    return CriticalSpeeds(campbell, curves.critical_against_preload(wanted) if vibration.critical_rpm else None)


def _points(calculation: Calculation) -> int:
    """Fewer where each analysis takes long."""
    size = calculation.states.count * len(calculation.layout.places)
    return 11 if size <= 24 else 7 if size <= 200 else 5


def _preload_lever(preloading: Preloading, present: float, x: Num, force: Num, offset: Num) -> Lever:
    """Only a rigid arrangement can be given end play: a pair and a spring take a force."""
    pair = preloading.places[0].index if preloading.in_set else None
    rate = preloading.spring.rate if preloading.spring else None
    first = 0 if pair is None and rate is None else max(int(np.argmax(force > 0)) - 1, 0)
    return Lever("preload", present, float(x[first]), float(x[-1]), Settings(x, force, offset, pair, rate))


def _with_clearance(project: Project, calculation: Calculation, change_um: float) -> Project:
    supports = list(project.support)
    for place, bearing_set in calculation.layout.bearing_sets:
        if bearing_set.family.carries_radial:
            present = clearance_of(calculation.layout, place, calculation.fits[place.name])[0]
            supports[place.index] = supports[place.index].replace(operating_clearance_um=present + change_um)
    return project.replace(support=tuple(supports))


def _lives(
    calculation: Calculation, edit: Callable[[float], Project], x: Num, present: float, wanted: Wanted
) -> dict[LifeKind, dict[str, Num]]:
    kinds: tuple[LifeKind, ...] = ("running", "Lnm", "L10h")
    hours = {kind: {name: np.full(len(x), np.nan) for name in calculation.lives} for kind in kinds}
    for at, value in enumerate(x.tolist()):
        if not wanted():
            raise Cancelled
        found = calculation if value == present else _tried(edit, value)
        for name, life in found.lives.items() if found else ():
            hours["L10h"][name][at], hours["Lnm"][name][at] = life.L10h, life.Lnm_h
        for name, running in found.running.items() if found else ():
            hours["running"][name][at] = running.hours
    return hours


def _tried(edit: Callable[[float], Project], value: float) -> Calculation | None:
    with suppress(InputError):
        return analyse(edit(value), partial=True, advice=False).inner
    return None
