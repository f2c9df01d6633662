"""The results of designs other than the present one. Each is calculated once, and only when it is asked for."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal

from palier.core import InputError, Project, Results
from palier.core.plumbing.i18n import _
from palier.gui.background.jobs import as_they_are
from palier.gui.background.worker import Latest

# An analysis cannot be interrupted, so none starts while keys are coming.
_PAUSE_MS = 250
# The four variants and one that is put back, or O and X with their last edit.
_MOST_KEPT = 6


class Analyses(QObject):
    arrived = Signal()
    """All that was asked for is there."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._asker = Latest(self, _PAUSE_MS)
        # A list, since hashing a long duty cycle is slow and comparing it with itself is not.
        self._known: list[tuple[Project, Results]] = []
        self._missing: list[Project] = []
        self._asker.done.connect(self._receive)
        self._asker.failed.connect(self._fail)

    def _find(self, design: Project) -> Results | None:
        found = next((own for own in self._known if own[0] == design), None)
        if found:
            self._known = [*(own for own in self._known if own is not found), found]
        return found[1] if found else None

    def _note(self, design: Project, results: Results) -> None:
        self._known = [*self._known[1 - _MOST_KEPT :], (design, results)]

    def of(self, designs: Sequence[Project]) -> list[Results] | None:
        """None until `arrived`."""
        found = list(map(self._find, designs))
        idle = not self._missing
        self._missing += [
            design for design, own in zip(designs, found, strict=True) if own is None and design not in self._missing
        ]
        if idle and self._missing:
            self._asker.submit(as_they_are, self._missing[0])
        return None if None in found else list(filter(None, found))

    def give_way(self) -> None:
        """To an edit. Whoever still wants results asks again."""
        self._missing = []
        self._asker.cancel()

    def forget(self) -> None:
        self.give_way()
        self._known = []

    def _receive(self, results: Results) -> None:
        self._note(self._missing.pop(0), results)
        if self._missing:
            self._asker.submit(as_they_are, self._missing[0], at_once=True)
        else:
            self.arrived.emit()

    def _fail(self) -> None:
        self._receive(Results(project=self._missing[0], errors=(InputError(_("The calculation failed.")),)))
