"""The diagrams along the shaft."""

import numpy as np

from palier.core import Results
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, show_with_unit
from palier.report.charts.chart import WHOLE, Axis, Chart, Marker, Rule, Series


def in_step(results: Results, chart: Chart, state: int) -> Chart:
    """On a duty cycle, the chart names the step that it shows."""
    if len(results.project.duty) < 2:
        return chart
    return chart._replace(title=f"{chart.title}, {_('step {number}').format(number=state + 1)}")


def _along(results: Results, title: str, unit: str, series: list[Series], markers: list[Marker]) -> Chart:
    rules = [Rule(support.centre_mm, name, upright=True) for name, support in results.supports.items()]
    return Chart(title, Axis("x", "mm"), Axis(title, unit, from_zero=True), series, markers, rules)


def _planes(x: Num, values: Num, peak: Num) -> list[Series]:
    """One signed curve for a plane problem; else both planes and their resultant."""
    planes = [
        (name, part)
        for name, part in (("x–y", values.real), ("x–z", values.imag))
        if np.abs(part).max() > 1e-6 * peak.max()
    ]
    if len(planes) == 1 and np.allclose(np.abs(values), peak):
        return [Series(planes[0][0], x, planes[0][1], 0, "area")]
    return [
        Series(_("resultant"), x, peak, WHOLE, "area"),
        *(Series(name, x, part, pen) for pen, (name, part) in enumerate(planes)),
    ]


def _peak(series: Series, unit: str) -> list[Marker]:
    at = int(np.abs(series.y).argmax())
    return (
        [Marker(series.x[at], series.y[at], show_with_unit(abs(series.y[at]), unit))]
        if abs(series.y[at]) > 1e-9
        else []
    )


def shear_and_bending(results: Results) -> list[Chart]:
    diagrams = results.curves.diagrams() if results.curves else None
    if diagrams is None:
        return []
    row = diagrams.peaks().bending_row
    x, cut = diagrams.trace(row)
    shear, bending = _planes(x, cut.shear, cut.peak_shear), _planes(x, cut.bending / 1e3, cut.peak_bending / 1e3)
    charts = (
        _along(results, _("Shear force"), "N", shear, _peak(shear[0], "N")),
        _along(results, _("Bending moment"), "N·m", bending, _peak(bending[0], "N·m")),
    )
    return [in_step(results, chart, diagrams.states[row]) for chart in charts]


def torque(results: Results) -> list[Chart]:
    diagrams = results.curves.diagrams() if results.curves else None
    if diagrams is None:
        return []
    row = diagrams.peaks().torque_row
    x, cut = diagrams.trace(row, 2)
    series = Series("T", x, np.round(cut.torque / 1e3, 9), 0, "area")
    chart = _along(results, _("Torque"), "N·m", [series], _peak(series, "N·m"))
    return [in_step(results, chart, diagrams.states[row])] if np.any(series.y) else []


def deflection(results: Results) -> list[Chart]:
    line = results.curves.deflection() if results.curves else None
    if line is None:
        return []
    x, offset = line.x, line.offset * 1e3
    series = [own._replace(style="line") for own in _planes(x, offset, np.abs(offset))]
    markers = _peak(series[0], "µm")
    for support in results.project.support:
        slope = show_with_unit(results.elastic[support.name].tilt_arcmin, "′", 2)
        text = _("{key}: {reason}").format(key=support.name, reason=f"ψ = {slope}")
        markers.append(Marker(support.x_mm, float(np.interp(support.x_mm, x, series[0].y)), text, 1))
    chart = _along(results, _("Deflection"), "µm", series, markers)
    title = _("Deflection line") if line.bends else _("Displacement of the shaft, taken as rigid")
    return [in_step(results, chart._replace(rules=(), title=title), line.state)]
