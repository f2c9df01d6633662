"""The rotor's vibration from end to end: the critical speeds, and their figures and working."""

from typing import NamedTuple

import numpy as np

from palier.core.elastic.equilibrium import Equilibrium
from palier.core.layout.places import Layout
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import finite
from palier.core.plumbing.working import Log
from palier.core.states.states import States
from palier.core.vibration import explain
from palier.core.vibration.critical import Nearest, find_nearest, turning_speeds
from palier.core.vibration.modes import Modes, RotorModel, is_held, modes_at_rest, rotor_model
from palier.core.vibration.results import VibrationResult
from palier.core.vibration.rotor import discs_of, rotor_of

_NATURAL_SHOWN = 6
_CRITICAL_SHOWN = 4
# A slower mode, in rad/s, is a rotor that nothing holds.
_SLOWEST = 0.3


class Vibration(NamedTuple):
    """`nearest` is None if the supports leave the rotor all but free, so that it has no critical speeds to speak of."""

    model: RotorModel
    nearest: Nearest | None

    @property
    def modes(self) -> Modes:
        assert self.nearest
        return modes_at_rest(self.model, self.nearest.supports)


def find_vibration(layout: Layout, states: States, equilibrium: Equilibrium | None) -> Vibration | None:
    """On the shaft as it is drawn. None if there is no rotor to judge."""
    rotor = rotor_of(layout)
    if rotor is None:
        return None
    model = rotor_model(rotor)
    try:
        nearest = find_nearest(layout, states, equilibrium, model)
        return Vibration(model, nearest if is_held(model, nearest.supports, _SLOWEST) else None)
    except np.linalg.LinAlgError:
        return Vibration(model, None)


def describe_vibration(
    layout: Layout, states: States, equilibrium: Equilibrium | None, vibration: Vibration | None, log: Log
) -> VibrationResult | None:
    if vibration is None or vibration.nearest is None:
        return None
    log, model, nearest = log.at("", "vibration", _("finite elements")), vibration.model, vibration.nearest
    discs_of(layout, log)
    explain.explain_supports(layout, nearest, log)
    rigid, estimate = explain.explain_rigid(layout, model, log)
    speeds = nearest.speeds[np.isfinite(nearest.speeds)]
    reached = int(np.sum(speeds < states.rpm[nearest.state]))
    result = VibrationResult(
        natural_Hz=tuple(vibration.modes.natural_Hz[:_NATURAL_SHOWN].tolist()),
        critical_rpm=tuple(speeds[: max(_CRITICAL_SHOWN, reached + 1)].tolist()),
        margin_pct=finite(100 * nearest.margin),
        rigid_critical_rpm=rigid,
        rayleigh_rpm=estimate,
        rotor_kg=model.mass_kg,
        shaft="proposed" if layout.shaft_is_proposed else "drawn",
        upper_bound=bool(nearest.rigid.any()),
        step=states.number(nearest.state),
    )
    explain.explain_modes(result, log)
    if result.margin_pct is not None and result.critical_rpm:
        speed = float(turning_speeds(states)[nearest.state])
        log.step(
            _("Distance from a critical speed"), "Delta", "100 * abs(n - n_c) / n_c", result.margin_pct, "%",
            source=_("rule of thumb"), note=_("at least 20 % is wanted"), n=speed, n_c=nearest.critical_for(speed),
        )  # fmt: skip
    _note_assumptions(layout, equilibrium, nearest, result, log)
    return result


def _note_assumptions(
    layout: Layout, equilibrium: Equilibrium | None, nearest: Nearest, result: VibrationResult, log: Log
) -> None:
    if not result.upper_bound:
        return
    names = ", ".join(place.name for place in layout.places if nearest.rigid[place.index])
    if equilibrium:
        text = _(
            "A bearing with clearance and next to no load has no stiffness. {names}: taken as rigid, so the critical "
            "speeds are upper bounds. Preload it, add the weights, or type its radial stiffness."
        )
        log.info("no_stiffness", text.format(names=names))
    else:
        text = _("{names}: no stiffness is known, so the critical speeds are those on rigid bearings, an upper bound.")
        log.info("no_stiffness", text.format(names=names))
