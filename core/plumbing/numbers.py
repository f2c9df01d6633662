"""Numbers as people write and read them."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from palier.core.plumbing.arithmetic import evaluate
from palier.core.plumbing.errors import InputError
from palier.core.plumbing.i18n import _, language

# A float or an array of floats: the same formula serves one design and a sweep.
Num: TypeAlias = Any

GROUP = "\u00a0"
HOURS_A_YEAR = 8766.0
ARCMIN_A_RADIAN = 60 * 180 / math.pi
LBF = 4.4482216
KGF = 9.80665
LONGEST_SUM = 120
_SUPERSCRIPT = str.maketrans("-−0123456789", "⁻⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

# Each kind of quantity: the spellings of its units, in lower case without spaces or points, and their sizes.
_SPELLINGS: tuple[dict[str, float], ...] = (
    {"n": 1, "dan": 10, "kn": 1e3, "kgf": KGF, "tf": 1e3 * KGF, "lbf": LBF, "kip": 1e3 * LBF},
    {"um micron microns": 1e-3, "mm": 1, "cm": 10, "m": 1e3, "ft": 304.8, "thou": 0.0254,
     "in inch inches po pouce pouces \" '' ′′": 25.4},
    {"nmm": 1e-3, "ncm": 0.01, "nm mn": 1, "danm mdan": 10, "knm mkn": 1e3, "kgfm mkgf kgm mkg": KGF,
     "lbfft ftlbf lbft ftlb ftlbs": 0.3048 * LBF, "lbfin inlbf lbin inlb inlbs": 0.0254 * LBF},
    {"w": 1, "kw": 1e3, "ch cv ps": 75 * KGF, "hp": 550 * 0.3048 * LBF},
    {"g": 1e-3, "kg": 1, "t": 1e3, "lb lbs": 0.45359237},
    {"pa": 1e-6, "kpa": 1e-3, "bar": 0.1, "mpa n/mm2": 1, "dan/mm2": 10, "gpa": 1e3,
     "psi": LBF / 25.4**2, "ksi": 1e3 * LBF / 25.4**2},
    {"r/min rpm rev/min tr/min tr/mn t/min tours/min trmin-1 1/min u/min /min min-1": 1,
     "hz r/s rev/s tr/s": 60, "rad/s": 30 / math.pi},
    {"h hr hours heures": 1, "min": 1 / 60, "s": 1 / 3600, "year years an ans": HOURS_A_YEAR},
    {"mrev mtr": 1, "rev tr tours": 1e-6},
    {"n/m": 1e-3, "n/mm kn/m": 1, "dan/mm": 10, "n/um kn/mm": 1e3, "dan/um": 1e4, "lbf/in lb/in": LBF / 25.4},
    {"° deg": 1, "rad": 180 / math.pi},
    {"mm2/s cst": 1},
)  # fmt: skip
_UNIT_KINDS = (
    {"": 1.0, "%": 0.01},
    *({name: size for names, size in kind.items() for name in names.split()} for kind in _SPELLINGS),
)
# Where a temperature scale has its zero in °C, and the size of its degree.
_TEMPERATURES = {"°c": (0.0, 1.0), "c": (0.0, 1.0), "k": (-273.15, 1.0), "°f": (-160 / 9, 5 / 9)}
_QUANTITY = re.compile(r"([+-]?[\d.,][\d.,' ]*(?:[eE][+-]?\d+)?)\s*(.*)", re.ASCII)
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_PLAIN = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_GROUPED = {
    mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(?:[{re.escape(group)}' ]\d{{3}})+(?:{re.escape(mark)}\d*)?")
    for mark, group in ((".", ","), (",", "."))
}


def decimal_mark() -> str:
    return "," if language() == "fr" else "."


def finite(value: Num) -> float | None:
    """The value as a plain float, or None if it is unknown or unbounded."""
    return float(value) if value is not None and math.isfinite(value) else None


def larger(first: Num, second: Num) -> Num:
    """As np.maximum, which is slow on plain numbers.

    >>> larger(1.0, 2.0), larger(2.0, 1.0), larger(1.0, math.nan), larger(np.array([1.0, 3.0]), 2.0).tolist()
    (2.0, 2.0, nan, [2.0, 3.0])
    """
    if isinstance(first, float) and isinstance(second, float):
        return second if second > first or math.isnan(second) else first
    return np.maximum(first, second)


def smaller(first: Num, second: Num) -> Num:
    """As np.minimum.

    >>> smaller(1.0, 2.0), smaller(2.0, 1.0), smaller(1.0, math.nan), smaller(np.array([1.0, 3.0]), 2.0).tolist()
    (1.0, 1.0, nan, [1.0, 2.0])
    """
    if isinstance(first, float) and isinstance(second, float):
        return second if second < first or math.isnan(second) else first
    return np.minimum(first, second)


def first_peak(sizes: Num) -> Num:
    """Where the largest stands along the first axis. Of equals it is the first, whatever a solver's noise says.

    >>> int(first_peak(np.array([1.0, 3.0, 3.0000001])))
    1
    """
    if sizes.shape == (1,):
        return 0
    return (sizes >= (1 - 1e-6) * sizes.max(axis=0)).argmax(axis=0)


def without_noise(value: float) -> float:
    """For sorting, so that equals keep their order."""
    return float(f"{value:.6g}")


def first_least(values: Sequence[float]) -> int:
    """Where the least of some positive values stands. Of those that are equal but for noise, it is the first.

    >>> first_least([3.0, 2.0000001, 2.0])
    1
    """
    limit = 1.0001 * min(values)
    near = [at for at, value in enumerate(values) if value <= limit]
    return near[0] if len(near) == 1 else min(near, key=lambda at: without_noise(values[at]))


def rim_speed(d_mm: Num, speed_rpm: Num) -> Num:
    """In m/s."""
    return math.pi * abs(d_mm * speed_rpm) / 6e4


def merged(*runs: Iterable[float]) -> Num:
    """All the values in order, each once. numpy's union1d loads its masked arrays, which slows the start."""
    return np.array(sorted({float(value) for run in runs for value in run}))


def direction(angle: Num) -> Num:
    """The unit vector at an angle in radians, as a complex number. Wine lacks the function behind np.exp(1j·angle)."""
    return np.cos(angle) + 1j * np.sin(angle)


def show(value: float | None, digits: int = 4) -> str:
    """A figure rounded to `digits` significant digits, in the language in use.

    >>> show(0.51234), show(124690).split(), show(2.5e12)
    ('0.5123', ['124', '700'], '2.5×10¹²')
    """
    return "–" if value is None or math.isnan(value) else _show(float(value), digits, decimal_mark())


@lru_cache(maxsize=4096)
def _show(value: float, digits: int, mark: str) -> str:
    if math.isinf(value):
        return "∞"
    if abs(value) < 1e-9:
        return "0"
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    exponent = int(power)
    if -5 < exponent < max(9, digits):
        text = _trim(f"{float(f'{mantissa}e{power}'):,.{max(digits - 1 - exponent, 0)}f}")
        text = text.replace(",", GROUP if exponent > 3 else "")
    else:
        text = f"{_trim(mantissa)}×10{raised(str(exponent))}"
    return text.replace(".", mark).replace("-", "−")


def raised(digits: str) -> str:
    return digits.translate(_SUPERSCRIPT)


def show_unit(unit: str) -> str:
    return {"r/min": _("r/min"), "Mrev": _("Mrev")}.get(unit) or unit.replace("^1.5", f"^1{decimal_mark()}5")


def show_with_unit(value: float | None, unit: str, digits: int = 4) -> str:
    if value is None or not unit:
        return show(value, digits)
    return show(value, digits) + ("" if unit in "°′" else GROUP) + show_unit(unit)


def newtons(force: float) -> str:
    return show_with_unit(force, "N", 3)


def listed(texts: Iterable[str]) -> str:
    """Parted by semicolons, since a number may hold a comma."""
    return (f"{GROUP}; " if language() == "fr" else "; ").join(texts)


def show_exactly(value: float) -> str:
    """A number for an input field: nothing rounded away, and read back as the same number."""
    return f"{value + 0.0:.12g}".replace(".", decimal_mark())


def _trim(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def _normalise(text: str) -> str:
    return unicodedata.normalize("NFKC", text).replace("−", "-").replace("’", "'").strip()


def is_ambiguous(digits: str) -> bool:
    """Whether the one mark in the number could equally group thousands or start the decimals, as in 1,250."""
    return _AMBIGUOUS.fullmatch(digits) is not None


def read_digits(digits: str, mark: str) -> float | None:
    """The number, if it is well formed with `mark` as its decimal mark."""
    other = "," if mark == "." else "."
    if _GROUPED[mark].fullmatch(digits):
        digits = re.sub(f"[{other}' ]", "", digits)
    elif other in digits:
        return None
    digits = digits.replace(",", ".")
    return finite(float(digits)) if _PLAIN.fullmatch(digits) else None


def split_quantity(text: str) -> tuple[str, str] | None:
    """The digits and the unit of a text such as ``1 250 daN``."""
    # A superscript would be normalised to a plain digit, and 10³ read as 103.
    if re.search("[\\d.,][⁰¹²³⁴⁵⁶⁷⁸⁹⁻¼½¾]", text):
        return None
    match = _QUANTITY.fullmatch(_normalise(text))
    return (match[1].strip(), match[2]) if match else None


def _spelling(unit: str) -> str:
    return re.sub(r"[\s·⋅.*]|(?<=[a-z])-(?=[a-z])", "", _normalise(unit).lower()).replace("μ", "u")


def unit_factor(typed: str, wanted: str) -> float | None:
    """What a figure in the unit `typed` is multiplied by to be in `wanted`; None if they measure different things."""
    source, target = _spelling(typed), _spelling(wanted)
    if source in ("", target):
        return 1.0
    return next((kind[source] / kind[target] for kind in _UNIT_KINDS if source in kind and target in kind), None)


class Reading(NamedTuple):
    value: float
    worth_showing: bool


def read_quantity(text: str, unit: str = "") -> Reading:
    """What a user typed in a field kept in `unit`: a number or a sum, then a unit.

    An ambiguous mark follows the language in use.

    >>> read_quantity("12,5").value, read_quantity("50 daN", "N").value, read_quantity("3/4 in", "mm").value
    (12.5, 500.0, 19.05)
    """
    try:
        number, typed_unit = evaluate(_as_sum(text), _read_typed_digits)
    except ZeroDivisionError:
        raise InputError(_("This divides by zero.")) from None
    except (ValueError, OverflowError):
        raise _no_number(text) from None
    if typed_unit and not _spelling(typed_unit):  # A sum that stops at its last sign.
        raise _no_number(text)
    value = _convert(number, typed_unit, unit)
    if value is None:
        raise _unit_refusal(text, typed_unit, unit)
    if not math.isfinite(value):
        raise _no_number(text)
    digits, rest = split_quantity(text) or ("", "")
    plain = bool(digits) and not is_ambiguous(digits) and rest == typed_unit and rest in ("", _normalise(unit))
    return Reading(float(f"{value:.14g}"), not plain)


def _as_sum(text: str) -> str:
    # A superscript would be normalised to a plain digit, and 10³ read as 103.
    if len(text) > LONGEST_SUM or re.search(r"[\d.,)][⁰¹²³⁴⁵⁶⁷⁸⁹⁻]", text):
        raise ValueError(text)
    text = _normalise(re.sub("(?=[¼½¾⅛⅜⅝⅞])", " ", text)).replace("⁄", "/").removeprefix("=")
    return re.sub(r"(?<=\s)1/min$", "/min", text)


def _read_typed_digits(digits: str) -> float:
    if language() == "fr" and is_ambiguous(digits):
        return float(digits.replace(",", "."))  # French groups with spaces, never with points.
    for mark in (",", ".") if decimal_mark() == "," else (".", ","):
        if (number := read_digits(digits, mark)) is not None:
            return number
    raise ValueError(digits)


def _convert(number: float, typed: str, wanted: str) -> float | None:
    """Beyond `unit_factor`, a field takes a mass for its weight, and temperatures on other scales."""
    if (factor := unit_factor(typed, wanted)) is not None:
        return number * factor
    kilograms, newtons = unit_factor(typed, "kg"), unit_factor("N", wanted)
    if kilograms and newtons:
        return number * kilograms * KGF * newtons
    if wanted in ("°C", "K") and _spelling(typed) in _TEMPERATURES:
        zero, degree = _TEMPERATURES[_spelling(typed)]
        return number * degree + (zero if wanted == "°C" else 0.0)  # Fields in K hold differences.
    return None


def _no_number(text: str) -> InputError:
    return InputError(_("“{text}” is not a number. Type one such as 12.5, 1 250 or 1600*0.75.").format(text=text[:40]))


def _unit_refusal(text: str, typed: str, wanted: str) -> InputError:
    if typed[0] in "+-*×/÷^()":
        return _no_number(text)
    if not wanted:
        return InputError(_("This field takes a number without a unit."))
    if re.search(r"[+*×/-]\s*\d", typed):
        return InputError(_("Give the unit once, at the end of the sum."))
    return InputError(
        _("“{typed}” is not a unit for this field. Type the number alone, in {unit}.").format(
            typed=typed[:20], unit=show_unit(wanted)
        )
    )
