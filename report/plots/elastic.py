"""The plots of the elastic model."""

import numpy as np

from palier.core import Results
from palier.core.account.shown import OpposedSides
from palier.core.curves import PreloadDiagram
from palier.core.elastic.results import BearingLoads
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, direction, show, show_with_unit
from palier.core.sweeps import Stiffnesses
from palier.report.charts.chart import GUIDE, WHOLE, Axis, Chart, Marker, Rule, Series
from palier.report.plots.grips import grip_of
from palier.report.plots.shaft import in_step

_MOST_BEARINGS = 6


def diagram(results: Results) -> list[Chart]:
    found, sides = results.curves.preload_diagram() if results.curves else None, results.opposed
    if found is None or sides is None:
        return []
    # A support keeps the colour that it has in the other plots.
    pens = [0, 1] if sides.within else [list(results.supports).index(name) for name in sides.names]
    return [in_step(results, _diagram(found, sides, pens), found.state)]


def _diagram(found: PreloadDiagram, sides: OpposedSides, pens: list[int]) -> Chart:
    curves, thrust = found.curves, found.thrust
    x, now = curves.displacement * 1e3, curves.present
    series = [
        Series(name, x, force, pen) for pen, name, force in sorted(zip(pens, sides.names, curves.forces, strict=True))
    ]
    # Fp is the preload as it is set, which heat may have changed.
    symbol = "Fp" if show(sides.running_N) == show(sides.cold_N) else "Frun"
    markers = [Marker(0, sides.running_N, f"{symbol} = {show_with_unit(sides.running_N, 'N')}")]
    if thrust and now:
        markers += [
            Marker(now[0] * 1e3, force, show_with_unit(force, "N"), pen)
            for pen, force in zip(pens, now[1:], strict=True)
        ]
        series.append(Series("", np.array([now[0], now[0]]) * 1e3, np.array(now[1:]), WHOLE))
    rules = [
        Rule(at * 1e3, _("lift-off {force}").format(force=show_with_unit(force, "N", 3)), True)
        for at, force in curves.lift_offs
    ]
    axes = Axis(_("Axial displacement"), "µm"), Axis(_("Axial load"), "N", from_zero=True)
    return Chart(_("Preload diagram, thrust alone"), *axes, series, markers, rules)


def stiffness(results: Results, found: Stiffnesses) -> list[Chart]:
    sweep, sides, now = found.curves, results.opposed, results.preload
    assert sides
    axis = Axis(_("Preload when running") + " Frun", "N", from_zero=True)

    def chart(title: str, unit: str, curves: list[tuple[str, Num, float]]) -> Chart:
        series = [Series(name, sweep.force, values, pen) for pen, (name, values, _now) in enumerate(curves)]
        markers = [
            Marker(sides.running_N, value, show_with_unit(value, unit, 3), pen)
            for pen, (_name, _values, value) in enumerate(curves)
        ]
        return Chart(
            title, axis, Axis(_("Stiffness"), unit, from_zero=True), series, markers, grip=grip_of(results, found.lever)
        )

    axial, radial, tilt = (
        (now.axial_stiffness_N_um, now.radial_stiffness_N_um, now.tilt_stiffness_Nm_mrad) if now else (0, 0, 0)
    )
    return [
        chart(
            _("Axial and radial stiffness"),
            "N/µm",
            [(_("axial"), sweep.axial, axial), (_("radial"), sweep.radial, radial)],
        ),
        chart(_("Tilt stiffness"), "N·m/mrad", [(_("tilt"), sweep.tilt, tilt)]),
    ]


def element_loads(results: Results) -> list[Chart]:
    bearings = [bearing for support in results.elastic.values() for bearing in support.bearings][:_MOST_BEARINGS]
    largest = max((max(map(max, bearing.Q_N)) for bearing in bearings), default=0.0)
    return [_round_bearing(bearing, largest or 1.0) for bearing in bearings]


def _round_bearing(bearing: BearingLoads, largest: float) -> Chart:
    """Seen along +x, with y up: each element, and its load drawn outwards from it."""
    count = len(bearing.Q_N[0])
    turn = np.radians(bearing.first_element_deg) + 2 * np.pi * np.arange(count) / count
    outwards, circle = 1j * direction(-turn), direction(np.linspace(0, 2 * np.pi, 49))
    size = min(0.24, 2.2 / count)
    gap = np.full((count, 1), np.nan)
    shapes = [
        circle,
        circle * (1 - 2 * size),
        np.hstack([(1 - size) * outwards[:, None] + size * circle[::3], gap]).ravel(),
    ]
    series, markers = [Series("", shape.real, shape.imag, GUIDE, "solid") for shape in shapes], []
    for row, loads in enumerate(map(np.array, bearing.Q_N)):
        tips = outwards * (1 + loads / largest)
        spokes = np.column_stack([outwards, tips, gap]).ravel()
        name = _("row {number}").format(number=row + 1) if len(bearing.Q_N) > 1 else "Q"
        hints = [
            f"{show(np.degrees(angle) % 360, 3)}°: {show_with_unit(load, 'N')}"
            for angle, load in zip(turn, loads, strict=True)
        ]
        series += [
            Series("", spokes.real, spokes.imag, row, "solid"),
            Series(name, tips.real, tips.imag, row, "dots", hints),
        ]
        if loads.max() > 0:
            markers.append(
                Marker(tips[loads.argmax()].real, tips[loads.argmax()].imag, show_with_unit(loads.max(), "N"), row)
            )
    title = _("Element loads, {name}").format(name=bearing.name)
    return Chart(title, Axis("z", limits=(-2.1, 2.1)), Axis("y", limits=(-2.2, 2.2)), series, markers, picture=True)
