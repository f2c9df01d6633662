"""A picture of the whole drive, in which a shaft or a stage can be chosen."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent

from palier.core import Results
from palier.core.plumbing.i18n import _
from palier.gui.document import Document
from palier.gui.pictures import offer_picture
from palier.gui.theme import ink
from palier.gui.widgets.pane import Pane
from palier.report.drawing.kinematic import Part, Spot, part_at
from palier.report.painting.canvas import Canvas, Picture, elided

Paint = Callable[[Canvas, QRectF, Results, Part | None], list[Spot]]
_FOOT, _TREMBLE_PX, _MOST_ZOOM = 22, 6, 12.0
_ZOOMS = {Qt.Key.Key_Plus: 1.5, Qt.Key.Key_Equal: 1.5, Qt.Key.Key_Minus: 1 / 1.5, Qt.Key.Key_0: 0.0}
_STEPS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Up: -1, Qt.Key.Key_Right: 1, Qt.Key.Key_Down: 1}


def paint_section(canvas: Canvas, area: QRectF, results: Results, lit: Part | None) -> list[Spot]:
    """The developed section. A mesh goes before the shafts round it."""
    from palier.report.drawing.developed import paint_developed

    meshes: dict[str, QRectF] = {}
    shafts = paint_developed(canvas, area, results, meshes)
    spots = [Spot(Part("shaft", name), QRectF(), (own,)) for name, own in shafts.items()]
    spots += [Spot(Part("stage", name), QRectF(), (own,)) for name, own in meshes.items()]
    for spot in spots:
        if spot.part == lit:
            canvas.box(spot.symbols[0], canvas.ink.series[0], canvas.ink.series[0], opacity=0.12)
    return spots


def section_picture(results: Results) -> Picture:
    from palier.report.drawing.developed import developed_picture

    return developed_picture(results)


class DriveView(Pane):
    """The wheel zooms, and a drag then moves it."""

    is_picture = True
    pressed = Signal(object)
    """A Part."""

    def __init__(self, document: Document, title: str, paint: Paint, picture: Callable[[Results], Picture]) -> None:
        super().__init__(document)
        self._paint, self._results = paint, document.results
        self.spots: list[Spot] = []
        self._marked: Part | None = None
        self._pointed: Part | None = None
        self._zoom, self._pan = 1.0, QPointF()
        self._grabbed: tuple[QPointF, QPointF] | None = None
        """Where the button went down, and the pan at that time."""
        document.discarded.connect(self._start_over)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(300, 150)
        self.setAccessibleName(title)
        offer_picture(self, lambda: picture(document.finished_results()))

    def refresh(self) -> None:
        self._results = self.document.results
        self.update()

    def _start_over(self) -> None:
        self._pointed = None
        self._look(1.0, QPointF())

    @property
    def _room(self) -> QRectF:
        return QRectF(self.rect()).adjusted(6, 4, -6, -_FOOT)

    def _look(self, zoom: float, pan: QPointF) -> None:
        across, down = (size * (zoom - 1) / 2 for size in (self._room.width(), self._room.height()))
        self._zoom, self._pan = zoom, QPointF(min(max(pan.x(), -across), across), min(max(pan.y(), -down), down))
        self.update()

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        """The point `about` stays where it is: by default what is pointed at."""
        pointed = (spot.symbols[0].center() for spot in self.spots if spot.part == self._pointed and spot.symbols)
        fixed = (about or next(pointed, self._room.center())) - self._room.center()
        zoom = min(max(self._zoom * factor, 1.0), _MOST_ZOOM)
        self._look(zoom, fixed + (self._pan - fixed) * (zoom / self._zoom))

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

    def _go_to(self, part: Part) -> None:
        """It is brought into sight."""
        self._point_at(part)
        middle = next((spot.symbols or [spot.area])[0].center() for spot in self.spots if spot.part == part)
        if not self._room.contains(middle):
            self._look(self._zoom, self._pan + self._room.center() - middle)

    def _hint(self) -> str:
        if self._pointed is None:
            return _("Click a shaft or a stage to open it, or use the arrows and Enter. The wheel zooms.")
        text = _("Open the shaft “{name}”") if self._pointed.kind == "shaft" else _("Change the stage “{name}”")
        return text.format(name=self._pointed.name)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            canvas, area = Canvas(painter, ink()), QRectF(self.rect())
            canvas.box(area, canvas.ink.paper, None)
            if not self._results.project.drive:
                return
            whole = QRectF(QPointF(), self._room.size() * self._zoom)
            whole.moveCenter(self._room.center() + self._pan)
            self.spots = self._paint(canvas, whole, self._results, self._pointed or self._marked)
            canvas.box(area.adjusted(0, area.height() - _FOOT, 0, 0), canvas.ink.paper, None)
            colour = canvas.ink.series[0] if self._pointed else canvas.ink.faint
            if self.spots:
                canvas.text((8, area.bottom() - 7), elided(self._hint(), area.width() - 16), colour=colour)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(1.25 ** (event.angleDelta().y() / 120), event.position())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grabbed = (event.position(), self._pan) if event.button() == Qt.MouseButton.LeftButton else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grabbed:
            self._look(self._zoom, self._grabbed[1] + event.position() - self._grabbed[0])
        self._point_at(part_at(self.spots, event.position()))
        self.setCursor(Qt.CursorShape.PointingHandCursor if self._pointed else Qt.CursorShape.ArrowCursor)

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at(None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        grabbed, self._grabbed = self._grabbed, None
        is_click = grabbed and (event.position() - grabbed[0]).manhattanLength() < _TREMBLE_PX
        if is_click and (part := part_at(self.spots, event.position())):
            self._point_at(None)
            self.pressed.emit(part)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, parts = Qt.Key(event.key()), list(dict.fromkeys(spot.part for spot in self.spots))
        present = self._pointed or self._marked
        if key in _ZOOMS:
            self.zoom(_ZOOMS[key])
        elif key in _STEPS and parts:
            self._go_to(parts[(parts.index(present) + _STEPS[key]) % len(parts) if present in parts else 0])
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space) and present in parts:
            self.pressed.emit(present)
        else:
            super().keyPressEvent(event)
