"""What a housing and a casing have in common: a row of bores on one axis."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from palier.core.model.profile import TOUCH, Profile, ProfileStep
from palier.core.shape.geometry import HousingSeat, LeadIn, Polygon
from palier.core.shape.polygons import Box
from palier.report.drafting import symbols
from palier.report.drafting.entities import SMALL_PARTS, THIN, Dimension, Line
from palier.report.drafting.strokes import edges
from palier.report.drafting.view import View
from palier.report.painting.canvas import Point
from palier.report.workshop import features

# A rest of a seat's bore that is shorter than this, in diameters, is machined with the seat.
_SHORT_REST = 0.15
# The rest of a seat's bore only has to let a ring or a spacer pass.
_PASSED_FIT = "H11"


def plain_bores(bore: Profile, seats: Sequence[HousingSeat]) -> Iterator[tuple[ProfileStep, str]]:
    """What is neither a seat nor a groove nor a thread, with its class."""
    for step in bore:
        is_passed = any(abs(seat.D - step.d) < TOUCH for seat in seats)
        spans = [(seat.x0, seat.x1, seat.D) for seat in seats]
        spans += [(own.x0, own.x1, own.d) for seat in seats for own in seat.grooves]
        spans += [(own.x0, own.x1, own.d) for seat in seats for own in seat.threads]
        taken = sorted((x0, x1) for x0, x1, d in spans if abs(d - step.d) < TOUCH and x0 < step.x1 and step.x0 < x1)
        ends = [step.x0, *(x for own in taken for x in own), step.x1]
        for x0, x1 in zip(ends[::2], ends[1::2], strict=True):
            if x1 - x0 > (_SHORT_REST * step.d if taken else TOUCH):
                yield ProfileStep(x0, x1, step.d), _PASSED_FIT if is_passed else ""


def seat_limits(bore: Profile, seats: Sequence[HousingSeat]) -> list[Point]:
    """Where a seat's tolerance ends in a bore that goes on, or gives way to another seat's."""
    rests = [x for step, fit in plain_bores(bore, seats) if fit for x in (step.x0, step.x1)]
    limits = [(x, -seat.D / 2) for seat in seats for x in (seat.x0, seat.x1) if x in rests]
    for left, right in pairwise(seats):
        if left.D == right.D and left.fit != right.fit and left.x1 not in rests:
            limits.append((left.x1, -left.D / 2))
    return [(x, y) for x, y in limits if any(step.x0 + TOUCH < x < step.x1 - TOUCH for step in bore)]


def chamfered(polygon: Polygon, leads: Sequence[LeadIn]) -> Polygon:
    points = list[Point]()
    for (x, y), (next_x, _next_y) in edges(polygon):
        lead = next((own for own in leads if math.dist((x, abs(y)), (own.x, own.d / 2)) < 10 * TOUCH), None)
        if lead is None:
            points.append((x, y))
            continue
        corner = [(x - lead.side * lead.length, y), (x, y + math.copysign(lead.depth, y))]
        points += corner if abs(next_x - x) < TOUCH else corner[::-1]
    return tuple(points)


def draw_marks(view: View, bore: Profile, seats: Sequence[HousingSeat], leads: Sequence[LeadIn]) -> None:
    """The edges of the lead-ins, the roots of the threads, and the limits of the seats."""
    for lead in leads:
        x, mouth = lead.x - lead.side * lead.length, lead.d / 2 + lead.depth
        view.add(*(Line(view.scaled([(at, r), (at, -r)]), SMALL_PARTS) for at, r in ((x, lead.d / 2), (lead.x, mouth))))
    for thread in (thread for seat in seats for thread in seat.threads):
        roots = [(thread.x0, thread.d / 2), (thread.x1, thread.d / 2)]
        view.add(*(Line(view.scaled(roots, half), THIN) for half in (1, -1)))
    view.add(*(Line(view.scaled([(x, y), (x, -y)]), THIN) for x, y in seat_limits(bore, seats)))


def stations_of(bore: Profile, seats: Sequence[HousingSeat]) -> list[Point]:
    """Its faces, and the ends of its threads and seats, from left to right. Grooves are dimensioned apart."""
    flanks = [x for seat in seats for groove in seat.grooves for x in (groove.x0, groove.x1)]
    faces = [(x, -step.d / 2) for step in sorted(bore, key=lambda step: step.d) for x in (step.x0, step.x1)]
    faces = [face for face in faces if all(abs(face[0] - flank) > 10 * TOUCH for flank in flanks)]
    cut = [(x, -own.d / 2) for seat in seats for own in seat.threads for x in (own.x0, own.x1)]
    return sorted({round(x, 3): (x, y) for x, y in (*cut, *seat_limits(bore, seats), *faces)}.values())


def seat_diameters(view: View, seat: HousingSeat, box: Box) -> Dimension:
    """With those of its threads. Returns that of the seat itself."""
    bore = features.diameter_beside(view, seat.x0, seat.x1, seat.D, features.sized(seat.fit, seat.deviations_um), box)
    for thread in seat.threads:
        features.diameter(view, thread.x0, thread.x1, thread.d, features.threaded(thread, "6H"))
    return bore


def seat_tolerances(view: View, seat: HousingSeat, bore: Dimension, box: Box, datum: str) -> None:
    """The signs stand outside the part, on the extension lines of the faces that they govern."""
    edge = box.left if bore.level < box.left else box.right
    tips = [(edge + share * (bore.level - edge), bore.second[1]) for share in (0.5, 0.3, 0.7)]
    if sign := symbols.finish(seat.runout_um, datum * (datum != "A"), seat.Ra_um):
        view.place(symbols.on_any_leader(sign, tips))


def face_tolerances(view: View, seat: HousingSeat, box: Box, datum: str) -> None:
    """Before the other signs, since the extension line of a face cannot go round them."""
    for shoulder in seat.shoulders:
        if shoulder.runout_um:
            foot = view.at(shoulder.x, shoulder.seat / 2)
            view.place(symbols.on_face(symbols.run_out(shoulder.runout_um, datum), foot, box.top + 1, -shoulder.side))
