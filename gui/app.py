"""Starting and ending the application."""

import sys
from pathlib import Path

from PySide6.QtCore import QLocale, QObject, QSettings, Qt, QTimer
from PySide6.QtWidgets import QApplication, QLabel
from shiboken6 import isValid

from palier import resources
from palier.catalog.store import user_folder
from palier.core import Results
from palier.core.advice.starts import new_project
from palier.core.plumbing.i18n import _, language
from palier.gui.background.worker import worker
from palier.gui.document import Document
from palier.gui.file_type import offer_once
from palier.gui.mishaps import Mishaps
from palier.gui.qt_language import use_qt_language
from palier.gui.recovery import Recovery
from palier.gui.settings import Settings
from palier.gui.theme import icon, use_theme
from palier.gui.warming import warm_up
from palier.gui.widgets.basic import Button, ask
from palier.gui.window import Window
from palier.report.language import use_language
from palier.report.painting.qt import Application, application

# The size of text, in pixels, that the layout is made for: 9 points at 96 dpi.
_TEXT_PX = 12
_QUIET_MS = 100


class App(QObject):
    """What outlives a change of language: the document, its recovery copy and the settings."""

    def __init__(
        self,
        qt: QApplication,
        settings: Settings,
        asked_language: str | None = None,
        shown: bool = True,
        welcome: bool = True,
    ) -> None:
        super().__init__()
        self._shown = shown
        self._qt, self.settings = qt, settings
        if sys.platform == "linux" and qt.font().pixelSize() != _TEXT_PX:
            font = qt.font()
            font.setPixelSize(_TEXT_PX)
            qt.setFont(font)
        self._dress(asked_language or settings.text("language") or QLocale.system().name()[:2])
        qt.setWindowIcon(icon("palier", 128))
        blank = new_project()
        self.document = Document(blank, Results(project=blank))
        self.recovery = Recovery(self.document)
        self._recovery_failure = ""
        self.recovery.written.connect(self._tell_of_recovery)
        self.window = self._open_window(welcome)
        if isinstance(qt, Application):
            qt.file_asked.connect(self._open_when_free)

    def _dress(self, code: str) -> None:
        use_language(code if code in resources.LANGUAGES else "en")
        use_qt_language(self._qt, language())
        use_theme(self._qt, self.settings.text("theme"))

    def _open_window(self, welcome: bool) -> Window:
        window = Window(self.document, self.settings, welcome)
        window.looks_changed.connect(self._rebuild, Qt.ConnectionType.QueuedConnection)
        window.closed.connect(self._leave)
        window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen, not self._shown)
        window.show()
        return window

    def _rebuild(self) -> None:
        old = self.window
        old.remember_layout()
        welcome = old.welcome is not None
        self._dress(self.settings.text("language") or language())
        self.document.translate()
        self.window = self._open_window(welcome)
        self._tell_of_recovery(self._recovery_failure)
        old.hide()
        old.deleteLater()

    def _tell_of_recovery(self, failure: str) -> None:
        """In a bar under the window, since a dialog would take the keys of someone who is typing."""
        self._recovery_failure = failure
        if not isValid(self.window):  # The writer's last word may come after the window has gone.
            return
        label = self.window.findChild(QLabel, "recovery")
        if label is None:
            if not failure:
                return
            label = QLabel(textFormat=Qt.TextFormat.PlainText)
            label.setMinimumWidth(1)  # A long cause is cut, and does not widen the window.
            label.setObjectName("recovery")
            self.window.statusBar().addPermanentWidget(label, 1)
        warning = _("Save often: the recovery copy cannot be written ({cause}).")
        label.setText("⚠ " + warning.format(cause=failure))
        self.window.statusBar().setVisible(bool(failure))

    def _open_when_free(self, name: str) -> None:
        """macOS may hand over a file while a question is on screen."""
        if QApplication.activeModalWidget():
            QTimer.singleShot(200, self, lambda: self._open_when_free(name))
        else:
            self.window.files.open(Path(name))

    def _leave(self) -> None:
        self.recovery.close()
        if self.settings.guest:
            # Qt's own file dialog keeps a history of folders.
            QSettings(QSettings.Scope.UserScope, "QtProject").remove("FileDialog")

    def begin(self, path: Path | None) -> None:
        """Offer the work that a crash left, else open the file that was asked for."""
        self.recovery.clear_leftovers()
        for orphan in self.recovery.orphans():
            name = orphan.origin.name if orphan.origin else orphan.project.title or _("Untitled")
            question = _("Palier stopped before “{name}” was saved. Recover that work?").format(name=name)
            answer = ask(
                self.window, question, {Button.Yes: _("Recover"), Button.Discard: "", Button.Cancel: _("Later")}
            )
            if answer == Button.Yes:
                self.recovery.adopt(orphan)
                return
            if answer == Button.Discard:
                self.recovery.discard(orphan)
        if path:
            self.window.files.open(path)
        if not self.document.in_use:
            self.window.show_welcome()

    def catch_mishaps(self) -> None:
        sys.excepthook = Mishaps(
            lambda: None if self.settings.guest else user_folder() / "palier.log", lambda: self.window.files.save_as()
        )


def run(path: Path | None, asked_language: str | None, guest: bool) -> int:
    qt = application(on_screen=True)
    app = App(qt, Settings(guest), asked_language, welcome=path is None)
    app.catch_mishaps()

    def begin() -> None:
        if path:
            worker().start()
        QTimer.singleShot(_QUIET_MS, lambda: warm_up(app, lambda: app.window))
        app.begin(path)
        if sys.platform == "win32":
            offer_once(app.window, app.settings)

    QTimer.singleShot(0, begin)
    qt.aboutToQuit.connect(worker().stop)
    return qt.exec()
