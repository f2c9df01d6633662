"""From a row of the catalogue to the bearing that was asked for: with its seals, its bore and its suffixes."""

import math
import re
import textwrap
from typing import Any

from palier.catalog.index import Row, compact
from palier.catalog.matching import Request, double_row_angle, misfit
from palier.catalog.names.numbers import INCH
from palier.catalog.names.suffixes import Suffixes, contact_angle, is_angle_alone, is_known_design, seal_suffix
from palier.catalog.shipped import Entry, entries
from palier.core.model.bearing import Bearing
from palier.core.model.bearing_kinds import PRECISIONS
from palier.core.model.naming import PAIR_CLASSES
from palier.core.model.sizes import size_of

_SEALS_IN_NAME = re.compile(r"[-.]2?(?:RS[HL15]?W?|CS5|RZ|ZS?)|DDU?|DU|VV|ZZ[S1]?|Z$")
_AFTER_TAPER = re.compile(r" ?(?:TN9|M|E4|/W33|/VT143)$|$")
_CAGE = re.compile(r"TN9?|M[ABL]?")
_UNIVERSAL = re.compile(r"BE?[CG][ABC](?:PH?|[MYFJ])?")
_TOUCHING = ("contact_seals", "low_friction_seals")


class _Variant:
    """Collects the changes to a row's bearing, the name to order it by, and the codes of `core.model.remarks`."""

    def __init__(self, request: Request, row: Row) -> None:
        self.request, self.row, self.entry = request, row, row.entry
        self.asked: Suffixes = request.suffixes(row.entry)
        self.changes: dict[str, Any] = {}
        self.remarks: list[str] = []
        self.ignored: list[str] = []
        self.name = row.entry.designation

    def take_seals(self) -> None:
        asked, entry = self.asked, self.entry
        if entry.type == "insert_ball" or (asked.sealing, asked.one_side) == (entry.sealing, False):
            return
        if asked.sealing == "open" or (entry.sealing in _TOUCHING and asked.sealing != entry.sealing):
            self.remarks += ["seals"] if self.request.basic else []
            return
        self.changes |= {"sealing": asked.sealing, "sealed_one_side": asked.one_side}
        self.remarks += ["one_side"] if asked.one_side else []
        if entry.imported and self.row.suffixes.sealing == asked.sealing:
            return  # The user's table gave the speed of this very bearing.
        if entry.sealing == "open" or (asked.sealing in _TOUCHING and asked.sealing != entry.sealing):
            limit = sealed_speed(entry.bearing, asked.sealing)
            self.changes |= {"n_lim_rpm": limit, "n_ref_rpm": None, "n_lim_oil_rpm": None}
            self.remarks.append("seals_estimated")
        elif asked.sealing != entry.sealing:
            self.ignored.append(seal_suffix(entry.maker, asked.sealing, asked.one_side).lstrip("-"))
        self._spell_seals()

    def _spell_seals(self) -> None:
        suffix = seal_suffix(self.entry.maker, self.asked.sealing, self.asked.one_side)
        written = _SEALS_IN_NAME.search(self.name, 1)
        if written and self.asked.sealing == self.entry.sealing and self.entry.maker == "SKF":
            suffix = written[0].replace("2", "", 1)
        self.name = (
            self.name[: written.start()] + suffix + self.name[written.end() :] if written else self.name + suffix
        )

    def take_design(self) -> None:
        asked, own = self.asked.design, self.row.suffixes.design
        if own.startswith(asked) or (self.entry.type == "angular_contact_ball" and is_angle_alone(asked)):
            return
        if self._take_ground_class(asked):
            return
        more = asked.removeprefix(own)
        if asked.startswith(own) and _CAGE.fullmatch(more) and not misfit(self.request, self.row).maker:
            self.name += more if own else f" {more}"
        if is_known_design(asked):
            self.ignored.append(more if more[0].isalpha() else asked)
        else:
            self.remarks.append(f"unknown={more[:20]}")

    def _take_ground_class(self, design: str) -> bool:
        """The rows of one size differ only in class and cage, so the name that was asked for can stand."""
        if self.entry.angle != 40 or not _UNIVERSAL.fullmatch(design):
            return False
        self.name = f"{self.row.number} {design}"
        return True

    def take_bore(self) -> None:
        basic = self.request.basic
        if self.asked.taper:
            # The wide series 240 and 241 are made only with the slighter taper.
            taper = "K30" if re.fullmatch(r"24[01]\d\d", self.row.number) else self.asked.taper
            self.changes["taper"] = taper
            if not self.row.suffixes.taper:
                head = self.name[: next(_AFTER_TAPER.finditer(self.name)).start()]
                gap = " " if self.entry.maker == "SKF" and re.fullmatch(r"[A-Z ]*[\d/]+", head) else ""
                self.name = head + gap + taper + self.name[len(head) :].strip()
        if basic and basic.inch_bore:
            self.changes["d_mm"] = round(basic.inch_bore, 3)
            self.remarks.append(f"inch={_in_inches(basic.inch_bore)}")

    def take_outside(self) -> None:
        basic, asked = self.request.basic, self.asked
        if basic and basic.outside:
            seals = _SEALS_IN_NAME.search(self.name, 1)
            self.name = basic.outside + (seals[0] if seals else "")
            self.remarks += [basic.remark] if basic.remark else []
        if asked.groove and not self.row.suffixes.groove:
            self.name += f" {asked.groove}"
        self.ignored += [suffix for suffix in asked.supply if suffix not in self.row.suffixes.supply]
        self.remarks += [f"unknown={suffix}" for suffix in asked.unknown[:2]]

    def for_support(self) -> str:
        asked, bearing = self.asked, self.entry.bearing
        precision, set_class = asked.precision, asked.set_class
        if precision and precision not in PRECISIONS:
            self.remarks.append(f"finer={precision}")
            self.name, precision = f"{self.name} {precision}", "P4"
        classes = [each.preload_class for each in bearing.preloads]
        classes += PAIR_CLASSES if bearing.contact_angle_deg == 40 else ()
        if set_class and (set_class not in classes or asked.set.startswith("DT")):
            self.remarks.append(f"unknown={set_class}")
            set_class = ""
        return " ".join(filter(None, (precision, asked.clearance, asked.set, set_class)))

    def note_substitution(self, chosen: bool) -> None:
        """What the name did not ask for. A row that was `chosen` from a list was no guess."""
        request, row, entry = self.request, self.row, self.entry
        wrong = misfit(request, row)
        foreign = request.basic.spelling_of if request.basic and request.basic.spelling_of == "IKO" else ""
        if (wrong.maker or foreign) and not (entry.imported and not entry.maker):
            self.remarks.append(f"maker={request.words.maker or foreign}")
        if wrong.steel and (request.basic or request.stainless):
            self.remarks.append("steel")
        if double_row_angle(request, row) not in (None, entry.angle) and entry.angle:
            self.remarks.append(f"other_angle={entry.angle:g}")
        narrower = (other.entry.sealing == "open" and other.entry.B_mm < entry.B_mm for other in request.rows)
        if request.basic and entry.sealing != "open" and entry.type == "spherical_roller" and any(narrower):
            self.remarks.append(f"wider={entry.B_mm:g}")
        if chosen:
            return
        spelt = compact(request.words.name).startswith(compact(entry.designation))
        no_angle = entry.type == "angular_contact_ball" and contact_angle(self.asked.design) is None
        rivals = any(misfit(request, other) == wrong for other in request.rows[1:])
        if request.basic is None:
            kinds = (size_of(other.entry) for other in request.rows if misfit(request, other).seals == wrong.seals)
            self.remarks.append(
                "guess" if any(kind != size_of(entry) for kind in kinds) else "several" if rivals else "read"
            )
        elif no_angle and not spelt and any(other.entry.angle != entry.angle for other in request.rows):
            self.remarks.append(f"angle={entry.angle:g}")
        elif not spelt and not any(code.startswith(("maker", "unit", "outside", "inch")) for code in self.remarks):
            self.remarks.append("several" if rivals and not self._is_whole_name() else "read")

    def _is_whole_name(self) -> bool:
        return self.asked.design == self.row.suffixes.design


def variant(request: Request, row: Row, chosen: bool = False) -> Bearing:
    """The row's bearing as the name asks for it. One that was named exactly comes back as it is."""
    made, bearing = _Variant(request, row), row.entry.bearing
    own_name = row.entry.imported and compact(request.typed).endswith(compact(bearing.designation))
    made.take_seals()
    made.take_bore()
    if not own_name:
        made.take_design()
        made.take_outside()
        made.note_substitution(chosen)
    suffixes = made.for_support()
    remarks = [*made.remarks, *([f"ignored={'+'.join(made.ignored)[:30]}".replace(" ", "")] if made.ignored else [])]
    if own_name:
        made.name = _without(suffixes, bearing.designation)
    if made.name != bearing.designation:
        made.changes["order_as"] = f"{bearing.maker} {made.name}".strip()[:120]
    if not (remarks or suffixes or made.changes):
        return bearing
    typed = " ".join("".join(c if c.isprintable() else " " for c in request.typed).split())[:60]
    reading = textwrap.shorten(" ".join(remarks), 140, placeholder="") or "as_named"
    return bearing.replace(typed_as=typed, suffixes=suffixes, reading=reading, **made.changes)


def _in_inches(length: float) -> str:
    """As shafts are named: 1-3/16."""
    whole, sixteenths = divmod(round(16 * length / INCH), 16)
    common = math.gcd(sixteenths, 16)
    return "-".join([str(whole)] * bool(whole) + [f"{sixteenths // common}/{16 // common}"] * bool(sixteenths))


def _without(suffixes: str, name: str) -> str:
    """The name to order by gets these suffixes from the support, and must not have them twice."""
    for suffix in suffixes.split():
        name = re.sub(rf"(?i)(?<=\d)(.*?)[ /-]*{suffix}", r"\1", name, count=1)
    return name


def sealed_speed(bearing: Bearing, sealing: str) -> float:
    """An estimate of the limiting speed with seals that the catalogue does not list for this bearing.

    It takes n·dm of the nearest size that has such seals, in the same family if there is one, and never raises the
    bearing's own limit.
    """
    kinds = ("contact_seals",) if sealing in _TOUCHING else ("shields", "non_contact_seals")
    dm = (bearing.d_mm + bearing.D_mm) / 2

    def distance(entry: Entry) -> tuple[int, float]:
        families = (bearing.type, "deep_groove_ball", entry.type)
        sizes = abs(math.log(entry.d_mm / bearing.d_mm)) + abs(math.log(entry.D_mm / bearing.D_mm))
        return families.index(entry.type), sizes

    like = min((entry for entry in entries() if entry.sealing in kinds), key=distance)
    limit = (like.bearing.n_lim_rpm or math.inf) * (like.d_mm + like.D_mm) / 2 / dm
    return float(f"{min(limit, bearing.n_lim_rpm or math.inf):.2g}")
