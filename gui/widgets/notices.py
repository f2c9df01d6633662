"""A list of notices, the gravest first. Under a notice stands its cure, which a click or Enter applies."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPalette, QResizeEvent
from PySide6.QtWidgets import QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from palier.core import Notice, Results
from palier.core.plumbing.i18n import _
from palier.core.plumbing.working import Cure
from palier.gui.document import Document
from palier.gui.pictures import offer_blocks
from palier.gui.theme import ink
from palier.gui.widgets.basic import column, having, tip
from palier.gui.widgets.pane import Pane
from palier.gui.widgets.pressing import on_press
from palier.gui.widgets.rows import DISPLAY, FOREGROUND, ROOT, TOOLTIP, Index
from palier.report.verdict import SIGNS, remarks_of

if TYPE_CHECKING:
    from palier.report.pages.blocks import Block

_FONT = int(Qt.ItemDataRole.FontRole)
_WRAPPED = int(Qt.TextFlag.TextWordWrap | Qt.TextFlag.TextDontClip)
_MARGIN = 3


def notice_blocks(notices: list[Notice], said: str = "") -> list["Block"]:
    """Each with its cures. One that ends what was `said` just before is not repeated."""
    from palier.report.pages.blocks import Paragraph

    blocks: list[Block] = []
    for remark in remarks_of(notices):
        if blocks or not said.endswith(remark.line):
            blocks.append(Paragraph(remark.named_line, remark.level))
        blocks += [Paragraph(text, "cure") for text in remark.cure_texts()]
    return blocks


class NoticesModel(QAbstractListModel):
    """Each of the `lines` is a level, or `cure`, and a text. `cures` and `places` are by row."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.lines: list[tuple[str, str]] = []
        self.cures: dict[int, Cure] = {}
        self.places: dict[int, tuple[str, ...]] = {}
        self._link = QFont()
        self._link.setUnderline(True)

    def show_notices(self, notices: list[Notice]) -> None:
        lines: list[tuple[str, str]] = []
        self.cures, self.places = {}, {}
        for remark in remarks_of(notices):
            if remark.places:
                self.places[len(lines)] = remark.places
            lines.append((remark.level, remark.line))
            for text, cure in remark.cure_lines():
                self.cures[len(lines)] = cure
                lines.append(("cure", text))
        lines = lines or [("good", _("Nothing to remark."))]
        if lines != self.lines:
            self.beginResetModel()
            self.lines = lines
            self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.lines)

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        level, text = self.lines[index.row()]
        if level == "cure":
            return self._cure_data(text, role)
        if role == FOREGROUND and level != "info":
            return QColor(getattr(ink(), level))
        return f"{SIGNS[level]} {text}" if role == DISPLAY else None

    def _cure_data(self, text: str, role: int) -> Any:
        if role == DISPLAY:
            return f"➜ {text}"
        if role == FOREGROUND:
            return QColor(ink().series[0])
        if role == TOOLTIP:
            return tip(_("Click or press Enter to apply this cure. It has been tried, and Undo takes it back."))
        return self._link if role == _FONT else None


class _WholeText(QStyledItemDelegate):
    """Qt's own delegate measures and paints in different ways, and so cuts the last line of some notices."""

    def __init__(self, view: QListView) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        width = self._view.viewport().width() - 2 * self._view.spacing()
        room = QRect(0, 0, width - 2 * _MARGIN, 0)
        return QSize(width, option.fontMetrics.boundingRect(room, _WRAPPED, index.data()).height())

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        look = QStyleOptionViewItem(option)
        self.initStyleOption(look, index)
        look.text = ""
        self._view.style().drawControl(QStyle.ControlElement.CE_ItemViewItem, look, painter, self._view)
        chosen = look.state & QStyle.StateFlag.State_Selected
        painter.setPen(look.palette.color(QPalette.ColorRole.HighlightedText if chosen else QPalette.ColorRole.Text))
        painter.setFont(look.font)
        painter.drawText(look.rect.adjusted(_MARGIN, 0, -_MARGIN, 0), _WRAPPED, index.data())


class NoticesPane(Pane):
    """One that is shown `whole` is as high as its lines, and lies flat on its dock."""

    def __init__(self, document: Document, pick: Callable[[Results], list[Notice]], whole: bool = False) -> None:
        super().__init__(document)
        self._whole = whole
        self._pick, self.model = pick, NoticesModel(self)
        self.view = view = having(
            QListView(), wordWrap=True, spacing=2, mouseTracking=True, accessibleName=_("Notices")
        )
        view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        view.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        view.setResizeMode(QListView.ResizeMode.Adjust)
        view.setItemDelegate(_WholeText(view))
        view.setMinimumHeight(50)
        view.setModel(self.model)
        view.entered.connect(self._hover)
        view.viewportEntered.connect(lambda: self._hover(ROOT))
        on_press(view, self._follow_line)
        offer_blocks(view, lambda: notice_blocks(pick(document.results)))
        self.setLayout(column(view))
        if whole:
            view.setFrameShape(QListView.Shape.NoFrame)
            view.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
            view.viewport().setAutoFillBackground(False)

    def refresh(self) -> None:
        self.model.show_notices(self._pick(self.document.results))
        self._fit()

    def _fit(self) -> None:
        if self._whole:
            heights = (self.view.sizeHintForRow(row) + 2 * self.view.spacing() for row in range(self.model.rowCount()))
            self.view.setFixedHeight(sum(heights) + self.view.spacing())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _hover(self, index: QModelIndex) -> None:
        shapes, row = Qt.CursorShape, index.row()
        is_link = row in self.model.cures or (row in self.model.places and self.document.project.drive)
        self.view.viewport().setCursor(shapes.PointingHandCursor if is_link else shapes.ArrowCursor)

    def _follow_line(self, index: QModelIndex) -> None:
        # A faded cure was tried on another design.
        if index.row() in self.model.cures and not self.faded:
            self.document.cure(self.model.cures[index.row()])
        elif index.row() in self.model.places:
            self.document.go_to(*self.model.places[index.row()])
