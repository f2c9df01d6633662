"""Small widgets. Labels and messages are plain text, so that whatever a user typed stays text."""

import html
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QColor, QIcon, QPalette, QShowEvent, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMessageBox,
    QPushButton,
    QScrollArea,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from palier.gui.theme import ink
from palier.gui.widgets.tab_order import join_tab_order

Button = QMessageBox.StandardButton
AnyWidget = TypeVar("AnyWidget", bound=QWidget)
Item = QWidget | QLayout | None
_WIDEST_PANEL_PX = 400
_LAYOUT_REQUEST = QEvent.Type.LayoutRequest


def having(widget: AnyWidget, **properties: object) -> AnyWidget:
    """Set Qt properties. PySide's constructors take them too, but its type stubs know only a class's own."""
    for name, value in properties.items():
        getattr(widget, f"set{name[0].upper()}{name[1:]}")(value)
    return widget


def in_type(widget: AnyWidget, pixels: int = 0, bold: bool = False) -> AnyWidget:
    font = widget.font()
    font.setBold(bold)
    if pixels:
        font.setPixelSize(pixels)
    widget.setFont(font)
    return widget


def _fill(layout: QBoxLayout, items: tuple[Item, ...], margin: int) -> None:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(4)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item)


def row(*items: Item, margin: int = 0) -> QHBoxLayout:
    """None stands for a stretch."""
    layout = QHBoxLayout()
    _fill(layout, items, margin)
    return layout


def column(*items: Item, margin: int = 0) -> QVBoxLayout:
    layout = QVBoxLayout()
    _fill(layout, items, margin)
    return layout


def holding(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def tip(text: str) -> str:
    return f"<qt>{html.escape(text)}</qt>" if text else ""


def menu_text(text: str) -> str:
    return text.replace("&", "&&")


def button(text: str, action: Callable[[], object], help: str = "") -> QToolButton:
    made = QToolButton()
    made.setText(text)
    made.setToolTip(tip(help))
    made.setAccessibleName(help if len(text) < 2 else text)
    made.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
    made.clicked.connect(lambda: action())
    return made


class Note(QLabel):
    """A wrapped line of plain text that takes no room while it is empty."""

    def __init__(self, text: str = "", level: str = "faint") -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.setMinimumWidth(40)
        self._level = ""
        self.say(text, level)

    def say(self, text: str, level: str = "faint") -> None:
        if level != self._level:
            self._level, palette = level, self.palette()
            palette.setColor(QPalette.ColorRole.WindowText, QColor(getattr(ink(), level, ink().line)))
            self.setPalette(palette)
        if text != self.text():
            self.setText(text)
        if not text or self.parentWidget():
            self.setVisible(bool(text))


class Choice(QComboBox):
    """A list of values with their labels. The wheel scrolls the form, not the list, unless the list has the focus."""

    def __init__(self, labels: Mapping[Any, str] | None = None) -> None:
        super().__init__()
        self._labels: list[tuple[Any, str]] = []
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(1)
        self.offer(labels or {})

    def offer(self, labels: Mapping[Any, str]) -> None:
        if list(labels.items()) != self._labels:
            chosen, self._labels = self.value, list(labels.items())
            self.clear()
            self.addItems(list(labels.values()))
            self.choose(chosen if chosen in labels else next(iter(labels), None))

    @property
    def value(self) -> Any:
        return self._labels[self.currentIndex()][0] if 0 <= self.currentIndex() < len(self._labels) else None

    def choose(self, value: Any) -> None:
        self.setCurrentIndex(next((index for index, item in enumerate(self._labels) if item[0] == value), -1))
        if line := self.lineEdit():
            line.setCursorPosition(0)  # A long label shows its start.

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 24)
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()


class Tabs(QTabWidget):
    def __init__(self) -> None:
        super().__init__(documentMode=True)
        # Only the bar is a stop for Tab. The widget would hand the focus back to it, and Tab would go in circles.
        self.setFocusProxy(None)  # type: ignore[arg-type]
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)


class Later(QWidget):
    """A page that is built when it is first shown, which keeps the start quick."""

    def __init__(self, build: Callable[[], QWidget]) -> None:
        super().__init__()
        self._build = build
        self._content: QWidget | None = None
        self.setLayout(column())

    @property
    def content(self) -> QWidget:
        if self._content is None:
            self._content = self._build()
            layout = self.layout()
            assert layout is not None
            layout.addWidget(self._content)
            self._content.show()
        return self._content

    def showEvent(self, event: QShowEvent) -> None:
        self.content.show()
        super().showEvent(event)
        join_tab_order(self)


class Fold(QWidget):
    """What most users do not need, behind an arrow."""

    def __init__(self, title: str, build: Callable[[], QWidget]) -> None:
        super().__init__()
        self.page = Later(build)
        self.handle = button(title, self._toggle)
        self.handle.setAutoRaise(True)
        self.handle.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.handle.setIconSize(QSize(9, 9))
        self.setLayout(column(self.handle, self.page))
        self.set_open(False)

    def set_open(self, opened: bool) -> None:
        self.handle.setArrowType(Qt.ArrowType.DownArrow if opened else Qt.ArrowType.RightArrow)
        self.page.setVisible(opened)

    def retitle(self, title: str) -> None:
        if title != self.handle.text():
            self.handle.setText(title)
            self.handle.setAccessibleName(title)

    def _toggle(self) -> None:
        self.set_open(self.page.isHidden())


class Scrolled(QScrollArea):
    """Scrolls up and down only; the content takes the width that there is."""

    def __init__(self, layout: QLayout) -> None:
        self._least_size = QSize()
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setWidget(holding(layout))
        # The bar always has its room, so that the fields stay as they are. Disabled, it cannot be seen.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().rangeChanged.connect(self._show_bar)
        self._show_bar()

    def _show_bar(self) -> None:
        bar = self.verticalScrollBar()
        bar.setEnabled(bar.maximum() > 0)

    def minimumSizeHint(self) -> QSize:
        """As wide as its content, within reason: a number half scrolled out of sight reads as another."""
        content = self.widget()
        needed = content.minimumSizeHint().width() + self.verticalScrollBar().sizeHint().width() if content else 0
        return QSize(min(max(needed, 200), _WIDEST_PANEL_PX), 60)

    def event(self, event: QEvent) -> bool:
        # Any changed label asks, and passing that on would lay out the whole window.
        if event.type() == _LAYOUT_REQUEST and (needed := self.minimumSizeHint()) != self._least_size:
            self._least_size = needed
            self.updateGeometry()
        return super().event(event)


class Dialog(QDialog):
    """With an `accept_text` it has that button and Cancel; else only Close."""

    def __init__(self, parent: QWidget, title: str, size: tuple[int, int], accept_text: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        hidden = Qt.WidgetAttribute.WA_DontShowOnScreen
        self.setAttribute(hidden, parent.window().testAttribute(hidden))
        self.resize(QSize(*size).boundedTo(self.screen().availableSize() - QSize(20, 50)))
        standard = QDialogButtonBox.StandardButton
        self.buttons = QDialogButtonBox(standard.Ok | standard.Cancel if accept_text else standard.Close)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.main_button: QPushButton = self.buttons.button(standard.Ok if accept_text else standard.Close)
        self.main_button.setAutoDefault(bool(accept_text))
        for each in self.buttons.buttons():
            each.setIcon(QIcon())
        if accept_text:
            self.main_button.setText(accept_text)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        join_tab_order(self)

    def add_button(self, text: str, action: Callable[[], object]) -> QPushButton:
        made = self.buttons.addButton(text, QDialogButtonBox.ButtonRole.ActionRole)
        made.setAutoDefault(False)
        made.clicked.connect(lambda: action())
        return made


def ask(parent: QWidget | None, text: str, buttons: Mapping[Button, str] | None = None, details: str = "") -> Button:
    """The first button is the default; an empty label keeps Qt's own."""
    box = QMessageBox(QMessageBox.Icon.Warning, "Palier", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDetailedText(details)
    for standard, label in (buttons or {Button.Ok: ""}).items():
        added = box.addButton(standard)
        added.setIcon(QIcon())
        added.setText(label or added.text())
    box.setDefaultButton(next(iter(buttons or [Button.Ok])))
    answer = Button(box.exec())
    box.deleteLater()
    return answer
