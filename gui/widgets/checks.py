"""The checks behind the verdict. A click or Enter on one opens its working."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt
from PySide6.QtGui import QColor, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QWidget

from palier.core.checks.findings import Check
from palier.core.plumbing.i18n import _
from palier.gui.document import Document
from palier.gui.pictures import offer_blocks
from palier.gui.theme import ink
from palier.gui.widgets.basic import column, tip
from palier.gui.widgets.pane import Pane
from palier.gui.widgets.pressing import on_press
from palier.gui.widgets.rows import ALIGNMENT, DISPLAY, FOREGROUND, RIGHT, ROOT, TOOLTIP, Index
from palier.gui.widgets.tables import CELL_MARGINS_PX, compact_table, fit_height, tell_changed
from palier.report.tables.checks import checks_table
from palier.report.verdict import SIGNS, TONES, check_line, listed_checks, margin_text, place_text

_SPOKEN = int(Qt.ItemDataRole.AccessibleTextRole)
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter


class ChecksModel(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.headings = _("Check"), _("Worst at"), _("Margin")
        self.checks: list[Check] = []
        self.lines: list[tuple[str, str, str]] = []

    def show_checks(self, checks: list[Check]) -> None:
        lines = [(f"{SIGNS[TONES[own.level]]} {own.label}", place_text(own), margin_text(own)) for own in checks]
        if len(lines) != len(self.lines):
            self.beginResetModel()
            self.checks, self.lines = checks, lines
            self.endResetModel()
            return
        changed = [row for row, line in enumerate(lines) if line != self.lines[row]]
        self.checks, self.lines = checks, lines
        tell_changed(self, changed, (0, 2))

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.lines)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if role == ALIGNMENT:
            return RIGHT if section == 2 else _LEFT
        if role == TOOLTIP and section == 2:
            return tip(_("How many times the demand is met: below 1 it is not."))
        return self.headings[section] if role == DISPLAY and orientation == Qt.Orientation.Horizontal else None

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role == DISPLAY:
            return self.lines[index.row()][index.column()]
        if role == ALIGNMENT:
            return RIGHT if index.column() == 2 else None
        if role == FOREGROUND and (level := self.checks[index.row()].level) != "good":
            return QColor(getattr(ink(), TONES[level]))
        if role == TOOLTIP:
            return tip(check_line(self.checks[index.row()]))
        return check_line(self.checks[index.row()]) if role == _SPOKEN else None


class ChecksPane(Pane):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.model, self.view = ChecksModel(self), compact_table()
        self.view.setModel(self.model)
        self.view.setAccessibleName(_("Checks"))
        self.view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.view.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.view.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.view.verticalHeader().setDefaultSectionSize(self.view.fontMetrics().height() + 4)
        on_press(self.view, self._ask_working)
        offer_blocks(self.view, lambda: [checks_table(self.model.checks)])
        self.setLayout(column(self.view))

    def refresh(self) -> None:
        checks = listed_checks(self.document.results)
        self.model.show_checks(checks)
        self.view.setVisible(bool(checks))
        self._fit()

    def _fit(self) -> None:
        advance, lines = self.view.fontMetrics().horizontalAdvance, [self.model.headings, *self.model.lines]
        label, place, margin = (max(map(advance, texts)) + CELL_MARGINS_PX + 2 for texts in zip(*lines, strict=True))
        room = self.width() - 2 * self.view.frameWidth() - margin
        place = min(place, max(room - label, room // 3))
        for number, width in enumerate((room - place, place, margin)):
            self.view.setColumnWidth(number, width)
        fit_height(self.view, len(self.model.lines))

    def _ask_working(self, index: QModelIndex) -> None:
        check = self.model.checks[index.row()]
        self.document.choose_support(check.where)
        self.document.working_asked.emit(check.topic, check.where, check.symbol)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()
