"""A widget that shows a picture."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QWidget

from palier.gui.pictures import offer_picture
from palier.gui.theme import ink
from palier.report.painting.canvas import Canvas, Picture

_BLANK = Picture("", lambda _canvas, _area: None)


def pixmap_of(picture: Picture, size: QSize, pixel_ratio: float, scale: float = 1.0) -> QPixmap:
    """In the theme's colours, for a widget that would else paint it again and again."""
    pixmap = QPixmap(size * pixel_ratio)
    pixmap.setDevicePixelRatio(pixel_ratio)
    pixmap.fill(ink().paper)
    with QPainter(pixmap) as painter:
        painter.scale(scale, scale)
        picture.paint(Canvas(painter, ink()), QRectF(0, 0, size.width() / scale, size.height() / scale))
    return pixmap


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
