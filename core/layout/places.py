"""The part that each support plays: where it reacts, and which way it stops the shaft."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from string import ascii_letters

import msgspec
import numpy as np

from palier.core import tables
from palier.core.families import family_for
from palier.core.families.base import Family, Grouping, Ratings
from palier.core.families.super_precision import set_speed_factor
from palier.core.model.arrangement import Arrangement, Fit, Support
from palier.core.model.bearing import Bearing
from palier.core.model.mounting import EXPANSION_PER_K, HOUSING_EXPANSION_PER_K, ROOM_C
from palier.core.model.operation import Operation
from palier.core.model.profile import Profile
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num

SAME_PLACE_MM = 1e-3


class BearingSet(msgspec.Struct, frozen=True, dict=True, cache_hash=True):
    """The bearing or set at a support. `ratings` are those of one bearing; `C` and `C0` those of the set."""

    bearing: Bearing
    family: Family
    ratings: Ratings
    grouping: Grouping
    oiled: bool = False
    speed_factor: float = 1.0
    shaft_grade: int = 6
    V: float = 1.0

    @cached_property
    def C(self) -> Num:
        return self.ratings.C * self.family.rolling.set_factor(self.grouping.bearings)

    @cached_property
    def C0(self) -> Num:
        return self.ratings.C0 * self.grouping.bearings

    @cached_property
    def n_lim(self) -> Num:
        """The limit with oil holds if the project says oil, or if the maker lists no other."""
        usual, with_oil = self.ratings.n_lim, self.ratings.n_oil
        listed = np.fmax(usual, np.where(self.oiled | np.isnan(usual), with_oil, np.nan))
        return np.fmin(self.speed_factor * listed, self.family.speed_on_shaft(self.ratings, self.shaft_grade))

    @cached_property
    def one_way(self) -> bool:
        return self.family.thrust == "one_way" and not self.grouping.paired

    @cached_property
    def induces_thrust(self) -> bool:
        return self.family.induces_thrust and not self.grouping.paired


class Place(msgspec.Struct, frozen=True, dict=True):
    """A support in its role. `side` is ±1 for one of an opposed pair: the way that it stops the shaft along x."""

    index: int
    support: Support
    bearing_set: BearingSet | None
    side: int = 0
    locating: bool = False

    @cached_property
    def name(self) -> str:
        return self.support.name

    @property
    def width(self) -> Num:
        return self.bearing_set.ratings.B * self.bearing_set.grouping.bearings if self.bearing_set else 0.0

    @property
    def precision(self) -> str:
        """The tolerance class. No super-precision bearing is made coarser than P5."""
        typed = self.support.fit.precision
        return "P5" if typed == "Normal" and self.bearing_set and self.bearing_set.family.for_spindles else typed

    @cached_property
    def carries_radial(self) -> bool:
        return self.bearing_set is None or (self.bearing_set.family.carries_radial and not self.support.radially_free)

    @cached_property
    def carries_thrust(self) -> bool:
        return self.bearing_set is None or self.bearing_set.family.thrust != "none"

    @property
    def slides_inside(self) -> bool:
        """Whether its rollers slide on a raceway as the shaft grows, so that both rings may be tight."""
        if self.bearing_set is None:
            return False
        return not self.carries_thrust or (self.bearing_set.family.flanged and self.bearing_set.one_way)

    @property
    def takes_preload(self) -> bool:
        return takes_preload(self.bearing_set.bearing if self.bearing_set else None)

    @property
    def is_offset(self) -> bool:
        return bool(self.side and self.bearing_set and self.bearing_set.induces_thrust)

    @cached_property
    def centre(self) -> Num:
        if self.bearing_set and self.is_offset:
            return self.support.x_mm - self.side * (self.bearing_set.ratings.a - self.bearing_set.ratings.B / 2)
        return self.support.x_mm


class Layout(msgspec.Struct, frozen=True, dict=True):
    """The one machine that every stage reads.

    `profile` is the shaft that is drawn: the typed one, or the proposed one once it is shaped. `housing_C` is the
    housing's running temperature, if anything gives it: as entered, or as the running state has found it.
    """

    project: Project
    operation: Operation
    arrangement: Arrangement
    places: tuple[Place, ...]
    profile: Profile = ()
    housing_C: float | None = None

    @property
    def shaft_is_proposed(self) -> bool:
        return not self.project.segment

    @property
    def is_whole(self) -> bool:
        """Whether its supports are all that carry the shaft. One bearing, or one under typed loads, is only a part."""
        return len(self.radial_places) > 1 or (self.lone_pair is not None and not self.project.has_typed_loads)

    @property
    def bends(self) -> bool:
        """Whether the shaft's bending counts. Under a turning housing, axle and housing are taken as rigid."""
        return bool(self.profile) and self.shaft_sign > 0 and not self.project.shaft.rigid

    @property
    def excess_strain(self) -> float:
        """How much more the housing has grown than steel would: (αh − αs)·(T − 20 °C)."""
        if self.housing_C is None:
            return 0.0
        return (HOUSING_EXPANSION_PER_K[self.project.housing.material] - EXPANSION_PER_K) * (self.housing_C - ROOM_C)

    @property
    def growth_strain(self) -> float:
        """How much more the shaft has grown than the housing."""
        return EXPANSION_PER_K * self.operation.temperature_difference_K - self.excess_strain

    @property
    def is_upright(self) -> bool:
        return self.operation.is_upright

    @property
    def lone_pair(self) -> Place | None:
        """A set in O or X that is the only support, and so holds the moment too."""
        first = self.places[0]
        return first if len(self.places) == 1 and first.bearing_set and first.bearing_set.grouping.paired else None

    @property
    def shaft_sign(self) -> int:
        """What turns a load on the rotating member into one on the shaft."""
        return 1 if self.operation.rotating == "shaft" else -1

    @cached_property
    def pair(self) -> tuple[Place, Place] | None:
        """The opposed supports: first the one that stops the shaft towards +x."""
        sides = {place.side: place for place in self.places}
        return (sides[1], sides[-1]) if 1 in sides else None

    @property
    def locator(self) -> Place | None:
        return next((place for place in self.places if place.locating), None)

    @cached_property
    def bearing_sets(self) -> Sequence[tuple[Place, BearingSet]]:
        """The supports that have a bearing, each with it."""
        return [(place, place.bearing_set) for place in self.places if place.bearing_set]

    @cached_property
    def radial_places(self) -> Sequence[Place]:
        return [place for place in self.places if place.carries_radial]

    @property
    def is_indeterminate(self) -> bool:
        return len(self.radial_places) > 2 and not self.project.has_typed_loads

    @property
    def spring_floater(self) -> Place | None:
        """The floating support that a preload spring pushes against the locating one."""
        preload = self.arrangement.preload
        if preload is None or self.pair:
            return None
        free = [place for place in self.places if not place.locating and place.takes_preload]
        return next((place for place in free if preload.spring_at in (None, place.name)), None)


def takes_preload(bearing: Bearing | None) -> bool:
    family = bearing and family_for(bearing)
    return not family or (family.thrust != "none" and not family.flanged)


@lru_cache(maxsize=256)
def ratings_of(bearing: Bearing) -> Ratings:
    return family_for(bearing).ratings(bearing)


def bearing_set_at(project: Project, index: int, ratings: Ratings | None = None) -> BearingSet | None:
    support = project.support[index]
    if support.set not in ("O", "X") and (support.set_preload is not None or support.set_preload_N is not None):
        raise InputError(
            _("Only a pair in O or X has a preload of its own. Give “set”, or remove it."),
            "support",
            index,
            "set_preload",
        )
    if support.bearing is None:
        return None
    family = family_for(support.bearing)
    _check_family_allows(support, family, index)
    try:
        own = ratings or ratings_of(support.bearing)
    except InputError as error:
        raise error.under("support", index, "bearing") from None
    grouping = Grouping(support.bearing_count, support.set in ("O", "X"), support.fit.clearance, project.conventions)
    oiled = project.lubrication is not None and project.lubrication.lubricant == "oil"
    speed_factor = set_speed_factor(support.bearing_count, support.set_preload)
    shaft_grade = _shaft_grade(support.fit, support.bearing.d_mm)
    V = _rotation_factor(project, family)
    made = BearingSet(support.bearing, family, own, grouping, oiled, speed_factor, shaft_grade, V)
    return made if ratings else _first_of_its_kind(made)


@lru_cache(maxsize=256)
def _first_of_its_kind(bearing_set: BearingSet) -> BearingSet:
    """It has worked out its ratings and its limits already."""
    return bearing_set


def _shaft_grade(fit: Fit, d: float) -> int:
    """Of a measured seat, the finest class h that it lies in."""
    if fit.shaft_measured_mm is None:
        return int((fit.shaft or "h6").lstrip(ascii_letters))
    row, under = tables.band(tables.rows("iso286"), d), 1e3 * (d - fit.shaft_measured_mm) - 1e-6
    return next((grade for grade in range(6, 11) if row and under <= row[f"IT{grade}"]), 11)


def _check_family_allows(support: Support, family: Family, index: int) -> None:
    if support.set and not family.forms_sets:
        raise InputError(
            _("Only deep groove, angular contact and tapered bearings form matched sets. Remove the set."),
            "support", index, "set",
        )  # fmt: skip
    if support.radially_free and not family.may_run_free:
        raise InputError(
            _("Only a four-point or a spherical roller thrust bearing may be left radially free. Switch this off."),
            "support", index, "radially_free",
        )  # fmt: skip


def _rotation_factor(project: Project, family: Family) -> float:
    # The spherical raceway of a self-aligning ball bearing is its weaker one, whichever ring turns.
    exempt = family.key == "self_aligning_ball" or family.is_thrust
    outer_turns = project.operation is not None and project.operation.rotating == "housing"
    return project.conventions.rotation_factor if outer_turns and not exempt else 1.0
