"""Limits of size by ISO 286-1, from the standard tolerances and the fundamental deviations, in µm."""

import re
from functools import lru_cache
from typing import NamedTuple

from palier.core import tables
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import decimal_mark, read_quantity, show
from palier.core.tables.tolerance_classes import read_class

Range = tuple[float, float]


class Zone(NamedTuple):
    """The tolerance zone of the class `name` at a nominal size in mm. A measured size has no name, and no width."""

    size: float
    name: str
    lower: float
    upper: float

    @property
    def limits(self) -> Range:
        return self.lower, self.upper

    def __str__(self) -> str:
        """As on a drawing: Ø25 k5 +0.011/+0.002."""
        if not self.name:
            return _("Ø{size}, as measured").format(size=show(self.size + self.lower / 1e3, 7))
        return f"Ø{show(self.size, 7)} {self.name} {_millimetres(self.upper)}/{_millimetres(self.lower)}"


def _millimetres(microns: float) -> str:
    text = f"{microns / 1e3:+.{3 if microns == int(microns) else 4}f}" if microns else "0"
    return text.replace(".", decimal_mark()).replace("-", "−")


@lru_cache(maxsize=1024)
def zone(size: float, name: str) -> Zone:
    """A size on the boundary of a step belongs to the lower step.

    >>> zone(25, "k5").limits, zone(30, "H7").limits
    ((2.0, 11.0), (0.0, 21.0))
    """
    letter, grade = read_class(name)
    row = tables.band(tables.rows("iso286"), size)
    if row is None:
        raise InputError(
            _("The size {size} mm is outside ISO 286's tables here. Give more than 0 and up to 500 mm.").format(
                size=show(size, 7)
            )
        )
    width = row[f"IT{grade}"]
    if letter == "js":
        return Zone(size, name, -width / 2, width / 2)
    hole = name[0].isupper()
    deviation = _hole_deviation(row, letter, grade, size) if hole else _shaft_deviation(row, letter, grade)
    if deviation is None:
        raise InputError(
            _("ISO 286 has no class {name} at {size} mm. Choose a neighbouring class.").format(
                name=name, size=show(size, 7)
            )
        )
    deviation += 0.0
    # The fundamental deviation is the limit nearer to the other part up to h, and the farther one from j on.
    if (letter <= "h") == hole:
        return Zone(size, name, deviation, deviation + width)
    return Zone(size, name, deviation - width, deviation)


def _shaft_deviation(row: tables.Row, letter: str, grade: int) -> float | None:
    if letter == "k" and grade > 7:
        return 0.0
    return row.get(f"j{grade}" if letter == "j" else letter)


def _hole_deviation(row: tables.Row, letter: str, grade: int, size: float) -> float | None:
    if letter == "j":
        return row.get(f"J{grade}")
    if row[letter] is None:
        return None
    mirrored: float = -row[letter]
    if letter <= "h":
        return mirrored
    if size <= 3:
        return None if letter == "n" and grade > 8 and size <= 1 else mirrored
    if (letter, grade) == ("m", 6) and 250 < size <= 315:
        return -9.0  # The standard's one exception to its own rule.
    if grade <= (8 if letter in "kmn" else 7):
        return mirrored + float(row[f"IT{grade}"] - row[f"IT{grade - 1}"])
    return {"k": None, "n": 0.0}.get(letter, mirrored)


def clearance(hole: Range, shaft: Range) -> Range:
    """Least and greatest clearance; negative is interference."""
    return hole[0] - shaft[1] + 0.0, hole[1] - shaft[0] + 0.0


def read_fit(size: float, text: str) -> tuple[Zone, Zone]:
    """The hole and the shaft of a fit such as ``H7/g6``."""
    names = re.findall(r"[^\s/\-\d]+\d*", text)
    if len(names) != 2:
        raise InputError(
            _("“{text}” is not a fit. Write the hole and then the shaft, as in H7/g6.").format(text=text[:20])
        )
    read_class(names[0], hole=True)
    read_class(names[1], hole=False)
    return zone(size, names[0]), zone(size, names[1])


def read_callout(text: str) -> tuple[Zone, ...]:
    """The zones of ``30 H7/g6`` or of ``Ø25 k5``."""
    match = re.fullmatch(r"[\sØø⌀∅]*([\d.,]+)\s*(?:mm\s+)?([A-Za-z].*?)\s*", text)
    if not match:
        raise InputError(_("Type a size and a class or a fit, such as 30 H7/g6."))
    size = read_quantity(match[1], "mm").value
    return (zone(size, match[2]),) if re.fullmatch(r"[A-Za-z]+\d*", match[2]) else read_fit(size, match[2])


def describe_callout(zones: tuple[Zone, ...]) -> list[str]:
    """Each zone with its limits of size, then what the two make together."""
    lines = [f"{own}    ({' … '.join(show(own.size + limit / 1e3, 8) for limit in own.limits)} mm)" for own in zones]
    if len(zones) == 2:
        least, most = clearance(zones[0].limits, zones[1].limits)
        if least >= 0:
            text, low, high = _("Clearance fit: {low} to {high} µm of clearance."), least, most
        elif most <= 0:
            text, low, high = _("Interference fit: {low} to {high} µm of interference."), -most, -least
        else:
            text, low, high = (
                _("Transition fit: from {low} µm of interference to {high} µm of clearance."),
                -least,
                most,
            )
        lines.append(text.format(low=show(low, 5), high=show(high, 5)))
    return lines
