"""The dimensions that a shaft and a bore have in common."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, pairwise

from palier.core.fits.iso286 import Zone
from palier.core.plumbing.i18n import _
from palier.core.shape.geometry import Groove, LeadIn, Shoulder, TappedHole, ThreadFeature
from palier.core.shape.polygons import Box
from palier.report.drafting import symbols
from palier.report.drafting.entities import MEASURED, Dimension, Entity, figure, length_of
from palier.report.drafting.strokes import ARROWHEAD
from palier.report.drafting.view import View, rows, text_places
from palier.report.painting.canvas import Point
from palier.report.workshop.threads import holes_text

# A length that follows from the others.
FOR_REFERENCE = f"({MEASURED})"
_SHARES = (0.5, 0.3, 0.7, 0.15, 0.85, 0.95, 0.05)
_OFF_FACE = 0.5


def sized(fit: str = "", deviations: tuple[float, float] | None = None) -> str:
    """The wording of a diameter. Its deviations are typed in, since some programs drop those of a DXF dimension."""
    wording = f"Ø{MEASURED} {fit}".strip()
    if not deviations:
        return wording
    limits = str(Zone(0, fit or "?", *deviations)).rpartition(" ")[2]
    if deviations[0] == deviations[1]:
        limits = _("measured {deviation}").format(deviation=limits.partition("/")[0])
    return f"{wording} ({limits})"


def threaded(thread: ThreadFeature, fit: str) -> str:
    return f"M{MEASURED}×{figure(thread.pitch)}-{fit}"


def general_notes(shoulders: Sequence[Shoulder]) -> list[str]:
    notes = [_("Dimensions in mm. General tolerances ISO 2768-mK. Ra 3.2 where not marked. Break sharp edges.")]
    return notes + [_("No fillet may be larger than marked.")] * any(shoulder.fillet for shoulder in shoulders)


def datum_name(count: int) -> str:
    return "A-B" if count > 1 else "A"


def _across(view: View, x0: float, x1: float, d: float, wording: str) -> list[Dimension]:
    """Dimensions straight through a length, short of any break in it."""
    x1 = min([x1, *(start for start in view.along.breaks if x0 < start < x1)])
    # Too near a face, a line would be taken for it.
    shares = [at for at in _SHARES if at == 0.5 or min(at, 1 - at) * (x1 - x0) * view.scale > _OFF_FACE]
    made = (view.dimension((x, -d / 2), (x, d / 2), wording, True) for x in (x0 + at * (x1 - x0) for at in shares))
    return [dimension._replace(level=dimension.first[0]) for dimension in made]


def _beside(view: View, x0: float, x1: float, d: float, wording: str, body: Box) -> Iterator[Dimension]:
    """Dimensions beyond the nearer end of the view."""
    is_left = view.at(x0)[0] - body.left <= body.right - view.at(x1)[0]
    x = x0 if is_left else x1
    bare = view.dimension((x, -d / 2), (x, d / 2), wording, True)
    for level in rows(body.left, -1) if is_left else rows(body.right + 3, 1):
        yield from text_places(bare._replace(level=level), 3)


def diameter(view: View, x0: float, x1: float, d: float, wording: str, floor: float | None = None) -> Dimension:
    """Across the length from `x0` to `x1`. A text that does not fit there goes above it, or below a `floor`."""
    lines, radius = _across(view, x0, x1, d, wording), view.at(0, d / 2)[1]
    inside = [place for line in lines for place in text_places(line, 0)]
    half = length_of(lines[0].text) / 2
    start, way = (radius + ARROWHEAD + 0.5, 1) if floor is None else (floor - 1.5, -1)
    outside = (line._replace(middle=start + way * (half + 4 * step)) for step in range(24) for line in lines)
    (placed,) = view.place([place] for place in chain(inside, outside))
    assert isinstance(placed, Dimension)
    return placed


def diameter_beside(view: View, x0: float, x1: float, d: float, wording: str, body: Box) -> Dimension:
    (placed,) = view.place([place] for place in _beside(view, x0, x1, d, wording, body))
    assert isinstance(placed, Dimension)
    return placed


def groove_place(
    view: View, groove: Groove, faces: Sequence[Shoulder], stations: Sequence[Point], levels: Sequence[float]
) -> None:
    """Its loaded flank from the shoulder that it works against, at its own seat or another; else from a near face."""
    r, middle = math.copysign(groove.seat / 2, levels[0] - view.at(0)[1]), (groove.x0 + groove.x1) / 2
    ends = max(x for x, _r in stations if x < middle), min(x for x, _r in stations if x > middle)
    facing = [
        own.x for own in faces if abs(own.seat - groove.seat) < 1e-6 and ends[0] - 1e-6 <= own.x <= ends[1] + 1e-6
    ]
    opposing = [own.x for own in faces if own.support and (own.x - middle) * own.side > 0]
    datum = min(facing or opposing or ends, key=lambda x: abs(x - middle))
    view.measure((datum, r), (groove.x1 if datum < middle else groove.x0, r), [*levels[1::-1], *levels[2:]])


def chain_lengths(view: View, stations: Sequence[Point], wordings: Mapping[int, str], levels: Sequence[float]) -> None:
    """From each station to the next, the longest first. `wordings` are by the number of the link."""
    links = sorted(enumerate(pairwise(stations)), key=lambda link: link[1][0][0] - link[1][1][0])
    for number, (start, end) in links if len(links) > 1 else ():
        view.measure(start, end, levels, wordings.get(number, MEASURED))


def _in_either_half(view: View, sign: Sequence[Entity], tip: Point, outwards: int, side: int, *others: float) -> None:
    """In whichever half has room nearest to the `tip`. The leader leans towards `side`, or by one of the `others`."""
    leaders = [
        symbols.on_leader(sign, [view.at(tip[0], half * tip[1])], half * outwards, side * lean)
        for half in (-1, 1)
        for lean in (0.6, 0.25, 1.2, 2.2, *others)
    ]
    view.place(choice for choices in zip(*leaders, strict=True) for choice in choices)


def fillet_note(view: View, shoulder: Shoulder) -> None:
    if shoulder.fillet <= 0:
        return
    inset, outwards = 0.29 * shoulder.fillet, 1 if shoulder.d > shoulder.seat else -1
    tip = shoulder.x - shoulder.side * inset, shoulder.seat / 2 + outwards * inset
    _in_either_half(view, symbols.words(f"R{figure(shoulder.fillet)}"), tip, outwards, -shoulder.side)


def holes_note(view: View, hole: TappedHole) -> None:
    tip = view.at(hole.x, -(hole.circle or hole.d / 2) / 2)
    sign = symbols.words(holes_text(hole))
    view.place(chain(symbols.on_leader(sign, [tip], -1, 0.7 * hole.side), symbols.on_leader(sign, [tip], -1)))


def lead_in_text(lead: LeadIn) -> str:
    return f"{figure(lead.length)}×{figure(lead.angle_deg)}°"


def _commonest(leads: Sequence[LeadIn]) -> str:
    """The size that a note can give for several."""
    return next((text for text, count in Counter(map(lead_in_text, leads)).most_common(1) if count > 1), "")


def lead_in_remark(leads: Sequence[LeadIn]) -> list[str]:
    text = _("Lead-in chamfers {size} to the axis, where not marked.")
    return [text.format(size=size)] if (size := _commonest(leads)) else []


def lead_in_notes(view: View, leads: Sequence[LeadIn], is_bore: bool = False, among: Sequence[LeadIn] = ()) -> None:
    """Each one's length and its angle to the axis, unless the remark on all that it is `among` gives them."""
    for lead in (own for own in leads if lead_in_text(own) != _commonest(among or leads)):
        x, r = lead.x - lead.side * lead.length / 2, (lead.d + (lead.depth if is_bore else -lead.depth)) / 2
        way = -1 if is_bore else 1
        _in_either_half(view, symbols.words(lead_in_text(lead)), (x, r), way, way * lead.side, -0.5)


def split_remark() -> str:
    return _(
        "Two halves: mill the split, bolt and dowel it with two pins, and only then bore. Its flange and bolts have "
        "usual proportions, and are not calculated."
    )
