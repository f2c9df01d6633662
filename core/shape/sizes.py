"""Round sizes: those that a designer picks, and those that taps, dies, pulleys and couplings are sold in."""

import math
from functools import lru_cache

from palier.core.model.profile import TOUCH

_THREADS = (
    1, 1.2, 1.6, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9, 10, 11, 12, 14, 15, 16, 17, 18, 20, 22, 24, 25, 26, 27, 28, 30,
    32, 33, 35, 36, 38, 39, 40, 42, 45, 48, 50, 52, 55, 56, 58, 60, 62, 64, 65, 68, 70, 72, 75, 76, 78, 80, 82, 85,
)  # fmt: skip
_BORES = (6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48, 50, 55, 60)
# A hub's shoulder is at least this much larger than its seat.
_LEAST_SHOULDER = 1.08


def grid(d: float) -> float:
    """What a designer rounds to on a part of diameter `d`."""
    return 0.1 if d < 3 else 0.5 if d < 12 else 1.0


def round_up(value: float, unit: float) -> float:
    rounded = math.ceil(value / unit - 1e-6) * unit
    return round(rounded, 6) if unit % 0.25 else rounded  # Quarters are exact.


def round_down(value: float, unit: float) -> float:
    return -round_up(-value, unit)


def round_above(least: float, d: float) -> float:
    """A round diameter up to `d`, if there is one that keeps most of the wall round `least`."""
    rounded = round_down(d, grid(least))
    return rounded if rounded > (least + d) / 2 else d


def round_from(origin: float, x: float, unit: float) -> float:
    """`x`, moved away from `origin` until it lies a round length from it."""
    return origin + math.copysign(round_up(abs(x - origin), unit), x - origin)


@lru_cache(maxsize=1024)
def share(d: float, fraction: float) -> float:
    """A round length in proportion to a diameter."""
    return round_up(fraction * d, grid(d))


def running_gap(d: float) -> float:
    """The room left between parts that must not touch, round a shaft of diameter `d`."""
    return share(d, 0.04)


def end_recess(d: float) -> float:
    """How far a seat stops short of the face that an end plate, a nut or a spacer clamps."""
    return 0.1 if d < 12 else 0.5 if d < 50 else 1.0


def step_up(d: float) -> float:
    """The next round diameter that gives a hub a shoulder."""
    return round_up(1.12 * d, 5.0 if d > 45 else grid(d))


def step_down(d: float) -> float:
    """The largest round diameter for which `d` is a shoulder."""
    return max(round_down(0.9 * d, 5.0 if d > 60 else grid(d)), 0.5 * d)


def thread_below(d: float) -> float:
    """The largest usual metric thread that can be cut on a diameter."""
    if d > _THREADS[-1]:
        return round_down(d, 5.0)
    return float(max((size for size in _THREADS if size <= d + TOUCH), default=d))


def thread_above(d: float) -> float:
    return float(next((size for size in _THREADS if size >= d - TOUCH), round_up(d, 5.0)))


def is_usual_thread(d: float) -> bool:
    return abs(thread_below(d) - d) < TOUCH


def bore_below(d: float) -> float:
    """The largest usual bore of a hub up to `d`."""
    if d > _BORES[-1]:
        return round_down(d, 5.0 if d < 200 else 10.0)
    return float(max((size for size in _BORES if size <= d + TOUCH), default=round_down(d, 0.5 if d > 3 else 0.1)))


def end_below(d: float) -> float:
    """The shaft end for a bought hub that has `d` as its shoulder."""
    return bore_below(d / _LEAST_SHOULDER) if d > _BORES[1] else step_down(d)
