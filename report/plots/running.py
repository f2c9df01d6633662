"""The plots of how the design runs: mode shapes, the Campbell diagram, critical speed and temperature."""

import numpy as np

from palier.core import Results
from palier.core.curves import Campbell, CriticalSweep, ModeShapes
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, show_with_unit
from palier.core.sweeps import CriticalSpeeds
from palier.core.vibration.beam import Rotor
from palier.report.charts.chart import GUIDE, WHOLE, Axis, Chart, Marker, Rule, Series
from palier.report.plots.shaft import in_step

_MOST_RULES = 4
_MOST_SUPPORTS = 6
# Against a mode's peak of 1: the largest radius of the shaft, and that of a disc.
_SHAFT_HEIGHT, _DISC_HEIGHT = 0.22, 0.5


def mode_shapes(results: Results, found: ModeShapes) -> list[Chart]:
    series = [Series("", *_section(found.rotor), GUIDE, "solid")]
    for pen, (frequency, shape) in enumerate(found.shapes):
        series.append(Series(show_with_unit(frequency, "Hz"), found.x, shape, pen))
    rules = [Rule(support.x_mm, support.name, upright=True) for support in results.project.support]
    axes = Axis("x", "mm"), Axis(_("Deflection, to no scale"), limits=(-1.25, 1.25))
    return [_in_its_step(results, Chart(_("Mode shapes at rest"), *axes, series, (), rules))]


def _in_its_step(results: Results, chart: Chart) -> Chart:
    """The step that is nearest to a critical speed."""
    return in_step(results, chart, ((results.vibration and results.vibration.step) or 1) - 1)


def _section(rotor: Rotor) -> tuple[Num, Num]:
    """The outline of the shaft, its bore and its discs, as one line that nan breaks."""
    length, outside, bore = np.array(rotor.steps).T
    ends = rotor.start + np.cumsum(length)
    x, scale = np.column_stack([ends - length, ends]).ravel(), _SHAFT_HEIGHT / outside.max()
    half_width, xs, ys = length.sum() / 200, list[Num](), list[Num]()
    for diameters in (outside, bore) if bore.any() else (outside,):
        radius = np.repeat(diameters, 2) * scale
        xs += [x, x[::-1], [x[0], np.nan]]
        ys += [radius, -radius[::-1], [radius[0], np.nan]]
    for disc in rotor.discs:
        xs.append(disc.x + half_width * np.array([-1, 1, 1, -1, -1, np.nan]))
        ys.append(_DISC_HEIGHT * np.array([1, 1, -1, -1, 1, np.nan]))
    return np.concatenate(xs), np.concatenate(ys)


def critical_speeds(results: Results, found: CriticalSpeeds) -> list[Chart]:
    return [*_campbell(results, found.campbell), *_against_preload(results, found.by_preload)]


def _campbell(results: Results, campbell: Campbell) -> list[Chart]:
    assert results.vibration
    criticals = np.array(results.vibration.critical_rpm)
    speeds, found, running = campbell
    top, ceiling = speeds[-1], 1.6 * speeds[-1] / 60
    in_view = found.Hz.min(axis=0) < ceiling
    # A curve of sorted frequencies changes its kind where two cross, so each stretch is judged by itself.
    whirls, forward = found.Hz[:, in_view], found.forward[1:, in_view].T.ravel()
    gap = np.full(forward.shape, np.nan)
    x = np.column_stack([np.tile(speeds[:-1], whirls.shape[1]), np.tile(speeds[1:], whirls.shape[1]), gap])
    y = np.column_stack([whirls[:-1].T.ravel(), whirls[1:].T.ravel(), gap])
    series = [
        Series(name, *_joined(x[kind], y[kind]), pen)
        for pen, (name, kind) in enumerate(((_("forward whirl"), forward), (_("backward whirl"), ~forward)))
        if kind.any()
    ]
    series.append(Series(_("once a turn"), speeds, speeds / 60, WHOLE, "solid"))
    shown = criticals[criticals < top].tolist()
    named = {own for before, own in zip([0.0, *shown], shown, strict=False) if own - before > top / 8} | set(shown[:1])
    markers = [Marker(own, own / 60, show_with_unit(own, "r/min") if own in named else "") for own in shown]
    if len(running) > _MOST_RULES:
        dots = np.unique((running / top).round(3)) * top
        series.append(Series(_("running speeds"), dots, dots / 60, 2, "dots"))
        running = running[[0, -1]]
    rules = [Rule(speed, f"n = {show_with_unit(speed, 'r/min')}", upright=True) for speed in running.tolist()]
    axes = Axis(_("Speed"), "r/min", limits=(0, top)), Axis(_("Frequency"), "Hz", limits=(0, ceiling))
    return [_in_its_step(results, Chart(_("Campbell diagram"), *axes, series, markers, rules))]


def _joined(x: Num, y: Num) -> tuple[Num, Num]:
    """Stretches, each a row of start, end and nan, as one line that is broken only where they do not meet."""
    keep = np.ones(x.shape, dtype=bool)
    keep[:-1, 1:] = ((x[:-1, 1] != x[1:, 0]) | (y[:-1, 1] != y[1:, 0]))[:, None]
    return x[keep], y[keep]


def _against_preload(results: Results, sweep: CriticalSweep | None) -> list[Chart]:
    vibration, sides = results.vibration, results.opposed
    if not (vibration and sides and sweep):
        return []
    (force, speeds, fastest), first = sweep, vibration.critical_rpm[0]
    present = Marker(sides.cold_N, first, show_with_unit(first, "r/min"))
    axes = Axis(_("Preload force") + " Fp", "N", from_zero=True), Axis(_("Critical speed"), "r/min", from_zero=True)
    series, markers = [Series(_("Critical speed"), force, speeds)], [] if vibration.upper_bound else [present]
    rules = [Rule(fastest, f"n = {show_with_unit(fastest, 'r/min')}")]
    chart = Chart(_("First critical speed against preload"), *axes, series, markers, rules)
    return [_in_its_step(results, chart)]


def temperature_against_speed(results: Results) -> list[Chart]:
    """Each support under the loads of its hottest step. The range of the cooling is drawn for the hottest support."""
    curves, operation = results.curves, results.project.operation
    known = {name: own for name, own in results.heat.items() if own.balance_C is not None}
    if not (curves and operation and known):
        return []
    names = sorted(known, key=lambda name: -(known[name].balance_C or 0))[:_MOST_SUPPORTS]
    series, markers = [], []
    for pen, name in enumerate(results.supports):
        if name not in names:
            continue
        found, temperature = curves.temperatures(name, (known[name].step or 1) - 1), known[name].balance_C or 0.0
        if found is None:
            return []
        series.append(Series(name, found.speeds, found.usual, pen))
        markers.append(Marker(found.present_rpm, temperature, show_with_unit(temperature, "°C", 3), pen))
        if name == names[0]:
            speeds, band = np.r_[found.speeds, np.nan, found.speeds], np.r_[found.coolest, np.nan, found.hottest]
            series.append(Series(_("range of {name}").format(name=name), speeds, band, GUIDE))
    limit = operation.stabilised_C
    rules = [Rule(limit, _("limit {limit}").format(limit=show_with_unit(limit, "°C")))]
    axes = Axis(_("Speed"), "r/min", from_zero=True), Axis(_("Temperature"), "°C")
    return [Chart(_("Temperature against speed"), *axes, series, markers, rules)]
