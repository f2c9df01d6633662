"""The picture selector of the arrangement."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QButtonGroup, QSizePolicy, QToolButton, QWidget

from palier.core.advice.variants import with_kind
from palier.core.model.arrangement import KINDS
from palier.core.plumbing.i18n import N_, _
from palier.gui.document import Document
from palier.gui.theme import ink
from palier.gui.widgets.basic import having, row
from palier.gui.widgets.tab_order import stop_at_checked
from palier.report.painting.canvas import Canvas

_SIZE = QSize(46, 30)
# A short name; then each bearing's x, the lean of its contact line, and the sides where its outer ring is stopped.
_PICTURES: dict[str, tuple[str, tuple[tuple[int, int, tuple[int, ...]], ...]]] = {
    "single": (N_("Single"), ((23, 0, (-1, 1)),)),
    "locating_floating": (N_("Floating"), ((11, 0, (-1, 1)), (35, 0, ()))),
    "cross_located": (N_("Cross"), ((11, 0, (-1,)), (35, 0, (1,)))),
    "O": ("O", ((12, -1, (1,)), (34, 1, (-1,)))),
    "X": ("X", ((10, 1, (-1,)), (36, -1, (1,)))),
}


def _picture(kind: str) -> QIcon:
    pixmap = QPixmap(_SIZE * 3)
    pixmap.setDevicePixelRatio(3)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        canvas = Canvas(painter, ink())
        canvas.box(QRectF(1, 11, 44, 8), canvas.ink.shaft, width=0.8)
        for x, lean, stops in _PICTURES[kind][1]:
            for y in (6, 24):
                canvas.box(QRectF(x - 4.5, y - 5, 9, 10), canvas.ink.ring, width=0.8)
                canvas.dot((x, y), 2.8, canvas.ink.element, width=0.7)
                for side in stops:
                    canvas.box(QRectF(x + side * 6 - 1.5, 0.5 if y < 15 else 24.5, 3, 5), canvas.ink.line, None)
                if lean:
                    canvas.line((x - 4 * lean, y + (y - 15) * 0.45), (x + 10 * lean, 15), canvas.ink.load, 1.2)
    return QIcon(pixmap)


class KindSelector(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._group = document, QButtonGroup(self)
        self.buttons: dict[str, QToolButton] = {}
        for number, (kind, label) in enumerate(KINDS.items()):
            button = self.buttons[kind] = having(
                QToolButton(),
                checkable=True,
                autoRaise=True,
                text=_(_PICTURES[kind][0]),
                toolTip=_(label),
                accessibleName=_(label),
            )
            button.setIcon(_picture(kind))
            button.setIconSize(_SIZE)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
            button.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
            button.setMinimumWidth(_SIZE.width() + 4)
            self._group.addButton(button, number)
        layout = row(*self.buttons.values())
        layout.setSpacing(0)
        self.setLayout(layout)
        self._group.idClicked.connect(self._choose)
        document.changed.connect(self._follow)
        self._follow()

    def _choose(self, number: int) -> None:
        document = self._document
        document.apply(with_kind(document.project, list(KINDS)[number], document.earlier()), _("Arrangement"))

    def _follow(self) -> None:
        arrangement = self._document.project.arrangement
        self._group.setExclusive(False)
        for kind, button in self.buttons.items():
            button.setChecked(arrangement is not None and arrangement.kind == kind)
        self._group.setExclusive(True)
        stop_at_checked(self._group)
