"""The sheet of a turned part: its section, with every size once, and an end view where it is not round."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, combinations, islice
from typing import Any, NamedTuple

from palier.core.plumbing.i18n import _
from palier.core.shape.geometry import Line as Edge
from palier.core.shape.geometry import Polygon
from palier.core.shape.polygons import Box, box_round
from palier.core.shape.section.shapes import below
from palier.report.drafting import frame, symbols
from palier.report.drafting.arranging import Subject
from palier.report.drafting.entities import (
    CENTRE,
    MEASURED,
    OUTLINE,
    THIN,
    Dimension,
    Entity,
    Hatch,
    Line,
    length_of,
    moved,
)
from palier.report.drafting.strokes import edges
from palier.report.drafting.view import View, rows, text_places
from palier.report.drawing.cuts import material_along
from palier.report.painting.canvas import Point
from palier.report.workshop import features
from palier.report.workshop.profiles import Chamfer, chamfered, cylinders, faces, seen_edges, skew_edges

# On the paper, in mm.
_HATCH, _RESERVED, _APART, _LEAST_DIAMETER, _LARGEST_DIAMETER = 2.2, 24.0, 14.0, 70.0, 170.0


class Length(NamedTuple):
    x0: float
    x1: float
    wording: str = MEASURED


class Finish(NamedTuple):
    """Of the cylinder `d`, or else of the face at `x`. The run-out is to the datum A; a face's may be a parallelism."""

    runout_um: float | None = None
    Ra_um: float | None = None
    d: float | None = None
    x: float | None = None
    is_parallel: bool = False


@dataclass(frozen=True)
class Place:
    """Where a part's x = 0 lies along its shaft, and the way that its x runs. Like parts are equal in any place."""

    origin: float = field(default=0.0, compare=False)
    way: int = field(default=1, compare=False)


class Turned(NamedTuple):
    """What makes one part, from x = 0. Parts that are equal in all this are made from one sheet.

    `profile` is the upper half of its blank, with sharp corners. `wordings` are by diameter, and `lengths` those that
    matter; the others follow from the profile. Corners between the `formed` radii are given by a table or a note.
    The section has the `cut` loops and the `uncut` ones, or else both halves of the profile.
    The datum A is the axis of the diameter `datum`, or with none the left face.
    """

    profile: Polygon
    wordings: tuple[tuple[float, str], ...] = ()
    lengths: tuple[Length, ...] = ()
    chamfers: tuple[Chamfer, ...] = ()
    finishes: tuple[Finish, ...] = ()
    datum: float | None = None
    formed: tuple[float, float] = (0.0, 0.0)
    cut: tuple[Polygon, ...] = ()
    uncut: tuple[Polygon, ...] = ()
    lines: tuple[Edge, ...] = ()
    thin: tuple[Edge, ...] = ()
    centres: tuple[Edge, ...] = ()
    callouts: tuple[tuple[Point, str], ...] = ()
    remarks: tuple[str, ...] = ()
    shown: Polygon = ()
    """Of a nut: its profile to the crests of the thread."""
    place: Place = Place()

    @property
    def box(self) -> Box:
        return box_round(self.profile)

    def plus(self, **more: Sequence[Any]) -> "Turned":
        """With these added to its fields of the same names."""
        longer: dict[str, Any] = {key: (*getattr(self, key), *own) for key, own in more.items()}
        return self._replace(**longer)

    @property
    def chips(self) -> list[Polygon]:
        """The triangle that each chamfer takes off, in its place along the shaft."""
        found = []
        for chamfer in self.chamfers:
            ends = [point for point in chamfered(self.profile, [chamfer]) if point not in self.profile]
            if len(ends) == 2:
                corners = (*ends, (chamfer.x, chamfer.r))
                found.append(tuple((self.place.origin + self.place.way * x, r) for x, r in corners))
        return found

    def is_formed(self, r: float) -> bool:
        return self.formed[0] < r < self.formed[1]

    @property
    def skew_corners(self) -> list[Point]:
        """The ends of its cones."""
        return [at for own in skew_edges(self.profile) if not self.is_formed((own[0][1] + own[1][1]) / 2) for at in own]


class EndView(NamedTuple):
    """Seen from the left, and so placed on the right. `draw` works about the origin, within a `width`."""

    draw: Callable[[View], None]
    width: float


def _draw_section(view: View, part: Turned) -> None:
    whole = chamfered(part.shown or part.profile, part.chamfers)
    cut = [chamfered(loop, part.chamfers) for loop in part.cut or (part.profile, below(part.profile))]
    uncut = [chamfered(loop, part.chamfers) for loop in part.uncut]
    view.add(Hatch([view.scaled(loop) for loop in cut], 45, _HATCH))
    for loop in (*cut, *uncut):
        sides = edges(loop)
        if on_axis := next((at for at, (start, end) in enumerate(sides, 1) if start[1] == end[1] == 0), 0):
            view.add(Line(view.scaled([*loop[on_axis:], *loop[:on_axis]]), OUTLINE))
        else:
            view.add(Line(view.scaled(loop), OUTLINE, closed=True))
    top = {half: max(half * y for loop in (*cut, *uncut) for _x, y in loop) for half in (1, -1)}
    for (x, high), (_x, low) in seen_edges(whole):
        view.add(*(Line(view.scaled([(x, min(high, top[half])), (x, low)], half), OUTLINE) for half in (1, -1)))
    for group, layer in ((part.lines, OUTLINE), (part.thin, THIN), (part.centres, CENTRE)):
        view.add(*(Line(view.scaled(line), layer) for line in group))
    view.add(Line([(-3.0, 0.0), (view.at(part.box.right)[0] + 3, 0.0)], CENTRE))


def _crossed(part: Turned, x: float, r: float, side: int) -> float:
    """How much metal an extension line would cross or skim, from a corner to that side."""
    stretches = (own for off in (-1e-4, 1e-4) for own in material_along([part.profile], r + off))
    return sum(max(side * ((start, end)[side > 0] - x), 0.0) - max(side * ((end, start)[side > 0] - x), 0.0)
               for start, end in stretches)  # fmt: skip


def _diameter_ends(part: Turned) -> dict[float, tuple[float, int]]:
    """By radius, the smallest first: where its extension lines start, and the side to which it lies open."""
    places, count, found = cylinders(part.profile), {-1: 0, 1: 0}, {}
    for x, r in (*part.skew_corners, max(part.profile, key=lambda point: point[1])):
        places.setdefault(r, (x, x))
    for r, (x0, x1) in sorted(places.items()):
        if r > 0 and not part.is_formed(r):
            ends, gaps = {-1: x0, 1: x1}, {-1: x0, 1: part.box.right - x1}
            side = min(ends, key=lambda own: (round(_crossed(part, ends[own], r, own), 3), gaps[own] > 0, count[own]))
            found[r], count[side] = (ends[side], side), count[side] + 1
    return found


def _diameters(view: View, part: Turned, body: Box) -> dict[float, Dimension]:
    """One whose figure is longer than itself goes outside the others, where none of their lines crosses it."""
    wanted, placed, taken = [], {}, {-1: 0, 1: 0}
    for r, (x, side) in _diameter_ends(part).items():
        wording = next((text for d, text in part.wordings if abs(d - 2 * r) < 2e-3), features.sized())
        wanted.append((r, side, view.dimension((x, -r), (x, r), wording, True)))
    for r, side, bare in sorted(wanted, key=lambda own: not any(text_places(own[2], 0))):
        levels = rows(body.left, -1) if side < 0 else rows(body.right + 2, 1)
        lines = (bare._replace(level=level) for level in levels[taken[side] :][:12] or levels)
        (found,) = view.place([own] for line in lines for own in list(text_places(line, 0)) or text_places(line, 4))
        assert isinstance(found, Dimension)
        placed[2 * r], taken[side] = found, levels.index(found.level) + 1
    return placed


def lengths_of(part: Turned) -> list[Length]:
    """Those that matter, then the whole, each wall, and the least gaps: until every face is placed, and none twice."""
    heights = _stations(part)
    xs = sorted(heights)
    walls = []
    for x, spans in faces(part.profile).items():
        stretches = material_along([part.profile], sum(spans[-1]) / 2) if x in heights else []
        walls += [Length(*own) for own in stretches if any(abs(x - end) < 1e-6 for end in own)]
    gaps = sorted((Length(*pair) for pair in combinations(xs, 2)), key=lambda own: own.x1 - own.x0)
    group, found = {x: x for x in xs}, []
    for length in (*part.lengths, Length(xs[0], xs[-1]), *walls, *gaps):
        x0, x1 = (min(xs, key=lambda x: abs(x - end)) for end in sorted(length[:2]))
        if abs(x1 - x0 - abs(length.x1 - length.x0)) > 2e-3:
            continue
        if group[x0] != group[x1]:
            group = {x: group[x0] if own == group[x1] else own for x, own in group.items()}
            found.append(Length(x0, x1, length.wording))
    if not any((own.x0, own.x1) == (xs[0], xs[-1]) for own in found):
        found.append(Length(xs[0], xs[-1], features.FOR_REFERENCE))
    return sorted(found, key=lambda own: own.x1 - own.x0)


def _stations(part: Turned) -> dict[float, float]:
    """The places along the axis that take a dimension, each with the radius that its extension line starts from."""
    found = dict(part.skew_corners)
    for x, spans in faces(part.profile).items():
        if not all(part.is_formed(low + 0.02) and part.is_formed(high - 0.02) for low, high in spans):
            found[x] = max(found.get(x, 0.0), spans[-1][1])
    return found


def _is_within(part: Turned, x: float, r: float) -> bool:
    """Whether a face looks into the bore, with metal all round it."""
    outwards = material_along([tuple((y, along) for along, y in part.profile)], x + 1e-4)
    back = material_along([tuple((y, along) for along, y in part.profile)], x - 1e-4)
    return all(any(high > r + 1e-3 for _low, high in side) for side in (outwards, back))


def _lengths(view: View, part: Turned, body: Box) -> None:
    """Below the part, or within the recess that one of its faces looks into."""
    heights = _stations(part)
    for x, r in part.skew_corners:  # Their lines come close together, and later than the first figures.
        view.reserve(view.at(x, -r), (view.at(x)[0], body.bottom - _RESERVED))
    for x0, x1, wording in lengths_of(part):
        outside = view.dimension((x0, -heights[x0]), (x1, -heights[x1]), wording)
        under = (own for level in rows(body.bottom, -1) for own in text_places(outside._replace(level=level), 6))
        view.place([choice] for choice in chain(_in_recess(view, part, Length(x0, x1, wording)), under))


def _in_recess(view: View, part: Turned, length: Length) -> Iterator[Dimension]:
    """From face to face, with its figure off the metal."""
    ends = {x: own[-1] for x, own in faces(part.profile).items() if x in length[:2]}
    inner = [span for x, span in ends.items() if _is_within(part, x, span[1])]
    if len(ends) < 2 or not inner or min(high for _low, high in ends.values()) < min(inner)[1] - 1e-3:
        return
    low, high = min(inner)
    low *= low > part.box.bottom
    for r in (low + share * (high - low) for share in (0.6, 0.3, 0.45, 0.75, 0.15)):
        bare = view.dimension((length.x0, r), (length.x1, r), length.wording)
        for own in text_places(bare._replace(level=bare.first[1]), 2):
            middle, half = own.middle / view.scale, length_of(own.text) / 2 / view.scale
            metal = material_along([part.profile], r + 2 / view.scale)
            if not any(start < middle + half and middle - half < end for start, end in metal):
                yield own


def _sign(finish: Finish) -> list[Entity]:
    if not (finish.is_parallel and finish.runout_um):
        return symbols.finish(finish.runout_um, "A", finish.Ra_um)
    rough = symbols.roughness(finish.Ra_um) if finish.Ra_um else []
    return symbols.parallelism(finish.runout_um, "A") + [moved(entity, 0, symbols.CELL) for entity in rough]


def _on_cylinder(view: View, part: Turned, finish: Finish) -> Iterator[list[Entity]]:
    r = min(cylinders(part.profile), key=lambda own: abs(2 * own - (finish.d or 0.0)))
    x0, x1 = max(((a[0], b[0]) for a, b in edges(part.profile) if a[1] == b[1] == r), key=lambda xs: abs(xs[1] - xs[0]))
    is_bore = any(start < (x0 + x1) / 2 < end for start, end in material_along([part.profile], r + 1e-3))
    xs = [x0 + share * (x1 - x0) for share in (0.5, 0.3, 0.7)]
    ways = [
        symbols.on_leader(_sign(finish), [view.at(x, half * r) for x in xs], -half if is_bore else half)
        for half in ((-1, 1) if is_bore else (1, -1))
    ]
    return chain.from_iterable(zip(*ways, strict=True))


def _on_face(view: View, part: Turned, finish: Finish, body: Box) -> Iterator[list[Entity]]:
    x, spans = min(faces(part.profile).items(), key=lambda own: abs(own[0] - (finish.x or 0.0)))
    r = spans[-1][1]
    has_metal_left = any(start < x - 1e-4 < end for start, end in material_along([part.profile], r - 1e-3))
    return symbols.on_face(_sign(finish), view.at(x, r), body.top + 1, 1 if has_metal_left else -1)


def _callout(view: View, part: Turned, at: Point, text: str) -> None:
    """Away from the nearer face; or into a bore, whose upper half may have a keyway."""
    side, sign = 1 if 2 * at[0] > part.box.right else -1, symbols.words(text)
    is_bore = any(start - 1e-3 <= at[0] <= end + 1e-3 for start, end in material_along([part.profile], at[1] * 1.04))
    ways = [(-1, 1, -side), (-1, -1, side), (-1, 1, side)] if is_bore else [(-1, -1, side), (1, 1, side)]
    leaders = (
        symbols.on_leader(sign, [view.at(at[0], half * at[1])], way, towards * lean)
        for half, way, towards in ways
        for lean in (0.8, 0.3, 1.6)
    )
    view.place(islice(chain.from_iterable(zip(*leaders, strict=True)), 180))


def _draw(part: Turned, end_view: EndView | None, scale: float) -> View:
    view = View(scale)
    _draw_section(view, part)
    radius = view.at(0, part.box.top)[1]
    body = Box(0.0, -radius, view.at(part.box.right)[0], radius)
    for r, (x, side) in _diameter_ends(part).items():
        for half in (1, -1):
            view.reserve(view.at(x, half * r), ((body.left, body.right)[side > 0] + side * _RESERVED, half * r * scale))
    # Past the end of ISO 286's table there is no run-out, which may leave nothing to say.
    finishes = [own for own in part.finishes if own.runout_um or own.Ra_um]
    # The sign of a face cannot go round another, so the outermost come first.
    on_faces = [own for own in finishes if own.x is not None]
    for finish in sorted(on_faces, key=lambda own: min(own.x or 0.0, part.box.right - (own.x or 0.0))):
        view.place(_on_face(view, part, finish, body))
    _lengths(view, part, body)
    diameters = _diameters(view, part, body)
    if any(own.runout_um for own in part.finishes):
        _mark_datum(view, part, diameters, body)
    for finish in (own for own in finishes if own.d is not None):
        view.place(_on_cylinder(view, part, finish))
    for chamfer in part.chamfers:
        if chamfer.text:
            _callout(view, part, chamfer.middle(part.shown or part.profile), chamfer.text)
    for at, text in part.callouts:
        _callout(view, part, at, text)
    if end_view:
        end = View(scale)
        end_view.draw(end)
        shift = view.extent.right + _APART - end.extent.left
        view.entities += [moved(entity, shift, 0.0) for entity in end.entities]
        view.clashes += end.clashes
    return view


def _mark_datum(view: View, part: Turned, diameters: dict[float, Dimension], body: Box) -> None:
    """In line with a dimension of a diameter, it is that diameter's axis."""
    if (datum := part.datum) is None:
        foot = view.at(0, -faces(part.profile)[0.0][-1][1])
        view.place(symbols.face_datum_places("A", foot, body.bottom))
        return
    line = diameters[min(diameters, key=lambda d: abs(d - datum))]
    ends = (symbols.datum_places("A", (line.level, way * abs(line.first[1])), way) for way in (-1, 1))
    view.place(chain.from_iterable(zip(*ends, strict=True)))


def turned_subject(
    part: Turned, titles: frame.Titles, end_view: EndView | None = None, extras: Sequence[Sequence[Entity]] = ()
) -> tuple[Subject, list[str]]:
    d = 2 * part.box.top
    size = part.box.right + (end_view.width if end_view else 0.0), d
    # A small ring gains nothing by filling the paper.
    largest = max(1.0, _LARGEST_DIAMETER / max(d, part.box.right))
    legible = min(_LEAST_DIAMETER / d, largest / 2.5)
    subject = Subject(
        titles,
        lambda scale, _short: _draw(part, end_view, scale),
        lambda _short: size,
        legible,
        extras,
        largest=largest,
    )
    usual = _("Fits, run-outs, roughness and chamfers are usual values, and follow from no check.")
    return subject, [*features.general_notes(()), *part.remarks, usual]
