"""The frequencies at which a bearing's defects show, and the centrifugal force on its balls."""

import math

import numpy as np

from palier.core.elastic.laws import geometry_of
from palier.core.families.geometry import Geometry
from palier.core.layout.places import BearingSet, Layout
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Log
from palier.core.states.states import States
from palier.core.vibration.critical import turning_speeds
from palier.core.vibration.kinematics import Frequencies, ball_mass, centrifugal_force, rolling_frequencies
from palier.core.vibration.results import DefectLines, FrequencyResult

_SOURCE = "NSK"


def defect_frequencies(layout: Layout, states: States, log: Log) -> dict[str, FrequencyResult]:
    """For each bearing, at the speed that is run longest, whichever ring turns. Empty if nothing goes round."""
    speeds = turning_speeds(states)
    if not speeds.any():
        return {}
    distinct, which = np.unique(speeds, return_inverse=True)
    usual = float(distinct[np.argmax((np.bincount(which, states.time_share) + 1e-300) * (distinct > 0))])
    found = {}
    for place in layout.places:
        if bearing_set := place.bearing_set:
            own, geometry = log.at(place.name, "frequencies", _SOURCE), geometry_of(bearing_set.bearing)
            lines = _explain_lines(layout, bearing_set, geometry, usual, own)
            force = None
            if bearing_set.family.rolling.name == "ball":
                force = centrifugal(layout, geometry, float(speeds.max()), own)
            counts = () if bearing_set.bearing.Z else (geometry.Z - 1, geometry.Z + 1)
            found[place.name] = FrequencyResult(
                speed_rpm=usual,
                Z=geometry.Z,
                estimated=not (bearing_set.bearing.Z and bearing_set.bearing.Dw_mm),
                outer_Hz=lines.outer,
                inner_Hz=lines.inner,
                cage_Hz=lines.cage,
                spin_Hz=lines.spin,
                element_Hz=2 * lines.spin,
                centrifugal_N=force,
                neighbours=tuple(
                    DefectLines(Z=Z, outer_Hz=lines.outer * Z / geometry.Z, inner_Hz=lines.inner * Z / geometry.Z)
                    for Z in counts
                ),
            )
    return found


def _at_speed(layout: Layout, geometry: Geometry, speed_rpm: float) -> Frequencies:
    if layout.shaft_sign > 0:
        return rolling_frequencies(geometry, speed_rpm / 60)
    return rolling_frequencies(geometry, 0.0, speed_rpm / 60)


def _explain_lines(layout: Layout, bearing_set: BearingSet, geometry: Geometry, n: float, log: Log) -> Frequencies:
    lines, Z = _at_speed(layout, geometry, n), geometry.Z
    log.read(_("Elements per row"), "Z", Z, source=_("typed") if bearing_set.bearing.Z else _("estimate"))
    gamma = log.step(
        _("Element over pitch diameter"), "gamma", "D_w * cos(alpha) / D_pw", geometry.gamma,
        source=_("typed") if bearing_set.bearing.Dw_mm else _("estimate"),
        D_w=geometry.Dw, alpha=geometry.alpha, D_pw=geometry.Dpw,
    )  # fmt: skip
    log.step(_("Outer ring defect"), "f_BPO", "Z * n * (1 - gamma) / 120", lines.outer, "Hz", Z=Z, n=n, gamma=gamma)
    log.step(_("Inner ring defect"), "f_BPI", "Z * n * (1 + gamma) / 120", lines.inner, "Hz", Z=Z, n=n, gamma=gamma)
    formula = "n * (1 - gamma) / 120" if layout.shaft_sign > 0 else "n * (1 + gamma) / 120"
    log.step(_("Cage"), "f_c", formula, lines.cage, "Hz", n=n, gamma=gamma)
    log.step(
        _("Spin of an element"), "f_s", "n * D_pw * (1 - gamma ** 2) / (120 * D_w)", lines.spin, "Hz",
        n=n, D_pw=geometry.Dpw, gamma=gamma, D_w=geometry.Dw,
    )  # fmt: skip
    log.step(_("Element defect"), "f_w", "2 * f_s", 2 * lines.spin, "Hz", f_s=lines.spin)
    return lines


def centrifugal(layout: Layout, geometry: Geometry, speed_rpm: float, log: Log) -> float:
    cage = _at_speed(layout, geometry, speed_rpm).cage
    return log.step(
        _("Centrifugal force on a ball"), "F_c", "m * D_pw * omega_c ** 2 / 2000", centrifugal_force(geometry, cage),
        "N", source=_("statics"), note=_("a steel ball of m kg, whose cage turns at ωc rad/s at the highest speed"),
        m=ball_mass(geometry), D_pw=geometry.Dpw, omega_c=2 * math.pi * cage,
    )  # fmt: skip
