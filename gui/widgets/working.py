"""The working of one subject at a time, typeset."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QRectF, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QWidget

from palier.core import Step
from palier.core.plumbing.i18n import _
from palier.gui.choosers import held_back
from palier.gui.document import Document
from palier.gui.pictures import offer_picture
from palier.gui.theme import ink
from palier.gui.widgets.basic import Choice, Scrolled, button, column, row
from palier.gui.widgets.pane import Pane
from palier.report.formulas.typeset import Box, set_step
from palier.report.pages.text import step_line
from palier.report.painting.canvas import Canvas, Picture
from palier.report.tables.results import topic_title, weakest_support

_MARGIN = 8


def _paint_steps(canvas: Canvas, area: QRectF, boxes: list[Box], marked: list[int]) -> None:
    y = area.top() + 2
    for number, box in enumerate(boxes):
        if number in marked:
            canvas.box(QRectF(area.left(), y, area.width(), box.descent), canvas.ink.series[0], None, opacity=0.15)
        box.paint(canvas, area.left() + _MARGIN, y)
        y += box.descent
        canvas.line((area.left(), y), (area.right(), y), canvas.ink.grid, 0.7)


class _Sheet(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.steps: list[Step] = []
        self.boxes: list[Box] = []
        self.marked: list[int] = []

    def show_steps(self, steps: list[Step]) -> None:
        self.steps, self.boxes = steps, [set_step(step, max(self.width(), 300) - 2 * _MARGIN) for step in steps]
        self.setMinimumHeight(self.top_of(len(steps)) + 4)
        self.update()

    def top_of(self, number: int) -> int:
        return round(sum(box.descent for box in self.boxes[:number]))

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.show_steps(self.steps)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            canvas = Canvas(painter, ink())
            canvas.box(QRectF(self.rect()), canvas.ink.paper, None)
            _paint_steps(canvas, QRectF(self.rect()), self.boxes, self.marked)


class WorkingPane(Pane):
    """`belongs` picks, by topic and place, the subjects that are offered."""

    def __init__(self, document: Document, belongs: Callable[[str, str], bool] = lambda _topic, _where: True) -> None:
        super().__init__(document)
        self._picked = False
        """Until the user picks a subject, the page follows the weakest bearing's life."""
        self._belongs, self._symbol, self.subjects, self.sheet = belongs, "", Choice(), _Sheet()
        self._scroll = Scrolled(column(self.sheet))
        self._scroll.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._scroll.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.subjects.activated.connect(self._choose)
        document.discarded.connect(self._start_over)
        document.support_chosen.connect(self._follow_support)
        self.subjects.setAccessibleName(_("Working"))
        top = row(self.subjects, button(_("Copy as text"), self._copy), margin=2)
        top.setStretch(0, 1)
        self.setLayout(column(top, self._scroll))
        offer_picture(
            self.sheet,
            lambda: Picture(
                self.subjects.currentText(), lambda canvas, area: _paint_steps(canvas, area, self.sheet.boxes, [])
            ),
        )

    def refresh(self) -> None:
        steps = self.document.results.working
        subjects = [key for key in dict.fromkeys((step.topic, step.where) for step in steps) if self._belongs(*key)]
        self.subjects.offer({key: topic_title(*key) for key in subjects})
        if not self._picked and (first := ("life", weakest_support(self.document.results))) in subjects:
            self.subjects.choose(first)
        shown = [step for step in steps if (step.topic, step.where) == self.subjects.value]
        self.sheet.marked = _named(shown, self._symbol)
        self.sheet.show_steps(shown)

    def reveal(self, topic: str, where: str, symbol: str) -> None:
        """The step that gives `symbol`, or else the nearest subject: some checks have no figure."""
        steps = [step for step in self.document.results.working if self._belongs(step.topic, step.where)]
        near = [step for step in steps if step.where in (where, "") or not where]
        own = [near[number] for number in _named(near, symbol)] or near or steps
        best = min(own, key=lambda step: (step.topic != topic, step.where != where), default=None)
        if best is None:
            return
        self._picked, self._symbol = True, symbol
        self.refresh()
        self.subjects.choose((best.topic, best.where))
        self.refresh()
        # The page may just have been built, and has its height only once it is laid out.
        QTimer.singleShot(30, self, self._scroll_to_mark)

    def _scroll_to_mark(self) -> None:
        self._scroll.verticalScrollBar().setValue(
            self.sheet.top_of(max(self.sheet.marked[0] - 2, 0)) if self.sheet.marked else 0
        )

    def _choose(self) -> None:
        self._picked, self._symbol = True, ""
        self.document.choose_support(self.subjects.value[1])
        self.invalidate()
        self._scroll.verticalScrollBar().setValue(0)

    def _start_over(self) -> None:
        self._picked, self._symbol = False, ""
        self._scroll.verticalScrollBar().setValue(0)

    def _follow_support(self) -> None:
        """The same subject for the support that was chosen elsewhere."""
        document, shown = self.document, self.subjects.value
        if document.chosen_support is None or not shown or not shown[1]:
            return
        wanted = shown[0], document.project.support[document.chosen_support].name
        if wanted != shown and any((step.topic, step.where) == wanted for step in document.results.working):
            self._picked = True
            self.subjects.choose(wanted)
            self.invalidate()

    def _copy(self) -> None:
        if not held_back(self, self.why_held()):
            QApplication.clipboard().setText("\n".join(map(step_line, self.sheet.steps)))


def _named(steps: Sequence[Step], symbol: str) -> list[int]:
    """The steps that give `symbol`, or else the two ends of its range."""
    exact = [number for number, step in enumerate(steps) if symbol and step.symbol == symbol]
    ends = {symbol + joint + end for joint in ("", "_") for end in ("min", "max")}
    return exact or [number for number, step in enumerate(steps) if step.symbol in ends]
