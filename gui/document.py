"""The one open project, its results and its undo history."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack
from PySide6.QtWidgets import QWidget

from palier.core import Project, Results
from palier.core.checks.cures import apply_cure
from palier.core.drive.editing import why_unopenable
from palier.core.elements.linked import after_edit
from palier.core.exercises.figures import following_names
from palier.core.model.variants import compared_designs, is_same_design, with_variant
from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.i18n import _
from palier.core.plumbing.schema import with_value
from palier.core.plumbing.working import Cure
from palier.gui.background.analyses import Analyses
from palier.gui.background.calculator import Calculator
from palier.gui.entries import State
from palier.gui.renaming import with_factors_kept, with_references_kept


class Store(QObject):
    """A frozen model that forms edit. It is `stale` while a field holds an entry that was refused."""

    edited = Signal()
    """Just before `changed`, for the little that belongs in an edit's first frame."""
    changed = Signal()
    stale_changed = Signal()

    def __init__(self, root: Any, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.state = State(root)

    @property
    def root(self) -> Any:
        return self.state.root

    def apply(self, root: Any, text: str = "", run: object = None) -> None:
        """Edits with the same `run`, such as the keys of one number, are undone together."""
        self.commit(self.state.with_root(root), text, run)

    def set_value(self, path: KeyPath, value: Any, text: str = "", run: object = None) -> None:
        self.commit(self._state_with(path, value), text, run)

    def enter(self, path: KeyPath, value: Any, text: str = "", run: object = None) -> None:
        """For a field, which shows a refusal by itself: every refusal is raised."""
        self.set_value(path, value, text, run)

    def _state_with(self, path: KeyPath, value: Any) -> State:
        root = with_references_kept(self.root, with_value(self.root, path, value), path, self.earlier)
        return self.state.withdrawing(path).with_root(root)

    def commit(self, state: State, text: str = "", run: object = None) -> None:
        """Every edit passes here."""
        self.restore(state)

    def restore(self, state: State) -> None:
        before, self.state = self.state, state
        if state.root != before.root:
            self._root_changed()
        if state.refused or before.refused or state.in_shafts or before.in_shafts:
            self.stale_changed.emit()

    def _root_changed(self) -> None:
        self.changed.emit()

    def earlier(self) -> list[Any]:
        """The models that led to this one, the newest first."""
        return []

    def error_at(self, path: KeyPath) -> str:
        """Why the value at `path`, though valid in itself, stops the calculation."""
        return ""

    def refusal_at(self, path: KeyPath) -> str:
        entry = self.state.refused.get(path)
        return entry.objection(self.root, path) if entry else ""

    def refusal_under(self, prefix: KeyPath) -> str:
        """The first refused entry in a table or a row, with its place."""
        return self.state.first_refusal(prefix)

    def is_set_by_drive(self, path: KeyPath) -> bool:
        """Whether the field only shows what is typed elsewhere."""
        return False

    @property
    def stale(self) -> str:
        return self.refusal_under(())

    def lets_rest(self, form: QWidget) -> bool:
        """Whether that form need not follow now, since `changed` comes again before it shows."""
        return False


class _Swap(QUndoCommand):
    """In a drive, undoing it leads back to where it was made."""

    def __init__(self, document: "Document", after: State, text: str, run: object) -> None:
        super().__init__(text)
        self._document, self.before, self.after, self.run = document, document.state, after, run
        self._opened = document.opened

    def id(self) -> int:
        return -1 if self.run is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Swap) or other.run is not self.run:
            return False
        self.after = other.after
        self.setObsolete(self.after == self.before)
        return True

    def redo(self) -> None:
        self._document.restore(self.after)
        self._document.open_shaft(self._opened)

    def undo(self) -> None:
        self._document.restore(self.before)
        self._document.open_shaft(self._opened)


class _WholeSwap(QUndoCommand):
    """A change of the variants, which may bring another design with it."""

    def __init__(self, document: "Document", state: State, whole: Project, text: str) -> None:
        super().__init__(text)
        self._document, self._before, self._after = document, (document.state, document.whole), (state, whole)
        self.brings_design = state is not document.state

    def redo(self) -> None:
        self._document.restore_whole(*self._after)

    def undo(self) -> None:
        self._document.restore_whole(*self._before)


class Overlay(NamedTuple):
    """A variant for the plots. Its `number` counts from 1."""

    name: str
    number: int
    results: Results


class Document(Store):
    """`results` are always those of the present project, and arrive again once their advice is found.

    After each edit they are `pending` for a moment. They are then empty, and panes keep what they showed.
    `project` is the present design alone, so that no edit carries the variants. `whole` is what gets saved.
    The docks see it through an `OpenShaft`, which shows them one shaft of a drive.
    """

    changing = Signal()
    """A new calculation is about to start, so work on the old results can stop."""
    judged = Signal(str, str)
    """The tone and the line of the present project's verdict, while its results are still pending."""
    file_changed = Signal()
    discarded = Signal()
    """Another project takes the place of this one."""
    working_asked = Signal(str, str, str)
    """The user wants the working of a figure: its topic, its place and its symbol."""
    stage_asked = Signal(str)
    """The user wants the stage of this name, which sets a wheel."""
    support_chosen = Signal()
    variants_changed = Signal()
    drive_asked = Signal(str)
    """The user wants the form in which a drive sets something: `drive`, `duty` or `shafts`."""
    translated = Signal()
    opened_changed = Signal()
    """Another shaft of the drive is open, or its overview."""
    place_asked = Signal(str)
    """The user wants to see a place of a drive: a stage, a shaft, or a support as in "input › A"."""

    def __init__(self, project: Project, results: Results | None = None) -> None:
        super().__init__(project.design)
        self.history = QUndoStack(self)
        self.path: Path | None = None
        self.variants, self.damaged_variants = project.variant, project.damaged_variant
        self.overlaid: set[str] = set()
        """The names of the variants that the plots show."""
        self.analyses = Analyses(self)
        self.results, self.pending = results or Results(project=self.project), False
        self.last_results = self.results
        """Those that came last for this file, even if it has been edited since."""
        self.in_use = results is None
        """False until there is a project to go back to from the welcome page."""
        self._chosen_support = 0
        self.opened: str | None = None
        """The shaft of a drive that is in the docks."""
        self.calculator = Calculator(self)
        self.calculator.found.connect(self.publish)
        self.calculator.judged.connect(self._tell_verdict)
        if results is None:
            self._root_changed()

    @property
    def project(self) -> Project:
        project: Project = self.root
        return project

    @property
    def whole(self) -> Project:
        return self.project.replace(variant=self.variants, damaged_variant=self.damaged_variants)

    @property
    def modified(self) -> bool:
        return not self.history.isClean()

    @property
    def on_hold(self) -> str:
        """Why nothing may be exported: the results are not those of what the fields show. Empty if they are."""
        return _("Results on hold. {reason}").format(reason=self.stale) if self.stale else ""

    @property
    def chosen_support(self) -> int | None:
        """The row of the support that the whole window is about; None if there is none."""
        return min(self._chosen_support, len(self.project.support) - 1) if self.project.support else None

    def choose_support(self, support: int | str) -> None:
        """By its row or its name. A name that is no support's changes nothing."""
        if isinstance(support, str):
            names = [own.name for own in self.project.support]
            support = names.index(support) if support in names else self._chosen_support
        if support != self._chosen_support:
            self._chosen_support = support
            self.support_chosen.emit()

    def go_to(self, place: str, *others: str) -> None:
        """To where a notice is about."""
        if self.project.drive:
            self.place_asked.emit(place)
        elif not others:
            self.choose_support(place)

    def open_shaft(self, name: str | None) -> None:
        """None is the overview, which also stands in for a shaft that cannot be shown."""
        name = name if name is not None and not why_unopenable(self.project, name) else None
        if name != self.opened:
            self.opened = name
            if name is None:
                self.calculator.hurry()
                self.changed.emit()
            self.opened_changed.emit()

    def lets_rest(self, form: QWidget) -> bool:
        return self.opened is not None and not form.isVisible()

    def cure(self, cure: Cure) -> None:
        """Apply a cure of the present results, as one step to undo."""
        self.apply(apply_cure(self.project, cure), cure.text)

    def commit(self, state: State, text: str = "", run: object = None) -> None:
        if state.root.duty:
            state = state._replace(root=with_factors_kept(self._start_of(run), self.project, state.root))
        if state.root.exercise:
            state = state.with_root(following_names(self.project, state.root))
        if state.root.gear_pair:
            state = state.with_root(after_edit(self.project, state.root))
        if state != self.state:
            self.history.push(_Swap(self, state, text, run))

    def _start_of(self, run: object) -> Project:
        """The project before the first key of an entry."""
        last = self.history.command(self.history.index() - 1)
        project: Project = last.before.root if run and isinstance(last, _Swap) and last.run is run else self.project
        return project

    def earlier(self) -> list[Any]:
        """They end where a variant was made the present design: what came before led to another one."""
        roots = []
        for command in map(self.history.command, reversed(range(self.history.index()))):
            if isinstance(command, _Swap):
                roots.append(command.before.root)
            elif isinstance(command, _WholeSwap) and command.brings_design:
                break
        return roots

    def _root_changed(self) -> None:
        self.in_use = True
        self.analyses.give_way()
        if self.opened is not None and why_unopenable(self.project, self.opened):
            self.opened = None
        self.calculator.later(self.project, at_leisure=self.opened is not None)
        self.changing.emit()
        # An error that went and came back at each key would shake the forms.
        self.results, self.pending = Results(project=self.project, errors=self.last_results.errors), True
        self.edited.emit()
        self.changed.emit()

    def finished_results(self) -> Results:
        """For what cannot do without them: a pending calculation is made at once."""
        if self.pending:
            self.calculator.now(self.project)
        return self.results

    def advised_results(self) -> Results:
        """With their advice too, so that a report or an export does not depend on how soon it is asked for."""
        self.finished_results()
        self.calculator.advise_now()
        return self.results

    def _tell_verdict(self, tone: str, line: str) -> None:
        self.judged.emit(tone, line)

    def publish(self, results: Results) -> None:
        """Show these results, unless the project has changed since they were asked for."""
        if results.project == self.project:
            self.results = self.last_results = results
            self.pending = False
            self.changed.emit()

    def show(self, project: Project) -> None:
        """Put a project in place outside the history, with no refused entry."""
        self.state = State(project)
        self._root_changed()
        self.stale_changed.emit()

    def reset(self, project: Project, path: Path | None = None, saved: bool = True) -> None:
        self.history.clear()
        if not saved:
            self.history.resetClean()
        self.path, self._chosen_support, self.opened = path, 0, None
        self.variants, self.damaged_variants, self.overlaid = project.variant, project.damaged_variant, set()
        self.analyses.forget()
        project = after_edit(project.design, project.design)
        self.last_results = Results(project=project)
        self.support_chosen.emit()
        self.discarded.emit()
        self.show(project)
        self.variants_changed.emit()
        self.file_changed.emit()

    def mark_saved(self, path: Path) -> None:
        self.path = path
        self.history.setClean()
        self.file_changed.emit()

    def keep_variant(self, design: Project, name: str = "") -> str:
        """One step to undo. Gives the name that it got, and raises InputError if there are four already."""
        whole = with_variant(self.whole, design, name)
        self.overlaid.add(whole.variant[-1].name)
        self.apply_whole(whole, _("Keep as a variant"))
        return whole.variant[-1].name

    def in_whole(self, design: Project) -> Project:
        """The whole design, once `project` has become this one."""
        return design

    def apply_whole(self, whole: Project, text: str) -> None:
        """Take the variants of `whole` and its design, as one step to undo. Another drive shows its overview."""
        if whole == self.whole:
            return
        state, design = self.state, whole.design
        if design != self.project:
            design = after_edit(design, design)
            state = State(following_names(self.project, design) if design.exercise else design)
        self.history.push(_WholeSwap(self, state, whole, text))

    def restore_whole(self, state: State, whole: Project) -> None:
        self.variants, self.damaged_variants = whole.variant, whole.damaged_variant
        if state.root != self.project:
            self.open_shaft(None)
        self.restore(state)
        self.variants_changed.emit()

    def overlay(self, name: str, shown: bool) -> None:
        self.overlaid = self.overlaid | {name} if shown else self.overlaid - {name}
        self.variants_changed.emit()

    def overlays(self) -> list[Overlay] | None:
        """None while they are calculated. A variant that is the present design would only hide its curves."""
        shown = {
            number: own
            for number, own in enumerate(self.variants, 1)
            if own.name in self.overlaid and not is_same_design(own.design, self.project)
        }
        found = self.analyses.of([own.design for own in shown.values()])
        if found is None:
            return None
        return [Overlay(own.name, number, each) for (number, own), each in zip(shown.items(), found, strict=True)]

    def results_of(self, designs: Mapping[str, Project], analyses: Analyses) -> dict[str, Results] | None:
        """None until all are there. The present design is not calculated a second time."""
        others = {name: own for name, own in designs.items() if not is_same_design(own, self.project)}
        found = None if self.pending else analyses.of(list(others.values()))
        if found is None:
            return None
        return dict.fromkeys(designs, self.results) | dict(zip(others, found, strict=True))

    def compared(self) -> dict[str, Results] | None:
        """The results of the present design and of the variants, by name; None until `analyses.arrived`."""
        return self.results_of(compared_designs(self.whole), self.analyses)

    def translate(self) -> None:
        self.analyses.forget()
        if self.in_use:
            self._root_changed()
        self.translated.emit()

    def error_at(self, path: KeyPath) -> str:
        return next((error.reason for error in self.results.errors if error.path[: len(path)] == path), "")
