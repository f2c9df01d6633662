"""The main window: the welcome page, the overview of a drive, or the docks round the drawing and its tabs."""

from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSize, Qt, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QResizeEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QSplitter, QStackedWidget, QWidget

from palier.core.plumbing.i18n import _
from palier.gui.document import Document
from palier.gui.files import Files
from palier.gui.layout import NARROW_PX, Docks
from palier.gui.menus import Menus
from palier.gui.pictures import WindowSource, offer_blocks
from palier.gui.practice.mode import Practice
from palier.gui.settings import Settings
from palier.gui.welcome import Welcome
from palier.gui.widgets.basic import column, holding
from palier.gui.widgets.tab_order import focus_next_panel

if TYPE_CHECKING:
    from palier.gui.centre.drawing import Drawing
    from palier.gui.centre.tabs import ResultTabs
    from palier.gui.docks.arrangement import ArrangementDock
    from palier.gui.docks.fits import FitsDock
    from palier.gui.docks.life import LifeDock
    from palier.gui.docks.loads import LoadsDock
    from palier.gui.drive.bar import ShaftBar
    from palier.gui.drive.overview import Overview
    from palier.gui.open_shaft import OpenShaft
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
        self._over_centre = column(self._centre)
        self._over_centre.setSpacing(0)
        self._pages.addWidget(holding(self._over_centre))
        self._cover: QWidget | None = None
        self._shown: tuple[bool, str | None] | None = None
        """Whether it shows a drive, and which shaft of it."""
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
            self._follow_opened()

    @cached_property
    def shaft(self) -> "OpenShaft":
        """What the docks work on."""
        from palier.gui.open_shaft import OpenShaft

        shaft = OpenShaft.of(self.document)
        shaft.working_asked.connect(self.menus.open_element_working)
        shaft.stage_asked.connect(self._show_stage)
        shaft.drive_asked.connect(self._show_form)
        return shaft

    @property
    def is_on_overview(self) -> bool:
        return self.document.project.drive is not None and self.document.opened is None

    @property
    def subject(self) -> Document:
        """The shaft that is in the docks, or else the whole drive."""
        return self.document if self.is_on_overview else self.shaft

    @cached_property
    def overview(self) -> "Overview":
        from palier.gui.drive.overview import Overview

        overview = Overview(self.document)
        overview.command_asked.connect(self.menus.run)
        offer_blocks(overview.forms, partial(self._excerpt, "drive"), lambda: _("Drive"))
        offer_blocks(overview.verdict, partial(self._excerpt, "verdict"), lambda: _("Verdict"))
        self._pages.addWidget(overview)
        return overview

    @cached_property
    def bar(self) -> "ShaftBar":
        from palier.gui.drive.bar import ShaftBar

        bar = ShaftBar(self.document)
        self._over_centre.insertWidget(0, bar)
        self._over_centre.setStretch(1, 1)
        return bar

    def _show_stage(self, name: str) -> None:
        self.overview.show_stage(name)

    def _show_form(self, key: str) -> None:
        self.overview.show_form(key)

    @cached_property
    def arrangement(self) -> "ArrangementDock":
        from palier.gui.docks.arrangement import ArrangementDock

        return self._docks.fill("arrangement", ArrangementDock(self.shaft))

    @cached_property
    def loads(self) -> "LoadsDock":
        from palier.gui.docks.loads import LoadsDock

        return self._docks.fill("loads", LoadsDock(self.shaft))

    @cached_property
    def life(self) -> "LifeDock":
        from palier.gui.docks.life import LifeDock

        life = LifeDock(self.shaft)
        life.mend.clicked.connect(self.menus.actions["mend"].trigger)
        return self._docks.fill("life", life)

    @cached_property
    def fits(self) -> "FitsDock":
        from palier.gui.docks.fits import FitsDock

        return self._docks.fill("review", FitsDock(self.shaft))

    @cached_property
    def drawing(self) -> "Drawing":
        from palier.gui.centre.drawing import Drawing

        drawing = Drawing(self.shaft)
        drawing.addAction(self.menus.actions["drawings"])
        self._centre.addWidget(drawing)
        return drawing

    @cached_property
    def tabs(self) -> "ResultTabs":
        from palier.gui.centre.tabs import ResultTabs

        tabs = ResultTabs(self.shaft)
        tabs.step_chosen.connect(self.drawing.show_step)
        tabs.drawings_asked.connect(self.menus.actions["drawings"].trigger)
        tabs.enlarge.toggled.connect(lambda larger: self._centre.setSizes(_ENLARGED if larger else _USUAL))
        self._centre.addWidget(tabs)
        self._centre.setSizes(_USUAL)
        self._centre.restoreState(self._saved("centre"))
        self._centre.setHandleWidth(1)
        return tabs

    def panels(self) -> list[QWidget]:
        """Those that are in sight, unless a page covers them."""
        if self.is_on_overview:
            return self.overview.panels()
        panels = [getattr(self, name) for name in PANELS]
        return panels if self.document.opened is None else [self.bar, *panels]

    def _excerpt(self, dock: str) -> list["Block"]:
        from palier.gui.docks.excerpts import EXCERPTS

        return EXCERPTS[dock](self.subject)

    def why_held(self) -> str:
        """Why nothing in it may be copied or saved; empty if it may. Pending results are waited for."""
        self.subject.finished_results()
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
        for signal in (self.document.changed, self.document.opened_changed):
            signal.connect(self._follow_opened)
        self.document.history.cleanChanged.connect(self._mark_clean)

    @property
    def docks(self) -> list[QDockWidget]:
        return self._docks.all

    @property
    def welcome(self) -> Welcome | None:
        return self._cover if isinstance(self._cover, Welcome) else None

    def show_welcome(self) -> None:
        if not self.welcome:
            self.practice.stop()
            self.cover_with(Welcome(self, self.document.in_use))
            self.menus.offer()
            self._retitle()

    def leave_welcome(self) -> None:
        if self.welcome:
            self.uncover()
            self._retitle()

    def cover_with(self, page: QWidget) -> None:
        """It takes the place of the docks, the drawing and the tabs."""
        self._cover, self._shown = page, None
        self._docks.hide()
        self.menus.verdict.setVisible(False)
        self._pages.setCurrentIndex(self._pages.addWidget(page))
        page.setFocus()

    def uncover(self) -> None:
        page, self._cover = self._cover, None
        assert page
        self._follow_opened()
        self._pages.removeWidget(page)
        page.deleteLater()

    def _follow_opened(self) -> None:
        """The overview of a drive, or the docks."""
        before, shown = self._shown, (self.document.project.drive is not None, self.document.opened)
        if self._cover or shown == before:
            return
        self._shown, (is_drive, opened) = shown, shown
        self.panels()
        if before:
            self.menus.close_dialogs_of_subject()
        if is_drive or "bar" in vars(self):
            self.bar.setVisible(opened is not None)
        if self.is_on_overview:
            self._docks.hide()
            self._pages.setCurrentWidget(self.overview)
            self.overview.setFocus()
        elif self._docks.hidden:
            self._pages.setCurrentIndex(0)
            self.menus.verdict.setVisible(True)  # Until its dock says that it is in sight.
            self._docks.show()
            self.arrangement.supports.view.setFocus()
        self._place_verdict()
        self.menus.offer()

    def _place_verdict(self) -> None:
        """In a narrow window, that of a drive is in the toolbar."""
        if self.document.project.drive and not self._cover:
            is_narrow = self.width() < NARROW_PX
            self.menus.verdict.setVisible(is_narrow)
            self.bar.verdict.setVisible(not is_narrow)

    def _keep_verdict_in_sight(self, in_its_dock: bool) -> None:
        """A drive's has its own places."""
        if not self.document.project.drive:
            self.menus.verdict.setVisible(not (in_its_dock or self._docks.hidden))

    def go_to_shaft(self, step: int) -> None:
        names, opened = list(self.document.project.shafts), self.document.opened
        if names:
            self.overview.open_shaft(names[0 if opened is None else (names.index(opened) + step) % len(names)])

    def go_to_panel(self, step: int) -> None:
        focus_next_panel(self.panels(), step)

    def reset_layout(self) -> None:
        if self.is_on_overview:
            self.overview.reset_layout()
            return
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
        self._place_verdict()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()[:1]))

    def dropEvent(self, event: QDropEvent) -> None:
        self.files.open(Path(event.mimeData().urls()[0].toLocalFile()))

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_drop())
        if event.isAccepted():
            self.remember_layout()
            self.closed.emit()
