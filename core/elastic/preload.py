"""The preload of the opposed bearings, or of a matched pair: cold as it is set, and warm as it runs."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from palier.core.elastic.laws import law_of
from palier.core.elastic.members import Member, is_ground, set_halves, set_preload, set_sides, support_side
from palier.core.elastic.shaft import bending_shaft
from palier.core.elastic.thrust import Contacts, Linear, Side, force_at_overlap, preload_at
from palier.core.fits import clearance as gap
from palier.core.fits.results import FitResult
from palier.core.layout.places import Layout, Place
from palier.core.model.mounting import EXPANSION_PER_K
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.statics.axial import is_linear


class PreloadSpring(NamedTuple):
    """`side` is the way that its bearing stops the shaft; `rate` is in N/mm."""

    side: int
    force: float
    rate: float


class Preloading(NamedTuple):
    """Each pair of fields is for the side that stops +x, then the one that stops −x. N and mm.

    `sides` are the running laws that the figures use: the typed linear ones, if there are any. `shifts` are the
    axial positions, each the way its side holds, that build the preload into the elastic model.
    """

    members: tuple[list[Member], list[Member]]
    sides: tuple[Side, Side]
    cold_sides: tuple[Side, Side]
    contacts: tuple[Contacts, Contacts]
    shifts: tuple[float, float]
    force: float
    offset: float
    running_force: float
    compliance: float
    growth: float
    spring: PreloadSpring | None
    in_set: bool

    @property
    def places(self) -> tuple[Place, Place]:
        return self.members[0][0].place, self.members[1][0].place

    @property
    def names(self) -> tuple[str, str]:
        plus, minus = ("+".join(map(member_name, own)) if self.in_set else own[0].place.name for own in self.members)
        return plus, minus

    @property
    def is_linear(self) -> bool:
        return isinstance(self.sides[0], Linear)

    @property
    def housings(self) -> tuple[float, float]:
        plus, minus = (0.0 if self.in_set else housing_compliance(place) for place in self.places)
        return plus, minus

    def lift_off(self, direction: int) -> float:
        """The pure thrust on the shaft, towards `direction`, that leaves one bearing slack."""
        loaded, force = int(direction < 0), self.running_force
        if self.spring:
            # Thrust that relieves the spring's own bearing never spends the spring's travel.
            return force if self.spring.side == direction else math.inf
        if force <= 0:
            return 0.0
        overlap = sum(side.travel(force) for side in self.sides) + sum(self.housings) * force
        if not self.housings[loaded]:
            return float(self.sides[loaded].force(overlap)[0])
        return float(force_at_overlap((self.sides[loaded], Linear(1 / self.housings[loaded])), overlap))


def member_name(member: Member) -> str:
    support = member.place.support
    if not (support.set and support.bearing):
        return support.name
    return f"{support.name}{round((member.x - support.x_mm) / support.bearing.B_mm + (support.set_count + 1) / 2)}"


def housing_compliance(place: Place) -> float:
    return 1e-3 / place.support.k_housing_N_um if place.support.k_housing_N_um else 0.0


def stop_stiffness(place: Place) -> float:
    """Of the all but rigid shoulder that an opposed ring leans on, if the bearing itself would hold both ways."""
    if not (place.side and place.carries_thrust) or (place.bearing_set and place.bearing_set.one_way):
        return math.inf
    return 1e4 * place.bearing_set.C0 if place.bearing_set else 1e9


def opposed_places(layout: Layout) -> tuple[Place, Place] | None:
    """The two supports that push against each other, first the one that stops the shaft towards +x."""
    floater, locator = layout.spring_floater, layout.locator
    if floater and locator:
        return (floater, locator) if floater.support.x_mm > locator.support.x_mm else (locator, floater)
    if layout.arrangement.kind == "cross_located" and layout.arrangement.preload is None:
        return None
    # Flanges take no preload, but they do take the end play that is set.
    is_set = layout.arrangement.preload is not None
    return layout.pair if layout.pair and (is_set or all(place.takes_preload for place in layout.pair)) else None


def find_preloading(layout: Layout, members: list[list[Member]], spring: PreloadSpring | None) -> Preloading | None:
    places = opposed_places(layout)
    if places and all(place.bearing_set for place in places):
        return _of_supports(layout, (members[places[0].index], members[places[1].index]), spring)
    paired = [place for place in layout.places if place.bearing_set and place.bearing_set.grouping.paired]
    return preloading_of_set(layout, members[max(paired, key=lambda place: place.locating).index]) if paired else None


def _growth(layout: Layout, plus: list[Member], minus: list[Member]) -> float:
    """What the shaft's warmth adds to the overlap, less what the housing grows between two supports."""
    first, second = (sum(member.x for member in side) / len(side) for side in (plus, minus))
    housing = layout.excess_strain * (plus[0].place.support.x_mm - minus[0].place.support.x_mm)
    return EXPANSION_PER_K * layout.operation.temperature_difference_K * (first - second) - housing


def preloading_of_set(layout: Layout, members: list[Member]) -> Preloading:
    plus, minus = set_halves(members)
    cold, warm = set_sides(members, cold=True), set_sides(members, cold=False)
    force, offset = set_preload(plus[0].place, cold)
    growth = _growth(layout, plus, minus) + sum(a.touch - b.touch for a, b in zip(cold, warm, strict=True))
    running = preload_at(warm, offset + growth) if growth else force
    return Preloading((plus, minus), warm, cold, warm, (0.0, 0.0), force, offset, running, 0.0, growth, None, True)


def _of_supports(
    layout: Layout, members: tuple[list[Member], list[Member]], spring: PreloadSpring | None
) -> Preloading:
    places = members[0][0].place, members[1][0].place
    cold, warm = ((support_side(members[0], 1, state), support_side(members[1], -1, state)) for state in (True, False))
    typed = _linear_sides(places)
    cold_sides, sides = typed or cold, typed or warm
    force, offset = (spring.force, None) if spring else _as_set(layout, places, cold_sides)
    if offset is None:
        offset = float(sum(side.travel(force) for side in cold_sides))
    compliance = _compliance_between(layout, places)
    rest = (min(offset, 0) + compliance * force) / 2
    plus, minus = (
        side.touch + float(side.travel(force)) + force / stop_stiffness(place) + rest
        for side, place in zip(cold, places, strict=True)
    )
    growth = _growth(layout, *members) + sum(a.touch - b.touch for a, b in zip(cold, warm, strict=True))
    if spring:
        running = max(force + spring.rate * growth, 0.0)
    elif growth:
        running = preload_at(sides, offset + compliance * force + growth, compliance)
    else:
        running = force
    return Preloading(
        members, sides, cold_sides, warm, (plus, minus), force, offset, running, compliance, growth, spring, False
    )


def mounted_force(layout: Layout, preloading: Preloading, fits: Mapping[str, FitResult | None]) -> float:
    """The cold force on the machine. It is the one that is set, but for a class, to which tight seats add."""
    if not any(is_ground(layout, place) for place in preloading.places):
        return preloading.force

    def seated(member: Member) -> Member:
        place, fit = member.place, fits[member.place.name]
        assert place.bearing_set
        squeeze = (fit.mean_fit_loss_um or 0.0) / 1e3 if fit else 0.0
        return member._replace(
            cold=law_of(place.bearing_set.bearing, member.holds, -squeeze, place.support.radially_free)
        )

    def sides(plus: list[Member], minus: list[Member]) -> tuple[Contacts, Contacts]:
        if preloading.in_set:
            return set_sides(plus + minus, cold=True)
        return support_side(plus, 1, cold=True), support_side(minus, -1, cold=True)

    loose, tight = sides(*preloading.members), sides(*(list(map(seated, own)) for own in preloading.members))
    gained = sum(a.touch - b.touch for a, b in zip(loose, tight, strict=True))
    give = preloading.compliance
    return float(force_at_overlap(tight, preloading.offset + give * preloading.force + gained, give))


def _compliance_between(layout: Layout, places: tuple[Place, Place]) -> float:
    """Of both housings and of the shaft between them, in mm/N."""
    compliance = sum(map(housing_compliance, places))
    if not layout.project.has_typed_loads and (shaft := bending_shaft(layout)):
        compliance += shaft.axial_compliance(*(place.support.x_mm for place in places))
    return compliance


def _linear_sides(places: tuple[Place, Place]) -> tuple[Linear, Linear] | None:
    plus, minus = (place.support.k_axial_N_um for place in places)
    if plus and minus and is_linear(places):
        return Linear(1e3 * plus), Linear(1e3 * minus)
    if plus or minus:
        missing = places[0] if minus else places[1]
        raise InputError(
            _("The linear model needs the stiffness of both supports. Type this one too."),
            "support",
            missing.index,
            "k_axial_N_um",
        )
    return None


def _as_set(layout: Layout, places: tuple[Place, Place], sides: tuple[Side, Side]) -> tuple[float, float | None]:
    """The cold force, and the overlap if that is what was given."""
    preload = layout.arrangement.preload
    if preload is None or preload.force_N is not None:
        return (preload.force_N or 0.0) if preload else 0.0, None
    overlap = (preload.offset_um or 0.0) / 1e3
    if preload.class_:
        sizes = {
            (place.bearing_set.ratings.alpha, place.bearing_set.ratings.d) for place in places if place.bearing_set
        }
        alpha, bore = min(sizes)
        limits = gap.matched_clearance(bore, preload.class_) if len(sizes) == 1 and alpha == 40 else None
        if limits is None:
            raise InputError(
                _(
                    "The classes are tabled for two 40° ball bearings of one bore, 10 to "
                    "315 mm. Give force_N or offset_um."
                ),
                "arrangement",
                "preload",
                "class",
            )
        overlap = -gap.middle(limits) / 1e3
    return preload_at(sides, overlap), overlap
