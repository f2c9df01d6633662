"""What keeps charts usable in a narrow window."""

from math import ceil

from PySide6.QtCore import QSize
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from palier.core.plumbing.i18n import _
from palier.gui.widgets.basic import button

_MOST_ACROSS = 3
LEAST_CHART_PX = 215


class Abreast(QWidget):
    """Charts side by side. Where they would get too narrow they take turns, and a button brings the next."""

    def __init__(self) -> None:
        super().__init__()
        self._items: list[QWidget] = []
        self._least, self._page = LEAST_CHART_PX, 0
        self.next = button("", self._turn, _("Show the next plot"))
        self.next.setParent(self)
        self.next.hide()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Expanding)

    def show_items(self, items: list[QWidget], least_width: int = LEAST_CHART_PX) -> None:
        if (items, least_width) == (self._items, self._least):
            return
        for item in self._items:
            item.setVisible(item in items)
        for item in items:
            if item.parentWidget() is not self:
                item.setParent(self)
        self._items, self._least = items, least_width
        self._arrange()

    def minimumSizeHint(self) -> QSize:
        return QSize(150, 130)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _turn(self) -> None:
        self._page += 1
        self._arrange()

    def _arrange(self) -> None:
        count = max(len(self._items), 1)
        across = min(max(self.width() // self._least, 1), _MOST_ACROSS, count)
        at_once = count if across == min(_MOST_ACROSS, count) else across
        pages = ceil(count / at_once)
        self._page %= pages
        shown = self._items[self._page * at_once :][:at_once]
        width, height = self.width() // min(across, len(shown) or 1), self.height() // ceil(at_once / across)
        for number, item in enumerate(shown):
            item.setGeometry(number % across * width, number // across * height, width, height)
        for item in self._items:
            item.setVisible(item in shown)
        self.next.setVisible(pages > 1)
        self.next.setText(f"{self._page + 1}/{pages} ▸")
        self.next.adjustSize()
        self.next.move(self.width() - self.next.width() - 2, 2)
        self.next.raise_()


def abreast(*items: QWidget) -> Abreast:
    made = Abreast()
    made.show_items([*items])
    return made
