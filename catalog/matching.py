"""Which rows of the catalogue a name may mean, and which of them it means most likely."""

from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

from palier.catalog.index import Index, Row, compact, row_of
from palier.catalog.names.numbers import Basic, cone_alone, readings
from palier.catalog.names.suffixes import Suffixes, cone_slope, contact_angle, read_suffixes
from palier.catalog.names.text import Sizes, Words, read_words
from palier.catalog.shipped import Entry

# Whose figures stand in for seals that have no row, the best first. Closed miniatures are wider than open ones.
_STAND_INS = {
    "open": ("shields", "non_contact_seals"),
    "shields": ("non_contact_seals", "open"),
    "non_contact_seals": ("shields", "low_friction_seals", "open"),
    "low_friction_seals": ("contact_seals", "non_contact_seals", "shields", "open"),
    "contact_seals": ("shields", "non_contact_seals", "open"),
}
_JAPANESE = ("NSK", "NTN", "KOYO", "JTEKT", "NACHI")
# Their rings differ in width, and lists give either.
_OF_SEVERAL_WIDTHS = ("tapered_roller", "insert_ball")
_COMMON_SERIES = ("62", "60", "63")


@dataclass(frozen=True)
class Request:
    """A name as it was understood. Without a `basic` number it gives only sizes, or a user's own designation."""

    typed: str
    words: Words
    basic: Basic | None = None
    rest: str = ""
    rows: list[Row] = field(default_factory=list)

    @classmethod
    def of_own(cls, typed: str) -> "Request":
        words = read_words(typed)
        basic = next(readings(words.name), None)
        return cls(typed, words, None, basic.rest if basic else "")

    def suffixes(self, entry: Entry) -> Suffixes:
        return read_suffixes(self.rest, entry.type)

    @property
    def stainless(self) -> bool:
        return self.words.stainless or bool(self.basic and self.basic.stainless)


class _Misfit(NamedTuple):
    """The ways in which a row departs from a name, the gravest first."""

    maker: bool
    steel: bool
    unlike_seals: int
    spelling: bool
    seals: int
    angle: int
    number: bool
    design: int


def understand(index: Index, typed: str) -> Request:
    """The request's `rows` are those that the name may mean, the likeliest first. There may be none."""
    words = read_words(typed)
    request = _by_number(index, typed, words) or _by_size(index, typed, words) or Request(typed, words)
    own = index.own_by_name.get(compact(typed))
    best = request.rows[0].entry if request.rows else None
    if own and not (best and best.first_choice and compact(best.designation) == compact(typed)):
        others = [row for row in request.rows if row.entry is not own]
        request = Request.of_own(typed)
        request.rows.extend([row_of(own), *others])
    return request


def _by_number(index: Index, typed: str, words: Words) -> Request | None:
    timkens = cone_alone(words.name, is_cone=True) if words.maker == "TIMKEN" else ()
    for basic in chain(timkens, readings(words.name, words.is_cone)):
        request = Request(typed, words, basic, basic.rest)
        rows = [row for number in basic.numbers for row in index.numbered(number) if _may_be(request, row)]
        if rows:
            request.rows.extend(_ranked(request, rows))
            return request
    return None


def _by_size(index: Index, typed: str, words: Words) -> Request | None:
    if words.sizes == Sizes():
        return None
    request = Request(typed, words, None, words.name)
    near = index.near_bore(words.sizes.d) if words.sizes.d else index.entries
    rows = [row_of(entry) for entry in near if has_sizes(entry, words.sizes)]
    request.rows.extend(_ranked(request, [row for row in rows if _may_be(request, row)]))
    return request


def has_sizes(entry: Entry, sizes: Sizes) -> bool:
    return (
        (sizes.d is None or abs(entry.d_mm - sizes.d) <= 0.03)
        and (sizes.D is None or abs(entry.D_mm - sizes.D) <= 0.03)
        and (sizes.B is None or abs(entry.B_mm - sizes.B) <= 0.3)  # Lists round the T of a tapered bearing.
    )


def _may_be(request: Request, row: Row) -> bool:
    """A row of other sizes or another contact angle is another bearing, and never stands in."""
    entry, basic, asked = row.entry, request.basic, request.suffixes(row.entry)
    if asked.other_size or (request.words.is_cone and entry.type != "tapered_roller"):
        return False
    if basic:
        if not has_sizes(entry, Sizes(basic.bore)):
            return False
        if basic.inch_bore is not None and abs(basic.inch_bore / entry.d_mm - 1) > 0.15:
            return False
        has_one_width = not asked.set and entry.type not in _OF_SEVERAL_WIDTHS
        sizes = request.words.sizes if has_one_width else request.words.sizes._replace(B=None)
        if not basic.outside and not has_sizes(entry, sizes):
            return False
    if entry.type == "angular_contact_ball":
        return contact_angle(asked.design) in (None, entry.angle)
    if entry.type == "tapered_roller" and basic:
        return cone_slope(basic.numbers[0], asked.design) == cone_slope(row.number, row.suffixes.design)
    return True


def misfit(request: Request, row: Row) -> _Misfit:
    entry, basic, asked = row.entry, request.basic, request.suffixes(row.entry)
    seals = 0 if entry.type == "insert_ball" else _seal_distance(asked.sealing, entry.sealing)
    spelling = (basic and basic.spelling_of) or asked.spelling_of
    return _Misfit(
        maker=request.words.maker not in ("", entry.maker.upper()),
        steel=request.stainless != (entry.design == "stainless"),
        unlike_seals=0 if {asked.sealing, entry.sealing} == {"shields", "non_contact_seals"} else seals,
        spelling=spelling not in ("", entry.maker),
        seals=seals,
        angle=_angle_distance(request, row),
        number=bool(basic and row.number != basic.numbers[0]),
        design=_design_distance(asked.design, row.suffixes.design),
    )


def _seal_distance(asked: str, own: str) -> int:
    order = (asked, *_STAND_INS[asked])
    return order.index(own) if own in order else len(order)


def _angle_distance(request: Request, row: Row) -> int:
    entry, design = row.entry, request.suffixes(row.entry).design
    if entry.type == "angular_contact_ball" and request.basic and contact_angle(design) is None:
        # A number without a letter is sold as 40° in Europe and as 30° in Japan.
        usual = (30, 40, 15) if request.words.maker in _JAPANESE else (40, 30, 15)
        return usual.index(entry.angle) if entry.angle in usual else len(usual)
    return int(double_row_angle(request, row) not in (None, entry.angle))


def double_row_angle(request: Request, row: Row) -> float | None:
    """The angle that the name of a double row angular contact bearing tells, if it is not that of SKF's design A."""
    if row.entry.type != "double_row_angular_contact_ball" or not request.basic:
        return None
    design = request.suffixes(row.entry).design
    if design.startswith("D"):
        return 40.0 if design.startswith("DNR") else 45.0
    if design.startswith("A"):
        return 30.0
    return 25.0 if request.basic.numbers[0][0] == "5" or (design[:1] == "B" and design[:2] != "BD") else None


def _design_distance(asked: str, own: str) -> int:
    """How many of the letters asked for come after those that the row has too."""
    return len(asked) - max(length for length in range(len(asked) + 1) if own.startswith(asked[:length]))


def _ranked(request: Request, rows: list[Row]) -> list[Row]:
    first = {row.entry.maker for row in rows if row.entry.first_choice}
    popular = {row.entry.maker for row in rows if row.entry.popular}
    name = compact(request.words.name)

    def rarity(row: Row) -> tuple[int, ...]:
        entry = row.entry
        source = (entry.maker in first and not entry.imported, entry.imported, entry.maker in popular, True).index(True)
        same_design = request.suffixes(entry).design == row.suffixes.design
        spelt = compact(entry.designation) == name
        return source, not spelt, not (same_design or entry.first_choice), not entry.first_choice, not entry.popular

    if request.basic:
        return sorted(rows, key=lambda row: (misfit(request, row), rarity(row)))
    families = list(dict.fromkeys(row.entry.type for row in rows))
    return sorted(
        rows,
        key=lambda row: (misfit(request, row), families.index(row.entry.type), series_rank(row.entry), rarity(row)),
    )


def series_rank(entry: Entry) -> int:
    """Among the deep groove bearings of one bore, the light series is the everyday one."""
    number = row_of(entry).number
    common = entry.type == "deep_groove_ball" and len(number) <= 4 and number[:2] in _COMMON_SERIES
    return _COMMON_SERIES.index(number[:2]) if common else len(_COMMON_SERIES)
