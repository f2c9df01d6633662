"""A stepped diameter along the axis: the shaft, the housing's bore or its outside."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from palier.core.model.arrangement import Segment
from palier.core.model.project import Project

TOUCH = 1e-4
"""Two faces or diameters nearer than this, in mm, are the same."""


class ProfileStep(NamedTuple):
    x0: float
    x1: float
    d: float
    bore: float = 0.0

    @property
    def area(self) -> float:
        return math.pi / 4 * (self.d**2 - self.bore**2)

    def edge(self, side: int) -> float:
        return self.x1 if side > 0 else self.x0


Profile = tuple[ProfileStep, ...]


def profile_of(segments: Sequence[Segment], start: float = 0.0) -> Profile:
    edges = accumulate((segment.length_mm for segment in segments), initial=start)
    spans = zip(segments, pairwise(edges), strict=True)
    return tuple(ProfileStep(x0, x1, segment.d_mm, segment.bore_mm) for segment, (x0, x1) in spans)


def typed_profile(project: Project) -> Profile:
    """The shaft as the user entered it; empty if it is left to be proposed."""
    return profile_of(project.segment, project.shaft.start_mm)


def shaft_edit(shaft: Profile) -> dict[str, Any]:
    """The edit that types this shaft into a project."""
    return {"segment": segment_tables(shaft), "shaft.start_mm": start_of(shaft)}


def segment_tables(shaft: Profile) -> list[dict[str, float]]:
    """The shaft as a file has it, from `start_of` on."""
    return list(map(_table, shaft))


def _table(step: ProfileStep) -> dict[str, float]:
    length, d = max(round(round(step.x1, 5) - round(step.x0, 5), 5), 0.01), max(round(step.d, 5), 0.1)
    return {"length_mm": length, "d_mm": d} | ({"bore_mm": step.bore} if step.bore else {})


@lru_cache(maxsize=128)
def _segment(step: ProfileStep) -> Segment:
    return Segment(**_table(step))


def segments_for(shaft: Profile) -> tuple[Segment, ...]:
    return tuple(map(_segment, shaft))


def start_of(shaft: Profile) -> float:
    return round(shaft[0].x0, 5) + 0.0


def between(a: float, b: float, d: float) -> ProfileStep:
    return ProfileStep(a, b, d) if a <= b else ProfileStep(b, a, d)


def merged(steps: Iterable[ProfileStep]) -> Profile:
    """Neighbours of one size joined, and empty steps left out."""
    joined: list[ProfileStep] = []
    for step in steps:
        if step.x1 - step.x0 < TOUCH:
            continue
        if joined and abs(joined[-1].d - step.d) < TOUCH and joined[-1].bore == step.bore:
            joined[-1] = ProfileStep(joined[-1].x0, step.x1, step.d, step.bore)
        else:
            joined.append(step)
    return tuple(joined)


def overlaid(profile: Profile, patch: ProfileStep, choose: Callable[[float, float], float] | None = None) -> Profile:
    """The profile with `patch` in place of what was there, or with what `choose` makes of both diameters."""
    steps = []
    for step in profile:
        x0, x1, d, bore = step
        if x1 <= patch.x0 or patch.x1 <= x0 or patch.x1 <= patch.x0:
            steps.append(step)
            continue
        if x0 < patch.x0:
            steps.append(ProfileStep(x0, patch.x0, d, bore))
        steps.append(ProfileStep(max(x0, patch.x0), min(x1, patch.x1), choose(d, patch.d) if choose else patch.d, bore))
        if patch.x1 < x1:
            steps.append(ProfileStep(patch.x1, x1, d, bore))
    return merged(steps)


def step_at(profile: Profile, x: float, side: int = 1) -> ProfileStep | None:
    """The step just to one side of `x`."""
    x += side * 2 * TOUCH
    for step in profile:
        if step.x0 <= x <= step.x1:
            return step
    return None


def within(profile: Profile, a: float, b: float) -> list[ProfileStep]:
    start, end = (a + TOUCH, b - TOUCH) if a < b else (b + TOUCH, a - TOUCH)
    return [step for step in profile if step.x1 > start and step.x0 < end]


def largest(profile: Profile, a: float, b: float) -> float:
    return max([step.d for step in within(profile, a, b)] or [0.0])


def end_of(profile: Profile, side: int) -> float:
    return profile[-1].x1 if side > 0 else profile[0].x0


def first_above(profile: Profile, x: float, side: int, d: float) -> ProfileStep | None:
    """Going from `x` towards `side`, the first step that is larger than `d`."""
    for step in profile[::side]:
        if step.d > d + TOUCH and (step.x1 > x + TOUCH if side > 0 else step.x0 < x - TOUCH):
            return step
    return None


def changes(profile: Profile) -> list[tuple[ProfileStep, ProfileStep]]:
    return [(left, right) for left, right in pairwise(profile) if abs(left.d - right.d) > TOUCH]


def farthest(side: int, *positions: float) -> float:
    return max(positions) if side > 0 else min(positions)
