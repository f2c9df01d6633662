"""The checks of a mounting, with their cures."""

from functools import partial

from palier.core.checks.findings import Findings
from palier.core.checks.mounting.fitting import check_fitting
from palier.core.checks.mounting.holding import check_adjustment, check_rings_stay, check_thrust_paths
from palier.core.checks.mounting.keys import check_keys
from palier.core.checks.mounting.loads import check_stop_loads
from palier.core.checks.mounting.refit import fit_shaft_cures
from palier.core.checks.mounting.sealing import check_sealing
from palier.core.shape.demands import Demands
from palier.core.shape.plan import Plan


def check_mounting(plan: Plan, demands: Demands, log: Findings) -> None:
    fit_shaft = partial(fit_shaft_cures, plan)
    check_fitting(plan, fit_shaft, log)
    check_thrust_paths(plan, demands, fit_shaft, log)
    check_rings_stay(plan, log)
    if any(station.bearing for station in plan.brief.stations):
        check_adjustment(plan, log)
        check_stop_loads(plan, demands, log)
        check_sealing(plan, log)
        check_keys(plan, demands, log)
