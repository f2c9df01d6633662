"""A widget that shows a picture."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from palier.gui.pictures import offer_picture
from palier.gui.theme import ink
from palier.report.painting.canvas import Canvas, Picture

_BLANK = Picture("", lambda _canvas, _area: None)


class Easel(QWidget):
    def __init__(self, least_height: int) -> None:
        super().__init__()
        self.picture = self._printed = _BLANK
        self.setMinimumHeight(least_height)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        offer_picture(self, lambda: self._printed)

    def show_picture(self, picture: Picture, printed: Picture | None = None) -> None:
        """`printed` is copied and saved in its place."""
        self.picture, self._printed = picture, printed or picture
        self.update()

    def say(self, title: str, text: str) -> None:
        self.show_picture(Picture(title, lambda canvas, area: canvas.message(area, text)), _BLANK._replace(title=title))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            canvas, area = Canvas(painter, ink()), QRectF(self.rect())
            painter.fillRect(self.rect(), canvas.ink.paper)
            self.picture.paint(canvas, area)
