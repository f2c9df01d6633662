"""Examples as cards, each with a picture and one line."""

from functools import partial

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt, QTimer
from PySide6.QtGui import QHideEvent, QPainter, QPaintEvent, QPixmap, QShowEvent
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from palier.core import Results
from palier.gui.background.jobs import example_results
from palier.gui.background.worker import Latest
from palier.gui.exhibits import Exhibit, exhibit
from palier.gui.theme import ink
from palier.gui.widgets.easel import pixmap_of
from palier.report.painting.canvas import Canvas, Picture, font, text_width

CARD, _PICTURE = QSize(236, 188), QSize(216, 102)
# A sketch is lettered for a larger space, so it is drawn there and shrunk.
_SKETCH_SCALE, _DIAGRAM_SCALE = 0.68, 0.5


class _Card(QStyledItemDelegate):
    def __init__(self, shelf: "Shelf") -> None:
        super().__init__(shelf)
        self._shelf = shelf

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return CARD

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        shown, area = self._shelf.exhibits[index.row()], QRectF(option.rect).adjusted(4, 4, -4, -4)
        chosen = bool(option.state & QStyle.StateFlag.State_Selected) and self._shelf.hasFocus()
        painter.save()
        canvas = Canvas(painter, ink())
        edge = option.palette.highlight().color().name() if chosen else canvas.ink.grid
        canvas.box(area, canvas.ink.paper, edge, 3 if chosen else 1)
        area.adjust(6, 6, -6, -2)
        if pixmap := self._shelf.pictures.get(shown.name):
            painter.drawPixmap(area.topLeft(), pixmap)
        if shown.badge:
            tag = QRectF(area.left(), area.top(), text_width(shown.badge, 11, bold=True) + 10, 17)
            canvas.box(tag, canvas.ink.paper, canvas.ink.warning)
            _write(painter, tag, shown.badge, canvas.ink.warning, bold=True, align=Qt.AlignmentFlag.AlignCenter)
        area.setTop(area.top() + _PICTURE.height() + 2)
        area.setTop(_write(painter, area, shown.title, canvas.ink.line, 12, bold=True).bottom() + 1)
        _write(painter, area, shown.line, canvas.ink.line)
        painter.restore()


def _write(
    painter: QPainter,
    area: QRectF,
    text: str,
    colour: str,
    size: int = 11,
    bold: bool = False,
    align: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft,
) -> QRectF:
    painter.setFont(font(size, bold))
    painter.setPen(colour)
    return painter.drawText(area, align | Qt.TextFlag.TextWordWrap, text)


class Shelf(QListWidget):
    """The cards of one group. `pictures` fills while it is shown."""

    def __init__(self, title: str, lines: dict[str, str], one_row: bool = False) -> None:
        super().__init__()
        self.worker = Latest(self, pause_ms=20)
        self.worker.done.connect(self._receive)
        self._drawing, self._begin = False, QTimer(self, interval=20, singleShot=True)
        self._begin.timeout.connect(self._draw_next)
        self.exhibits = [exhibit(name, line) for name, line in lines.items()]
        self.pictures: dict[str, QPixmap] = {}
        self.setAccessibleName(title)
        self.setFlow(QListView.Flow.LeftToRight)
        self.setWrapping(True)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setItemDelegate(_Card(self))
        for shown in self.exhibits:
            item = QListWidgetItem(shown.title, self)
            item.setData(Qt.ItemDataRole.AccessibleDescriptionRole, f"{shown.badge} {shown.line}".strip())
        self.setCurrentRow(0)
        if one_row:
            self.setFixedHeight(CARD.height() + 2)
            self.setFrameShape(QListView.Shape.NoFrame)
            self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
            self.viewport().setAutoFillBackground(False)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._drawing = False

    def paintEvent(self, event: QPaintEvent) -> None:
        """The cards are seen before any work on their pictures begins."""
        super().paintEvent(event)
        if not self._drawing:
            self._drawing = True
            self._begin.start()

    def hideEvent(self, event: QHideEvent) -> None:
        self._begin.stop()
        self.worker.cancel()

    def _draw_next(self) -> None:
        """One at a time and by the worker, so that a card can be chosen before all are drawn."""
        from palier.report.plots.sketches import element_sketch

        while (shown := self.lacking()) and shown.element:
            self._hang(shown.name, element_sketch(shown.element), _SKETCH_SCALE)
        if shown:
            self.worker.submit(partial(example_results, shown.name))

    def _receive(self, done: tuple[str, Results]) -> None:
        name, results = done
        if results.project.drive:
            from palier.report.drawing.kinematic import kinematic_picture

            self._hang(name, kinematic_picture(results, figures=False), _DIAGRAM_SCALE)
        else:
            from palier.report.drawing.section import thumbnail_picture

            self._hang(name, thumbnail_picture(results))
        self._draw_next()

    def lacking(self) -> Exhibit | None:
        return next((shown for shown in self.exhibits if shown.name not in self.pictures), None)

    def _hang(self, name: str, picture: Picture, scale: float = 1.0) -> None:
        self.pictures[name] = pixmap_of(picture, _PICTURE, self.devicePixelRatio(), scale)
        self.viewport().update()
