"""Practice mode: one panel takes the place of all that could give a result away."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDialog, QMenu, QWidget

from palier.core import InputError
from palier.core.plumbing.i18n import _
from palier.gui.widgets.basic import ask

if TYPE_CHECKING:
    from palier.gui.window import Window

ATTEMPT = "attempt"
# Every other command is hidden, so that one added later cannot show a result by oversight.
_KEPT = ("new", "open", "recent", "examples", "guest", "quit", "manual", "about", "practise")
_KEPT_FAMILIES = ("language_", "theme_")


class Practice(QObject):
    """The attempt belongs to the document, and so outlives a window that is rebuilt in another language."""

    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self.panel: QWidget | None = None
        self._hidden: list[QAction] = []
        self._is_new_project = False
        self._document.discarded.connect(self._note_new_project)
        self._document.file_changed.connect(self._follow_file)
        if self._attempt() is not None:
            self.start()

    @property
    def active(self) -> bool:
        return self.panel is not None

    def toggle(self) -> None:
        if self.active:
            self.stop()
        else:
            self.start()

    def start(self) -> None:
        from palier.gui.practice.attempt import Attempt
        from palier.gui.practice.panel import PracticePanel

        try:
            attempt = self._document.findChild(Attempt, ATTEMPT) or Attempt(self._document, ATTEMPT)
        except InputError as error:
            self._tick()
            ask(self._window, _("This project cannot be practised.") + f"\n\n{error.reason}")
            return
        attempt.translate()
        self.panel = PracticePanel(attempt, self.stop)
        self._hide_results()
        self._window.cover_with(self.panel)
        self._tick()

    def stop(self) -> None:
        if (attempt := self._attempt()) is not None:
            attempt.setObjectName("")
            attempt.deleteLater()
        if self.panel is None:
            return
        self.panel = None
        for action in self._hidden:
            action.setVisible(True)
        self._window.uncover()
        self._tick()

    def _attempt(self) -> QObject | None:
        return self._document.findChild(QObject, ATTEMPT, Qt.FindChildOption.FindDirectChildrenOnly)

    def _tick(self) -> None:
        self._window.menus.actions["practise"].setChecked(self.active)

    def _hide_results(self) -> None:
        window = self._window
        for dialog in window.findChildren(QDialog):
            dialog.close()
        commands = [
            action
            for name, action in window.menus.actions.items()
            if name not in _KEPT and not name.startswith(_KEPT_FAMILIES)
        ]
        self._hidden = [
            own for own in (*commands, *(dock.toggleViewAction() for dock in window.docks)) if own.isVisible()
        ]
        for action in self._hidden:
            action.setVisible(False)
        for menu in window.menuBar().findChildren(QMenu, options=Qt.FindChildOption.FindDirectChildrenOnly):
            if menu.actions() and menu.isEmpty():
                self._hidden.append(menu.menuAction())
                menu.menuAction().setVisible(False)

    def _note_new_project(self) -> None:
        self._is_new_project = True

    def _follow_file(self) -> None:
        """Saving changes the file too, and must change nothing here."""
        if self._is_new_project:
            self._is_new_project = False
            self.stop()
            exercise = self._document.project.exercise
            if exercise and exercise.practice:
                self.start()
