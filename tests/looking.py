"""All that a window shows, as plain data: its widgets, their places, their cells and what they paint."""

import math
from collections import Counter
from functools import cache

import numpy as np
import pytest
from PySide6 import QtWidgets
from PySide6.QtCore import QEvent, QLineF, QModelIndex, QObject, QPoint, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QCursor, QFont, QIcon, QImage, QPainter, QPalette, QPixmap, QPolygonF
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractScrollArea,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QListView,
    QMenu,
    QSizePolicy,
    QTabBar,
    QTableView,
    QTextEdit,
    QTreeView,
    QWidget,
)
from recording import summary

from palier.report.charts.view import ChartView

Role = Qt.ItemDataRole
# Read at every look. The rest of Qt's properties are read when a widget is first seen.
_CHANGING = {
    *("enabled", "toolTip", "accessibleName", "accessibleDescription", "text", "placeholderText", "checked", "value"),
    *("maximum", "currentIndex", "currentText", "windowTitle", "windowModified", "styleSheet", "cursor", "arrowType"),
    *("cursorPosition", "selectedText", "plainText", "focusPolicy", "default"),
}
# These repeat others, or are the system's.
_IDLE = {
    *("x", "y", "pos", "width", "height", "size", "rect", "geometry", "frameGeometry", "normalGeometry", "frameSize"),
    *("childrenRect", "childrenRegion", "frameRect", "minimumWidth", "minimumHeight", "maximumWidth", "maximumHeight"),
    *("isActiveWindow", "focus", "visible", "palette", "locale", "windowIcon", "displayText", "sliderPosition"),
    *("html", "markdown", "document", "currentData", "hasSelectedText", "sizeHint", "inputMethodHints"),
    "objectName",
}
_ROLES = (Role.DisplayRole, Role.ToolTipRole, Role.ForegroundRole, Role.CheckStateRole, Role.TextAlignmentRole)
_ROLES += (Role.FontRole, Role.AccessibleTextRole, Role.AccessibleDescriptionRole)
_COLOURS = (QPalette.ColorRole.WindowText, QPalette.ColorRole.Window, QPalette.ColorRole.Highlight)
_ATTRIBUTES = ("WA_DeleteOnClose", "WA_OpaquePaintEvent", "WA_TransparentForMouseEvents", "WA_DontShowOnScreen")
_STROKES = ("drawText", "drawRect", "drawLine", "drawLines", "drawPolyline", "drawPolygon", "drawEllipse")
_STROKES += ("drawPixmap", "drawPath", "fillRect")
_MOST_ROWS = 14


def shades(image):
    """Its size, and how much ink it has, and where."""
    image = image.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)
    if image.isNull():
        return []
    height, width = image.height(), image.width()
    ink = np.frombuffer(image.constBits(), np.uint8).reshape(height, width, 4).sum(2, dtype=np.uint16)
    across, down = ink.mean(0), ink.mean(1)
    waves = (own @ np.sin(np.linspace(0, 9, len(own))) / len(own) for own in (across, down))
    return [width, height, float(across.mean()), *map(float, waves)]


def plain(value):
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, QSize | QPoint):
        return str(value.toTuple())
    if isinstance(value, QBrush):
        return value.color().name()
    if isinstance(value, QColor):
        return value.name()
    if isinstance(value, QFont):
        return f"{value.pixelSize()} px{' bold' * value.bold()}{' underlined' * value.underline()}"
    if isinstance(value, QSizePolicy):
        return f"{value.horizontalPolicy().name} {value.verticalPolicy().name}"
    if isinstance(value, QCursor):
        return value.shape().name
    if isinstance(value, QIcon):
        return plain(value.pixmap(sizes[0])) if (sizes := value.availableSizes()) else None
    if isinstance(value, QPixmap):
        return shades(value.toImage())
    return getattr(value, "name", None) if hasattr(value, "value") else None


@cache
def _defaults(kind):
    """The properties of an untouched widget of Qt's own class."""
    base = next(own for own in kind.__mro__ if vars(QtWidgets).get(own.__name__) is own)
    needs = {QHeaderView: [Qt.Orientation.Horizontal], QtWidgets.QSplitterHandle: None, QtWidgets.QAbstractButton: None}
    widget = QWidget() if needs.get(base, []) is None else base(*needs.get(base, []))
    meta, found = widget.metaObject(), {}
    for name in (meta.property(number).name() for number in range(meta.propertyCount())):
        try:
            if name not in _IDLE:
                found[name] = plain(widget.property(name))
        except RuntimeError:  # PySide knows not every type.
            continue
    return found


def _properties(widget, changing):
    defaults = _defaults(type(widget))
    values = {name: plain(widget.property(name)) for name in defaults if (name in _CHANGING) == changing}
    return {name: value for name, value in values.items() if value != defaults[name]}


def actions_of(owner):
    """Each menu is filled first, as when it is opened."""
    lines = []
    for action in owner.actions():
        keys = [own.toString() for own in action.shortcuts()]
        states = {"separator": action.isSeparator(), "off": not action.isEnabled(), "hidden": not action.isVisible()}
        states |= {"checkable": action.isCheckable(), "checked": action.isChecked(), "icon": not action.icon().isNull()}
        tip = action.toolTip() if action.toolTip() != action.text() else ""
        lines.append(" | ".join(filter(None, [action.text(), *keys, tip, *filter(states.get, states)])))
        if menu := QMenu.menuInAction(action):
            menu.aboutToShow.emit()
            lines.append(actions_of(menu))
    return lines


def _cells(view, parent):
    model, lines = view.model(), []
    columns = range(1 if isinstance(view, QListView) else view.model().columnCount())
    columns = [at for at in columns if not (isinstance(view, QTableView) and view.isColumnHidden(at))]
    for row in range(min(model.rowCount(parent) if parent.isValid() else model.rowCount(), _MOST_ROWS)):
        indices = [model.index(row, column, parent) for column in columns]
        # The first rows stand for the rest in all but their text.
        roles = _ROLES if row < 5 else _ROLES[:1]
        cells = ([*(plain(index.data(role)) for role in roles), index.flags().value] for index in indices)
        lines.append(" | ".join(" ¦ ".join(str(own) for own in cell if own is not None) for cell in cells))
        if isinstance(view, QTreeView) and view.isExpanded(indices[0]):
            lines.append(_cells(view, indices[0]))
    return lines


def _headings(header):
    model, way = header.model(), header.orientation()
    return [
        f"{header.sectionSize(at)} px "
        + " ¦ ".join(str(plain(model.headerData(at, way, role.value)) or "") for role in _ROLES[:5])
        for at in map(header.logicalIndex, range(min(header.count(), 30)))
        if not header.isSectionHidden(at)
    ]


def _numbers(value):
    if isinstance(value, int | float):
        return [value]
    if isinstance(value, QRect | QRectF):
        return value.getRect()
    if isinstance(value, QPoint | QPointF | QLineF):
        return value.toTuple()
    if isinstance(value, QPolygonF):
        return value.boundingRect().getRect()
    if isinstance(value, QPixmap):
        return shades(value.toImage())
    if isinstance(value, QColor | QBrush):
        return QBrush(value).color().getRgb()
    return [len(value)] if isinstance(value, list) else []


def _painted(widget, in_any_order):
    """The words that it paints, and a summary of each stroke's place, pen and brush."""
    strokes, depth = [], []

    def noting(name, stroke):
        def note(painter, *arguments):
            pen, moved, font = painter.pen(), painter.transform(), painter.font()
            numbers = [number for own in arguments for number in _numbers(own)] + [moved.m11(), moved.dx(), moved.dy()]
            if name not in ("drawPixmap", "fillRect"):
                numbers += [pen.widthF(), *pen.color().getRgb()]
            if name in ("drawRect", "drawEllipse", "drawPolygon"):
                numbers += _numbers(painter.brush())
            if name == "drawText":
                numbers += [font.pixelSize(), font.bold()]
            strokes.append((numbers, "".join(own for own in arguments if isinstance(own, str))))
            return stroke(painter, *arguments)

        return note

    save, restore = QPainter.save, QPainter.restore
    with pytest.MonkeyPatch.context() as patch:
        for name in _STROKES:
            patch.setattr(QPainter, name, noting(name, getattr(QPainter, name)))
        patch.setattr(QPainter, "save", lambda painter: (depth.append(1), save(painter))[1])
        patch.setattr(QPainter, "restore", lambda painter: (depth.append(-1), restore(painter))[1])
        size = widget.size().boundedTo(QSize(1400, 800)).expandedTo(QSize(1, 1))
        widget.render(QImage(size, QImage.Format.Format_RGB32))
    assert sum(depth) == 0, f"{widget} does not restore what it saves."
    if in_any_order:  # Qt paints joined cells in the order of their addresses.
        strokes.sort(key=lambda own: (own[1], [round(number, 2) for number in own[0]]))
    words, numbers = " ".join(own[1] for own in strokes if own[1]), [number for own in strokes for number in own[0]]
    return {"words": words, "strokes": summary(numbers)} if strokes else {}


def _is_ours(function):
    return str(getattr(function, "__module__", "")).startswith("palier")


def _chart(view):
    chart = view.chart
    curves = [own.name for own in chart.series]
    return {"chart": [chart.title, chart.x.label, chart.y.label, *curves], "dimmed": view.dimmed, "held": view.held}


class Eye(QObject):
    """It reads cells and paint anew only where Qt has painted, so what is left stale on the screen stays so."""

    def __init__(self):
        super().__init__()
        self._fixed, self._drawn, self._before, self._fresh = {}, {}, {}, set()

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Paint:
            self._fresh.add(watched)
        return False

    def changes(self, window):
        """By widget, what is not as it was at the last look at this window."""
        now, before = {}, self._before.get(window, {})
        self._walk(window, window, "", Counter(), now)
        self._before[window] = now
        found = {name: _changes(before.get(name, {}), own) for name, own in now.items()}
        gone = [name for name in before if name not in now and name.rpartition("/")[0] in now]
        return {name: own for name, own in found.items() if own} | dict.fromkeys(gone, "gone")

    def _walk(self, widget, window, within, counts, found):
        name = f"{within}/{(not widget.isWindow() and widget.objectName()) or type(widget).__name__}"
        counts[name] += 1
        name += f" {counts[name]}" * (counts[name] > 1)
        found[name] = self._of(widget) | {
            "place": "" if widget is window else str(widget.mapTo(window, QPoint()).toTuple())
        }
        if isinstance(widget, QLineEdit | QComboBox | QAbstractSpinBox | ChartView | QHeaderView):
            return
        for child in widget.children():
            if isinstance(child, QWidget) and child.isVisible() and not child.isWindow():
                self._walk(child, window, within if type(widget) is QWidget else name, counts, found)
        found.setdefault(within, {})

    def _of(self, widget):
        if widget not in self._fixed:
            self._fixed[widget] = self._at_first(widget)
        seen = self._fixed[widget] | _properties(widget, changing=True)
        seen["size"] = plain(widget.size())
        if widget.hasFocus():
            seen["has the keys"] = True
        if widget.testAttribute(Qt.WidgetAttribute.WA_SetPalette):
            seen["colours"] = " ".join(widget.palette().color(role).name() for role in _COLOURS)
        if isinstance(widget, QComboBox):
            seen["items"] = " | ".join(map(widget.itemText, range(widget.count())))
            seen["hint"] = widget.lineEdit() and widget.lineEdit().placeholderText()
        elif isinstance(widget, QTabBar):
            seen["tabs"] = " | ".join(map(widget.tabText, range(widget.count())))
        elif isinstance(widget, QHeaderView):
            seen["headings"] = _headings(widget)
        elif isinstance(widget, ChartView):
            seen |= _chart(widget)
        elif isinstance(widget, QTextEdit):
            seen["first line"] = widget.toPlainText().partition("\n")[0]
            seen.pop("plainText", None)
        elif isinstance(widget, QMenu):
            seen["menu"] = [*actions_of(widget), widget.activeAction() and widget.activeAction().text()]
        elif isinstance(widget, QAbstractButton) and (menu := getattr(widget, "menu", lambda: None)()):
            seen["menu"] = actions_of(menu) if menu.parent() is widget else menu.title()
        elif isinstance(widget, QAbstractItemView):
            seen["current"] = f"{widget.currentIndex().row()} {widget.currentIndex().column()}"
            seen["chosen"] = len(widget.selectionModel().selectedIndexes())
        return seen | self._on_screen(widget)

    def _at_first(self, widget):
        seen = _properties(widget, changing=False)
        seen |= {name: True for name in _ATTRIBUTES if widget.testAttribute(getattr(Qt.WidgetAttribute, name))}
        if widget.actions() and not isinstance(widget, QMenu | QtWidgets.QMenuBar):
            seen["actions"] = " | ".join(own.text() for own in widget.actions())
        if isinstance(widget, QLabel) and widget.buddy():
            seen["buddy"] = widget.buddy().accessibleName()
        if layout := widget.layout():
            seen["layouts"] = [_layout(own) for own in (layout, *layout.findChildren(QtWidgets.QLayout))]
        return seen

    def _on_screen(self, widget):
        is_view = isinstance(widget, QAbstractItemView) and not isinstance(widget, QHeaderView)
        if not (is_view or _is_ours(type(widget).paintEvent)) or isinstance(widget, ChartView):
            return {}
        surface = widget.viewport() if isinstance(widget, QAbstractScrollArea) else widget
        if surface not in self._drawn:
            surface.installEventFilter(self)
        elif surface not in self._fresh:
            return self._drawn[surface]
        self._drawn[surface] = _painted(surface, is_view) | (
            {"cells": _cells(widget, QModelIndex())} if is_view else {}
        )
        self._fresh.discard(surface)
        return self._drawn[surface]


def _layout(layout):
    margins = layout.contentsMargins()
    sizes = [margins.left(), margins.top(), margins.right(), margins.bottom(), layout.spacing()]
    if isinstance(layout, QtWidgets.QBoxLayout):
        sizes += ["stretch", *map(layout.stretch, range(layout.count()))]
    elif isinstance(layout, QtWidgets.QGridLayout):
        sizes += [layout.verticalSpacing(), "stretch", *map(layout.columnStretch, range(layout.columnCount()))]
    return " ".join(map(str, sizes))


def _changes(before, now):
    changed = {key: value for key, value in now.items() if key not in before or not _is_same(before[key], value)}
    return changed | {key: "as by default" for key in before if key not in now}


def _is_same(old, new):
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(_is_same, old, new))
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=1e-9, abs_tol=1e-6)
    return old == new


def tab_stops(window):
    """Where Tab leads, from the window's start."""
    stops, widget = [], window.nextInFocusChain()
    while widget is not window:
        takes_keys = widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not widget.focusProxy()
        if takes_keys and widget.isVisible() and widget.isEnabled() and widget.window() is window:
            stops.append(widget.objectName() or widget.accessibleName() or type(widget).__name__)
        widget = widget.nextInFocusChain()
    return " → ".join(stops)


def palette_of(kind=None):
    palette = QApplication.palette(kind) if kind else QApplication.palette()
    groups = QPalette.ColorGroup.Active, QPalette.ColorGroup.Inactive, QPalette.ColorGroup.Disabled
    roles = [role for role in QPalette.ColorRole if role != QPalette.ColorRole.NColorRoles]
    return {role.name: " ".join(palette.color(group, role).name() for group in groups) for role in roles}
