"""A whole drive in section, with one parts list. A casing makes one panel, and so does each shaft that has none."""

from collections.abc import Mapping
from typing import NamedTuple

from msgspec.structs import replace

from palier.core.drive.casing import Casing, casing_of
from palier.core.drive.links import Link
from palier.core.drive.parts import renumbered
from palier.core.drive.placing import Placing
from palier.core.drive.regions import Rect, Region, cut_off
from palier.core.drive.unfolding import levels_of, section_of, shown_flats
from palier.core.model.profile import TOUCH
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show
from palier.core.shape.geometry import Item, Line, MountingGeometry, Part, Point
from palier.core.shape.hubs import Hub
from palier.core.shape.names import end_id, hub_id
from palier.core.shape.section.shapes import Sheet
from palier.core.tables.threads import CLEARANCE_HOLES


class Row(NamedTuple):
    """One shaft, whose `geometry` is drawn with its origin at (`x`, `y`). Its parts have the drive's item numbers.

    `hidden` are the tips of teeth that lie behind those of their mate.
    """

    name: str
    x: float
    y: float
    geometry: MountingGeometry
    hidden: tuple[Line, ...] = ()


class Panel(NamedTuple):
    """Its rows run downwards, and `links` join each to the next. Without a `casing` it has one row.

    `bolts` are the middles of the holes in the flange of the split, for the item `bolt_item`.
    """

    rows: tuple[Row, ...]
    links: tuple[Link, ...] = ()
    casing: Part | None = None
    bolts: tuple[Point, ...] = ()
    bolt_hole: float = 0.0
    bolt_item: int = 0
    sizes: Casing | None = None

    @property
    def bounds(self) -> Rect:
        points = [point for polygon in self.casing.polygons for point in polygon] if self.casing else []
        for row in self.rows:
            x0, x1, radius = row.geometry.bounds
            points += [(row.x + x0, row.y - radius), (row.x + x1, row.y + radius)]
        xs, ys = zip(*points, strict=True)
        return Rect(min(xs), max(xs), min(ys), max(ys))


class Developed(NamedTuple):
    panels: tuple[Panel, ...]
    items: tuple[Item, ...]
    placing: Placing


def develop(placing: Placing) -> Developed:
    """With the names of its parts in the language in use. A shaft that could not be shaped is left out."""
    sheet, panels = Sheet(), []
    for group in placing.groups:
        if group.has_casing:
            panels.append(_cased(casing_of(group), placing, sheet))
            continue
        for shaft in (shaft for shaft in group.shafts if shaft.plan):
            panels.append(Panel((Row(shaft.name, 0.0, 0.0, renumbered(shaft, placing.links, sheet, None)),)))
    return Developed(tuple(panels), sheet.listed(), placing)


def _cased(casing: Casing, placing: Placing, sheet: Sheet) -> Panel:
    group, section, levels = casing.group, section_of(casing), levels_of(casing.group)
    first = group.shafts[0].plan
    assert first
    size = " × ".join(show(round(length)) for length in casing.outside)
    item = sheet.order(_("Casing in two halves"), size, made=True, material=_(first.brief.materials[1]))
    part = Part(id="casing", kind="housing", member="housing", polygons=section.polygons, item=item)
    name, order = _("Bolt of the split, with its nut"), f"M{casing.bolt:g} - 8.8"
    bolt_item = sheet.order(name, order, quantity=len(section.bolts)) if section.bolts else 0
    rows = {}
    for shaft in group.shafts:
        geometry = _trimmed(renumbered(shaft, placing.links, sheet, casing), shown_flats(casing, shaft.name))
        rows[shaft.name] = Row(shaft.name, shaft.x, levels[shaft.name], geometry)
    for link in group.links:
        hubs = [placing.shafts[name].hub_at(x) for name, x in zip(link.stage.shafts, link.stage.x_mm, strict=True)]
        if hubs[0] and hubs[1]:
            # A pinion that is cut in its shaft cannot go behind.
            ends = list(zip(link.stage.shafts, (hubs[0], hubs[1]), strict=True))
            (front, over), (back, under) = ends[::-1] if hubs[0].seat and not hubs[1].seat else ends
            rows[back] = _behind(rows[back], under, rows[front], over)
    return Panel(
        tuple(rows.values()), group.links, part, section.bolts, CLEARANCE_HOLES[casing.bolt], bolt_item, casing
    )


def _behind(row: Row, hub: Hub, front: Row, mate: Hub) -> Row:
    """Where two wheels mesh, a tooth of one hides the tip of the other's (ISO 2203)."""
    shift, rise, id = front.x - row.x, front.y - row.y, f"{hub_id(hub)}.teeth"
    cover = Rect(mate.rim[0] + shift, mate.rim[1] + shift, rise - mate.tip / 2, rise + mate.tip / 2)
    parts = []
    for part in row.geometry.parts:
        if part.id == id:
            sides = (zip(*polygon, strict=True) for polygon in part.polygons)
            teeth = [Rect(min(xs), max(xs), min(ys), max(ys)) for xs, ys in sides]
            parts.append(replace(part, polygons=Region((True, teeth), (False, [cover])).outlines()))
        else:
            parts.append(part)
    tip = hub.tip / 2 if rise > 0 else -hub.tip / 2
    hidden = ((max(hub.rim[0], cover.x0), tip), (min(hub.rim[1], cover.x1), tip))
    return row._replace(geometry=replace(row.geometry, parts=tuple(parts)), hidden=(*row.hidden, hidden))


def _trimmed(geometry: MountingGeometry, flats: Mapping[tuple[int, int], float]) -> MountingGeometry:
    """A cover has no screw where it is trimmed."""
    parts, lines = list(geometry.parts), geometry.centre_lines
    for (side, half), distance in flats.items():
        end = end_id(side)
        at = next(index for index, part in enumerate(parts) if part.id == f"{end}.screws")
        gone = next(polygon for polygon in parts[at].polygons if half * polygon[0][1] > 0)
        parts[at] = replace(
            parts[at],
            polygons=tuple(polygon for polygon in parts[at].polygons if polygon is not gone),
            edges=tuple(line for line in parts[at].edges if half * line[0][1] < 0),
        )
        (x, low), high = gone[0], gone[-1][1]
        lines = tuple(
            (a, b)
            for a, b in lines
            if abs(a[1] - (low + high) / 2) > TOUCH or not min(a[0], b[0]) < x < max(a[0], b[0])
        )
        for index, part in enumerate(parts):
            if part.id in (f"{end}.cover", f"{end}.shim"):
                parts[index] = _flattened(part, half, distance)
    return replace(geometry, parts=tuple(parts), centre_lines=lines)


def _flattened(part: Part, half: int, distance: float) -> Part:
    """The rim beyond the screw's hole goes, and the rest runs out to the flat."""
    rim = max(part.polygons, key=lambda polygon: min(half * y for _x, y in polygon))
    kept = [polygon for polygon in part.polygons if polygon is not rim]
    hole = max(half * y for polygon in kept for _x, y in polygon)
    reach = half * max(hole, distance)
    widened = (tuple((x, reach if half * y == hole else y) for x, y in polygon) for polygon in kept)
    return replace(part, polygons=tuple(filter(None, (cut_off(polygon, half, distance) for polygon in widened))))
