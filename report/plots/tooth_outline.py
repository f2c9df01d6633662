"""The outline of involute teeth in their transverse section, as the basic rack cuts them. Points are x + iy, in mm."""

import cmath
import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from palier.core.gears.geometry import DEDENDUM, ROOT_RADIUS, Mesh, involute
from palier.report.plots.to_scale import Points

_POINTS, _FILLET_POINTS = 20, 42


class Teeth(NamedTuple):
    """Those of one wheel. A ring has negative `z` and diameters, and what is outlined is then its gaps."""

    z: int
    module_mm: float
    tip_mm: float
    root_mm: float
    pressure: float
    helix: float = 0.0
    shift: float = 0.0

    @staticmethod
    def of(mesh: Mesh, end: int) -> "Teeth":
        stage = mesh.stage
        angles = math.radians(stage.pressure_deg), math.radians(stage.helix_deg)
        return Teeth(stage.z[end], stage.module_mm, mesh.da[end], mesh.df[end], *angles, stage.shift[end])

    @property
    def _radius(self) -> float:
        return abs(self.z) * self.module_mm / math.cos(self.helix) / 2

    @property
    def _transverse(self) -> float:
        return math.atan(math.tan(self.pressure) / math.cos(self.helix))

    @property
    def _base(self) -> float:
        return self._radius * math.cos(self._transverse)

    def half_angle(self, radius: float) -> float:
        """From the middle of a tooth to its involute."""
        at_reference = math.pi / 2 / abs(self.z) + 2 * self.shift * math.tan(self.pressure) / self.z
        return at_reference + involute(self._transverse) - involute(math.acos(min(self._base / radius, 1.0)))

    def flank(self) -> list[tuple[float, float]]:
        """Radii and half angles, outwards."""
        low, high = sorted((abs(self.root_mm) / 2, abs(self.tip_mm) / 2))
        points = [point for point in self._fillet() if point[0] < high] if self.z > 0 else []
        low = points[-1][0] if points else max(low, 1e-6)
        radii = [low + (high - low) * (step / _POINTS) ** 1.5 for step in range(_POINTS + 1)]
        points += [(radius, self.half_angle(radius)) for radius in radii[bool(points) :]]
        pointed = next((index for index, (_radius, angle) in enumerate(points) if angle <= 0), len(points))
        return [(radius, min(max(angle, 0.0), math.pi / abs(self.z))) for radius, angle in points[: pointed + 1]]

    def _fillet(self) -> list[tuple[float, float]]:
        """What the rounded tip of the rack leaves. Where it undercuts, it ends on meeting the involute."""
        m, alpha, squeeze, r = self.module_mm, self.pressure, math.cos(self.helix), self._radius
        room, taken = math.pi / 4 - DEDENDUM * math.tan(alpha), (1 - math.sin(alpha)) / math.cos(alpha)
        rho = min(ROOT_RADIUS, room / taken)  # A steep rack has a narrow tip.
        is_undercut = m * (DEDENDUM - self.shift - rho * (1 - math.sin(alpha))) > r * math.sin(self._transverse) ** 2
        points = []
        for step in range(_FILLET_POINTS + 1):
            t = (math.pi / 2 - alpha) * math.sin(math.pi / 2 * step / _FILLET_POINTS)
            along = m * (math.pi / 2 - room + rho * (taken - math.sin(t))) / squeeze
            height = m * (self.shift - DEDENDUM + rho * (1 - math.cos(t)))
            aside = height * math.tan(t) * squeeze
            radius, angle = math.hypot(aside, r + height), math.atan2(aside, r + height) + (along - aside) / r
            if is_undercut and radius > self._base and angle >= self.half_angle(radius):
                break
            points.append((radius, angle))
        return points

    def outline(self, middle: float, numbers: range, every: int = 1) -> Points:
        """About the wheel's centre. Tooth 0 points at the angle `middle`. A small picture needs only `every` point."""
        turns = np.exp(1j * (middle + 2 * math.pi * np.array(numbers) / abs(self.z)))
        return np.outer(turns, _tooth(self, every)).ravel()


@lru_cache(maxsize=8)
def _tooth(teeth: Teeth, every: int) -> tuple[complex, ...]:
    flank = teeth.flank()
    half = [cmath.rect(radius, -angle) for radius, angle in (*flank[:-1:every], flank[-1])]
    return *half, *(point.conjugate() for point in reversed(half))
