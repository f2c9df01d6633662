"""From the window's project to its results, and then to their advice."""

from PySide6.QtCore import QObject, Signal

from palier.core import InputError, Project, Results
from palier.core.plumbing.i18n import _
from palier.gui.background.jobs import Advised, advice_on, as_they_are
from palier.gui.background.serving import calculate
from palier.gui.background.worker import Latest

# A trial under way would hold up the next key, so the advice waits for a pause in the typing.
_PAUSE_FOR_ADVICE_MS = 300
# While one of its shafts is edited, a whole drive is calculated between two entries and not at each key.
_PAUSE_FOR_A_DRIVE_MS = 250


class Calculator(QObject):
    """Only the project that was asked for last counts."""

    judged = Signal(str, str)
    """The verdict's tone and line, which come a moment before the results."""
    found = Signal(object)
    """The results, and then the same results with their advice."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._analyst, self._adviser = Latest(self, urgent=True), Latest(self, _PAUSE_FOR_ADVICE_MS)
        self._idler, self._at_leisure = Latest(self, _PAUSE_FOR_A_DRIVE_MS), False
        self._project = Project()
        self._plain = Results(project=self._project)
        for asker in (self._analyst, self._idler):
            asker.done.connect(self._hand_on)
            asker.failed.connect(self._fail)
        self._analyst.judged.connect(self.judged)
        self._adviser.done.connect(self._add_advice)

    @property
    def busy(self) -> bool:
        return self._analyst.busy or self._idler.busy or self._adviser.busy

    def cancel(self) -> None:
        self._analyst.cancel()
        self._idler.cancel()
        self._adviser.cancel()

    def later(self, project: Project, at_leisure: bool = False) -> None:
        """What is calculated `at_leisure` gives way to all else, and gets no advice until it is hurried."""
        self.cancel()
        self._project, self._at_leisure = project, at_leisure
        (self._idler if at_leisure else self._analyst).submit(as_they_are, project)

    def hurry(self) -> None:
        if self._idler.busy:
            self.later(self._project)
        elif self._at_leisure:
            self._at_leisure = False
            self._adviser.submit(advice_on, self._project)

    def now(self, project: Project) -> None:
        """On the window's own thread, for a command that cannot go on without the results."""
        self.cancel()
        self._project = project
        try:
            results = calculate(project)
        except Exception:
            self._fail()
            raise
        self._hand_on(results)

    def advise_now(self) -> None:
        if self._adviser.busy or self._at_leisure:
            self._at_leisure = False
            self._adviser.cancel()
            self._add_advice(advice_on(self._plain, lambda: True))

    def _fail(self) -> None:
        """The edit must stand, and the old results must not."""
        failure = InputError(_("The calculation failed. Undo the last change."))
        self.found.emit(Results(project=self._project, errors=(failure,)))

    def _hand_on(self, results: Results) -> None:
        self._plain = results
        if not self._at_leisure:
            self._adviser.submit(advice_on, self._project)
        self.found.emit(results)

    def _add_advice(self, advice: Advised) -> None:
        self.found.emit(advice.added_to(self._plain))
