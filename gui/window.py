"""The main window: the welcome page, or the docks round the drawing and its tabs."""

from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSize, Qt, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QSplitter, QStackedWidget, QWidget

from palier.core.plumbing.i18n import _
from palier.gui.document import Document
from palier.gui.files import Files
from palier.gui.layout import Docks
from palier.gui.menus import Menus
from palier.gui.pictures import WindowSource, offer_blocks
from palier.gui.practice.mode import Practice
from palier.gui.settings import Settings
from palier.gui.welcome import Welcome
from palier.gui.widgets.tab_order import focus_next_panel

if TYPE_CHECKING:
    from palier.gui.centre.drawing import Drawing
    from palier.gui.centre.tabs import ResultTabs
    from palier.gui.docks.arrangement import ArrangementDock
    from palier.gui.docks.fits import FitsDock
    from palier.gui.docks.life import LifeDock
    from palier.gui.docks.loads import LoadsDock
    from palier.report.pages.blocks import Block

# In the order of the Tab key. Each is imported and built when first used, so that the welcome page waits for none.
PANELS = ("arrangement", "loads", "drawing", "tabs", "life", "fits")
_SIZE, _LEAST_SIZE, _TITLE_BAR = QSize(1366, 740), QSize(840, 440), QSize(0, 32)
# Shares of the height: the section's and the tabs', as they usually are and with the tabs enlarged.
_USUAL, _ENLARGED = [6900, 3100], [3000, 7000]


class Window(QMainWindow):
    looks_changed = Signal()
    """The language or the theme was changed, so the window must be built anew."""
    closed = Signal()

    def __init__(self, document: Document, settings: Settings, welcome: bool = False) -> None:
        super().__init__()
        self.document, self.settings = document, settings
        self.files, self.picture = Files(self, document, settings), WindowSource(self)
        titles = {"arrangement": _("Arrangement"), "loads": _("Loads"), "life": _("Life")}
        self._docks = Docks(self, titles | {"review": _("Fits and clearance")})
        self._centre, self._pages = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False), QStackedWidget()
        self._pages.addWidget(self._centre)
        self.setCentralWidget(self._pages)
        # Smaller than two columns of docks need, so that a window can shrink past the width at which they become one.
        self.setMinimumSize(_LEAST_SIZE)
        self.resize(_SIZE.boundedTo(self.screen().availableSize() - _TITLE_BAR))
        self.menus = Menus(self)
        self._restore()
        self._connect()
        self.practice = Practice(self)
        self._retitle()
        if welcome:
            self.show_welcome()
        else:
            self.panels()

    @cached_property
    def arrangement(self) -> "ArrangementDock":
        from palier.gui.docks.arrangement import ArrangementDock

        return self._docks.fill("arrangement", ArrangementDock(self.document))

    @cached_property
    def loads(self) -> "LoadsDock":
        from palier.gui.docks.loads import LoadsDock

        return self._docks.fill("loads", LoadsDock(self.document))

    @cached_property
    def life(self) -> "LifeDock":
        from palier.gui.docks.life import LifeDock

        life = LifeDock(self.document)
        life.mend.clicked.connect(self.menus.actions["mend"].trigger)
        return self._docks.fill("life", life)

    @cached_property
    def fits(self) -> "FitsDock":
        from palier.gui.docks.fits import FitsDock

        return self._docks.fill("review", FitsDock(self.document))

    @cached_property
    def drawing(self) -> "Drawing":
        from palier.gui.centre.drawing import Drawing

        drawing = Drawing(self.document)
        drawing.addAction(self.menus.actions["drawings"])
        self._centre.addWidget(drawing)
        return drawing

    @cached_property
    def tabs(self) -> "ResultTabs":
        from palier.gui.centre.tabs import ResultTabs

        tabs = ResultTabs(self.document)
        tabs.step_chosen.connect(self.drawing.show_step)
        tabs.drawings_asked.connect(self.menus.actions["drawings"].trigger)
        tabs.enlarge.toggled.connect(lambda larger: self._centre.setSizes(_ENLARGED if larger else _USUAL))
        self._centre.addWidget(tabs)
        self._centre.setSizes(_USUAL)
        self._centre.restoreState(self._saved("centre"))
        self._centre.setHandleWidth(1)
        return tabs

    def panels(self) -> list[QWidget]:
        return [getattr(self, name) for name in PANELS]

    def _excerpt(self, dock: str) -> list["Block"]:
        from palier.gui.docks.excerpts import EXCERPTS

        return EXCERPTS[dock](self.document)

    def why_held(self) -> str:
        """Why nothing in it may be copied or saved; empty if it may. Pending results are waited for."""
        self.document.finished_results()
        return self.document.on_hold

    def _connect(self) -> None:
        for dock in self.docks:
            offer_blocks(dock, partial(self._excerpt, dock.objectName()), dock.windowTitle)
        self.setAcceptDrops(True)
        self.docks[2].visibilityChanged.connect(self._keep_verdict_in_sight)
        self.document.changed.connect(self._retitle)
        self.document.file_changed.connect(self._retitle)
        self.document.changing.connect(self.leave_welcome)
        self.document.history.cleanChanged.connect(self._mark_clean)

    @property
    def docks(self) -> list[QDockWidget]:
        return self._docks.all

    @property
    def welcome(self) -> Welcome | None:
        page = self._pages.currentWidget()
        return page if isinstance(page, Welcome) else None

    def show_welcome(self) -> None:
        if not self.welcome:
            self.practice.stop()
            self.cover_with(Welcome(self, self.document.in_use))
            self.menus.offer_on_welcome(True)
            self._retitle()

    def leave_welcome(self) -> None:
        if self.welcome:
            self.uncover()
            self.menus.offer_on_welcome(False)
            self._retitle()

    def cover_with(self, page: QWidget) -> None:
        """It takes the place of the docks, the drawing and the tabs."""
        self._docks.hide()
        self.menus.verdict.setVisible(False)
        self._pages.setCurrentIndex(self._pages.addWidget(page))
        page.setFocus()

    def uncover(self) -> None:
        page = self._pages.currentWidget()
        assert page
        self.panels()
        self._pages.removeWidget(page)
        page.deleteLater()
        self.menus.verdict.setVisible(True)  # Until its dock says that it is in sight.
        self._docks.show()
        self.arrangement.supports.view.setFocus()

    def _keep_verdict_in_sight(self, in_its_dock: bool) -> None:
        self.menus.verdict.setVisible(not (in_its_dock or self._docks.hidden))

    def go_to_panel(self, step: int) -> None:
        focus_next_panel(self.panels(), step)

    def reset_layout(self) -> None:
        self._docks.reset()
        self.tabs.enlarge.setChecked(False)
        self._centre.setSizes(_USUAL)

    def _saved(self, key: str) -> QByteArray:
        return QByteArray.fromBase64(self.settings.text(key).encode())

    def _restore(self) -> None:
        self.restoreGeometry(self._saved("geometry"))
        self._docks.reset()
        if docks := self._saved("docks"):
            self._docks.restore(docks)

    def remember_layout(self) -> None:
        states = {"geometry": self.saveGeometry(), "docks": self._docks.state()}
        if self._centre.isVisible() and not self.tabs.enlarge.isChecked():
            states["centre"] = self._centre.saveState()
        self.settings.set(**{key: bytes(state.toBase64().data()).decode() for key, state in states.items() if state})

    def _mark_clean(self, clean: bool) -> None:
        self.setWindowModified(not clean)

    def _retitle(self) -> None:
        document = self.document
        parts = [document.path.name if document.path else "", document.project.title]
        name = (" – ".join(filter(None, parts)) or _("Untitled")).replace("[*]", "")
        title = f"{name}[*] – Palier" if document.in_use or not self.welcome else "Palier[*]"
        title += f" ({_('guest')})" if self.settings.guest else ""
        if title != self.windowTitle():
            self.setWindowTitle(title)
        if document.modified != self.isWindowModified():
            self.setWindowModified(document.modified)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._docks.follow_width()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()[:1]))

    def dropEvent(self, event: QDropEvent) -> None:
        self.files.open(Path(event.mimeData().urls()[0].toLocalFile()))

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_drop())
        if event.isAccepted():
            self.remember_layout()
            self.closed.emit()
