"""What a mounting is designed from. Loads are rounded up in coarse steps, so that most edits leave it the same."""

import math
from functools import lru_cache
from typing import NamedTuple

import msgspec

from palier.core.families import family_for
from palier.core.model.bearing import Bearing
from palier.core.model.gear_materials import MATERIALS
from palier.core.model.load_names import LoadName
from palier.core.model.made import NOTHING_MADE, Made
from palier.core.model.profile import Profile
from palier.core.plumbing.i18n import _
from palier.core.shape.rings import INNER, OUTER, PLACE_NAMES, SIDES, RingFace, Rings, RingSide, Row
from palier.core.shape.standard import keyed_seat_within
from palier.core.shape.wheel_forms import BACKING, ROOT, WheelForm

SMALLEST_KEYED = 1.5
"""A wheel whose pitch diameter is less than this times its seat has no wall left over a keyway."""
_SMALLEST_ROOT = 1.3
TAPERS = {"K": 12, "K30": 30}
_LOAD_STEP = 1.15
_PLACE_NUMBERS = {place: number for number, place in enumerate(PLACE_NAMES)}
# Estimates of the difference in width, in mm, that an existing stop takes up as it is, and that a nut does.
_SAME_FACE, _NUT_TRAVEL = 0.06, 0.5


@lru_cache(maxsize=256)
def coarse(load: float) -> float:
    """The load rounded up by at most 15 %."""
    if not load > 1e-6:
        return 0.0
    return float(_LOAD_STEP ** math.ceil(math.log(min(load, 1e15), _LOAD_STEP)))


class SeatFit(msgspec.Struct, frozen=True):
    """A measured seat has no `name`, and one deviation twice. The `advised` class is given for existing parts."""

    name: str = ""
    deviations_um: tuple[float, float] | None = None
    tight: bool = False
    advised: str = ""


class Station(msgspec.Struct, frozen=True, kw_only=True, cache_hash=True):
    """A support. Pairs are by ring; `typed` is in the order of `PLACE_NAMES`; `thrust` is towards −x and +x, in N.

    `ways` are those in which its elements pass thrust, and `holds` those in which the arrangement counts on it.
    Its rings come apart if it is `separable`, and move freely on each other if it `slides`. A `locked` ring holds
    without a stop. `spring` is the place and the length of a preload spring, and `preloaded` the way of a preload.
    `made` is what is known of the parts that exist, and `housing_mm` the outside of such a housing.
    """

    name: str
    index: int
    x: float
    bearing: Bearing | None
    rows: tuple[Row, ...]
    rings: Rings
    ways: tuple[int, ...]
    holds: tuple[int, ...]
    fits: tuple[SeatFit, SeatFit]
    precision: str = "Normal"
    typed: tuple[str | None, ...] = (None,) * 4
    thrust: tuple[float, float] = (0.0, 0.0)
    opposed: bool = False
    preloaded: tuple[int, ...] = ()
    order: str = ""
    fillet: float | None = None
    separable: bool = False
    slides: bool = False
    locked: tuple[bool, bool] = (False, False)
    spring: tuple[RingSide, float] | None = None
    made: Made = NOTHING_MADE
    housing_mm: float | None = None

    @property
    def d(self) -> float:
        return self.rings.d

    @property
    def D(self) -> float:
        return self.rings.D

    @property
    def is_set(self) -> bool:
        """Whether it has bearings that oppose each other, and so must be clamped together."""
        return len({holds for _x, holds in self.rows}) > 1

    @property
    def has_washers(self) -> bool:
        return self.bearing is not None and family_for(self.bearing).is_thrust

    @property
    def taper(self) -> int:
        """12 or 30 if it sits on a cone of the shaft; 0 on a cylinder or an adapter sleeve."""
        suffix = self.bearing.taper if self.bearing and not self.locked[INNER] else None
        return TAPERS.get(suffix or "", 0)

    @property
    def shaft_form(self) -> str | None:
        """What the bearing's bore asks of the shaft, as `Made` names it."""
        suffix = self.bearing.taper if self.bearing else None
        return "sleeve" if suffix and not self.taper else suffix

    @property
    def bore(self) -> float:
        """Of the housing."""
        return self.D if self.suits_bore else self.made.housing_bore_mm or self.D

    @property
    def suits_bore(self) -> bool:
        return abs((self.made.housing_bore_mm or self.D) - self.D) < 0.001

    def seat(self, ring: int) -> float:
        return self.d if ring == INNER else self.D

    def edge(self, side: int) -> float:
        return self.x + side * self.rings.width / 2

    def face(self, place: RingSide) -> RingFace:
        """Its x counts from the support's middle."""
        return self.rings.faces[place]

    def face_x(self, place: RingSide) -> float:
        return self.x + self.rings.faces[place].x

    def stop_x(self, place: RingSide) -> float:
        """Where the stop begins: at the ring, behind the spring, or behind a spacer ring in a part that exists."""
        x = self.sprung_x(place)
        return x if self.made is NOTHING_MADE else x + place[1] * self.packing_at(place)

    def sprung_x(self, place: RingSide) -> float:
        x = self.x + self.rings.faces[place].x
        return x + place[1] * self.spring[1] if self.spring and self.spring[0] == place else x

    def made_x(self, place: RingSide) -> float | None:
        x: float | None = getattr(self.made, f"{PLACE_NAMES[place]}_mm")
        return x

    def room_at(self, place: RingSide) -> float:
        """Between the ring, with its spring, and the stop of a part that exists. Negative if the ring is too wide."""
        x = self.made_x(place)
        room = 0.0 if x is None else round(place[1] * (x - self.sprung_x(place)), 4)
        return room if abs(room) > (_NUT_TRAVEL if self.typed_at(place) == "nut" else _SAME_FACE) else 0.0

    def packing_at(self, place: RingSide) -> float:
        """The length of the spacer ring that fills that room."""
        room = self.room_at(place)
        return room if room > 0 and self.typed_at(place) != "none" and self.face(place).usable else 0.0

    @property
    def lacks_spacers(self) -> bool:
        is_fitted = self.bearing is not None and self.made.spacers_for == self.bearing.name
        return not is_fitted and any(map(self.packing_at, PLACE_NAMES))

    def made_fillet(self, ring: int) -> float | None:
        return self.made.housing_fillet_mm if ring == OUTER else self.made.shaft_fillet_mm

    def seat_end(self, side: int) -> float:
        """Where the shaft's seat ends: at the stop, or at the bearing's side if no stop can get at the ring."""
        return self.stop_x((INNER, side)) if self.face((INNER, side)).usable else self.edge(side)

    def fillet_at(self, place: RingSide) -> float:
        return self.fillet or self.made_fillet(place[0]) or self.rings.faces[place].fillet

    def typed_at(self, place: RingSide) -> str | None:
        return self.typed[_PLACE_NUMBERS[place]]

    def thrust_on(self, place: RingSide) -> float:
        return self.thrust[way_through(place) > 0]


def way_through(place: RingSide) -> int:
    """The way of the thrust on the shaft that a stop at this place takes."""
    ring, side = place
    return side if ring == OUTER else -side


class MountedWheel(msgspec.Struct, frozen=True, kw_only=True):
    """A wheel or a plain disc; `index` counts the project's loads. A gear with two meshes has that of the first.

    Its `torque` is in N·mm, its `thrust` in N and its highest `speed` in r/min. A disc's `pitch` is its outside. A
    `solid` one is cut in the shaft whatever its size.
    """

    index: int
    called: LoadName
    form: WheelForm
    x: float
    pitch: float
    torque: float
    thrust: float
    speed: float = 0.0
    solid: bool = False
    joint: str | None = None
    material: str | None = None
    on_material: tuple[float, float] = (210_000.0, 0.3)
    """The shaft's modulus in MPa, and its Poisson's ratio."""

    @property
    def name(self) -> str:
        return str(self.called)

    @property
    def material_name(self) -> str:
        return _(MATERIALS[self.material]) if self.material else ""

    @property
    def kind(self) -> str:
        return self.form.kind

    @property
    def width(self) -> float:
        return self.form.width

    @property
    def least_pitch(self) -> float:
        """At the small end of a cone."""
        return self.pitch - self.form.face * math.sin(self.form.cone)

    @property
    def root(self) -> float:
        return self.least_pitch - 2 * (ROOT * self.form.height - self.form.lift)

    @property
    def tip(self) -> float:
        """Its largest diameter."""
        heights = {"ring": ROOT + BACKING, "worm_wheel": 1.5}.get(self.kind, 1.0)
        growth = 1 + self.form.face * math.sin(self.form.cone) / self.pitch
        return (self.pitch + 2 * heights * self.form.height * math.cos(self.form.cone)) * growth + 2 * self.form.lift

    @property
    def widest_seat(self) -> float:
        """That leaves a wall round the bore, and a module of metal between a keyway and the teeth."""
        if self.kind == "coupling":
            return math.inf
        keyed = math.inf if self.joint == "press_fit" else keyed_seat_within(self.root - 2 * self.form.height)
        return min(self.least_pitch / SMALLEST_KEYED, self.root / _SMALLEST_ROOT, keyed)

    def is_cut_in(self, d: float) -> bool:
        """Whether it is one piece with a shaft of this diameter."""
        return self.solid or d > self.widest_seat


class Girth(NamedTuple):
    """Where a proposed shaft is made stronger than its parts alone would make it.

    `crest` is the gap, counted from 0 left of the first station, in which it is thickest, and `body` its least diameter
    there. At each end, `stout` is 1 to keep the seal's track as large as can be, and 2 to keep that size to the tip.
    """

    crest: int | None = None
    body: float = 0.0
    stout: tuple[int, int] = (0, 0)


class Brief(msgspec.Struct, frozen=True, kw_only=True, cache_hash=True):
    """Stations and wheels run from left to right. Pairs are for the left and the right end.

    `shaft` is the one that is drawn, typed or `proposed`; empty while it is yet to be shaped. `load_places` is where
    the loads act, and `coupling` the side and the torque of a coupling that the loads imply. An `adjusted` arrangement
    has its play or preload set on assembly. `spring` is the force and the rate to order a preload spring by.

    `form` is the housing's, as its key names it, and `typed_form` what that key holds. `sheave` is a sheave's pitch
    diameter and its rope's, with 0 for what is proposed. `shaped` are the masses whose shape is typed.
    """

    stations: tuple[Station, ...]
    wheels: tuple[MountedWheel, ...] = ()
    shaft: Profile = ()
    proposed: bool = False
    load_places: tuple[float, ...] = ()
    coupling: tuple[int, float] | None = None
    housing_rotates: bool = False
    adjusted: bool = False
    spring: tuple[float, float] = (0.0, 0.0)
    speed: float = 0.0
    oil_bath: bool = False
    uses_oil: bool = False
    hot: bool = False
    seals: tuple[str | None, str | None] = (None, None)
    seal_between: str | None = None
    form: str = "body"
    typed_form: str | None = None
    sheave: tuple[float, float] = (0.0, 0.0)
    shaped: tuple[LoadName, ...] = ()
    yields: tuple[float, float] = (200.0, 200.0)
    materials: tuple[str, str] = ("", "")
    girth: Girth = Girth()
    existing: tuple[bool, bool] = (False, False)
    """By ring: whether the shaft, and the housing, is already made."""

    @property
    def load_span(self) -> tuple[float, float] | None:
        return (self.load_places[0], self.load_places[-1]) if self.load_places else None

    @property
    def on_blocks(self) -> bool:
        """Whether all its bearings are inserts in bought housings, with no housing to make and no covers."""
        return self.form == "blocks" and all(
            own.bearing and family_for(own.bearing).locked_to_shaft for own in self.stations
        )

    @property
    def in_blocks(self) -> bool:
        """Whether each bearing has a block of its own to make, with two covers."""
        return self.form == "blocks" and not self.on_blocks

    @property
    def is_open(self) -> bool:
        """Whether an eye is typed, and needs no covers: its one bearing is sealed or oiled, and none is asked for."""
        if not self.form == self.typed_form == "eye" or len(self.stations) > 1 or set(self.seals) - {None, "none"}:
            return False
        station = self.stations[0]
        leans_on_cover = any(station.typed_at((OUTER, side)) in ("cover", "spacer") for side in SIDES)
        is_sealed = station.bearing is not None and station.bearing.is_sealed
        return (self.uses_oil or is_sealed) and not leans_on_cover and not station.spring

    def block(self, at: int) -> "Brief":
        """As one block sees it: the shaft goes on to the other supports, as it would to loads."""
        places = tuple(sorted((*self.load_places, *(station.x for station in self.stations))))
        left, right = (self.seals[side > 0] if at == self.outermost(side) else self.seal_between for side in SIDES)
        own = (self.stations[at],)
        return msgspec.structs.replace(self, stations=own, wheels=(), load_places=places, seals=(left, right))

    def has_end(self, at: int, side: int) -> bool:
        """Whether the housing ends on this side of a station."""
        return at == self.outermost(side) or self.in_blocks

    @property
    def shaft_speed(self) -> float:
        return 0.0 if self.housing_rotates else self.speed

    def outermost(self, side: int) -> int:
        return len(self.stations) - 1 if side > 0 else 0

    def beyond(self, at: int, side: int) -> tuple[Station, ...]:
        return self.stations[at + 1 :] if side > 0 else self.stations[:at]

    def neighbour(self, at: int, side: int) -> Station | None:
        return self.stations[at + side] if 0 <= at + side < len(self.stations) else None
