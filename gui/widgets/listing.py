"""A long read-only list with columns, such as the catalogue or a ranking."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QItemSelectionModel, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QAbstractItemView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from palier.core.plumbing.numbers import show
from palier.gui.pictures import offer_blocks
from palier.gui.theme import ink
from palier.gui.widgets.basic import tip
from palier.gui.widgets.rows import ALIGNMENT, DISPLAY, RIGHT, ROOT, TOOLTIP, Index, compact_table
from palier.report.painting.canvas import brush, pen
from palier.report.tables.table import Cell, Row, Table

Cells = Callable[[Any], Sequence[float | str | None]]

_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_FLAGS = {True: _LEFT.value, False: RIGHT.value}
_SELECTED = QStyle.StateFlag.State_Selected
_PADDING = 5


def _is_words(cell: float | str | None) -> bool:
    return isinstance(cell, str) and cell != "∞"


class _PlainCells(QStyledItemDelegate):
    """Qt's own delegate asks the model seven questions a cell, which is too slow for a list that follows each key."""

    def __init__(self, listing: "Listing") -> None:
        super().__init__(listing.view)
        self._listing = listing

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        cell, area, colours = self._listing.cells_of(index.row())[index.column()], option.rect, ink()
        selected = _SELECTED in option.state
        if selected:
            painter.fillRect(area, brush(colours.series[0]))
        area = area.adjusted(_PADDING, 0, -_PADDING, 0)
        painter.setPen(pen(colours.paper if selected else colours.line))
        painter.drawText(area, *self._listing.as_painted(cell, area.width()))


class Listing(QAbstractTableModel):
    """`cells` makes an item's row only when it is shown."""

    def __init__(self, headings: Sequence[str], cells: Cells, digits: int = 4) -> None:
        self.view: QTableView = compact_table()
        super().__init__(self.view)
        self.headings, self._cells, self._digits = headings, cells, digits
        self.items: Sequence[Any] = ()
        self._rows: dict[int, Sequence[float | str | None]] = {}
        self._painted: dict[tuple[float | str | None, int], tuple[int, str]] = {}
        self._widths: dict[int, int] = {}
        self.view.setModel(self)
        self.view.setItemDelegate(_PlainCells(self))
        self.view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.view.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.view.horizontalHeader().setStretchLastSection(True)
        self.view.horizontalHeader().setResizeContentsPrecision(0)
        self.view.horizontalHeader().setMaximumSectionSize(230)
        self.source = offer_blocks(self.view, lambda: [self.table()])

    def table(self) -> Table:
        """All its rows, with no text cut short."""
        lines = ([self.text_of(cell) for cell in self.cells_of(row)] for row in range(len(self.items)))
        rows = tuple(Row(first, tuple(map(Cell, rest))) for first, *rest in lines)
        return Table(self.headings[0], tuple(self.headings[1:]), rows)

    def show_items(self, items: Sequence[Any]) -> None:
        self.beginResetModel()
        self.items, self._rows = items, {}
        self.endResetModel()
        self._fit_columns()
        self.select(0)

    def select(self, row: int) -> None:
        """Unlike the view's selectRow, whatever keys are held down, as Ctrl is while a name is pasted."""
        flag = QItemSelectionModel.SelectionFlag
        self.view.selectionModel().setCurrentIndex(self.index(row, 0), flag.ClearAndSelect | flag.Rows)

    def _fit_columns(self) -> None:
        """To a sample of the rows. A column never narrows again, so that the list stands still while one types."""
        metrics, count = self.view.fontMetrics(), len(self.items)
        sample = [self.cells_of(row) for row in range(0, count, count // (12 if self._widths else 40) + 1)]
        for number, heading in enumerate(self.headings):
            texts = {heading, *(self.text_of(row[number]) for row in sample)}
            width = 16 + max(map(metrics.horizontalAdvance, texts))
            if width > self._widths.get(number, 0):
                self._widths[number] = width
                self.view.setColumnWidth(number, width)

    @property
    def current(self) -> Any:
        row = self.view.currentIndex().row()
        return self.items[row] if 0 <= row < len(self.items) else None

    def cells_of(self, row: int) -> Sequence[float | str | None]:
        if row not in self._rows:
            self._rows[row] = self._cells(self.items[row])
        return self._rows[row]

    def text_of(self, cell: float | str | None) -> str:
        return cell if isinstance(cell, str) else show(cell, self._digits)

    def as_painted(self, cell: float | str | None, width: int) -> tuple[int, str]:
        """Its alignment, and as much of its text as fits."""
        if (cell, width) not in self._painted:
            text = self.text_of(cell)
            if len(text) > 6:
                text = self.view.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, width)
            self._painted[cell, width] = _FLAGS[_is_words(cell)], text
        return self._painted[cell, width]

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.items)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        return self.headings[section] if role == DISPLAY and orientation == Qt.Orientation.Horizontal else None

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role not in (DISPLAY, TOOLTIP, ALIGNMENT):
            return None
        cell = self.cells_of(index.row())[index.column()]
        if role == ALIGNMENT:
            return None if _is_words(cell) else RIGHT
        return self.text_of(cell) if role == DISPLAY else tip(self.text_of(cell))
