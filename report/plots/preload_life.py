"""Life against preload, or against clearance."""

import numpy as np

from palier.core import Results
from palier.core.life.preload_sweep import LifeSweep
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, show, show_with_unit
from palier.core.sweeps import LifeKind, PreloadLives
from palier.report.charts.chart import WHOLE, Axis, Band, Chart, Marker, Rule, Series
from palier.report.plots.grips import grip_of
from palier.report.plots.life import life_chart, life_name

# Against the best life of the weakest bearing: how far up and down the plot reaches at most.
_ABOVE, _BELOW = 60, 1e4


def against_preload(results: Results, found: PreloadLives | None, kind: LifeKind) -> list[Chart]:
    if found is None:
        return []
    sweep = found.reference
    title, axis = {
        "offset": (_("Life against preload"), Axis(_("End play ← offset → preload"), "µm")),
        "force": (_("Life against preload"), Axis(_("Spring force") + " Fp", "N")),
        "clearance": (_("Life against clearance"), Axis(_("Change of radial clearance"), "µm")),
    }[sweep.over]
    if kind == "reference":
        chart = _reference(results, title, axis, sweep)._replace(grip=grip_of(results, found.whole.lever))
    else:
        chart = life_chart(results, title, axis, found.whole, kind)
    if not chart.series:
        return []
    series = [own._replace(hints=_forces(sweep, own.x)) for own in chart.series]
    rules = [*chart.rules, *_recommended(results, sweep)]
    return [chart._replace(y=chart.y._replace(limits=_limits(chart)), series=series, rules=rules)]


def _reference(results: Results, title: str, axis: Axis, sweep: LifeSweep) -> Chart:
    """The required life is not drawn: it is not to be set against a reference life."""
    series = [Series(name, sweep.x, life, pen) for pen, (name, life) in enumerate(sweep.lives.items())]
    if len(series) > 1:
        series.append(Series(_("system"), sweep.x, sweep.system, WHOLE))
    life = results.stiffness.L10rh_h if results.stiffness else None
    markers = [Marker(sweep.present, life, show_with_unit(life, "h"), series[-1].pen)] if life else []
    return Chart(title, axis, Axis(life_name("reference"), "h", log=True), series, markers, bands=_longest(sweep))


def _forces(sweep: LifeSweep, x: Num) -> list[str]:
    if sweep.over != "offset" or sweep.force is None:
        return []
    forces = np.where(x > 0, np.interp(x, sweep.x, sweep.force), 0.0)
    return [f"Fp = {show_with_unit(force, 'N', 3)}" for force in forces]


def _longest(sweep: LifeSweep) -> list[Band]:
    if not sweep.best:
        return []
    ends = np.interp(sweep.best, sweep.x, sweep.force) if sweep.force is not None else np.zeros(2)
    (low, high), unit = (ends, "N") if ends[1] > 0 else (sweep.best, "µm")
    text = _("longest life: {low} … {high}").format(low=show(low, 2), high=show_with_unit(high, unit, 2))
    return [Band(*sweep.best, text)]


def _limits(chart: Chart) -> tuple[float, float] | None:
    """An all but unloaded bearing lasts so long that its curve would flatten the others."""
    lives = np.array([series.y for series in chart.series])
    weakest = lives.min(axis=0)
    weakest = weakest[np.isfinite(weakest) & (weakest > 0)]
    if not weakest.size:
        return None
    # The shortest present life and the required one stay in sight.
    kept = [rule.value for rule in chart.rules] + sorted(marker.y for marker in chart.markers)[:1]
    low = min([max(weakest.min(), weakest.max() / _BELOW), *kept])
    high = max([min(lives[np.isfinite(lives)].max(), weakest.max() * _ABOVE / 2), *kept])
    return low / 1.5, high * 2


def _recommended(results: Results, sweep: LifeSweep) -> list[Rule]:
    advised = results.recommended_preload
    if advised and not advised.cure.set:
        return [Rule(sweep.present, _("recommended"), upright=True)]
    if advised is None or sweep.force is None:
        return []
    pressed = sweep.force > 0
    at = advised.offset_um
    if at is None:
        at = float(np.interp(advised.force_N, sweep.force[pressed], sweep.x[pressed], right=np.nan))
    return [Rule(at, _("recommended"), upright=True)] if np.isfinite(at) else []
