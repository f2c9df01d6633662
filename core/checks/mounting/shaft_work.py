"""What a lathe can still do to a shaft that exists. Metal only ever comes off."""

import math
from typing import Any

from palier.core.checks.rework import Rework, Workable
from palier.core.model.made import PARTS
from palier.core.model.profile import TOUCH, ProfileStep, between, largest, overlaid, shaft_edit, step_at, within
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.shape.brief import Station
from palier.core.shape.features import key_seats
from palier.core.shape.names import place_name, ring_size
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER, PLACE_NAMES, SIDES, RingSide
from palier.core.shape.sizes import running_gap


def made_key(station: Station, key: str) -> str:
    return f"support[{station.index + 1}].made.{key}"


def shoulder_key(station: Station, side: int) -> str:
    return made_key(station, "shoulder_right_mm" if side > 0 else "shoulder_left_mm")


def face_edit(station: Station, place: RingSide, x: float) -> dict[str, Any]:
    return {made_key(station, f"{PLACE_NAMES[place]}_mm"): round(x, 4)}


def class_edit(station: Station, ring: int) -> dict[str, Any]:
    key = f"support[{station.index + 1}].fit.{PARTS[ring]}"
    return {key: station.fits[ring].advised or None, f"{key}_measured_mm": None}


def spacers_edit(station: Station) -> dict[str, Any]:
    assert station.bearing
    return {made_key(station, "spacers_for"): station.bearing.name}


def at_place(place: RingSide, text: str) -> str:
    return _("{key}: {reason}").format(key=place_name(place), reason=text)


def ring_thickness(station: Station) -> float:
    """Of a spacer ring that stands in for a shoulder. An estimate."""
    return max(2.0, 2 * running_gap(station.d))


def turned(plan: Plan, at: int, cut: ProfileStep) -> dict[str, Any] | None:
    """The edit that turns a length down. None if that would spoil another seat, or reach the bore of a tube."""
    others = [(seat.x0, seat.x1) for seat in key_seats(plan)]
    others += [(own.edge(-1), own.edge(1)) for number, own in enumerate(plan.brief.stations) if number != at]
    for x0, x1 in others:
        start, end = max(x0, cut.x0), min(x1, cut.x1)
        if end - start > TOUCH and largest(plan.shaft, start, end) > cut.d + TOUCH:
            return None
    if any(step.bore >= cut.d for step in within(plan.shaft, cut.x0, cut.x1)):
        return None
    shaft = plan.asked.shaft  # Without the ends that are only drawn run on.
    return shaft_edit(overlaid(shaft, cut, min))


def turn_seat(plan: Plan, at: int) -> Workable:
    """For a smaller bore: from its stop to the end of the shaft that the ring comes from."""
    station = plan.brief.stations[at]
    seat = step_at(plan.shaft, station.x)
    if seat is None or seat.d <= station.d + TOUCH or station.taper:
        return Workable()
    for side in SIDES:
        cut = between(station.stop_x((INNER, -side)), side * math.inf, station.d)
        if largest(plan.shaft, cut.x0, cut.x1) > seat.d + TOUCH or not (edit := turned(plan, at, cut)):
            continue
        if side > 0:
            text = _("Turn the shaft down to {size} from x = {x} mm to its right end, and cut its stops anew")
        else:
            text = _("Turn the shaft down to {size} from x = {x} mm to its left end, and cut its stops anew")
        size = f"Ø{show(station.d)} {station.fits[INNER].advised}".strip()
        edit |= class_edit(station, INNER) | face_edit(station, (INNER, side), station.sprung_x((INNER, side)))
        return Workable([Rework(text.format(size=size, x=show(cut.edge(-side), 6)), edit, "machine")])
    return Workable()


def lower_shoulder(plan: Plan, at: int, place: RingSide) -> Workable:
    station, length = plan.brief.stations[at], ring_thickness(plan.brief.stations[at])
    x, d = station.stop_x(place), station.face(place).shoulder
    edit = turned(plan, at, between(x, x + place[1] * length, d))
    text = _("Turn the shoulder down to Ø{size} over {length} mm").format(size=show(d), length=show(length))
    return Workable([Rework(at_place(place, text), edit, "machine")] if edit else [])


def back_shoulder(plan: Plan, at: int, place: RingSide) -> Workable:
    """A shoulder cannot be raised, but it can give way to a ring that is high enough."""
    station, (ring, side) = plan.brief.stations[at], place
    length, face = ring_thickness(station), station.face(place)
    x = station.stop_x(place) + side * length
    edit = turned(plan, at, between(station.stop_x(place), x, station.d)) if ring == INNER else {}
    if edit is None:
        return Workable()
    edit |= face_edit(station, place, x)
    if station.lacks_spacers:  # This ring is then listed with the others.
        text = _("Cut the shoulder back by {length} mm")
    else:
        text = _("Cut the shoulder back by {length} mm, and fit a spacer ring {size}")
        edit |= spacers_edit(station)
    text = text.format(length=show(length), size=ring_size(face.seat, face.shoulder, length))
    return Workable([Rework(at_place(place, text), edit, "spacer")])
