"""A `Chart` in the window."""

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QResizeEvent, QWheelEvent

from palier.core.levers import Lever
from palier.core.plumbing.i18n import _
from palier.report.charts.chart import Chart
from palier.report.charts.items import Label, Medium, dot
from palier.report.charts.plot import EMPTY, Plot
from palier.report.charts.reading import Reading, nearest, with_point_at
from palier.report.charts.scale import Range, drawn_one, undrawn
from palier.report.painting.canvas import TEXT, Ink, Point, elided

_MOVES = {Qt.Key.Key_Left: (-6, 0), Qt.Key.Key_Right: (6, 0), Qt.Key.Key_Up: (0, -12), Qt.Key.Key_Down: (0, 12)}
_REACH_PX, _TREMBLE_PX = 10, 3
# Key presses from one end of a curve to the other.
_KEY_STEPS = 60
_DIMMED = 0.35


class ChartView(Plot):
    """The wheel zooms, a drag pans, a double click shows all, and the arrow keys move the read-out.

    Where the chart has a grip, a drag or Shift with an arrow moves the working point. It stays `held` there, on the
    same axes, until the next chart comes.
    """

    grabbed = Signal()
    pulled = Signal(float)
    dropped = Signal()

    def __init__(self, ink: Ink) -> None:
        super().__init__(Medium(ink))
        self.chart, self.dimmed = EMPTY, False
        self.pointer: Point | None = None
        self.reading: Reading | None = None
        self.held: float | None = None
        self._ranges: tuple[Range, Range] | None = None
        self._pressed: tuple[float, float] | None = None
        self._hint, self._read_out = "", self.pool_on(self.item)
        self.box.sigRangeChangedManually.connect(self._follow_box)
        self.setMinimumSize(150, 130)

    @property
    def dragging(self) -> bool:
        return self._pressed is not None

    def show_chart(self, chart: Chart) -> None:
        if chart.title != self.chart.title:
            self.setAccessibleName(chart.title)
        self.chart, self.held, self._ranges, self._pressed = chart, None, None, None
        self._redraw()

    def dim(self, dimmed: bool) -> None:
        """Curves and figures fade; title and axes stay, which is calmer."""
        if dimmed != self.dimmed:
            self.dimmed = dimmed
            for layer in (self.box.childGroup, self.marks_layer):
                layer.setOpacity(_DIMMED if dimmed else 1.0)

    def let_go(self) -> None:
        """The design is no longer the chart's, so its working point cannot be moved."""
        if self.chart.grip:
            self.chart, self._pressed = self.chart._replace(grip=None), None

    def _redraw(self) -> None:
        moved = self.held is not None and self.chart.grip and self.held != self.chart.grip.lever.present
        chart = with_point_at(self.chart, self.held) if moved and self.held is not None else self.chart
        self.medium, self._hint = self.medium._replace(dots=self.devicePixelRatioF()), self._wanted_hint()
        self.draw(chart, QRectF(self.rect()), self._ranges, self._hint)
        self._show_read_out()

    def _wanted_hint(self) -> str:
        grip = self.chart.grip
        if grip is None or self.held is not None or not (self.pointer or self.hasFocus()):
            return ""
        return grip.refusal or _("Drag a point, or Shift + ← →")

    def _show_read_out(self) -> None:
        ink, whole = self.medium.ink, self.whole
        self.reading = nearest(self.chart, self.pixels, self.pointer) if self.pointer else None
        if self.reading and self.shown.area.adjusted(-1, -1, 1, 1).contains(*self.reading.point):
            (x, y), lines = self.reading
            self._read_out.take(dot, 10, "", ink.line, 1.5).setPos(x, y)
            label = self._read_out.take(Label, ink.line, ink.paper, False, TEXT, ink.faint)
            label.setText("\n".join(elided(line, whole.width() - 10) for line in lines))
            width, height = label.boundingRect().size().toTuple()
            left = x + 8 if x + 8 + width < whole.right() else max(x - 8 - width, 0)
            label.setPos(round(left), round(max(min(y + 8, whole.bottom() - height), 0)))
        self._read_out.finish()

    def _point_at(self, pointer: Point | None) -> None:
        self.pointer = pointer
        if self._wanted_hint() != self._hint:
            self._redraw()
        else:
            self._show_read_out()

    def _follow_box(self) -> None:
        across, up = self.box.viewRange()
        self._ranges = tuple(across), tuple(up)
        self._redraw()

    @property
    def _lever(self) -> Lever | None:
        grip = self.chart.grip
        return grip.lever if grip and not grip.refusal else None

    def _is_on_point(self, at: QPointF) -> bool:
        points = (self.shown.point(marker.x, marker.y) for marker in self.shown.chart.markers)
        return self._lever is not None and any(np.hypot(x - at.x(), y - at.y()) <= _REACH_PX for x, y in points)

    def _pull(self, lever: Lever, start: float, pixels: float) -> None:
        """To so many `pixels` from the value `start`, within the curve."""
        axis, x = self.chart.x, start
        if pixels:
            x = undrawn(axis, drawn_one(axis, start) + pixels / self.shown.scales[0])
            x = min(max(x, min(lever.low, lever.present)), lever.high)
        self.held, self.pointer, self._ranges = x, None, self.shown.ranges
        self._redraw()
        self.pulled.emit(x)

    def _drop(self) -> None:
        self._pressed = None
        self.dropped.emit()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        # pyqtgraph calls this with no event, before there is anything to draw.
        if event:
            self._redraw()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.DevicePixelRatioChange:
            self._redraw()
        return bool(super().event(event))

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not self.dragging:
            super().wheelEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        lever, at = self._lever, event.position()
        if lever and event.button() == Qt.MouseButton.LeftButton and self._is_on_point(at):
            self._pressed = at.x(), lever.present if self.held is None else self.held
            self.grabbed.emit()
        elif event.button() != Qt.MouseButton.RightButton and not self.dragging:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        lever, at = self._lever, event.position()
        if lever and self._pressed:
            way = at.x() - self._pressed[0]
            # A click that trembles is not a drag.
            if abs(way) >= _TREMBLE_PX or self.held is not None:
                self._pull(lever, self._pressed[1], way)
            return
        super().mouseMoveEvent(event)
        on_point = self._is_on_point(at)
        self.viewport().setCursor(Qt.CursorShape.SizeHorCursor if on_point else Qt.CursorShape.ArrowCursor)
        self._point_at((at.x(), at.y()) if self.shown.area.contains(at) else None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not self.dragging:
            super().mouseReleaseEvent(event)
        elif event.button() == Qt.MouseButton.LeftButton:
            self._drop()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._ranges = None
        self._redraw()

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at(None)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self._point_at(self.pointer)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self._point_at(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, lever = Qt.Key(event.key()), self._lever
        right, down = _MOVES.get(key, (0, 0))
        if lever and self._pressed:
            if key == Qt.Key.Key_Escape:
                self._pull(lever, self._pressed[1], 0)
                self._drop()
        elif lever and right and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            span = self.shown.point(lever.high, 1)[0] - self.shown.point(lever.low, 1)[0]
            self._pull(lever, lever.present if self.held is None else self.held, np.sign(right) * span / _KEY_STEPS)
        elif right or down:
            self._step_read_out(right, down)
        else:
            event.ignore()

    def _step_read_out(self, right: int, down: int) -> None:
        """On to the next point that way, however far apart they lie."""
        area = self.shown.area
        x, y = self.pointer or (area.center().x(), area.center().y())
        while area.contains(x + right, y + down):
            x, y = x + right, y + down
            if nearest(self.chart, self.pixels, (x, y)) != self.reading:
                break
        self._point_at((x, y))
