"""Whether each bearing suits the shaft and the housing as they were made, and what work would make it."""

from typing import Any

from palier.core.checks.findings import Findings
from palier.core.checks.mounting.fitting import is_seated
from palier.core.checks.mounting.shaft_work import (
    at_place,
    back_shoulder,
    class_edit,
    face_edit,
    made_key,
    shoulder_key,
    spacers_edit,
    turned,
)
from palier.core.checks.rework import Rework, Workable, together
from palier.core.families import family_for
from palier.core.model.made import PARTS
from palier.core.model.profile import TOUCH, between
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show, show_with_unit
from palier.core.shape.brief import Station
from palier.core.shape.choice import needed_places
from palier.core.shape.names import ring_size
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER, OUTER, PLACE_NAMES, SIDES, RingSide

# Estimates, as shares of the housing's bore: how far it can be opened, and how far a stop in it can go back.
_MOST_BORED, _MOST_SET_BACK = 0.15, 0.05
# Estimates: the thinnest wall of a sleeve, and of what a rebore leaves of a housing, in mm.
_THINNEST_SLEEVE, _THINNEST_WALL = 1.5, 4.0


def check_existing(plan: Plan, log: Findings) -> None:
    for at, station in enumerate(plan.brief.stations):
        if station.bearing is None:
            continue
        check = log.at(station.name, "mounting").check("existing", _("Fit in the existing parts"))
        # Stops and shoulders are only worth a word once the ring goes on its seat.
        seated = _check_shaft_form(plan, station, check), _check_bore(station, check)
        rings = [ring for ring in (INNER, OUTER) if seated[ring] and plan.brief.existing[ring]]
        _check_width(plan, at, [(ring, side) for ring in rings for side in SIDES], check)
        for side in SIDES if OUTER in rings else ():
            _check_housing_shoulder(plan, at, side, check)
        for ring in rings:
            _check_fillet(plan, at, ring, check)
        _check_spacer_rings(station, rings, check)


def _check_shaft_form(plan: Plan, station: Station, log: Findings) -> bool:
    made, form = station.made.shaft_form, station.shaft_form
    if station.made_x((INNER, -1)) is not None and form != made:
        if form == "sleeve" and made is None:
            text = _("Fit an adapter sleeve")
            work = Workable([Rework(text, {made_key(station, "shaft_form"): form}, "sleeve")])
            log.fault("seat_mismatch", _("This bearing needs an adapter sleeve on the existing shaft."), work)
        else:
            text = _("The existing seat and this bearing's bore differ in taper. Choose a bearing that suits the seat.")
            log.fault("seat_mismatch", text)
        return False
    return form == "sleeve" or is_seated(plan, station)


def _check_bore(station: Station, log: Findings) -> bool:
    assert station.bearing
    bore, D = station.made.housing_bore_mm, station.D
    if bore is None:
        return True
    if station.made.housing_sphered != family_for(station.bearing).locked_to_shaft:
        text = _("An insert bearing needs a sphered seat, and any other a cylindrical one. This housing has the other.")
        log.fault("housing_mismatch", text)
    elif not station.suits_bore:
        text = _("The existing housing is bored to Ø{bore}, and this bearing needs Ø{size}.")
        log.fault("housing_mismatch", text.format(bore=show(bore, 6), size=show(D, 6)), _new_bore(station, bore))
    else:
        return True
    return False


def _new_bore(station: Station, bore: float) -> Workable:
    D, size = station.D, f"Ø{show(station.D, 6)} {station.fits[OUTER].advised}".strip()
    widest = D if bore < D else max(bore, D + 2 * _THINNEST_SLEEVE)
    too_thin = station.housing_mm is not None and widest > max(bore, station.housing_mm - 2 * _THINNEST_WALL)
    if station.made.housing_sphered or too_thin or widest > (1 + _MOST_BORED) * bore:
        return Workable()
    edit = class_edit(station, OUTER) | {made_key(station, "housing_bore_mm"): D}
    for side in SIDES if bore > D else ():  # The sleeve brings its own stops.
        is_shoulder = station.typed_at((OUTER, side)) == "shoulder"
        edit |= face_edit(station, (OUTER, side), station.sprung_x((OUTER, side)))
        edit[shoulder_key(station, side)] = station.face((OUTER, side)).shoulder if is_shoulder else None
    edit[made_key(station, "housing_fillet_mm")] = min(station.face((OUTER, side)).fillet for side in SIDES)
    if bore < D:
        text = _("Bore the housing from Ø{bore} to {size} if its wall allows, and remake its cover and grooves")
        return Workable([Rework(text.format(bore=show(bore, 6), size=size), edit, "machine")])
    text = _("Fit a sleeve of Ø{outside} in the housing, bored to {size}, with the stops of the outer ring")
    if widest > bore:
        text = _("Bore the housing to Ø{outside} for a sleeve, bored to {size}, with the stops of the outer ring")
    return Workable([Rework(text.format(outside=show(widest, 6), size=size), edit, "sleeve")])


def _check_width(plan: Plan, at: int, places: list[RingSide], log: Findings) -> None:
    station, lacking = plan.brief.stations[at], {}
    for place in places:
        length, is_free = -station.room_at(place), plan.stops[at, place].kind == "none"
        # Beside a free ring, the shaft's seat is checked on its segments, and a bore runs on a little.
        if length > 0 and not (is_free and (place[0] == INNER or length <= _MOST_SET_BACK * station.D)):
            lacking[place] = length
    if lacking:
        sizes = ". ".join(at_place(place, show_with_unit(length, "mm")) for place, length in lacking.items())
        work = together(_set_back(plan, at, place, length) for place, length in lacking.items())
        log.fault("no_room", _("The bearing is too wide for the existing parts. {sizes}.").format(sizes=sizes), work)


def _set_back(plan: Plan, at: int, place: RingSide, length: float) -> Workable:
    station, (ring, side), kind = plan.brief.stations[at], place, plan.stops[at, place].kind
    x = station.stop_x(place)
    texts = {
        "shoulder": _("Cut the shoulder back by {length} mm"),
        "circlip": _("Cut a new groove {length} mm farther out"),
        "spacer": _("Shorten the spacer by {length} mm"),
        "cover": _("Shorten the cover's spigot by {length} mm"),
    }
    edit: dict[str, Any] | None = {}
    if ring == INNER and kind == "shoulder":
        edit = turned(plan, at, between(x - side * length, x, station.d))
    if edit is None or kind not in texts or (ring == OUTER and length > _MOST_SET_BACK * station.D):
        return Workable()
    text = at_place(place, texts[kind].format(length=show(length)))
    return Workable([Rework(text, edit | face_edit(station, place, x), "machine")])


def _check_spacer_rings(station: Station, seated: list[int], log: Findings) -> None:
    rings = [
        at_place(place, ring_size(station.face(place).seat, station.face(place).shoulder, length))
        for place in PLACE_NAMES
        if place[0] in seated and (length := station.packing_at(place))
    ]
    if not rings:
        return
    sizes = ". ".join(rings)
    if not station.lacks_spacers:
        log.info("spacer_rings", _("Spacer rings fill the room up to the stops. {sizes}.").format(sizes=sizes))
        return
    text = _("Fit spacer rings. {sizes}").format(sizes=sizes)
    work = Workable([Rework(text, spacers_edit(station), "spacer")])
    text = _("The bearing does not reach the existing stops, and needs spacer rings. {sizes}.")
    log.fault("spacer_needed", text.format(sizes=sizes), work)


def _check_housing_shoulder(plan: Plan, at: int, side: int, log: Findings) -> None:
    station, place = plan.brief.stations[at], (OUTER, side)
    stop, face = plan.stops[at, place], station.face(place)
    if stop.kind != "shoulder":
        return
    words = {"found": show(stop.diameter), "most": show(face.reach), "least": show(face.limit)}
    if stop.diameter > station.D - TOUCH:
        text = _("A shoulder of Ø{found} does not stand out of the housing's bore.")
        log.fault("shoulder_too_low", at_place(place, text.format(**words)))
    elif station.packing_at(place):
        return
    elif stop.diameter > face.reach + 0.011 and place in needed_places(station, plan.brief.housing_rotates):
        text = _("The housing's shoulder of Ø{found} is too low to back the ring, which needs Ø{most} or less.")
        report = log.fault if stop.diameter >= station.D - 2 * face.chamfer else log.warn
        report("shoulder_too_low", at_place(place, text.format(**words)), back_shoulder(plan, at, place))
    elif stop.diameter < face.limit - 0.01:
        text = _("Bore the shoulder out to Ø{size}").format(size=show(face.shoulder))
        edit = {shoulder_key(station, side): face.shoulder}
        work = Workable([Rework(at_place(place, text), edit, "machine")])
        text = _("The housing's shoulder of Ø{found} is in the way of the cage or the seal. It needs Ø{least} or more.")
        report = log.fault if stop.diameter <= (station.d + station.D) / 2 else log.warn
        report("shoulder_too_high", at_place(place, text.format(**words)), work)


def _check_fillet(plan: Plan, at: int, ring: int, log: Findings) -> None:
    station, key = plan.brief.stations[at], f"{PARTS[ring]}_fillet_mm"
    places = [(ring, side) for side in SIDES if plan.stops[at, (ring, side)].kind == "shoulder"]
    allowed = [station.face(place).fillet for place in places if not station.packing_at(place)]
    fillet = station.made_fillet(ring)
    if fillet and allowed and fillet > min(allowed) + TOUCH:
        words = {"found": show(fillet), "most": show(min(allowed))}
        text = (_("Recut the shaft's fillet to R{most}"), _("Recut the housing's fillet to R{most}"))[ring]
        work = Workable([Rework(text.format(**words), {made_key(station, key): min(allowed)}, "machine")])
        text = _("The ring would sit on the existing fillet of R{found}. It allows R{most}.")
        log.fault("fillet_too_large", text.format(**words), work)
