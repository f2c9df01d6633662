"""The wheels. Teeth are not cut by the section, so they are a part of their own."""

import math

from palier.core.families.outline import arc
from palier.core.model.loads import SHAPES
from palier.core.plumbing.i18n import N_, _
from palier.core.shape.belts import Grooves, grooves_for
from palier.core.shape.geometry import Line, Member, PartKind, Point, Polygon
from palier.core.shape.hubs import Hub
from palier.core.shape.names import hub_id, ring_size
from palier.core.shape.section import masses
from palier.core.shape.section.bodies import add_key
from palier.core.shape.section.shapes import Sheet, below, both_halves, box
from palier.core.shape.sizes import grid, round_above, round_down, round_up
from palier.core.shape.wheel_forms import BACKING, BOSS, ROOT

_NAMES = {
    "gear": N_("Gear"), "ring": N_("Ring gear"), "bevel": N_("Bevel gear"), "worm": N_("Worm"),
    "worm_wheel": N_("Worm wheel"), "pulley": N_("Pulley"), "sprocket": N_("Sprocket"),
    "coupling": N_("Half coupling"), "disc": N_("Disc"),
}  # fmt: skip
_WALL = 1.15
_ARC_POINTS = 8


def add_wheel(sheet: Sheet, hub: Hub, member: Member) -> None:
    wheel, id = hub.wheel, hub_id(hub)
    sheet.centre_lines += pitch_lines(hub)
    if hub.seat is None and (member == "shaft" or wheel.root <= hub.d):
        sheet.add(f"{id}.teeth", "teeth", member, both_halves(_blank(hub)), edges=_threads(hub, hub.d))
        return
    key = hub.seat.key if hub.seat else None
    keyed = hub.d + 2 * key.hub_depth if key else hub.d
    bores = (keyed, keyed if key and key.count == 2 else hub.d)
    back, teeth = wheel_outline(hub)
    upper, lower = ((*bore_edge(hub, bore), *back) for bore in bores)
    xs, radii = zip(*back, *teeth, strict=True)
    size = ring_size(hub.d, round_up(2 * max(radii), 0.1), max(xs) - min(xs))
    item = sheet.order(
        _(SHAPES.get(wheel.form.shape) or _NAMES[wheel.kind]),
        size,
        made=wheel.kind != "coupling",
        material=wheel.material_name,
    )
    kind: PartKind = "gear" if teeth and not wheel.form.shape else "pulley"
    sheet.add(
        f"{id}.body",
        kind,
        member,
        (upper, below(lower)),
        item,
        edges=masses.laminations(hub) if wheel.form.shape == "rotor" else (),
    )
    if teeth:
        sheet.add(f"{id}.teeth", "teeth", member, both_halves(teeth), edges=_threads(hub, wheel.root))
    if wheel.form.shape == "impeller":
        sheet.add(f"{id}.shroud", kind, member, both_halves(masses.impeller(hub)[2]), item)
    if hub.seat:
        add_key(sheet, f"{id}.key", hub.seat)


def bore_edge(hub: Hub, keyed: float) -> Polygon:
    """From right to left, at the diameter `keyed` where the key is."""
    return masses.drum_bore(hub, keyed) if hub.second_seat else ((hub.x1, keyed / 2), (hub.x0, keyed / 2))


def wheel_outline(hub: Hub) -> tuple[Polygon, Polygon]:
    """Above the axis: the body, from the hub's left face over the rim to its right, and the teeth if it has any."""
    (left, right), root = hub.rim, max(hub.wheel.root, hub.d)
    match hub.wheel.form.shape or hub.wheel.kind:
        case "drum":
            return masses.drum_back(hub), ()
        case "rotor":
            return masses.rotor_back(hub), ()
        case "impeller":
            return masses.impeller(hub)[:2]
        case "ring":
            return _ring(hub)
        case "bevel":
            return _bevel(hub)
        case "coupling":
            return _coupling(hub), ()
        case "pulley":
            return _pulley(hub), ()
        case "worm_wheel":
            floor = _throat(hub, -ROOT)
            return _back(hub, root, floor), (*floor, *_throat(hub, 1)[::-1])
    floor = box(left, right, root, root)[:2]
    if hub.wheel.kind == "sprocket":
        taper, pitch, tip = (right - left) / 3, max(hub.wheel.pitch, root) / 2, hub.tip / 2
        teeth = (*floor, (right, pitch), (right - taper, tip), (left + taper, tip), (left, pitch))
        return _back(hub, root, floor), teeth
    return _back(hub, root, floor), box(left, right, root, hub.tip) if hub.wheel.kind != "disc" else ()


def pitch_lines(hub: Hub) -> list[Line]:
    wheel, form = hub.wheel, hub.wheel.form
    if wheel.kind == "bevel":
        line = tuple(_on_cone(hub, way * (form.face / 2 + form.height), 0) for way in (-1, 1))
    elif wheel.kind != "coupling" and form.shape in ("", "disc"):
        line = box(hub.face[0] - form.height, hub.face[1] + form.height, wheel.pitch, wheel.pitch)[:2]
    else:
        return []
    return [(line[0], line[1]), ((line[0][0], -line[0][1]), (line[1][0], -line[1][1]))]


def _blank(hub: Hub) -> Polygon:
    """Of teeth that are cut in the shaft."""
    (left, right), tips = hub.rim, hub.tips
    return ((left, hub.d / 2), (right, hub.d / 2), (right, tips[1] / 2), (left, tips[0] / 2))


def _threads(hub: Hub, root: float) -> tuple[tuple[Point, Point], ...]:
    """The flanks of a worm's thread, as a zigzag along each side."""
    if hub.wheel.kind != "worm":
        return ()
    (left, right), pitch = hub.rim, math.pi * hub.wheel.form.height
    flanks = []
    for half, start in ((1, left), (-1, left + pitch / 2)):
        for turn in range(min(int((right - start) / pitch), 100)):
            x, low, high = start + turn * pitch, half * root / 2, half * hub.tip / 2
            flanks += [((x + 0.12 * pitch, high), (x + 0.38 * pitch, low))]
            flanks += [((x + 0.62 * pitch, low), (x + 0.88 * pitch, high))]
    return tuple(flanks)


def grooves_of(hub: Hub) -> Grooves | None:
    """Of a pulley. They leave a wall over its keyway."""
    wheel, key = hub.wheel, hub.seat.key if hub.seat else None
    least = _WALL * hub.d + (2 * key.hub_depth if key else 0.0)
    return grooves_for(*wheel.form.belts, wheel.pitch, (hub.rim[1] - hub.rim[0], hub.tip, least))


def _pulley(hub: Hub) -> Polygon:
    if grooves := grooves_of(hub):
        top = grooves.outline(sum(hub.rim) / 2)
        return _back(hub._replace(rim=(top[0][0], top[-1][0])), grooves.floor, top)
    d = max(hub.wheel.pitch, hub.d + (hub.tip - hub.d) / 2)
    return _back(hub, max(hub.wheel.root, hub.d), box(*hub.rim, d, d)[:2])


def _back(hub: Hub, root: float, top: Polygon) -> Polygon:
    """A hub, a web and a rim; or a plain disc if it is small or thin."""
    (left, right), x = hub.rim, hub.wheel.x
    unit = grid(hub.d)
    boss = round_above(hub.d, min(BOSS * hub.d, root))
    under_rim = round_down(root - min(0.4 * hub.d, 0.2 * root), unit)

    def flank(face: float, rim: float) -> Polygon:
        if under_rim < 1.15 * boss or hub.wheel.kind in ("disc", "sprocket"):
            return ((face, boss / 2), (rim, boss / 2))
        web = rim + math.copysign(round_down(0.65 * abs(rim - x), unit / 2), x - rim)
        web = min(max(web, hub.x0), hub.x1)
        return ((face, boss / 2), (web, boss / 2), (web, under_rim / 2), (rim, under_rim / 2))

    return (*flank(hub.x0, left), *top, *flank(hub.x1, right)[::-1])


def _throat(hub: Hub, heights: float) -> Polygon:
    """An arc round the worm, so many heights above the wheel's pitch circle, from left to right."""
    wheel, (left, right) = hub.wheel, hub.rim
    centre, radius = (wheel.pitch + wheel.form.mate) / 2, wheel.form.mate / 2 - heights * wheel.form.height
    highest = hub.tip / 2 - (heights < 0) * wheel.form.height / 2
    reach = math.sqrt(max(radius**2 - max(centre - highest, 0.0) ** 2, 0.0))
    x0, x1 = max(left, wheel.x - reach), min(right, wheel.x + reach)
    start, end = (-math.acos(min(max((x - wheel.x) / radius, -1), 1)) for x in (x0, x1))
    hollow = arc((wheel.x, centre), radius, start, end, _ARC_POINTS)
    first, last = (min(point[1], highest) for point in (hollow[0], hollow[-1]))
    points = dict.fromkeys(((left, first), (x0, first), *hollow[1:-1], (x1, last), (right, last)))
    return tuple(point if point[1] >= hub.d / 2 else (point[0], hub.d / 2) for point in points)


def _on_cone(hub: Hub, along: float, heights: float, behind: float = 0.0) -> Point:
    """`along` the face towards the apex from its middle, and above it by tooth heights, which shrink on the way."""
    wheel, form = hub.wheel, hub.wheel.form
    cos, sin = math.cos(form.cone), math.sin(form.cone)
    above = form.height * (heights * (1 - 2 * along * sin / wheel.pitch) - behind)
    squeezed = (hub.rim[1] - hub.rim[0]) / form.width
    x = wheel.x + form.side * squeezed * (along * cos + above * sin)
    return x, max(wheel.pitch / 2 - along * sin + above * cos, hub.d / 2)


def _bevel(hub: Hub) -> tuple[Polygon, Polygon]:
    half, side = hub.wheel.form.face / 2, hub.wheel.form.side
    heel, toe, backing = _on_cone(hub, -half, -ROOT), _on_cone(hub, half, -ROOT), _on_cone(hub, -half, -ROOT, BACKING)
    boss = min(round_above(hub.d, BOSS * hub.d) / 2, toe[1])
    behind = ((hub.edge(-side), boss), (backing[0], boss), (backing[0], max(backing[1], boss)))
    body = (*behind, heel, toe, (toe[0], boss), (hub.edge(side), boss))
    return body[::side], (heel, toe, _on_cone(hub, half, 1), _on_cone(hub, -half, 1))[::side]


def _ring(hub: Hub) -> tuple[Polygon, Polygon]:
    """A cup, open on the side away from the bearings."""
    wheel, height, side = hub.wheel, hub.wheel.form.height, hub.wheel.form.side
    (mouth, last), back = hub.face[::side], hub.rim[side > 0]
    tips, root = max(wheel.pitch - 2 * height, hub.d), wheel.pitch + 2 * ROOT * height
    boss, web = round_above(hub.d, min(BOSS * hub.d, (tips + wheel.root) / 2)), last + (back - last) / (BACKING + 1)
    points = (
        (hub.edge(-side), boss), (web, boss), (web, root), (mouth, root), (mouth, hub.tip), (back, hub.tip),
        (back, boss), (hub.edge(side), boss),
    )  # fmt: skip
    return tuple((x, d / 2) for x, d in points)[::side], box(*hub.face, tips, root)


def _coupling(hub: Hub) -> Polygon:
    side = hub.wheel.form.side
    inner, outer = hub.edge(-side), hub.edge(side)
    neck, boss = outer + 0.3 * (inner - outer), round_above(hub.d, BOSS * hub.d) / 2
    return ((inner, boss), (neck, boss), (neck, hub.tip / 2), (outer, hub.tip / 2))[::side]
