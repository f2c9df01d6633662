"""How much the whirl of a rotor magnifies the force of its unbalance on the bearings."""

import numpy as np

from palier.core.elastic.equilibrium import Equilibrium
from palier.core.plumbing.numbers import Num
from palier.core.states.states import States
from palier.core.vibration.critical import turning_speeds
from palier.core.vibration.modes import RotorModel, whirl_forces
from palier.core.vibration.supports import slack, supports_in, tangents

# Of a longer cycle, all steps take the bearings' stiffness in the fastest one.
_MOST_OWN_STIFFNESSES = 8
# A support that takes less than this share of the largest force has no say.
_SLIGHT = 0.2


def magnification(states: States, equilibrium: Equilibrium, model: RotorModel) -> Num:
    """By state, at least 1: 1/(1 − (n/nc)²) for a lone disc. A rotor that centres itself earns no credit for it."""
    assert states.turning
    instants, balance, sample = equilibrium.instants, equilibrium.balance, equilibrium.instants.sample
    rpm, count = turning_speeds(states)[sample.steps], len(sample.steps)
    found = tangents(equilibrium, balance.q, balance.force, balance.stiffness, equilibrium.assembly.headings)
    found = found.mean(instants.share, count)
    is_slack, rows = (
        slack(equilibrium, found, model),
        range(count) if count <= _MOST_OWN_STIFFNESSES else [int(rpm.argmax())],
    )
    supports = np.array([supports_in(equilibrium, found, is_slack, row, model) for row in rows])
    x, unbalances = zip(*((own.x, own.radial) for own in states.turning.actions if own.radial), strict=True)
    try:
        dynamic, static = whirl_forces(model, supports, np.array(x), np.array(unbalances), rpm)
    except np.linalg.LinAlgError:
        return np.ones(states.count)
    telling = np.maximum(static, _SLIGHT * static.max(axis=1, keepdims=True)) + 1e-300
    return sample.spread(np.maximum((dynamic / telling).max(axis=1), 1.0))
