"""Blocks of a report, shown as one long sheet."""

from PySide6.QtCore import QRectF, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from palier.gui.theme import ink
from palier.gui.widgets.basic import Scrolled, column
from palier.report.pages.blocks import Block
from palier.report.pages.excerpt import pieces_at
from palier.report.pages.piece import WIDTH, Piece
from palier.report.painting.canvas import Canvas

_MARGIN, _LARGEST_SCALE = 10, 1.3


class Paper(Scrolled):
    """A `scaled` sheet shrinks to the width that there is. Otherwise its steps are typeset to that width."""

    def __init__(self, name: str, scaled: bool) -> None:
        self.sheet = _Sheet(scaled)
        super().__init__(column(self.sheet))
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def show_blocks(self, blocks: list[Block]) -> None:
        self.sheet.blocks = blocks
        self.sheet.lay_out()

    def scroll_to_end(self) -> None:
        """The sheet has its new height only once it is laid out."""
        bar = self.verticalScrollBar()
        QTimer.singleShot(30, bar, lambda: bar.setValue(bar.maximum()))


class _Sheet(QWidget):
    def __init__(self, scaled: bool) -> None:
        super().__init__()
        self.blocks: list[Block] = []
        self._pieces: list[Piece] = []
        self._scaled, self._scale = scaled, 1.0

    def lay_out(self) -> None:
        if self._scaled:
            self._scale = min(self.width() / (WIDTH + 2 * _MARGIN), _LARGEST_SCALE)
        width = WIDTH if self._scaled else max(self.width(), 300) - 2 * _MARGIN
        self._pieces = [piece for block in self.blocks for piece in pieces_at(block, width)]
        self.setMinimumHeight(round(self._scale * (sum(piece.height for piece in self._pieces) + 2 * _MARGIN)))
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.lay_out()

    def paintEvent(self, event: QPaintEvent) -> None:
        first, last = event.rect().top() / self._scale, event.rect().bottom() / self._scale
        with QPainter(self) as painter:
            canvas, top = Canvas(painter, ink()), 4.0
            canvas.box(QRectF(self.rect()), canvas.ink.paper, None)
            painter.scale(self._scale, self._scale)
            painter.translate(_MARGIN, 0)
            for piece in self._pieces:
                if top <= last and top + piece.height >= first:
                    piece.paint(canvas, top)
                top += piece.height
