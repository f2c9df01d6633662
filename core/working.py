"""The working and the notices of a calculation, as data."""

from typing import Literal

import msgspec

from palier.core.i18n import _
from palier.core.numbers import Num, finite

Level = Literal["info", "warning", "error"]


class Step(msgspec.Struct, frozen=True):
    """One line of working.

    `formula` is an expression in Python's syntax over the names in `values`, with angles in degrees; it is empty for a
    figure that is read from a table. In a name, what follows `_` is a subscript.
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


class Notice(msgspec.Struct, frozen=True):
    """An assumption (`info`), a doubt (`warning`) or a fault of the design (`error`)."""

    code: str
    level: Level
    where: str
    text: str


class Log:
    """Collects steps and notices. `at` gives a view of the same log that files them under another heading."""

    __slots__ = ("notices", "source", "steps", "topic", "where")

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.notices: list[Notice] = []
        self.where = self.topic = self.source = ""

    def at(self, where: str, topic: str = "", source: str = "") -> "Log":
        view = Log.__new__(Log)
        view.steps, view.notices = self.steps, self.notices
        view.where, view.topic, view.source = where, topic, source
        return view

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

    def warn(self, code: str, text: str) -> None:
        self.notices.append(Notice(code, "warning", self.where, text))

    def fault(self, code: str, text: str) -> None:
        self.notices.append(Notice(code, "error", self.where, text))
