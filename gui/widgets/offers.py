"""The designer's offers as a row of cards."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPixmap, QResizeEvent
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from palier.core import Results
from palier.core.designer.ladders import GOALS
from palier.core.designer.offers import Offer
from palier.core.plumbing.i18n import _
from palier.gui.theme import ink
from palier.gui.widgets.basic import tip
from palier.gui.widgets.easel import pixmap_of
from palier.report.drawing.kinematic import kinematic_picture
from palier.report.drawing.section import thumbnail_picture
from palier.report.painting.canvas import Canvas, Picture, elided
from palier.report.tables.offers import bearings_text, figures_line, tightest_line

_HEIGHT, _PICTURE, _LINE = 144, 64, 15


def _thumbnail(results: Results) -> Picture:
    return kinematic_picture(results, figures=False) if results.project.drive else thumbnail_picture(results)


def _lines(offer: Offer) -> tuple[str, ...]:
    sizes, _dot, life = figures_line(offer.results).rpartition(" · ")
    return offer.title, bearings_text(offer.results), sizes, life


class _Card(QStyledItemDelegate):
    def __init__(self, cards: "OfferCards") -> None:
        super().__init__(cards)
        self._cards = cards

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        offers = self._cards.offers
        fewest = 2 if any(own.project.drive for own in offers) else len(GOALS) - 1
        return QSize((self._cards.viewport().width() - 2) // max(len(offers), fewest), _HEIGHT)

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        offer, area = self._cards.offers[index.row()], QRectF(option.rect).adjusted(3, 3, -3, -3)
        chosen = bool(option.state & QStyle.StateFlag.State_Selected)
        painter.save()
        canvas = Canvas(painter, ink())
        edge = option.palette.highlight().color().name() if chosen else canvas.ink.grid
        canvas.box(area, canvas.ink.paper, edge, 3 if chosen else 1)
        area.adjust(5, 5, -5, -5)
        painter.drawPixmap(area.topLeft(), self._cards.picture_of(offer, QSize(int(area.width()), _PICTURE)))
        for number, line in enumerate(_lines(offer)):
            at = area.left(), area.top() + _PICTURE + _LINE * (number + 1)
            canvas.text(at, elided(line, area.width(), bold=not number), bold=not number)
        painter.restore()


class OfferCards(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.offers: Sequence[Offer] = ()
        self._pictures: dict[object, QPixmap] = {}
        self.setAccessibleName(_("Designs"))
        self.setFlow(QListView.Flow.LeftToRight)
        self.setItemDelegate(_Card(self))
        self.setFixedHeight(_HEIGHT + 2)
        self.setFrameShape(QListView.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setAutoFillBackground(False)

    @property
    def chosen(self) -> Offer | None:
        return self.offers[self.currentRow()] if 0 <= self.currentRow() < len(self.offers) else None

    def show_offers(self, offers: Sequence[Offer]) -> None:
        """The chosen design stays chosen while more come."""
        before = self.chosen and self.chosen.project
        self.blockSignals(True)
        self.clear()
        self.offers, self._pictures = offers, self._pictures if offers else {}
        for offer in offers:
            text = "\n".join((*_lines(offer), tightest_line(offer)))
            QListWidgetItem(text, self).setToolTip(tip(text))
        self.setCurrentRow(next((row for row, own in enumerate(offers) if own.project == before), 0))
        self.blockSignals(False)
        self.currentRowChanged.emit(self.currentRow())

    def picture_of(self, offer: Offer, size: QSize) -> QPixmap:
        key = offer.project, size.width()
        if key not in self._pictures:
            self._pictures[key] = pixmap_of(_thumbnail(offer.results), size, self.devicePixelRatio())
        return self._pictures[key]

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._pictures = {}
        self.doItemsLayout()
