"""The overview's forms: the drive, a stage, and what a shaft takes from the drive."""

from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from palier.core import InputError, Project
from palier.core.drive.growing import Changed, shafts_beyond, with_shaft_renamed, without_shaft, without_stage
from palier.core.model.drive import Drive
from palier.core.model.loads import Wheel
from palier.core.model.operation import Operation
from palier.core.model.stages import Stage
from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.i18n import _
from palier.core.plumbing.labels import labelled
from palier.core.plumbing.schema import Spec, specs
from palier.gui.document import Document
from palier.gui.drive.fields import Picked
from palier.gui.drive.stage_form import StageForm
from palier.gui.widgets.basic import (
    Button,
    Choice,
    Fold,
    Note,
    Scrolled,
    ask,
    button,
    column,
    having,
    holding,
    menu_text,
    row,
)
from palier.gui.widgets.editors import Editor, Line, Unsigned
from palier.gui.widgets.form import Form


class _DriveForm(Form):
    def _sections(self, described: dict[str, Spec]) -> list[tuple[str, list[str]]]:
        """Its fold comes right under the lubricant's, so it cannot be called More too."""
        shown, (_more, folded) = super()._sections(described)
        return [shown, (_("Safeties of the teeth, gravity"), folded)]

    def _editor(self, path: KeyPath, spec: Spec, note: Note) -> Editor:
        return (Unsigned if spec.key == "speed_rpm" else Editor)(self.store, path, spec, note)

    def _add_field(self, grid: QGridLayout, path: KeyPath, spec: Spec) -> None:
        super()._add_field(grid, path, spec)
        if spec.key == "speed_rpm":
            title = _(specs(Operation)["sense"].field.label)
            self._add_row(grid, title, Picked(self.store, path[:-1], "sense", title, _sense, _reversed), "")


def _sense(drive: Drive) -> tuple[dict[str, str], str]:
    labels = specs(Operation)["sense"].field.choices or {}
    return {key: _(label) for key, label in labels.items()}, "clockwise" if drive.speed_rpm < 0 else "anticlockwise"


def _reversed(drive: Drive, _sense: str) -> Drive:
    return drive.replace(speed_rpm=-drive.speed_rpm)


def drive_page(document: Document) -> QWidget:
    def options() -> QWidget:
        return holding(column(Form(document, (), ["title", "author"]), Form(document, ("conventions",))))

    return Scrolled(column(_DriveForm(document, ("drive",)), Fold(_("Options"), options), None, margin=6))


def _carry_out(page: QWidget, document: Document, change: Changed, text: str, warnings: list[str]) -> None:
    """What goes with it is told first."""
    said = "\n\n".join([*warnings, *change.remarks])
    if not said or ask(page, said, {Button.Cancel: "", Button.Ok: text}) == Button.Ok:
        document.apply(change.project, text)


class StagePage(Scrolled):
    add_asked, chosen = Signal(), Signal()
    bearings_asked = Signal(str)
    """For the shaft of that name."""

    def __init__(self, document: Document) -> None:
        self._document, self._row = document, 0
        self.which, self.form = having(Choice(), accessibleName=_("Stage")), StageForm(document)
        self._remove = button("−", self.remove, _("Remove the stage"))
        top = row(self.which, button("+", lambda: self.add_asked.emit(), _("Add a stage")), self._remove)
        top.setStretch(0, 1)
        self._joins, self._fault, self._bare = Note(), Note(), ""
        self._bearings = button("", lambda: self.bearings_asked.emit(self._bare))
        super().__init__(column(top, self._joins, self._fault, row(self._bearings, None), self.form, None, margin=6))
        self.which.activated.connect(self.choose)
        document.changed.connect(self._follow_document)
        self._follow()

    @property
    def row(self) -> int | None:
        stages = self._document.project.stage
        return min(self._row, len(stages) - 1) if stages else None

    @property
    def stage(self) -> Stage | None:
        return None if self.row is None else self._document.project.stage[self.row]

    @property
    def name(self) -> str:
        return self.stage.name if self.stage else ""

    def choose(self, row: int) -> None:
        self._row = row
        self._follow()
        self.chosen.emit()

    def _follow_document(self) -> None:
        if not self._document.lets_rest(self):
            self._follow()

    def _follow(self) -> None:
        project, at = self._document.project, self.row
        self.which.offer({number: stage.name for number, stage in enumerate(project.stage)})
        self.which.choose(at)
        self._remove.setEnabled(at is not None)
        self.form.bind(None if at is None else ("stage", at))
        stage = self.stage
        self._joins.say(f"{_(stage.label)} · {' → '.join(stage.shafts)}" if stage else _("The drive has no stage yet."))
        self._fault.say(self._unmarked_error(("stage", at or 0)), "error")
        ends = [name for name in reversed(stage.shafts) if name in project.shafts] if stage else []
        self._bare = next((name for name in ends if lacks_bearings(project.shafts[name])), "")
        self._bearings.setVisible(bool(self._bare))
        shown = self._bearings.fontMetrics().elidedText(self._bare, Qt.TextElideMode.ElideRight, 90)
        self._bearings.setText(_("Design “{name}” for me…").format(name=menu_text(shown)))
        self._bearings.setAccessibleName(self._bearings.text())

    def _unmarked_error(self, path: KeyPath) -> str:
        """One that no field in sight shows."""
        marked = {editor.path for editor in self.form.editors}
        errors = (own for own in self._document.results.errors if own.path[:2] == path and own.path[:3] not in marked)
        return next((f"✖ {own.reason}" for own in errors), "")

    def remove(self) -> None:
        project, at = self._document.project, self.row
        if at is None:
            return
        try:
            change = without_stage(project, at)
        except InputError as error:
            ask(self, str(labelled(error, project)))
            return
        gone = shafts_beyond(project, at) if project.shafts else []
        is_bare = len(gone) == 1 and not any(own.bearing for own in project.shafts[gone[0]].support)
        warning = _("The shafts that it drives go with it: {names}.").format(names=", ".join(gone))
        _carry_out(self, self._document, change, _("Remove the stage"), [warning] if gone and not is_bare else [])


def lacks_bearings(shaft: Project) -> bool:
    return not all(own.bearing for own in shaft.support)


class _ShaftForm(Form):
    def _add_field(self, grid: QGridLayout, path: KeyPath, spec: Spec) -> None:
        if spec.key != "through":
            super()._add_field(grid, path, spec)
            return
        title = _(spec.field.label)
        self._add_row(grid, title, Picked(self.store, path[:-1], "through", title, _wheels, _with_through), "")


def _wheels(shaft: Project) -> tuple[dict[str | None, str], str | None]:
    names = [own.name.strip() for own in shaft.load]
    wheels = (own.name.strip() for own in shaft.load if isinstance(own, Wheel) and names.count(own.name.strip()) == 1)
    offered: dict[str | None, str] = {name: name for name in (*wheels, shaft.through) if name}
    return {None: _("The shaft's end")} | offered, shaft.through


def _with_through(shaft: Project, name: str | None) -> Any:
    return shaft.replace(through=name)


class ShaftPage(Scrolled):
    """The rest of a shaft is edited in the docks."""

    chosen = Signal()
    open_asked = Signal(str)

    def __init__(self, document: Document) -> None:
        self._document, self._row = document, 0
        self.which = having(Choice(), accessibleName=_("Shaft"))
        self._open = button(_("Open it"), lambda: self.open_asked.emit(self.name), _("Its bearings, loads and section"))
        self._remove = button("−", self._remove_shaft, _("Remove this shaft, which no stage names"))
        top = row(self.which, self._open, self._remove)
        top.setStretch(0, 1)
        self.named = having(Line(), accessibleName=_("Name"), objectName="shaft_name", maxLength=40)
        label = having(QLabel(_("Name")), buddy=self.named, minimumWidth=128)
        self._refusal, self._fault = Note(), Note()
        self._form = _ShaftForm(document, None, ["takeoff_W", "through"])
        hint = Note(
            _(
                "The last shaft gets all the power that is not taken off. To let it enter or leave by a pulley or a "
                "coupling, add that to the shaft's loads, name it, and choose it here."
            )
        )
        parts = top, self._fault, row(label, self.named), self._refusal, self._form, hint
        super().__init__(column(*parts, None, margin=6))
        self.which.activated.connect(lambda: self.choose(self.which.currentText()))
        self.named.editingFinished.connect(self._rename)
        self._shown = ""
        document.changed.connect(self._follow_document)
        self._follow()

    @property
    def name(self) -> str:
        names = list(self._document.project.shafts)
        return names[min(self._row, len(names) - 1)] if names else ""

    def choose(self, name: str) -> None:
        self._row = list(self._document.project.shafts).index(name)
        self._follow()
        self.chosen.emit()

    def _follow_document(self) -> None:
        if not self._document.lets_rest(self):
            self._follow()

    def _follow(self) -> None:
        project, name = self._document.project, self.name
        self.which.offer({own: own for own in project.shafts})
        self.which.choose(name)
        self._form.bind(("shafts", name) if name else None)
        for widget in (self._open, self.named):
            widget.setEnabled(bool(name))
        self._remove.setVisible(len(project.shafts) > 1 and not any(name in own.shafts for own in project.stage))
        errors = (own for own in self._document.results.errors if own.path[:2] == ("shafts", name))
        self._fault.say(next((f"✖ {own}" for own in errors if own.path[2:] != ("takeoff_W",)), ""), "error")
        if name != self._shown:
            self._shown = name
            self.named.setText(name)
            self._refusal.say("")

    def _rename(self) -> None:
        document, old, new = self._document, self.name, self.named.text().strip()
        self._refusal.say("")
        if not old or not self.named.isModified():
            return
        self.named.setModified(False)
        try:
            document.apply(with_shaft_renamed(document.project, old, new), _("Rename the shaft"))
        except InputError as error:
            self.named.setText(old)
            self._refusal.say(f"✖ {error.reason}", "error")

    def _remove_shaft(self) -> None:
        project = self._document.project
        try:
            _carry_out(self, self._document, without_shaft(project, self.name), _("Remove the shaft"), [])
        except InputError as error:
            ask(self, str(labelled(error, project)))
