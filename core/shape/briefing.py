"""From a project and what the earlier stages found to the brief of its mounting."""

import contextlib
import math
from functools import lru_cache

import msgspec

from palier.core.families.base import Family
from palier.core.fits.results import FitResult
from palier.core.layout.places import Layout, Place, bearing_set_at
from palier.core.layout.sets import members_of
from palier.core.model import loads
from palier.core.model.load_names import name_of
from palier.core.model.made import NOTHING_MADE, PARTS, Made, without
from palier.core.model.mounting import HOUSING_MATERIALS
from palier.core.model.naming import order_name
from palier.core.model.profile import TOUCH, Profile, changes, step_at, typed_profile
from palier.core.model.project import Project
from palier.core.plumbing.errors import InputError
from palier.core.shape.brief import SMALLEST_KEYED, Brief, MountedWheel, SeatFit, Station, coarse
from palier.core.shape.demands import Demands, Worst
from palier.core.shape.forms import form_of_mass, housing_form, sheave_sizes
from palier.core.shape.rings import INNER, OUTER, PLACE_NAMES, SIDES, Rings, RingSide, Row, rings_of, stand_in
from palier.core.shape.sizes import round_up, share
from palier.core.shape.standard import GROOVE_TABLE_YIELD_MPA
from palier.core.shape.steel import steels_for
from palier.core.shape.wheel_forms import WheelForm, form_of

# An estimate for a groove in cast aluminium; steel and cast iron take the figure of the circlips' table.
_ALUMINIUM_YIELD_MPA = 150.0
_NITRILE_LIMIT_C = 90.0
_FARTHEST_SLIDE_MM = 0.5
_FINEST_LENGTH_MM = 0.05
_LEAST_UNDER_SLEEVE = 0.8
_SMALLEST_DISC = 2.0
_NONE = Worst()


def adjusted_ring(layout: Layout, fit: FitResult | None) -> str:
    """The ring that the nut, shim or spring moves."""
    arrangement = layout.arrangement
    if arrangement.adjusted_ring:
        return arrangement.adjusted_ring
    if arrangement.preload and arrangement.preload.kind == "spring" and fit:
        return "inner" if fit.tight[OUTER] and not fit.tight[INNER] else "outer"
    return "inner" if arrangement.kind == "O" else "outer"


def brief_of(project: Project, layout: Layout | None, demands: Demands) -> Brief:
    """`layout` is None if the arrangement was refused: then each support stands on its own."""
    shaft = layout.profile if layout else typed_profile(project)
    rotates = project.operation is not None and project.operation.rotating == "housing"
    stations = _stations(project, layout, demands, shaft, rotates)
    wheels = _wheels(project, demands, math.inf if rotates else max(station.d for station in stations), shaft)
    xs, housing = [load.x_mm for load in project.load], project.housing
    steel = steels_for(project.shaft, 1.25 * max(station.d for station in stations))[0]
    form = housing_form(project, stations, wheels)
    shaped = [index for index, load in enumerate(project.load) if isinstance(load, loads.Disc) and load.shape]
    return Brief(
        stations=tuple(stations),
        wheels=tuple(sorted(wheels, key=lambda wheel: wheel.x)),
        shaft=shaft,
        proposed=not project.segment,
        load_places=tuple(sorted(xs)),
        coupling=None if rotates else _coupling(demands, stations, xs),
        housing_rotates=rotates,
        adjusted=_is_adjusted(layout),
        spring=demands.spring if demands.spring_side else (0.0, 0.0),
        speed=demands.speed,
        oil_bath="oil_bath" in demands.methods,
        uses_oil=bool(demands.methods - {"grease"}),
        hot=demands.temperature_C > _NITRILE_LIMIT_C,
        seals=(housing.seal_left, housing.seal_right),
        seal_between=housing.seal_between,
        form=form,
        typed_form=housing.form,
        sheave=sheave_sizes(project) if form == "sheave" else (0.0, 0.0),
        shaped=tuple(name_of(project, index) for index in shaped),
        yields=(
            GROOVE_TABLE_YIELD_MPA if steel.by_default else steel.yield_MPa,
            _ALUMINIUM_YIELD_MPA if housing.material == "aluminium" else GROOVE_TABLE_YIELD_MPA,
        ),
        materials=(steel.name, HOUSING_MATERIALS[housing.material]),
        existing=(project.shaft.existing, housing.existing),
    )


def _coupling(demands: Demands, stations: list[Station], load_places: list[float]) -> tuple[int, float] | None:
    """The end of the shaft that takes a coupling, and its torque."""
    if not demands.coupling:
        return None
    x, torque = demands.coupling
    centre = (min([stations[0].x, *load_places]) + max([stations[-1].x, *load_places])) / 2
    return 1 if x > centre else -1, coarse(torque.value)


def _is_adjusted(layout: Layout | None) -> bool:
    if layout is None or not layout.pair:
        return False
    return bool(layout.arrangement.preload) or any(place.is_offset for place in layout.pair)


def _wheels(project: Project, demands: Demands, bore: float, shaft: Profile) -> list[MountedWheel]:
    """The wheels, and the masses given as discs that are large enough for a hub and have room for one."""
    xs = [support.x_mm for support in project.support]

    def wheel(index: int, form: WheelForm, pitch: float) -> MountedWheel:
        joint = getattr(project.load[index], "hub", None)
        return MountedWheel(
            index=index,
            called=name_of(project, index),
            form=form,
            x=project.load[index].x_mm,
            pitch=pitch,
            torque=coarse(demands.wheel_torque.get(index, _NONE).value),
            thrust=coarse(demands.wheel_thrust.get(index, _NONE).value),
            speed=demands.speed,
            solid=form.kind == "worm" and joint is None and min(xs) < project.load[index].x_mm < max(xs),
            joint=joint,
            material=getattr(project.load[index], "material", None),
            on_material=(project.shaft.E_MPa, project.shaft.poisson),
        )

    found = []
    for index, meshes in loads.distinct_wheels(project.load).items():
        widest = max(meshes.values(), key=lambda own: own.width_mm or 0.0)
        if math.isfinite(bore) or not isinstance(widest, loads.Coupling):
            found.append(wheel(index, form_of(widest, 1 if 2 * widest.x_mm > min(xs) + max(xs) else -1), widest.d_mm))
    for index, load in enumerate(project.load):
        if isinstance(load, loads.Disc) and load.disc_mm:
            step = step_at(shaft, load.x_mm)
            d = max(bore, step.d if step else 0.0)
            taken = [*(other.x for other in found), *(support.x_mm for support in project.support)]
            least = SMALLEST_KEYED if load.shape else _SMALLEST_DISC
            if load.disc_mm >= least * d and all(abs(load.x_mm - x) > d for x in taken):
                found.append(wheel(index, form_of_mass(load, xs), load.disc_mm))
    return found


def _stations(
    project: Project, layout: Layout | None, demands: Demands, shaft: Profile, rotates: bool
) -> list[Station]:
    """From left to right."""
    places = layout.places if layout else [_lone_place(project, index) for index in range(len(project.support))]
    stations = sorted(
        (_settled(_station(project, layout, place, demands, shaft, rotates), shaft) for place in places),
        key=lambda station: station.x,
    )
    if shaft:
        return stations
    return [_at_round_length(station, stations[0]) for station in stations]


def _lone_place(project: Project, index: int) -> Place:
    with contextlib.suppress(InputError):
        return Place(index, project.support[index], bearing_set_at(project, index), 0, project.support[index].locating)
    return Place(index, project.support[index], None)


def _station(
    project: Project, layout: Layout | None, place: Place, demands: Demands, shaft: Profile, rotates: bool
) -> Station:
    support, bearing_set, fit = place.support, place.bearing_set, demands.fits.get(place.name)
    rows = tuple((round(x - support.x_mm, 6), holds) for x, holds in members_of(layout, place, demands.facing))
    spring_side = demands.spring_side if _is_sprung(layout, place, demands.spring_side) else 0
    bare = _bare_station(place, rows, spring_side, None if bearing_set else _stand_in(project, place, shaft))
    return msgspec.structs.replace(
        bare,
        fits=_seat_fits(fit, rotates, project.shaft.existing or project.housing.existing),
        thrust=(coarse(demands.thrust_at(place.index, -1).value), coarse(demands.thrust_at(place.index, 1).value)),
        preloaded=_preloaded_ways(layout, place, rows, bare.holds, demands.spring_side),
        locked=_locked_rings(bearing_set.family if bearing_set else None, place, shaft),
        spring=_spring(project, layout, place, fit, bare.rings, spring_side) if layout and spring_side else None,
        made=_made(project, place),
        housing_mm=support.fit.housing_mm if project.housing.existing else None,
    )


@lru_cache(maxsize=64)
def _bare_station(place: Place, rows: tuple[Row, ...], spring_side: int, stand_in: Rings | None) -> Station:
    """What follows from the support alone. Every analysis asks for it several times."""
    support, family = place.support, place.bearing_set.family if place.bearing_set else None
    bearing = place.bearing_set.bearing if place.bearing_set else None
    rings = rings_of(bearing, rows, support.radially_free) if bearing else stand_in
    assert rings
    ways, holds = _ways(place, rows, spring_side, _thrusts_only_if_asked(family))
    return Station(
        name=place.name,
        index=place.index,
        x=support.x_mm,
        bearing=bearing,
        order=order_name(support) or "",
        rows=rows or ((0.0, 0),),
        rings=rings,
        ways=ways,
        holds=holds,
        fits=(SeatFit(), SeatFit()),
        precision=place.precision,
        typed=tuple(getattr(support.stops, name) for name in PLACE_NAMES.values()),
        fillet=support.stops.fillet_mm,
        opposed=bool(place.side),
        separable=len(rows) == 1 and _comes_apart(family),
        slides=_slides(family),
    )


def _made(project: Project, place: Place) -> Made:
    if not (place.bearing_set and (project.shaft.existing or project.housing.existing)):
        return NOTHING_MADE
    made = place.support.made
    for part in PARTS:
        made = made if getattr(project, part).existing else without(made, part)
    return made


def _is_sprung(layout: Layout | None, place: Place, spring_side: int) -> bool:
    return bool(layout and spring_side and (place is layout.spring_floater or place.side == spring_side))


def _preloaded_ways(
    layout: Layout | None, place: Place, rows: tuple[Row, ...], holds: tuple[int, ...], spring_side: int
) -> tuple[int, ...]:
    if layout and layout.arrangement.preload and holds:
        return (place.side or (spring_side if _is_sprung(layout, place, spring_side) else -spring_side),)
    rows_oppose = len({way for _x, way in rows}) > 1
    return SIDES if rows_oppose else ()


def _slides(family: Family | None) -> bool:
    return family is not None and (family.thrust == "none" or family.flanged)


def _thrusts_only_if_asked(family: Family | None) -> bool:
    return family is not None and (_slides(family) or family.locked_to_shaft)


def _locked_rings(family: Family | None, place: Place, shaft: Profile) -> tuple[bool, bool]:
    """Whether the inner and the outer ring hold without a stop."""
    if family is not None and family.locked_to_shaft:
        return True, True
    return _is_on_sleeve(place, shaft), family is not None and family.key == "drawn_cup_needle_roller"


def _ways(
    place: Place, rows: tuple[Row, ...], spring_side: int, only_if_asked: bool
) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Those in which its elements pass thrust, and those in which the arrangement counts on it."""
    roles = (place.side,) if place.side else SIDES if place.locating else (spring_side,) if spring_side else ()
    if not place.carries_thrust or (only_if_asked and not roles):
        return (), ()
    ways = tuple(way for way in SIDES if any(holds in (0, way) for _x, holds in rows or ((0.0, 0),)))
    return ways, tuple(way for way in roles if way in ways)


def _spring(
    project: Project, layout: Layout, place: Place, fit: FitResult | None, rings: Rings, way: int
) -> tuple[RingSide, float]:
    ring = INNER if adjusted_ring(layout, fit) == "inner" else OUTER
    side = way if ring == OUTER else -way
    return (ring, side), _spring_length(project, place, rings, side)


def _is_on_sleeve(place: Place, shaft: Profile) -> bool:
    """A tapered bore on a typed shaft that is a little smaller sits on an adapter sleeve, which grips it."""
    bearing, step = place.support.bearing, step_at(shaft, place.support.x_mm)
    return bool(bearing and bearing.taper and step and _LEAST_UNDER_SLEEVE <= step.d / bearing.d_mm < 0.99)


def _comes_apart(family: Family | None) -> bool:
    if family is None or not family.has_inner_ring:
        return False
    return family.thrust == "none" or (
        family.thrust == "one_way" and (family.rolling.name != "ball" or family.is_thrust)
    )


def _seat_fits(fit: FitResult | None, housing_rotates: bool, repair: bool) -> tuple[SeatFit, SeatFit]:
    if fit is None:
        return SeatFit(tight=not housing_rotates), SeatFit(tight=housing_rotates)
    shaft, housing = (fit.recommended_shaft or "", fit.recommended_housing or "") if repair else ("", "")
    on_a_taper = not (fit.shaft or fit.shaft_measured_mm)
    return (
        SeatFit(fit.shaft or "", fit.shaft_deviations_um, on_a_taper or fit.tight[INNER], shaft),
        SeatFit(fit.housing or "", fit.housing_deviations_um, fit.tight[OUTER], housing),
    )


def _distances(project: Project, place: Place, side: int) -> list[float]:
    """From a support's middle to the near face of each one on that side."""
    x = place.support.x_mm
    return [
        side * (other.x_mm - x) - (other.bearing.B_mm / 2 if other.bearing else 0.0)
        for other in project.support
        if side * (other.x_mm - x) > 0
    ]


def _spring_length(project: Project, place: Place, rings: Rings, side: int) -> float:
    room = min(_distances(project, place, side), default=rings.D + rings.width) - rings.width / 2
    return max(min(share(rings.D, 0.08), room / 3), 0.0)


def _stand_in(project: Project, place: Place, shaft: Profile) -> Rings:
    """Sized by the shaft if it is typed, else like the other bearings, else by the span."""
    xs = [part.x_mm for part in (*project.support, *project.load)]
    x = place.support.x_mm
    step = step_at(shaft, x) or step_at(shaft, x, -1)
    bores = [support.bearing.d_mm for support in project.support if support.bearing]
    d = step.d if step else bores[0] if bores else min(round_up(max(0.09 * (max(xs) - min(xs)), 5.0), 5.0), 100.0)
    room = min((*_distances(project, place, -1), *_distances(project, place, 1)), default=d)
    return stand_in(d, max(min(2 * share(d, 0.25), 0.6 * room), 0.01))


def _at_round_length(station: Station, first: Station) -> Station:
    """Half of a width such as 17.25 would put thousandths in every length. No bearing is placed that finely."""
    length = station.edge(-1) - first.edge(-1)
    slide = round(length / _FINEST_LENGTH_MM) * _FINEST_LENGTH_MM - length
    return msgspec.structs.replace(station, x=station.x + slide) if abs(slide) > TOUCH and station.d >= 10 else station


def _settled(station: Station, shaft: Profile) -> Station:
    """A ring that is typed within a hair of a shoulder goes against it, as it does when it is mounted."""
    slide = min(_FARTHEST_SLIDE_MM, 0.04 * station.rings.width)
    offsets = [
        left.x1 - station.sprung_x((INNER, side))
        for left, right in changes(shaft)
        for side in [1 if right.d > left.d else -1]
    ]
    nearest = min(offsets, key=abs, default=0.0)
    return msgspec.structs.replace(station, x=station.x + nearest) if TOUCH / 10 < abs(nearest) <= slide else station
