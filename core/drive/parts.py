"""The parts of a drive's shafts in one list, with what only the drive knows of them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from palier.core.drive.casing import Casing
from palier.core.drive.links import Link
from palier.core.drive.placing import Placed
from palier.core.gears.geometry import mesh_of
from palier.core.gears.worms import lead_angle
from palier.core.model.stages import BevelStage, ChainStage, GearStage, WormStage
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import listed, show
from palier.core.shape.geometry import MountingGeometry
from palier.core.shape.hubs import Hub
from palier.core.shape.names import end_id, hub_id
from palier.core.shape.rings import SIDES
from palier.core.shape.section import geometry_of
from palier.core.shape.section.shapes import Sheet

_USUAL_PRESSURE_DEG = 20


class _Added(NamedTuple):
    """To the line of one part."""

    sizes: Sequence[str]
    name: str = ""


def renumbered(shaft: Placed, links: Sequence[Link], sheet: Sheet, casing: Casing | None) -> MountingGeometry:
    """Its section, whose parts are added to the list on the `sheet`. In a casing it loses its own housing."""
    assert shaft.plan
    geometry = geometry_of(shaft.plan)
    parts = [part for part in geometry.parts if not (casing and part.id == "housing")]
    added, numbers = _of_wheels(shaft, links) | (_of_covers(shaft, casing) if casing else {}), dict[str, int]()
    for item in geometry.items:
        own = [part.id for part in parts if part.item == item.number]
        special = [id for id in own if id in added]
        for id in special:
            name, order = f"{item.name} {added[id].name}".strip(), listed([item.order, *added[id].sizes])
            numbers[id] = sheet.order(name, order, made=item.made, material=item.material)
        if len(special) < len(own):
            count = item.quantity - len(special)
            number = sheet.order(item.name, item.order, quantity=count, made=item.made, material=item.material)
            numbers = dict.fromkeys(own, number) | numbers
    return replace(geometry, parts=tuple(replace(part, item=numbers.get(part.id, 0)) for part in parts), listed=tuple)


def _of_wheels(shaft: Placed, links: Sequence[Link]) -> dict[str, _Added]:
    """Teeth that are cut in the shaft, or in a rotating housing, are told with it. An idler's are told once."""
    assert shaft.plan
    on_housing, added, cut = shaft.plan.brief.housing_rotates, dict[str, _Added](), dict[float, list[str]]()
    for link in (link for link in links if shaft.name in link.stage.shafts):
        end = link.stage.shafts.index(shaft.name)
        hub = shaft.hub_at(link.stage.x_mm[end])
        if hub and (hub.seat or (on_housing and hub.wheel.root > hub.d)):
            added.setdefault(f"{hub_id(hub)}.body", _Added(_teeth(link, end, hub)))
        elif hub:
            cut.setdefault(hub.wheel.x, _teeth(link, end, hub))
    figures, name = [figure for own in cut.values() for figure in own], _("“{name}”").format(name=shaft.name)
    if on_housing:
        return added | {"housing": _Added(figures), "shaft": _Added((), name)}
    return added | {"shaft": _Added(figures, name)}


def _of_covers(shaft: Placed, casing: Casing) -> dict[str, _Added]:
    text, added = _("flat at {distance} from the axis, holes clear of it"), {}
    for side in SIDES:
        flats = (flat for flat in casing.flats if (flat.shaft, flat.side) == (shaft.name, side))
        added[f"{end_id(side)}.cover"] = _Added([text.format(distance=show(flat.distance)) for flat in flats])
    return added


def _teeth(link: Link, end: int, hub: Hub) -> list[str]:
    """Its main figures; its sheet has them all."""
    stage = link.stage
    if isinstance(stage, ChainStage):
        return [f"z\u00a0{stage.z[end]}", f"p\u00a0{show(stage.pitch_mm, 6)}"]
    if not isinstance(stage, GearStage | BevelStage | WormStage):
        return []
    figures = [f"z\u00a0{abs(stage.z[end])}", f"m\u00a0{show(stage.module_mm, 6)}"]
    if stage.pressure_deg != _USUAL_PRESSURE_DEG:
        figures.append(f"α\u00a0{show(stage.pressure_deg)}°")
    if isinstance(stage, WormStage):
        lead = math.degrees(lead_angle(stage.z[0], stage.module_mm, stage.worm_d_mm))
        figures.append(f"γ\u00a0{show(lead, 5)}° {_hand(stage.hand == 'right')}")
        return [*figures, f"d1\u00a0{show(stage.worm_d_mm, 6)}"]
    if stage.helix_deg:
        is_right = getattr(link.wheels[end], "helix_deg", 0.0) > 0
        figures.append(f"β\u00a0{show(abs(stage.helix_deg), 6)}° {_hand(is_right)}")
    if isinstance(stage, GearStage):
        figures += [f"x\u00a0{show(stage.shift[end])}"] * bool(stage.shift[end])
        tip = hub.tip if stage.z[end] > 0 else -mesh_of(stage).da[end]
        figures.append(f"da\u00a0{show(round(tip, 2), 6)}")
    return [*figures, f"b\u00a0{show(stage.width_mm)}"]


def _hand(is_right: bool) -> str:
    return _("right hand") if is_right else _("left hand")
