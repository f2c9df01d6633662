"""The working of one subject at a time, typeset."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QWidget

from palier.core import Step
from palier.core.plumbing.i18n import _
from palier.gui.choosers import held_back
from palier.gui.document import Document
from palier.gui.pictures import BlocksSource, offer_blocks
from palier.gui.theme import ink
from palier.gui.widgets.basic import Choice, Scrolled, button, column, row
from palier.gui.widgets.pane import Pane
from palier.report.pages.blocks import Block, Heading
from palier.report.pages.excerpt import pieces_at
from palier.report.pages.pasting import pasted_text
from palier.report.pages.piece import Piece
from palier.report.pages.working import whole_working
from palier.report.painting.canvas import Canvas
from palier.report.tables.results import weakest_support

_MARGIN = 8
_Key = tuple[str, str, int]
"""A part's topic and place, and how many parts before it have the same."""


class _Part(NamedTuple):
    """What stands under one heading."""

    title: str
    blocks: list[Block]

    @property
    def steps(self) -> list[Step]:
        return [block for block in self.blocks if isinstance(block, Step)]

    @property
    def headed(self) -> list[Block]:
        return [Heading(self.title, major=False), *self.blocks] if self.blocks else []


def _parts(blocks: Iterable[Block]) -> dict[_Key, _Part]:
    """A part is about what its first step is about. One with no step goes by its title."""
    parts = [_Part(_("Working"), [])]
    for block in blocks:
        if isinstance(block, Heading):
            parts.append(_Part(block.text, []))
        else:
            parts[-1].blocks.append(block)
    keyed: dict[_Key, _Part] = {}
    for part in (own for own in parts if own.blocks):
        topic, where = next(((step.topic, step.where) for step in part.steps), (part.title, ""))
        keyed[topic, where, sum(key[:2] == (topic, where) for key in keyed)] = part
    return keyed


class _Sheet(QWidget):
    """`marked` counts among the steps."""

    def __init__(self) -> None:
        super().__init__()
        self.part = _Part("", [])
        self.marked: list[int] = []
        self._pieces: list[Piece] = []
        self._tops = [0.0]
        self._of_steps: list[int] = []

    @property
    def steps(self) -> list[Step]:
        return self.part.steps

    def show_part(self, part: _Part) -> None:
        width = max(self.width(), 300) - 2 * _MARGIN
        placed = [(block, piece) for block in part.blocks for piece in pieces_at(block, width)]
        self.part, self._pieces = part, [piece for _block, piece in placed]
        self._of_steps = [number for number, (block, _piece) in enumerate(placed) if isinstance(block, Step)]
        self._tops = list(accumulate((piece.height for piece in self._pieces), initial=2.0))
        self.setMinimumHeight(round(self._tops[-1]) + 2)
        self.update()

    def span_of(self, step: int) -> tuple[int, int]:
        """Its top and its bottom."""
        number = self._of_steps[step]
        return round(self._tops[number]), round(self._tops[number + 1])

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.show_part(self.part)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            canvas = Canvas(painter, ink())
            canvas.box(QRectF(self.rect()), canvas.ink.paper, None)
            for step in range(len(self._of_steps)):
                top, bottom = self.span_of(step)
                if step in self.marked:
                    canvas.box(QRectF(0, top, self.width(), bottom - top), canvas.ink.series[0], None, opacity=0.15)
                canvas.line((0, bottom), (self.width(), bottom), canvas.ink.grid, 0.7)
            painter.translate(_MARGIN, 0)
            for piece, y in zip(self._pieces, self._tops, strict=False):
                if y <= event.rect().bottom() and y + piece.height >= event.rect().top():
                    piece.paint(canvas, y)


class WorkingPane(Pane):
    """`belongs` picks, by topic and place, the subjects that are offered."""

    def __init__(self, document: Document, belongs: Callable[[str, str], bool] | None = None) -> None:
        super().__init__(document)
        self._picked = False
        """Until the user picks a subject, the page follows the weakest bearing's life."""
        self._belongs, self._symbol, self.subjects, self.sheet = belongs, "", Choice(), _Sheet()
        self._where = ""
        self._parts: dict[_Key, _Part] = {}
        self._scroll = Scrolled(column(self.sheet))
        self._scroll.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.subjects.activated.connect(self._choose)
        document.discarded.connect(self._start_over)
        document.support_chosen.connect(self._follow_support)
        self.subjects.setAccessibleName(_("Working"))
        top = row(self.subjects, button(_("Copy as text"), self._copy), margin=2)
        top.setStretch(0, 1)
        self.setLayout(column(top, self._scroll))
        offer_blocks(self, lambda: self.sheet.part.headed, self.subjects.currentText)
        if belongs is None:
            whole = BlocksSource(self, lambda: _("The whole working"), lambda: whole_working(document.results))
            self.addAction(whole.submenu(self).menuAction())

    def refresh(self) -> None:
        results = self.document.results
        parts = _parts(whole_working(results))
        self._parts = {key: part for key, part in parts.items() if not self._belongs or self._belongs(*key[:2])}
        self.subjects.offer({key: part.title for key, part in self._parts.items()})
        if not self._picked and (first := ("life", weakest_support(results), 1)) in self._parts:
            self.subjects.choose(first)
        self._show_chosen()

    def _show_chosen(self) -> None:
        part = self._parts.get(self.subjects.value, _Part("", []))
        # Both axial loads of a pair stand in one part, under one symbol.
        named = _named(part.steps, self._symbol)
        self.sheet.marked = [number for number in named if part.steps[number].where == self._where] or named
        self.sheet.show_part(part)

    def reveal(self, topic: str, where: str, symbol: str) -> None:
        """The step that gives `symbol`, or else the nearest subject: some checks have no figure."""
        self.refresh()
        steps = [(step, key) for key, part in self._parts.items() for step in part.steps]
        near = [(step, key) for step, key in steps if step.where in (where, "") or not where]
        own = [near[number] for number in _named([step for step, _key in near], symbol)] or near or steps
        if not own:
            return
        self._picked, self._symbol, self._where = True, symbol, where
        self.subjects.choose(min(own, key=lambda found: (found[0].topic != topic, found[0].where != where))[1])
        self._show_chosen()
        # The page may just have been built, and has its height only once it is laid out.
        QTimer.singleShot(30, self, self._scroll_to_mark)

    def _scroll_to_mark(self) -> None:
        """With the two steps before it, if they leave it in sight."""
        sheet, top = self.sheet, 0
        if sheet.marked:
            (start, end), lead = sheet.span_of(sheet.marked[0]), sheet.span_of(max(sheet.marked[0] - 2, 0))[0]
            top = min(max(lead, end - self._scroll.viewport().height()), start)
        self._scroll.verticalScrollBar().setValue(top)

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
        wanted = shown[0], document.project.support[document.chosen_support].name, shown[2]
        if wanted != shown and wanted in self._parts:
            self._picked = True
            self.subjects.choose(wanted)
            self.invalidate()

    def _copy(self) -> None:
        if not held_back(self, self.why_held()):
            QApplication.clipboard().setText(pasted_text(self.sheet.part.blocks))


def _named(steps: Sequence[Step], symbol: str) -> list[int]:
    """The steps that give `symbol`, or else both ends of its range or its stage. Some end in their support's letter."""
    exact = [number for number, step in enumerate(steps) if symbol and step.symbol == symbol]
    ends = {symbol + joint + end for joint in ("", "_") for end in ("min", "max")} | {symbol + "1", symbol + "2"}
    if symbol in ("x_c", "S"):
        exact = [number for number, step in enumerate(steps) if re.fullmatch(f"{symbol[0]}_[A-Z]", step.symbol)]
    return exact or [number for number, step in enumerate(steps) if step.symbol in ends]
