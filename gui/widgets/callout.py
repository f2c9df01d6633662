"""What a field has to say while it is being typed in. It floats over the page, so that no field has to make way."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from palier.gui.theme import ink
from palier.gui.widgets.basic import Note

_MARGIN_PX, _WIDEST_PX = 4, 340


def _page_of(field: QWidget) -> QWidget:
    """What scrolls with the field; else its window."""
    page = field
    while (parent := page.parentWidget()) and not page.isWindow():
        if isinstance(parent.parentWidget(), QScrollArea):
            break
        page = parent
    return page


class Callout(Note):
    def __init__(self, field: QWidget) -> None:
        super().__init__()
        self._field = field
        self.setParent(_page_of(field))
        self.setFrameShape(QFrame.Shape.Box)
        self.setMargin(3)
        self.setAutoFillBackground(True)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        palette = self.palette()
        palette.setColor(QPalette.ColorRole.Window, QColor(ink().paper))
        self.setPalette(palette)
        field.destroyed.connect(self.deleteLater)

    def say(self, text: str, level: str = "faint") -> None:
        super().say(text, level)
        if text and (page := self.parentWidget()):
            self._place(page)

    def _place(self, page: QWidget) -> None:
        """Under the field, or over it where it would be out of sight."""
        corner, around = self._field.mapTo(page, QPoint()), page.parentWidget()
        floor = page.height() if page.isWindow() or around is None else around.height() - page.y()
        whole = self.fontMetrics().horizontalAdvance(self.text()) + 14
        width = min(whole, page.width() - 2 * _MARGIN_PX, _WIDEST_PX)
        height, below = self.heightForWidth(width), corner.y() + self._field.height() + 1
        top = below if below + height <= floor or corner.y() < height else corner.y() - height - 1
        self.setGeometry(min(corner.x(), page.width() - _MARGIN_PX - width), top, width, height)
        self.raise_()
