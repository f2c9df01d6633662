"""The section in the window. Its stops can be changed, and its bearings, loads and shaft steps dragged."""

from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent

from palier.core import Results
from palier.core.plumbing.errors import KeyPath
from palier.core.plumbing.i18n import N_, _
from palier.gui.centre import moving
from palier.gui.centre.drawing_bar import HEIGHT, DrawingBar
from palier.gui.centre.stops import offer_stops, path_of
from palier.gui.document import Document
from palier.gui.pictures import offer_picture
from palier.gui.theme import ink
from palier.gui.widgets.basic import tip
from palier.gui.widgets.pane import Pane
from palier.report.drawing.handles import Handle, paint_places
from palier.report.drawing.parts import Frame
from palier.report.drawing.scene import Scene, scene_of
from palier.report.drawing.section import (
    LEGEND,
    Drawn,
    Showing,
    layer_names,
    legend_of,
    paint_legend,
    paint_section,
    section_picture,
)
from palier.report.drawing.sketch import sketched_scene
from palier.report.drawing.turning import point_on_screen
from palier.report.painting.canvas import Canvas, Picture, elided, text_width
from palier.report.painting.images import to_image
from palier.report.painting.prints import print_size

Key, Cursor = Qt.Key, Qt.CursorShape
_HELP = N_(
    "Click a stop to change it. Drag a bearing, a load or a step of the shaft. The wheel zooms. "
    "By keyboard: ↑ and ↓ choose, ← and → move, Enter changes a stop, + and − zoom."
)
# On a vertical shaft the arrow keys swap their jobs.
_SWAPPED = str.maketrans("↑↓←→", "←→↑↓")
_MOST_ZOOM = 60.0
_ARROWS = {Key.Key_Left: (-1, 0), Key.Key_Right: (1, 0), Key.Key_Up: (0, -1), Key.Key_Down: (0, 1)}
_ZOOMS = {Key.Key_Plus: 1.5, Key.Key_Equal: 1.5, Key.Key_Minus: 1 / 1.5, Key.Key_0: 0.0, Key.Key_Home: 0.0}


class _Drag(NamedTuple):
    """How things stood when the button went down. Each move starts from there."""

    results: Results
    frame: Frame
    pointer: QPointF
    value: float


class Drawing(Pane):
    sketches = is_picture = True

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.drawn: Drawn | None = None
        self.showing = Showing()
        self._results = document.results
        self._scene: Scene | None = None
        self._chosen: KeyPath | None = None
        self._hovered: KeyPath | None = None
        self._drag: _Drag | None = None
        self._panning: QPointF | None = None
        self.bar = DrawingBar(self, lambda way: self.show_step(self.showing.step + way), self.zoom)
        self.bar.layer.activated.connect(lambda: self.show_layer(self.bar.layer.value))
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(300, 220)
        self.setAccessibleName(_("Section"))
        offer_picture(self, self._picture)
        document.discarded.connect(self._start_over)
        document.support_chosen.connect(self.update)

    def refresh(self) -> None:
        document, before = self.document, self._scene
        if document.pending:
            self._results = document.last_results.sketched(document.project)
            self._scene = sketched_scene(self._results, self._scene if document.last_results.inner else None)
        else:
            self._results, self._scene = document.results, scene_of(document.results)
        # A legend tells of the turn too, so the bar's arrows need no change either.
        if before and self._scene and not self._active and legend_of(before) == legend_of(self._scene):
            self.update(self._area.toRect())  # Qt paints a plain rectangle sooner than one that the bar cuts into.
            return
        self.bar.setVisible(self._scene is not None)
        self.bar.layer.offer(layer_names(self._turn))
        self.update()

    def _picture(self) -> Picture:
        results, showing = self.document.finished_results(), self.showing
        if showing.zoom > 1:
            size = print_size(section_picture(results))
            showing = showing._replace(pan=self._pan_in(QRectF(0, 0, size.width(), size.height() - LEGEND)))
        return section_picture(results, showing=showing)

    def _pan_in(self, area: QRectF) -> tuple[float, float]:
        """The pan that shows the same detail in a space of another size."""
        drawn: list[Drawn | None] = []
        to_image(
            lambda canvas, _area: drawn.extend(
                paint_section(canvas, own, self._scene, self.showing) for own in (self._area, area)
            ),
            QSize(1, 1),
        )
        here, there = drawn
        factor = there.frame.scale / here.frame.scale if here and there else 1.0
        return self.showing.pan[0] * factor, self.showing.pan[1] * factor

    def _start_over(self) -> None:
        self._chosen = self._hovered = self._drag = None
        self._show(Showing(self.showing.layer))

    def _show(self, showing: Showing) -> None:
        self.showing = showing
        self.bar.follow(showing.layer)
        self.bar.move(self.width() - self.bar.width(), self.height() - HEIGHT)
        self.update()

    def show_layer(self, layer: str) -> None:
        self._show(self.showing._replace(layer=layer))

    def show_step(self, step: int) -> None:
        """Of the order of assembly, from 0."""
        count = len(self._scene.geometry.assembly) if self._scene else 0
        self._show(self.showing._replace(layer="order", step=max(min(step, count - 1), 0)))

    @property
    def _turn(self) -> int:
        return self._scene.turn if self._scene else 0

    @property
    def _active(self) -> KeyPath | None:
        """What is dragged, pointed at or chosen by keyboard. The foot then tells of it."""
        return (self._chosen if self._drag else self._hovered) or (self._chosen if self.hasFocus() else None)

    def _level(self, point: QPointF) -> QPointF:
        """Where a point of the screen is in the frame, in which the shaft is always level."""
        return QPointF(*point_on_screen((point.x(), point.y()), -self._turn))

    def _with_keys(self, text: str) -> str:
        return text.translate(_SWAPPED) if self._turn else text

    @property
    def _area(self) -> QRectF:
        return QRectF(0, 0, self.width(), self.height() - HEIGHT)

    def zoom(self, factor: float, about: QPointF | None = None) -> None:
        """The point `about` stays where it is: by default what is chosen, or else the stop nearest to the middle."""
        middle, stops = self._area.center(), [own for own in self._handles if "stops" in own.path]
        stops.sort(key=lambda handle: (handle.area.center() - middle).manhattanLength())
        chosen = [own.area.center() for own in [own for own in self._handles if own.path == self._chosen] or stops]
        fixed = (about or (chosen[0] if chosen else middle)) - middle
        zoom = min(max(self.showing.zoom * factor, 1.0), _MOST_ZOOM)
        self._look(zoom, fixed + (QPointF(*self.showing.pan) - fixed) * (zoom / self.showing.zoom))

    def _look(self, zoom: float, pan: QPointF) -> None:
        """The section cannot be panned out of sight."""
        across, down = (size * (zoom - 1) * 0.6 for size in (self._area.width(), self._area.height()))
        within = min(max(pan.x(), -across), across), min(max(pan.y(), -down), down)
        self._show(self.showing._replace(zoom=zoom, pan=within))

    def _pan(self, by: QPointF) -> None:
        self._look(self.showing.zoom, QPointF(*self.showing.pan) + by)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._pan(QPointF())

    def _held(self) -> Frame | None:
        """The frame of a drag. Taking a proposed shaft moves the origin, which must not move the picture."""
        if self._drag is None or self._scene is None:
            return None
        frame, before, now = self._drag.frame, self._drag.results.project.support, self.document.project.support
        is_step = self._chosen is not None and self._chosen[0] == "segment"
        shift = now[0].x_mm - before[0].x_mm if is_step else 0.0
        return frame._replace(x0=frame.x0 - shift * frame.scale, across=self._scene.across)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            canvas, foot = Canvas(painter, ink()), QRectF(0, self._area.height(), self.bar.x(), HEIGHT)
            painter.fillRect(self.rect(), canvas.ink.paper)
            self.drawn = paint_section(canvas, self._area, self._scene, self.showing, self._held())
            if self._scene is None:
                return
            self._mark_support(canvas, self._scene)
            active = self._active
            lit = [handle for handle in self._handles if handle.path == active] if active else []
            for handle in lit:
                canvas.box(handle.area, canvas.ink.series[0], canvas.ink.series[0], 0.8, opacity=0.15)
            if active and active[0] == "support":
                places = (own for own in self._handles if own.path[:3] == (*active[:2], "stops"))
                paint_places(canvas, places, self._scene)
            if event.rect().bottom() < foot.top():
                return
            canvas.box(foot, canvas.ink.paper, None)
            if active and lit:
                self._paint_status(canvas, foot, self._scene, active)
            elif self.showing.layer == "forces":
                paint_legend(canvas, foot, self._scene)

    def _mark_support(self, canvas: Canvas, scene: Scene) -> None:
        """The one that the docks are about."""
        for area, path in self.drawn.names if self.drawn and len(scene.seats) > 1 else ():
            if path[1] == self.document.chosen_support:
                canvas.box(area, canvas.ink.series[0], None, opacity=0.12)

    def _paint_status(self, canvas: Canvas, foot: QRectF, scene: Scene, path: KeyPath) -> None:
        text = elided(moving.describe(self._results, scene, path), foot.width() - 10)
        x = 16 + canvas.text((6, baseline := foot.center().y() + 4), text, colour=canvas.ink.series[0])
        hint = _("click, or Enter") if "stops" in path else self._with_keys(_("drag, or ← →"))
        if x + text_width(hint) < foot.right():
            canvas.text((x, baseline), hint, colour=canvas.ink.faint)

    @property
    def _handles(self) -> list[Handle]:
        return self.drawn.handles if self.drawn else []

    def _under(self, point: QPointF) -> Handle | None:
        """A stop before a step, and a step before a bearing or a load; then the nearest."""

        def distance(handle: Handle) -> tuple[bool, bool, float]:
            away = (handle.area.center() - point).manhattanLength()
            return "stops" not in handle.path, handle.path[-1] != "length_mm" or self._on_axis(point), away

        return min((handle for handle in self._handles if handle.area.contains(point)), key=distance, default=None)

    def _on_axis(self, point: QPointF) -> bool:
        """However small a bearing is drawn, it can be grabbed there."""
        return self.drawn is not None and abs(self._level(point).y() - self.drawn.frame.y0) < 2

    def _offer_stops(self, handle: Handle) -> None:
        for stop in self._scene.geometry.stops if self._scene else ():
            if path_of(stop) == handle.path:
                offer_stops(self, self.document, stop, self.mapToGlobal(handle.area.bottomRight().toPoint()))

    def _move(self, start: Results, value: float, run: object) -> None:
        if self._chosen and (project := moving.moved_to(start, self._chosen, value)):
            self.document.apply(project, moving.edit_name(self._chosen), run)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        is_left = event.button() == Qt.MouseButton.LeftButton
        handle = self._under(event.position()) if is_left else None
        self._take(handle.path if handle else None)
        if handle and "stops" in handle.path:
            self._offer_stops(handle)
        elif handle and self.drawn and self._scene:
            value = moving.value_of(self._results, self._scene, handle.path)
            self._drag = _Drag(self._results, self.drawn.frame, self._level(event.position()), value)
        elif event.button() != Qt.MouseButton.RightButton:
            self._panning = event.position()
        self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self._drag and self._chosen:
            self._drag_to(self._drag, self._chosen, self._level(point))
        elif self._panning:
            self._pan(point - self._panning)
            self._panning = point
        else:
            self._hover(self._under(point))
            # Anywhere else it would hide what is being pointed at.
            self.setToolTip(tip(self._with_keys(_(_HELP))) if point.y() > self._area.bottom() else "")

    def _drag_to(self, drag: _Drag, path: KeyPath, point: QPointF) -> None:
        frame, way = drag.frame, point - drag.pointer
        pixels = (
            (abs(point.y() - frame.y0) - abs(drag.pointer.y() - frame.y0)) * 2 if moving.is_diameter(path) else way.x()
        )
        step = 0.1 if frame.scale > 15 else 0.5 if frame.scale > 4 else 1 if frame.scale > 0.8 else 5
        # A click that trembles is not a drag.
        if abs(pixels) >= 3 or self.document.project != drag.results.project:
            self._move(drag.results, round(step * round((drag.value + pixels / frame.scale) / step), 3), drag)

    def _hover(self, handle: Handle | None) -> None:
        path = handle.path if handle else None
        if path is None:
            self.setCursor(Cursor.OpenHandCursor if self.showing.zoom > 1 else Cursor.ArrowCursor)
        elif "stops" in path:
            self.setCursor(Cursor.PointingHandCursor)
        else:
            self.setCursor(
                Cursor.SizeVerCursor if moving.is_diameter(path) != bool(self._turn) else Cursor.SizeHorCursor
            )
        if path != self._hovered:
            self._hovered = path
            self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._hover(None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._drag = self._panning = None
        self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not self._drag:
            self.zoom(1.25 ** (event.angleDelta().y() / 120), event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.document.pending:
            self.repaint()  # The handles must be those of the present project.
        key, modifiers = Key(event.key()), event.modifiers()
        right, down = _ARROWS.get(key, (0, 0))
        self._hover(None)
        if key in _ZOOMS:
            self.zoom(_ZOOMS[key])
        elif key in _ARROWS and modifiers & Qt.KeyboardModifier.ControlModifier:
            self._pan(QPointF(-40 * right, -40 * down))
        elif key in _ARROWS and self.showing.layer == "order":
            self.show_step(self.showing.step + right + down)
        elif not self._work_on_handles(key, modifiers):
            super().keyPressEvent(event)

    def _work_on_handles(self, key: Qt.Key, modifiers: Qt.KeyboardModifier) -> bool:
        """The arrows along the shaft move what is chosen, and those across it choose. False for any other key."""
        right, down = _ARROWS.get(key, (0, 0))
        along, across = (-down, right) if self._turn else (right, down)
        chosen = next((handle for handle in self._handles if handle.path == self._chosen), None)
        if across and self._handles:
            paths = list(dict.fromkeys(handle.path for handle in self._handles))
            self._choose(paths[(paths.index(chosen.path) + across) % len(paths) if chosen else 0])
        elif chosen and "stops" in chosen.path and (along or key in (Key.Key_Return, Key.Key_Enter, Key.Key_Space)):
            self._offer_stops(chosen)
        elif chosen and along and self._scene:
            self._nudge(self._scene, chosen.path, along, modifiers)
        else:
            return False
        return True

    def _nudge(self, scene: Scene, path: KeyPath, way: int, modifiers: Qt.KeyboardModifier) -> None:
        """Up always makes a diameter larger, but moves a part towards −x where x points down."""
        held = Qt.KeyboardModifier
        step = 10 if modifiers & held.ShiftModifier else 0.1 if modifiers & held.AltModifier else 1
        if scene.turn < 0 and not moving.is_diameter(path):
            way = -way
        self._move(self._results, round(moving.value_of(self._results, scene, path) + way * step, 6), self._chosen)

    def _take(self, path: KeyPath | None) -> None:
        self._chosen = path
        if path and path[0] == "support":
            self.document.choose_support(int(path[1]))

    def _choose(self, path: KeyPath) -> None:
        """Brings it into sight, and says what it is to a screen reader."""
        self._take(path)
        middle = next(handle.area.center() for handle in self._handles if handle.path == path)
        if not self._area.contains(middle):
            self._pan(self._area.center() - middle)
        if self._scene:
            self.setAccessibleDescription(moving.describe(self._results, self._scene, path))
        self.update()
