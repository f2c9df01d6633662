"""Life against load, speed and time."""

import numpy as np

from palier.core import Project, Results
from palier.core.advice.candidates import Candidate
from palier.core.life import formulas
from palier.core.model.loads import Gear, Wheel
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import Num, show, show_with_unit
from palier.core.sweeps import LifeCurves, LifeKind
from palier.report.charts.chart import GUIDE, WHOLE, Axis, Chart, Marker, Rule, Series
from palier.report.formulas.tree import symbol_text
from palier.report.plots.grips import grip_of

_MOST_BARS = 200
# The name and the symbol of each life.
LIVES: dict[LifeKind, tuple[str, str]] = {
    "running": (N_("Running life"), "L_run"),
    "Lnm": (N_("Modified life"), "L_nm"),
    "L10h": (N_("Rating life"), "L_10h"),
    "reference": (N_("Reference life"), "L_10rh"),
}


def life_name(kind: LifeKind) -> str:
    return f"{_(LIVES[kind][0])} {symbol_text(LIVES[kind][1])}"


def table_lives(results: Results, kind: LifeKind) -> tuple[LifeKind, dict[str, float]]:
    """The supports' lives as the table has them, and their kind: Lnm stands in where nothing has a running life."""
    supports = results.supports
    if kind == "running" and not any(own.running_life_h for own in supports.values()):
        kind = "Lnm"
    lives = {
        name: {"running": own.running_life_h, "Lnm": own.Lnm_h, "L10h": own.L10h_h}[kind]
        for name, own in supports.items()
    }
    return kind, {name: life for name, life in lives.items() if life}


def life_chart(results: Results, title: str, axis: Axis, curves: LifeCurves, kind: LifeKind) -> Chart:
    """A curve for each support, with its working point."""
    kind, lives = table_lives(results, kind)
    pens = {name: pen for pen, name in enumerate(results.supports) if name in lives}
    series = [Series(name, curves.x, curves.hours[kind][name], pen) for name, pen in pens.items()]
    markers = [Marker(curves.present, lives[name], show_with_unit(lives[name], "h"), pen) for name, pen in pens.items()]
    rules, grip = required_rule(results.system.required_h), grip_of(results, curves.lever)
    return Chart(title, axis, Axis(life_name(kind), "h", log=True), series, markers, rules, grip=grip)


def required_rule(life_h: float | None, upright: bool = False) -> list[Rule]:
    return [Rule(life_h, _("required {life}").format(life=show_with_unit(life_h, "h")), upright)] if life_h else []


def against_load_and_speed(
    results: Results, found: tuple[LifeCurves, LifeCurves] | None, kind: LifeKind
) -> list[Chart]:
    if found is None or not table_lives(results, kind)[1]:
        return []
    (by_load, by_speed), operation = found, results.project.operation
    speed_chart = life_chart(results, _("Life against speed"), _speed_axis(results.project), by_speed, kind)
    if operation and (revolutions := operation.required_life_Mrev):
        speed_chart = _with_required_revolutions(speed_chart, revolutions, by_speed.x)
    load_axis = Axis(_("Share of the present loads"), "%", log=True)
    return [life_chart(results, _("Life against load"), load_axis, by_load, kind), speed_chart]


def _speed_axis(project: Project) -> Axis:
    """At one power the forces fall as the speed rises, and the life may grow, so the axis says it."""
    label = _("Mean speed") if len(project.duty) > 1 else _("Speed")
    powered = {pair.name for pair in project.gear_pair if pair.power_W}
    wheels = [load for load in project.load if isinstance(load, Wheel)]
    linked = any(isinstance(wheel, Gear) and wheel.pair in powered for wheel in wheels)
    if linked or any(wheel.power_W for wheel in wheels) or any(step.power_W for step in project.duty):
        label = _("{speed} at the same power").format(speed=label)
    return Axis(label, "r/min", log=True)


def _with_required_revolutions(chart: Chart, revolutions: float, speeds: Num) -> Chart:
    """They take fewer hours at a higher speed, so a level rule would be wrong."""
    name = _("required {life}").format(life=show_with_unit(revolutions, "Mrev"))
    required = Series(name, speeds, formulas.hours(revolutions, speeds), GUIDE)
    return chart._replace(series=[*chart.series, required], rules=())


def survival(results: Results, kind: LifeKind) -> list[Chart]:
    curves, operation, (kind, told) = results.curves, results.project.operation, table_lives(results, kind)
    # L10h is at 90 % whatever reliability is asked for.
    lives = {
        (pen, name): told[name] / (1.0 if kind == "L10h" else support.a1 or 1.0)
        for pen, (name, support) in enumerate(results.supports.items())
        if name in told
    }
    if not (lives and curves and operation):
        return []
    shortest = min(lives.values())
    time = np.geomspace(shortest / 50, shortest * 60, 120)
    series = [Series(name, time, 100 * curves.survival(name, life, time), pen) for (pen, name), life in lives.items()]
    if len(series) > 1:
        series.append(Series(_("all together"), time, 100 * np.prod([s.y / 100 for s in series], axis=0), WHOLE))
    reliability, life = 90.0 if kind == "L10h" else operation.reliability_pct, min(told.values())
    markers = [Marker(life, reliability, f"{show(reliability)} %, {show_with_unit(life, 'h')}")]
    axes = Axis(_("Running time"), "h", log=True), Axis(_("Still running"), "%", limits=(0, 104))
    title = _("{key}: {reason}").format(key=_("Survival"), reason=life_name(kind))
    return [Chart(title, *axes, series, markers, required_rule(results.system.required_h, upright=True))]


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
    axes = Axis(_("Outside diameter"), "mm", log=True), Axis(life_name("Lnm"), "h", log=True)
    return Chart(_("Life against size"), *axes, series, markers, required_rule(required_h))
