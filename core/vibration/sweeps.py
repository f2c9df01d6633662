"""The first critical speed over a range of preloads."""

from collections.abc import Callable

import numpy as np

from palier.core.elastic.equilibrium import Equilibrium
from palier.core.elastic.laws import Array
from palier.core.elastic.solver import BALANCED, solve
from palier.core.elastic.sweeps import swept_range, varied_system
from palier.core.plumbing.errors import Cancelled
from palier.core.vibration.assess import Vibration
from palier.core.vibration.modes import critical_speeds
from palier.core.vibration.supports import Tangents, slack, supports_in, tangents


def sweep_preload(
    equilibrium: Equilibrium, vibration: Vibration, points: int = 41, wanted: Callable[[], bool] = lambda: True
) -> tuple[Array, Array]:
    """Preloads in N and the first critical speed at each in r/min, for a design that can be preloaded.

    The loads are those of the state nearest to a critical speed. A preload that leaves no equilibrium is left out,
    and so is one that leaves a bearing slack which the others do not. Raises Cancelled once it is no longer `wanted`.
    """
    swept, instants, model = swept_range(equilibrium, points), equilibrium.instants, vibration.model
    assert swept.force is not None and vibration.nearest
    own = np.flatnonzero((instants.step == instants.sample.stand_in[vibration.nearest.state]) & (instants.share > 0))
    by_phase, balanced = [], np.ones(points, dtype=bool)
    for instant in own.tolist():
        system = varied_system(equilibrium.assembly.system.of(slice(instant, instant + 1)), swept)
        balance = solve(system, np.tile(equilibrium.balance.w[instant], (points, 1)))
        headings = np.tile(equilibrium.assembly.headings[instant], (points, 1))
        by_phase.append(tangents(equilibrium, balance.q, balance.force, balance.stiffness, headings))
        balanced &= balance.outcome == BALANCED
    found = Tangents(*(np.mean(parts, axis=0) for parts in zip(*by_phase, strict=True)))
    is_slack = slack(equilibrium, found, model)
    usable = balanced & (swept.x >= 0) & ~(is_slack & ~is_slack.all(axis=0)).any(axis=1)
    speeds = np.full(points, np.nan)
    for row in np.flatnonzero(usable).tolist():
        if not wanted():
            raise Cancelled
        try:
            speeds[row] = critical_speeds(model, supports_in(equilibrium, found, is_slack, row, model))[0]
        except np.linalg.LinAlgError:
            continue
    known = np.isfinite(speeds)
    return swept.force[known], speeds[known]
