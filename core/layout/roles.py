"""Giving each support its role, and refusing arrangements that cannot be."""

from itertools import pairwise

import msgspec

from palier.core.families.base import Ratings
from palier.core.layout.places import SAME_PLACE_MM, Layout, Place, bearing_set_at
from palier.core.model.arrangement import Preload
from palier.core.model.profile import typed_profile
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _

OPPOSED_KINDS = ("O", "X", "cross_located")


def lay_out(project: Project, tried: dict[int, Ratings] | None = None) -> Layout:
    """Give each support its role, or refuse an arrangement that cannot be.

    `tried` puts the ratings of many bearings of the same family in place of a support's own.
    """
    operation, arrangement = project.operation, project.arrangement
    if operation is None:
        raise InputError(_("This table is missing. Add [operation] with speed_rpm."), "operation")
    if arrangement is None:
        raise InputError(_("This table is missing. Add [arrangement] with its kind."), "arrangement")
    _check_supports(project, arrangement.kind)
    places = [
        Place(index, support, bearing_set_at(project, index, (tried or {}).get(index)))
        for index, support in enumerate(project.support)
    ]
    if arrangement.kind in OPPOSED_KINDS:
        left, right = _opposed_pair(places)
        for place, side in ((left, 1), (right, -1)):
            places[place.index] = msgspec.structs.replace(place, side=side if arrangement.kind == "O" else -side)
    else:
        locating = [place for place in places if place.support.locating or arrangement.kind == "single"]
        if len(locating) > 1:
            raise InputError(
                _("Only one support may locate the shaft. Free this one, or choose the cross-located arrangement."),
                "support", locating[1].index, "locating",
            )  # fmt: skip
        for place in locating:
            places[place.index] = msgspec.structs.replace(place, locating=True)
    layout = Layout(
        project, operation, arrangement, tuple(places), typed_profile(project), _housing_temperature(project)
    )
    _check_typed_loads(layout)
    _check_preload(layout)
    return layout


def _housing_temperature(project: Project) -> float | None:
    """As typed, or else that of the lubricant. Before a heat balance has been struck, that of the air."""
    lubrication = project.lubrication
    given = [
        project.housing.temperature_C,
        *([lubrication.temperature_C, lubrication.ambient_C] if lubrication else []),
    ]
    return next((temperature for temperature in given if temperature is not None), None)


def _check_supports(project: Project, kind: str) -> None:
    supports = project.support
    if kind == "single" and len(supports) != 1:
        raise InputError(_("The kind “single” takes exactly one support. Change the kind or the supports."), "support")
    if kind != "single" and len(supports) < 2:
        raise InputError(_("This arrangement needs two supports. Add one, or choose the kind “single”."), "support")
    names = [support.name for support in supports]
    for index, support in enumerate(supports):
        if support.name in names[:index]:
            raise InputError(_("Two supports have this name. Rename one."), "support", index, "name")
        if support.tilt == "free" and kind != "single":
            raise InputError(_("Only the kind “single” may tilt freely. Set it to “held”."), "support", index, "tilt")
    for (_before, first), (index, second) in pairwise(sorted(enumerate(supports), key=lambda item: item[1].x_mm)):
        if second.x_mm - first.x_mm < SAME_PLACE_MM:
            raise InputError(
                _("{first} and {second} stand at the same place. Move one of them along the shaft.").format(
                    first=first.name, second=second.name
                ),
                "support", index, "x_mm",
            )  # fmt: skip


def _opposed_pair(places: list[Place]) -> list[Place]:
    marked = [place for place in places if place.support.locating]
    for pair in (places, marked, [place for place in places if place.carries_thrust]):
        if len(pair) == 2:
            return sorted(pair, key=lambda place: place.support.x_mm)
    raise InputError(_("Mark the two supports that oppose each other as locating."), "support", 0, "locating")


def _check_typed_loads(layout: Layout) -> None:
    project = layout.project
    for place in layout.places:
        if place.support.has_typed_loads and project.load:
            key = "Fr_N" if place.support.Fr_N is not None else "Fa_N"
            raise InputError(
                _("Typed bearing loads stand in place of [[load]]. Remove one or the other."),
                "support",
                place.index,
                key,
            )
        if place.support.Fa_N and layout.arrangement.Ka_N:
            raise InputError(_("Give the thrust once: as Ka_N or as Fa_N."), "support", place.index, "Fa_N")
    if layout.arrangement.Ka_N and project.load:
        raise InputError(_("Ka_N goes with typed bearing loads. Enter the thrust as a force."), "arrangement", "Ka_N")


def _check_preload(layout: Layout) -> None:
    preload, path = layout.arrangement.preload, ("arrangement", "preload")
    if preload is None:
        return
    ends = layout.pair or (layout.locator, layout.spring_floater)
    if not layout.pair and (preload.kind == "rigid" or None in ends):
        raise InputError(
            _(
                "A preload needs two opposed bearings, or a spring on a floating bearing that can take thrust. Choose "
                "O or X, or give a matched pair its own set_preload."
            ),
            *path,
        )
    if preload.spring_at is not None and preload.spring_at not in [place.name for place in ends if place]:
        raise InputError(_("Name one of the two preloaded supports."), *path, "spring_at")
    for place in filter(None, ends):
        _check_takes_preload(place, preload)


def _check_takes_preload(place: Place, preload: Preload) -> None:
    end_play = preload.offset_um is not None and preload.offset_um <= 0
    if place.carries_thrust and not (place.takes_preload or end_play):
        raise InputError(
            _(
                "The flanges of a cylindrical roller bearing take no preload. Give end play, as a negative "
                "offset_um, or choose another bearing."
            ),
            "support", place.index, "bearing",
        )  # fmt: skip
    if not place.carries_thrust or (place.bearing_set is None and preload.kind == "rigid"):
        raise InputError(
            _("A preload needs a bearing that takes thrust here. Choose one, or remove the preload."),
            "support", place.index, "bearing",
        )  # fmt: skip
