"""The menus and the toolbar. Dialogs are imported when they are first opened, which keeps the start quick."""

import importlib
import sys
from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QDialog, QMenu, QToolButton

from palier import resources
from palier.core.elements import ELEMENTS, element_label
from palier.core.plumbing.i18n import _, language
from palier.gui import file_type
from palier.gui.choosers import export_table, held_back
from palier.gui.pictures import fill_picture_menu
from palier.gui.theme import THEMES, icon
from palier.gui.widgets.basic import in_type, menu_text
from palier.gui.widgets.verdict import VerdictLine
from palier.report.tables.results import spreadsheet_rows

if TYPE_CHECKING:
    from palier.gui.window import Window

Key = QKeySequence.StandardKey
_ABOUT_PROJECT = (
    "save", "save_as", "report", "drawings", "picture", "export", "keep", "variants", "next_panel",
    "previous_panel", "reset", "mend", "design", "rank", "compare", "exercise", "practise", "add_stage",
)  # fmt: skip
_OF_A_SHAFT, _OF_A_DRIVE = ("rank", "compare"), ("overview", "next_shaft")
# These dialogs work on the shaft that is open, or on the drive in its overview. The others take the whole project.
_OF_THE_SUBJECT = ("designer", "mender", "ranking", "compare", "drawings", "element")


class Menus(QObject):
    """`actions` holds each action under a name."""

    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self.actions: dict[str, QAction] = {}
        self._of_subject: set[str] = set()
        bar = window.menuBar()
        self._file(bar.addMenu(_("&File")))
        self._edit(bar.addMenu(_("&Edit")))
        self._view(bar.addMenu(_("&View")))
        self._tools(bar.addMenu(_("&Tools")))
        help_menu = bar.addMenu(_("&Help"))
        self._add(help_menu, "manual", _("Manual"), self._opener("manual", "Manual"), "F1")
        self._add(help_menu, "about", _("About Palier"), self._opener("manual", "About"))
        self._toolbar()
        window.document.file_changed.connect(self.open_lone_element)
        window.document.working_asked.connect(self.open_element_working)

    def _add(self, menu: QMenu, name: str, text: str, run: Callable[[], object], keys: Key | str = "") -> QAction:
        action = self.actions[name] = menu.addAction(text)
        action.triggered.connect(lambda: run())
        if keys:
            action.setShortcut(QKeySequence(keys))
        return action

    def _opener(self, module: str, name: str, *arguments: Any) -> Callable[[], Any]:
        def open_dialog() -> Any:
            kind = getattr(importlib.import_module(f"palier.gui.dialogs.{module}"), name)
            key = f"{name}{arguments}"
            dialog = next((own for own in self._window.findChildren(kind, key) if own.isVisible()), None)
            document = self._document
            if module in _OF_THE_SUBJECT:
                document = self._window.subject
                self._of_subject.add(key)
            dialog = dialog or kind(self._window, document, *arguments)
            dialog.setObjectName(key)
            dialog.addActions([self.actions[shared] for shared in ("undo", "redo", "save", "manual")])
            dialog.show()
            dialog.activateWindow()
            return dialog

        return open_dialog

    def run(self, name: str) -> None:
        self.actions[name].trigger()

    def close_dialogs_of_subject(self) -> None:
        for dialog in self._window.findChildren(QDialog):
            if dialog.objectName() in self._of_subject:
                dialog.close()

    def _submenu(self, menu: QMenu, name: str, text: str, fill: Callable[[QMenu], None]) -> None:
        submenu = menu.addMenu(text)
        submenu.aboutToShow.connect(partial(fill, submenu))
        self.actions[name] = submenu.menuAction()

    def _file(self, menu: QMenu) -> None:
        files = self._window.files
        self._add(menu, "welcome", _("Welcome page"), self._window.show_welcome, "Alt+Home")
        self._add(menu, "new", _("New"), files.new, Key.New)
        self._add(menu, "open", _("Open…"), files.choose_and_open, Key.Open)
        self._submenu(menu, "recent", _("Recent files"), self._fill_recent)
        self._add(
            menu, "examples", _("Examples") + "…", self._opener("gallery", "Gallery", files.open_example), "Ctrl+E"
        )
        menu.addSeparator()
        self._add(menu, "save", _("Save"), files.save, Key.Save)
        self._add(menu, "save_as", _("Save as…"), files.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self._add(menu, "report", _("Report…"), self._opener("report", "ReportDialog"), Key.Print)
        self._add(menu, "drawings", _("Workshop drawings…"), self._opener("drawings", "DrawingsDialog"), "Ctrl+D")
        self._submenu(menu, "picture", _("Picture"), lambda submenu: fill_picture_menu(submenu, self._window))
        self._add(menu, "export", _("Export the results…"), self._export)
        menu.addSeparator()
        guest = self._add(menu, "guest", _("Guest mode, for a shared PC"), self._switch_guest)
        guest.setCheckable(True)
        guest.setChecked(self._window.settings.guest)
        if sys.platform == "win32":
            self._add(menu, "file_type", _("Open projects by a double click…"), lambda: file_type.offer(self._window))
        self._add(menu, "quit", _("Quit"), self._window.close, "Ctrl+Q")

    def _edit(self, menu: QMenu) -> None:
        history = self._document.history
        # Some Linux desktops know only Ctrl+Shift+Z.
        redo_keys = list(dict.fromkeys([*QKeySequence.keyBindings(Key.Redo), QKeySequence("Ctrl+Y")]))
        for name, make, text, keys in (
            ("undo", history.createUndoAction, _("Undo"), QKeySequence.keyBindings(Key.Undo)),
            ("redo", history.createRedoAction, _("Redo"), redo_keys),
        ):
            action = self.actions[name] = make(self, text)
            action.setShortcuts(keys)
            menu.addAction(action)
        menu.addSeparator()
        stage = self._add(menu, "add_stage", _("Add a stage") + "…", self._opener("add_stage", "AddStageDialog"))
        stage.setToolTip(_("Drive another shaft by gears, a belt or a chain"))
        menu.addSeparator()
        variants = self._opener("variants", "Variants")
        self._add(menu, "keep", _("Keep as a variant"), lambda: variants().keep(), "Ctrl+K")
        compare = self._add(menu, "variants", _("Variants") + "…", variants, "Ctrl+Shift+K")
        compare.setToolTip(_("Keep up to four designs, and compare them side by side"))

    def _view(self, menu: QMenu) -> None:
        self._add(menu, "overview", _("The whole drive"), partial(self._document.open_shaft, None), "F7")
        self._add(menu, "next_shaft", _("Next shaft"), partial(self._window.go_to_shaft, 1), "F8")
        menu.addSeparator()
        menu.addActions([dock.toggleViewAction() for dock in self._window.docks])
        for name, text, step, keys in (
            ("next_panel", _("Next panel"), 1, "F6"),
            ("previous_panel", _("Previous panel"), -1, "Shift+F6"),
        ):
            self._add(menu, name, text, partial(self._window.go_to_panel, step), keys)
        self._add(menu, "reset", _("Reset the layout"), self._window.reset_layout)
        menu.addSeparator()
        self._options(menu.addMenu("Language / Langue"), "language", resources.LANGUAGES, language())
        self._options(
            menu.addMenu(_("Theme")),
            "theme",
            {key: _(label) for key, label in THEMES.items()},
            self._window.settings.text("theme"),
        )

    def _options(self, menu: QMenu, setting: str, labels: Mapping[str, str], present: str) -> None:
        group = QActionGroup(menu)
        for key, label in labels.items():
            action = group.addAction(
                self._add(menu, f"{setting}_{key}", label, partial(self._change_looks, setting, key))
            )
            action.setCheckable(True)
            action.setChecked(key == present)

    def _tools(self, menu: QMenu) -> None:
        design = self._add(menu, "design", _("Design it for me") + "…", self._design, "Ctrl+G")
        design.setToolTip(_("From the loads, the speed and the life to a whole design"))
        new_reducer = self._opener("reducer", "ReducerDialog", self._window.files.may_drop, True)
        reducer = self._add(menu, "reducer", _("Design a reducer") + "…", new_reducer)
        reducer.setToolTip(_("Gears, shafts and bearings, from three numbers."))
        self._add(menu, "mend", _("Mend it for me") + "…", self._mend, "Ctrl+M")
        self._add(menu, "rank", _("Rank the catalogue…"), self._opener("ranking", "RankingDialog"), "Ctrl+R")
        self._add(menu, "compare", _("Compare O with X…"), self._opener("compare", "Comparison"))
        self._add(menu, "own", _("Your own bearing tables…"), self._opener("own_bearings", "OwnBearings"))
        menu.addSeparator()
        self._add(menu, "exercise", _("Make an exercise") + "…", self._opener("exercise", "ExerciseDialog"))
        practise = self._add(menu, "practise", _("Practise the exercise"), lambda: self._window.practice.toggle())
        practise.setCheckable(True)
        menu.addSeparator()
        self._add(menu, "iso286", _("ISO 286 fit…"), self._opener("iso_fit", "FitTool"))
        for kind in ELEMENTS:
            self._add(menu, kind, _(element_label(kind)) + "…", self._opener("element", "ElementDialog", kind))

    def _design(self) -> None:
        if self._window.is_on_overview:
            self._opener("reducer", "ReducerDialog", self._window.files.may_drop)()
        else:
            self._opener("designer", "DesignerDialog")()

    def _mend(self) -> None:
        """If the open shaft is good, what is wrong lies elsewhere in its drive."""
        document = self._document
        if document.opened is not None and not document.stale:
            is_good = self._window.shaft.finished_results().verdict.level == "good"
            if is_good and document.finished_results().verdict.level != "good":
                document.open_shaft(None)
        self._opener("mender", "MenderDialog")()

    def offer(self) -> None:
        """The commands that are about the open project wait until it is in sight, and those about a shaft for one."""
        window, at_work = self._window, not self._window.welcome
        for name in _ABOUT_PROJECT:
            self.actions[name].setEnabled(at_work)
        docks = [dock.toggleViewAction() for dock in window.docks]
        for action in [self.actions[name] for name in _OF_A_SHAFT] + docks:
            action.setEnabled(at_work and not window.is_on_overview)
        for name in _OF_A_DRIVE:
            self.actions[name].setVisible(at_work and self._document.project.drive is not None)
        self.toolbar.setVisible(at_work)

    def _toolbar(self) -> None:
        bar = self.toolbar = self._window.addToolBar("Palier")
        bar.setObjectName("toolbar")
        bar.setMovable(False)
        bar.toggleViewAction().setVisible(False)
        bar.setIconSize(QSize(18, 18))
        for group, named in (
            (("welcome", "open", "save"), False),
            (("undo", "redo"), False),
            (("design", "variants", "picture", "report"), True),
        ):
            for name in group:
                self.actions[name].setIcon(icon(name))
                bar.addAction(self.actions[name])
                if named and isinstance(button := bar.widgetForAction(self.actions[name]), QToolButton):
                    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
                    button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
            bar.addSeparator()
        self.verdict = bar.addWidget(in_type(VerdictLine(self._document), bold=True))
        self.verdict.setVisible(False)

    def _fill_recent(self, menu: QMenu) -> None:
        menu.clear()
        for path in self._window.settings.recent:
            menu.addAction(menu_text(str(path)), partial(self._window.files.open, path))
        if menu.isEmpty():
            menu.addAction(_("No recent file")).setEnabled(False)

    def _export(self) -> None:
        document = self._document
        if not held_back(self._window, document.on_hold):
            export_table(self._window, document.project.title, spreadsheet_rows(document.advised_results()))

    def _switch_guest(self) -> None:
        self._window.settings.set_guest(self.actions["guest"].isChecked())
        self._document.changed.emit()

    def _change_looks(self, setting: str, value: str) -> None:
        self._window.settings.set(**{setting: value})
        self._window.looks_changed.emit()

    def open_element_working(self, topic: str, where: str, symbol: str) -> None:
        """A machine element shows its working in its own dialog."""
        if topic in ELEMENTS and getattr(self._window.subject.project, topic):
            self._opener("element", "ElementDialog", topic)().show_working(where, symbol)

    def open_lone_element(self) -> None:
        """A project with machine elements but no bearing is about them, and the main window shows none of them."""
        project = self._document.project
        has_bearing = project.drive or any(support.bearing for support in project.support)
        for kind in [kind for kind in ELEMENTS if getattr(project, kind) and not has_bearing][:1]:
            self.actions[kind].trigger()
