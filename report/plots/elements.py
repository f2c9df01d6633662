"""The plots of the machine elements, one function for each result type."""

from functools import singledispatch
from typing import Any

import numpy as np

from palier.core import BoltedJoint, GearPair, PressFit, Results, ShaftSection, Spring
from palier.core.elements import press_fit, section_sizes
from palier.core.elements.bolted_joint import BoltedJointResult
from palier.core.elements.gear_pair import GearPairResult
from palier.core.elements.press_fit import PressFitResult
from palier.core.elements.section_loads import Moments, moments_at, typed_moments
from palier.core.elements.section_sizes import FatigueLine
from palier.core.elements.shaft_section import ShaftSectionResult
from palier.core.elements.spring import SpringResult
from palier.core.model.elements.base import CRITERIA
from palier.core.model.profile import Profile, typed_profile
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, direction, merged, show, show_with_unit
from palier.core.shaft import fatigue
from palier.core.shaft.diagrams import Diagrams
from palier.report.charts.chart import GUIDE, WHOLE, Axis, Chart, Marker, Rule, Series


@singledispatch
def element_charts(element: Any, result: Any, results: Results) -> list[Chart]:
    return []


def _line(name: str, pen: int, *points: tuple[float, float]) -> Series:
    x, y = zip(*points, strict=True)
    return Series(name, np.array(x), np.array(y), pen)


@element_charts.register
def _shaft_section(element: ShaftSection, result: ShaftSectionResult, results: Results) -> list[Chart]:
    diagrams = results.curves.diagrams() if results.curves else None
    shaft, x = typed_profile(results.project), result.x_mm
    least = max(result.d_static_mm, result.d_notch_mm or 0, result.d_fatigue_mm or 0)
    bore = element.bore_mm
    if bore is None:
        bore = section_sizes.section_at(shaft, x)[1] if shaft and x is not None else 0.0
    charts, moments = [], typed_moments(element)
    turns = results.project.operation is not None and results.project.operation.rotating == "shaft"
    if diagrams and turns and x is not None and None in (element.M_Nm, element.T_Nm):
        moments = moments_at(element, diagrams, x)
        charts.append(_required_diameter(element, diagrams, shaft, Marker(x, least, show_with_unit(least, "mm"))))
    line = section_sizes.fatigue_line(element)
    if line and result.d_fatigue_mm is not None:
        charts.append(_haigh(element, line, moments, result.d_mm or result.d_fatigue_mm, bore, result))
    if not charts and least:
        d = least * np.linspace(1, 1.6, 30)
        safety = element.safety * (d**4 - bore**4) / d / max(section_sizes.cube_of(result.d_static_mm, bore), 1e-9)
        axes = Axis(_("Diameter"), "mm"), Axis(_("Static safety"), from_zero=True)
        marker = Marker(least, float(safety[0]), show_with_unit(least, "mm"))
        charts.append(Chart(_("Safety against diameter"), *axes, [Series(_("Static safety"), d, safety)], [marker]))
    return charts


def _required_diameter(element: ShaftSection, diagrams: Diagrams, shaft: Profile, at: Marker) -> Chart:
    """The envelope of all steps."""
    stations = diagrams.stations
    # A point on either side of each station keeps the jumps upright.
    x = merged(stations - 1e-3, stations, stations + 1e-3, np.linspace(stations[0], stations[-1], 120))
    bore: Num = element.bore_mm or 0.0
    if shaft and element.bore_mm is None:
        bore = np.array([section_sizes.section_at(shaft, place)[1] for place in x])
    required = section_sizes.required_diameter(element, moments_at(element, diagrams, x), bore)
    series = [Series(_("required"), x, required, 0, "area")]
    if shaft:
        edges = np.repeat([shaft[0].x0, *(step.x1 for step in shaft)], 2)
        diameters = np.array([0, *np.repeat([step.d for step in shaft], 2), 0])
        series.append(Series(_("shaft"), edges, diameters, WHOLE))
    return Chart(_("Required diameter"), Axis("x", "mm"), Axis(_("Diameter"), "mm", from_zero=True), series, [at])


def _haigh(
    element: ShaftSection, line: FatigueLine, moments: Moments, d: float, bore: float, result: ShaftSectionResult
) -> Chart:
    """The worst step is marked among all that turn."""
    point = (result.sigma_m_MPa or 0.0, result.sigma_a_MPa or 0.0)
    series = [
        Series(_(CRITERIA[line.criterion]), *fatigue.limit_line(*line)),
        Series(_("yield"), *fatigue.limit_line("asme", element.yield_MPa, element.yield_MPa), 1),
        _line("", GUIDE, (0, 0), point),
    ]
    cube = section_sizes.cube_of(d, bore)
    if moments.turns.sum() > 1 and cube > 0:
        amplitude, mean = section_sizes.fatigue_stresses(element, moments, cube)
        series.append(Series(_("steps"), mean[moments.turns], amplitude[moments.turns], 2, "dots"))
    axes = Axis(_("Mean stress"), "MPa", from_zero=True), Axis(_("Stress amplitude"), "MPa", from_zero=True)
    return Chart(_("Haigh diagram"), *axes, series, [Marker(*point, f"Ø{show(d)}")])


@element_charts.register
def _gear_pair(element: GearPair, result: GearPairResult, results: Results) -> list[Chart]:
    series, markers, circle = [], [], direction(np.linspace(0, 2 * np.pi, 121))
    for wheel, (centre, name) in enumerate(((0.0, _("driver")), (element.centre_mm, _("driven")))):
        teeth = min(result.teeth[wheel], 400)
        tip, pitch, root = (sizes[wheel] / 2 for sizes in (result.tip_mm, result.d_mm, result.root_mm))
        across = np.array([-0.33, -0.25, -0.11, 0.11, 0.25, 0.33]) + 0.5 * wheel
        turn = 2 * np.pi * (np.arange(teeth)[:, None] + across) / teeth + np.pi * wheel
        points = centre + (np.array([root, pitch, tip, tip, pitch, root]) * direction(turn)).ravel()
        points = np.append(points, points[0])
        hint = f"d = {show_with_unit(2 * pitch, 'mm', 6)}"
        series.append(Series("", centre + pitch * circle.real, pitch * circle.imag, GUIDE))
        series.append(Series(name, points.real, points.imag, wheel, "solid", [hint] * len(points)))
        markers.append(Marker(centre, 0, f"z = {result.teeth[wheel]}", wheel))
    return [Chart(_("The wheels, to scale"), Axis(""), Axis(""), series, markers, picture=True)]


@element_charts.register
def _spring(element: Spring, result: SpringResult, results: Results) -> list[Chart]:
    stroke = result.free_length_mm - result.solid_length_mm
    travel = np.linspace(0, stroke, 51)
    rates = (
        (element.name, result.rate_N_mm),
        (_("in series"), result.series_rate_N_mm),
        (_("in parallel"), result.parallel_rate_N_mm),
    )
    series = [Series(name, travel, rate * travel, pen) for pen, (name, rate) in enumerate(rates) if rate]
    markers = [
        Marker(at, force, show_with_unit(force, "N"))
        for at, force in zip(result.travel_mm or (), element.force_N or (), strict=True)
    ]
    axes = Axis(_("Travel"), "mm", from_zero=True), Axis(_("Force"), "N", from_zero=True)
    return [Chart(_("Force against travel"), *axes, series, markers, [Rule(stroke, _("solid"), upright=True)])]


@element_charts.register
def _bolted_joint(element: BoltedJoint, result: BoltedJointResult, results: Results) -> list[Chart]:
    F0, F, share = result.preload_N, result.load_per_bolt_N, result.load_factor
    stretch, squeeze = 1e3 * F0 / result.k_bolt_N_mm, 1e3 * F0 / result.k_parts_N_mm
    loaded, top, left = stretch + 1e3 * share * F / result.k_bolt_N_mm, F0 + share * F, F0 - (1 - share) * F
    series = [
        _line(_("bolt"), 0, (0, 0), (stretch, F0), (loaded, top)),
        _line(_("plates"), 1, (stretch, F0), (loaded, left), (stretch + squeeze, 0)),
        _line(_("load"), WHOLE, (loaded, left), (loaded, top)),
    ]
    markers = [
        Marker(loaded, top, show_with_unit(top, "N"), 0),
        Marker(stretch, F0, f"F0 = {show_with_unit(F0, 'N')}"),
        Marker(loaded, left, show_with_unit(left, "N"), 1),
    ]
    return [
        Chart(
            _("Joint diagram"),
            Axis(_("Stretch"), "µm", from_zero=True),
            Axis(_("Force"), "N", from_zero=True),
            series,
            markers,
        )
    ]


@element_charts.register
def _press_fit(element: PressFit, result: PressFitResult, results: Results) -> list[Chart]:
    joint = element.d_mm / 2
    inside, outside = np.linspace(element.bore_mm / 2, joint, 30), np.linspace(joint, element.hub_mm / 2, 30)
    shaft, hub = (
        press_fit.stresses(element, result.pressure_MPa[1], inside, False),
        press_fit.stresses(element, result.pressure_MPa[1], outside, True),
    )
    radius = np.append(inside, outside)
    series = [
        Series(name, radius, np.append(shaft[pen], hub[pen]), pen) for pen, name in enumerate((_("radial"), _("hoop")))
    ]
    markers = [Marker(joint, hub[pen][0], show_with_unit(hub[pen][0], "MPa"), pen) for pen in range(2)]
    axes = Axis(_("Radius"), "mm"), Axis(_("Stress"), "MPa", from_zero=True)
    return [Chart(_("Stress across the radius, tightest fit"), *axes, series, markers)]
