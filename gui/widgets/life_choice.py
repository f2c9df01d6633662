"""Which life the charts of a pane show."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from palier.core.plumbing.i18n import _
from palier.core.sweeps import LifeKind
from palier.gui.widgets.basic import tip
from palier.report.formulas.tree import symbol_text
from palier.report.painting.canvas import font
from palier.report.plots.life import LIVES, life_name


class LifeChoice(QToolButton):
    """Small enough for the corner between a chart's axes: it shows the symbol, and its menu the names."""

    chosen = Signal()

    def __init__(self, kinds: Sequence[LifeKind], parent: QWidget) -> None:
        super().__init__(parent)
        self.kind: LifeKind = "running"
        self.choices: dict[LifeKind, QAction] = {}
        menu, group = QMenu(self), QActionGroup(self)
        for kind in kinds:
            action = self.choices[kind] = group.addAction(life_name(kind))
            action.setCheckable(True)
            action.setChecked(kind == self.kind)
            action.triggered.connect(partial(self._choose, kind))
            menu.addAction(action)
        self.setMenu(menu)
        self.setPopupMode(self.ToolButtonPopupMode.InstantPopup)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(_("Life that is plotted"))
        self.setToolTip(tip(_("Life that is plotted")))
        self.setStyleSheet("QToolButton::menu-indicator { image: none; width: 0 }")
        self.setFont(font())
        self.setFixedSize(54, 18)
        self._show_symbol()
        self.hide()

    def _choose(self, kind: LifeKind, _checked: bool = True) -> None:
        self.kind = kind
        self._show_symbol()
        self.chosen.emit()

    def _show_symbol(self) -> None:
        self.setText(f"{symbol_text(LIVES[self.kind][1])} ▾")
