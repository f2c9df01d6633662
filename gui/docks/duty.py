"""The table of duty steps: typed, pasted or imported."""

from functools import partial
from operator import attrgetter

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence, QShortcut
from PySide6.QtWidgets import QMenu, QToolButton

from palier.core import DutyStep
from palier.core.model.factors import factor_label, factor_names, load_names
from palier.core.plumbing.i18n import N_, _
from palier.core.plumbing.labels import label_of
from palier.core.plumbing.schema import specs
from palier.gui.document import Document
from palier.gui.widgets.basic import Note, Scrolled, button, column, holding, menu_text, row
from palier.gui.widgets.rows import Column, Rows
from palier.gui.widgets.set_by_drive import SetByDrive

_TITLES = {"time_share": N_("Time"), "revolution_share": N_("Turns"), "scale": N_("Factor")}
_SHARES = ("time_share", "revolution_share")
_LOADS = ("scale", "torque_Nm", "power_W", "Fr_N", "Fa_N")
_OF_ONE_SHAFT = ("Fr_N", "Fa_N", "oscillation_deg")
_FACTOR = "factors."


def _key_of(own: Column) -> str:
    return ".".join(map(str, own.path))


def _keys_with_values(steps: tuple[DutyStep, ...]) -> set[str]:
    keys = {
        key
        for key, spec in specs(DutyStep).items()
        if list(map(attrgetter(spec.name), steps)).count(spec.default) < len(steps)
    }
    return keys | {_FACTOR + name for name in factor_names(steps if "factors" in keys else ())}


class DutyPage(Scrolled):
    """It shows the columns that hold something, the usual ones, and those asked for in its menu.

    Each load that has a name is offered a column for its factor.
    """

    def __init__(self, document: Document) -> None:
        self._document = document
        keys = sorted((key for key in specs(DutyStep) if key != "factors"), key=lambda key: key not in _SHARES)
        self._asked: set[str] = set()
        self._filled: tuple[tuple[DutyStep, ...], set[str]] = ((), set())
        self._usual = [Column(key, 0, _(_TITLES[key]) if key in _TITLES else "") for key in keys]
        self.steps = Rows(document, "duty", self._usual, most_shown=8)
        self.steps.view.verticalHeader().show()
        self.add = button(_("Add a step"), self._add)
        chooser = button(_("Columns"), lambda: None)
        chooser.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._menu = QMenu(chooser)
        chooser.setMenu(self._menu)
        self.columns = {key: self._offer(key, label_of(specs(DutyStep)[key])) for key in keys}
        self._menu.addSeparator()
        self._hint = self._menu.addAction(_("Name a load to give it a factor of its own"))
        self._hint.setEnabled(False)
        buttons = row(self.add, button("−", self.steps.remove, _("Remove")), None, chooser)
        sources = row(
            button(_("Paste"), self.paste, _("Paste cells copied from a spreadsheet")),
            button(_("Import…"), self._import),
            None,
        )
        note = Note(
            _("Each step has a share, a speed and a scale on the loads. Columns offers other ways to give them.")
        )
        self._of_its_own = holding(column(note, buttons)), holding(sources)
        text = _("The drive sets this shaft's steps, from its own duty cycle.")
        drive = SetByDrive(document, text, {"duty": _("Duty cycle of the drive…")})
        super().__init__(column(drive, self._of_its_own[0], self.steps, self._of_its_own[1], None, margin=4))
        QShortcut(
            QKeySequence.StandardKey.Paste, self.steps.view, self.paste, context=Qt.ShortcutContext.WidgetShortcut
        )
        document.discarded.connect(self._start_afresh)
        document.changed.connect(self._follow)
        document.stale_changed.connect(self._follow)
        self._follow()

    def _offer(self, key: str, label: str) -> QAction:
        action = self._menu.addAction(menu_text(label))
        action.setCheckable(True)
        action.triggered.connect(partial(self._ask, key))
        return action

    def _offer_factors(self, names: list[str]) -> None:
        columns = [*self._usual, *(Column("factors", 0, f"k {name}", name=name) for name in names)]
        if columns != self.steps.model.columns:
            for key in [key for key in self.columns if key.startswith(_FACTOR)]:
                self._menu.removeAction(action := self.columns.pop(key))
                action.deleteLater()
            self.columns |= {_FACTOR + name: self._offer(_FACTOR + name, factor_label(name)) for name in names}
            self._hint.setVisible(not names)
            self.steps.set_columns(columns)

    def _add(self) -> None:
        """Like the last step, so that it is given in the same way."""
        steps = self._document.project.duty
        self.steps.append(steps[-1].replace() if steps else DutyStep(**DutyStep.starter))

    def _ask(self, key: str, *_checked: bool) -> None:
        self._asked ^= {key}
        self._follow()

    def _start_afresh(self) -> None:
        self._asked = set()

    def _needed(self) -> set[str]:
        document, project = self._document, self._document.project
        if self._filled[0] is not project.duty:
            self._filled = project.duty, _keys_with_values(project.duty)
        faults = (*document.state.refused, *(error.path for error in document.results.errors))
        needed = {
            "speed_rpm",
            *self._filled[1],
            *(".".join(map(str, path[2:])) for path in faults if path[:1] == ("duty",)),
        }
        if needed.isdisjoint(_SHARES):
            needed.add("time_share")
        if needed.isdisjoint(_LOADS):
            needed.add("scale")
        if project.arrangement and project.arrangement.kind == "single" and not project.load:
            needed |= {"Fr_N", "Fa_N"}
        return needed

    def _follow(self) -> None:
        needed, view, project = self._needed(), self.steps.view, self._document.project
        held = set(needed)
        for part in self._of_its_own:
            part.setHidden(self._document.is_set_by_drive(("duty",)))
        if view.state() == view.State.EditingState:
            # A column must not vanish under the cursor when its last value is rubbed out.
            self._asked.add(editing := _key_of(self.steps.model.columns[view.currentIndex().column()]))
            held.add(editing)
        # A factor whose load is missing keeps its column, where it can be rubbed out.
        orphans = sorted(key.removeprefix(_FACTOR) for key in held if key.startswith(_FACTOR))
        self._offer_factors(list(dict.fromkeys([*load_names(project), *orphans])))
        for number, key in enumerate(map(_key_of, self.steps.model.columns)):
            is_offered = key in needed or not (project.drive and key in _OF_ONE_SHAFT)
            shown = key in needed or (is_offered and key in self._asked)
            self.columns[key].setVisible(is_offered)
            view.setColumnHidden(number, not shown)
            self.columns[key].setChecked(shown)
            self.columns[key].setEnabled(key not in needed)

    def paste(self) -> None:
        from palier.gui.dialogs.importing import paste_duty

        paste_duty(self, self._document)

    def _import(self) -> None:
        from palier.gui.dialogs.importing import import_duty

        import_duty(self, self._document)
