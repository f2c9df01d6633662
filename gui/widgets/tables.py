"""The look of the window's tables, and the one that takes typing."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QAbstractItemModel, QEvent, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from palier.gui.widgets.basic import having
from palier.gui.widgets.fitting import least_width

CELL_MARGINS_PX = 8
# A name may be cut short, since what is left of it cannot mislead.
_LONGEST_NAME_PX = 58


def _make_compact(view: QTableView) -> QTableView:
    having(view, showGrid=False, alternatingRowColors=True, wordWrap=False, tabKeyNavigation=False)
    view.verticalHeader().hide()
    view.verticalHeader().setMinimumSectionSize(10)
    view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 6)
    view.horizontalHeader().setHighlightSections(False)
    view.horizontalHeader().setMinimumSectionSize(8)
    view.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
    return view


def compact_table() -> QTableView:
    return _make_compact(QTableView())


def fit_height(view: QTableView, rows: int, more: int = 0) -> None:
    header = view.horizontalHeader()
    # The header forgets its height whenever a cell changes, and asks the model all about each column to find it again.
    shape = f"{rows} {more} {0 if header.isHidden() else header.count()}"
    if shape != view.property("fitted"):
        view.setProperty("fitted", shape)
        above = 0 if header.isHidden() else header.sizeHint().height()
        view.setFixedHeight(above + rows * view.verticalHeader().defaultSectionSize() + 2 * view.frameWidth() + more)


def tell_changed(model: QAbstractItemModel, rows: Sequence[int], columns: Sequence[int]) -> None:
    """One signal for the block that holds these cells, which costs less than one for each."""
    if rows and columns:
        model.dataChanged.emit(model.createIndex(min(rows), min(columns)), model.createIndex(max(rows), max(columns)))


class InputTable(QTableView):
    """Keys go to the current cell, as in a spreadsheet. No column is narrower than its numbers: it scrolls instead.

    `widths` are those wished for, where 0 shares what is left. `names` are the columns that hold names.
    """

    edit_asked = Signal(int, int)
    """The user starts to type in this row and column, which may be the time to add the row."""

    def __init__(self, widths: Sequence[int], names: Collection[int], most_shown: int) -> None:
        super().__init__()
        self._widths, self._names, self._most_shown = widths, names, most_shown
        self._needs: dict[int, int] = {}
        _make_compact(self)
        # Not SelectedClicked: while it waits to see whether the click is a double one, Qt refuses to edit.
        trigger = QAbstractItemView.EditTrigger
        self.setEditTriggers(trigger.DoubleClicked | trigger.EditKeyPressed | trigger.AnyKeyPressed)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalScrollBar().valueChanged.connect(self.fit)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerItem)

    def set_columns(self, widths: Sequence[int], names: Collection[int]) -> None:
        self._widths, self._names = widths, names

    def setModel(self, model: QAbstractItemModel | None) -> None:
        super().setModel(model)
        if model:
            model.dataChanged.connect(self._fit_changed)

    def edit(  # type: ignore[override]
        self,
        index: QModelIndex | QPersistentModelIndex,
        trigger: QAbstractItemView.EditTrigger = QAbstractItemView.EditTrigger.AllEditTriggers,
        event: QEvent | None = None,
    ) -> bool:
        if index.isValid() and trigger & self.editTriggers() and trigger != trigger.AllEditTriggers:
            row, column = index.row(), index.column()
            self.edit_asked.emit(row, column)
            index = self.model().index(row, column)
        return super().edit(index, trigger, event)  # type: ignore[arg-type]

    def keyboardSearch(self, search: str) -> None:
        """Qt would jump to the row that starts with the key, and the next key would land there."""

    def setColumnHidden(self, column: int, hide: bool) -> None:
        if hide != self.isColumnHidden(column):
            super().setColumnHidden(column, hide)
            self.fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self.viewport().update()

    def is_cut_off(self, column: int) -> bool:
        """Whether the right edge of the table hides a part of the column that scrolling would show."""
        left = self.columnViewportPosition(column)
        return left > 0 and left + self.columnWidth(column) - CELL_MARGINS_PX // 2 > self.viewport().width()

    def _fit_changed(self, first: QModelIndex, last: QModelIndex) -> None:
        if first != last or self._needs.get(first.column()) != self._needed(first.column()):
            self.fit()

    def fit(self) -> None:
        shown = [column for column in range(len(self._widths)) if not self.isColumnHidden(column)]
        self._needs = {column: self._needed(column) for column in shown}
        widths, count = dict(self._needs), self.model().rowCount()
        spare = self.viewport().width() - sum(widths.values())
        scroll_bar = self.horizontalScrollBar().sizeHint().height() if spare < 0 else 0
        for column in shown:
            more = max(min(self._widths[column] - widths[column], spare), 0)
            widths[column] += more
            spare -= more
        stretching = [column for column in shown if not self._widths[column]] or shown
        for column in shown:
            self.setColumnWidth(column, widths[column] + (max(spare, 0) // len(stretching)) * (column in stretching))
        fit_height(self, min(max(count, 1), self._most_shown), scroll_bar)

    def _needed(self, column: int) -> int:
        model, metrics, first = self.model(), self.fontMetrics(), self.verticalScrollBar().value()
        rows = range(first, min(first + self._most_shown + 1, model.rowCount()))
        cells = max((least_width(model.data(model.createIndex(row, column)), metrics) for row in rows), default=0)
        title = metrics.horizontalAdvance(model.headerData(column, Qt.Orientation.Horizontal))
        return max(min(cells, _LONGEST_NAME_PX) if column in self._names else cells, title, 24) + CELL_MARGINS_PX
