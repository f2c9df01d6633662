"""The shaft's own weight, as a row of small loads."""

import math
from itertools import pairwise

import numpy as np

from palier.core.layout.places import Layout
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import merged
from palier.core.plumbing.working import Log
from palier.core.states.actions import Action

_PIECES = 20


def shaft_weight(layout: Layout, log: Log) -> list[Action]:
    """The weight of each short piece at its centre of mass, load factor included.

    The reactions of two supports are then exact, and so is the bending moment where two pieces meet, as at a support.
    """
    project = layout.project
    if not (project.shaft.own_weight and layout.profile):
        return []
    log = log.at(_("Shaft"), "loads", _("statics"))
    if reason := _why_left_out(layout):
        log.info("own_weight_left_out", reason)
        return []
    ends = np.array([layout.profile[0].x0, *(step.x1 for step in layout.profile)])
    areas = np.array([step.area for step in layout.profile])
    first, last = float(ends[0]), float(ends[-1])
    stations = sorted({first, last, *(min(max(support.x_mm, first), last) for support in project.support)})
    spans = [
        np.linspace(a, b, 1 + 2 * math.ceil(_PIECES / 2 * (b - a) / (last - first))) for a, b in pairwise(stations)
    ]
    cuts = merged(*spans)
    # By piece and segment, the stretch that they share.
    left, right = np.maximum(cuts[:-1, None], ends[:-1]), np.minimum(cuts[1:, None], ends[1:])
    volumes = np.maximum(right - left, 0) * areas
    gx, gy, gz = layout.operation.gravity_m_s2
    rho, g, volume = project.shaft.density_kg_m3, math.hypot(gx, gy, gz), float(volumes.sum())
    mass = log.step(_("Mass"), "m", "rho * V / 10 ** 9", rho * volume / 1e9, "kg", rho=rho, V=volume)
    log.step(_("Weight"), "W", "m * g", mass * g, "N", note=_("spread along the shaft"), m=mass, g=g)
    pieces = zip(volumes.sum(axis=1).tolist(), (volumes * (left + right) / 2).sum(axis=1).tolist(), strict=True)
    per_mm3 = layout.operation.load_factor * rho / 1e9
    return [
        Action(moment / own, gx * per_mm3 * own, complex(gy, gz) * per_mm3 * own) for own, moment in pieces if own > 0
    ]


def as_one(pieces: tuple[Action, ...]) -> tuple[Action, ...]:
    """The pieces of the weight gathered at the centre of mass, as a hand calculation has it."""
    sizes = [abs(piece.axial) + abs(piece.radial) for piece in pieces]
    if not any(sizes):
        return ()
    x = sum(piece.x * size for piece, size in zip(pieces, sizes, strict=True)) / sum(sizes)
    return (Action(x, sum(piece.axial for piece in pieces), sum(piece.radial for piece in pieces)),)


def _why_left_out(layout: Layout) -> str:
    if layout.shaft_sign < 0:
        return _("The shaft stands still, so its weight does not pass through the bearings.")
    duty = layout.project.duty
    typed_in_steps = duty and all(step.has_own_loads for step in duty)
    if layout.project.has_typed_loads or layout.arrangement.Ka_N or typed_in_steps:
        return _("The shaft's weight is not added to typed bearing loads. Include it in them.")
    return ""
