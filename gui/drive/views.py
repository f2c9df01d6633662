"""A picture of the whole drive, in which a shaft or a stage can be chosen."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent

from palier.core import Results
from palier.core.plumbing.i18n import _
from palier.gui.document import Document
from palier.gui.pictures import offer_picture
from palier.gui.theme import ink
from palier.gui.widgets.pane import Pane
from palier.report.drawing.kinematic import Part, Spot, part_at
from palier.report.painting.canvas import Canvas, Picture, elided

Paint = Callable[[Canvas, QRectF, Results, Part | None], list[Spot]]
_FOOT = 22
_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Up: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Down: 1}


class DriveView(Pane):
    is_picture = True
    pressed = Signal(object)
    """A Part."""

    def __init__(self, document: Document, title: str, paint: Paint, picture: Callable[[Results], Picture]) -> None:
        super().__init__(document)
        self._paint, self._results = paint, document.results
        self.spots: list[Spot] = []
        self._marked: Part | None = None
        self._pointed: Part | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(300, 150)
        self.setAccessibleName(title)
        offer_picture(self, lambda: picture(document.finished_results()))

    def refresh(self) -> None:
        self._results = self.document.results
        self.update()

    def mark(self, part: Part | None) -> None:
        """The one whose form is in sight."""
        if part != self._marked:
            self._marked = part
            self.update()

    def _point_at(self, part: Part | None) -> None:
        if part != self._pointed:
            self._pointed = part
            self.setAccessibleDescription(self._hint())
            self.update()

    def _hint(self) -> str:
        if self._pointed is None:
            return _("Click a shaft to open it, or a stage to change it. By keyboard: the arrows, then Enter.")
        text = _("Open the shaft “{name}”") if self._pointed.kind == "shaft" else _("Change the stage “{name}”")
        return text.format(name=self._pointed.name)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            canvas, area = Canvas(painter, ink()), QRectF(self.rect())
            canvas.box(area, canvas.ink.paper, None)
            if not self._results.project.drive:
                return
            self.spots = self._paint(
                canvas, area.adjusted(6, 4, -6, -_FOOT), self._results, self._pointed or self._marked
            )
            colour = canvas.ink.series[0] if self._pointed else canvas.ink.faint
            if self.spots:
                canvas.text((8, area.bottom() - 7), elided(self._hint(), area.width() - 16), colour=colour)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._point_at(part_at(self.spots, event.position()))
        self.setCursor(Qt.CursorShape.PointingHandCursor if self._pointed else Qt.CursorShape.ArrowCursor)

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at(None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (part := part_at(self.spots, event.position())):
            self._point_at(None)
            self.pressed.emit(part)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, parts = Qt.Key(event.key()), list(dict.fromkeys(spot.part for spot in self.spots))
        present = self._pointed or self._marked
        if key in _STEPS and parts:
            self._point_at(parts[(parts.index(present) + _STEPS[key]) % len(parts) if present in parts else 0])
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space) and present in parts:
            self.pressed.emit(present)
        else:
            super().keyPressEvent(event)
