"""Life against load, speed and time."""

import numpy as np

from palier.core import Results
from palier.core.advice.candidates import Candidate
from palier.core.life import formulas
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, show, show_with_unit
from palier.report.charts.chart import GUIDE, WHOLE, Axis, Chart, Marker, Rule, Series

_MOST_BARS = 200


def life_axis(results: Results) -> Axis:
    modified = any(support.Lnm_h != support.L10h_h for support in results.supports.values())
    return Axis(_("Handbook life Lnm") if modified else _("Handbook life L10h"), "h", log=True)


def required_rule(life_h: float | None, upright: bool = False) -> list[Rule]:
    return [Rule(life_h, _("required {life}").format(life=show_with_unit(life_h, "h")), upright)] if life_h else []


def against_load_and_speed(results: Results) -> list[Chart]:
    if results.curves is None or not any(support.Lnm_h for support in results.supports.values()):
        return []
    factors, speed, by_load, by_speed = results.curves.lives()
    rules, operation = required_rule(results.system.required_h), results.project.operation

    def chart(title: str, axis: Axis, present: float, lives: dict[str, Num]) -> Chart:
        named = [
            (pen, name, support.Lnm_h) for pen, (name, support) in enumerate(results.supports.items()) if support.Lnm_h
        ]
        series = [Series(name, present * factors, lives[name], pen) for pen, name, _life in named]
        return Chart(
            title,
            axis,
            life_axis(results),
            series,
            [Marker(present, life, show_with_unit(life, "h"), pen) for pen, _name, life in named],
            rules,
        )

    speed_axis = Axis(_("Mean speed") if len(results.project.duty) > 1 else _("Speed"), "r/min", log=True)
    speed_chart = chart(_("Life against speed"), speed_axis, speed, by_speed)
    if operation and (revolutions := operation.required_life_Mrev):
        speed_chart = _with_required_revolutions(speed_chart, revolutions, speed * factors)
    load_axis = Axis(_("Share of the present loads"), "%", log=True)
    return [chart(_("Life against load"), load_axis, 100, by_load), speed_chart]


def _with_required_revolutions(chart: Chart, revolutions: float, speeds: Num) -> Chart:
    """They take fewer hours at a higher speed, so a level rule would be wrong."""
    name = _("required {life}").format(life=show_with_unit(revolutions, "Mrev"))
    required = Series(name, speeds, formulas.hours(revolutions, speeds), GUIDE)
    return chart._replace(series=[*chart.series, required], rules=())


def survival(results: Results) -> list[Chart]:
    curves, operation = results.curves, results.project.operation
    lives = {
        (pen, name): support.Lnm_h / support.a1
        for pen, (name, support) in enumerate(results.supports.items())
        if support.Lnm_h and support.a1
    }
    if not (lives and curves and operation):
        return []
    shortest = min(lives.values())
    time = np.geomspace(shortest / 50, shortest * 60, 120)
    series = [Series(name, time, 100 * curves.survival(name, life, time), pen) for (pen, name), life in lives.items()]
    if len(series) > 1:
        series.append(Series(_("all together"), time, 100 * np.prod([s.y / 100 for s in series], axis=0), WHOLE))
    reliability, life = operation.reliability_pct, results.system.shortest_h
    markers = [Marker(life, reliability, f"{show(reliability)} %, {show_with_unit(life, 'h')}")] if life else []
    axes = Axis(_("Running time"), "h", log=True), Axis(_("Still running"), "%", limits=(0, 104))
    return [
        Chart(
            _("Survival, by the handbook life"),
            *axes,
            series,
            markers,
            required_rule(results.system.required_h, upright=True),
        )
    ]


def damage_by_step(results: Results) -> list[Chart]:
    if results.curves is None or not results.project.duty:
        return []
    shares = results.curves.shares()
    count = len(shares.time)
    starts = np.arange(0, count, -(-count // _MOST_BARS))

    def bars(name: str, values: Num, pen: int) -> Series:
        return Series(name, starts + 1, 100 * np.add.reduceat(values, starts) / np.sum(values), pen, "bars")

    series = [bars(_("time"), shares.time, GUIDE)]
    for pen, name in enumerate(results.supports):
        if name in shares.damage:
            series.append(bars(_("damage at {name}").format(name=name), shares.damage[name], pen))
    return [
        Chart(_("Damage by step"), Axis(_("Step"), whole_numbers=True), Axis(_("Share"), "%", from_zero=True), series)
    ]


def life_against_size(ranking: list[Candidate], chosen: Candidate | None, required_h: float | None) -> Chart:
    series = []
    others = _("fails, or not checked yet") if any(candidate.pending for candidate in ranking) else _("fails")
    for name, pen, passes in ((others, GUIDE, False), (_("passes"), 0, True)):
        own = [candidate for candidate in ranking if candidate.passes == passes and candidate.life_h > 0]
        x, y = np.array([c.bearing.D_mm for c in own]), np.array([c.life_h for c in own])
        series.append(Series(name, x, y, pen, "dots", [c.bearing.full_name for c in own]))
    markers = [Marker(chosen.bearing.D_mm, chosen.life_h, chosen.bearing.full_name, 1)] if chosen else []
    axes = Axis(_("Outside diameter"), "mm", log=True), Axis(_("Life"), "h", log=True)
    return Chart(_("Life against size"), *axes, series, markers, required_rule(required_h))
