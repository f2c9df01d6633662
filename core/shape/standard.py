"""Standard parts by size: circlips, nuts, screws, lip seals and keys. docs/sources.md credits the tables.

Where no standard part exists, one to make is given in the same proportions, and its capacity is an estimate.
"""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from palier.core import tables
from palier.core.model.profile import TOUCH
from palier.core.shape.rings import INNER, rise
from palier.core.shape.sizes import end_recess, grid, round_down, round_up, share, thread_above, thread_below
from palier.core.tables.threads import CLEARANCE_HOLES, Thread

GROOVE_TABLE_YIELD_MPA = 200.0
SCREW_STRESS_MPA = 320.0
"""Half the yield strength of class 8.8: the rest is left for tightening."""
THREAD_SHEAR_MPA = 60.0
"""Over half the thread's cylinder. It gives a little less than the table of KM nuts does."""
KEY_PRESSURE_MPA = 150.0
LIP_SPEED_M_S = 15.0
NITRILE_SPEED_M_S = 8.0
TWO_KEYS = 1.5
"""Two keys never share a torque evenly."""
KEY_CARRIES = 1.3
"""In diameters: the shaft twists along a key, and what is longer takes no share (DIN 6892)."""
# An estimate, in widths, where the table gives no range of lengths: it is that of the last rows that do.
_SHORTEST_KEY = 2.75
# Estimates of the clearance round a lock washer's tab, in mm.
_SLOT_WIDER, _SLOT_DEEPER = 1.0, 0.5

_COARSE_PITCHES = {
    1: 0.25, 1.6: 0.35, 2: 0.4, 2.5: 0.45, 3: 0.5, 4: 0.7, 5: 0.8, 6: 1.0, 8: 1.25, 10: 1.5, 12: 1.75, 16: 2.0, 20: 2.5,
    24: 3.0, 30: 3.5, 36: 4.0,
}  # fmt: skip
_KEY_LENGTHS = (
    6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100, 110, 125, 140, 160, 180, 200,
    220, 250, 280, 320, 360, 400,
)  # fmt: skip
_SCREW_LENGTHS = (2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 80, 90, 100, 110, 120)


class Circlip(NamedTuple):
    """`groove_N` holds for a yield strength of 200 MPa, and `ring_N` against a chamfer of up to `chamfer`.

    Its lugs reach the diameter `lugs_d` when it is seated, and `fitting_d` while it is slid along the seat. A ring for
    a bore has no `loosening_rpm`, since speed presses it into its groove.
    """

    name: str
    seat: float
    thickness: float
    groove_d: float
    groove_width: float
    margin: float
    height: float
    groove_N: float
    ring_N: float
    chamfer: float
    lugs_d: float
    fitting_d: float
    loosening_rpm: float

    @property
    def length(self) -> float:
        return self.groove_width + self.margin

    def groove_capacity(self, yield_MPa: float) -> float:
        return self.groove_N * yield_MPa / GROOVE_TABLE_YIELD_MPA

    def ring_capacity(self, chamfer: float) -> float:
        """A larger chamfer is a longer lever that dishes the ring (DIN 471)."""
        return self.ring_N * self.chamfer / max(chamfer, self.chamfer)

    def capacity(self, yield_MPa: float, chamfer: float) -> float:
        return min(self.groove_capacity(yield_MPa), self.ring_capacity(chamfer))


class Nut(NamedTuple):
    """A lock nut with its washer, or a nut or threaded ring to make, which has no `name`.

    `body` is the diameter away from the thread, and `face` that of the face which bears. The washer is `washer_d`
    across its outer tabs. Its inner tab is `tab_width` wide, and leaves `under_tab` of its bore, the tables' M.
    """

    name: str
    thread: str
    d: float
    pitch: float
    body: float
    face: float
    width: float
    capacity_N: float
    washer: str = ""
    washer_thickness: float = 0.0
    washer_d: float = 0.0
    tab_width: float = 0.0
    under_tab: float = math.inf

    @property
    def length(self) -> float:
        return self.washer_thickness + self.width

    @property
    def bore(self) -> float:
        """The minor diameter of a nut's thread (ISO 68-1): it passes over nothing larger."""
        return self.d - 1.0825 * self.pitch

    @property
    def passes(self) -> float:
        """The largest diameter that both the nut and its washer get over."""
        return min(self.bore, self.under_tab)

    @property
    def slot(self) -> tuple[float, float] | None:
        """The width and the depth of the shaft's slot, which the washer's tab must not touch."""
        if not self.washer:
            return None
        return self.tab_width + _SLOT_WIDER, round(self.d - self.under_tab + _SLOT_DEEPER, 2)

    @property
    def least_length(self) -> float:
        """Of the shaft under it: its last half turn is chamfered, and carries nothing."""
        return self.length - self.pitch / 2


@dataclass(frozen=True)
class Screws:
    d: float
    count: int = 1

    @property
    def pitch(self) -> float:
        return _COARSE_PITCHES[self.d]

    @property
    def stress_area(self) -> float:
        return Thread(self.d, self.pitch).stress_area

    @property
    def capacity_N(self) -> float:
        return self.count * self.stress_area * SCREW_STRESS_MPA

    @property
    def head(self) -> float:
        """Its diameter, as it is drawn."""
        return 1.6 * self.d

    @property
    def hole(self) -> float:
        """That of the part which it passes through: ISO 273, medium series, H13."""
        return CLEARANCE_HOLES[self.d]

    def length(self, grip: float, longest: float = math.inf) -> float:
        """The standard length that passes through `grip` and engages 1.5 d, or the nearest one up to `longest`."""
        least = grip + 1.5 * self.d
        length = next((length for length in _SCREW_LENGTHS if length >= least), round_up(least, 10))
        return (
            length if length <= longest else max((size for size in _SCREW_LENGTHS if size <= longest), default=longest)
        )


class LipSeal(NamedTuple):
    d: float
    D: float
    width: float


@dataclass(frozen=True)
class Key:
    """Its section is made from `shortest` to `longest`."""

    width: float
    height: float
    shaft_depth: float
    hub_depth: float
    shortest: float
    longest: float
    length: float = 0.0
    count: int = 1

    @property
    def name(self) -> str:
        return f"DIN 6885 A {self.width:g}x{self.height:g}x{self.length:g}"

    @property
    def lengths(self) -> tuple[int, ...]:
        return _KEY_LENGTHS[bisect_left(_KEY_LENGTHS, self.shortest) : bisect_right(_KEY_LENGTHS, self.longest)]

    def length_for(self, straight: float) -> float:
        """The shortest standard length with so much between its round ends, or else the longest."""
        return next((length for length in self.lengths if length >= straight + self.width - TOUCH), self.longest)

    def bearing_length(self, d: float) -> float:
        """Round ends carry nothing."""
        return min(self.length - self.width, KEY_CARRIES * d) * (TWO_KEYS if self.count == 2 else 1)

    def pressure(self, torque: float, d: float) -> float:
        return 2 * torque / (d * (self.height - self.shaft_depth) * self.bearing_length(d))

    def shear(self, torque: float, d: float) -> float:
        return 2 * torque / (d * self.width * self.bearing_length(d))


def _circlip_rows(ring: int) -> tuple[tuple[tables.Row, ...], str]:
    return (tables.rows("circlips_shaft"), "d_mm") if ring == INNER else (tables.rows("circlips_bore"), "D_mm")


@lru_cache(maxsize=256)
def circlip(ring: int, seat: float) -> Circlip | None:
    """DIN 471 on a shaft, DIN 472 in a bore."""
    rows, key = _circlip_rows(ring)
    row = next((row for row in rows if abs(row[key] - seat) < TOUCH), None)
    if row is None:
        return None
    groove = row["groove_diameter_mm"]
    # The table's groove capacities are the flank's area at the yield strength over 1.2, which fills its one gap.
    by_area = math.pi / 4 * abs(seat**2 - groove**2) * GROOVE_TABLE_YIELD_MPA / 1.2
    return Circlip(
        name=row["designation"],
        seat=seat,
        thickness=row["thickness_mm"],
        groove_d=groove,
        groove_width=row["groove_width_mm"],
        margin=row["edge_margin_min_mm"],
        height=row["ring_height_mm"] or 0.1 * seat,
        groove_N=1e3 * row["groove_capacity_kN"] if row["groove_capacity_kN"] else by_area,
        ring_N=1e3 * row["ring_capacity_at_g_kN"],
        chamfer=row["chamfer_g_mm"],
        lugs_d=round(groove + 2 * rise(ring) * row["lug_height_mm"], 3),
        fitting_d=row["fitting_diameter_mm"],
        loosening_rpm=row.get("loosening_rpm", math.inf),
    )


def nearest_circlips(ring: int, seat: float) -> list[float]:
    """The standard seats on either side of one that is not."""
    rows, key = _circlip_rows(ring)
    sizes = [row[key] for row in rows]
    return [*[size for size in sizes if size < seat][-1:], *[size for size in sizes if size > seat][:1]]


def has_lock_nut(d: float) -> bool:
    return any(abs(row["d_mm"] - d) < TOUCH for row in tables.rows("lock_nuts"))


@lru_cache(maxsize=256)
def thread_for(bore: float) -> float:
    """The thread that a ring of this bore passes over: that of a KM nut if one is near."""
    sizes = [row["d_mm"] for row in tables.rows("lock_nuts") if 0.88 * bore <= row["d_mm"] <= bore + TOUCH]
    return max(sizes, default=thread_below(bore))


@lru_cache(maxsize=256)
def shaft_nut(d: float, shoulder: float, room: float) -> Nut:
    """The KM or KML nut on a thread `d` that fits within the diameter `room`; else a slim one to make."""
    rows = [row for row in tables.rows("lock_nuts") if abs(row["d_mm"] - d) < TOUCH]
    for row in sorted(rows, key=lambda row: -row["axial_static_kN"]):
        if row["washer_outer_diameter_mm"] < room:
            return Nut(
                name=row["designation"],
                thread=row["thread"],
                d=d,
                pitch=row["pitch_mm"],
                body=row["outer_diameter_mm"],
                face=row["face_diameter_mm"],
                width=row["width_mm"],
                capacity_N=1e3 * row["axial_static_kN"],
                washer=row["washer"],
                washer_thickness=row["washer_thickness_mm"],
                washer_d=row["washer_outer_diameter_mm"],
                tab_width=row["washer_tab_width_mm"],
                under_tab=row["washer_tab_M_mm"],
            )
    body = max(min(round_down(room - 0.03 * d, grid(d)), round_up(1.5 * d, grid(d))), shoulder)
    return _made_nut(d, rows[0]["pitch_mm"] if rows else _fine_pitch(d), body, shoulder)


@lru_cache(maxsize=64)
def threaded_ring(D: float, shoulder: float) -> Nut:
    """For a housing. Its thread is wide enough for the outer ring to pass."""
    pitch = _fine_pitch(D)
    return _made_nut(thread_above(D + 1.1 * pitch), pitch, shoulder, shoulder)


def _fine_pitch(d: float) -> float:
    limits = ((3.5, 0.35), (6, 0.5), (11, 0.75), (24, 1.0), (54, 1.5), (154, 2.0))
    return 0.2 if d < 2.5 else next((pitch for limit, pitch in limits if d < limit), 3.0)


def _made_nut(d: float, pitch: float, body: float, face: float) -> Nut:
    width = round_up(max(5 * pitch, 0.16 * d), grid(d))
    return Nut("", f"M{d:g}x{pitch:g}", d, pitch, body, face, width, math.pi * d * width / 2 * THREAD_SHEAR_MPA)


def end_screw(d: float) -> Screws:
    """In the middle of a shaft's end, about a third of its diameter."""
    return Screws(max((size for size in _COARSE_PITCHES if size <= 0.36 * d), default=1))


@lru_cache(maxsize=256)
def cover_screws(D: float, load: float) -> Screws:
    """The usual screws round a bore `D`, or more and larger ones if they must hold `load`."""
    sizes = [size for size in _COARSE_PITCHES if size >= min(max(0.085 * D, 1.6), 5 + 0.03 * D, 36)]
    usual = 4 if D < 75 else 6 if D < 180 else 8
    choices = [Screws(size, count) for size in sizes for count in (usual, usual + 2, 2 * usual)]
    return next((screws for screws in choices if screws.capacity_N >= load), choices[-1])


@lru_cache(maxsize=256)
def lip_seal(d: float) -> LipSeal | None:
    """The smallest standard seal for a shaft, or else the smallest that is traded."""
    rows = [row for row in tables.rows("lip_seals") if abs(row["d_mm"] - d) < TOUCH]
    row = min(rows, key=lambda row: (not row["standard_size"], row["D_mm"], row["b_mm"]), default=None)
    return LipSeal(d, row["D_mm"], row["b_mm"]) if row else None


@lru_cache(maxsize=256)
def seal_track_below(d: float) -> float | None:
    """The largest diameter with a lip seal that is a little under `d`, or else `d` itself if it has one."""
    near = [row for row in tables.rows("lip_seals") if 0.78 * d <= row["d_mm"] <= d + TOUCH]
    row = max(near, key=lambda row: (row["d_mm"] < d - TOUCH, bool(row["standard_size"]), row["d_mm"]), default=None)
    return float(row["d_mm"]) if row else None


@lru_cache(maxsize=256)
def key_section(d: float) -> Key | None:
    """DIN 6885-1."""
    row = tables.band(tables.rows("keys"), d, up_to="d_upto_mm")
    if row is None:
        return None
    shortest = row["shortest_mm"] or next(length for length in _KEY_LENGTHS if length >= _SHORTEST_KEY * row["b_mm"])
    longest = row["longest_mm"] or _KEY_LENGTHS[-1]
    return Key(row["b_mm"], row["h_mm"], row["t1_shaft_mm"], row["t2_hub_mm"], shortest, longest)


@lru_cache(maxsize=256)
def keyed_seat_within(diameter: float) -> float:
    """The largest seat whose hub's keyway stays inside `diameter`. Beyond the table, its nearest depth is taken."""
    rows = tables.rows("keys")
    row = next((row for row in rows[::-1] if diameter - 2 * row["t2_hub_mm"] > row["d_over_mm"]), None)
    if row is None:
        return float(rows[0]["d_over_mm"])
    return float(min(diameter - 2 * row["t2_hub_mm"], math.inf if row is rows[-1] else row["d_upto_mm"]))


@lru_cache(maxsize=256)
def hub_length(d: float, torque: float) -> float:
    """From 1.2 d to 2 d: long enough for a key at two thirds of the permitted pressure, if that can be."""
    key, needed = key_section(d), 0.0
    if key:
        straight = 2 * torque / (d * (key.height - key.shaft_depth) * KEY_PRESSURE_MPA * 2 / 3)
        needed = key.length_for(min(straight, KEY_CARRIES * d)) + 2 * (key_margin(d) + end_recess(d))
    return round_up(min(max(1.2 * d, needed), 2 * d), 2 * grid(d))


def key_margin(d: float) -> float:
    """Between a keyway and the ends of its seat, clear of fillet and chamfer."""
    return share(d, 0.06)


@lru_cache(maxsize=256)
def key_for(d: float, seat_length: float, torque: float, count: int | None = None) -> Key | None:
    """The longest key that the seat takes and that is of use: `count` of them, or else two if one is too little."""
    key = key_section(d)
    if key is None:
        return None
    room = min(seat_length - 2 * key_margin(d), key.length_for(KEY_CARRIES * d))
    lengths = [length for length in key.lengths if length <= room + TOUCH]
    if not lengths:
        return None
    key = replace(key, length=lengths[-1])
    return replace(key, count=count or (1 if key.pressure(torque, d) <= KEY_PRESSURE_MPA else 2))


def height_of(ring: int, diameter: float) -> float:
    """A diameter signed so that more is more in the way, on the shaft and in the housing alike."""
    return rise(ring) * diameter
