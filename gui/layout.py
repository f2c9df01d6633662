"""Where the docks stand: two on each side, or in a small window all in one column, taking turns."""

from collections.abc import Mapping
from typing import TypeVar

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtWidgets import QDockWidget, QLabel, QMainWindow, QTabWidget, QWidget

from palier.gui.widgets.basic import having, in_type

_LEFT, _RIGHT = Qt.DockWidgetArea.LeftDockWidgetArea, Qt.DockWidgetArea.RightDockWidgetArea
# By the name that the settings know a dock by: its side, and its share of that side's height.
_PLACES = {"arrangement": (_LEFT, 300), "loads": (_LEFT, 380), "life": (_RIGHT, 405), "review": (_RIGHT, 275)}
_SIDE_PX = {_LEFT: 320, _RIGHT: 296}
_WIDEST_DOCK_PX, _COLUMN_PX = 380, 340
# In a narrower window, two columns of docks would leave the section no room.
NARROW_PX = 1180
_Panel = TypeVar("_Panel", bound=QWidget)


class Docks:
    def __init__(self, window: QMainWindow, titles: Mapping[str, str]) -> None:
        self._window, self.in_column = window, False
        self._wide, self._before_hiding = QByteArray(), QByteArray()
        self.all = [self._dock(name, titles[name]) for name in _PLACES]
        window.setTabPosition(_LEFT, QTabWidget.TabPosition.North)

    def _dock(self, name: str, title: str) -> QDockWidget:
        dock = having(QDockWidget(title, self._window), objectName=name)
        heading = in_type(QLabel(title), bold=True)
        heading.setContentsMargins(7, 6, 6, 1)
        dock.setTitleBarWidget(heading)
        return dock

    def fill(self, name: str, panel: _Panel) -> _Panel:
        self.all[list(_PLACES).index(name)].setWidget(panel)
        return panel

    def reset(self) -> None:
        self._wide, self.in_column = QByteArray(), self._window.width() < NARROW_PX
        self._stack() if self.in_column else self._spread()

    def follow_width(self) -> None:
        if self.hidden or self.in_column == (self._window.width() < NARROW_PX):
            return
        wide, was_in_column = self._wide, self.in_column
        present = self._window.saveState()
        self.reset()
        if not was_in_column:
            self._wide = present
        elif wide:
            self._window.restoreState(wide)
            self._size()  # They were squeezed when that state was noted.

    def _place(self, dock: QDockWidget, side: Qt.DockWidgetArea) -> None:
        dock.setFloating(False)
        self._window.removeDockWidget(dock)
        self._window.addDockWidget(side, dock, Qt.Orientation.Vertical)
        dock.show()
        # In the column, its tab names it.
        dock.titleBarWidget().setMaximumHeight(0 if self.in_column else 40)

    def _spread(self) -> None:
        for dock, (side, _height) in zip(self.all, _PLACES.values(), strict=True):
            self._place(dock, side)
        self._size()

    def _size(self) -> None:
        roomy = min(self._window.width() // 5, _WIDEST_DOCK_PX)
        widths = [max(roomy, _SIDE_PX[side]) for side, _height in _PLACES.values()]
        self._window.resizeDocks(self.all, widths, Qt.Orientation.Horizontal)
        self._window.resizeDocks(self.all, [height for _side, height in _PLACES.values()], Qt.Orientation.Vertical)

    def _stack(self) -> None:
        for dock in self.all:
            self._place(dock, _LEFT)
        for dock in self.all[1:]:
            self._window.tabifyDockWidget(self.all[0], dock)
        self.all[0].raise_()
        self._window.resizeDocks(self.all[:1], [_COLUMN_PX], Qt.Orientation.Horizontal)

    @property
    def hidden(self) -> bool:
        return not self._before_hiding.isEmpty()

    def hide(self) -> None:
        """For as long as another page fills the window."""
        if not self.hidden:
            self._before_hiding = self._window.saveState()
            for dock in self.all:
                dock.hide()

    def show(self) -> None:
        if self.hidden:
            state, self._before_hiding = self._before_hiding, QByteArray()
            self._window.restoreState(state)
            self.follow_width()

    def state(self) -> QByteArray:
        """That of a wide window, which is the one that users arrange. It may be empty."""
        if self.in_column:
            return self._wide
        return self._before_hiding if self.hidden else self._window.saveState()

    def restore(self, state: QByteArray) -> None:
        if self.in_column:
            self._wide = state
        else:
            self._window.restoreState(state)
