"""The statement, the questions with their marks, and the working that has been asked for."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QLineEdit, QSplitter, QWidget

from palier.core import InputError
from palier.core.exercises.questions import Question
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.numbers import read_quantity, show_unit
from palier.gui.practice.attempt import Attempt
from palier.gui.practice.paper import Paper
from palier.gui.widgets.basic import Note, Scrolled, ask, button, column, having, holding, row
from palier.report.exercises import sheets
from palier.report.pages.blocks import Heading, Paragraph
from palier.report.pages.working import working_blocks

_MARKS = {
    "right": (N_("✔ Right: {answer}."), "good"),
    "close": (N_("✖ Close, but outside the tolerance. Keep more digits on the way."), "warning"),
    "sign": (N_("✖ The size is right, but not the sign."), "warning"),
    "power_of_ten": (N_("✖ Out by a power of ten. Check the units."), "warning"),
    "wrong": (N_("✖ Not right. Try again, or look at a step."), "error"),
}


def _marked(question: Question, typed: str) -> tuple[str, str]:
    """The comment on an answer, and its level."""
    if not typed.strip():
        return "", "faint"
    try:
        text, level = _MARKS[question.mark(read_quantity(typed, question.figure.field.unit).value)]
    except InputError as error:
        return error.reason, "error"
    return _(text).format(answer=sheets.answer_text(question)), level


class PracticePanel(QWidget):
    def __init__(self, attempt: Attempt, stop: Callable[[], object]) -> None:
        super().__init__()
        self.attempt = attempt
        self.statement, self.working = Paper(_("Statement"), scaled=True), Paper(_("Working"), scaled=False)
        self.answers: list[QLineEdit] = []
        self.marks: list[Note] = []
        self.score = Note(level="line")
        warning = Note(_("For practice only. Anyone can show the results, so this is no lock for an exam."), "warning")
        again = [button(_("Other data"), self._draw_again, _("Start again with another variant"))] * attempt.can_vary
        top = row(warning, *again, button(_("Stop and show the results"), stop), margin=4)
        top.setStretch(0, 1)
        hint = _("Type an answer and press Enter to have it marked. “Show a step” gives the working, a line at a time.")
        questions = Scrolled(column(Note(hint), self._question_grid(), self.score, None, margin=6))
        right = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        right.addWidget(questions)
        right.addWidget(self.working)
        right.setSizes([min(80 + 50 * len(self.answers), 380), 440])
        halves = QSplitter(childrenCollapsible=False)
        halves.addWidget(self.statement)
        halves.addWidget(right)
        halves.setSizes([1130, 870])
        layout = column(holding(top), halves)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setFocusProxy(self.answers[0])
        self._show_variant()

    def _question_grid(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setColumnStretch(0, 1)
        grid.setVerticalSpacing(2)
        for index, question in enumerate(self.attempt.variant.questions):
            wording, mark = sheets.question_line(index + 1, question), Note()
            line = having(QLineEdit(), accessibleName=wording, fixedWidth=120, alignment=Qt.AlignmentFlag.AlignRight)
            line.setPlaceholderText(sheets.tolerance_text(question))
            line.textEdited.connect(partial(self._forget_mark, index))
            line.editingFinished.connect(partial(self._mark, index))
            unit = QLabel(show_unit(question.figure.field.unit))
            step = button(_("Show a step"), partial(self._show_step, index))
            for place, widget in enumerate((Note(wording, "line"), line, unit, step)):
                grid.addWidget(widget, 2 * index, place)
            grid.addWidget(mark, 2 * index + 1, 0, 1, 4)
            self.answers.append(line)
            self.marks.append(mark)
        return grid

    def _show_variant(self) -> None:
        variant = self.attempt.variant
        self.statement.show_blocks([Heading(sheets.title_of(variant)), *sheets.given_blocks(variant)])
        self.working.show_blocks([])
        for line, typed in zip(self.answers, self.attempt.typed, strict=True):
            line.setText(typed)
        for index in range(len(self.answers)):
            self._mark(index)

    def _forget_mark(self, index: int, _text: str) -> None:
        self.marks[index].say("")

    def _mark(self, index: int) -> None:
        questions, typed = self.attempt.variant.questions, self.attempt.typed
        typed[index] = self.answers[index].text()
        self.marks[index].say(*_marked(questions[index], typed[index]))
        right = sum(_marked(*pair)[1] == "good" for pair in zip(questions, typed, strict=True))
        self.score.say(_("Right answers: {right} of {count}").format(right=right, count=len(questions)), "line")

    def _show_step(self, index: int) -> None:
        self.attempt.show_next_step(index)
        question, steps = self.attempt.variant.questions[index], self.attempt.shown_steps(index)
        count = _("Steps shown: {shown} of {count}").format(shown=len(steps), count=len(question.working))
        working = working_blocks(self.attempt.variant.results, steps, diagrams=len(steps) == len(question.working))
        heading = Heading(sheets.question_line(index + 1, question))
        self.working.show_blocks([heading, *working, Paragraph(count, "info")])
        self.working.scroll_to_end()

    def _draw_again(self) -> None:
        try:
            self.attempt.draw_again()
        except InputError as error:
            ask(self, error.reason)
        else:
            self._show_variant()
