"""The teacher's dialog: tick the inputs that vary and the figures to ask for, then write the variants."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QCheckBox, QLabel, QLineEdit, QProgressDialog, QSpinBox, QSplitter, QWidget

from palier.core import InputError, Project
from palier.core.exercises.figures import figures_of
from palier.core.exercises.inputs import Datum, check_ranges, data_of, proposed_range, with_end
from palier.core.exercises.questions import asked_figures
from palier.core.exercises.variants import MOST_VARIANTS, count_variants, too_few
from palier.core.model.exercise import Ask, Exercise
from palier.core.plumbing.errors import Cancelled
from palier.core.plumbing.i18n import _
from palier.core.plumbing.numbers import read_quantity, show, show_exactly, show_with_unit
from palier.core.plumbing.schema import LONGEST_TEXT, Field
from palier.core.plumbing.storage import write_failure
from palier.gui.choosers import folder_to_write
from palier.gui.document import Document
from palier.gui.widgets.basic import Button, Dialog, Note, ask, column, having, row
from palier.gui.widgets.ticks import Line, Ticks
from palier.report.exercises.folder import file_names, write_exercise
from palier.report.formulas.tree import symbol_text

_RANGE = ("start", "to", "step")
_PROGRESS_STEPS = 1000


def _with_symbol(label: str, field: Field) -> str:
    return f"{label} ({symbol_text(field.symbol)})" if field.symbol else label


def _with_strays(lines: list[Line], keys: list[str]) -> list[Line]:
    """What the exercise names and the project lacks is listed too, so that it can be unticked."""
    known = {line.key for line in lines}
    return [*(Line(key, _("Not in this project"), key, "") for key in dict.fromkeys(keys) if key not in known), *lines]


class ExerciseDialog(Dialog):
    """Every change goes to the project at once, and can be undone."""

    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent, _("Make an exercise"), (1100, 660))
        self._document, self._refusal = document, ""
        self._data: dict[str, Datum] = {}
        self._written: tuple[Project, int] | None = None
        self.inputs = Ticks([_("Inputs that vary"), _("Value"), _("From"), _("To"), _("In steps of")])
        self.figures = Ticks([_("Figures asked for"), _("Value"), "± %"])
        self.text = having(QLineEdit(), maxLength=LONGEST_TEXT, accessibleName=_("Introduction"))
        self.text.setPlaceholderText(_("A sentence or two about the machine, at the top of the statement."))
        self.practice = QCheckBox(_("This project itself opens with its results hidden"))
        self.count = having(QSpinBox(), minimum=1, maximum=MOST_VARIANTS, value=30, accessibleName=_("Variants"))
        self.seed = having(QSpinBox(), maximum=999_999, value=1, accessibleName=_("Draw number"))
        self.seed.setToolTip(_("The same number gives the same variants again."))
        self.note = Note()
        self.write_button = self.add_button(_("Write the variants…"), self._write)
        self._lay_out()
        # A list is not rebuilt while it is still reporting an edit.
        self._soon = QTimer(self, interval=0, singleShot=True)
        self._soon.timeout.connect(self._refresh)
        for signal in (document.changed, document.stale_changed, self.count.valueChanged):
            signal.connect(self._refresh_soon)
        self.inputs.ticked.connect(self._tick_input)
        self.inputs.typed.connect(self._type_range)
        self.figures.ticked.connect(self._tick_figure)
        self.figures.typed.connect(self._type_tolerance)
        self.text.textEdited.connect(lambda text: self._edit(lambda: {"text": text}, self.text))
        self.practice.clicked.connect(lambda ticked: self._edit(lambda: {"practice": ticked}))
        self._refresh()

    def _lay_out(self) -> None:
        lists = QSplitter(childrenCollapsible=False)
        lists.addWidget(self.inputs)
        lists.addWidget(self.figures)
        lists.setSizes([600, 480])
        hint = Note(_("Tick the inputs that vary and set their ranges, then tick the figures to ask for."))
        numbers = row(QLabel(_("Variants")), self.count, QLabel(_("Draw number")), self.seed, None, self.practice)
        layout = column(
            hint, lists, row(QLabel(_("Introduction")), self.text), numbers, self.note, self.buttons, margin=8
        )
        layout.setStretch(1, 1)
        self.setLayout(layout)

    @property
    def _exercise(self) -> Exercise:
        return self._document.project.exercise or Exercise()

    def _refresh_soon(self) -> None:
        self._soon.start()

    def _refresh(self) -> None:
        exercise, self._data = self._exercise, data_of(self._document.project)
        ranges = {vary.key: tuple(show_exactly(getattr(vary, end)) for end in _RANGE) for vary in exercise.vary}
        lines = [
            Line(key, own.group, _with_symbol(own.label, own.field), show_with_unit(own.value, own.field.unit, 6))
            for key, own in self._data.items()
            if key in ranges or (own.value is not None and (own.value or not own.field.advanced))
        ]
        self.inputs.show_lines(_with_strays(lines, list(ranges)), ranges)
        if self.text.text() != exercise.text:
            self.text.setText(exercise.text)
        self.practice.setChecked(exercise.practice)
        if not self._document.pending:
            self._show_figures({ask.figure: (show_exactly(ask.tolerance_pct),) for ask in exercise.ask})
            self._show_state()

    def _show_figures(self, tolerances: dict[str, tuple[str, ...]]) -> None:
        lines = [
            Line(
                key,
                " · ".join(filter(None, (own.subject, own.place))),
                _with_symbol(own.label, own.field),
                show_with_unit(own.value, own.field.unit),
            )
            for key, own in figures_of(self._document.results).items()
            if key in tolerances or own.value is not None
        ]
        self.figures.show_lines(_with_strays(lines, list(tolerances)), tolerances)

    def _obstacle(self) -> str:
        """Why the variants cannot be written yet."""
        document, exercise = self._document, self._exercise
        if document.stale or document.results.errors:
            return document.stale or str(document.results.errors[0])
        if not exercise.ask:
            return _("Tick at least one figure to ask for.")
        try:
            check_ranges(document.project, exercise.vary)
            asked_figures(document.results)
        except InputError as error:
            return error.reason
        possible = count_variants(exercise)
        return too_few(possible, self.count.value()) if possible < self.count.value() else ""

    def _show_state(self) -> None:
        obstacle = self._obstacle()
        self.write_button.setEnabled(not obstacle)
        if self._written == (self._document.project, self.count.value()) and not (self._refusal or obstacle):
            return  # Advice that comes late must not wipe out how the writing ended.
        self._written = None
        if self._refusal or obstacle:
            self.note.say(self._refusal or obstacle, "error" if self._refusal else "warning")
        else:
            count = show(min(count_variants(self._exercise), 1e300))
            self.note.say(_("Different variants that the ranges give: {count}.").format(count=count), "good")

    def _edit(self, changes: Callable[[], dict[str, Any]], run: object = None) -> None:
        """What is refused is told, and its cell goes back to what it held."""
        self._refusal = ""
        try:
            exercise = self._exercise.replace(**changes())
        except InputError as error:
            self._refusal = error.reason
        else:
            project = self._document.project.replace(exercise=None if exercise == Exercise() else exercise)
            self._document.apply(project, _("Exercise"), run)
        self._refresh_soon()

    def _tick_input(self, key: str, ticked: bool) -> None:
        others = tuple(vary for vary in self._exercise.vary if vary.key != key)
        self._edit(lambda: {"vary": (*others, proposed_range(self._data[key])) if ticked else others})

    def _tick_figure(self, key: str, ticked: bool) -> None:
        others = tuple(own for own in self._exercise.ask if own.figure != key)
        self._edit(lambda: {"ask": (*others, Ask(figure=key)) if ticked else others})

    def _type_range(self, key: str, number: int, text: str) -> None:
        def ranges() -> dict[str, Any]:
            value = read_quantity(text, self._data[key].field.unit if key in self._data else "").value
            changed = (
                with_end(vary, _RANGE[number], value) if vary.key == key else vary for vary in self._exercise.vary
            )
            return {"vary": tuple(changed)}

        self._edit(ranges)

    def _type_tolerance(self, key: str, _number: int, text: str) -> None:
        def questions() -> dict[str, Any]:
            share = read_quantity(text, "%").value
            changed = (own.replace(tolerance_pct=share) if own.figure == key else own for own in self._exercise.ask)
            return {"ask": tuple(changed)}

        self._edit(questions)

    def _write(self) -> None:
        folder = folder_to_write(self, _("Folder for the exercise"))
        if folder is None or not self._may_write_to(folder):
            return
        self._written = self._document.project, self.count.value()
        try:
            remarks = self._write_with_progress(folder)
        except Cancelled:
            self.note.say(_("Cancelled. Nothing was written."))
        except InputError as error:
            self.note.say(error.reason, "error")
        except OSError as error:
            self.note.say(write_failure(Path(error.filename or folder), error), "error")
        else:
            done = _("Variants written to {folder}: {count}.").format(folder=folder, count=self.count.value())
            self.note.say("\n".join([done, *remarks]), "warning" if remarks else "good")

    def _may_write_to(self, folder: Path) -> bool:
        there = [path for name in file_names(self.count.value()) if os.path.exists(path := folder / name)]
        if self._document.path and self._document.path.resolve() in (path.resolve() for path in there):
            ask(self, _("A variant would overwrite this project's own file. Choose another folder."))
            return False
        question = _("This folder already holds an exercise. Replace it?")
        return not there or ask(self, question, {Button.No: "", Button.Yes: ""}) == Button.Yes

    def _write_with_progress(self, folder: Path) -> list[str]:
        from palier.catalog.export import write_table

        bar = QProgressDialog(_("Writing the variants…"), _("Cancel"), 0, _PROGRESS_STEPS, self)
        bar.setWindowTitle(self.windowTitle())
        bar.setWindowModality(Qt.WindowModality.ApplicationModal)
        bar.setMinimumDuration(0)

        def advance(share: float) -> None:
            bar.setValue(int(share * _PROGRESS_STEPS))
            QApplication.processEvents()
            if bar.wasCanceled():
                raise Cancelled

        try:
            project, count, seed = self._document.project, self.count.value(), self.seed.value()
            return write_exercise(project, count, seed, folder, write_table, advance)
        finally:
            bar.close()
            bar.deleteLater()
