"""Where a shaft has room for one more load."""

from itertools import pairwise

from palier.core.model.arrangement import Support
from palier.core.model.loads import Wheel
from palier.core.model.profile import typed_profile
from palier.core.model.project import Project

Span = tuple[float, float]


def free_place(project: Project, for_wheel: bool, overhung: bool = False, width_mm: float = 0.0) -> float:
    """Between the supports if there is room, or else outside; `overhung` prefers outside, for a belt or a coupling.

    A lone bearing takes no moment, so there it is on it.
    """
    places = [support.x_mm for support in project.support] or [0.0]
    low, high = min(places), max(places)
    if low == high:
        return low
    # A hub is about as long as its shaft is thick.
    hub = max((support.bearing.d_mm for support in project.support if support.bearing), default=25.0)
    needed, taken = max(hub if for_wheel else 4.0, width_mm), _taken(project, hub)
    if not overhung and all(abs((low + high - start - end) / 2) >= (end - start + needed) / 2 for start, end in taken):
        return (low + high) / 2
    shaft = typed_profile(project)
    first = shaft[0].x0 if shaft else min(start for start, _end in taken) - max(3 * hub, 1.5 * width_mm)
    last = shaft[-1].x1 if shaft else max(end for _start, end in taken) + max(3 * hub, 1.5 * width_mm)

    def merit(gap: Span) -> tuple[float, bool, float, float]:
        width = round(gap[1] - gap[0], 6)
        return min(width, needed), (low < gap[0] < high and gap[1] <= high) != overhung, width, gap[0]

    return float(round(sum(max(_gaps(taken, first, last), key=merit, default=(low, high))) / 2))


def _half_width(support: Support) -> float:
    return support.bearing.B_mm * support.bearing_count / 2 if support.bearing else 8.0


def _taken(project: Project, hub: float) -> list[Span]:
    halves = [(support.x_mm, _half_width(support)) for support in project.support]
    for load in project.load:
        has_hub = isinstance(load, Wheel) or getattr(load, "disc_mm", None)
        halves.append((load.x_mm, max(0.75 * hub, (getattr(load, "width_mm", 0) or 0) / 2) if has_hub else 2.0))
    return [(x - half, x + half) for x, half in halves]


def _gaps(taken: list[Span], first: float, last: float) -> list[Span]:
    edges = sorted({first, last, *(x for span in taken for x in span if first < x < last)})
    return [(a, b) for a, b in pairwise(edges) if not any(start < (a + b) / 2 < end for start, end in taken)]
