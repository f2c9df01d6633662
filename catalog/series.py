"""The series that the designer orders from, and how common each is."""

import re
from functools import cache

from palier.catalog.shipped import Entry, entries
from palier.core.advice.stock import arranged
from palier.core.designer.ladders import Series, Shelves
from palier.core.designer.schemes import GROUPS

# By group, the basic numbers of its series, each with how much rarer or dearer it is than the commonest: an estimate.
_SERIES = {
    "ball": {r"62\d\d?": 1.0, r"63\d\d?": 1.03, r"60\d\d?": 1.12, r"160\d\d|619\d\d|64\d\d": 1.7},
    "angular": {r"72\d\d BE(CB)?[PM]?": 1.0, r"73\d\d BE(CB)?[PM]?": 1.03},
    "spindle": {r"70\d\dC": 1.0, r"70\d\dA5": 1.05},
    "double_row": {r"32\d\d A(TN9)?": 1.0, r"33\d\d A(TN9)?": 1.03},
    "tapered": {r"302\d\d": 1.0, r"(320|322|303)\d\d( X)?": 1.03, r"(323|332|331|330)\d\d": 1.08, r"313\d\d( X)?": 1.2},
    "cylindrical": {r"NU 2\d\d EC[PMJ]": 1.0, r"NU (3|22|23)\d\d EC[PMJ]": 1.04, r"NU 10\d\d (ECP|ML?)": 1.25},
    "spherical": {
        r"222\d\d (E|CC/W33)": 1.0,
        r"BS2-22\d\d": 1.0,
        r"223\d\d (E|CC/W33)": 1.05,
        r"23[012]\d\d CC/W33": 1.1,
    },
    "self_aligning": {r"(12|22)\d\d( E(TN9)?)?": 1.0, r"(13|23)\d\d( E(TN9)?)?": 1.04},
    "thrust": {r"51[123]\d\d": 1.0},
}
_SEALS = re.compile(r"-2(RS1|RSH|RS|RZ|Z)(TN9|P|/VT143)?$")


def _rarity(entry: Entry, series: dict[str, float]) -> float | None:
    number = _SEALS.sub("", entry.designation)
    return next((rarity for pattern, rarity in series.items() if re.fullmatch(pattern, number)), None)


def _series_of(group: str) -> Series:
    """Of each size the first row that is open, and the first with each kind of seal."""
    rows: dict[object, tuple[Entry, float]] = {}
    for entry in entries():
        listed = entry.type == GROUPS[group] and (entry.first_choice or entry.popular)
        if listed and (rarity := _rarity(entry, _SERIES[group])):
            rows.setdefault((entry.d_mm, entry.D_mm, entry.B_mm, entry.angle, entry.sealing), (entry, rarity))
    return Series(
        arranged(tuple(entry.bearing for entry, _rarity in rows.values())), [own for _entry, own in rows.values()]
    )


@cache
def usual_series() -> Shelves:
    return {group: _series_of(group) for group in GROUPS}
