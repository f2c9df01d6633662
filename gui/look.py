"""The style sheet: flat, with few lines, and colour only where it means something."""

from string import Template

from palier import resources
from palier.report.painting.canvas import Ink

_SHEET = Template("""
QMainWindow::separator, QSplitter::handle { background: $rule; width: 1px; height: 1px; }
QMenuBar { background: $panel; }
QMenuBar::item { padding: 3px 8px; background: transparent; }
QMenuBar::item:selected { background: $hover; border-radius: 4px; }
QToolBar { background: $panel; border: 0; border-bottom: 1px solid $rule; padding: 0 4px 2px; spacing: 2px; }
QToolBar::separator { background: $rule; width: 1px; margin: 5px 4px; }

QToolButton, QPushButton { background: $field; border: 1px solid $edge; border-radius: 4px; padding: 1px; }
QPushButton { padding: 4px 14px; }
QToolButton[autoRaise="true"] { background: transparent; border-color: transparent; }
QToolButton:hover, QPushButton:hover { background: $hover; }
QToolButton:checked, QToolButton:pressed, QPushButton:pressed { background: $chosen; }
QToolButton:focus, QPushButton:focus { border-color: $accent; }
QToolButton:disabled, QPushButton:disabled { background: transparent; color: $off; }
QToolButton::menu-indicator { image: none; }
QPushButton:default:enabled { background: $accent; border-color: $accent; color: $paper; }
QPushButton:default:focus { border-color: $line; }

QLineEdit, QComboBox { background: $field; border: 1px solid $edge; border-radius: 4px; }
QLineEdit, QComboBox { padding: 1px 2px; min-height: 18px; }
QLineEdit:focus, QComboBox:focus { border-color: $accent; }
QLineEdit:disabled, QComboBox:disabled { background: transparent; }
QComboBox QLineEdit, QAbstractSpinBox QLineEdit { border: 0; padding: 0; }
QComboBox::drop-down { border: 0; width: 16px; }
QComboBox::down-arrow { image: url("$chevron"); width: 11px; height: 11px; }
QTableView QLineEdit { border-radius: 0; padding: 0; min-height: 0; }

QTabWidget::pane { border: 0; border-top: 1px solid $rule; top: -1px; }
QTabBar { qproperty-drawBase: 0; }
QTabBar::tab { background: transparent; color: $faint; padding: 4px 5px; }
QTabBar::tab { border: 0; border-bottom: 2px solid transparent; }
QTabBar::tab:hover { color: $line; }
QTabBar::tab:selected { color: $line; border-bottom-color: $accent; }
QTabBar::tab:selected:focus { background: $chosen; }

QTableView { border: 0; }
QTableView::indicator:unchecked, QTreeView::indicator:unchecked { background: $field; border: 1px solid $edge; }
QHeaderView { background: transparent; }
QHeaderView::section { background: $panel; color: $faint; border: 0; border-bottom: 1px solid $rule; padding: 2px 3px; }

QScrollBar { background: transparent; border: 0; }
QScrollBar:vertical { width: 9px; }
QScrollBar:horizontal { height: 9px; }
QScrollBar::handle { background: $edge; border-radius: 3px; margin: 1px; min-height: 24px; min-width: 24px; }
QScrollBar::handle:vertical { min-width: 0; }
QScrollBar::handle:horizontal { min-height: 0; }
QScrollBar::handle:disabled { background: transparent; }
QScrollBar::handle:hover { background: $faint; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: transparent; }
""")
_LIGHT = {"panel": "#f6f7f9", "rule": "#dde1e6", "edge": "#c3cad3", "hover": "#e9edf2", "chosen": "#dbe8f8"}
_DARK = {"panel": "#252a30", "rule": "#3a424c", "edge": "#535e6b", "hover": "#343b44", "chosen": "#32475f"}


def panel_colour(dark: bool) -> str:
    return (_DARK if dark else _LIGHT)["panel"]


def style_sheet(ink: Ink, dark: bool) -> str:
    return _SHEET.substitute(
        _DARK if dark else _LIGHT,
        field=ink.paper,
        paper=ink.paper,
        line=ink.line,
        faint=ink.faint,
        off="#77818c" if dark else "#9aa3ad",
        accent=ink.series[0],
        chevron=resources.icon_file("chevron").as_posix(),
    )
