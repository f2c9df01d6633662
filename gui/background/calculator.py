"""From the window's project to its results, and then to their advice."""

from PySide6.QtCore import QObject, Signal

from palier.core import InputError, Project, Results
from palier.core.plumbing.i18n import _
from palier.core.results import Advice
from palier.gui.background.jobs import advice_on, as_they_are
from palier.gui.background.serving import calculate
from palier.gui.background.worker import Latest

# A trial under way would hold up the next key, so the advice waits for a pause in the typing.
_PAUSE_FOR_ADVICE_MS = 300


class Calculator(QObject):
    """Only the project that was asked for last counts."""

    found = Signal(object)
    """The results, and then the same results with their advice."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._analyst, self._adviser = Latest(self, urgent=True), Latest(self, _PAUSE_FOR_ADVICE_MS)
        self._project = Project()
        self._plain = Results(project=self._project)
        self._analyst.done.connect(self._hand_on)
        self._analyst.failed.connect(self._fail)
        self._adviser.done.connect(self._add_advice)

    @property
    def busy(self) -> bool:
        return self._analyst.busy or self._adviser.busy

    def cancel(self) -> None:
        self._analyst.cancel()
        self._adviser.cancel()

    def later(self, project: Project) -> None:
        self.cancel()
        self._project = project
        self._analyst.submit(as_they_are, project)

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
        if self._adviser.busy:
            self._adviser.cancel()
            self._add_advice(advice_on(self._plain, lambda: True))

    def _fail(self) -> None:
        """The edit must stand, and the old results must not."""
        failure = InputError(_("The calculation failed. Undo the last change."))
        self.found.emit(Results(project=self._project, errors=(failure,)))

    def _hand_on(self, results: Results) -> None:
        self._plain = results
        self._adviser.submit(advice_on, self._project)
        self.found.emit(results)

    def _add_advice(self, advice: Advice | None) -> None:
        if advice:
            self.found.emit(self._plain.with_advice(advice))
