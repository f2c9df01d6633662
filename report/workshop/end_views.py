"""A housing seen along its axis, with the holes for its covers; and the face of its split, with the bolts' holes."""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise

from palier.core.drive.drilling import first_angle
from palier.core.model.profile import Profile
from palier.core.plumbing.i18n import _
from palier.core.shape.geometry import HousingBody, Prism, Split, TappedHole
from palier.core.shape.polygons import Box, box_round
from palier.core.shape.section.shapes import edge
from palier.report.drafting import frame, symbols
from palier.report.drafting.entities import CENTRE, DIMENSIONS, HIDDEN, OUTLINE, THIN, Entity, Layer, Line, Text, figure
from palier.report.drafting.strokes import arrowhead, extent
from palier.report.drafting.view import View, rows
from palier.report.painting.canvas import Point
from palier.report.workshop import features, threads

# The most that these views take on the paper, in mm.
_FACE, _WHOLE = 80.0, 125.0


def scale_within(room: float, size: float) -> float:
    return next((scale for scale in frame.SCALES if scale * size <= room), frame.SCALES[-1])


def titled(view: View, title: str) -> list[Entity]:
    box = view.extent
    text = f"{title} ({frame.scale_text(view.scale)})"
    return [*view.entities, Text(((box.left + box.right) / 2, box.top + 3), text, 0.5, 3.5)]


def ring(view: View, centre: Point, d: float, layer: Layer = OUTLINE) -> None:
    """As a line, so that figures may stand within it."""
    view.add(Line(view.scaled(symbols.round_points(centre, d / 2, steps=72)), layer))


def hole_angles(hole: TappedHole, is_split: bool) -> list[float]:
    """In degrees from the level."""
    pitch = 360 / hole.count
    first = (90.0 + first_angle(hole.count, is_split)) % pitch
    return [first + number * pitch for number in range(hole.count)]


def polar(centre: Point, radius: float, angle: float) -> Point:
    return centre[0] + radius * math.cos(math.radians(angle)), centre[1] + radius * math.sin(math.radians(angle))


def draw_holes(view: View, centre: Point, hole: TappedHole, angles: Sequence[float]) -> None:
    ring(view, centre, hole.circle, CENTRE)
    arm = hole.d / 2 + 1 / view.scale
    for angle in angles:
        view.add(*threads.end_on(view.at(*polar(centre, hole.circle / 2, angle)), hole, view.scale))
        view.add(Line(view.scaled(polar(centre, hole.circle / 2 + way * arm, angle) for way in (-1, 1)), THIN))


def _angle(view: View, start: float, end: float, text: str, inner: float, outer: float) -> None:
    """Between two directions from the axis. Its lines begin at `inner`, and its arc lies beyond `outer`."""

    def drawn(radius: float, share: float) -> list[Entity]:
        arc = symbols.round_points((0, 0), radius, start, end, 12)
        lines = [
            Line([polar((0, 0), own, angle) for own in (inner, radius + 1.5)], DIMENSIONS) for angle in (start, end)
        ]
        label = Text((0, -1.25), text, 0.5, layer=DIMENSIONS)
        angle = start + share * (end - start)
        reach = abs(label.box.right * math.cos(math.radians(angle))) + abs(2 * math.sin(math.radians(angle))) + 1.5
        x, y = polar((0, 0), radius + reach, angle)
        heads = arrowhead(arc[1], arc[0]), arrowhead(arc[-2], arc[-1])
        return [*lines, Line(arc, DIMENSIONS), *heads, label._replace(at=(x, y - 1.25))]

    view.place(drawn(outer + step, share) for step in range(5, 60, 3) for share in (0.5, 0.3, 0.7))


def _seen(profile: Profile, side: int, choose: Callable[[float, float], float]) -> list[float]:
    """The diameters that no nearer step hides, looking at the end on `side`."""
    return list(dict.fromkeys(accumulate((step.d for step in profile[::-side]), choose)))


def end_view(side: int, body: HousingBody, prisms: Sequence[Prism], hole: TappedHole | None) -> View:
    """Of the end on `side`. The left one has all of a foot, a shank or a split; else it is only the cover's face."""
    split, bores = body.split, _seen(body.bore, side, min)
    whole = side < 0 and bool(split or prisms)
    circles = _seen(body.outside, side, max)[: None if whole else 1]
    width = split.width if split and whole else circles[-1]
    corners = [(width / 2, circles[-1] / 2), *(point for prism in prisms for point in prism.outline if whole)]
    box = box_round([*corners, (-width / 2, -circles[-1] / 2)])
    faces = max(body.outside[0].d, body.outside[-1].d)  # Both have one scale.
    view = View(scale_within(_WHOLE, max(box.width, box.height)) if whole else scale_within(_FACE, faces))
    for d in (*circles, *bores):
        ring(view, (0, 0), d)
    right, (bottom, top) = view.scale * width / 2 + 3, (view.at(0, y)[1] for y in (box.bottom, box.top))
    view.add(Line([(-right, 0), (right, 0)], CENTRE), Line([(0, bottom - 3), (0, top + 3)], CENTRE))
    if split:
        _draw_flange(view, split, circles[0], width / 2, bores[-1], whole)
    beside = whole and bool(prisms)  # Below it are the widths of its foot.
    levels = rows(view.at(-width / 2)[0], -1) if beside else rows(view.extent.bottom + 3, -1)
    for d in (hole.circle, circles[0]) if hole else circles[:1]:
        start, end = ((0, -d / 2), (0, d / 2)) if beside else ((-d / 2, 0), (d / 2, 0))
        view.measure(start, end, levels, features.sized(), upright=beside)
    if whole and prisms:
        _draw_prisms(view, prisms)
    if hole:
        _measure_holes(view, hole, body.in_halves, circles[0])
    return view


def _draw_prisms(view: View, prisms: Sequence[Prism]) -> None:
    """With their widths below them, and their heights from the axis beside them."""
    for prism in prisms:
        view.add(Line(view.scaled(prism.outline), OUTLINE, closed=not prism.on))
    box = view.extent
    below, beside = rows(box.bottom + 3, -1), rows(box.right - 3, 1)
    corners = [(z, y) for prism in prisms for z, y in prism.outline if z > 0]
    ends = [(z, y) for prism in prisms if prism.on for z, y in prism.outline[-1:]]
    notes = []
    widths = dict(sorted(corners, key=lambda at: -at[1]))
    for prism in prisms:
        if holes := prism.holes:
            low, high = (choose(y for _z, y in prism.outline) for choose in (min, max))
            for z in holes.across:
                view.add(
                    *(Line(view.scaled([(z + r, low), (z + r, high)]), HIDDEN) for r in (-holes.d / 2, holes.d / 2))
                )
                view.add(Line(view.scaled([(z, low), (z, high + 2 / view.scale)]), CENTRE))
            widths[max(holes.across)] = low
            note = symbols.words(bolts_text(len(holes.across), holes.d, holes.bolt))
            notes.append(symbols.on_leader(note, [view.at(min(holes.across), low)], -1, -2.0))
    for z, y in sorted(widths.items()):
        view.measure((-z, y), (z, y), below)
    for places in notes:
        view.place(places)
    for y, z in sorted({y: z for z, y in sorted(corners) if (z, y) not in ends}.items(), reverse=True):
        view.measure((0, 0), (z, y), beside, upright=True)


def _draw_flange(view: View, split: Split, face: float, half: float, bore: float, whole: bool) -> None:
    t = split.thickness
    for way in (-1, 1):
        view.add(Line(view.scaled([(way * bore / 2, 0), (way * half, 0)]), OUTLINE))
        if whole:
            z = way * math.sqrt(max(face**2 / 4 - t**2, 0))
            view.add(Line(view.scaled([(z, t), (way * half, t), (way * half, -t), (z, -t)]), OUTLINE))
    if whole:
        view.measure((-half, 0), (-half, t), rows(view.at(-half)[0] + 3, -1), upright=True)


def _measure_holes(view: View, hole: TappedHole, is_split: bool, face: float) -> None:
    angles, r = hole_angles(hole, is_split), hole.circle / 2
    draw_holes(view, (0, 0), hole, angles)
    inner, outer = view.scale * (r + hole.d / 2) + 1, view.scale * face / 2
    _angle(view, angles[0], angles[1], f"{hole.count}×{figure(360 / hole.count)}°", inner, outer)
    if is_split:
        _angle(view, 0, angles[0], f"{figure(angles[0])}°", inner, outer)
    x, y = view.at(*polar((0, 0), hole.circle / 2, min(angles, key=lambda at: abs(at - 150))))
    note, rim = symbols.words(threads.holes_text(hole)), [(x, y + view.scale * hole.d / 2)]
    # Above the view, and not beside it, where it would take as much paper again.
    places = ((place, extent(place)) for place in symbols.on_leader(note, rim, 1))
    view.place(place for place, box in places if box.top > outer + 6 and box.left > x - 1)


def split_view(split: Split, bore: Profile) -> list[Entity]:
    """One half, looking into its bore."""
    x0, x1, half = bore[0].x0, bore[-1].x1, split.width / 2
    view = View(scale_within(_WHOLE, max(x1 - x0, split.width)))
    view.add(Line(view.scaled(Box(x0, -half, x1, half).corners), OUTLINE, closed=True))
    view.add(*(Line(view.scaled(edge(bore), way), OUTLINE) for way in (1, -1)))
    for left, right in pairwise(bore):
        r = min(left.d, right.d) / 2
        view.add(Line(view.scaled([(left.x1, r), (left.x1, -r)]), OUTLINE))
    view.add(Line([(view.at(x0)[0] - 3, 0), (view.at(x1)[0] + 3, 0)], CENTRE))
    body = view.extent
    for x, z in split.bolts:
        for way in (1, -1):
            draw_bolt_hole(view, (x, way * z), split.hole)
    # Each from the left face, since they are drilled in one setting.
    for x, z in split.bolts:
        view.measure((x0, -half), (x, -z), rows(body.bottom + 2, -1))
    for z, x in sorted({z: x for x, z in split.bolts}.items()):
        view.measure((x, -z), (x, z), rows(body.right, 1), upright=True)
    view.measure((x1, -half), (x1, half), rows(body.right, 1), upright=True)
    x, z = max(split.bolts, key=lambda bolt: (bolt[1], -bolt[0]))
    view.place(symbols.on_leader(symbols.words(bolts_text(2 * len(split.bolts), split.hole, f"M{figure(split.bolt)}")),
                                 [view.at(x, z + split.hole / 2)], 1, 0.4))  # fmt: skip
    return titled(view, _("Face of the split"))


def bolts_text(count: int, hole: float, bolt: str) -> str:
    return _("{count}× Ø{hole} through, for {bolt}").format(count=count, hole=figure(hole), bolt=bolt)


def draw_bolt_hole(view: View, centre: Point, d: float) -> None:
    ring(view, centre, d)
    (x, y), arm = view.at(*centre), view.scale * d / 2 + 1.2
    view.add(Line([(x - arm, y), (x + arm, y)], THIN), Line([(x, y - arm), (x, y + arm)], THIN))
