"""Bearings, stops, covers, seals and screws."""

from itertools import pairwise

from palier.core.families.outline import moved
from palier.core.model.profile import TOUCH, ProfileStep, largest, within
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import listed, rim_speed, show, show_with_unit
from palier.core.shape import standard
from palier.core.shape.brief import TAPERS, Station
from palier.core.shape.ends import End, cover_bore
from palier.core.shape.features import cover_screwing, end_screw_length, large_end
from palier.core.shape.geometry import Line, Polygon
from palier.core.shape.names import bearing_id, cover_id, ring_size, screw_name, stop_id
from palier.core.shape.plan import Plan
from palier.core.shape.rings import INNER, OUTER, RingSide, rise
from palier.core.shape.section.shapes import Sheet, below, both_halves, box, edge, member_of, outwards
from palier.core.shape.sizes import running_gap
from palier.core.shape.standard import Screws, height_of
from palier.core.shape.stops import Stop, plate_thickness


def add_bearing(sheet: Sheet, plan: Plan, at: int) -> None:
    station = plan.brief.stations[at]
    turn = -large_end(plan, at) if station.taper else 1  # An outline has the large end of its bore on the left.
    sheet.add_kept(_add_bearing, bearing_id(at), station, turn, largest(plan.shaft, station.edge(-1), station.edge(1)))


def _add_bearing(sheet: Sheet, id: str, station: Station, turn: int, shaft: float) -> None:
    bearing, sections = station.bearing, station.rings.sections

    def placed(polygons: list[list[tuple[float, float]]]) -> tuple[Polygon, ...]:
        return both_halves(*(tuple(moved(polygon, lambda x, r: (station.x + turn * x, r))) for polygon in polygons))

    if bearing is None:
        sheet.add(f"{id}.elements", "placeholder", "elements", placed(sections[0].elements), support=station.name)
        return
    if station.order and len(sections) > 1:  # That name orders the whole set.
        item = sheet.order(_("Matched set of {count} bearings").format(count=len(sections)), station.order)
    else:
        item = sheet.order(_("Bearing"), station.order or bearing.full_name, quantity=len(sections))
    for number, section in enumerate(sections):
        joints = tuple(
            ((station.x + a[0], half * a[1]), (station.x + b[0], half * b[1]))
            for a, b in section.joints
            for half in (1, -1)
        )
        outer = [ring for ring in (section.outer, section.second_outer) if ring]
        if section.inner:
            inner = placed([section.inner])
            sheet.add(f"{id}.inner.{number}", "inner_ring", "shaft", inner, item, station.name, edges=joints)
        if outer:
            sheet.add(f"{id}.outer.{number}", "outer_ring", "housing", placed(outer), item, station.name)
        if section.seals:
            sheet.add(f"{id}.outer.seals{number}", "seal", "housing", placed(list(section.seals)), item, station.name)
        sheet.add(f"{id}.elements.{number}", "element", "elements", placed(section.elements), item, station.name)
    if bearing.taper and not station.taper:
        half = station.rings.width / 2
        large = station.d + 2 * half / TAPERS[bearing.taper]
        sleeve = [(-half, shaft / 2), (half, shaft / 2), (half, station.d / 2), (-half, large / 2)]
        item = sheet.order(_("Adapter sleeve with its nut"), f"Ø{show(shaft)}, {bearing.name}")
        sheet.add(f"{id}.inner.sleeve", "spacer", "shaft", placed([sleeve]), item, station.name)
    for number, (left, right) in enumerate(pairwise(sections)):
        for ring, name, before, after in (
            (INNER, "inner", left.inner, right.inner),
            (OUTER, "outer", left.outer, right.outer),
        ):
            x0, x1, seat = max(x for x, _r in before), min(x for x, _r in after), station.seat(ring)
            if x1 - x0 > TOUCH:  # A matched set comes with the spacers between its rings.
                spacer = box(station.x + x0, station.x + x1, seat, seat + rise(ring) * 0.1 * (station.D - station.d))
                sheet.add(
                    f"{id}.{name}.spacer{number}", "spacer", member_of(ring), both_halves(spacer), 0, station.name
                )


def add_station_stop(sheet: Sheet, plan: Plan, at: int, place: RingSide) -> None:
    station, stop, (ring, side) = plan.brief.stations[at], plan.stops[at, place], place
    id, face = stop_id(at, place), station.face(place)
    if station.spring and station.spring[0] == place:
        force, rate = plan.brief.spring
        order = [ring_size(face.seat, face.shoulder, station.spring[1])]
        if force:
            order.append(_("{force} at that length").format(force=show_with_unit(force, "N")))
        if rate:
            order.append(show_with_unit(rate, "N/mm"))
        item = sheet.order(_("Preload spring"), "; ".join(order))
        room = box(station.face_x(place), station.sprung_x(place), face.seat, face.shoulder)
        sheet.add(f"{id}_spring", "spring", member_of(ring), both_halves(room), item, station.name, side)
    if length := station.packing_at(place):
        item = sheet.order(_("Spacer"), ring_size(face.seat, face.shoulder, length), made=True)
        room = box(station.sprung_x(place), stop.x, face.seat, face.shoulder)
        sheet.add(f"{id}_packing", "spacer", member_of(ring), both_halves(room), item, station.name, side)
    if stop.kind == "spacer":
        facing = plan.stops[at + side, (ring, -side)] if stop.leans == "ring" else None
        if not (facing and facing.kind == "spacer" and side < 0):
            _add_spacer(sheet, plan, id, stop, facing, station.name)
        return
    lies_back = side * (station.edge(side) - stop.x) > TOUCH
    free = face.limit if lies_back else (station.d + station.D) / 2 - rise(ring) * 0.02 * (station.D - station.d)
    opposite = plan.stops[at, (INNER, side)]
    if ring == OUTER and opposite.present:
        free = max(free, 1.01 * (opposite.nut.body if opposite.nut else opposite.diameter))
    add_stop(sheet, plan, id, stop, station.name, free)


def add_stop(sheet: Sheet, plan: Plan, id: str, stop: Stop, support: str = "", free: float | None = None) -> None:
    """A circlip, a nut, a collar or an end plate. A circlip is drawn no higher than the diameter `free`."""
    member, side, up = member_of(stop.ring), stop.side, rise(stop.ring)
    if circlip := stop.circlip:
        top = circlip.groove_d + 2 * up * circlip.height
        top = up * min(up * top, up * (free or top))
        ring = box(stop.x, stop.x + side * circlip.thickness, circlip.groove_d, top)
        sheet.add(id, "circlip", member, both_halves(ring), sheet.order(_("Circlip"), circlip.name), support)
    elif stop.nut:
        sheet.add_kept(_add_nut, id, stop, support)
    elif stop.kind == "collar":
        item = sheet.order(
            _("Collar with a set screw"), ring_size(stop.seat, stop.diameter, stop.end - stop.x), made=True
        )
        sheet.add(id, "spacer", member, both_halves(box(stop.x, stop.end, stop.seat, stop.diameter)), item, support)
    elif stop.screw:
        thickness, hollow = plate_thickness(stop.seat), side * (stop.start - stop.x)
        plate = outwards(
            stop.x, side, (0, stop.seat), (0, stop.diameter), (hollow + thickness, stop.diameter),
            (hollow + thickness, stop.screw.hole), (hollow, stop.screw.hole), (hollow, stop.seat),
        )  # fmt: skip
        item = sheet.order(_("End plate"), ring_size(stop.screw.hole, stop.diameter, hollow + thickness), made=True)
        sheet.add(id, "end_plate", member, both_halves(plate), item, support)
        length = end_screw_length(plan, stop)[0]
        screw = _screw(stop.start + side * thickness, side, stop.screw, 0.0, length)
        item = sheet.order(_("Socket head screw"), screw_name(stop.screw, length))
        roots = _thread_roots(stop.start + side * thickness, side, stop.screw, 0.0, length)
        sheet.add(f"{id}.screw", "screw", member, (screw,), item, support, side, roots)


def _add_nut(sheet: Sheet, id: str, stop: Stop, support: str) -> None:
    nut, side, member = stop.nut, stop.side, member_of(stop.ring)
    assert nut is not None
    if abs(stop.start - stop.x) > TOUCH:
        item = sheet.order(_("Spacer"), ring_size(stop.seat, stop.diameter, stop.start - stop.x), made=True)
        ring = box(stop.x, stop.start, stop.seat, stop.diameter)
        sheet.add(f"{id}.spacer", "spacer", member, both_halves(ring), item, support)
    sheet_metal, cone = nut.washer_thickness, min(0.25 * nut.width, abs(nut.body - nut.face) * 0.29)
    if nut.name:
        washer = outwards(
            stop.start, side, (0, nut.d), (0, nut.face), (cone, nut.body), (cone + sheet_metal, nut.body),
            (sheet_metal, nut.face), (sheet_metal, nut.d),
        )  # fmt: skip
        item = sheet.order(_("Lock washer"), nut.washer)
        sheet.add(f"{id}.washer", "washer", member, both_halves(washer), item, support)
        item = sheet.order(_("Lock nut"), nut.name)
    else:
        name = _("Nut, with thread locking") if stop.ring == INNER else _("Threaded ring, with thread locking")
        item = sheet.order(name, f"{nut.thread}, Ø{show(nut.body)} × {show(nut.width)}", made=True)
    body = outwards(
        stop.start + side * sheet_metal, side, (0, nut.d), (0, nut.face), (cone, nut.body), (nut.width, nut.body),
        (nut.width, nut.d),
    )  # fmt: skip
    sheet.add(id, "nut", member, both_halves(body), item, support)


def _add_spacer(sheet: Sheet, plan: Plan, id: str, stop: Stop, facing: Stop | None, support: str) -> None:
    """It lies on its shaft or in its housing, and is tall enough for the rings at both ends."""
    x0, x1 = sorted((stop.x, stop.end))
    if x1 - x0 < TOUCH:
        return
    ring, up = stop.ring, rise(stop.ring)
    under = within(plan.shaft if ring == INNER else plan.housing.bore, x0, x1)
    seat = up * max([height_of(ring, step.d) for step in under], default=up * stop.seat)
    free = up * max(up * stop.diameter, up * (facing or stop).diameter, up * seat * (1 + 0.04 * up))
    lying = edge(tuple(ProfileStep(max(step.x0, x0), min(step.x1, x1), step.d) for step in under))
    if facing is None or abs(facing.seat - stop.seat) < TOUCH or not lying:
        lying = box(x0, x1, seat, seat)[:2]
    back: Polygon = ((x1, free / 2), (x0, free / 2))
    if ring == INNER and facing and seat < min(stop.diameter, facing.diameter) < free:
        # Each half suits its own ring, and keeps clear of the other bearing's cage and stops.
        half, near, far = (x1 - x0) / 2, stop.diameter, facing.diameter
        back = outwards(stop.end, -stop.side, (0, far), (half, far), (half, near), (2 * half, near))[:: stop.side]
    elif ring == INNER and stop.far_diameter > free:
        collar = min((x1 - x0) / 2, running_gap(seat))
        widened = ((0, stop.far_diameter), (collar, stop.far_diameter), (collar, free), (x1 - x0, free))
        back, free = outwards(stop.end, -stop.side, *widened)[:: stop.side], stop.far_diameter
    item = sheet.order(_("Spacer"), ring_size(seat, free, x1 - x0), made=True)
    sheet.add(id, "spacer", member_of(ring), both_halves((*lying, *back)), item, support)


def _screw(x: float, side: int, screws: Screws, circle: float, length: float) -> Polygon:
    """With the underside of its head at `x`."""
    d = screws.d
    half = ((-length, d), (0, d), (0, screws.head), (0.9 * d, screws.head), (d, 1.4 * d))
    points = [(along, circle + across) for along, across in half]
    return outwards(x, side, *points, *((along, circle - across) for along, across in half[::-1]))


def _thread_roots(x: float, side: int, screws: Screws, circle: float, length: float) -> tuple[Line, ...]:
    heights = ((circle + half * 0.8 * screws.d) / 2 for half in (1, -1))
    return tuple(((x, y), (x - side * length, y)) for y in heights)


def _cover_sizes(end: End, D: float, bore: float) -> str:
    """Its main sizes, which tell one cover from another."""
    spigot = round(end.side * (end.x - end.spigot_x), 2)
    sizes = [f"Ø{show(end.flange)} × {show(end.thickness)}"]
    if spigot:
        sizes.append(_("spigot {size}").format(size=ring_size(end.spigot_bore, D, spigot)))
    if end.track:
        sizes.append(_("bore Ø{size} × {depth}").format(size=show(bore), depth=show(end.depth)))
    if end.seal:
        sizes.append(_("seat Ø{size} H8 × {depth}").format(size=show(end.seal.D), depth=show(end.seal_seat_depth)))
    holes = _("{count} × Ø{size} on Ø{circle}")
    return listed([*sizes, holes.format(count=end.screws.count, size=show(end.screws.hole), circle=show(end.circle))])


def add_cover(sheet: Sheet, plan: Plan, end: End) -> None:
    brief, seal = plan.brief, end.seal
    without_shaft = 0.0 if end.kind == "blind" else 0.9 * end.spigot_bore
    bore = cover_bore(end, plan.shaft) if end.track else without_shaft
    hard_use = seal is not None and (brief.hot or rim_speed(seal.d, brief.speed) > standard.NITRILE_SPEED_M_S)
    D, length = brief.stations[end.at].D, cover_screwing(plan, end)[0]
    sheet.add_kept(_add_cover, end, D, bore, length, brief.materials[1], "FKM" if hard_use else "NBR")


def _add_cover(sheet: Sheet, end: End, D: float, bore: float, length: float, material: str, rubber: str) -> None:
    """With its shims, its seal and its screws of that `length`."""
    side, id = end.side, cover_id(end)
    hole = end.circle - end.screws.hole, end.circle + end.screws.hole
    centre = _cover_middle(end, D, bore, hole[0])
    rim = both_halves(box(end.x, end.x + side * end.thickness, hole[1], end.flange))
    is_blind = end.kind == "blind"
    names = {"blind": _("Blind cover"), "lip_seal": _("Cover for a seal"), "labyrinth": _("Cover with a labyrinth")}
    size = _cover_sizes(end, D, bore)
    item = sheet.order(names.get(end.kind, _("Open cover")), size, made=True, material=_(material))
    polygons = ((*centre, *below(centre)),) if is_blind else both_halves(centre)
    sheet.add(
        f"{id}.cover", "cover", "housing", (*polygons, *rim), item, turned=_cover_middle(end, D, bore, end.flange)
    )
    if end.shim:
        pieces = (box(end.housing_x, end.x, *span) for span in ((D, hole[0]), (hole[1], end.flange)))
        whole = box(end.housing_x, end.x, D, end.flange)
        item = sheet.order(_("Set of shims"), ring_size(D, end.flange, end.shim), made=True)
        sheet.add(f"{id}.shim", "shim", "housing", both_halves(*pieces), item, turned=whole)
    if seal := end.seal:
        item = sheet.order(_("Lip seal"), f"{seal.d:g}x{seal.D:g}x{seal.width:g} {rubber}")
        lip = _lip_seal(end.x + side * (end.depth - seal.width), side, seal)
        sheet.add(f"{id}.seal", "seal", "housing", both_halves(lip), item, way=-side)
    x = end.x + side * end.thickness
    item = sheet.order(_("Socket head screw"), screw_name(end.screws, length), quantity=end.screws.count)
    screws = both_halves(_screw(x, side, end.screws, end.circle, length))
    roots = [_thread_roots(x, side, end.screws, half * end.circle, length) for half in (1, -1)]
    sheet.add(f"{id}.screws", "screw", "housing", screws, item, way=side, edges=(*roots[0], *roots[1]))
    sheet.mark(x - side * (length + end.screws.d), x + side * 1.5 * end.screws.d, end.circle)


def _cover_middle(end: End, D: float, bore: float, top: float) -> Polygon:
    """The cover from its bore out to the screws: inner face, spigot, outer face."""
    spigot, inside = end.side * (end.x - end.spigot_x), max(end.spigot_bore, bore)
    points = [(0.0, bore)]
    if spigot > TOUCH and inside < D:
        points += [(0, inside), (-spigot, inside), (-spigot, D), (0, D)]
    points += [(0, top), (end.thickness, top)]
    if end.depth > end.thickness:
        points += [(end.thickness, end.boss), (end.depth, end.boss)]
    if end.seal:
        seated = end.depth - end.seal_seat_depth
        return outwards(end.x, end.side, *points, (end.depth, end.seal.D), (seated, end.seal.D), (seated, bore))
    points.append((end.depth, bore))
    if end.kind == "labyrinth":
        deep, land = min(bore + 0.3 * end.depth, (bore + end.boss) / 2), end.depth / 7
        for groove in (6, 4, 2):
            points += [(groove * land, bore), (groove * land, deep), ((groove - 1) * land, deep)]
            points.append(((groove - 1) * land, bore))
    return outwards(end.x, end.side, *points)


def _lip_seal(x: float, side: int, seal: standard.LipSeal) -> Polygon:
    """Open towards the bearing, so that the lubricant presses the lip on."""
    shape = ((0, 1), (1, 1), (1, 0.22), (0.3, 0), (0.08, 0.2), (0.14, 0.4), (0.75, 0.45), (0.75, 0.8), (0, 0.8))
    return outwards(x, side, *((along * seal.width, seal.d + up * (seal.D - seal.d)) for along, up in shape))
