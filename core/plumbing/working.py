"""The working and the notices of a calculation, as data."""

from collections.abc import Callable, Iterable
from typing import Any, Literal, Self

import msgspec
from msgspec.structs import replace

from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, finite


class Step(msgspec.Struct, frozen=True):
    """One line of working.

    `formula` is an expression in Python's syntax over the names in `values`, with angles in degrees; it is empty for a
    figure that is read from a table. In a name, what follows `_` is a subscript. An equation names the `unknown`
    that it is solved for, which stays a symbol among the numbers.
    """

    where: str
    topic: str
    label: str
    symbol: str
    formula: str
    values: dict[str, float]
    result: float | str | None
    unit: str
    source: str
    note: str
    unknown: str = ""


class Cure(msgspec.Struct, frozen=True):
    """An edit that clears a notice. `set` maps paths of the file, such as ``support[2].fit.clearance``, to values."""

    text: str
    set: dict[str, Any]

    def __hash__(self) -> int:
        return hash(self.text)


Proposer = Callable[[], Iterable[Cure]]


class Notice(msgspec.Struct, frozen=True):
    """An assumption (`info`), a doubt (`warning`) or a fault of the design (`error`). Its `cures` have been tried."""

    code: str
    level: Literal["info", "warning", "error"]
    where: str
    text: str
    cures: tuple[Cure, ...] = ()


class Log(msgspec.Struct, eq=False):
    """Collects the steps of a working, and the notes on what they assume. `at` gives a view of the same log."""

    steps: list[Step] = []
    notices: list[Notice] = []
    where: str = ""
    topic: str = ""
    source: str = ""

    def at(self, where: str, topic: str = "", source: str = "") -> Self:
        """A view that files its entries under another heading."""
        return replace(self, where=where, topic=topic, source=source)

    def take(self, other: "Log") -> None:
        """Add all that another log holds."""
        self.steps += other.steps
        self.notices += other.notices

    def step(
        self,
        label: str,
        symbol: str,
        formula: str,
        result: Num,
        unit: str = "",
        *,
        source: str = "",
        note: str = "",
        **values: Num,
    ) -> float:
        """Record a calculated figure and hand it back."""
        numbers = {name: float(value) for name, value in values.items()}
        source = source or self.source
        self.steps.append(
            Step(self.where, self.topic, label, symbol, formula, numbers, finite(result), unit, source, note)
        )
        return float(result)

    def read(self, label: str, symbol: str, result: Num, unit: str = "", *, source: str = "", note: str = "") -> None:
        """Record a figure or a word that was typed, chosen or read from a table."""
        value = result if isinstance(result, str) else finite(result)
        self.steps.append(Step(self.where, self.topic, label, symbol, "", {}, value, unit, source or self.source, note))

    def typed(self, label: str, symbol: str, result: Num, unit: str = "") -> None:
        self.read(label, symbol, result, unit, source=_("typed"))

    def info(self, code: str, text: str) -> None:
        self.notices.append(Notice(code, "info", self.where, text))


class _Silent(Log):
    def at(self, where: str, topic: str = "", source: str = "") -> Self:
        return self

    def take(self, other: Log) -> None:
        pass

    def step(self, label: str, symbol: str, formula: str, result: Num, unit: str = "", **rest: Num) -> float:
        return float(result)

    def read(self, label: str, symbol: str, result: Num, unit: str = "", **rest: str) -> None:
        pass

    def info(self, code: str, text: str) -> None:
        pass


SILENT: Log = _Silent()
"""What a calculation writes to. Its working is made when it is asked for, by the same code with a log that keeps it."""
