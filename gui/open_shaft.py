"""The document as the docks see it: always a project of one shaft."""

from typing import Any

from msgspec.structs import replace
from PySide6.QtCore import Signal

from palier.core import Project, Results
from palier.core.advice.starts import new_project
from palier.core.drive.editing import with_shaft
from palier.core.drive.shafts import lacking_wheels, shaft_project
from palier.core.drive.train import train_of
from palier.core.model.project import TITLE_BLOCK
from palier.core.plumbing.errors import Barred, InputError, KeyPath
from palier.core.plumbing.labels import in_labels
from palier.gui.document import Document, Overlay
from palier.gui.entries import State

_OF_THE_DRIVE = {(key,) for key in TITLE_BLOCK} | {
    ("operation", key) for key in ("speed_rpm", "sense", "oscillation_deg")
}
_OF_THE_POWER = ("torque_Nm", "power_W", "Ft_N", "efficiency", "role")


class OpenShaft(Document):
    """A project of one shaft passes through as it is. Of a drive it shows the shaft that is open.

    Its edits go back into the drive, and into the one history. It then has results of its own, which come before those
    of the whole drive. While the overview shows, it keeps still.
    """

    barred = Signal(str)
    """Why the drive has refused an edit that no field has made."""

    def __init__(self, real: Document) -> None:
        blank = new_project()
        super().__init__(blank, Results(project=blank))
        self.setParent(real)
        self.real, self.history, self.analyses = real, real.history, real.analyses
        self.name: str | None = None
        """That of the drive's shaft that it shows."""
        self._followed: State | None = None
        self._passing = not real.project.drive
        self._before: dict[int, tuple[Project, Project]] = {}
        """By a step of the history: the shaft's project before it, and the drive."""
        real.changing.connect(self._pass_on_changing)
        real.edited.connect(self._pass_on_edit)
        real.judged.connect(self._pass_on_verdict)
        for signal in (real.changed, real.opened_changed):
            signal.connect(self._follow)
        real.stale_changed.connect(self._follow_refusals)
        real.discarded.connect(self._start_over)
        real.variants_changed.connect(self._follow_variants)
        real.translated.connect(self.translate)
        real.support_chosen.connect(self.support_chosen)
        real.working_asked.connect(self._pass_on_working)
        self._follow_variants()
        self._follow()

    @classmethod
    def of(cls, document: Document) -> "OpenShaft":
        """It belongs to the document, so it outlives a window."""
        return document.findChild(cls) or cls(document)

    def _start_over(self) -> None:
        self.calculator.cancel()
        self._chosen_support, self._before, self._followed = 0, {}, None
        self.last_results = Results(project=self.project)
        self.support_chosen.emit()
        self.discarded.emit()

    def _follow_variants(self) -> None:
        self.variants, self.overlaid = self.real.variants, self.real.overlaid
        self.variants_changed.emit()

    def _turn(self) -> bool:
        """To the shaft that is open now. False if that is the one that it showed."""
        shown = self.real.opened, not self.real.project.drive
        if shown == (self.name, self._passing):
            return False
        self.name, self._passing = shown
        self._start_over()
        return True

    def _pass_on_changing(self) -> None:
        if not self.real.project.drive:
            self._turn()
            self.state = self.real.state
            self.changing.emit()

    def _pass_on_edit(self) -> None:
        if not self.real.project.drive:
            self._take_results()
            self.edited.emit()

    def _take_results(self) -> None:
        real = self.real
        self.state, self.results, self.pending = real.state, real.results, real.pending
        self.last_results = real.last_results

    def _pass_on_verdict(self, tone: str, line: str) -> None:
        if self._passing:
            self.judged.emit(tone, line)

    def _pass_on_working(self, topic: str, where: str, symbol: str) -> None:
        if self._passing:
            self.working_asked.emit(topic, where, symbol)

    def _follow(self) -> None:
        real, turned = self.real, self._turn()
        if self._passing:
            self._take_results()
            self.changed.emit()
        elif self.name is not None and real.state is not self._followed:
            self._take_shaft(self.name, turned)
        if turned:
            self.stale_changed.emit()

    def _follow_refusals(self) -> None:
        if self._passing:
            self.state = self.real.state
        else:
            self._follow()
        self.stale_changed.emit()

    def _take_shaft(self, name: str, is_another: bool) -> None:
        real, before = self.real, self.project
        self._followed = real.state
        held = real.state.in_shafts.get(name)
        self.state = State(shaft_project(real.project, name), held.refused if held else {})
        known = real.results.shafts.get(name) if is_another else None
        if known:
            self.results = self.last_results = known
            self.pending = False
            if not known.advised:
                self.calculator.later(self.project)
            self.changed.emit()
        elif is_another or self.project != before:
            self._root_changed()

    def _lacking(self) -> list[InputError]:
        drive = self.real.project
        return [] if self.name is None else lacking_wheels(drive, self.name, train_of(drive))

    def _tell_verdict(self, tone: str, line: str) -> None:
        if not self._lacking():
            self.judged.emit(tone, line)

    def publish(self, results: Results) -> None:
        if lacking := self._lacking():
            results = replace(results, errors=(*lacking, *results.errors))
        super().publish(results)

    def finished_results(self) -> Results:
        return self.real.finished_results() if self._passing else super().finished_results()

    def advised_results(self) -> Results:
        return self.real.advised_results() if self._passing else super().advised_results()

    def translate(self) -> None:
        if self.name is not None:
            self._root_changed()

    @property
    def stale(self) -> str:
        return self.refusal_under(()) or self.real.stale

    @property
    def chosen_support(self) -> int | None:
        return self.real.chosen_support if self._passing else super().chosen_support

    def choose_support(self, support: int | str) -> None:
        if self._passing:
            self.real.choose_support(support)
        else:
            super().choose_support(support)

    def is_set_by_drive(self, path: KeyPath) -> bool:
        own = self.real.project.shafts.get(self.name or "")
        if own is None:
            return False
        if path[0] == "load" and path[-1] in _OF_THE_POWER:
            return any(row == path[1] and load.name.strip() == own.through for row, load in enumerate(own.load))
        return path in _OF_THE_DRIVE or path[0] == "duty"

    def commit(self, state: State, text: str = "", run: object = None) -> None:
        try:
            self._hand_over(state, text, run)
        except Barred as refusal:
            self.changed.emit()  # What was clicked shows the project again.
            self.barred.emit(in_labels(refusal.reason, self.project, refusal.path))

    def enter(self, path: KeyPath, value: Any, text: str = "", run: object = None) -> None:
        self._hand_over(self._state_with(path, value), text, run)

    def _hand_over(self, state: State, text: str, run: object) -> None:
        real, step = self.real, self.history.index()
        if self._passing:
            real.commit(state, text, run)
        elif self.name is not None:
            before = self.project, real.project
            real.commit(real.state.with_root(self.in_whole(state.root)).with_shaft(self.name, state), text, run)
            if self.history.index() > step:
                self._before[step] = before

    def in_whole(self, design: Project) -> Project:
        """An entry that is taken back gives the very drive that it began with."""
        if self.name is None:
            return design
        shown, drive = self._before.get(self.history.index() - 1, (None, self.real.project))
        return drive if design is shown else with_shaft(self.real.project, self.name, design)

    def earlier(self) -> list[Any]:
        if self._passing:
            return self.real.earlier()
        return [self._before[step][0] for step in sorted(self._before, reverse=True) if step < self.history.index()]

    @property
    def whole(self) -> Project:
        return self.real.whole

    def apply_whole(self, whole: Project, text: str) -> None:
        self.real.apply_whole(whole, text)

    def keep_variant(self, design: Project, name: str = "") -> str:
        return self.real.keep_variant(self.in_whole(design), name)

    def overlays(self) -> list[Overlay] | None:
        """A variant that is a drive lends its shaft of the same name."""
        found = self.real.overlays()
        if not found:
            return found
        if self._passing:
            return [own for own in found if not own.results.project.drive]
        shafts = ((own, own.results.shafts.get(self.name or "")) for own in found)
        return [own._replace(results=shaft) for own, shaft in shafts if shaft and shaft.project != self.project]
