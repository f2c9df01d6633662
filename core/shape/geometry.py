"""The section of a mounting, as the screen and the workshop's files show it.

Lengths are in mm, x runs along the shaft as in the project, and y is up from the axis. A `way` or a `side` is −1 for
left and +1 for right. Texts are in the language in use.
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Literal, NamedTuple

import msgspec

from palier.core.model.profile import Profile, ProfileStep

Point = tuple[float, float]
Polygon = tuple[Point, ...]
"""Its arcs come from `families.outline.arc`, which marks the points within them as `OnArc`."""
Line = tuple[Point, Point]

Member = Literal["shaft", "housing", "elements"]
PartKind = Literal[
    "shaft", "housing", "inner_ring", "outer_ring", "element", "placeholder", "circlip", "nut", "washer", "end_plate",
    "cover", "shim", "spacer", "spring", "seal", "screw", "key", "gear", "teeth", "pulley",
]  # fmt: skip
UNCUT: frozenset[PartKind] = frozenset({"shaft", "element", "screw", "key", "teeth", "spring", "placeholder"})
"""The kinds that a section leaves without hatching."""


class FootHoles(msgspec.Struct, frozen=True, kw_only=True):
    """Upright holes of diameter `d` right through a sole, in the plane `x`, at each z of `across`."""

    x: float
    across: tuple[float, ...]
    d: float
    bolt: str


class Prism(msgspec.Struct, frozen=True, kw_only=True):
    """A piece of a housing that is not turned: the pedestal or the sole of a block, or the shank of an eye.

    Its `outline` in the end view, as (z, y), is drawn out from `x0` to `x1`. One that stands `on` the turned body
    begins and ends on the circle of that diameter, whose lower arc closes it. So no piece overlaps another.
    """

    x0: float
    x1: float
    outline: Polygon
    on: float = 0.0
    holes: FootHoles | None = None


class Part(msgspec.Struct, frozen=True, kw_only=True, cache_hash=True):
    """One solid. Its polygons cover both halves of the section, and no two parts overlap.

    `member` is what it is fixed to, and `item` its number in the parts list, or 0. A `placeholder` stands for a
    bearing that is not chosen. A spring's polygon is the room that it takes. A seal's lip points towards `way`.
    `edges` are lines seen on it: steps of the shaft, roots of threads. A housing's `prisms` hang below its turned
    body, and are in the lower half of its polygons.

    As a solid, it is the upper half of its polygons turned about the axis. Where the section cuts through holes or
    keyways, `turned` is that half without them.
    """

    id: str
    kind: PartKind
    member: Member
    polygons: tuple[Polygon, ...]
    item: int = 0
    support: str = ""
    way: int = 0
    edges: tuple[Line, ...] = ()
    prisms: tuple[Prism, ...] = ()
    turned: Polygon = ()


class Item(msgspec.Struct, frozen=True, kw_only=True):
    """A line of the parts list. `order` is the name to order by, or the sizes of a part that is `made`."""

    number: int
    quantity: int
    name: str
    order: str
    made: bool = False
    material: str = ""


class StopPlace(msgspec.Struct, frozen=True, kw_only=True):
    """One of a support's four places, empty ones too. Its key in the project is ``("support", index, "stops", place)``.

    `at` is the middle of the ring's face in the upper half, `choices` the kinds that can be there, and `parts` what
    makes the stop: the shaft or the housing for a shoulder.
    """

    support: str
    index: int
    place: str
    kind: str
    typed: bool
    at: Point
    choices: tuple[str, ...]
    parts: tuple[str, ...]


class BearingPlace(msgspec.Struct, frozen=True, kw_only=True):
    """A support. `tight` is for the inner and the outer ring; `holds` lists the ways in which its stops hold the shaft.

    `joint` is its model in the kinematic diagram. Each of `load_lines` runs from the axis to an element's centre in the
    upper half.
    """

    support: str
    index: int
    x0: float
    x1: float
    d: float
    D: float
    tight: tuple[bool, bool]
    holds: tuple[int, ...]
    joint: Literal["ball", "annular", "pivot", "sliding_pivot", "plane"]
    load_lines: tuple[Line, ...]
    parts: tuple[str, ...]


class ThrustPath(msgspec.Struct, frozen=True, kw_only=True):
    """How a thrust on the shaft towards `way` reaches the housing: the parts in order, and a line through them.

    A path that is not `whole` ends where a stop is missing. An over-constrained mounting has several the same way.
    """

    way: int
    support: str
    parts: tuple[str, ...]
    line: tuple[Point, ...]
    whole: bool = True


class AssemblyStep(msgspec.Struct, frozen=True, kw_only=True):
    """`parts` come in from `side`, or across the axis if that is 0. Each part is in exactly one step."""

    text: str
    parts: tuple[str, ...]
    side: int = 0


class MachinedLength(msgspec.Struct, frozen=True, kw_only=True):
    """A length of one diameter. `segment` is its index in the project's shaft, or in the proposed one once it is taken.

    `fit` is a class such as k5, `deviations_um` the lower and the upper one, `runout_um` the total radial run-out.
    A segment that serves two ends, such as a seat and a thread, comes as two steps. The seat of a tapered bore has
    its diameters at `x0` and `x1` in `cone`, the smaller as `d`, and its taper as `fit`.
    """

    x0: float
    x1: float
    d: float
    bore: float = 0.0
    segment: int = 0
    role: Literal["bearing", "hub", "seal", "thread", "plain"] = "plain"
    support: str = ""
    fit: str = ""
    deviations_um: tuple[float, float] | None = None
    runout_um: float | None = None
    Ra_um: float | None = None
    cone: tuple[float, float] | None = None


class Shoulder(msgspec.Struct, frozen=True, kw_only=True):
    """A face at `x` between the diameters `seat` and `d`. Its material lies on `side`, and `fillet` is in its corner.

    `runout_um`, the total axial run-out, is given where a bearing abuts.
    """

    x: float
    side: int
    seat: float
    d: float
    fillet: float
    support: str = ""
    runout_um: float | None = None


class Groove(msgspec.Struct, frozen=True, kw_only=True):
    """For the circlip `name`. `d` is the diameter at its bottom, `seat` the one that it is cut in."""

    x0: float
    x1: float
    d: float
    seat: float
    name: str
    d_fit: str = ""
    width_fit: str = "H13"


class ThreadFeature(msgspec.Struct, frozen=True, kw_only=True):
    """`name` is such as M30x1.5. `slot` is the width and the depth of the slot for a lock washer's tab."""

    x0: float
    x1: float
    d: float
    pitch: float
    name: str
    slot: tuple[float, float] | None = None


class Teeth(msgspec.Struct, frozen=True, kw_only=True):
    """Of a wheel that is cut in the shaft, on a step of diameter `d`. Only `pitch` is given: the rest is pictured."""

    x0: float
    x1: float
    d: float
    pitch: float
    tip: float
    tips: tuple[float, float]
    """At `x0` and at `x1`: those of a cone differ."""


class Keyway(msgspec.Struct, frozen=True, kw_only=True):
    """With round ends, at the top of the shaft; a second one lies opposite."""

    x0: float
    x1: float
    seat: float
    width: float
    depth: float
    name: str
    count: int = 1
    width_fit: str = "N9"


class TappedHole(msgspec.Struct, frozen=True, kw_only=True):
    """`count` holes in the end face at `x`, which looks towards `side`, on a circle of diameter `circle` (0: axis).

    `depth` is the room for the screw, and `drilled` how deep the drill's full diameter goes.
    """

    x: float
    side: int
    d: float
    depth: float
    name: str
    count: int = 1
    circle: float = 0.0
    pitch: float = 0.0
    drilled: float = 0.0

    @property
    def drill(self) -> float:
        return round(self.d - self.pitch, 1 if self.d >= 3 else 2)

    @property
    def point(self) -> float:
        """The length of the drill's point of 118°."""
        return 0.3 * self.drill

    @property
    def tapped(self) -> float:
        """The depth of the full thread."""
        return min(self.depth, self.drilled - self.pitch)


class LeadIn(msgspec.Struct, frozen=True, kw_only=True):
    """A chamfer where the diameter `d` ends at `x`, in a face that looks towards `side`. Its angle is to the axis."""

    x: float
    side: int
    d: float
    length: float
    angle_deg: float

    @property
    def depth(self) -> float:
        """On the radius."""
        return self.length * math.tan(math.radians(self.angle_deg))


class FinishedEdge(NamedTuple):
    outline: tuple[Point, ...]
    lead_ins: tuple[LeadIn, ...]


class ShaftDrawing(msgspec.Struct, frozen=True, kw_only=True, dict=True):
    """The shaft to machine. `chamfer` is that of its ends. Its edge is `finished` when first read."""

    x0: float
    x1: float
    proposed: bool
    material: str
    chamfer: float
    finished: Callable[[], FinishedEdge]
    steps: tuple[MachinedLength, ...]
    shoulders: tuple[Shoulder, ...]
    grooves: tuple[Groove, ...]
    threads: tuple[ThreadFeature, ...]
    keyways: tuple[Keyway, ...]
    holes: tuple[TappedHole, ...]
    teeth: tuple[Teeth, ...] = ()

    @cached_property
    def _edge(self) -> FinishedEdge:
        return self.finished()

    @property
    def outline(self) -> tuple[Point, ...]:
        """Its upper edge from left to right, with chamfers, fillets and grooves."""
        return self._edge.outline

    @property
    def lead_ins(self) -> tuple[LeadIn, ...]:
        return self._edge.lead_ins


class HousingSeat(msgspec.Struct, frozen=True, kw_only=True):
    """The bore of one support, from `x0` to `x1`."""

    support: str
    x0: float
    x1: float
    D: float
    fit: str = ""
    deviations_um: tuple[float, float] | None = None
    runout_um: float | None = None
    Ra_um: float | None = None
    shoulders: tuple[Shoulder, ...] = ()
    grooves: tuple[Groove, ...] = ()
    threads: tuple[ThreadFeature, ...] = ()
    holes: tuple[TappedHole, ...] = ()
    lead_ins: tuple[LeadIn, ...] = ()


class ToleratedLength(msgspec.Struct, frozen=True, kw_only=True):
    """Between two faces of the part with this id, with the deviations in mm that the axial chains give it."""

    part: str
    x0: float
    x1: float
    lower: float
    upper: float


class Split(msgspec.Struct, frozen=True, kw_only=True):
    """A level joint through the axis, in a flange as long as the housing. `thickness` is that of one half.

    Each of `bolts` is a pair, at x and at ±z.
    """

    bolt: float
    hole: float
    bolts: tuple[Point, ...]
    width: float
    thickness: float


class RopeRim(msgspec.Struct, frozen=True, kw_only=True):
    """Of a sheave, in the plane `x`. Its `web` widens to its `envelope` between the two diameters of `flare`.

    Its groove has the `radius` at the diameter `root`, and `angle_deg` between its flanks.
    """

    x: float
    pitch: float
    root: float
    radius: float
    angle_deg: float
    web: float
    flare: tuple[float, float]
    envelope: ProfileStep


class HousingBody(msgspec.Struct, frozen=True, kw_only=True):
    """One part of the housing. Its `bore` has its grooves, and its `outside` is without a sheave's `rim`."""

    bore: Profile
    outside: Profile
    in_halves: bool
    split: Split | None
    rim: RopeRim | None
    has_flange: bool


class Particulars(NamedTuple):
    """`assembly` is empty if no order exists."""

    paths: tuple[ThrustPath, ...]
    assembly: tuple[AssemblyStep, ...]
    housing_seats: tuple[HousingSeat, ...]
    housing_bodies: tuple[HousingBody, ...]


class MountingGeometry(msgspec.Struct, frozen=True, kw_only=True, dict=True):
    """`bounds` is (x0, x1, largest radius). `centre_lines` holds the axis first, then screws and pitch circles.

    Its `items`, `stops` and `particulars` are worked out when first read: the section after a key shows none.
    """

    rotating: Literal["shaft", "housing"]
    bounds: tuple[float, float, float]
    parts: tuple[Part, ...]
    listed: Callable[[], tuple[Item, ...]]
    centre_lines: tuple[Line, ...]
    bearings: tuple[BearingPlace, ...]
    shaft: ShaftDrawing
    stop_places: Callable[[], tuple[StopPlace, ...]]
    particulars: Callable[[], Particulars]
    tolerated: Callable[[], tuple[ToleratedLength, ...]]

    @cached_property
    def items(self) -> tuple[Item, ...]:
        return self.listed()

    @cached_property
    def stops(self) -> tuple[StopPlace, ...]:
        return self.stop_places()

    @cached_property
    def _known(self) -> Particulars:
        return self.particulars()

    def lengths_of(self, part: str) -> list[ToleratedLength]:
        """Those that a sheet must dimension directly, from left to right."""
        return [length for length in self.tolerated() if length.part == part]

    @property
    def paths(self) -> tuple[ThrustPath, ...]:
        return self._known.paths

    @property
    def assembly(self) -> tuple[AssemblyStep, ...]:
        return self._known.assembly

    @property
    def housing_seats(self) -> tuple[HousingSeat, ...]:
        return self._known.housing_seats

    @property
    def housing_bodies(self) -> tuple[HousingBody, ...]:
        return self._known.housing_bodies
