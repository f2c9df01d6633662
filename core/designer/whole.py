"""The designer from a task to its answer, in stages that a window can show one by one."""

from typing import NamedTuple

from palier.core.designer.designing import Found
from palier.core.designer.drafts import Task
from palier.core.designer.ladders import GOALS
from palier.core.designer.obstacles import Obstacle, obstacle_of, ways_out
from palier.core.designer.offers import Offer, offers_of, search_for
from palier.core.search.loop import Wanted


class Designs(NamedTuple):
    """Up to four `offers`, the usual one first; or none, and the `obstacle`."""

    offers: tuple[Offer, ...] = ()
    obstacle: Obstacle | None = None

    def best(self, goal: str = "usual") -> Offer | None:
        """The usual one, unless another gains on it in that goal."""
        return next((own for own in self.offers if goal in own.goals), next(iter(self.offers), None))


class Designer:
    """A stage that is cancelled leaves nothing behind, so the answer is the same however often it was stopped."""

    def __init__(self, task: Task) -> None:
        self._task, self._found, self._ways = task, dict[str, Found | None](), list[tuple[str, ...]]()

    @property
    def _usual(self) -> Found | None:
        usual = self._found.get("usual")
        return usual if usual and usual.is_good else None

    @property
    def share_done(self) -> float:
        if self._usual or not self._found:
            return len(self._found) / len(GOALS)
        return 1.0 if self._ways else 0.5

    def advance(self, wanted: Wanted) -> None:
        if self.share_done == 1:
            return
        if self._found and self._usual is None:
            self._ways.append(ways_out(self._task, wanted))
        else:
            goal = GOALS[len(self._found)]
            self._found[goal] = search_for(self._task, goal, self._usual, wanted)

    def designs(self) -> Designs:
        """As far as it has come."""
        if self._usual or not self._found:
            return Designs(tuple(offers_of(self._task, self._found)))
        return Designs((), obstacle_of(self._found["usual"])._replace(ways_out=sum(self._ways, ())))
