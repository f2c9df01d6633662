"""The steps of a proposed shaft under the wheels between two bearings."""

import math
from functools import lru_cache

from palier.core.model.profile import Profile, ProfileStep, between, farthest, largest, overlaid
from palier.core.shape import standard
from palier.core.shape.brief import Brief, MountedWheel
from palier.core.shape.hubs import Span, hub_circlip, hub_nut, hub_span, retainer_length, rim_span, windows
from palier.core.shape.rings import INNER
from palier.core.shape.sizes import end_recess, grid, round_down, round_up, share, step_up, thread_above

_BESIDE_TEETH = 3.0
# In diameters, from the thread's end to the middle of its hub.
_LONGEST_THREAD = 1.6


def wheels_between(brief: Brief, low: float, high: float) -> list[MountedWheel]:
    return [] if brief.housing_rotates else [wheel for wheel in brief.wheels if low < wheel.x < high]


def with_hub_seats(
    profile: Profile, wheels: list[MountedWheel], room: Span, bore: float, kinds: tuple[str, str], tops: list[float]
) -> tuple[Profile, list[MountedWheel]]:
    """Seats that rise from both sides to a collar, and the wheels that are too small for one.

    A seat no larger than its entry in `tops` is the shoulder too. One behind a pinion is larger than its teeth.
    """
    low, high = profile[0].x0, profile[-1].x1
    torque = max(wheel.torque for wheel in wheels)
    first = _keyed_diameter(max(largest(profile, low, high), 1.05 * bore), torque)
    placed = [
        (wheel, window)
        for wheel, window in zip(wheels, windows(wheels, *room, first), strict=True)
        if window[0] < wheel.x < window[1]
    ]
    from_right = kinds[1] == "spacer" or (kinds[0] != "spacer" and bool(placed) and 2 * placed[0][0].x > low + high)
    lefts = len(placed) // 2 if from_right else (len(placed) + 1) // 2
    flanks = placed[:lefts], placed[lefts:]
    if pinions := [wheel for wheel, _window in placed if wheel.is_cut_in(first)]:
        top = [wheel for wheel, _window in placed].index(max(pinions, key=lambda wheel: wheel.pitch))
        flanks = placed[:top], placed[top + 1 :]  # No hub has to pass over the largest teeth that are cut in the shaft.
    collar, tips, seated = largest(profile, low, high), [], []
    for side, flank in ((1, flanks[0]), (-1, flanks[1][::-1])):
        spaced = kinds[side < 0] == "spacer" and bool(flank) and flank[0][0] is wheels[::side][0]
        d, tip, teeth = _keyed_diameter(1.05 * bore, torque) if spaced else first, None, 0.0
        for wheel, window in flank:
            clamped = spaced and tip is None and not teeth
            seat = _keyed_diameter(teeth, torque) if teeth > d else d
            threaded = not clamped and seat >= 3 and not hub_circlip(seat, wheel)
            # Far from the hub before it, a thread gets a step of its own, above that hub's shoulder.
            stepped = threaded and tip is not None and side * (wheel.x - tip) > _LONGEST_THREAD * seat
            if threaded:
                seat = _threaded_diameter(seat, max(teeth, d * stepped, largest(profile, wheel.x, -side * math.inf)))
            if wheel.is_cut_in(max(first, seat)):
                teeth = max(teeth, wheel.tip)
                continue
            keep = retainer_length(seat, wheel)
            margins = (0.0 if clamped else keep, keep)[::side]
            # A crowded wheel gets its step too, or a hub squeezed in there would lie in a hollow of the shaft.
            span = hub_span(wheel, seat, window[0] + margins[0], window[1] - margins[1])
            near, far = rounded_span(span or window, (low, high)[side < 0], seat)[::side]
            if threaded and span is None:
                near = farthest(side, near, wheel.x - side * round_up(1.2 * seat, grid(seat)))
            if tip is not None and (teeth or stepped):
                near = farthest(side, tip, near - side * keep)
                profile = overlaid(profile, between(tip, near, d))
            elif tip is not None:
                near = tip
            elif seat <= tops[side < 0] and not threaded and not teeth:
                near = (low, high)[side < 0]
            else:
                near += side * (end_recess(seat) if clamped else -keep)
            profile, tip, d = overlaid(profile, between(near, far, seat)), far, step_up(seat)
            collar = max(collar, d)
            seated.append(wheel)
        if tip is not None:
            tips.append((side, tip))
    if len(tips) == 1:
        side, tip = tips[0]
        tips.append((side, farthest(-side, tip + side * share(collar, 0.15), room[side > 0])))
    cut = [wheel for wheel, _window in placed if wheel not in seated]
    return overlaid(profile, between(tips[0][1], tips[1][1], collar)) if tips else profile, cut


def _threaded_diameter(least: float, passed: float) -> float:
    """A seat that ends in a usual thread, whose nut gets over the diameter `passed`."""
    d = thread_above(least) if least < 17 else round_up(least, 5.0)
    while hub_nut(d).passes < passed:
        d = thread_above(d + 0.1) if d < 17 else round_up(d + 1, 5.0)
    return d


def rounded_span(span: Span, origin: float, d: float) -> Span:
    """Moved by a hair, so that it lies a round length from the shoulder at `origin`."""
    unit = grid(d) / 2
    start, end = (origin + round((x - origin) / unit) * unit for x in span)
    return start, end


@lru_cache(maxsize=64)
def _keyed_diameter(least: float, torque: float) -> float:
    """A round diameter that has a circlip, and that one key of ordinary length can drive."""
    d = round_up(least, grid(least))
    for _size in range(12):
        key = standard.key_for(d, standard.hub_length(d, torque), torque)
        has_circlip = standard.circlip(INNER, d) is not None or not 3 < d < 300
        if has_circlip and (key is None or key.count == 1 or d > 1.4 * least):
            return d
        larger = standard.nearest_circlips(INNER, d)
        d = larger[-1] if larger[-1] > d else d
    return d


def with_pinion(profile: Profile, wheel: MountedWheel, window: Span, may_rise: bool) -> Profile:
    """A wheel too small for a hub is cut in the shaft, which there has the diameter of the roots of its teeth."""
    d = largest(profile, wheel.x - 0.01, wheel.x + 0.01)
    root = round_down(wheel.root, grid(wheel.pitch))
    if not (0.3 * d < root < (math.inf if may_rise else d) and window[0] < wheel.x < window[1]):
        return profile
    x0, x1 = rim_span(wheel, max(d, root), *window)
    origin, unit = profile[0].x0, grid(d) / 2
    if not wheel.form.is_given or wheel.kind == "bevel":
        x0, x1 = origin + round_up(x0 - origin, unit), origin + round_down(x1 - origin, unit)
    elif root < d:  # The shoulders beside the teeth must clear the mate's tips.
        x0, x1 = max(x0 - _BESIDE_TEETH, window[0]), min(x1 + _BESIDE_TEETH, window[1])
    return overlaid(profile, ProfileStep(x0, x1, root)) if x0 < wheel.x < x1 else profile
