"""The elastic model of a design: its bearings one by one, and what preloads them."""

from typing import NamedTuple

import msgspec

from palier.core.elastic.laws import Pin
from palier.core.elastic.members import Member, members_at
from palier.core.elastic.preload import Preloading, PreloadSpring, find_preloading
from palier.core.fits.results import FitResult
from palier.core.layout.places import Layout, Place
from palier.core.model.elements.spring import named_spring
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num
from palier.core.statics.axial import Clamp
from palier.core.statics.loads import spring_side
from palier.core.statics.reactions import dominant


class ElasticModel(NamedTuple):
    layout: Layout
    supports: list[list[Member]]
    preloading: Preloading | None
    spring: PreloadSpring | None
    fits: dict[str, FitResult]

    def ring_loads(self, place: Place) -> tuple[str, str]:
        fit = self.fits[place.name]
        return fit.inner_ring_load, fit.outer_ring_load

    def on_pins(self) -> "ElasticModel":
        """The same shaft on rigid supports that let it tilt."""
        places = tuple(Place(place.index, place.support, None) for place in self.layout.radial_places)
        pins = [[Member(place, place.support.x_mm, 0, Pin(), Pin())] for place in places]
        return ElasticModel(msgspec.structs.replace(self.layout, places=places), pins, None, None, {})


def build_model(layout: Layout, fits: dict[str, FitResult], thrust: Num) -> ElasticModel:
    """`thrust` is the outer one on the shaft in each state; it turns a one-way bearing that stands alone."""
    spring = preload_spring(layout, thrust)
    supports = [members_at(layout, place, fits.get(place.name), dominant(thrust)) for place in layout.places]
    return ElasticModel(layout, supports, find_preloading(layout, supports, spring), spring, fits)


def find_clamp(layout: Layout, thrust: Num) -> Clamp:
    """The preload force that the handbook method starts from. An offset or a class gives it through Hertz's law."""
    preload, spring = layout.arrangement.preload, preload_spring(layout, thrust)
    if preload is None:
        return Clamp()
    if spring:
        return Clamp(spring.force, spring.side)
    if preload.force_N is not None:
        return Clamp(preload.force_N)
    preloading = build_model(layout, {}, thrust).preloading
    return Clamp(preloading.force) if preloading else Clamp()


def preload_spring(layout: Layout, thrust: Num) -> PreloadSpring | None:
    preload, path = layout.arrangement.preload, ("arrangement", "preload", "spring")
    if preload is None or preload.kind != "spring":
        return None
    side = spring_side(layout, thrust)
    if preload.spring is None:
        return PreloadSpring(side, preload.force_N or 0.0, preload.rate_N_mm or 0.0)
    spring = named_spring(layout.project.spring, preload.spring, *path)
    if spring.force_N is None:
        raise InputError(_("This spring has no working force. Give it one."), *path)
    return PreloadSpring(side, max(spring.force_N), spring.rate)
