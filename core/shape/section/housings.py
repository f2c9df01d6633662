"""The housing, in each of its forms."""

from functools import partial
from itertools import pairwise

from palier.core.families.outline import moved
from palier.core.model.profile import TOUCH, largest
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import listed, show
from palier.core.shape.assembly import assembly_of
from palier.core.shape.brief import Station
from palier.core.shape.features import cover_screwing
from palier.core.shape.geometry import Point, Polygon, Prism, Split
from palier.core.shape.housing import HousingShape
from palier.core.shape.housing_bodies import grooved_bore, split_of
from palier.core.shape.names import block_id
from palier.core.shape.plan import Plan
from palier.core.shape.section.bodies import hole_notch
from palier.core.shape.section.shapes import Sheet, below, edge

_STUD_CIRCLE = 0.85
# By form: in one piece, and split.
_HALVES = N_("Housing in two halves")
_NAMES = {
    "body": (N_("Housing"), _HALVES), "blocks": (N_("Block"), N_("Block in two halves")), "hub": (N_("Hub"), _HALVES),
    "sheave": (N_("Sheave"), _HALVES), "eye": (N_("Eye of a rod"), _HALVES),
}  # fmt: skip


def add_housing(sheet: Sheet, plan: Plan) -> None:
    """One part, or one for each block. The lower half also cuts through a foot or a shank."""
    brief, blocks = plan.brief, plan.housing.blocks
    for number, shape in enumerate(blocks or (plan.housing,)):
        ats = [number] if blocks else range(len(brief.stations))
        bore = grooved_bore(plan, number)
        ends = plan.end_beside(ats[0], -1), plan.end_beside(ats[-1], 1)
        left, right = (cover_screwing(plan, end)[1] if plan.covers else None for end in ends)
        back = outside_edge(shape)
        upper, lower = (
            (*edge(bore), *hole_notch(right, True), *half[::-1], *hole_notch(left, False))
            for half in (back, _with_prisms(back, shape.prisms))
        )
        id = block_id(brief.stations[number]) if blocks else "housing"
        item = sheet.order_later(id, partial(_worded, plan, shape, number), _(brief.materials[1]))
        turned = (*edge(bore), *back[::-1])
        sheet.add(id, "housing", "housing", (upper, below(lower)), item, turned=turned, prisms=shape.prisms)
        _mark(sheet, shape)


def _worded(plan: Plan, shape: HousingShape, number: int) -> tuple[str, str]:
    """Its name and its sizes. Whether it is split takes the whole order of assembly to find out."""
    split = assembly_of(plan).split
    sizes = _sizes(shape, plan.brief.stations[number], split_of(plan, shape.outside) if split else None)
    return _(_NAMES["hub" if shape.rims else plan.brief.form][split]), sizes


def outside_edge(shape: HousingShape) -> Polygon:
    """Of what is turned, from left to right."""
    first, *rest = edge(shape.outside)
    return (first, *(shape.sheave.outline() if shape.sheave else ()), *rest)


def _with_prisms(back: Polygon, prisms: tuple[Prism, ...]) -> Polygon:
    """A plain outside, with each prism standing on the last."""
    if not prisms:
        return back
    depths = pairwise((back[0][1], *(-min(y for _z, y in prism.outline) for prism in prisms)))
    steps = [(prism, depth) for prism, pair in zip(prisms, depths, strict=True) for depth in pair]
    left, right = [(prism.x0, depth) for prism, depth in steps], [(prism.x1, depth) for prism, depth in steps]
    return tuple(dict.fromkeys((back[0], *left, *right[::-1], back[-1])))


def _sizes(shape: HousingShape, station: Station, split: Split | None) -> str:
    x0, x1 = shape.bore[0].x0, shape.bore[-1].x1
    sizes = [f"Ø{show(largest(shape.envelope, x0, x1))} × {show(round(x1 - x0, 3), 7)}"]
    if split:
        text = _("flange {width} wide, with {count} bolts M{bolt} and their nuts")
        sizes.append(text.format(width=show(split.width), count=2 * len(split.bolts), bolt=show(split.bolt)))
    if sheave := shape.sheave:
        sizes.append(_("for a rope of Ø{rope} on Ø{pitch}").format(rope=show(sheave.rope), pitch=show(sheave.pitch)))
    for sole in shape.prisms:
        if holes := sole.holes:
            foot = _("at {name}, centre height {height}, 2 × Ø{hole} at {span}")
            height, span = show(-min(y for _z, y in sole.outline)), show(holes.across[1] - holes.across[0])
            sizes.append(foot.format(name=station.name, height=height, hole=show(holes.d), span=span))
    return listed(sizes)


def _mark(sheet: Sheet, shape: HousingShape) -> None:
    """The circle of a flange's studs, or that of a rope."""
    if flange := shape.flange:
        thickness = flange.x1 - flange.x0
        sheet.mark(flange.x0 - thickness / 2, flange.x1 + thickness / 2, _STUD_CIRCLE * flange.d)
    if sheave := shape.sheave:
        sheet.mark(sheave.x - 2 * sheave.rope, sheave.x + 2 * sheave.rope, sheave.pitch)


def _outer_ring(station: Station) -> list[Point]:
    return moved(station.rings.sections[0].outer, lambda x, r: (station.x + x, r))


def add_pillow_blocks(sheet: Sheet, plan: Plan) -> None:
    """Each follows the sphere of its outer ring, and stands on a foot. No table gives their true sizes."""
    for station in plan.brief.stations:
        ring = _outer_ring(station)
        x0, x1 = min(ring)[0], max(ring)[0]
        rim = min(max(r for x, r in ring if abs(x - face) < TOUCH) for face in (x0, x1))
        seat = sorted(point for point in ring if point[1] >= rim - TOUCH)
        top, toe = 0.66 * station.D, 0.3 * (x1 - x0)
        ankle = top - 0.08 * station.D
        cap = (*seat, (x1, top), (x0, top))
        foot = (*seat, (x1, ankle), (x1 + toe, ankle), (x1 + toe, top), (x0 - toe, top), (x0 - toe, ankle), (x0, ankle))
        name = station.bearing.name if station.bearing else ""
        item = sheet.order(_("Pillow block"), _("for {bearing}").format(bearing=name))
        sheet.add(block_id(station), "housing", "housing", (cap, below(foot)), item)
