"""Editing the design by moving the working point of a chart."""

from contextlib import suppress
from typing import TYPE_CHECKING

from palier.core import InputError, Project
from palier.core.levers import moved
from palier.core.plumbing.i18n import N_, _
from palier.gui.document import Document

if TYPE_CHECKING:
    from palier.report.charts.view import ChartView

_NAMES = {"load": N_("Loads"), "speed": N_("Speed"), "preload": N_("Preload")}
_DIGITS = 3


class Pulling:
    """Each move starts from the project that the charts are of, so that roundings do not add up."""

    def __init__(self, document: Document) -> None:
        self._document, self._run = document, object()
        self._start: Project | None = None
        self._made: Project | None = None
        self._view: ChartView | None = None
        self._applying, self._kind = False, ""

    def start_from(self, project: Project) -> None:
        self._start = self._made = project
        self._view = None

    def may_pull(self, view: "ChartView") -> bool:
        """Not once something else has edited the project, be it another chart."""
        return self._view in (None, view) and (self._applying or self._document.project == self._made)

    def new_step(self) -> None:
        """Until the next call, moves are undone together."""
        self._run = object()

    def pull(self, view: "ChartView", x: float) -> None:
        assert view.chart.grip and self._start
        lever, self._view, self._applying = view.chart.grip.lever, view, True
        if lever.kind != self._kind:
            self._kind = lever.kind
            self.new_step()
        try:
            # A value that the project cannot take leaves it at the last that it could.
            with suppress(InputError):
                self._document.apply(moved(self._start, lever, x, _DIGITS), _(_NAMES[lever.kind]), self._run)
        finally:
            self._made, self._applying = self._document.project, False
