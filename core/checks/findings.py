"""What the checks find. Nothing below this package can raise a doubt or a failure."""

from collections.abc import Callable
from enum import StrEnum
from typing import Self

import msgspec
from msgspec.structs import replace

from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import Num, finite
from palier.core.plumbing.working import Log, Notice, Proposer


class Level(StrEnum):
    """Of a check or a verdict, from the best to the worst. NONE is a verdict that cannot be given yet."""

    GOOD = "good"
    NONE = "none"
    DOUBT = "doubt"
    FAIL = "fail"

    @property
    def gravity(self) -> int:
        return _ORDER.index(self)

    @staticmethod
    def of(notice: Notice) -> "Level":
        return Level.FAIL if notice.level == "error" else Level.DOUBT if notice.level == "warning" else Level.GOOD

    def __repr__(self) -> str:
        return repr(self.value)


_ORDER = list(Level)


class Check(msgspec.Struct, kw_only=True):
    """One demand on the design, at one place and in its worst step, counted from 1.

    `value` must be at least `limit` if `at_least`, else at most; a check that measures nothing has neither. `topic`
    and `symbol` lead to its working. Its `level` follows from the notices raised on it, and `text` is the gravest.
    """

    code: str
    label: str
    level: Level = Level.GOOD
    where: str = ""
    step: int | None = None
    value: float | None = None
    limit: float | None = None
    unit: str = ""
    at_least: bool = True
    topic: str = ""
    symbol: str = ""
    text: str = ""

    @property
    def margin(self) -> float | None:
        """How many times the demand is met: below 1 it is not."""
        if self.value is None or self.limit is None:
            return None
        offered, needed = (self.value, self.limit) if self.at_least else (self.limit, self.value)
        return offered / needed if needed > 0 else None


class Findings(Log):
    """Collects checks and their notices. A warning or a fault always counts against a check, so no verdict misses one.

    `proposers` holds, by a notice's place in `notices`, what may cure it, and `check_of` what it was raised on.
    """

    checks: list[Check] = msgspec.field(default_factory=list)
    proposers: dict[int, Proposer] = msgspec.field(default_factory=dict)
    check_of: dict[int, Check] = msgspec.field(default_factory=dict)
    _check: Check | None = None

    def at(self, where: str, topic: str = "", source: str = "") -> Self:
        return replace(self, where=where, topic=topic, source=source, _check=None)

    def take(self, other: Log) -> None:
        if isinstance(other, Findings):
            self.checks += map(replace, other.checks)
            self.proposers |= {len(self.notices) + at: own for at, own in other.proposers.items()}
            self.check_of |= {len(self.notices) + at: own for at, own in other.check_of.items()}
        super().take(other)

    def take_from_shaft(self, other: "Findings", rename: Callable[[str], str]) -> None:
        """Its checks and notices under other places. What may cure them is for that shaft's own project."""
        places = {where: rename(where) for where in {check.where for check in other.checks}}
        self.checks += [replace(check, where=places[check.where]) for check in other.checks]
        self.notices += [replace(notice, where=rename(notice.where)) for notice in other.notices]

    def check(
        self,
        code: str,
        label: str,
        value: Num = None,
        limit: Num = None,
        unit: str = "",
        *,
        at_least: bool = True,
        step: int | None = None,
        symbol: str = "",
    ) -> Self:
        """Record a check. It is good unless `warn` or `fault` is called on the view that is handed back."""
        check = Check(
            code=code, label=label, where=self.where, step=step, value=finite(value), limit=finite(limit), unit=unit,
            at_least=at_least, topic=self.topic, symbol=symbol,
        )  # fmt: skip
        self.checks.append(check)
        return replace(self, _check=check)

    def info(self, code: str, text: str, cures: Proposer | None = None) -> None:
        """`cures` is called only when advice is wanted, and what it proposes is tried before it is offered."""
        self._notice(Notice(code, "info", self.where, text), cures)

    def warn(self, code: str, text: str, cures: Proposer | None = None) -> None:
        self._raise(Notice(code, "warning", self.where, text), cures)

    def fault(self, code: str, text: str, cures: Proposer | None = None) -> None:
        self._raise(Notice(code, "error", self.where, text), cures)

    def _raise(self, notice: Notice, cures: Proposer | None) -> None:
        """A doubt that was raised on no check is one about the calculation itself."""
        check, level = self._check or self.check("method", _("Validity of the method")).checks[-1], Level.of(notice)
        if level.gravity > check.level.gravity:
            check.level, check.text = level, notice.text
        self.check_of[len(self.notices)] = check
        self._notice(notice, cures)

    def _notice(self, notice: Notice, cures: Proposer | None) -> None:
        if cures:
            self.proposers[len(self.notices)] = cures
        self.notices.append(notice)
