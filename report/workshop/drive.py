"""The assembly drawing of a whole drive: its developed section, with item numbers and one parts list."""

from itertools import pairwise

from msgspec.structs import replace

from palier.core.drive.developed import Developed, Panel, Row
from palier.core.plumbing.i18n import _
from palier.core.shape.polygons import Box, box_round
from palier.report.drafting import frame, symbols
from palier.report.drafting.arranging import Subject
from palier.report.drafting.entities import (
    CENTRE,
    HIDDEN,
    MEASURED,
    OUTLINE,
    SMALL_PARTS,
    Circle,
    Entity,
    Hatch,
    Line,
    Text,
    figure,
    moved,
)
from palier.report.drafting.strokes import edges
from palier.report.drafting.view import View, rows
from palier.report.drawing.cuts import meshing_hatchings
from palier.report.drawing.labels import apart
from palier.report.painting.canvas import Point, elided
from palier.report.workshop import cutting, threads
from palier.report.workshop.assembly import (
    crowding,
    give_fits,
    is_roomy,
    legible_scale,
    numbered_parts,
    point_within,
    seat_wordings,
    uncrossed,
)

# On the paper, in mm.
_CASING_PITCH, _APART, _NAME_HEIGHT = 3.6, 10.0, 3.2
_LONGEST_NAME, _FITS_COLUMNS = 160, (36.0, 20.0, 42.0, 50.0)


def drive_subject(developed: Developed, titles: frame.Titles) -> tuple[Subject, list[str]]:
    boxes = [panel.bounds for panel in developed.panels]
    size = sum(box.x1 - box.x0 for box in boxes), max(box.y1 - box.y0 for box in boxes)
    subject = Subject(
        titles,
        lambda scale, _short: _draw(developed, scale),
        lambda _short: size,
        min(legible_scale(row.geometry) for panel in developed.panels for row in panel.rows),
        extras=[_fits_table(developed)],
    )
    remarks = [_("Dimensions in mm.")]
    if any(panel.casing for panel in developed.panels):
        remarks.append(
            _(
                "Section through all axes of a casing, unfolded into one plane. The covers' screws are turned into it. "
                "The casing has usual proportions: its walls and bolts are not calculated, and its feet are not drawn."
            )
        )
    return subject, remarks


def _draw(developed: Developed, scale: float) -> View:
    """The panels stand side by side. An item is numbered in the first that has it.

    Their clashes are not counted: a leader that crosses a text is not worth twice the scale.
    """
    whole, numbered, left = View(scale), set[int](), 0.0
    for panel in developed.panels:
        view = _draw_panel(panel, scale, numbered)
        box = view.extent
        shift = (left - box.left, -(box.top + box.bottom) / 2) if len(developed.panels) > 1 else (0.0, 0.0)
        whole.entities += [moved(entity, *shift) for entity in view.entities]
        left += box.width + _APART
    return whole


def _draw_panel(panel: Panel, scale: float, numbered: set[int]) -> View:
    view, bounds = View(scale), panel.bounds
    body = Box(*view.at(bounds.x0, bounds.y0), *view.at(bounds.x1, bounds.y1))
    _draw_casing(view, panel)
    for index, row in enumerate(panel.rows):
        _draw_row(view, row, index)
    _number_items(view, panel, body, numbered)
    _measure(view, panel, body)
    for row in panel.rows:
        _name(view, row)
    return view


def _draw_casing(view: View, panel: Panel) -> None:
    if panel.casing is None:
        return
    tappings = [
        own._replace(hole=replace(own.hole, x=own.hole.x + row.x), y=own.y + row.y)
        for row in panel.rows
        for own in cutting.tappings_of(row.geometry)
    ]
    polygons = threads.tapped(view, panel.casing.polygons, tappings, SMALL_PARTS)
    loops, radius = [view.scaled(own) for own in polygons], panel.bolt_hole / 2 * view.scale
    centres = view.scaled(panel.bolts)
    holes = [symbols.round_points(centre, radius)[:-1] for centre in centres]
    view.add(Hatch(loops + holes, 45, _CASING_PITCH), *(Line(loop, OUTLINE, closed=True) for loop in loops))
    for x, y in centres:
        arms = ((radius + 1.5, 0.0), (0.0, radius + 1.5))
        view.add(Circle((x, y), radius, SMALL_PARTS))
        view.add(*(Line([(x - dx, y - dy), (x + dx, y + dy)], CENTRE) for dx, dy in arms))


def _draw_row(view: View, row: Row, index: int) -> None:
    """In its own frame first, as on the sheet of one shaft."""
    own, geometry = View(view.scale), row.geometry
    cutting.draw_assembled(own, geometry, meshing_hatchings(geometry.parts, index))
    cutting.draw_axis(own, *geometry.bounds[:2])
    own.add(*(Line(own.scaled(line), CENTRE) for line in geometry.centre_lines[1:]))
    own.add(*(Line(own.scaled(line), HIDDEN) for line in row.hidden))
    # Where there is room for them. The table has them all.
    give_fits(own, geometry, {place.support: None for place in geometry.bearings if is_roomy(place, view.scale)})
    view.add(*(moved(entity, *view.at(row.x, row.y)) for entity in own.entities))


def _fits_table(developed: Developed) -> list[Entity]:
    lines = []
    for row in (row for panel in developed.panels for row in panel.rows):
        bores, seats = seat_wordings(row.geometry)
        for place in row.geometry.bearings:
            fits = ((seats.get(place.support, ""), place.d), (bores.get(place.support, ""), place.D))
            lines.append([row.name, place.support, *(fit.replace(MEASURED, figure(d)) for fit, d in fits)])
    heading = [_("Shaft"), _("Support"), _("Seat on the shaft"), _("Seat in the housing")]
    return frame.free_table(0, _FITS_COLUMNS, [heading, *lines])


def _measure(view: View, panel: Panel, body: Box) -> None:
    """The centre distances, and the width of the casing and of the whole."""
    tips = [(row.x + row.geometry.bounds[1], row.y) for row in panel.rows]
    shares = sorted((step / 40 for step in range(8, 33)), key=lambda share: abs(share - 0.5))
    for upper, lower in pairwise(tips):
        line = view.dimension(upper, lower, upright=True)._replace(level=rows(body.right, 1)[0])
        # Its figure slides along until it lies between two leaders.
        heights = (view.at(0, upper[1] + share * (lower[1] - upper[1]))[1] for share in shares)
        view.place([line._replace(middle=height)] for height in heights)
    if panel.casing:
        corners = [point for polygon in panel.casing.polygons for point in polygon]
        view.measure(min(corners), max(corners, key=lambda at: (at[0], -at[1])), rows(body.bottom, -1))
    view.measure(min((row.x + row.geometry.bounds[0], row.y) for row in panel.rows), max(tips), rows(body.bottom, -1))


def _anchors(view: View, panel: Panel) -> dict[int, list[Point]]:
    """Where each item's leader may end: on any of its parts, above the axis or below it."""
    choices: dict[int, list[Point]] = {}
    if panel.casing:
        piece = max(panel.casing.polygons, key=lambda polygon: box_round(polygon).top)
        top = max(edges(piece), key=lambda side: (side[0][1] + side[1][1], abs(side[0][0] - side[1][0])))
        choices[panel.casing.item] = [view.at(0.25 * min(top)[0] + 0.75 * max(top)[0], top[0][1] - panel.bolt_hole)]
    if panel.bolts:
        choices[panel.bolt_item] = view.scaled([min(panel.bolts, key=lambda at: (-at[1], at[0]))])
    for row in panel.rows:
        for part in numbered_parts(row.geometry):
            x, y = point_within(part, view)[1]
            is_mirrored = part.kind == "shaft" or len(part.polygons) > 1
            halves = (1, -1) if is_mirrored else (1,)
            choices.setdefault(part.item, []).extend(view.at(row.x + x, row.y + half * y) for half in halves)
    return choices


def _number_items(view: View, panel: Panel, body: Box, numbered: set[int]) -> None:
    """In a column on each side. Each leader takes the part with the fewest other leaders at its height."""
    choices = {item: own for item, own in _anchors(view, panel).items() if item not in numbered}
    numbered.update(choices)
    pitch = 2 * symbols.BALLOON + 1.5
    xs = [row.x + x for row in panel.rows for place in row.geometry.bearings for x in (place.x0, place.x1)]
    divide = view.at((min(xs) + max(xs)) / 2)[0]
    sides: tuple[dict[int, Point], dict[int, Point]] = {}, {}
    for item in sorted(choices, key=lambda own: len(choices[own])):
        at = min(choices[item], key=lambda at: crowding(at, sides[at[0] > divide].values(), 1))
        sides[at[0] > divide][item] = at
    for anchors, x in zip(sides, (body.left - 12, body.right + (22 if panel.links else 12)), strict=True):
        margin = max(0.0, (pitch * len(anchors) - body.height) / 2 + 1)
        ys = apart([y for _x, y in anchors.values()], [pitch] * len(anchors), body.bottom - margin, body.top + margin)
        centres = uncrossed({item: (x, y) for item, y in zip(anchors, ys, strict=True)}, anchors)
        for item, anchor in anchors.items():
            view.add(*symbols.balloon(item, centres[item], anchor))


def _name(view: View, row: Row) -> None:
    """On the shaft, beside its axis."""
    start, end = (row.x + x for x in (row.geometry.shaft.x0, row.geometry.shaft.x1))
    shares = sorted((step / 40 for step in range(2, 39)), key=lambda share: abs(share - 0.5))
    places = [view.at(start + share * (end - start), row.y) for share in shares]
    name = elided(row.name, _LONGEST_NAME)
    texts = (
        Text((x, y + rise), name, 0.5, height)
        for height in (_NAME_HEIGHT, 2.5)
        for rise in (1.2, -1.2 - height)
        for x, y in places
    )
    view.place([text] for text in texts)
