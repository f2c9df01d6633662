"""Wheels, shafts and walls of a drive that collide.

Two parts are clear if they keep their distance either across the axes or along them. A designer must keep:

- `running_clearance` (1 % of the diameter, from 0.5 to 2 mm) between a wheel's tips or faces and every part of another
  shaft but its mate: steps, nuts, hubs, wheels, and the bosses and covers of its bearings. A boss is as large as its
  cover (about D + 40 mm), and reaches about 0.05 D past the inner face of its bearing.
- `least_web` (6 % of the larger bore) between the bores of two bearings: a ≥ (D1 + D2) / 2 + 0.06 D. Covers that
  overlap are trimmed flat, and are no fault.
- a gear's whole face off the bearings and the other wheels of its own shaft.

An overlap fails, and so does less than half the web. Less than the clearance or the web is a doubt.
"""

import math
from collections.abc import Sequence

from palier.core.checks.findings import Findings
from palier.core.drive.bodies import Body
from palier.core.drive.casing import is_split_flat
from palier.core.drive.gaps import Gap
from palier.core.drive.links import Link
from palier.core.drive.placing import Placing
from palier.core.model.stages import BeltStage, BevelStage, ChainStage, GearStage, WormStage
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import show_with_unit
from palier.core.shape.sizes import round_up

_MOST_TOLD, _TOUCHING = 6, 0.05


def check_collisions(placing: Placing, gaps: Sequence[Gap], log: Findings) -> None:
    for gap in gaps[:_MOST_TOLD]:
        _check_gap(gap, log.at(gap.shafts[0], "train"))
    for group in placing.groups:
        names = ", ".join(map(_quoted, group.names))
        if group.apart:
            text = _(
                "The shafts {names} get no common casing, since {reason}. Each is drawn in its own housing, of which "
                "only the bosses and covers are checked for collisions."
            )
            log.at("", "train").info("no_casing", text.format(names=names, reason=_(group.apart)))
        elif group.has_casing and not is_split_flat(group):
            text = _(
                "The axes of {names} lie in no one plane, so the split of their casing must bend from one to the next."
            )
            log.at("", "train").info("split_bent", text.format(names=names))
    for link in placing.links:
        view = log.at(link.stage.name.strip(), "train")
        if isinstance(link.stage, BeltStage | ChainStage):
            _check_way_out(placing, link, view)
        if text := _unchecked(link):
            view.info("collisions_unchecked", text)


def _quoted(name: str) -> str:
    return _("“{name}”").format(name=name)


def _part(body: Body, shaft: str) -> str:
    texts = {
        "wheel": _("wheel “{name}” of “{shaft}”"),
        "hub": _("the hub of wheel “{name}” of “{shaft}”"),
        "web": _("the web of wheel “{name}” of “{shaft}”"),
        "shaft": _("shaft “{shaft}” (Ø{d})"),
        "boss": _("the seat of bearing {name} of “{shaft}”"),
        "cover": _("the cover at bearing {name} of “{shaft}”"),
    }
    return texts[body.kind].format(name=body.called, shaft=shaft, d=_mm(body.d))


def _mm(length: float) -> str:
    return show_with_unit(round(length, 1), "mm")


def _check_gap(gap: Gap, log: Findings) -> None:
    check = log.check("collision", _("Clearance between parts"), gap.size, gap.least, "mm")
    if gap.is_kept:
        return
    one, other = map(_part, gap.bodies, gap.shafts)
    if gap.size < -_TOUCHING:
        text = _("Collision: {one} and {other} overlap by {size}.")
    elif gap.size < _TOUCHING:
        text = _("Collision: {one} and {other} touch.")
    elif gap.is_web:
        text = _("Only {size} of metal is left between {one} and {other}. Keep about {least}.")
    else:
        text = _("Only {size} is left between {one} and {other}. Keep about {least}.")
    text = f"{text.format(one=one, other=other, size=_mm(abs(gap.size)), least=_mm(gap.least))} {_mend(gap)}"
    if gap.fails:
        check.fault("collision", text)
    else:
        check.warn("clearance_small", text)


def _mend(gap: Gap) -> str:
    along = _mm(round_up(gap.least - gap.along, 0.5))
    if gap.shafts[0] == gap.shafts[1]:
        return _("Move them {along} further apart along the shaft, or narrow the face.").format(along=along)
    if math.isinf(gap.across):
        return _("Move the bearings or the shaft's end away from the mesh, or take larger wheels.")
    across, kinds = _mm(round_up(gap.least - gap.across, 0.5)), {body.kind for body in gap.bodies}
    if gap.is_web:
        text = _("Set the axes {across} further apart, or take bearings of a smaller outside diameter.")
    elif "shaft" in kinds and gap.along < 0:
        text = _("Set the axes {across} further apart, or make one of the two parts smaller.")
    else:
        text = _("Move them {along} further apart along the shafts, or set the axes {across} further apart.")
    return text.format(along=along, across=across)


def _check_way_out(placing: Placing, link: Link, log: Findings) -> None:
    """A casing is closed, so a belt or a chain must run outside it."""
    cased = {name for group in placing.groups if group.has_casing for name in group.names}
    for name, x in zip(link.stage.shafts, link.stage.x_mm, strict=True):
        plan = placing.shafts[name].plan
        if name in cased and plan and plan.ends[0].x < x < plan.ends[1].x:
            text = _("Its wheel on “{shaft}” lies inside the casing of the gears. Move it out beyond a bearing.")
            log.check("collision", _("Clearance between parts")).warn("wheel_in_casing", text.format(shaft=name))


def _unchecked(link: Link) -> str:
    match link.stage:
        case BeltStage() | ChainStage():
            return _("Its wheels, shafts and bearings are checked for collisions; its strands and the walls are not.")
        case GearStage(is_internal=True):
            return _("The ring's depth is not checked: make room in it for the end of the pinion's shaft.")
        case WormStage():
            return _("Only the wheel is checked for collisions, against the worm's bearings. No casing is drawn.")
        case BevelStage(shaft_angle_deg=90):
            return _("Its two shafts are checked for collisions, but not its wheels. No casing is drawn.")
        case BevelStage():
            return _("Shafts that meet at this angle are not checked for collisions. No casing is drawn.")
    return ""
