"""A working in which each formula takes its values from the lines above it."""

import re

from palier.core.plumbing.numbers import Num
from palier.core.plumbing.working import Log
from palier.core.states.states import in_state

_NAME = re.compile(r"\b[A-Za-z]\w*")


def sized(name: str, value: float) -> str:
    """How a formula names the size of this figure."""
    return f"abs({name})" if value < 0 else name


class Sheet:
    """Of a figure that is by step, it shows the one of `step`. A `#` stands for the number of the `wheel`."""

    def __init__(self, log: Log) -> None:
        self.log, self.known = log, dict[str, float]()
        self.step, self.wheel = 0, 1

    def cite(self, source: str) -> None:
        self.log = self.log.at(self.log.where, self.log.topic, source)

    def give(self, **values: Num) -> None:
        """Figures that need no line of their own."""
        self.known |= {name: in_state(value, self.step) for name, value in values.items()}

    def line(
        self, label: str, symbol: str, formula: str, result: Num, unit: str = "", source: str = "", note: str = ""
    ) -> float:
        """With no formula, the figure is merely stated."""
        symbol, formula = (own.replace("#", str(self.wheel)) for own in (symbol, formula))
        value = in_state(result, self.step)
        if formula:
            values = {name: self.known[name] for name in _NAME.findall(formula) if name in self.known}
            self.log.step(label, symbol, formula, value, unit, source=source, note=note, **values)
        else:
            self.log.read(label, symbol, value, unit, source=source, note=note)
        self.known[symbol] = value
        return value
