"""The drawing of the housing: its bores and its outside in section, its end views, and its split."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from palier.core.model.profile import TOUCH, Profile
from palier.core.plumbing.i18n import _
from palier.core.shape.geometry import (
    HousingBody,
    HousingSeat,
    MountingGeometry,
    Part,
    RopeRim,
    TappedHole,
    ToleratedLength,
)
from palier.core.shape.polygons import Box, box_round, boxes_of
from palier.report.drafting import frame, symbols
from palier.report.drafting.arranging import Subject
from palier.report.drafting.entities import CENTRE, OUTLINE, Entity, Line, Text, figure, moved
from palier.report.drafting.view import View, rows, text_places
from palier.report.painting.canvas import Point, elided
from palier.report.workshop import bores, cutting, end_views, features, lengths, threads
from palier.report.workshop.details import Detail, details_of, letter_details, mark_details

# The least diameter of a seat on the paper, and the room between two blocks, in mm.
_LEGIBLE, _APART = 30.0, 12.0
# On the paper, in mm.
_NARROW = 6.0
_LONGEST_TITLE = 200


class _Body(NamedTuple):
    """One part of the housing, with its own seats."""

    part: Part
    seats: list[HousingSeat]
    sizes: HousingBody

    @property
    def bore(self) -> Profile:
        return self.sizes.bore

    @property
    def outside(self) -> Profile:
        return self.sizes.outside


def _body_of(part: Part, sizes: HousingBody, seats: Sequence[HousingSeat]) -> _Body:
    own = (seat for seat in seats if sizes.bore[0].x0 < (seat.x0 + seat.x1) / 2 < sizes.bore[-1].x1)
    return _Body(part, sorted(own, key=lambda seat: seat.x0), sizes)


def _draw_section(view: View, body: _Body) -> None:
    holes = threads.tappings(hole for seat in body.seats for hole in seat.holes)
    polygons, leads = body.part.polygons, [lead for seat in body.seats for lead in seat.lead_ins]
    for seat in body.seats:
        for thread in seat.threads:
            polygons = tuple(threads.with_nut_thread(polygon, thread, seat.D) for polygon in polygons)
    turned = replace(body.part, polygons=polygons)
    polygons = threads.tapped(view, (bores.chamfered(polygon, leads) for polygon in polygons), holes, OUTLINE)
    cutting.draw_parts(view, [replace(body.part, polygons=polygons)], turned=[turned])
    cutting.draw_breaks(view, [body.part])
    bores.draw_marks(view, body.bore, body.seats, leads)
    for hole in holes:
        threads.draw_axis(view, hole)


def _other_diameters(view: View, body: _Body) -> None:
    """Each size once, across the longest length that has it. Those of the faces for covers are in the end views."""
    faces = [body.outside[-1 if side > 0 else 0].d for side in _viewed_ends(body)]
    wanted = [*bores.plain_bores(body.bore, body.seats), *((step, "") for step in body.outside if step.d not in faces)]
    longest = {(step.d, fit): step for step, fit in sorted(wanted, key=lambda own: own[0].x1 - own[0].x0)}
    for (d, fit), step in sorted(longest.items(), key=lambda own: own[1].x1 - own[1].x0):
        if (step.x1 - step.x0) * view.scale > _NARROW or step in body.outside:
            features.diameter(view, step.x0, step.x1, d, features.sized(fit))
            continue
        # A rib has no room for a figure, which goes into the bore beside it.
        way = 1 if step.x0 + step.x1 < body.bore[0].x0 + body.bore[-1].x1 else -1
        x = step.edge(way)
        view.measure((x, -d / 2), (x, d / 2), rows(view.at(x)[0], way), features.sized(fit), upright=True)


def _bore_lengths(view: View, body: _Body, tolerated: list[ToleratedLength], box: Box) -> None:
    """Below the part, unless a foot or a shank is there."""
    way = 1 if body.part.prisms else -1
    stations = [(x, -way * y) for x, y in bores.stations_of(body.bore, body.seats)]
    levels = rows(box.top if way > 0 else box.bottom, way)
    grooves = [groove for seat in body.seats for groove in seat.grooves]
    plain = [step for step, _fit in bores.plain_bores(body.bore, body.seats)]
    spans = pairwise(sorted(own.x for seat in body.seats for own in seat.shoulders))

    def slack(link: int) -> tuple[bool, float]:
        """Most has the longest plain link, or else the last."""
        (x0, _y0), (x1, _y1) = stations[link : link + 2]
        is_plain = any(step.x0 < (x0 + x1) / 2 < step.x1 for step in plain)
        return is_plain, x1 - x0 if is_plain else link

    laid_out = lengths.lay_out(stations, grooves, tolerated, slack, spans)
    first = bool(lengths.unplaced(grooves, tolerated))
    lengths.reserve_lines(view, stations, laid_out, lengths.unplaced(grooves, tolerated), levels[: first + 2])
    features.chain_lengths(view, stations, laid_out.wordings, [*levels[first::-1], *levels[first + 1 :]])
    for seat in body.seats:
        for groove in lengths.unplaced(seat.grooves, tolerated):
            features.groove_place(view, groove, seat.shoulders, stations, levels)
    # Last, so that their figures keep clear of the extension lines of short lengths that had to go further out.
    for start, end, wording in laid_out.spans:
        view.measure(start, end, levels[first + (len(stations) > 2) :], wording)


def _outside_lengths(view: View, body: _Body, box: Box) -> None:
    """Above the part. The longest but a rim's is left out, since it follows from the whole length."""
    tops: dict[float, float] = {}
    for step in body.outside:
        for x in (round(step.x0, 6), round(step.x1, 6)):
            tops[x] = max(tops.get(x, 0.0), step.d / 2)
    if rim := body.sizes.rim:
        tops |= dict.fromkeys((rim.envelope.x0, rim.envelope.x1), rim.envelope.d / 2)
    links = sorted(pairwise(sorted(tops.items())), key=lambda link: link[0][0] - link[1][0])
    skipped = next((link for link in links if not rim or link[0][0] != rim.envelope.x0), None)
    for start, end in (link for link in links if link != skipped):
        view.measure(start, end, rows(box.top - 3, 1))


def _measure_rim(view: View, rim: RopeRim, hub: float) -> None:
    """A sheave's. Its width and its place are among the outside lengths."""
    box, (x0, x1) = view.extent, rim.envelope[:2]
    for half in (1, -1):
        view.add(
            Line(
                view.scaled([(x0 - 2 / view.scale, rim.pitch / 2), (x1 + 2 / view.scale, rim.pitch / 2)], half), CENTRE
            )
        )
    sizes = (rim.flare[0], rim.x + rim.web / 2), (rim.flare[1], x1), (rim.root, rim.x), (rim.envelope.d, x1)
    for d, x in sorted(sizes):
        view.measure((x, -d / 2), (x, d / 2), rows(box.right - 3, 1), features.sized(), upright=True)
    web = view.dimension((rim.x - rim.web / 2, hub / 2), (rim.x + rim.web / 2, hub / 2))
    places = (own for rise in range(4, 20, 3) for own in text_places(web._replace(level=web.first[1] + rise), 3))
    view.place([own] for own in places if not web.first[0] < own.middle < web.second[0])
    text = _("R{radius}, {angle}° between the flanks").format(radius=figure(rim.radius), angle=figure(rim.angle_deg))
    roots = [view.at(rim.x, half * rim.root / 2) for half in (1, -1)]
    ways = (
        symbols.on_leader(symbols.words(text), [at], way, lean)
        for at, way in zip(roots, (1, -1), strict=True)
        for lean in (0.25, -0.25)
    )
    view.place(choice for choices in zip(*ways, strict=True) for choice in choices)


def _measure_prisms(view: View, body: _Body) -> None:
    """The lengths of a foot or a shank, below it. The end view has their other sizes."""
    for prism in body.part.prisms:
        floor, start = min(y for _z, y in prism.outline), (body.bore[0].x0, -body.outside[0].d / 2)
        if abs(prism.x0 - start[0]) > TOUCH:
            levels = rows(view.at(0, floor)[1], -1)
            view.measure((prism.x0, floor), (prism.x1, floor), levels)
            view.measure(start, (prism.x0, floor), levels)


def _draw_body(geometry: MountingGeometry, body: _Body, enlarged: Sequence[Detail], scale: float, short: bool) -> View:
    view = View(
        scale,
        *cutting.shortenings(geometry, [body.part], short, [x for x, _y in bores.seat_limits(body.bore, body.seats)]),
    )
    _draw_section(view, body)
    box = box_round(view.at(*point) for polygon in body.part.polygons for point in polygon)
    x0, x1, datum = body.bore[0].x0, body.bore[-1].x1, features.datum_name(len(body.seats))
    cutting.draw_axis(view, x0, x1)
    marked = [own._replace(places=[at for at in own.places if x0 < at[0] < x1]) for own in enlarged]
    mark_details(view, marked)
    sizes = [bores.seat_diameters(view, seat, box) for seat in body.seats]
    has_datum = len(sizes) > 1 or any(seat.shoulders for seat in body.seats)
    for letter, bore in zip("AB" * has_datum, sizes[:1] + sizes[1:][-1:], strict=False):
        view.place(symbols.datum_places(letter, (bore.level, bore.first[1]), -1))
    _measure_prisms(view, body)
    _bore_lengths(view, body, geometry.lengths_of(body.part.id), box)
    for seat in body.seats:
        for shoulder in (own for own in seat.shoulders if own.runout_um):
            view.reserve(view.at(shoulder.x, shoulder.seat / 2), (view.at(shoulder.x)[0], box.top + 30))
    _outside_lengths(view, body, box)
    _other_diameters(view, body)
    for seat in body.seats:
        bores.face_tolerances(view, seat, box, datum)
    letter_details(view, marked)
    leads = [lead for seat in geometry.housing_seats for lead in seat.lead_ins]
    for seat, bore in zip(body.seats, sizes, strict=True):
        bores.seat_tolerances(view, seat, bore, box, datum)
        for shoulder in seat.shoulders:
            features.fillet_note(view, shoulder)
    features.lead_in_notes(view, [lead for seat in body.seats for lead in seat.lead_ins], is_bore=True, among=leads)
    if body.sizes.rim:
        _measure_rim(view, body.sizes.rim, body.outside[0].d)
    if len(geometry.housing_bodies) > 1:
        title = _("Item {item}, at {support}").format(item=body.part.item, support=body.seats[0].support)
        view.add(Text((view.at((x0 + x1) / 2)[0], view.extent.top + 4), elided(title, _LONGEST_TITLE), 0.5, 3.5))
    return view


def _draw(geometry: MountingGeometry, bodies: list[_Body], enlarged: list[Detail], scale: float, short: bool) -> View:
    """Separate blocks stand side by side."""
    first, *others = (_draw_body(geometry, body, enlarged, scale, short) for body in bodies)
    for view in others:
        shift = first.extent.right + _APART - view.extent.left
        first.entities += [moved(entity, shift, 0) for entity in view.entities]
        first.clashes += view.clashes
    return first


def _draw_bought(geometry: MountingGeometry, parts: list[Part], scale: float, short: bool) -> View:
    view = View(scale, *cutting.shortenings(geometry, parts, short))
    cutting.draw_parts(view, parts)
    cutting.draw_breaks(view, parts)
    box, xs = view.extent, [x for part in parts for polygon in part.polygons for x, _y in polygon]
    cutting.draw_axis(view, min(xs), max(xs))
    middles = sorted(((place.x0 + place.x1) / 2, box.bottom / scale) for place in geometry.bearings)
    for start, end in pairwise(middles):
        view.measure(start, end, rows(box.bottom, -1))
    return view


def _viewed_ends(body: _Body) -> dict[int, TappedHole | None]:
    """By side, with its holes. The left one also shows a foot, a shank or a split."""
    holes = {hole.side: hole for seat in body.seats for hole in seat.holes}
    return {-1: None, **holes} if body.part.prisms or body.sizes.split else dict(holes)


def _end_views(body: _Body, is_alone: bool) -> Iterator[list[Entity]]:
    """One for both ends, if they are alike."""
    ends = _viewed_ends(body)
    faces = {(hole and replace(hole, x=0.0, side=0), body.outside[-(side > 0)].d) for side, hole in ends.items()}
    is_alike = len(faces) < len(ends)
    titles = {-1: _("Both ends") if is_alike else _("Left end"), 1: _("Right end")}
    for side in [-1] if is_alike else sorted(ends):
        title = titles[side] if is_alone else _("Item {item}: {view}").format(item=body.part.item, view=titles[side])
        yield end_views.titled(end_views.end_view(side, body.sizes, body.part.prisms, ends[side]), title)


def _encloses_a_wheel(geometry: MountingGeometry) -> bool:
    wheels = (part for part in geometry.parts if part.kind == "teeth" and part.member == "shaft")
    boxes = [box for part in wheels for box in boxes_of(part)]
    return any(
        body.bore[0].x0 < box.left and box.right < body.bore[-1].x1 for body in geometry.housing_bodies for box in boxes
    )


def _remarks(geometry: MountingGeometry) -> list[str]:
    seats = geometry.housing_seats
    remarks = features.general_notes([own for seat in seats for own in seat.shoulders])
    remarks += features.lead_in_remark([lead for seat in seats for lead in seat.lead_ins])
    bodies = geometry.housing_bodies
    if len(bodies) > 1:
        remarks.append(_("Finish the soles of all blocks to one centre height. Their outside is only a suggestion."))
    else:
        remarks.append(_("Bore the seats in one setting. The outside of the housing is only a suggestion."))
    if bodies[0].split:
        remarks += features.split_remark(), _("The covers' holes are turned into the section.")
    elif bodies[0].in_halves:
        remarks.append(_("TO BE DESIGNED: the screws of its two halves, which must lie within its turning outline."))
    if _encloses_a_wheel(geometry):
        remarks.append(_("TO BE DESIGNED: the opening through which the wheel within meets its mate."))
    if bodies[0].has_flange:
        remarks.append(_("Drill the flange to suit the wheel that it carries."))
    return remarks


def housing_subject(geometry: MountingGeometry, titles: frame.Titles) -> tuple[Subject, list[str]]:
    parts = [part for part in geometry.parts if part.kind == "housing"]
    material = next((item.material for item in geometry.items if item.number == parts[0].item), "")
    titles, legible = titles._replace(material=material), _LEGIBLE / min(place.D for place in geometry.bearings)
    if not geometry.housing_seats:
        subject = Subject(
            titles,
            lambda scale, short: _draw_bought(geometry, parts, scale, short),
            lambda short: cutting.size_of(geometry, parts, short),
            legible,
        )
        return subject, [_("The pillow blocks are bought, and only pictured. There is no seat to machine.")]
    pieces = zip(parts, geometry.housing_bodies, strict=True)
    bodies = [_body_of(part, sizes, geometry.housing_seats) for part, sizes in pieces]
    enlarged = details_of([groove for body in bodies for seat in body.seats for groove in seat.grooves])
    extras = [view for body in bodies for view in _end_views(body, len(bodies) == 1)]
    extras += [end_views.split_view(body.sizes.split, body.bore) for body in bodies if body.sizes.split]

    def size(short: bool) -> Point:
        sizes = [cutting.size_of(geometry, [body.part], short) for body in bodies]
        return sum(width for width, _height in sizes), max(height for _width, height in sizes)

    extras += [detail.picture for detail in enlarged]
    subject = Subject(
        titles, lambda scale, short: _draw(geometry, bodies, enlarged, scale, short), size, legible, extras
    )
    return subject, _remarks(geometry)
